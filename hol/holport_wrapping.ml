(* The definitions that put our rules in place of HOL Light's, as soon as it has made its own. *)

open Ast_helper

let located (item : 'a) : 'a Location.loc = Location.mknoloc item
let value (words : string list) : Parsetree.expression = Exp.ident (located (Holport_names.identifier words))

let call (words : string list) (arguments : Parsetree.expression list) : Parsetree.expression =
  Exp.apply (value words) (List.map (fun argument -> (Asttypes.Nolabel, argument)) arguments)

let module_named (name : string) (items : Parsetree.structure) : Parsetree.structure_item =
  Str.module_ (Mb.mk (located (Some name)) (Mod.structure items))

let rebinding (rule : string) : Parsetree.structure_item =
  let wrapped = call [ "Holport_rules"; String.lowercase_ascii rule ] [ value [ rule ] ] in
  Str.value Asttypes.Nonrecursive [ Vb.mk (Pat.var (located rule)) (call [ "Holport_rules"; "typed_like" ] [ value [ rule ]; wrapped ]) ]

let kernel_rules : string list =
  [ "REFL"; "TRANS"; "MK_COMB"; "ABS"; "BETA"; "ASSUME"; "EQ_MP"; "DEDUCT_ANTISYM_RULE";
    "INST_TYPE"; "INST"; "new_type"; "new_constant"; "new_axiom"; "axioms";
    "new_basic_definition"; "definitions"; "new_basic_type_definition" ]

(* The derived rules that become single steps, and are not wrapped yet. *)
let derived_rules : string list ref =
  ref
    [ "BETA_CONV"; "SYM"; "PROVE_HYP"; "TRUTH"; "CONJ"; "CONJUNCT1"; "CONJUNCT2"; "MP"; "DISCH";
      "IMP_ANTISYM_RULE"; "SPEC"; "GEN"; "EXISTS"; "CHOOSE"; "DISJ1"; "DISJ2"; "DISJ_CASES";
      "NOT_ELIM"; "NOT_INTRO"; "CONTR" ]

let kernel_is_wrapped : bool ref = ref false

let read_text (file : string) : string =
  let channel = open_in_bin file in
  Fun.protect (fun () -> really_input_string channel (in_channel_length channel)) ~finally:(fun () -> close_in channel)

(* What is to follow the phrase of [file] that made the binding. [folder] has our own files. *)
let after ~(folder : string) ~(file : string) (binding : Holport_names.binding) : Parsetree.structure =
  match (Filename.basename file, binding) with
  | "fusion.ml", Holport_names.Module "Hol" when not !kernel_is_wrapped ->
      kernel_is_wrapped := true;
      let own name =
        let text = read_text (Filename.concat folder (String.uncapitalize_ascii name ^ ".ml")) in
        module_named name (Parse.implementation (Lexing.from_string text))
      in
      let stock = Str.include_ (Incl.mk (Mod.ident (located (Longident.Lident "Hol")))) in
      [ own "Holport_proofs"; own "Holport_rules"; module_named "Hol" (stock :: List.map rebinding kernel_rules) ]
  | ("equal.ml" | "bool.ml"), Holport_names.Value rule when List.mem rule !derived_rules ->
      derived_rules := List.filter (( <> ) rule) !derived_rules;
      [ rebinding rule ]
  | _ -> []

(* Some scripts start with #use "hol.ml", which would replace the wrapped kernel. *)
let is_second_start (file : string) : bool =
  !kernel_is_wrapped
  && Filename.basename file = "hol.ml"
  && Digest.file file = Digest.file (Filename.concat (Sys.getenv "HOLLIGHT_DIR") "hol.ml")

let first_line (phrase : Parsetree.toplevel_phrase) : int =
  match phrase with
  | Parsetree.Ptop_def (item :: _) -> item.Parsetree.pstr_loc.Location.loc_start.Lexing.pos_lnum
  | _ -> 0
