(* Writes a goal as the graph of terms that holport reads. It gives no term a meaning: it only names a few. *)

module Terms = Hashtbl.Make (Constr)

type t = {
  env : Environ.env;
  mutable sigma : Evd.evar_map;
  names : string Terms.t;
  text : Buffer.t;
  (* The term of each number, and the number of each term that is not looked into. *)
  terms : (int, Constr.t) Hashtbl.t;
  leaves : int Terms.t;
  types : int Terms.t;
  (* The variables of quantified facts. *)
  mutable opened : Names.Id.Set.t;
  mutable pending : Constr.t list;
}

let create env sigma known =
  let names = Terms.of_seq (List.to_seq known) and opened = Names.Id.Set.empty in
  let terms, leaves, types = (Hashtbl.create 99, Terms.create 99, Terms.create 99) in
  { env; sigma; names; text = Buffer.create 999; terms; leaves; types; opened; pending = [] }

let plain goal term = EConstr.to_constr ~abort_on_undefined_evars:false goal.sigma term
let type_of goal env term = plain goal (Retyping.get_type_of env goal.sigma (EConstr.of_constr term))
let reduced goal env term = plain goal (Reductionops.whd_all env goal.sigma (EConstr.of_constr term))
let is_proposition goal env term = Constr.is_Prop (reduced goal env (type_of goal env term))

(* Also makes the universes in the term fit. *)
let checked_type goal term =
  let sigma, ty = Typing.type_of goal.env goal.sigma (EConstr.of_constr term) in
  goal.sigma <- sigma;
  plain goal (Reductionops.nf_beta goal.env sigma ty)

let line goal words = Buffer.add_string goal.text (String.concat " " words ^ "\n")

let add goal term words =
  let number = Hashtbl.length goal.terms in
  Hashtbl.add goal.terms number term;
  line goal words;
  number

let rec is_open goal term =
  match Constr.kind term with
  | Constr.Var id -> Names.Id.Set.mem id goal.opened
  | _ -> Constr.fold (fun found part -> found || is_open goal part) false term

let remembered table term make =
  match Terms.find_opt table term with
  | Some number -> number
  | None ->
      let number = make () in
      Terms.add table term number;
      number

let name goal term =
  let head = match Constr.kind term with Constr.App (head, _) -> head | _ -> term in
  if Constr.is_Prop term then "Prop" else Option.default "" (Terms.find_opt goal.names head)

let leaf goal term ty = add goal term (if is_open goal term then [ "hidden" ] else [ "leaf"; ty; name goal term ])

(* A function and a type get no type of their own. *)
let untyped goal term = remembered goal.types term (fun () -> leaf goal term "-")

(* Types that Coq takes for the same get the same number. *)
let type_number goal env term =
  let ty = type_of goal env term in
  let rec normal ty =
    match Constr.kind (reduced goal env ty) with
    | Constr.App (head, arguments) ->
        let is_type argument = Constr.isSort (type_of goal env argument) in
        Constr.mkApp (head, Array.map (fun argument -> if is_type argument then normal argument else argument) arguments)
    | other -> Constr.of_kind other
  in
  string_of_int (remembered goal.types ty (fun () -> untyped goal (normal ty)))

(* How many of the arguments belong to the function: all up to the last that a later type depends on. *)
let fixed_count goal env head arguments =
  let step (ty, place, count) argument =
    match Constr.kind (if Constr.isProd ty then ty else reduced goal env ty) with
    | Constr.Prod (_, _, rest) -> (Vars.subst1 argument rest, place + 1, if Vars.noccurn 1 rest then count else place + 1)
    | _ -> (ty, place + 1, place + 1)
  in
  let _, _, count = Array.fold_left step (type_of goal env head, 0, 0) arguments in
  count

(* An [if] is an unknown, of which a fact says what it is. *)
let explain_case goal env term =
  match Constr.kind term with
  | Constr.Case (_, _, _, _, _, condition, [| ([||], yes); ([||], no) |])
    when Constr.equal (type_of goal env condition) (Hol_data.global "Init.Datatypes.bool") && not (is_open goal term) ->
      let rule = Hol_data.global "HolTactics.Private_rules.if_cases" in
      goal.pending <- Constr.mkApp (rule, [| type_of goal env yes; condition; yes; no |]) :: goal.pending
  | _ -> ()

let rec node goal env term =
  let opaque () =
    remembered goal.leaves term (fun () ->
        explain_case goal env term;
        leaf goal term (type_number goal env term))
  in
  let number part = string_of_int (node goal env part) in
  match Constr.kind term with
  | Constr.Cast (inner, _, _) -> node goal env inner
  | Constr.LetIn (_, value, _, body) -> node goal env (Vars.subst1 value body)
  | Constr.Prod (_, premise, rest) when Vars.noccurn 1 rest && is_proposition goal env premise ->
      let rest = Vars.lift (-1) rest in
      if Constr.isProd rest || is_proposition goal env rest then add goal term [ "implies"; number premise; number rest ]
      else opaque ()
  | Constr.App (head, arguments) ->
      let fixed = fixed_count goal env head arguments and count = Array.length arguments in
      if fixed = count then opaque ()
      else
        let head = untyped goal (Constr.mkApp (head, Array.sub arguments 0 fixed)) in
        let arguments = List.map number (Array.to_list (Array.sub arguments fixed (count - fixed))) in
        add goal term ("apply" :: type_number goal env term :: string_of_int head :: arguments)
  | _ -> opaque ()

(* The numbers of a statement's body, and of the variables that its quantifiers bind. *)
let rec scheme goal env statement =
  match Constr.kind statement with
  | Constr.Prod (binder, ty, body) when not (Vars.noccurn 1 body) ->
      let id = Names.Id.of_string ("holport_variable_" ^ string_of_int (Names.Id.Set.cardinal goal.opened)) in
      let env = Environ.push_named (Context.Named.Declaration.LocalAssum (Context.map_annot (fun _ -> id) binder, ty)) env in
      let variable = Constr.mkVar id in
      goal.opened <- Names.Id.Set.add id goal.opened;
      let number = remembered goal.leaves variable (fun () -> add goal variable [ "variable"; type_number goal env variable ]) in
      let body, others = scheme goal env (Vars.subst1 variable body) in
      (body, number :: others)
  | _ -> (node goal env statement, [])

let fact goal ~with_variables proof statement =
  let proof = string_of_int (add goal proof [ "leaf"; "-" ]) in
  line goal [ "fact"; proof; string_of_int (node goal goal.env statement) ];
  match if with_variables then scheme goal goal.env statement else (0, []) with
  | _, [] -> ()
  | body, variables -> line goal ("fact" :: proof :: List.map string_of_int (body :: variables))

let rec explain_cases goal =
  match goal.pending with
  | [] -> ()
  | proof :: rest ->
      goal.pending <- rest;
      (try fact goal ~with_variables:false proof (checked_type goal proof) with refusal when CErrors.noncritical refusal -> ());
      explain_cases goal

let most_specialisations = 32

(* A fact about all types, at the types that the goal's functions are applied to. *)
let specialised goal =
  let is_type term = Constr.isSort (reduced goal goal.env (type_of goal goal.env term)) in
  let arguments head = match Constr.kind head with Constr.App (_, arguments) -> Array.to_list arguments | _ -> [] in
  let closed = List.filter (fun head -> not (is_open goal head)) (List.of_seq (Terms.to_seq_keys goal.types)) in
  let types = lazy (List.filter is_type (List.sort_uniq Constr.compare (List.concat_map arguments closed))) in
  let rec at_types (proof, statement) =
    match Constr.kind statement with
    | Constr.Prod (_, sort, _) when Constr.isSort sort && not (Constr.is_Prop sort) ->
        let at ty =
          let proof = Constr.mkApp (proof, [| ty |]) in
          try at_types (proof, checked_type goal proof) with refusal when CErrors.noncritical refusal -> []
        in
        List.filteri (fun place _ -> place < most_specialisations) (List.concat_map at (Lazy.force types))
    | _ -> [ (proof, statement) ]
  in
  fun fact -> List.filter (( != ) (fst fact)) (List.map fst (at_types fact))
