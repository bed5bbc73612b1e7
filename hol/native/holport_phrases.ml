(* What compiled phrases call, and what they see in place of the toplevel's own modules. *)

let line : int ref = ref 0
let bound : (string * Obj.t) list ref = ref []
let loaders : (string, string -> unit) Hashtbl.t = Hashtbl.create 4

(* Set by the recorder. *)
let use : (string -> unit) ref = ref ignore
let load : (string -> unit) ref = ref ignore

let bind (name : string) (theorem : 'a) : unit = bound := (name, Obj.repr theorem) :: !bound

(* Whatever it is, it is called only where a phrase would apply it to a string. *)
let bind_loader (name : string) (loader : 'a) : unit = Hashtbl.replace loaders name (Obj.magic loader)

(* Ends a phrase, and starts the one on this line. *)
let next (start : int) : unit =
  Holport_channel.mark_log ();
  let theorems = List.rev !bound in
  bound := [];
  !Holport_channel.send_theorems theorems;
  line := start

module Surroundings = struct
  module Toploop = struct
    let use_file (_ : Format.formatter) (file : string) : bool =
      !use file;
      true

    let use_silently = use_file
  end

  module Topdirs = struct
    type printer = Lident of string

    let dir_use (_ : Format.formatter) (file : string) : unit = !use file
    let dir_load (_ : Format.formatter) (file : string) : unit = !load file
    let dir_directory (_ : string) : unit = ()
    let dir_install_printer (_ : Format.formatter) (_ : printer) : unit = ()
  end

  (* All that it would hold is in scope anyway. *)
  module Hol_lib = struct end
end
