(** HOL's logic in Coq. Its three axioms are proved here from the classical axioms of the standard
    library. *)

(** What generated proofs need of the prelude. It comes first because, from Rocq 9 on, the standard
    library has other modules of these names. *)
Module Private_prelude.
Export Init.Ltac Init.Logic(eq, iff, and, or, not, ex, True, I, False).
End Private_prelude.

From Coq Require BinNums.
From Coq Require Import ClassicalEpsilon FunctionalExtensionality PropExtensionality.

(** * Types have an inhabitant *)

Class Inhabited (A : Type) : Prop := inhabitant : inhabited A.

Definition inhabit {A : Type} (a : A) : Inhabited A := inhabits a.

(** HOL's infinite type of individuals. *)
Definition ind : Type := nat.
#[global] Typeclasses Opaque ind.

#[global] Instance Prop_inhabited : Inhabited Prop := inhabit True.
#[global] Instance ind_inhabited : Inhabited ind := inhabit (0 : ind).
#[global] Instance bool_inhabited : Inhabited bool := inhabit true.
#[global] Instance nat_inhabited : Inhabited nat := inhabit 0.
#[global] Instance unit_inhabited : Inhabited unit := inhabit tt.
#[global] Instance N_inhabited : Inhabited BinNums.N := inhabit BinNums.N0.
#[global] Instance Z_inhabited : Inhabited BinNums.Z := inhabit BinNums.Z0.
#[global] Instance list_inhabited (A : Type) : Inhabited (list A) := inhabit nil.
#[global] Instance option_inhabited (A : Type) : Inhabited (option A) := inhabit None.

#[global] Instance function_inhabited (A B : Type) {b : Inhabited B} : Inhabited (A -> B).
Proof. destruct b as [b]. exact (inhabit (fun _ => b)). Qed.

#[global] Instance prod_inhabited (A B : Type) {a : Inhabited A} {b : Inhabited B} : Inhabited (A * B).
Proof. destruct a as [a], b as [b]. exact (inhabit (a, b)). Qed.

#[global] Instance sum_inhabited (A B : Type) {a : Inhabited A} : Inhabited (A + B).
Proof. destruct a as [a]. exact (inhabit (inl a)). Qed.

(** * Choice *)

Definition choice_with_proof {A : Type} {a : Inhabited A} (P : A -> Prop) :
  {x : A | (exists y, P y) -> P x}.
Proof. exact (classical_indefinite_description P a). Qed.

(** Hilbert's choice operator: a value that satisfies [P], if there is one. *)
Definition select {A : Type} {a : Inhabited A} (P : A -> Prop) : A := proj1_sig (choice_with_proof P).

Lemma select_spec {A : Type} {a : Inhabited A} (P : A -> Prop) : (exists x, P x) -> P (select P).
Proof. exact (proj2_sig (choice_with_proof P)). Qed.

(** A value of which nothing is known. *)
Definition arbitrary {A : Type} {a : Inhabited A} : A := select (fun _ => True).

(** * Defined types *)

(** The values that satisfy [P]. HOL always proves that there are some; the premise only lets the type
    be defined before that proof. *)
Definition subtype {A : Type} (P : A -> Prop) : Type := {x : A | (exists y, P y) -> P x}.

Definition subtype_inhabited {A : Type} {a : Inhabited A} (P : A -> Prop) : Inhabited (subtype P) :=
  inhabit (choice_with_proof P).

Definition subtype_rep {A : Type} (P : A -> Prop) (x : subtype P) : A := proj1_sig x.

Definition subtype_abs {A : Type} {a : Inhabited A} (P : A -> Prop) (x : A) : subtype P :=
  match excluded_middle_informative ((exists y, P y) -> P x) with
  | left member => exist _ x member
  | right _ => choice_with_proof P
  end.

(** * What generated proofs are made of

    Every argument is explicit, and all type variables live in the one universe [U], so that a proof
    needs no inference of any kind. *)

Module Private_logic.

Definition U : Type := Type.

Lemma refl (A : U) (a : A) : a = a.
Proof. reflexivity. Qed.

Lemma ascribe (p : Prop) : p -> p.
Proof. trivial. Qed.

Lemma witness (A : U) (a : A) : Inhabited A.
Proof. exact (inhabit a). Qed.

Lemma sym (A : U) (a b : A) : a = b -> b = a.
Proof. congruence. Qed.

Lemma trans (A : U) (a b c : A) : a = b -> b = c -> a = c.
Proof. congruence. Qed.

Lemma app_thm (A B : U) (f g : A -> B) (x y : A) : f = g -> x = y -> f x = g y.
Proof. congruence. Qed.

Lemma abs_thm (A B : U) (f g : A -> B) : (forall x, f x = g x) -> f = g.
Proof. apply functional_extensionality. Qed.

Lemma eq_mp (p q : Prop) : p = q -> p -> q.
Proof. intros []. trivial. Qed.

Lemma eq_mp_back (p q : Prop) : q = p -> p -> q.
Proof. intros []. trivial. Qed.

Lemma rewrite_forward (A : U) (a b : A) : a = b -> forall M : A -> Prop, M a -> M b.
Proof. intros []. trivial. Qed.

Lemma rewrite_back (A : U) (a b : A) : b = a -> forall M : A -> Prop, M a -> M b.
Proof. intros []. trivial. Qed.

Lemma antisym (p q : Prop) : (p -> q) -> (q -> p) -> p = q.
Proof. intros. apply propositional_extensionality. tauto. Qed.

Lemma conj_intro (p q : Prop) : p -> q -> p /\ q.
Proof. tauto. Qed.

Lemma conjunct1 (p q : Prop) : p /\ q -> p.
Proof. tauto. Qed.

Lemma conjunct2 (p q : Prop) : p /\ q -> q.
Proof. tauto. Qed.

Lemma disj1 (p q : Prop) : p -> p \/ q.
Proof. tauto. Qed.

Lemma disj2 (p q : Prop) : q -> p \/ q.
Proof. tauto. Qed.

Lemma disj_cases (p q r : Prop) : p \/ q -> (p -> r) -> (q -> r) -> r.
Proof. tauto. Qed.

Lemma contr (p : Prop) : False -> p.
Proof. tauto. Qed.

Lemma exists_intro (A : U) (P : A -> Prop) (w : A) : P w -> ex P.
Proof. exists w. assumption. Qed.

Lemma exists_elim (A : U) (P : A -> Prop) (q : Prop) : ex P -> (forall x, P x -> q) -> q.
Proof. intros [x holds] case. exact (case x holds). Qed.

(** The proofs of problems keep to [<->], and so need no axiom. *)

Lemma iff_intro (p q : Prop) : (p -> q) -> (q -> p) -> (p <-> q).
Proof. split; trivial. Qed.

Lemma iff_forward (p q : Prop) : (p <-> q) -> p -> q.
Proof. intros []. trivial. Qed.

Lemma iff_backward (p q : Prop) : (p <-> q) -> q -> p.
Proof. intros []. trivial. Qed.

(** The propositions that the numbers in a certificate stand for. *)
Inductive atoms : Type := no_atoms | more_atoms (even : atoms) (here : Prop) (odd : atoms).

(** Proofs use [=] between propositions and statements use [<->]. One rewrite turns one into the other. *)
Lemma eq_is_iff : @eq Prop = iff.
Proof.
  apply abs_thm; intro p. apply abs_thm; intro q.
  apply antisym; [intros []; reflexivity | apply propositional_extensionality].
Qed.

Lemma to_iff (S : (Prop -> Prop -> Prop) -> Prop) : S (@eq Prop) -> S iff.
Proof. rewrite eq_is_iff. trivial. Qed.

Lemma from_iff (S : (Prop -> Prop -> Prop) -> Prop) : S iff -> S (@eq Prop).
Proof. rewrite eq_is_iff. trivial. Qed.

(** HOL's definitions of the connectives hold of Coq's. *)

Lemma true_def : True = ((fun p : Prop => p) = (fun p => p)).
Proof. apply antisym; trivial. Qed.

Lemma and_def :
  and = fun p q => (fun f : Prop -> Prop -> Prop => f p q) = (fun f => f True True).
Proof.
  apply abs_thm; intro p. apply abs_thm; intro q. apply antisym.
  - intros [left right]. rewrite (antisym p True), (antisym q True); trivial.
  - intro same. rewrite (equal_f same and). tauto.
Qed.

Lemma implies_def : (fun p q : Prop => p -> q) = fun p q => (p /\ q) = p.
Proof.
  apply abs_thm; intro p. apply abs_thm; intro q. apply antisym.
  - intro. apply antisym; tauto.
  - intros <-. tauto.
Qed.

Lemma forall_def (A : U) (_ : Inhabited A) :
  (fun P : A -> Prop => forall x, P x) = fun P => P = fun _ => True.
Proof.
  apply abs_thm; intro P. apply antisym.
  - intro. apply abs_thm; intro x. apply antisym; trivial.
  - intros ->. trivial.
Qed.

Lemma exists_def (A : U) (_ : Inhabited A) :
  @ex A = fun P => forall q : Prop, (forall x, P x -> q) -> q.
Proof.
  apply abs_thm; intro P. apply antisym.
  - intros witness q. exact (exists_elim A P q witness).
  - intro all. apply all, exists_intro.
Qed.

Lemma or_def : or = fun p q : Prop => forall r : Prop, (p -> r) -> (q -> r) -> r.
Proof.
  apply abs_thm; intro p. apply abs_thm; intro q. apply antisym.
  - tauto.
  - intro cases. apply cases; tauto.
Qed.

Lemma false_def : False = forall p : Prop, p.
Proof. apply antisym; [tauto | intro all; apply all]. Qed.

Lemma not_def : not = fun p : Prop => p -> False.
Proof. reflexivity. Qed.

(** HOL's axioms. Extensionality is η, which holds by conversion. *)

Lemma choice_axiom (A : U) (a : Inhabited A) (P : A -> Prop) (x : A) : P x -> P (select P).
Proof. intro. apply select_spec. exists x. assumption. Qed.

Lemma infinity_axiom :
  exists f : ind -> ind, (forall x y, f x = f y -> x = y) /\ ~ forall y, exists x, y = f x.
Proof.
  exists S. split.
  - intros x y same. injection same. trivial.
  - intro onto. destruct (onto 0). discriminate.
Qed.

(** The two theorems of a type definition. *)

Lemma abs_rep (A : U) (a : Inhabited A) (P : A -> Prop) (x : subtype P) :
  subtype_abs P (subtype_rep P x) = x.
Proof.
  destruct x as [x member]. unfold subtype_abs. cbn.
  destruct excluded_middle_informative; [f_equal; apply Classical_Prop.proof_irrelevance | contradiction].
Qed.

Lemma rep_abs (A : U) (a : Inhabited A) (P : A -> Prop) (w : A) :
  P w -> forall r, P r = (subtype_rep P (subtype_abs P r) = r).
Proof.
  intros witness r. apply antisym.
  - intro. unfold subtype_abs. destruct excluded_middle_informative; [reflexivity | tauto].
  - intros <-. exact (proj2_sig (subtype_abs P r) (ex_intro P w witness)).
Qed.

(** Direct proofs cannot add constraints between universes, so all that they need arise here. *)
Definition fits_universes (A : U) (P : A -> Prop) : True :=
  let _ := (ind : U) in let _ := (subtype P : U) in let _ := @function_inhabited A A in
  let _ := @arbitrary A in let _ := @subtype_inhabited A in I.

(** The commonest of these again, since proofs name them millions of times. *)

Definition E := eq_mp.
Definition E' := eq_mp_back.
Definition R := rewrite_forward.
Definition R' := rewrite_back.
Definition T := trans.
Definition L := abs_thm.
Definition A := antisym.
Definition C := conj_intro.
Definition C' := conjunct1.
Definition C'' := conjunct2.
Definition D := disj_cases.
Definition F := function_inhabited.

End Private_logic.
