(** What the standard mapping of the reals needs. *)

From Coq Require Import ZArith Rbase Rfunctions Lia Lra.
Require Import HolLogic HolBasics.

Local Open Scope R_scope.

#[global] Instance R_inhabited : Inhabited R := inhabit 0.

(** Coq's library has no sign function. *)
Definition Rsign (x : R) : R := if Rlt_dec 0 x then 1 else if Rlt_dec x 0 then -1 else 0.

Lemma Rsign_abs x : Rsign x * Rabs x = x.
Proof. unfold Rsign, Rabs. repeat destruct Rlt_dec; destruct Rcase_abs; lra. Qed.

Module Private_reals.

Lemma complete (P : R -> Prop) :
  (exists x, P x) /\ (exists M, forall x, P x -> x <= M) ->
  exists M, (forall x, P x -> x <= M) /\ forall M', (forall x, P x -> x <= M') -> M <= M'.
Proof. intros [nonempty bounded]. destruct (completeness P bounded nonempty) as [M least]. exists M. exact least. Qed.

Lemma injection_eq a b : IZR a = IZR b <-> a = b.
Proof. split; [apply eq_IZR | congruence]. Qed.

Lemma injection_le a b : IZR a <= IZR b <-> (a <= b)%Z.
Proof. split; [apply le_IZR | apply IZR_le]. Qed.

Lemma injection_lt a b : IZR a < IZR b <-> (a < b)%Z.
Proof. split; [apply lt_IZR | apply IZR_lt]. Qed.

End Private_reals.

Ltac hol_real_cases :=
  unfold Rsign, Rabs, Rmax, Rmin; hol_cases;
  repeat match goal with
  | |- context [Rlt_dec ?x ?y] => destruct (Rlt_dec x y)
  | |- context [Rle_dec ?x ?y] => destruct (Rle_dec x y)
  | |- context [Rcase_abs ?x] => destruct (Rcase_abs x)
  end.

Ltac hol_real :=
  intros; rewrite ?Nnat.N2Nat.inj_succ;
  first
    [ reflexivity
    | hol_real_cases; lra
    | rewrite <- ?plus_IZR, <- ?mult_IZR, ?Private_reals.injection_eq, ?Private_reals.injection_le; lia
    | nra
    | field; assumption ].
