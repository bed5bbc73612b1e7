(** What HOL Light's [match] means, and tests that compute. *)

From Coq Require Import Arith Bool.
Require Import HolLogic HolBasics.

(** A clause relates a value to its result. *)
Definition pattern_match {A B : Type} {b : Inhabited B} (x : A) (clause : A -> B -> Prop) : B :=
  if holds (ex (unique (clause x))) then select (clause x) else select (fun _ => False).

Definition or_else {A B : Type} (first rest : A -> B -> Prop) (x : A) : B -> Prop :=
  if holds (exists y, first x y) then first x else rest x.

Definition truth_of (P : Prop) : bool := if holds P then true else false.

Module Private_declarations.

Section Clauses.
Context {A B : Type} {b : Inhabited B} (x : A) (first rest : A -> B -> Prop) (v : B).

Lemma last_fits : (forall y, first x y -> v = y) -> first x v -> pattern_match x first = v.
Proof.
  intros only fits. unfold pattern_match. destruct (holds _) as [_ | none].
  - symmetry. apply only, select_spec. now exists v.
  - destruct none. now exists v.
Qed.

Lemma last_fails : (forall y, ~ first x y) -> pattern_match x first = select (fun _ => False).
Proof. intro none. unfold pattern_match. destruct (holds _) as [[y [fits _]] |]; [now destruct (none y) | easy]. Qed.

Lemma first_fits : (forall y, first x y -> v = y) -> first x v -> pattern_match x (or_else first rest) = v.
Proof.
  intros only fits. rewrite <- (last_fits only fits). unfold pattern_match, or_else.
  destruct (holds (exists y, first x y)) as [| none]; [easy | destruct none; now exists v].
Qed.

Lemma first_fails : (forall y, ~ first x y) -> pattern_match x rest = v -> pattern_match x (or_else first rest) = v.
Proof.
  intros none <-. unfold pattern_match, or_else.
  destruct (holds (exists y, first x y)) as [[y fits] |]; [now destruct (none y) | easy].
Qed.

End Clauses.

Lemma test (P : Prop) (t : bool) : (t = true <-> P) -> truth_of P = t.
Proof. unfold truth_of. destruct (holds P), t; intuition congruence. Qed.

Lemma truth (P : Prop) : truth_of P = true <-> P.
Proof. unfold truth_of. destruct (holds P); intuition congruence. Qed.

End Private_declarations.

Ltac hol_open_clause :=
  let fits := fresh in
  intros ? fits; cbv beta in fits;
  repeat lazymatch type of fits with ex _ => destruct fits as [? fits] end;
  destruct fits.

(** For a value that is split so far that each pattern plainly fits or fails. *)
Ltac hol_match :=
  cbv beta iota;
  repeat (apply Private_declarations.first_fails; [hol_open_clause; discriminate |]);
  first
    [ apply Private_declarations.last_fails; hol_open_clause; discriminate
    | first [apply Private_declarations.first_fits | apply Private_declarations.last_fits];
      [hol_open_clause; congruence | cbv beta; repeat eexists] ].

Ltac hol_connective :=
  intros; apply Private_declarations.test;
  rewrite ?andb_true_iff, ?orb_true_iff, ?negb_true_iff, <- ?not_true_iff_false, ?Private_declarations.truth;
  intuition congruence.
