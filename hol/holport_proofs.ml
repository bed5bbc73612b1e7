(* Every theorem carries its proof. A proof is sent when a name or a definition
   needs it and is then dropped, so the collector frees the steps of failed
   attempts without their ever being written. *)

open Stdlib

(* By this name the recorder knows a theorem, whatever a script calls Hol. *)
type theorem = Hol.thm

(* The order gives the codes of src/read/recording/format.rs. *)
type rule =
  | Refl | Trans | Mk_comb | Abs | Beta | Assume | Eq_mp | Deduct_antisym | Axiom
  | Sym | Prove_hyp | Truth | Conj | Conjunct1 | Conjunct2 | Mp | Disch | Imp_antisym
  | Spec | Gen | Exists | Choose | Disj1 | Disj2 | Disj_cases | Not_elim | Not_intro | Contr

type proof = { mutable last : step; identity : int }

and step =
  | By of rule * Hol.term list * proof list
  | By_inst of (Hol.term * Hol.term) list * proof
  | By_inst_type of (Hol.hol_type * Hol.hol_type) list * proof
  | Sent of int

(* Theorems are numbered from 0 in the order of the events that make them. *)
type event =
  | Rule of rule * Hol.term list * int list
  | Inst of (Hol.term * Hol.term) list * int
  | Inst_type of (Hol.hol_type * Hol.hol_type) list * int
  | Declare_type of string * int
  | Declare_constant of string * Hol.hol_type
  | Define_constant of string * Hol.term
  | Define_type of string * string * string * Hol.hol_type list * int
  | Name of string * Hol.term list * Hol.term * int

(* OCaml compares and hashes an object by its second field alone. With that
   field constant, scripts that compare or sort theorems cannot see proofs. *)
let proof_ending (last : step) : proof =
  Obj.obj (Obj.with_tag Obj.object_tag (Obj.repr { last; identity = 0 }))

(* A theorem is a block with one field. We add a second, which the kernel never
   reads, so its type and all its functions stay as they are. *)
type extended = { sequent : Obj.t; proof : proof }

let attach (proof : proof) (theorem : Hol.thm) : Hol.thm =
  Obj.magic { sequent = (Obj.magic theorem : extended).sequent; proof }

let proof_of (theorem : Hol.thm) : proof =
  if Obj.size (Obj.repr theorem) = 2 then (Obj.magic theorem : extended).proof
  else failwith "holport: a theorem was made without the recorded rules"

let queue : event list ref = ref []
let queued : int ref = ref 0
let theorem_count : int ref = ref 0

(* Larger batches share more terms, smaller ones take less memory. *)
let batch_size : int = 20_000

let send_queue () : unit =
  if !queued > 0 then begin
    Holport_channel.send (Holport_channel.Events (Array.of_list (List.rev !queue)));
    queue := [];
    queued := 0
  end

let emit (event : event) : unit =
  queue := event :: !queue;
  incr queued;
  if !queued >= batch_size then send_queue ()

let next_theorem () : step =
  incr theorem_count;
  Sent (!theorem_count - 1)

let number (proof : proof) : int = match proof.last with Sent number -> number | _ -> -1

(* Premises first, with a stack of our own, since proofs can be millions deep. *)
let rec emit_proofs (stack : proof list) : unit =
  match stack with
  | [] -> ()
  | proof :: rest -> (
      match proof.last with
      | Sent _ -> emit_proofs rest
      | By (rule, terms, premises) -> (
          match List.find_opt (fun premise -> number premise < 0) premises with
          | Some premise -> emit_proofs (premise :: stack)
          | None -> conclude proof (Rule (rule, terms, List.map number premises)) rest)
      | (By_inst (_, premise) | By_inst_type (_, premise)) when number premise < 0 ->
          emit_proofs (premise :: stack)
      | By_inst (pairs, premise) -> conclude proof (Inst (pairs, number premise)) rest
      | By_inst_type (pairs, premise) -> conclude proof (Inst_type (pairs, number premise)) rest)

and conclude (proof : proof) (event : event) (rest : proof list) : unit =
  emit event;
  proof.last <- next_theorem ();
  emit_proofs rest

let emit_proof (theorem : Hol.thm) : int =
  let proof = proof_of theorem in
  emit_proofs [ proof ];
  number proof

let emit_named ((name, value) : string * Obj.t) : unit =
  let theorem : Hol.thm = Obj.obj value in
  let number = emit_proof theorem in
  emit (Name (name, Hol.hyp theorem, Hol.concl theorem, number))

let () =
  Holport_channel.send_theorems :=
    fun theorems ->
      List.iter emit_named theorems;
      send_queue ()
