import Lean

/-! `lean --run Keywords.lean` prints the tokens of what a project imports of Lean, one on each line. -/

set_option warningAsError true

open Lean

unsafe def main : IO Unit := do
  initSearchPath (← findSysroot)
  enableInitializersExecution
  let core ← importModules #[{ module := `Lean.Elab.Command }] {} (loadExts := true)
  (Parser.getTokenTable core).values.forM IO.println
