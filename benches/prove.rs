//! Measures `prove`, and the import and build of its theorems, on the corpus's problems.
//!
//! `cargo bench --bench prove [-- WHAT...]`, where each WHAT is `pigeonhole`, `dimacs`, `smt`, `smt-coq` or `iltp`.
//! It needs `cadical` and `z3`, and takes about an hour.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[path = "support/provers.rs"]
mod provers;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::{Command, ExitCode};

use project::problems::{dimacs, pigeonhole};
use project::{holport, shared};
use provers::{answer, cactus, import_and_build, problems, prove, within};
use support::{Scorecard, arguments, attempt, measure};

const DIRECT: [&str; 2] = ["--proofs", "direct"];

fn pigeonholes(card: &mut Scorecard) -> Option<()> {
    let (hole9, folder) = (shared("solvers/dimacs/hole9.cnf")?, tempfile::tempdir().ok()?);
    let ours = measure(holport().arg("prove").arg(&hole9)).cpu;
    let theirs =
        attempt(Command::new("cadical").args(["-q", "-n"]).arg(&hole9).arg(folder.path().join("proof")))
            .1
            .cpu;
    card.show("hole9: CPU seconds of prove", ours);
    card.show("hole9: CPU seconds of cadical with DRAT", theirs);
    card.at_most("hole9: prove against cadical", ours / theirs, 3.0);
    for target in ["coq", "lean"] {
        // The first builds the support files.
        for holes in [6, 7, 8, 9, 10] {
            let problem = folder.path().join("hole.cnf");
            std::fs::write(&problem, dimacs(&pigeonhole(holes))).ok()?;
            let usage = import_and_build(&problem, target, &DIRECT, &folder.path().join(target), 300)?;
            card.show(&format!("{holes} holes in {target}: CPU seconds"), usage.cpu);
        }
    }
    Some(())
}

fn clauses(card: &mut Scorecard) -> Option<()> {
    let (folder, mut slowest, mut build, mut memory) = (tempfile::tempdir().ok()?, 0.0_f64, 0.0_f64, 0.0_f64);
    for problem in problems("dimacs/")? {
        let (verdict, usage) = prove(&problem.path, 120, &[]);
        assert_eq!(verdict, problem.status, "{}", problem.name);
        slowest = slowest.max(usage.cpu);
        if verdict == "unsat" {
            let usage = import_and_build(&problem.path, "coq", &DIRECT, folder.path(), 300);
            card.show(&problem.name, usage.map_or(f64::INFINITY, |it| it.cpu));
            (build, memory) =
                usage.map_or((f64::INFINITY, memory), |it| (build.max(it.cpu), memory.max(it.memory)));
        }
    }
    card.at_most("CPU seconds of the slowest verdict", slowest, 120.0);
    card.at_most("CPU seconds of the slowest in Coq", build, 150.0);
    card.at_most("megabytes of memory", memory, 4e3);
    Some(())
}

/// A file that z3 reads from its standard input, unpacked, and without the options that would have it write a file.
fn for_z3(problem: &Path, folder: &Path) -> Option<std::fs::File> {
    let text = String::from_utf8_lossy(&Command::new("xz").arg("-dcf").arg(problem).output().ok()?.stdout)
        .into_owned();
    let lines = text.lines().filter(|line| !line.starts_with("(set-option"));
    std::fs::write(folder.join("problem.smt2"), String::from_iter(lines.flat_map(|line| [line, "\n"])))
        .ok()?;
    std::fs::File::open(folder.join("problem.smt2")).ok()
}

fn smt(card: &mut Scorecard) -> Option<()> {
    let (folder, all) = (tempfile::tempdir().ok()?, problems("smtlib/")?);
    let mut logics = BTreeMap::<&str, (usize, [Vec<f64>; 2])>::new();
    for problem in &all {
        let ours = prove(&problem.path, 60, &[]);
        assert!([&problem.status, "unknown"].contains(&&*ours.0), "{} is not {}", problem.name, ours.0);
        let theirs = answer(
            within(60, "z3")
                .args(["-smt2", "-in"])
                .stdin(for_z3(&problem.path, folder.path())?)
                .current_dir(&folder),
        );
        if ours.0 != problem.status {
            println!("  not decided: {}", problem.name);
        }
        let (count, times) = logics.entry(problem.name.split('/').nth(1)?).or_default();
        *count += 1;
        for (times, (verdict, usage)) in times.iter_mut().zip([ours, theirs]) {
            times.extend((verdict == problem.status && usage.cpu <= 60.0).then_some(usage.cpu));
        }
    }
    for (logic, (count, times)) in &logics {
        let [ours, theirs] = times
            .each_ref()
            .map(|times| format!("{:>3} in {:>6.1} s", times.len(), times.iter().sum::<f64>()));
        println!("  {logic:<9} of {count:>3}: holport {ours}, z3 {theirs}");
    }
    let [ours, theirs] =
        [0, 1].map(|prover| Vec::from_iter(logics.values().flat_map(|it| it.1[prover].clone())));
    card.at_most("per cent not decided", 100.0 * (1.0 - ours.len() as f64 / all.len() as f64), 5.0);
    let plot = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cactus.svg");
    std::fs::write(
        &plot,
        cactus(&[("holport, its kernel's check included", ours), ("z3, with no proof", theirs)], 60.0),
    )
    .ok()?;
    println!("  the plot is in {}", plot.display());
    Some(())
}

fn smt_in_coq(card: &mut Scorecard) -> Option<()> {
    let (folder, mut all, mut times) = (tempfile::tempdir().ok()?, problems("smtlib/")?, Vec::new());
    all.retain(|problem| problem.status == "unsat");
    for problem in &all {
        let usage = import_and_build(
            &problem.path,
            "coq",
            &[&DIRECT[..], &["--timeout", "60"]].concat(),
            folder.path(),
            150,
        );
        card.show(&problem.name, usage.map_or(f64::INFINITY, |it| it.cpu));
        times.extend(usage.map(|it| it.cpu).filter(|&cpu| cpu <= 150.0));
    }
    times.sort_by(f64::total_cmp);
    card.show("CPU seconds of the median", *times.get(times.len() / 2)?);
    card.at_most("per cent not built", 100.0 * (1.0 - times.len() as f64 / all.len() as f64), 10.0);
    Some(())
}

fn intuitionistic(card: &mut Scorecard) -> Option<()> {
    // Of those with a known status, and of the others: how many there are, how many were decided, and the slowest.
    let mut counts = [(0.0, 0.0, 0.0_f64); 2];
    for problem in problems("iltp/")? {
        let ((verdict, usage), is_open) =
            (prove(&problem.path, 20, &["--intuitionistic"]), problem.status == "unsolved");
        assert!(
            is_open || [&problem.status, "unknown"].contains(&&*verdict),
            "{} is no {verdict}",
            problem.name
        );
        let (count, decided, slowest) = &mut counts[usize::from(is_open)];
        *count += 1.0;
        if verdict == "unknown" {
            println!("  not decided: {}", problem.name);
        } else {
            (*decided, *slowest) = (*decided + 1.0, slowest.max(usage.cpu));
        }
    }
    for (kind, (count, decided, slowest)) in ["of known status", "listed as unsolved"].into_iter().zip(counts)
    {
        println!("  {decided} of {count} {kind}, the slowest in {slowest:.2} CPU seconds");
    }
    card.at_most("per cent of known status not decided", 100.0 * (1.0 - counts[0].1 / counts[0].0), 5.0);
    Some(())
}

fn main() -> ExitCode {
    type Part = (&'static str, fn(&mut Scorecard) -> Option<()>);
    let parts: [Part; 5] = [
        ("pigeonhole", pigeonholes),
        ("dimacs", clauses),
        ("smt", smt),
        ("smt-coq", smt_in_coq),
        ("iltp", intuitionistic),
    ];
    let (wanted, mut card) = (arguments(), Scorecard::default());
    for (name, part) in
        parts.into_iter().filter(|part| wanted.is_empty() || wanted.iter().any(|it| it == part.0))
    {
        println!("{name}");
        if part(&mut card).is_none() {
            return ExitCode::FAILURE;
        }
    }
    card.exit_code()
}
