//! `holport record`

use std::path::PathBuf;

use crate::Result;
use crate::commands::record;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The recording to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    #[command(flatten)]
    request: record::Request,
}

pub(crate) fn run(Arguments { output, request }: Arguments) -> Result<()> {
    record::run(&request, &output).map(drop)
}
