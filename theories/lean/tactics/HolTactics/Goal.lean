module

public meta import Lean.Meta.AppBuilder
public meta import Lean.Meta.FunInfo
public meta import Lean.Util.CollectFVars
public import HolTactics.Rules

/-! Writes a goal as the graph of terms that holport reads. It gives no term a meaning: it only names a few. -/

public meta section

namespace HolTactics.Goal

open Lean Meta

structure State where
  text : String := ""
  /-- The term of each number. -/
  terms : Array Expr := #[]
  numbers : Std.HashMap Expr Nat := {}
  /-- Likewise for functions and types, which get no type of their own. -/
  untyped : Std.HashMap Expr Nat := {}
  /-- Those with instances, which are the same function if these unfold to the same. -/
  overloaded : Array (Expr × Nat) := #[]
  /-- The variables of quantified facts. -/
  opened : FVarIdSet := {}
  /-- Whether the prover instantiates quantified facts. -/
  hasRules : Bool := false
  /-- The proofs of rules that the terms so far call for, and the terms that have had theirs. -/
  pending : List Expr := []
  explained : Std.HashSet Expr := {}
  /-- For each type, a value of it that the goal has. -/
  samples : Std.HashMap Expr Expr := {}

abbrev Writer := StateRefT State MetaM

def line (words : List String) : Writer Unit :=
  modify fun state => { state with text := state.text ++ " ".intercalate words ++ "\n" }

def add (term : Expr) (words : List String) : Writer Nat := do
  line words
  modifyGet fun state => (state.terms.size, { state with terms := state.terms.push term })

def isOpen (term : Expr) : Writer Bool := do
  return term.hasAnyFVar (← get).opened.contains

def constants : List (Name × String) :=
  [(``Not, "not"), (``True, "true"), (``False, "false"), (``And, "and"), (``Or, "or"), (``Iff, "iff"), (``Eq, "equal"),
   (``Rules.when, "when"), (``Rules.apply, "apply"), (``Int, "integers"), (``Bool.true, "yes")]

/-- With the core library's instances, whichever others are in force. -/
def operators : List (Expr × String) :=
  let (int, nat) := (Int.mkType, Nat.mkType)
  let comparison (name instance_ : Name) := mkApp2 (mkConst name [0]) int (mkConst instance_)
  let power := mkApp3 (mkConst ``instHPow [0, 0]) int nat (mkApp2 (mkConst ``instPowNat [0]) int (mkConst ``Int.instNatPow))
  [((mkIntNeg int).appFn!, "neg"), (mkApp2 (mkConst ``Nat.cast [0]) int (mkConst ``instNatCastInt), "natural"),
   ((mkIntAdd int int).appFn!.appFn!, "add"), ((mkIntSub int int).appFn!.appFn!, "sub"),
   ((mkIntMul int int).appFn!.appFn!, "mul"), (mkApp4 (mkConst ``HPow.hPow [0, 0, 0]) int nat int power, "power"),
   (comparison ``LE.le ``Int.instLEInt, "le"), (comparison ``GE.ge ``Int.instLEInt, "ge"),
   (comparison ``LT.lt ``Int.instLTInt, "lt"), (comparison ``GT.gt ``Int.instLTInt, "gt")]

def leaf (term : Expr) (type : String) : Writer Nat := do
  let name := if term.isProp then "Prop" else (term.getAppFn.constName?.bind (List.lookup · constants)).getD ""
  add term (if ← isOpen term then ["hidden"] else ["leaf", type, name])

def untyped (term : Expr) : Writer Nat := do
  if let some known := (← get).untyped[term]? then return known
  let isSame (other : Expr × Nat) : MetaM Bool :=
    pure (other.1.getAppFn == term.getAppFn) <&&> withNewMCtxDepth (withReducibleAndInstances (isDefEq other.1 term))
  let number ← match ← ((← get).overloaded.findM? isSame : MetaM _) with
    | some (_, number) => pure number
    | none => do
      let number ← leaf term "-"
      if term.isApp && !(← isOpen term) then modify fun state => { state with overloaded := state.overloaded.push (term, number) }
      pure number
  modifyGet fun state => (number, { state with untyped := state.untyped.insert term number })

def typeNumber (term : Expr) : Writer String := do
  return toString (← untyped (← whnfR (← instantiateMVars (← inferType term))))

def start : Writer Unit := do
  for (operator, name) in operators do
    let number ← add operator ["leaf", "-", name]
    modify fun state => { state with overloaded := state.overloaded.push (operator, number) }

/-- How many of the arguments belong to the function: all up to the last instance, or the last that a type depends on. -/
def fixedCount (term : Expr) : MetaM Nat := do
  let info ← getFunInfoNArgs term.getAppFn term.getAppNumArgs
  let isFixed place := info.paramInfo[place]?.all fun it => it.hasFwdDeps || it.isInstImplicit || info.resultDeps.contains place
  return (((List.range term.getAppNumArgs).filter isFixed).getLast?.map (· + 1)).getD 0

def explain (term : Expr) (rules : Writer (List Expr)) : Writer Unit := do
  if (← get).explained.contains term then return
  let rules ← rules
  modify fun state => { state with explained := state.explained.insert term, pending := rules ++ state.pending }

/-- The pattern of a rule, as a function of the rule's variables. -/
def pattern (rule : Expr) : MetaM Expr := do
  forallTelescope (← inferType rule) fun variables statement => mkLambdaFVars variables statement.appFn!.appArg!

/-- For an `if` or a `decide`: the closed rule that says what it is, and the values of the rule's variables. -/
def conditional (term : Expr) : Writer (Option (Expr × List Expr)) := do
  let (levels, arguments, opened) := (term.getAppFn.constLevels!, term.getAppArgs, (← get).opened)
  let some (name, fixed) :=
      [(``ite, 5, ``Rules.ite_cases, 3), (``cond, 4, ``Rules.cond_cases, 1), (``decide, 2, ``Rules.decide_cases, 2)].findSome?
        fun (head, arity, rule) => if term.isAppOfArity head arity then some rule else none
    | return none
  let rule := mkAppN (mkConst name levels) (arguments.take fixed)
  let variables := ((collectFVars {} rule).fvarIds.filter opened.contains).map mkFVar
  let rule ← mkLambdaFVars variables rule
  return if ← isOpen rule then none else some (rule, (variables ++ arguments.drop fixed).toList)

/-- For a function that is a side of an equation: the rules that tie each of its applications to it. -/
partial def applicationRules (function : Expr) : MetaM (List Expr) := do
  let type ← whnfR (← inferType function)
  if !type.isArrow then return []
  let further ← withLocalDeclD `x type.bindingDomain! fun x => do
    (← applicationRules (function.app x)).mapM (mkLambdaFVars #[x] ·)
  return (← mkAppM ``Rules.applied #[function]) :: further

/-- For a term such as `a[i]`, whose last argument is a proof: an equation with a total function of the arguments that
the proof is about. Congruence does not reach those otherwise. -/
def totality (term : Expr) : Writer (List Expr) := do
  let (info, type) := (← getFunInfoNArgs term.getAppFn term.getAppNumArgs, ← inferType term)
  let last := term.getAppNumArgs - 1
  let isFixed place := info.paramInfo[place]?.all fun it =>
    it.isInstImplicit || info.resultDeps.contains place || (info.paramInfo.take last).any (·.backDeps.contains place)
  let fixed := (((List.range last).filter isFixed).getLast?.map (· + 1)).getD 0
  if ← pure (fixed == last || info.resultDeps.contains last) <||> not <$> isProof term.appArg! then return []
  let (head, arguments) := (term.getBoundedAppFn (last + 1 - fixed), (term.getAppArgs.take last).drop fixed)
  let sample := (← get).samples.getD type term
  modify fun state => { state with samples := state.samples.insert type sample }
  let function ← forallBoundedTelescope (← inferType head) arguments.size fun variables _ => do
    mkLambdaFVars variables (← mkAppM ``Rules.total #[mkAppN head variables, sample])
  let applied ← arguments.foldlM (fun function argument => mkAppM ``Rules.apply #[function, argument]) function
  let proof ← mkAppM ``Rules.total_eq #[term.appFn!, sample, term.appArg!]
  return [← mkExpectedTypeHint proof (← mkEq applied term)]

/-- The value of a literal of `Nat` or `Int`, unless an instance gives it another. -/
def literal (term : Expr) : MetaM (Option Nat) := do
  let some value := term.nat? | return none
  let isSame (usual : Expr) := withNewMCtxDepth (withReducibleAndInstances (isDefEq term usual))
  return if ← isSame (toExpr value) <||> isSame (toExpr (Int.ofNat value)) then some value else none

partial def node (term : Expr) : Writer Nat := withIncRecDepth do
  let term := term.cleanupAnnotations.headBeta
  if let some known := (← get).numbers[term]? then return known
  let (count, fixed) := (term.getAppNumArgs, ← if term.isApp then fixedCount term else pure 0)
  let applied (head : Expr) (arguments : List Expr) : Writer Nat := do
    let arguments ← arguments.mapM (toString <$> node ·)
    add term ("apply" :: (← typeNumber term) :: toString (← untyped head) :: arguments)
  let hasRules := (← get).hasRules
  if let (some (_, left, right), true) := (term.eq?, hasRules) then
    for side in [left, right] do
      if !(← isOpen side) then explain (mkAnnotation `side side) (applicationRules side)
  if hasRules && term.isApp && term.getAppFn.isConst && !(← isOpen term) then
    explain term (try totality term catch _ => return [])
  let number ← if let .letE _ _ value body _ := term then
      node (body.instantiate1 value)
    else if let some value ← literal term then
      add term ["numeral", ← typeNumber term, toString value]
    else if let some (_, left, right) := term.ne? then
      node (mkNot (← mkEq left right))
    else if ← pure term.isArrow <&&> isProp term.bindingDomain! <&&> isProp term.bindingBody! then
      add term ["implies", toString (← node term.bindingDomain!), toString (← node term.bindingBody!)]
    else if let some (rule, arguments) ← if hasRules && term.getAppFn.isConst then conditional term else pure none then
      let head ← pattern rule
      explain (mkAnnotation `head head) (pure [rule])
      if arguments.isEmpty then leaf term (← typeNumber term) else applied head arguments
    else if fixed < count then
      applied (term.getBoundedAppFn (count - fixed)) (term.getAppArgs.toList.drop fixed)
    else leaf term (← typeNumber term)
  modifyGet fun state => (number, { state with numbers := state.numbers.insert term number })

/-- The numbers of a statement's body, and then of the variables that its quantifiers bind. -/
partial def scheme (statement : Expr) (variables : List Nat := []) : Writer (List Nat) := do
  let .forallE name type body info := statement.cleanupAnnotations | return (← node statement) :: variables
  if !body.hasLooseBVars then return (← node statement) :: variables
  withLocalDecl name info type fun x => do
    let number ← add x ["variable", ← typeNumber x]
    modify fun state => { state with opened := state.opened.insert x.fvarId!, numbers := state.numbers.insert x number }
    scheme (body.instantiate1 x) (variables ++ [number])

/-- The fact with all its quantifiers before its premises, if some stand after one. -/
def prenexed (proof statement : Expr) : MetaM (Option Expr) :=
  forallTelescope statement fun binders body => do
    let isPremise (binder : Expr) : MetaM Bool := do
      let mentions (term : Expr) := term.containsFVar binder.fvarId!
      isProof binder <&&> pure (!mentions body) <&&> binders.allM fun other => return !mentions (← inferType other)
    let premises ← binders.filterM isPremise
    let ordered := binders.filter (!premises.contains ·) ++ premises
    if ordered == binders then return none else mkLambdaFVars ordered (mkAppN proof binders)

partial def fact (proof : Expr) (hasInstances := false) : Writer Unit := do
  let (statement, number) := (← instantiateMVars (← inferType proof), toString (← add proof ["leaf", "-"]))
  line ["fact", number, toString (← node statement)]
  if !hasInstances then return
  if let some proof ← prenexed proof statement then return ← fact proof true
  if let numbers@(_ :: _ :: _) ← scheme statement then line ("fact" :: number :: numbers.map toString)

/-- The types that the goal's functions are applied to. -/
def typeArguments : Writer (List Expr) := do
  let heads ← (← get).untyped.keys.filterM (not <$> isOpen ·)
  return (← (heads.flatMap (·.getAppArgs.toList)).filterM (isType ·)).eraseDups

def mostSpecialisations := 32

/-- A fact about all types, at those types, with the instances that it asks for. -/
partial def specialised (types : List Expr) (proof : Expr) : MetaM (List Expr) := do
  let proof ← instantiateMVars proof
  let itself := if proof.hasLevelMVar then [] else [proof]
  let .forallE _ domain _ _ := (← instantiateMVars (← inferType proof)).cleanupAnnotations | return itself
  if domain.isSort && !domain.isProp then
    let found ← types.flatMapM fun type => withoutModifyingMCtx do
      if ← isDefEq domain (← inferType type) then specialised types (proof.beta #[type]) else pure []
    return found.take mostSpecialisations
  if (← isClass? domain).isNone then return itself
  let .some found ← trySynthInstance domain | return itself
  specialised types (proof.beta #[found])

partial def explainAll : Writer Unit := do
  if let proof :: rest := (← get).pending then
    modify ({ · with pending := rest })
    fact proof true
    explainAll

end HolTactics.Goal
