//! `holport record`, on the start of HOL Light's core, and the recordings that are shipped.

use std::fs;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::tempdir;

use crate::support::{exits, folder_with, holport, repo, skip};

pub fn hol_light() -> Option<PathBuf> {
    let folder = std::env::var_os("HOLLIGHT_DIR").map_or("/usr/share/hol-light".into(), PathBuf::from);
    if !folder.join("hol.ml").is_file() {
        skip("hol-light", "HOL Light is not installed");
        return None;
    }
    Some(folder)
}

/// Records into `out.holp`, on top of the core as far as `until`.
fn record_in(folder: &Path, until: &str, files: &[&str]) -> Command {
    let mut command = holport();
    command.current_dir(folder).args(["record", "--until", until, "-o", "out.holp"]).args(files);
    command
}

fn checked(recording: &Path) -> Value {
    serde_json::from_str(&exits(0, holport().args(["check", "--json"]).arg(recording)).stdout).unwrap()
}

fn listed(recording: &Path) -> String {
    exits(0, holport().arg("list").arg(recording)).stdout
}

fn assert_is_the_sample(recording: &Path) {
    let list = listed(recording);
    let own: Vec<&str> = list.lines().skip_while(|line| !line.starts_with("DIRECT ")).collect();
    insta::allow_duplicates!(insta::assert_snapshot!("sample_recording", own.join("\n")));
    let report = checked(recording);
    let unsatisfied = report["unsatisfied"].as_array().unwrap();
    assert_eq!(unsatisfied.len(), 1, "{unsatisfied:?}");
    assert!(unsatisfied[0]["statement"].as_str().unwrap().contains("red"));
    // Extensionality, choice and the sample's own.
    assert_eq!(report["assumptions"].as_array().unwrap().len(), 3);
}

#[test]
fn every_way_of_naming_a_theorem_is_recorded() {
    let Some(_) = hol_light() else { return };
    let folder = tempdir().unwrap();
    let (script, out) = (repo("tests/fixtures/recording/sample.ml"), folder.path().join("out.holp"));
    exits(0, holport().args(["record", "--until", "class"]).arg(script).arg("-o").arg(&out));
    assert_is_the_sample(&out);
}

#[test]
fn version_1_is_still_read() {
    assert_is_the_sample(&repo("tests/fixtures/recording/version-1.holp"));
}

#[test]
fn the_example_has_mod_eq_0_from_the_standard_axioms() {
    let example = repo("examples/arith.holp");
    assert_eq!(checked(&example)["unsatisfied"], serde_json::json!([]));
    assert!(
        listed(&example).lines().any(|line| line.starts_with("MOD_EQ_0 : ") && line.contains("m MOD n = 0"))
    );
}

#[test]
fn a_cut_or_damaged_recording_is_refused() {
    let bytes = fs::read(repo("tests/fixtures/recording/version-1.holp")).unwrap();
    let mut flipped = bytes.clone();
    flipped[bytes.len() / 2] ^= 1;
    let folder = tempdir().unwrap();
    for damaged in [&bytes[..bytes.len() - 1], &bytes[..bytes.len() / 2], &flipped] {
        fs::write(folder.path().join("bad.holp"), damaged).unwrap();
        let run = exits(1, holport().current_dir(&folder).args(["check", "bad.holp"]));
        assert!(run.stderr.contains("bad.holp"), "{}", run.stderr);
    }
}

#[test]
fn the_core_is_a_prefix_of_a_development_in_any_folder() {
    let Some(_) = hol_light() else { return };
    let folder = folder_with(&[
        // The core must not take this for its own file of that name.
        ("lib.ml", "failwith \"not the core's lib.ml\";;"),
        (
            "my proofs/é.ml",
            "#use \"hol.ml\";;\nlet BEFORE = TRUTH;;\nlet AFTER = (needs \"beside.ml\"; T_DEF);;",
        ),
        ("my proofs/beside.ml", "let BESIDE = CONJ BEFORE BEFORE;;\nlet TRUTH = REFL `T`;;"),
    ]);
    let out = folder.path().join("out.holp");
    let content = |files: &[&str]| {
        exits(0, &mut record_in(folder.path(), "bool.ml", files));
        fs::read(&out).unwrap()
    };
    let (core, development) = (content(&[]), content(&["my proofs/é.ml"]));
    let segments = |file: &[u8]| file.windows(4).position(|it| it == b"\x28\xb5\x2f\xfd").unwrap();
    assert!(development[segments(&development)..].starts_with(&core[segments(&core)..]));
    let list = listed(&out);
    let names: Vec<&str> = list.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(names.ends_with(&["BEFORE", "BESIDE", "TRUTH", "AFTER"]), "{names:?}");
    let text = String::from_utf8_lossy(&development);
    assert!(text.contains("my proofs/beside.ml") && !text.contains(folder.path().to_str().unwrap()));
}

#[test]
fn a_failing_script_is_reported_and_leaves_the_output_alone() {
    let Some(_) = hol_light() else { return };
    let cases: [(&str, &[&str]); 6] = [
        ("let p = mk_var(\"p\", bool_ty);;\n\nlet B = BETA p;;", &["inner.ml:3", "Failure", "beta-redex"]),
        ("let a = 1;;\nlet B = NO_SUCH_THEOREM;;", &["inner.ml:2", "Unbound value", "NO_SUCH_THEOREM"]),
        ("let A = (TRUTH;;", &["inner.ml", "Parse error"]),
        ("needs \"absent.ml\";;", &["inner.ml:1", "absent.ml", "Not_found"]),
        ("#use \"absent.ml\";;", &["inner.ml", "absent.ml"]),
        ("exit 0;;", &["OCaml stopped in", "inner.ml"]),
    ];
    for (script, expected) in cases {
        let outer = "needs \"inner.ml\";;\nlet later = 1;;";
        let folder = folder_with(&[("outer.ml", outer), ("inner.ml", script), ("out.holp", "as before")]);
        let run = exits(1, &mut record_in(folder.path(), "fusion.ml", &["outer.ml"]));
        assert!(expected.iter().all(|text| run.stderr.contains(text)), "{script}\n{}", run.stderr);
        assert_eq!(fs::read_to_string(folder.path().join("out.holp")).unwrap(), "as before");
        assert_eq!(checked(&folder.path().join("out.holp.partial"))["unsatisfied"], serde_json::json!([]));
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 4);
    }
}

#[test]
fn the_toplevel_and_machine_code_record_and_fail_alike() {
    let Some(_) = hol_light() else { return };
    let tricky = "type t = Old;;\nlet a = Old;;\ntype t = New of thm;;\nlet table = ref [];;\nneeds \"inner.ml\";;\n\
                  table := [INNER];;\nlet FIRST = hd (!table);;\nmodule Own = struct let X = TRUTH end;;\nopen Own;;\n\
                  let X = CONJ X FIRST;;\nlet twice f = loadt f; loadt f;;\ntwice \"inner.ml\";;\nlet LAST = CONJ X INNER;;\n";
    for ending in ["", "failwith \"late\";;", "let B = 1 + true;;", "let B = (TRUTH;;", "raise Not_found;;"] {
        let folder =
            folder_with(&[("main.ml", &format!("{tricky}{ending}")), ("inner.ml", "let INNER = REFL `T`;;")]);
        let outcome = |options: &[&str]| {
            let run = exits(
                i32::from(!ending.is_empty()),
                record_in(folder.path(), "bool.ml", &["main.ml"]).args(options),
            );
            let (path, report) = (
                folder.path().join("out.holp"),
                run.stderr.lines().filter(|it| !it.starts_with("note: loading")),
            );
            let found = (Vec::from_iter(report).join("\n"), listed(&path));
            fs::remove_file(path).unwrap();
            found
        };
        assert_eq!(outcome(&[]), outcome(&["--toplevel"]), "{ending}");
    }
}

#[test]
fn a_script_that_needs_the_toplevel_gets_it() {
    let Some(_) = hol_light() else { return };
    let script = "let run text = Toploop.execute_phrase false Format.std_formatter (!Toploop.parse_toplevel_phrase                   (Lexing.from_string text));;\nrun \"let MADE = TRUTH;;\";;";
    let folder = folder_with(&[("eval.ml", script)]);
    let notes = exits(0, &mut record_in(folder.path(), "bool.ml", &["eval.ml"])).stderr;
    assert!(notes.contains("recording in OCaml's toplevel") && notes.contains("eval.ml:1"), "{notes}");
    assert!(listed(&folder.path().join("out.holp")).ends_with("MADE : T\n"));
}

#[test]
fn compiled_files_are_kept_until_their_source_changes() {
    let Some(_) = hol_light() else { return };
    let (folder, cache) = (folder_with(&[]), tempdir().unwrap());
    let record = |script: &str| {
        fs::write(folder.path().join("mine.ml"), script).unwrap();
        exits(0, record_in(folder.path(), "bool.ml", &["mine.ml"]).env("XDG_CACHE_HOME", cache.path()));
        let files = walkdir::WalkDir::new(&cache).into_iter().map(|entry| entry.unwrap());
        let units = files.filter(|it| it.path().extension().is_some_and(|it| it == "cmxs"));
        let times =
            std::collections::BTreeSet::from_iter(units.map(|it| it.metadata().unwrap().modified().unwrap()));
        (times, listed(&folder.path().join("out.holp")))
    };
    let (first, again, changed) =
        (record("let A = TRUTH;;"), record("let A = TRUTH;;"), record("let A = REFL `T`;;"));
    assert!(!first.0.is_empty() && first == again);
    assert_eq!(changed.0.difference(&first.0).count(), 1);
    assert!(changed.1.ends_with("A : T <=> T\n"));
}

#[test]
fn what_was_proved_before_a_failure_is_kept() {
    let Some(_) = hol_light() else { return };
    for ending in ["failwith \"late\";;", "Sys.command \"kill -s KILL $PPID\";;"] {
        let second = format!("let EARLY = CONJ GOOD GOOD;;\n{ending}\nlet LATE = TRUTH;;");
        let folder = folder_with(&[("first.ml", "let GOOD = TRUTH;;"), ("second.ml", &second)]);
        let run = exits(1, &mut record_in(folder.path(), "bool.ml", &["first.ml", "second.ml"]));
        assert!(
            run.stderr.contains("every file that was completed") && run.stderr.contains("out.holp"),
            "{}",
            run.stderr
        );
        assert!(listed(&folder.path().join("out.holp")).ends_with("GOOD : T\nEARLY : T /\\ T\n"));
    }
}

#[test]
fn a_value_of_a_weak_or_general_type_is_no_theorem() {
    let Some(_) = hol_light() else { return };
    let script = "let weak = Obj.magic (ref 7);;\nlet sum = !weak + 1;;\nlet AFTER = TRUTH;;";
    let folder = folder_with(&[("weak.ml", script)]);
    exits(0, &mut record_in(folder.path(), "bool.ml", &["weak.ml"]));
    let list = listed(&folder.path().join("out.holp"));
    assert!(list.ends_with("AFTER : T\n") && !list.contains("weak"), "{list}");
}

#[test]
fn a_session_at_the_prompt_survives_its_errors_and_is_recorded() {
    let Some(_) = hol_light() else { return };
    for leaving in ["", "exit 0;;\nlet NEVER = TRUTH;;\n"] {
        let typed = format!(
            "let ONE =\n  (* ;;\n *) REFL `T`;;\nlet BAD = BETA `T`;;\nlet WORSE = (;;\nloadt \"half.ml\";;\n\
             let TWO = CONJ ONE HALF;;\n{leaving}"
        );
        let folder =
            folder_with(&[("typed", &typed), ("half.ml", "let HALF = TRUTH;;\nfailwith \"stop\";;")]);
        let mut command = record_in(folder.path(), "bool.ml", &["--interactive"]);
        let run = exits(0, command.stdin(fs::File::open(folder.path().join("typed")).unwrap()));
        assert!(
            run.stdout.contains("val ONE : thm = |- T <=> T") && run.stdout.contains("beta-redex"),
            "{}",
            run.stdout
        );
        let list = listed(&folder.path().join("out.holp"));
        assert!(list.ends_with("ONE : T <=> T\nHALF : T\nTWO : (T <=> T) /\\ T\n"), "{list}");
    }
}

#[test]
fn each_script_finds_the_files_beside_it_and_on_the_load_path() {
    let Some(installation) = hol_light() else { return };
    let folder = folder_with(&[
        ("left/main.ml", "needs \"shared.ml\";;"),
        ("left/shared.ml", "let LEFT = TRUTH;;"),
        ("right/main.ml", "needs \"shared.ml\";;"),
        ("right/shared.ml", "let RIGHT = TRUTH;;"),
        ("elsewhere/far/away.ml", "let FAR = TRUTH;;"),
    ]);
    // The variable came with the loader, and an older HOL Light ignores it.
    let far =
        if installation.join("hol_loader.ml").is_file() { "far/away.ml" } else { "elsewhere/far/away.ml" };
    let mut command = record_in(folder.path(), "bool.ml", &["left/main.ml", "right/main.ml", far]);
    exits(0, command.env("HOLLIGHT_LOAD_PATH", folder.path().join("elsewhere")));
    let list = listed(&folder.path().join("out.holp"));
    assert!(list.ends_with("LEFT : T\nRIGHT : T\nFAR : T\n"), "{list}");
}

#[test]
fn a_script_sees_the_types_and_the_module_that_hol_light_has() {
    let Some(_) = hol_light() else { return };
    // HOL Light's `search` goes by the name of a value's type.
    let script = "open Hol_lib;;\nlet WRAPPED = Hol_lib.CONJ TRUTH TRUTH;;\nlet typed = SPEC `T` (GEN `p:bool` TRUTH);;\n";
    let folder = folder_with(&[("typed", script)]);
    let mut command = record_in(folder.path(), "bool.ml", &["--interactive"]);
    let printed = exits(0, command.stdin(fs::File::open(folder.path().join("typed")).unwrap())).stdout;
    assert!(printed.contains("val typed : thm = |- T"), "{printed}");
    assert!(listed(&folder.path().join("out.holp")).contains("WRAPPED : T /\\ T\n"));
}

#[test]
fn a_missing_hol_light_says_how_to_install_one() {
    let folder = tempdir().unwrap();
    let by_option = exits(2, record_in(folder.path(), "bool.ml", &[]).args(["--hol-light", "nowhere"]));
    let by_variable = exits(2, record_in(folder.path(), "bool.ml", &[]).env("HOLLIGHT_DIR", "nowhere"));
    for (run, source) in [(by_option, "which --hol-light names"), (by_variable, "which HOLLIGHT_DIR names")] {
        assert!(
            run.stderr.contains(source) && run.stderr.contains("apt-get install hol-light"),
            "{}",
            run.stderr
        );
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn wrong_arguments_are_refused_before_hol_light_starts() {
    let Some(_) = hol_light() else { return };
    let folder = folder_with(&[("script.ml", "let A = TRUTH;;")]);
    let cases: [(&[&str], &str); 4] = [
        (&["absent.ml", "-o", "out.holp"], "absent.ml"),
        (&["--until", "Library/prime.ml", "-o", "out.holp"], "not one of the files of HOL Light's core"),
        (&["-o", "script.ml/out.holp"], "cannot"),
        (&["script.ml", "-o", "script.ml"], "script.ml"),
    ];
    for (arguments, expected) in cases {
        let run = exits(2, holport().current_dir(&folder).arg("record").args(arguments));
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    }
}

#[test]
fn an_installation_without_a_toplevel_gets_one_and_is_left_as_it_was() {
    let Some(installed) = hol_light() else { return };
    let (copy, folder) = (tempdir().unwrap(), tempdir().unwrap());
    for entry in fs::read_dir(installed).unwrap().map(Result::unwrap) {
        if entry.path().is_file() && !entry.file_name().to_string_lossy().starts_with("ocaml") {
            fs::copy(entry.path(), copy.path().join(entry.file_name())).unwrap();
        }
    }
    let state = || {
        let entries = fs::read_dir(&copy).unwrap().map(Result::unwrap);
        entries.map(|entry| (entry.path(), entry.metadata().unwrap().modified().unwrap())).collect::<Vec<_>>()
    };
    let before = state();
    exits(0, record_in(folder.path(), "bool.ml", &[]).arg("--hol-light").arg(copy.path()));
    assert_eq!(state(), before);
    assert!(listed(&folder.path().join("out.holp")).contains("EXISTS_UNIQUE_DEF : "));

    fs::write(copy.path().join("lib.ml"), "broken;;").unwrap();
    let run = exits(2, record_in(folder.path(), "bool.ml", &[]).arg("--hol-light").arg(copy.path()));
    assert!(run.stderr.contains("core does not load") && run.stderr.contains("lib.ml"), "{}", run.stderr);
    assert!(!run.stderr.contains("apt-get install"), "{}", run.stderr);
}

fn wait_until<T>(what: &str, mut condition: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(result) = condition() {
            return result;
        }
        assert!(start.elapsed() < Duration::from_secs(180), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(50));
    }
}

fn is_running(pid: &str) -> bool {
    let state = Command::new("ps").args(["-o", "stat=", "-p", pid]).output().unwrap().stdout;
    !matches!(state.trim_ascii().first(), None | Some(b'Z'))
}

#[test]
fn a_signal_stops_hol_light_and_its_children() {
    let Some(_) = hol_light() else { return };
    for signal in ["INT", "KILL"] {
        let script = "Sys.command \"echo $PPID $$ > new; mv new pids; exec sleep 600\";;";
        let (folder, scratch) = (folder_with(&[("slow.ml", script)]), tempdir().unwrap());
        let mut command = record_in(folder.path(), "fusion.ml", &["slow.ml"]);
        // A shell's background job ignores interrupts, and so would all that it starts.
        // SAFETY: `signal` may be called between fork and exec.
        unsafe {
            command.pre_exec(|| {
                libc::signal(libc::SIGINT, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut child = command.env("TMPDIR", scratch.path()).stderr(Stdio::null()).spawn().unwrap();
        let pids = wait_until("the script runs", || fs::read_to_string(folder.path().join("pids")).ok());
        assert!(pids.split_whitespace().all(is_running));
        exits(0, Command::new("sh").arg("-c").arg(format!("kill -s {signal} {}", child.id())));
        assert!(!child.wait().unwrap().success());
        wait_until("they stop", || (!pids.split_whitespace().any(is_running)).then_some(()));
        assert!(!folder.path().join("out.holp").exists());
        assert_eq!(fs::read_dir(&scratch).unwrap().count(), 0);
    }
}
