import HOL.HolReal
import Mathlib.Analysis.SpecialFunctions.Pow.Real
import Mathlib.Analysis.SpecialFunctions.Trigonometric.Arctan

/-! Each transcendental function is the only one with certain properties, which HOL Light proves of its own. -/

namespace Holport.Functions

open Real

/-- An error that doubling makes grow more slowly than its bound near 0 is no error. -/
theorem vanishing (error bound : ℝ → ℝ) {k radius : ℝ} (growth : 0 < k) (wide : 0 < radius)
    (slow : ∀ h, error (h + h) ≤ k * error h) (fast : ∀ h, bound (h + h) = 2 * k * bound h)
    (near : ∀ h, |h| < radius → error h ≤ bound h) (x : ℝ) : error x ≤ 0 := by
  have scaled (n : ℕ) : ∀ x, |x| < radius * 2 ^ n → 2 ^ n * error x ≤ bound x := by
    induction n with
    | zero => simpa using near
    | succ n shorter =>
      intro x small
      have half := shorter (x / 2) (by rw [abs_div, abs_two]; rw [pow_succ] at small; linarith)
      have step := mul_le_mul_of_nonneg_left (slow (x / 2)) (by positivity : (0 : ℝ) ≤ 2 ^ n)
      rw [← add_halves x, fast, pow_succ]
      linarith [mul_le_mul_of_nonneg_left half growth.le]
  by_contra! positive
  obtain ⟨n, large⟩ := pow_unbounded_of_one_lt (max (|x| / radius) (bound x / error x)) one_lt_two
  rw [max_lt_iff, div_lt_iff₀' wide, div_lt_iff₀ positive] at large
  exact (scaled n x large.1).not_gt large.2

section Exponential

variable {E : ℝ → ℝ} (adds : ∀ x y, E (x + y) = E x * E y) (above_line : ∀ x, 1 + x ≤ E x)
include adds above_line

theorem at_least_exp (x : ℝ) : 1 ≤ E x * exp (-x) := by
  refine sub_nonpos.mp (vanishing (fun x => 1 - E x * exp (-x)) (fun h => h * h) two_pos one_pos ?_ ?_ ?_ x)
  · intro h
    rw [neg_add, adds, exp_add]
    linarith [sq_nonneg (1 - E h * exp (-h))]
  · intro h; ring
  · intro h small
    obtain ⟨lower, upper⟩ := abs_lt.mp small
    linarith [mul_le_mul (above_line h) (add_one_le_exp (-h)) (by linarith) (by linarith [above_line h])]

theorem exponential : E = exp := by
  have above (x : ℝ) : exp x ≤ E x := by
    simpa [exp_neg, ← div_eq_mul_inv, one_le_div (exp_pos x)] using at_least_exp adds above_line x
  funext x
  have at_zero : E 0 = 1 := by nlinarith [show E 0 = E 0 * E 0 by simpa using adds 0 0, above_line 0]
  have own : E x * E (-x) = 1 := by rw [← adds, add_neg_cancel, at_zero]
  have native : exp x * exp (-x) = 1 := by rw [← exp_add, add_neg_cancel, exp_zero]
  refine le_antisymm (le_of_mul_le_mul_right ?_ (exp_pos (-x))) (above x)
  linarith [mul_le_mul_of_nonneg_left (above (-x)) ((exp_pos x).le.trans (above x))]

theorem logarithm_undoes (x : ℝ) : log (E x) = x := by rw [exponential adds above_line, log_exp]

theorem undoes_logarithm (x : ℝ) (positive : 0 < x) : E (log x) = x := by
  rw [exponential adds above_line, exp_log positive]

end Exponential

/-- A point that lies as the sine and cosine of a small angle must. -/
def NearAngle (h s c : ℝ) : Prop := |s - h| ≤ h ^ 2 ∧ |c - 1| ≤ h ^ 2

theorem nearAngle_sin {h : ℝ} (positive : 0 < h) (small : h < 1) : NearAngle h (sin h) (cos h) := by
  have size : |h| ≤ 1 := by rw [abs_of_pos positive]; exact small.le
  have sine := abs_le.mp (sin_bound size)
  have cosine := abs_le.mp (cos_bound size)
  have power (n : ℕ) (large : 2 ≤ n) : 0 < h ^ n ∧ h ^ n ≤ h ^ 2 :=
    ⟨by positivity, pow_le_pow_of_le_one positive.le small.le large⟩
  rw [abs_of_pos positive] at sine cosine
  have := power 3 (by omega); have := power 4 (by omega); have := power 5 (by omega)
  constructor <;> rw [abs_le] <;> constructor <;> linarith

theorem NearAngle.close {h s c s' c' : ℝ} (one : NearAngle h s c) (other : NearAngle h s' c') :
    (s - s') ^ 2 + (c - c') ^ 2 ≤ 8 * h ^ 4 := by
  simp only [NearAngle, abs_le] at one other
  have sine : (s - s') ^ 2 ≤ (2 * h ^ 2) ^ 2 := sq_le_sq' (by linarith) (by linarith)
  have cosine : (c - c') ^ 2 ≤ (2 * h ^ 2) ^ 2 := sq_le_sq' (by linarith) (by linarith)
  linarith

theorem nearAngle_of_ratio {h s c : ℝ} (positive : 0 < h) (small : h < 1) (circle : s ^ 2 + c ^ 2 = 1)
    (s_positive : 0 < s) (c_positive : 0 < c) (below : s ≤ h) (above : h * c ≤ s) : NearAngle h s c := by
  have upper : c ≤ 1 := by nlinarith
  have lower : 1 - h ^ 2 ≤ c := by nlinarith
  have cube : h ^ 3 ≤ h ^ 2 := pow_le_pow_of_le_one positive.le small.le (by omega)
  have := mul_le_mul_of_nonneg_left lower positive.le
  constructor <;> rw [abs_le] <;> constructor <;> linarith [sq_nonneg h]

theorem sine {S C T : ℝ → ℝ} {p : ℝ}
    (S_adds : ∀ x y, S (x + y) = S x * C y + C x * S y) (C_adds : ∀ x y, C (x + y) = C x * C y - S x * S y)
    (circle : ∀ x, S x ^ 2 + C x ^ 2 = 1) (S_odd : ∀ x, S (-x) = -S x) (C_even : ∀ x, C (-x) = C x)
    (below_angle : ∀ x, |S x| ≤ |x|) (above_angle : ∀ x, |x| < p / 2 → |x| ≤ |T x|) (ratio : ∀ x, T x = S x / C x)
    (S_positive : ∀ x, 0 < x → x < p → 0 < S x) (C_positive : ∀ x, -(p / 2) < x → x < p / 2 → 0 < C x)
    (p_positive : 0 < p) : S = sin := by
  let error (x : ℝ) := (S x - sin x) ^ 2 + (C x - cos x) ^ 2
  have doubled (h : ℝ) : error (h + h) ≤ 8 * error h := by
    have cosine (x : ℝ) : error x = 2 - 2 * (S x * sin x + C x * cos x) := by
      linarith [circle x, sin_sq_add_cos_sq x, show error x = (S x - sin x) ^ 2 + (C x - cos x) ^ 2 from rfl]
    have unit : (S h ^ 2 + C h ^ 2) * (sin h ^ 2 + cos h ^ 2) = 1 := by rw [circle, sin_sq_add_cos_sq, one_mul]
    have nonnegative : 0 ≤ error h := by positivity
    simp only [cosine, S_adds, C_adds, sin_add, cos_add] at nonnegative ⊢
    linarith [sq_nonneg (1 - (S h * sin h + C h * cos h))]
  have to_the_right (h : ℝ) (positive : 0 < h) (small : h < min 1 (p / 2)) : error h ≤ 8 * h ^ 4 := by
    obtain ⟨unit, quarter⟩ := lt_min_iff.mp small
    have s := S_positive h positive (by linarith)
    have c := C_positive h (by linarith) quarter
    have below := below_angle h
    have above := above_angle h
    simp only [ratio, abs_of_pos positive, abs_of_pos s, abs_of_pos (div_pos s c), le_div_iff₀ c] at below above
    exact (nearAngle_of_ratio positive unit (circle h) s c below (above quarter)).close (nearAngle_sin positive unit)
  have near (h : ℝ) (small : |h| < min 1 (p / 2)) : error h ≤ 8 * h ^ 4 := by
    rcases lt_trichotomy h 0 with negative | rfl | positive
    · have := to_the_right (-h) (by linarith) (by rwa [abs_of_neg negative] at small)
      simp only [error, S_odd, C_even, sin_neg, cos_neg] at this ⊢
      linarith
    · have s : S 0 = 0 := by simpa using below_angle 0
      have c : C 0 = 1 := by linarith [circle 0, show C 0 = C 0 * C 0 by simpa [s] using C_adds 0 0, sq_eq_zero_iff.mpr s]
      simp [error, s, c]
    · exact to_the_right h positive (by rwa [abs_of_pos positive] at small)
  funext x
  have none : (S x - sin x) ^ 2 + (C x - cos x) ^ 2 ≤ 0 :=
    vanishing error (fun h => 8 * h ^ 4) (by norm_num) (by positivity) doubled (fun h => by ring) near x
  exact sub_eq_zero.mp (sq_eq_zero_iff.mp (by linarith [sq_nonneg (S x - sin x), sq_nonneg (C x - cos x)]))

theorem cosine {C : ℝ → ℝ} (adds : ∀ x y, sin (x + y) = sin x * C y + C x * sin y) : C = cos := by
  have quarter (x : ℝ) : cos x = C x + C (π / 2) * sin x := by simpa [sin_add] using adds (π / 2) x
  have zero : C (π / 2) = 0 := by linarith [show 0 = C (π / 2) + C (π / 2) by simpa using quarter (π / 2)]
  funext x
  simp [quarter x, zero]

theorem first_zero {p : ℝ} (first : 0 < p ∧ sin p = 0 ∧ ∀ x, 0 < x → x < p → sin x ≠ 0) : p = π :=
  le_antisymm (not_lt.mp fun above => first.2.2 π pi_pos above sin_pi)
    (not_lt.mp fun below => (sin_pos_of_pos_of_lt_pi first.1 below).ne' first.2.1)

theorem tangent {T : ℝ → ℝ} (ratio : ∀ x, T x = sin x / cos x) : T = tan :=
  funext fun x => (ratio x).trans (tan_eq_sin_div_cos x).symm

theorem arctangent {f : ℝ → ℝ} (undoes : ∀ y, tan (f y) = y) (bounds : ∀ y, -(π / 2) < f y ∧ f y < π / 2) :
    f = arctan :=
  funext fun y => (arctan_eq_of_tan_eq (undoes y) (bounds y)).symm

/-- The real and imaginary parts of a complex sine or cosine that is real and large. -/
theorem beyond_one {x b u v : ℝ} (large : 1 < |x|) (circle : u ^ 2 + v ^ 2 = 1)
    (real : x = (exp b + exp (-b)) / 2 * u) (imaginary : (exp b - exp (-b)) * v = 0) :
    1 < x ∧ u = 1 ∨ x < -1 ∧ u = -1 := by
  have bounded : |u| ≤ 1 := (sq_le_one_iff_abs_le_one u).mp (by linarith [sq_nonneg v])
  rcases mul_eq_zero.mp imaginary with level | rfl
  · obtain rfl : b = 0 := by linarith [exp_injective (sub_eq_zero.mp level)]
    simp [real] at large
    linarith
  · rcases sq_eq_sq_iff_eq_or_eq_neg.mp (by linarith : u ^ 2 = 1 ^ 2) with rfl | rfl <;>
      have := exp_pos b <;> have := exp_pos (-b) <;> grind

section Inverses

variable {V : Type} {f : ℝ → ℝ} {re im : V → ℝ} {inject : ℝ → V} {forward backward : V → V}
variable (real_part : ∀ x, f x = re (backward (inject x))) (re_inject : ∀ x, re (inject x) = x)
variable (im_inject : ∀ x, im (inject x) = 0) (undoes : ∀ z, forward (backward z) = z)
include real_part re_inject im_inject undoes

theorem arcsine (real : ∀ z, re (forward z) = (exp (im z) + exp (-im z)) / 2 * sin (re z))
    (imaginary : ∀ z, im (forward z) = (exp (im z) - exp (-im z)) / 2 * cos (re z))
    (range : ∀ z, -π < re (backward z) ∧ re (backward z) ≤ π) (inverts : ∀ y, -1 ≤ y → y ≤ 1 → sin (f y) = y)
    (bounds : ∀ y, -1 ≤ y → y ≤ 1 → -(π / 2) ≤ f y ∧ f y ≤ π / 2) : f = arcsin := by
  funext x
  rcases le_or_gt |x| 1 with small | large
  · obtain ⟨lower, upper⟩ := abs_le.mp small
    exact (arcsin_eq_of_sin_eq (inverts x lower upper) (bounds x lower upper)).symm
  have value := real (backward (inject x))
  have level := imaginary (backward (inject x))
  have between := range (inject x)
  simp only [undoes, re_inject, im_inject, ← real_part] at value level between
  have := pi_pos
  rcases beyond_one large (sin_sq_add_cos_sq _) value (by linarith) with ⟨side, peak⟩ | ⟨side, peak⟩
  · have := (cos_eq_one_iff_of_lt_of_lt (x := f x - π / 2) (by linarith) (by linarith)).mp (by rwa [cos_sub_pi_div_two])
    linarith [arcsin_of_one_le side.le]
  · have := (cos_eq_one_iff_of_lt_of_lt (x := f x + π / 2) (by linarith) (by linarith)).mp
      (by rw [cos_add_pi_div_two, peak, neg_neg])
    linarith [arcsin_of_le_neg_one side.le]

theorem arccosine (real : ∀ z, re (forward z) = (exp (im z) + exp (-im z)) / 2 * cos (re z))
    (imaginary : ∀ z, im (forward z) = (exp (-im z) - exp (im z)) / 2 * sin (re z))
    (range : ∀ z, -π < re (backward z) ∧ re (backward z) ≤ π) (inverts : ∀ y, -1 ≤ y → y ≤ 1 → cos (f y) = y)
    (bounds : ∀ y, -1 ≤ y → y ≤ 1 → 0 ≤ f y ∧ f y ≤ π) : f = arccos := by
  funext x
  rcases le_or_gt |x| 1 with small | large
  · obtain ⟨lower, upper⟩ := abs_le.mp small
    exact (arccos_eq_of_eq_cos (bounds x lower upper).1 (bounds x lower upper).2 (inverts x lower upper).symm).symm
  have value := real (backward (inject x))
  have level := imaginary (backward (inject x))
  have between := range (inject x)
  simp only [undoes, re_inject, im_inject, ← real_part] at value level between
  have := pi_pos
  rcases beyond_one large (cos_sq_add_sin_sq _) value (by linarith) with ⟨side, peak⟩ | ⟨side, peak⟩
  · rw [arccos_of_one_le side.le]
    exact (cos_eq_one_iff_of_lt_of_lt (by linarith) (by linarith)).mp peak
  · have := (cos_eq_one_iff_of_lt_of_lt (x := f x - π) (by linarith) (by linarith)).mp
      (by rw [cos_sub_pi, peak, neg_neg])
    linarith [arccos_of_le_neg_one side.le]

end Inverses

theorem power (x y otherwise : ℝ) (nonnegative : 0 ≤ x) {_ : Decidable (0 < x)} {_ : Decidable (x = 0)}
    {_ : Decidable (y = 0)} :
    (if 0 < x then exp (y * log x) else if x = 0 then if y = 0 then 1 else 0 else otherwise) = x ^ y := by
  rw [rpow_def_of_nonneg nonnegative, mul_comm]
  grind

end Holport.Functions
