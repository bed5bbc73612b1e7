//! A Coq project, or the tactics, as a library that make, dune or opam installs.

use std::path::Path;
use std::process::Command;

use crate::support::{exits, folder_with, holport, import_coq, installed, repo};

/// Coq reads the text with nothing but the libraries under `libraries`, and the plugins beside that.
fn uses_installed(libraries: &Path, plugins: &Path, text: &str) {
    let folder = folder_with(&[("User.v", text)]);
    let program = Path::new(env!("CARGO_BIN_EXE_holport")).parent().unwrap();
    let path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    exits(
        0,
        Command::new("coqc")
            .arg("User.v")
            .current_dir(&folder)
            .env("COQPATH", libraries)
            .env("OCAMLPATH", plugins)
            .env("PATH", path),
    );
}

const USES: &str = "From Logic2 Require Import All. Check CONJ_SYM : forall p q : Prop, p /\\ q <-> q /\\ p.";

fn project(proofs: &str) -> tempfile::TempDir {
    let folder = folder_with(&[]);
    import_coq(
        &repo("examples/trees.holp"),
        &["--only", "CONJ_SYM", "--name", "Logic2", "--proofs", proofs],
        &folder.path().join("out"),
    );
    folder
}

#[test]
fn make_installs_a_project_that_then_needs_no_folder_of_its_own() {
    let folder = project("direct");
    let (out, libraries) = (folder.path().join("out"), folder.path().join("staged here/lib"));
    let make = |goal: &str| {
        exits(
            0,
            Command::new("make")
                .args(["-j2", goal, "DESTDIR=../staged here", "COQLIBINSTALL=/lib"])
                .current_dir(&out),
        )
    };
    make("install");
    std::fs::rename(&out, folder.path().join("away")).unwrap();
    uses_installed(&libraries, &libraries, USES);
    std::fs::rename(folder.path().join("away"), &out).unwrap();
    make("uninstall");
    assert!(!libraries.join("Logic2/All.vo").exists());
}

#[test]
fn dune_builds_and_audits_a_project_even_after_make() {
    for proofs in ["compact", "direct"] {
        let (folder, Some(mut dune)) = (project(proofs), installed("dune")) else { return };
        let out = folder.path().join("out");
        exits(0, Command::new("make").arg("HolLogic.vo").current_dir(&out));
        exits(0, dune.args(["build", "--root", "."]).current_dir(&out));
        assert!(out.join("_build/default/Logic2/audit/passed").is_file());
        let library = out.join("_build/install/default/lib");
        uses_installed(&library.join("coq/user-contrib"), &library, USES);
    }
}

#[test]
fn opam_accepts_the_description() {
    let (folder, Some(mut opam)) = (project("direct"), installed("opam")) else { return };
    exits(
        0,
        opam.args(["lint", "out/coq-logic2.opam"])
            .current_dir(&folder)
            .env("OPAMROOT", folder.path().join("opam")),
    );
}

#[test]
fn the_tactics_install_with_their_plugin() {
    let folder = folder_with(&[]);
    exits(0, holport().args(["tactics", "--to", "coq", "-o", "out"]).current_dir(&folder));
    let uses =
        "From HolTactics Require Import Tactics. Goal forall m n, m < n -> m <= n. Proof. hol_smt. Qed.";
    let (out, staged) = (folder.path().join("out"), folder.path().join("staged"));
    let places = ["DESTDIR=../staged", "COQLIBINSTALL=/coq", "OCAMLFIND_DESTDIR=/ocaml"];
    exits(0, Command::new("make").args(["-j2", "install"]).args(places).current_dir(&out));
    uses_installed(&staged.join("coq"), &staged.join("ocaml"), uses);
    let Some(mut dune) = installed("dune") else { return };
    exits(0, dune.args(["build", "--root", "."]).current_dir(&out));
    let library = out.join("_build/install/default/lib");
    uses_installed(&library.join("coq/user-contrib"), &library, uses);
}
