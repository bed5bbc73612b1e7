//! What the user asks of a translation.

use crate::translate::language::Language;

/// How far the proofs are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// Not at all: each statement becomes a definition.
    Statements,
    /// As far as they decide what the statements take as hypotheses.
    Hypotheses,
    /// To the end, to be written.
    Proofs,
}

/// How proofs are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum ProofStyle {
    /// As data that goes straight to the target's kernel: by far the fastest. Coq builds a small plugin for it
    Direct,
    /// As text, simplified and shared
    Compact,
    /// A step for each step of the input, for reading and debugging
    Plain,
}

/// How Coq checks a refutation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Route {
    /// By size
    #[default]
    Auto,
    /// As a proof term
    Terms,
    /// By a checker that is proved sound in Coq, and runs on its virtual machine
    Checker,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options<'a> {
    pub language: Language,
    /// The `--map` options.
    pub maps: &'a [String],
    /// The names of the theorems to translate; all if empty.
    pub only: &'a [String],
    pub extent: Extent,
    pub style: ProofStyle,
    pub refutations: Route,
    /// The name of the project.
    pub root: &'a str,
}

impl<'a> Options<'a> {
    /// For every theorem, with proofs as text.
    pub fn new(language: Language, maps: &'a [String], extent: Extent) -> Self {
        Options {
            language,
            maps,
            only: &[],
            extent,
            style: ProofStyle::Compact,
            refutations: Route::Auto,
            root: "HOL",
        }
    }
}
