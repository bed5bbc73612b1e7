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

let environment () : Env.t = !Toploop.toplevel_env
let fresh_bindings () : Holport_names.binding list = Holport_names.fresh_bindings (environment ())
let () = ignore (fresh_bindings ())

let execute (phrase : Parsetree.toplevel_phrase) : unit =
  if not (Toploop.execute_phrase false Format.std_formatter phrase) then fail ()

let wrap (frame : frame) (binding : Holport_names.binding) : unit =
  List.iter (fun item -> execute (Parsetree.Ptop_def [ item ])) (Holport_wrapping.after ~folder:own_folder ~file:frame.file binding)

let theorems (binding : Holport_names.binding) : (string * Obj.t) list =
  let evaluate words = Toploop.eval_value_path (environment ()) (fst (Env.find_value_by_name (Holport_names.identifier words) (environment ()))) in
  List.map (fun words -> (String.concat "." words, evaluate words)) (Holport_names.theorems (environment ()) binding)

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
  let bindings = fresh_bindings () in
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
  ignore (fresh_bindings ());
  uninterrupted (fun () -> !Holport_channel.send_theorems (List.concat_map theorems bindings))

(* Only on demand, since HOL Light's search would find each theorem there again. *)
let define_library_for (file : string) : unit =
  if !may_define_library && Holport_library.is_mentioned_in file then begin
    may_define_library := false;
    execute (Holport_library.definition ());
    ignore (fresh_bindings ())
  end

(* Parses a file, and puts our directive around each of its phrases. *)
let parse_file (source : Lexing.lexbuf) : Parsetree.toplevel_phrase list =
  let file = !Toploop.input_name in
  if Holport_wrapping.is_second_start file then []
  else begin
    set_bindings_aside ();
    !Holport_channel.send_theorems [];
    define_library_for file;
    let frame = { file; line = 0; lines_ahead = []; unsent = [] } in
    frames := frame :: !frames;
    announce ();
    let phrases = !current_parser source in
    frame.lines_ahead <- List.map Holport_wrapping.first_line phrases;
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
  !Holport_channel.send_theorems [];
  Holport_channel.send Holport_channel.Finished

(* Some versions install these only after the whole core. *)
let install_printers () : unit =
  let install name =
    match Env.find_value_by_name (Longident.Lident name) (environment ()) with
    | _ -> List.iter execute (ocaml_parser (Lexing.from_string (Printf.sprintf "#install_printer %s;;" name)))
    | exception Not_found -> ()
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
