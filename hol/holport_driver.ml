(* Loads HOL Light as it is, and takes control between the phrases of every
   file: to wrap a rule as soon as it is defined, to send the theorems just
   named, and to stop at the first error, which HOL Light itself would skip. *)

type frame = {
  file : string;
  mutable line : int;  (* of the phrase that is running *)
  mutable lines_ahead : int list;
  mutable unsent : Holport_names.binding list;
}

type parser = Lexing.lexbuf -> Parsetree.toplevel_phrase list

let own_folder : string = Filename.dirname !Toploop.input_name
let ocaml_parser : parser = !Toploop.parse_use_file

(* The parser that is in force, without our additions. *)
let current_parser : parser ref = ref ocaml_parser

(* The files being loaded, innermost first. *)
let frames : frame list ref = ref []
let last_core_file : string option ref = ref None
let core_is_cut : bool ref = ref false
let may_define_library : bool ref = ref false

(* Set by Holport_proofs, which can be loaded only after HOL Light's kernel. *)
let send_theorems : ((string * Obj.t) list -> unit) ref = ref ignore

(* Whether a prompt follows the files, and whether it has begun. At the prompt,
   an error ends only its phrase. *)
let wants_prompt : bool ref = ref false
let at_prompt : bool ref = ref false
let phrase_file : string = Filename.concat own_folder "interactive.ml"

let fail () : 'a =
  Holport_channel.flush_log ();
  let file, line = match !frames with frame :: _ -> (frame.file, frame.line) | [] -> ("", 0) in
  Holport_channel.send (Holport_channel.Failed (file, line));
  exit 1

let use (file : string) : unit =
  if not (Toploop.use_file Format.std_formatter file || !at_prompt) then fail ()

let execute (parse : parser) (text : string) : unit =
  let run phrase = if not (Toploop.execute_phrase false Format.std_formatter phrase) then fail () in
  List.iter run (parse (Lexing.from_string text))

let load_own_module (name : string) : unit =
  let outer = !Toploop.parse_use_file in
  Toploop.parse_use_file := ocaml_parser;
  execute ocaml_parser (Printf.sprintf "#mod_use %S;;" (Filename.concat own_folder name));
  Toploop.parse_use_file := outer

(* In HOL Light's syntax, where the name of a value can be in capitals. *)
let rebinding (rule : string) : string =
  Printf.sprintf "let %s = Holport_rules.typed_like %s (Holport_rules.%s %s)" rule rule (String.lowercase_ascii rule) rule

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

let kernel_is_wrapped () : bool = Option.is_some !Holport_names.theorem_type

let wrap (frame : frame) (binding : Holport_names.binding) : unit =
  match (Filename.basename frame.file, binding) with
  | "fusion.ml", Holport_names.Module "Hol" when not (kernel_is_wrapped ()) ->
      Holport_names.learn_theorem_type ();
      List.iter load_own_module [ "holport_proofs.ml"; "holport_rules.ml" ];
      let rules = String.concat " " (List.map rebinding kernel_rules) in
      execute !current_parser ("module Hol = struct include Hol " ^ rules ^ " end;;")
  | ("equal.ml" | "bool.ml"), Holport_names.Value rule when List.mem rule !derived_rules ->
      derived_rules := List.filter (( <> ) rule) !derived_rules;
      execute !current_parser (rebinding rule ^ ";;")
  | _ -> ()

let announce () : unit =
  match !frames with
  | frame :: _ when frame.file = phrase_file ->
      Holport_channel.send (Holport_channel.Reading (Filename.basename phrase_file))
  | frame :: _ when Filename.dirname frame.file <> own_folder ->
      Holport_channel.send (Holport_channel.Reading frame.file)
  | _ -> ()

(* A phrase binds its names before it has their values, so a file that it loads
   must leave them for later. *)
let set_bindings_aside () : unit =
  let bindings = Holport_names.fresh_bindings () in
  match !frames with frame :: _ -> frame.unsent <- frame.unsent @ bindings | [] -> ()

(* An interrupt in the middle of a message would spoil the recording. *)
let uninterrupted (action : unit -> unit) : unit =
  if not !at_prompt then action ()
  else
    let usual = Sys.signal Sys.sigint Sys.Signal_ignore in
    Fun.protect action ~finally:(fun () -> Sys.set_signal Sys.sigint usual)

let finish_phrase (frame : frame) : unit =
  set_bindings_aside ();
  let bindings = frame.unsent in
  frame.unsent <- [];
  List.iter (wrap frame) bindings;
  ignore (Holport_names.fresh_bindings ());
  uninterrupted (fun () -> !send_theorems (List.concat_map Holport_names.theorems bindings))

let first_line (phrase : Parsetree.toplevel_phrase) : int =
  match phrase with
  | Parsetree.Ptop_def (item :: _) -> item.Parsetree.pstr_loc.Location.loc_start.Lexing.pos_lnum
  | _ -> 0

let is_second_start (file : string) : bool =
  kernel_is_wrapped ()
  && Filename.basename file = "hol.ml"
  && Digest.file file = Digest.file (Filename.concat (Sys.getenv "HOLLIGHT_DIR") "hol.ml")

(* Only on demand, since HOL Light's search would find each theorem there again. *)
let define_library_for (file : string) : unit =
  if !may_define_library && Holport_library.is_mentioned_in file then begin
    may_define_library := false;
    if not (Toploop.execute_phrase false Format.std_formatter (Holport_library.definition ())) then fail ();
    ignore (Holport_names.fresh_bindings ())
  end

(* Parses a file, and puts our directive around each of its phrases. *)
let parse_file (source : Lexing.lexbuf) : Parsetree.toplevel_phrase list =
  let file = !Toploop.input_name in
  (* Some scripts start with #use "hol.ml", which would replace the wrapped kernel. *)
  if is_second_start file then []
  else begin
    set_bindings_aside ();
    !send_theorems [];
    define_library_for file;
    let frame = { file; line = 0; lines_ahead = []; unsent = [] } in
    frames := frame :: !frames;
    announce ();
    let phrases = !current_parser source in
    frame.lines_ahead <- List.map first_line phrases;
    let directive = Printf.sprintf "#holport_between %d;;" (List.length !frames) in
    let between = ocaml_parser (Lexing.from_string directive) in
    between @ List.concat_map (fun phrase -> phrase :: between) phrases
  end

(* Camlp5 installs its own parser while HOL Light starts. *)
let keep_parser_wrapped () : unit =
  if !Toploop.parse_use_file != parse_file then begin
    current_parser := !Toploop.parse_use_file;
    Toploop.parse_use_file := parse_file
  end

(* As [use] would, if it printed what the phrase binds. The file lets an error quote its place. *)
let run_phrase (text : string) : unit =
  let file = open_out_bin phrase_file in
  output_string file text;
  close_out file;
  frames := [];
  Toploop.input_name := phrase_file;
  let source = Lexing.from_string text in
  Location.init source phrase_file;
  (try ignore (List.for_all (Toploop.execute_phrase true Format.std_formatter) (!Toploop.parse_use_file source)) with
  | Exit -> ()
  | Sys.Break -> print_endline "Interrupted."
  | error -> Location.report_exception Format.std_formatter error);
  Holport_channel.flush_log ()

let rec prompt () : unit =
  match Option.map run_phrase (Holport_prompt.read_phrase ()) with
  | None -> print_newline ()
  | Some () -> prompt ()
  | exception Sys.Break ->
      print_endline "Interrupted.";
      prompt ()

let finish () : unit =
  !send_theorems [];
  Holport_channel.send Holport_channel.Finished

(* Some versions install these only after the whole core. *)
let install_printers () : unit =
  let install name =
    if Holport_names.is_bound name then execute ocaml_parser (Printf.sprintf "#install_printer %s;;" name)
  in
  List.iter (fun kind -> install ("pp_print_" ^ kind)) [ "num"; "fpf"; "qtype"; "qterm"; "thm"; "goal"; "goalstack" ]

let load_development () : 'a =
  if !core_is_cut then install_printers ();
  may_define_library := true;
  last_core_file := None;
  core_is_cut := false;
  Holport_channel.send Holport_channel.Core_loaded;
  use (Filename.concat own_folder "development.ml");
  (* At the prompt, the user may leave with [exit] or [#quit]. *)
  at_exit finish;
  if !wants_prompt then begin
    at_prompt := true;
    Sys.catch_break true;
    Holport_channel.open_log ();
    prompt ()
  end;
  exit 0

let rec between_phrases (depth : int) : unit =
  match !frames with
  | frame :: outer when List.length !frames = depth -> (
      Holport_channel.mark_log ();
      keep_parser_wrapped ();
      finish_phrase frame;
      if !core_is_cut then load_development ();
      match frame.lines_ahead with
      | line :: rest ->
          frame.line <- line;
          frame.lines_ahead <- rest
      | [] ->
          frames := outer;
          announce ();
          core_is_cut := !last_core_file = Some frame.file)
  (* An inner file did not reach its end. *)
  | _ :: outer when !at_prompt ->
      frames := outer;
      announce ();
      between_phrases depth
  | _ -> fail ()

(* Printing every theorem takes time, and nobody reads it. *)
let print_only_exceptions () : unit =
  let print = !Toploop.print_out_phrase in
  Toploop.print_out_phrase :=
    fun formatter outcome ->
      match outcome with
      | _ when !at_prompt -> print formatter outcome
      | Outcometree.Ophr_exception _ ->
          Holport_channel.mark_log ();
          print formatter outcome;
          fail ()
      | _ -> ()

let run ~(start : string) ~(until : string option) ~(interactive : bool) : unit =
  let add_directive name action =
    Toploop.add_directive name action { Toploop.section = "holport"; doc = "" }
  in
  add_directive "holport_between" (Toploop.Directive_int between_phrases);
  (* The stock directive goes on when the file is missing. *)
  add_directive "use" (Toploop.Directive_string use);
  last_core_file := until;
  wants_prompt := interactive;
  print_only_exceptions ();
  keep_parser_wrapped ();
  use start;
  load_development ()
