(* The module Hol_lib, which HOL Light has when its core is compiled. The
   compiled one would bring a second kernel, whose proofs are not recorded. *)

let located (item : 'a) : 'a Location.loc = Location.mknoloc item
let identifier (name : string) : Longident.t Location.loc = located (Longident.Lident name)

let value (name : string) : Parsetree.structure_item =
  let open Ast_helper in
  Str.value Asttypes.Nonrecursive [ Vb.mk (Pat.var (located name)) (Exp.ident (identifier name)) ]

let module_named (name : string) (body : Parsetree.module_expr) : Parsetree.structure_item =
  Ast_helper.Str.module_ (Ast_helper.Mb.mk (located (Some name)) body)

let abbreviation (name : string) (arity : int) : Parsetree.structure_item =
  let open Ast_helper in
  let variables = List.init arity (fun place -> Typ.var ("a" ^ string_of_int place)) in
  let params = List.map (fun variable -> (variable, (Asttypes.NoVariance, Asttypes.NoInjectivity))) variables in
  Str.type_ Asttypes.Nonrecursive [ Type.mk ~params ~manifest:(Typ.constr (identifier name) variables) (located name) ]

(* Whether a phrase has bound it, and not a compiled module or OCaml itself. *)
let is_from_phrase (path : Path.t) : bool =
  match path with Path.Pident id -> not (Ident.global id || Ident.is_predef id) | _ -> false

let is_mentioned_in (file : string) : bool =
  Sys.file_exists file
  &&
  let text = Holport_wrapping.read_text file in
  let blanked = String.map (function '\n' | '\r' | '\t' | ';' | '.' | '(' -> ' ' | other -> other) text in
  List.mem "Hol_lib" (String.split_on_char ' ' blanked)

(* Defines Hol_lib as all that phrases have bound so far. HOL Light's search cannot
   parse a qualified name that starts with an underscore. *)
let definition () : Parsetree.toplevel_phrase =
  let environment = !Toploop.toplevel_env in
  let add make name path description items =
    if is_from_phrase path && name <> "it" && name.[0] <> '_' then make name description :: items else items
  in
  let alias name _ = module_named name (Ast_helper.Mod.ident (identifier name)) in
  let items =
    Env.fold_values (add (fun name _ -> value name)) None environment []
    |> Env.fold_modules (add alias) None environment
    |> Env.fold_types (add (fun name declaration -> abbreviation name declaration.Types.type_arity)) None environment
  in
  Parsetree.Ptop_def [ module_named "Hol_lib" (Ast_helper.Mod.structure (List.rev items)) ]
