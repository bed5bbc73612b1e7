(** What the standard mapping of lists needs. *)

From Coq Require Import List NArith Lia.
Require Import HolLogic HolBasics.
Import ListNotations.

(** HOL filters by a predicate, and Coq by a boolean test. *)
Definition as_test {A : Type} (P : A -> Prop) (x : A) : bool := if holds (P x) then true else false.

Lemma as_test_true {A : Type} (P : A -> Prop) x : as_test P x = true <-> P x.
Proof. unfold as_test. hol_cases; intuition congruence. Qed.

Lemma filter_as_test {A : Type} (test : A -> bool) l :
  filter (as_test (fun x => test x = true)) l = filter test l.
Proof. apply filter_ext. intro x. unfold as_test. hol_cases; destruct (test x); congruence. Qed.

(** HOL Light's [ZIP] keeps the length of the first list, where [combine] stops with the shorter. *)
Fixpoint combine_padded {A B : Type} {_ : Inhabited B} (l : list A) (m : list B) : list (A * B) :=
  match l with
  | [] => []
  | x :: l => (x, hd arbitrary m) :: combine_padded l (tl m)
  end.

Lemma combine_padded_combine {A B : Type} {_ : Inhabited B} (l : list A) (m : list B) :
  length l <= length m -> combine_padded l m = combine l m.
Proof.
  revert m. induction l as [|x l rest]; intros [|y m] shorter; cbn in *; try easy.
  rewrite rest; [reflexivity | lia].
Qed.

Module Private_lists.

Lemma recursion {A B : Type} (b : B) (f : A -> list A -> B -> B) :
  exists g, g [] = b /\ forall h t, g (h :: t) = f h t (g t).
Proof. exists (list_rect _ b f). auto. Qed.

Lemma pairing {A B : Type} (l : list A) (m : list B) : combine l m = map (uncurry pair) (combine l m).
Proof. induction (combine l m) as [|[] ? same]; cbn; congruence. Qed.

End Private_lists.

(** Proves an equation that unfolds a function on one constructor. *)
Ltac hol_list :=
  intros; rewrite ?N2Nat.inj_succ;
  first
    [ reflexivity
    | cbn [length]; lia
    | cbn [filter In]; unfold as_test; hol_cases; intuition congruence
    | split; [inversion 1 | intro]; intuition (subst; auto using ForallOrdPairs); fail
    | inversion 1; fail
    | constructor; fail ].

(** The same where the equation also looks at the list [l]. *)
Ltac hol_list_cases l :=
  destruct l; hol_cases; try congruence; hol_list.
