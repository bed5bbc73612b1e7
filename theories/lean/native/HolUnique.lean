import HOL.HolBasics

/-! Unique existence, as Mathlib writes it. -/

namespace Holport

macro "∃! " x:ident " : " type:term ", " body:term : term => `(Hol.ExistsUnique fun $x : $type => $body)

end Holport
