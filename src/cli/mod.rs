//! The command line: one file for each subcommand, and the exit status.

mod check;
mod convert;
mod doc;
mod import;
mod list;
mod map;
mod pack;
mod prove;
mod record;
mod tactics;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::system::output;
use crate::{Error, ErrorKind, Result};

/// Checks HOL proofs and carries them, fully proved, into Coq (Rocq) and Lean.
#[derive(Parser)]
#[command(name = "holport", version, max_term_width = 100, after_help = OVERVIEW)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

const OVERVIEW: &str = "\
Examples:
  holport check base.art.xz
  holport record Library/prime.ml -o prime.holp
  holport import prime.holp --to coq -o out && make -C out -j2

Exit status:
  0  success
  1  the input is wrong: malformed, a false inference, a bad mapping, over a limit
  2  wrong usage, or a file or program that cannot be found, read or written
  3  a problem was not decided";

#[derive(Subcommand)]
enum Command {
    /// Check every inference, and report what is proved and what is assumed
    #[command(after_help = "Examples:
  holport check base.art.xz
  holport check word10 --lib theories --json
  xz -dc proofs.tar.xz | holport check -")]
    Check(check::Arguments),

    /// Print the theorems, one a line
    #[command(after_help = "Examples:
  holport list prime.holp --grep coprime
  holport list prime.holp --to lean --only EUCLID")]
    List(list::Arguments),

    /// Write the theorems and their proofs as a Coq or Lean project
    #[command(after_help = "Examples:
  holport import prime.holp --to coq -o out && make -C out -j2
  holport import prime.holp --to lean --only EUCLID -o out
  holport import base --lib theories --to coq --map std --map mine.toml -o out")]
    Import(import::Arguments),

    /// Write any input as one compact OpenTheory article
    #[command(after_help = "Examples:
  holport convert prime.holp -o prime.art
  holport convert prime.holp --only EUCLID --portable -o euclid.art")]
    Convert(convert::Arguments),

    /// Write any input as an indexed recording, from which `--only` reads just what it needs
    #[command(after_help = "Examples:
  holport pack old.holp -o new.holp
  holport pack multivariate.holp --only BROUWER -o brouwer.holp")]
    Pack(pack::Arguments),
    /// Run HOL Light on a development and record its proofs
    #[command(after_help = "Examples:
  holport record -o core.holp
  holport record --interactive -o session.holp
  holport record Library/prime.ml --hol-light ~/hol-light -o prime.holp")]
    Record(record::Arguments),

    /// Check a mapping file, or find out what to map next
    #[command(after_help = "Examples:
  holport map todo prime.holp --to coq
  holport map check prime.holp --to coq --map std --map mine.toml")]
    Map(map::Arguments),

    /// Write a searchable site that shows the theorems
    #[command(after_help = "Example:
  holport doc prime.holp -o site")]
    Doc(doc::Arguments),

    /// Decide a problem, with a proof that the kernel checks
    #[command(after_help = "Examples:
  holport prove hole7.cnf
  holport prove hole7.cnf --certificate hole7.drat -o hole7.proof
  holport import hole7.proof --to coq -o out")]
    Prove(prove::Arguments),

    /// Write the tactics `hol_smt` and `hol_itauto` for Coq or Lean
    #[command(after_help = "Examples:
  holport tactics --to coq -o tactics && make -C tactics
  holport tactics --to lean -o tactics && lake -d tactics build")]
    Tactics(tactics::Arguments),

    /// Answer a tactic
    #[command(hide = true)]
    Goal(tactics::GoalArguments),

    /// Print a shell's completion script
    #[command(after_help = "Example:
  holport completions bash > ~/.local/share/bash-completion/completions/holport")]
    Completions { shell: clap_complete::Shell },

    /// Print the manual page
    #[command(after_help = "Examples:
  holport man | man -l -
  holport man -o ~/.local/share/man/man1")]
    Man {
        /// Write holport.1 and a page for each command into this folder
        #[arg(short, long, value_name = "DIR")]
        output: Option<std::path::PathBuf>,
    },
}

/// Runs the `holport` command with the arguments of this process, and gives its exit status.
pub fn run_command_line() -> ExitCode {
    let Err(error) = dispatch(CommandLine::parse().command) else { return ExitCode::SUCCESS };
    output::error(&error);
    ExitCode::from(match error.kind() {
        ErrorKind::Invalid => 1,
        ErrorKind::Environment => 2,
        ErrorKind::Undecided => 3,
    })
}

fn dispatch(command: Command) -> Result<()> {
    match command {
        Command::Check(arguments) => check::run(arguments),
        Command::List(arguments) => list::run(arguments),
        Command::Import(arguments) => import::run(arguments),
        Command::Convert(arguments) => convert::run(arguments),
        Command::Pack(arguments) => pack::run(arguments),
        Command::Record(arguments) => record::run(arguments),
        Command::Map(arguments) => map::run(arguments),
        Command::Doc(arguments) => doc::run(arguments),
        Command::Prove(arguments) => prove::run(arguments),
        Command::Tactics(arguments) => tactics::run(arguments),
        Command::Goal(arguments) => tactics::run_goal(arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "holport", &mut script);
            output::print(String::from_utf8_lossy(&script))
        }
        Command::Man { output: folder } => {
            let mut command = CommandLine::command().disable_help_subcommand(true);
            command.build();
            let mut pages = Vec::new();
            manual_pages(&command, &mut pages)?;
            match folder {
                Some(folder) => output::write_tree(&folder, pages),
                None => output::print(String::from_utf8_lossy(&pages[0].1)),
            }
        }
    }
}

/// Adds the page of `command`, and then those of its subcommands.
fn manual_pages(command: &clap::Command, pages: &mut Vec<(String, Vec<u8>)>) -> Result<()> {
    let (page, mut text) = (clap_mangen::Man::new(command.clone()), Vec::new());
    page.render(&mut text)
        .map_err(|cause| Error::environment(format!("cannot write the manual: {cause}")))?;
    pages.push((page.get_filename(), text));
    command
        .get_subcommands()
        .filter(|it| !it.is_hide_set())
        .try_for_each(|subcommand| manual_pages(subcommand, pages))
}
