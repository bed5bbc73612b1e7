import HOL.HolBasics
import HOL.HolAbs

/-! HOL Light's division, divisibility and greatest common divisors are Lean's. -/

attribute [local instance high] Classical.propDecidable
-- Tactics and notations compute with Booleans, which the classical instance would keep them from.
attribute [local instance 20000] instDecidableEqBool

namespace Holport

/-- HOL Light's `num_of_int` is an unknown number below 0, where `Int.toNat` is 0. -/
noncomputable def natOfInt (x : Int) : Nat := if 0 ≤ x then x.toNat else Classical.epsilon fun _ => False

end Holport

namespace Holport.Integers

theorem division (m n : Int) :
    if n = 0 then m / n = 0 ∧ m % n = m else 0 ≤ m % n ∧ m % n < |n| ∧ m = m / n * n + m % n := by
  split
  next zero => simp [zero]
  next nonzero =>
    exact ⟨Int.emod_nonneg m nonzero, abs_eq_natAbs n ▸ Int.emod_lt m nonzero, (Int.ediv_mul_add_emod m n).symm⟩

theorem divides (a b : Int) : a ∣ b ↔ ∃ x, b = a * x := Iff.rfl

theorem combination_of_naturals (a b : Nat) : ∃ x y : Int, (Nat.gcd a b : Int) = a * x + b * y := by
  induction a, b using Nat.gcd.induction with
  | H0 b => exact ⟨0, 1, by simp⟩
  | H1 a b _ smaller =>
    obtain ⟨x, y, sum⟩ := smaller
    refine ⟨y - b / a * x, x, ?_⟩
    rw [Nat.gcd_rec, sum, Int.natCast_emod, Int.emod_def]
    grind

theorem combination (a b : Int) : ∃ x y : Int, (Int.gcd a b : Int) = a * x + b * y := by
  obtain ⟨x, y, sum⟩ := combination_of_naturals a.natAbs b.natAbs
  refine ⟨a.sign * x, b.sign * y, ?_⟩
  rw [← Int.mul_assoc, ← Int.mul_assoc, Int.mul_sign_self, Int.mul_sign_self]
  exact sum

theorem bezout (a b : Int) :
    0 ≤ (Int.gcd a b : Int) ∧ (Int.gcd a b : Int) ∣ a ∧ (Int.gcd a b : Int) ∣ b ∧
      ∃ x y : Int, (Int.gcd a b : Int) = a * x + b * y :=
  ⟨Int.natCast_nonneg _, Int.gcd_dvd_left a b, Int.gcd_dvd_right a b, combination a b⟩

theorem coprime (p : Int × Int) : Int.gcd p.1 p.2 = 1 ↔ ∃ x y : Int, p.1 * x + p.2 * y = 1 := by
  constructor
  · intro one
    obtain ⟨x, y, sum⟩ := combination p.1 p.2
    exact ⟨x, y, by omega⟩
  · intro ⟨x, y, sum⟩
    have divides := Int.dvd_add (Int.dvd_mul_of_dvd_left (c := x) (Int.gcd_dvd_left p.1 p.2))
      (Int.dvd_mul_of_dvd_left (c := y) (Int.gcd_dvd_right p.1 p.2))
    rw [sum] at divides
    exact Nat.dvd_one.mp (Int.ofNat_dvd.mp divides)

theorem lcm (p : Int × Int) :
    (Int.lcm p.1 p.2 : Int) = if p.1 * p.2 = 0 then 0 else |p.1 * p.2| / (Int.gcd p.1 p.2 : Int) := by
  have quotient : (Int.lcm p.1 p.2 : Int) = |p.1 * p.2| / (Int.gcd p.1 p.2 : Int) := by
    rw [abs_eq_natAbs, Int.natAbs_mul]
    rfl
  split
  next zero => rw [quotient, zero, abs_eq_natAbs]; exact Int.zero_ediv _
  next => exact quotient

theorem inverse (x : Int) : natOfInt x = Classical.epsilon fun n : Nat => (n : Int) = x := by
  unfold natOfInt
  split
  · exact Hol.Fact.eq_epsilon _ _ (by omega) (by omega)
  · exact congrArg _ (funext fun n => propext ⟨False.elim, by omega⟩)

theorem natOfInt_cast (n : Nat) : n = natOfInt n := (if_pos (Int.natCast_nonneg n)).symm

theorem nat_divides (a b : Nat) : a ∣ b ↔ (a : Int) ∣ (b : Int) := Int.ofNat_dvd.symm

theorem nat_gcd (p : Nat × Nat) : Nat.gcd p.1 p.2 = natOfInt (Int.gcd p.1 p.2) := natOfInt_cast _

theorem nat_coprime (p : Nat × Nat) : Nat.Coprime p.1 p.2 ↔ Int.gcd p.1 p.2 = 1 := Iff.rfl

theorem nat_lcm (p : Nat × Nat) : Nat.lcm p.1 p.2 = natOfInt (Int.lcm p.1 p.2) := natOfInt_cast _

end Holport.Integers
