import HOL.HolReal
import Mathlib.Analysis.Real.Sqrt

/-! What only HOL Light's reals need: the square root, the integers among them, and the non-negative reals. -/

namespace Holport

/-- HOL Light's square root is an odd function, where Mathlib's is 0 below 0. -/
noncomputable def signedSqrt (x : ℝ) : ℝ := Real.sign x * √|x|

theorem signedSqrt_eq (x : ℝ) (nonnegative : 0 ≤ x) : signedSqrt x = √x := by
  rcases nonnegative.eq_or_lt with rfl | positive
  · simp [signedSqrt]
  · rw [signedSqrt, Real.sign_of_pos positive, abs_of_pos positive, one_mul]

def IsInteger (x : ℝ) : Prop := ∃ n : ℤ, x = n

end Holport

namespace Holport.Analysis

theorem square_root (x : ℝ) :
    signedSqrt x = Classical.epsilon fun y : ℝ => Real.sign y = Real.sign x ∧ y ^ 2 = |x| := by
  have square := Real.sq_sqrt (abs_nonneg x)
  have nonnegative := Real.sqrt_nonneg |x|
  refine Hol.Fact.eq_epsilon _ _ ?_ fun y ⟨sign, size⟩ => ?_
  · rcases lt_trichotomy x 0 with negative | rfl | positive
    · have := Real.sqrt_pos.mpr (abs_pos.mpr negative.ne)
      simp [signedSqrt, Real.sign_of_neg negative, Real.sign_neg, Real.sign_of_pos this]
    · simp [signedSqrt]
    · have := Real.sqrt_pos.mpr (abs_pos.mpr positive.ne')
      simp [signedSqrt, Real.sign_of_pos positive, Real.sign_of_pos this]
  · rw [signedSqrt, ← sign, ← size, Real.sqrt_sq_eq_abs, Real.sign]
    grind

theorem integer_by_size (x : ℝ) : IsInteger x ↔ ∃ n : ℕ, |x| = literal ℝ n := by
  simp only [literal_eq]
  constructor
  · rintro ⟨z, rfl⟩
    exact ⟨z.natAbs, by rw [Nat.cast_natAbs, Int.cast_abs]⟩
  · rintro ⟨n, size⟩
    rcases abs_choice x with same | opposite
    · exact ⟨n, by push_cast; linarith⟩
    · exact ⟨-n, by push_cast; linarith⟩

theorem round_trip (x : ℝ) : IsInteger x ↔ (⌊x⌋ : ℝ) = x :=
  ⟨fun ⟨z, same⟩ => by simp [same], fun same => ⟨_, same.symm⟩⟩

theorem sign (z : ℤ) : Real.sign z = (z.sign : ℝ) := Real.sign_intCast z

theorem complete (P : NNReal → Prop) (given : (∃ x, P x) ∧ ∃ M, ∀ x, P x → x ≤ M) :
    ∃ M, (∀ x, P x → x ≤ M) ∧ ∀ N, (∀ x, P x → x ≤ N) → M ≤ N :=
  ⟨_, isLUB_csSup (s := {x | P x}) given.1 given.2⟩

theorem archimedean (x : NNReal) : ∃ n : ℕ, x ≤ n := exists_nat_ge x

theorem embedding :
    ∃ r : NNReal → ℝ, (∀ x, 0 ≤ x ↔ ∃ y, x = r y) ∧ ∀ y z, y ≤ z ↔ r y ≤ r z :=
  ⟨(↑), fun x => ⟨fun h => ⟨⟨x, h⟩, rfl⟩, fun ⟨y, same⟩ => same ▸ y.2⟩, fun _ _ => Iff.rfl⟩

theorem difference (x y : NNReal) (below : x ≤ y) : ∃ d, y = x + d := exists_add_of_le below

theorem integer_power {natural : ℤ → ℕ} (cast : ∀ n : ℕ, n = natural n) (z : ℝ) (i : ℤ)
    [Decidable (0 ≤ i)] : z ^ i = if 0 ≤ i then z ^ natural i else (z ^ natural (-i))⁻¹ := by
  split
  next nonnegative =>
    obtain ⟨n, rfl⟩ := Int.eq_ofNat_of_zero_le nonnegative
    rw [← cast, zpow_natCast]
  next negative =>
    obtain ⟨n, rfl⟩ := Int.exists_eq_neg_ofNat (not_le.mp negative).le
    rw [neg_neg, ← cast, zpow_neg, zpow_natCast]

/-- Proves that an operation on the integers is that on the reals. -/
macro "hol_integer" : tactic => `(tactic| (
  intros
  first
  | exact round_trip _
  | exact Int.floor_intCast _
  | refine (Int.floor_intCast (R := ℝ) _).symm.trans (congrArg Int.floor ?_)
    simp [literal_eq, sign]
  | simp))

/-- Proves a law of the non-negative reals. -/
macro "hol_nonnegative" : tactic => `(tactic| (
  intros
  first
  | exact Nat.cast_inj
  | exact Nat.cast_le
  | exact le_self_add
  | exact add_left_cancel ‹_›
  | push_cast; ring1
  | simp_all; done
  | grind))

end Holport.Analysis
