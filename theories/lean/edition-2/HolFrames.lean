import HOL.HolCoordinates
import HOL.HolCounting
import HOL.HolNumbers

/-! HOL Light's `real^N` is a Euclidean space of Mathlib's, which the frame of `N` chooses. -/

noncomputable section

namespace Holport

open Module

universe u v

/-- A Euclidean space of the dimension that `N` counts, with a type that indexes its coordinates. -/
class Frame (N : Type u) where
  carrier : Type u
  [group : NormedAddCommGroup carrier]
  [space : InnerProductSpace ℝ carrier]
  [coordinates : Coordinates carrier]
  index : Type u
  [fintype : Fintype index]
  [decidableEq : DecidableEq index]
  order : index ≃ Fin (Coordinates.size carrier)
  size_eq : Coordinates.size carrier = dimension N

attribute [reducible] Frame.carrier Frame.index
attribute [instance_reducible, instance] Frame.group Frame.space Frame.coordinates Frame.fintype Frame.decidableEq

/-- A type that counts the dimension of a space. -/
def DimensionOf (E : Type u) [NormedAddCommGroup E] [InnerProductSpace ℝ E] : Type u := Counted (finrank ℝ E - 1 + 1)

instance (E : Type u) [NormedAddCommGroup E] [InnerProductSpace ℝ E] : Nonempty (DimensionOf E) := ⟨⟨0⟩⟩

namespace Frame

variable {M : Type v} {N : Type u}

/-- The frame of a space with coordinates. -/
abbrev of (N E : Type) [NormedAddCommGroup E] [InnerProductSpace ℝ E] [Coordinates E] (size_eq : Coordinates.size E = dimension N) :
    Frame N :=
  { carrier := E, index := Fin (Coordinates.size E), order := .refl _, size_eq }

/-- Any coordinates will do for a space whose theorems do not speak of them. -/
@[instance_reducible]
def ofSpace (N E : Type u) [NormedAddCommGroup E] [InnerProductSpace ℝ E] [FiniteDimensional ℝ E]
    (size_eq : finrank ℝ E = dimension N) : Frame N :=
  letI : Coordinates E := ⟨dimension N, (stdOrthonormalBasis ℝ E).reindex (finCongr size_eq)⟩
  { carrier := E, index := ULift (Fin (dimension N)), order := .ulift, size_eq := rfl }

/-- Nothing may depend on which space this is. -/
@[irreducible] def some (N : Type u) : Frame N := ofSpace N (EuclideanSpace ℝ (ULift.{u} (Fin (dimension N)))) (by simp)

instance (priority := 10) any : Frame N := some N

@[reducible] instance one : Frame Unit := of _ ℝ Counting.dimension_unit.symm

@[reducible] instance two : Frame (Doubled Unit) := of _ ℂ (by rw [Counting.dimension_doubled, Counting.dimension_unit]; rfl)

@[reducible] instance three : Frame (DoubledSucc Unit) :=
  of _ (EuclideanSpace ℝ (Fin 3)) (by rw [Counting.dimension_doubledSucc, Counting.dimension_unit]; rfl)

@[reducible] instance four : Frame (Doubled (Doubled Unit)) :=
  of _ (EuclideanSpace ℝ (Fin 4)) (by rw [Counting.dimension_doubled, Counting.dimension_doubled, Counting.dimension_unit]; rfl)

@[reducible] instance fin (n : ℕ) [NeZero n] : Frame (Fin n) :=
  of _ (EuclideanSpace ℝ (Fin n)) (show n = _ by simp [dimension, NeZero.one_le])

instance ofDimension (E : Type u) [NormedAddCommGroup E] [InnerProductSpace ℝ E] [FiniteDimensional ℝ E] [Nontrivial E] :
    Frame (DimensionOf E) :=
  ofSpace _ E ((Nat.sub_add_cancel finrank_pos).symm.trans (Counted.dimension_eq _).symm)

variable [Frame M] [Frame N]

@[reducible] instance sum : Frame (DimensionSum M N) where
  carrier := WithLp 2 (carrier M × carrier N)
  index := ULift (Fin (Coordinates.size (carrier M) + Coordinates.size (carrier N)))
  order := .ulift
  size_eq := by rw [Counting.dimension_sum, ← size_eq, ← size_eq]; rfl

instance finiteDimensional : FiniteDimensional ℝ (carrier N) := Coordinates.finiteDimensional

instance nontrivial : Nontrivial (carrier N) := Coordinates.nontrivial

instance : Nonempty (index N) := ⟨order.symm 0⟩

theorem finrank_eq : finrank ℝ (carrier N) = dimension N := Coordinates.finrank_eq.trans size_eq

variable (N)

/-- The index of the coordinate `i`, counted from 1. -/
def place (i : ℕ) : index N := order.symm (Fin.ofNat _ (i - 1))

/-- The number of a coordinate, counted from 1. -/
def number (k : index N) : ℕ := (order k).val + 1

def places : Places N ≃ index N := Equiv.ulift.trans ((finCongr size_eq).symm.trans order.symm)

/-- A vector is its coordinates. -/
def entries : carrier N ≃ₗ[ℝ] (index N → ℝ) :=
  Coordinates.basis.toBasis.equivFun.trans (LinearEquiv.funCongrLeft ℝ ℝ order)

variable {N}

@[simp] theorem place_number (k : index N) : place N (number N k) = k := by simp [place, number]

@[simp] theorem number_inj {k l : index N} : number N k = number N l ↔ k = l :=
  Function.LeftInverse.injective place_number |>.eq_iff

theorem places_mk (i : ℕ) : places N (Places.mk N i) = place N i :=
  congrArg order.symm (Fin.ext (congrArg ((i - 1) % ·) size_eq.symm))

theorem entries_place (x : carrier N) (i : ℕ) : entries N x (place N i) = coord x i := by simp [entries, place, coord]

theorem entries_apply (x : carrier N) (k : index N) : entries N x k = coord x (number N k) := by
  rw [← entries_place, place_number]

theorem forall_number {P : ℕ → Prop} : (∀ i, 1 ≤ i → i ≤ finrank ℝ (carrier N) → P i) ↔ ∀ k, P (number N k) :=
  Coordinates.forall_number.trans order.forall_congr_right.symm

@[to_additive]
theorem prod_numbers {R : Type*} [CommMonoid R] (f : ℕ → R) :
    ∏ i ∈ Finset.Icc 1 (finrank ℝ (carrier N)), f i = ∏ k, f (number N k) := by
  rw [Coordinates.finrank_eq, Coordinates.prod_numbers, ← order.prod_comp]; rfl

end Frame

/-- A type whose members are the tuples of `A`s that `N` counts. -/
class Vectors (A : Type u) (N : Type v) where
  carrier : Type (max u v)
  tuple : carrier ≃ (Places N → A)

-- So that an instance for a space is found under any of its names.
attribute [reducible] Vectors.carrier

namespace Vectors

instance (priority := 10) any (A : Type u) (N : Type v) : Vectors A N := ⟨Places N → A, .refl _⟩

@[reducible] instance ofFrame (N : Type u) [Frame N] : Vectors ℝ N :=
  ⟨Frame.carrier N, (Frame.entries N).toEquiv.trans ((Frame.places N).symm.arrowCongr (.refl _))⟩

@[reducible] instance ofMatrices (M : Type u) (N : Type v) [Frame M] [Frame N] : Vectors (Frame.carrier N) M :=
  ⟨Matrix (Frame.index M) (Frame.index N) ℝ, (Frame.places M).symm.arrowCongr (Frame.entries N).toEquiv.symm⟩

variable (A : Type u) (N : Type v) [Vectors A N]

def ofPlaces : (Places N → A) → carrier A N := tuple.symm

def atPlace : carrier A N → Places N → A := tuple

instance [Nonempty A] : Nonempty (carrier A N) := ⟨ofPlaces A N fun _ => Classical.arbitrary A⟩

theorem bijection : (∀ a, ofPlaces A N (atPlace A N a) = a) ∧ ∀ r, True ↔ atPlace A N (ofPlaces A N r) = r := by
  simp [ofPlaces, atPlace]

end Vectors

theorem Frame.atPlace_mk {N : Type u} [Frame N] (x : Frame.carrier N) (i : ℕ) :
    Vectors.atPlace ℝ N x (Places.mk N i) = coord x i := by
  rw [← entries_place, ← places_mk]; rfl

end Holport
