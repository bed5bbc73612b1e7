(** The notations of sums and products, and those over [0 … n] as Coq's own. *)

From Coq Require Import Rbase Rfunctions Rprod Lia.
Require Import HolBasics.

Reserved Notation "∑ x ∈ s , e" (at level 41, x name, s at level 50, right associativity, format "∑  x  ∈  s ,  e").
Reserved Notation "∏ x ∈ s , e" (at level 41, x name, s at level 50, right associativity, format "∏  x  ∈  s ,  e").

Module Private_sums.

Definition recurses (operation : R -> R -> R) (neutral : R) (total : nat -> nat -> (nat -> R) -> R) : Prop :=
  forall f,
    (forall m, total m 0 f = if holds (m = 0) then f 0 else neutral) /\
    forall m n, total m (S n) f = if holds (m <= S n) then operation (total m n f) (f (S n)) else total m n f.

Ltac by_recursion :=
  let clauses := fresh in
  intros clauses n f; destruct (clauses f) as [first next];
  induction n as [|n shorter]; [rewrite first | rewrite next, shorter]; apply if_holds; lia.

Lemma sum total : recurses Rplus 0 total -> forall n f, total 0 n f = sum_f_R0 f n.
Proof. by_recursion. Qed.

Lemma product total : recurses Rmult 1 total -> forall n f, total 0 n f = prod_f_R0 f n.
Proof. by_recursion. Qed.

End Private_sums.
