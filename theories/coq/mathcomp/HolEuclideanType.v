(** Spaces with coordinates: the row vectors, and the reals themselves. The norm that MathComp-Analysis gives them is the
    largest coordinate. HOL Light's is the Euclidean one, which is [norm2] here, and has the same topology. *)

Local Set Warnings "-parsing,-coercions,-records".
From HB Require Import structures.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype bigop order.
From mathcomp Require Import ssralg ssrnum zmodp matrix vector interval_inference boolp classical_sets reals topology tvs normedtype.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

HB.mixin Record hasCoordinates (R : realType) V & NormedModule R V := {
  last_coordinate : nat;
  as_row : V -> 'rV[R]_last_coordinate.+1;
  of_row : 'rV[R]_last_coordinate.+1 -> V;
  as_row_is_linear : linear as_row;
  as_rowK : cancel as_row of_row;
  of_rowK : cancel of_row as_row;
  norm_as_row : forall x, `|as_row x| = `|x|
}.

#[short(type="euclideanType")]
HB.structure Definition Euclidean (R : realType) := {V of NormedModule R V & hasCoordinates R V}.

HB.instance Definition _ (R : realType) (n : nat) :=
  @hasCoordinates.Build R 'rV[R]_n.+1 n id id (fun _ _ _ => erefl) (fun=> erefl) (fun=> erefl) (fun=> erefl).

Module Private_rows.
Section Rows.
Context {R : realType}.

Lemma entry_le {n : nat} (x : 'rV[R]_n) i : `|x ord0 i| <= `|x|.
Proof. by rewrite [leRHS]/Num.norm /= mx_normrE; exact: (le_bigmax _ _ (ord0, i)). Qed.

Lemma norm_le {n : nat} (x : 'rV[R]_n) b : 0 <= b -> (forall i, `|x ord0 i| <= b) -> `|x| <= b.
Proof. by move=> ? small; rewrite /Num.norm /= mx_normrE; apply: bigmax_le => // -[i j] _; rewrite ord1. Qed.

Definition single (x : R) : 'rV[R]_1 := const_mx x.

Lemma single_linear : linear single.
Proof. by move=> a x y; apply/rowP => i; rewrite !mxE. Qed.

Lemma singleK : cancel single (fun x => x ord0 ord0).
Proof. by move=> x; rewrite mxE. Qed.

Lemma entryK : cancel (fun x : 'rV_1 => x ord0 ord0) single.
Proof. by move=> x; apply/rowP => i; rewrite mxE (ord1 i). Qed.

Lemma norm_single x : `|single x| = `|x|.
Proof. by apply/le_anti/andP; split; [apply: norm_le => // i; rewrite mxE | rewrite -{1}(singleK x) entry_le]. Qed.

End Rows.
End Private_rows.

#[non_forgetful_inheritance]
HB.instance Definition _ (R : realType) := @hasCoordinates.Build R R 0 _ _
  Private_rows.single_linear Private_rows.singleK Private_rows.entryK Private_rows.norm_single.

Definition space_dim {R : realType} (V : euclideanType R) : nat := (@last_coordinate R V).+1.

Section Euclidean.
Context {R : realType} {V : euclideanType R}.
Implicit Types (x y : V) (r : R).

HB.instance Definition _ := GRing.isLinear.Build R V _ _ (@as_row R V) as_row_is_linear.

(** Coordinates are counted from 1, as in HOL Light. *)
Definition coordinate x (i : nat) : R := as_row x ord0 (inord i.-1).
Definition of_coordinates (f : nat -> R) : V := of_row (\row_i f i.+1).

Definition dot x y : R := \sum_i as_row x ord0 i * as_row y ord0 i.
Definition norm2 x : R := Num.sqrt (dot x x).

Definition ball2 x r : set V := [set y | norm2 (x - y) < r].
Definition closed_ball2 x r : set V := [set y | norm2 (x - y) <= r].
Definition sphere2 x r : set V := [set y | norm2 (x - y) = r].

Lemma norm2_ge0 x : 0 <= norm2 x.
Proof. exact: sqrtr_ge0. Qed.

Lemma norm2N x : norm2 (- x) = norm2 x.
Proof. by congr Num.sqrt; apply: eq_bigr => i _; rewrite linearN mxE mulrNN. Qed.

Lemma norm_le_norm2 x : `|x| <= norm2 x.
Proof.
rewrite -norm_as_row; apply: Private_rows.norm_le (norm2_ge0 x) _ => i; rewrite -sqrtr_sqr ler_wsqrtr //.
by rewrite /dot (bigD1 i) //= lerDl sumr_ge0 // => j _; exact: sqr_ge0.
Qed.

Lemma norm2_le_norm x : norm2 x <= (space_dim V)%:R * `|x|.
Proof.
rewrite -[leRHS]ger0_norm // -sqrtr_sqr ler_wsqrtr //; apply: (@le_trans _ _ (\sum_(i < space_dim V) `|x| ^+ 2)).
  by apply: ler_sum => i _; rewrite -norm_as_row (le_trans (ler_norm _)) // normrM ler_pM // Private_rows.entry_le.
by rewrite sumr_const card_ord -[leLHS]mulr_natl exprMn ler_wpM2r // -natrX ler_nat leq_pmulr.
Qed.

Lemma nbhs_norm2P x (A : set V) : nbhs x A <-> exists e : R, 0 < e /\ forall y, norm2 (y - x) < e -> A y.
Proof.
split=> [/nbhs_normP[e /= positive inside]|[e [positive inside]]].
  by exists e; split=> // y close; apply: inside; rewrite /= distrC (le_lt_trans (norm_le_norm2 _)).
apply/nbhs_normP; exists (e / (space_dim V)%:R) => [|y /= close]; first by rewrite /= divr_gt0.
by apply/inside/(le_lt_trans (norm2_le_norm _)); rewrite -ltr_pdivlMl // mulrC distrC.
Qed.

End Euclidean.

Lemma dot_rowE {R : realType} {n : nat} (x y : 'rV[R]_n.+1) : dot x y = \sum_i x ord0 i * y ord0 i.
Proof. by []. Qed.

Lemma dot_realE {R : realType} (x y : R) : dot x y = x * y.
Proof. by rewrite /dot big_ord1 !mxE. Qed.

Lemma norm2_realE {R : realType} (x : R) : norm2 x = `|x|.
Proof. by rewrite /norm2 dot_realE sqrtr_sqr. Qed.
