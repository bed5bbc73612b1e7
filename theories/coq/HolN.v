(** What the standard mapping of HOL's naturals to [N] needs. HolNat.v has the same for [nat]. *)

From Coq Require Import FunctionalExtensionality NArith Factorial Lia.
Require Import HolBasics.

Local Open Scope N_scope.

Module Private_naturals.

Lemma induction (P : N -> Prop) : P 0 /\ (forall n, P n -> P (N.succ n)) -> forall n, P n.
Proof. intros []. apply N.peano_ind; assumption. Qed.

Lemma power_succ m n : m ^ N.succ n = m * m ^ n.
Proof. apply N.pow_succ_r'. Qed.

Lemma even_succ n : N.Even (N.succ n) <-> ~ N.Even n.
Proof. rewrite <- !N.even_spec, N.even_succ, <- N.negb_even. destruct (N.even n); cbn; intuition congruence. Qed.

Lemma odd_succ n : N.Odd (N.succ n) <-> ~ N.Odd n.
Proof. rewrite <- !N.odd_spec, N.odd_succ, <- N.negb_odd. destruct (N.odd n); cbn; intuition congruence. Qed.

Lemma even_zero : N.Even 0.
Proof. exists 0. reflexivity. Qed.

Lemma odd_zero : ~ N.Odd 0.
Proof. rewrite <- N.odd_spec. discriminate. Qed.

Lemma factorial_succ n :
  N.of_nat (fact (N.to_nat (N.succ n))) = N.succ n * N.of_nat (fact (N.to_nat n)).
Proof. rewrite N2Nat.inj_succ. cbn [fact]. lia. Qed.

Lemma division m n :
  if holds (n = 0) then m / n = 0 /\ m mod n = m else m = m / n * n + m mod n /\ m mod n < n.
Proof.
  destruct (holds (n = 0)) as [->|nonzero].
  - destruct m; split; reflexivity.
  - rewrite N.mul_comm. split; [apply N.div_mod | apply N.mod_lt]; assumption.
Qed.

Lemma iterate_succ {A : Type} (f : A -> A) n : N.iter (N.succ n) f = fun x => f (N.iter n f x).
Proof. destruct n; [reflexivity|]. apply functional_extensionality. intro. apply Pos.iter_succ. Qed.

Lemma divides a b : (a | b) <-> exists c, c * a = b.
Proof. split; intros [c product]; exists c; symmetry; exact product. Qed.

Lemma gcd_greatest a b c : (c | a) /\ (c | b) -> (c | N.gcd a b).
Proof. intros []. apply N.gcd_greatest; assumption. Qed.

Lemma lcm_gcd a b : N.lcm a b * N.gcd a b = a * b.
Proof.
  destruct (N.eq_dec (N.gcd a b) 0) as [zero|nonzero].
  - rewrite zero, (N.gcd_eq_0_l a b zero). apply N.mul_0_r.
  - unfold N.lcm. destruct (N.gcd_divide_r a b) as [c product].
    rewrite product at 1. rewrite N.div_mul, <- N.mul_assoc, <- product; trivial.
Qed.

End Private_naturals.

Ltac hol_natural := intros; first [reflexivity | hol_cases; rewrite ?N.succ_double_spec, ?N.double_spec; lia].
