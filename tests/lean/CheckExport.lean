import Lean
import Lean.Replay

/-! `lean --run CheckExport.lean FILE [NAMESPACE...]` has Lean's kernel check an export from nothing. Then it
compares each declaration outside those namespaces with the one that Lean's core library has. -/

set_option warningAsError true

open Lean

structure Tables where
  names : Array Name := #[.anonymous]
  levels : Array Level := #[.zero]
  terms : Array Expr := #[]
  constants : Std.HashMap Name ConstantInfo := {}

abbrev Read := StateT Tables (Except String)

def field (α : Type) [FromJson α] (json : Json) (key : String) : Read α := json.getObjValAs? α key

def entry {α : Type} (table : Tables → Array α) (number : Nat) : Read α := do
  (table (← get))[number]?.getDM (throw s!"nothing has the number {number} yet")

def name (json : Json) (key : String) : Read Name := do entry (·.names) (← field Nat json key)

def term (json : Json) (key : String) : Read Expr := do entry (·.terms) (← field Nat json key)

def entries {α : Type} (table : Tables → Array α) (json : Json) (key : String) : Read (List α) := do
  (← field (List Nat) json key).mapM (entry table)

def readLevel (tag : String) (json : Json) : Read Level := do
  match tag, ← entries (·.levels) json tag <|> pure [] with
  | "max", [a, b] => return .max a b
  | "imax", [a, b] => return .imax a b
  | "succ", _ => return .succ (← entry (·.levels) (← field Nat json tag))
  | "param", _ => return .param (← name json tag)
  | _, _ => throw s!"`{tag}` is no level"

def readBinderInfo (json : Json) : Read BinderInfo := do
  match ← field String json "binderInfo" with
  | "default" => return .default
  | "implicit" => return .implicit
  | "instImplicit" => return .instImplicit
  | other => throw s!"`{other}` is no kind of binder"

def readTerm (tag : String) (json : Json) : Read Expr := do
  match tag with
  | "app" => return .app (← term json "fn") (← term json "arg")
  | "lam" => return .lam (← name json "name") (← term json "type") (← term json "body") (← readBinderInfo json)
  | "forallE" =>
    return .forallE (← name json "name") (← term json "type") (← term json "body") (← readBinderInfo json)
  | "const" => return .const (← name json "name") (← entries (·.levels) json "us")
  | "proj" => return .proj (← name json "typeName") (← field Nat json "idx") (← term json "struct")
  | "natVal" => return mkRawNatLit (← (← json.getStr?).toNat?.getDM (throw "a literal is no number"))
  | "sort" => return .sort (← entry (·.levels) (← json.getNat?))
  | "bvar" => return .bvar (← json.getNat?)
  | _ => throw s!"`{tag}` is no term"

def readHints (json : Json) : Read ReducibilityHints := do
  if json == "abbrev" then return .abbrev
  return .regular (← field Nat json "regular").toUInt32

def readRule (json : Json) : Read RecursorRule :=
  return { ctor := ← name json "ctor", nfields := ← field Nat json "nfields", rhs := ← term json "rhs" }

def readConstant (tag : String) (json : Json) : Read ConstantInfo := do
  let base : ConstantVal :=
    { name := ← name json "name", levelParams := ← entries (·.names) json "levelParams", type := ← term json "type" }
  let number := field Nat json
  let flag := field Bool json
  match tag with
  | "axiom" => return .axiomInfo { base with isUnsafe := false }
  | "thm" => return .thmInfo { base with value := ← term json "value" }
  | "def" =>
    let hints ← readHints (← field Json json "hints")
    return .defnInfo { base with value := ← term json "value", hints, safety := .safe }
  -- The kernel declares all four by itself, whatever their kinds.
  | "quot" => return .quotInfo { base with kind := .type }
  | "types" =>
    return .inductInfo { base with
      numParams := ← number "numParams", numIndices := ← number "numIndices", numNested := ← number "numNested"
      all := ← entries (·.names) json "all", ctors := ← entries (·.names) json "ctors"
      isRec := ← flag "isRec", isReflexive := ← flag "isReflexive", isUnsafe := false }
  | "ctors" =>
    return .ctorInfo { base with
      induct := ← name json "induct", cidx := ← number "cidx", numParams := ← number "numParams"
      numFields := ← number "numFields", isUnsafe := false }
  | "recs" =>
    return .recInfo { base with
      all := ← entries (·.names) json "all", numParams := ← number "numParams", numIndices := ← number "numIndices"
      numMotives := ← number "numMotives", numMinors := ← number "numMinors", k := ← flag "k", isUnsafe := false
      rules := ← (← field (List Json) json "rules").mapM readRule }
  | _ => throw s!"`{tag}` is no declaration"

def declare (tag : String) (json : Json) : Read Unit := do
  let constant ← readConstant tag json
  modify fun tables => { tables with constants := tables.constants.insert constant.name constant }

def readLine (line : String) : Read Unit := do
  let json ← Json.parse line
  let (numbers, [(tag, body)]) := (← json.getObj?).toList.partition (["in", "il", "ie"].contains ·.1)
    | throw "a line must hold one item"
  match numbers.map (·.1), tag with
  | ["in"], _ =>
    let item := Name.str (← name body "pre") (← field String body "str")
    modify fun tables => { tables with names := tables.names.push item }
  | ["il"], _ =>
    let item ← readLevel tag json
    modify fun tables => { tables with levels := tables.levels.push item }
  | ["ie"], _ =>
    let item ← readTerm tag body
    modify fun tables => { tables with terms := tables.terms.push item }
  | _, "meta" => pure ()
  | _, "inductive" =>
    for part in ["types", "ctors", "recs"] do (← field (List Json) body part).forM (declare part)
  | _, _ => declare tag body

def readExport (path : String) : IO (Std.HashMap Name ConstantInfo) := do
  let (_, tables) ← IO.ofExcept (((← IO.FS.lines path).forM readLine).run {})
  return tables.constants

partial def withoutNotes (term : Expr) : Expr :=
  term.replace fun | .mdata _ inner => withoutNotes inner | _ => none

/-- The type, without the names of its binders and universes. -/
def signature (constant : ConstantInfo) : Expr :=
  let universes := (List.range constant.levelParams.length).map fun index => Level.param (.num `u index)
  (withoutNotes (constant.instantiateTypeLevelParams universes)).replaceLevel (·.normalize)

def binders : Expr → List BinderInfo
  | .forallE _ _ body info => info :: binders body
  | _ => []

def difference (core : Environment) (ours : ConstantInfo) : Option String :=
  match core.find? ours.name with
  | none => s!"Lean has no `{ours.name}`"
  | some theirs =>
    if signature ours == signature theirs && binders ours.type == binders theirs.type then none
    else s!"`{ours.name}` has the type\n  {ours.type}\nbut in Lean\n  {theirs.type}"

def main : List String → IO UInt32
  | [] => throw (.userError "name an export")
  | path :: namespaces => do
    let constants ← readExport path
    discard ((← mkEmptyEnvironment).replay constants)
    IO.println s!"the kernel accepts {constants.size} declarations"
    initSearchPath (← findSysroot)
    let core ← importModules #[{ module := `Init }] {}
    let borrowed := constants.values.filter (!namespaces.contains ·.name.getRoot.toString)
    let differences := borrowed.filterMap (difference core)
    differences.forM IO.eprintln
    IO.println s!"{borrowed.length - differences.length} of {borrowed.length} are stated as in Lean"
    return if differences.isEmpty then 0 else 1
