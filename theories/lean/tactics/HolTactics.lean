module

public meta import Lean.Elab.Tactic.BuiltinTactic
public meta import Lean.Meta.Eqns
public meta import HolTactics.Goal
public meta import HolTactics.Load
public import HolTactics.Lemmas
public import HolTactics.Rules

/-! `hol_smt` and `hol_itauto`. They run `holport`, and Lean's kernel checks the term that it gives back. -/

public meta section

namespace HolTactics

open Lean Meta Elab Tactic Goal

/-- The reply's first line, and the rest. However this ends, the process is gone. -/
private def exchange (tactic request : String) : MetaM (String × ByteArray) := do
  let missing : MessageData := "`holport` is not on the path; install it with `cargo install`"
  let arguments : IO.Process.SpawnArgs :=
    { cmd := "holport", args := #["goal", "2", "lean", tactic], stdin := .piped, stdout := .piped, stderr := .null }
  let .ok child ← (IO.Process.spawn arguments).toBaseIO | throwError missing
  try
    let reading ← IO.asTask (prio := .dedicated) do
      (do child.stdin.putStr request; child.stdin.flush : IO Unit).toBaseIO *> child.stdout.readBinToEnd
    while !(← IO.hasFinished reading) do
      Core.checkInterrupted
      IO.sleep 1
    let reply ← IO.ofExcept reading.get
    let some length := reply.findIdx? (· == 10) | throwError missing
    return (String.fromUTF8! (reply.extract 0 length), reply.extract (length + 1) reply.size)
  finally
    discard child.kill.toBaseIO
    discard child.wait.toBaseIO

/-- The data has no universes. Those of an equation are the ones of its type. -/
private def withUniverses (proof : Expr) : MetaM Expr :=
  Core.transform proof (post := fun term => do
    match term.getAppFn with
    | .const name levels@(_ :: _) =>
      let count := levels.length
      if term.getAppNumArgs < count || !(name == ``Eq || name.getPrefix == `HolTactics.Private) then return .done term
      return .done (mkAppN (.const name (← (term.getAppArgs.toList.take count).mapM getLevel)) term.getAppArgs)
    | _ => return .done term)

private def close (goal : MVarId) (data : ByteArray) : Writer Unit := do
  let state ← get
  let proof ← ofExcept (Load.firstProof (← getEnv) state.terms data)
  let isLarge (term : Expr) : MetaM Bool := do
    if term.hasAnyFVar state.opened.contains then return false
    isType term <&&> do return (← getLevel term).normalize != Level.one
  let proof ← if ← (state.untyped.keys.anyM isLarge : MetaM _) then withUniverses proof else pure proof
  -- As a lemma of its own it is checked at once, and only once.
  let statement ← goal.getType
  try goal.assign (← withOptions (Elab.async.set · false) (mkAuxTheorem statement proof (zetaDelta := true) (cache := false)))
  catch refusal => throwError "Lean does not accept the proof that was found.\n{refusal.toMessageData}"

private def formula (word : String) : Writer Expr := do
  let atom := (← get).terms[((word.replace "~" "").toNat?).getD 0]!
  return if word == "False" then mkConst ``False else if word.startsWith "~" then mkNot atom else atom

/-- Has the tactic prove the conclusion from these hypotheses alone, and keeps only the hypotheses that were used. -/
private def ask (theory : Syntax) (context : Array FVarId) (hypotheses : List Expr) (conclusion : Expr) :
    TacticM (Option Expr) :=
  withLocalDeclsDND (hypotheses.toArray.map (`h, ·)) fun assumed => do
    let (saved, hole) := (← saveState, ← mkFreshExprSyntheticOpaqueMVar conclusion)
    try
      let [] ← Tactic.run (← hole.mvarId!.tryClearMany context) (Term.withoutErrToSorry (withoutRecover (evalTactic theory))) | failure
      mkLambdaFVars assumed (← mkExpectedTypeHint (← instantiateMVars hole) conclusion) (usedOnly := true)
    catch _ => saved.restore *> pure none

/-- What each local definition stands for. -/
private def definitions : MetaM (Array Expr) := do
  (← getLCtx).foldlM (init := #[]) fun found declaration => do
    let some value := declaration.value? | return found
    if declaration.isImplementationDetail then return found
    return found.push (← mkExpectedTypeHint (← mkEqRefl declaration.toExpr) (← mkEq declaration.toExpr value))

private def mostShown := 12

private def listed (heading : String) (items : Array MessageData) : MessageData :=
  let others := if items.size > mostShown then #[m!"and {items.size - mostShown} more"] else #[]
  if items.isEmpty then "" else (items.take mostShown ++ others).foldl (m!"{·}\n  {·}") m!"\n{heading}"

private def prove (tactic : String) (facts : Array Expr) (theory : Syntax) : TacticM Unit := focus do
  let (_, goal) ← (← getMainGoal).intros
  let goal ← goal.withContext do if ← isProp (← goal.getType) then pure goal else goal.exfalso
  goal.withContext <| withTheReader Core.Context ({ · with maxRecDepth := 100000 }) do
    let context ← getPropHyps
    let defined ← definitions
    let describe : Writer Unit := do
      start
      context.forM fun hypothesis => fact (mkFVar hypothesis) (tactic == "smt")
      line ["goal", toString (← node (← instantiateMVars (← goal.getType)))]
      if tactic == "smt" then
        let types ← typeArguments
        let special ← (context.toList.map mkFVar ++ facts.toList).flatMapM (specialised types ·)
        (special.filter (fun proof => !(context.map mkFVar).contains proof) ++ defined.toList ++ Rules.all.map mkConst).forM (fact · true)
        explainAll
    let mut (_, state) ← describe.run { hasRules := tactic == "smt" }
    let mut asked : Std.HashSet String := {}
    repeat
      let (kind, data) ← exchange tactic (state.text ++ "end\n")
      if kind == "proof" then
        (close goal data).run' state
        return ← setGoals []
      if kind != "open" then throwError String.fromUTF8! data
      let (before, formula) := (state.terms.size, fun word => (formula word).run' state)
      let mut (values, unknown, verdict) := (#[], #[], "the goal does not follow, as far as this tactic sees.")
      for text in (String.fromUTF8! data).splitOn "\n" do
        let mut learned := none
        match text.splitOn " ", asked.contains text with
        | "value" :: number :: value, _ => values := values.push m!"{← formula number} := {" ".intercalate value}"
        | ["unknown", number], _ => unknown := unknown.push (← formula number)
        | "limit" :: limit, _ => verdict := s!"it gave up at a limit, so the goal may yet follow: {" ".intercalate limit}."
        | ["decide", atom], false =>
          asked := asked.insert text
          learned ← observing? (mkAppOptM ``Decidable.em #[← formula atom, none] : MetaM _)
        -- Deciding is cheap, so all of that is done at once. The user's tactic is asked only until something is learned.
        | "ask" :: conclusion :: hypotheses, false =>
          if state.terms.size == before then
            asked := asked.insert text
            learned ← ask theory context (← hypotheses.mapM (formula ·)) (← formula conclusion)
        | _, _ => pure ()
        if let some proof := learned then state := (← (fact proof).run state).2
      if state.terms.size == before then
        let shown := (unknown.filter (!·.isFVar)).map toMessageData
        throwError "{verdict}{listed "A counterexample:" values}{listed "Left uninterpreted:" shown}"

/-- The fact that a term stands for. For a definition, those are its equations. -/
private def factsOf (fact : Term) : TacticM (Array Expr) := do
  let term ← instantiateMVars (← Term.withoutErrToSorry (elabTerm fact none (mayPostpone := false)))
  if ← isProof term then return #[(← abstractMVars term (levels := false)).expr]
  let some equations ← (term.getAppFn.constName?.mapM getEqnsFor? : MetaM _) <&> Option.join
    | throwErrorAt fact "{term} is neither a proof nor a definition"
  equations.mapM (mkConstWithFreshMVarLevels ·)

/-- Closes a goal from the hypotheses and these facts, by the connectives, equality and linear arithmetic. -/
syntax "hol_smt" (" [" term,* "]")? : tactic

elab_rules : tactic
  | `(tactic| hol_smt $[[$facts,*]]?) => withMainContext do
    prove "smt" (← (facts.map (·.getElems) |>.getD #[]).flatMapM factsOf) .missing

/-- Closes a goal of intuitionistic propositional logic, with no axiom. The tactic is asked about the atoms. -/
syntax "hol_itauto" (ppSpace colGt tactic)? : tactic

elab_rules : tactic
  | `(tactic| hol_itauto) => do prove "itauto" #[] (← `(tactic| rfl))
  | `(tactic| hol_itauto $theory:tactic) => do prove "itauto-modulo" #[] (← `(tactic| first | rfl | $theory:tactic))

end HolTactics
