(* Each function takes a stock rule and gives one that has the same results and
   failures, and also notes the step. Steps that change nothing are left out. *)

open Stdlib
open Holport_proofs

type term = Hol.term
type thm = Hol.thm

(* The wrapped rule under the very type of the stock one. HOL Light's search
   knows a theorem by the name of its type, which must not become ours. *)
let typed_like (_ : 'stock) (wrapped : 'same) : 'stock = Obj.magic wrapped

let by (rule : rule) (terms : term list) (premises : proof list) (result : thm) : thm =
  attach (proof_ending (By (rule, terms, premises))) result

let is_refl (proof : proof) : bool = match proof.last with By (Refl, _, _) -> true | _ -> false
let as_refl (result : thm) : thm = by Refl [ Hol.rand (Hol.concl result) ] [] result

(* The shapes that most rules have. *)

let of_term (rule : rule) (stock : term -> thm) : term -> thm = fun t -> by rule [ t ] [] (stock t)
let unary (rule : rule) (stock : thm -> thm) : thm -> thm = fun a -> by rule [] [ proof_of a ] (stock a)

let binary (rule : rule) (stock : thm -> thm -> thm) : thm -> thm -> thm =
 fun a b -> by rule [] [ proof_of a; proof_of b ] (stock a b)

(* Some stock rules do part of their work as soon as they have the term. *)
let with_term (rule : rule) (stock : term -> thm -> thm) (t : term) : thm -> thm =
  let apply = stock t in
  fun a -> by rule [ t ] [ proof_of a ] (apply a)

(* The kernel's rules. *)

let refl (stock : term -> thm) : term -> thm =
  if Obj.size (Obj.repr (stock (Hol.mk_var ("p", Hol.bool_ty)))) <> 1 then
    failwith "holport: this HOL Light represents theorems in an unknown way";
  of_term Refl stock

let beta = of_term Beta
let assume = of_term Assume
let deduct_antisym_rule = binary Deduct_antisym

let trans (stock : thm -> thm -> thm) (a : thm) (b : thm) : thm =
  let result = stock a b and p = proof_of a and q = proof_of b in
  if is_refl p then attach q result
  else if is_refl q then attach p result
  else by Trans [] [ p; q ] result

let mk_comb (stock : thm * thm -> thm) ((a, b) as pair : thm * thm) : thm =
  let result = stock pair and p = proof_of a and q = proof_of b in
  if is_refl p && is_refl q then as_refl result else by Mk_comb [] [ p; q ] result

let abs (stock : term -> thm -> thm) (variable : term) (a : thm) : thm =
  let result = stock variable a and p = proof_of a in
  if is_refl p then as_refl result else by Abs [ variable ] [ p ] result

let eq_mp (stock : thm -> thm -> thm) (a : thm) (b : thm) : thm =
  let result = stock a b and p = proof_of a and q = proof_of b in
  if is_refl p then attach q result else by Eq_mp [] [ p; q ] result

let instantiated (step : step) (a : thm) (result : thm) : thm =
  let p = proof_of a in
  if Hol.concl result == Hol.concl a && Hol.hyp result == Hol.hyp a then attach p result
  else if is_refl p then as_refl result
  else attach (proof_ending step) result

let inst (stock : (term * term) list -> thm -> thm) (pairs : (term * term) list) (a : thm) : thm =
  instantiated (By_inst (pairs, proof_of a)) a (stock pairs a)

let inst_type (stock : 'pairs -> thm -> thm) (pairs : 'pairs) (a : thm) : thm =
  instantiated (By_inst_type (pairs, proof_of a)) a (stock pairs a)

(* Extensions of the theory are sent at once, used or not. *)

let new_type (stock : string * int -> unit) ((name, arity) : string * int) : unit =
  stock (name, arity);
  emit (Declare_type (name, arity))

let new_constant (stock : string * Hol.hol_type -> unit) ((name, ty) : string * Hol.hol_type) : unit =
  stock (name, ty);
  emit (Declare_constant (name, ty))

let recorded_axioms : thm list ref = ref []
let recorded_definitions : thm list ref = ref []
let axioms (_ : unit -> thm list) () : thm list = !recorded_axioms
let definitions (_ : unit -> thm list) () : thm list = !recorded_definitions

let new_axiom (stock : term -> thm) (statement : term) : thm =
  let axiom = of_term Axiom stock statement in
  ignore (emit_proof axiom);
  recorded_axioms := axiom :: !recorded_axioms;
  axiom

let just_emitted (result : thm) : thm = attach (proof_ending (next_theorem ())) result

let new_basic_definition (stock : term -> thm) (equation : term) : thm =
  let result = stock equation in
  let constant, body = Hol.dest_eq (Hol.concl result) in
  emit (Define_constant (fst (Hol.dest_const constant), body));
  let definition = just_emitted result in
  recorded_definitions := definition :: !recorded_definitions;
  definition

let new_basic_type_definition (stock : string -> string * string -> thm -> thm * thm)
    (name : string) ((abs, rep) : string * string) (witness : thm) : thm * thm =
  let abs_rep, rep_abs = stock name (abs, rep) witness in
  let _, parameters = Hol.dest_type (Hol.type_of (Hol.rand (Hol.concl abs_rep))) in
  emit (Define_type (name, abs, rep, parameters, emit_proof witness));
  let abs_rep = just_emitted abs_rep in
  (abs_rep, just_emitted rep_abs)

(* Derived rules. The stock rule's own steps are replaced by a single one. *)

let beta_conv = of_term Beta
let truth : thm -> thm = by Truth [] []
let conj = binary Conj
let conjunct1 = unary Conjunct1
let conjunct2 = unary Conjunct2
let mp = binary Mp
let disch = with_term Disch
let imp_antisym_rule = binary Imp_antisym
let spec = with_term Spec
let gen = with_term Gen
let disj2 = with_term Disj2
let not_elim = unary Not_elim
let not_intro = unary Not_intro
let contr = with_term Contr
let disj1 (stock : thm -> term -> thm) (a : thm) (t : term) : thm = by Disj1 [ t ] [ proof_of a ] (stock a t)

let sym (stock : thm -> thm) (a : thm) : thm =
  if is_refl (proof_of a) then attach (proof_of a) (stock a) else unary Sym stock a

let prove_hyp (stock : thm -> thm -> thm) (a : thm) (b : thm) : thm =
  let result = stock a b in
  if result == b then b else by Prove_hyp [] [ proof_of a; proof_of b ] result

let exists (stock : term * term -> thm -> thm) ((_, witness) as pair : term * term) (a : thm) : thm =
  let result = stock pair a in
  by Exists [ Hol.concl result; witness ] [ proof_of a ] result

(* The next two stock rules also discharge a hypothesis that happens to equal
   one of their intermediate results. Where that may be, their own steps stay. *)

let choose (stock : term * thm -> thm -> thm) ((variable, a) as pair : term * thm) (b : thm) : thm =
  let result = stock pair b in
  let is_redex = function Hol.Comb (Hol.Abs _, argument) -> argument = variable | _ -> false in
  if List.exists is_redex (Hol.hyp b) then result
  else by Choose [ variable ] [ proof_of a; proof_of b ] result

let disj_cases (stock : thm -> thm -> thm -> thm) (a : thm) (b : thm) (c : thm) : thm =
  let result = stock a b c in
  let implies_result = function
    | Hol.Comb (Hol.Comb (Hol.Const ("==>", _), _), t) -> Hol.alphaorder t (Hol.concl result) = 0
    | _ -> false
  in
  if List.exists implies_result (Hol.hyp a) || List.exists implies_result (Hol.hyp b) then result
  else by Disj_cases [] [ proof_of a; proof_of b; proof_of c ] result
