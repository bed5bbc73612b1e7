//! What the benchmarks of the provers share: the public problems, and runs that may fail or time out.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::project::{holport, shared};
use crate::support::{Usage, attempt};

pub struct Problem {
    pub path: PathBuf,
    /// Its path under the corpus's `solvers`.
    pub name: String,
    /// In lower case.
    pub status: String,
}

/// The problems in a folder of the corpus.
pub fn problems(folder: &str) -> Option<Vec<Problem>> {
    let root = shared("solvers")?;
    let table = std::fs::read_to_string(root.join("expected.tsv")).ok()?;
    let problem = |line: &str| {
        let mut fields = line.split('\t');
        let (name, status) = (fields.next()?, fields.next()?.to_lowercase());
        let is_wanted = name.starts_with(folder) && !name.contains(".alethe");
        is_wanted.then(|| Problem { path: root.join(name), name: name.to_owned(), status })
    };
    Some(table.lines().filter_map(problem).collect())
}

/// The command, which `timeout` ends after so many seconds.
pub fn within(seconds: u32, program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new("timeout");
    command.arg(seconds.to_string()).arg(program);
    command
}

/// The first line that the command prints, and what it used.
pub fn answer(command: &mut Command) -> (String, Usage) {
    let output = tempfile::NamedTempFile::new().unwrap();
    let (_, usage) = attempt(command.stdout(output.reopen().unwrap()).stderr(std::process::Stdio::null()));
    (std::fs::read_to_string(output).unwrap().lines().next().unwrap_or("unknown").to_owned(), usage)
}

pub fn prove(problem: &Path, seconds: u32, options: &[&str]) -> (String, Usage) {
    answer(holport().arg("prove").arg(problem).args(["--timeout", &seconds.to_string()]).args(options))
}

/// Imports the problem and builds its theorem, within `seconds` for each. The support files stay built in the folder.
pub fn import_and_build(
    problem: &Path,
    target: &str,
    options: &[&str],
    folder: &Path,
    seconds: u32,
) -> Option<Usage> {
    let mut import = within(seconds, holport().get_program());
    import.arg("import").arg(problem).args(["--to", target, "-o"]).arg(folder).args(options);
    let mut build = within(seconds, if target == "coq" { "make" } else { "lake" });
    build.args((target == "lean").then_some("build")).current_dir(folder);
    let quietly = |command: &mut Command| {
        let (has_succeeded, usage) =
            attempt(command.stdout(std::process::Stdio::null()).stderr(std::process::Stdio::null()));
        has_succeeded.then_some(usage)
    };
    let (import, build) = (quietly(&mut import)?, quietly(&mut build)?);
    Some(Usage {
        wall: import.wall + build.wall,
        cpu: import.cpu + build.cpu,
        memory: import.memory.max(build.memory),
    })
}

/// For each prover, the CPU seconds of the problems that it solved, as an SVG of the time for the quickest n.
pub fn cactus(provers: &[(&str, Vec<f64>)], seconds: f64) -> String {
    let count = provers.iter().map(|prover| prover.1.len()).max().unwrap_or(0).max(1);
    let x = |solved: usize| 60.0 + 520.0 * solved as f64 / count as f64;
    let y = |time: f64| 290.0 - 270.0 * (time.max(0.01) / 0.01).ln() / (seconds / 0.01).ln();
    let label = |x: f64, y: f64, colour: &str, text: String| {
        format!("<text x='{x:.0}' y='{y:.0}' fill='{colour}'>{text}</text>\n")
    };
    let mut svg = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 620 340' font-family='sans-serif' font-size='13'>\n\
                   <rect width='620' height='340' fill='white'/>\n<path d='M60 20V290H580' fill='none' stroke='gray'/>\n".to_owned();
    svg.extend(
        [0.01, 0.1, 1.0, 10.0, seconds].map(|time| label(12.0, y(time) + 4.0, "black", format!("{time} s"))),
    );
    svg.extend(
        (0..=count).step_by(20).map(|solved| label(x(solved) - 6.0, 308.0, "black", solved.to_string())),
    );
    svg += &label(270.0, 330.0, "black", "problems decided".to_owned());
    for (place, ((name, times), colour)) in
        provers.iter().zip(["#0072b2", "#d55e00"].into_iter().cycle()).enumerate()
    {
        let mut times = times.clone();
        times.sort_by(f64::total_cmp);
        let points = String::from_iter(
            (1..).zip(times).map(|(solved, time)| format!("{:.0},{:.0} ", x(solved), y(time))),
        );
        svg += &format!("<polyline points='{points}' fill='none' stroke='{colour}' stroke-width='2'/>\n");
        svg += &label(80.0, 40.0 + 18.0 * place as f64, colour, (*name).to_owned());
    }
    svg + "</svg>\n"
}
