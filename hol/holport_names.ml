(* Finds the theorems that phrases bind, by reading the toplevel's environment.
   Only parts of the compiler's interface that are the same from OCaml 4.13 to
   5.4 are used. *)

type binding = Value of string | Module of string

let environment () : Env.t = !Toploop.toplevel_env

(* A phrase that fails takes its bindings back, so the last environment that we
   saw need not be part of this one. Identifiers are never reused. *)
let seen : (string, unit) Hashtbl.t = Hashtbl.create 8192

(* What has been bound since the last call, oldest first. *)
let fresh_bindings () : binding list =
  let rec walk (summary : Env.summary) (found : binding list) : binding list =
    let add id binding older =
      if Hashtbl.mem seen (Ident.unique_name id) then found
      else begin
        Hashtbl.add seen (Ident.unique_name id) ();
        walk older (binding :: found)
      end
    in
    match summary with
    | Env.Env_empty -> found
    | Env.Env_value (older, id, _) -> add id (Value (Ident.name id)) older
    | Env.Env_module (older, id, _, _) -> add id (Module (Ident.name id)) older
    (* The other cases vary with the version, but all start with the older summary. *)
    | _ -> walk (Obj.obj (Obj.field (Obj.repr summary) 0)) found
  in
  walk (Env.summary (environment ())) []

let () = ignore (fresh_bindings ())

let theorem_type : Types.type_expr option ref = ref None

let learn_theorem_type () : unit =
  let name = Option.get (Longident.unflatten [ "Hol"; "thm" ]) in
  let path, _ = Env.find_type_by_name name (environment ()) in
  theorem_type := Some (Ctype.newconstr path [])

(* Unifying would also succeed for a weak type variable, and would bind it. *)
let is_theorem (value : Types.value_description) : bool =
  match !theorem_type with
  | None -> false
  | Some thm -> Ctype.is_equal (environment ()) false [ value.Types.val_type ] [ thm ]

let is_bound (name : string) : bool =
  match Env.find_value_by_name (Longident.Lident name) (environment ()) with _ -> true | exception Not_found -> false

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
  (* HOL Light binds every bare expression to the first, and its search uses the second. *)
  | Value ("it" | "buf__") -> []
  | Value name ->
      let path, value = Env.find_value_by_name (Longident.Lident name) (environment ()) in
      if is_theorem value then [ (name, evaluate path) ] else []
  | Module name -> module_theorems [ name ]
