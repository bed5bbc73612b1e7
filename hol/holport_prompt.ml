(* Reads what the user types, a phrase at a time. *)

type place = Code | Quotation | Text | Comment of int

(* Where a line leaves off, and whether what stands before that ends with ";;". *)
let scan (line : string) (start : place) (ended : bool) : place * bool =
  let has at text = at + String.length text <= String.length line && String.sub line at (String.length text) = text in
  let rec from at place ended =
    if at >= String.length line then (place, ended)
    else
      match (place, line.[at]) with
      | Code, _ when has at "(*" -> from (at + 2) (Comment 1) ended
      | Comment depth, _ when has at "(*" -> from (at + 2) (Comment (depth + 1)) ended
      | Comment depth, _ when has at "*)" -> from (at + 2) (if depth = 1 then Code else Comment (depth - 1)) ended
      | Code, _ when has at ";;" -> from (at + 2) Code true
      | Code, '\'' when has (at + 2) "'" -> from (at + 3) Code false
      | Code, '"' -> from (at + 1) Text false
      | Code, '`' -> from (at + 1) Quotation false
      | Code, (' ' | '\t' | '\r') -> from (at + 1) Code ended
      | Code, _ -> from (at + 1) Code false
      | Text, '\\' -> from (at + 2) Text false
      | Text, '"' | Quotation, '`' -> from (at + 1) Code false
      | _ -> from (at + 1) place ended
  in
  from 0 start ended

(* [None] once the user has left. *)
let read_phrase () : string option =
  let rec more text place ended =
    print_string (if text = "" then "# " else "  ");
    flush stdout;
    match input_line stdin with
    | exception End_of_file -> if String.trim text = "" then None else Some text
    | line -> (
        let text = text ^ line ^ "\n" in
        match scan line place ended with
        | Code, true -> Some text
        | place, ended -> more text place ended)
  in
  more "" Code false
