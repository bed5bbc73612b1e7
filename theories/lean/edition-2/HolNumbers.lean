import HOL.HolSizes
import HOL.HolSums
import Mathlib.Analysis.Real.Cardinality
import Mathlib.Data.Nat.Dist
import Mathlib.NumberTheory.Padics.PadicVal.Basic

/-! HOL Light's valuations, rational numbers and intervals are Mathlib's. -/

namespace Holport.Numbers

theorem product {α M : Type*} [CommMonoid M] {total : Set α → (α → M) → M} {unit : M} (one : unit = 1)
    (clauses : (∀ f, total ∅ f = unit) ∧ ∀ f x (s : Set α), s.Finite →
      total (insert x s) f = @ite _ (x ∈ s) (Classical.propDecidable _) (total s f) (f x * total s f)) :
    ∀ (s : Set α) f, s.Finite → total s f = ∏ᶠ x ∈ s, f x :=
  Sums.product ⟨one ▸ clauses.1, fun x f => clauses.2 f x⟩

theorem valuation {index : ℕ → ℕ → ℕ}
    (bound : ∀ n p k, k ≤ index p n ↔ (n = 0 ∨ p = 1 → k = 0) ∧ p ^ k ∣ n) (p n : ℕ) :
    index p n = padicValNat p n := by
  refine eq_of_forall_le_iff fun k => (bound n p k).trans ?_
  by_cases edge : n = 0 ∨ p = 1
  · rcases edge with rfl | rfl <;> simp
  · rw [not_or] at edge
    simp [edge, padicValNat_dvd_iff_le_of_ne_one edge.2 edge.1]

theorem rational (x : ℝ) :
    (∃ m n : ℝ, (∃ k : ℤ, m = k) ∧ (∃ k : ℤ, n = k) ∧ n ≠ 0 ∧ x = m / n) ↔ ∃ q : ℚ, x = q := by
  constructor
  · rintro ⟨_, _, ⟨m, rfl⟩, ⟨n, rfl⟩, -, rfl⟩
    exact ⟨m / n, by simp⟩
  · rintro ⟨q, rfl⟩
    exact ⟨q.num, q.den, ⟨_, rfl⟩, ⟨q.den, rfl⟩, by simp, Rat.cast_def q⟩

theorem interval (s : Set ℝ) : (∀ a b c, a ∈ s → b ∈ s → a ≤ c → c ≤ b → c ∈ s) ↔ s.OrdConnected :=
  ⟨fun h => ⟨fun a ha b hb c hc => h a b c ha hb hc.1 hc.2⟩, fun h _ _ _ ha hb low high => h.out ha hb ⟨low, high⟩⟩

theorem continuum {α : Type*} (s : Set α) :
    Nonempty (s ≃ (Set.univ : Set ℝ)) ↔ Cardinal.mk s = Cardinal.continuum := by
  rw [← Cardinal.lift_mk_eq', Cardinal.mk_univ_real, Cardinal.lift_continuum, Cardinal.lift_id']

end Holport.Numbers
