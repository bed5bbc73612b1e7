(** Some [realType], for the proofs that pass through the reals and do not speak of them. HOL Light's integers are such
    a case. It is made of the standard library's reals, and nothing can see that. *)

Local Set Warnings "-parsing,-coercions,-records".
From Coq Require Rbase Rfunctions Ranalysis1 Rsqrt_def Lra.
From HB Require Import structures.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat choice order ssralg poly ssrnum archimedean.
From mathcomp Require Import boolp classical_sets reals.

Module Private_reals.
Import Rdefinitions Raxioms RIneq Rbasic_fun Ranalysis1 Lra.
Local Open Scope R_scope.

Definition carrier : Type := R.

HB.instance Definition _ := gen_eqMixin carrier.
HB.instance Definition _ := gen_choiceMixin carrier.

Lemma additive_associative : @associative carrier Rplus.
Proof. by move=> x y z; rewrite Rplus_assoc. Qed.

HB.instance Definition _ := GRing.isZmodule.Build carrier additive_associative Rplus_comm Rplus_0_l Rplus_opp_l.

Lemma multiplicative_associative : @associative carrier Rmult.
Proof. by move=> x y z; rewrite Rmult_assoc. Qed.

Lemma nontrivial : (1 : carrier) != 0.
Proof. exact/eqP/R1_neq_R0. Qed.

HB.instance Definition _ :=
  GRing.Zmodule_isComNzRing.Build carrier multiplicative_associative Rmult_comm Rmult_1_l Rmult_plus_distr_r nontrivial.

Lemma inverse (x : carrier) : x != 0 -> / x * x = 1.
Proof. by move/eqP; exact: Rinv_l. Qed.

HB.instance Definition _ := GRing.ComNzRing_isField.Build carrier inverse Rinv_0.

Definition at_most (x y : carrier) := `[< x <= y >].
Definition below (x y : carrier) := (y != x) && at_most x y.

Lemma sum_nonnegative x y : at_most 0 x -> at_most 0 y -> at_most 0 (x + y).
Proof. by move=> /asboolP ? /asboolP ?; apply/asboolP; lra. Qed.

Lemma product_nonnegative x y : at_most 0 x -> at_most 0 y -> at_most 0 (x * y).
Proof. by move=> /asboolP ? /asboolP ?; apply/asboolP; exact: Rmult_le_pos. Qed.

Lemma antisymmetric x : at_most 0 x -> at_most x 0 -> x = 0.
Proof. by move=> /asboolP ? /asboolP ?; exact: Rle_antisym. Qed.

Lemma difference x y : at_most 0 (y + - x) = at_most x y.
Proof. by apply: asbool_equiv_eq; split; lra. Qed.

Lemma total x : at_most 0 x || at_most x 0.
Proof. by apply/or_asboolP; lra. Qed.

Lemma absolute x : at_most 0 x -> Rabs x = x.
Proof. by move/asboolP; exact: Rabs_pos_eq. Qed.

HB.instance Definition _ := @Num.IntegralDomain_isLeReal.Build carrier at_most below Rabs
  sum_nonnegative product_nonnegative antisymmetric difference total Rabs_Ropp absolute (fun _ _ => erefl).

Lemma at_mostP (x y : carrier) : reflect (x <= y) (x <= y)%O.
Proof. exact: asboolP. Qed.

Lemma belowP (x y : carrier) : x < y -> (x < y)%O.
Proof. by move=> ?; rewrite Order.TotalTheory.ltNge; apply/at_mostP; lra. Qed.

Lemma natural n : GRing.natmul (GRing.one carrier) n = INR n.
Proof. by elim: n => // n same; rewrite GRing.mulrSr same S_INR. Qed.

Lemma bounded : Num.archimedean_axiom carrier.
Proof.
move=> x; exists (BinInt.Z.to_nat (up (Rabs x))); apply: belowP; have [above _] := archimed (Rabs x).
by rewrite natural INR_IZR_INZ Znat.Z2Nat.id //; apply: le_IZR; have := Rabs_pos x; lra.
Qed.

HB.instance Definition _ := Num.NumDomain_bounded_isArchimedean.Build carrier bounded.

Lemma polynomial_continuous (p : {poly carrier}) : continuity (horner p).
Proof.
elim/poly_ind: p => [|p c smooth]; first by apply: continuity_const => x y; rewrite !horner0.
rewrite (funext (hornerMXaddC p c)); apply: continuity_plus; last exact: continuity_const.
exact/continuity_mult/derivable_continuous/derivable_id.
Qed.

Lemma intermediate_value : Num.real_closed_axiom carrier.
Proof.
move=> p a b /at_mostP ordered /andP[/at_mostP low /at_mostP high].
have [|x [[? ?] zero]] := @Rsqrt_def.IVT_cor _ a b (polynomial_continuous p) ordered.
  by rewrite -(Rmult_0_l (horner p b)); exact: Rmult_le_compat_r.
by exists x; [apply/andP; split; exact/at_mostP | exact/eqP].
Qed.

HB.instance Definition _ := Num.RealField_isClosed.Build carrier intermediate_value.

Lemma least (E : set carrier) : has_sup E -> supremums E (supremum (0 : carrier) E).
Proof.
move=> [filled [b above]]; rewrite /supremum ifN ?set0P //; apply: xgetPex.
have [|s [upper lowest]] := completeness E _ filled; first by exists b => x /above/at_mostP.
by exists s; split=> [x /upper/at_mostP //|c bound]; apply/at_mostP/lowest => x /bound/at_mostP.
Qed.

Lemma adherent (E : set carrier) (e : carrier) :
  Order.lt (GRing.zero : carrier) e -> has_sup E -> exists2 x, E x & (GRing.add (supremum (0 : carrier) E) (GRing.opp e) < x)%O.
Proof.
move=> positive /least[_ lowest]; apply: contrapT => none; move: positive.
rewrite -(Num.Theory.gtrBl (supremum (0 : carrier) E)) Order.TotalTheory.ltNge => /negP; apply; apply: lowest => x member.
by rewrite Order.TotalTheory.leNgt; apply/negP => ?; apply: none; exists x.
Qed.

HB.instance Definition _ := ArchimedeanField_isReal.Build carrier (fun E bounded => proj1 (least E bounded)) adherent.

Lemma some : realType.
Proof. exact: carrier. Qed.

End Private_reals.
