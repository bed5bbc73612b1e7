import HOL.HolMatrices
import Mathlib.LinearAlgebra.Matrix.IsDiag

/-! The numbers from 1 to `n` are the members of `Fin n`. -/

namespace Holport.Indices

open Holport.Frame

variable {n m : ℕ} [NeZero n] [NeZero m]

theorem forall_number (P : ℕ → Prop) : (∀ k : Fin n, P (number (Fin n) k)) ↔ ∀ i, 1 ≤ i → i ≤ n → P i :=
  (Frame.forall_number (N := Fin n)).symm.trans (by rw [show Module.finrank ℝ (carrier (Fin n)) = n from finrank_euclideanSpace_fin])

theorem exists_number (P : ℕ → Prop) : (∃ i, 1 ≤ i ∧ i ≤ n ∧ P i) ↔ ∃ k : Fin n, P (number (Fin n) k) :=
  not_iff_not.1 (by simpa using (forall_number (¬P ·)).symm)

/-- Proves that a statement about the numbers from 1 to `n` is the same one about `Fin n`. -/
macro "hol_indices" : tactic => `(tactic| (
  intros
  refine ⟨fun h k => ?_, fun h i => ?_⟩
  · intros; apply h <;> first | assumption | exact Nat.succ_pos _ | exact k.2
  · intros
    obtain ⟨k, same⟩ := (exists_number (i = ·)).1 ⟨i, ‹_›, ‹_›, rfl⟩
    subst same
    apply h <;> assumption))

@[to_additive sum]
theorem product {R : Type*} [CommMonoid R] (f : ℕ → R) : ∏ i ∈ Finset.Icc 1 n, f i = ∏ k : Fin n, f (number (Fin n) k) :=
  Coordinates.prod_numbers n f

theorem image {α : Type*} (f : ℕ → α) : f '' {i | 1 ≤ i ∧ i ≤ n} = (fun k : Fin n => f (number (Fin n) k)) '' Set.univ :=
  Set.ext fun a => by simpa [and_assoc] using exists_number (n := n) (f · = a)

theorem coord_number (x : EuclideanSpace ℝ (Fin n)) (k : Fin n) : coord x (number (Fin n) k) = x k := coord_succ x k

omit [NeZero n] [NeZero m] in
theorem matrix (L : EuclideanSpace ℝ (Fin n) →ₗ[ℝ] EuclideanSpace ℝ (Fin m)) :
    Matrix.of (fun i j => L (EuclideanSpace.single j 1) i) = Matrix.toEuclideanLin.symm L := by
  obtain ⟨A, rfl⟩ := Matrix.toEuclideanLin.surjective L
  ext i j
  simp

end Holport.Indices
