module

/-! HOL's rules and numbers, under the names that proofs use. -/

@[expose] public section

namespace HolTactics.Private

universe u v

theorem refl (A : Sort u) (a : A) : a = a := rfl
theorem sym (A : Sort u) (a b : A) : a = b → b = a := Eq.symm
theorem tran (A : Sort u) (a b c : A) : a = b → b = c → a = c := Eq.trans
theorem appThm (A : Sort u) (B : Sort v) (f g : A → B) (x y : A) : f = g → x = y → f x = g y := congr
theorem mp (p q : Prop) : p = q → p → q := Eq.mp
theorem mpr (p q : Prop) : q = p → p → q := Eq.mpr
theorem antisym (p q : Prop) (h : p → q) (k : q → p) : p = q := propext ⟨h, k⟩
theorem conj (p q : Prop) : p → q → p ∧ q := And.intro
theorem conj1 (p q : Prop) : p ∧ q → p := And.left
theorem conj2 (p q : Prop) : p ∧ q → q := And.right
theorem disj1 (p q : Prop) : p → p ∨ q := Or.inl
theorem disj2 (p q : Prop) : q → p ∨ q := Or.inr
theorem disjCases (p q r : Prop) : p ∨ q → (p → r) → (q → r) → r := Or.elim
theorem contr (p : Prop) : False → p := False.elim
theorem ascribe (p : Prop) : p → p := id
theorem iffIntro (p q : Prop) : (p → q) → (q → p) → (p ↔ q) := Iff.intro
theorem iffForward (p q : Prop) : (p ↔ q) → p → q := Iff.mp
theorem iffBackward (p q : Prop) : (p ↔ q) → q → p := Iff.mpr

abbrev num := Nat
abbrev num_zero : Nat := 0
abbrev num_add (m n : Nat) := m + n
abbrev num_mul (m n : Nat) := m * n
abbrev SUC (n : Nat) := n + 1
abbrev BIT0 (n : Nat) := 2 * n
abbrev BIT1 (n : Nat) := 2 * n + 1
abbrev NUMERAL (n : Nat) := n

abbrev int := Int
abbrev int_of_num (n : Nat) : Int := n
abbrev int_add (x y : Int) := x + y
abbrev int_sub (x y : Int) := x - y
abbrev int_mul (x y : Int) := x * y
abbrev int_neg (x : Int) := -x
abbrev int_le (x y : Int) := x ≤ y
abbrev int_lt (x y : Int) := x < y
abbrev int_ge (x y : Int) := x ≥ y
abbrev int_gt (x y : Int) := x > y

theorem tightened {e r q : Int} (bound : 0 ≤ (r + e) * q + r) (size : 0 < r + e) (excess : 0 < e) : 0 ≤ q :=
  Int.le_of_lt_add_one (Int.pos_of_mul_pos_right (by grind) size)

scoped macro "prove_logic" : tactic => `(tactic| exact @Classical.byContradiction)

scoped macro "prove_int" : tactic => `(tactic| (
  dsimp only [num, int, num_zero, num_add, num_mul, SUC, BIT0, BIT1, NUMERAL, int_of_num, int_add, int_sub, int_mul,
    int_neg, int_le, int_lt, int_ge, int_gt]
  all_goals intros
  all_goals subst_vars
  all_goals first
    | omega
    | exact Int.mul_nonneg (by omega) (by omega)
    | exact Int.mul_pos (by omega) (by omega)
    | exact tightened (by assumption) (by assumption) (by assumption)
    | grind))

scoped macro "prove_num" : tactic => `(tactic| prove_int)

end HolTactics.Private
