import HOL.HolSet
import Mathlib.Data.Set.Card

/-! HOL's finite sets and their sizes are Mathlib's. -/

attribute [local instance high] Classical.propDecidable

namespace Holport.Finiteness

variable {α : Type}

theorem rules : (∅ : Set α).Finite ∧ ∀ (x : α) (s : Set α), s.Finite → (insert x s).Finite :=
  ⟨Set.finite_empty, fun x _ finite => finite.insert x⟩

theorem induction (P : Set α → Prop) (steps : P ∅ ∧ ∀ x s, P s → P (insert x s)) (s : Set α) (finite : s.Finite) :
    P s :=
  Set.Finite.induction_on (motive := fun s _ => P s) s finite steps.1 fun _ _ smaller => steps.2 _ _ smaller

theorem cases (a : Set α) : a.Finite ↔ a = ∅ ∨ ∃ (x : α) (s : Set α), a = insert x s ∧ s.Finite := by
  constructor
  · exact fun finite => a.eq_empty_or_nonempty.imp_right fun ⟨x, member⟩ =>
      ⟨x, a, (Set.insert_eq_of_mem member).symm, finite⟩
  · rintro (rfl | ⟨x, s, rfl, finite⟩)
    exacts [Set.finite_empty, finite.insert x]

variable {card : Set α → ℕ}

theorem count
    (clauses : card ∅ = 0 ∧ ∀ (x : α) (s : Set α), s.Finite → card (insert x s) = if x ∈ s then card s else card s + 1)
    (s : Set α) (finite : s.Finite) : card s = s.ncard := by
  induction s, finite using Set.Finite.induction_on with
  | empty => rw [clauses.1, Set.ncard_empty]
  | insert fresh finite smaller =>
    rw [clauses.2 _ _ finite, if_neg fresh, smaller, Set.ncard_insert_of_notMem fresh finite]

theorem size {hasSize : Set α → ℕ → Prop} (defined : ∀ s n, hasSize s n ↔ s.Finite ∧ card s = n)
    (clauses : card ∅ = 0 ∧ ∀ (x : α) (s : Set α), s.Finite → card (insert x s) = if x ∈ s then card s else card s + 1)
    (s : Set α) (n : ℕ) : hasSize s n ↔ s.Finite ∧ s.ncard = n :=
  (defined s n).trans (and_congr_right fun finite => by rw [count clauses s finite])

end Holport.Finiteness
