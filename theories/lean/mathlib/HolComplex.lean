import HOL.HolAnalysis
import HOL.HolSums
import Mathlib.Analysis.Calculus.Deriv.Slope
import Mathlib.Analysis.SpecialFunctions.Pow.Real

/-! HOL Light's complex numbers are the vectors of the plane. They correspond to Mathlib's one to one. -/

namespace Holport

def toComplex {V : Type} (re im : V → ℝ) (z : V) : ℂ := ⟨re z, im z⟩

def ofComplex {V : Type} (make : ℝ → ℝ → V) (z : ℂ) : V := make z.re z.im

end Holport

namespace Holport.Plane

open Filter Topology

variable {V : Type}

@[simp] theorem real_part (re im : V → ℝ) (z : V) : (toComplex re im z).re = re z := rfl
@[simp] theorem imaginary_part (re im : V → ℝ) (z : V) : (toComplex re im z).im = im z := rfl

/-- Proves that two complex numbers are the same, from premises about their parts. -/
macro "hol_parts" : tactic => `(tactic| (
  intros
  apply Complex.ext <;> simp [*, literal_eq, Complex.exp_re, Complex.exp_im, Complex.normSq_apply, sq]))

theorem all {W : Type} (of : W → V) {into : V → W} (back : ∀ z, of (into z) = z) (P : V → Prop) :
    (∀ z, P z) ↔ ∀ z, P (of z) :=
  (Function.RightInverse.surjective back).forall

theorem some {W : Type} (of : W → V) {into : V → W} (back : ∀ z, of (into z) = z) (P : V → Prop) :
    (∃ z, P z) ↔ ∃ z, P (of z) :=
  (Function.RightInverse.surjective back).exists

variable {into : V → ℂ} {of : ℂ → V}

theorem all_values {α : Type} (back : ∀ z, of (into z) = z) (P : (α → V) → Prop) :
    (∀ f, P f) ↔ ∀ f : α → ℂ, P fun x => of (f x) :=
  (Function.RightInverse.surjective back).comp_left.forall

theorem some_values {α : Type} (back : ∀ z, of (into z) = z) (P : (α → V) → Prop) :
    (∃ f, P f) ↔ ∃ f : α → ℂ, P fun x => of (f x) :=
  (Function.RightInverse.surjective back).comp_left.exists

theorem functions (back : ∀ z, of (into z) = z) (f : V → V) : (fun z => of ((into ∘ f ∘ of) (into z))) = f :=
  funext fun z => by simp [back]

theorem norm {re im size : V → ℝ} (defined : ∀ z, size z = √(re z ^ 2 + im z ^ 2)) (z : V) :
    size z = ‖toComplex re im z‖ :=
  (defined z).trans (Complex.norm_eq_sqrt_sq_add_sq (toComplex re im z)).symm

theorem logarithm {z w : ℂ} (undoes : Complex.exp w = z) (bounds : -Real.pi < w.im ∧ w.im ≤ Real.pi) :
    w = Complex.log z := by
  rw [← undoes, Complex.log_exp bounds.1 bounds.2]

attribute [local instance high] Classical.propDecidable in
theorem range {total : ℕ → ℕ → V} {f : ℕ → V} {zero : V} {add : V → V → V}
    (clauses : (∀ m, total m 0 = if m = 0 then f 0 else zero) ∧
      ∀ m n, total m (n + 1) = if m ≤ n + 1 then add (total m n) (f (n + 1)) else total m n)
    (at_zero : into zero = 0) (adds : ∀ w z, into (add w z) = into w + into z) (m n : ℕ) :
    into (total m n) = ∑ k ∈ Finset.Icc m n, into (f k) :=
  Sums.recursion (total := fun m n => into (total m n))
    (by simp only [clauses.1, clauses.2, apply_ite into, at_zero, adds]; grind) m n

theorem at_point {tends : (V → V) → V → V → Prop} {distance : V → V → ℝ}
    (defined : ∀ f l a, tends f l a ↔
      ∀ e, 0 < e → ∃ d, 0 < d ∧ ∀ x, 0 < distance x a → distance x a < d → distance (f x) l < e)
    (apart : ∀ x y, distance x y = dist (into x) (into y)) (there : ∀ z, into (of z) = z) (back : ∀ z, of (into z) = z)
    (f : V → V) (l a : V) : tends f l a ↔ Tendsto (fun z => into (f (of z))) (𝓝[≠] (into a)) (𝓝 (into l)) := by
  rw [defined, Metric.tendsto_nhdsWithin_nhds]
  refine forall₂_congr fun e _ => exists_congr fun d => and_congr_right fun _ => ?_
  rw [all of back]
  simp [apart, there]

theorem sequence {tends : (ℕ → V) → V → Prop} {distance : V → V → ℝ}
    (defined : ∀ s l, tends s l ↔ ∀ e, 0 < e → ∃ N, ∀ n, N ≤ n → distance (s n) l < e)
    (apart : ∀ x y, distance x y = dist (into x) (into y)) (s : ℕ → V) (l : V) :
    tends s l ↔ Tendsto (fun n => into (s n)) atTop (𝓝 (into l)) := by
  simp [defined, Metric.tendsto_atTop, apart]

end Holport.Plane
