(* Reads holport's lemmas from data, as terms of Coq's kernel. Nothing here is trusted. *)

exception Damaged of string

(* The bytes from [at] to [stop] are still to be read, less the first [bit] bits. *)
type cursor = { text : string; mutable at : int; mutable bit : int; stop : int }

let byte cursor =
  if cursor.at >= cursor.stop then raise (Damaged "it ends too early");
  cursor.at <- cursor.at + 1;
  Char.code cursor.text.[cursor.at - 1]

let number cursor =
  let rec from shift =
    if shift > 35 then raise (Damaged "a number is too long");
    let next = byte cursor in
    if next < 128 then next lsl shift else ((next - 128) lsl shift) + from (shift + 7)
  in
  from 0

let take cursor length =
  if length > cursor.stop - cursor.at then raise (Damaged "it ends too early");
  cursor.at <- cursor.at + length;
  { cursor with at = cursor.at - length; stop = cursor.at }

let text cursor =
  let part = take cursor (number cursor) in
  String.sub part.text part.at (part.stop - part.at)

let section cursor =
  let length = number cursor in
  let expected = number cursor in
  let part = take cursor length in
  let hash = ref 0x811c9dc5 in
  for at = part.at to part.stop - 1 do
    hash := (!hash lxor Char.code part.text.[at]) * 0x01000193 land 0xffffffff
  done;
  if !hash <> expected then raise (Damaged "its checksum is wrong");
  part

let bit cursor =
  if cursor.at >= cursor.stop then raise (Damaged "it ends too early");
  let value = (Char.code cursor.text.[cursor.at] lsr (7 - cursor.bit)) land 1 in
  cursor.at <- cursor.at + ((cursor.bit + 1) lsr 3);
  cursor.bit <- (cursor.bit + 1) land 7;
  value

(* An atom is looked up on first use, since it may name a lemma of the same file. *)
type head = Atom of Constr.t Lazy.t | Lambda | Product | Let
type token = { head : head; arguments : int }

(* [counts] tells how many of the [tokens] have a code of one bit, of two, and so on. *)
type dictionary = { counts : int array; tokens : token array }

let global name =
  match Nametab.locate (Libnames.qualid_of_string name) with
  | found -> UnivGen.constr_of_monomorphic_global (Global.env ()) found
  | exception Not_found -> raise (Damaged ("it names the unknown constant " ^ name))

(* [outer] gives the terms of a goal, for a tactic. *)
let token outer stems cursor =
  let first = number cursor in
  let head =
    match first land 7 with
    | 0 -> Atom (Lazy.from_val (Constr.mkRel (number cursor + 1)))
    | 1 ->
        let stem = stems.(number cursor) in
        let suffix = number cursor in
        let named () = global (if suffix = 0 then stem else stem ^ string_of_int (suffix - 1)) in
        Atom (lazy (match outer with Some outer when stem = "e'" -> outer (suffix - 1) | _ -> named ()))
    | 2 -> Atom (Lazy.from_val Constr.mkProp)
    | 4 -> Lambda
    | 5 -> Product
    | 6 -> Let
    | _ -> raise (Damaged "it has an unknown kind of term")
  in
  { head; arguments = first lsr 3 }

let dictionary outer cursor =
  let counts = Array.init 48 (fun _ -> number cursor) in
  let stems = Array.init (number cursor) (fun _ -> text cursor) in
  { counts; tokens = Array.init (Array.fold_left ( + ) 0 counts) (fun _ -> token outer stems cursor) }

(* [rank] is the place of the bits so far among the codes of their length, and [shorter] counts all shorter codes. *)
let rec next_token dictionary cursor length rank shorter =
  let rank = (2 * rank) + bit cursor and count = dictionary.counts.(length) in
  if rank < count then dictionary.tokens.(shorter + rank)
  else next_token dictionary cursor (length + 1) (rank - count) (shorter + count)

let binder = Context.nameR (Names.Id.of_string "x")

let rec term dictionary cursor =
  let { head; arguments } = next_token dictionary cursor 0 0 0 in
  let head =
    match head with
    | Atom atom -> Lazy.force atom
    | Lambda ->
        let domain = term dictionary cursor in
        Constr.mkLambda (binder, domain, term dictionary cursor)
    | Product ->
        let domain = term dictionary cursor in
        Constr.mkProd (binder, domain, term dictionary cursor)
    | Let ->
        let domain = term dictionary cursor in
        let value = term dictionary cursor in
        Constr.mkLetIn (binder, value, domain, term dictionary cursor)
  in
  if arguments = 0 then head else Constr.mkApp (head, Array.init arguments (fun _ -> term dictionary cursor))

(* [serves] is the first public theorem that needs it. *)
type lemma = { name : string; serves : string }

(* The data's dictionary, the names of its lemmas, and a cursor before the first of them. *)
let of_string ?outer contents =
  let magic = "holport lemmas 1\n" in
  let cursor = { text = contents; at = 0; bit = 0; stop = String.length contents } in
  String.iter (fun letter -> if byte cursor <> Char.code letter then raise (Damaged "it has another format")) magic;
  let header = section cursor in
  let dictionary = dictionary outer header in
  let serves = ref "" in
  let lemma _ =
    let name = "l'" ^ string_of_int (number header) in
    (match text header with "" -> () | theorem -> serves := theorem);
    { name; serves = !serves }
  in
  (dictionary, Array.init (number header) lemma, cursor)

let open_file path =
  let channel = open_in_bin path in
  let contents = really_input_string channel (in_channel_length channel) in
  close_in channel;
  of_string contents

(* The next lemma's statement and proof. *)
let read_lemma dictionary cursor =
  let part = section cursor in
  let statement = term dictionary part in
  (statement, term dictionary part)
