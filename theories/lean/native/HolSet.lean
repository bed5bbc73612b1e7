/-! Sets as predicates, with the names and notations that Mathlib gives them. Lean's core library has none. -/

namespace Holport

def Set (α : Type) : Type := α → Prop

def setOf {α : Type} (p : α → Prop) : Set α := p

macro "{" x:term:max " : " type:term " | " p:term "}" : term => `(@setOf $type fun $x => $p)

@[app_unexpander setOf] meta def showSetOf : Lean.PrettyPrinter.Unexpander
  | `($_ fun $x:ident => $p) => `({$x:ident : _ | $p})
  | _ => throw ()

variable {α β : Type}

instance : Nonempty (Set α) := ⟨fun _ => False⟩
instance : Membership α (Set α) := ⟨fun s x => s x⟩
instance : HasSubset (Set α) := ⟨fun s t => ∀ x, x ∈ s → x ∈ t⟩
instance : HasSSubset (Set α) := ⟨fun s t => s ⊆ t ∧ ¬t ⊆ s⟩
instance : EmptyCollection (Set α) := ⟨fun _ => False⟩
instance : Insert α (Set α) := ⟨fun a s x => x = a ∨ x ∈ s⟩
instance : Singleton α (Set α) := ⟨fun a x => x = a⟩
instance : Union (Set α) := ⟨fun s t x => x ∈ s ∨ x ∈ t⟩
instance : Inter (Set α) := ⟨fun s t x => x ∈ s ∧ x ∈ t⟩
instance : SDiff (Set α) := ⟨fun s t x => x ∈ s ∧ ¬x ∈ t⟩

def Set.univ : Set α := fun _ => True
def Set.image (f : α → β) (s : Set α) : Set β := fun y => ∃ x, x ∈ s ∧ f x = y
def Set.sUnion (family : Set (Set α)) : Set α := fun x => ∃ s, s ∈ family ∧ x ∈ s
def Set.sInter (family : Set (Set α)) : Set α := fun x => ∀ s, s ∈ family → x ∈ s
def Set.prod (s : Set α) (t : Set β) : Set (α × β) := fun p => p.1 ∈ s ∧ p.2 ∈ t
def Set.Icc (m n : Nat) : Set Nat := fun k => m ≤ k ∧ k ≤ n
def Set.Ici (m : Nat) : Set Nat := fun k => m ≤ k

infixl:80 " '' " => Set.image
prefix:110 "⋃₀ " => Set.sUnion
prefix:110 "⋂₀ " => Set.sInter
infixr:82 " ×ˢ " => Set.prod

end Holport
