(* Finds the theorems that phrases bind, by reading the toplevel's environment.
   Only parts of the compiler's interface that are the same from OCaml 4.13 to
   5.4 are used. *)

type binding = Value of string | Module of string

let environment () : Env.t = !Toploop.toplevel_env
let seen : Env.summary ref = ref (Env.summary (environment ()))

(* What has been bound since the last call, oldest first. *)
let fresh_bindings () : binding list =
  let rec walk (summary : Env.summary) (found : binding list) : binding list =
    if summary == !seen then found
    else
      match summary with
      | Env.Env_empty -> found
      | Env.Env_value (older, id, _) -> walk older (Value (Ident.name id) :: found)
      | Env.Env_module (older, id, _, _) -> walk older (Module (Ident.name id) :: found)
      (* The other cases vary with the version, but all start with the older summary. *)
      | _ -> walk (Obj.obj (Obj.field (Obj.repr summary) 0)) found
  in
  let now = Env.summary (environment ()) in
  let found = walk now [] in
  seen := now;
  found

let theorem_type : Types.type_expr option ref = ref None

let learn_theorem_type () : unit =
  let name = Option.get (Longident.unflatten [ "Hol"; "thm" ]) in
  let path, _ = Env.find_type_by_name name (environment ()) in
  theorem_type := Some (Ctype.newconstr path [])

let is_theorem (value : Types.value_description) : bool =
  match !theorem_type with
  | None -> false
  | Some thm -> (
      match Ctype.unify (environment ()) (Ctype.instance value.Types.val_type) thm with
      | () -> true
      | exception Ctype.Unify _ -> false)

let evaluate (path : Path.t) : Obj.t = Toploop.eval_value_path (environment ()) path

(* In source order, with those of inner modules last. *)
let rec module_theorems (prefix : string list) : (string * Obj.t) list =
  let scope = Longident.unflatten prefix in
  let add_value name path value found =
    if is_theorem value then
      let position = value.Types.val_loc.Location.loc_start.Lexing.pos_cnum in
      (position, String.concat "." (prefix @ [ name ]), path) :: found
    else found
  in
  let values = Env.fold_values add_value scope (environment ()) [] in
  let inner = Env.fold_modules (fun name _ _ found -> name :: found) scope (environment ()) [] in
  let in_order (p, a, _) (q, b, _) = compare (p, a) (q, b) in
  List.map (fun (_, name, path) -> (name, evaluate path)) (List.sort in_order values)
  @ List.concat_map (fun name -> module_theorems (prefix @ [ name ])) (List.sort compare inner)

let theorems (binding : binding) : (string * Obj.t) list =
  match binding with
  (* HOL Light's syntax binds every bare expression to this name. *)
  | Value "it" -> []
  | Value name ->
      let path, value = Env.find_value_by_name (Longident.Lident name) (environment ()) in
      if is_theorem value then [ (name, evaluate path) ] else []
  | Module name -> module_theorems [ name ]
