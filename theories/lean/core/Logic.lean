/-! The part of Lean's core library that an export needs: logic and the basic types.

Names, argument orders and types are Lean's. The bodies are our own, so a definition whose body differs
from Lean's is made irreducible at the end, and nothing outside this folder can depend on it. -/
prelude

universe u v w

inductive True : Prop where
  | intro : True

inductive False : Prop

def Not (a : Prop) : Prop := a → False

def False.elim {C : Sort u} (h : False) : C := @False.rec (fun _ => C) h

def absurd {a : Prop} {b : Sort v} (h₁ : a) (h₂ : ¬a) : b := (h₂ h₁).elim

def id {α : Sort u} (a : α) : α := a

abbrev inferInstance {α : Sort u} [i : α] : α := i

def Function.comp {α : Sort u} {β : Sort v} {δ : Sort w} (f : β → δ) (g : α → β) : α → δ :=
  fun x => f (g x)

def Function.const {α : Sort u} (β : Sort v) (a : α) : β → α := fun _ => a

def flip {α : Sort u} {β : Sort v} {φ : Sort w} (f : α → β → φ) : β → α → φ := fun b a => f a b

/-! ## Equality -/

inductive Eq {α : Sort u} : α → α → Prop where
  | refl (a : α) : Eq a a

theorem rfl {α : Sort u} {a : α} : a = a := Eq.refl a

abbrev Ne {α : Sort u} (a b : α) : Prop := ¬(a = b)

theorem Eq.subst {α : Sort u} {motive : α → Prop} {a b : α} (h₁ : a = b) (h₂ : motive a) : motive b :=
  @Eq.rec α a (fun x _ => motive x) h₂ b h₁

theorem Eq.symm {α : Sort u} {a b : α} (h : a = b) : b = a := @Eq.subst α (fun x => x = a) a b h rfl

theorem Eq.trans {α : Sort u} {a b c : α} (h₁ : a = b) (h₂ : b = c) : a = c :=
  @Eq.subst α (fun x => a = x) b c h₂ h₁

def Eq.mp {α β : Sort u} (h : α = β) (a : α) : β := @Eq.rec (Sort u) α (fun x _ => x) a β h

def Eq.mpr {α β : Sort u} (h : α = β) (b : β) : α := Eq.mp h.symm b

theorem congrArg {α : Sort u} {β : Sort v} {a₁ a₂ : α} (f : α → β) (h : a₁ = a₂) : f a₁ = f a₂ :=
  @Eq.subst α (fun x => f a₁ = f x) a₁ a₂ h rfl

theorem congr {α : Sort u} {β : Sort v} {f₁ f₂ : α → β} {a₁ a₂ : α} (h₁ : f₁ = f₂) (h₂ : a₁ = a₂) :
    f₁ a₁ = f₂ a₂ :=
  @Eq.subst (α → β) (fun f => f₁ a₁ = f a₂) f₁ f₂ h₁ (congrArg f₁ h₂)

/-! ## Connectives -/

structure And (a b : Prop) : Prop where
  intro :: (left : a) (right : b)

structure Iff (a b : Prop) : Prop where
  intro :: (mp : a → b) (mpr : b → a)

theorem Iff.refl (a : Prop) : a ↔ a := ⟨fun h => h, fun h => h⟩

theorem Iff.rfl {a : Prop} : a ↔ a := Iff.refl a

inductive Or (a b : Prop) : Prop where
  | inl (h : a) : Or a b
  | inr (h : b) : Or a b

theorem Or.elim {a b c : Prop} (h : a ∨ b) (left : a → c) (right : b → c) : c :=
  @Or.rec a b (fun _ => c) left right h

inductive Exists {α : Sort u} (p : α → Prop) : Prop where
  | intro (w : α) (h : p w) : Exists p

theorem Exists.elim {α : Sort u} {p : α → Prop} {b : Prop} (h₁ : ∃ x, p x) (h₂ : ∀ a : α, p a → b) : b :=
  @Exists.rec α p (fun _ => b) h₂ h₁

inductive Nonempty (α : Sort u) : Prop where
  | intro (val : α) : Nonempty α

theorem Exists.nonempty {α : Sort u} {p : α → Prop} (h : ∃ x, p x) : Nonempty α := h.elim fun x _ => ⟨x⟩

inductive Acc {α : Sort u} (r : α → α → Prop) : α → Prop where
  | intro (x : α) (h : ∀ y : α, r y x → Acc r y) : Acc r x

inductive WellFounded {α : Sort u} (r : α → α → Prop) : Prop where
  | intro (h : ∀ a : α, Acc r a) : WellFounded r

/-! ## Data -/

inductive PUnit : Sort u where
  | unit : PUnit

abbrev Unit : Type := PUnit

abbrev Unit.unit : Unit := PUnit.unit

inductive Bool : Type where
  | false : Bool
  | true : Bool

export Bool (false true)

structure Subtype {α : Sort u} (p : α → Prop) : Sort (max 1 u) where
  (val : α) (property : p val)

structure Prod (α : Type u) (β : Type v) : Type (max u v) where
  (fst : α) (snd : β)

inductive Sum (α : Type u) (β : Type v) : Type (max u v) where
  | inl (val : α) : Sum α β
  | inr (val : β) : Sum α β

inductive Option (α : Type u) : Type u where
  | none : Option α
  | some (val : α) : Option α

export Option (none some)

def Option.map {α : Type u} {β : Type v} (f : α → β) : Option α → Option β :=
  @Option.rec α (fun _ => Option β) none (fun a => some (f a))

/-! ## Decisions -/

inductive Decidable (p : Prop) : Type where
  | isFalse (h : ¬p) : Decidable p
  | isTrue (h : p) : Decidable p

def ite {α : Sort u} (c : Prop) [h : Decidable c] (t e : α) : α :=
  @Decidable.rec c (fun _ => α) (fun _ => e) (fun _ => t) h

theorem if_pos {c : Prop} {h : Decidable c} (hc : c) {α : Sort u} {t e : α} : @ite α c h t e = t :=
  @Decidable.rec c (fun h => @ite α c h t e = t) (fun no => absurd hc no) (fun _ => rfl) h

theorem if_neg {c : Prop} {h : Decidable c} (hnc : ¬c) {α : Sort u} {t e : α} : @ite α c h t e = e :=
  @Decidable.rec c (fun h => @ite α c h t e = e) (fun _ => rfl) (fun yes => absurd yes hnc) h

/-! ## The three axioms, and what follows from them -/

axiom propext {a b : Prop} : (a ↔ b) → a = b

axiom Classical.choice {α : Sort u} : Nonempty α → α

init_quot

axiom Quot.sound {α : Sort u} {r : α → α → Prop} {a b : α} : r a b → Quot.mk r a = Quot.mk r b

theorem funext {α : Sort u} {β : α → Sort v} {f g : ∀ x : α, β x} (h : ∀ x : α, f x = g x) : f = g :=
  let agree := fun (f g : ∀ x : α, β x) => ∀ x : α, f x = g x;
  let call := fun (functions : Quot agree) (x : α) =>
    @Quot.lift _ agree (β x) (fun f => f x) (fun _ _ same => same x) functions;
  @congrArg _ _ (Quot.mk agree f) (Quot.mk agree g) call (@Quot.sound _ agree f g h)

namespace Classical

noncomputable def indefiniteDescription {α : Sort u} (p : α → Prop) (h : ∃ x, p x) :
    Subtype (fun x => p x) :=
  choice (h.elim fun x holds => ⟨⟨x, holds⟩⟩)

/-- Choose a truth value from `{b} ∪ {x | p}` for each `b`. The two choices agree if `p` holds, and
otherwise they differ. -/
theorem em (p : Prop) : p ∨ ¬p :=
  let pick := fun (q : Prop → Prop) (h : ∃ x, q x) => (indefiniteDescription q h).val;
  let among := fun (b x : Prop) => p ∨ x = b;
  have inhabited : ∀ b, ∃ x, among b x := fun b => ⟨b, Or.inr rfl⟩;
  have picked : ∀ b, p ∨ pick (among b) (inhabited b) = b :=
    fun b => (indefiniteDescription (among b) (inhabited b)).property;
  have agree : p → pick (among True) (inhabited True) = pick (among False) (inhabited False) := fun holds =>
    @Eq.subst _ (fun q => ∀ h, pick (among True) (inhabited True) = pick q h) (among True) (among False)
      (funext fun _ => propext ⟨fun _ => Or.inl holds, fun _ => Or.inl holds⟩) (fun _ => rfl) (inhabited False);
  (picked True).elim Or.inl fun yes => (picked False).elim Or.inl fun no =>
    Or.inr fun holds => Eq.mp (yes.symm.trans ((agree holds).trans no)) True.intro

noncomputable instance propDecidable (a : Prop) : Decidable a :=
  choice ((em a).elim (fun yes => ⟨Decidable.isTrue yes⟩) (fun no => ⟨Decidable.isFalse no⟩))

theorem byContradiction {p : Prop} (h : ¬p → False) : p :=
  (em p).elim (fun yes => yes) (fun no => (h no).elim)

noncomputable def strongIndefiniteDescription {α : Sort u} (p : α → Prop) (h : Nonempty α) :
    Subtype (fun x : α => (∃ y, p y) → p x) :=
  indefiniteDescription _ ((em (∃ y, p y)).elim
    (fun some => some.elim fun x holds => ⟨x, fun _ => holds⟩)
    (fun none => ⟨choice h, fun some => absurd some none⟩))

noncomputable def epsilon {α : Sort u} [h : Nonempty α] (p : α → Prop) : α :=
  (strongIndefiniteDescription p h).val

theorem epsilon_spec {α : Sort u} {p : α → Prop} (hex : ∃ y, p y) :
    p (@epsilon α (@Exists.nonempty α p hex) p) :=
  (strongIndefiniteDescription p (Exists.nonempty hex)).property hex

end Classical

attribute [irreducible] ite Classical.indefiniteDescription Classical.propDecidable
  Classical.strongIndefiniteDescription Classical.epsilon
