(** The members of a set, listed as in MathComp and at its levels. These make no new token. *)

Require Import HolSets.
Require Export HolSetOperations.

Notation "[ 'set' a ]" := (set_insert a set_empty) (at level 0, a at level 99) : hol_set_scope.
Notation "[ 'set' a1 ; a2 ; .. ; an ]" := (set_insert a1 (set_insert a2 .. (set_insert an set_empty) ..))
  (at level 0, a1 at level 99) : hol_set_scope.
