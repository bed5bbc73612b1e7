(* Finds the theorems that phrases bind, by reading the type checker's environment.
   Only parts of the compiler's interface that are the same from OCaml 4.13 to
   5.4 are used. *)

type binding = Value of string | Module of string

(* A phrase that fails takes its bindings back, so the last environment that we
   saw need not be part of this one. Identifiers are never reused. *)
let seen : (string, unit) Hashtbl.t = Hashtbl.create 8192

(* What has been bound since the last call, oldest first. *)
let fresh_bindings (environment : Env.t) : binding list =
  let rec walk (summary : Env.summary) (found : binding list) : binding list =
    let add id binding older =
      if Hashtbl.mem seen (Ident.unique_name id) then found
      else begin
        Hashtbl.add seen (Ident.unique_name id) ();
        walk older (binding :: List.filter (( <> ) binding) found)
      end
    in
    match summary with
    | Env.Env_empty -> found
    | Env.Env_value (older, id, _) -> add id (Value (Ident.name id)) older
    | Env.Env_module (older, id, _, _) -> add id (Module (Ident.name id)) older
    (* The other cases vary with the version, but all start with the older summary. *)
    | _ -> walk (Obj.obj (Obj.field (Obj.repr summary) 0)) found
  in
  walk (Env.summary environment) []

let identifier (words : string list) : Longident.t = Option.get (Longident.unflatten words)

(* Unifying would also succeed for a weak type variable, and would bind it. *)
let is_theorem (environment : Env.t) (value : Types.value_description) : bool =
  match Env.find_type_by_name (identifier [ "Holport_proofs"; "theorem" ]) environment with
  | path, _ -> Ctype.is_equal environment false [ value.Types.val_type ] [ Ctype.newconstr path [] ]
  | exception Not_found -> false

(* The values of a module, in source order, with those of inner modules last. *)
let rec module_values (environment : Env.t) (prefix : string list) : (string list * Types.value_description) list =
  let scope = Longident.unflatten prefix in
  let values = Env.fold_values (fun name _ value found -> (prefix @ [ name ], value) :: found) scope environment [] in
  let inner = Env.fold_modules (fun name _ _ found -> name :: found) scope environment [] in
  let place (name, value) = (value.Types.val_loc.Location.loc_start.Lexing.pos_cnum, name) in
  List.sort (fun a b -> compare (place a) (place b)) values
  @ List.concat_map (fun name -> module_values environment (prefix @ [ name ])) (List.sort compare inner)

let values (environment : Env.t) (binding : binding) : (string list * Types.value_description) list =
  match binding with
  | Value name -> [ ([ name ], snd (Env.find_value_by_name (Longident.Lident name) environment)) ]
  | Module name -> module_values environment [ name ]

let has_any_type (environment : Env.t) (value : Types.value_description) : bool =
  List.exists (fun variable -> Ctype.is_equal environment false [ value.Types.val_type ] [ variable ]) (Ctype.free_variables value.Types.val_type)

(* The qualified names of the values that pass the test. *)
let such_that (test : Env.t -> Types.value_description -> bool) (environment : Env.t) (binding : binding) : string list list =
  match binding with
  (* HOL Light binds every bare expression to the first, and its search uses the second. *)
  | Value ("it" | "buf__") -> []
  | _ -> List.filter_map (fun (name, value) -> if test environment value then Some name else None) (values environment binding)

let theorems : Env.t -> binding -> string list list = such_that is_theorem
