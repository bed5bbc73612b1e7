import HOL.HolConvexity
import Mathlib.Analysis.Convex.Measure
import Mathlib.MeasureTheory.Function.StronglyMeasurable.AEStronglyMeasurable
import Mathlib.MeasureTheory.Measure.Haar.InnerProductSpace
import Mathlib.MeasureTheory.Measure.Real

/-! HOL Light's measure is Mathlib's volume, since both are regular, invariant under translation, and 1 on the unit cube. -/

namespace Holport.Measures

open Set MeasureTheory Module
open scoped Coordinates

variable {E : Type*} [NormedAddCommGroup E] [InnerProductSpace ℝ E] [Coordinates E]

def box (a b : E) : Set E := {x | ∀ i, 1 ≤ i → i ≤ finrank ℝ E → coord a i ≤ coord x i ∧ coord x i ≤ coord b i}

theorem mem_box {a b x : E} : x ∈ box a b ↔ ∀ k, Coordinates.basis.repr x k ∈ Icc (Coordinates.basis.repr a k) (Coordinates.basis.repr b k) := by
  simp only [box, mem_setOf_eq, Coordinates.forall_number, coord_succ, mem_Icc]

theorem box_compact (a b : E) : IsCompact (box a b) := by
  convert Coordinates.basis.toBasis.equivFunL.toHomeomorph.isCompact_preimage.2
    (isCompact_univ_pi fun k => isCompact_Icc (a := Coordinates.basis.repr a k) (b := Coordinates.basis.repr b k))
  exact Set.ext fun x => mem_box.trans (by simp [-pi_univ_Icc])

theorem mem_cube {a b : ℝ} {x : E} :
    x ∈ box (ofCoords fun _ => a) (ofCoords fun _ => b) ↔ ∀ k, Coordinates.basis.repr x k ∈ Icc a b := by
  simp [mem_box, ofCoords]

theorem unit_cube : ((Coordinates.basis (E := E)).toBasis.parallelepiped : Set E) = box 0 (ofCoords fun _ => 1) := by
  ext x
  rw [← ofCoords_eq (g := fun _ => 0) (x := (0 : E)) (by simp), mem_cube, Basis.coe_parallelepiped, parallelepiped_basis_eq]
  simp

variable [MeasurableSpace E] [BorelSpace E]

def HasVolume {E : Type*} [MeasureSpace E] (s : Set E) (m : ℝ) : Prop := volume s = .ofReal m ∧ 0 ≤ m

theorem real {s : Set E} {m : ℝ} (h : HasVolume s m) : m = volume.real s := by simp [Measure.real, h.1, h.2]

variable {M : Set E → Prop} {size : Set E → ℝ} (compact : ∀ s, IsCompact s → M s)
include compact

theorem measure {content : Set E → ℝ} {closed opened : E → E → Set E}
    (inner : ∀ s e, M s → 0 < e → ∃ t, IsCompact t ∧ t ⊆ s ∧ M t ∧ size s < size t + e)
    (outer : ∀ s e, M s → 0 < e → ∃ t, IsOpen t ∧ s ⊆ t ∧ M t ∧ size t < size s + e)
    (nonnegative : ∀ s, M s → 0 ≤ size s) (monotone : ∀ s t, M s → M t → s ⊆ t → size s ≤ size t)
    (union : ∀ s t, M s → M t → size (s ∪ t) ≤ size s + size t)
    (disjoint : ∀ s t, M s → M t → Disjoint s t → size (s ∪ t) = size s + size t)
    (moved : ∀ a s, size ((a + ·) '' s) = size s)
    (boxes : (∀ a b, size (closed a b) = content (closed a b)) ∧ ∀ a b, size (opened a b) = content (closed a b))
    (unit : content (closed 0 (ofCoords fun _ => 1)) = 1) (defined : closed = box) (s : Set E) (member : M s) :
    HasVolume s (size s) ↔ True := by
  let C : Content E :=
    { toFun K := ⟨size K, nonnegative _ (compact _ K.2)⟩
      mono' K L := monotone _ _ (compact _ K.2) (compact _ L.2)
      sup_disjoint' K L apart _ _ := NNReal.eq (disjoint _ _ (compact _ K.2) (compact _ L.2) apart)
      sup_le' K L := union _ _ (compact _ K.2) (compact _ L.2) }
  have value (K) : C K = .ofReal (size K) := (ENNReal.ofReal_eq_coe_nnreal (nonnegative _ (compact _ K.2))).symm
  have agrees (s) (member : M s) : C.outerMeasure s = .ofReal (size s) := by
    refine le_antisymm (ENNReal.le_of_forall_pos_le_add fun e positive _ => ?_) (ENNReal.le_of_forall_pos_le_add fun e positive _ => ?_)
    · obtain ⟨t, isOpen, inside, known, close⟩ := outer s e member positive
      refine (measure_mono inside).trans ((C.outerMeasure_of_isOpen t isOpen).trans_le (iSup₂_le fun K within => ?_))
      grw [value, monotone K t (compact _ K.2) known within, close.le, ENNReal.ofReal_add_le, ENNReal.ofReal_coe_nnreal]
    · obtain ⟨t, isCompact, inside, -, close⟩ := inner s e member positive
      grw [close.le, ENNReal.ofReal_add_le, ENNReal.ofReal_coe_nnreal, ← measure_mono inside]
      exact add_le_add_left ((value ⟨t, isCompact⟩).symm.trans_le (C.le_outerMeasure_compacts _)) _
  have : C.measure.IsAddLeftInvariant := (forall_measure_preimage_add_iff _).1 fun a t measurable => by
    rw [C.measure_apply measurable, C.measure_apply (measurable_const_add a measurable)]
    exact C.is_add_left_invariant_outerMeasure (fun a K => by rw [value, value]; exact congrArg _ (moved a K)) a t
  have cube := box_compact (0 : E) (ofCoords fun _ => 1)
  have scaled : C.measure = volume := by
    rw [← (Coordinates.basis (E := E)).addHaar_eq_volume, eq_comm, Basis.addHaar_eq_iff, unit_cube,
      C.measure_apply cube.measurableSet, agrees _ (compact _ cube), ← defined, boxes.1, unit, ENNReal.ofReal_one]
  refine iff_true_intro ⟨le_antisymm ?_ ?_, nonnegative s member⟩
  · refine ENNReal.le_of_forall_pos_le_add fun e positive _ => ?_
    obtain ⟨t, isOpen, inside, known, close⟩ := outer s e member positive
    grw [measure_mono inside, ← scaled, C.measure_apply isOpen.measurableSet, agrees t known, close.le, ENNReal.ofReal_add_le,
      ENNReal.ofReal_coe_nnreal]
  · rw [← agrees s member, ← scaled]
    exact le_toMeasure_apply _ _ s

theorem measurable (agrees : ∀ s, M s → (HasVolume s (size s) ↔ True))
    (inner : ∀ s e, M s → 0 < e → ∃ t, IsCompact t ∧ t ⊆ s ∧ M t ∧ size s < size t + e)
    (bounded : ∀ s, Bornology.IsBounded s → IsOpen s → M s)
    (nested : ∀ (s : ℕ → Set E) B, (∀ n, M (s n)) → (∀ n, size (s n) ≤ B) → (∀ n, s n ⊆ s (n + 1)) → M (⋃₀ (s '' univ)))
    (squeezed : ∀ s, M s ↔ ∀ e, 0 < e → ∃ t u, t ⊆ s ∧ s ⊆ u ∧ M t ∧ M u ∧ |size t - size u| < e) (s : Set E) :
    M s ↔ NullMeasurableSet s ∧ volume s < ⊤ := by
  simp only [iff_true] at agrees
  have real (s) (member : M s) := real (agrees s member)
  have finite (s) (member : M s) : volume s ≠ ⊤ := by simp [(agrees s member).1]
  refine ⟨fun member => ⟨?_, (finite s member).lt_top⟩, fun ⟨measurable, small⟩ => (squeezed s).2 fun e positive => ?_⟩
  · choose t isCompact inside known close using fun n : ℕ => inner s (1 / (n + 1)) member (by positivity)
    have union : MeasurableSet (⋃ n, t n) := .iUnion fun n => (isCompact n).measurableSet
    have smaller := measure_ne_top_of_subset (iUnion_subset inside) (finite s member)
    refine union.nullMeasurableSet.congr (ae_eq_of_subset_of_measure_ge (iUnion_subset inside) ?_ union.nullMeasurableSet (finite s member))
    refine (ENNReal.toReal_le_toReal (finite s member) smaller).1 (le_of_forall_pos_le_add fun e positive => ?_)
    obtain ⟨n, tiny⟩ := exists_nat_one_div_lt positive
    have := measureReal_mono (subset_iUnion t n) smaller
    change volume.real s ≤ volume.real _ + e
    linarith [close n, real s member, real _ (known n)]
  have half : ENNReal.ofReal (e / 2) ≠ 0 := by simpa
  obtain ⟨b, within, borel, same⟩ := measurable.exists_measurable_subset_ae_eq
  obtain ⟨t, inside, isCompact, lower⟩ := borel.exists_isCompact_lt_add ((measure_congr same).trans_lt small).ne half
  obtain ⟨u, around, isOpen, upper⟩ := s.exists_isOpen_lt_add small.ne half
  have known : M u := by
    have part (n : ℕ) : M (u ∩ Metric.ball 0 n) := bounded _ (Metric.isBounded_ball.subset inter_subset_right) (isOpen.inter Metric.isOpen_ball)
    simpa [← inter_iUnion, Metric.iUnion_ball_nat] using nested _ (volume.real u) part
      (fun n => (real _ (part n)).trans_le (measureReal_mono inter_subset_left upper.ne_top)) fun n => by gcongr; simp
  refine ⟨t, u, inside.trans within, around, compact t isCompact, known, ?_⟩
  have order := measureReal_mono ((inside.trans within).trans around) upper.ne_top
  rw [← real t (compact t isCompact), ← real u known] at order
  have gap := upper.trans_le (add_le_add_left ((measure_congr same).symm.trans_le lower.le) _)
  rw [add_assoc, ← ENNReal.ofReal_add (by positivity) (by positivity), add_halves, (agrees u known).1, (agrees t (compact t isCompact)).1,
    ← ENNReal.ofReal_add (agrees t (compact t isCompact)).2 positive.le, ENNReal.ofReal_lt_ofReal_iff'] at gap
  rw [abs_lt]
  constructor <;> linarith [gap.1]

omit compact

theorem null (s : Set E) : NullMeasurableSet s ∧ volume s < ⊤ ∧ volume.real s = 0 ↔ volume s = 0 :=
  ⟨fun h => (measureReal_eq_zero_iff h.2.1.ne).1 h.2.2, fun h => ⟨.of_null h, by simp [Measure.real, h]⟩⟩

theorem locally (s : Set E) : (∀ a b : E, NullMeasurableSet (s ∩ box a b) ∧ volume (s ∩ box a b) < ⊤) ↔ NullMeasurableSet s := by
  refine ⟨fun h => ?_, fun h a b => ⟨h.inter (box_compact a b).measurableSet.nullMeasurableSet,
    (measure_mono inter_subset_right).trans_lt (box_compact a b).measure_lt_top⟩⟩
  convert NullMeasurableSet.iUnion fun n : ℕ => (h (ofCoords fun _ => -n) (ofCoords fun _ => n)).1
  refine Set.ext fun x => ⟨fun member => mem_iUnion.2 ⟨⌈‖x‖⌉₊, member, mem_cube.2 fun k => abs_le.1 ?_⟩, by simp +contextual⟩
  exact (PiLp.norm_apply_le (Coordinates.basis.repr x) k).trans (by simpa using Nat.le_ceil _)

theorem function {F : Type*} [NormedAddCommGroup F] [SecondCountableTopology F] (f : E → F) :
    (∀ t, IsOpen t → NullMeasurableSet {x | f x ∈ t}) ↔ AEStronglyMeasurable f := by
  borelize F
  rw [aestronglyMeasurable_iff_aemeasurable]
  exact ⟨fun h => NullMeasurable.aemeasurable (measurable_of_isOpen (δ := NullMeasurableSpace E volume) h),
    fun h _ isOpen => h.nullMeasurable isOpen.measurableSet⟩

end Holport.Measures
