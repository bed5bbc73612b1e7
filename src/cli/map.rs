//! `holport map`

use std::path::PathBuf;

use crate::Result;
use crate::commands::map::{self, Subject};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(clap::Subcommand)]
enum Tool {
    /// Report what is wrong with a mapping or still owed by it, and have the target check its terms and proofs
    #[command(after_help = "Example:
  holport map check prime.holp --to coq --map mine.toml")]
    Check {
        #[command(flatten)]
        subject: Subject,

        /// Do not run Coq or Lean, even if it is installed
        #[arg(long, visible_alias = "no-lean")]
        no_coq: bool,
    },

    /// Rank the unmapped symbols, or write the entry and the proof skeleton for some of them
    #[command(after_help = "Examples:
  holport map todo prime.holp --to coq
  holport map todo prime.holp --to coq --symbol prime -o mapping
  holport map todo prime.holp --to coq --map native --pattern 'index p n' --using index_def -o mapping")]
    #[command(group = clap::ArgGroup::new("entry"))]
    Todo {
        #[command(flatten)]
        subject: Subject,

        /// The constant or type to map, or one whose mapping has open obligations; may be given several times
        #[arg(long = "symbol", value_name = "NAME", group = "entry")]
        symbols: Vec<String>,

        /// A constant with arguments, which keeps HOL's definition and is proved equal to a term of yours
        #[arg(long, value_name = "TERM", group = "entry", allow_hyphen_values = true)]
        pattern: Option<String>,

        /// An equation of HOL, perhaps under conditions, with which to rewrite the statements
        #[arg(long, value_name = "EQUATION", group = "entry")]
        restate: Option<String>,

        /// List the theorems that the mapping cannot move to the target's types, each with the symbols that keep it back
        #[arg(long, conflicts_with = "entry")]
        unmoved: bool,
        /// With --pattern or --restate: the theorems that your proof is given [default: the first about the constant]
        #[arg(
            long,
            value_name = "NAME,...",
            value_delimiter = ',',
            requires = "entry",
            conflicts_with = "symbols"
        )]
        using: Vec<String>,

        /// Write the mapping file and the skeleton into this folder, rather than print them
        #[arg(short, long, value_name = "DIR", requires = "entry")]
        output: Option<PathBuf>,
    },
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    match arguments.tool {
        Tool::Check { subject, no_coq } => subject.check(!no_coq),
        Tool::Todo { subject, symbols, pattern, restate, unmoved, using, output } => {
            match pattern.map(map::Wish::Pattern).or(restate.map(map::Wish::Restatement)) {
                Some(wish) => subject.equality(&wish, using, output.as_deref()),
                None if unmoved => subject.unmoved(),
                None if symbols.is_empty() => subject.rank(),
                None => subject.skeleton(&symbols, output.as_deref()),
            }
        }
    }
}
