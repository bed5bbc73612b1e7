/-! The part of Lean's core library that an export needs: lists. -/
prelude
import Nat

universe u v w

inductive List (α : Type u) : Type u where
  | nil : List α
  | cons (head : α) (tail : List α) : List α

class Append (α : Type u) : Type u where (append : α → α → α)
class HAppend (α : Type u) (β : Type v) (γ : outParam (Type w)) : Type (max (max u v) w) where
  (hAppend : α → β → γ)
class Membership (α : outParam (Type u)) (γ : Type v) : Type (max u v) where (mem : γ → α → Prop)

instance instHAppendOfAppend {α : Type u} [Append α] : HAppend α α α := ⟨fun a b => Append.append a b⟩

noncomputable def Decidable.decide (p : Prop) [h : Decidable p] : Bool := if p then true else false

export Decidable (decide)

theorem decide_eq_true {p : Prop} [inst : Decidable p] (h : p) : decide p = true := if_pos h

theorem of_decide_eq_true {p : Prop} [inst : Decidable p] (h : decide p = true) : p :=
  @Decidable.rec p (fun inst => @decide p inst = true → p)
    (fun no same => (Eq.mpr (congrArg (@Bool.rec (fun _ => Prop) False True)
      (Eq.trans (Eq.symm (@if_neg p (Decidable.isFalse no) no Bool true false)) same)) True.intro).elim)
    (fun yes _ => yes) inst h

namespace List

/-! ## What computes as Lean's does -/

def length {α : Type u} : List α → Nat := @List.rec α (fun _ => Nat) 0 (fun _ _ n => n + 1)

def tail {α : Type u} : List α → List α := @List.rec α (fun _ => List α) [] (fun _ rest _ => rest)

def headD {α : Type u} (as : List α) (fallback : α) : α := @List.rec α (fun _ => α) fallback (fun a _ _ => a) as

def append {α : Type u} (xs ys : List α) : List α := @List.rec α (fun _ => List α) ys (fun x _ rest => x :: rest) xs

instance instAppend {α : Type u} : Append (List α) := ⟨append⟩

def map {α : Type u} {β : Type v} (f : α → β) : List α → List β :=
  @List.rec α (fun _ => List β) [] (fun a _ rest => f a :: rest)

def foldr {α : Type u} {β : Type v} (f : α → β → β) (init : β) : List α → β :=
  @List.rec α (fun _ => β) init (fun a _ rest => f a rest)

def foldl {α : Type u} {β : Type v} (f : α → β → α) (init : α) (l : List β) : α :=
  @List.rec β (fun _ => α → α) (fun a => a) (fun b _ rest a => rest (f a b)) l init

def replicate {α : Type u} (n : Nat) (a : α) : List α := @Nat.rec (fun _ => List α) [] (fun _ rest => a :: rest) n

def take {α : Type u} : Nat → List α → List α :=
  @Nat.rec (fun _ => List α → List α) (fun _ => [])
    (fun _ rest => @List.rec α (fun _ => List α) [] (fun a as _ => a :: rest as))

def drop {α : Type u} : Nat → List α → List α :=
  @Nat.rec (fun _ => List α → List α) (fun l => l)
    (fun _ rest => @List.rec α (fun _ => List α) [] (fun _ as _ => rest as))

def dropLast {α : Type u} : List α → List α :=
  @List.rec α (fun _ => List α) [] (fun a as rest => @List.rec α (fun _ => List α) [] (fun _ _ _ => a :: rest) as)

def zipWith {α : Type u} {β : Type v} {γ : Type w} (f : α → β → γ) : List α → List β → List γ :=
  @List.rec α (fun _ => List β → List γ) (fun _ => [])
    (fun a _ rest => @List.rec β (fun _ => List γ) [] (fun b bs _ => f a b :: rest bs))

def zip {α : Type u} {β : Type v} : List α → List β → List (α × β) := zipWith Prod.mk

inductive Mem {α : Type u} (a : α) : List α → Prop where
  | head (as : List α) : Mem a (a :: as)
  | tail (b : α) {as : List α} : Mem a as → Mem a (b :: as)

instance instMembership {α : Type u} : Membership α (List α) := ⟨fun l a => Mem a l⟩

/-! ## What computes otherwise than Lean's -/

def reverse {α : Type u} : List α → List α := @List.rec α (fun _ => List α) [] (fun a _ rest => rest ++ [a])

theorem reverse_nil {α : Type u} : reverse ([] : List α) = [] := rfl

theorem reverse_cons {α : Type u} {a : α} {as : List α} : reverse (a :: as) = reverse as ++ [a] := rfl

def flatten {α : Type u} : List (List α) → List α := foldr append []

theorem flatten_nil {α : Type u} : flatten ([] : List (List α)) = [] := rfl

theorem flatten_cons {α : Type u} {l : List α} {ls : List (List α)} : flatten (l :: ls) = l ++ flatten ls := rfl

noncomputable def filter {α : Type u} (p : α → Bool) : List α → List α :=
  @List.rec α (fun _ => List α) [] (fun a _ rest => if p a = true then a :: rest else rest)

theorem filter_nil {α : Type u} {p : α → Bool} : filter p [] = [] := rfl

theorem filter_cons_of_pos {α : Type u} {p : α → Bool} {a : α} {l : List α} (pa : p a = true) :
    filter p (a :: l) = a :: filter p l :=
  if_pos pa

theorem filter_cons_of_neg {α : Type u} {p : α → Bool} {a : α} {l : List α} (pa : ¬p a = true) :
    filter p (a :: l) = filter p l :=
  if_neg pa

end List

attribute [irreducible] Decidable.decide List.reverse List.flatten List.filter
