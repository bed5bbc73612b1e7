import Mathlib.Data.Set.Prod
import Mathlib.Order.Interval.Set.Defs
import Mathlib.Order.SetNotation

/-! HOL's sets are Mathlib's. -/

namespace Holport

instance {α : Type} : Nonempty (Set α) := ⟨∅⟩

end Holport
