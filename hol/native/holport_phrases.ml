(* What compiled phrases call, and what they see in place of the toplevel's own modules. *)

let line : int ref = ref 0
let bound : (string * Obj.t) list ref = ref []
let loaders : (string, string -> unit) Hashtbl.t = Hashtbl.create 4

(* Set by the recorder. *)
let use : (string -> unit) ref = ref ignore
let load : (string -> unit) ref = ref ignore

let bind (name : string) (theorem : 'a) : unit = bound := (name, Obj.repr theorem) :: !bound

(* For a value out of a reference whose type an earlier unit left open. Only a theorem has a proof beside its sequent, and
   only a proof is an object with the identity 0. *)
let bind_if_theorem (name : string) (value : 'a) : unit =
  let second tag block = if Obj.tag block = tag && Obj.size block = 2 then Some (Obj.field block 1) else None in
  match Option.bind (second 0 (Obj.repr value)) (second Obj.object_tag) with
  | Some identity when identity == Obj.repr 0 -> bind name value
  | _ -> ()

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
