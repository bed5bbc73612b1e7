module

public meta import Lean.Elab.Command

/-! Reads holport's lemmas from data and hands them to Lean's kernel, which checks each. Nothing here is trusted. -/

public meta section

namespace Hol.Load

open Lean

/-- Reads bytes. The state counts the bits that have been read. -/
private abbrev Reader := ReaderT ByteArray (EStateM String Nat)

private def byte : Reader UInt8 := do
  let (bytes, at_) := (← read, (← getModify (· + 8)) / 8)
  if h : at_ < bytes.size then return bytes[at_] else throw "it ends too early"

private def number : Reader Nat := do
  let mut value := 0
  for place in [0:6] do
    let next := (← byte).toNat
    value := value + (next % 128) <<< (7 * place)
    if next < 128 then return value
  throw "a number is too long"

private def take (length : Nat) : Reader ByteArray := do
  let (bytes, start) := (← read, (← getModify (· + 8 * length)) / 8)
  if start + length > bytes.size then throw "it ends too early"
  return bytes.extract start (start + length)

private def text : Reader String := do
  (String.fromUTF8? (← take (← number))).getDM (throw "a name is not UTF-8")

private def many (count : Nat) (item : Reader α) : Reader (Array α) :=
  count.foldM (fun _ _ items => items.push <$> item) #[]

/-- Reads the next section with `content`, once its checksum is found right. -/
private def inSection (content : Reader α) : Reader α := do
  let (length, expected) := (← number, ← number)
  let part ← take length
  let hash := part.foldl (fun (hash : UInt32) next => (hash ^^^ next.toUInt32) * 0x01000193) 0x811c9dc5
  if hash.toNat != expected then throw "its checksum is wrong"
  match content part 0 with
  | .ok value _ => return value
  | .error reason _ => throw reason

/-- The largest of some of a lemma's universes, with a bit for each. With none it is that of `Type`. -/
private abbrev Universe := Nat

private def Universe.names (all : Universe) : List Name :=
  ((List.range (all.log2 + 1)).filter all.testBit).map (.num `u)

private def Universe.level (all : Universe) : Level :=
  match all.names with
  | [] => .zero
  | first :: rest => rest.foldl (fun level name => .max level (.param name)) (.param first)

/-- How a constant's universes follow from those of its arguments. -/
private structure Signature where
  /-- For each universe: the argument whose type it is, and whether that says `Sort u` and not `Type u`. -/
  sources : List (Option Nat × Bool) := []
  /-- The arguments from whose universes comes that of the result, if it is a type. -/
  result : List Nat := []

private def Signature.of (env : Environment) (name : Name) : Signature := Id.run do
  let some info := env.findConstVal? name | return {}
  let mut (rest, domains) := (info.type, #[])
  while rest.isForall || rest.isLet do
    (rest, domains) := if rest.isLet then (rest.letBody!, domains) else (rest.bindingBody!, domains.push rest.bindingDomain!)
  let source (parameter : Name) :=
    match domains.idxOf? (.sort (.succ (.param parameter))) with
    | some place => (some place, false)
    | none => (domains.idxOf? (.sort (.param parameter)), true)
  let inResult := info.levelParams.filter fun parameter => rest.isSort && (Level.param parameter).occurs rest.sortLevel!
  return { sources := info.levelParams.map source, result := inResult.filterMap (source · |>.1) }

private def Signature.levels (signature : Signature) (argument : Nat → Universe) : List Level :=
  signature.sources.map fun (place, isSort) =>
    let level := (place.elim 0 argument : Universe).level
    if isSort then level.succ else level

/-- The state has the signatures that have been looked up, and the universe of each variable in scope. -/
private abbrev Levelling := ReaderT Environment (StateM (Std.HashMap Name Signature × Array Universe))

private def signature (name : Name) : Levelling Signature := do
  if let some known := (← get).1[name]? then return known
  let found := Signature.of (← read) name
  modifyGet fun (known, scope) => (found, known.insert name found, scope)

@[inline] private def under (bound : Universe) (inner : Levelling α) : Levelling α := do
  modify fun (known, scope) => (known, scope.push bound)
  inner <* modify fun (known, scope) => (known, scope.pop)

private partial def universeOf (type : Expr) : Levelling Universe := do
  match type, type.getAppFn with
  | .bvar index, _ => return (← get).2.getD ((← get).2.size - 1 - index) 0
  | .forallE _ domain range _, _ => return (← universeOf domain) ||| (← under 0 (universeOf range))
  | .letE _ _ value body _, _ => under (← universeOf value) (universeOf body)
  | _, .const name _ =>
    let arguments := type.getAppArgs
    (← signature name).result.foldlM (fun all place => (all ||| ·) <$> universeOf (arguments.getD place type.getAppFn)) 0
  | _, _ => return 0

private def boundBy : Expr → Universe
  | .sort (.succ (.param (.num _ place))) => 1 <<< place
  | _ => 0

/-- The data gives a universe only where a type variable is bound. This works out all others. -/
private partial def withLevels (term : Expr) : Levelling Expr := do
  match term with
  | .lam name type body info => return .lam name (← withLevels type) (← under (boundBy type) (withLevels body)) info
  | .forallE name type body info => return .forallE name (← withLevels type) (← under (boundBy type) (withLevels body)) info
  | .letE name type value body _ =>
    let own ← if type == .sort .one then universeOf value else pure 0
    let type ← if own == 0 then withLevels type else pure (.sort own.level.succ)
    return .letE name type (← withLevels value) (← under own (withLevels body)) false
  | .app .. =>
    let (head, arguments) := (term.getAppFn, term.getAppArgs)
    let head ← match head with
      | .const name _ =>
        let found ← signature name
        if found.sources.isEmpty then pure head else
          let types := found.sources.filterMap (·.1) |>.filter (· < arguments.size)
          let universes ← types.mapM fun place => return (place, ← universeOf arguments[place]!)
          pure (.const name (found.levels fun place => (universes.lookup place).getD 0))
      | _ => withLevels head
    arguments.foldlM (fun function argument => function.app <$> withLevels argument) head
  | _ => return term

private inductive Head where
  | atom (term : Expr) | lambda | product | definition

private structure Token where
  head : Head
  arguments : Nat

/-- `counts` tells how many of the `tokens` have a code of one bit, of two, and so on. -/
private structure Dictionary where
  counts : Array Nat
  tokens : Array Token

private def token (env : Environment) (outer : Array Expr) (stems : Array String) : Reader Token := do
  let first ← number
  let head : Head ← match first % 8 with
    | 0 => pure (.atom (.bvar (← number)))
    | 1 => do
      let some stem := stems[← number]? | throw "it has an unknown name"
      let suffix ← number
      if let ("e'", some term) := (stem, outer[suffix - 1]?) then return { head := .atom term, arguments := first / 8 }
      let name := (if suffix == 0 then stem else s!"{stem}{suffix - 1}").toName
      pure (.atom (.const name ((Signature.of env name).levels fun _ => 0)))
    | 2 => pure (.atom (.sort .zero))
    | 3 => pure (.atom (.sort .one))
    | 4 => pure .lambda
    | 5 => pure .product
    | 6 => pure .definition
    | _ => pure (.atom (.sort (.succ (.param (.num `u (← number))))))
  return { head, arguments := first / 8 }

private def dictionary (env : Environment) (outer : Array Expr) : Reader Dictionary := do
  let counts ← many 48 number
  let stems ← many (← number) text
  return { counts, tokens := ← many counts.sum (token env outer stems) }

/-- `rank` is the place of the bits so far among the codes of their length, and `shorter` counts all shorter codes. -/
private def nextToken (dictionary : @& Dictionary) (bytes : @& ByteArray) (length rank shorter at_ : Nat) :
    EStateM.Result String Nat Token :=
  if h : length < dictionary.counts.size ∧ at_ / 8 < bytes.size then
    let bit := (bytes[at_ / 8]'h.2 >>> (7 - at_.toUInt8 % 8)) &&& 1
    let (rank, count) := (rank + rank + bit.toNat, dictionary.counts[length]'h.1)
    if rank < count then .ok (dictionary.tokens.getD (shorter + rank) ⟨.lambda, 0⟩) (at_ + 1)
    else nextToken dictionary bytes (length + 1) (rank - count) (shorter + count) (at_ + 1)
  else .error "it ends too early" at_
termination_by dictionary.counts.size - length

private partial def term (dictionary : @& Dictionary) : Reader Expr := do
  let { head, arguments } ← fun bytes at_ => nextToken dictionary bytes 0 0 0 at_
  let head ← match head with
    | .atom atom => pure atom
    | .lambda => pure (.lam `x (← term dictionary) (← term dictionary) .default)
    | .product => pure (.forallE `x (← term dictionary) (← term dictionary) .default)
    | .definition => pure (.letE `x (← term dictionary) (← term dictionary) (← term dictionary) false)
  arguments.foldM (fun _ _ function => function.app <$> term dictionary) head

/-- `serves` is the first public theorem that needs it. -/
private structure Entry where
  name : String
  serves : String

private def header (env : Environment) (outer : Array Expr := #[]) : Reader (Dictionary × Array Entry) := do
  let magic := "holport lemmas 1\n".toUTF8
  if (← take magic.size).data != magic.data then throw "it has another format"
  inSection do
    let dictionary ← dictionary env outer
    let mut entries : Array Entry := #[]
    for _ in [0:← number] do
      let (index, serves) := (← number, ← text)
      let serves := if serves.isEmpty then entries.back?.elim "" (·.serves) else serves
      entries := entries.push { name := s!"l'{index}", serves }
    return (dictionary, entries)

/-- The proof of the first lemma, in which `e'` and a number stand for one of the `outer` terms. -/
def firstProof (env : Environment) (outer : Array Expr) (bytes : ByteArray) : Except String Expr :=
  let reader := do
    let (dictionary, _) ← header env outer
    inSection (term dictionary *> term dictionary)
  match reader bytes 0 with
  | .ok proof _ => .ok proof
  | .error reason _ => .error reason

private def load (label : String) (path : System.FilePath) : CoreM Unit := do
  let damaged {α} (subject reason : String) : CoreM α := throwError "{subject} in {path}: the data is damaged: {reason}"
  let bytes ← (← (IO.FS.readBinFile path).toBaseIO).toOption.getDM (damaged label "it cannot be read")
  let run {α} (subject : String) (reader : Reader α) (at_ : Nat) : CoreM (α × Nat) :=
    match reader bytes at_ with
    | .ok value at_ => pure (value, at_)
    | .error reason _ => damaged subject reason
  let mut ((dictionary, entries), at_) ← run label (header (← getEnv)) 0
  let hasUniverses := dictionary.tokens.any fun
    | { head := .atom atom, .. } => atom.hasLevelParam
    | _ => false
  let mut known := {}
  for { name, serves } in entries do
    let subject := s!"lemma {name} (for {serves})"
    let ((type, value), next) ← run subject (inSection do return (← term dictionary, ← term dictionary)) at_
    at_ := next
    let (before, name) := (← getEnv, (← getCurrNamespace).str name)
    let mut (type, value) := (type, value)
    if hasUniverses then
      ((type, value), known, _) := (do return (← withLevels type, ← withLevels value) : Levelling _) before (known, #[])
    try
      addDecl (.thmDecl { name, levelParams := (collectLevelParams {} type).params.toList, type, value })
    catch refusal =>
      -- `addDecl` leaves a refused theorem behind as an assumption.
      setEnv before
      throwError "{subject} in {path}: Lean refuses it.\n{refusal.toMessageData}"
  if at_ < 8 * bytes.size then damaged label "there is more after the last lemma"

/-- Adds the lemmas of the file that has this module's name and the extension `lemmas`. The text names them in errors. -/
elab "#hol_lemmas " label:str : command => Elab.Command.liftCoreM do
  let path := System.FilePath.withExtension (← getFileName) "lemmas"
  -- Waiting for the kernel lets an error name its lemma. The data has no placeholder to warn of.
  withOptions (fun options => (Elab.async.set options false).setBool `warn.sorry false) (load label.getString path)

end Hol.Load
