import HOL.HolBasics

/-! What holds where a type is empty. -/

namespace Holport

namespace EmptyTypes

variable {α : Type} {β : Type} (none : ¬∃ _ : α, True)
include none

theorem absurd (x : α) : False := none ⟨x, trivial⟩

theorem functions (f g : α → β) : f = g := funext fun x => (absurd none x).elim

theorem fold [Nonempty ((α → Prop) → β)] (b : β) (s : α → Prop) (P : ((α → Prop) → β) → α → Prop) :
    Classical.epsilon (fun g => g s = b ∧ ∀ x, P g x) s = b :=
  (Classical.epsilon_spec (p := fun g => g s = b ∧ ∀ x, P g x) ⟨fun _ => b, rfl, fun x => (absurd none x).elim⟩).1

theorem at_sets (s : α → Prop) (f g : (α → Prop) → β) : f = g ↔ f s = g s :=
  ⟨(congrFun · s), fun same => funext fun t => functions none s t ▸ same⟩

theorem all_sets (s : α → Prop) (P : (α → Prop) → Prop) : (∀ t, P t) ↔ P s := ⟨(· s), fun holds t => functions none s t ▸ holds⟩

theorem some_set (s : α → Prop) (P : (α → Prop) → Prop) : (∃ t, P t) ↔ P s :=
  ⟨fun ⟨t, holds⟩ => functions none t s ▸ holds, (⟨s, ·⟩)⟩

theorem lists : ∀ l : List α, l = []
  | [] => rfl
  | x :: _ => (absurd none x).elim

theorem options : ∀ x : Option α, x = .none
  | .none => rfl
  | .some x => (absurd none x).elim

end EmptyTypes

open EmptyTypes in
macro "hol_empty_case" : tactic => `(tactic| (
  intros
  first
  | rfl
  | exact functions ‹_› _ _
  | exact lists ‹_› _
  | exact iff_true_intro (functions ‹_› _ _)
  | exact at_sets ‹_› _ _ _
  | exact (at_sets ‹_› _ _ _).trans ⟨Iff.of_eq, propext⟩
  | exact all_sets ‹_› _ _
  | exact some_set ‹_› _ _
  | exact iff_true_intro fun x => (absurd ‹_› x).elim
  | exact iff_true_intro ⟨fun x => (absurd ‹_› x).elim⟩
  | exact iff_true_intro ⟨fun x => (absurd ‹_› x).elim, trivial⟩
  | exact iff_false_intro fun ⟨x, _⟩ => absurd ‹_› x
  | exact funext fun _ => propext ⟨fun ⟨x, _⟩ => absurd ‹_› x, False.elim⟩
  | exact funext fun _ => false_or _
  | exact iff_true_intro trivial
  | exact iff_false_intro id
  | exact iff_true_intro ⟨Classical.ofNonempty, trivial⟩
  | (simp; done)
  | grind))

end Holport
