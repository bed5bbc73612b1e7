(* Writes the facts of a goal: its hypotheses, the user's lemmas, and the rules. *)

open Hol_goal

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

(* The fact with all its quantifiers before its premises, if some stand after one. *)
let prenexed goal (proof, statement) =
  let rec walk env proof statement variables premises has_moved =
    match Constr.kind statement with
    | Constr.Prod (_, ty, rest) when not (Vars.noccurn 1 rest) || is_proposition goal env ty ->
        let id = Names.Id.of_string ("holport_binder_" ^ string_of_int (List.length variables + List.length premises)) in
        let env = Environ.push_named (Context.Named.Declaration.LocalAssum (Context.annotR id, ty)) env in
        let further = walk env (Constr.mkApp (proof, [| Constr.mkVar id |])) (Vars.subst1 (Constr.mkVar id) rest) in
        if Vars.noccurn 1 rest then further variables (id :: premises) has_moved
        else further (id :: variables) premises (has_moved || premises <> [])
    | _ when has_moved -> Some (abstracted env (List.rev (premises @ variables)) proof)
    | _ -> None
  in
  Option.map (fun proof -> (proof, checked_type goal proof)) (walk goal.env proof statement [] [] false)

let rec fact goal ~with_variables proof statement =
  let number = string_of_int (add goal proof [ "leaf"; "-" ]) in
  line goal [ "fact"; number; string_of_int (node goal goal.env statement) ];
  if with_variables then
    match prenexed goal (proof, statement) with
    | Some (proof, statement) -> fact goal ~with_variables proof statement
    | None -> (
        match scheme goal goal.env statement with
        | _, [] -> ()
        | body, variables -> line goal ("fact" :: number :: List.map string_of_int (body :: variables)))

let rec add_pending_rules goal =
  match goal.pending with
  | [] -> ()
  | proof :: rest ->
      goal.pending <- rest;
      (try fact goal ~with_variables:true proof (checked_type goal proof) with refusal when CErrors.noncritical refusal -> ());
      add_pending_rules goal

(* A term that the user gives as a fact. For a definition, that is the equation that unfolds it. *)
let pose term =
  Proofview.Goal.enter @@ fun current ->
  let env, sigma = (Proofview.Goal.env current, Proofview.Goal.sigma current) in
  let goal = create env sigma ~has_rules:false [] in
  let given = plain goal term in
  let rec unfolding env call value =
    match Constr.kind value with
    | Constr.Lambda (_, ty, body) ->
        let id = Names.Id.of_string ("holport_binder_" ^ string_of_int (List.length (Environ.named_context env))) in
        let env = Environ.push_named (Context.Named.Declaration.LocalAssum (Context.annotR id, ty)) env in
        let proof, statement = unfolding env (Constr.mkApp (call, [| Constr.mkVar id |])) (Vars.subst1 (Constr.mkVar id) body) in
        (abstracted env [ id ] proof, Constr.mkProd (Context.anonR, ty, Vars.subst_var id statement))
    | _ ->
        let logic name arguments = Constr.mkApp (Hol_data.global ("Init.Logic." ^ name), arguments) in
        let ty = type_of goal env call in
        if Constr.is_Prop ty then (logic "iff_refl" [| call |], logic "iff" [| call; value |])
        else (logic "eq_refl" [| ty; call |], logic "eq" [| ty; call; value |])
  in
  let value = match Constr.kind given with Constr.Const constant -> Environ.constant_opt_value_in env constant | _ -> None in
  match value with
  | _ when is_proposition goal env (type_of goal env given) -> Tactics.pose_proof Names.Anonymous term
  | Some value ->
      let proof, statement = unfolding env given value in
      let proof = Constr.mkCast (proof, Constr.DEFAULTcast, statement) in
      ignore (checked_type goal proof);
      Proofview.tclTHEN (Proofview.Unsafe.tclEVARS goal.sigma) (Tactics.pose_proof Names.Anonymous (EConstr.of_constr proof))
  | None ->
      Tacticals.tclZEROMSG Pp.(str "hol_smt: " ++ Printer.pr_econstr_env env sigma term ++ str " is neither a proof nor a definition")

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
