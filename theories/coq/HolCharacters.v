(** What the standard mapping of HOL Light's characters needs. *)

From Coq Require Import Ascii PropExtensionality.
Require Import HolLogic HolBasics.

#[global] Instance ascii_inhabited : Inhabited ascii := inhabit zero.

Definition as_bit (P : Prop) : bool := if holds P then true else false.

(** HOL Light's bits are propositions, the most significant first. Coq's are booleans, the least first. *)
Definition ascii_of_bits (b7 b6 b5 b4 b3 b2 b1 b0 : Prop) : ascii :=
  Ascii (as_bit b0) (as_bit b1) (as_bit b2) (as_bit b3) (as_bit b4) (as_bit b5) (as_bit b6) (as_bit b7).

Lemma as_bit_true (b : bool) : as_bit (b = true) = b.
Proof. unfold as_bit. hol_cases; destruct b; congruence. Qed.

Lemma ascii_of_bits_Ascii b7 b6 b5 b4 b3 b2 b1 b0 :
  ascii_of_bits (b7 = true) (b6 = true) (b5 = true) (b4 = true) (b3 = true) (b2 = true) (b1 = true) (b0 = true)
  = Ascii b0 b1 b2 b3 b4 b5 b6 b7.
Proof. unfold ascii_of_bits. rewrite !as_bit_true. reflexivity. Qed.

Module Private_characters.

Lemma induction (P : ascii -> Prop) :
  (forall b7 b6 b5 b4 b3 b2 b1 b0, P (ascii_of_bits b7 b6 b5 b4 b3 b2 b1 b0)) -> forall c, P c.
Proof. intros all []. rewrite <- ascii_of_bits_Ascii. apply all. Qed.

Lemma bit_round_trip (P : Prop) : (as_bit P = true) = P.
Proof. apply propositional_extensionality. unfold as_bit. hol_cases; intuition congruence. Qed.

Lemma recursion {A : Type} (f : Prop -> Prop -> Prop -> Prop -> Prop -> Prop -> Prop -> Prop -> A) :
  exists g, forall b7 b6 b5 b4 b3 b2 b1 b0,
    g (ascii_of_bits b7 b6 b5 b4 b3 b2 b1 b0) = f b7 b6 b5 b4 b3 b2 b1 b0.
Proof.
  exists (fun '(Ascii b0 b1 b2 b3 b4 b5 b6 b7) =>
    f (b7 = true) (b6 = true) (b5 = true) (b4 = true) (b3 = true) (b2 = true) (b1 = true) (b0 = true)).
  intros. cbn. rewrite !bit_round_trip. reflexivity.
Qed.

End Private_characters.
