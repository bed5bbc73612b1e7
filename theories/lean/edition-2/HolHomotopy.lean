import HOL.HolEuclidean
import Mathlib.AlgebraicTopology.FundamentalGroupoid.SimplyConnected

/-! HOL Light's homotopies are total functions on a space, and Mathlib's are bundled maps on subtypes. -/

namespace Holport

open Set unitInterval

variable {E : Type*} [NormedAddCommGroup E]

/-- Wherever a copy of the set is relatively closed in a space of one dimension more, it is a retract. -/
def IsAbsoluteRetract (s : Set E) : Prop :=
  ∀ u c : Set (WithLp 2 (E × ℝ)), Nonempty (s ≃ₜ c) → c ⊆ u → IsClosed (Subtype.val ⁻¹' c : Set u) →
    ∃ r, c ⊆ u ∧ ContinuousOn r u ∧ r '' u ⊆ c ∧ ∀ x ∈ c, r x = x

/-- Wherever a copy of the set is relatively closed in a space of one dimension more, it is a retract of a neighbourhood. -/
def IsAbsoluteNeighborhoodRetract (s : Set E) : Prop :=
  ∀ u c : Set (WithLp 2 (E × ℝ)), Nonempty (s ≃ₜ c) → c ⊆ u → IsClosed (Subtype.val ⁻¹' c : Set u) →
    ∃ t, (t ⊆ u ∧ IsOpen (Subtype.val ⁻¹' t : Set u)) ∧ ∃ r, c ⊆ t ∧ ContinuousOn r t ∧ r '' t ⊆ c ∧ ∀ x ∈ c, r x = x

namespace Homotopy

theorem contractible (s : Set E) :
    (∃ (a : E) (h : ℝ × E → E), ContinuousOn h (Icc 0 1 ×ˢ s) ∧ MapsTo h (Icc 0 1 ×ˢ s) s ∧
      (∀ x, h (0, x) = x) ∧ (∀ x, h (1, x) = a) ∧ ∀ u ∈ Icc (0 : ℝ) 1, True) ↔ s = ∅ ∨ ContractibleSpace s := by
  classical
  rw [contractible_iff_id_nullhomotopic]
  constructor
  · rintro ⟨a, h, continuous, maps, start, finish, -⟩
    refine s.eq_empty_or_nonempty.imp_right fun ⟨x, member⟩ => ⟨⟨a, finish x ▸ maps ⟨by simp, member⟩⟩, ⟨?_⟩⟩
    exact ⟨⟨fun p => ⟨h (p.1, p.2), maps ⟨p.1.2, p.2.2⟩⟩, (continuous.comp_continuous (by fun_prop) fun p => ⟨p.1.2, p.2.2⟩).subtype_mk _⟩,
      fun x => Subtype.ext (start x), fun x => Subtype.ext (finish x)⟩
  rintro (rfl | ⟨a, ⟨H⟩⟩)
  · exact ⟨0, fun p => if p.1 = 0 then p.2 else 0, by simp⟩
  refine ⟨a, fun p => if h : p.2 ∈ s then H (projIcc 0 1 zero_le_one p.1, ⟨p.2, h⟩) else if p.1 = 0 then p.2 else a,
    ?_, fun p h => by simp [h.2], by simp, by simp, by simp⟩
  refine continuousOn_iff_continuous_restrict.2 (Continuous.congr (f := fun p : ↥(Icc (0 : ℝ) 1 ×ˢ s) =>
    (H (projIcc 0 1 zero_le_one p.1.1, ⟨p.1.2, p.2.2⟩) : E)) ?_ ?_)
  · fun_prop
  · exact fun p => by simp [p.2.2]

/-- HOL Light's `homotopic_paths s p q`. -/
def Paths (s : Set E) (p q : ℝ → E) : Prop :=
  ∃ h : WithLp 2 (ℝ × ℝ) → E, ContinuousOn h (pastedSets (Icc 0 1) (Icc 0 1)) ∧ h '' pastedSets (Icc 0 1) (Icc 0 1) ⊆ s ∧
    (∀ x ∈ Icc (0 : ℝ) 1, h (.toLp 2 (0, x)) = p x) ∧ (∀ x ∈ Icc (0 : ℝ) 1, h (.toLp 2 (1, x)) = q x) ∧
    ∀ t ∈ Icc (0 : ℝ) 1, h (.toLp 2 (t, 0)) = p 0 ∧ h (.toLp 2 (t, 1)) = p 1

theorem paths {s : Set E} {x y : s} (P Q : Path x y) {p q : ℝ → E} (first : ∀ t : I, p t = P t) (second : ∀ t : I, q t = Q t) :
    Paths s p q ↔ P.Homotopic Q := by
  have start : p 0 = x := by simpa using first 0
  have finish : p 1 = y := by simpa using first 1
  constructor
  · rintro ⟨h, continuous, inside, bottom, top, ends⟩
    refine ⟨⟨⟨fun u => ⟨h (.toLp 2 (u.1, u.2)), inside ⟨_, ⟨u.1.2, u.2.2⟩, rfl⟩⟩,
      (continuous.comp_continuous (by fun_prop) fun u => ⟨u.1.2, u.2.2⟩).subtype_mk _⟩,
      fun t => Subtype.ext ((bottom t t.2).trans (first t)), fun t => Subtype.ext ((top t t.2).trans (second t))⟩, ?_⟩
    rintro t _ (rfl | rfl)
    exacts [Subtype.ext ((ends t t.2).1.trans (first 0)), Subtype.ext ((ends t t.2).2.trans (first 1))]
  · rintro ⟨H⟩
    refine ⟨fun u => H (projIcc 0 1 zero_le_one u.fst, projIcc 0 1 zero_le_one u.snd), Continuous.continuousOn (by fun_prop),
      image_subset_iff.2 fun _ _ => Subtype.prop _, fun t h => ?_, fun t h => ?_, by simp [start, finish]⟩
    · simp [projIcc_of_mem _ h, first ⟨t, h⟩]
    · simp [projIcc_of_mem _ h, second ⟨t, h⟩]

theorem simply_connected (s : Set E) :
    ((s = ∅ ∨ IsPathConnected s) ∧ ∀ p q : ℝ → E, ContinuousOn p (Icc 0 1) → p '' Icc 0 1 ⊆ s → ContinuousOn q (Icc 0 1) →
      q '' Icc 0 1 ⊆ s → q 0 = p 0 → q 1 = p 1 → Paths s p q) ↔ s = ∅ ∨ IsSimplyConnected s := by
  rcases eq_or_ne s ∅ with rfl | some
  · simp [Icc_eq_empty_iff]
  rw [or_iff_right some, or_iff_right some, IsSimplyConnected, simply_connected_iff_paths_homotopic', isPathConnected_iff_pathConnectedSpace]
  refine and_congr_right' ⟨fun h x y P Q => ?_, fun h p q first inside second within start finish => ?_⟩
  · exact (paths P Q (by simp) (by simp)).1 (h (P.extend ·) (Q.extend ·) (by fun_prop) (image_subset_iff.2 fun _ _ => Subtype.prop _)
      (by fun_prop) (image_subset_iff.2 fun _ _ => Subtype.prop _) (by simp) (by simp))
  let P : Path (⟨p 0, inside ⟨0, by simp, rfl⟩⟩ : s) ⟨p 1, inside ⟨1, by simp, rfl⟩⟩ :=
    ⟨⟨fun t => ⟨p t, inside ⟨t, t.2, rfl⟩⟩, first.restrict.subtype_mk _⟩, rfl, rfl⟩
  exact (paths P ⟨⟨fun t => ⟨q t, within ⟨t, t.2, rfl⟩⟩, second.restrict.subtype_mk _⟩, Subtype.ext start, Subtype.ext finish⟩
    (fun _ => rfl) fun _ => rfl).2 (h _ _)

end Homotopy

end Holport
