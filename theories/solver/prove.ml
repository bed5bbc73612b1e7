(* How HOL Light proves the lemmas of lemmas.txt. The script `record` calls one of these for each. *)

(* Replaces what each premise defines by its definition. *)
let ELIMINATE_TAC =
  let defines side other = not (free_in side other) && (is_var side || (is_comb side && name_of (rator side) = "real_of_int" && is_var (rand side))) in
  let use th =
    if not (is_eq (concl th)) then ASSUME_TAC th else
    let left, right = dest_eq (concl th) in
    if is_var right && defines right left then SUBST_ALL_TAC (SYM th)
    else if defines left right then SUBST_ALL_TAC th
    else if defines right left then SUBST_ALL_TAC (SYM th)
    else ASSUME_TAC th in
  REPEAT GEN_TAC THEN REPEAT (W (fun (_, goal) -> if is_imp goal then DISCH_THEN use else NO_TAC));;

let SOLVED tactic = tactic THEN NO_TAC;;

let prove_logic statement =
  prove (statement, REPEAT GEN_TAC THEN FIRST [SOLVED (REWRITE_TAC[]); SOLVED (DISCH_TAC THEN ASM_REWRITE_TAC[])]);;

let prove_num statement =
  prove (statement, ELIMINATE_TAC THEN FIRST [
    SOLVED (REWRITE_TAC[ARITH_SUC; ARITH_ADD; ARITH_ZERO; REWRITE_RULE[NUMERAL] ADD_CLAUSES]);
    SOLVED (REWRITE_TAC[REWRITE_RULE[NUMERAL] MULT_CLAUSES]);
    SOLVED (REWRITE_TAC[BIT0; BIT1; MULT_CLAUSES; RIGHT_ADD_DISTRIB])]);;

let real_lemmas = ref [];;

let REAL_LEMMA_TAC =
  REWRITE_TAC[REAL_RNEG_UNIQ] THEN ELIMINATE_TAC THEN FIRST [
    SOLVED (ASM_REWRITE_TAC[REAL_ADD_LID; REAL_ADD_RID; REAL_MUL_LZERO; REAL_MUL_RZERO; REAL_MUL_LID; REAL_NEG_ADD;
                            REAL_MUL_LNEG; REAL_MUL_RNEG; REAL_NEG_NEG; REAL_LE_REFL; real_ge; real_abs]);
    SOLVED (REWRITE_TAC[NUMERAL; REAL_OF_NUM_ADD; REAL_OF_NUM_MUL; REAL_OF_NUM_LT; REWRITE_RULE[NUMERAL] LT_0]);
    SOLVED (ASM_SIMP_TAC[REAL_LE_MUL; REAL_LT_MUL; REAL_LT_IMP_LE; REAL_SUB_LE; REAL_SUB_LT]);
    ASM_REAL_ARITH_TAC;
    POP_ASSUM MP_TAC THEN REWRITE_TAC[REAL_ENTIRE; DE_MORGAN_THM; GSYM REAL_MUL_ASSOC] THEN SIMP_TAC[REAL_DIV_LMUL]];;

let prove_real statement =
  let theorem = prove (statement, REAL_LEMMA_TAC) in
  real_lemmas := theorem :: !real_lemmas;
  theorem;;

let IN_REALS_TAC =
  PURE_REWRITE_TAC[int_eq; int_le; int_lt; int_ge; int_gt; int_add_th; int_sub_th; int_mul_th; int_neg_th; int_abs_th;
                   int_of_num_th];;

let prove_int statement =
  prove (statement, REPEAT GEN_TAC THEN FIRST [
    IN_REALS_TAC THEN FIRST (map MATCH_ACCEPT_TAC !real_lemmas);
    SOLVED (DISCH_THEN (MP_TAC o SPEC `x:int` o MATCH_MP (MESON[INT_DIVISION]
      `~(k = &0) ==> !x. x = x div k * k + x rem k /\ &0 <= x rem k /\ x rem k < abs k`)) THEN MESON_TAC[INT_MUL_SYM]);
    INT_ARITH_TAC;
    ELIMINATE_TAC THEN MP_TAC (SPECL [`&0:int`; `q + &1:int`; `r + e:int`] INT_LT_LMUL_EQ) THEN ASM_INT_ARITH_TAC]);;

let prove_mixed statement = prove (statement, IN_REALS_TAC THEN ELIMINATE_TAC THEN ASM_REWRITE_TAC[]);;
