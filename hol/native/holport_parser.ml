(* Parses files for the native recorder. HOL Light's syntax exists only as bytecode, so this runs in the toplevel. It
   lets HOL Light start as far as its syntax is set up, and from then on only answers requests. *)

type phrases = Parsetree.toplevel_phrase list

(* Those that were parsed while HOL Light started. Parsing changes the lexer, so it is not done twice. *)
let early : (string, phrases) Hashtbl.t = Hashtbl.create 8

let parse ~(name : string) (file : string) : phrases =
  let source = Lexing.from_string (Holport_wrapping.read_text file) in
  Toploop.input_name := name;
  Location.input_name := name;
  Location.init source name;
  !Toploop.parse_use_file source

let rec serve () : 'a =
  let (file, name) : string * string = try Marshal.from_channel stdin with End_of_file -> exit 0 in
  let phrases : phrases option =
    try Some (match Hashtbl.find_opt early file with Some known -> known | None -> parse ~name file) with
    | Exit -> None
    | error ->
        Location.report_exception Format.std_formatter error;
        None
  in
  Holport_channel.flush_log ();
  Marshal.to_channel Holport_channel.channel phrases [];
  flush Holport_channel.channel;
  serve ()

(* HOL Light loads its files through this. A directive may bring the toplevel's own module back. *)
let interception : Parsetree.toplevel_phrase =
  let text = "module Toploop = struct include Toploop let use_file = Holport_parser.use_file end" in
  Parsetree.Ptop_def (Parse.implementation (Lexing.from_string text))

let use_file (formatter : Format.formatter) (file : string) : bool =
  if Filename.basename file = "lib.ml" then begin
    Holport_channel.flush_log ();
    output_string Holport_channel.channel (Sys.ocaml_version ^ "\n");
    flush Holport_channel.channel;
    serve ()
  end
  else begin
    let phrases = parse ~name:file file in
    Hashtbl.replace early file phrases;
    List.for_all (Toploop.execute_phrase false formatter) (List.concat_map (fun phrase -> [ interception; phrase ]) phrases) || exit 1
  end
