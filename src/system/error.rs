//! The error that every stage reports, and the exit status that it leads to.

use std::fmt;
use std::path::Path;

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input was read and is wrong: malformed, a false inference, a bad mapping, over a limit.
    Invalid,
    /// Wrong usage, or a file or program that cannot be found, read or written.
    Environment,
    /// A problem was not decided: the time ran out, or the prover gave up.
    Undecided,
}

/// A failure, with its place in the input and the terms that disagree.
#[derive(Clone, Debug)]
pub struct Error(Box<Parts>);

#[derive(Clone, Debug)]
struct Parts {
    kind: ErrorKind,
    message: String,
    location: Option<String>,
    details: Vec<(String, String)>,
    shortfall: Option<Shortfall>,
}

/// Why a translation has failed, if reading the input in another way would help.
#[derive(Clone, Debug)]
pub(crate) enum Shortfall {
    /// It needs the proofs of the theorems that have these numbers in a recording.
    Proofs(Vec<u32>),
    /// Its statements depend on the proofs, so it needs the input's own.
    OwnProofs,
}

/// The result of anything that reads input or writes output.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    fn new(kind: ErrorKind, message: String) -> Self {
        Error(Box::new(Parts { kind, message, location: None, details: Vec::new(), shortfall: None }))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Invalid, message.into())
    }

    pub(crate) fn environment(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Environment, message.into())
    }

    pub(crate) fn undecided(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Undecided, message.into())
    }

    pub(crate) fn short_of(shortfall: Shortfall) -> Self {
        let mut error = Error::invalid("the input was not read with the proofs that this needs");
        error.0.shortfall = Some(shortfall);
        error
    }

    pub(crate) fn shortfall(&self) -> Option<&Shortfall> {
        self.0.shortfall.as_ref()
    }

    /// `cannot ACTION PATH: CAUSE`
    pub(crate) fn io(action: &str, path: &Path, cause: impl fmt::Display) -> Self {
        Error::environment(format!("cannot {action} {}: {cause}", path.display()))
    }

    /// Sets the place, such as `file:line`, unless a more precise one was set before.
    pub(crate) fn at(mut self, location: impl Into<String>) -> Self {
        self.0.location.get_or_insert_with(|| location.into());
        self
    }

    /// Adds a labelled line, such as `expected`, `found` or `help`.
    pub(crate) fn with(mut self, label: impl Into<String>, text: impl Into<String>) -> Self {
        self.0.details.push((label.into(), text.into()));
        self
    }

    /// Whether the input or the environment is at fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, in one line.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file and the line or element, where they are known.
    pub fn location(&self) -> Option<&str> {
        self.0.location.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        if let Some(location) = self.location() {
            write!(f, "\n  --> {location}")?;
        }
        let width = self.0.details.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
        let indent = format!("\n{}", " ".repeat(width + 5));
        for (label, text) in &self.0.details {
            write!(f, "\n   {label:>width$}  {}", text.replace('\n', &indent))?;
        }
        Ok(())
    }
}

impl std::error::Error for Error {}
