//! `prove --intuitionistic`

use crate::prove_sat::{answer, answer_for, corpus, prove};
use crate::support::problems::Random;

const FLAG: [&str; 1] = ["--intuitionistic"];

fn conjecture(formula: &str) -> String {
    format!("fof(goal, conjecture, {formula}).")
}

#[test]
fn classical_laws_fail_and_their_weak_forms_hold() {
    for law in ["(p | ~p)", "(((p => q) => p) => p)", "((p => q) | (q => p))", "(~p | ~ ~p)"] {
        assert_eq!(answer(&conjecture(law), &FLAG), "non-theorem", "{law}");
        assert_eq!(answer(&conjecture(&format!("~ ~{law}")), &FLAG), "theorem", "{law}");
    }
    for trivial in ["p <=> p", "p => p", "$true", "$false => p"] {
        assert_eq!(answer(&conjecture(trivial), &FLAG), "theorem", "{trivial}");
    }
}

#[test]
fn the_countermodel_is_printed() {
    let text = prove(0, &conjecture("p | ~p"), None, &FLAG).stdout;
    assert!(text.ends_with("% w0 forces {}, and is below w1\n% w1 forces {p}\n"), "{text}");
}

fn formula(random: &mut Random, depth: usize) -> String {
    match random.pick(&["=>", "=>", "=>", "|", "&", "<=>", "~"]) {
        _ if depth == 0 => random.pick(&["p", "q", "r", "p", "q", "$false"]).to_owned(),
        "~" => format!("(~{})", formula(random, depth - 1)),
        connective => {
            let lower = random.below(depth);
            format!("({} {connective} {})", formula(random, lower), formula(random, depth - 1))
        }
    }
}

/// Glivenko's theorem ties the two provers together.
#[test]
fn random_formulas_are_decided_in_step_with_classical_logic() {
    let mut theorems = 0;
    for seed in 0..60 {
        let formula = formula(&mut Random(seed), 5);
        let (classical, own) = (answer(&conjecture(&formula), &[]), answer(&conjecture(&formula), &FLAG));
        assert!(own == "non-theorem" || classical == "theorem", "{formula}");
        assert_eq!(
            answer(&conjecture(&format!("(({formula} => z) => z) | ~ ~{formula}")), &FLAG),
            classical,
            "{formula}"
        );
        theorems += usize::from(own == "theorem");
    }
    assert!(theorems > 5);
}

#[test]
fn the_public_problems_of_known_status_are_decided() {
    for (path, status) in corpus("iltp/").iter().filter(|problem| problem.1 != "unsolved") {
        assert_eq!(answer_for(path, &FLAG), *status, "{path:?}");
    }
}
