(** What holds where a type is empty. *)

From Coq Require Import Ensembles Finite_sets FunctionalExtensionality Lia List.
Require Import HolLogic HolBasics HolSets.

Module Private_empty.

Section None.
Context {A : Type} (none : ~ exists _ : A, True).

Lemma absurd (x : A) : False.
Proof. eauto. Qed.

Lemma functions {B : Type} (f g : A -> B) : f = g.
Proof. extensionality x. destruct (absurd x). Qed.

Lemma size (s : A -> Prop) (n : nat) : cardinal _ s n <-> n = 0.
Proof.
  split; [intros [| ? ? ? x]; [reflexivity | destruct (absurd x)] | intros ->].
  rewrite (functions s (Empty_set A)). constructor.
Qed.

Lemma fold {B : Type} {i : Inhabited ((A -> Prop) -> B)} (b : B) (s : A -> Prop) (P : ((A -> Prop) -> B) -> A -> Prop) :
  select (fun g => g s = b /\ forall x, P g x) s = b.
Proof. apply (select_spec (fun g => g s = b /\ forall x, P g x)). exists (fun _ => b). split; [easy | intro x; destruct (absurd x)]. Qed.

End None.

End Private_empty.

Ltac hol_any_set none := let s := fresh in intro s; now rewrite (Private_empty.functions none s set_empty).

Ltac hol_in_empty_type :=
  match goal with none : ~ exists _ : ?A, True |- _ =>
    let absurd := fresh in pose proof (Private_empty.absurd none) as absurd;
    first
      [ apply (Private_empty.functions none)
      | apply same_predicate; firstorder
      | split; [easy | intros _; exists (fun x => match absurd x with end); easy]
      | split; [easy | intros _; apply (Private_empty.functions none)]
      | split; [intro; now subst | intro; apply functional_extensionality; hol_any_set none]
      | split; [easy | intros ?; hol_any_set none]
      | split; [let s := fresh in intros [s ?]; now rewrite (Private_empty.functions none set_empty s) | eauto]
      | match goal with l : list A |- _ => destruct l; [easy | now destruct absurd] end
      | unfold well_founded; firstorder ]
  end.

Ltac hol_empty_case :=
  intros;
  first
    [ reflexivity
    | solve [hol_in_empty_type]
    | solve [hol_cases; tauto]
    | solve [pose proof Classical_Prop.NNPP; firstorder]
    | solve [cbn; lia]
    | solve [apply same_predicate; firstorder]
    | solve [split; [easy | exists (fun _ => True); easy]]
    | solve [split; [easy | exists arbitrary; easy]]
    | solve [cbv beta delta [set_image]; firstorder (subst; eauto)]
    | solve [rewrite ?Exists_nil, ?Forall_forall; cbn; firstorder] ].
