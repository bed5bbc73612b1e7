(** Coq's [nat] is unary, so a large literal of [Z] or [R] cannot be compared with its numeral by computing. *)

From Coq Require Import ZArith.

Module Private_literals.

Lemma even (n : nat) : Z.of_nat (Nat.double n) = Z.double (Z.of_nat n).
Proof. unfold Nat.double. rewrite Nat2Z.inj_add, Z.double_spec. apply Z.add_diag. Qed.

Lemma odd (n : nat) : Z.of_nat (S (Nat.double n)) = Z.succ (Z.double (Z.of_nat n)).
Proof. rewrite Nat2Z.inj_succ, even. reflexivity. Qed.

Lemma digit (f : nat -> nat) (g : Z -> Z) :
  (forall n, Z.of_nat (f n) = g (Z.of_nat n)) -> forall n z, Z.of_nat n = z -> Z.of_nat (f n) = g z.
Proof. intros same n z <-. apply same. Qed.

(** A proof of [Z.of_nat n = z]. It tells the digits of [n] by what they do, whatever their names. *)
Ltac binary n :=
  lazymatch n with
  | ?f ?rest =>
      let known := binary rest in
      lazymatch eval cbv in (f 1%nat) with
      | 1%nat => constr:(digit f (fun z => z) (fun _ => eq_refl) rest _ known)
      | 2%nat => constr:(digit f Z.double even rest _ known)
      | 3%nat => constr:(digit f (fun z => Z.succ (Z.double z)) odd rest _ known)
      end
  | _ => constr:(eq_refl : Z.of_nat n = Z0)
  end.

(** Closes the goal by the lemma, once its numerals of 13 digits or more are literals. *)
Ltac exact_with_literals lemma :=
  let fact := fresh in
  pose proof lemma as fact;
  cbv zeta in fact;
  repeat match type of fact with
  | context [?inject ?n] =>
      lazymatch n with _ (_ (_ (_ (_ (_ (_ (_ (_ (_ (_ (_ (_ _)))))))))))) => is_const inject end;
      lazymatch eval cbv beta delta [inject] in (inject n) with
      | context spelt [Z.of_nat n] =>
          let equation := binary n in
          lazymatch type of equation with _ = ?z =>
            let z := eval cbv in z in
            let old := context spelt [Z.of_nat n] in
            change (inject n) with old in fact;
            rewrite (equation : Z.of_nat n = z) in fact
          end
      end
  end;
  exact fact.

End Private_literals.
