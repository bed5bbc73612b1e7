import HOL.HolFinite

/-! The types with which HOL Light counts the components of a vector. Each has a known number of members. -/

namespace Holport

universe u v

/-- The number of members of a finite type that is not empty, and 1 for any other type. -/
noncomputable def dimension (N : Type u) : ℕ := max (Nat.card N) 1

instance (N : Type u) : NeZero (dimension N) := ⟨by simp [dimension]⟩

/-- The numbers from 1 to `n`, in any universe. -/
def Counted (n : ℕ) : Type u := ULift (Fin n)

namespace Counted

variable {n : ℕ}

instance [NeZero n] : Nonempty (Counted.{u} n) := ⟨⟨0⟩⟩

def mk [NeZero n] (i : ℕ) : Counted.{u} n := ⟨Fin.ofNat n (i - 1)⟩

def number (a : Counted.{u} n) : ℕ := a.down + 1

theorem dimension_eq (n : ℕ) [NeZero n] : dimension (Counted.{u} n) = n := by
  simp [dimension, Counted, NeZero.one_le]

end Counted

def Places (N : Type u) : Type u := Counted (dimension N)

def DimensionSum (M : Type u) (N : Type v) : Type (max u v) := Counted (dimension M + dimension N)

def DimensionDiff (M : Type u) (N : Type v) : Type (max u v) := Counted (dimension M - dimension N - 1 + 1)

def DimensionProd (M : Type u) (N : Type v) : Type (max u v) := Counted (dimension M * dimension N)

def Doubled (N : Type u) : Type u := DimensionSum N N

def DoubledSucc (N : Type u) : Type u := DimensionSum (DimensionSum N N) Unit

noncomputable section

variable (M : Type u) (N : Type v)

instance : Nonempty (Places N) := ⟨⟨0⟩⟩
instance : Nonempty (DimensionSum M N) := ⟨⟨0⟩⟩
instance : Nonempty (DimensionDiff M N) := ⟨⟨0⟩⟩
instance : Nonempty (DimensionProd M N) := ⟨⟨0⟩⟩
instance : Nonempty (Doubled N) := ⟨⟨0⟩⟩
instance : Nonempty (DoubledSucc N) := ⟨⟨0⟩⟩

def Places.mk : ℕ → Places N := Counted.mk
def Places.number : Places N → ℕ := Counted.number
def DimensionSum.mk : ℕ → DimensionSum M N := Counted.mk
def DimensionSum.number : DimensionSum M N → ℕ := Counted.number
def DimensionDiff.mk : ℕ → DimensionDiff M N := Counted.mk
def DimensionDiff.number : DimensionDiff M N → ℕ := Counted.number
def DimensionProd.mk : ℕ → DimensionProd M N := Counted.mk
def DimensionProd.number : DimensionProd M N → ℕ := Counted.number
def Doubled.mk : DimensionSum N N → Doubled N := id
def DoubledSucc.mk : DimensionSum (DimensionSum N N) Unit → DoubledSucc N := id

end

namespace Counting

theorem bijection (n : ℕ) [NeZero n] :
    (∀ a : Counted.{u} n, Counted.mk a.number = a) ∧
      ∀ r, r ∈ Set.Icc 1 n ↔ (Counted.mk r : Counted.{u} n).number = r := by
  refine ⟨fun a => congrArg ULift.up (by simp [Counted.number]), fun r => ?_⟩
  have below := Nat.mod_lt (r - 1) (NeZero.pos n)
  have same := @Nat.mod_eq_of_lt (r - 1) n
  simp only [Set.mem_Icc, Counted.number, Counted.mk, Fin.val_ofNat]
  omega

theorem difference (m n : ℕ) {_ : Decidable (n < m)} : (if n < m then m - n else 1) = m - n - 1 + 1 := by
  split <;> omega

theorem dimension_eq {N : Type u} (x : N) {count : ℕ} {_ : Decidable (Set.univ : Set N).Finite}
    (counts : (Set.univ : Set N).Finite → count = (Set.univ : Set N).ncard) :
    dimension N = if (Set.univ : Set N).Finite then count else 1 := by
  split
  next finite => rw [counts finite, Set.ncard_univ, dimension, max_eq_left (Nat.card_pos_iff.2 ⟨⟨x⟩, Set.finite_univ_iff.1 finite⟩)]
  next infinite => simp [dimension, Nat.card_eq_zero.2 (.inr (Set.infinite_univ_iff.1 infinite))]

theorem dimension_unit : dimension Unit = 1 := by simp [dimension]

theorem dimension_sum (M : Type u) (N : Type v) : dimension (DimensionSum M N) = dimension M + dimension N :=
  Counted.dimension_eq _

theorem dimension_doubled (N : Type u) : dimension (Doubled N) = dimension N + dimension N := dimension_sum N N

theorem dimension_doubledSucc (N : Type u) : dimension (DoubledSucc N) = dimension N + dimension N + 1 := by
  rw [DoubledSucc, dimension_sum, dimension_sum, dimension_unit]

end Counting

end Holport
