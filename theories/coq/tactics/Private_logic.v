(** The rules that the tactics' proofs are made of. None rests on an axiom. *)

Definition U : Type := Type.

Definition refl (A : U) (a : A) : a = a := eq_refl.
Definition sym (A : U) (a b : A) : a = b -> b = a := @eq_sym A a b.
Definition trans (A : U) (a b c : A) : a = b -> b = c -> a = c := @eq_trans A a b c.

Lemma app_thm (A B : U) (f g : A -> B) (x y : A) : f = g -> x = y -> f x = g y.
Proof. intros [] []. reflexivity. Qed.

Lemma eq_mp (p q : Prop) : p = q -> p -> q.
Proof. intros []. exact (fun proof => proof). Qed.

Definition eq_mp_back (p q : Prop) (same : q = p) : p -> q := eq_mp p q (eq_sym same).
Definition ascribe (p : Prop) (proof : p) : p := proof.
Definition conj_intro : forall p q : Prop, p -> q -> p /\ q := @conj.
Definition conjunct1 : forall p q : Prop, p /\ q -> p := @proj1.
Definition conjunct2 : forall p q : Prop, p /\ q -> q := @proj2.
Definition disj1 : forall p q : Prop, p -> p \/ q := @or_introl.
Definition disj2 : forall p q : Prop, q -> p \/ q := @or_intror.
Definition disj_cases (p q r : Prop) (either : p \/ q) (left : p -> r) (right : q -> r) : r := or_ind left right either.
Definition contr : forall p : Prop, False -> p := False_ind.
Definition iff_intro (p q : Prop) : (p -> q) -> (q -> p) -> (p <-> q) := @conj _ _.
Definition iff_forward (p q : Prop) : (p <-> q) -> p -> q := @proj1 _ _.
Definition iff_backward (p q : Prop) : (p <-> q) -> q -> p := @proj2 _ _.
