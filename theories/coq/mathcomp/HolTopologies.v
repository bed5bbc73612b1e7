(** HOL Light's definitions of topology and of limits give those of MathComp-Analysis. *)

Local Set Warnings "-parsing,-coercions,-records".
From HB Require Import structures.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice order finmap ssralg ssrnum.
From mathcomp Require Import boolp classical_sets functions cardinality reals topology normedtype.
Require Import HolLogic.
Import Order.TTheory numFieldNormedType.Exports.
Local Open Scope classical_set_scope.

#[global] Instance filter_on_inhabited (T : Type) : Inhabited (filter_on T) := inhabit (trivial_filter_on T).

Module Private_topologies.

Lemma witness {A : Type} (P Q : A -> Prop) : (exists x, P x /\ Q x) <-> exists2 x, P x & Q x.
Proof. by split=> [[x []]|[x]]; exists x. Qed.

Lemma own_net {A : Type} (F : filter_on A) (P : set A) :
  filter F = set0 \/ (exists u, filter F u /\ forall x, (u `\` set0) x -> P x) <-> filter F P.
Proof.
split=> [[none|[u [member inside]]]|?]; last by right; exists P; split=> // x [].
  by suff : (set0 : set_system A) setT by []; rewrite -none; exact: filterT.
by apply: filterS member => x ?; apply: inside; split.
Qed.

Lemma sequentially (P : set nat) : (exists N, forall n, N <= n -> P n) <-> \oo P.
Proof. by split=> [[N ?]|[N _ ?]]; exists N. Qed.

Section Space.
Context {T : topologicalType}.
Implicit Types s t u : set T.

Lemma near x (P : set T) : (exists u, open u /\ u x /\ u `<=` P) <-> nbhs x P.
Proof. by rewrite nbhsE; split=> [[u [? []]]|[u []]]; exists u. Qed.

Lemma is_topology :
  open (@set0 T) /\ (forall s t, open s -> open t -> open (s `&` t)) /\
  forall k : set (set T), k `<=` open -> open (\bigcup_(X in k) X).
Proof. by split; [exact: open0 | split=> [|k]; [exact: openI | exact: bigcup_open]]. Qed.

Lemma whole : \bigcup_(X in [set s : set T | open s]) X = setT.
Proof. by apply/seteqP; split=> // x _; exists setT => //; exact: openT. Qed.

Lemma complement s : open (setT `\` s) <-> closed s.
Proof. by rewrite setTD openC. Qed.

Lemma meets (P : set T -> Prop) x :
  (forall s t, s `<=` t -> P s -> P t) -> (forall t, t x -> open t -> P t) <-> forall t, nbhs x t -> P t.
Proof.
move=> wider; split=> [all t /near[u [? [? inside]]]|all t ? ?]; first exact/(wider _ _ inside)/all.
exact/all/open_nbhs_nbhs.
Qed.

Lemma adherent s : [set x | forall t, t x -> open t -> exists y, s y /\ t y] = closure s.
Proof. by apply/predeqP => x; apply: (meets (fun t => s `&` t !=set0)) => t u inside [y [? /inside]]; exists y. Qed.

Lemma accumulation s x : (forall t, t x -> open t -> exists y, y <> x /\ s y /\ t y) <-> limit_point s x.
Proof.
apply: iff_trans (meets (fun t => exists y, y <> x /\ s y /\ t y) x _) _ => [t u inside [y [? [? /inside]]]|]; first by exists y.
by split=> all t /all[y]; [move=> [/eqP ? []] | move=> [/eqP]]; exists y.
Qed.

Lemma inner s : [set x | exists t, open t /\ t x /\ t `<=` s] = interior s.
Proof. by apply/predeqP => x; exact: near. Qed.

Lemma punctured x (P : set T) : (exists u, open u /\ u x /\ forall y, (u `\ x) y -> P y) <-> x^' P.
Proof.
rewrite /dnbhs /within /= -[X in _ <-> X]/(nbhs x (fun y => y != x -> P y)) -near.
by split=> -[u [? [? inside]]]; exists u; do 2 split=> //; [move=> y ? /eqP ?; exact: inside | move=> y [? /eqP]; exact: inside].
Qed.

Lemma covers s :
  (forall U : set (set T), (forall u, U u -> open u) -> s `<=` \bigcup_(X in U) X ->
     exists V, finite_set V /\ V `<=` U /\ s `<=` \bigcup_(X in V) X) <-> compact s.
Proof.
have [->|/set0P[point _]] := eqVneq s set0.
  by split=> [_|_ U _ _]; [exact: compact0 | exists set0; do 2 split=> //].
pose P : ptopologicalType := HB.pack T (isPointed.Build T point).
rewrite -[compact s]/(@compact P s) compact_cover; split=> [finitely I D f opened cover|finitely U opened cover].
  have [||V [finite [part covered]]] := finitely (f @` D); first by move=> _ [i /opened + <-].
    by rewrite bigcup_image.
  move: V finite part covered => _ /finite_seqP[l ->]; move: (s) => t.
  elim: l t => [|u l more] t part covered; first by exists fset0 => // x /covered[].
  have [i ? same] := part u (mem_head _ _); have [||E inside rest] := more (t `\` u).
  - by move=> v /= member; apply: part; rewrite /= inE member orbT.
  - by move=> x [/covered[v /=]]; rewrite inE => /predU1P[-> //|]; exists v.
  exists (i |` E)%fset => [j /fset1UP[->|/inside] //|x member]; first exact: mem_set.
  have [?|outside] := pselect (u x); first by exists i; rewrite /= ?fset1U1 ?same.
  by have [j /= ? ?] := rest x (conj member outside); exists j => //; exact: fset1Ur.
have [V part covered] := finitely _ U id opened cover.
by exists [set` V]; do 2 split=> //; move=> u /part/set_mem.
Qed.

Lemma inseparable s :
  ~ (exists u v, open u /\ open v /\ s `<=` u `|` v /\ u `&` (v `&` s) = set0 /\ u `&` s <> set0 /\ v `&` s <> set0)
  <-> connected s.
Proof.
split=> [none B [b Bb] [u ou Bu] [c cc Bc]|whole [u [v [ou [ov [cover [apart [/eqP/set0P[x []] ux sx /eqP/set0P[y [vy sy]]]]]]]]]].
  apply/seteqP; split=> [x|x sx]; first by rewrite Bu => -[].
  have inside z : s z -> u z <-> c z by move=> sz; move/predeqP/(_ z): Bc; rewrite Bu /setI /mkset; tauto.
  apply: contrapT => outside; apply: none; exists u, (~` c); split=> //; split; first exact: closed_openC.
  split; first by move=> z /inside; case: (pselect (c z)) => ?; [left | right]; tauto.
  split; first by apply/seteqP; split=> // z [? [outer /inside ?]]; apply: outer; tauto.
  split; apply/eqP/set0P; first by exists b; rewrite setIC -Bu.
  by exists x; split=> // ?; apply: outside; rewrite Bc.
have never z : u z -> v z -> s z -> False by move=> *; suff : set0 z by []; rewrite -apart.
have same : s `&` u = s.
  apply: whole; [by exists x | by exists u | exists (~` v); first exact: open_closedC].
  by apply/seteqP; split=> z [sz ?]; split=> //; [move=> ?; exact: (never z) | case: (cover z sz)].
by apply: (never y) => //; move: sy; rewrite -same => -[].
Qed.

Lemma component s x : [set y | exists t, connected t /\ t `<=` s /\ t x /\ t y] = connected_component s x.
Proof. by apply/seteqP; split=> y [t]; [move=> [? [? []]] | move=> []]; exists t. Qed.

Lemma separated :
  (forall x y : T, x <> y -> exists u v, open u /\ open v /\ u x /\ v y /\ u `&` v = set0) <-> hausdorff_space T.
Proof.
rewrite open_hausdorff; split=> all x y /eqP/all.
  by move=> [u [v [? [? [? [? /eqP ?]]]]]]; exists (u, v); split=> //; exact: mem_set.
by move=> [[u v] /= [/set_mem ? /set_mem ?] [? ? /eqP ?]]; exists u, v.
Qed.

Lemma accessible : (forall x y : T, x <> y -> exists u, open u /\ u x /\ ~ u y) <-> accessible_space T.
Proof.
split=> all x y /eqP/all[u]; last by move=> [? /set_mem ? /set_mem ?]; exists u.
by move=> [? [? ?]]; exists u; split=> //; exact: mem_set.
Qed.

Lemma regular :
  (forall c (a : T), closed c -> (setT `\` c) a -> exists u, open u /\ u a /\ c `&` closure u = set0) <-> regular_space T.
Proof.
split=> [all a P /near[v [? [? inside]]]|all c a ? [_ ?]].
  have [||u [? [? apart]]] := all (~` v) a; [exact: open_closedC | by split |].
  exists u; first exact: open_nbhs_nbhs.
  by apply: subset_trans inside; rewrite -[v]setCK; apply/disjoints_subset; rewrite setIC.
have [|v /near[u [? [? part]]] inside] := all a (~` c); first by apply: open_nbhs_nbhs; split=> //; exact: closed_openC.
by exists u; do 2 split=> //; rewrite setIC; apply/disjoints_subset; exact: subset_trans (closureS part) inside.
Qed.

Lemma normal :
  (forall s u, closed s -> open u -> s `<=` u -> exists v, open v /\ s `<=` v /\ closure v `<=` u) <-> normal_space T.
Proof.
split=> [all s shut P /set_nbhsP[u [opened part inside]]|all s u shut ? ?].
  have [v [? [? close]]] := all s u shut opened part.
  by exists v; [apply/set_nbhsP; exists v; split | exact: subset_trans inside].
have [|t /set_nbhsP[v [? ? part]] inside] := all s shut u; first by apply/set_nbhsP; exists u; split.
by exists v; do 2 split=> //; exact: subset_trans (closureS part) inside.
Qed.

Lemma everywhere s : closure s = setT <-> dense s.
Proof.
rewrite -adherent; split=> [/seteqP[_ all] u [x member] opened|all].
  by have [y []] := all x I u member opened; exists y.
by apply/seteqP; split=> // x _ u member /(all u (ex_intro _ x member))[y []]; exists y.
Qed.

Lemma limit {A : Type} (F : set_system A) (f : A -> T) l :
  (forall P Q : set A, P `<=` Q -> F P -> F Q) -> (forall u, open u -> u l -> F (f @^-1` u)) <-> f @ F --> l.
Proof.
move=> wider; apply: iff_trans (meets (fun u => F (f @^-1` u)) l _); first by split=> all u ? ?; exact: all.
by move=> s t inside; apply: wider => x /inside.
Qed.

Lemma at_point {U : topologicalType} (f : T -> U) a : f @ dnbhs a --> f a <-> {for a, continuous f}.
Proof.
split=> tends P /[dup] /nbhs_singleton value /tends; apply: (@filterS _ (nbhs a)) => x //.
by have [->|_] := eqVneq x a; auto.
Qed.

Lemma continuous_on {U : topologicalType} s (f : T -> U) :
  (forall v, open v -> exists2 u, open u & s `&` f @^-1` v = u `&` s) <-> {within s, continuous f}.
Proof.
rewrite continuousP; split=> all v /all; first by move=> [u ? same]; apply/open_subspaceP; exists u; rewrite -?same 1?setIC.
by move/open_subspaceP => [u ? same]; exists u; rewrite // same setIC.
Qed.

End Space.

Lemma product {T U : topologicalType} (s : set (T * U)) :
  (forall x y, s (x, y) -> exists u v, open u /\ open v /\ u x /\ v y /\ u `*` v `<=` s) <-> open s.
Proof.
rewrite [in X in _ <-> X]openE; split=> [all [x y] /all[u [v [? [? [? [? ?]]]]]]|all x y /all[[P Q] []]].
  by exists (u, v) => //; split; exact: open_nbhs_nbhs.
move=> /near[u [? [? left]]] /near[v [? [? right]]] inside; exists u, v; do 4 split=> //.
by move=> p [/left ? /right ?]; exact: inside.
Qed.

End Private_topologies.
