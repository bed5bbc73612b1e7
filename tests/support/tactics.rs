//! The tactics, written and built as their users do it.

use std::process::Command;

use super::{exits, holport, make};

pub struct Tactics {
    pub folder: tempfile::TempDir,
    is_coq: bool,
}

impl Tactics {
    pub fn build(target: &str) -> Tactics {
        let (folder, is_coq) = (tempfile::tempdir().unwrap(), target == "coq");
        exits(0, holport().args(["tactics", "--to", target, "-o"]).arg(folder.path()));
        if is_coq {
            make(folder.path())
        } else {
            exits(0, Command::new("lake").args(["build", "--wfail"]).current_dir(&folder))
        };
        Tactics { folder, is_coq }
    }

    /// The command that checks a user's file, with `holport` on the path.
    pub fn check(&self, source: &str) -> Command {
        let own = std::path::Path::new(env!("CARGO_BIN_EXE_holport")).parent().unwrap().to_owned();
        let path = std::env::var_os("PATH").unwrap_or_default();
        let mut command = self.check_without_holport(source);
        command.env(
            "PATH",
            std::env::join_paths([own].into_iter().chain(std::env::split_paths(&path))).unwrap(),
        );
        command
    }

    pub fn check_without_holport(&self, source: &str) -> Command {
        let (folder, file) = (self.folder.path(), if self.is_coq { "User.v" } else { "User.lean" });
        std::fs::write(folder.join(file), source).unwrap();
        let mut command = Command::new(if self.is_coq { "coqc" } else { "lake" });
        if self.is_coq {
            command.env("OCAMLPATH", folder).args(["-I", ".", "-Q", ".", "HolTactics"]);
        } else {
            command.arg("lean");
        }
        let path = std::env::var_os("PATH").unwrap_or_default();
        let others = std::env::split_paths(&path).filter(|it| !it.join("holport").exists());
        command.arg(file).current_dir(folder).env("PATH", std::env::join_paths(others).unwrap());
        command
    }
}
