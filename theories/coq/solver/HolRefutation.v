(** A checker for refutations by unit propagation, proved sound with no axiom. It uses neither
    primitive integers nor arrays. *)

From Coq Require Import BinNat BinPos List.
Require Import HolLogic HolDigits.
Import ListNotations Private_digits.

Module Private_refutation.

(** * What clauses mean *)

(** [a~0] says that the atom [a] holds, and [a~1] that it does not. *)
Definition literal := positive.
Definition clause := list literal.

Fixpoint atom (table : Private_logic.atoms) (a : positive) : Prop :=
  match table with
  | Private_logic.no_atoms => True
  | Private_logic.more_atoms even p odd =>
      match a with xH => p | xO a => atom even a | xI a => atom odd a end
  end.

Definition denial table (l : literal) : Prop :=
  match l with xO a => ~ atom table a | xI a => atom table a | xH => True end.

(** Not all of the literals are false. *)
Fixpoint holds table (c : clause) : Prop :=
  match c with [] => False | l :: c => denial table l -> holds table c end.

Record step := { name : positive; literals : clause; hints : list positive }.

Fixpoint assuming table (group : list step) (rest : Prop) : Prop :=
  match group with [] => rest | s :: group => holds table (literals s) -> assuming table group rest end.

Fixpoint contradictory table (groups : list (list step)) : Prop :=
  match groups with [] => False | group :: groups => assuming table group (contradictory table groups) end.

(** A problem as its statement has it. *)
Inductive claim := nothing | both (a b : claim) | some_of (s : step).

Definition affirmation table (l : literal) : Prop :=
  match l with xO a => atom table a | xI a => ~ atom table a | xH => False end.

Fixpoint disjunction table (c : clause) : Prop :=
  match c with [] => False | [l] => affirmation table l | l :: c => affirmation table l \/ disjunction table c end.

Fixpoint claimed table (problem : claim) : Prop :=
  match problem with
  | nothing => True
  | both a b => claimed table a /\ claimed table b
  | some_of s => disjunction table (literals s)
  end.

(** * Reading a certificate

    Nothing needs proving here, since whatever comes out is checked. *)

Fixpoint numbers (ds : list digit) (leading : N) : list N :=
  match ds with
  | [] => []
  | d :: ds =>
      match meaning d with
      | inl last => (leading * last_digits + last)%N :: numbers ds N0
      | inr next => numbers ds (leading * leading_digits + next)
      end
  end.

(** The lists that zeros set apart. *)
Fixpoint split (ns : list N) : list positive * list (list positive) :=
  match ns with
  | [] => ([], [])
  | N0 :: ns => let (first, others) := split ns in ([], first :: others)
  | Npos n :: ns => let (first, others) := split ns in (n :: first, others)
  end.

Fixpoint paired (lists : list (list positive)) : list step :=
  match lists with
  | (n :: c) :: hs :: lists => {| name := n; literals := c; hints := hs |} :: paired lists
  | _ => []
  end.

Definition steps (ds : digits) : list step :=
  let (first, others) := split (numbers (spelt ds) N0) in paired (first :: others).

(** Each step is put on a stack, and each of its hints then joins the two claims on top. *)
Definition join (stack : list claim) (_ : positive) : list claim :=
  match stack with b :: a :: rest => both a b :: rest | _ => stack end.

Definition claim_of (ds : digits) : claim :=
  hd nothing (fold_left (fun stack s => fold_left join (hints s) (some_of s :: stack)) (steps ds) []).

(** * Finite maps *)

Inductive trie (A : Type) := leaf | node (even : trie A) (here : option A) (odd : trie A).
Arguments leaf {A}.
Arguments node {A}.

Fixpoint find {A} (key : positive) (t : trie A) {struct t} : option A :=
  match t with
  | leaf => None
  | node even here odd => match key with xH => here | xO key => find key even | xI key => find key odd end
  end.

Fixpoint add {A} (key : positive) (value : A) (t : trie A) : trie A :=
  match key, t with
  | xH, leaf => node leaf (Some value) leaf
  | xH, node even _ odd => node even (Some value) odd
  | xO key, leaf => node (add key value leaf) None leaf
  | xO key, node even here odd => node (add key value even) here odd
  | xI key, leaf => node leaf None (add key value leaf)
  | xI key, node even here odd => node even here (add key value odd)
  end.

Definition all {A} (P : positive -> A -> Prop) (t : trie A) : Prop :=
  forall key value, find key t = Some value -> P key value.

Lemma all_leaf {A} (P : positive -> A -> Prop) : all P leaf.
Proof. discriminate. Qed.

Lemma find_add {A} (value found : A) key : forall t other,
  find other (add key value t) = Some found -> other = key /\ found = value \/ find other t = Some found.
Proof.
  induction key as [key IH | key IH |]; intros [| even here odd] [other | other |] result; cbn in *;
    try discriminate; auto;
    try (destruct (IH _ _ result) as [[-> ->] | earlier]; [auto | try discriminate; auto]);
    injection result as <-; auto.
Qed.

Lemma all_add {A} (P : positive -> A -> Prop) key value t : P key value -> all P t -> all P (add key value t).
Proof. intros new old other found [[-> ->] | earlier]%find_add; auto. Qed.

(** * The checker *)

Definition opposite (l : literal) : literal := match l with xO a => xI a | xI a => xO a | xH => xH end.

Fixpoint undenied (denied : trie unit) (c : clause) : clause :=
  match c with
  | [] => []
  | l :: c => match find l denied with Some _ => undenied denied c | None => l :: undenied denied c end
  end.

Fixpoint propagate (known : trie clause) (denied : trie unit) (hs : list positive) : bool :=
  match hs with
  | [] => false
  | h :: hs =>
      match find h known with
      | None => false
      | Some c =>
          match undenied denied c with
          | [] => true
          | l :: same => if forallb (Pos.eqb l) same then propagate known (add (opposite l) tt denied) hs else false
          end
      end
  end.

Fixpoint follows (known : trie clause) (denied : trie unit) (c : clause) (hs : list positive) : bool :=
  match c with [] => propagate known denied hs | l :: c => follows known (add l tt denied) c hs end.

Inductive progress := failed | refuted | reached (known : trie clause).

Fixpoint derive (known : trie clause) (group : list step) : progress :=
  match group with
  | [] => reached known
  | s :: group =>
      if follows known leaf (literals s) (hints s)
      then match literals s with [] => refuted | c => derive (add (name s) c known) group end
      else failed
  end.

Fixpoint run (known : trie clause) (parts : list digits) : bool :=
  match parts with
  | [] => false
  | part :: parts =>
      match derive known (steps part) with failed => false | refuted => true | reached known => run known parts end
  end.

Definition give (known : trie clause) (s : step) := add (name s) (literals s) known.

Fixpoint take (known : trie clause) (problem : claim) : trie clause :=
  match problem with nothing => known | both a b => take (take known a) b | some_of s => give known s end.

Definition check (problem : claim) (given : list (list step)) (derived : list digits) : bool :=
  run (fold_left (fun known group => fold_left give group known) given (take leaf problem)) derived.

(** * Soundness *)

Section Soundness.

Variable table : Private_logic.atoms.

Let are_false := all (fun l (_ : unit) => denial table l).
Let are_true := all (fun _ c => holds table c).

Lemma undenied_holds denied c : are_false denied -> holds table c -> holds table (undenied denied c).
Proof.
  intro falses. induction c as [| l c IH]; cbn; [trivial |].
  destruct (find l denied) eqn:found; cbn; eauto.
Qed.

Lemma either_way l : (denial table l -> False) -> (denial table (opposite l) -> False) -> False.
Proof. destruct l; cbn; auto. Qed.

Lemma repeated l same : forallb (Pos.eqb l) same = true -> denial table l -> holds table same -> False.
Proof.
  induction same as [| other same IH]; cbn; [trivial |].
  destruct (Pos.eqb_spec l other) as [<- |]; [auto | discriminate].
Qed.

Lemma propagate_sound known hs : are_true known ->
  forall denied, are_false denied -> propagate known denied hs = true -> False.
Proof.
  intro truths. induction hs as [| h hs IH]; cbn; intros denied falses; [discriminate |].
  destruct (find h known) as [c |] eqn:found; [| discriminate].
  pose proof (undenied_holds denied c falses (truths _ _ found)) as rest.
  destruct (undenied denied c) as [| l same]; [trivial |].
  destruct (forallb (Pos.eqb l) same) eqn:single; [| discriminate].
  intro accepted. apply (either_way l (fun no => repeated l same single no (rest no))). intro unit.
  exact (IH _ (all_add _ _ tt _ unit falses) accepted).
Qed.

Lemma follows_sound known hs c : are_true known ->
  forall denied, are_false denied -> follows known denied c hs = true -> holds table c.
Proof.
  intro truths. induction c as [| l c IH]; cbn; intros denied falses accepted.
  - exact (propagate_sound known hs truths denied falses accepted).
  - intro denied_too. exact (IH _ (all_add _ _ tt _ denied_too falses) accepted).
Qed.

Lemma derive_sound group : forall known, are_true known ->
  match derive known group with failed => True | refuted => False | reached known => are_true known end.
Proof.
  induction group as [| s group IH]; cbn; intros known truths; [trivial |].
  destruct (follows known leaf (literals s) (hints s)) eqn:accepted; [| trivial].
  apply follows_sound in accepted; [| trivial | apply all_leaf].
  destruct (literals s); [trivial |]. apply IH, all_add; trivial.
Qed.

Lemma run_sound parts : forall known, are_true known -> run known parts = true -> False.
Proof.
  induction parts as [| part parts IH]; cbn; intros known truths; [discriminate |].
  pose proof (derive_sound (steps part) known truths) as outcome.
  destruct (derive known (steps part)); [discriminate | trivial | exact (IH _ outcome)].
Qed.

Lemma give_sound (rest : Prop) group : forall known, are_true known ->
  (are_true (fold_left give group known) -> rest) -> assuming table group rest.
Proof.
  induction group as [| s group IH]; cbn; intros known truths continue; [auto |].
  intro given. apply (IH (give known s)); [apply all_add |]; trivial.
Qed.

Lemma given_sound derived given : forall known, are_true known ->
  run (fold_left (fun known group => fold_left give group known) given known) derived = true ->
  contradictory table given.
Proof.
  induction given as [| group given IH]; cbn; intros known truths accepted.
  - exact (run_sound derived known truths accepted).
  - apply (give_sound _ group known truths). intro more. exact (IH _ more accepted).
Qed.

Lemma absurd_holds c : False -> holds table c.
Proof. intros []. Qed.

Lemma disjunction_holds c : disjunction table c -> holds table c.
Proof.
  assert (clash : forall l, affirmation table l -> denial table l -> False) by (intros []; cbn; auto).
  induction c as [| l [| next c] IH]; [trivial | exact (clash l) |].
  intros [yes | rest] no; [exact (absurd_holds _ (clash l yes no)) | exact (IH rest)].
Qed.

Lemma take_sound problem : claimed table problem -> forall known, are_true known -> are_true (take known problem).
Proof.
  induction problem as [| a IHa b IHb | s]; cbn; [trivial | intros []; auto |].
  intros some known. apply all_add, disjunction_holds, some.
Qed.

End Soundness.

Theorem check_sound problem given derived :
  check problem given derived = true -> forall table, claimed table problem -> contradictory table given.
Proof.
  intros accepted table stated.
  exact (given_sound table derived given _ (take_sound table problem stated leaf (all_leaf _)) accepted).
Qed.

End Private_refutation.
