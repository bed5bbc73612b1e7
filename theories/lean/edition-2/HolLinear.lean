import HOL.HolFrames
import HOL.HolSpaces
import Mathlib.Analysis.InnerProductSpace.Adjoint
import Mathlib.LinearAlgebra.AffineSpace.FiniteDimensional

/-! HOL Light's linear algebra is Mathlib's. -/

namespace Holport.Linear

variable {E F : Type*} [NormedAddCommGroup E] [NormedSpace ℝ E] [NormedAddCommGroup F] [NormedSpace ℝ F]

theorem operator_norm [Nontrivial E] (L : E →L[ℝ] F) {n : ℝ}
    (least : (∀ x, ‖L x‖ ≤ n * ‖x‖) ∧ ∀ b, (∀ x, ‖L x‖ ≤ b * ‖x‖) → n ≤ b) : n = ‖L‖ := by
  obtain ⟨x, nonzero⟩ := exists_ne (0 : E)
  have nonnegative := nonneg_of_mul_nonneg_left ((norm_nonneg _).trans (least.1 x)) (norm_pos_iff.2 nonzero)
  exact le_antisymm (least.2 _ L.le_opNorm) (L.opNorm_le_bound nonnegative least.1)

theorem subspace (s : Set E) :
    (0 ∈ s ∧ (∀ x y, x ∈ s → y ∈ s → x + y ∈ s) ∧ ∀ (c : ℝ) x, x ∈ s → c • x ∈ s) ↔ ∃ V : Submodule ℝ E, s = V :=
  ⟨fun ⟨zero, add, smul⟩ => ⟨⟨⟨⟨s, add _ _⟩, zero⟩, smul⟩, rfl⟩,
    fun ⟨V, same⟩ => same ▸ ⟨V.zero_mem, fun _ _ => V.add_mem, fun c _ => V.smul_mem c⟩⟩

theorem span (s : Set E) : ⋂₀ {t | (∃ V : Submodule ℝ E, t = V) ∧ s ⊆ t} = Submodule.span ℝ s := by
  ext x
  simp only [SetLike.mem_coe, Submodule.mem_span]
  exact ⟨fun h V inside => h V ⟨⟨V, rfl⟩, inside⟩, fun h _ ⟨⟨V, same⟩, inside⟩ => same ▸ h V (same ▸ inside)⟩

theorem dependent (s : Set E) : (∃ a ∈ s, a ∈ Submodule.span ℝ (s \ {a})) ↔ ¬LinearIndepOn ℝ id s := by
  simp [linearIndepOn_iff_notMem_span]

theorem dimension {s : Set E} {n : ℕ}
    (basis : ∃ b ⊆ s, LinearIndepOn ℝ id b ∧ s ⊆ Submodule.span ℝ b ∧ b.Finite ∧ b.ncard = n) :
    n = Module.finrank ℝ (Submodule.span ℝ s) := by
  obtain ⟨b, inside, independent, spans, finite, rfl⟩ := basis
  have := finite.fintype
  rw [le_antisymm (Submodule.span_le.2 spans) (Submodule.span_mono inside), finrank_span_set_eq_card independent,
    Set.ncard_eq_toFinset_card']

theorem collinear (s : Set E) : (∃ u : E, ∀ x y, x ∈ s → y ∈ s → ∃ c : ℝ, x - y = c • u) ↔ Collinear ℝ s := by
  rw [Collinear, rank_submodule_le_one_iff']
  refine exists_congr fun u => ?_
  simp only [vectorSpan_def, Submodule.span_le, Set.vsub_subset_iff, SetLike.mem_coe, Submodule.mem_span_singleton, vsub_eq_sub]
  grind

end Holport.Linear
