//! `import --on`: a project that is built on another.

use std::path::Path;
use std::process::Command;

use crate::support::{Run, exits, folder_with, holport, installed, make, public_text, repo};
use crate::user_mapping::has_in_order;

/// Imports one of the examples, with `folder` as the current one.
fn import(status: i32, folder: &Path, example: &str, options: &str) -> Run {
    exits(
        status,
        holport()
            .arg("import")
            .arg(repo(&format!("examples/{example}.holp")))
            .args(options.split(' '))
            .current_dir(folder),
    )
}

/// `low`, `middle` and `top`, each on the one before.
fn three_storeys(options: &str) -> tempfile::TempDir {
    let folder = folder_with(&[]);
    import(
        0,
        folder.path(),
        "arith",
        &format!("{options} --only ADD_ASSOC,LEFT_ADD_DISTRIB,WLOG_LE,I_THM -o low"),
    );
    import(
        0,
        folder.path(),
        "trees",
        &format!("{options} --only ADD_ASSOC,TRIPLE,MIRROR --name Middle --on low -o middle"),
    );
    let top = import(
        0,
        folder.path(),
        "trees",
        &format!("{options} --only ADD_ASSOC,TRIPLE,TRIPLE_ADD,MIRROR_MIRROR --name Top --on middle -o top"),
    );
    has_in_order(&top.stdout, &["wrote 2 theorems"]);
    folder
}

#[test]
fn the_theorems_of_three_coq_projects_speak_of_the_same_things() {
    for options in ["--map std", "--map native@2 --proofs direct", "--map none --proofs plain"] {
        let folder = three_storeys(&format!("--to coq {options}"));
        let top = folder.path().join("top");
        make(&top);
        assert!(!top.join("HolLogic.v").exists());
        assert!(["Fixpoint mirror", "Definition mirror"].iter().all(|it| !public_text(&top).contains(it)));
        let uses = "From Top Require Import All.
            Check fun t => MIRROR_MIRROR t : Middle.Trees_definitions.mirror (mirror t) = t.
            Check fun t : tree => I_THM t.
            Check ADD_ASSOC.";
        std::fs::write(folder.path().join("User.v"), uses).unwrap();
        exits(
            0,
            Command::new("coqc")
                .args("-Q low HOL -Q middle Middle -Q top Top User.v".split(' '))
                .current_dir(&folder),
        );
    }
}

#[test]
fn the_theorems_of_three_lean_projects_speak_of_the_same_things() {
    for options in ["--map std --proofs compact", "--map native@2"] {
        let Some(mut lake) = installed("lake") else { return };
        let folder = three_storeys(&format!("--to lean {options}"));
        let top = folder.path().join("top");
        exits(0, lake.args(["build", "--wfail"]).current_dir(&top));
        let uses = "import Top\nexample (t : Middle.tree) : Middle.mirror (Middle.mirror t) = t := Top.MIRROR_MIRROR t\n#check HOL.ADD_ASSOC\n";
        std::fs::write(top.join("User.lean"), uses).unwrap();
        exits(0, installed("lake").unwrap().args(["env", "lean", "User.lean"]).current_dir(&top));
    }
}

#[test]
fn what_the_base_has_proved_is_not_proved_again() {
    let folder = folder_with(&[]);
    let proofs = |project: &str| -> u64 {
        let files = std::fs::read_dir(folder.path().join(project).join("proofs")).unwrap();
        files.map(|it| it.unwrap().metadata().unwrap().len()).sum()
    };
    import(0, folder.path(), "trees", "--to coq --only TRIPLE_ADD -o alone");
    import(0, folder.path(), "arith", "--to coq -o low");
    import(0, folder.path(), "trees", "--to coq --only TRIPLE_ADD --name Top --on low -o top");
    assert!(proofs("top") * 3 < proofs("alone"), "{} against {}", proofs("top"), proofs("alone"));
}

#[test]
fn every_build_finds_the_base_also_once_it_is_installed() {
    let folder = folder_with(&[]);
    import(0, folder.path(), "arith", "--to coq --only CONJ_SYM -o low");
    import(0, folder.path(), "arith", "--to coq --only CONJ_SYM,DISJ_SYM --name Top --on low -o top");
    let top = folder.path().join("top");
    let run = |program: &str, options: &str| {
        installed(program).map(|mut it| exits(0, it.args(options.split(' ')).current_dir(&top)))
    };
    run("make", "-C ../low install COQLIBINSTALL=../coq/user-contrib");
    run("dune", "build --root .");
    run("snakemake", "--cores 2");
    run("make", "clean");
    run("coq_makefile", "-f _CoqProject -o Makefile.coq").and_then(|_| run("make", "-f Makefile.coq"));
    std::fs::remove_dir_all(folder.path().join("low")).unwrap();
    run("make", "clean");
    has_in_order(
        &exits(2, Command::new("make").current_dir(&top)).stderr,
        &["built on HOL", "neither in ../low nor installed"],
    );
    import(
        0,
        folder.path(),
        "arith",
        "--to coq --only CONJ_SYM,DISJ_SYM --name Top --on coq/user-contrib/HOL -o top",
    );
    make(&top);
}

#[test]
fn a_base_that_does_not_fit_is_refused_and_nothing_is_written() {
    let article = |body: &str| format!("6\nversion\n\"c\"\n{body}defineConst\n0\ndef\npop\npop\n");
    let identity = |ty: &str| format!("\"x\"\n{ty}var\n1\ndef\n1\nref\nvarTerm\nabsTerm\n");
    let folder = folder_with(&[
        ("one.art", &article(&identity("\"bool\"\ntypeOp\nnil\nopType\n"))),
        ("other.art", &article(&identity("\"A\"\nvarType\n"))),
        ("names.toml", "version = 1"),
    ]);
    let of_article = |status: i32, options: &str| {
        exits(status, holport().arg("import").args(options.split(' ')).current_dir(&folder))
    };
    of_article(0, "one.art --to coq -o one");
    has_in_order(
        &of_article(1, "other.art --to coq --name Top --on one -o top").stderr,
        &["one does not fit", "the constant `c` has another definition"],
    );
    import(0, folder.path(), "arith", "--to coq --only CONJ_SYM -o low");
    import(0, folder.path(), "arith", "--to coq --only CONJ_SYM --statements -o stated");
    import(0, folder.path(), "arith", "--to coq --only DISJ_SYM --name Middle --on low -o middle");
    import(0, folder.path(), "arith", "--to coq --only CONJ_SYM,I_THM -o low");
    for (status, options, message) in [
        (1, "--to coq --name Top --on low --map native", "it has other maps"),
        (1, "--to coq --name Top --on low --map names.toml", "it has other maps"),
        (1, "--to lean --name Top --on low", "it is for coq"),
        (1, "--to coq --name Top --on stated", "no proofs"),
        (1, "--to coq --name Top --on middle", "has changed under it"),
        (1, "--to coq --name Top --on low/proofs", "no project to build on"),
        (2, "--to coq --name Top --on missing", "no such folder"),
        (2, "--to coq --on low", "`--name`"),
        (2, "--to lean-export --name Top --on low", "stands alone"),
    ] {
        has_in_order(
            &import(status, folder.path(), "arith", &format!("{options} -o top")).stderr,
            &[message],
        );
        assert!(!folder.path().join("top").exists());
    }
    has_in_order(
        &import(2, folder.path(), "arith", "--to coq --name Top --on low -o low").stderr,
        &["outside one another"],
    );
}

#[test]
fn version_1_of_the_interface_is_read_and_a_damaged_one_is_refused() {
    let text = std::fs::read_to_string(repo("tests/fixtures/interface/version-1.json")).unwrap();
    let on = |status: i32, text: &str| {
        let folder = folder_with(&[]);
        std::fs::create_dir(folder.path().join("low")).unwrap();
        std::fs::write(folder.path().join("low/interface.json"), text).unwrap();
        import(
            status,
            folder.path(),
            "arith",
            "--to coq --only CONJ_SYM,DISJ_SYM,I_THM --name Top --on low -o top",
        )
    };
    // Its support files are left out, since a later release may have others.
    has_in_order(&on(0, &text).stdout, &["wrote 1 theorem"]);
    for (damaged, message) in [
        (text[..text.len() / 2].to_owned(), "damaged"),
        (text.replace("\"version\":1", "\"version\":9"), "version 9"),
        (text.replace("\"at\":[", "\"at\":[99"), "a file that it does not list"),
        (text.replace("\"root\":\"HOL\"", "\"root\":\"HOL. Axiom\""), "is no name"),
        (
            text.replace("\"path\":\"HolLogic\"", "\"path\":\"HolLogic\",\"digest\":\"0\""),
            "its file HolLogic has another text",
        ),
    ] {
        has_in_order(&on(1, &damaged).stderr, &[message]);
    }
}
