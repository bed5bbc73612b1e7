(** HOL Light's primes and congruences in the terms of [Znumtheory]. *)

From Coq Require Import ZArith Znumtheory Lia.
Require Import HolIntegers.
Local Open Scope nat_scope.

Module Private_number_theory.

Lemma prime_divisors p : prime (Z.of_nat p) <-> p <> 1 /\ forall x, Nat.divide x p -> x = 1 \/ x = p.
Proof.
  split.
  - intro is_prime. pose proof (prime_ge_2 _ is_prime). split; [lia|].
    intros x divides%Private_integers.nat_divides. destruct (prime_divisors _ is_prime _ divides); lia.
  - intros [not_one only]. apply prime_alt. split.
    + destruct p; [|lia]. destruct (only 2 (Nat.divide_0_r 2)); discriminate.
    + intros n between divides. rewrite <- (Z2Nat.id n) in divides by lia.
      apply Private_integers.nat_divides, only in divides. lia.
Qed.

Lemma integers (congruent : Z -> Z -> Z -> Prop) :
  (forall x y n, congruent x y n <-> exists d, x - y = n * d)%Z ->
  forall x y n, congruent x y n <-> (x mod n = y mod n)%Z.
Proof.
  intros defined x y n. rewrite defined. split.
  - intros [d multiple]. replace x with (y + d * n)%Z by lia. apply Z_mod_plus_full.
  - intro same. exists (x / n - y / n)%Z. generalize (Z_div_mod_eq_full x n), (Z_div_mod_eq_full y n). lia.
Qed.

Lemma naturals (congruent : nat -> nat -> nat -> Prop) :
  (forall x y n, congruent x y n <-> (Z.of_nat x mod Z.of_nat n = Z.of_nat y mod Z.of_nat n)%Z) ->
  forall x y n, congruent x y n <-> x mod n = y mod n.
Proof. intros defined x y n. rewrite defined, <- !Nat2Z.inj_mod. apply Nat2Z.inj_iff. Qed.

End Private_number_theory.
