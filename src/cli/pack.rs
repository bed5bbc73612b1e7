//! `holport pack`

use std::path::PathBuf;

use crate::Result;
use crate::commands::{InputOptions, pack};
use crate::system::output::{self, counted};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,
    /// Write only these theorems, and what their proofs need
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,
    /// The recording to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { input, only, output: path }: Arguments) -> Result<()> {
    let inferences = pack::run(&input, &only, &path)?;
    output::note(format!("wrote {} to {}", counted(inferences, "inference"), path.display()));
    Ok(())
}
