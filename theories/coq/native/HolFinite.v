(** HOL's finite sets are those of Coq's [Finite_sets]. *)

From Coq Require Import Ensembles Finite_sets Classical_Prop.
Require Import HolBasics HolSets.

Module Private_finite.
Section Sets.
Context {A : Type}.
Implicit Types (s : A -> Prop) (x : A).

Lemma empty : Empty_set A = ∅.
Proof. apply same_predicate. split; intros []. Qed.

Lemma add s x : Add A s x = set_insert x s.
Proof.
  apply same_predicate. intro y. split.
  - intros [? member | ? []]; [right | left]; trivial.
  - intros [-> | member]; [right; constructor | left; assumption].
Qed.

Lemma absorb s x : s x -> set_insert x s = s.
Proof. intro. apply same_predicate. unfold set_insert. intuition congruence. Qed.

Lemma rules : Finite A ∅ /\ forall x s, Finite A s -> Finite A (set_insert x s).
Proof.
  split; [rewrite <- empty; constructor|]. intros x s finite.
  destruct (classic (s x)); [rewrite absorb | rewrite <- add; constructor]; assumption.
Qed.

Lemma induction (P : (A -> Prop) -> Prop) :
  P ∅ /\ (forall x s, P s -> P (set_insert x s)) -> forall s, Finite A s -> P s.
Proof. intros [] s. induction 1; [rewrite empty | rewrite add]; auto. Qed.

Lemma cases a : Finite A a <-> a = ∅ \/ exists x s, a = set_insert x s /\ Finite A s.
Proof.
  split.
  - intros [|s finite x _]; [left; apply empty | right; exists x, s; split; [apply add | assumption]].
  - intros [-> | (x & s & -> & finite)]; apply rules; assumption.
Qed.

Lemma size (has_size : (A -> Prop) -> nat -> Prop) (count : (A -> Prop) -> nat) :
  (forall s n, has_size s n <-> Finite A s /\ count s = n) ->
  count ∅ = 0 /\ (forall x s, Finite A s -> count (set_insert x s) = if holds (x ∈ s) then count s else S (count s)) ->
  forall s n, has_size s n <-> cardinal A s n.
Proof.
  intros defined [none more] s n. rewrite defined.
  assert (step : forall x s, Finite A s -> ~ s x -> count (Add A s x) = S (count s)).
  { intros. rewrite add, more; [apply if_not_holds|]; assumption. }
  rewrite <- empty in none. split.
  - intros [finite <-]. induction finite; [rewrite none | rewrite step by assumption]; constructor; assumption.
  - induction 1 as [|? ? ? [? <-]]; (split; [constructor|]); auto.
Qed.

End Sets.
End Private_finite.
