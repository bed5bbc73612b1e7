//! `import --to coq`, with Coq checking what it writes.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use crate::support::{coq, exits, holport, import_coq, make, public_text, repo, shared, skip};

const CLASSICAL_AXIOMS: [&str; 4] = [
    "propositional_extensionality",
    "functional_extensionality_dep",
    "constructive_indefinite_description",
    "classic",
];

fn example() -> PathBuf {
    repo("examples/arith.holp")
}

/// Every file under the folder, with its content and its time.
fn snapshot(folder: &Path) -> BTreeMap<PathBuf, (Vec<u8>, SystemTime)> {
    let files =
        walkdir::WalkDir::new(folder).into_iter().map(Result::unwrap).filter(|entry| entry.path().is_file());
    let state = |path: &Path| (fs::read(path).unwrap(), path.metadata().unwrap().modified().unwrap());
    files.map(|entry| (entry.path().strip_prefix(folder).unwrap().to_owned(), state(entry.path()))).collect()
}

fn contents(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    snapshot(folder).into_iter().map(|(path, (bytes, _))| (path, bytes)).collect()
}

fn assert_assumes_nothing(project: &Path) {
    for (path, bytes) in
        contents(project).into_iter().filter(|(path, _)| path.extension().is_some_and(|it| it == "v"))
    {
        let text = String::from_utf8(bytes).unwrap();
        let forbidden =
            ["Axiom", "Axioms", "Parameter", "Parameters", "Admitted", "admit", "Hypothesis", "Variable"];
        let word =
            text.split(|c: char| !c.is_alphanumeric() && c != '_').find(|word| forbidden.contains(word));
        assert_eq!(word, None, "{}", path.display());
    }
}

/// Builds the project, and proves the README's corollary from it with only the classical axioms.
fn assert_proves_corollary(project: &Path) {
    make(project);
    let text = public_text(project);
    assert!(
        text.contains("Theorem MOD_EQ_0 : forall m n : N, m mod n = 0 <-> exists q, m = q * n."),
        "{text}"
    );
    let run = coq(project, &fs::read_to_string(repo("examples/Corollary.v")).unwrap());
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    let axioms = run.stdout.split_once("Axioms:\n").unwrap().1.lines().filter(|line| !line.starts_with(' '));
    let axioms: Vec<&str> =
        axioms.map(|line| line.split(' ').next().unwrap().rsplit('.').next().unwrap()).collect();
    assert!(!axioms.is_empty() && axioms.iter().all(|axiom| CLASSICAL_AXIOMS.contains(axiom)), "{axioms:?}");
    assert_assumes_nothing(project);
}

#[test]
fn the_readme_example_is_proved_and_passes_coqchk() {
    let out = tempfile::tempdir().unwrap();
    import_coq(&example(), &["--only", "MOD_EQ_0"], out.path());
    assert_proves_corollary(out.path());
    assert_eq!(public_text(out.path()).matches("\nTheorem ").count(), 1);

    let search = coq(
        out.path(),
        "From HOL Require Import All.\nSearch (N.modulo _ _ = N0) ex.\nSearch \"l'\".\nSearch \"c'\".",
    );
    assert!(search.stdout.contains("MOD_EQ_0"), "{}{}", search.stdout, search.stderr);
    assert!(!search.stdout.contains("Private_"), "{}", search.stdout);

    // Without -norec it would spend a minute on the standard library.
    let own =
        contents(out.path()).into_iter().filter(|(path, _)| path.extension().is_some_and(|it| it == "vo"));
    let modules = own.flat_map(|(path, _)| {
        ["-norec".to_owned(), format!("HOL.{}", path.with_extension("").display()).replace('/', ".")]
    });
    exits(0, Command::new("coqchk").args(["-silent", "-R"]).arg(out.path()).arg("HOL").args(modules));
}

#[test]
fn plain_proofs_build_and_are_longer() {
    let [plain, compact] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let options = ["--map", "none", "--only", "ADD_SYM,SKOLEM_THM"];
    import_coq(&example(), &options, compact.path());
    import_coq(&example(), &[&options[..], &["--proofs", "plain"]].concat(), plain.path());
    let size =
        |folder: &Path| contents(&folder.join("proofs")).iter().map(|(_, bytes)| bytes.len()).sum::<usize>();
    assert!(size(plain.path()) > 2 * size(compact.path()));
    make(plain.path());
    let text = public_text(plain.path());
    assert!(text.contains("Theorem ADD_SYM : forall m n : num, m + n = n + m."), "{text}");
}

#[test]
fn statements_are_propositions_under_any_root() {
    let out = tempfile::tempdir().unwrap();
    import_coq(&example(), &["--statements", "--name", "Mine"], out.path());
    assert!(!out.path().join("proofs").exists());
    make(out.path());
    let user = out.path().join("User.v");
    let goal = "From Mine Require Import All.\nGoal ADD_SYM = (forall m n : N, m + n = n + m)%N. reflexivity. Qed.\n";
    fs::write(&user, goal).unwrap();
    exits(0, Command::new("coqc").arg("-Q").arg(out.path()).arg("Mine").arg(user));
}

#[test]
fn the_search_for_an_inhabitant_of_an_unknown_type_ends() {
    let out = tempfile::tempdir().unwrap();
    import_coq(&example(), &["--statements", "--map", "none", "--only", "PAIR_EQ"], out.path());
    make(out.path());
    let run = coq(out.path(), "From HOL Require Import All. Timeout 5 Check (_ : Inhabited _).");
    assert_eq!(run.status, Some(0), "{}", run.stderr);
}

#[test]
fn output_is_the_same_on_any_number_of_threads_and_is_not_rewritten() {
    let [one, many] = ["1", "7"].map(|threads| {
        let out = tempfile::tempdir().unwrap();
        let mut command = holport();
        command.arg("import").arg(example()).args(["--to", "coq", "-o"]).arg(out.path());
        exits(0, command.env("RAYON_NUM_THREADS", threads));
        out
    });
    assert!(contents(one.path()) == contents(many.path()));
    let before = snapshot(one.path());
    import_coq(&example(), &[], one.path());
    assert!(before == snapshot(one.path()));
}

#[test]
fn a_later_input_leaves_the_files_of_an_earlier_one_alone() {
    let out = tempfile::tempdir().unwrap();
    let (project, later) = (out.path().join("project"), out.path().join("later.art"));
    exits(0, holport().arg("convert").arg(example()).args(["--only", "MULT_SYM", "-o"]).arg(&later));
    import_coq(&example(), &[], &project);
    let before = snapshot(&project);
    import_coq(&example(), &[later.to_str().unwrap()], &project);
    let after = snapshot(&project);
    assert!(after.len() > before.len());
    let changed = before.iter().filter(|(path, state)| after.get(*path) != Some(state));
    let changed: Vec<_> = changed.map(|(path, _)| path.to_str().unwrap()).collect();
    let summaries = [
        ".holport-files",
        "All.v",
        "Definitions.v",
        "Makefile",
        "Snakefile",
        "_CoqProject",
        "dune",
        "interface.json",
    ];
    assert!(changed.iter().all(|path| summaries.contains(path)), "{changed:?}");
}

#[test]
fn a_failed_import_leaves_the_folder_as_it_was() {
    let out = tempfile::tempdir().unwrap();
    let (project, broken) = (out.path().join("project"), out.path().join("broken.art"));
    fs::write(&broken, "6\nversion\nrefl\n").unwrap();
    import_coq(&example(), &["--only", "ADD_SYM"], &project);
    let before = snapshot(&project);
    let import = |status, arguments: &[&str]| {
        exits(
            status,
            holport().arg("import").arg(example()).args(arguments).args(["--to", "coq", "-o"]).arg(&project),
        )
        .stderr
    };
    assert!(import(1, &[broken.to_str().unwrap()]).contains("broken.art:3"));
    assert!(import(2, &["--only", "ADD_SYN"]).contains("ADD_SYM"));
    assert!(import(2, &["--name", "a b"]).contains("cannot name a library"));
    assert!(before == snapshot(&project));
}

#[test]
fn snakemake_runs_the_same_graph() {
    if which::which("snakemake").is_err() {
        return skip("snakemake", "Snakemake is not installed");
    }
    let out = tempfile::tempdir().unwrap();
    import_coq(&example(), &["--only", "EXCLUDED_MIDDLE"], out.path());
    exits(
        0,
        Command::new("snakemake")
            .args(["--cores", "2", "--resources", "mem_mb=4000"])
            .current_dir(out.path()),
    );
    exits(0, Command::new("make").arg("--question").arg("-C").arg(out.path()).arg("All.vo"));
    assert_eq!(
        coq(out.path(), "From HOL Require Import All. Check (EXCLUDED_MIDDLE : forall p, p \\/ ~ p).").status,
        Some(0)
    );
}

#[test]
fn arith_extended_imports_whole() {
    let Some(archive) = shared("proofrecording/arith-extended.tar.xz") else { return };
    let out = tempfile::tempdir().unwrap();
    let run = import_coq(&archive, &[], out.path());
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert_proves_corollary(out.path());
}

#[test]
fn base_imports_with_only_the_logic_mapped() {
    let Some(article) = shared("opentheory/base-1.221.art.xz") else { return };
    let out = tempfile::tempdir().unwrap();
    let run = import_coq(&article, &["--map", "none"], out.path());
    assert_eq!(run.stderr, "");
    assert_eq!(public_text(out.path()).matches("\nTheorem ").count(), 1340);
    make(out.path());
    assert_assumes_nothing(out.path());
}

#[test]
fn word10_imports_with_what_it_requires() {
    let Some(library) = shared("opentheory/theories") else { return };
    let out = tempfile::tempdir().unwrap();
    let run = import_coq(Path::new("word10"), &["--lib", library.to_str().unwrap()], out.path());
    assert!(!run.stderr.contains("warning"), "{}", run.stderr);
    assert!(["Base.v", "NaturalBits.v", "Word10.v"].iter().all(|module| out.path().join(module).exists()));
    make(out.path());
}
