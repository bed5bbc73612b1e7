(* Loads HOL Light as machine code. It takes the toplevel's place: it goes through the phrases of each file, has runs of
   them compiled, and follows the directives that HOL Light uses. For anything else it asks holport for the toplevel. *)

open Holport_units

let argument (place : int) : string = Sys.argv.(place)
let lines (text : string) : string list = List.filter (( <> ) "") (String.split_on_char '\n' text)

let () =
  if argument 1 = "compile" then
    Holport_compiler.run ~marks:(int_of_string (argument 2)) ~progress:(argument 3) (Array.sub Sys.argv 3 (Array.length Sys.argv - 3))

let settings : settings = { cache = argument 2; scratch = argument 3; includes = lines (argument 4) }
let start : string = argument 5
let last_core_file : string ref = ref (argument 6)

(* The files being loaded, innermost first. *)
let files : string list ref = ref []

let stop (message : 'event Holport_channel.message) : 'a =
  Holport_channel.flush_log ();
  Holport_channel.send message;
  exit 1

let fail () : 'a = stop (Holport_channel.Failed ((match !files with file :: _ -> file | [] -> ""), !Holport_phrases.line))

let give_up (reason : string) : 'a =
  let place = match !files with file :: _ -> Printf.sprintf "%s:%d " (Filename.basename file) !Holport_phrases.line | [] -> "" in
  stop (Holport_channel.Needs_toplevel (place ^ reason))

let is_own (file : string) : bool = Filename.dirname file = settings.scratch

let announce () : unit =
  match !files with file :: _ when not (is_own file) -> Holport_channel.send (Holport_channel.Reading file) | _ -> ()

(* It is started only when the cache lacks a file. *)
let parser : (in_channel * out_channel) Lazy.t =
  lazy
    (let command = Filename.quote_command (argument 7) (List.filteri (fun place _ -> place > 7) (Array.to_list Sys.argv)) in
     let answers, requests = Unix.open_process (Printf.sprintf "cd %s && exec %s 3>&1 1>&2" (Filename.quote settings.scratch) command) in
     match input_line answers with
     | version when version = Sys.ocaml_version -> (answers, requests)
     | _ -> give_up "has a toplevel of another version than ocamlopt"
     | exception End_of_file -> give_up "does not start")

let parse (file : string) : string * Parsetree.toplevel_phrase list =
  let name = if is_own file then Filename.basename file else file in
  let key = Digest.to_hex (Digest.string (name ^ Digest.file file)) in
  let cached = Filename.concat settings.cache (key ^ ".phrases") in
  match Marshal.from_string (Holport_wrapping.read_text cached) 0 with
  | phrases -> (key, phrases)
  | exception (Sys_error _ | Failure _ | Invalid_argument _) -> (
      let answers, requests = Lazy.force parser in
      Holport_channel.mark_log ();
      Marshal.to_channel requests ((if Filename.is_relative file then Filename.concat (Sys.getcwd ()) file else file), name) [];
      flush requests;
      match (Marshal.from_channel answers : Parsetree.toplevel_phrase list option) with
      | None -> fail ()
      | Some phrases ->
          store cached (Marshal.to_string phrases []);
          (key, phrases))

let contains (part : string) (text : string) : bool =
  match Str.search_forward (Str.regexp_string part) text 0 with _ -> true | exception Not_found -> false

(* The toplevel has no units, so its messages have none of their names. *)
let without_units (text : string) : string = Str.global_replace (Str.regexp (prefix ^ "[0-9a-f]+\\.")) "" text

let print_exception (error : exn) : unit =
  let with_text name text = Format.printf "@[Exception:@ @[<1>%s@ %S@].@]@." name text in
  Holport_channel.mark_log ();
  match error with
  | Failure text -> with_text "Failure" text
  | Invalid_argument text -> with_text "Invalid_argument" text
  | Sys_error text -> with_text "Sys_error" text
  | Stack_overflow -> Format.printf "Stack overflow during evaluation (looping recursion?).@."
  | Out_of_memory -> Format.printf "Out of memory during evaluation.@."
  | Match_failure (file, line, column) -> Format.printf "@[Exception:@ @[<1>Match_failure@ (%S, %d, %d)@].@]@." file line column
  | Assert_failure (file, line, column) -> Format.printf "@[Exception:@ @[<1>Assert_failure@ (%S, %d, %d)@].@]@." file line column
  | _ -> Format.printf "@[Exception:@ %s.@]@." (without_units (Printexc.to_string error))

let guarded (action : unit -> 'a) : 'a =
  try action () with
  | Refused (phrase, log) ->
      Holport_phrases.next phrase.line;
      if List.exists (fun word -> contains word log) [ "Unbound module"; "Toploop"; "Topdirs"; "Hol_lib" ] || not (contains "File \"" log) then
        give_up "uses more of OCaml than is there when it is compiled";
      print_string (without_units log);
      fail ()
  | Dynlink.Error (Dynlink.Library's_module_initializers_failed error) ->
      print_exception error;
      fail ()
  | Dynlink.Error error -> give_up ("cannot be loaded: " ^ Dynlink.error_message error)
  | error ->
      print_exception error;
      fail ()

(* The names whose use may load a file. A phrase with one is a unit of its own: that file needs what came before, and
   what comes after may need that file. *)
let loading : (string, unit) Hashtbl.t = Hashtbl.create 16
let () = List.iter (fun name -> Hashtbl.replace loading name ()) [ "Toploop"; "Topdirs"; "file_loader" ]

let may_load (items : Parsetree.structure) : bool = List.exists (Hashtbl.mem loading) (Holport_syntax.mentions items)

let note_loaders (items : Parsetree.structure) : unit =
  let note = function
    | Holport_names.Value "it" -> ()
    | Holport_names.Value name | Holport_names.Module name -> Hashtbl.replace loading name ()
  in
  List.iter (fun item -> if may_load [ item ] then List.iter note (Holport_syntax.bindings item)) items

type task = Directive of string * string option | Phrase of phrase

(* HOL Light's syntax is set up in the parser's process. *)
let sets_up_syntax (items : Parsetree.structure) : bool =
  (not !Holport_wrapping.kernel_is_wrapped) && List.mem "Quotation" (Holport_syntax.mentions items)

let tasks_of (file : string) (phrase : Parsetree.toplevel_phrase) : task list =
  match phrase with
  | Parsetree.Ptop_dir { Parsetree.pdir_name; pdir_arg; _ } ->
      let text = match pdir_arg with Some { Parsetree.pdira_desc = Parsetree.Pdir_string text; _ } -> Some text | _ -> None in
      [ Directive (pdir_name.Location.txt, text) ]
  | Parsetree.Ptop_def items when items = [] || sets_up_syntax items -> []
  | Parsetree.Ptop_def items -> (
      let line = Holport_wrapping.first_line phrase and bindings = List.concat_map Holport_syntax.bindings items in
      match List.concat_map (Holport_wrapping.after ~folder:settings.scratch ~file) bindings with
      | ([] | [ _ ]) as rebinding -> [ Phrase { line; items = items @ rebinding } ]
      | modules -> List.map (fun items -> Phrase { line; items }) (items :: List.map (fun item -> [ item ]) modules))

let most_phrases : int = 300

(* The first phrases, as far as they can be one unit. *)
let rec run_of (room : int) (tasks : task list) : phrase list =
  match tasks with
  | Phrase phrase :: _ when may_load phrase.items -> if room = most_phrases then [ phrase ] else []
  | Phrase phrase :: _ when room = 1 || List.exists Holport_syntax.is_open phrase.items -> [ phrase ]
  | Phrase phrase :: rest -> phrase :: run_of (room - 1) rest
  | _ -> []

(* Those that the recorder is linked with, and those of the syntax. *)
let is_at_hand (library : string) : bool =
  let name = Filename.remove_extension (Filename.basename library) in
  List.mem name [ "nums"; "num"; "zarith"; "str"; "unix"; "topfind" ]
  || (not !Holport_wrapping.kernel_is_wrapped) && (name = "pa_j" || contains "camlp" name)

let rec use (file : string) : unit =
  if not (Sys.file_exists file) then begin
    Holport_channel.mark_log ();
    Format.printf "Cannot find file %s.@." file;
    fail ()
  end
  else if not (Holport_wrapping.is_second_start file || contains "load_camlp" (Filename.basename file)) then begin
    let line = !Holport_phrases.line in
    !Holport_channel.send_theorems [];
    files := file :: !files;
    announce ();
    Holport_phrases.line := 0;
    let key, phrases = parse file in
    follow ~file ~key 0 (List.concat_map (tasks_of file) phrases);
    Holport_phrases.next line;
    files := List.tl !files;
    announce ();
    if file = !last_core_file then load_development ()
  end

and follow ~(file : string) ~(key : string) (place : int) (tasks : task list) : unit =
  let go_on count = follow ~file ~key (place + count) (List.filteri (fun index _ -> index >= count) tasks) in
  match tasks with
  | [] -> ()
  | Directive (name, text) :: _ ->
      Holport_phrases.next 0;
      obey name text;
      go_on 1
  | Phrase { line; items } :: _ -> (
      match Holport_syntax.simple_call items with
      | Some (name, text) when Hashtbl.mem Holport_phrases.loaders name ->
          Holport_phrases.next line;
          guarded (fun () -> Hashtbl.find Holport_phrases.loaders name text);
          go_on 1
      | _ ->
          let phrases = run_of most_phrases tasks and origin = Printf.sprintf "%s %d" key place in
          List.iter (fun phrase -> note_loaders phrase.items) phrases;
          go_on (guarded (fun () -> run settings ~file ~origin ~is_lasting:(not (is_own file)) phrases)))

and obey (directive : string) (text : string option) : unit =
  match (directive, text) with
  | ("install_printer" | "remove_printer" | "print_length" | "print_depth" | "warnings" | "directory"), _ -> ()
  | ("use" | "require"), Some library when is_at_hand library && not (Filename.check_suffix library ".ml") -> ()
  | "use", Some file ->
      let installed = Filename.concat (Filename.dirname start) file in
      use (if Filename.is_relative file && (not (Sys.file_exists file)) && Sys.file_exists installed then installed else file)
  | "load", Some library -> load library
  | _ -> give_up (Printf.sprintf "has the directive #%s" directive)

(* HOL Light has two small modules as bytecode, beside their sources. *)
and load (library : string) : unit =
  let stem = Filename.concat (Filename.dirname start) (Filename.remove_extension (Filename.basename library)) in
  let uses_zarith () = List.mem_assoc "Q" (Cmi_format.read_cmi (stem ^ ".cmi")).Cmi_format.cmi_crcs in
  if is_at_hand library then ()
  else if !Holport_wrapping.kernel_is_wrapped || not (Sys.file_exists (stem ^ ".cmi")) then give_up ("loads " ^ library)
  else begin
    let file = stem ^ if Sys.file_exists (stem ^ ".ml") then ".ml" else if uses_zarith () then "_zarith.ml" else "_num.ml" in
    let items = Parse.implementation (Lexing.from_string (Holport_wrapping.read_text file)) in
    let whole = Holport_wrapping.module_named (String.capitalize_ascii (Filename.basename stem)) items in
    note_loaders items;
    ignore (guarded (fun () -> run settings ~file ~origin:(Digest.file file) ~is_lasting:true [ { line = 0; items = [ whole ] } ]))
  end

and load_development () : unit =
  last_core_file := "";
  files := [];
  Holport_channel.send Holport_channel.Core_loaded;
  use (Filename.concat settings.scratch "development.ml");
  if Lazy.is_val parser then ignore (Unix.close_process (Lazy.force parser));
  Holport_channel.send Holport_channel.Finished;
  exit 0

let () =
  Holport_phrases.use := use;
  Holport_phrases.load := load;
  Dynlink.allow_unsafe_modules true;
  (* Where there is such a module, HOL Light's own toplevel is linked with it. *)
  if Sys.file_exists (Filename.concat (Filename.dirname start) "bignum.cmi") then load "bignum.cmo";
  use start;
  load_development ()
