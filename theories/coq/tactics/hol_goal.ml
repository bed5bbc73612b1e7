(* Writes a goal as the graph of terms that holport reads. It gives no term a meaning: it only names a few. *)

module Terms = Hashtbl.Make (Constr)

type t = {
  env : Environ.env;
  mutable sigma : Evd.evar_map;
  names : string Terms.t;
  (* Whether the prover instantiates quantified facts. *)
  has_rules : bool;
  text : Buffer.t;
  (* The term of each number, and the number of each term that is not looked into. *)
  terms : (int, Constr.t) Hashtbl.t;
  leaves : int Terms.t;
  types : int Terms.t;
  (* The variables of quantified facts. *)
  mutable opened : Names.Id.Set.t;
  (* The proofs of rules that the terms so far call for, and the terms that have had theirs. *)
  mutable pending : Constr.t list;
  explained : unit Terms.t;
  (* What stands for every [Type] that is the type of a term, if there is such a term. *)
  mutable universe : Constr.t option;
  mutable has_types_as_terms : bool;
}

let create env sigma ~has_rules known =
  let names = Terms.of_seq (List.to_seq known) and opened = Names.Id.Set.empty in
  let terms, leaves, types = (Hashtbl.create 99, Terms.create 99, Terms.create 99) in
  { env; sigma; names; has_rules; text = Buffer.create 999; terms; leaves; types; opened; pending = []; explained = Terms.create 9;
    universe = None; has_types_as_terms = false }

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

let universe goal =
  match goal.universe with
  | Some sort -> sort
  | None ->
      let sigma, sort = Evarutil.new_Type goal.sigma in
      goal.sigma <- sigma;
      goal.universe <- Some (plain goal sort);
      plain goal sort

(* Types that Coq takes for the same get the same number. So do all universes: the proof is checked to make them fit. *)
let number_of_type goal env ty =
  let rec normal ty =
    match Constr.kind (reduced goal env ty) with
    | Constr.App (head, arguments) ->
        let is_type argument = Constr.isSort (type_of goal env argument) in
        Constr.mkApp (head, Array.map (fun argument -> if is_type argument then normal argument else argument) arguments)
    | other -> Constr.of_kind other
  in
  let number () =
    let ty = normal ty in
    let is_large = Constr.isSort ty && not (Constr.is_Prop ty) in
    goal.has_types_as_terms <- goal.has_types_as_terms || is_large;
    untyped goal (if is_large && not (Constr.is_Set ty) then universe goal else ty)
  in
  string_of_int (remembered goal.types ty number)

let type_number goal env term = number_of_type goal env (type_of goal env term)

(* How many of the arguments belong to the function: all up to the last that a later type depends on. *)
let fixed_count goal env head arguments =
  let step (ty, place, count) argument =
    match Constr.kind (if Constr.isProd ty then ty else reduced goal env ty) with
    | Constr.Prod (_, _, rest) -> (Vars.subst1 argument rest, place + 1, if Vars.noccurn 1 rest then count else place + 1)
    | _ -> (ty, place + 1, place + 1)
  in
  let _, _, count = Array.fold_left step (type_of goal env head, 0, 0) arguments in
  count

let rule name arguments = Constr.mkApp (Hol_data.global ("HolTactics.Private_rules." ^ name), arguments)

let explain goal term rules =
  if not (Terms.mem goal.explained term) then (
    Terms.add goal.explained term ();
    goal.pending <- rules () @ goal.pending)

let lambda ty body = Constr.mkLambda (Context.anonR, ty, body)

(* The variables of quantified facts in the term, in the order in which they occur. *)
let open_variables goal term =
  let rec gather found term =
    match Constr.kind term with
    | Constr.Var id when Names.Id.Set.mem id goal.opened && not (List.mem id found) -> id :: found
    | _ -> Constr.fold gather found term
  in
  List.rev (gather [] term)

let abstracted env variables body =
  List.fold_right (fun id body -> lambda (Environ.named_type id env) (Vars.subst_var id body)) variables body

(* An [if] on [bool] or [sumbool] as a closed function and its arguments. A rule says what that function is. *)
let conditional goal env term =
  match Constr.kind term with
  | Constr.Case (_, _, _, _, _, condition, [| (yes_binders, yes); (no_binders, no) |]) ->
      let outside binders branch = Vars.lift (-Array.length binders) branch in
      let is_plain binders branch = Vars.noccur_between 1 (Array.length binders) branch in
      let is name head = Constr.equal head (Hol_data.global name) in
      if not (is_plain yes_binders yes && is_plain no_binders no) then None
      else
        let yes, no, ty = (outside yes_binders yes, outside no_binders no, type_of goal env term) in
        let with_branches body = lambda ty (lambda ty (Constr.mkApp (body, [| Constr.mkRel 2; Constr.mkRel 1 |]))) in
        let closed, arguments, proof =
          match Constr.kind (reduced goal env (type_of goal env condition)) with
          | Constr.App (head, [| p; q |]) when is "Init.Specif.sumbool" head ->
              let variables = open_variables goal condition in
              ( abstracted env variables, List.map Constr.mkVar variables,
                Some (with_branches (rule "if_sumbool" [| ty; p; q; condition |])) )
          | Constr.Ind _ as bool when is "Init.Datatypes.bool" (Constr.of_kind bool) ->
              (lambda (Constr.of_kind bool), [ condition ], Some (with_branches (rule "if_bool" [| ty; Constr.mkRel 3 |])))
          | _ -> (Fun.id, [], None)
        in
        let is_uniform branch = Reductionops.is_conv env goal.sigma (EConstr.of_constr ty) (EConstr.of_constr (type_of goal env branch)) in
        let usable proof = if is_open goal ty || not (is_uniform yes && is_uniform no) then None else Some (closed proof) in
        Option.map (fun proof -> (proof, arguments @ [ yes; no ])) (Option.bind proof usable)
  | _ -> None

(* The pattern of a rule, as a function of the rule's variables. *)
let rec pattern statement =
  match Constr.kind statement with
  | Constr.Prod (_, ty, rest) -> lambda ty (pattern rest)
  | _ -> (snd (Constr.destApp statement)).(1)

(* A rule about an [if] between propositions, with [<->] for [=]. *)
let rec with_equivalences proof statement =
  match Constr.kind statement with
  | Constr.Prod (_, ty, rest) -> lambda ty (with_equivalences (Constr.mkApp (Vars.lift 1 proof, [| Constr.mkRel 1 |])) rest)
  | _ ->
      let operand place term = (snd (Constr.destApp term)).(place) in
      let case place = operand place (operand 2 statement) in
      let condition place = operand 0 (case place) and branch place = operand 2 (operand 1 (case place)) in
      rule "Prop_cases" [| condition 0; condition 1; operand 1 statement; branch 0; branch 1; proof |]

(* For a function that is a side of an equation: the rules that tie each of its applications to it. *)
let rec application_rules goal env term =
  match Constr.kind (reduced goal env (type_of goal env term)) with
  | Constr.Prod (_, domain, range) when Vars.noccurn 1 range ->
      let id = Names.Id.of_string ("holport_argument_" ^ string_of_int (List.length (Environ.named_context env))) in
      let inner = Environ.push_named (Context.Named.Declaration.LocalAssum (Context.annotR id, domain)) env in
      rule "applied" [| domain; Vars.lift (-1) range; term |]
      :: List.map (abstracted inner [ id ]) (application_rules goal inner (Constr.mkApp (term, [| Constr.mkVar id |])))
  | _ -> []

let rec node goal env term =
  let opaque () = remembered goal.leaves term (fun () -> leaf goal term (type_number goal env term)) in
  let number part = string_of_int (node goal env part) in
  let applied head arguments =
    let head = untyped goal head in
    let arguments = List.map number arguments in
    add goal term ("apply" :: type_number goal env term :: string_of_int head :: arguments)
  in
  match Constr.kind term with
  | Constr.Cast (inner, _, _) -> node goal env inner
  | Constr.LetIn (_, value, _, body) -> node goal env (Vars.subst1 value body)
  | Constr.Prod (_, premise, rest) when Vars.noccurn 1 rest && is_proposition goal env premise ->
      let rest = Vars.lift (-1) rest in
      if Constr.isProd rest || is_proposition goal env rest then add goal term [ "implies"; number premise; number rest ]
      else opaque ()
  | Constr.App (head, [| ty; left; right |]) when name goal head = "equal" ->
      let is_of_type side = type_number goal env side = number_of_type goal env ty in
      let tie side = if not (is_open goal side) then explain goal side (fun () -> application_rules goal env side) in
      if not (is_of_type left && is_of_type right) then opaque ()
      else (
        if goal.has_rules && Constr.isProd (reduced goal env ty) then List.iter tie [ left; right ];
        applied (Constr.mkApp (head, [| ty |])) [ left; right ])
  | Constr.App (head, arguments) ->
      let fixed = fixed_count goal env head arguments and count = Array.length arguments in
      if fixed = count then opaque ()
      else applied (Constr.mkApp (head, Array.sub arguments 0 fixed)) (Array.to_list (Array.sub arguments fixed (count - fixed)))
  | _ -> (
      match if goal.has_rules then conditional goal env term else None with
      | None -> opaque ()
      | Some (proof, arguments) ->
          let statement = checked_type goal proof in
          let is_about_propositions = is_proposition goal env term in
          explain goal (pattern statement) (fun () -> [ (if is_about_propositions then with_equivalences proof statement else proof) ]);
          applied (pattern statement) arguments)
