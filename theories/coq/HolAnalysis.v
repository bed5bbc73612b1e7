(** What only HOL Light's reals need: the square root, the integers among the reals, and the
    non-negative reals from which it builds the rest. *)

From Coq Require Import ZArith Rbase Rfunctions R_sqrt Lia Lra.
Require Import HolLogic HolBasics HolReals.

Local Open Scope R_scope.

(** HOL Light's square root is an odd function, where Coq's is 0 below 0. *)
Definition signed_sqrt (x : R) : R := Rsign x * sqrt (Rabs x).

Lemma signed_sqrt_sqrt x : 0 <= x -> signed_sqrt x = sqrt x.
Proof.
  intros [positive| <-]; unfold signed_sqrt.
  - rewrite Rabs_pos_eq by lra. hol_real_cases; lra.
  - rewrite Rabs_R0, sqrt_0. ring.
Qed.

Definition is_integer (x : R) : Prop := exists z : Z, x = IZR z.

Lemma Int_part_IZR z : Int_part (IZR z) = z.
Proof.
  unfold Int_part. rewrite <- (tech_up (IZR z) (z + 1)); [lia | |]; rewrite plus_IZR; lra.
Qed.

Definition nonnegative (x : R) : nonnegreal := mknonnegreal (Rabs x) (Rabs_pos x).

#[global] Instance nonnegreal_inhabited : Inhabited nonnegreal := inhabit (nonnegative 0).

Module Private_analysis.

Lemma square_root x :
  signed_sqrt x = select (fun y => Rsign y = Rsign x /\ y ^ 2 = Rabs x).
Proof.
  unfold signed_sqrt. generalize (sqrt_sqrt _ (Rabs_pos x)), (sqrt_pos (Rabs x)).
  generalize (sqrt (Rabs x)). intros root square positive.
  assert (same : forall y, 0 <= y -> y * y = root * root -> y = root) by (intros; nra).
  apply select_unique; revert square; [|intros square y; generalize (same y), (same (- y)); revert square];
    unfold Rsign, Rabs; destruct (Rlt_dec 0 x), (Rlt_dec x 0); hol_real_cases; intros; try lra; nra.
Qed.

Lemma integer_round_trip x : is_integer x <-> IZR (Int_part x) = x.
Proof. split; [intros [z ->]; rewrite Int_part_IZR; reflexivity | eexists; symmetry; eassumption]. Qed.

Lemma integer_by_size {A : Type} (inject : A -> Z) (size : Z -> A) x :
  (forall z, inject (size z) = Z.abs z) -> is_integer x <-> exists n, Rabs x = IZR (inject n).
Proof.
  intro sized. split.
  - intros [z ->]. exists (size z). rewrite sized. apply Rabs_Zabs.
  - intros [n magnitude]. revert magnitude. hol_real_cases; intro.
    + exists (- inject n)%Z. rewrite opp_IZR. lra.
    + exists (inject n). assumption.
Qed.

Lemma sign z : Rsign (IZR z) = IZR (Z.sgn z).
Proof.
  unfold Rsign. repeat destruct Rlt_dec; rewrite ?Private_reals.injection_lt in *; f_equal; lia.
Qed.

Lemma maximum a b : Rmax (IZR a) (IZR b) = IZR (Z.max a b).
Proof. hol_real_cases; rewrite Private_reals.injection_le in *; f_equal; lia. Qed.

Lemma minimum a b : Rmin (IZR a) (IZR b) = IZR (Z.min a b).
Proof. hol_real_cases; rewrite Private_reals.injection_le in *; f_equal; lia. Qed.

Lemma integer_power x z : powerRZ x z = if holds (0 <= z)%Z then x ^ Z.to_nat z else / x ^ Z.to_nat (- z).
Proof. destruct z; hol_cases; reflexivity || lia. Qed.

Lemma same_nonnegative (x y : nonnegreal) : x = y <-> nonneg x = nonneg y.
Proof.
  split; [congruence|]. destruct x, y. cbn. intros ->. f_equal. apply Classical_Prop.proof_irrelevance.
Qed.

Lemma nonnegative_id x : 0 <= x -> nonneg (nonnegative x) = x.
Proof. apply Rabs_pos_eq. Qed.

Lemma nonnegative_complete (P : nonnegreal -> Prop) :
  (exists x, P x) /\ (exists M : nonnegreal, forall x, P x -> x <= M) ->
  exists M : nonnegreal,
    (forall x, P x -> x <= M) /\ forall M' : nonnegreal, (forall x, P x -> x <= M') -> M <= M'.
Proof.
  intros [[a member] [M bounds]].
  destruct (Private_reals.complete (fun r => exists x, P x /\ r = x)) as [s [upper least]].
  - split; [eauto|]. exists M. intros r [x [? ->]]. auto.
  - exists (nonnegative s). rewrite nonnegative_id.
    + split; [eauto|]. intros M' ?. apply least. intros r [x [? ->]]. auto.
    + apply Rle_trans with a; [apply cond_nonneg | eauto].
Qed.

Lemma archimedean {A : Type} (inject : A -> Z) (size : Z -> A) (x : R) :
  (forall z, inject (size z) = Z.abs z) -> exists n, x <= nonnegative (IZR (inject n)).
Proof.
  intro sized. exists (size (up x)). cbn. rewrite sized, abs_IZR. generalize (archimed x). hol_real_cases; lra.
Qed.

Lemma difference (x y : nonnegreal) : x <= y -> exists d : nonnegreal, y = nonnegative (x + d).
Proof.
  intro. exists (nonnegative (y - x)). apply same_nonnegative. generalize (cond_nonneg y). cbn. hol_real_cases; lra.
Qed.

Lemma inverse (x : nonnegreal) : x <> nonnegative 0 -> nonnegative (nonnegative (/ x) * x) = nonnegative 1.
Proof.
  rewrite !same_nonnegative. cbn. rewrite Rabs_R0, Rabs_mult, Rabs_Rabsolu, <- Rabs_mult. intro.
  rewrite Rinv_l; trivial.
Qed.

Lemma inverse_zero : nonnegative (/ nonnegative 0) = nonnegative 0.
Proof. cbn. rewrite Rabs_R0, Rinv_0. reflexivity. Qed.

Lemma embedding : exists r : nonnegreal -> R,
  (forall x, 0 <= x <-> exists y, x = r y) /\ forall y z : nonnegreal, y <= z <-> r y <= r z.
Proof.
  exists nonneg. split; [|reflexivity]. intro x. split.
  - intro positive. exists (mknonnegreal x positive). reflexivity.
  - intros [y ->]. apply cond_nonneg.
Qed.

End Private_analysis.

(** Proves that an operation of [Z] is that of [R] on integers. *)
Ltac hol_integer :=
  intros;
  rewrite <- ?plus_IZR, <- ?minus_IZR, <- ?mult_IZR, <- ?opp_IZR, ?Rabs_Zabs, ?pow_IZR, ?N_nat_Z,
    ?Private_analysis.sign, ?Private_analysis.maximum, ?Private_analysis.minimum, ?Int_part_IZR;
  first
    [ reflexivity
    | symmetry; apply Private_reals.injection_le
    | symmetry; apply Private_reals.injection_lt
    | split; [apply IZR_ge | intros ?%Rge_le%le_IZR; lia]
    | split; [intro; apply IZR_lt; lia | intros ?%lt_IZR; lia] ].

(** Proves a law of the non-negative reals from the same law of [R]. *)
Ltac hol_nonnegative :=
  repeat match goal with
  | |- forall x : nonnegreal, _ => let x := fresh x in intro x; pose proof (cond_nonneg x)
  | |- forall _ : ?A, _ => lazymatch type of A with Set => intro end
  end;
  unfold not; rewrite ?Private_analysis.same_nonnegative; cbn [nonneg nonnegative];
  change (Z.of_N 0) with 0%Z; change (Z.of_N 1) with 1%Z;
  change (Z.of_nat 0) with 0%Z; change (Z.of_nat 1) with 1%Z;
  repeat match goal with
  | |- context [Rabs ?x] =>
      rewrite (Rabs_pos_eq x)
        by (repeat first [assumption | apply IZR_le; lia | apply Rplus_le_le_0_compat | apply Rmult_le_pos])
  end;
  hol_real.
