(** [hol_smt] and [hol_itauto]. They run [holport], and Coq's kernel checks the term that it gives back.

    Nothing here loads [Classical_Prop], which would make Coq's own [tauto] classical. *)

From Coq Require BinInt BinNat PeanoNat Rdefinitions Decidable.
From HolTactics Require Private_lemmas Private_rules.
From HolTactics Require Export Itauto.

Module Private_tactics.

Import BinInt BinNat PeanoNat Rdefinitions Decidable Private_rules Private_itauto.

Ltac is_decidable :=
  lazymatch goal with
  | |- decidable (_ /\ _) => apply dec_and; is_decidable
  | |- decidable (_ \/ _) => apply dec_or; is_decidable
  | |- decidable (_ <-> _) => apply dec_iff; is_decidable
  | |- decidable (~ _) => apply dec_not; is_decidable
  | |- decidable (_ -> _) => apply dec_imp; is_decidable
  | |- decidable True => exact dec_True
  | |- decidable False => exact dec_False
  | |- decidable (_ _ _) => unfold decidable; decide_comparison
  end.

(** The proof is by contradiction. That takes no axiom if the goal is decidable, and otherwise [classic] if the user has
    loaded it, in which case [tauto] knows it. Failing both, [holport] uses [Private_words.by_contradiction]. *)
Ltac deny :=
  lazymatch goal with
  | |- False => idtac
  | |- ~ _ => intro
  | |- ?G =>
      first
        [ refine (not_not G _ _); [is_decidable | intro]
        | refine ((_ : forall P : Prop, ~ ~ P -> P) G _); [clear; tauto | intro]
        | idtac ]
  end.

Ltac with_definitions :=
  repeat match goal with x := ?v |- _ => assert (x = v) by reflexivity; clearbody x end.

(** The names by which [holport] knows these constants, and then the rules. *)
Ltac smt :=
  start; with_definitions; deny;
  holport_goal smt
    "not true false and or iff equal when apply integers reals yes
     zero zero zero one successor double odd positive positive negative natural natural real
     add sub mul neg power le lt ge gt add sub mul div neg le lt ge gt"
    [(not) (True) (False) (and) (or) (iff) (@eq) (@when) (@apply) (Z) (R) (true)
     (O) (N0) (Z0) (xH) (S) (xO) (xI) (Zpos) (Npos) (Zneg) (Z.of_nat) (Z.of_N) (IZR)
     (Z.add) (Z.sub) (Z.mul) (Z.opp) (Z.pow) (Z.le) (Z.lt) (Z.ge) (Z.gt)
     (Rplus) (Rminus) (Rmult) (Rdiv) (Ropp) (Rle) (Rlt) (Rge) (Rgt)]
    [nat_sign nat_eq nat_le nat_lt nat_ge nat_gt nat_succ nat_pred nat_add nat_mul nat_sub nat_min nat_max
     nat_div nat_mod nat_pow nat_of_Z nat_eqb nat_leb nat_ltb N_sign N_eq N_le N_lt N_ge N_gt N_succ N_pred N_add N_mul
     N_sub N_min N_max N_div N_mod N_pow N_of_Z N_eqb N_leb N_ltb Z_succ Z_pred Z_positive Z_negative Z_max Z_min
     Z_abs Z_div Z_mod Z_eqb Z_leb Z_ltb Z_geb Z_gtb bool_eq bool_false bool_holds bool_not bool_and bool_or
     bool_implies bool_xor bool_eqb Prop_eq Prop_ext R_inv R_decimal R_inv_times R_times_inv R_decimal_times
     R_times_decimal R_by_decimal R_natural R_pow R_max R_min R_abs]
    (fail) (fail).

End Private_tactics.

Tactic Notation "hol_smt" := Private_tactics.smt.
Tactic Notation "hol_smt" "[" lconstr_list_sep(facts, ",") "]" := holport_pose [facts]; Private_tactics.smt.
