import HOL.HolDeclarations

/-! HOL Light's characters are bytes. -/

namespace Holport

/-- The most significant bit comes first. -/
def byte (b7 b6 b5 b4 b3 b2 b1 b0 : Bool) : UInt8 :=
  .ofNat ([b7, b6, b5, b4, b3, b2, b1, b0].foldl (fun code bit => 2 * code + bit.toNat) 0)

noncomputable def ascii (b7 b6 b5 b4 b3 b2 b1 b0 : Prop) : UInt8 :=
  byte (truthOf b7) (truthOf b6) (truthOf b5) (truthOf b4) (truthOf b3) (truthOf b2) (truthOf b1) (truthOf b0)

/-- The bytes of a string, one for each character. -/
def bytes (text : String) : List UInt8 := text.toList.map Char.toUInt8

def Bytes.apart {α : Type} (f : Bool → Bool → Bool → Bool → Bool → Bool → Bool → Bool → α) (c : UInt8) : α :=
  let bit := c.toNat.testBit
  f (bit 7) (bit 6) (bit 5) (bit 4) (bit 3) (bit 2) (bit 1) (bit 0)

theorem Bytes.induction (P : UInt8 → Prop) (all : ∀ a b c d e f g h, P (ascii a b c d e f g h)) (c : UInt8) : P c := by
  have whole : ∀ n : Fin 256, apart byte (.ofNat n) = .ofNat n := by decide +kernel
  have := whole ⟨c.toNat, c.toNat_lt⟩
  have holds : apart (fun a b c d e f g h => P (byte a b c d e f g h)) c := by
    simpa [apart, ascii, truthOf] using all (c.toNat.testBit 7) (c.toNat.testBit 6) (c.toNat.testBit 5) (c.toNat.testBit 4)
      (c.toNat.testBit 3) (c.toNat.testBit 2) (c.toNat.testBit 1) (c.toNat.testBit 0)
  rw [UInt8.ofNat_toNat] at this
  exact this ▸ holds

theorem Bytes.recursion {α : Type} (r : Prop → Prop → Prop → Prop → Prop → Prop → Prop → Prop → α) :
    ∃ fn : UInt8 → α, ∀ a b c d e f g h, fn (ascii a b c d e f g h) = r a b c d e f g h := by
  refine ⟨apart fun a b c d e f g h => r a b c d e f g h, fun a b c d e f g h => ?_⟩
  have back : ∀ a b c d e f g h, apart (fun a b c d e f g h => [a, b, c, d, e, f, g, h]) (byte a b c d e f g h) = [a, b, c, d, e, f, g, h] := by
    decide +kernel
  have := back (truthOf a) (truthOf b) (truthOf c) (truthOf d) (truthOf e) (truthOf f) (truthOf g) (truthOf h)
  simp only [apart, List.cons.injEq] at this
  simp only [apart, ascii, this]
  simp [truthOf]

end Holport
