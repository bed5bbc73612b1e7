//! Measures `import` and `make -j2` together, against budgets that are scaled by `xz -t` in the same run.
//!
//! `cargo bench --bench import [-- WHAT...]`, where each WHAT is `arith`, `base`, `core`, or the path of
//! any other input. All three take about twenty minutes.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::path::Path;
use std::process::{Command, ExitCode};

use project::{holport, shared};
use support::{CORE, REFERENCE_XZ_SECONDS, Scorecard, Usage, arguments, measure, megabytes_in, xz_seconds};

struct Budget {
    seconds: f64,
    source_megabytes: f64,
    memory_megabytes: f64,
}

const BUDGETS: [(&str, &str, Budget); 3] = [
    (
        "arith",
        "proofrecording/arith-extended.tar.xz",
        Budget { seconds: 20.0, source_megabytes: 3.0, memory_megabytes: 1e3 },
    ),
    (
        "base",
        "opentheory/base-1.221.art.xz",
        Budget { seconds: 45.0, source_megabytes: 8.0, memory_megabytes: 1e3 },
    ),
    ("core", CORE, Budget { seconds: 500.0, source_megabytes: 100.0, memory_megabytes: 3e3 }),
];

struct Build {
    import: Usage,
    make: Usage,
    require: Usage,
    source_megabytes: f64,
}

impl Build {
    fn run(input: &Path, options: &[&str]) -> Build {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let (out, user) = (folder.path().join("out"), folder.path().join("User.v"));
        let import =
            measure(holport().arg("import").arg(input).args(options).args(["--to", "coq", "-o"]).arg(&out));
        let source_megabytes = megabytes_in(&out);
        let make = measure(Command::new("make").args(["-j2", "-C"]).arg(&out));
        std::fs::write(&user, "From HOL Require Import All.\n").expect("the file can be written");
        let require = measure(Command::new("coqc").arg("-Q").arg(&out).arg("HOL").arg(&user));
        Build { import, make, require, source_megabytes }
    }

    fn seconds(&self) -> f64 {
        self.import.cpu + self.make.cpu
    }

    fn memory_megabytes(&self) -> f64 {
        self.import.memory.max(self.make.memory)
    }

    fn print(&self, label: &str) {
        println!(
            "{label:<22} {:>7.1} s CPU ({:.1} s importing), {:.2} cores busy, {:.1} MB of source, {:.0} MB of memory, {:.1} s to require",
            self.seconds(),
            self.import.cpu,
            self.make.cpu / self.make.wall,
            self.source_megabytes,
            self.memory_megabytes(),
            self.require.cpu,
        );
    }
}

/// Builds the input under both mappings.
fn hold_to_budget(name: &str, input: &Path, budget: &Budget, core: &Path, card: &mut Scorecard) {
    for map in ["none", "std"] {
        let (before, build) = (xz_seconds(core), Build::run(input, &["--map", map]));
        let xz = (before + xz_seconds(core)) / 2.0;
        build.print(&format!("{name} --map {map}"));
        card.show("seconds of xz, before and after", xz);
        card.at_most(
            "CPU seconds, scaled to the reference",
            build.seconds() * REFERENCE_XZ_SECONDS / xz,
            budget.seconds,
        );
        card.at_most("megabytes of source", build.source_megabytes, budget.source_megabytes);
        card.at_most("megabytes of memory", build.memory_megabytes(), budget.memory_megabytes);
        if (name, map) == ("arith", "none") {
            let plain = Build::run(input, &["--map", map, "--proofs", "plain"]);
            plain.print("arith --proofs plain");
            card.show("times the CPU time of the default", plain.seconds() / build.seconds());
        }
    }
}

fn main() -> ExitCode {
    let mut wanted = arguments();
    if wanted.is_empty() {
        wanted.extend(BUDGETS.iter().map(|row| row.0.to_owned()));
    }
    let mut card = Scorecard::default();
    for name in wanted {
        let Some((_, input, budget)) = BUDGETS.iter().find(|row| row.0 == name) else {
            Build::run(Path::new(&name), &[]).print(&name);
            continue;
        };
        let Some((input, core)) = shared(input).zip(shared(CORE)) else { return ExitCode::FAILURE };
        hold_to_budget(&name, &input, budget, &core, &mut card);
    }
    card.exit_code()
}
