(** Each transcendental function is the only one with certain properties, which HOL Light proves of its own. *)

From Coq Require Import Reals Lra Psatz FunctionalExtensionality.
Local Open Scope R_scope.

Module Private_functions.

(** An error that doubling makes grow more slowly than its bound near 0 is no error. *)
Lemma vanishing (error bound : R -> R) (k radius : R) :
  0 < k -> 0 < radius ->
  (forall h, error (h + h) <= k * error h) -> (forall h, bound (h + h) = 2 * k * bound h) ->
  (forall h, Rabs h < radius -> error h <= bound h) ->
  forall x, error x <= 0.
Proof.
  intros growth wide slow fast near.
  assert (scaled : forall n x, Rabs x < radius * 2 ^ n -> 2 ^ n * error x <= bound x).
  { induction n as [|n shorter]; intros x small; cbn in *; [rewrite Rmult_1_l; apply near; lra|].
    assert (half : Rabs (x / 2) < radius * 2 ^ n) by (split_Rabs; lra).
    apply shorter in half. replace x with (x / 2 + x / 2) by lra. rewrite fast.
    generalize (slow (x / 2)), (pow_lt 2 n Rlt_0_2). intros. nra. }
  intro x. apply Rnot_lt_le. intro positive.
  destruct (Pow_x_infinity 2) with (b := Rmax (Rabs x / radius) (bound x / error x) + 1) as [n large].
  { split_Rabs; lra. }
  specialize (large n (le_n n)). rewrite Rabs_pos_eq in large by (apply pow_le; lra).
  generalize (Rmax_l (Rabs x / radius) (bound x / error x)), (Rmax_r (Rabs x / radius) (bound x / error x)). intros.
  assert (Rabs x = radius * (Rabs x / radius)) by (field; lra).
  assert (bound x = error x * (bound x / error x)) by (field; lra).
  assert (2 ^ n * error x <= bound x) by (apply scaled; nra). nra.
Qed.

Section Exponential.
Variable E : R -> R.
Hypothesis adds : forall x y, E (x + y) = E x * E y.
Hypothesis above_line : forall x, 1 + x <= E x.

Lemma at_least_exp x : 1 <= E x * exp (- x).
Proof.
  enough (1 - E x * exp (- x) <= 0) by lra. revert x.
  apply (vanishing (fun x => 1 - E x * exp (- x)) (fun h => h * h) 2 1); intros; try lra.
  - rewrite Ropp_plus_distr, adds, exp_plus. generalize (pow2_ge_0 (1 - E h * exp (- h))). lra.
  - generalize (above_line h), (exp_ineq1_le (- h)). split_Rabs; nra.
Qed.

Lemma exponential : E = exp.
Proof.
  extensionality x. assert (at_zero : E 0 = 1).
  { generalize (adds 0 0), (above_line 0). rewrite Rplus_0_l. nra. }
  generalize (at_least_exp x), (at_least_exp (- x)), (adds x (- x)), (exp_plus x (- x)), (exp_pos x), (exp_pos (- x)).
  rewrite Ropp_involutive, Rplus_opp_r, at_zero, exp_0. intros.
  assert (E x * exp (- x) * (E (- x) * exp x) = 1) by nra.
  assert (E x * exp (- x) = 1) by nra. nra.
Qed.

Lemma logarithm_undoes x : ln (E x) = x.
Proof. rewrite exponential. apply ln_exp. Qed.

Lemma undoes_logarithm x : 0 < x -> E (ln x) = x.
Proof. rewrite exponential. apply exp_ln. Qed.

End Exponential.

(** A point of the unit circle that lies as the sine and cosine of a small angle must. *)
Definition near_angle (h s c : R) : Prop := h - h ^ 3 <= s <= h /\ 1 - h ^ 2 <= c <= 1.

Lemma near_angle_sin h : 0 < h < 1 -> near_angle h (sin h) (cos h).
Proof.
  intros []. pose proof PI2_1. generalize (sin_lt_x h), (sin2_cos2 h), (COS_bound h). unfold Rsqr. intros.
  assert (0 < sin h) by (apply sin_gt_0; lra). assert (0 < cos h) by (apply cos_gt_0; lra).
  destruct (sin_bound h 0) as [lower _]; try lra. unfold sin_approx, sin_term in lower. cbn in lower.
  repeat split; nra.
Qed.

Lemma near_angle_close h s c s' c' :
  0 < h < 1 -> near_angle h s c -> near_angle h s' c' -> (s - s') ^ 2 + (c - c') ^ 2 <= 2 * h ^ 4.
Proof.
  intros [] [] []. assert (0 < h ^ 2) by nra. assert (h ^ 3 <= h ^ 2) by nra.
  assert (square : forall d, - h ^ 2 <= d <= h ^ 2 -> d ^ 2 <= h ^ 4) by (intros; nra).
  generalize (square (s - s')), (square (c - c')). lra.
Qed.

Section Sine.
Variables (S C T : R -> R) (p : R).
Hypothesis S_adds : forall x y, S (x + y) = S x * C y + C x * S y.
Hypothesis C_adds : forall x y, C (x + y) = C x * C y - S x * S y.
Hypothesis circle : forall x, S x ^ 2 + C x ^ 2 = 1.
Hypothesis S_odd : forall x, S (- x) = - S x.
Hypothesis C_even : forall x, C (- x) = C x.
Hypothesis below_angle : forall x, Rabs (S x) <= Rabs x.
Hypothesis above_angle : forall x, Rabs x < p / 2 -> Rabs x <= Rabs (T x).
Hypothesis ratio : forall x, T x = S x / C x.
Hypothesis S_positive : forall x, 0 < x -> x < p -> 0 < S x.
Hypothesis C_positive : forall x, - (p / 2) < x -> x < p / 2 -> 0 < C x.
Hypothesis p_positive : 0 < p.

Let error (x : R) : R := (S x - sin x) ^ 2 + (C x - cos x) ^ 2.

Lemma near_angle_given h : 0 < h < p / 2 -> near_angle h (S h) (C h).
Proof.
  intros []. assert (0 < S h) by (apply S_positive; lra). assert (0 < C h) by (apply C_positive; lra).
  assert (0 < S h / C h) by (apply Rdiv_lt_0_compat; assumption).
  assert (S h = S h / C h * C h) by (field; lra).
  generalize (below_angle h), (above_angle h), (circle h). rewrite ratio, !Rabs_pos_eq by lra. intros ? steep ?.
  assert (h <= S h / C h) by lra. assert (C h <= 1) by nra. assert (1 - h ^ 2 <= C h) by nra.
  repeat split; nra.
Qed.

Lemma error_doubled h : error (h + h) <= 4 * error h.
Proof.
  assert (cosine : forall x, error x = 2 - 2 * (S x * sin x + C x * cos x)).
  { intro x. generalize (circle x), (sin2_cos2 x). unfold error, Rsqr. lra. }
  rewrite !cosine, S_adds, C_adds, sin_plus, cos_plus.
  assert (unit : (S h ^ 2 + C h ^ 2) * ((sin h)² + (cos h)²) = 1) by (rewrite circle, sin2_cos2; ring).
  generalize (pow2_ge_0 (1 - (S h * sin h + C h * cos h))). unfold Rsqr in unit. lra.
Qed.

Lemma error_near_zero h : Rabs h < Rmin 1 (p / 2) -> error h <= 2 * h ^ 4.
Proof.
  generalize (Rmin_l 1 (p / 2)), (Rmin_r 1 (p / 2)). intros ? ? small.
  assert (positive : forall h, 0 < h < Rmin 1 (p / 2) -> error h <= 2 * h ^ 4).
  { intros. apply near_angle_close; [|apply near_angle_given | apply near_angle_sin]; lra. }
  destruct (Rtotal_order h 0) as [negative | [-> | ?]].
  - generalize (positive (- h)). unfold error. rewrite S_odd, C_even, sin_neg, cos_neg. split_Rabs; lra.
  - generalize (S_odd 0), (C_adds 0 0), (circle 0). unfold error. rewrite Ropp_0, Rplus_0_l, sin_0, cos_0.
    intro. replace (S 0) with 0 by lra. nra.
  - apply positive. split_Rabs; lra.
Qed.

Lemma sine : S = sin.
Proof.
  assert (none : forall x, error x <= 0).
  { apply (vanishing error (fun h => 2 * h ^ 4) 8 (Rmin 1 (p / 2))); [lra | apply Rmin_pos; lra | | intro; ring |].
    - intro h. generalize (error_doubled h), (pow2_ge_0 (S h - sin h)), (pow2_ge_0 (C h - cos h)). unfold error. lra.
    - exact error_near_zero. }
  extensionality x. generalize (none x), (pow2_ge_0 (C x - cos x)). unfold error. nra.
Qed.

End Sine.

Lemma cosine (C : R -> R) : (forall x y, sin (x + y) = sin x * C y + C x * sin y) -> C = cos.
Proof.
  intro adds. extensionality x. generalize (adds (PI / 2) (PI / 2)), (adds (PI / 2) x).
  rewrite !sin_plus, sin_PI2, cos_PI2. intro. replace (C (PI / 2)) with 0 by lra. lra.
Qed.

Lemma first_zero p : 0 < p /\ sin p = 0 /\ (forall x, 0 < x -> x < p -> sin x <> 0) -> p = PI.
Proof.
  intros (positive & zero & first). destruct (Rtotal_order p PI) as [below | [same | above]]; [|assumption|].
  - generalize (sin_gt_0 p positive below). lra.
  - destruct (first PI PI_RGT_0 above sin_PI).
Qed.

Lemma tangent (T : R -> R) : (forall x, T x = sin x / cos x) -> T = tan.
Proof. apply functional_extensionality. Qed.

Lemma arctangent (f : R -> R) :
  (forall y, tan (f y) = y) -> (forall y, - (PI / 2) < f y /\ f y < PI / 2) -> f = atan.
Proof. intros undoes bounds. extensionality y. rewrite <- (undoes y) at 2. symmetry. apply atan_tan, bounds. Qed.

Lemma hyperbolic b : 0 < (exp b + exp (- b)) / 2 /\ (exp b - exp (- b) = 0 -> (exp b + exp (- b)) / 2 = 1).
Proof. generalize (exp_pos b), (exp_pos (- b)), (exp_plus b (- b)). rewrite Rplus_opp_r, exp_0. split; nra. Qed.

Section Inverses.
Variables (complex : Type) (f : R -> R) (Re Im : complex -> R) (inject : R -> complex).
Variables (forward backward : complex -> complex).
Hypothesis real_part : forall x, f x = Re (backward (inject x)).
Hypothesis Re_inject : forall x, Re (inject x) = x.
Hypothesis Im_inject : forall x, Im (inject x) = 0.
Hypothesis undoes : forall z, forward (backward z) = z.

Lemma arcsine :
  (forall z, Re (forward z) = (exp (Im z) + exp (- Im z)) / 2 * sin (Re z)) ->
  (forall z, Im (forward z) = (exp (Im z) - exp (- Im z)) / 2 * cos (Re z)) ->
  (forall z, - PI < Re (backward z) /\ Re (backward z) <= PI) ->
  (forall y, - (1) <= y -> y <= 1 -> sin (f y) = y) ->
  (forall y, - (1) <= y -> y <= 1 -> - (PI / 2) <= f y /\ f y <= PI / 2) ->
  f = asin.
Proof.
  intros real imaginary range inverts bounds. extensionality x.
  destruct (Rle_dec (Rabs x) 1).
  { rewrite <- (inverts x) at 2 by (split_Rabs; lra). symmetry. apply asin_sin, bounds; split_Rabs; lra. }
  generalize (real (backward (inject x))), (imaginary (backward (inject x))), (range (inject x)).
  rewrite undoes, Re_inject, Im_inject, <- real_part. destruct (hyperbolic (Im (backward (inject x)))) as [positive flat].
  intros value [level | upright]%eq_sym%Rmult_integral [].
  { rewrite flat in value by lra. generalize (SIN_bound (f x)). split_Rabs; lra. }
  pose proof PI_RGT_0. assert (f x = PI / 2 \/ f x = - (PI / 2)) as [quarter | quarter].
  { destruct (Rle_dec 0 (f x)); [destruct (cos_eq_0_2PI_0 (f x)) | destruct (cos_eq_0_2PI_0 (- f x))];
      rewrite ?cos_neg; lra. }
  all: rewrite quarter, ?sin_neg, sin_PI2 in *; unfold asin; repeat destruct Rle_dec; split_Rabs; lra.
Qed.

Lemma arccosine :
  (forall z, Re (forward z) = (exp (Im z) + exp (- Im z)) / 2 * cos (Re z)) ->
  (forall z, Im (forward z) = (exp (- Im z) - exp (Im z)) / 2 * sin (Re z)) ->
  (forall z, - PI < Re (backward z) /\ Re (backward z) <= PI) ->
  (forall y, - (1) <= y -> y <= 1 -> cos (f y) = y) ->
  (forall y, - (1) <= y -> y <= 1 -> 0 <= f y /\ f y <= PI) ->
  f = acos.
Proof.
  intros real imaginary range inverts bounds. extensionality x.
  destruct (Rle_dec (Rabs x) 1).
  { rewrite <- (inverts x) at 2 by (split_Rabs; lra). symmetry. apply acos_cos, bounds; split_Rabs; lra. }
  generalize (real (backward (inject x))), (imaginary (backward (inject x))), (range (inject x)).
  rewrite undoes, Re_inject, Im_inject, <- real_part. destruct (hyperbolic (Im (backward (inject x)))) as [positive flat].
  intros value [level | upright]%eq_sym%Rmult_integral [].
  { rewrite flat in value by lra. generalize (COS_bound (f x)). split_Rabs; lra. }
  pose proof PI_RGT_0. assert (f x = 0 \/ f x = PI) as [half | half].
  { destruct (Rle_dec 0 (f x)); [destruct (sin_eq_O_2PI_0 (f x)) | destruct (sin_eq_O_2PI_0 (- f x))];
      rewrite ?sin_neg; lra. }
  all: rewrite half, ?cos_0, ?cos_PI in *; unfold acos; repeat destruct Rle_dec; split_Rabs; lra.
Qed.

End Inverses.

End Private_functions.
