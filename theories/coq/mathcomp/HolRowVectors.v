(** HOL Light defines the algebra of vectors and matrices coordinate by coordinate. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype bigop order.
From mathcomp Require Import ssralg ssrnum zmodp matrix boolp classical_sets reals topology normedtype.
Require Import HolLogic HolEuclideanType HolFrames.
Import GRing.Theory numFieldNormedType.Exports.
Local Open Scope ring_scope.

Section Pasting.
Context {R : realType} {V W : euclideanType R}.

(** The coordinates of one vector, and then those of the other. *)
Definition paste (x : V) (y : W) : 'rV[R]_(space_dim V + space_dim W) := row_mx (as_row x) (as_row y).
Definition left_part (z : 'rV[R]_(space_dim V + space_dim W)) : V := of_row (lsubmx z).
Definition right_part (z : 'rV[R]_(space_dim V + space_dim W)) : W := of_row (rsubmx z).

(** The image of a vector under a matrix. *)
Definition matrix_image (A : 'M[R]_(space_dim W, space_dim V)) (x : V) : W := of_row (as_row x *m A^T).

End Pasting.

Module Private_coordinates.

Lemma all_indices n (P : nat -> Prop) : (forall i, (1 <= i -> i <= n -> P i)%N) <-> forall i : 'I_n, P i.+1.
Proof. by split=> [all i|all [|i] // _ small]; [exact: all | exact: (all (Ordinal small))]. Qed.

Lemma some_index n (P : nat -> Prop) : (exists i, (1 <= i /\ i <= n /\ P i)%N) <-> exists i : 'I_n, P i.+1.
Proof. by split=> [[[|i] [// _ [small ?]]]|[i ?]]; [exists (Ordinal small) | exists i.+1]. Qed.

Lemma all_terms {B : Type} (neutral : B) op n (f : nat -> B) :
  \big[op/neutral]_(1 <= i < n.+1) f i = \big[op/neutral]_(i < n) f i.+1.
Proof. by rewrite big_add1 big_mkord. Qed.

Section Space.
Context {R : realType} {V : euclideanType R}.
Implicit Types x y : V.

Lemma of_eq x (f : nat -> R) : (forall i : 'I_(space_dim V), f i.+1 = as_row x ord0 i) -> of_coordinates f = x.
Proof. by move=> same; rewrite -[RHS]as_rowK; congr of_row; apply/rowP => i; rewrite mxE same. Qed.

Lemma at_index x (i : 'I_(space_dim V)) : coordinate x i.+1 = as_row x ord0 i.
Proof. by rewrite /coordinate inord_val. Qed.

Lemma built x (f : nat -> R) : (forall i, (1 <= i -> i <= space_dim V -> coordinate x i = f i)%N) -> x = of_coordinates f.
Proof. by move/all_indices => same; apply/esym/of_eq => i; rewrite -same at_index. Qed.

Lemma dot_sum x y : \sum_(1 <= i < (space_dim V).+1) coordinate x i * coordinate y i = dot x y.
Proof. by rewrite all_terms; apply: eq_bigr => i _; rewrite !at_index. Qed.

Lemma dot_nonnegative x : 0 <= dot x x.
Proof. by apply: Num.Theory.sumr_ge0 => i _; exact: Num.Theory.sqr_ge0. Qed.

Lemma is_linear {W : normedModType R} (f : V -> W) :
  (forall x y, f (x + y) = f x + f y) /\ (forall c x, f (c *: x) = c *: f x) <-> linear f.
Proof.
split=> [[add scale] c x y|is_linear]; first by rewrite add scale.
by have [scale add] := GRing.semilinear_linear is_linear.
Qed.

Context {W : euclideanType R}.

Lemma pasted x (y : W) :
  of_coordinates (fun i => if `[< (i <= space_dim V)%N >] then coordinate x i else coordinate y (i - space_dim V)) =
  (paste x y : 'rV_(@last_coordinate R V + space_dim W).+1).
Proof.
apply/rowP => i; rewrite [LHS]mxE asboolb /paste [RHS]mxE /coordinate.
case: (@splitP (space_dim V) (space_dim W) i) => j -> /=; first by rewrite inord_val.
by rewrite -addnS addKn inord_val.
Qed.

Lemma parts (z : 'rV_(space_dim V + space_dim W)) : paste (left_part z : V) (right_part z : W) = z.
Proof. by rewrite /paste !of_rowK hsubmxK. Qed.

Lemma image (A : 'M[R]_(space_dim W, space_dim V)) x :
  of_coordinates (fun i => \sum_(1 <= j < (space_dim V).+1) A (inord i.-1) (inord j.-1) * coordinate x j) = matrix_image A x.
Proof.
congr of_row; apply/rowP => i; rewrite !mxE all_terms; apply: eq_bigr => j _.
by rewrite at_index mxE /= !inord_val mulrC.
Qed.

Lemma of_rows m (A : 'M[R]_(m.+1, space_dim V)) (g : nat -> V) :
  (forall i, (1 <= i)%N -> (i <= m.+1)%N -> of_coordinates (fun j => A (inord i.-1) (inord j.-1)) = g i) ->
  A = \matrix_(i, j) coordinate (g i.+1) j.+1.
Proof.
by move/all_indices => same; apply/matrixP => i j; rewrite mxE -same at_index of_rowK mxE /= !inord_val.
Qed.

End Space.

Lemma on_line {R : realType} (g : nat -> R) : of_coordinates g = g 1%N :> R.
Proof. by apply: of_eq => i; rewrite (ord1 i) mxE. Qed.

Lemma scalar {R : realType} n (c : R) : \matrix_(i < n, j < n) (if `[< i.+1 = j.+1 >] then c else 0) = c%:M.
Proof. by apply/matrixP => i j; rewrite !mxE mulrb (asbool_equiv_eqP eqP (iff_refl _)). Qed.

Lemma component {R : realType} {N : Type} {n : Frame N} (x : frame_space N R) i :
  @at_place R N (frame_vectors R N) x (inord i.-1) = coordinate x i.
Proof. by rewrite /= /Private_vectors.entry Private_vectors.index_inord. Qed.

Lemma row_of {R : realType} {M N : Type} {m : Frame M} {n : Frame N} (A : 'M[R]_(space_dim (frame_space M R), _)) i :
  @at_place _ M (frame_matrices R M N) A (inord i.-1) = of_coordinates (fun j => A (inord i.-1) (inord j.-1)).
Proof.
rewrite /= /Private_vectors.row_at Private_vectors.index_inord; congr of_row.
by apply/rowP => j; rewrite !mxE inord_val.
Qed.

End Private_coordinates.

(** For an operation that HOL Light defines by its coordinates. *)
Ltac hol_coordinatewise :=
  apply: Private_coordinates.of_eq => ?;
  rewrite ?Private_coordinates.at_index ?linearB ?linearD ?linearN ?linearZ ?linear0 ?mxE; reflexivity.

Ltac hol_entrywise := apply/matrixP => ? ?; rewrite !mxE /= ?inord_val; reflexivity.

(** That a statement about the numbers from 1 to a size is one about the indices. *)
Ltac hol_indices :=
  let all := fresh in
  intros; split=> all; [by intros; apply: all | case; intros; [done |]];
  match goal with small : is_true (_ < _)%N |- _ => by apply: (all (Ordinal small)) end.
