(** HOL chooses a function that agrees with a pattern. That function is [uncurry] of the body. *)

From Coq Require Import FunctionalExtensionality.
Require Import HolLogic HolBasics.

Module Private_patterns.

Lemma all_pairs {A B : Type} (P : A -> B -> Prop) : (forall p, uncurry P p) <-> forall x y, P x y.
Proof. split; [intros all x y; exact (all (x, y)) | intros all []; apply all]. Qed.

Lemma some_pair {A B : Type} (P : A -> B -> Prop) : (exists p, uncurry P p) <-> exists x y, P x y.
Proof. split; [intros [[x y] holds]; exists x, y | intros (x & y & holds); exists (x, y)]; exact holds. Qed.

End Private_patterns.

Ltac hol_pattern :=
  intros; symmetry; apply select_unique; [reflexivity|];
  let agrees := fresh in
  intros ? agrees; apply functional_extensionality; intro;
  repeat match goal with p : (_ * _)%type |- _ => destruct p end;
  symmetry; apply agrees.
