(* The part of HOL Light's kernel that the recorder uses, so that the compiler
   can check the recorder without loading HOL Light. *)

type hol_type
type thm

type term = private
  | Var of string * hol_type
  | Const of string * hol_type
  | Comb of term * term
  | Abs of term * term

val bool_ty : hol_type
val dest_type : hol_type -> string * hol_type list
val type_of : term -> hol_type
val mk_var : string * hol_type -> term
val dest_const : term -> string * hol_type
val dest_eq : term -> term * term
val rand : term -> term
val alphaorder : term -> term -> int
val hyp : thm -> term list
val concl : thm -> term
