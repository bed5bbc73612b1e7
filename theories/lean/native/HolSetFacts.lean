import HOL.HolSet

/-! Sets as predicates, and a tactic for the facts about them. All holds alike of Mathlib's sets and of those of `native`. -/

namespace Holport

-- HOL gives a set where a predicate is expected.
variable {α : Type}
scoped instance (priority := low) : EmptyCollection (α → Prop) := ⟨(∅ : Set α)⟩
scoped instance (priority := low) : Singleton α (α → Prop) := ⟨fun a => ({a} : Set α)⟩
scoped instance (priority := low) : Insert α (α → Prop) := ⟨@Insert.insert α (Set α) _⟩
scoped instance (priority := low) : Union (α → Prop) := ⟨@Union.union (Set α) _⟩
scoped instance (priority := low) : Inter (α → Prop) := ⟨@Inter.inter (Set α) _⟩
scoped instance (priority := low) : SDiff (α → Prop) := ⟨@SDiff.sdiff (Set α) _⟩

end Holport

namespace Holport.Sets

variable {α β : Type} (x a : α) (s t : Set α) (family : Set (Set α))

theorem same (members : ∀ x, x ∈ s ↔ x ∈ t) : s = t := funext fun x => propext (members x)

theorem proper : s ⊂ t ↔ s ⊆ t ∧ s ≠ t :=
  ⟨fun h => ⟨h.1, fun equal => h.2 (equal ▸ fun _ member => member)⟩,
   fun h => ⟨h.1, fun back => h.2 (same s t fun x => ⟨@h.1 x, @back x⟩)⟩⟩

theorem in_setOf (p : α → Prop) : x ∈ setOf p ↔ p x := Iff.rfl
theorem in_empty : x ∈ (∅ : Set α) ↔ False := Iff.rfl
theorem in_univ : x ∈ (Set.univ : Set α) ↔ True := Iff.rfl
theorem in_insert : x ∈ insert a s ↔ x = a ∨ x ∈ s := Iff.rfl
theorem in_singleton : x ∈ ({a} : Set α) ↔ x = a := Iff.rfl
theorem in_union : x ∈ s ∪ t ↔ x ∈ s ∨ x ∈ t := Iff.rfl
theorem in_inter : x ∈ s ∩ t ↔ x ∈ s ∧ x ∈ t := Iff.rfl
theorem in_diff : x ∈ s \ t ↔ x ∈ s ∧ ¬x ∈ t := Iff.rfl
theorem in_image (f : α → β) (y : β) : y ∈ f '' s ↔ ∃ x, x ∈ s ∧ y = f x :=
  ⟨fun ⟨x, member, value⟩ => ⟨x, member, value.symm⟩, fun ⟨x, member, value⟩ => ⟨x, member, value.symm⟩⟩
theorem in_unions : x ∈ ⋃₀ family ↔ ∃ s, s ∈ family ∧ x ∈ s := Iff.rfl
theorem in_inters : x ∈ ⋂₀ family ↔ ∀ s, s ∈ family → x ∈ s := Iff.rfl
theorem in_product (u : Set β) (p : α × β) : p ∈ s ×ˢ u ↔ p.1 ∈ s ∧ p.2 ∈ u := Iff.rfl
theorem in_range (m n k : Nat) : k ∈ Set.Icc m n ↔ m ≤ k ∧ k ≤ n := Iff.rfl
theorem in_from (m k : Nat) : k ∈ Set.Ici m ↔ m ≤ k := Iff.rfl

/-- Proves that two sets have the same members. -/
macro "hol_set" : tactic => `(tactic| (
  intros
  first
  | rfl
  | exact proper _ _
  | exact same _ _ ‹_›
  | exact same _ _ fun _ => Or.comm
  | refine same _ _ fun x => ?_
    simp only [in_setOf, in_empty, in_univ, in_insert, in_singleton, in_union, in_inter, in_diff, in_image, in_unions,
      in_inters, in_product, in_range, in_from, Prod.exists, Function.uncurry, or_false, exists_eq_right']
    try grind))

end Holport.Sets
