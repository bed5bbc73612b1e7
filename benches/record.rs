//! Measures `holport record` against a plain load of the same files, and checks that the recording has
//! every theorem of HOL Light's `database.ml`.
//!
//! `cargo bench --bench record [-- FILE.ml...]`. The core alone takes about five minutes. With files, the plain load takes
//! so long that it is left out, and the target is that for `Multivariate/make_complex.ml`.

#[allow(dead_code, reason = "shared with the tests")]
#[path = "../tests/support/mod.rs"]
mod project;
#[allow(dead_code, reason = "shared with the other benchmarks")]
mod support;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;

use project::holport;
use support::Scorecard;

const MOST_TIME_RATIO: f64 = 0.4;
const MOST_MINUTES: f64 = 20.0;
const MOST_CORE_MEGABYTES: f64 = 60.0;

struct Cost {
    seconds: f64,
    megabytes: f64,
}

fn parent(pid: &str) -> Option<String> {
    let stat = fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    Some(stat.rsplit(')').next()?.split_whitespace().nth(1)?.to_owned())
}

fn peak_megabytes(pid: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

/// The memory is the sum of the peaks of the process and of its children.
fn measure(command: &mut Command) -> Cost {
    let (own, mut peaks) = (Some(std::process::id().to_string()), HashMap::new());
    let is_measured =
        |pid: &String| parent(pid).is_some_and(|it| Some(&it) == own.as_ref() || parent(&it) == own);
    std::thread::scope(|scope| {
        let running = scope.spawn(|| support::measure(command));
        while !running.is_finished() {
            let pids = fs::read_dir("/proc")
                .expect("Linux")
                .flatten()
                .flat_map(|entry| entry.file_name().into_string());
            for pid in pids.filter(is_measured) {
                peaks.extend(peak_megabytes(&pid).map(|peak| (pid, peak)));
            }
            std::thread::sleep(Duration::from_millis(250));
        }
        Cost { seconds: running.join().expect("the command succeeds").cpu, megabytes: peaks.values().sum() }
    })
}

fn plain_load(hol_light: &Path, scratch: &Path) -> Cost {
    let script = scratch.join("load.ml");
    fs::write(&script, "exit 0;;\n").expect("the script can be written");
    let toplevel =
        ["ocaml-hol", "ocaml"].map(|name| hol_light.join(name)).into_iter().find(|path| path.is_file());
    let mut command = Command::new(toplevel.unwrap_or("ocaml".into()));
    command
        .arg("-I")
        .arg(hol_light)
        .arg("-init")
        .arg(hol_light.join("hol.ml"))
        .env("HOLLIGHT_DIR", hol_light);
    measure(command.stdin(fs::File::open(script).expect("the script can be read")).stderr(Stdio::null()))
}

/// How many names `database.ml` has, and which of them the recording lacks.
fn missing_names(hol_light: &Path, recording: &Path) -> (usize, Vec<String>) {
    let list = holport().arg("list").arg(recording).output().expect("holport starts").stdout;
    let list = String::from_utf8_lossy(&list);
    let recorded: HashSet<&str> = list.lines().filter_map(|line| line.split(' ').next()).collect();
    let database = fs::read_to_string(hol_light.join("database.ml")).expect("HOL Light has a database");
    let names: Vec<&str> =
        database.lines().filter_map(|line| line.strip_prefix('"')?.split('"').next()).collect();
    (names.len(), names.into_iter().filter(|name| !recorded.contains(name)).map(str::to_owned).collect())
}

fn main() -> ExitCode {
    let files = support::arguments();
    let hol_light = std::env::var_os("HOLLIGHT_DIR").map_or("/usr/share/hol-light".into(), PathBuf::from);
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let recording = scratch.path().join("bench.holp");

    let record = || {
        measure(
            holport()
                .arg("record")
                .args(&files)
                .arg("-o")
                .arg(&recording)
                .env("XDG_CACHE_HOME", scratch.path()),
        )
    };
    let mut costs = vec![("record", record())];
    if files.is_empty() {
        costs.extend([("plain load", plain_load(&hol_light, scratch.path())), ("cached", record())]);
    }
    costs.push(("check", measure(holport().arg("check").arg(&recording))));
    for (name, cost) in &costs {
        println!("{name:<12}{:>8.1} CPU s{:>8.0} MB", cost.seconds, cost.megabytes);
    }

    let size = fs::metadata(&recording).expect("the recording exists").len() as f64 / 1e6;
    let (name_count, missing) = missing_names(&hol_light, &recording);
    let (mut card, seconds) = (Scorecard::default(), costs[0].1.seconds);
    match files.is_empty() {
        true => card.at_most("time, against a plain load", seconds / costs[1].1.seconds, MOST_TIME_RATIO),
        false => card.at_most("CPU minutes", seconds / 60.0, MOST_MINUTES),
    }
    card.at_most("file, in MB", size, if files.is_empty() { MOST_CORE_MEGABYTES } else { f64::INFINITY });
    card.at_most(
        &format!("missing of the {name_count} names in database.ml {missing:?}"),
        missing.len() as f64,
        0.0,
    );
    card.exit_code()
}
