import HOL.HolNat

/-! Proves the lemmas about binary numerals that the provers use. -/

namespace Holport

/-- Where facts are stated every proposition is decided classically, and `omega` and `grind` could not compute. -/
macro "hol_computably" : tactic => `(tactic| (
  let _ := @instDecidableOr; let _ := @instDecidableAnd; let _ := @instDecidableNot; let _ := instDecidableEqBool
  let _ := @List.decidableBAll Int; let _ := Int.decEq; let _ := Int.decLe; let _ := Int.decLt
  let _ := Nat.decEq; let _ := Nat.decLe; let _ := Nat.decLt))

macro "hol_natural_lemma" : tactic => `(tactic| (
  intros
  subst_vars
  all_goals try simp only [Hol.bit0, Hol.bit1, Nat.succ_eq_add_one]
  all_goals hol_computably; first | omega | grind))

end Holport
