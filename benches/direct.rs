//! Measures `import` and the build together with proofs as data, against an earlier release in the same run.
//!
//! `cargo bench --bench direct [-- WHAT...]`, where each WHAT is `core`, `cosine`, `list`, `growth`, `tenfold`,
//! `multivariate`, `native` or `mathlib`, or `coq` or `lean` for that target alone. The first four take a few minutes each,
//! and the others up to an hour. `mathlib` needs `HOLPORT_MATHLIB`.

#[path = "support/baseline.rs"]
mod baseline;
#[path = "support/copies.rs"]
mod copies;
#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use project::{exits, has_mathlib, holport, shared};
use support::{CORE, Scorecard, Usage, arguments, compare, measure, megabytes_in};

const MULTIVARIATE: &str = "recordings/multivariate.holp";

struct Work {
    name: &'static str,
    input: &'static str,
    options: &'static [&'static str],
    /// The most that it may cost in Coq and in Lean, as a share of what the baseline does.
    shares: [Option<f64>; 2],
}

const WORK: [Work; 3] = [
    Work { name: "core", input: CORE, options: &[], shares: [Some(0.5), Some(0.5)] },
    Work { name: "cosine", input: MULTIVARIATE, options: &["--only", "COS_ADD"], shares: [Some(0.32), None] },
    Work { name: "multivariate", input: MULTIVARIATE, options: &[], shares: [Some(0.4), Some(0.5)] },
];

/// A target, the command that builds, a user's file, its text, and the command that reads it.
type Target = (&'static str, &'static str, &'static str, &'static str, &'static str);

const TARGETS: [Target; 2] = [
    ("coq", "make -j2", "User.v", "From HOL Require Import All.\n", "coqc -Q . HOL"),
    ("lean", "lake build --wfail", "User.lean", "import HOL\n", "lake env lean"),
];

fn in_folder(folder: &Path, line: &str) -> Command {
    let mut words = line.split(' ');
    let mut command = Command::new(words.next().unwrap_or(line));
    command.args(words).current_dir(folder);
    command
}

/// The input as a user of this release has it: a recording is indexed.
fn current(input: &Path, folder: &Path) -> PathBuf {
    if input.extension().is_none_or(|it| it != "holp") {
        return input.to_owned();
    }
    let packed = folder.join("packed.holp");
    exits(0, holport().arg("pack").arg(input).arg("-o").arg(&packed));
    packed
}

fn build(
    card: &mut Scorecard,
    work: &Work,
    (target, builder, user, text, reader): Target,
    share: f64,
) -> Option<()> {
    let (input, scratch) = (shared(work.input)?, tempfile::tempdir().ok()?);
    println!("{} --to {target}", work.name);
    let run = |name: &str, mut import: Command, input: &Path| -> [Usage; 2] {
        let folder = scratch.path().join(name);
        import.arg("import").arg(input).args(work.options).args(["--proofs", "direct", "--to", target, "-o"]);
        let import = measure(import.arg(&folder));
        card.show(&format!("{name}: megabytes before the build"), megabytes_in(&folder));
        let build = measure(&mut in_folder(&folder, builder));
        card.show(&format!("{name}: CPU seconds of import"), import.cpu);
        card.show(&format!("{name}: CPU seconds of the build"), build.cpu);
        card.show(&format!("{name}: cores busy in the build"), build.cpu / build.wall);
        card.show(&format!("{name}: megabytes of memory in import"), import.memory);
        card.show(&format!("{name}: megabytes of memory in the build"), build.memory);
        [import, build]
    };
    let before = run(baseline::COMMIT, Command::new(baseline::binary()), &input);
    let [import, build] = run("now", holport(), &current(&input, scratch.path()));
    card.at_most(
        "CPU time, against the baseline",
        (import.cpu + build.cpu) / (before[0].cpu + before[1].cpu),
        share,
    );
    card.at_most("megabytes of memory in import", import.memory, 3e3);
    let folder = &scratch.path().join("now");
    if work.name == "multivariate" {
        let (example, copy) = (project::repo("benches/user/Analysis"), folder.join(user));
        std::fs::copy(example.with_extension(copy.extension()?), &copy).ok()?;
        card.show("CPU seconds of a user's file", measure(in_folder(folder, reader).arg(user)).cpu);
    }
    std::fs::write(folder.join(user), text).ok()?;
    card.show("seconds to load", measure(in_folder(folder, reader).arg(user)).wall);
    Some(())
}

fn list(card: &mut Scorecard) -> Option<()> {
    let (input, scratch, line) =
        (shared(MULTIVARIATE)?, tempfile::tempdir().ok()?, ["list", "--only", "COS_ADD"]);
    let (mut before, mut now) = (Command::new(baseline::binary()), holport());
    let [before, now] =
        compare(3, [before.args(line).arg(&input), now.args(line).arg(current(&input, scratch.path()))]);
    println!("{}: {:.2} CPU seconds, and {:.2} before", line.join(" "), now.cpu, before.cpu);
    card.at_most("CPU time, against the baseline", now.cpu / before.cpu, 0.12);
    Some(())
}

fn tenfold(card: &mut Scorecard) -> Option<()> {
    let (input, scratch) = (shared(MULTIVARIATE)?, tempfile::tempdir().ok()?);
    copies::write(&input, 10, &scratch.path().join("copies.holp")).ok()?;
    println!("ten times Multivariate");
    for line in
        ["pack copies.holp -o packed.holp", "check packed.holp", "import packed.holp --to lean -o out"]
    {
        let usage = measure(holport().args(line.split(' ')).current_dir(&scratch));
        let command = line.split(' ').next()?;
        card.show(&format!("CPU seconds of {command}"), usage.cpu);
        card.at_most(&format!("megabytes of memory in {command}"), usage.memory, 12e3);
    }
    Some(())
}

/// All of Multivariate in Coq should cost little more in the target's own words.
fn native(card: &mut Scorecard) -> Option<()> {
    let (input, mut costs) = (shared(MULTIVARIATE)?, Vec::new());
    for (map, user) in [("std", "Analysis.v"), ("native", "Native.v")] {
        let (folder, mut import) = (tempfile::tempdir().ok()?, holport());
        import.arg("import").arg(&input).args(["--proofs", "direct", "--to", "coq", "--map", map, "-o"]);
        let cost =
            measure(import.arg(folder.path())).cpu + measure(&mut in_folder(folder.path(), "make -j2")).cpu;
        card.show(&format!("CPU seconds under {map}"), cost);
        costs.push(cost);
        std::fs::copy(project::repo("benches/user").join(user), folder.path().join(user)).ok()?;
        exits(0, in_folder(folder.path(), "coqc -Q . HOL").arg(user));
    }
    card.at_most("native against std", costs[1] / costs[0], 1.2);
    Some(())
}

/// Likewise in Lean, in Mathlib's words. The checkout of Mathlib is built already.
fn mathlib(card: &mut Scorecard) -> Option<()> {
    let (input, mut costs) = (shared(MULTIVARIATE).filter(|_| has_mathlib())?, Vec::new());
    for map in ["mathlib@2", "std"] {
        let (folder, mut import) = (tempfile::tempdir().ok()?, holport());
        let import = measure(
            import.arg("import").arg(&input).args(["--to", "lean", "--map", map, "-o"]).arg(folder.path()),
        );
        let build = measure(&mut in_folder(folder.path(), "lake build --wfail"));
        card.show(&format!("CPU seconds of import under {map}"), import.cpu);
        card.show(&format!("CPU seconds of the build under {map}"), build.cpu);
        card.show(&format!("megabytes of memory under {map}"), import.memory.max(build.memory));
        costs.push(import.cpu + build.cpu);
    }
    card.at_most("mathlib@2 against std", costs[0] / costs[1], 1.3);
    Some(())
}

/// The cost of each inference should not grow with the library.
fn growth(card: &mut Scorecard) -> Option<()> {
    for input in [CORE, "recordings/topology.holp", MULTIVARIATE] {
        let (path, folder) = (shared(input)?, tempfile::tempdir().ok()?);
        let path = current(&path, folder.path());
        let report = exits(0, holport().args(["check", "--json"]).arg(&path)).stdout;
        let millions = serde_json::from_str::<serde_json::Value>(&report).ok()?["inferences"].as_f64()? / 1e6;
        println!("{input}: {millions:.1} million inferences");
        for line in ["check", "list --to coq", "import --to lean -o out"] {
            let usage = measure(holport().args(line.split(' ')).arg(&path).current_dir(&folder));
            card.show(&format!("{line}: CPU µs each"), usage.cpu / millions);
            card.show(&format!("{line}: bytes each"), usage.memory / millions);
        }
    }
    Some(())
}

fn main() -> ExitCode {
    type Part = (&'static str, fn(&mut Scorecard) -> Option<()>);
    const PARTS: [Part; 5] =
        [("list", list), ("growth", growth), ("tenfold", tenfold), ("native", native), ("mathlib", mathlib)];
    let (wanted, mut card) = (arguments(), Scorecard::default());
    let (targets, parts): (Vec<&str>, Vec<&str>) =
        wanted.iter().map(String::as_str).partition(|word| TARGETS.iter().any(|it| it.0 == *word));
    let is_among = |name: &str, named: &[&str]| named.is_empty() || named.contains(&name);
    for work in WORK.iter().filter(|work| is_among(work.name, &parts)) {
        for (target, share) in TARGETS.into_iter().zip(work.shares).filter(|it| is_among(it.0.0, &targets)) {
            if share.is_some_and(|share| build(&mut card, work, target, share).is_none()) {
                return ExitCode::FAILURE;
            }
        }
    }
    if PARTS.iter().any(|(name, part)| is_among(name, &parts) && part(&mut card).is_none()) {
        return ExitCode::FAILURE;
    }
    card.exit_code()
}
