(** HOL Light's determinant is that of MathComp, since each matrix is a product of triangular ones. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq fintype bigop fingroup perm.
From mathcomp Require Import ssralg ssrnum zmodp matrix ring_tactic boolp reals.
Require Import HolRowVectors.
Import GRing.Theory.
Local Open Scope ring_scope.

Module Private_matrices.
Section Square.
Context {R : realType} {n : nat}.
Implicit Types A B : 'M[R]_n.+1.

Lemma invertible A : (exists B, A *m B = 1%:M /\ B *m A = 1%:M) <-> A \in unitmx.
Proof. by split=> [[B [/mulmx1_unit[]]] //|unit]; exists (invmx A); rewrite mulmxV ?mulVmx. Qed.

Section Products.
Context (P : 'M[R]_n.+1 -> Prop) (product : forall A B, P A -> P B -> P (A *m B)).
Context (lower : forall A, is_trig_mx A -> P A) (upper : forall A, is_trig_mx A^T -> P A).

Lemma triangular A : is_trig_mx A || is_trig_mx A^T -> P A.
Proof. by case/orP; auto. Qed.

Lemma shear (i j : 'I_n.+1) (c : R) : P (1%:M + c *: delta_mx i j).
Proof.
have [order|order] := leqP j i; [apply: lower | apply: upper]; apply/is_trig_mxP => k l less; rewrite !mxE.
  by rewrite -val_eqE ltn_eqF //; case: eqP less => [->|]; case: eqP => [->|]; rewrite ?mulr0 ?addr0 // ltnNge order.
by rewrite -val_eqE gtn_eqF //; case: eqP less => [->|]; case: eqP => [->|]; rewrite ?mulr0 ?addr0 // ltnNge (ltnW order).
Qed.

Lemma shearE (i j : 'I_n.+1) (c : R) A k l : ((1%:M + c *: delta_mx i j) *m A) k l = A k l + (k == i)%:R * c * A j l.
Proof.
rewrite mulmxDl mul1mx [LHS]mxE [X in _ + X]mxE (bigD1 j) //= big1 => [m /negbTE apart|].
  by rewrite !mxE apart andbF mulr0 mul0r.
by rewrite !mxE eqxx andbT addr0 [c * _]mulrC.
Qed.

Lemma swap (i j : 'I_n.+1) : P (tperm_mx i j).
Proof.
have [->|apart] := eqVneq i j; first by rewrite /tperm_mx tperm1 perm_mx1; exact/lower/scalar_mx_is_trig.
pose S (i j : 'I_n.+1) (c : R) := 1%:M + c *: delta_mx i j.
suff -> : tperm_mx i j = S j j (-2) *m (S i j 1 *m (S j i (-1) *m (S i j 1 *m 1%:M))).
  by do 4 (apply: product; first exact: shear); exact/lower/scalar_mx_is_trig.
apply/matrixP => k l; rewrite !shearE !eqxx (eq_sym j i) (negbTE apart) !mxE.
by case: tpermP => [->|->|/eqP/negbTE-> /eqP/negbTE->]; rewrite ?eqxx ?(eq_sym j i) ?(negbTE apart) /=; ring.
Qed.

Lemma permutation (s : 'S_n.+1) : P (perm_mx s).
Proof.
have [swaps -> _] := prod_tpermP s; elim: swaps => [|t swaps more].
  by rewrite big_nil perm_mx1; exact/lower/scalar_mx_is_trig.
by rewrite big_cons perm_mxM; apply: product more; exact: swap.
Qed.

Lemma every A : P A.
Proof.
have := cormen_lup_correct A; have /is_perm_mxP[s] := cormen_lup_perm A.
have := cormen_lup_lower A; have := cormen_lup_upper A; case: (cormen_lup A) => [[_ L] U] /= above below -> same.
rewrite -[A]mul1mx -perm_mx1 -(mulVg s) perm_mxM -mulmxA [_ *m A]same; apply: product (permutation _) (product _ _ _ _).
  by apply/lower/is_trig_mxP => i j less; rewrite below 1?ltnW // -val_eqE ltn_eqF.
by apply/upper/is_trig_mxP => i j less; rewrite mxE above.
Qed.

End Products.

Definition vanishes (side : nat -> nat -> bool) A :=
  forall i j, (1 <= i -> i <= n.+1 -> 1 <= j -> j <= n.+1 -> side i j -> A (inord i.-1) (inord j.-1) = 0%R)%N.

Lemma determinant (det : 'M[R]_n.+1 -> R) :
  let diagonal A := \prod_(1 <= i < n.+2) A (inord i.-1) (inord i.-1) in
  (forall A B, det (A *m B) = det A * det B) ->
  (forall A, vanishes (fun i j => i < j)%N A -> det A = diagonal A) ->
  (forall A, vanishes (fun i j => j < i)%N A -> det A = diagonal A) ->
  forall A, det A = \det A.
Proof.
move=> diagonal product lower upper.
have diagonalE A : diagonal A = \prod_i A i i.
  by rewrite /diagonal Private_coordinates.all_terms; apply: eq_bigr => i _; rewrite /= inord_val.
apply: every => [A B|A /[dup] /is_trig_mxP zero /det_trig ->|A /[dup] /is_trig_mxP zero /det_trig].
- by rewrite product det_mulmx => -> ->.
- by rewrite -diagonalE; apply: lower => -[|i] [|j] // _ ? _ ? ?; rewrite zero // !inordK.
rewrite det_tr => ->; under eq_bigr do rewrite mxE; rewrite -diagonalE; apply: upper => -[|i] [|j] // _ ? _ ? ?.
by rewrite -[A]trmxK mxE zero // !inordK.
Qed.

End Square.
End Private_matrices.
