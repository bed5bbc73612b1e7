(** HOL Light counts the components of a vector with a type. A dimension is such a type, which is never empty. *)

Require Import HolLogic.

#[projections(primitive)]
Record dimension : Type :=
  Dimension { dimension_index :> Type; dimension_inhabited : Inhabited dimension_index }.
Arguments Dimension _%type {_}.
#[global] Existing Instance dimension_inhabited.

Declare Scope dimension_scope.
Delimit Scope dimension_scope with dimension.
Bind Scope dimension_scope with dimension.

Declare Scope vec_scope.
Delimit Scope vec_scope with vec.

Reserved Notation "#| N |" (at level 0, N at level 99, format "#| N |").
Reserved Notation "x .[ i ]" (at level 2, left associativity, format "x .[ i ]").
Reserved Notation "‖ x ‖" (at level 20, x at level 50, format "‖ x ‖").
Reserved Notation "x ⋅ y" (at level 38, no associativity).
Reserved Notation "c • x" (at level 39, right associativity).
