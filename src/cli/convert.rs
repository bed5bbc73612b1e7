//! `holport convert`

use std::path::PathBuf;

use crate::Result;
use crate::commands::InputOptions;
use crate::commands::convert;
use crate::system::output::{self, counted};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// Write only these theorems, and what their proofs need
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,

    /// Use only the commands that the readers of HOL4, Isabelle and ProofPower all know
    #[arg(long)]
    portable: bool,

    /// The article to write; `-` is standard output
    #[arg(short, long, value_name = "FILE.art")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { input, only, portable, output: path }: Arguments) -> Result<()> {
    let convert::Written { theorems, inferences } = convert::run(&input, &only, portable, &path)?;
    if path.as_os_str() != "-" {
        let (theorems, inferences) = (counted(theorems, "theorem"), counted(inferences, "inference"));
        output::note(format!("wrote {theorems} and {inferences} to {}", path.display()));
    }
    Ok(())
}
