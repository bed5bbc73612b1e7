module

public meta import Lean.Elab.Command
public meta import Lean.Replay

/-! Examines what the project owes to its mapping: its axioms, and whether the kernel has checked it. -/

public meta section

namespace Hol.Audit

open Lean

private def standardAxioms : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- Adds the constant to `found`, with all that it mentions, as far as they belong to the project. -/
private partial def gather (env : Environment) (isOwn : Name → Bool) (found : Std.HashMap Name ConstantInfo)
    (name : Name) : Std.HashMap Name ConstantInfo :=
  match env.find? name with
  | some info =>
    let home := (env.getModuleIdxFor? name).bind (env.header.moduleNames[·.toNat]?)
    if found.contains name || !home.all isOwn then found
    else
      let family := match info with
        | .inductInfo type => type.all ++ type.ctors
        | _ => []
      (info.getUsedConstantsAsSet.toList ++ family).foldl (gather env isOwn) (found.insert name info)
  | none => found

/-- Has the kernel check the constants again, in a Lean that has none of the project. Gives its complaint. -/
private def recheck (env base : Environment) (isOwn : Name → Bool) (names : Array Name) : IO (Option String) := do
  match ← (base.replay (names.foldl (gather env isOwn) {})).toBaseIO with
  | .ok _ => return none
  | .error refusal => return some (" ".intercalate ((toString refusal).splitOn "\n"))

private def mostBlames := 10

private def complaint (found : Name) (blames : List String) : String :=
  let others := (blames.take mostBlames).tail.map (s!"\n  so does {·}")
  let rest := if blames.length > mostBlames then s!"\n  so do {blames.length - mostBlames} more" else ""
  s!"{blames.headD ""} rests on `{found}`, which nothing proves{String.join others}{rest}\n  \
    help: to allow that axiom, write `axioms = [\"{found}\"]` under `[lean]` in the mapping file"

/-- Each entry is a name, and where it comes from. The `theorems` are only asked for their axioms. -/
def run (root : Name) (allowed : List Name) (entries : Array (Name × String)) (theorems : Bool) : CoreM Unit := do
  let env ← getEnv
  let isOwn (module : Name) := module.getRoot == root
  let foreign (name : Name) : CoreM (Array Name) :=
    return (← collectAxioms name).filter fun found => !(standardAxioms ++ allowed).contains found
  let mut blamed : NameMap (Array String) := {}
  for (name, blame) in entries do
    for found in ← foreign name do
      blamed := blamed.alter found (·.getD #[] |>.push blame)
  -- A theorem is at fault only for what no entry of the mapping explains.
  let explained := blamed
  for module in env.header.moduleNames, data in env.header.moduleData do
    if theorems && isOwn module then
      for name in data.constNames.filter (·.getPrefix == root) do
        for found in (← foreign name).filter (!explained.contains ·) do
          blamed := blamed.alter found (·.getD #[] |>.push s!"{module}: {name}")
  for (found, blames) in blamed do
    logError (complaint found blames.toList.eraseDups)
  let base ← importModules ((env.header.moduleNames.filter (!isOwn ·)).map ({ module := · })) {}
  if let some overall ← recheck env base isOwn (entries.map (·.1)) then
    -- Checking each entry takes longer, and is needed only to say which are at fault.
    let each ← entries.filterMapM fun (name, blame) => return (← recheck env base isOwn #[name]).map ((blame, ·))
    for (blame, refusal) in if each.isEmpty then #[(s!"{root}: the mapping", overall)] else each do
      logError s!"{blame} rests on something that Lean did not check: {refusal}"

/-- The lines of the text are `allow NAME`, `theorems`, and `NAME BLAME` for each entry. -/
elab "#hol_audit " root:ident text:str : command => Elab.Command.liftCoreM do
  let lines := (text.getString.splitOn "\n").map (·.splitOn " ")
  let allowed := lines.filterMap fun | ["allow", name] => some name.toName | _ => none
  let entries := lines.filterMap fun
    | name :: blame@(_ :: _ :: _) => some (name.toName, " ".intercalate blame)
    | _ => none
  run root.getId allowed entries.toArray (lines.contains ["theorems"])

end Hol.Audit
