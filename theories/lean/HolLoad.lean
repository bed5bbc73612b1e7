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
      -- All of HOL's types are in `Type`.
      let levels := (env.find? name).elim [] fun found => found.levelParams.map fun _ => Level.one
      pure (.atom (.const name levels))
    | 2 => pure (.atom (.sort .zero))
    | 3 => pure (.atom (.sort .one))
    | 4 => pure .lambda
    | 5 => pure .product
    | 6 => pure .definition
    | _ => throw "it has an unknown kind of term"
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
  for { name, serves } in entries do
    let subject := s!"lemma {name} (for {serves})"
    let ((type, value), next) ← run subject (inSection do return (← term dictionary, ← term dictionary)) at_
    at_ := next
    let (before, name) := (← getEnv, (← getCurrNamespace).str name)
    try
      addDecl (.thmDecl { name, levelParams := [], type, value })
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
