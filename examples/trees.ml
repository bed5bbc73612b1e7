(* The development that docs/tutorial.md maps into Coq. *)

let TRIPLE = new_recursive_definition num_RECURSION
  `triple 0 = 0 /\ (!n. triple (SUC n) = triple n + 3)`;;

let TRIPLE_ADD = prove
 (`!m n. triple (m + n) = triple m + triple n`,
  GEN_TAC THEN INDUCT_TAC THEN ASM_REWRITE_TAC[TRIPLE; ADD_CLAUSES; ADD_ASSOC]);;

let tree_INDUCT,tree_RECURSION = define_type "tree = Leaf | Node tree num tree";;

let MIRROR = new_recursive_definition tree_RECURSION
  `mirror Leaf = Leaf /\
   (!l n r. mirror (Node l n r) = Node (mirror r) n (mirror l))`;;

let MIRROR_MIRROR = prove
 (`!t. mirror (mirror t) = t`,
  MATCH_MP_TAC tree_INDUCT THEN SIMP_TAC[MIRROR]);;
