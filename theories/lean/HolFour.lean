import HOL.HolBasics

/-! What the mapping of HOL4's articles needs beyond the standard one. -/

set_option linter.unusedVariables false

namespace Hol

def IsLeft {α β : Type} (s : α ⊕ β) : Prop := ∃ a : α, s = Sum.inl a

def IsRight {α β : Type} (s : α ⊕ β) : Prop := ∃ b : β, s = Sum.inr b

noncomputable def getLeft {α β : Type} [i : Nonempty α] (s : α ⊕ β) : α :=
  @Sum.rec α β (fun _ => α) (fun a => a) (fun _ => arbitrary) s

noncomputable def getRight {α β : Type} [i : Nonempty β] (s : α ⊕ β) : β :=
  @Sum.rec α β (fun _ => β) (fun _ => arbitrary) (fun b => b) s

def Injective {α β : Type} (f : α → β) : Prop := ∀ x y, f x = f y → x = y

def Surjective {α β : Type} (f : α → β) : Prop := ∀ y, ∃ x, y = f x

def Transitive {α : Type} (r : α → α → Prop) : Prop := ∀ x y z, r x y ∧ r y z → r x z

def After {α β γ : Type} (r : β → γ → Prop) (s : α → β → Prop) (x : α) (z : γ) : Prop := ∃ y, s x y ∧ r y z

/-- The reflexive and transitive closure: the least relation that holds of equals and takes in each step. -/
def Reaches {α : Type} (r : α → α → Prop) (x y : α) : Prop :=
  ∀ P : α → α → Prop, (∀ a, P a a) → (∀ a b c, r a b → P b c → P a c) → P x y

/-- The transitive closure. -/
def Precedes {α : Type} (r : α → α → Prop) (x z : α) : Prop := ∃ y, r x y ∧ Reaches r y z

namespace Fact

theorem reaches_refl {α : Type} (r : α → α → Prop) (x : α) : Reaches r x x := fun _ base _ => base x

theorem reaches_step {α : Type} (r : α → α → Prop) (x y z : α) (h : r x y ∧ Reaches r y z) : Reaches r x z :=
  fun P base step => step x y z h.left (h.right P base step)

theorem reaches_trans {α : Type} (r : α → α → Prop) (x y z : α) (h : Reaches r x y ∧ Reaches r y z) : Reaches r x z :=
  h.left (fun a b => Reaches r b z → Reaches r a z) (fun _ k => k)
    (fun a b _ first rest k => reaches_step r a b z ⟨first, rest k⟩) h.right

theorem reaches_of_precedes {α : Type} (r : α → α → Prop) (x z : α) (h : Precedes r x z) : Reaches r x z :=
  Exists.elim h fun y k => reaches_step r x y z k

theorem precedes_trans {α : Type} (r : α → α → Prop) (x y z : α) (h : Precedes r x y ∧ Precedes r y z) : Precedes r x z :=
  Exists.elim h.left fun w k => ⟨w, k.left, reaches_trans r w y z ⟨k.right, reaches_of_precedes r y z h.right⟩⟩

theorem reaches_cases {α : Type} (r : α → α → Prop) (x y : α) : Reaches r x y ↔ x = y ∨ Precedes r x y :=
  let back : ∀ a b, a = b ∨ Precedes r a b → Reaches r a b :=
    fun a b h => h.elim (fun same => transport (Reaches r a) same (reaches_refl r a)) (reaches_of_precedes r a b);
  ⟨fun h => h (fun a b => a = b ∨ Precedes r a b) (fun _ => Or.inl rfl)
     (fun _ b c first rest => Or.inr ⟨b, first, back b c rest⟩), back x y⟩

end Fact

end Hol
