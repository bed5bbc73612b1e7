(** HOL's sets are those of MathComp-Analysis. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice finmap.
From mathcomp Require Import boolp classical_sets functions cardinality.
Require Import HolLogic HolBasics HolSsr.
Local Open Scope classical_set_scope.
Local Open Scope card_scope.

(** For equations between sets that are built from comprehensions, images and pairs. *)
Ltac hol_take_apart :=
  repeat match goal with
  | given : exists _, _ |- _ => destruct given
  | given : exists2 _, _ & _ |- _ => destruct given
  | given : _ /\ _ |- _ => destruct given
  | same : (_, _) = (_, _) |- _ => injection same; clear same; intros; subst
  | pair : (_ * _)%type |- _ => destruct pair
  end.

Ltac hol_witness :=
  lazymatch goal with
  | |- @ex2 (_ * (_ * (_ * _))) _ _ => eexists (_, (_, (_, _)))
  | |- @ex2 (_ * (_ * _)) _ _ => eexists (_, (_, _))
  | |- @ex2 (_ * _) _ _ => eexists (_, _)
  | |- _ => eexists
  end.

Ltac hol_comprehension :=
  intros;
  first
    [ reflexivity
    | apply: same_predicate; intro; cbv; split; intro; hol_take_apart; subst; cbv in *; hol_take_apart;
      solve [eauto 6 | firstorder (subst; eauto) | hol_witness; [|reflexivity]; cbv; eauto | repeat eexists; eauto] ].

Module Private_sets.
Section Sets.
Context {A : Type}.
Implicit Types s t : set A.

Lemma proper_subset s t : s `<` t <-> s `<=` t /\ s <> t.
Proof. by rewrite /proper eqEsubset; tauto. Qed.

Lemma rules : finite_set (@set0 A) /\ forall x s, finite_set s -> finite_set (x |` s).
Proof. by split=> [|x s]; rewrite ?finite_setU. Qed.

Lemma induction (P : set A -> Prop) : P set0 /\ (forall x s, P s -> P (x |` s)) -> forall s, finite_set s -> P s.
Proof.
move=> [none more] s /(@finite_seqP {classic A})[l ->]; elim: l => [|x l]; first by rewrite set_nil.
by move/(more x); congr P; apply/seteqP; split=> y /=; rewrite inE; [move=> ?; exact/predU1P | move/predU1P].
Qed.

Lemma cases s : finite_set s <-> s = set0 \/ exists x t, s = x |` t /\ finite_set t.
Proof.
split=> [finite|[->|[x [t [-> ?]]]]] //; last exact: rules.2.
by have [->|/set0P[x member]] := eqVneq s set0; [left | right; exists x, s; rewrite setUidr // => _ ->].
Qed.

(** The function that counts, as HOL Light describes it. *)
Definition counts (card : set A -> nat) :=
  card set0 = 0 /\ forall x s, finite_set s -> card (x |` s) = if `[< s x >] then card s else (card s).+1.

Lemma count card s : counts card -> finite_set s -> s #= `I_(card s).
Proof.
move=> [none more] finite; suff [] : finite_set s /\ s #= `I_(card s) by [].
move: s finite; apply: induction; split=> [|x s [finite size]]; first by rewrite none II0 card_eq00.
split; first exact: rules.2.
rewrite more //; case: asboolP => member; first by rewrite setUidr // => _ ->.
by apply/eq_cardSP; exists x; [left | rewrite setUKD // => y [-> //]].
Qed.

Lemma size card s n : counts card -> finite_set s /\ card s = n <-> s #= `I_n.
Proof.
move=> counting; split=> [[finite <-]|size]; first exact: count.
have finite : finite_set s by exists n.
by split=> //; apply/card_eq_II/(card_eq_trans (card_esym (count _ _ counting finite))).
Qed.

Lemma embeds {B : Type} (b : B) s (t : set B) :
  (exists f, (forall x, s x -> t (f x)) /\ forall x y, s x -> s y -> f x = f y -> x = y) <-> s #<= t.
Proof.
elim/Ppointed: B => B in b t *; first by case: (no b).
split=> [[f [into one]]|/pcard_leP/injfunPex[f into one]].
  by apply/pcard_leP/injfunPex; exists f => // x y /set_mem ? /set_mem ?; exact: one.
by exists f; split=> // x y ? ?; apply: one; exact: mem_set.
Qed.

Lemma injective_on {B : Type} (f : A -> B) s : (forall x y, s x -> s y -> f x = f y -> x = y) <-> {in s &, injective f}.
Proof. by split=> one x y; [move=> /set_mem + /set_mem | move=> /mem_set + /mem_set]; exact: one. Qed.

Lemma one_each (p : A -> A) : (forall y, exists! x, p x = y) <-> bijective p.
Proof.
split=> [/choice[g inverse]|[g one other] y]; last by exists (g y); split=> // x <-.
by exists g => x; [exact: (inverse _).2 | exact: (inverse _).1].
Qed.

End Sets.
End Private_sets.
