(** What holds of sets and functions where a type is empty. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat boolp classical_sets cardinality.
Require Import HolLogic HolBasics HolSsr HolClassicalSets.
Local Open Scope card_scope.
Local Open Scope classical_set_scope.

Module Private_empty.
Section None.
Context {A : Type} (none : ~ exists _ : A, True).

Lemma absurd (x : A) : False.
Proof. by apply: none; exists x. Qed.

Lemma functions {B : Type} (f g : A -> B) : f = g.
Proof. by apply: funext => /[dup] /absurd. Qed.

Lemma size n : @set0 A #= `I_n <-> n = 0.
Proof. by rewrite card_eq_sym card_eq0; split=> [/eqP/IIn_eq0|->] //; rewrite II0. Qed.

Lemma fold {B : Type} {_ : Inhabited (set A -> B)} (b : B) (s : set A) (P : (set A -> B) -> A -> Prop) :
  select (fun g => g s = b /\ forall x, P g x) s = b.
Proof. by apply (select_spec (fun g => g s = b /\ forall x, P g x)); exists (fun=> b); split=> // /[dup] /absurd. Qed.

Lemma all_sets (P : set A -> Prop) : (forall s, P s) <-> P set0.
Proof. by split=> // ? s; rewrite (functions s set0). Qed.

Lemma some_set (P : set A -> Prop) : (exists s, P s) <-> P set0.
Proof. by split=> [[s]|?]; [rewrite (functions s set0) | exists set0]. Qed.

Lemma at_sets {B : Type} (f g : set A -> B) : f = g <-> f set0 = g set0.
Proof. by rewrite funeqE; exact: (all_sets (fun s => f s = g s)). Qed.

End None.
End Private_empty.

Ltac hol_in_empty_type :=
  match goal with none : ~ exists _ : ?A, True |- _ =>
    let absurd := fresh in pose proof (Private_empty.absurd none) as absurd;
    first
      [ exact: (Private_empty.functions none)
      | exact: (Private_empty.all_sets none) | exact: (Private_empty.some_set none) | exact: (Private_empty.at_sets none)
      | by split=> // _; first [exact: (Private_empty.functions none) | exists (fun x => match absurd x with end)]
      | by match goal with l : list A |- _ => case: l => // /[dup] /absurd end
      | by apply: same_predicate; firstorder
      | by cbv; firstorder ]
  end.

Ltac hol_empty_case :=
  intros;
  first
    [ reflexivity
    | hol_in_empty_type
    | by case: asboolP
    | exact: not_notP
    | by rewrite ?addn0 ?subn0 ?muln0 ?mul1n ?muln1 ?leqnn ?image_set0 ?set0U
    | by rewrite leqn0; split=> /eqP
    | by split=> // _; first [exists setT | exists arbitrary]
    | by pose proof (@contrapT); cbv; firstorder (subst; eauto) ].
