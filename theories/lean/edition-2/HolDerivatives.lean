import HOL.HolConvexity
import Mathlib.Analysis.Calculus.Deriv.Slope

/-! HOL Light's derivatives are Mathlib's. -/

namespace Holport.Derivatives

open Filter Topology

variable {E F : Type*} [NormedAddCommGroup E] [NormedSpace ℝ E] [NormedAddCommGroup F] [NormedSpace ℝ F]

theorem within [FiniteDimensional ℝ E] (f f' : E → F) (s : Set E) (x : E) :
    IsLinearMap ℝ f' ∧ Tendsto (fun y => ‖y - x‖⁻¹ • (f y - (f x + f' (y - x)))) (𝓝[s \ {x}] x) (𝓝 0) ↔
      ∃ L : E →L[ℝ] F, HasFDerivWithinAt f L s x ∧ ⇑L = f' := by
  have limit (L : E →L[ℝ] F) :
      Tendsto (fun y => ‖y - x‖⁻¹ • (f y - (f x + L (y - x)))) (𝓝[s \ {x}] x) (𝓝 0) ↔ HasFDerivWithinAt f L s x := by
    rw [← hasFDerivWithinAt_sdiff_singleton_self, hasFDerivWithinAt_iff_tendsto, tendsto_zero_iff_norm_tendsto_zero]
    simp only [norm_smul, norm_inv, norm_norm, sub_sub]
  exact ⟨fun ⟨linear, h⟩ => ⟨linear.mk'.toContinuousLinearMap, (limit _).1 h, rfl⟩,
    fun ⟨L, h, same⟩ => same ▸ ⟨L.toLinearMap.isLinear, (limit L).2 h⟩⟩

theorem at_point [FiniteDimensional ℝ E] (f f' : E → F) (x : E) :
    IsLinearMap ℝ f' ∧ Tendsto (fun y => ‖y - x‖⁻¹ • (f y - (f x + f' (y - x)))) (𝓝[≠] x) (𝓝 0) ↔
      ∃ L : E →L[ℝ] F, HasFDerivAt f L x ∧ ⇑L = f' := by
  simpa only [← Set.compl_eq_univ_sdiff, hasFDerivWithinAt_univ] using within f f' .univ x

theorem some {P : (E →L[ℝ] F) → Prop} : (∃ (f' : E → F) (L : E →L[ℝ] F), P L ∧ ⇑L = f') ↔ ∃ L, P L :=
  ⟨fun ⟨_, L, h, _⟩ => ⟨L, h⟩, fun ⟨L, h⟩ => ⟨L, L, h, rfl⟩⟩

theorem along {P : (E →L[ℝ] F) → Prop} (K : E →L[ℝ] F) : (∃ L : E →L[ℝ] F, P L ∧ ⇑L = ⇑K) ↔ P K := by simp

variable {𝕜 : Type*} [NontriviallyNormedField 𝕜]

theorem quotient (f : 𝕜 → 𝕜) (v : 𝕜) (s : Set 𝕜) (a : 𝕜) :
    Tendsto (fun x => (f x - f a) / (x - a)) (𝓝[s \ {a}] a) (𝓝 v) ↔ HasDerivWithinAt f v s a := by
  rw [hasDerivWithinAt_iff_tendsto_slope, slope_fun_def_field]

theorem quotient_at (f : 𝕜 → 𝕜) (v a : 𝕜) :
    Tendsto (fun x => (f x - f a) / (x - a)) (𝓝[≠] a) (𝓝 v) ↔ HasDerivAt f v a := by
  rw [hasDerivAt_iff_tendsto_slope, slope_fun_def_field]

end Holport.Derivatives
