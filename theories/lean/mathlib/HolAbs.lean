import Mathlib.Algebra.Order.Group.Unbundled.Int

/-! The absolute value of an integer is Mathlib's. -/

namespace Holport

theorem abs_eq_natAbs (x : Int) : |x| = x.natAbs := Int.abs_eq_natAbs x

end Holport
