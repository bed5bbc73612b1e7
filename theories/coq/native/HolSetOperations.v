(** More ways to write a set. Like those of HolSets.v, they unfold to plain logic. *)

Require Import HolBasics HolSets.

Definition set_product {A B : Type} (s : A -> Prop) (t : B -> Prop) : A * B -> Prop :=
  fun p => s (fst p) /\ t (snd p).
Definition nat_range (m n : nat) : nat -> Prop := fun k => m <= k <= n.
Definition nat_from (m : nat) : nat -> Prop := fun k => m <= k.

Notation "[ 'set' ' p : A | P ]" := (@set_of A (fun p => P)) (p pattern at level 0, only parsing) : hol_set_scope.
Notation "[ m … n ]" := (nat_range m n) (format "[ m  …  n ]") : hol_set_scope.
Notation "⋃ F" := (set_unions F) (at level 20) : hol_set_scope.
Notation "⋂ F" := (set_inters F) (at level 20) : hol_set_scope.
Infix "×" := set_product (at level 40, left associativity) : hol_set_scope.

Ltac hol_open_all :=
  repeat match goal with
  | p : (_ * _)%type |- _ => destruct p
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : (_, _) = (_, _) |- _ => injection H as ? ?
  end;
  subst; cbn in *.

(** Proves that two comprehensions have the same members. *)
Ltac hol_comprehension :=
  intros;
  first
    [ reflexivity
    | apply same_predicate; intro;
      cbv beta delta [set_of set_in set_image set_product nat_range nat_from uncurry];
      split; intro; repeat progress hol_open_all;
      solve [ eauto 7 | eexists (_, _); cbn; eauto | eexists (_, (_, _)); cbn; eauto | eexists (_, (_, (_, _))); cbn; eauto ] ].
