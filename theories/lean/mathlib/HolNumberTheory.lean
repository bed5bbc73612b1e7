import Mathlib.Algebra.Ring.Parity
import Mathlib.Data.Int.ModEq
import Mathlib.Data.Nat.Choose.Basic
import Mathlib.Data.Nat.Prime.Basic
import Mathlib.RingTheory.Coprime.Lemmas

/-! HOL Light's primes and binomial coefficients are Mathlib's. -/

namespace Holport.NumberTheory

theorem prime_divisors (p : ℕ) : p.Prime ↔ p ≠ 1 ∧ ∀ x, x ∣ p → x = 1 ∨ x = p := by
  rw [Nat.prime_def]
  refine and_congr_left fun divisors => ⟨by omega, fun _ => ?_⟩
  obtain rfl | _ := Nat.eq_zero_or_pos p
  · simpa using divisors 2 (dvd_zero 2)
  · omega

theorem binomial {binom : ℕ × ℕ → ℕ}
    (clauses : (∀ n, binom (n, 0) = 1) ∧ (∀ k, binom (0, k + 1) = 0) ∧
      ∀ n k, binom (n + 1, k + 1) = binom (n, k + 1) + binom (n, k)) :
    ∀ n k, binom (n, k) = n.choose k
  | n, 0 => (clauses.1 n).trans n.choose_zero_right.symm
  | 0, k + 1 => clauses.2.1 k
  | n + 1, k + 1 => by
    rw [clauses.2.2, binomial clauses n, binomial clauses n, Nat.choose_succ_succ, Nat.add_comm]

end Holport.NumberTheory
