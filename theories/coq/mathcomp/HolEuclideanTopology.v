(** HOL Light defines the topology of its spaces by the Euclidean norm. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat order ssralg ssrnum interval interval_inference.
From mathcomp Require Import boolp classical_sets reals topology convex normedtype.
Require Import HolEuclideanType.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Module Private_euclidean.
Section Space.
Context {R : realType} {V : euclideanType R}.
Implicit Types s : set V.

Lemma is_open s : (forall x, s x -> exists e : R, 0 < e /\ forall y, norm2 (y - x) < e -> s y) <-> open s.
Proof. by rewrite openE; split=> all x /all/nbhs_norm2P. Qed.

Lemma bounded s : (exists b, forall x, s x -> norm2 x <= b) <-> bounded_set s.
Proof.
split=> [[b small]|/pinfty_ex_gt0[b _ small]].
  exists b; split=> [|c /ltW above x /small ?]; first exact: num_real.
  exact/(le_trans (norm_le_norm2 x))/(le_trans _ above).
by exists ((space_dim V)%:R * b) => x /small /= ?; apply: le_trans (norm2_le_norm x) _; exact: ler_wpM2l.
Qed.

Lemma limit {A : Type} (F : set_system A) (f : A -> V) l :
  (forall P Q : set A, P `<=` Q -> F P -> F Q) ->
  (forall e : R, 0 < e -> F (fun x => norm2 (f x - l) < e)) <-> f @ F --> l.
Proof.
move=> wider; split=> [all P /nbhs_norm2P[e [/all + inside]]|tends e positive]; first by apply: wider => x /inside.
by apply: (tends (fun y => norm2 (y - l) < e)); apply/nbhs_norm2P; exists e.
Qed.

Lemma convexity s :
  (forall x y (u v : R), s x -> s y -> 0 <= u -> 0 <= v -> u + v = 1 -> s (u *: x + v *: y)) <-> convex_set s.
Proof.
split=> [all x y t /set_mem ? /set_mem ?|all x y u v /mem_set sx /mem_set sy low ? one].
  by rewrite inE; apply: (all x y t%:num (1 - t%:num)); rewrite ?subr_ge0 // addrC subrK.
have high : u <= 1 by rewrite -one lerDl.
by rewrite -(addKr u v) one [_ + 1]addrC; exact/set_mem/(all x y (Itv01 low high)).
Qed.

Lemma jensen (f : V -> R) s :
  (forall x y (u v : R), s x -> s y -> 0 <= u -> 0 <= v -> u + v = 1 -> f (u *: x + v *: y) <= u * f x + v * f y) <->
  convex_function s f.
Proof.
split=> [all t x y /set_mem ? /set_mem ?|all x y u v /mem_set sx /mem_set sy low ? one].
  by apply: (all x y t%:num (1 - t%:num)); rewrite ?subr_ge0 // addrC subrK.
have high : u <= 1 by rewrite -one lerDl.
by rewrite -(addKr u v) one [_ + 1]addrC; exact: (all (Itv01 low high) x y).
Qed.

End Space.

Section Line.
Context {R : realType}.
Implicit Types s : set R.

Lemma real_norm : Num.norm = @norm2 R R.
Proof. by apply: funext => x; rewrite norm2_realE. Qed.

Lemma real_open s : (forall x, s x -> exists e : R, 0 < e /\ forall y, `|y - x| < e -> s y) <-> open s.
Proof. by rewrite real_norm; exact: is_open. Qed.

Lemma real_bounded s : (exists b, forall x, s x -> `|x| <= b) <-> bounded_set s.
Proof. by rewrite -bounded -real_norm. Qed.

Lemma real_limit {A : Type} (F : set_system A) (f : A -> R) l :
  (forall P Q : set A, P `<=` Q -> F P -> F Q) ->
  (forall e : R, 0 < e -> F (fun x => `|f x - l| < e)) <-> f @ F --> l.
Proof. by rewrite real_norm; exact: limit. Qed.

Lemma interval s : (forall a b c, s a -> s b -> a <= c -> c <= b -> s c) <-> is_interval s.
Proof. by split=> all a b; [move=> ? ? c /andP[] | move=> c ? ? ? ?; apply: (all a b) => //; exact/andP]; exact: all. Qed.

Lemma far_right (P : set R) : (exists b, forall x, x >= b -> P x) <-> pinfty_nbhs R P.
Proof.
split=> [[b all]|[b [_ all]]]; first by exists b; split=> [|x /ltW/all]; rewrite ?num_real.
by exists (b + 1) => x ?; apply/all/(@lt_le_trans _ _ (b + 1)); rewrite ?ltrDl.
Qed.

Lemma far_left (P : set R) : (exists b, forall x, x <= b -> P x) <-> ninfty_nbhs R P.
Proof.
split=> [[b all]|[b [_ all]]]; first by exists b; split=> [|x /ltW/all]; rewrite ?num_real.
by exists (b - 1) => x ?; apply/all/(@le_lt_trans _ _ (b - 1)); rewrite ?gtrBl.
Qed.

Lemma loop {A : Type} (c : R -> A) : c 1 = c 0 ->
  (forall x y, `[0, 1]%classic x -> `[0, 1]%classic y -> c x = c y -> x = y \/ x = 0 /\ y = 1 \/ x = 1 /\ y = 0) <->
  {in `[0, 1[ &, injective c}.
Proof.
move=> ends; split=> [simple x y|once x y]; rewrite /= !in_itv /= => /andP[x0 x1] /andP[y0 y1].
  have inside z : 0 <= z -> z < 1 -> `[0, 1]%classic (z : R) by move=> low /ltW; rewrite /= in_itv /= low.
  case/(simple x y (inside _ x0 x1) (inside _ y0 y1)) => [//|[[_ one]|[one _]]].
    by move: y1; rewrite one ltxx.
  by move: x1; rewrite one ltxx.
have start : (0 : R) \in `[0, 1[ by rewrite in_itv /= lexx ltr01.
move: x1 y1; rewrite !le_eqVlt => /predU1P[->|x1] /predU1P[->|y1]; rewrite ?ends; first by left.
- by move/once => <-; rewrite // ?in_itv /= ?y0; auto.
- by move/once => ->; rewrite // ?in_itv /= ?x0; auto.
by move/once => ->; rewrite ?in_itv /= ?x0 ?y0; auto.
Qed.

End Line.
End Private_euclidean.
