//! The release against which speed is measured.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::project::{exits, repo};

pub const COMMIT: &str = "211c414";

/// Its binary: the one that `HOLPORT_BASELINE` names, or else one built from the history, once.
pub fn binary() -> PathBuf {
    if let Some(named) = std::env::var_os("HOLPORT_BASELINE") {
        return named.into();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(COMMIT);
    let (archive, binary) = (folder.with_extension("tar"), folder.join("target/release/holport"));
    if !binary.is_file() {
        exits(0, Command::new("git").args(["archive", COMMIT, "-o"]).arg(&archive).current_dir(repo("")));
        tar::Archive::new(std::fs::File::open(archive).unwrap()).unpack(&folder).unwrap();
        let build = ["build", "--release", "--locked", "--target-dir", "target"];
        exits(0, Command::new(env!("CARGO")).args(build).current_dir(folder));
    }
    binary
}
