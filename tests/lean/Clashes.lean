-- Prints each name of the project that Mathlib has too. It follows `import HOL`.
open Lean in
run_meta do
  let environment ← getEnv
  for (name, _) in environment.constants.toList do
    if let .str `HOL word := name then
      if environment.contains (.mkSimple word) then IO.println word
