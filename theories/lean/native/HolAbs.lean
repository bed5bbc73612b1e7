/-! The absolute value, as Mathlib writes it. -/

namespace Holport

class Abs (α : Type) where
  abs : α → α

macro:max atomic("|" noWs) x:term noWs "|" : term => `(Abs.abs $x)

instance : Abs Int := ⟨fun x => x.natAbs⟩

theorem abs_eq_natAbs (x : Int) : |x| = x.natAbs := rfl

end Holport
