import HOL.HolReal
import HOL.HolSet
import Mathlib.Analysis.Calculus.Deriv.Slope

/-! What HOL Light proves of limits along its nets, in ε and δ, is what Mathlib says with filters. -/

namespace Holport.Limits

open Filter Topology

theorem sequence {tends : (ℕ → ℝ) → ℝ → Prop}
    (defined : ∀ s l, tends s l ↔ ∀ e, 0 < e → ∃ N, ∀ n, N ≤ n → |s n - l| < e) (s : ℕ → ℝ) (l : ℝ) :
    tends s l ↔ Tendsto s atTop (𝓝 l) :=
  (defined s l).trans (Metric.tendsto_atTop (u := s)).symm

theorem at_infinity {tends : (ℝ → ℝ) → ℝ → Prop}
    (defined : ∀ f l, tends f l ↔ ∀ e, 0 < e → ∃ b, ∀ x, x ≥ b → |f x - l| < e) (f : ℝ → ℝ) (l : ℝ) :
    tends f l ↔ Tendsto f atTop (𝓝 l) :=
  (defined f l).trans (Metric.tendsto_atTop (u := f)).symm

theorem at_point {tends : (ℝ → ℝ) → ℝ → ℝ → Prop}
    (defined : ∀ f l a, tends f l a ↔ ∀ e, 0 < e → ∃ d, 0 < d ∧ ∀ x, 0 < |x - a| → |x - a| < d → |f x - l| < e)
    (f : ℝ → ℝ) (l a : ℝ) : tends f l a ↔ Tendsto f (𝓝[≠] a) (𝓝 l) := by
  simp [defined, Metric.tendsto_nhdsWithin_nhds, Real.dist_eq, sub_eq_zero]

theorem within {tends : (ℝ → ℝ) → ℝ → ℝ → Set ℝ → Prop}
    (defined : ∀ f l a s, tends f l a s ↔
      ∀ e, 0 < e → ∃ d, 0 < d ∧ ∀ x, x ∈ s → 0 < |x - a| → |x - a| < d → |f x - l| < e)
    (f : ℝ → ℝ) (l a : ℝ) (s : Set ℝ) : tends f l a s ↔ Tendsto f (𝓝[s \ {a}] a) (𝓝 l) := by
  simp [defined, Metric.tendsto_nhdsWithin_nhds, Real.dist_eq, sub_eq_zero]

theorem continuous_on {continuous : (ℝ → ℝ) → Set ℝ → Prop}
    (defined : ∀ s f, continuous f s ↔
      ∀ x, x ∈ s → ∀ e, 0 < e → ∃ d, 0 < d ∧ ∀ y, y ∈ s → |y - x| < d → |f y - f x| < e)
    (f : ℝ → ℝ) (s : Set ℝ) : continuous f s ↔ ContinuousOn f s :=
  (defined s f).trans (Metric.continuousOn_iff (f := f)).symm

theorem uniform {continuous : (ℝ → ℝ) → Set ℝ → Prop}
    (defined : ∀ s f, continuous f s ↔
      ∀ e, 0 < e → ∃ d, 0 < d ∧ ∀ x y, x ∈ s → y ∈ s → |y - x| < d → |f y - f x| < e)
    (f : ℝ → ℝ) (s : Set ℝ) : continuous f s ↔ UniformContinuousOn f s := by
  rw [defined, Metric.uniformContinuousOn_iff]
  refine forall₂_congr fun e _ => exists_congr fun d => and_congr_right fun _ => ?_
  exact ⟨fun close x first y second => close y x second first, fun close x y first second => close y second x first⟩

theorem derivative {derives : (ℝ → ℝ) → ℝ → ℝ → Prop}
    (defined : ∀ f d a, derives f d a ↔ Tendsto (fun x => (f x - f a) / (x - a)) (𝓝[≠] a) (𝓝 d))
    (f : ℝ → ℝ) (d a : ℝ) : derives f d a ↔ HasDerivAt f d a := by
  rw [defined, hasDerivAt_iff_tendsto_slope, slope_fun_def_field]

theorem derivative_within {derives : (ℝ → ℝ) → ℝ → ℝ → Set ℝ → Prop}
    (defined : ∀ f d a s, derives f d a s ↔ Tendsto (fun x => (f x - f a) / (x - a)) (𝓝[s \ {a}] a) (𝓝 d))
    (f : ℝ → ℝ) (d a : ℝ) (s : Set ℝ) : derives f d a s ↔ HasDerivWithinAt f d s a := by
  rw [defined, hasDerivWithinAt_iff_tendsto_slope, slope_fun_def_field]

theorem open_set {isOpen : Set ℝ → Prop}
    (defined : ∀ s, isOpen s ↔ ∀ x, x ∈ s → ∃ e, 0 < e ∧ ∀ y, |y - x| < e → y ∈ s) : isOpen = fun s => IsOpen s :=
  funext fun s => propext ((defined s).trans Metric.isOpen_iff.symm)

theorem closed_set {isClosed : Set ℝ → Prop} (defined : ∀ s, isClosed s ↔ IsOpen (Set.univ \ s)) :
    isClosed = fun s => IsClosed s :=
  funext fun s => propext (by rw [defined, ← Set.compl_eq_univ_sdiff, isOpen_compl_iff])

end Holport.Limits
