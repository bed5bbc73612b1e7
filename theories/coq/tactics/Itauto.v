(** [hol_itauto] alone. This file loads no axiom, no classical logic and no reals. *)

From Coq Require BinInt BinNat PeanoNat Compare_dec Zorder DecidableClass Decidable.
From HolTactics Require Private_logic.

Declare ML Module "holport-tactics.plugin".

(** [hol_itauto] splits cases on the propositions that have an instance. *)
Class HolDecidable (P : Prop) : Prop := hol_decide : P \/ ~ P.

Module Private_itauto.

Import BinInt BinNat PeanoNat.

Definition by_witness P {d : DecidableClass.Decidable P} : HolDecidable P.
Proof. destruct d as [[] [yes no]]; [left; auto | right; intros [=]%no]. Qed.

Definition either (P Q : Prop) (d : {P} + {Q}) : P \/ Q :=
  match d with left yes => or_introl yes | right no => or_intror no end.

Ltac decide_comparison :=
  lazymatch goal with
  | |- ?compare _ _ \/ _ =>
      lazymatch compare with
      | le => apply Compare_dec.dec_le | lt => apply Compare_dec.dec_lt
      | ge => apply Compare_dec.dec_ge | gt => apply Compare_dec.dec_gt
      | Z.le => apply Z.le_decidable | Z.lt => apply Z.lt_decidable
      | Z.ge => apply Zorder.dec_Zge | Z.gt => apply Zorder.dec_Zgt
      | N.le => apply N.le_decidable | N.lt => apply N.lt_decidable
      | @eq nat => apply Nat.eq_decidable | @eq Z => apply Z.eq_decidable
      | @eq N => apply N.eq_decidable | @eq bool => apply either, Bool.bool_dec
      end
  end.

Ltac split_cases :=
  first [apply hol_decide; typeclasses eauto | apply by_witness; typeclasses eauto | decide_comparison].

(** Proves an atom or its negation, if that is plain once it is evaluated. *)
Ltac evaluate :=
  hnf;
  lazymatch goal with
  | |- True => exact I
  | |- _ = _ => reflexivity
  | |- _ => let last := fresh in intro last; first [exact (False_ind _ last) | evaluate]
  end.

Ltac settle := lazymatch goal with |- ?P \/ ~ ?P => split_cases | |- _ => evaluate end.

(** A goal that is no proposition follows here only from a contradiction. *)
Ltac start :=
  intros; cbv beta;
  lazymatch goal with |- ?G => lazymatch type of G with Prop => idtac | _ => exfalso end end;
  repeat match goal with
  | d : {?P} + {?Q} |- _ => lazymatch goal with _ : P \/ Q |- _ => fail | _ => pose proof (either P Q d) end
  end.

(** The names by which [holport] knows these constants. *)
Tactic Notation "run" ident(prover) tactic3(theory) :=
  start; holport_goal prover "not true false and or iff equal" [(not) (True) (False) (and) (or) (iff) (@eq)] [] (settle) (theory).

(** Whether some type is built as a proposition might be. *)
Ltac has_connective_in_Type :=
  let among T :=
    match T with
    | context [prod] => idtac | context [sum] => idtac | context [sumbool] => idtac | context [sumor] => idtac
    | context [Empty_set] => idtac
    end in
  let is_large T := lazymatch type of T with Prop => fail | _ => idtac end in
  match goal with |- ?G => is_large G | _ : ?T |- _ => is_large T; among T end.

(** Our proofs are in [Prop]. Coq takes apart what is in [Type], and leaves the propositions to us. *)
Ltac in_any_sort prove :=
  intros; tryif has_connective_in_Type then first [prove | solve [intuition prove] | prove] else prove.

Ltac itauto := in_any_sort ltac:(idtac; run itauto reflexivity).
Ltac itauto_modulo theory := in_any_sort ltac:(idtac; run itauto_modulo first [reflexivity | theory]).

End Private_itauto.

Tactic Notation "hol_itauto" := Private_itauto.itauto.
Tactic Notation "hol_itauto" tactic3(theory) := Private_itauto.itauto_modulo ltac:(idtac; theory).
