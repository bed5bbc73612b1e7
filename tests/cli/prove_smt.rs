//! `prove` on SMT-LIB, and the proofs of other SMT solvers.

use crate::prove_sat::{answer, answer_for, corpus, prove};
use crate::support::problems::Random;
use crate::support::{exits, folder_with, holport, installed, run};

const DECLARATIONS: &str = "(declare-sort U 0) (declare-const u U) (declare-const v U) (declare-fun g (U) U)
(declare-const p Bool) (declare-const x Int) (declare-const y Int) (declare-const z Int) (declare-fun f (Int) Int)
(declare-const r Real) (declare-const s Real) (declare-fun h (Real) Real)\n";

#[test]
fn the_language_means_what_the_standard_says() {
    for truth in [
        "(let ((x 1) (y x)) (let ((x (+ x 1))) (= x 2)))",
        "(= (ite p x y) (ite (not p) y x))",
        "(not (distinct p true false))",
        "(= (xor p true p) (=> false p false))",
        "(=> (< x y z) (<= (+ x 2) z))",
        "(= (- 10 1 2) 7 (- (- 7)))",
        "(and (= (div (- 7) 2) (- 4)) (= (mod (- 7) (- 2)) 1) (= (div 7 (- 2)) (- 3)))",
        "(= x (+ (* 3 (div x 3)) (mod x 3)))",
        "(>= (abs x) (- x))",
        "(= (* 0.25 r) (/ r 4))",
        "(=> (< 0.0 (to_real x)) (<= 1.0 (to_real x)))",
        "(! (= |x| x) :named same)",
        "(=> (and (<= r s) (<= s r)) (= (h r) (h s)))",
        "(=> (and (<= 1 x 2) (= (f 1) (f 2) 0)) (= (f x) 0))",
        "(distinct (+ (* 2 x) 1) (* 4 y))",
        "(=> (= 3 (ite p 1 (ite (< x y) 2 3))) (>= x y))",
        "(=> (= 3 (ite p x (ite (< x y) 2 y))) (or (> x 2) (> y 2)))",
    ] {
        assert_eq!(
            answer(&format!("{DECLARATIONS}(assert (not {truth}))(check-sat)"), &[]),
            "unsat",
            "{truth}"
        );
        assert_eq!(answer(&format!("{DECLARATIONS}(assert {truth})(check-sat)"), &[]), "sat", "{truth}");
    }
}

/// A program of so many steps, each of which may move on to the next state. None gets past the last.
#[test]
fn a_deep_nest_of_conditionals_over_constants_is_decided() {
    let (steps, mut script) = (40, "(define-fun s0 () Int 0)".to_owned());
    for step in 0..steps {
        let next = (0..=steps).fold(format!("s{step}"), |rest, state| {
            format!("(ite (= s{step} {state}) (ite p{step} {} s{step}) {rest})", state + 1)
        });
        script += &format!("(declare-const p{step} Bool) (define-fun s{} () Int {next})\n", step + 1);
    }
    for (state, expected) in [(steps + 1, "unsat"), (steps, "sat")] {
        assert_eq!(answer(&format!("{script}(assert (= s{steps} {state}))(check-sat)"), &[]), expected);
    }
}

#[test]
fn a_long_thin_region_is_crossed_the_short_way() {
    let slabs = "(assert (<= 0 (- (* 5000000001 x) (* 3000000000 y)) 9999999))\n\
                 (assert (<= 20000000 (- (* 5000000000 x) (* 3000000001 y)) 29999999))";
    let problem = format!("{DECLARATIONS}{slabs}(check-sat)");
    let Some(expected) = by_z3(&problem) else { return };
    assert_eq!(answer(&problem, &[]), expected);
}

#[test]
fn a_script_asks_several_questions() {
    let script = "(define-sort N () Int) (declare-const n N) (define-fun twice ((k N)) N (+ k k))
        (assert (= (twice n) 6)) (push 1) (assert (> n 3)) (check-sat) (pop 1) (check-sat)";
    assert_eq!(prove(0, script, None, &[]).stdout, "unsat\nsat\n(\n  (define-fun n () Int 3)\n)\n");
}

#[test]
fn what_is_outside_the_logics_is_named_with_its_line() {
    for (text, construct) in [
        ("(assert (forall ((k Int)) (> k x)))", "forall"),
        ("(assert (= (* x y) 1))", "*"),
        ("(assert (= (div x y) 1))", "div"),
        ("(declare-const a (Array Int Int))", "Array"),
    ] {
        let message = prove(1, &format!("{DECLARATIONS}{text}(check-sat)"), None, &[]).stderr;
        assert!(message.contains(construct) && message.contains("problem:4"), "{message}");
    }
}

#[test]
fn a_problem_causes_no_write() {
    let folder = folder_with(&[("problem", "(set-option :regular-output-channel \"written\")(check-sat)")]);
    assert!(exits(0, holport().args(["prove", "problem"]).current_dir(&folder)).stdout.starts_with("sat"));
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

fn term(random: &mut Random, sort: &str, depth: usize) -> String {
    let shapes: &[&str] = match (sort, depth) {
        ("Int", 0) => &["x", "y", "z", "0", "1", "(- 2)"],
        ("Real", 0) => &["r", "s", "0.5", "2.0"],
        ("U", 0) => &["u", "v"],
        (_, 0) => &["p", "(< x y)", "(= u v)"],
        ("Int", _) => &[
            "(+ Int Int)",
            "(- Int Int)",
            "(* 3 Int)",
            "(f Int)",
            "(mod Int 3)",
            "(ite Bool Int Int)",
            "(abs Int)",
        ],
        ("Real", _) => {
            &["(+ Real Real)", "(/ Real 3.0)", "(h Real)", "(to_real Int)", "(ite Bool Real Real)"]
        }
        ("U", _) => &["(g U)", "(ite Bool U U)"],
        _ => &[
            "(not Bool)",
            "(or Bool Bool)",
            "(= Bool Bool)",
            "(= Int Int)",
            "(= Int 1)",
            "(= (ite Bool 1 Int) 0)",
            "(< Int Int)",
            "(<= Real Real)",
            "(= Real Real)",
            "(= U U)",
        ],
    };
    let words = random.pick(shapes).split_inclusive([' ', ')']);
    String::from_iter(words.map(|word| match word.trim_end_matches([' ', ')']) {
        sort @ ("Int" | "Real" | "U" | "Bool") => {
            let depth = random.below(depth);
            word.replacen(sort, &term(random, sort, depth), 1)
        }
        _ => word.to_owned(),
    }))
}

pub fn by_z3(problem: &str) -> Option<String> {
    let folder = folder_with(&[("problem", problem)]);
    Some(run(installed("z3")?.args(["-smt2", "problem"]).current_dir(&folder)).stdout.trim().to_owned())
}

/// So many problems in each run. `HOLPORT_SEEDS` asks for more.
pub fn seeds() -> u64 {
    std::env::var("HOLPORT_SEEDS").map_or(12, |count| count.parse().unwrap())
}

#[test]
fn verdicts_agree_with_z3() {
    let mut all = String::new();
    for seed in 0..seeds() {
        let (mut random, mut script) = (Random(seed), DECLARATIONS.to_owned());
        for _ in 0..10 {
            let assertions =
                String::from_iter((0..9).map(|_| format!("(assert {})\n", term(&mut random, "Bool", 4))));
            script += &format!("(push 1)\n{assertions}(check-sat)\n(pop 1)\n");
        }
        let Some(theirs) = by_z3(&script) else { return };
        let ours = prove(0, &script, None, &[]).stdout;
        assert_eq!(
            Vec::from_iter(ours.lines().filter(|line| line.ends_with("sat"))).join("\n"),
            theirs,
            "seed {seed}"
        );
        all += &theirs;
    }
    assert!(all.matches("unsat").count() > 10 && all.matches("\nsat").count() > 10);
}

const PROBLEM: &str = include_str!("../fixtures/problem/congruent.smt2");
const ALETHE: &str = include_str!("../fixtures/problem/certificates/congruent.smt2.alethe");

#[test]
fn a_hole_is_proved_and_never_assumed() {
    assert_eq!(prove(0, PROBLEM, Some(ALETHE.as_bytes()), &[]).stdout, "unsat\n");
    for (right, wrong, line) in [
        ("(not (= (f x) (f y))) (not @less)", "(not @less)", "proof:4"),
        ("a0 (= x y)", "a0 (= x 0)", "proof:1"),
        (" :premises (a0)", "", "proof:3"),
        ("t2 t1 a1", "t2 t1", "proof:5"),
        ("t2 t1 a1", "t2 t9 a1", "proof:5"),
        (ALETHE, "", "proof\n"),
    ] {
        let message = prove(1, PROBLEM, Some(ALETHE.replace(right, wrong).as_bytes()), &[]).stderr;
        assert!(message.contains(line), "{message}");
    }
    prove(1, &PROBLEM.replace("(= x y)", "(<= x y)"), Some(ALETHE.as_bytes()), &[]);
}

#[test]
fn small_public_problems_and_their_alethe_proofs_are_checked() {
    let is_small = |path: &std::path::Path, bytes: u64| path.metadata().is_ok_and(|it| it.len() < bytes);
    for (path, status) in corpus("smtlib/").iter().filter(|problem| is_small(&problem.0, 3_000)) {
        assert_eq!(answer_for(path, &[]), *status, "{path:?}");
        for proof in ["alethe.xz", "smt2.alethe.xz"]
            .map(|end| path.with_extension(end))
            .iter()
            .filter(|it| is_small(it, 20_000))
        {
            assert_eq!(answer_for(path, &["--certificate", proof.to_str().unwrap()]), "unsat");
        }
    }
}

#[test]
fn a_certificate_may_define_functions_and_share_a_clause_by_let() {
    let problem = "(declare-const k Int) (define-fun big ((j Int)) Bool (> j 9)) (assert (big k)) (assert (< k 2)) (check-sat)";
    let certificate = "(assume a0 (= big (lambda ((j Int)) (> j 9))))\n(assume a1 (big k))\n(assume a2 (< k 2))\n\
        (step t1 (let ((_l (< k 2))) (cl (not (big k)) (not _l))) :rule hole)\n\
        (step t2 (cl) :rule resolution :premises (t1 a1 a2))";
    assert_eq!(prove(0, problem, Some(certificate.as_bytes()), &[]).stdout, "unsat\n");
}

#[test]
fn unbounded_reals_do_not_hide_that_no_integer_fits() {
    let slab = "(assert (= (to_real (- (* 4 x) (* 4 y))) (+ r s))) (assert (< 1.0 (+ r s) 3.5))";
    assert_eq!(answer(&format!("{DECLARATIONS}{slab}(check-sat)"), &[]), "unsat");
}

#[test]
fn a_time_out_ends_the_arithmetic_of_a_proof_too() {
    let long = "86".repeat(4_900);
    let problem = format!("{DECLARATIONS}(assert (> x {long})) (assert (> y 0))");
    let problem = format!("{problem}(assert (< (+ (* {long} x) y) {long}))(check-sat)");
    assert_eq!(prove(3, &problem, None, &["--timeout", "0.3"]).stdout, "unknown\n");
}
