import HOL.HolNat
import HOL.HolAbs

/-! HOL Light defines its integers inside its reals. Lean's embed in any type that has some of the laws of those. -/

attribute [local instance high] Classical.propDecidable
-- Tactics and notations compute with Booleans, which the classical instance would keep them from.
attribute [local instance 20000] instDecidableEqBool

namespace Holport

def embedInt {R : Type} (of : Nat → R) (neg : R → R) : Int → R
  | .ofNat n => of n
  | .negSucc n => neg (of (n + 1))

noncomputable def recoverInt {R : Type} (of : Nat → R) (neg : R → R) (x : R) : Int :=
  Classical.epsilon fun i => embedInt of neg i = x

structure RealLaws {R : Type} [Add R] [Neg R] [Mul R] [LE R] (of : Nat → R) (power : R → Nat → R) : Prop where
  of_le : ∀ m n, of m ≤ of n ↔ m ≤ n
  of_add : ∀ m n, of m + of n = of (m + n)
  of_mul : ∀ m n, of m * of n = of (m * n)
  comm : ∀ x y : R, x + y = y + x
  assoc : ∀ x y z : R, x + (y + z) = x + y + z
  zero_add : ∀ x, of 0 + x = x
  cancel : ∀ x, -x + x = of 0
  neg_mul : ∀ x y : R, -x * y = -(x * y)
  mul_neg : ∀ x y : R, x * -y = -(x * y)
  shift : ∀ x y z : R, x + y ≤ x + z ↔ y ≤ z
  of_pow : ∀ x n, power (of x) n = of (x ^ n)
  neg_pow : ∀ x n, power (-x) n = if Hol.Even n then power x n else -power x n

end Holport

namespace Holport.RealLaws

variable {R : Type} [Add R] [Neg R] [Mul R] [LE R] {of : Nat → R} {power : R → Nat → R}

/-- Takes the laws from HOL Light's theorems one by one, as the premises of a fact. -/
theorem given {goal : Prop} (proof : RealLaws of power → goal) (of_ge : ∀ m n, of n ≤ of m ↔ n ≤ m)
    (next : ∀ n, of n + of 1 = of (n + 1))
    (sums : ∀ m n p : R, m + n = n + m ∧ m + n + p = m + (n + p) ∧ m + (n + p) = n + (m + p))
    (add_zero : ∀ x, x + of 0 = x) (cancel : ∀ x, x + -x = of 0)
    (products : ∀ m n p : R, m * n = n * m ∧ m * n * p = m * (n * p) ∧ m * (n * p) = n * (m * p))
    (distribute : ∀ x y z : R, (x + y) * z = x * z + y * z) (zero_mul : ∀ x, of 0 * x = of 0)
    (mul_one : ∀ x, x * of 1 = x) (neg_mul : ∀ x y : R, -x * y = -(x * y))
    (shift : ∀ x y z : R, x + y ≤ x + z ↔ y ≤ z) (of_pow : ∀ x n, power (of x) n = of (x ^ n))
    (neg_pow : ∀ x n, power (-x) n = if Hol.Even n then power x n else -power x n) : goal := by
  have comm (x y : R) := (sums x y x).1
  have mul_comm (x y : R) := (products x y x).1
  have of_add (m n : Nat) : of m + of n = of (m + n) := by
    induction n with
    | zero => exact add_zero _
    | succ n smaller => rw [← next, ← (sums _ _ _).2.1, smaller, next, Nat.add_assoc]
  have of_mul (m n : Nat) : of m * of n = of (m * n) := by
    induction m with
    | zero => rw [zero_mul, Nat.zero_mul]
    | succ m smaller => rw [← next, distribute, smaller, mul_comm (of 1), mul_one, of_add, Nat.succ_mul]
  exact proof {
    of_add, of_mul, comm, neg_mul, shift, of_pow, neg_pow
    of_le := fun m n => of_ge n m
    assoc := fun x y z => (sums x y z).2.1.symm
    zero_add := fun x => (comm _ x).trans (add_zero x)
    cancel := fun x => (comm _ x).trans (cancel x)
    mul_neg := fun x y => by rw [mul_comm, neg_mul, mul_comm] }

local notation "up" => embedInt of Neg.neg
local notation "down" => recoverInt of Neg.neg

variable (laws : RealLaws of power)
include laws

theorem add_left_cancel (x : R) {y z : R} (same : x + y = x + z) : y = z := by
  have := congrArg (-x + ·) same
  simpa only [laws.assoc, laws.cancel, laws.zero_add] using this

/-- A large enough number makes any integer a natural one. -/
theorem shifted (k n : Nat) (i : Int) (sum : k + i = n) : of k + up i = of n := by
  match i with
  | .ofNat m => exact (laws.of_add k m).trans (congrArg of (Int.ofNat_inj.mp sum))
  | .negSucc m =>
    obtain rfl : k = n + (m + 1) := by omega
    rw [embedInt, ← laws.of_add n, ← laws.assoc, laws.comm (of (m + 1)), laws.cancel, laws.comm, laws.zero_add]

theorem up_add (x y : Int) : up x + up y = up (x + y) := by
  let k := x.natAbs + y.natAbs
  apply laws.add_left_cancel (of k)
  rw [laws.assoc, laws.shifted k (k + x).toNat x (by omega), laws.shifted _ (k + x + y).toNat y (by omega),
    laws.shifted k (k + x + y).toNat _ (by omega)]

theorem up_neg (x : Int) : -up x = up (-x) := by
  apply laws.add_left_cancel (up x)
  rw [laws.up_add, laws.comm, laws.cancel, Int.add_right_neg]
  rfl

theorem le (x y : Int) : x ≤ y ↔ up x ≤ up y := by
  let k := x.natAbs + y.natAbs
  rw [← laws.shift (of k), laws.shifted k (k + x).toNat x (by omega), laws.shifted k (k + y).toNat y (by omega),
    laws.of_le]
  omega

theorem up_mul (x y : Int) : up x * up y = up (x * y) := by
  have natural (m n : Nat) : up m * up n = up (m * n) := laws.of_mul m n
  rcases Int.eq_nat_or_neg x with ⟨m, rfl | rfl⟩ <;> rcases Int.eq_nat_or_neg y with ⟨n, rfl | rfl⟩ <;>
    simp only [Int.neg_mul, Int.mul_neg, ← laws.up_neg, laws.neg_mul, laws.mul_neg, natural]

theorem back (x : Int) : down (up x) = x := by
  refine (Hol.Fact.eq_epsilon (fun i => up i = up x) x rfl fun y same => Int.le_antisymm ?_ ?_).symm <;>
    rw [laws.le, same, ← laws.le] <;> exact Int.le_refl x

theorem by_value {x : Int} {r : R} (value : r = up x) : x = down r := by rw [value, laws.back]

theorem lt (x y : Int) : x < y ↔ ¬up y ≤ up x := by rw [← laws.le]; omega
theorem ge (x y : Int) : x ≥ y ↔ up y ≤ up x := laws.le y x
theorem gt (x y : Int) : x > y ↔ ¬up x ≤ up y := laws.lt y x
theorem of_num (n : Nat) : (n : Int) = down (of n) := laws.by_value rfl
theorem neg (x : Int) : -x = down (-up x) := laws.by_value (laws.up_neg x)
theorem add (x y : Int) : x + y = down (up x + up y) := laws.by_value (laws.up_add x y)
theorem mul (x y : Int) : x * y = down (up x * up y) := laws.by_value (laws.up_mul x y)
theorem sub (x y : Int) : x - y = down (up x + -up y) := laws.by_value (by rw [laws.up_neg, laws.up_add]; rfl)

theorem up_abs (x : Int) : (if up 0 ≤ up x then up x else -up x) = up x.natAbs := by
  rw [← laws.le, laws.up_neg]
  split <;> congr 1 <;> omega

theorem abs (x : Int) : |x| = down (if of 0 ≤ up x then up x else -up x) := laws.by_value (laws.up_abs x)

theorem sgn (x : Int) : x.sign = down (if ¬up x ≤ up 0 then up 1 else if ¬up 0 ≤ up x then -up 1 else up 0) := by
  apply laws.by_value
  simp only [← laws.lt, laws.up_neg]
  split
  next positive => rw [Int.sign_eq_one_of_pos positive]
  split
  next negative => rw [Int.sign_eq_neg_one_of_neg negative]
  next => rw [show x = 0 by omega]; rfl

theorem max (x y : Int) : Max.max x y = down (if up x ≤ up y then up y else up x) :=
  laws.by_value (by rw [← laws.le]; split <;> congr 1 <;> omega)

theorem min (x y : Int) : Min.min x y = down (if up x ≤ up y then up x else up y) :=
  laws.by_value (by rw [← laws.le]; split <;> congr 1 <;> omega)

theorem pow (x : Int) (n : Nat) : x ^ n = down (power (up x) n) := by
  apply laws.by_value
  have natural (m : Nat) : power (up m) n = up ((m : Int) ^ n) := laws.of_pow m n
  have signed (y : Int) : ∀ k : Nat, (-y) ^ k = if k % 2 = 0 then y ^ k else -y ^ k := by
    intro k
    induction k <;> grind
  rcases Int.eq_nat_or_neg x with ⟨m, rfl | rfl⟩
  · exact natural m
  · rw [← laws.up_neg, laws.neg_pow, natural, signed, laws.up_neg]
    have parity : Hol.Even n ↔ n % 2 = 0 := Nat.dvd_iff_mod_eq_zero
    rw [parity]
    split <;> rfl

theorem round_trip (r : R) : (∃ n, (if of 0 ≤ r then r else -r) = of n) ↔ up (down r) = r := by
  refine ⟨fun ⟨n, size⟩ => ?_, fun same => ⟨(down r).natAbs, by have := laws.up_abs (down r); rwa [same] at this⟩⟩
  suffices ∃ i, up i = r from Classical.epsilon_spec this
  split at size
  · exact ⟨n, size.symm⟩
  · refine ⟨-n, laws.add_left_cancel (-r) ?_⟩
    rw [laws.cancel, size]
    exact laws.shifted n 0 (-n) (by omega)

end Holport.RealLaws
