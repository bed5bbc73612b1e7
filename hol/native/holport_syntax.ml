(* Reads phrases, and prepares them for the native compiler. It looks at the syntax tree through iterators where the
   tree's own types vary with the version of OCaml. *)

open Parsetree
open Holport_wrapping

(* Every word of every name of a value. *)
let mentions (items : structure) : string list =
  let open Ast_iterator in
  let found = ref [] in
  let expr iterator expression =
    (match expression.pexp_desc with Pexp_ident name -> found := Longident.flatten name.Location.txt @ !found | _ -> ());
    default_iterator.expr iterator expression
  in
  let iterator = { default_iterator with expr } in
  iterator.structure iterator items;
  !found

(* As far as it shows without types. *)
let rec bindings (item : structure_item) : Holport_names.binding list =
  let variable binding = match binding.pvb_pat.ppat_desc with Ppat_var name -> Some (Holport_names.Value name.Location.txt) | _ -> None in
  match item.pstr_desc with
  | Pstr_value (_, values) -> List.filter_map variable values
  | Pstr_module { pmb_name = { Location.txt = Some name; _ }; _ } -> [ Holport_names.Module name ]
  | Pstr_include { pincl_mod = { pmod_desc = Pmod_structure items; _ }; _ } -> List.concat_map bindings items
  | _ -> []

let is_open (item : structure_item) : bool = match item.pstr_desc with Pstr_open _ -> true | _ -> false

let text_of (expression : expression) : string option =
  match expression.pexp_desc with
  | Pexp_constant _ -> ( try Some (Scanf.sscanf (Pprintast.string_of_expression expression) "%S%!" Fun.id) with Scanf.Scan_failure _ | End_of_file -> None)
  | _ -> None

(* The function and its argument, if the phrase is like [needs "file.ml"]. *)
let simple_call (items : structure) : (string * string) option =
  let is_it pattern = match pattern.ppat_desc with Ppat_var name -> name.Location.txt = "it" | _ -> false in
  let of_call expression =
    match expression.pexp_desc with
    | Pexp_apply ({ pexp_desc = Pexp_ident { Location.txt = Longident.Lident name; _ }; _ }, [ (Asttypes.Nolabel, argument) ]) ->
        Option.map (fun text -> (name, text)) (text_of argument)
    | _ -> None
  in
  match List.map (fun item -> item.pstr_desc) items with
  | [ Pstr_eval (expression, _) ] -> of_call expression
  | [ Pstr_value (_, [ binding ]) ] when is_it binding.pvb_pat -> of_call binding.pvb_expr
  | _ -> None

(* The same value, computed by a function of its own. The compiler takes more than linear time in the size of a function. *)
let apart (expression : expression) : expression =
  { (call [ "Stdlib"; "Lazy"; "force_val" ] [ Ast_helper.Exp.lazy_ expression ]) with pexp_loc = expression.pexp_loc }

let longest_list : int = 100

let with_small_functions (items : structure) : structure =
  let open Ast_mapper in
  let length = ref 0 in
  let expr mapper expression =
    match expression.pexp_desc with
    | Pexp_construct ({ Location.txt = Longident.Lident "::"; _ }, Some _) ->
        incr length;
        let is_due = !length mod longest_list = 0 and mapped = default_mapper.expr mapper expression in
        decr length;
        if is_due then apart mapped else mapped
    | _ -> default_mapper.expr mapper expression
  in
  let binding binding = match binding.pvb_expr.pexp_desc with Pexp_apply _ -> { binding with pvb_expr = apart binding.pvb_expr } | _ -> binding in
  let item item =
    match item.pstr_desc with
    | Pstr_value (Asttypes.Nonrecursive, values) -> { item with pstr_desc = Pstr_value (Asttypes.Nonrecursive, List.map binding values) }
    | _ -> item
  in
  let mapper = { default_mapper with expr } in
  List.map item (mapper.structure mapper items)
