import HOL.HolBasics

/-! HOL chooses a function that agrees with a pattern. That function is `Function.uncurry` of the body. -/

namespace Holport

macro "hol_pattern" : tactic => `(tactic| (
  intros
  refine (Hol.Fact.eq_epsilon _ _ (by intros; rfl) fun f agrees => funext fun p => ?_).symm
  exact (by apply agrees : f p = _).symm))

end Holport
