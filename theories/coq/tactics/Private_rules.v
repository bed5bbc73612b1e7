(** What [hol_smt] knows beyond [Z], [R] and equality. A rule has an instance for each term like its pattern. *)

From Coq Require Import ZArith Rbase Rbasic_fun Rpow_def Rfunctions QArith_base Bool Lia Lra PropExtensionality.

Local Open Scope Z_scope.

Definition when {A : Type} (pattern : A) (fact : Prop) : Prop := fact.

Local Ltac rule := unfold when; intros; first [reflexivity | lia | auto using Nat.eqb_eq, Nat.leb_le, Nat.ltb_lt, N.eqb_eq, N.leb_le, N.ltb_lt,
  Z.eqb_eq, Z.leb_le, Z.ltb_lt; rewrite ?Z.geb_le, ?Z.gtb_lt; lia].
Local Ltac by_cases := unfold when; repeat match goal with b : bool |- _ => destruct b end; cbv; intuition congruence.

(** * [nat] *)

Lemma nat_sign (n : nat) : when (Z.of_nat n) (0 <= Z.of_nat n).
Proof. rule. Qed.
Lemma nat_eq (m n : nat) : when (m = n) (m = n <-> Z.of_nat m = Z.of_nat n).
Proof. rule. Qed.
Lemma nat_le (m n : nat) : when ((m <= n)%nat) ((m <= n)%nat <-> Z.of_nat m <= Z.of_nat n).
Proof. rule. Qed.
Lemma nat_lt (m n : nat) : when ((m < n)%nat) ((m < n)%nat <-> Z.of_nat m < Z.of_nat n).
Proof. rule. Qed.
Lemma nat_ge (m n : nat) : when ((m >= n)%nat) ((m >= n)%nat <-> Z.of_nat m >= Z.of_nat n).
Proof. rule. Qed.
Lemma nat_gt (m n : nat) : when ((m > n)%nat) ((m > n)%nat <-> Z.of_nat m > Z.of_nat n).
Proof. rule. Qed.
Lemma nat_succ (n : nat) : when (Z.of_nat (S n)) (Z.of_nat (S n) = Z.of_nat n + 1).
Proof. rule. Qed.
Lemma nat_pred (n : nat) : when (Z.of_nat (Nat.pred n)) (Z.of_nat (Nat.pred n) = Z.max 0 (Z.of_nat n - 1)).
Proof. rule. Qed.
Lemma nat_add (m n : nat) : when (Z.of_nat (m + n)) (Z.of_nat (m + n) = Z.of_nat m + Z.of_nat n).
Proof. rule. Qed.
Lemma nat_mul (m n : nat) : when (Z.of_nat (m * n)) (Z.of_nat (m * n) = Z.of_nat m * Z.of_nat n).
Proof. rule. Qed.
Lemma nat_sub (m n : nat) : when (Z.of_nat (m - n)) (Z.of_nat (m - n) = Z.max 0 (Z.of_nat m - Z.of_nat n)).
Proof. rule. Qed.
Lemma nat_min (m n : nat) :
  when (Z.of_nat (Nat.min m n)) (Z.of_nat (Nat.min m n) = Z.min (Z.of_nat m) (Z.of_nat n)).
Proof. rule. Qed.
Lemma nat_max (m n : nat) :
  when (Z.of_nat (Nat.max m n)) (Z.of_nat (Nat.max m n) = Z.max (Z.of_nat m) (Z.of_nat n)).
Proof. rule. Qed.
Lemma nat_div (m n : nat) : when (Z.of_nat (m / n)) (Z.of_nat (m / n) = Z.of_nat m / Z.of_nat n).
Proof. apply Nat2Z.inj_div. Qed.
Lemma nat_mod (m n : nat) : when (Z.of_nat (m mod n)) (Z.of_nat (m mod n) = Z.of_nat m mod Z.of_nat n).
Proof. apply Nat2Z.inj_mod. Qed.
Lemma nat_pow (m n : nat) : when (Z.of_nat (m ^ n)) (Z.of_nat (m ^ n) = Z.of_nat m ^ Z.of_nat n).
Proof. apply Nat2Z.inj_pow. Qed.
Lemma nat_of_Z (x : Z) : when (Z.to_nat x) (Z.of_nat (Z.to_nat x) = Z.max 0 x).
Proof. rule. Qed.
Lemma nat_eqb (m n : nat) : when ((m =? n)%nat) ((m =? n)%nat = true <-> (m = n)%nat).
Proof. rule. Qed.
Lemma nat_leb (m n : nat) : when ((m <=? n)%nat) ((m <=? n)%nat = true <-> (m <= n)%nat).
Proof. rule. Qed.
Lemma nat_ltb (m n : nat) : when ((m <? n)%nat) ((m <? n)%nat = true <-> (m < n)%nat).
Proof. rule. Qed.

(** * [N] *)

Lemma N_sign (n : N) : when (Z.of_N n) (0 <= Z.of_N n).
Proof. rule. Qed.
Lemma N_eq (m n : N) : when (m = n) (m = n <-> Z.of_N m = Z.of_N n).
Proof. rule. Qed.
Lemma N_le (m n : N) : when ((m <= n)%N) ((m <= n)%N <-> Z.of_N m <= Z.of_N n).
Proof. rule. Qed.
Lemma N_lt (m n : N) : when ((m < n)%N) ((m < n)%N <-> Z.of_N m < Z.of_N n).
Proof. rule. Qed.
Lemma N_ge (m n : N) : when ((m >= n)%N) ((m >= n)%N <-> Z.of_N m >= Z.of_N n).
Proof. rule. Qed.
Lemma N_gt (m n : N) : when ((m > n)%N) ((m > n)%N <-> Z.of_N m > Z.of_N n).
Proof. rule. Qed.
Lemma N_succ (n : N) : when (Z.of_N (N.succ n)) (Z.of_N (N.succ n) = Z.of_N n + 1).
Proof. rule. Qed.
Lemma N_pred (n : N) : when (Z.of_N (N.pred n)) (Z.of_N (N.pred n) = Z.max 0 (Z.of_N n - 1)).
Proof. rule. Qed.
Lemma N_add (m n : N) : when (Z.of_N (m + n)) (Z.of_N (m + n) = Z.of_N m + Z.of_N n).
Proof. rule. Qed.
Lemma N_mul (m n : N) : when (Z.of_N (m * n)) (Z.of_N (m * n) = Z.of_N m * Z.of_N n).
Proof. rule. Qed.
Lemma N_sub (m n : N) : when (Z.of_N (m - n)) (Z.of_N (m - n) = Z.max 0 (Z.of_N m - Z.of_N n)).
Proof. rule. Qed.
Lemma N_min (m n : N) : when (Z.of_N (N.min m n)) (Z.of_N (N.min m n) = Z.min (Z.of_N m) (Z.of_N n)).
Proof. rule. Qed.
Lemma N_max (m n : N) : when (Z.of_N (N.max m n)) (Z.of_N (N.max m n) = Z.max (Z.of_N m) (Z.of_N n)).
Proof. rule. Qed.
Lemma N_div (m n : N) : when (Z.of_N (m / n)) (Z.of_N (m / n) = Z.of_N m / Z.of_N n).
Proof. apply N2Z.inj_div. Qed.
Lemma N_mod (m n : N) : when (Z.of_N (m mod n)) (Z.of_N (m mod n) = Z.of_N m mod Z.of_N n).
Proof. apply N2Z.inj_mod. Qed.
Lemma N_pow (m n : N) : when (Z.of_N (m ^ n)) (Z.of_N (m ^ n) = Z.of_N m ^ Z.of_N n).
Proof. apply N2Z.inj_pow. Qed.
Lemma N_of_Z (x : Z) : when (Z.to_N x) (Z.of_N (Z.to_N x) = Z.max 0 x).
Proof. rule. Qed.
Lemma N_eqb (m n : N) : when ((m =? n)%N) ((m =? n)%N = true <-> (m = n)%N).
Proof. rule. Qed.
Lemma N_leb (m n : N) : when ((m <=? n)%N) ((m <=? n)%N = true <-> (m <= n)%N).
Proof. rule. Qed.
Lemma N_ltb (m n : N) : when ((m <? n)%N) ((m <? n)%N = true <-> (m < n)%N).
Proof. rule. Qed.

(** * [Z] *)

Lemma Z_succ (x : Z) : when (Z.succ x) (Z.succ x = x + 1).
Proof. rule. Qed.
Lemma Z_pred (x : Z) : when (Z.pred x) (Z.pred x = x - 1).
Proof. rule. Qed.
Lemma Z_positive (p : positive) : when (Zpos p) (0 < Zpos p).
Proof. rule. Qed.
Lemma Z_negative (p : positive) : when (Zneg p) (Zneg p = - Zpos p).
Proof. rule. Qed.
Lemma Z_max (x y : Z) : when (Z.max x y) (x <= y /\ Z.max x y = y \/ y < x /\ Z.max x y = x).
Proof. rule. Qed.
Lemma Z_min (x y : Z) : when (Z.min x y) (x <= y /\ Z.min x y = x \/ y < x /\ Z.min x y = y).
Proof. rule. Qed.
Lemma Z_abs (x : Z) : when (Z.abs x) (Z.abs x = Z.max x (- x)).
Proof. rule. Qed.
Lemma Z_div (x y : Z) : when (x / y) (y <> 0 -> x = y * (x / y) + x mod y).
Proof. exact (Z.div_mod x y). Qed.
Lemma Z_mod (x y : Z) :
  when (x mod y) ((0 < y -> 0 <= x mod y < y) /\ (y < 0 -> y < x mod y <= 0) /\ (y <> 0 -> x = y * (x / y) + x mod y)).
Proof. exact (conj (Z.mod_pos_bound x y) (conj (Z.mod_neg_bound x y) (Z.div_mod x y))). Qed.
Lemma Z_eqb (x y : Z) : when (x =? y) ((x =? y) = true <-> x = y).
Proof. rule. Qed.
Lemma Z_leb (x y : Z) : when (x <=? y) ((x <=? y) = true <-> x <= y).
Proof. rule. Qed.
Lemma Z_ltb (x y : Z) : when (x <? y) ((x <? y) = true <-> x < y).
Proof. rule. Qed.
Lemma Z_geb (x y : Z) : when (x >=? y) ((x >=? y) = true <-> x >= y).
Proof. rule. Qed.
Lemma Z_gtb (x y : Z) : when (x >? y) ((x >? y) = true <-> x > y).
Proof. rule. Qed.

(** * [bool] *)

Lemma bool_eq (a b : bool) : when (a = b) (a = b <-> (a = true <-> b = true)).
Proof. by_cases. Qed.
Lemma bool_false : when (false) (false <> true).
Proof. by_cases. Qed.
Lemma bool_holds (a : bool) : when (is_true a) (is_true a <-> a = true).
Proof. by_cases. Qed.
Lemma bool_not (a : bool) : when (negb a) (negb a = true <-> a <> true).
Proof. by_cases. Qed.
Lemma bool_and (a b : bool) : when (a && b) (a && b = true <-> a = true /\ b = true).
Proof. by_cases. Qed.
Lemma bool_or (a b : bool) : when (a || b) (a || b = true <-> a = true \/ b = true).
Proof. by_cases. Qed.
Lemma bool_implies (a b : bool) : when (implb a b) (implb a b = true <-> (a = true -> b = true)).
Proof. by_cases. Qed.
Lemma bool_xor (a b : bool) : when (xorb a b) (xorb a b = true <-> a <> b).
Proof. by_cases. Qed.
Lemma bool_eqb (a b : bool) : when (Bool.eqb a b) (Bool.eqb a b = true <-> a = b).
Proof. by_cases. Qed.

(** * [Prop] *)

Lemma Prop_eq (p q : Prop) : when (p = q) (p = q -> (p <-> q)).
Proof. intros []. reflexivity. Qed.
Lemma Prop_ext (p q : Prop) : when (p = q) ((p <-> q) -> p = q).
Proof. exact (propositional_extensionality p q). Qed.

(** * Rules that the plugin takes at the goal's own types *)

Lemma if_bool (A : Type) (b : bool) (x y : A) :
  when (if b then x else y) (b = true /\ (if b then x else y) = x \/ b <> true /\ (if b then x else y) = y).
Proof. destruct b; [left | right]; easy. Qed.

Lemma if_sumbool (A : Type) (P Q : Prop) (d : {P} + {Q}) (x y : A) :
  when (if d then x else y) (P /\ (if d then x else y) = x \/ Q /\ (if d then x else y) = y).
Proof. destruct d; [left | right]; easy. Qed.

Lemma Prop_cases (P Q r p q : Prop) : when r (P /\ r = p \/ Q /\ r = q) -> when r (P /\ (r <-> p) \/ Q /\ (r <-> q)).
Proof. intros [[holds ->] | [holds ->]]; [left | right]; easy. Qed.

(** Congruence sees the function of an application only where that is an argument. *)
Definition apply {A B : Type} (f : A -> B) (x : A) : B := f x.

Lemma applied (A B : Type) (f : A -> B) (x : A) : when (f x) (f x = apply f x).
Proof. reflexivity. Qed.

Local Open Scope R_scope.

(** * [R] *)

Lemma R_inv (x : R) : when (/ x) (/ x = 1 / x).
Proof. unfold when; lra. Qed.
Lemma R_decimal (n : Z) (d : positive) : when (Q2R (n # d)) (Q2R (n # d) = IZR n / IZR (Zpos d)).
Proof. reflexivity. Qed.
Lemma R_inv_times (x y : R) : when (/ x * y) (/ x * y = y / x).
Proof. apply Rmult_comm. Qed.
Lemma R_times_inv (x y : R) : when (y * / x) (y * / x = y / x).
Proof. reflexivity. Qed.
Lemma R_decimal_times n d (y : R) : when (Q2R (n # d) * y) (Q2R (n # d) * y = IZR n / IZR (Zpos d) * y).
Proof. reflexivity. Qed.
Lemma R_times_decimal n d (y : R) : when (y * Q2R (n # d)) (y * Q2R (n # d) = y * (IZR n / IZR (Zpos d))).
Proof. reflexivity. Qed.
Lemma R_by_decimal n d (y : R) : when (y / Q2R (n # d)) (y / Q2R (n # d) = y / (IZR n / IZR (Zpos d))).
Proof. reflexivity. Qed.
Lemma R_natural (n : nat) : when (INR n) (INR n = IZR (Z.of_nat n)).
Proof. apply INR_IZR_INZ. Qed.
Lemma R_pow (x : Z) (n : nat) : when (IZR x ^ n) (IZR x ^ n = IZR (x ^ Z.of_nat n)).
Proof. apply pow_IZR. Qed.
Lemma R_max (x y : R) : when (Rmax x y) (x <= y /\ Rmax x y = y \/ y < x /\ Rmax x y = x).
Proof. unfold when, Rmax; destruct Rle_dec; lra. Qed.
Lemma R_min (x y : R) : when (Rmin x y) (x <= y /\ Rmin x y = x \/ y < x /\ Rmin x y = y).
Proof. unfold when, Rmin; destruct Rle_dec; lra. Qed.
Lemma R_abs (x : R) : when (Rabs x) (0 <= x /\ Rabs x = x \/ x < 0 /\ Rabs x = - x).
Proof. unfold when, Rabs; destruct Rcase_abs; lra. Qed.
