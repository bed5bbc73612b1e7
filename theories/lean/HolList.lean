import HOL.HolNat

/-! What the standard mapping of lists needs. -/

set_option linter.unusedVariables false
attribute [local instance high] Classical.propDecidable

namespace Hol

/-- HOL says nothing of the head of an empty list. -/
noncomputable def head {α : Type} [a : Nonempty α] (l : List α) : α := List.headD l arbitrary

noncomputable def last {α : Type} [a : Nonempty α] (l : List α) : α := List.foldl (fun _ x => x) arbitrary l

noncomputable def nth {α : Type} [a : Nonempty α] (l : List α) (n : Nat) : α := head (List.drop n l)

/-- `List.filter`, for a predicate that need not be decidable. -/
noncomputable def filter {α : Type} (P : α → Prop) (l : List α) : List α := List.filter (fun x => decide (P x)) l

def All {α : Type} (P : α → Prop) (l : List α) : Prop := ∀ x, x ∈ l → P x

def Any {α : Type} (P : α → Prop) (l : List α) : Prop := ∃ x, x ∈ l ∧ P x

namespace Fact

theorem list_induction {α : Type} (P : List α → Prop) (h : P [] ∧ ∀ x l, P l → P (x :: l)) (l : List α) : P l :=
  @List.rec α P h.left h.right l

theorem list_recursion {α β : Type} (b : β) (f : α → List α → β → β) :
    ∃ g : List α → β, g [] = b ∧ ∀ x l, g (x :: l) = f x l (g l) :=
  ⟨fun l => @List.rec α (fun _ => β) b f l, rfl, fun _ _ => rfl⟩

theorem cons_ne_nil {α : Type} (x : α) (l : List α) : ¬x :: l = [] :=
  fun h => Nat.succ_ne_zero (List.length l) (congrArg List.length h)

/-- A statement about a test for the empty list, by the two shapes of a list. -/
theorem if_empty {α β : Type} (f yes no : List α → β) (empty : f [] = yes [])
    (longer : ∀ x l, f (x :: l) = no (x :: l)) (l : List α) : f l = if l = [] then yes l else no l :=
  @List.rec α (fun l => f l = if l = [] then yes l else no l) (empty.trans (Eq.symm (if_pos rfl)))
    (fun x l _ => (longer x l).trans (Eq.symm (if_neg (cons_ne_nil x l)))) l

theorem last_cons {α : Type} [a : Nonempty α] (x : α) (l : List α) : last (x :: l) = if l = [] then x else last l :=
  if_empty (fun l => last (x :: l)) (fun _ => x) (fun l => last l) rfl (fun _ _ => rfl) l

theorem dropLast_cons {α : Type} (x : α) (l : List α) :
    List.dropLast (x :: l) = if l = [] then [] else x :: List.dropLast l :=
  if_empty (fun l => List.dropLast (x :: l)) (fun _ => []) (fun l => x :: List.dropLast l) rfl (fun _ _ => rfl) l

theorem nth_succ {α : Type} [a : Nonempty α] (n : Nat) (l : List α) : nth l (Nat.succ n) = nth (List.tail l) n :=
  @List.rec α (fun l => nth l (Nat.succ n) = nth (List.tail l) n)
    (@Nat.rec (fun n => head ([] : List α) = nth [] n) rfl (fun _ _ => rfl) n) (fun _ _ _ => rfl) l

theorem reverse_nil {α : Type} : List.reverse ([] : List α) = [] := List.reverse_nil

theorem reverse_cons {α : Type} (x : α) (l : List α) : List.reverse (x :: l) = List.reverse l ++ [x] :=
  List.reverse_cons

theorem foldr_snoc {α β : Type} (f : α → β → β) (b : β) (x : α) (l : List α) :
    List.foldr f b (l ++ [x]) = List.foldr f (f x b) l :=
  @List.rec α (fun l => List.foldr f b (l ++ [x]) = List.foldr f (f x b) l) rfl
    (fun y l ih => @congrArg β β (List.foldr f b (l ++ [x])) (List.foldr f (f x b) l) (f y) ih) l

theorem foldl_as_foldr {α β : Type} (f : β → α → β) (b : β) (l : List α) :
    List.foldl f b l = List.foldr (flip f) b (List.reverse l) :=
  @List.rec α (fun l => ∀ b, List.foldl f b l = List.foldr (flip f) b (List.reverse l))
    (fun b => (congrArg (List.foldr (flip f) b) (@reverse_nil α)).symm)
    (fun x l ih b => (ih (f b x)).trans
      ((congrArg (List.foldr (flip f) b) (reverse_cons x l)).trans (foldr_snoc (flip f) b x (List.reverse l))).symm)
    l b

theorem flatten_nil {α : Type} : List.flatten ([] : List (List α)) = [] := List.flatten_nil

theorem flatten_cons {α : Type} (l : List α) (ls : List (List α)) : List.flatten (l :: ls) = l ++ List.flatten ls :=
  List.flatten_cons

theorem filter_nil {α : Type} (P : α → Prop) : filter P [] = [] := List.filter_nil

theorem filter_cons {α : Type} (P : α → Prop) (x : α) (l : List α) :
    filter P (x :: l) = if P x then x :: filter P l else filter P l :=
  branches (fun rest => filter P (x :: l) = rest) (P x) (x :: filter P l) (filter P l)
    (fun h => @List.filter_cons_of_pos α (fun x => decide (P x)) x l (decide_eq_true h))
    (fun h => @List.filter_cons_of_neg α (fun x => decide (P x)) x l fun k => h (of_decide_eq_true k))

/-! ## Members -/

theorem not_mem_nil {α : Type} (x : α) : ¬x ∈ ([] : List α) :=
  fun h => @List.Mem.rec α x (fun l _ => ¬l = []) (cons_ne_nil x) (fun y {l} _ _ => cons_ne_nil y l) [] h rfl

theorem mem_cons {α : Type} (x y : α) (l : List α) : x ∈ y :: l ↔ x = y ∨ x ∈ l :=
  ⟨fun h => @List.Mem.rec α x (fun k _ => x = List.headD k y ∨ x ∈ List.tail k)
     (fun _ => Or.inl rfl) (fun _ {_} inside _ => Or.inr inside) (y :: l) h,
   fun h => h.elim (fun same => transport (fun y => x ∈ y :: l) same (List.Mem.head l))
     fun inside => List.Mem.tail y inside⟩

theorem all_nil {α : Type} (P : α → Prop) : All P [] := fun x h => absurd h (not_mem_nil x)

theorem all_cons {α : Type} (P : α → Prop) (y : α) (l : List α) : All P (y :: l) ↔ P y ∧ All P l :=
  ⟨fun h => ⟨h y (List.Mem.head l), fun x inside => h x (List.Mem.tail y inside)⟩,
   fun h x inside => ((mem_cons x y l).mp inside).elim (fun same => transport P same.symm h.left) (h.right x)⟩

theorem not_any_nil {α : Type} (P : α → Prop) : ¬Any P [] := fun h => Exists.elim h fun x k => not_mem_nil x k.left

theorem any_cons {α : Type} (P : α → Prop) (y : α) (l : List α) : Any P (y :: l) ↔ P y ∨ Any P l :=
  ⟨fun h => Exists.elim h fun x k => ((mem_cons x y l).mp k.left).elim
     (fun same => Or.inl (transport P same k.right)) fun inside => Or.inr ⟨x, inside, k.right⟩,
   fun h => h.elim (fun holds => ⟨y, List.Mem.head l, holds⟩)
     fun some => Exists.elim some fun x k => ⟨x, List.Mem.tail y k.left, k.right⟩⟩

end Fact

end Hol
