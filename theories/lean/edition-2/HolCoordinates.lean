import Mathlib.Analysis.InnerProductSpace.ProdL2

/-! Coordinates in a Euclidean space, counted from 1 as in HOL Light. -/

noncomputable section

namespace Holport

open Module

/-- An orthonormal basis that a space is known by. It is not empty. -/
class Coordinates (E : Type*) [NormedAddCommGroup E] [InnerProductSpace ℝ E] where
  size : ℕ
  [positive : NeZero size]
  basis : OrthonormalBasis (Fin size) ℝ E

attribute [instance] Coordinates.positive

variable {E F : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E] [Coordinates E]
  [NormedAddCommGroup F] [InnerProductSpace ℝ F] [Coordinates F]

instance : Coordinates ℝ := ⟨1, .singleton _ _⟩

instance : Coordinates ℂ := ⟨2, Complex.orthonormalBasisOneI⟩

instance (n : ℕ) [NeZero n] : Coordinates (EuclideanSpace ℝ (Fin n)) := ⟨n, EuclideanSpace.basisFun _ _⟩

instance : Coordinates (WithLp 2 (E × F)) :=
  ⟨Coordinates.size E + Coordinates.size F, (Coordinates.basis.prod Coordinates.basis).reindex finSumFinEquiv⟩

/-- The coordinate `i`, counted from 1. Past the last, they start again. -/
def coord (x : E) (i : ℕ) : ℝ := Coordinates.basis.repr x (Fin.ofNat _ (i - 1))

/-- The vector with the coordinates `g 1`, `g 2`, … -/
def ofCoords (g : ℕ → ℝ) : E := Coordinates.basis.repr.symm (WithLp.toLp 2 fun k => g (k.val + 1))

/-- The product of two sets, in the product space with the Euclidean norm. -/
def pastedSets {α β : Type*} (s : Set α) (t : Set β) : Set (WithLp 2 (α × β)) := WithLp.ofLp ⁻¹' s ×ˢ t

@[simp] theorem coord_add (x y : E) (i : ℕ) : coord (x + y) i = coord x i + coord y i := by simp [coord]
@[simp] theorem coord_sub (x y : E) (i : ℕ) : coord (x - y) i = coord x i - coord y i := by simp [coord]
@[simp] theorem coord_neg (x : E) (i : ℕ) : coord (-x) i = -coord x i := by simp [coord]
@[simp] theorem coord_smul (c : ℝ) (x : E) (i : ℕ) : coord (c • x) i = c * coord x i := by simp [coord]
@[simp] theorem coord_zero (i : ℕ) : coord (0 : E) i = 0 := by simp [coord]

theorem continuous_coord (i : ℕ) : Continuous fun x : E => coord x i := by unfold coord; fun_prop

theorem coord_succ (x : E) (k : Fin (Coordinates.size E)) : coord x (k.val + 1) = Coordinates.basis.repr x k := by
  simp [coord]

namespace Coordinates

scoped instance (priority := 10) finiteDimensional : FiniteDimensional ℝ E := basis.toBasis.finiteDimensional_of_finite

theorem finrank_eq : finrank ℝ E = size E := by simp [finrank_eq_card_basis (basis (E := E)).toBasis]

scoped instance (priority := 10) nontrivial : Nontrivial E := nontrivial_of_finrank_pos (R := ℝ) (finrank_eq (E := E) ▸ NeZero.pos _)

/-- What holds of the numbers from 1 to the dimension. -/
theorem forall_number {P : ℕ → Prop} : (∀ i, 1 ≤ i → i ≤ finrank ℝ E → P i) ↔ ∀ k : Fin (size E), P (k.val + 1) := by
  rw [finrank_eq]
  exact ⟨fun h k => h _ (Nat.succ_pos _) k.2, fun h i low high => Nat.sub_add_cancel low ▸ h ⟨i - 1, by omega⟩⟩

@[to_additive]
theorem prod_numbers {M : Type*} [CommMonoid M] (n : ℕ) (f : ℕ → M) : ∏ i ∈ Finset.Icc 1 n, f i = ∏ k : Fin n, f (k.val + 1) := by
  rw [Fin.prod_univ_eq_prod_range (fun k => f (k + 1)), Finset.range_eq_Ico, Finset.prod_Ico_add']
  rfl

end Coordinates

theorem ofCoords_eq {g : ℕ → ℝ} {x : E} (same : ∀ i, 1 ≤ i → i ≤ finrank ℝ E → g i = coord x i) : ofCoords g = x :=
  Coordinates.basis.repr.injective <| by
    ext k
    simpa [ofCoords, coord_succ] using Coordinates.forall_number.1 same k

theorem coord_ofCoords (g : ℕ → ℝ) : ∀ i, 1 ≤ i → i ≤ finrank ℝ E → coord (ofCoords g : E) i = g i :=
  Coordinates.forall_number.2 fun k => by simp [coord_succ, ofCoords]

namespace Coordinates

theorem sum_mul (x y : E) : ∑ i ∈ Finset.Icc 1 (finrank ℝ E), coord x i * coord y i = inner ℝ x y := by
  rw [finrank_eq, sum_numbers, ← (basis (E := E)).repr.inner_map_map, PiLp.inner_apply]
  simp [coord_succ, mul_comm]

theorem finrank_prod : finrank ℝ (WithLp 2 (E × F)) = finrank ℝ E + finrank ℝ F := by
  rw [finrank_eq, finrank_eq, finrank_eq]; rfl

theorem paste (x : E) (y : F) :
    ofCoords (fun i => @ite _ (i ≤ finrank ℝ E) (Classical.propDecidable _) (coord x i) (coord y (i - finrank ℝ E))) =
      WithLp.toLp 2 (x, y) := by
  refine ofCoords_eq (forall_number.2 fun k : Fin (size E + size F) => ?_)
  rw [coord_succ (WithLp.toLp 2 (x, y)) k, finrank_eq]
  change _ = ((basis.prod basis).reindex finSumFinEquiv).repr _ k
  induction k using Fin.addCases with
  | left k => simp [coord_succ, OrthonormalBasis.repr_apply_apply]
  | right k => simp [add_assoc, coord_succ, OrthonormalBasis.repr_apply_apply]

theorem real (x : ℝ) (i : ℕ) : coord x i = x := OrthonormalBasis.singleton_repr (ι := Fin 1) x _

theorem re (z : ℂ) : coord z 1 = z.re := congrFun (Complex.orthonormalBasisOneI_repr_apply z) 0

theorem im (z : ℂ) : coord z 2 = z.im := congrFun (Complex.orthonormalBasisOneI_repr_apply z) 1

theorem complex (g : ℕ → ℝ) : ofCoords g = Complex.mk (g 1) (g 2) :=
  ofCoords_eq (forall_number.2 (Fin.forall_fin_two.2 ⟨(re ⟨_, _⟩).symm, (im ⟨_, _⟩).symm⟩))

end Coordinates

end Holport
