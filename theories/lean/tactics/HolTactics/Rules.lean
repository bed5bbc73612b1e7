module

/-! What `hol_smt` knows beyond `Int` and equality. A rule has an instance for each term like its pattern. -/

@[expose] public section

namespace HolTactics.Rules

abbrev when {A : Sort u} (_pattern : A) (fact : Prop) : Prop := fact

local macro "rule" : tactic => `(tactic| (unfold when; first | rfl | omega | (simp; done) | grind))

/-! ## `Nat` -/

theorem nat_sign (n : Nat) : when ((n : Int)) (0 ≤ (n : Int)) := by rule
theorem nat_of (n : Nat) : when (Int.ofNat n) (Int.ofNat n = n) := by rule
theorem nat_eq (m n : Nat) : when (m = n) (m = n ↔ (m : Int) = n) := by rule
theorem nat_le (m n : Nat) : when (m ≤ n) (m ≤ n ↔ (m : Int) ≤ n) := by rule
theorem nat_lt (m n : Nat) : when (m < n) (m < n ↔ (m : Int) < n) := by rule
theorem nat_ge (m n : Nat) : when (m ≥ n) (m ≥ n ↔ (m : Int) ≥ n) := by rule
theorem nat_gt (m n : Nat) : when (m > n) (m > n ↔ (m : Int) > n) := by rule
theorem nat_succ (n : Nat) : when (((n.succ : Nat) : Int)) (((n.succ : Nat) : Int) = n + 1) := by rule
theorem nat_zero : when (((Nat.zero : Nat) : Int)) (((Nat.zero : Nat) : Int) = 0) := by rule
theorem nat_add (m n : Nat) : when (((m + n : Nat) : Int)) (((m + n : Nat) : Int) = m + n) := by rule
theorem nat_mul (m n : Nat) : when (((m * n : Nat) : Int)) (((m * n : Nat) : Int) = m * n) := by rule
theorem nat_sub (m n : Nat) : when (((m - n : Nat) : Int)) (((m - n : Nat) : Int) = max 0 ((m : Int) - n)) :=
  by rule
theorem nat_pred (n : Nat) : when (((n.pred : Nat) : Int)) (((n.pred : Nat) : Int) = max 0 ((n : Int) - 1)) :=
  nat_sub n 1
theorem nat_min (m n : Nat) : when (((min m n : Nat) : Int)) (((min m n : Nat) : Int) = min (m : Int) n) := by rule
theorem nat_max (m n : Nat) : when (((max m n : Nat) : Int)) (((max m n : Nat) : Int) = max (m : Int) n) := by rule
theorem nat_div (m n : Nat) : when (((m / n : Nat) : Int)) (((m / n : Nat) : Int) = m / n) := by rule
theorem nat_mod (m n : Nat) : when (((m % n : Nat) : Int)) (((m % n : Nat) : Int) = m % n) := by rule
theorem nat_pow (m n : Nat) : when (((m ^ n : Nat) : Int)) (((m ^ n : Nat) : Int) = (m : Int) ^ n) := by rule
theorem nat_of_int (x : Int) : when (((x.toNat : Nat) : Int)) (((x.toNat : Nat) : Int) = max 0 x) := by rule
theorem nat_abs (x : Int) : when (((x.natAbs : Nat) : Int)) (((x.natAbs : Nat) : Int) = max x (-x)) := by rule
theorem nat_beq (m n : Nat) : when (m == n) ((m == n) = true ↔ m = n) := by rule

/-! ## `Int` -/

theorem int_max (x y : Int) : when (max x y) (x ≤ y ∧ max x y = y ∨ y < x ∧ max x y = x) := by rule
theorem int_min (x y : Int) : when (min x y) (x ≤ y ∧ min x y = x ∨ y < x ∧ min x y = y) := by rule
theorem int_div (x y : Int) : when (x / y) (x = y * (x / y) + x % y) := (Int.mul_ediv_add_emod x y).symm
theorem int_mod (x y : Int) : when (x % y) (x = y * (x / y) + x % y ∧ (y ≠ 0 → 0 ≤ x % y ∧ x % y < y.natAbs)) :=
  ⟨int_div x y, fun nonzero => ⟨Int.emod_nonneg x nonzero, Int.emod_lt x nonzero⟩⟩
theorem int_dvd (x y : Int) : when (y ∣ x) (y ∣ x ↔ x % y = 0) := Int.dvd_iff_emod_eq_zero
theorem nat_dvd (m n : Nat) : when (m ∣ n) (m ∣ n ↔ n % m = 0) := Nat.dvd_iff_mod_eq_zero
theorem int_beq (x y : Int) : when (x == y) ((x == y) = true ↔ x = y) := by rule

/-! ## `Bool` -/

theorem bool_eq (a b : Bool) : when (a = b) (a = b ↔ (a = true ↔ b = true)) := by rule
theorem bool_false : when (false) (¬false = true) := by rule
theorem bool_not (a : Bool) : when (!a) ((!a) = true ↔ ¬a = true) := by rule
theorem bool_and (a b : Bool) : when (a && b) ((a && b) = true ↔ a = true ∧ b = true) := by rule
theorem bool_or (a b : Bool) : when (a || b) ((a || b) = true ↔ a = true ∨ b = true) := by rule
theorem bool_xor (a b : Bool) : when (a ^^ b) ((a ^^ b) = true ↔ ¬a = b) := by rule
theorem bool_beq (a b : Bool) : when (a == b) ((a == b) = true ↔ a = b) := by rule
theorem bool_bne (a b : Bool) : when (a != b) ((a != b) = true ↔ ¬a = b) := by rule
theorem prop_eq (p q : Prop) : when (p = q) (p = q ↔ (p ↔ q)) := by rule

/-! ## Rules that the tactic takes at the goal's own types -/

theorem ite_cases {A : Sort u} (c : Prop) [Decidable c] (x y : A) :
    when (ite c x y) ((c → ite c x y = x) ∧ (¬c → ite c x y = y)) :=
  ⟨(if_pos ·), (if_neg ·)⟩

theorem cond_cases (A : Sort u) (b : Bool) (x y : A) :
    when (cond b x y) ((b = true → cond b x y = x) ∧ (¬b = true → cond b x y = y)) := by
  cases b <;> simp [when]

theorem decide_cases (c : Prop) [Decidable c] : when (decide c) (decide c = true ↔ c) := decide_eq_true_iff

/-- Congruence sees the function of an application only where that is an argument. -/
def apply {A : Sort u} {B : Sort v} (f : A → B) (x : A) : B := f x

theorem applied {A : Sort u} {B : Sort v} (f : A → B) (x : A) : when (f x) (f x = apply f x) := rfl

open Classical in
/-- A value that needs a proof, as one that does not. -/
noncomputable def total {A : Sort u} {p : Prop} (value : p → A) (otherwise : A) : A :=
  if holds : p then value holds else otherwise

theorem total_eq {A : Sort u} {p : Prop} (value : p → A) (otherwise : A) (holds : p) :
    total value otherwise = value holds :=
  dif_pos holds

meta def all : List Lean.Name :=
  [``nat_sign, ``nat_of, ``nat_eq, ``nat_le, ``nat_lt, ``nat_ge, ``nat_gt, ``nat_succ, ``nat_pred, ``nat_zero,
   ``nat_add, ``nat_mul, ``nat_sub, ``nat_min, ``nat_max, ``nat_div, ``nat_mod, ``nat_pow, ``nat_of_int, ``nat_abs,
   ``nat_beq, ``int_max, ``int_min, ``int_div, ``int_mod, ``int_dvd, ``nat_dvd, ``int_beq, ``bool_eq, ``bool_false,
   ``bool_not, ``bool_and, ``bool_or, ``bool_xor, ``bool_beq, ``bool_bne, ``prop_eq]

end HolTactics.Rules
