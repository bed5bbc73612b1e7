(** What the mapping of HOL4's articles needs beyond the standard one. *)

From Coq Require NArith Wf_nat.
From Coq Require Import ClassicalEpsilon FunctionalExtensionality Relations Lia.
Require Import HolLogic HolBasics.

Definition is_inl {A B : Type} (s : A + B) : Prop := if s then True else False.
Definition is_inr {A B : Type} (s : A + B) : Prop := if s then False else True.

Definition from_inl {A B : Type} {_ : Inhabited A} (s : A + B) : A :=
  match s with inl a => a | inr _ => arbitrary end.

Definition from_inr {A B : Type} {_ : Inhabited B} (s : A + B) : B :=
  match s with inl _ => arbitrary | inr b => b end.

Definition is_injective {A B : Type} (f : A -> B) : Prop := forall x y, f x = f y -> x = y.
Definition is_surjective {A B : Type} (f : A -> B) : Prop := forall y, exists x, y = f x.

Definition after {A B C : Type} (r : B -> C -> Prop) (s : A -> B -> Prop) : A -> C -> Prop :=
  fun x z => exists y, s x y /\ r y z.

Module Private_four.

Lemma exists_chosen {A : Type} {_ : Inhabited A} (P : A -> Prop) : ex P <-> P (select P).
Proof. split; [apply select_spec | eauto]. Qed.

Lemma skolem {A B : Type} {_ : Inhabited B} (P : A -> B -> Prop) :
  (forall x, exists y, P x y) <-> exists f, forall x, P x (f x).
Proof. split; [exists (fun x => select (P x)); intro; apply select_spec; auto | intros [f holds] x; eauto]. Qed.

Lemma sum_initial {A B C : Type} (f : A -> C) (g : B -> C) :
  exists! h : A + B -> C, (fun a => h (inl a)) = f /\ (fun b => h (inr b)) = g.
Proof. exists (sum_rect _ f g). split; [auto|]. intros h [<- <-]. extensionality s. destruct s; reflexivity. Qed.

Lemma closure_cases {A : Type} (R : A -> A -> Prop) x y :
  clos_refl_trans A R x y <-> x = y \/ clos_trans A R x y.
Proof.
  split.
  - induction 1 as [| |x y z _ [->|] _ [<-|]]; eauto using t_step, t_trans.
  - intros [<-|path]; [apply rt_refl|]. induction path; eauto using rt_step, rt_trans.
Qed.

Lemma first_step {A : Type} (R : A -> A -> Prop) x z :
  clos_trans A R x z <-> exists y, R x y /\ clos_refl_trans A R y z.
Proof.
  split.
  - induction 1 as [|x y z _ [u []] _ [v []]]; eauto 7 using rt_refl, rt_step, rt_trans.
  - intros [y [step rest]]. apply closure_cases in rest as [<-|]; eauto using t_step, t_trans.
Qed.

Lemma closure_induction {A : Type} (R P : A -> A -> Prop) :
  (forall x, P x x) /\ (forall x y z, R x y /\ P y z -> P x z) -> forall x y, clos_refl_trans A R x y -> P x y.
Proof. intros [] x y path. apply clos_rt_rt1n in path. induction path; eauto. Qed.

Lemma iterated {A : Type} (f : A -> A) m n :
  clos_refl_trans A (fun x y => y = f x) (f m) n <-> clos_trans A (fun x y => y = f x) m n.
Proof. rewrite first_step. split; [eauto | intros [y [-> ?]]; assumption]. Qed.

(** It is stated for any naturals, so that it serves both [N] and [nat]. *)
Lemma below {A : Type} (zero : A) (succ : A -> A) (lt : A -> A -> Prop) :
  (forall P : A -> Prop, P zero -> (forall n, P n -> P (succ n)) -> forall n, P n) ->
  (forall m, ~ lt m zero) -> (forall m n, lt m (succ n) <-> m = n \/ lt m n) ->
  (forall m n p, lt m n -> lt n p -> lt m p) ->
  forall m n, lt m n <-> clos_trans A (fun x y => y = succ x) m n.
Proof.
  intros peano least step transitive m n. split.
  - induction n as [|n smaller] using peano; [firstorder|]. rewrite step.
    intros [->|?]; [|apply t_trans with n; auto]; apply t_step; reflexivity.
  - induction 1 as [x y ->|]; [apply step|]; eauto.
Qed.

Lemma below_N m n : BinNat.N.lt m n <-> clos_trans _ (fun x y => y = BinNat.N.succ x) m n.
Proof. apply (below BinNums.N0); [apply BinNat.N.peano_ind | lia ..]. Qed.

Lemma below_nat m n : m < n <-> clos_trans _ (fun x y => y = S x) m n.
Proof. apply (below 0); [apply nat_ind | lia ..]. Qed.

End Private_four.

Ltac hol_four :=
  intros;
  first
    [ reflexivity
    | hol_cases; rewrite ?BinNat.N.succ_double_spec; unfold Nat.double; lia
    | solve [hol_structural]
    | unfold transitive; solve [firstorder eauto using rt_refl, rt_step, rt_trans, t_trans] ].
