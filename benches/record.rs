//! Measures `holport record` against a plain load of the same files, and checks that the recording has
//! every theorem of HOL Light's `database.ml`.
//!
//! `cargo bench --bench record [-- FILE.ml...]`. The core alone takes about ten minutes.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::time::Duration;

const MOST_TIME_RATIO: f64 = 1.5;
const MOST_MEMORY_RATIO: f64 = 1.5;
const MOST_CORE_MEGABYTES: f64 = 60.0;

struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// The fields of `/proc/PID/stat` that follow the program's name.
fn stat(pid: &str) -> Vec<String> {
    let text = fs::read_to_string(format!("/proc/{pid}/stat")).unwrap_or_default();
    text.rsplit(')').next().unwrap_or_default().split_whitespace().map(str::to_owned).collect()
}

/// The user and system time of the children that have ended, and of theirs.
fn children_seconds() -> f64 {
    const TICKS_A_SECOND: f64 = 100.0;
    stat("self")[13..15].iter().map(|ticks| ticks.parse::<f64>().expect("a number")).sum::<f64>()
        / TICKS_A_SECOND
}

fn peak_megabytes(pid: &str) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}

/// The memory is the sum of the peaks of the process and of its children.
fn measure(command: &mut Command) -> Cost {
    let before = children_seconds();
    let mut child = command.stdout(Stdio::null()).spawn().expect("the command starts");
    let (root, mut peaks) = (child.id().to_string(), HashMap::new());
    let status = loop {
        if let Some(status) = child.try_wait().expect("the command can be waited for") {
            break status;
        }
        let pids =
            fs::read_dir("/proc").expect("Linux").flatten().flat_map(|entry| entry.file_name().into_string());
        for pid in pids.filter(|pid| *pid == root || stat(pid).get(1) == Some(&root)) {
            peaks.extend(peak_megabytes(&pid).map(|peak| (pid, peak)));
        }
        std::thread::sleep(Duration::from_millis(250));
    };
    assert!(status.success(), "{command:?}: {status}");
    Cost { seconds: children_seconds() - before, megabytes: peaks.values().sum() }
}

fn plain_load(hol_light: &Path, files: &[String], scratch: &Path) -> Cost {
    let script = scratch.join("load.ml");
    let needs: String = files.iter().map(|file| format!("needs {file:?};;\n")).collect();
    fs::write(&script, needs + "exit 0;;\n").expect("the script can be written");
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

fn holport() -> Command {
    Command::new(env!("CARGO_BIN_EXE_holport"))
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
    let files: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let hol_light = std::env::var_os("HOLLIGHT_DIR").map_or("/usr/share/hol-light".into(), PathBuf::from);
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let recording = scratch.path().join("bench.holp");

    let plain = plain_load(&hol_light, &files, scratch.path());
    let recorded = measure(holport().arg("record").args(&files).arg("-o").arg(&recording));
    let checked = measure(holport().arg("check").arg(&recording));
    for (name, cost) in [("plain load", &plain), ("record", &recorded), ("check", &checked)] {
        println!("{name:<12}{:>8.1} CPU s{:>8.0} MB", cost.seconds, cost.megabytes);
    }

    let size = fs::metadata(&recording).expect("the recording exists").len() as f64 / 1e6;
    let (name_count, missing) = missing_names(&hol_light, &recording);
    let targets = [
        ("time, against a plain load".to_owned(), recorded.seconds / plain.seconds, MOST_TIME_RATIO),
        ("memory, against a plain load".to_owned(), recorded.megabytes / plain.megabytes, MOST_MEMORY_RATIO),
        ("file, in MB".to_owned(), size, if files.is_empty() { MOST_CORE_MEGABYTES } else { f64::INFINITY }),
        (format!("missing of the {name_count} names in database.ml {missing:?}"), missing.len() as f64, 0.0),
    ];
    for (name, value, most) in &targets {
        println!("{name}: {value:.2} (at most {most}){}", if value > most { "  MISSED" } else { "" });
    }
    ExitCode::from(u8::from(targets.iter().any(|(_, value, most)| value > most)))
}
