import HOL.HolLogic

/-! What the standard mapping of conditionals, unit, pairs, sums and options needs. -/

set_option linter.unusedVariables false
attribute [local instance high] Classical.propDecidable

namespace Hol

/-- Exactly one value satisfies `P`. -/
def ExistsUnique {α : Type} (P : α → Prop) : Prop := ∃ x, P x ∧ ∀ y, P y → y = x

/-- HOL Light represents a pair by the relation that holds of just its components. -/
def pairRelation {α β : Type} (p : α × β) (x : α) (y : β) : Prop := x = p.fst ∧ y = p.snd

noncomputable def relationPair {α β : Type} [a : Nonempty α] [b : Nonempty β] (r : α → β → Prop) : α × β :=
  Classical.epsilon fun p => pairRelation p = r

namespace Fact

theorem eq_epsilon {α : Type} [a : Nonempty α] (P : α → Prop) (x : α) (h : P x) (only : ∀ y, P y → x = y) :
    x = Classical.epsilon P :=
  only _ (epsilon_holds P x h)

theorem iff_true {p : Prop} (h : p) : p ↔ True := ⟨fun _ => True.intro, fun _ => h⟩

theorem iff_false {p : Prop} (h : ¬p) : p ↔ False := ⟨h, fun no => no.elim⟩

/-- A statement about a conditional holds if it holds of the branch that is taken. -/
theorem branches {α : Type} (P : α → Prop) (c : Prop) (x y : α) (yes : c → P x) (no : ¬c → P y) :
    P (if c then x else y) :=
  (Classical.em c).elim (fun h => transport P (Eq.symm (if_pos h)) (yes h))
    (fun h => transport P (Eq.symm (if_neg h)) (no h))

theorem conditional {α : Type} [a : Nonempty α] (c : Prop) (x y : α) :
    (if c then x else y) = Classical.epsilon fun z => ((c ↔ True) → z = x) ∧ ((c ↔ False) → z = y) :=
  let P := fun z : α => ((c ↔ True) → z = x) ∧ ((c ↔ False) → z = y);
  branches (fun z => z = Classical.epsilon P) c x y
    (fun h => eq_epsilon P x ⟨fun _ => rfl, fun no => (no.mp h).elim⟩ fun _ k => (k.left (iff_true h)).symm)
    (fun h => eq_epsilon P y ⟨fun yes => absurd (yes.mpr True.intro) h, fun _ => rfl⟩
      fun _ k => (k.right (iff_false h)).symm)

theorem unique_existence {α : Type} (P : α → Prop) :
    ExistsUnique P ↔ (∃ x, P x) ∧ ∀ x y, P x ∧ P y → x = y :=
  ⟨fun h => Exists.elim h fun w k =>
     ⟨⟨w, k.left⟩, fun x y both => (k.right x both.left).trans (k.right y both.right).symm⟩,
   fun h => h.left.elim fun w k => ⟨w, k, fun y holds => h.right y w ⟨holds, k⟩⟩⟩

theorem minimal_elements {α : Type} (r : α → α → Prop) :
    WellFounded r ↔ ∀ P : α → Prop, (∃ x, P x) → ∃ x, P x ∧ ∀ y, r y x → ¬P y :=
  ⟨fun founded P some => some.elim fun w holds => Classical.byContradiction fun none =>
     @Acc.rec α r (fun x _ => ¬P x) (fun x _ below k => none ⟨x, k, below⟩) w
       (@WellFounded.rec α r (fun _ => Acc r w) (fun all => all w) founded) holds,
   fun minimal => ⟨fun w => Classical.byContradiction fun bad =>
     (minimal (fun x => ¬Acc r x) ⟨w, bad⟩).elim fun x least =>
       least.left (Acc.intro x fun y below => Classical.byContradiction (least.right y below))⟩⟩

theorem unit_unique (x y : Unit) : x = y :=
  @PUnit.rec (fun x : Unit => x = y) (@PUnit.rec (fun y : Unit => () = y) rfl y) x

theorem unit_round_trip (p : Prop) : p ↔ (True ↔ p) :=
  ⟨fun h => ⟨fun _ => h, fun _ => True.intro⟩, fun h => h.mp True.intro⟩

theorem pair_eq {α β : Type} (x : α) (y : β) (a : α) (b : β) : (x, y) = (a, b) ↔ x = a ∧ y = b :=
  ⟨fun h => ⟨congrArg Prod.fst h, congrArg Prod.snd h⟩, fun h => congr (congrArg Prod.mk h.left) h.right⟩

theorem pair_cases {α β : Type} (p : α × β) : ∃ x y, p = (x, y) := ⟨p.fst, p.snd, rfl⟩

theorem pair_round_trip {α β : Type} [a : Nonempty α] [b : Nonempty β] (p : α × β) :
    relationPair (pairRelation p) = p :=
  Eq.symm (eq_epsilon (fun q => pairRelation q = pairRelation p) p rfl fun q same =>
    (pair_eq p.fst p.snd q.fst q.snd).mpr
      (transport (fun r : α → β → Prop => r p.fst p.snd) same.symm ⟨rfl, rfl⟩))

theorem pair_from_relation {α β : Type} [a : Nonempty α] [b : Nonempty β] (x : α) (y : β) :
    (x, y) = relationPair (pairRelation (x, y)) :=
  (pair_round_trip (x, y)).symm

theorem relation_round_trip {α β : Type} [a : Nonempty α] [b : Nonempty β] (r : α → β → Prop) :
    (∃ x y, r = pairRelation (x, y)) ↔ pairRelation (relationPair r) = r :=
  ⟨fun h => h.elim fun x h => h.elim fun y same =>
     epsilon_holds (fun p => pairRelation p = r) (x, y) same.symm,
   fun h => ⟨(relationPair r).fst, (relationPair r).snd, h.symm⟩⟩

theorem fst_chosen {α β : Type} [a : Nonempty α] (p : α × β) : p.fst = Classical.epsilon fun x => ∃ y, p = (x, y) :=
  eq_epsilon (fun x => ∃ y, p = (x, y)) p.fst ⟨p.snd, rfl⟩ fun _ h => h.elim fun _ same => congrArg Prod.fst same

theorem snd_chosen {α β : Type} [b : Nonempty β] (p : α × β) : p.snd = Classical.epsilon fun y => ∃ x, p = (x, y) :=
  eq_epsilon (fun y => ∃ x, p = (x, y)) p.snd ⟨p.fst, rfl⟩ fun _ h => h.elim fun _ same => congrArg Prod.snd same

theorem sum_induction {α β : Type} (P : α ⊕ β → Prop) (h : (∀ a, P (Sum.inl a)) ∧ ∀ b, P (Sum.inr b))
    (x : α ⊕ β) : P x :=
  @Sum.rec α β P h.left h.right x

theorem sum_recursion {α β γ : Type} (f : α → γ) (g : β → γ) :
    ∃ h : α ⊕ β → γ, (∀ a, h (Sum.inl a) = f a) ∧ ∀ b, h (Sum.inr b) = g b :=
  ⟨fun x => @Sum.rec α β (fun _ => γ) f g x, fun _ => rfl, fun _ => rfl⟩

theorem option_induction {α : Type} (P : Option α → Prop) (h : P none ∧ ∀ a, P (some a)) (x : Option α) : P x :=
  @Option.rec α P h.left h.right x

theorem option_recursion {α β : Type} (b : β) (f : α → β) :
    ∃ h : Option α → β, h none = b ∧ ∀ a, h (some a) = f a :=
  ⟨fun x => @Option.rec α (fun _ => β) b f x, rfl, fun _ => rfl⟩

theorem some_ne_none {α : Type} (a : α) : ¬some a = none :=
  fun h => transport (fun x => @Option.rec α (fun _ => Prop) False (fun _ => True) x) h True.intro

end Fact

end Hol
