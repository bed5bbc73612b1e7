(** HOL Light's floor and suprema are those of Coq's reals. *)

From Coq Require Import ZArith Rbase Rfunctions Lia Lra FunctionalExtensionality.
Require Import HolBasics HolReals HolAnalysis.
Local Open Scope R_scope.

Module Private_rounding.

Lemma floor (f : R -> R) :
  (forall x, is_integer (f x) /\ f x <= x /\ x < f x + 1) -> f = fun x => IZR (Int_part x).
Proof.
  intro bounds. extensionality x. destruct (bounds x) as ([z ->] & below & above).
  f_equal. unfold Int_part. rewrite <- (up_tech x z); [lia | | rewrite plus_IZR]; assumption.
Qed.

Lemma fraction (f : R -> R) :
  (forall x, is_integer (IZR (Int_part x)) /\ 0 <= f x /\ f x < 1 /\ x = IZR (Int_part x) + f x) -> f = frac_part.
Proof. intro parts. extensionality x. specialize (parts x). unfold frac_part. lra. Qed.

Lemma least_upper_bound (has_sup : (R -> Prop) -> R -> Prop) :
  (forall s b, has_sup s b <-> forall c, (forall x, s x -> x <= c) <-> b <= c) ->
  forall s b, has_sup s b <-> is_lub s b.
Proof.
  intros defined s b. rewrite defined. split.
  - intro bounds. split; [refine (proj2 (bounds b) (Rle_refl b)) | intro c; apply bounds].
  - intros [upper least] c. split; [apply least|]. intros ? x member%upper. lra.
Qed.

End Private_rounding.

(** Proves that a binary numeral is positive. *)
Ltac hol_positive := intro; rewrite !Private_reals.injection_lt; unfold Nat.double; lia.
