(** HOL Light's derivatives at a point are those of MathComp-Analysis. *)

Local Set Warnings "-parsing,-coercions,-records".
From HB Require Import structures.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat fintype bigop order ssralg ssrnum matrix interval_inference.
From mathcomp Require Import boolp classical_sets functions reals topology normedtype landau derive.
Require Import HolEuclideanType.
Import Order.TTheory GRing.Theory Num.Theory numFieldNormedType.Exports.
Local Open Scope classical_set_scope.
Local Open Scope ring_scope.

Module Private_differentials.
Section Differentials.
Context {R : realType} {V : euclideanType R} {W : normedModType R}.

Lemma shifted {T : normedModType R} (a : T) (P : set T) : a^' P <-> 0^' (fun h => P (h + a)).
Proof.
split=> /nbhs_normP[e ? inside]; apply/nbhs_normP; exists e => // h /= close apart.
  by apply: inside; rewrite /= -1?subr_eq0 ?addrK // distrC addrK -normrN -sub0r.
by rewrite -(subrK a h); apply: inside; rewrite /= ?subr_eq0 // sub0r opprB.
Qed.

Lemma slope (f : R -> W) (a : R) (v : W) : (fun x => (x - a)^-1 *: (f x - f a)) @ a^' --> v <-> is_derive a 1 f v.
Proof.
have same : (fun x => (x - a)^-1 *: (f x - f a)) @ a^' = (fun h : R => h^-1 *: ((f \o shift a) (h *: 1) - f a)) @ 0^'.
  apply/predeqP => P; apply: iff_trans (shifted a _) _; apply/propeqP; congr (_^' _); apply: funext => h.
  by rewrite /preimage /= addrK [h *: 1]mulr1.
rewrite same; split=> [tends|[exists_ <-] //].
by split; [apply/cvg_ex; exists v | exact: cvg_lim].
Qed.

Lemma linear_continuous (L : {linear V -> W}) : continuous L.
Proof.
apply/bounded_linear_continuous/bounded_funP => r.
exists (\sum_i r * `|L (of_row (delta_mx ord0 i))|) => x small.
have L_row : linear (fun y => L (@of_row R V y)).
  by move=> c y z; rewrite -linearP; congr (L _); apply: (can_inj (@as_rowK R V)); rewrite linearP /= !of_rowK.
pose K : {linear _ -> W} := HB.pack (fun y => L (@of_row R V y)) (GRing.isLinear.Build _ _ _ _ _ L_row).
have -> : L x = K (as_row x) by rewrite /= as_rowK.
rewrite (row_sum_delta (as_row x)) linear_sum; apply: le_trans (ler_norm_sum _ _ _) _.
apply: ler_sum => i _; rewrite linearZ normrZ ler_wpM2r //; apply: le_trans small.
by rewrite -(norm_as_row x); exact: Private_rows.entry_le.
Qed.

Lemma negligible (g : V -> W) (a : V) :
  g a = 0 -> (fun y => (norm2 (y - a))^-1 *: g y) @ a^' --> 0 <-> forall e : R, 0 < e -> \forall h \near 0, `|g (h + a)| <= e * `|h|.
Proof.
move=> zero; have positive (h : V) : h != 0 -> 0 < norm2 h by move=> ?; apply: lt_le_trans (norm_le_norm2 h); rewrite normr_gt0.
split=> [/cvgr0_norm_le small e ?|small].
  have /small/(shifted a) : 0 < e / (space_dim V)%:R by exact: divr_gt0.
  apply: (@filterS _ (nbhs (0 : V))) => h; have [-> _|apart /(_ isT)] := eqVneq h 0; first by rewrite add0r zero !normr0 mulr0.
  rewrite addrK normrZ normfV ger0_norm ?norm2_ge0 // ler_pdivrMl ?positive // => /le_trans; apply.
  by rewrite mulrCA ler_pM2l // ler_pdivrMr // mulrC norm2_le_norm.
apply/cvgr0Pnorm_le => e /[dup] ? /small close; apply/(shifted a); apply: (@filterS _ (nbhs (0 : V))) close => h bound apart.
rewrite addrK normrZ normfV ger0_norm ?norm2_ge0 // ler_pdivrMl ?positive //; apply: le_trans bound _.
by rewrite mulrC ler_pM2r // norm_le_norm2.
Qed.

Lemma differential (f L : V -> W) (a : V) :
  linear L /\ (fun y => (norm2 (y - a))^-1 *: (f y - (f a + L (y - a)))) @ a^' --> 0 <-> is_diff a f L.
Proof.
have expansion (K : {linear V -> W}) :
    (fun y => (norm2 (y - a))^-1 *: (f y - (f a + K (y - a)))) @ a^' --> 0 <-> f \o shift a = cst (f a) + K +o_ 0 id.
  apply: iff_trans (negligible (fun y => f y - (f a + K (y - a))) a _) _; first by rewrite subrr linear0 addr0 subrr.
  by rewrite eqaddoP; split=> small e /small; apply: filterS => h; rewrite addrK.
split=> [[is_linear]|[smooth <-]]; last by split; [exact: linearP | exact/expansion/diff_locally].
pose K : {linear V -> W} := HB.pack L (GRing.isLinear.Build _ _ _ _ _ is_linear).
move/(expansion K) => close; have same := diff_unique (linear_continuous K) close.
by split=> //; apply/diff_locallyP; rewrite same; split=> //; exact: linear_continuous.
Qed.

Lemma some_differential (f : V -> W) (a : V) : (exists L, is_diff a f L) <-> differentiable f a.
Proof. by split=> [[L []] //|smooth]; exists ('d f a : V -> W). Qed.

Lemma some_slope (f : R -> W) (a : R) : (exists v, is_derive a 1 f v) <-> derivable f a 1.
Proof. by split=> [[v []] //|smooth]; exists ('D_1 f a). Qed.

Lemma velocity (f : R -> W) (a : R) (v : W) : is_diff a f (fun t : R => t *: v) <-> is_derive a 1 f v.
Proof.
split=> [[smooth same]|[/derivable1_diffP smooth <-]]; last by split=> //; rewrite diff1E // derive1E.
by split; [exact/derivable1_diffP | rewrite deriveE // same scale1r].
Qed.

End Differentials.
End Private_differentials.
