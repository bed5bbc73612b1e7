import HOL.HolSet
import Mathlib.Algebra.BigOperators.Finprod
import Mathlib.Algebra.BigOperators.Intervals

/-! HOL Light's sums and products are Mathlib's. -/

attribute [local instance high] Classical.propDecidable

namespace Holport.Sums

variable {α M : Type}

@[to_additive finite_sum]
theorem product [CommMonoid M] {total : Set α → (α → M) → M}
    (clauses : (∀ f, total ∅ f = 1) ∧
      ∀ x f (s : Set α), s.Finite → total (insert x s) f = if x ∈ s then total s f else f x * total s f)
    (s : Set α) (f : α → M) (finite : s.Finite) : total s f = ∏ᶠ x ∈ s, f x := by
  induction s, finite using Set.Finite.induction_on with
  | empty => rw [clauses.1, finprod_mem_empty]
  | insert fresh finite smaller =>
    rw [clauses.2 _ _ _ finite, if_neg fresh, smaller, finprod_mem_insert f fresh finite]

variable [AddCommMonoid M]

theorem sum {total : Set α → (α → M) → M}
    (clauses : (∀ f, total ∅ f = 0) ∧
      ∀ x f (s : Set α), s.Finite → total (insert x s) f = if x ∈ s then total s f else f x + total s f)
    (superset : ∀ f (u v : Set α), u ⊆ v → (∀ x, x ∈ v → ¬x ∈ u → f x = 0) → total v f = total u f)
    (degenerate : ∀ f (s : Set α), ¬{x | x ∈ s ∧ f x ≠ 0}.Finite → total s f = 0)
    (s : Set α) (f : α → M) : total s f = ∑ᶠ x ∈ s, f x := by
  by_cases finite : (s ∩ Function.support f).Finite
  · rw [superset f (s ∩ Function.support f) s Set.inter_subset_left (by simp +contextual),
      finite_sum clauses _ f finite, finsum_mem_inter_support]
  · rw [degenerate f s finite, finsum_mem_eq_zero_of_infinite finite]

theorem range (m n : ℕ) (f : ℕ → M) : ∑ᶠ k ∈ Set.Icc m n, f k = ∑ k ∈ Finset.Icc m n, f k := by
  rw [← Finset.coe_Icc, finsum_mem_coe_finset]

theorem recursion {total : ℕ → ℕ → M} {f : ℕ → M}
    (clauses : (∀ m, total m 0 = if m = 0 then f 0 else 0) ∧
      ∀ m n, total m (n + 1) = if m ≤ n + 1 then total m n + f (n + 1) else total m n)
    (m n : ℕ) : total m n = ∑ k ∈ Finset.Icc m n, f k := by
  induction n with
  | zero => rw [clauses.1]; cases m <;> simp
  | succ n shorter =>
    rw [clauses.2, shorter]
    split
    next inside => rw [Finset.sum_Icc_succ_top inside]
    next outside => rw [Finset.Icc_eq_empty outside, Finset.Icc_eq_empty fun h => outside (Nat.le_succ_of_le h)]

end Holport.Sums
