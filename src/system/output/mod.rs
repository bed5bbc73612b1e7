//! Everything that holport writes: results, messages, files and folders.

mod file;
mod tree;

#[cfg(all(test, unix))]
mod tests;

use std::fmt::Display;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

pub(crate) use file::{AtomicFile, write_file};
pub(crate) use tree::write_tree;

use crate::system::progress;
use crate::{Error, Result};

/// `1 theorem`, `1,340 theorems`
pub(crate) fn counted(count: impl TryInto<u64>, noun: &str) -> String {
    let count: u64 = count.try_into().unwrap_or(u64::MAX);
    format!("{} {noun}{}", indicatif::HumanCount(count), if count == 1 { "" } else { "s" })
}

/// Writes `text`, as it is, to standard output. A reader that has gone away is not an error.
pub(crate) fn print(text: impl Display) -> Result<()> {
    let mut stdout = io::BufWriter::new(io::stdout().lock());
    match progress::suspended(|| write!(stdout, "{text}").and_then(|()| stdout.flush())) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::environment(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

pub(crate) fn error(error: &Error) {
    message("error", AnsiColor::Red, error);
}

pub(crate) fn warning(text: impl Display) {
    message("warning", AnsiColor::Yellow, text);
}

pub(crate) fn note(text: impl Display) {
    message("note", AnsiColor::Cyan, text);
}

fn message(label: &str, colour: AnsiColor, text: impl Display) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    let mut line = format!("{style}{label}:{style:#} ");
    // Messages quote the input, which must not get to drive the terminal.
    for character in text.to_string().chars() {
        if character.is_control() && character != '\n' {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line.push('\n');
    // There is nowhere left to report a failure to write to standard error.
    let _ = progress::suspended(|| anstream::stderr().write_all(line.as_bytes()));
}
