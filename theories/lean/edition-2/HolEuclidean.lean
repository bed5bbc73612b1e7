import HOL.HolLinear
import Mathlib.MeasureTheory.Constructions.BorelSpace.Complex
import Mathlib.Analysis.Normed.Lp.MeasurableSpace
import Mathlib.Topology.MetricSpace.HausdorffDistance

/-! HOL Light's topology of Euclidean space is Mathlib's. -/

attribute [local instance high] Classical.propDecidable

namespace Holport.Euclidean

open Set Filter Topology Metric

variable {E F : Type*} [NormedAddCommGroup E] [NormedAddCommGroup F]

theorem far (s : Set E) : (∃ b : ℝ, ∀ x, ‖x‖ ≥ b → x ∈ s) ↔ s ∈ Bornology.cobounded E := by
  simp [hasBasis_cobounded_norm.mem_iff, subset_def]

theorem diameter {size : Set E → ℝ} (bound : ∀ s x y, Bornology.IsBounded s → x ∈ s → y ∈ s → ‖x - y‖ ≤ size s)
    (least : ∀ d s, s ≠ ∅ ∨ 0 ≤ d → (∀ x y, x ∈ s → y ∈ s → ‖x - y‖ ≤ d) → size s ≤ d)
    (nonnegative : ∀ s, Bornology.IsBounded s → 0 ≤ size s) (s : Set E) (bounded : Bornology.IsBounded s) : size s = diam s := by
  simp only [← dist_eq_norm] at bound least
  exact le_antisymm (least _ s (.inr diam_nonneg) fun _ _ => dist_le_diam_of_mem bounded)
    (diam_le_of_forall_dist_le (nonnegative s bounded) fun x a y b => bound s x y bounded a b)

theorem distance_to_set {a : E} {s : Set E} {gap : ℝ}
    (greatest : ∀ d, d ≤ gap ↔ (∀ x y, x ∈ ({a} : Set E) → y ∈ s → d ≤ dist x y) ∧ (({a} : Set E) = ∅ ∨ s = ∅ → d ≤ 0)) :
    gap = infDist a s := by
  refine eq_of_forall_le_iff fun d => (greatest d).trans ?_
  rcases s.eq_empty_or_nonempty with rfl | some
  · simp
  · simp only [le_infDist some, some.ne_empty, singleton_ne_empty, mem_singleton_iff]
    grind

theorem hausdorff {sup : Set ℝ → ℝ} (unique : ∀ s b, (∀ c, (∀ x ∈ s, x ≤ c) ↔ b ≤ c) → sup s = b) (s t : Set E) :
    (fun ds : Set ℝ => if ds ≠ ∅ ∧ ∃ b, ∀ d ∈ ds, d ≤ b then sup ds else 0) ((infDist · t) '' s ∪ (infDist · s) '' t) =
      hausdorffDist s t := by
  beta_reduce
  set ds := (infDist · t) '' s ∪ (infDist · s) '' t
  have bounds (c) : (∀ d ∈ ds, d ≤ c) ↔ (∀ x ∈ s, infDist x t ≤ c) ∧ ∀ x ∈ t, infDist x s ≤ c := by simp [ds, or_imp, forall_and]
  have nonnegative {c} (some : ds ≠ ∅) (h : ∀ d ∈ ds, d ≤ c) : 0 ≤ c := by
    obtain ⟨d, member⟩ := nonempty_iff_ne_empty.2 some
    exact le_trans (by rcases member with ⟨_, -, rfl⟩ | ⟨_, -, rfl⟩ <;> exact infDist_nonneg) (h d member)
  have below (finite : hausdorffEDist s t ≠ ⊤) : ∀ d ∈ ds, d ≤ hausdorffDist s t :=
    (bounds _).2 ⟨fun x h => infDist_le_hausdorffDist_of_mem h finite,
      fun x h => hausdorffDist_comm (s := t) ▸ infDist_le_hausdorffDist_of_mem h (by rwa [hausdorffEDist_comm])⟩
  split
  next given =>
    obtain ⟨some, b, bound⟩ := given
    refine unique _ _ fun c => ⟨fun h => hausdorffDist_le_of_infDist (nonnegative some h) ((bounds c).1 h).1 ((bounds c).1 h).2,
      fun h d member => le_trans ?_ h⟩
    by_cases both : s.Nonempty ∧ t.Nonempty
    · have near {u : Set E} (some : u.Nonempty) {x} (h : infDist x u ≤ b) : infEDist x u ≤ .ofReal b :=
        ENNReal.ofReal_toReal (infEDist_ne_top (x := x) some) ▸ ENNReal.ofReal_le_ofReal h
      exact below (ne_top_of_le_ne_top ENNReal.ofReal_ne_top (hausdorffEDist_le_of_infEDist
        (fun x h => near both.2 (((bounds b).1 bound).1 x h)) fun x h => near both.1 (((bounds b).1 bound).2 x h))) d member
    · refine (bounds _).2 ?_ d member
      simp only [not_and_or, not_nonempty_iff_eq_empty] at both
      rcases both with rfl | rfl <;> simp
  next otherwise =>
    by_cases finite : hausdorffEDist s t = ⊤
    · simp [hausdorffDist, finite]
    · have empty : ds = ∅ := not_not.1 fun some => otherwise ⟨some, _, below finite⟩
      simp [image_eq_empty.1 (union_empty_iff.1 empty).1]

theorem homeomorphic (s : Set E) (t : Set F) :
    (∃ (f : E → F) (g : F → E), (∀ x ∈ s, g (f x) = x) ∧ f '' s = t ∧ ContinuousOn f s ∧
      (∀ y ∈ t, f (g y) = y) ∧ g '' t = s ∧ ContinuousOn g t) ↔ Nonempty (s ≃ₜ t) := by
  constructor
  · rintro ⟨f, g, left, onto, forward, right, back, backward⟩
    have (there : MapsTo f s t) (again : MapsTo g t s) : s ≃ₜ t :=
      ⟨⟨there.restrict, again.restrict, fun x => Subtype.ext (left x x.2), fun y => Subtype.ext (right y y.2)⟩,
        forward.mapsToRestrict there, backward.mapsToRestrict again⟩
    exact ⟨this (image_subset_iff.1 onto.le) (image_subset_iff.1 back.le)⟩
  · rintro ⟨e⟩
    obtain ⟨f, forward⟩ := Sizes.extend 0 e
    obtain ⟨g, backward⟩ := Sizes.extend 0 e.symm
    have first : s.restrict f = Subtype.val ∘ e := funext forward
    have second : t.restrict g = Subtype.val ∘ e.symm := funext backward
    refine ⟨f, g, fun x h => ?_, ?_, ?_, fun y h => ?_, ?_, ?_⟩
    · simp [forward ⟨x, h⟩, backward]
    · rw [← range_restrict, first, e.surjective.range_comp, Subtype.range_val]
    · rw [continuousOn_iff_continuous_restrict, first]; fun_prop
    · simp [backward ⟨y, h⟩, forward]
    · rw [← range_restrict, second, e.symm.surjective.range_comp, Subtype.range_val]
    · rw [continuousOn_iff_continuous_restrict, second]; fun_prop

theorem homeomorphic_univ {X Y : Type*} [TopologicalSpace X] [TopologicalSpace Y] :
    Nonempty ((univ : Set X) ≃ₜ (univ : Set Y)) ↔ Nonempty (X ≃ₜ Y) :=
  ⟨.map fun e => ((Homeomorph.Set.univ X).symm.trans e).trans (Homeomorph.Set.univ Y),
    .map fun e => ((Homeomorph.Set.univ X).trans e).trans (Homeomorph.Set.univ Y).symm⟩

/-- HOL Light's `locally P s`. -/
def Locally (P : Set E → Prop) (s : Set E) : Prop :=
  ∀ w x, w ⊆ s → IsOpen (Subtype.val ⁻¹' w : Set s) → x ∈ w →
    ∃ u v, (u ⊆ s ∧ IsOpen (Subtype.val ⁻¹' u : Set s)) ∧ P v ∧ x ∈ u ∧ u ⊆ v ∧ v ⊆ w

theorem locally (P : Set E → Prop) (s : Set E) :
    Locally P s ↔ ∀ x : s, ∀ w ∈ 𝓝 x, ∃ v ∈ 𝓝 x, P (Subtype.val '' v) ∧ v ⊆ w := by
  refine ⟨fun h x w near => ?_, fun h w x inside isOpen member => ?_⟩
  · obtain ⟨u, v, ⟨-, isOpen⟩, holds, member, small, inside⟩ :=
      h (Subtype.val '' interior w) x (by simp) (by simp) (by simpa using mem_interior_iff_mem_nhds.2 near)
    refine ⟨Subtype.val ⁻¹' v, mem_of_superset (isOpen.mem_nhds member) fun _ h => small h, ?_,
      fun y h => interior_subset (by simpa using inside h)⟩
    rwa [image_preimage_eq_of_subset (inside.trans (image_subset_range _ _))]
  · obtain ⟨v, near, holds, small⟩ := h ⟨x, inside member⟩ _ (isOpen.mem_nhds member)
    exact ⟨Subtype.val '' interior v, _, by simp, holds, ⟨_, mem_interior_iff_mem_nhds.2 near, rfl⟩,
      image_mono interior_subset, image_subset_iff.2 small⟩

theorem locally_compact (s : Set E) : Locally IsCompact s ↔ LocallyCompactSpace s := by
  simp only [locally, ← Subtype.isCompact_iff, and_comm (a := IsCompact _)]
  exact ⟨.mk, fun h => h.1⟩

theorem locally_connected (s : Set E) : Locally IsPreconnected s ↔ LocallyConnectedSpace s := by
  simp only [locally, IsInducing.subtypeVal.isPreconnected_image, locallyConnectedSpace_iff_connected_subsets]

theorem locally_path_connected (s : Set E) :
    Locally (fun v => v = ∅ ∨ IsPathConnected v) s ↔ LocallyPathConnectedSpace s := by
  refine (locally _ s).trans (Iff.trans (forall_congr' fun x => Iff.trans ?_ hasBasis_self.symm) ⟨.mk, fun h => h.1⟩)
  refine forall₂_congr fun w _ => exists_congr fun v => and_congr_right fun near => ?_
  simp [(Filter.nonempty_of_mem near).ne_empty, IsInducing.subtypeVal.isPathConnected_iff]

theorem borel [MeasurableSpace E] [BorelSpace E] {B : Set E → Prop}
    (rules : (∀ s, IsOpen s → B s) ∧ (∀ s, B s → B (univ \ s)) ∧ ∀ u : Set (Set E), u.Countable → (∀ s ∈ u, B s) → B (⋃₀ u))
    (least : ∀ P : Set E → Prop, (∀ s, IsOpen s → P s) → (∀ s, P s → P (univ \ s)) →
      (∀ u : Set (Set E), u.Countable → (∀ s ∈ u, P s) → P (⋃₀ u)) → ∀ s, B s → P s) (s : Set E) : B s ↔ MeasurableSet s :=
  ⟨least _ (fun _ => IsOpen.measurableSet) (fun _ => MeasurableSet.univ.diff) (fun _ => .sUnion) s,
    MeasurableSet.induction_on_open (C := fun s _ => B s) rules.1 (fun t _ h => compl_eq_univ_sdiff t ▸ rules.2.1 t h)
      (fun f _ _ h => rules.2.2 _ (countable_range f) (forall_mem_range.2 h)) s⟩

end Holport.Euclidean
