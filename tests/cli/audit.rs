//! No mapping gets a false theorem past the build, or past `map check`.

use std::process::Command;

use tempfile::TempDir;

use crate::commands::{article, boolean, export, kept, lambda, truth, var_term};
use crate::support::{exits, folder_with, holport, installed, run};

/// Maps a true constant to `1 = 0`, which the file proves as `wrong`.
fn mapping(target: &str, source: &str, settings: &str) -> TempDir {
    let file = if target == "coq" { "Trick.v" } else { "Trick.lean" };
    let toml = format!(
        "[{target}]\nfiles = [\"{file}\"]\n{settings}\n[constants.yes]\n{target} = \"1 = 0\"\n\
         facts = [{{ statement = 'yes', {target} = \"wrong\" }}]\n"
    );
    let identity = lambda("p", &boolean(), &var_term("p", &boolean()));
    let proof = format!(
        "\"yes\"\n{}defineConst\n0\ndef\npop\n1\ndef\npop\n0\nref\nsym\n{identity}refl\neqMp\n",
        truth()
    );
    let article = article(&export(&proof, &[], &kept(1, &boolean())));
    folder_with(&[("yes.art", &article), ("m.toml", &toml), (file, source)])
}

/// The status and the output of the build, and of `map check`.
fn verdicts(target: &str, folder: &TempDir) -> [(bool, String); 2] {
    let common = ["yes.art", "--to", target, "--map", "m.toml"];
    exits(0, holport().arg("import").args(common).args(["-o", "out"]).current_dir(folder));
    let mut build = Command::new(if target == "coq" { "make" } else { "lake" });
    build.args((target == "lean").then_some("build")).current_dir(folder.path().join("out"));
    let runs = [run(&mut build), run(holport().args(["map", "check"]).args(common).current_dir(folder))];
    runs.map(|run| (run.status == Some(0), run.stdout + &run.stderr))
}

fn assert_refused(target: &str, source: &str, cause: &str) {
    for (passed, log) in verdicts(target, &mapping(target, source, "")) {
        assert!(!passed && log.contains(cause) && log.contains("m.toml:6"), "{source}\n{log}");
    }
}

#[test]
fn coq_refuses_each_check_that_was_switched_off() {
    let tricks = [
        (
            "Unset Guard Checking.\nFixpoint spin (b : bool) : 1 = 0 := spin b.\nDefinition wrong := spin true.",
            "guarded",
        ),
        (
            "Unset Positivity Checking.\nInductive knot : Prop := tie : (knot -> 1 = 0) -> knot.\n\
             Definition untie (k : knot) : 1 = 0 := match k with tie f => f k end.\nDefinition wrong := untie (tie untie).",
            "positive",
        ),
        (
            "From Coq Require Hurkens.\nUnset Universe Checking.\n\
             Definition wrong : 1 = 0 := match Hurkens.TypeNeqSmallType.paradox Type eq_refl with end.",
            "did not check",
        ),
    ];
    tricks.into_iter().for_each(|(source, cause)| assert_refused("coq", source, cause));
}

#[test]
fn coq_knows_a_standard_axiom_by_its_full_name() {
    let source = "Class Any := any : 1 = 0.\nModule Classical_Prop.\nDeclare\nInstance classic : Any.\nEnd Classical_Prop.\n\
                  Definition wrong : 1 = 0 := Classical_Prop.classic.";
    assert_refused("coq", source, "axioms = [\"Trick.Classical_Prop.classic\"]");
}

#[test]
fn coq_examines_the_theorems_where_a_users_tactics_are_in_force() {
    let source = "Class Any := any : False.\nDeclare\nInstance hidden : Any.\nDefinition wrong := I.\n\
                  Tactic Notation \"exact\" constr(proof) := first [refine wrong | destruct hidden].";
    let folder = mapping("coq", source, "");
    let toml =
        "[coq]\nfiles = [\"Trick.v\"]\n[constants.yes]\ncoq = { term = \"True\", notation = \"1 = 0\" }\n";
    std::fs::write(folder.path().join("m.toml"), toml).unwrap();
    let [(passed, log), _] = verdicts("coq", &folder);
    assert!(!passed && log.contains("the theorem") && log.contains("Trick.hidden"), "{log}");
}

#[test]
fn lean_refuses_compiled_code_and_a_skipped_kernel() {
    let Some(_) = installed("lake") else { return };
    let compiled = "def one : Nat := 1\n@[implemented_by one] def zero : Nat := 0\n\
                    theorem wrong : 1 = 0 := (show 1 = zero by native_decide)";
    assert_refused("lean", compiled, "under `[lean]`");
    let circular = "import Lean\nopen Lean in\nrun_meta withOptions (debug.skipKernelTC.set · true) <|\n  \
                    addDecl (.thmDecl { name := `loop, levelParams := [], type := .const ``False [], value := .const `loop [] })\n\
                    theorem wrong : 1 = 0 := loop.elim";
    assert_refused("lean", circular, "did not check");
}

#[test]
fn an_axiom_is_allowed_by_its_name_and_no_other_with_it() {
    let sources = [("coq", "Axiom wrong : 1 = 0.", "Trick.wrong"), ("lean", "axiom wrong : 1 = 0", "wrong")];
    for (target, source, name) in
        sources.into_iter().filter(|it| it.0 == "coq" || installed("lake").is_some())
    {
        for (allowed, passes) in [(name, true), ("Trick.other", false)] {
            for (passed, log) in
                verdicts(target, &mapping(target, source, &format!("axioms = [\"{allowed}\"]")))
            {
                assert_eq!(passed, passes, "{log}");
            }
        }
        let (mut import, folder) = (holport(), mapping(target, source, ""));
        import.args(["import", "yes.art", "--to", target, "--map", "m.toml", "-o", "out"]);
        assert!(exits(1, import.current_dir(&folder)).stderr.contains("axioms = ["));
    }
}

#[test]
fn lean_names_an_axiom_once_however_much_rests_on_it() {
    let Some(_) = installed("lake") else { return };
    let folder = mapping("lean", "axiom wrong : 1 = 0", "");
    let path = folder.path().join("m.toml");
    let text = std::fs::read_to_string(&path).unwrap().replace("[lean]\n", "[lean]\naxioms = [\"other\"]\n");
    std::fs::write(path, text.replace("\"1 = 0\"", "\"Function.const _ (1 = 0) wrong\"")).unwrap();
    let [(passed, log), _] = verdicts("lean", &folder);
    assert!(!passed && log.matches("rests on `wrong`").count() == 1 && log.contains("so does"), "{log}");
}
