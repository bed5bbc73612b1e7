(** What the standard mapping of HOL Light's integers needs. *)

From Coq Require Import ZArith Lia.
Require Import HolLogic HolBasics.

Local Open Scope Z_scope.

(** HOL Light's remainder is never negative, where Coq's has the sign of the divisor. *)
Definition euclid_div (a b : Z) : Z := Z.sgn b * (a / Z.abs b).
Definition euclid_mod (a b : Z) : Z := a mod Z.abs b.

Lemma euclid_div_div a b : 0 <= b -> euclid_div a b = a / b.
Proof. unfold euclid_div. destruct b; [destruct a; reflexivity | intros _; apply Z.mul_1_l | lia]. Qed.

Lemma euclid_mod_mod a b : 0 <= b -> euclid_mod a b = a mod b.
Proof. intro. unfold euclid_mod. rewrite Z.abs_eq; trivial. Qed.

(** HOL Light's [num_of_int] is an unknown number below 0, where [Z.to_N] is 0. *)
Definition if_nonnegative {A : Type} {_ : Inhabited A} (convert : Z -> A) (z : Z) : A :=
  if 0 <=? z then convert z else select (fun _ => False).

Lemma if_nonnegative_eq {A : Type} {_ : Inhabited A} (convert : Z -> A) z :
  0 <= z -> if_nonnegative convert z = convert z.
Proof. unfold if_nonnegative. intros ->%Z.leb_le. reflexivity. Qed.

Module Private_integers.

Lemma inverse {A : Type} {_ : Inhabited A} (inject : A -> Z) (convert : Z -> A) z :
  (forall n, 0 <= inject n /\ convert (inject n) = n) -> (0 <= z -> inject (convert z) = z) ->
  if_nonnegative convert z = select (fun n => inject n = z).
Proof.
  intros retracts reaches. unfold if_nonnegative. destruct (Z.leb_spec 0 z).
  - apply select_unique; [auto|]. intros n <-. apply retracts.
  - f_equal. apply same_predicate. intro n. specialize (retracts n). lia.
Qed.

Lemma division m n :
  if holds (n = 0) then euclid_div m n = 0 /\ euclid_mod m n = m
  else 0 <= euclid_mod m n /\ euclid_mod m n < Z.abs n /\ m = euclid_div m n * n + euclid_mod m n.
Proof.
  unfold euclid_div, euclid_mod. destruct (holds (n = 0)) as [->|nonzero].
  - destruct m; split; reflexivity.
  - generalize (Z.mod_pos_bound m (Z.abs n)), (Z.div_mod m (Z.abs n)), (Z.sgn_abs n). nia.
Qed.

Lemma divides a b : (a | b) <-> exists x, b = a * x.
Proof. split; intros [x ->]; exists x; apply Z.mul_comm. Qed.

Lemma bezout a b :
  0 <= Z.gcd a b /\ (Z.gcd a b | a) /\ (Z.gcd a b | b) /\ exists x y, Z.gcd a b = a * x + b * y.
Proof.
  repeat split; auto using Z.gcd_nonneg, Z.gcd_divide_l, Z.gcd_divide_r.
  destruct (Z.gcd_bezout a b _ eq_refl) as [x [y sum]]. exists x, y. lia.
Qed.

Lemma coprime a b : Z.gcd a b = 1 <-> exists x y, a * x + b * y = 1.
Proof.
  split.
  - intros <-. destruct (bezout a b) as (_ & _ & _ & x & y & ->). eauto.
  - intros [x [y sum]]. apply Z.bezout_1_gcd. exists x, y. lia.
Qed.

Lemma lcm a b : Z.lcm a b = if holds (a * b = 0) then 0 else euclid_div (Z.abs (a * b)) (Z.gcd a b).
Proof.
  destruct (holds (a * b = 0)) as [zero|nonzero]; [apply Z.lcm_eq_0; lia|].
  assert (positive : Z.gcd a b <> 0) by (intros ->%Z.gcd_eq_0_l; lia).
  rewrite euclid_div_div by apply Z.gcd_nonneg.
  unfold Z.lcm. destruct (Z.gcd_divide_r a b) as [c product].
  rewrite product at 1 3. rewrite Z.mul_assoc, (Z.abs_mul (a * c)), (Z.abs_eq (Z.gcd a b)), !Z.div_mul;
    auto using Z.gcd_nonneg.
Qed.

Lemma N_divides a b : N.divide a b <-> (Z.of_N a | Z.of_N b).
Proof. split; intros [c product]; [exists (Z.of_N c) | exists (Z.abs_N c)]; nia. Qed.

Lemma N_gcd a b : Z.gcd (Z.of_N a) (Z.of_N b) = Z.of_N (N.gcd a b).
Proof. destruct a, b; reflexivity. Qed.

Lemma N_lcm a b : Z.lcm (Z.of_N a) (Z.of_N b) = Z.of_N (N.lcm a b).
Proof. unfold Z.lcm. rewrite N_gcd, <- N2Z.inj_div, <- N2Z.inj_mul. apply Z.abs_eq, N2Z.is_nonneg. Qed.

Lemma nat_divides a b : Nat.divide a b <-> (Z.of_nat a | Z.of_nat b).
Proof. split; intros [c product]; [exists (Z.of_nat c) | exists (Z.abs_nat c)]; nia. Qed.

Lemma nat_gcd a b : Z.gcd (Z.of_nat a) (Z.of_nat b) = Z.of_nat (Nat.gcd a b).
Proof.
  apply Z.gcd_unique; [lia | apply nat_divides, Nat.gcd_divide_l | apply nat_divides, Nat.gcd_divide_r |].
  intro q. rewrite <- !(Z.divide_abs_l q), <- Zabs2Nat.id_abs, <- !nat_divides. apply Nat.gcd_greatest.
Qed.

Lemma nat_lcm a b : Z.lcm (Z.of_nat a) (Z.of_nat b) = Z.of_nat (Nat.lcm a b).
Proof. unfold Z.lcm. rewrite nat_gcd, <- Nat2Z.inj_div, <- Nat2Z.inj_mul. apply Z.abs_eq, Nat2Z.is_nonneg. Qed.

End Private_integers.

(** Proves a fact about naturals seen as integers. *)
Ltac hol_natural_integer :=
  intros; cbn [fst snd];
  rewrite ?Private_integers.N_gcd, ?Private_integers.N_lcm, ?Private_integers.nat_gcd, ?Private_integers.nat_lcm;
  rewrite ?if_nonnegative_eq; lia.
