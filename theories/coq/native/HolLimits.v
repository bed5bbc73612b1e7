(** What HOL Light proves of limits along its nets, in ε and δ, is what Coq defines. *)

From Coq Require Import Reals Lra FunctionalExtensionality.
Require Import HolBasics HolSets HolSetNotations HolSums.
Local Open Scope R_scope.

(** The library binds no scope to the value of the derivative. *)
Arguments derivable_pt_lim f%F (x l)%R.

Module Private_limits.

Lemma sequence (tends : (nat -> R) -> R -> Prop) :
  (forall s l, tends s l <-> forall e, 0 < e -> exists N, forall n, (N <= n)%nat -> Rabs (s n - l) < e) ->
  forall s l, tends s l <-> Un_cv s l.
Proof. exact (fun same => same). Qed.

Lemma apart x a : 0 < Rabs (x - a) <-> a <> x.
Proof. split; intro; split_Rabs; lra. Qed.

Lemma punctured f l a (s : R -> Prop) :
  (forall e, 0 < e -> exists d, 0 < d /\ forall x, s x -> 0 < Rabs (x - a) -> Rabs (x - a) < d -> Rabs (f x - l) < e) <->
  limit1_in f (D_x s a) l a.
Proof.
  split; intros limit e positive; destruct (limit e positive) as (d & wide & close); exists d; split; trivial.
  - intros x [[member other%apart] near]. apply close; assumption.
  - intros x member other%apart near. apply close. repeat split; assumption.
Qed.

Lemma within (tends : (R -> R) -> R -> R -> (R -> Prop) -> Prop) :
  (forall f l a s, tends f l a s <->
     forall e, 0 < e -> exists d, 0 < d /\ forall x, s x -> 0 < Rabs (x - a) -> Rabs (x - a) < d -> Rabs (f x - l) < e) ->
  forall f l a s, tends f l a s <-> limit1_in f (D_x s a) l a.
Proof. intros defined *. rewrite defined. apply punctured. Qed.

Lemma at_point (tends : (R -> R) -> R -> R -> Prop) :
  (forall f l a, tends f l a <->
     forall e, 0 < e -> exists d, 0 < d /\ forall x, 0 < Rabs (x - a) -> Rabs (x - a) < d -> Rabs (f x - l) < e) ->
  forall f l a, tends f l a <-> limit1_in f (D_x no_cond a) l a.
Proof.
  intros defined *. rewrite defined, <- punctured. unfold no_cond.
  split; intros limit e (d & wide & close)%limit; exists d; auto.
Qed.

Lemma everywhere (continuous : (R -> R) -> (R -> Prop) -> Prop) :
  (forall f s, continuous f s <-> forall x, s x -> continue_in f s x) ->
  forall f, continuous f set_universe <-> continuity f.
Proof. intros defined f. rewrite defined. split; intros at_each x; [apply (at_each x I) | intro; apply at_each]. Qed.

Lemma uniform (continuous : (R -> R) -> (R -> Prop) -> Prop) :
  (forall s f, continuous f s <->
     forall e, 0 < e -> exists d, 0 < d /\ forall x y, s x -> s y -> Rabs (y - x) < d -> Rabs (f y - f x) < e) ->
  forall f s, continuous f s <-> uniform_continuity f s.
Proof.
  intros defined f s. rewrite defined. split.
  - intros each [e positive]. destruct (each e positive) as (d & wide & close). exists (mkposreal d wide). auto.
  - intros each e positive. destruct (each (mkposreal e positive)) as [[d wide] close]. exists d. auto.
Qed.

Lemma derivative (derives : (R -> R) -> R -> R -> Prop) :
  (forall f d a, derives f d a <-> limit1_in (fun x => (f x - f a) / (x - a)) (D_x no_cond a) d a) ->
  forall f d a, derives f d a <-> derivable_pt_lim f a d.
Proof. intros defined f d a. rewrite defined. apply (derivable_pt_lim_D_in f (fct_cte d)). Qed.

Lemma series (sums : (nat -> R) -> R -> (nat -> Prop) -> Prop) (total : (nat -> Prop) -> (nat -> R) -> R) :
  (forall s f l, sums f l s <-> Un_cv (fun n => total (s ∩ [0 … n]) f) l) ->
  (forall k n, nat_from k ∩ [0 … n] = [k … n]) ->
  Private_sums.recurses Rplus 0 (fun m n => total [m … n]) ->
  forall f l, sums f l (nat_from 0) <-> infinite_sum f l.
Proof.
  intros defined ranges clauses f l. rewrite defined.
  replace (fun n => _) with (sum_f_R0 f); [reflexivity|].
  extensionality n. rewrite ranges. symmetry. apply (Private_sums.sum _ clauses).
Qed.

Lemma open (is_open : (R -> Prop) -> Prop) :
  (forall s, is_open s <-> forall x, s x -> exists e, 0 < e /\ forall y, Rabs (y - x) < e -> s y) -> is_open = open_set.
Proof.
  intro defined. apply same_predicate. intro s. rewrite defined. split; intros around x member%around.
  - destruct member as (e & positive & inside). exists (mkposreal e positive). exact inside.
  - destruct member as [[e positive] inside]. exists e. split; assumption.
Qed.

Lemma closed (is_closed : (R -> Prop) -> Prop) :
  (forall s, is_closed s <-> open_set (set_universe ∖ s)) -> is_closed = closed_set.
Proof.
  intro defined. apply same_predicate. intro s. rewrite defined. unfold closed_set.
  replace (complementary s) with (set_universe ∖ s); [reflexivity|]. apply same_predicate. cbv. tauto.
Qed.

End Private_limits.
