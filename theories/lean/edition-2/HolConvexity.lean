import HOL.HolEuclidean
import Mathlib.Analysis.Convex.Extreme
import Mathlib.Analysis.Convex.Intrinsic

/-! HOL Light's convex and affine sets are Mathlib's. -/

namespace Holport.Convexity

open Set Module

variable {E : Type*} [NormedAddCommGroup E] [NormedSpace ℝ E]

theorem open_segment {a b : E} (apart : a ≠ b) : segment ℝ a b \ {a, b} = openSegment ℝ a b := by
  rw [← insert_endpoints_openSegment]
  ext x
  have := left_mem_openSegment_iff (𝕜 := ℝ) (x := a) (y := b)
  have := right_mem_openSegment_iff (𝕜 := ℝ) (x := a) (y := b)
  grind

theorem affine (s : Set E) :
    (∀ (x y : E) (u v : ℝ), x ∈ s → y ∈ s → u + v = 1 → u • x + v • y ∈ s) ↔ ∃ V : AffineSubspace ℝ E, s = V := by
  constructor
  · refine fun h => ⟨⟨s, fun c x y z a b k => ?_⟩, rfl⟩
    have := h _ _ (1 / 2) (1 / 2) (h x z (2 * c) (1 - 2 * c) a k (by ring)) (h y z (-2 * c) (1 + 2 * c) b k (by ring)) (by norm_num)
    convert this using 1
    simp only [vsub_eq_sub, vadd_eq_add]
    module
  · rintro ⟨V, rfl⟩ x y u v a b sum
    rw [eq_sub_of_add_eq sum, ← AffineMap.lineMap_apply_module]
    exact AffineMap.lineMap_mem v a b

theorem convex_hull (s : Set E) : ⋂₀ {t | Convex ℝ t ∧ s ⊆ t} = convexHull ℝ s := by
  ext x
  simp only [mem_convexHull_iff, mem_sInter, mem_setOf_eq]
  grind

theorem affine_hull (s : Set E) : ⋂₀ {t | (∃ V : AffineSubspace ℝ E, t = V) ∧ s ⊆ t} = affineSpan ℝ s :=
  subset_antisymm (sInter_subset_of_mem ⟨⟨_, rfl⟩, subset_affineSpan ℝ s⟩)
    (subset_sInter (by rintro _ ⟨⟨V, rfl⟩, inside⟩; exact affineSpan_le.2 inside))

theorem dependent (s : Set E) : (∃ x ∈ s, x ∈ affineSpan ℝ (s \ {x})) ↔ ¬AffineIndependent ℝ (Subtype.val : s → E) := by
  refine ⟨fun ⟨x, member, spanned⟩ independent => independent.notMem_affineSpan_sdiff ⟨x, member⟩ univ (by simpa [image_sdiff] using spanned), ?_⟩
  contrapose!
  intro apart
  obtain ⟨t, inside, same, independent⟩ := exists_affineIndependent ℝ E s
  suffices s ⊆ t from subset_antisymm inside this ▸ independent
  intro x member
  by_contra outside
  exact apart x member (affineSpan_mono ℝ (subset_sdiff_singleton inside outside) (same ▸ subset_affineSpan ℝ s member))

theorem dimension {size : Set E → ℤ} (linear : ∀ s : Set E, 0 ∈ affineSpan ℝ s → size s = finrank ℝ (Submodule.span ℝ s))
    (moved : ∀ a s, size ((a + ·) '' s) = size s) (s : Set E) (some : s ≠ ∅) : size s = finrank ℝ (vectorSpan ℝ s) := by
  obtain ⟨a, member⟩ := nonempty_iff_ne_empty.2 some
  rw [← moved (-a), linear ((-a + ·) '' s) (subset_affineSpan ℝ _ ⟨a, member, neg_add_cancel a⟩), vectorSpan_eq_span_vsub_set_right ℝ member,
    show (-a + ·) = (· -ᵥ a) from funext (neg_add_eq_sub a)]

theorem relative_interior (s : Set E) :
    {x | ∃ t : Set E, (t ⊆ affineSpan ℝ s ∧ IsOpen (Subtype.val ⁻¹' t : Set (affineSpan ℝ s))) ∧ x ∈ t ∧ t ⊆ s} =
      intrinsicInterior ℝ s := by
  refine subset_antisymm ?_ fun x member => ⟨intrinsicInterior ℝ s, ⟨?_, ?_⟩, member, intrinsicInterior_subset⟩
  · rintro x ⟨t, ⟨flat, isOpen⟩, member, inside⟩
    exact ⟨⟨x, flat member⟩, interior_maximal (preimage_mono inside) isOpen member, rfl⟩
  · exact intrinsicInterior_subset.trans (subset_affineSpan ℝ s)
  · rw [intrinsicInterior, preimage_image_eq _ Subtype.val_injective]; exact isOpen_interior

theorem between {a b x : E} : x ∈ segment ℝ a b \ {a, b} ↔ x ∈ openSegment ℝ a b ∧ a ≠ b := by
  rcases eq_or_ne a b with rfl | apart
  · simp
  · rw [open_segment apart, and_iff_left apart]

theorem face (s t : Set E) :
    (t ⊆ s ∧ Convex ℝ t ∧ ∀ a b x, a ∈ s → b ∈ s → x ∈ t → x ∈ segment ℝ a b \ {a, b} → a ∈ t ∧ b ∈ t) ↔
      IsExtreme ℝ s t ∧ Convex ℝ t := by
  simp only [between, isExtreme_iff]
  have := openSegment_same ℝ (E := E)
  have := openSegment_symm ℝ (E := E)
  grind

theorem extreme_point (s : Set E) (x : E) :
    (x ∈ s ∧ ∀ a b, a ∈ s → b ∈ s → x ∉ segment ℝ a b \ {a, b}) ↔ x ∈ extremePoints ℝ s := by
  simp only [between, mem_extremePoints]
  have := openSegment_same ℝ (E := E)
  grind

end Holport.Convexity
