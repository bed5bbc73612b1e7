(** Proves the lemmas about the integers that the provers use. *)

From Coq Require Import ZArith Lia.
Require Import HolIntegers.

Ltac hol_integer_lemma :=
  intros; subst;
  first
    [ lia
    | match goal with
      | nonzero : ?k <> _ |- context [euclid_mod ?x ?k] =>
          unfold euclid_div, euclid_mod;
          pose proof (Z.div_mod x (Z.abs k)); pose proof (Z.mod_pos_bound x (Z.abs k)); nia
      end
    | nia ].
