(* A user's file over all of Multivariate under `native`. Its goals are stated before the project is loaded. *)
From Coq Require Import Reals Znumtheory.
Open Scope R_scope.

Definition goals : Prop :=
  (forall x y, sin (x + y) = sin x * cos y + cos x * sin y) /\
  (forall x, derivable_pt_lim atan x (/ (1 + x ^ 2))) /\
  (forall x y, 0 < x -> 0 < y -> ln (x * y) = ln x + ln y) /\
  (forall x, 1 + x <= exp x) /\
  (forall x, continuity_pt cos x) /\
  Un_cv (fun n => / INR n) 0 /\
  (forall y, - (1) <= y -> y <= 1 -> sin (asin y) = y) /\
  (forall x y z, 0 < x -> Rpower x (y + z) = Rpower x y * Rpower x z) /\
  (forall p, prime (Z.of_nat p) -> (2 <= p)%nat) /\
  cos PI = - (1).

From HOL Require Import All.

Theorem all_goals : goals.
Proof.
  exact (conj SIN_ADD (conj HAS_REAL_DERIVATIVE_ATN (conj LOG_MUL (conj REAL_EXP_LE_X (conj REAL_CONTINUOUS_AT_COS
    (conj REALLIM_1_OVER_N (conj SIN_ASN (conj RPOW_ADD (conj PRIME_GE_2 COS_PI))))))))).
Qed.

Theorem ball_has_fixed_point (N : dimension) (f : R^N -> R^N) centre radius :
  0 <= radius ->
  continuous_on f (closed_ball centre radius) ->
  set_image f (closed_ball centre radius) ⊆ closed_ball centre radius ->
  exists x, x ∈ closed_ball centre radius /\ f x = x.
Proof.
  intros. apply BROUWER; auto using COMPACT_CBALL, CONVEX_CBALL. rewrite CBALL_EQ_EMPTY. now apply Rle_not_lt.
Qed.
