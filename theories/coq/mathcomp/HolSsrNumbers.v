(** HOL Light's primes, binomials, bounds and intervals are MathComp's. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat div prime binomial order.
From mathcomp Require Import ssralg ssrnum ssrint intdiv rat archimedean interval boolp classical_sets reals.
Require Import HolSsrIntegers.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope classical_set_scope.

Module Private_numbers.

Lemma prime_divisors p : p <> 1 /\ (forall x, x %| p -> x = 1 \/ x = p) <-> prime p.
Proof.
split=> [[many only]|/primeP[many only]]; last by split=> [one|x /only/pred2P //]; rewrite one in many.
apply/primeP; split=> [|x /only/pred2P //].
by case: p many only => [_ /(_ 2 isT)[]|[]].
Qed.

Lemma binomial (f : nat -> nat -> nat) :
  (forall n, f n 0 = 1) -> (forall k, f 0 k.+1 = 0) -> (forall n k, f n.+1 k.+1 = f n k.+1 + f n k) ->
  forall n k, f n k = 'C(n, k).
Proof. by move=> none empty next; elim=> [|n same] [|k]; rewrite ?none ?empty // next !same. Qed.

Local Open Scope ring_scope.

Lemma congruent (x y n : int) : (exists d, x - y = n * d) <-> (x = y %[mod n])%Z.
Proof. by rewrite -Private_integers.divides -eqz_mod_dvd; split=> /eqP. Qed.

Section Reals.
Context {R : realType}.
Implicit Types (a b x : R) (s : set R).

Lemma floor x f : f \is a Num.int /\ f <= x /\ x < f + 1 -> f = (Num.floor x)%:~R.
Proof. by move=> [/intrP[m ->] [low high]]; rewrite (@floor_def _ x m) // intrD low. Qed.

Lemma rational x : (exists m n : R, m \is a Num.int /\ n \is a Num.int /\ n <> 0 /\ x = m / n) <-> rational x.
Proof.
split=> [[_ [_ [/intrP[m ->] [/intrP[n ->] [_ ->]]]]]|[q _ <-]].
  by exists (m%:~R / n%:~R) => //; rewrite fmorph_div !rmorph_int.
by exists (numq q)%:~R, (denq q)%:~R; rewrite !intr_int; do 3 split=> //; apply/eqP; rewrite intr_eq0 denq_neq0.
Qed.

Lemma supremum s b :
  s <> set0 -> (forall x, s x -> x <= b) /\ (forall c, (forall x, s x -> x <= c) -> b <= c) -> b = sup s.
Proof.
move=> /eqP/set0P filled [upper least]; apply/le_anti; rewrite ge_sup // andbT.
by apply/least/sup_upper_bound; split=> //; exists b.
Qed.

Lemma infimum s b :
  s <> set0 -> (forall x, s x -> b <= x) /\ (forall c, (forall x, s x -> c <= x) -> c <= b) -> b = inf s.
Proof.
move=> /eqP/set0P filled [lower greatest]; apply/le_anti; rewrite lb_le_inf //=.
by apply/greatest/ge_inf; exists b.
Qed.

Lemma closed a b : [set x | a <= x /\ x <= b] = `[a, b]%classic.
Proof. by apply/seteqP; split=> x /=; rewrite in_itv => /andP. Qed.

Lemma open a b : [set x | a < x /\ x < b] = `]a, b[%classic.
Proof. by apply/seteqP; split=> x /=; rewrite in_itv => /andP. Qed.

Lemma plain_root (x : R) : 0 <= x -> Num.sg x * Num.sqrt `|x| = Num.sqrt x.
Proof. by rewrite le0r => /predU1P[->|?]; rewrite ?sgr0 ?mul0r ?sqrtr0 // gtr0_sg // mul1r gtr0_norm. Qed.

Lemma signed_root (root : R -> R) :
  (forall x y, 0 <= y -> y ^+ 2 = x -> root x = y) -> (forall x, root (- x) = - root x) ->
  forall x, root x = Num.sg x * Num.sqrt `|x|.
Proof.
move=> unique odd x; wlog nonnegative : x / 0 <= x.
  move=> known; have [/known //|/ltW] := lerP 0 x.
  by rewrite -oppr_ge0 => /known; rewrite odd sgrN normrN mulNr => /oppr_inj.
by rewrite plain_root //; apply: unique; rewrite ?sqrtr_ge0 ?sqr_sqrtr.
Qed.

End Reals.
End Private_numbers.
