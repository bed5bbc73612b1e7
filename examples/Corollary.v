(** Uses a theorem of HOL Light as if it were part of Coq's library. *)

From Coq Require Import NArith.
From HOL Require Import All.
Open Scope N_scope.

Check MOD_EQ_0.

Corollary multiples_stay_divisible : forall m n k : N, m mod n = 0 -> (m * k) mod n = 0.
Proof.
  intros m n k divides.
  apply MOD_EQ_0 in divides as [q ->].
  apply MOD_EQ_0. exists (q * k). ring.
Qed.

Check multiples_stay_divisible.
Print Assumptions multiples_stay_divisible.
