//! Measures `import` and the build together with proofs as data, against budgets that are scaled by `xz -t`.
//!
//! `cargo bench --bench direct [-- WHAT...]`, where each WHAT is `core`, `sine`, `multivariate`, `native`,
//! `mathlib` or `growth`, or `coq` or `lean` for that target alone. The third to fifth take about an hour each, and the
//! rest five minutes. `mathlib` needs `HOLPORT_MATHLIB`.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode};

use project::{exits, has_mathlib, holport, shared};
use support::{CORE, REFERENCE_XZ_SECONDS, Scorecard, arguments, measure, megabytes_in, xz_seconds};

const MULTIVARIATE: &str = "recordings/multivariate.holp";

struct Work {
    name: &'static str,
    input: &'static str,
    options: &'static [&'static str],
    /// CPU seconds for Coq and for Lean.
    budgets: [f64; 2],
}

const WORK: [Work; 3] = [
    Work { name: "core", input: CORE, options: &[], budgets: [60.0, 90.0] },
    Work { name: "sine", input: MULTIVARIATE, options: &["--only", "SIN_ADD"], budgets: [60.0, 90.0] },
    Work { name: "multivariate", input: MULTIVARIATE, options: &[], budgets: [1800.0, 2700.0] },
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

fn build(
    card: &mut Scorecard,
    work: &Work,
    (target, builder, user, text, reader): Target,
    budget: f64,
) -> Option<()> {
    let (input, core, folder) = (shared(work.input)?, shared(CORE)?, tempfile::tempdir().ok()?);
    println!("{} --to {target}", work.name);
    let (before, mut import) = (xz_seconds(&core), holport());
    import.arg("import").arg(input).args(work.options).args(["--proofs", "direct", "--to", target, "-o"]);
    let import = measure(import.arg(folder.path()));
    card.at_most("megabytes before the build", megabytes_in(folder.path()), 300.0);
    let build = measure(&mut in_folder(folder.path(), builder));
    if work.name == "multivariate" {
        let example = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/user/Analysis");
        let copy = folder.path().join(user);
        std::fs::copy(example.with_extension(copy.extension()?), &copy).ok()?;
        card.show("CPU seconds of a user's file", measure(in_folder(folder.path(), reader).arg(user)).cpu);
    }
    std::fs::write(folder.path().join(user), text).ok()?;
    let (load, xz) =
        (measure(in_folder(folder.path(), reader).arg(user)), (before + xz_seconds(&core)) / 2.0);
    card.show("seconds of xz, before and after", xz);
    card.show("CPU seconds of import", import.cpu);
    card.show("CPU seconds of the build", build.cpu);
    card.show("cores busy in the build", build.cpu / build.wall);
    card.at_most(
        "CPU seconds, scaled to the reference",
        (import.cpu + build.cpu) * REFERENCE_XZ_SECONDS / xz,
        budget,
    );
    card.at_most("seconds to load, scaled", load.wall * REFERENCE_XZ_SECONDS / xz, 10.0);
    card.at_most("megabytes of memory", import.memory.max(build.memory), 6e3);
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
fn growth(card: &Scorecard) -> Option<()> {
    for input in [CORE, "recordings/topology.holp", MULTIVARIATE] {
        let (path, folder) = (shared(input)?, tempfile::tempdir().ok()?);
        let report = exits(0, holport().args(["check", "--json"]).arg(&path)).stdout;
        let millions = serde_json::from_str::<serde_json::Value>(&report).ok()?["inferences"].as_f64()? / 1e6;
        println!("{input}: {millions:.1} million inferences");
        for line in ["check", "list --to coq", "import --to lean -o ."] {
            let usage = measure(holport().args(line.split(' ')).arg(&path).current_dir(&folder));
            card.show(&format!("{line}: CPU µs each"), usage.cpu / millions);
            card.show(&format!("{line}: bytes each"), usage.memory / millions);
        }
    }
    Some(())
}

fn main() -> ExitCode {
    let (wanted, mut card) = (arguments(), Scorecard::default());
    let is_among = |name: &str, all: &[&str]| {
        wanted.iter().any(|it| it == name) || !wanted.iter().any(|it| all.contains(&&**it))
    };
    let is_wanted =
        |name: &str| is_among(name, &["core", "sine", "multivariate", "native", "mathlib", "growth"]);
    for work in WORK.iter().filter(|work| is_wanted(work.name)) {
        for (target, budget) in TARGETS.into_iter().zip(work.budgets) {
            if is_among(target.0, &["coq", "lean"]) && build(&mut card, work, target, budget).is_none() {
                return ExitCode::FAILURE;
            }
        }
    }
    if is_wanted("native") && native(&mut card).is_none()
        || is_wanted("mathlib") && mathlib(&mut card).is_none()
        || is_wanted("growth") && growth(&card).is_none()
    {
        return ExitCode::FAILURE;
    }
    card.exit_code()
}
