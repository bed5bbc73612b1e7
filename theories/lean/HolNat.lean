import HOL.HolBasics

/-! What the standard mapping of the natural numbers needs. -/

set_option linter.unusedVariables false
attribute [local instance high] Classical.propDecidable

namespace Hol

/-- A binary digit of one of HOL's numerals. On a literal it computes to a literal. -/
def bit0 (n : Nat) : Nat := Nat.mul 2 n

def bit1 (n : Nat) : Nat := Nat.succ (Nat.mul 2 n)

def Even (n : Nat) : Prop := ∃ k : Nat, n = 2 * k

def Odd (n : Nat) : Prop := ∃ k : Nat, n = 2 * k + 1

noncomputable def factorial (n : Nat) : Nat := @Nat.rec (fun _ => Nat) 1 (fun k rest => Nat.succ k * rest) n

namespace Fact

theorem succ_eq (m n : Nat) : Nat.succ m = Nat.succ n ↔ m = n :=
  ⟨fun h => congrArg Nat.pred h, fun h => congrArg Nat.succ h⟩

theorem induction (P : Nat → Prop) (h : P 0 ∧ ∀ n, P n → P (Nat.succ n)) (n : Nat) : P n :=
  @Nat.rec P h.left h.right n

theorem pow_succ (m n : Nat) : m ^ Nat.succ n = m * m ^ n := Nat.mul_comm (m ^ n) m

/-! ## Order -/

theorem le_zero (m : Nat) : m ≤ 0 ↔ m = 0 :=
  ⟨fun h => Nat.le_antisymm h (Nat.zero_le m), fun h => transport (fun n => m ≤ n) h Nat.le.refl⟩

theorem le_succ (m n : Nat) : m ≤ Nat.succ n ↔ m = Nat.succ n ∨ m ≤ n :=
  ⟨fun h => (Nat.eq_or_lt_of_le h).elim Or.inl fun below => Or.inr (Nat.le_of_succ_le_succ below),
   fun h => h.elim (fun same => transport (fun n => m ≤ n) same Nat.le.refl) fun below => Nat.le.step below⟩

theorem lt_zero (m : Nat) : m < 0 ↔ False := iff_false (Nat.not_lt_zero m)

theorem lt_succ (m n : Nat) : m < Nat.succ n ↔ m = n ∨ m < n :=
  ⟨fun h => Nat.eq_or_lt_of_le (Nat.le_of_succ_le_succ h),
   fun h => (le_succ (Nat.succ m) n).mpr (h.elim (fun same => Or.inl (congrArg Nat.succ same)) Or.inr)⟩

theorem le_of_not_le (m n : Nat) (h : ¬m ≤ n) : n ≤ m := (Nat.le_total m n).elim (fun k => absurd k h) fun k => k

theorem maximum (m n : Nat) : max m n = if m ≤ n then n else m :=
  branches (fun k => max m n = k) (m ≤ n) n m Nat.max_eq_right fun h => Nat.max_eq_left (le_of_not_le m n h)

theorem minimum (m n : Nat) : min m n = if m ≤ n then m else n :=
  branches (fun k => min m n = k) (m ≤ n) m n Nat.min_eq_left fun h => Nat.min_eq_right (le_of_not_le m n h)

/-! ## Division -/

theorem div_mul_add_mod (m n : Nat) : m / n * n + m % n = m :=
  (congrArg (fun k => k + m % n) (Nat.mul_comm (m / n) n)).trans (Nat.div_add_mod m n)

theorem mod_lt (m n : Nat) (h : ¬n = 0) : m % n < n :=
  Nat.mod_lt m ((Nat.eq_or_lt_of_le (Nat.zero_le n)).elim (fun zero => absurd zero.symm h) fun positive => positive)

theorem division (m n : Nat) : if n = 0 then m / n = 0 ∧ m % n = m else m = m / n * n + m % n ∧ m % n < n :=
  branches (fun p => p) (n = 0) (m / n = 0 ∧ m % n = m) (m = m / n * n + m % n ∧ m % n < n)
    (fun h => transport (fun n => m / n = 0 ∧ m % n = m) h.symm ⟨Nat.div_zero m, Nat.mod_zero m⟩)
    (fun h => ⟨(div_mul_add_mod m n).symm, mod_lt m n h⟩)

theorem divides (m n : Nat) : m ∣ n ↔ ∃ k : Nat, k * m = n :=
  ⟨fun h => Exists.elim h fun k same => ⟨k, (Nat.mul_comm k m).trans same.symm⟩,
   fun h => h.elim fun k same => ⟨k, same.symm.trans (Nat.mul_comm k m)⟩⟩

/-! ## Parity -/

theorem even_zero : Even 0 := ⟨0, rfl⟩

theorem not_odd_zero : ¬Odd 0 := fun h => Exists.elim h fun k same => Nat.succ_ne_zero (2 * k) same.symm

theorem odd_succ_iff_even (n : Nat) : Odd (Nat.succ n) ↔ Even n :=
  ⟨fun h => Exists.elim h fun k same => ⟨k, congrArg Nat.pred same⟩,
   fun h => Exists.elim h fun k same => ⟨k, congrArg Nat.succ same⟩⟩

theorem even_succ_iff_odd (n : Nat) : Even (Nat.succ n) ↔ Odd n :=
  ⟨fun h => Exists.elim h fun k => @Nat.rec (fun k => Nat.succ n = 2 * k → Odd n)
     (fun same => absurd same (Nat.succ_ne_zero n)) (fun k _ same => ⟨k, congrArg Nat.pred same⟩) k,
   fun h => Exists.elim h fun k same => ⟨Nat.succ k, @congrArg Nat Nat n (2 * k + 1) Nat.succ same⟩⟩

theorem not_both (n : Nat) : Even n → ¬Odd n :=
  @Nat.rec (fun n => Even n → ¬Odd n) (fun _ => not_odd_zero)
    (fun n ih even odd => ih ((odd_succ_iff_even n).mp odd) ((even_succ_iff_odd n).mp even)) n

theorem even_or_odd (n : Nat) : Even n ∨ Odd n :=
  @Nat.rec (fun n => Even n ∨ Odd n) (Or.inl even_zero)
    (fun n ih => ih.elim (fun h => Or.inr ((odd_succ_iff_even n).mpr h))
      fun h => Or.inl ((even_succ_iff_odd n).mpr h)) n

theorem even_succ (n : Nat) : Even (Nat.succ n) ↔ ¬Even n :=
  ⟨fun h even => not_both n even ((even_succ_iff_odd n).mp h),
   fun h => (even_or_odd n).elim (fun even => absurd even h) (even_succ_iff_odd n).mpr⟩

theorem odd_succ (n : Nat) : Odd (Nat.succ n) ↔ ¬Odd n :=
  ⟨fun h => not_both n ((odd_succ_iff_even n).mp h),
   fun h => (even_or_odd n).elim (odd_succ_iff_even n).mpr fun odd => absurd odd h⟩

end Fact

end Hol
