(* OCaml's native compiler, with one addition. Which names are theorems depends on their types, so a mark after each phrase
   becomes, while it is checked, the code that hands those theorems over. *)

open Ast_helper
open Holport_wrapping

(* Version 4.14 moved [set_level] from the first of these to the second. *)
open Btype
open Types

let mark_name : string = "Holport_mark"

(* It becomes a call of [Holport_phrases.bind] for each theorem that was bound since the last. *)
let mark : Parsetree.structure_item =
  let marked = Mod.ident (located (Longident.Lident mark_name)) in
  Str.eval (Exp.letmodule (located None) marked (Exp.construct (located (Longident.Lident "()")) None))

(* The functions of HOL Light that load a file, which the recorder calls itself where a phrase does nothing else. *)
let loaders : string list = [ "loads"; "loadt"; "needs" ]

let text (content : string) : Parsetree.expression = Exp.constant (Const.string content)

let handing_over (environment : Env.t) (binding : Holport_names.binding) : Parsetree.structure =
  let hand action words = Str.eval (call [ "Holport_phrases"; action ] [ text (String.concat "." words); value words ]) in
  match binding with
  | Holport_names.Value name when List.mem name loaders -> [ hand "bind_loader" [ name ] ]
  | _ ->
      List.map (hand "bind") (Holport_names.theorems environment binding)
      @ List.map (hand "bind_if_theorem") (Holport_names.such_that Holport_names.has_any_type environment binding)

(* The toplevel lets a later phrase settle a weak type variable. A unit cannot leave that to a later one, so it
   leaves the variable open for good. *)
let generalise (environment : Env.t) (binding : Holport_names.binding) : unit =
  let free (_, value) = List.iter (fun variable -> set_level variable generic_level) (Ctype.free_variables value.val_type) in
  List.iter free (Holport_names.values environment binding)

(* Compiles as [arguments] say. The source has [marks] marks, and [progress] is told how many were reached. *)
let run ~(marks : int) ~(progress : string) (arguments : string array) : 'a =
  let reached = ref 0 and bindings = ref [] and check = !Typecore.type_module in
  at_exit (fun () ->
      let channel = open_out progress in
      output_string channel (string_of_int !reached);
      close_out channel);
  (Typecore.type_module :=
     fun environment expression ->
       match expression.Parsetree.pmod_desc with
       | Parsetree.Pmod_ident name when name.Location.txt = Longident.Lident mark_name ->
           (* The mark's own module is not yet in the environment, and the first mark has only opened units before it. *)
           let fresh = Holport_names.fresh_bindings environment in
           let fresh = if !reached = 0 then [] else fresh in
           incr reached;
           bindings := fresh @ !bindings;
           if !reached = marks then List.iter (generalise environment) !bindings;
           check environment (Mod.structure (List.concat_map (handing_over environment) fresh))
       | _ -> check environment expression);
  exit (Optmaindriver.main arguments Format.err_formatter)
