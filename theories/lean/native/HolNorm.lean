/-! The norm, as Mathlib writes it. -/

namespace Holport

class Norm (α : Type) (β : outParam Type) where
  norm : α → β

notation "‖" x "‖" => Norm.norm x

end Holport
