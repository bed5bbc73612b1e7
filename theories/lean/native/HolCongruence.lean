/-! HOL Light's congruences say that two remainders are the same. -/

namespace Holport.Congruence

theorem integers {congruent : Int → Int → Int → Prop} (defined : ∀ x y n, congruent x y n ↔ ∃ d, x - y = n * d)
    (x y n : Int) : congruent x y n ↔ x % n = y % n :=
  (defined x y n).trans (Int.dvd_iff_emod_eq_zero.trans Int.emod_eq_emod_iff_emod_sub_eq_zero.symm)

theorem naturals {congruent : Nat → Nat → Nat → Prop}
    (defined : ∀ x y n : Nat, congruent x y n ↔ (x : Int) % n = (y : Int) % n) (x y n : Nat) :
    congruent x y n ↔ x % n = y % n :=
  (defined x y n).trans (@Int.ofNat_inj (x % n) (y % n))

end Holport.Congruence
