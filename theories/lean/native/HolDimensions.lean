/-! HOL Light counts the components of a vector with a type. -/

namespace Holport

/-- A type that is not empty, whose size is the dimension. -/
structure Dim where
  index : Type
  [nonempty : Nonempty index]

attribute [instance] Dim.nonempty

instance : CoeSort Dim Type := ⟨Dim.index⟩

unif_hint (α : Type) [Nonempty α] (N : Dim) where N ≟ Dim.mk α ⊢ N.index ≟ α

end Holport
