import HOL.HolSpaces

/-! What holds where a type is empty. -/

namespace Holport

theorem Empty.is {α : Type*} : (¬∃ _ : α, True) ↔ IsEmpty α := by simp

/-- Proves a statement whose last premise says that a type has no value. -/
macro "hol_empty" : tactic => `(tactic| (
  intros
  have := Empty.is.1 ‹_›
  first
  | exact iff_true_intro inferInstance
  | exact iff_true_intro (wellFounded_of_isEmpty _)
  | exact Unique.forall_iff
  | exact Unique.exists_iff
  | simp only [eq_iff_true_of_subsingleton]; done
  | simp [this, Set.eq_empty_of_isEmpty, Finset.eq_empty_of_isEmpty, Filter.filter_eq_bot_of_isEmpty, eq_iff_true_of_subsingleton,
      Set.MapsTo, Function.Injective, isPreconnected_empty, continuous_def, IsOpenMap, IsClosedMap, Function.Surjective,
      Function.Bijective, isProperMap_iff_isClosedMap_and_compact_fibers]))

end Holport
