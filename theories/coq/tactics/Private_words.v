(** HOL's numbers, under the names that proofs use. *)

From Coq Require Import ZArith Rbase Lia PropExtensionality IndefiniteDescription.
From HolTactics Require Import HolRealLemmas.

Definition num := N.
Definition num_zero := N0.
Definition num_add := N.add.
Definition num_mul := N.mul.
Definition SUC := N.succ.
Definition BIT0 := N.double.
Definition BIT1 := N.succ_double.
Definition NUMERAL (n : N) := n.

Definition int := Z.
Definition int_of_num := Z.of_N.
Definition int_add := Z.add.
Definition int_sub := Z.sub.
Definition int_mul := Z.mul.
Definition int_neg := Z.opp.
Definition int_le := Z.le.
Definition int_lt := Z.lt.
Definition int_ge := Z.ge.
Definition int_gt := Z.gt.

Definition real := R.
Definition real_of_num (n : N) := IZR (Z.of_N n).
Definition real_of_int := IZR.
Definition real_add := Rplus.
Definition real_sub := Rminus.
Definition real_mul := Rmult.
Definition real_div := Rdiv.
Definition real_neg := Ropp.
Definition real_le := Rle.
Definition real_lt := Rlt.
Definition real_ge := Rge.
Definition real_gt := Rgt.

(** The kernel unfolds these first, and so never starts to compute with what they stand for. *)
Strategy expand [num num_zero num_add num_mul SUC BIT0 BIT1 NUMERAL
  int int_of_num int_add int_sub int_mul int_neg int_le int_lt int_ge int_gt
  real real_of_num real_of_int real_add real_sub real_mul real_div real_neg real_le real_lt real_ge real_gt].

Ltac in_own_words :=
  cbv [num num_zero num_add num_mul SUC BIT0 BIT1 NUMERAL
    int int_of_num int_add int_sub int_mul int_neg int_le int_lt int_ge int_gt
    real real_of_num real_of_int real_add real_sub real_mul real_div real_neg real_le real_lt real_ge real_gt];
  change (Z.of_N N0) with Z0; change (Z.of_N (N.succ_double N0)) with (Zpos xH).

Definition antisym (p q : Prop) (forward : p -> q) (backward : q -> p) : p = q :=
  propositional_extensionality p q (conj forward backward).

(** Diaconescu's argument. If [p] holds, the two choices are made from the same set. *)
Lemma by_contradiction (p : Prop) : (~ p -> False) -> p.
Proof.
  intro absurd.
  pose (choose (a b : Prop) (some : exists x : bool, if x then a else b) := constructive_indefinite_description _ some).
  assert (agree : forall a b some other, a = True -> b = True ->
                  proj1_sig (choose True b some) = proj1_sig (choose a True other)).
  { intros a b some other -> ->. rewrite (proof_irrelevance _ some other). reflexivity. }
  specialize (agree p p (ex_intro _ true I) (ex_intro _ false I)).
  destruct (choose True p _) as [[] first]; [|exact first].
  destruct (choose p True _) as [[] second]; [exact second|].
  exfalso. apply absurd. intro holds.
  assert (same : p = True) by (apply antisym; trivial).
  discriminate (agree same same).
Qed.

Ltac prove_logic := exact by_contradiction.
Ltac prove_num := in_own_words; intros; subst; rewrite ?N.succ_double_spec, ?N.double_spec; lia.
Ltac prove_int := in_own_words; intros; subst; first [lia | nia].
Ltac prove_real := in_own_words; hol_real_lemma.
Ltac prove_mixed := prove_real.
