(** What the standard mapping of conditionals, unit, pairs, sums and options needs. *)

From Coq Require Import ClassicalEpsilon FunctionalExtensionality PropExtensionality.
Require Import HolLogic.

(** HOL's conditional tests a proposition: [if holds P then a else b]. *)
Notation holds := excluded_middle_informative.

Lemma if_holds {A : Type} (P : Prop) (a b : A) : P -> (if holds P then a else b) = a.
Proof. destruct (holds P); tauto. Qed.

Lemma if_not_holds {A : Type} (P : Prop) (a b : A) : ~ P -> (if holds P then a else b) = b.
Proof. destruct (holds P); tauto. Qed.

Lemma select_unique {A : Type} {_ : Inhabited A} (P : A -> Prop) (a : A) :
  P a -> (forall x, P x -> a = x) -> a = select P.
Proof. intros satisfies only. apply only, select_spec. exists a. assumption. Qed.

Lemma same_predicate {A : Type} (P Q : A -> Prop) : (forall x, P x <-> Q x) -> P = Q.
Proof. intro same. extensionality x. apply propositional_extensionality, same. Qed.

Ltac hol_cases := repeat match goal with |- context [holds ?P] => destruct (holds P) end.

(** HOL Light represents a pair by the relation that holds of just its components. *)
Definition pair_relation {A B : Type} (p : A * B) : A -> B -> Prop :=
  fun a b => a = fst p /\ b = snd p.

Definition relation_pair {A B : Type} {_ : Inhabited A} {_ : Inhabited B} (r : A -> B -> Prop) : A * B :=
  select (fun p => pair_relation p = r).

Module Private_basics.

Lemma unique_existence {A : Type} (P : A -> Prop) :
  (exists! x, P x) <-> (exists x, P x) /\ forall x y, P x /\ P y -> x = y.
Proof.
  split.
  - intros [x [satisfies only]]. split; [eauto|]. intros y z []. rewrite <- (only y), <- (only z); trivial.
  - intros [[x satisfies] only]. exists x. split; auto.
Qed.

Lemma conditional {A : Type} {_ : Inhabited A} (P : Prop) (a b : A) :
  (if holds P then a else b) = select (fun x => ((P <-> True) -> x = a) /\ ((P <-> False) -> x = b)).
Proof. apply select_unique; hol_cases; try tauto; symmetry; tauto. Qed.

Lemma minimal_elements {A : Type} (r : A -> A -> Prop) :
  well_founded r <-> forall P : A -> Prop, (exists x, P x) -> exists x, P x /\ forall y, r y x -> ~ P y.
Proof.
  split.
  - intros founded P [x satisfies]. induction (founded x) as [x _ below].
    destruct (classic (exists y, r y x /\ P y)) as [[y []]|none]; [eauto|].
    exists x. split; [assumption|]. intros y ? ?. eauto.
  - intros minimal x. apply NNPP. intro inaccessible.
    destruct (minimal (fun x => ~ Acc r x)) as [m [bad least]]; [eauto|].
    apply bad. constructor. intros y smaller. apply NNPP, least, smaller.
Qed.

Lemma pair_round_trip {A B : Type} {_ : Inhabited A} {_ : Inhabited B} (p : A * B) :
  relation_pair (pair_relation p) = p.
Proof.
  symmetry. apply select_unique; [reflexivity|]. intros q same.
  assert (related : pair_relation q (fst p) (snd p)) by (rewrite same; split; reflexivity).
  apply injective_projections; apply related.
Qed.

Lemma relation_round_trip {A B : Type} {_ : Inhabited A} {_ : Inhabited B} (r : A -> B -> Prop) :
  (exists a b, r = pair_relation (a, b)) <-> pair_relation (relation_pair r) = r.
Proof.
  split.
  - intros [a [b ->]]. rewrite pair_round_trip. reflexivity.
  - intros <-. exists (fst (relation_pair r)), (snd (relation_pair r)). reflexivity.
Qed.

End Private_basics.

(** Proves what holds of a data type by looking at its constructors. *)
Ltac hol_structural :=
  intros;
  repeat match goal with
  | x : unit |- _ => destruct x
  | x : (_ * _)%type |- _ => destruct x
  | x : (_ + _)%type |- _ => destruct x
  | x : option _ |- _ => destruct x
  end;
  first [ reflexivity | solve [eauto] | cbn; intuition congruence ].
