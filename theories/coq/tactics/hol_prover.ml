(* Runs holport on a goal, and hands the term that comes back to Coq. Nothing here is trusted. *)

open Proofview.Notations

let fail tactic message = Tacticals.tclZEROMSG Pp.(str (if tactic = "smt" then "hol_smt: " else "hol_itauto: ") ++ message)

let rec read_all buffer bytes descriptor =
  Control.check_for_interrupt ();
  match if Unix.select [ descriptor ] [] [] 0.1 = ([], [], []) then -1 else Unix.read descriptor bytes 0 (Bytes.length bytes) with
  | 0 -> Buffer.contents buffer
  | count ->
      Buffer.add_subbytes buffer bytes 0 (max 0 count);
      read_all buffer bytes descriptor
  | exception Unix.Unix_error (Unix.EINTR, _, _) -> read_all buffer bytes descriptor

(* The reply's first line, and the rest. However this ends, the process is gone. *)
let exchange tactic request =
  let input, to_child = Unix.pipe ~cloexec:true () and from_child, output = Unix.pipe ~cloexec:true () in
  let started =
    try Some (Unix.create_process "holport" [| "holport"; "goal"; "2"; "coq"; tactic |] input output output)
    with Unix.Unix_error _ -> None
  in
  let on_broken_pipe = Sys.signal Sys.sigpipe Sys.Signal_ignore in
  let finally () =
    List.iter Unix.close [ to_child; from_child ];
    Sys.set_signal Sys.sigpipe on_broken_pipe;
    Option.iter (fun child -> try Unix.kill child Sys.sigkill; ignore (Unix.waitpid [] child) with Unix.Unix_error _ -> ()) started
  in
  List.iter Unix.close [ input; output ];
  let talk () =
    (try ignore (Unix.write_substring to_child request 0 (String.length request)) with Unix.Unix_error _ -> ());
    read_all (Buffer.create 999) (Bytes.create 65536) from_child
  in
  let reply = Fun.protect ~finally talk in
  match (started, String.index_opt reply '\n') with
  | None, _ -> ("error", "`holport` is not on the path; install it with `cargo install`")
  | _, Some at when List.mem (String.sub reply 0 at) [ "proof"; "open"; "error" ] ->
      (String.sub reply 0 at, String.sub reply (at + 1) (String.length reply - at - 1))
  | _ -> ("error", "`holport` gave no answer. " ^ reply)

(* Equality is at the types of one universe, which the goal's own types must fit into. *)
let outer goal number =
  let term = Hashtbl.find goal.Hol_goal.terms number in
  let ty = Hol_goal.type_of goal goal.env term in
  if Constr.isSort ty && not (Constr.is_Prop ty) then
    ignore (Hol_goal.checked_type goal (Constr.mkApp (Hol_data.global "HolTactics.Private_logic.refl", [| term |])));
  term

(* A larger proof is left for [Qed] to check, unless it may need universes to fit, since Coq would take twice as long. *)
let most_bytes_to_check = 4096

let close tactic goal conclusion data =
  let check () =
    let dictionary, _, cursor = Hol_data.of_string ~outer:(outer goal) data in
    let proof = EConstr.of_constr (snd (Hol_data.read_lemma dictionary cursor)) in
    if goal.Hol_goal.has_types_as_terms || String.length data <= most_bytes_to_check then
      goal.sigma <- Typing.check goal.env goal.sigma proof conclusion;
    proof
  in
  match check () with
  | proof -> Proofview.Unsafe.tclEVARS goal.sigma <*> Tactics.exact_no_check proof
  | exception refusal when CErrors.noncritical refusal ->
      fail tactic Pp.(str "Coq does not accept the proof that was found. " ++ CErrors.print_no_report refusal)

let negation term = Constr.mkApp (Hol_data.global "Init.Logic.not", [| term |])

let formula goal word =
  let atom text = Hashtbl.find goal.Hol_goal.terms (int_of_string text) in
  if word = "False" then Hol_data.global "Init.Logic.False"
  else if word.[0] = '~' then negation (atom (String.sub word 1 (String.length word - 1)))
  else atom word

(* Has the tactic prove the conclusion from these hypotheses alone. If it can, that is a new fact, which keeps only the
   hypotheses that were used. *)
let learn goal context tactic hypotheses conclusion =
  let declare place hypothesis =
    (Context.annotR (Names.Id.of_string ("holport_hypothesis_" ^ string_of_int place)), hypothesis)
  in
  let declared = List.mapi declare hypotheses in
  let push env (id, ty) = Environ.push_named (Context.Named.Declaration.LocalAssum (id, ty)) env in
  let sigma, hole = Evarutil.new_evar (List.fold_left push goal.Hol_goal.env declared) goal.sigma (EConstr.of_constr conclusion) in
  let discharge (id, ty) (proof, statement) =
    let closed = Vars.subst_var id.Context.binder_name proof and binder = Context.map_annot Names.Name.mk_name id in
    if Vars.noccurn 1 closed then (proof, statement) else (Constr.mkLambda (binder, ty, closed), Constr.mkProd (binder, ty, statement))
  in
  let attempt outer =
    Proofview.Unsafe.tclEVARS sigma
    <*> Proofview.Unsafe.tclSETGOALS [ Proofview.with_empty_state (fst (EConstr.destEvar sigma hole)) ]
    <*> Tacticals.tclMAP (fun id -> Tacticals.tclTRY (Tactics.clear [ id ])) context
    <*> Tacticals.tclCOMPLETE tactic <*> Proofview.Unsafe.tclSETGOALS outer <*> Proofview.tclEVARMAP
    >>= fun sigma ->
    goal.sigma <- sigma;
    let proof, statement = List.fold_right discharge declared (Hol_goal.plain goal hole, conclusion) in
    Hol_facts.fact goal ~with_variables:false proof statement;
    Proofview.tclUNIT true
  in
  Proofview.tclORELSE (Proofview.tclONCE (Proofview.Unsafe.tclGETGOALS >>= attempt)) (fun _ -> Proofview.tclUNIT false)

let most_shown = 12

let counterexample goal lines =
  let show number = Printer.pr_constr_env goal.Hol_goal.env goal.sigma (formula goal number) in
  let listed heading items =
    let shown = List.filteri (fun place _ -> place < most_shown) items and others = List.length items - most_shown in
    let shown = if others > 0 then shown @ [ Pp.(str "and " ++ int others ++ str " more") ] else shown in
    if items = [] then Pp.mt () else Pp.(fnl () ++ str heading ++ prlist (fun item -> fnl () ++ str "  " ++ item) shown)
  in
  let value = function "value" :: number :: value -> Some Pp.(show number ++ str " := " ++ str (String.concat " " value)) | _ -> None in
  let unknown = function [ "unknown"; number ] when not (Constr.isVar (formula goal number)) -> Some (show number) | _ -> None in
  let verdict =
    match List.find_map (function "limit" :: words -> Some (String.concat " " words) | _ -> None) lines with
    | Some limit -> "it gave up at a limit, so the goal may yet follow: " ^ limit ^ "."
    | None -> "the goal does not follow, as far as this tactic sees."
  in
  Pp.(str verdict ++ listed "A counterexample:" (List.filter_map value lines)
      ++ listed "Left uninterpreted:" (List.filter_map unknown lines))

let prove tactic known rules settle theory =
  Proofview.Goal.enter @@ fun current ->
  let env, sigma = (Proofview.Goal.env current, Proofview.Goal.sigma current) in
  let plain = EConstr.to_constr ~abort_on_undefined_evars:false sigma in
  let goal = Hol_goal.create env sigma ~has_rules:(tactic = "smt") (List.map (fun (term, name) -> (plain term, name)) known) in
  let statement proof = Hol_goal.plain goal (Reductionops.nf_beta env sigma (Retyping.get_type_of env sigma proof)) in
  let is_proof id = Hol_goal.is_proposition goal env (statement (EConstr.mkVar id)) in
  let context = List.filter is_proof (List.map Context.Named.Declaration.get_id (Environ.named_context env)) in
  let add proof = Hol_facts.fact goal ~with_variables:(tactic = "smt") (plain proof) (statement proof) in
  let hypotheses = List.rev_map EConstr.mkVar context in
  List.iter add hypotheses;
  Hol_goal.line goal [ "goal"; string_of_int (Hol_goal.node goal env (plain (Proofview.Goal.concl current))) ];
  if tactic = "smt" then (
    let specialised = Hol_facts.specialised goal in
    let at_types proof = List.map EConstr.of_constr (specialised (plain proof, statement proof)) in
    List.iter add (List.concat_map at_types hypotheses @ rules);
    Hol_facts.add_pending_rules goal);
  let asked = Hashtbl.create 99 in
  let answer = function
    | [ "decide"; atom ] ->
        let atom = formula goal atom in
        learn goal [] settle [] (Constr.mkApp (Hol_data.global "Init.Logic.or", [| atom; negation atom |]))
    | "ask" :: conclusion :: hypotheses -> learn goal context theory (List.map (formula goal) hypotheses) (formula goal conclusion)
    | [ "value"; atom; value ] when tactic <> "smt" && not (Constr.isVar (formula goal atom)) ->
        let attempt claim known = if value = known then Proofview.tclUNIT false else learn goal [] settle [] (formula goal claim) in
        attempt atom "True" >>= fun holds -> if holds then Proofview.tclUNIT true else attempt ("~" ^ atom) "False"
    | _ -> Proofview.tclUNIT false
  in
  (* Deciding is cheap, so all of that is done at once. The user's tactic is asked only until something is learned. *)
  let rec consult has_learned = function
    | line :: lines when not (has_learned && List.hd line <> "decide") ->
        if Hashtbl.mem asked (String.concat " " line) then consult has_learned lines
        else (
          Hashtbl.add asked (String.concat " " line) ();
          answer line >>= fun is_new -> consult (has_learned || is_new) lines)
    | _ -> Proofview.tclUNIT has_learned
  in
  let rec attempt () =
    match exchange tactic (Buffer.contents goal.text ^ "end\n") with
    | "proof", data -> close tactic goal (Proofview.Goal.concl current) data
    | "open", text ->
        let lines = List.map (String.split_on_char ' ') (String.split_on_char '\n' text) in
        consult false lines >>= fun has_learned -> if has_learned then attempt () else fail tactic (counterexample goal lines)
    | _, message -> fail tactic (Pp.str message)
  in
  attempt ()
