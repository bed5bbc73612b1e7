(* A user's file over all of Multivariate. *)
From Coq Require Import Reals.
From HOL Require Import All.

Theorem ball_has_fixed_point (N : Type) {iN : Inhabited N} (f : cart R N -> cart R N) centre radius :
  (0 <= radius)%R ->
  Continuous_on f (Cball (centre, radius)) ->
  set_image f (Cball (centre, radius)) ⊆ Cball (centre, radius) ->
  exists x, x ∈ Cball (centre, radius) /\ f x = x.
Proof.
  intros nonnegative continuous inside. apply BROUWER.
  refine (conj (COMPACT_CBALL _ _) (conj (CONVEX_CBALL _ _) (conj _ (conj continuous inside)))).
  rewrite CBALL_EQ_EMPTY. now apply Rle_not_lt.
Qed.

Theorem loop_in_disc_integrates_to_zero f g centre radius :
  Continuous_on f (Cball (centre, radius)) ->
  (forall z, Complex_differentiable f (At z)) ->
  Valid_path g -> Path_image g ⊆ Cball (centre, radius) -> Pathfinish g = Pathstart g ->
  Has_path_integral f (Cx 0%R) g.
Proof.
  intros. apply (CAUCHY_THEOREM_CONVEX f (Cball (centre, radius)) ∅).
  split; [apply CONVEX_CBALL|]. split; [apply FINITE_EMPTY|]. auto 8.
Qed.

Definition both := (ball_has_fixed_point, loop_in_disc_integrates_to_zero).
Print Assumptions both.
