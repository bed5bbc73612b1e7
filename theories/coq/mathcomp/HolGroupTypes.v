(** A [groupType] is one of HOL Light's groups, whose carrier is the whole type. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat choice monoid boolp classical_sets.
Require Import HolLogic.

#[global] Hint Extern 51 (Inhabited ?G) => exact (inhabit (1%g : G)) : typeclass_instances.

Ltac hol_group_laws := do ?split=> //=; intros; rewrite ?mulgA ?mul1g ?mulg1 ?mulVg ?mulgV.

Module Private_groups.

Lemma subgroup {G : groupType} (s : set G) :
  s 1%g /\ (forall x, s x -> s x^-1%g) /\ (forall x y, s x -> s y -> s (x * y)%g) <-> group_closed [in s].
Proof.
split=> [[unit [inverse product]]|[/set_mem unit closed]].
  by split=> [|x y /set_mem ? /set_mem ?]; apply: mem_set; auto.
have quotient x y : s x -> s y -> s (x / y)%g by move=> /mem_set a /mem_set b; exact: set_mem (closed x y a b).
have inverse x : s x -> s x^-1%g by move/(quotient _ _ unit); rewrite mul1g.
by do 2 split=> //; move=> x y ? /inverse; rewrite -{2}[y]invgK; exact: quotient.
Qed.

End Private_groups.
