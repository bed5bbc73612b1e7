(* Compiles runs of phrases into units, keeps those in a cache, and loads them. A unit opens all that were loaded before
   it, and is named by a hash of them and of its own source. *)

open Ast_helper
open Holport_wrapping

type phrase = { line : int; items : Parsetree.structure }

type settings = {
  cache : string;
  scratch : string;
  includes : string list;
}

exception Refused of phrase * string

let opening (words : string list) : Parsetree.structure_item =
  Str.open_ (Opn.mk (Mod.ident (located (Holport_names.identifier words))))

(* What every unit starts with, the last first, and a hash of it. *)
let preamble : Parsetree.structure ref = ref [ opening [ "Holport_phrases"; "Surroundings" ] ]
let history : Digest.t ref = ref ""

let prefix : string = "Holport_unit_"

let write_text (file : string) (text : string) : unit =
  let channel = open_out_bin file in
  output_string channel text;
  close_out channel

(* Another recording may be using the cache, so a file appears there whole. *)
let store (file : string) (text : string) : unit =
  let draft = Filename.temp_file ~temp_dir:(Filename.dirname file) "draft" "" in
  write_text draft text;
  Sys.rename draft file

let source (phrases : phrase list) : Parsetree.structure =
  let next line = Str.eval (call [ "Holport_phrases"; "next" ] [ Exp.constant (Const.int line) ]) in
  let body phrase = (next phrase.line :: Holport_syntax.with_small_functions phrase.items) @ [ Holport_compiler.mark ] in
  List.rev_append !preamble (Holport_compiler.mark :: List.concat_map body phrases)

let first (count : int) (phrases : phrase list) : phrase list = List.filteri (fun place _ -> place < count) phrases

(* Compiles as many of the phrases as make one unit, and tells how many. The toplevel lets a type or a module be defined
   again, which a unit does not, so an error ends the unit unless it is in the first phrase. *)
let rec compile (settings : settings) ~(file : string) (name : string) (phrases : phrase list) : int =
  let draft extension = Filename.concat settings.scratch (String.uncapitalize_ascii name ^ extension) and count = List.length phrases in
  Location.input_name := file;
  Pparse.write_ast Pparse.Structure (draft ".ml") (source phrases);
  let includes = List.concat_map (fun folder -> [ "-I"; folder ]) (settings.cache :: settings.includes) in
  let options = [ "-shared"; "-linscan"; "-w"; "-a"; "-alert"; "-all"; "-color"; "never"; "-o"; draft ".cmxs"; draft ".ml" ] in
  let arguments = [ "compile"; string_of_int (count + 1); draft ".progress" ] @ includes @ options in
  let command = Filename.quote_command Sys.executable_name ~stdout:(draft ".log") ~stderr:(draft ".log") arguments in
  if Sys.command ("cd " ^ Filename.quote settings.scratch ^ " && " ^ command) = 0 then begin
    let keep extension = store (Filename.concat settings.cache (Filename.basename (draft extension))) (read_text (draft extension)) in
    List.iter keep [ ".cmi"; ".cmx"; ".cmxs" ];
    List.iter (fun extension -> Sys.remove (draft extension)) [ ".ml"; ".o"; ".cmi"; ".cmx"; ".cmxs" ];
    count
  end
  else
    match (try int_of_string (read_text (draft ".progress")) - 1 with Sys_error _ | Failure _ -> count) with
    | checked when checked <= 0 || count = 1 -> raise (Refused (List.hd phrases, read_text (draft ".log")))
    | checked -> compile settings ~file name (first (if checked < count then checked else count / 2) phrases)

let loaded : (string, unit) Hashtbl.t = Hashtbl.create 256

(* Runs some of the first phrases, and tells how many. [origin] tells their text from every other. Later units see what
   they define only if it [is_lasting]. *)
let run (settings : settings) ~(file : string) ~(origin : string) ~(is_lasting : bool) (phrases : phrase list) : int =
  let rec unused key = if Hashtbl.mem loaded key then unused (Digest.string key) else key in
  let key = unused (Digest.string (!history ^ origin)) in
  Hashtbl.add loaded key ();
  let name = prefix ^ Digest.to_hex key in
  let cached extension = Filename.concat settings.cache (String.uncapitalize_ascii name ^ extension) in
  let is_whole = List.for_all (fun extension -> Sys.file_exists (cached extension)) [ ".cmi"; ".cmx"; ".cmxs"; ".count" ] in
  let count =
    match if is_whole then int_of_string_opt (read_text (cached ".count")) else None with
    | Some count when 0 < count && count <= List.length phrases -> count
    | _ ->
        let count = compile settings ~file name phrases in
        store (cached ".count") (string_of_int count);
        count
  in
  Dynlink.loadfile (cached ".cmxs");
  if is_lasting then begin
    let opens = List.concat_map (fun phrase -> List.filter Holport_syntax.is_open phrase.items) (first count phrases) in
    preamble := List.rev_append opens (opening [ name ] :: !preamble);
    history := Digest.string (!history ^ key)
  end;
  count
