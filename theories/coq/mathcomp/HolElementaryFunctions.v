(** HOL Light's transcendental functions are those of MathComp-Analysis, since their derivatives leave no choice. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat order ssralg ssrnum interval ring_tactic arithmetic_tactic.
From mathcomp Require Import boolp classical_sets functions reals topology normedtype derive sequences realfun exp trigo.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope ring_scope.

Module Private_functions.
Section Functions.
Context {R : realType}.
Implicit Types (f g : R -> R) (x y : R).

Lemma exponential f : (forall x, is_derive x 1 f (f x)) -> f 0 = 1 -> f = expR.
Proof.
move=> slope start; apply: funext => x; apply: (@mulIf _ (expR (- x))); first by rewrite gt_eqF ?expR_gt0.
have flat y : is_derive y 1 (fun x => f x * expR (- x)) 0 by apply: is_derive_eq; rewrite /GRing.scale /=; ring.
by rewrite expRxMexpNx_1 (is_derive_0_is_cst x 0 flat) start oppr0 expR0 mulr1.
Qed.

Lemma rotation f g :
  (forall x, is_derive x 1 f (g x)) -> (forall x, is_derive x 1 g (- f x)) -> f 0 = 0 -> g 0 = 1 -> f = sin /\ g = cos.
Proof.
move=> first_slope second_slope zero one.
have none x : (f x - sin x) * (f x - sin x) + (g x - cos x) * (g x - cos x) = 0.
  have flat y : is_derive y 1 (fun x => (f x - sin x) * (f x - sin x) + (g x - cos x) * (g x - cos x)) 0.
    by apply: is_derive_eq; rewrite /GRing.scale /=; ring.
  by rewrite (is_derive_0_is_cst x 0 flat) zero one sin0 cos0; ring.
by split; apply: funext => x; have /eqP := none x; rewrite -!expr2 paddr_eq0 ?sqr_ge0 // !sqrf_eq0 !subr_eq0 => /andP[/eqP ? /eqP ?].
Qed.

Lemma first_zero (p : R) : 0 < p /\ sin p = 0 /\ (forall x, 0 < x -> x < p -> sin x <> 0) -> p = pi.
Proof.
move=> [positive [zero first]]; case: (ltgtP p pi) => // order; last by case: (first pi (pi_gt0 R) order (sinpi R)).
by have := @sin_gt0_pi _ p; rewrite positive order zero ltxx => /(_ isT).
Qed.

Lemma arctangent x y : tan x = y -> - (pi / 2) < x /\ x < pi / 2 -> x = atan y.
Proof. by move=> <- /andP bounds; rewrite tanK. Qed.

Lemma arcsine x y : sin x = y -> - (pi / 2) <= x /\ x <= pi / 2 -> x = asin y.
Proof. by move=> <- /andP bounds; rewrite sinK. Qed.

Lemma arccosine x y : cos x = y -> 0 <= x /\ x <= pi -> x = acos y.
Proof. by move=> <- /andP bounds; rewrite cosK. Qed.

Lemma power (raised : R -> R -> R) (log : R -> R) :
  (forall x, 0 < x -> log x = ln x) -> (forall x y, 0 < x -> log (raised x y) = y * ln x) ->
  (forall x y, 0 < x -> 0 < raised x y) -> (forall y, raised 0 y = if `[< y = 0 >] then 1 else 0) ->
  forall x y, 0 <= x -> raised x y = x `^ y.
Proof.
move=> same logarithm positive zero x y; rewrite le0r => /predU1P[->|?].
  by rewrite zero; case: asboolP => [->|/eqP ?]; rewrite ?powRr0 ?powR0.
by apply: ln_inj; rewrite ?ln_powR -?logarithm ?same ?posrE ?powR_gt0 ?positive.
Qed.

End Functions.
End Private_functions.
