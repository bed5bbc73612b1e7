/-! HOL's logic in Lean. Its three axioms are proved here from Lean's. -/

set_option linter.unusedVariables false

namespace Hol

/-! ## Types have an inhabitant -/

/-- HOL's infinite type of individuals. -/
def Ind : Type := Nat

instance nonemptyProp : Nonempty Prop := ⟨True⟩
instance nonemptyInd : Nonempty Ind := @Nonempty.intro Ind Nat.zero
instance nonemptyUnit : Nonempty Unit := ⟨()⟩
instance nonemptyBool : Nonempty Bool := ⟨true⟩
instance nonemptyNat : Nonempty Nat := ⟨Nat.zero⟩
instance nonemptyOption (α : Type) : Nonempty (Option α) := ⟨none⟩
instance nonemptyList (α : Type) : Nonempty (List α) := ⟨[]⟩
instance nonemptyFunction (α β : Type) [b : Nonempty β] : Nonempty (α → β) := ⟨fun _ => Classical.choice b⟩
instance nonemptySum (α β : Type) [a : Nonempty α] : Nonempty (α ⊕ β) := ⟨Sum.inl (Classical.choice a)⟩

instance nonemptyProd (α β : Type) [a : Nonempty α] [b : Nonempty β] : Nonempty (α × β) :=
  ⟨(Classical.choice a, Classical.choice b)⟩

/-- A value of which nothing is known. -/
noncomputable def arbitrary {α : Type} [a : Nonempty α] : α := Classical.epsilon fun _ => True

theorem epsilon_holds {α : Type} [a : Nonempty α] (P : α → Prop) (x : α) (h : P x) : P (Classical.epsilon P) :=
  @Classical.epsilon_spec α P ⟨x, h⟩

theorem transport {α : Type} (P : α → Prop) {x y : α} (same : x = y) (h : P x) : P y :=
  @Eq.subst α P x y same h

/-! ## Defined types -/

/-- The values that satisfy `P`. HOL always proves that there are some; the premise only lets the type be
defined before that proof. -/
def Subset {α : Type} (P : α → Prop) : Type := Subtype fun x : α => Exists P → P x

instance nonemptySubset {α : Type} [a : Nonempty α] (P : α → Prop) : Nonempty (Subset P) :=
  @Nonempty.intro (Subset P) ⟨Classical.epsilon P, fun h => @Classical.epsilon_spec α P h⟩

def Subset.rep {α : Type} (P : α → Prop) (x : Subset P) : α := Subtype.val x

noncomputable def Subset.abs {α : Type} [a : Nonempty α] (P : α → Prop) (x : α) : Subset P :=
  Classical.epsilon fun y => Subset.rep P y = x

theorem rep_injective {α : Type} (P : α → Prop) (x y : Subset P) (same : Subset.rep P x = Subset.rep P y) : x = y :=
  transport (fun v => ∀ h : Exists P → P v, @Eq (Subset P) x ⟨v, h⟩) same (fun _ => rfl) (Subtype.property y)

/-! ## What generated proofs are made of

Every argument is explicit, so that a proof needs no inference. -/

namespace Rule

theorem refl (A : Type) (a : A) : a = a := rfl
theorem witness (A : Type) (a : A) : Nonempty A := ⟨a⟩
theorem sym (A : Type) (a b : A) (h : a = b) : b = a := h.symm
theorem tran (A : Type) (a b c : A) (h : a = b) (k : b = c) : a = c := h.trans k
theorem appThm (A B : Type) (f g : A → B) (x y : A) (h : f = g) (k : x = y) : f x = g y := congr h k
theorem absThm (A B : Type) (f g : A → B) (h : ∀ x, f x = g x) : f = g := funext h
theorem mp (p q : Prop) (h : p = q) (k : p) : q := Eq.mp h k
theorem mpr (p q : Prop) (h : q = p) (k : p) : q := Eq.mpr h k
theorem rew (A : Type) (a b : A) (h : a = b) (M : A → Prop) (k : M a) : M b := transport M h k
theorem rewr (A : Type) (a b : A) (h : b = a) (M : A → Prop) (k : M a) : M b := transport M h.symm k
theorem antisym (p q : Prop) (h : p → q) (k : q → p) : p = q := propext ⟨h, k⟩
theorem conj (p q : Prop) (h : p) (k : q) : p ∧ q := ⟨h, k⟩
theorem conj1 (p q : Prop) (h : p ∧ q) : p := h.left
theorem conj2 (p q : Prop) (h : p ∧ q) : q := h.right
theorem disj1 (p q : Prop) (h : p) : p ∨ q := Or.inl h
theorem disj2 (p q : Prop) (h : q) : p ∨ q := Or.inr h
theorem disjCases (p q r : Prop) (h : p ∨ q) (left : p → r) (right : q → r) : r := h.elim left right
theorem contr (p : Prop) (h : False) : p := h.elim
theorem existsIntro (A : Type) (P : A → Prop) (w : A) (h : P w) : Exists P := ⟨w, h⟩
theorem existsElim (A : Type) (P : A → Prop) (q : Prop) (h : Exists P) (k : ∀ x, P x → q) : q := h.elim k
theorem ascribe (p : Prop) (h : p) : p := h
theorem iffIntro (p q : Prop) (h : p → q) (k : q → p) : p ↔ q := ⟨h, k⟩
theorem iffForward (p q : Prop) (h : p ↔ q) (k : p) : q := @Iff.mp p q h k
theorem iffBackward (p q : Prop) (h : p ↔ q) (k : q) : p := @Iff.mpr p q h k

/-- Proofs use `=` between propositions and statements use `↔`. One rewrite turns one into the other. -/
theorem eq_is_iff : @Eq Prop = Iff :=
  funext fun p => funext fun q => propext ⟨fun h => ⟨Eq.mp h, Eq.mpr h⟩, @propext p q⟩

theorem toIff (S : (Prop → Prop → Prop) → Prop) (h : S (@Eq Prop)) : S Iff := transport S eq_is_iff h
theorem fromIff (S : (Prop → Prop → Prop) → Prop) (h : S Iff) : S (@Eq Prop) := transport S eq_is_iff.symm h

/-! HOL's definitions of the connectives hold of Lean's. -/

theorem is_true (p : Prop) (h : p) : p = True := propext ⟨fun _ => True.intro, fun _ => h⟩

theorem trueDef : True = ((fun p : Prop => p) = fun p : Prop => p) := (is_true _ (refl _ fun p : Prop => p)).symm

theorem andDef :
    And = fun p q : Prop => (fun f : Prop → Prop → Prop => f p q) = fun f : Prop → Prop → Prop => f True True :=
  funext fun p => funext fun q => propext
    ⟨fun h => funext fun f => congr (congrArg f (is_true p h.left)) (is_true q h.right),
     fun h => Eq.mpr (congrArg (fun g : (Prop → Prop → Prop) → Prop => g And) h) ⟨True.intro, True.intro⟩⟩

theorem impliesDef : (fun p q : Prop => p → q) = fun p q : Prop => (p ∧ q) = p :=
  funext fun _ => funext fun _ => propext
    ⟨fun h => propext ⟨And.left, fun k => ⟨k, h k⟩⟩, fun h k => (Eq.mpr h k).right⟩

theorem forallDef (A : Type) (_a : Nonempty A) :
    (fun P : A → Prop => ∀ x, P x) = fun P : A → Prop => P = fun _ : A => True :=
  funext fun P => propext
    ⟨fun h => funext fun x => is_true (P x) (h x),
     fun h x => Eq.mpr (congrArg (fun Q : A → Prop => Q x) h) True.intro⟩

theorem existsDef (A : Type) (_a : Nonempty A) :
    @Exists A = fun P : A → Prop => ∀ q : Prop, (∀ x, P x → q) → q :=
  funext fun P => propext ⟨fun h q => existsElim A P q h, fun h => h (Exists P) (existsIntro A P)⟩

theorem orDef : Or = fun p q : Prop => ∀ r : Prop, (p → r) → (q → r) → r :=
  funext fun p => funext fun q => propext ⟨fun h r => disjCases p q r h, fun h => h (p ∨ q) Or.inl Or.inr⟩

theorem falseDef : False = ∀ p : Prop, p := propext ⟨fun h p => contr p h, fun h => h False⟩

theorem notDef : Not = fun p : Prop => p → False := refl _ Not

/-! HOL's axioms. Extensionality is η, which holds by computation. -/

theorem choiceAxiom (A : Type) (a : Nonempty A) (P : A → Prop) (x : A) (h : P x) : P (@Classical.epsilon A a P) :=
  epsilon_holds P x h

theorem infinityAxiom : ∃ f : Ind → Ind, (∀ x y, f x = f y → x = y) ∧ ¬∀ y, ∃ x, y = f x :=
  ⟨Nat.succ, fun _ _ h => congrArg Nat.pred h,
   fun onto => (onto Nat.zero).elim fun x h => Nat.succ_ne_zero x h.symm⟩

/-! The two theorems of a type definition. -/

theorem absRep (A : Type) (a : Nonempty A) (P : A → Prop) (x : Subset P) : @Subset.abs A a P (Subset.rep P x) = x :=
  rep_injective P _ x (epsilon_holds (fun y => Subset.rep P y = Subset.rep P x) x rfl)

theorem repAbs (A : Type) (a : Nonempty A) (P : A → Prop) (w : A) (h : P w) (x : A) :
    P x = (Subset.rep P (@Subset.abs A a P x) = x) :=
  propext
    ⟨fun holds => epsilon_holds (fun y => Subset.rep P y = x) ⟨x, fun _ => holds⟩ rfl,
     fun same => transport P same (Subtype.property (Subset.abs P x) ⟨w, h⟩)⟩

end Rule

end Hol
