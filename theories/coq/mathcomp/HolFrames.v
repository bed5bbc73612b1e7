(** HOL Light counts the components of a vector with a type [N]. The frame of [N] chooses a space of that dimension, and
    [real^N] is that space itself. *)

Local Set Warnings "-parsing,-coercions,-records".
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq choice fintype bigop order finmap.
From mathcomp Require Import ssralg ssrnum zmodp matrix boolp classical_sets functions cardinality reals topology normedtype.
Require Import HolLogic HolClassicalSets HolRealType HolEuclideanType.
Import GRing.Theory numFieldNormedType.Exports.
Local Open Scope card_scope.
Local Open Scope classical_set_scope.

(** The number of members of a finite type that is not empty, and 1 for any other type. *)
Definition type_size (N : Type) : nat := #|` fset_set [set: {classic N}]|.-1.+1.

Definition places (N : Type) : Type := 'I_(type_size N).
Definition size_sum (M N : Type) : Type := 'I_(type_size M + type_size N).
Definition size_difference (M N : Type) : Type := 'I_(type_size M - type_size N).-1.+1.
Definition size_product (M N : Type) : Type := 'I_(type_size M * type_size N).
Definition size_double (N : Type) : Type := size_sum N N.
Definition size_double_succ (N : Type) : Type := size_sum (size_sum N N) unit.

#[global] Instance ordinal_inhabited n : Inhabited 'I_n.+1 := inhabit ord0.
#[global] Instance places_inhabited N : Inhabited (places N) := inhabit ord0.
#[global] Instance size_sum_inhabited M N : Inhabited (size_sum M N) := inhabit ord0.
#[global] Instance size_difference_inhabited M N : Inhabited (size_difference M N) := inhabit ord0.
#[global] Instance size_product_inhabited M N : Inhabited (size_product M N) := inhabit ord0.
#[global] Instance size_double_inhabited N : Inhabited (size_double N) := inhabit ord0.
#[global] Instance size_double_succ_inhabited N : Inhabited (size_double_succ N) := inhabit ord0.
#[global] Typeclasses Opaque places size_sum size_difference size_product size_double size_double_succ.

Module Private_sizes.

Lemma ordinals n : type_size 'I_n.+1 = n.+1.
Proof. by rewrite /type_size (@card_fset_set _ _ n.+1) //; exact/card_esym/(@card_II n.+1). Qed.

Lemma one : type_size unit = 1.
Proof.
rewrite /type_size (@card_fset_set _ _ 1) //.
by rewrite -[setT]/[set: unit] setT_unit; exact: card_set1.
Qed.

Lemma sum M N : type_size (size_sum M N) = type_size M + type_size N.
Proof. exact: ordinals. Qed.

Lemma counted {N : Type} (x : N) card : Private_sets.counts card ->
  type_size N = if `[< finite_set [set: N] >] then card [set: N] else 1.
Proof.
move=> counting; rewrite /type_size; case: asboolP => finite; last by rewrite /fset_set; case: pselect.
have size := Private_sets.count _ _ counting finite; rewrite (@card_fset_set {classic N} _ _ size).
by case: (card _) size => //; rewrite II0 card_eq0 => /eqP/seteqP[/(_ x I)].
Qed.

Lemma numbering n :
  (forall a : 'I_n.+1, inord a.+1.-1 = a) /\ forall r, 1 <= r <= n.+1 <-> (inord r.-1 : 'I_n.+1).+1 = r.
Proof.
split=> [a|r]; first exact: inord_val.
by split=> [|<-]; [case: r => // r ?; rewrite inordK | exact: ltn_ord].
Qed.

Lemma difference m n : (if `[< n < m >] then m - n else 1) = (m - n).-1.+1.
Proof. by rewrite asboolb -subn_gt0; case: (m - n). Qed.

End Private_sizes.

Class Frame (N : Type) := {
  chosen_space : forall R : realType, euclideanType R;
  chosen_size : forall R, space_dim (chosen_space R) = type_size N
}.

(** It is packed anew, so that it is convertible with the structure that its type and its class make. *)
Definition frame_space (N : Type) {n : Frame N} (R : realType) : euclideanType R :=
  @Euclidean.Pack R _ (@Euclidean.class R (chosen_space R)).
Arguments frame_space : simpl never.

Lemma frame_size {N : Type} {n : Frame N} R : space_dim (frame_space N R) = type_size N.
Proof. exact: chosen_size. Qed.

Definition frame_index (R : realType) (N : Type) {n : Frame N} : Type := 'I_(space_dim (frame_space N R)).

#[global] Instance frame_index_inhabited R N {n : Frame N} : Inhabited (frame_index R N) := inhabit ord0.
#[global] Typeclasses Opaque frame_index.

Definition rows_frame (N : Type) (n : nat) (size : n.+1 = type_size N) : Frame N :=
  {| chosen_space R := 'rV[R]_n.+1; chosen_size _ := size |}.

#[global] Instance any_frame (N : Type) : Frame N | 100 := rows_frame N _ erefl.

#[global] Instance ordinal_frame (n : nat) : Frame 'I_n.+1 := rows_frame _ n (esym (Private_sizes.ordinals n)).

#[global] Instance line_frame : Frame unit := {| chosen_space R := R; chosen_size _ := esym Private_sizes.one |}.

Module Private_frames.

Lemma two : 2 = type_size (size_double unit).
Proof. by rewrite Private_sizes.sum Private_sizes.one. Qed.

Lemma three : 3 = type_size (size_double_succ unit).
Proof. by rewrite Private_sizes.sum Private_sizes.sum Private_sizes.one. Qed.

Lemma four : 4 = type_size (size_double (size_double unit)).
Proof. by rewrite Private_sizes.sum -two. Qed.

Lemma sum M N {m : Frame M} {n : Frame N} R :
  space_dim (frame_space M R) + space_dim (frame_space N R) = type_size (size_sum M N).
Proof. by rewrite Private_sizes.sum !frame_size. Qed.

End Private_frames.

#[global] Instance plane_frame : Frame (size_double unit) := rows_frame _ 1 Private_frames.two.
#[global] Instance three_frame : Frame (size_double_succ unit) := rows_frame _ 2 Private_frames.three.
#[global] Instance four_frame : Frame (size_double (size_double unit)) := rows_frame _ 3 Private_frames.four.

#[global] Instance sum_frame (M N : Type) {m : Frame M} {n : Frame N} : Frame (size_sum M N) := {|
  chosen_space R := 'rV[R]_(@last_coordinate R (frame_space M R) + space_dim (frame_space N R)).+1;
  chosen_size := Private_frames.sum M N
|}.

(** A type whose members are the tuples of [A]s that [N] counts. *)
Class Vectors (A N : Type) := {
  vectors : Type;
  of_places : (places N -> A) -> vectors;
  at_place : vectors -> places N -> A;
  at_placeK : cancel at_place of_places;
  of_placesK : cancel of_places at_place;
  some_vector : Inhabited A -> Inhabited vectors
}.
Arguments vectors A N {_}.
Arguments of_places A N {_}.
Arguments at_place A N {_}.

#[global] Instance vectors_inhabited A N {k : Vectors A N} {a : Inhabited A} : Inhabited (vectors A N) := some_vector a.
#[global] Typeclasses Opaque vectors.

#[global] Instance any_vectors (A N : Type) : Vectors A N | 100 :=
  @Build_Vectors A N (places N -> A) id id (fun=> erefl) (fun=> erefl) (@function_inhabited _ _).

Module Private_vectors.
Section Vectors.
Context (R : realType) (N : Type) {n : Frame N}.
Local Notation dimension := (space_dim (frame_space N R)).

Definition index (k : places N) : 'I_dimension := cast_ord (esym (frame_size R)) k.
Definition place (i : 'I_dimension) : places N := cast_ord (frame_size R) i.

Lemma indexK : cancel index place. Proof. exact: cast_ordKV. Qed.
Lemma placeK : cancel place index. Proof. exact: cast_ordK. Qed.

Lemma index_inord i : index (inord i) = inord i.
Proof. by apply: val_inj; rewrite /= !val_insubd /= -/(type_size N) -/dimension frame_size. Qed.

Definition entry (x : frame_space N R) (k : places N) : R := as_row x ord0 (index k).
Definition vector (f : places N -> R) : frame_space N R := of_row (\row_i f (place i)).

Lemma entryK : cancel entry vector.
Proof. by move=> x; rewrite -[RHS]as_rowK; congr of_row; apply/rowP => i; rewrite mxE /entry placeK. Qed.

Lemma vectorK : cancel vector entry.
Proof. by move=> f; apply: funext => k; rewrite /entry of_rowK mxE indexK. Qed.

Context (V : euclideanType R).

Definition row_at (A : 'M[R]_(dimension, space_dim V)) (k : places N) : V := of_row (row (index k) A).
Definition matrix (f : places N -> V) : 'M[R]_(dimension, space_dim V) := \matrix_i as_row (f (place i)).

Lemma row_atK : cancel row_at matrix.
Proof. by move=> A; apply/row_matrixP => i; rewrite rowK of_rowK placeK. Qed.

Lemma matrixK : cancel matrix row_at.
Proof. by move=> f; apply: funext => k; rewrite /row_at rowK as_rowK indexK. Qed.

End Vectors.

Lemma bijection A N {k : Vectors A N} :
  (forall a, of_places A N (at_place A N a) = a) /\ forall r, True <-> at_place A N (of_places A N r) = r.
Proof. by split=> [|r]; [exact: at_placeK | rewrite of_placesK]. Qed.

End Private_vectors.

#[global] Instance frame_vectors (R : realType) (N : Type) {n : Frame N} : Vectors R N :=
  Build_Vectors _ _ _ _ _ (Private_vectors.entryK R N) (Private_vectors.vectorK R N) (fun=> inhabit 0%R).

#[global] Instance frame_matrices (R : realType) (M N : Type) {m : Frame M} {n : Frame N} : Vectors (frame_space N R) M :=
  Build_Vectors _ _ _ _ _ (Private_vectors.row_atK R M _) (Private_vectors.matrixK R M _) (fun=> inhabit 0%R).
