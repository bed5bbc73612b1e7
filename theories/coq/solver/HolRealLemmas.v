(** Proves the lemmas about the reals that the provers use. *)

From Coq Require Import ZArith Rbase Rfunctions Lia Lra.

Local Open Scope R_scope.

Lemma hol_cancels (d k t : R) : d * k <> 0 -> d * k * (t / k) = d * t.
Proof. intro nonzero. field. intros ->. apply nonzero. ring. Qed.

Ltac hol_real_lemma :=
  intros; subst;
  rewrite ?N2Z.inj_add, ?N2Z.inj_mul, ?Nat2Z.inj_add, ?Nat2Z.inj_mul, ?plus_IZR, ?mult_IZR, ?opp_IZR;
  first
    [ lra
    | apply IZR_lt; lia
    | apply IZR_le; assumption
    | apply le_IZR; assumption
    | apply lt_IZR; assumption
    | unfold Rabs; destruct Rcase_abs; lra
    | apply hol_cancels; assumption
    | nra ].
