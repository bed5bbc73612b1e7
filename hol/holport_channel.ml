(* The pipe to holport, which src/record/session.rs reads.

   Messages are marshalled, because the runtime then walks the terms and finds
   their sharing in C, many times faster than bytecode could. *)

type 'event message =
  | Finished
  | Core_loaded
  | Reading of string  (* the file whose phrases run from now on *)
  | Events of 'event array
  | Failed of string * int  (* the file, and the line of the phrase or 0 *)
  | Needs_toplevel of string  (* why the native recorder cannot go on *)

external open_descriptor : int -> out_channel = "caml_ml_open_descriptor_out"

let channel : out_channel = open_descriptor 3

let send (message : 'event message) : unit =
  Marshal.to_channel channel message [];
  flush channel

(* Set by Holport_proofs, which can be loaded only after HOL Light's kernel. *)
let send_theorems : ((string * Obj.t) list -> unit) ref = ref ignore

let flush_log () : unit =
  Format.pp_print_flush Format.std_formatter ();
  Format.pp_print_flush Format.err_formatter ();
  flush stdout;
  flush stderr

(* From here on, holport passes on all that is printed. *)
let open_log () : unit =
  flush_log ();
  print_char '\031';
  flush stdout

(* After a failure, holport shows what was printed since the last mark. *)
let mark_log () : unit =
  flush_log ();
  print_char '\030';
  flush stdout
