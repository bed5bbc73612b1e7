import HOL.HolInt
import HOL.HolNumbers
import Mathlib.GroupTheory.SpecificGroups.Cyclic.Basic

/-! What HOL Light says of a group whose carrier is a whole type, as Mathlib says it. -/

namespace Holport.Groups

variable {G H : Type*} [Group G] [Group H]

theorem integer_power (x : G) (n : ℤ) {_ : Decidable (0 ≤ n)} :
    (if 0 ≤ n then x ^ natOfInt n else (x ^ natOfInt (-n))⁻¹) = x ^ n := by
  split
  next h => rw [natOfInt, if_pos h, ← zpow_natCast, Int.toNat_of_nonneg h]
  next h => rw [natOfInt, if_pos (by omega), ← zpow_natCast, Int.toNat_of_nonneg (by omega), zpow_neg, inv_inv]

theorem subgroup (s : Set G) :
    (1 ∈ s ∧ (∀ x ∈ s, x⁻¹ ∈ s) ∧ ∀ x y, x ∈ s → y ∈ s → x * y ∈ s) ↔ ∃ K : Subgroup G, s = K :=
  ⟨fun ⟨one, inv, mul⟩ => ⟨⟨⟨⟨s, mul _ _⟩, one⟩, inv _⟩, rfl⟩,
    fun ⟨K, same⟩ => same ▸ ⟨K.one_mem, fun _ => K.inv_mem, fun _ _ => K.mul_mem⟩⟩

theorem closure (s : Set G) : ⋂₀ {h | (∃ K : Subgroup G, h = K) ∧ s ⊆ h} = Subgroup.closure s := by
  ext x
  simp [Subgroup.mem_closure]

theorem normal (s : Set G) :
    ((∃ K : Subgroup G, s = K) ∧ ∀ x, (x * ·) '' s = (· * x) '' s) ↔ ∃ K : Subgroup G, K.Normal ∧ s = K := by
  simp only [Set.image_mul_left, Set.image_mul_right, Set.ext_iff (a := _ ⁻¹' _), Set.mem_preimage]
  constructor
  · rintro ⟨⟨K, rfl⟩, same⟩
    exact ⟨K, ⟨fun n member g => (same g (g * n)).1 (by simpa)⟩, rfl⟩
  · rintro ⟨K, normal, rfl⟩
    exact ⟨⟨K, rfl⟩, fun _ _ => normal.mem_comm_iff⟩

theorem normalizer (s : Set G) :
    {x | Set.image2 (· * ·) {x} s = Set.image2 (· * ·) s {x}} = (Subgroup.normalizer s : Set G) := by
  ext x
  simp only [Set.image2_singleton_left, Set.image2_singleton_right, Set.image_mul_left, Set.image_mul_right,
    Set.mem_setOf_eq, Set.ext_iff (a := _ ⁻¹' _), Set.mem_preimage]
  exact ⟨fun h n => by simpa using h (x * n), fun h n => by simpa using h (x⁻¹ * n)⟩

theorem isomorphic : (∃ f : G → H, (∀ x y, f (x * y) = f x * f y) ∧ f.Bijective) ↔ Nonempty (G ≃* H) :=
  ⟨fun ⟨f, mul, bijective⟩ => ⟨⟨.ofBijective f bijective, mul⟩⟩, fun ⟨e⟩ => ⟨e, e.map_mul, e.bijective⟩⟩

end Holport.Groups
