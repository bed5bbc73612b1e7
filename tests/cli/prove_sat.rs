//! `prove` on DIMACS and TPTP, and the certificates of other SAT solvers.

use std::path::Path;

use crate::support::problems::{Random, dimacs, pigeonhole};
use crate::support::{Run, exits, folder_with, holport, installed, repo, run, shared};

/// Runs `prove` on the text, with this certificate if there is one.
pub fn prove(status: i32, problem: &str, certificate: Option<&[u8]>, options: &[&str]) -> Run {
    let (folder, mut command) = (folder_with(&[("problem", problem)]), holport());
    if let Some(bytes) = certificate {
        std::fs::write(folder.path().join("proof"), bytes).unwrap();
        command.args(["prove", "--certificate", "proof"]);
    } else {
        command.arg("prove");
    }
    exits(status, command.arg("problem").args(options).current_dir(&folder))
}

pub fn answer(problem: &str, options: &[&str]) -> String {
    prove(0, problem, None, options).stdout.lines().next().unwrap().to_owned()
}

/// The corpus's problems in a folder, with their statuses.
pub fn corpus(folder: &str) -> Vec<(std::path::PathBuf, String)> {
    let Some(root) = shared("solvers") else { return Vec::new() };
    let table = std::fs::read_to_string(root.join("expected.tsv")).unwrap();
    let rows =
        table.lines().filter(|line| line.starts_with(folder)).map(|line| Vec::from_iter(line.split('\t')));
    rows.map(|row| (root.join(row[0]), row[1].to_lowercase())).collect()
}

pub fn answer_for(problem: &Path, options: &[&str]) -> String {
    exits(0, holport().arg("prove").arg(problem).args(options)).stdout.lines().next().unwrap().to_owned()
}

fn random_clauses(random: &mut Random, variables: usize) -> Vec<Vec<i32>> {
    let mut literal = || (1 + random.below(variables) as i32) * random.pick(&[1, -1]);
    (0..variables * 9 / 2).map(|_| vec![literal(), literal(), literal()]).collect()
}

/// CaDiCaL's verdict, and its DRAT proof.
fn by_cadical(problem: &str, options: &[&str]) -> Option<(bool, Vec<u8>)> {
    let folder = folder_with(&[("problem", problem)]);
    let status =
        run(installed("cadical")?.args(options).args(["problem", "proof"]).current_dir(&folder)).status;
    assert!([Some(10), Some(20)].contains(&status));
    Some((status == Some(10), std::fs::read(folder.path().join("proof")).unwrap()))
}

#[test]
fn dimacs_is_read_as_people_have_it() {
    for (text, expected) in [
        ("c SATLIB\np cnf 1 2\n1 0\n-1 0\n%\n0\n", "unsat"),
        ("p cnf 2 3\n1\n2 0 -1\n0 -2 0", "unsat"),
        ("1 -2 0\n-1 0\n2 0\n", "unsat"),
        ("p cnf 2 2\r\n1 2 0\r\n0\r\n", "unsat"),
        ("p cnf 1 2\n1 1 1 0\n-1 -1 0\n", "unsat"),
        ("p cnf 2 1\n1 -1 0\n", "sat"),
        ("p cnf 0 0\n", "sat"),
        ("p cnf 4000000000 1\n4000000000 0\n", "sat"),
    ] {
        assert_eq!(answer(text, &[]), expected, "{text}");
    }
    let miscounted = prove(0, "p cnf 1 5\n1 2 0\n", None, &[]).stderr;
    assert!(miscounted.contains("has the variable 2") && miscounted.contains("5 clauses"), "{miscounted}");
    assert!(prove(1, "p cnf 1 1\n1 x 0\n", None, &[]).stderr.contains("problem:2"));
}

#[test]
fn a_file_that_may_be_another_problem_is_refused_with_its_line() {
    for (text, line) in [
        ("p cnf 2 2\n1 2 0\n% the rest\n-1 0\n", 3),
        ("p cnf 1 2\n1 0\n%\n0\n-1 0\n", 5),
        ("c nothing but a comment\n", 1),
        ("p wcnf 1 2 9\n9 1 0\n3 -1 0\n", 1),
        ("4 1 0\n2 -1 0\n", 2),
        ("p cnf 2 2\n1 2 0\n-1 -2\n", 3),
        ("p cnf 2 3\n1 0\n2\n-1 0\n", 3),
        ("p cnf 2 2\n1 0\n0\n2 0\n", 3),
    ] {
        let refusal = prove(1, text, None, &[]);
        assert!(
            refusal.stdout.is_empty() && refusal.stderr.contains(&format!("problem:{line}")),
            "{text}: {}",
            refusal.stderr
        );
    }
}

#[test]
fn verdicts_agree_with_cadical_whose_proofs_are_accepted() {
    let mut counts = [0; 2];
    for seed in 0..40 {
        let clauses = random_clauses(&mut Random(seed), 10 + 2 * seed as usize);
        let text = dimacs(&clauses);
        let Some((is_satisfiable, proof)) = by_cadical(&text, &[["-q", "--no-binary"][seed as usize % 2]])
        else {
            return;
        };
        let ours: serde_json::Value =
            serde_json::from_str(&prove(0, &text, None, &["--json"]).stdout).unwrap();
        assert_eq!(ours["answer"], if is_satisfiable { "sat" } else { "unsat" }, "seed {seed}");
        if let Some(model) = ours["model"].as_array() {
            assert!(
                clauses.iter().all(|clause| clause.iter().any(|&literal| model.contains(&literal.into())))
            );
        } else {
            assert_eq!(prove(0, &text, Some(&proof), &[]).stdout, "unsat\n");
        }
        counts[usize::from(is_satisfiable)] += 1;
    }
    assert!(counts[0] > 5 && counts[1] > 5, "{counts:?}");
}

#[test]
fn a_time_out_is_unknown() {
    assert_eq!(prove(3, &dimacs(&pigeonhole(20)), None, &["--timeout", "0.2"]).stdout, "unknown\n");
}

const SQUARE: &str = include_str!("../fixtures/problem/square.cnf");

/// The second and third define the variable 3 as 1, by RAT steps.
const CERTIFICATES: [&str; 4] = [
    include_str!("../fixtures/problem/certificates/square.cnf.drup"),
    include_str!("../fixtures/problem/certificates/square.cnf.drat"),
    include_str!("../fixtures/problem/certificates/square.cnf.lrat"),
    include_str!("../fixtures/problem/certificates/square.cnf.zchaff"),
];

#[test]
fn each_format_of_certificate_is_read() {
    let binary: [&[u8]; 2] = [b"a\x02\0d\x02\x04\0a\0", b"a\x0a\x02\0\x02\x04\0a\x0c\0\x0a\x06\x08\0"];
    for certificate in CERTIFICATES.map(str::as_bytes).into_iter().chain(binary) {
        assert_eq!(prove(0, SQUARE, Some(certificate), &[]).stdout, "unsat\n");
    }
}

#[test]
fn a_step_of_lrat_may_go_over_lines_and_other_formats_are_named() {
    assert_eq!(prove(0, SQUARE, Some(b"5 1 0\n1 2 0\n6 0\n5 3 4 0\n"), &[]).stdout, "unsat\n");
    for (certificate, format) in [
        ("o 1 1 2 0\no 2 1 -2 0\na 5 1 0\n", "FRAT"),
        ("1 1 2 0 0\n2 1 -2 0 0\n5 1 0 1 2 0\n", "TraceCheck"),
        ("pseudo-Boolean proof version 2.0\nf 4\n", "VeriPB"),
    ] {
        let refusal = prove(1, SQUARE, Some(certificate.as_bytes()), &[]).stderr;
        assert!(refusal.contains(format), "{refusal}");
    }
}

#[test]
fn a_wrong_certificate_is_refused_with_the_line_and_the_clause() {
    let refusal = prove(1, "p cnf 2 3\n1 2 0\n1 -2 0\n-1 2 0\n", Some(b"c a comment\n-1 0\n0\n"), &[]).stderr;
    assert!(refusal.contains("proof:2") && refusal.contains("-1 0"), "{refusal}");
    assert!(prove(1, &dimacs(&pigeonhole(3)), Some(b""), &[]).stderr.contains("does not prove the problem"));
}

/// No certificate proves a problem that has a model, however it is changed.
#[test]
fn mutants_never_prove_a_satisfiable_problem() {
    let (satisfiable, mut random) = (SQUARE.replace("-1 -2 0", "-1 2 0"), Random(1));
    for certificate in CERTIFICATES {
        prove(1, &satisfiable, Some(certificate.as_bytes()), &[]);
        for _ in 0..40 {
            let mut words = Vec::from_iter(certificate.split(' '));
            let place = random.below(words.len());
            words[place] = random.pick(&[
                "",
                "0",
                "1",
                "-1",
                "2",
                "-2",
                "3",
                "-3",
                "4",
                "9",
                "d",
                "99999999999999999999",
            ]);
            prove(1, &satisfiable, Some(words.join(" ").as_bytes()), &[]);
        }
    }
}

#[test]
fn the_public_problems_are_decided() {
    corpus("dimacs/")
        .iter()
        .for_each(|(path, status)| assert_eq!(answer_for(path, &[]), *status, "{path:?}"));
}

#[test]
fn the_public_certificates_are_accepted() {
    let Some(root) = shared("solvers") else { return };
    let table = std::fs::read_to_string(root.join("expected.tsv")).unwrap();
    let rows =
        table.lines().map(|line| Vec::from_iter(line.split('\t'))).filter(|row| row[1] == "certificate");
    // The first takes seconds, and the second has quantifiers.
    for row in rows.filter(|row| !["R_4_4_18", "unsat_05_simplify"].iter().any(|name| row[0].contains(name)))
    {
        let (certificate, name) = (root.join(row[0]), row[5].split([' ', ';']).nth(1).unwrap());
        let problem = [certificate.with_file_name(name), root.join("dimacs").join(name), root.join(name)]
            .into_iter()
            .find(|it| it.exists());
        assert_eq!(answer_for(&problem.unwrap(), &["--certificate", certificate.to_str().unwrap()]), "unsat");
    }
}

#[test]
fn tptp_is_decided_classically() {
    assert_eq!(answer("fof(peirce, conjecture, ((p => q) => p) => p).", &[]), "theorem");
    assert_eq!(
        answer("cnf(a, axiom, p | q). cnf(b, axiom, ~p). cnf(c, negated_conjecture, ~q).", &[]),
        "theorem"
    );
    assert_eq!(
        answer("fof(a, conjecture, (p <~> q) <=> ((p ~& q) & ~(p ~| q) & ($false <= $false))).", &[]),
        "theorem"
    );
    let converse = prove(0, "fof(a, axiom, p => q). fof(b, conjecture, q => p).", None, &[]).stdout;
    assert_eq!(converse, "non-theorem\nfof(countermodel, fi_predicates, ~p & q).\n");
    assert!(prove(1, "fof(a, conjecture,\n ! [X] : p(X)).", None, &[]).stderr.contains("problem:2"));
}

#[test]
fn a_kept_proof_is_an_input_for_every_command() {
    let (folder, problem) = (folder_with(&[]), repo("tests/fixtures/problem/mixed.smt2"));
    let output = |line: &str, input: &Path| {
        exits(0, holport().args(line.split(' ')).arg(input).current_dir(&folder)).stdout
    };
    output("prove -o mixed.proof", &problem);
    for input in [Path::new("mixed.proof"), &repo("tests/fixtures/problem/version-1.proof")] {
        assert_eq!(output("list", input), output("list", &problem));
    }
    output("doc -o site", Path::new("mixed.proof"));
    output("convert -o hole.art", &repo("examples/pigeons.cnf"));
    let report: serde_json::Value =
        serde_json::from_str(&output("check --json", Path::new("hole.art"))).unwrap();
    assert_eq!(
        (report["theorems"].as_array().unwrap().len(), &report["unsatisfied"]),
        (1, &serde_json::json!([]))
    );
    let bytes = std::fs::read(folder.path().join("mixed.proof")).unwrap();
    std::fs::write(folder.path().join("short"), &bytes[..bytes.len() - 9]).unwrap();
    exits(1, holport().args(["check", "short"]).current_dir(&folder));
}
