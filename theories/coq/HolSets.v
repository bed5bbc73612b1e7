(** Sets as predicates. Each operation unfolds to plain logic, so a theorem about sets applies as it
    stands to a goal about predicates. *)

From Coq Require List.
Require Import HolBasics.

Definition set_of {A : Type} (P : A -> Prop) : A -> Prop := P.
Definition set_in {A : Type} (x : A) (s : A -> Prop) : Prop := s x.
Definition set_subset {A : Type} (s t : A -> Prop) : Prop := forall x, s x -> t x.
Definition set_proper_subset {A : Type} (s t : A -> Prop) : Prop := set_subset s t /\ s <> t.
Definition set_empty {A : Type} : A -> Prop := fun _ => False.
Definition set_universe {A : Type} : A -> Prop := fun _ => True.
Definition set_insert {A : Type} (a : A) (s : A -> Prop) : A -> Prop := fun x => x = a \/ s x.
Definition set_delete {A : Type} (s : A -> Prop) (a : A) : A -> Prop := fun x => s x /\ x <> a.
Definition set_union {A : Type} (s t : A -> Prop) : A -> Prop := fun x => s x \/ t x.
Definition set_inter {A : Type} (s t : A -> Prop) : A -> Prop := fun x => s x /\ t x.
Definition set_diff {A : Type} (s t : A -> Prop) : A -> Prop := fun x => s x /\ ~ t x.
Definition set_unions {A : Type} (F : (A -> Prop) -> Prop) : A -> Prop := fun x => exists s, F s /\ s x.
Definition set_inters {A : Type} (F : (A -> Prop) -> Prop) : A -> Prop := fun x => forall s, F s -> s x.
Definition set_image {A B : Type} (f : A -> B) (s : A -> Prop) : B -> Prop :=
  fun y => exists x, s x /\ y = f x.
Definition set_of_elements {A : Type} (l : list A) : A -> Prop := fun x => List.In x l.

Declare Scope hol_set_scope.
Open Scope hol_set_scope.

(** Coq allows a notation only one set of levels, so these are those of MathComp and std++. *)
Notation "[ 'set' x | P ]" := (set_of (fun x => P)) (at level 0, x, P at level 99) : hol_set_scope.
Notation "[ 'set' x : A | P ]" := (set_of (fun x : A => P)) (at level 0, x at level 99, only parsing) : hol_set_scope.
Notation "∅" := set_empty : hol_set_scope.
Infix "∈" := set_in (at level 70, no associativity) : hol_set_scope.
Infix "⊆" := set_subset (at level 70, no associativity) : hol_set_scope.
Infix "⊂" := set_proper_subset (at level 70, no associativity) : hol_set_scope.
Infix "∪" := set_union (at level 50, left associativity) : hol_set_scope.
Infix "∩" := set_inter (at level 40) : hol_set_scope.
Infix "∖" := set_diff (at level 40, left associativity) : hol_set_scope.

Ltac hol_set :=
  intros;
  first
    [ reflexivity
    | apply same_predicate; intro;
      cbv beta delta [set_of set_in set_empty set_universe set_insert set_delete set_union set_inter
                      set_diff set_unions set_inters set_image];
      cbn; split; [|firstorder (subst; eauto)];
      intro; solve [tauto | eexists; split; [eassumption | reflexivity] | eexists; split; [reflexivity | assumption]
                   | intuition auto] ].
