import HOL.HolDerivatives
import HOL.HolReal
import Mathlib.Analysis.Complex.CauchyIntegral
import Mathlib.Analysis.RCLike.Sqrt

/-! HOL Light's complex functions are Mathlib's. -/

namespace Holport.Complexes

open Filter Topology

theorem root (z : ℂ) : z.sqrt ^ 2 = z ∧ (0 < z.sqrt.re ∨ z.sqrt.re = 0 ∧ 0 ≤ z.sqrt.im) := by
  refine ⟨Complex.cpow_ofNat_inv_pow z 2, ?_⟩
  rw [Complex.sqrt, Complex.cpow_inv_two_re]
  rcases le_or_gt 0 z.im with above | below
  · exact (Real.sqrt_nonneg _).lt_or_eq'.imp_right fun h => ⟨h, Complex.cpow_inv_two_im_eq_sqrt above ▸ Real.sqrt_nonneg _⟩
  · exact .inl (Real.sqrt_pos.2 (by linarith [(abs_lt.1 (Complex.abs_re_lt_norm.2 below.ne)).1]))

theorem analytic (f : ℂ → ℂ) (s : Set ℂ) :
    (∀ x ∈ s, ∃ e : ℝ, 0 < e ∧ DifferentiableOn ℂ f (Metric.ball x e)) ↔ AnalyticOnNhd ℂ f s :=
  forall₂_congr fun x _ => ⟨fun ⟨_, positive, h⟩ => h.analyticAt (Metric.ball_mem_nhds x positive),
    fun h => h.exists_ball_analyticOnNhd.imp fun _ h => ⟨h.1, h.2.differentiableOn⟩⟩

theorem iterated {higher : ℕ → (ℂ → ℂ) → ℂ → ℂ} {first : (ℂ → ℂ) → ℂ → ℂ}
    (clauses : ∀ f, higher 0 f = f ∧ ∀ n, higher (n + 1) f = first (higher n f))
    (unique : ∀ f v x, HasDerivAt f v x → first f x = v) (f : ℂ → ℂ) (n : ℕ) (x : ℂ) (analytic : AnalyticAt ℂ f x) :
    higher n f x = iteratedDeriv n f x := by
  induction n generalizing x with
  | zero => rw [(clauses f).1, iteratedDeriv_zero]
  | succ n lower =>
    rw [(clauses f).2, iteratedDeriv_succ]
    refine unique _ _ _ (HasDerivAt.congr_of_eventuallyEq ?_ (analytic.eventually_analyticAt.mono lower))
    exact (iteratedDeriv_eq_iterate (f := f) ▸ analytic.iterated_deriv n).differentiableAt.hasDerivAt

theorem exponential {z w : ℂ}
    (converges : Tendsto (fun n => ∑ k ∈ Finset.Icc 0 n, z ^ k / literal ℂ k.factorial) atTop (𝓝 w)) : w = z.exp := by
  simp only [literal_eq, ← Nat.range_succ_eq_Icc_zero] at converges
  exact tendsto_nhds_unique converges (z.exp'.tendsto_limit.comp (tendsto_add_atTop_nat 1)) |>.trans (by rw [Complex.exp])

end Holport.Complexes
