import HOL.HolAbs
import HOL.HolNaturalLemmas

/-! Proves the lemmas about the integers that the provers use. -/

namespace Holport

theorem tightened {g e r q : Int} (hg : 0 < g) (he : 0 < e) (sum : r + e = g) (h : 0 ≤ g * q + r) : 0 ≤ q := by
  have : 0 < g * (q + 1) := by grind
  have := Int.pos_of_mul_pos_right this hg
  omega

macro "hol_integer_lemma" : tactic => `(tactic| (
  intros
  subst_vars
  all_goals try simp only [abs_eq_natAbs, Hol.bit0, Hol.bit1]
  all_goals hol_computably
  all_goals first
    | omega
    | exact Int.mul_nonneg (by omega) (by omega)
    | exact Int.mul_pos (by omega) (by omega)
    | exact (Int.mul_ediv_add_emod _ _).symm
    | exact Int.emod_nonneg _ (by assumption)
    | exact Int.emod_lt _ (by assumption)
    | exact Int.natCast_mul _ _ |>.symm
    | exact tightened (by assumption) (by assumption) rfl (by assumption)
    | grind))

end Holport
