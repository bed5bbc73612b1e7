import HOL.HolBasics
import Mathlib.Algebra.Order.Archimedean.Real.Basic
import Mathlib.Data.Real.Sign
import Mathlib.Tactic.Linarith

/-! HOL's reals are Mathlib's. -/

namespace Holport

/-- The cast of a natural number, which at a numeral computes to Mathlib's literal. -/
def literal (α : Type) [Zero α] [One α] [NatCast α] : ℕ → α
  | 0 => 0
  | 1 => 1
  | n + 2 => ((n + 2 : ℕ) : α)

theorem literal_eq {α : Type} [AddMonoidWithOne α] : ∀ n : ℕ, literal α n = n
  | 0 => Nat.cast_zero.symm
  | 1 => Nat.cast_one.symm
  | _ + 2 => rfl

/-- Proves a law of an ordered field. -/
macro "hol_real" : tactic => `(tactic| (
  intros
  try simp only [literal_eq, Real.sign]
  first
  | done
  | with_reducible rfl
  | exact Nat.cast_inj
  | exact Nat.cast_le
  | exact inv_zero
  | exact mul_nonneg (And.left ‹_›) (And.right ‹_›)
  | push_cast; ring1
  | grind))

end Holport

namespace Holport.Reals

theorem complete (P : ℝ → Prop) (given : (∃ x, P x) ∧ ∃ M, ∀ x, P x → x ≤ M) :
    ∃ M, (∀ x, P x → x ≤ M) ∧ ∀ N, (∀ x, P x → x ≤ N) → M ≤ N :=
  Real.exists_isLUB (s := {x | P x}) given.1 given.2

end Holport.Reals
