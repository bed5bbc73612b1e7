import HOL.HolNumbers
import Mathlib.Topology.Connected.LocallyPathConnected
import Mathlib.Topology.DerivedSet
import Mathlib.Topology.Maps.Proper.Basic
import Mathlib.Topology.Separation.CompletelyRegular

/-! What HOL Light says of a topology or a metric whose carrier is a whole type, as Mathlib says it. -/

namespace Holport.Spaces

open Set Filter Topology

section Filters

variable {α : Type*}

theorem filter_of {often : Set α → Prop} (always : often univ) (both : ∀ p q, often p ∧ often q → often (p ∩ q))
    (wider : ∀ p q : Set α, p ⊆ q → often p → often q) (s : Set α) : often s ↔ s ∈ generate {s | often s} :=
  ⟨fun h => .basic h, fun h => h.rec id always (fun _ inside h => wider _ _ inside h) fun _ _ p q => both _ _ ⟨p, q⟩⟩

theorem members (l : Filter α) (s : Set α) : (l.sets = ∅ ∨ ∃ u ∈ l.sets, ∀ x ∈ u \ ∅, x ∈ s) ↔ s ∈ l := by
  rw [or_iff_right (Set.nonempty_iff_ne_empty.1 ⟨_, l.univ_sets⟩)]
  simp only [sdiff_empty]
  exact exists_mem_subset_iff

end Filters

variable {X Y : Type*} [TopologicalSpace X] [TopologicalSpace Y]

theorem opens : IsOpen (∅ : Set X) ∧ (∀ s t : Set X, IsOpen s → IsOpen t → IsOpen (s ∩ t)) ∧
    ∀ k : Set (Set X), (∀ s ∈ k, IsOpen s) → IsOpen (⋃₀ k) :=
  ⟨isOpen_empty, fun _ _ => .inter, fun _ => isOpen_sUnion⟩

omit [TopologicalSpace X] in
theorem relative {s t : Set X} {P : Set X → Prop} {Q : Set s → Prop} (induced : ∀ v, Q v ↔ ∃ u, P u ∧ Subtype.val ⁻¹' u = v) :
    (∃ u, P u ∧ t = u ∩ s) ↔ t ⊆ s ∧ Q (Subtype.val ⁻¹' t) := by
  simp only [induced, Subtype.preimage_coe_eq_preimage_coe_iff]
  grind

theorem accumulation (x : X) (s : Set X) :
    (∀ t, x ∈ t → IsOpen t → ∃ y, y ≠ x ∧ y ∈ s ∧ y ∈ t) ↔ x ∈ derivedSet s := by
  rw [mem_derivedSet, accPt_iff_frequently, (nhds_basis_opens x).frequently_iff]
  grind

theorem continuous_on (f : X → Y) (s : Set X) :
    (∀ u, IsOpen u → IsOpen (Subtype.val ⁻¹' {x | x ∈ s ∧ f x ∈ u} : Set s)) ↔ ContinuousOn f s := by
  simp [continuousOn_iff_continuous_restrict, continuous_def, preimage]

theorem quotient (f : X → Y) : (f '' univ = univ ∧ ∀ u, IsOpen {x | f x ∈ u} ↔ IsOpen u) ↔ IsQuotientMap f := by
  rw [image_univ, range_eq_univ, isQuotientMap_iff, isCoinducing_iff, and_comm]; rfl

theorem homeomorphism (f : X → Y) :
    (Continuous f ∧ IsOpenMap f ∧ IsClosedMap f ∧ f '' univ = univ ∧ ∀ x y, f x = f y ↔ x = y) ↔ IsHomeomorph f := by
  rw [image_univ, range_eq_univ]
  exact ⟨fun ⟨continuous, opens, _, onto, same⟩ => ⟨continuous, opens, fun x y => (same x y).1, onto⟩,
    fun h => ⟨h.continuous, h.isOpenMap, h.isClosedMap, h.surjective, fun _ _ => h.injective.eq_iff⟩⟩

theorem compact (s : Set X) :
    (∀ U : Set (Set X), (∀ u ∈ U, IsOpen u) → s ⊆ ⋃₀ U → ∃ V : Set (Set X), V.Finite ∧ V ⊆ U ∧ s ⊆ ⋃₀ V) ↔ IsCompact s := by
  refine ⟨fun h => isCompact_generateFrom (TopologicalSpace.generateFrom_setOf_isOpen _).symm fun U opens covers => ?_,
    fun h U opens covers => ?_⟩
  · exact (h U opens covers).imp fun _ => and_left_comm.1
  · simp only [sUnion_eq_biUnion] at covers ⊢
    exact (h.elim_finite_subcover_image opens covers).imp fun _ => and_left_comm.1

theorem regular :
    (∀ (c : Set X) a, IsClosed c → a ∈ univ \ c → ∃ u v, IsOpen u ∧ IsOpen v ∧ a ∈ u ∧ c ⊆ v ∧ Disjoint u v) ↔
      RegularSpace X := by
  simp only [regularSpace_iff, disjoint_comm (b := 𝓝 _), (nhds_basis_opens _).disjoint_iff (hasBasis_nhdsSet _)]
  refine forall₃_congr fun c a _ => imp_congr (by simp) ?_
  grind

theorem completely_regular :
    (∀ (s : Set X) x, IsClosed s → x ∈ univ \ s →
      ∃ f : X → ℝ, (Continuous f ∧ f '' univ ⊆ Icc 0 1) ∧ f x = 0 ∧ ∀ x ∈ s, f x = 1) ↔ CompletelyRegularSpace X := by
  refine ⟨fun h => ⟨fun x s closed outside => ?_⟩, fun h s x closed outside => ?_⟩
  · obtain ⟨f, ⟨continuous, values⟩, zero, one⟩ := h s x closed ⟨trivial, outside⟩
    exact ⟨fun y => ⟨f y, values ⟨y, trivial, rfl⟩⟩, continuous.subtype_mk _, Subtype.ext zero, fun y h => Subtype.ext (one y h)⟩
  · obtain ⟨f, continuous, zero, one⟩ := h.completely_regular x s closed outside.2
    exact ⟨(f ·), ⟨by fun_prop, image_subset_iff.2 fun y _ => (f y).2⟩, by simp [zero], fun y h => by simp [one h]⟩

theorem lindelof :
    (∀ U : Set (Set X), (∀ u ∈ U, IsOpen u) → ⋃₀ U = univ → ∃ V : Set (Set X), V.Countable ∧ V ⊆ U ∧ ⋃₀ V = univ) ↔
      LindelofSpace X := by
  refine ⟨fun h => ⟨isLindelof_of_countable_subcover fun {ι} U opens covers => ?_⟩, fun h U opens covers => ?_⟩
  · obtain ⟨V, countable, inside, whole⟩ := h (range U) (forall_mem_range.2 opens) (by rwa [sUnion_range, ← univ_subset_iff])
    obtain ⟨t, rfl, injective⟩ := exists_image_eq_injOn_of_subset_range inside
    exact ⟨t, countable_of_injective_of_countable_image injective countable, by rw [← sUnion_image, whole]⟩
  · simp only [sUnion_eq_biUnion, ← univ_subset_iff] at covers ⊢
    exact (h.isLindelof_univ.elim_countable_subcover_image opens covers).imp fun _ => and_left_comm.1

theorem second_countable :
    (∃ b : Set (Set X), b.Countable ∧ (∀ v ∈ b, IsOpen v) ∧ ∀ u x, IsOpen u → x ∈ u → ∃ v ∈ b, x ∈ v ∧ v ⊆ u) ↔
      SecondCountableTopology X := by
  refine ⟨fun ⟨b, countable, opens, fine⟩ => ?_, fun _ => ?_⟩
  · exact (TopologicalSpace.isTopologicalBasis_of_isOpen_of_nhds opens fun x u a b => fine u x b a).secondCountableTopology countable
  · obtain ⟨b, countable, -, basis⟩ := TopologicalSpace.exists_countable_basis X
    exact ⟨b, countable, fun _ => basis.isOpen, fun u x a b => basis.exists_subset_of_mem_open b a⟩

theorem locally_compact : (∀ x : X, ∃ u k, IsOpen u ∧ IsCompact k ∧ x ∈ u ∧ u ⊆ k) ↔ WeaklyLocallyCompactSpace X := by
  refine Iff.trans (forall_congr' fun x => ?_) ⟨WeaklyLocallyCompactSpace.mk, fun h => h.1⟩
  simp only [mem_nhds_iff]
  grind

theorem g_delta (s : Set X) : (∃ u : Set (Set X), u.Countable ∧ (∀ c ∈ u, IsOpen c) ∧ ⋂₀ u = s) ↔ IsGδ s :=
  exists_congr fun _ => by rw [and_left_comm, eq_comm]

theorem connected (s : Set X) :
    (¬∃ a b, IsOpen a ∧ IsOpen b ∧ s ⊆ a ∪ b ∧ a ∩ (b ∩ s) = ∅ ∧ a ∩ s ≠ ∅ ∧ b ∩ s ≠ ∅) ↔ IsPreconnected s := by
  simp only [IsPreconnected, nonempty_iff_ne_empty, inter_comm s, inter_assoc]
  grind

theorem component (s : Set X) (x y : X) :
    (∃ t, IsPreconnected t ∧ t ⊆ s ∧ x ∈ t ∧ y ∈ t) ↔ y ∈ connectedComponentIn s x :=
  ⟨fun ⟨_, connected, inside, a, b⟩ => connected.subset_connectedComponentIn a inside b,
    fun h => ⟨_, isPreconnected_connectedComponentIn, connectedComponentIn_subset s x,
      mem_connectedComponentIn (connectedComponentIn_nonempty_iff.1 ⟨y, h⟩), h⟩⟩

theorem locally_connected :
    (∀ (v : Set X) x, IsOpen v → x ∈ v → ∃ u, IsOpen u ∧ IsPreconnected u ∧ x ∈ u ∧ u ⊆ v) ↔ LocallyConnectedSpace X := by
  rw [locallyConnectedSpace_iff_subsets_isOpen_isConnected]
  refine ⟨fun h x v near => ?_, fun h v x isOpen member => ?_⟩
  · obtain ⟨u, a, b, c, d⟩ := h _ x isOpen_interior (mem_interior_iff_mem_nhds.2 near)
    exact ⟨u, d.trans interior_subset, a, c, ⟨x, c⟩, b⟩
  · obtain ⟨u, a, b, c, d⟩ := h x v (isOpen.mem_nhds member)
    exact ⟨u, b, d.2, c, a⟩

theorem joined (s : Set X) (x y : X) :
    (∃ g : ℝ → X, ContinuousOn g (Icc 0 1) ∧ g '' Icc 0 1 ⊆ s ∧ g 0 = x ∧ g 1 = y) ↔ JoinedIn s x y :=
  ⟨fun ⟨_, continuous, inside, start, finish⟩ => .ofLine continuous start finish inside,
    fun ⟨p, inside⟩ => ⟨p.extend, p.continuous_extend.continuousOn, by rintro _ ⟨t, h, rfl⟩; simp [p.extend_apply h, inside], by simp⟩⟩

theorem all_joined (s : Set X) : (∀ x y, x ∈ s → y ∈ s → JoinedIn s x y) ↔ s = ∅ ∨ IsPathConnected s := by
  rcases s.eq_empty_or_nonempty with rfl | some
  · simp
  · simp only [some.ne_empty, isPathConnected_iff, some]
    grind

theorem path_connected (s : Set X) :
    (∀ x y, x ∈ s → y ∈ s → ∃ g : ℝ → X, ContinuousOn g (Icc 0 1) ∧ g '' Icc 0 1 ⊆ s ∧ g 0 = x ∧ g 1 = y) ↔
      s = ∅ ∨ IsPathConnected s := by
  simp only [joined, all_joined]

theorem locally_path_connected :
    (∀ (v : Set X) x, IsOpen v → x ∈ v → ∃ u, IsOpen u ∧ (u = ∅ ∨ IsPathConnected u) ∧ x ∈ u ∧ u ⊆ v) ↔
      LocallyPathConnectedSpace X := by
  refine ⟨fun h => ⟨fun x => hasBasis_self.2 fun v near => ?_⟩, fun _ v x isOpen member => ?_⟩
  · obtain ⟨u, a, b, c, d⟩ := h _ x isOpen_interior (mem_interior_iff_mem_nhds.2 near)
    exact ⟨u, a.mem_nhds c, b.resolve_left (nonempty_of_mem c).ne_empty, d.trans interior_subset⟩
  · exact ⟨_, isOpen.pathComponentIn x, .inr (isPathConnected_pathComponentIn member), mem_pathComponentIn_self member, pathComponentIn_subset⟩

variable {M N : Type*} [MetricSpace M] [MetricSpace N]

theorem totally_bounded (s : Set M) :
    (∀ e : ℝ, 0 < e → ∃ k : Set M, k.Finite ∧ k ⊆ s ∧ s ⊆ ⋃₀ ((Metric.ball · e) '' k)) ↔ TotallyBounded s := by
  simp only [sUnion_image]
  exact ⟨fun h => Metric.totallyBounded_iff.2 fun e positive => (h e positive).imp fun _ h => ⟨h.1, h.2.2⟩,
    fun h e positive => (Metric.finite_approx_of_totallyBounded h e positive).imp fun _ => and_left_comm.1⟩

theorem cauchy (u : ℕ → M) : (∀ e : ℝ, 0 < e → ∃ N, ∀ m n, N ≤ m → N ≤ n → dist (u m) (u n) < e) ↔ CauchySeq u :=
  Iff.trans (forall₂_congr fun _ _ => exists_congr fun _ => by grind) Metric.cauchySeq_iff.symm

theorem uniform (f : M → N) (s : Set M) :
    (∀ e : ℝ, 0 < e → ∃ d : ℝ, 0 < d ∧ ∀ x y, x ∈ s → y ∈ s → dist y x < d → dist (f y) (f x) < e) ↔ UniformContinuousOn f s :=
  Iff.trans (forall₂_congr fun _ _ => exists_congr fun _ => by grind) Metric.uniformContinuousOn_iff.symm

end Holport.Spaces
