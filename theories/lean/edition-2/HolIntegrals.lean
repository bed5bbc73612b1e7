import HOL.HolMeasures
import Mathlib.MeasureTheory.Function.LocallyIntegrable
import Mathlib.MeasureTheory.Integral.DominatedConvergence

/-! Where the gauge integral converges absolutely it is Bochner's, since they agree on simple functions and in the limit. -/

attribute [local instance high] Classical.propDecidable

namespace Holport.Integrals

open Set MeasureTheory Filter Topology

variable {E F : Type*} [MeasureSpace E] [NormedAddCommGroup F] [NormedSpace ℝ F]

omit [NormedSpace ℝ F] in
theorem integrable_indicator {f : E → F} {s : Set E} (measurable : NullMeasurableSet s) :
    Integrable (s.indicator f) ↔ IntegrableOn f s := by
  rw [integrable_congr (indicator_ae_eq_of_ae_eq_set measurable.toMeasurable_ae_eq.symm),
    integrable_indicator_iff (measurableSet_toMeasurable _ _), integrableOn_congr_set_ae measurable.toMeasurable_ae_eq]

variable [FiniteDimensional ℝ F] {has : (E → F) → F → Set E → Prop} {hasReal : (E → ℝ) → ℝ → Set E → Prop}
  {exists' : (E → F) → Set E → Prop} {existsReal : (E → ℝ) → Set E → Prop} {value : Set E → (E → F) → F}
  (add : ∀ k l f g s, has f k s → has g l s → has (fun x => f x + g x) (k + l) s)
  (spike : ∀ y f g (s t : Set E), volume s = 0 → (∀ x ∈ t \ s, g x = f x) → has f y t → has g y t)
  (linear : ∀ f y s (h : ℝ → F), hasReal f y s → IsLinearMap ℝ h → has (h ∘ f) (h y) s)
  (sets : ∀ s m, NullMeasurableSet s ∧ volume s < ⊤ ∧ volume.real s = m ↔ hasReal (fun x => if x ∈ s then 1 else 0) m univ)
  (dominated : ∀ (f : ℕ → E → F) g h s, (∀ k, exists' (f k) s) → existsReal h s → (∀ k, ∀ x ∈ s, ‖f k x‖ ≤ h x) →
    (∀ x ∈ s, Tendsto (f · x) atTop (𝓝 (g x))) → exists' g s ∧ Tendsto (fun k => value s (f k)) atTop (𝓝 (value s g)))
  (parts : ∀ f y s, has f y s ↔ exists' f s ∧ value s f = y)

include add linear sets in
theorem simple (f : SimpleFunc E F) : Integrable f → has f (∫ x, f x) univ := by
  induction f using SimpleFunc.induction with
  | @const c s measurable =>
    have scaled (s : Set E) (measurable : MeasurableSet s) (finite : volume s < ⊤) : has (s.indicator fun _ => c) (∫ x, s.indicator (fun _ => c) x) univ := by
      rw [integral_indicator_const c measurable]
      convert linear _ _ _ (· • c) ((sets s _).1 ⟨measurable.nullMeasurableSet, finite, rfl⟩) (IsLinearMap.isLinearMap_smul' c)
      ext x; simp [indicator]
    simp only [SimpleFunc.coe_piecewise, SimpleFunc.coe_const, Function.const_zero, piecewise_eq_indicator,
      integrable_indicator_iff measurable]
    intro integrable
    rcases (integrableOn_const_iff (C := c)).1 integrable with zero | finite
    · simpa [enorm_eq_zero.1 zero, Pi.zero_def] using scaled ∅ .empty (by simp)
    · exact scaled s measurable finite
  | @add f g apart first second =>
    intro integrable
    obtain ⟨a, b⟩ := (integrable_add_of_disjoint apart f.stronglyMeasurable g.stronglyMeasurable).1 integrable
    exact integral_add a b ▸ add _ _ _ _ _ (first a) (second b)

include add spike linear sets dominated parts in
/-- A function under a bound that both integrals accept. -/
theorem bounded {f : E → F} {h : E → ℝ} (measurable : AEStronglyMeasurable f) (own : existsReal (fun x => h x + h x) univ)
    (integrable : Integrable h) (bound : ∀ x, ‖f x‖ ≤ h x) : has f (∫ x, f x) univ := by
  borelize F
  obtain ⟨null, differ, isBorel, isNull⟩ := exists_measurable_superset_of_null (ae_iff.1 measurable.ae_eq_mk)
  have same (x) (outside : x ∉ null) : f x = nullᶜ.indicator (measurable.mk f) x := by
    rw [indicator_of_mem outside]; exact not_not.1 fun h => outside (differ h)
  have borel := measurable.stronglyMeasurable_mk.measurable.indicator isBorel.compl
  have small (x) : ‖nullᶜ.indicator (measurable.mk f) x‖ ≤ h x := by
    by_cases inside : x ∈ null
    · simpa [inside] using (norm_nonneg _).trans (bound x)
    · exact same x inside ▸ bound x
  rw [integral_congr_ae ((measure_eq_zero_iff_ae_notMem.1 isNull).mono same)]
  refine spike _ _ _ null _ isNull (fun x h => same x h.2) ?_
  generalize nullᶜ.indicator (measurable.mk f) = g at borel small
  let step := SimpleFunc.approxOn g borel univ 0 trivial
  have below (k x) : ‖step k x‖ ≤ h x + h x := (SimpleFunc.norm_approxOn_zero_le borel _ x k).trans (add_le_add (small x) (small x))
  have converges (x) : Tendsto (step · x) atTop (𝓝 (g x)) := SimpleFunc.tendsto_approxOn borel _ (by simp)
  have each (k) := (parts _ _ _).1 (simple add linear sets (step k)
    ((integrable.add integrable).mono' (step k).aestronglyMeasurable (.of_forall (below k))))
  obtain ⟨found, limit⟩ := dominated (step ·) g _ univ (fun k => (each k).1) own (fun k x _ => below k x) fun x _ => converges x
  refine (parts _ _ _).2 ⟨found, tendsto_nhds_unique (limit.congr fun k => (each k).2) ?_⟩
  exact tendsto_integral_of_dominated_convergence _ (fun k => (step k).aestronglyMeasurable) (integrable.add integrable)
    (fun k => .of_forall (below k)) (.of_forall converges)

include add spike linear sets dominated parts in
theorem value_eq (nonnegative : ∀ f : E → ℝ, (∀ x, 0 ≤ f x) → AEStronglyMeasurable f → (existsReal f univ ↔ Integrable f))
    (restricted : ∀ f s, value univ (fun x => if x ∈ s then f x else 0) = value s f) (f : E → F) (s : Set E)
    (integrable : Integrable (s.indicator f)) : value s f = ∫ x, s.indicator f x :=
  have twice := integrable.norm.add integrable.norm
  (restricted f s).symm.trans ((parts _ _ _).1 (bounded add spike linear sets dominated parts integrable.1
    ((nonnegative _ (fun _ => add_nonneg (norm_nonneg _) (norm_nonneg _)) twice.1).2 twice) integrable.norm fun _ => le_rfl)).2

omit [NormedSpace ℝ F] [FiniteDimensional ℝ F] in
theorem absolutely (nonnegative : ∀ f : E → ℝ, (∀ x, 0 ≤ f x) → AEStronglyMeasurable f → (existsReal f univ ↔ Integrable f))
    (f : E → F) : AEStronglyMeasurable (univ.indicator f) ∧ existsReal (‖f ·‖) univ ↔ Integrable f := by
  rw [indicator_univ, Integrable]
  exact and_congr_right fun measurable => (nonnegative _ (fun _ => norm_nonneg _) measurable.norm).trans
    ((integrable_norm_iff measurable).trans (and_iff_right measurable))

theorem nonnegative {E : Type*} [MeasureSpace E] [SigmaFinite (volume : Measure E)] {has : (E → ℝ) → ℝ → Set E → Prop}
    {exists' : (E → ℝ) → Set E → Prop} {value : Set E → (E → ℝ) → ℝ}
    (add : ∀ k l f g s, has f k s → has g l s → has (fun x => f x + g x) (k + l) s)
    (spike : ∀ y f g (s t : Set E), volume s = 0 → (∀ x ∈ t \ s, g x = f x) → has f y t → has g y t)
    (linear : ∀ f y s (h : ℝ → ℝ), has f y s → IsLinearMap ℝ h → has (h ∘ f) (h y) s)
    (sets : ∀ s m, NullMeasurableSet s ∧ volume s < ⊤ ∧ volume.real s = m ↔ has (fun x => if x ∈ s then 1 else 0) m univ)
    (dominated : ∀ (f : ℕ → E → ℝ) g h s, (∀ k, exists' (f k) s) → exists' h s → (∀ k, ∀ x ∈ s, |f k x| ≤ h x) →
      (∀ x ∈ s, Tendsto (f · x) atTop (𝓝 (g x))) → exists' g s ∧ Tendsto (fun k => value s (f k)) atTop (𝓝 (value s g)))
    (parts : ∀ f y s, has f y s ↔ exists' f s ∧ value s f = y)
    (increasing : ∀ (f : ℕ → E → ℝ) g s, (∀ k, exists' (f k) s) → (∀ k, ∀ x ∈ s, f k x ≤ f (k + 1) x) →
      (∀ x ∈ s, Tendsto (f · x) atTop (𝓝 (g x))) → Bornology.IsBounded ((fun k => value s (f k)) '' univ) →
      exists' g s ∧ Tendsto (fun k => value s (f k)) atTop (𝓝 (value s g)))
    (ordered : ∀ f g s i j, has f i s → has g j s → (∀ x ∈ s, f x ≤ g x) → i ≤ j)
    (f : E → ℝ) (sign : ∀ x, 0 ≤ f x) (measurable : AEStronglyMeasurable f) : exists' f univ ↔ Integrable f := by
  obtain ⟨cap, cap_apply⟩ : ∃ cap : ℕ → SimpleFunc E ℝ, ∀ k x, cap k x = if x ∈ spanningSets volume k then (k : ℝ) else 0 :=
    ⟨fun k => .piecewise _ (measurableSet_spanningSets volume k) (.const E k) (.const E 0), fun _ _ => rfl⟩
  have capped (k) : Integrable (cap k) := funext (cap_apply k) ▸
    (integrableOn_const (C := (k : ℝ)) (measure_spanningSets_lt_top volume k).ne).integrable_indicator (measurableSet_spanningSets volume k)
  let cut (k x) := min (f x) (cap k x)
  have cut_sign (k x) : 0 ≤ cut k x := le_min (sign x) (by rw [cap_apply]; positivity)
  have small (k x) : ‖cut k x‖ ≤ cap k x := (Real.norm_of_nonneg (cut_sign k x)).trans_le (min_le_right _ _)
  have integrable (k) : Integrable (cut k) := (capped k).mono' (measurable.inf (capped k).1) (.of_forall (small k))
  have each (k) : has (cut k) (∫ x, cut k x) univ :=
    have own := simple add linear sets _ (capped k)
    bounded add spike linear sets dominated parts (integrable k).1 ((parts _ _ _).1 (add _ _ _ _ _ own own)).1 (capped k) (small k)
  have grows (k x) : cut k x ≤ cut (k + 1) x := min_le_min_left _ <| by
    rw [cap_apply k]
    split
    next inside => rw [cap_apply, if_pos (monotone_spanningSets volume k.le_succ inside)]; simp
    next => rw [cap_apply]; positivity
  have converges (x) : Tendsto (cut · x) atTop (𝓝 (f x)) := tendsto_nhds_of_eventually_eq <| by
    filter_upwards [eventually_mem_spanningSets volume x, tendsto_natCast_atTop_atTop.eventually_ge_atTop (f x)] with k inside high
    simp [cut, cap_apply, inside, high]
  refine ⟨fun own => ?_, fun whole => (increasing cut f univ (fun k => ((parts _ _ _).1 (each k)).1) (fun k x _ => grows k x)
    (fun x _ => converges x) ((Metric.isBounded_Icc 0 (∫ x, f x)).subset ?_)).1⟩
  · refine ⟨measurable, (hasFiniteIntegral_iff_ofReal (.of_forall sign)).2 (lt_of_le_of_lt (b := .ofReal (value univ f)) ?_ (by simp))⟩
    refine le_of_tendsto' (lintegral_tendsto_of_tendsto_of_monotone (fun k => (integrable k).aemeasurable.ennreal_ofReal)
      (.of_forall fun x => monotone_nat_of_le_succ fun k => ENNReal.ofReal_le_ofReal (grows k x))
      (.of_forall fun x => ENNReal.tendsto_ofReal (converges x))) fun k => ?_
    rw [← ofReal_integral_eq_lintegral_ofReal (integrable k) (.of_forall (cut_sign k))]
    exact ENNReal.ofReal_le_ofReal (ordered _ _ _ _ _ (each k) ((parts _ _ _).2 ⟨own, rfl⟩) fun x _ => min_le_left _ _)
  · rintro _ ⟨k, -, rfl⟩
    simp only [((parts _ _ _).1 (each k)).2]
    exact ⟨integral_nonneg (cut_sign k), integral_mono (integrable k) whole fun x => min_le_left _ _⟩

end Holport.Integrals
