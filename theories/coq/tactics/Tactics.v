(** [hol_smt] and [hol_itauto]. They run [holport], and Coq's kernel checks the term that it gives back. *)

From Coq Require BinInt BinNat PeanoNat Rdefinitions DecidableClass Decidable.
From HolTactics Require HolLogic Private_lemmas Private_rules.

Declare ML Module "holport-tactics.plugin".

(** [hol_itauto] splits cases on the propositions that have an instance. *)
Class HolDecidable (P : Prop) : Prop := hol_decide : P \/ ~ P.

Module Private_tactics.

Import BinInt BinNat PeanoNat Rdefinitions Private_rules.

Definition by_witness P {d : DecidableClass.Decidable P} : HolDecidable P.
Proof. destruct d as [[] [yes no]]; [left; auto | right; intros [=]%no]. Qed.

Definition by_sum (P : Prop) (d : {P} + {~ P}) : HolDecidable P :=
  match d with left yes => or_introl yes | right no => or_intror no end.

Ltac split_cases :=
  first
    [ apply hol_decide; typeclasses eauto
    | apply by_witness; typeclasses eauto
    | apply Compare_dec.dec_le | apply Compare_dec.dec_lt | apply Compare_dec.dec_ge | apply Compare_dec.dec_gt
    | apply Z.le_decidable | apply Z.lt_decidable | apply Zorder.dec_Zge | apply Zorder.dec_Zgt
    | apply N.le_decidable | apply N.lt_decidable | apply N.eq_decidable | apply Z.eq_decidable
    | apply Nat.eq_decidable | apply by_sum, Bool.bool_dec ].

(** Proves an atom or its negation, if that is plain once it is evaluated. *)
Ltac evaluate :=
  hnf;
  lazymatch goal with
  | |- True => exact I
  | |- _ = _ => reflexivity
  | |- _ => let last := fresh in intro last; first [exact (False_ind _ last) | evaluate]
  end.

Ltac settle := lazymatch goal with |- ?P \/ ~ ?P => split_cases | |- _ => evaluate end.

(** A goal that is no proposition follows only from a contradiction. *)
Ltac start :=
  intros; cbv beta;
  lazymatch goal with |- ?G => lazymatch type of G with Prop => idtac | _ => exfalso end end.

Ltac with_definitions :=
  repeat match goal with x := ?v |- _ => assert (x = v) by reflexivity; clearbody x end.

(** The names by which [holport] knows these constants. *)
Tactic Notation "run" ident(prover) "[" constr_list(facts) "]" tactic3(theory) :=
  holport_goal prover
    "not true false and or iff equal when integers reals yes
     zero zero zero one successor double odd positive positive negative natural natural real
     add sub mul neg le lt ge gt add sub mul div neg le lt ge gt"
    [(not) (True) (False) (and) (or) (iff) (@eq) (@when) (Z) (R) (true)
     (O) (N0) (Z0) (xH) (S) (xO) (xI) (Zpos) (Npos) (Zneg) (Z.of_nat) (Z.of_N) (IZR)
     (Z.add) (Z.sub) (Z.mul) (Z.opp) (Z.le) (Z.lt) (Z.ge) (Z.gt)
     (Rplus) (Rminus) (Rmult) (Rdiv) (Ropp) (Rle) (Rlt) (Rge) (Rgt)]
    [facts] (settle) (theory).

Ltac smt :=
  start; with_definitions;
  run smt
    [nat_sign nat_eq nat_le nat_lt nat_ge nat_gt nat_succ nat_pred nat_add nat_mul nat_sub nat_min nat_max
     nat_div nat_mod nat_of_Z nat_eqb nat_leb nat_ltb N_sign N_eq N_le N_lt N_ge N_gt N_succ N_pred N_add N_mul
     N_sub N_min N_max N_div N_mod N_of_Z N_eqb N_leb N_ltb Z_succ Z_pred Z_positive Z_negative Z_max Z_min
     Z_abs Z_div Z_mod Z_eqb Z_leb Z_ltb Z_geb Z_gtb bool_eq bool_false bool_holds bool_not bool_and bool_or
     bool_implies bool_xor bool_eqb R_inv R_decimal R_inv_times R_times_inv R_decimal_times
     R_times_decimal R_by_decimal R_natural R_max R_min R_abs]
    fail.

Ltac itauto := start; run itauto [] reflexivity.
Ltac itauto_modulo theory := start; run itauto_modulo [] first [reflexivity | theory].

End Private_tactics.

Tactic Notation "hol_smt" := Private_tactics.smt.
Tactic Notation "hol_smt" "[" lconstr_list_sep(facts, ",") "]" := holport_pose [facts]; Private_tactics.smt.
Tactic Notation "hol_itauto" := Private_tactics.itauto.
Tactic Notation "hol_itauto" tactic3(theory) := Private_tactics.itauto_modulo ltac:(idtac; theory).
