(** The first edition's way to list the members of a set. *)

Require Import HolSets.
Require Export HolSetOperations.

Notation "{[ x ; .. ; y ]}" := (set_insert x .. (set_insert y set_empty) ..) : hol_set_scope.
