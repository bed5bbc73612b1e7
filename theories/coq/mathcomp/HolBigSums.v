(** HOL Light's sums and products are the big operators of MathComp. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice bigop.
From mathcomp Require Import boolp classical_sets cardinality fsbigop.
Require Import HolClassicalSets.
Local Open Scope classical_set_scope.

Module Private_sums.
Section Sums.
Context {B : Type} {neutral : B} (op : Monoid.com_law neutral).

Lemma range m n (f : nat -> B) :
  \big[op/neutral]_(i \in [set k | m <= k <= n]) f i = \big[op/neutral]_(m <= i < n.+1) f i.
Proof. by rewrite [RHS]fsbig_seq ?iota_uniq //; apply: eq_fsbigl; apply: funext => i /=; rewrite mem_index_iota. Qed.

Context {A : choiceType} (total : set A -> (A -> B) -> B).

(** HOL Light's equations for it. *)
Definition clauses :=
  (forall f, total set0 f = neutral) /\
  forall x f s, finite_set s -> total (x |` s) f = if `[< s x >] then total s f else op (f x) (total s f).

Lemma finite : clauses -> forall s f, finite_set s -> total s f = \big[op/neutral]_(x \in s) f x.
Proof.
move=> [none more] s f finite; suff [] : finite_set s /\ total s f = \big[op/neutral]_(x \in s) f x by [].
move: s finite; apply: Private_sets.induction; split=> [|x s [finite same]]; first by rewrite none fsbig_set0.
split; first exact: Private_sets.rules.2.
rewrite more //; case: asboolP => member; first by rewrite setUidr // => _ ->.
by rewrite fsbigU0 ?fsbig_set1 ?same // => _ [->].
Qed.

Lemma any :
  clauses ->
  (forall f u v, u `<=` v -> (forall x, v x -> ~ u x -> f x = neutral) -> total v f = total u f) ->
  (forall f s, infinite_set [set x | s x /\ f x <> neutral] -> total s f = neutral) ->
  forall s f, total s f = \big[op/neutral]_(x \in s) f x.
Proof.
move=> equations wider degenerate s f; have [few|many] := pselect (finite_set [set x | s x /\ f x <> neutral]).
  rewrite fsbig_supp -finite //; apply: wider => [x []//|x ? outside].
  by apply: contrapT => ?; exact: outside.
by rewrite degenerate // fsbig_dflt.
Qed.

End Sums.
End Private_sums.
