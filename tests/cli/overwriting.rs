//! No command writes over one of its inputs, by any path or link.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use crate::support::{exits, folder_with, holport, repo};

const PROBLEM: &str = "p cnf 1 2\n1 0\n-1 0\n";

fn command_in(folder: &Path, line: &str) -> Command {
    let mut command = holport();
    command.args(line.split(' ')).current_dir(folder);
    command
}

fn assert_spares(file: &Path, command: &mut Command) {
    let before = fs::read(file).unwrap();
    let refusal = exits(2, command).stderr;
    assert!(refusal.contains("input of this command"), "{refusal}");
    assert_eq!(fs::read(file).unwrap(), before);
}

#[test]
fn a_problem_is_spared_under_each_of_its_names() {
    let folder = folder_with(&[("in/clash.cnf", PROBLEM), ("clash.drat", "0\n")]);
    let (folder, problem) = (folder.path(), folder.path().join("in/clash.cnf"));
    symlink(&problem, folder.join("soft")).unwrap();
    symlink("in", folder.join("linked")).unwrap();
    fs::hard_link(&problem, folder.join("hard")).unwrap();
    for output in ["in/clash.cnf", "in/../in/./clash.cnf", "soft", "linked/clash.cnf", "hard"] {
        for command in ["prove", "convert"] {
            assert_spares(&problem, &mut command_in(folder, &format!("{command} in/clash.cnf -o {output}")));
        }
    }
    assert_spares(&problem, command_in(folder, "prove - -o hard").stdin(fs::File::open(&problem).unwrap()));
    let certified = "prove in/clash.cnf --certificate clash.drat -o clash.drat";
    assert_spares(&folder.join("clash.drat"), &mut command_in(folder, certified));
    exits(0, &mut command_in(folder, "prove in/clash.cnf -o clash.drat"));
}

#[test]
fn an_input_among_the_files_of_a_project_is_spared() {
    for (file, line) in [
        ("out/Makefile", "import out/Makefile --to coq -o out"),
        ("out/lean-toolchain", "import out/lean-toolchain --to lean -o out"),
        ("out/index.html", "site out/index.html -o out"),
    ] {
        let folder = folder_with(&[(file, "")]);
        fs::copy(repo("examples/trees.holp"), folder.path().join(file)).unwrap();
        let before = fs::read(folder.path().join(file)).unwrap();
        exits(2, &mut command_in(folder.path(), line));
        assert!(fs::read(folder.path().join(file)).unwrap() == before, "{line}");
    }
}
