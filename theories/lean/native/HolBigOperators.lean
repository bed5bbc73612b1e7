import HOL.HolSet

/-! Sums and products over a set, as Mathlib writes them. -/

namespace Holport

class BigSum (β : Type) where
  sum : {α : Type} → Set α → (α → β) → β

class BigProduct (β : Type) where
  product : {α : Type} → Set α → (α → β) → β

notation "∑ " x:max " ∈ " s ", " body:67 => BigSum.sum s fun x => body
notation "∏ " x:max " ∈ " s ", " body:67 => BigProduct.product s fun x => body

end Holport
