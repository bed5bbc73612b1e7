(** HOL's conditionals, naturals and lists beside those of MathComp. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq boolp.
Require Import HolLogic HolBasics.

Module Private_ssr.

Lemma conditional {A : Type} {_ : Inhabited A} (P : Prop) (a b : A) :
  (if `[< P >] then a else b) = select (fun x => ((P <-> True) -> x = a) /\ ((P <-> False) -> x = b)).
Proof. by rewrite -Private_basics.conditional; case: asboolP; case: holds. Qed.

Lemma next_or_same (m n : nat) : m <= n <-> m = n \/ m < n.
Proof. by rewrite leq_eqVlt; split=> [/predU1P|/predU1P]. Qed.

End Private_ssr.

Ltac hol_natural :=
  intros;
  first
    [ reflexivity
    | exact: Private_ssr.next_or_same
    | by rewrite ?subn0 ?subnS ?mulSnr ?expnS
    | by rewrite leqn0; split=> /eqP
    | by split; congruence
    | by rewrite oddS; split=> /negP ].

(** A rule's first premise is HOL's definition, at the rule's left side. The tactic goes on from its right side. *)
Tactic Notation "hol_unfold" :=
  let definition := fresh in
  lazymatch goal with |- ?P -> _ => lazymatch type of P with Prop => intro definition end end;
  intros; etransitivity; [exact: definition | cbv beta].

(** For a rule whose sides unfold to the same, or differ by logic alone. *)
Ltac hol_same := first [by intros | hol_unfold; first [reflexivity | tauto] | intros; tauto].

(** That a test decides its proposition. *)
Ltac hol_test := intros; rewrite ?negbK; first [exact: asboolb | apply: asbool_equiv_eqP eqP _; reflexivity].
