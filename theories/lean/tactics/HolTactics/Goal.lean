import Lean.Meta.AppBuilder
import HolTactics.Rules

/-! Writes a goal as the graph of terms that holport reads. It gives no term a meaning: it only names a few. -/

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
  pending : List Expr := []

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
   (``Ne, "unequal"), (``Rules.when, "when"), (``Int, "integers"), (``Bool.true, "yes")]

def operators : MetaM (List (Expr × String)) := do
  let (zero, natural) := (toExpr (0 : Int), toExpr (0 : Nat))
  let binary := [(``HAdd.hAdd, "add"), (``HSub.hSub, "sub"), (``HMul.hMul, "mul"), (``LE.le, "le"), (``LT.lt, "lt"),
    (``GE.ge, "ge"), (``GT.gt, "gt")]
  return ((← mkAppM ``Neg.neg #[zero]).appFn!, "neg") :: ((← mkAppOptM ``Nat.cast #[Int.mkType, none, natural]).appFn!, "natural")
    :: (← binary.mapM fun (operator, name) => return ((← mkAppM operator #[zero, zero]).appFn!.appFn!, name))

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
  for (operator, name) in ← operators do
    let number ← add operator ["leaf", "-", name]
    modify fun state => { state with overloaded := state.overloaded.push (operator, number) }

/-- How many of the arguments belong to the function: all up to the last instance, or the last that a type depends on. -/
def fixedCount (term : Expr) : MetaM Nat := do
  let info ← getFunInfoNArgs term.getAppFn term.getAppNumArgs
  let isFixed place := info.paramInfo[place]?.all fun it => it.hasFwdDeps || it.isInstImplicit || info.resultDeps.contains place
  return (((List.range term.getAppNumArgs).filter isFixed).getLast?.map (· + 1)).getD 0

/-- An `if` and a `decide` are unknowns, of which a fact says what they are. -/
def explain (term : Expr) : Writer Unit := do
  let rule := if term.isAppOfArity ``ite 5 then some (mkConst ``Rules.ite_cases term.getAppFn.constLevels!)
    else if term.isAppOfArity ``decide 2 then some (mkConst ``decide_eq_true_iff) else none
  if let (some rule, false) := (rule, ← isOpen term) then
    modify fun state => { state with pending := mkAppN rule term.getAppArgs :: state.pending }

partial def node (term : Expr) : Writer Nat := withIncRecDepth do
  let term := term.cleanupAnnotations.headBeta
  if let some known := (← get).numbers[term]? then return known
  explain term
  let (count, fixed) := (term.getAppNumArgs, ← if term.isApp then fixedCount term else pure 0)
  let number ← if let .letE _ _ value body _ := term then
      node (body.instantiate1 value)
    else if let (some value, true) := (term.nat?, [Nat.mkType, Int.mkType].contains (← whnfR (← inferType term))) then
      add term ["numeral", ← typeNumber term, toString value]
    else if ← pure term.isArrow <&&> isProp term.bindingDomain! <&&> isProp term.bindingBody! then
      add term ["implies", toString (← node term.bindingDomain!), toString (← node term.bindingBody!)]
    else if fixed < count then
      let arguments ← (term.getAppArgs.toList.drop fixed).mapM (toString <$> node ·)
      add term ("apply" :: (← typeNumber term) :: toString (← untyped (term.getBoundedAppFn (count - fixed))) :: arguments)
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

def fact (proof : Expr) (hasInstances := false) : Writer Unit := do
  let (statement, number) := (← instantiateMVars (← inferType proof), toString (← add proof ["leaf", "-"]))
  line ["fact", number, toString (← node statement)]
  if hasInstances then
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
    fact proof
    explainAll

end HolTactics.Goal
