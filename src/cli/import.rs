//! `holport import`

use std::path::PathBuf;

use crate::Result;
use crate::commands::{InputOptions, import};
use crate::system::output;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    #[command(flatten)]
    request: import::Request,

    /// The folder to write to. Only files that changed are touched
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { input, request, output: folder }: Arguments) -> Result<()> {
    let count = import::run(&input, &request, &folder)?;
    // Scripts read this number, so it has no commas.
    let (noun, plural) =
        (if request.statements { "statement" } else { "theorem" }, if count == 1 { "" } else { "s" });
    output::print(format_args!("wrote {count} {noun}{plural} to {}\n", folder.display()))
}
