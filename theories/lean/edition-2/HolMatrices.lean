import HOL.HolLinear
import Mathlib.LinearAlgebra.Matrix.PosDef
import Mathlib.LinearAlgebra.Matrix.Rank

/-! HOL Light's matrices are Mathlib's. -/

namespace Holport

open Holport.Frame Module

variable {M N : Type*} [Frame M] [Frame N]

variable (M N) in
/-- The product of a matrix and a vector, in the coordinates of two frames. -/
noncomputable def Frame.act (A : Matrix (index M) (index N) ℝ) (x : carrier N) : carrier M :=
  (entries M).symm (A.mulVec (entries N x))

namespace Matrices

theorem of_entries (v : index N → ℝ) : ofCoords (fun j => v (place N j)) = (entries N).symm v :=
  ofCoords_eq fun i _ _ => by rw [← entries_place, LinearEquiv.apply_symm_apply]

theorem coord_place (v : index N → ℝ) (i : ℕ) : coord (ofCoords fun j => v (place N j) : carrier N) i = v (place N i) := by
  rw [of_entries, ← entries_place, LinearEquiv.apply_symm_apply]

theorem coord_number (g : ℕ → ℝ) : ∀ k, coord (ofCoords g : carrier N) (number N k) = g (number N k) :=
  forall_number.1 (coord_ofCoords g)

theorem row (A : Matrix (index M) (index N) ℝ) (i : ℕ) :
    @Vectors.atPlace _ M (Vectors.ofMatrices M N) A (Places.mk M i) = ofCoords fun j => A (place M i) (place N j) := by
  rw [of_entries (A _), ← places_mk]; rfl

theorem of_rows {A : Matrix (index M) (index N) ℝ} {g : ℕ → carrier N}
    (rows : ∀ i, 1 ≤ i → i ≤ finrank ℝ (carrier M) → ofCoords (fun j => A (place M i) (place N j)) = g i) :
    A = Matrix.of fun i j => coord (g (number M i)) (number N j) := by
  ext i j
  rw [Matrix.of_apply, ← forall_number.1 rows i, coord_place (A _), place_number, place_number]

theorem act (A : Matrix (index M) (index N) ℝ) (x : carrier N) :
    ofCoords (fun i => ∑ j ∈ Finset.Icc 1 (finrank ℝ (carrier N)), A (place M i) (place N j) * coord x j) = Frame.act M N A x := by
  simp [Frame.act, ← of_entries, sum_numbers, Matrix.mulVec, dotProduct, entries_apply]

/-- Products of triangular matrices are all matrices. -/
theorem determinant {det : Matrix (index N) (index N) ℝ → ℝ} (mul : ∀ A B, det (A * B) = det A * det B)
    (lower : ∀ A, (∀ i j, 1 ≤ i → i ≤ finrank ℝ (carrier N) → 1 ≤ j → j ≤ finrank ℝ (carrier N) → i < j → A (place N i) (place N j) = 0) →
      det A = ∏ i ∈ Finset.Icc 1 (finrank ℝ (carrier N)), A (place N i) (place N i))
    (upper : ∀ A, (∀ i j, 1 ≤ i → i ≤ finrank ℝ (carrier N) → 1 ≤ j → j ≤ finrank ℝ (carrier N) → j < i → A (place N i) (place N j) = 0) →
      det A = ∏ i ∈ Finset.Icc 1 (finrank ℝ (carrier N)), A (place N i) (place N i))
    (A : Matrix (index N) (index N) ℝ) : det A = A.det := by
  have numbered : ∀ i, 1 ≤ i → i ≤ finrank ℝ (carrier N) → number N (place N i) = i := forall_number.2 (by simp)
  simp only [prod_numbers, place_number] at lower upper
  refine Matrix.diagonal_transvection_induction (fun A => det A = A.det) A (fun D _ => ?_) (fun ⟨k, l, apart, c⟩ => ?_)
    fun A B a b => by rw [mul, a, b, Matrix.det_mul]
  · rw [lower _ fun i j _ _ _ _ _ => Matrix.diagonal_apply_ne _ (by grind)]; simp
  have entry (i j) : Matrix.TransvectionStruct.toMatrix ⟨k, l, apart, c⟩ i j = if i = j then 1 else if k = i ∧ l = j then c else 0 := by
    simp only [Matrix.TransvectionStruct.toMatrix_mk, Matrix.transvection, Matrix.add_apply, Matrix.one_apply, Matrix.single_apply]
    grind
  rw [Matrix.TransvectionStruct.det]
  rcases le_total (number N k) (number N l) with _ | _
  · rw [upper _ (by grind)]; simp only [entry, if_true, Finset.prod_const_one]
  · rw [lower _ (by grind)]; simp only [entry, if_true, Finset.prod_const_one]

theorem rank (A : Matrix (index M) (index N) ℝ) : finrank ℝ (Submodule.span ℝ (Frame.act M N A '' Set.univ)) = A.rank := by
  have same : Frame.act M N A = ((entries M).symm.toLinearMap ∘ₗ A.mulVecLin) ∘ₗ (entries N).toLinearMap := rfl
  rw [same, Set.image_univ, ← LinearMap.coe_range, Submodule.span_eq, LinearEquiv.range_comp, LinearMap.range_comp]
  exact LinearEquiv.finrank_map_eq _ _

theorem form (A : Matrix (index N) (index N) ℝ) (x : carrier N) :
    inner ℝ x (Frame.act N N A x) = entries N x ⬝ᵥ A.mulVec (entries N x) := by
  simp [← Coordinates.sum_mul, sum_numbers, ← entries_apply, Frame.act, dotProduct]

theorem semidefinite (A : Matrix (index N) (index N) ℝ) :
    (A.IsSymm ∧ ∀ x, 0 ≤ inner ℝ x (Frame.act N N A x)) ↔ A.PosSemidef := by
  rw [Matrix.posSemidef_iff_dotProduct_mulVec, (entries N).surjective.forall]
  simp only [form]; rfl

theorem definite (A : Matrix (index N) (index N) ℝ) :
    (A.IsSymm ∧ ∀ x, x ≠ 0 → 0 < inner ℝ x (Frame.act N N A x)) ↔ A.PosDef := by
  rw [Matrix.posDef_iff_dotProduct_mulVec]
  refine and_congr Iff.rfl (Iff.trans ?_ (entries N).surjective.forall.symm)
  simp [form]

end Matrices

end Holport
