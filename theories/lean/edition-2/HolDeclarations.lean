import HOL.HolBasics

/-! What HOL Light's `match` means, and what proves the equations of a function. -/

namespace Holport

variable {α : Type} {β : Type}

/-- For a test that Lean has no procedure for. -/
@[instance_reducible] noncomputable def classically (p : Prop) : Decidable p := Classical.propDecidable p

open Classical in
noncomputable def truthOf (p : Prop) : Bool := decide p

noncomputable def ifClassically (p : Prop) (a b : α) : α := @ite α p (Classical.propDecidable p) a b

theorem ite_classically (p : Prop) {decision : Decidable p} (a b : α) : @ite α p decision a b = ifClassically p a b := by
  unfold ifClassically; congr

macro "hol_equation " unfolding:term : tactic => `(tactic|
  first
  | rfl
  | (rewrite [$unfolding:term]; (try simp only [ite_classically]) <;> rfl)
  | ((repeat refine funext fun _ => ?_); rewrite [$unfolding:term]; (try simp only [ite_classically]) <;> rfl))

open Classical in
/-- A clause relates a value to its result. -/
noncomputable def patternMatch [Nonempty β] (x : α) (clause : α → β → Prop) : β :=
  if ∃ y, clause x y ∧ ∀ z, clause x z → z = y then epsilon (clause x) else epsilon fun _ => False

open Classical in
def orElse (first rest : α → β → Prop) (x : α) : β → Prop := if ∃ y, first x y then first x else rest x

section
variable [Nonempty β] {x : α} {first rest : α → β → Prop} {v : β}

theorem last_fits (only : ∀ y, first x y → v = y) (fits : first x v) : patternMatch x first = v := by
  rw [patternMatch, if_pos ⟨v, fits, fun z h => (only z h).symm⟩]
  exact (only _ (Classical.epsilon_spec ⟨v, fits⟩)).symm

theorem last_fails (none : ∀ y, ¬first x y) : patternMatch x first = Classical.epsilon fun _ => False := by
  rw [patternMatch, if_neg fun ⟨y, fits, _⟩ => none y fits]

theorem first_fits (only : ∀ y, first x y → v = y) (fits : first x v) : patternMatch x (orElse first rest) = v := by
  have same : orElse first rest x = first x := if_pos ⟨v, fits⟩
  exact last_fits (same ▸ only) (same ▸ fits)

theorem first_fails (none : ∀ y, ¬first x y) (later : patternMatch x rest = v) : patternMatch x (orElse first rest) = v := by
  have same : orElse first rest x = rest x := if_neg fun ⟨y, fits⟩ => none y fits
  rw [← later, patternMatch, patternMatch, same]

end

macro "hol_clash" : tactic => `(tactic| (
  intro _
  repeat refine not_exists.2 fun _ => ?_
  intro ⟨same, _⟩
  cases same
  done))

/-- For a value that is split so far that each pattern plainly fits or fails. -/
macro "hol_match" : tactic => `(tactic| (
  repeat (refine first_fails ?_ ?_; focus hol_clash)
  first
  | refine last_fails ?_; hol_clash
  | (first | refine first_fits ?_ ?_ | refine last_fits ?_ ?_)
    · intro _
      repeat refine forall_exists_index.2 fun _ => ?_
      intro ⟨same, result⟩
      cases same
      exact result
    · repeat apply Exists.intro
      exact ⟨rfl, rfl⟩))

end Holport
