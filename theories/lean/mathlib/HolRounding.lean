import HOL.HolAnalysis

/-! HOL Light's floor and bounds are Mathlib's. -/

namespace Holport.Rounding

theorem floor {f : ℝ → ℝ} (bounds : ∀ x, IsInteger (f x) ∧ f x ≤ x ∧ x < f x + 1) :
    f = fun x => (⌊x⌋ : ℝ) := by
  funext x
  obtain ⟨⟨n, same⟩, between⟩ := bounds x
  rw [same] at between ⊢
  rw [Int.floor_eq_iff.mpr between]

theorem fraction {f : ℝ → ℝ} (parts : ∀ x : ℝ, IsInteger ⌊x⌋ ∧ 0 ≤ f x ∧ f x < 1 ∧ x = ⌊x⌋ + f x) :
    f = Int.fract :=
  funext fun x => eq_sub_of_add_eq' (parts x).2.2.2.symm

theorem least_upper_bound {has : Set ℝ → ℝ → Prop}
    (defined : ∀ s b, has s b ↔ ∀ c, (∀ x, x ∈ s → x ≤ c) ↔ b ≤ c) (s : Set ℝ) (b : ℝ) : has s b ↔ IsLUB s b :=
  (defined s b).trans ((forall_congr' fun _ => Iff.comm).trans isLUB_iff_le_iff.symm)

theorem greatest_lower_bound {has : Set ℝ → ℝ → Prop}
    (defined : ∀ s b, has s b ↔ ∀ c, (∀ x, x ∈ s → c ≤ x) ↔ c ≤ b) (s : Set ℝ) (b : ℝ) : has s b ↔ IsGLB s b :=
  (defined s b).trans ((forall_congr' fun _ => Iff.comm).trans isGLB_iff_le_iff.symm)

theorem supremum {f : Set ℝ → ℝ}
    (least : ∀ s, s ≠ ∅ → (∃ b, ∀ x, x ∈ s → x ≤ b) → (∀ x, x ∈ s → x ≤ f s) ∧ ∀ b, (∀ x, x ∈ s → x ≤ b) → f s ≤ b)
    (s : Set ℝ) (given : s ≠ ∅ ∧ ∃ b, ∀ x, x ∈ s → x ≤ b) : f s = sSup s :=
  (IsLUB.csSup_eq (least s given.1 given.2) (Set.nonempty_iff_ne_empty.mpr given.1)).symm

theorem infimum {f : Set ℝ → ℝ}
    (greatest : ∀ s, s ≠ ∅ → (∃ b, ∀ x, x ∈ s → b ≤ x) → (∀ x, x ∈ s → f s ≤ x) ∧ ∀ b, (∀ x, x ∈ s → b ≤ x) → b ≤ f s)
    (s : Set ℝ) (given : s ≠ ∅ ∧ ∃ b, ∀ x, x ∈ s → b ≤ x) : f s = sInf s :=
  (IsGLB.csInf_eq (greatest s given.1 given.2) (Set.nonempty_iff_ne_empty.mpr given.1)).symm

/-- Proves that a real is positive or not negative, from premises that say as much of another. -/
macro "hol_positive" : tactic => `(tactic| (
  intros
  first
  | linarith
  | simp only [literal_eq, Nat.cast_pos] at *
    first | exact Nat.succ_pos _ | exact Nat.add_pos_left ‹_› _ | exact Nat.mul_pos Nat.two_pos ‹_›))

end Holport.Rounding
