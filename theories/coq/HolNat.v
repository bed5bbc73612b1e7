(** What the standard mapping of HOL's naturals to [nat] needs. HolN.v has the same for [N]. *)

From Coq Require Import PeanoNat Factorial Lia.
Require Import HolBasics.

Module Private_naturals.

Lemma induction (P : nat -> Prop) : P 0 /\ (forall n, P n -> P (S n)) -> forall n, P n.
Proof. intros []. apply nat_ind; assumption. Qed.

Lemma power_succ m n : m ^ S n = m * m ^ n.
Proof. reflexivity. Qed.

Lemma even_succ n : Nat.Even (S n) <-> ~ Nat.Even n.
Proof.
  rewrite <- !Nat.even_spec, Nat.even_succ, <- Nat.negb_even. destruct (Nat.even n); cbn; intuition congruence.
Qed.

Lemma odd_succ n : Nat.Odd (S n) <-> ~ Nat.Odd n.
Proof.
  rewrite <- !Nat.odd_spec, Nat.odd_succ, <- Nat.negb_odd. destruct (Nat.odd n); cbn; intuition congruence.
Qed.

Lemma even_zero : Nat.Even 0.
Proof. exists 0. reflexivity. Qed.

Lemma odd_zero : ~ Nat.Odd 0.
Proof. rewrite <- Nat.odd_spec. discriminate. Qed.

Lemma factorial_succ n : fact (S n) = S n * fact n.
Proof. reflexivity. Qed.

Lemma division m n :
  if holds (n = 0) then m / n = 0 /\ m mod n = m else m = m / n * n + m mod n /\ m mod n < n.
Proof.
  destruct (holds (n = 0)) as [->|nonzero].
  - split; reflexivity.
  - rewrite Nat.mul_comm. split; [apply Nat.div_mod | apply Nat.mod_upper_bound]; assumption.
Qed.

Lemma iterate_succ {A : Type} (f : A -> A) n : Nat.iter (S n) f = fun x => f (Nat.iter n f x).
Proof. reflexivity. Qed.

Lemma divides a b : Nat.divide a b <-> exists c, c * a = b.
Proof. split; intros [c product]; exists c; symmetry; exact product. Qed.

Lemma gcd_greatest a b c : Nat.divide c a /\ Nat.divide c b -> Nat.divide c (Nat.gcd a b).
Proof. intros []. apply Nat.gcd_greatest; assumption. Qed.

Lemma lcm_gcd a b : Nat.lcm a b * Nat.gcd a b = a * b.
Proof.
  destruct (Nat.eq_dec (Nat.gcd a b) 0) as [zero|nonzero].
  - rewrite zero, (Nat.gcd_eq_0_l a b zero). apply Nat.mul_0_r.
  - unfold Nat.lcm. destruct (Nat.gcd_divide_r a b) as [c product].
    rewrite product at 1. rewrite Nat.div_mul, <- Nat.mul_assoc, <- product; trivial.
Qed.

End Private_naturals.

Ltac hol_natural := intros; first [reflexivity | hol_cases; unfold Nat.double; lia].
