(* Hands each lemma of a file of data to Coq's kernel, which checks it as it checks any other at [Qed]. *)

let explained subject path action =
  let fail reason = CErrors.user_err Pp.(str subject ++ str " in " ++ str path ++ str ": " ++ reason) in
  try action () with
  | Hol_data.Damaged reason | Invalid_argument reason | Sys_error reason ->
      fail (Pp.str ("the data is damaged: " ^ reason))
  | Stack_overflow -> fail (Pp.str "Coq's stack is too small; raise it with `ulimit -s`")
  | refusal when CErrors.noncritical refusal -> fail Pp.(str "Coq refuses it." ++ fnl () ++ CErrors.print refusal)

let rec leading_lets count statement =
  match Constr.kind statement with
  | Constr.LetIn (_, _, _, body) -> leading_lets (count + 1) body
  | Constr.Prod (_, _, body) -> leading_lets count body
  | _ -> count

(* To find the scopes of a constant's arguments, Coq unfolds these one by one, in quadratic time. It stops at [id]. *)
let shielded statement =
  if leading_lets 0 statement < 8 then statement
  else Constr.mkApp (Hol_data.global "Datatypes.id", [| Constr.mkProp; statement |])

let declare name (statement, proof) =
  let entry = Declare.definition_entry ~opaque:true ~types:(shielded statement) proof in
  let name = Names.Id.of_string name and kind = Decls.(IsProof Lemma) in
  ignore (Declare.declare_constant ~local:Locality.ImportNeedQualified ~name ~kind (Declare.DefinitionEntry entry))

let load label path =
  let dictionary, lemmas, cursor = explained label path (fun () -> Hol_data.open_file path) in
  let add { Hol_data.name; serves } =
    explained (Printf.sprintf "lemma %s (for %s)" name serves) path (fun () ->
        declare name (Hol_data.read_lemma dictionary cursor))
  in
  Array.iter add lemmas;
  explained label path (fun () ->
      if cursor.at < cursor.stop then raise (Hol_data.Damaged "there is more after the last lemma"))
