(** HOL Light's reals are any [realType], and its integers are [int]. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat order ssralg ssrnum ssrint archimedean arithmetic_tactic.
From mathcomp Require Import boolp classical_sets reals.
Require Import HolLogic HolBasics HolSsr.
Require HolSomeReals.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** Whichever way leads to such a type, its inhabitant is the same. *)
#[global] Hint Extern 50 (Inhabited ?T) => exact (inhabit (0 : T)) : typeclass_instances.

Definition some_reals : realType := HolSomeReals.Private_reals.some.

Module Private_real_type.

Lemma complete {R : realType} (P : R -> Prop) :
  (exists x, P x) /\ (exists M, forall x, P x -> x <= M) ->
  exists M, (forall x, P x -> x <= M) /\ forall N, (forall x, P x -> x <= N) -> M <= N.
Proof. by move=> bounded; exists (sup P); split; [exact: sup_upper_bound | move=> N; apply: ge_sup; case: bounded]. Qed.

Lemma absolute {R : realType} (x : R) : `|x| = if `[< 0 <= x >] then x else - x.
Proof. by rewrite asboolb; case: lerP => [/ger0_norm|/ltr0_norm]. Qed.

Lemma sign {R : realType} (x : R) : Num.sg x = if `[< 0 < x >] then 1 else if `[< x < 0 >] then -1 else 0.
Proof. by rewrite !asboolb; case: sgrP. Qed.

End Private_real_type.

Ltac hol_real :=
  intros;
  first
    [ reflexivity
    | by rewrite ?natrD ?natrM ?ler_nat ?exprS ?invr0 ?asboolb ?maxEle ?minEle
    | by split=> [/eqP|-> //]; rewrite eqr_nat => /eqP
    | by apply/mulVf/eqP
    | by apply: mulr_ge0; tauto
    | exact: Private_real_type.absolute
    | exact: Private_real_type.sign
    | lra
    | split; lra ].
