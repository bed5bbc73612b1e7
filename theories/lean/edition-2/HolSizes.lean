import HOL.HolFinite
import Mathlib.Data.Set.Countable
import Mathlib.SetTheory.Cardinal.Basic

/-! HOL Light compares the sizes of sets with total functions, and Mathlib with functions on subtypes. -/

namespace Holport.Sizes

variable {α β : Type*}

/-- A function between two subtypes is the restriction of a total one. -/
theorem extend (y : β) {s : Set α} {t : Set β} (f : s → t) : ∃ g : α → β, ∀ x : s, g x = f x :=
  ⟨Function.extend Subtype.val (f ·) fun _ => y, Subtype.val_injective.extend_apply _ _⟩

theorem embeds (y : β) (s : Set α) (t : Set β) :
    (∃ f : α → β, (∀ x ∈ s, f x ∈ t) ∧ ∀ x y, x ∈ s → y ∈ s → f x = f y → x = y) ↔ Nonempty (s ↪ t) := by
  refine ⟨fun ⟨f, maps, injective⟩ => ⟨Set.MapsTo.restrict f s t maps, ?_⟩, fun ⟨f⟩ => ?_⟩
  · exact fun a b same => Subtype.ext (injective a b a.2 b.2 (congrArg Subtype.val same))
  obtain ⟨g, same⟩ := extend y f
  refine ⟨g, fun x h => same ⟨x, h⟩ ▸ (f _).2, fun a b ha hb equal => ?_⟩
  exact congrArg Subtype.val (f.injective (Subtype.ext ((same ⟨a, ha⟩).symm.trans (equal.trans (same ⟨b, hb⟩)))))

theorem equinumerous (y : β) (s : Set α) (t : Set β) :
    (∃ f : α → β, (∀ x ∈ s, f x ∈ t) ∧ ∀ y ∈ t, ∃! x, x ∈ s ∧ f x = y) ↔ Nonempty (s ≃ t) := by
  refine ⟨fun ⟨f, maps, once⟩ => ⟨Set.BijOn.equiv f ⟨maps, ?_, fun y h => (once y h).exists⟩⟩, fun ⟨f⟩ => ?_⟩
  · exact fun a ha b hb same => (once _ (maps b hb)).unique ⟨ha, same⟩ ⟨hb, rfl⟩
  obtain ⟨g, same⟩ := extend y f
  refine ⟨g, fun x h => same ⟨x, h⟩ ▸ (f _).2, fun y h => ⟨f.symm ⟨y, h⟩, by simp [same], ?_⟩⟩
  rintro x ⟨member, rfl⟩
  simp [same ⟨x, member⟩]

theorem smaller : Nonempty (α ↪ β) ∧ ¬Nonempty (β ↪ α) ↔ IsEmpty (β ↪ α) := by
  rw [← not_nonempty_iff]
  exact and_iff_right_of_imp (Function.Embedding.total α β).resolve_right

theorem countable (s : Set α) : Nonempty (s ↪ (Set.univ : Set ℕ)) ↔ s.Countable :=
  ⟨fun ⟨f⟩ => f.injective.countable,
    fun h => let ⟨f, injective⟩ := Set.countable_iff_exists_injective.1 h
      ⟨.trans ⟨f, injective⟩ (Equiv.Set.univ ℕ).symm.toEmbedding⟩⟩

end Holport.Sizes
