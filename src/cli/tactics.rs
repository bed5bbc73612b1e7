//! `holport tactics`, and `holport goal`, which those tactics run.

use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::commands::tactics;
use crate::logic::theory::Theory;
use crate::solve::goal::Tactic;
use crate::solve::seconds;
use crate::system::output::{self, AtomicFile};
use crate::translate::language::Language;
use crate::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The prover that gets the tactics
    #[arg(long, value_name = "TARGET")]
    to: Language,

    /// The folder to write to
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
}

pub(crate) fn run(Arguments { to, output: folder }: Arguments) -> Result<()> {
    tactics::write(to, &folder)?;
    output::print(format_args!("wrote the tactics to {}\n", folder.display()))
}

#[derive(clap::Args)]
pub(crate) struct GoalArguments {
    version: u32,
    language: Language,
    tactic: Tactic,

    #[arg(long, env = "HOLPORT_TIMEOUT", default_value = "60", value_parser = seconds)]
    timeout: Duration,
}

fn answer(GoalArguments { version, language, tactic, timeout }: GoalArguments) -> Result<Vec<u8>> {
    let lines = std::io::stdin().lock().lines().map_while(|line| line.ok().filter(|line| line != "end"));
    let request = Vec::from_iter(lines).join("\n");
    // The tactic keeps its end open while it waits, so the end of the input means that it is gone.
    std::thread::spawn(|| {
        let _ = std::io::copy(&mut std::io::stdin(), &mut std::io::sink());
        std::process::exit(3)
    });
    let mut theory = Theory::new(true);
    let reply = tactics::answer(&mut theory, (language, version), tactic, &request, timeout);
    std::mem::forget(theory);
    reply
}

/// The first line of the reply is `proof`, `open` or `error`.
pub(crate) fn run_goal(arguments: GoalArguments) -> Result<()> {
    let reply = answer(arguments).unwrap_or_else(|error| format!("error\n{error}").into_bytes());
    let mut stdout = AtomicFile::create(Path::new("-"))?;
    stdout.write_all(&reply).map_err(|cause| Error::io("write", Path::new("-"), cause))?;
    stdout.commit()
}
