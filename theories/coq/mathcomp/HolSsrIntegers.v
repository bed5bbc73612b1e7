(** HOL Light's integers are [int]. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat div order ssralg ssrnum ssrint intdiv archimedean.
From mathcomp Require Import boolp reals.
Require Import HolLogic HolBasics HolSsr HolRealType.
Import Order.TTheory GRing.Theory Num.Theory.
Local Open Scope ring_scope.

(** The natural that an integer is. Of a negative one, nothing is known. *)
Definition natural_of (x : int) : nat := select (fun n : nat => n%:Z = x).

Module Private_integers.

Lemma natural (n : nat) : natural_of n = n.
Proof. by apply/esym/select_unique => // m [->]. Qed.

Section Reals.
Context {R : realType}.

Lemma round_trip (x : R) : x \is a Num.int <-> (Num.floor x)%:~R = x.
Proof. by rewrite intrEfloor; split=> /eqP. Qed.

Lemma by_size (x : R) : x \is a Num.int <-> exists n, `|x| = n%:R.
Proof.
split=> [/natr_norm_int/natrP //|[n]].
by case: ger0P => _ size; [|rewrite -rpredN]; rewrite size rpred_nat.
Qed.

Lemma power (z : R) (i : int) : z ^ i = if `[< 0 <= i >] then z ^+ natural_of i else (z ^+ natural_of (- i))^-1.
Proof. by rewrite asboolb; case: i => n /=; rewrite natural. Qed.

Lemma maximum (x y : int) : Num.max x%:~R y%:~R = (Num.max x y)%:~R :> R.
Proof. by rewrite !maxEle ler_int; case: ifP. Qed.

Lemma minimum (x y : int) : Num.min x%:~R y%:~R = (Num.min x y)%:~R :> R.
Proof. by rewrite !minEle ler_int; case: ifP. Qed.

End Reals.

Lemma division (m n : int) :
  if `[< n = 0 >] then (m %/ n)%Z = 0 /\ (m %% n)%Z = m
  else 0 <= (m %% n)%Z /\ (m %% n)%Z < `|n| /\ m = (m %/ n)%Z * n + (m %% n)%Z.
Proof. by case: asboolP => [->|/eqP nonzero]; rewrite ?divz0 ?modz0 // modz_ge0 // ltz_mod // -divz_eq. Qed.

Lemma divides (a b : int) : (a %| b)%Z <-> exists x, b = a * x.
Proof. by split=> [/dvdzP|] [x ->]; [exists x; rewrite mulrC | exact: dvdz_mulr]. Qed.

Lemma bezout (a b : int) : 0 <= gcdz a b /\ (gcdz a b %| a)%Z /\ (gcdz a b %| b)%Z /\ exists x y, gcdz a b = a * x + b * y.
Proof.
rewrite dvdz_gcdl dvdz_gcdr; do 3 split=> //.
by have [x [y <-]] := Bezoutz a b; exists x, y; rewrite mulrC [b * _]mulrC.
Qed.

Lemma coprime (a b : int) : coprimez a b <-> exists x y, a * x + b * y = 1.
Proof.
split=> [/coprimezP[[x y] <-]|[x [y one]]]; first by exists x, y; rewrite mulrC [b * _]mulrC.
by apply/coprimezP; exists (x, y); rewrite mulrC [_ * b]mulrC.
Qed.

End Private_integers.

Ltac hol_integer :=
  intros;
  first
    [ reflexivity
    | by rewrite ?ler_int ?ltr_int
    | by rewrite -?intrN -?intrD -?intrM -?intr_norm -?intr_sg -?rmorphXn ?Private_integers.maximum
        ?Private_integers.minimum ?pmulrn intrKfloor ].
