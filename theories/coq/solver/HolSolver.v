(** A SAT solver for small formulas, proved sound and complete with no axiom.

<<
    Compute solve (("p" \/ "q") /\ ("p" --> "r") /\ ~ "r").
>> *)

From Coq Require Import Bool List PeanoNat.
From Coq Require Export String.
Import ListNotations.

(** * Formulas *)

Inductive formula :=
  | Var (name : string)
  | Const (truth : bool)
  | And (a b : formula)
  | Or (a b : formula)
  | Implies (a b : formula)
  | Not (a : formula).

Declare Scope formula_scope.
Delimit Scope formula_scope with formula.
Bind Scope formula_scope with formula.
Arguments And (a b)%formula.
Arguments Or (a b)%formula.
Arguments Implies (a b)%formula.
Arguments Not a%formula.

Coercion Var : string >-> formula.
Coercion Const : bool >-> formula.
String Notation string string_of_list_byte list_byte_of_string : formula_scope.
Notation "a /\ b" := (And a b) : formula_scope.
Notation "a \/ b" := (Or a b) : formula_scope.
Notation "a --> b" := (Implies a b) (at level 90, right associativity) : formula_scope.
Notation "~ a" := (Not a) : formula_scope.

Definition valuation := string -> bool.

Fixpoint interpret (v : valuation) (f : formula) : bool :=
  match f with
  | Var x => v x
  | Const value => value
  | And a b => interpret v a && interpret v b
  | Or a b => interpret v a || interpret v b
  | Implies a b => implb (interpret v a) (interpret v b)
  | Not a => negb (interpret v a)
  end.

Definition satisfiable (f : formula) : Prop := exists v, interpret v f = true.

(** With repeats, from left to right. *)
Fixpoint variables (f : formula) : list string :=
  match f with
  | Var x => [x]
  | Const _ => []
  | And a b | Or a b | Implies a b => variables a ++ variables b
  | Not a => variables a
  end.

(** * The simplifier *)

Definition negate (a : formula) : formula := match a with Const value => Const (negb value) | _ => Not a end.

Fixpoint simplify (f : formula) : formula :=
  match f with
  | Var _ | Const _ => f
  | Not a => negate (simplify a)
  | And a b =>
      match simplify a, simplify b with
      | Const value, other | other, Const value => if value then other else false
      | a, b => And a b
      end
  | Or a b =>
      match simplify a, simplify b with
      | Const value, other | other, Const value => if value then true else other
      | a, b => Or a b
      end
  | Implies a b =>
      match simplify a, simplify b with
      | Const value, b => if value then b else true
      | a, Const value => if value then true else negate a
      | a, b => Implies a b
      end
  end.

Fixpoint has_no_constant (f : formula) : Prop :=
  match f with
  | Var _ => True
  | Const _ => False
  | And a b | Or a b | Implies a b => has_no_constant a /\ has_no_constant b
  | Not a => has_no_constant a
  end.

Definition is_minimal (f : formula) : Prop := match f with Const _ => True | _ => has_no_constant f end.

(** Looks at the simplified operands as closely as [simplify] does. *)
Local Ltac by_operands :=
  cbn [simplify];
  repeat match goal with |- context [simplify ?a] => destruct (simplify a) as [| [] | | | |] end.

Theorem simplify_keeps_meaning v f : interpret v (simplify f) = interpret v f.
Proof.
  induction f as [| | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa]; trivial;
    cbn [interpret]; rewrite <- IHa, <- ?IHb; clear; by_operands; cbn;
    rewrite ?andb_true_r, ?andb_false_r, ?orb_true_r, ?orb_false_r, ?implb_true_r, ?implb_false_r; trivial.
Qed.

Theorem simplify_is_minimal f : is_minimal (simplify f).
Proof.
  induction f as [| | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa]; try exact I;
    revert IHa; try revert IHb; by_operands; cbn; auto.
Qed.

Definition size (f : formula) : nat := List.length (variables f).

Lemma size_of_both (a b : list string) : List.length (a ++ b) = List.length a + List.length b.
Proof. induction a; cbn; auto. Qed.

Lemma simplify_size f : size (simplify f) <= size f.
Proof.
  induction f as [| | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa]; trivial.
  1-3: apply Nat.le_trans with (size (simplify a) + size (simplify b));
    [| unfold size at 3; cbn [variables]; rewrite size_of_both; apply Nat.add_le_mono; trivial];
    clear; by_operands;
    first [apply Nat.le_0_l | apply Nat.le_add_r | apply le_n | apply Nat.eq_le_incl, size_of_both].
  revert IHa. by_operands; trivial.
Qed.

(** * The solver *)

(** A variable that it leaves out is false. *)
Definition model := list (string * bool).

Definition update (v : valuation) (x : string) (value : bool) : valuation :=
  fun y => if String.eqb x y then value else v y.

Fixpoint valuation_of (m : model) : valuation :=
  match m with [] => fun _ => false | (x, value) :: m => update (valuation_of m) x value end.

Fixpoint substitute (x : string) (value : bool) (f : formula) : formula :=
  match f with
  | Var y => if String.eqb x y then value else f
  | Const _ => f
  | And a b => And (substitute x value a) (substitute x value b)
  | Or a b => Or (substitute x value a) (substitute x value b)
  | Implies a b => Implies (substitute x value a) (substitute x value b)
  | Not a => Not (substitute x value a)
  end.

Definition assign x value f := simplify (substitute x value f).

Local Notation "a <|> b" := (match a with Some found => Some found | None => b end) (at level 50).

(** A value that some variable must have, if the formula is to have the value [wanted]. *)
Fixpoint forced (wanted : bool) (f : formula) : option (string * bool) :=
  match f, wanted with
  | Var x, _ => Some (x, wanted)
  | Not a, _ => forced (negb wanted) a
  | And a b, true => forced true a <|> forced true b
  | Or a b, false => forced false a <|> forced false b
  | Implies a b, false => forced true a <|> forced false b
  | _, _ => None
  end.

(** Propagates where a value is forced, and otherwise splits on the first variable. *)
Fixpoint search (fuel : nat) (f : formula) : option model :=
  match variables f, fuel with
  | [], _ => if interpret (valuation_of []) f then Some [] else None
  | _, 0 => None
  | first :: _, S fuel =>
      let attempt x value := option_map (cons (x, value)) (search fuel (assign x value f)) in
      match forced true f with
      | Some (x, value) => attempt x value
      | None => attempt first true <|> attempt first false
      end
  end.

Definition solve (f : formula) : option model := search (size f) f.

Lemma interpret_only_variables v w f : (forall x, In x (variables f) -> v x = w x) -> interpret v f = interpret w f.
Proof. induction f; cbn; intro same; rewrite ?IHf, ?IHf1, ?IHf2; auto using in_or_app. Qed.

Lemma interpret_assign v x value f : interpret v (assign x value f) = interpret (update v x value) f.
Proof.
  unfold assign. rewrite simplify_keeps_meaning.
  induction f as [y | | | | |]; cbn; try congruence. unfold update. destruct (String.eqb x y); trivial.
Qed.

Lemma assign_own_value v x f : interpret v (assign x (v x) f) = interpret v f.
Proof.
  rewrite interpret_assign. apply interpret_only_variables. intros y _. unfold update.
  destruct (String.eqb_spec x y); congruence.
Qed.

Lemma substitute_size x value f :
  size (substitute x value f) <= size f /\ (In x (variables f) -> size (substitute x value f) < size f).
Proof.
  unfold size. induction f as [y | | a [] b [] | a [] b [] | a [] b [] |]; cbn; trivial.
  3-5: rewrite !size_of_both; split; [| intros []%in_app_or];
    auto using Nat.add_le_mono, Nat.add_lt_le_mono, Nat.add_le_lt_mono.
  - destruct (String.eqb_spec x y); cbn; split; auto. intros [| []]. congruence.
  - split; [trivial | intros []].
Qed.

Lemma forced_spec v f : forall wanted x value, forced wanted f = Some (x, value) ->
  In x (variables f) /\ (interpret v f = wanted -> v x = value).
Proof.
  induction f as [y | ? | a IHa b IHb | a IHa b IHb | a IHa b IHb | a IHa]; cbn; intros wanted x value found.
  3-5: destruct wanted; try discriminate; rewrite in_app_iff;
    match type of found with ?first <|> _ = _ => destruct first eqn:early end;
    [injection found as ->; apply IHa in early | apply IHb in found];
    destruct (interpret v a), (interpret v b); cbn; intuition congruence.
  - injection found as <- <-. auto.
  - discriminate.
  - apply IHa in found. destruct wanted, (interpret v a); cbn in *; intuition congruence.
Qed.

Lemma search_sound fuel : forall f m, search fuel f = Some m -> interpret (valuation_of m) f = true.
Proof.
  induction fuel as [| fuel IH]; intros f m; cbn; destruct (variables f) as [| first others]; try discriminate.
  1-2: destruct (interpret _ f) eqn:holds; [intros [= <-]; trivial | discriminate].
  assert (attempt : forall x value m, option_map (cons (x, value)) (search fuel (assign x value f)) = Some m ->
                                      interpret (valuation_of m) f = true).
  { intros x value whole. destruct (search fuel (assign x value f)) eqn:found; [intros [= <-] | discriminate].
    cbn. rewrite <- interpret_assign. auto. }
  destruct (forced true f) as [[x value] |]; [apply attempt |].
  destruct (option_map (cons (first, true)) _) eqn:found; [intros [= <-] |]; eauto.
Qed.

Lemma search_complete v fuel : forall f, size f <= fuel -> interpret v f = true -> search fuel f <> None.
Proof.
  induction fuel as [| fuel IH]; intros f enough holds; cbn; destruct (variables f) as [| first others] eqn:all.
  1, 3: rewrite (interpret_only_variables _ v), holds; [discriminate | rewrite all; intros _ []].
  - unfold size in enough. rewrite all in enough. inversion enough.
  - assert (attempt : forall x, In x (variables f) -> search fuel (assign x (v x) f) <> None).
    { intros x occurs. apply IH; [| rewrite assign_own_value; trivial].
      apply (Nat.le_trans _ _ _ (simplify_size _)), le_S_n, (Nat.le_trans _ (size f)); trivial.
      apply substitute_size, occurs. }
    destruct (forced true f) as [[x value] |] eqn:found.
    + destruct (forced_spec v _ _ _ _ found) as [occurs%attempt same]. rewrite <- (same holds).
      destruct (search fuel _); [discriminate | trivial].
    + specialize (attempt first ltac:(rewrite all; left; trivial)).
      destruct (v first), (search fuel (assign first true f)), (search fuel (assign first false f));
        cbn; congruence.
Qed.

Theorem solve_sound f m : solve f = Some m -> interpret (valuation_of m) f = true.
Proof. apply search_sound. Qed.

Theorem solve_complete f : satisfiable f -> exists m, solve f = Some m.
Proof.
  intros [v holds]. pose proof (search_complete v _ f (le_n _) holds). unfold solve.
  destruct (search (size f) f); [eauto | congruence].
Qed.

Corollary solve_none f : solve f = None <-> ~ satisfiable f.
Proof.
  split.
  - intros none [m some]%solve_complete. congruence.
  - intro none. destruct (solve f) eqn:found; trivial. destruct none. eexists. exact (solve_sound _ _ found).
Qed.
