//! Splits an article into lines, and hands their words over in batches.

use std::io::BufRead;

use super::words::{Literal, Word, tidy_word, word};
use crate::read::input::{self, Stream};
use crate::{Error, Result};

const BATCH: usize = 8192;

/// A thread costs more than it saves on an article that ends within this many batches.
const BATCHES_IN_PLACE: usize = 4;

/// A splitter that often waits is woken on the checker's own core, and then the two do not overlap.
const BATCHES_AHEAD: usize = 128;

#[derive(Default)]
pub(super) struct Batch {
    pub words: Vec<Word>,
    /// The line of each word.
    pub lines: Vec<u64>,
    pub literals: Vec<Literal>,
    /// What went wrong right after the words.
    pub error: Option<Error>,
}

struct Splitter {
    stream: Stream,
    line: u64,
    /// The first byte of the last line, or the last byte of white space.
    previous: u8,
    /// How many bytes it takes to get further.
    wanted: usize,
    has_ended: bool,
}

pub(super) fn batches(stream: Stream) -> Result<impl Iterator<Item = Batch>> {
    let mut splitter =
        Splitter { stream: stream.into_utf8()?, line: 1, previous: 0, wanted: 1, has_ended: false };
    let first: Vec<Batch> = splitter.by_ref().take(BATCHES_IN_PLACE).collect();
    let rest = (!splitter.has_ended).then(|| input::ahead(splitter, BATCHES_AHEAD));
    Ok(first.into_iter().chain(rest.into_iter().flatten()))
}

impl Iterator for Splitter {
    type Item = Batch;

    fn next(&mut self) -> Option<Batch> {
        if self.has_ended {
            return None;
        }
        let mut batch =
            Batch { words: Vec::with_capacity(BATCH), lines: Vec::with_capacity(BATCH), ..Batch::default() };
        batch.error = self.fill(&mut batch).err();
        self.has_ended |= batch.error.is_some();
        Some(batch)
    }
}

impl Splitter {
    /// Takes words from what the stream has at hand, which bounds the size of their literals.
    fn fill(&mut self, batch: &mut Batch) -> Result<()> {
        let (name, limits) = (self.stream.name().to_owned(), self.stream.limits());
        let text = self.stream.peek(self.wanted)?;
        let is_last = text.len() < self.wanted;
        let (mut line, mut previous, mut start, mut unfinished) = (self.line, self.previous, 0, 0);
        while let Some(&first) = text.get(start).filter(|_| batch.words.len() < BATCH) {
            if let Some((word, length)) = tidy_word(&text[start..]) {
                line += u64::from(matches!(word, Word::Keyed(..)));
                batch.words.push(word);
                batch.lines.push(line);
                (line, previous, start) = (line + 1, b'\n', start + length + 1);
                continue;
            }
            if first.is_ascii_whitespace() {
                line += u64::from(first == b'\r' || (first == b'\n' && previous != b'\r'));
                (previous, start) = (first, start + 1);
                continue;
            }
            let rest = &text[start..];
            // A carriage return may stand in a name, as it has no escape.
            let end = match first {
                b'"' => end_of_name(rest),
                _ => rest.iter().position(|&byte| byte == b'\n' || byte == b'\r'),
            };
            let Some(length) = end.or(is_last.then_some(rest.len())) else {
                unfinished = rest.len();
                break;
            };
            if first != b'#' {
                let word = word(&rest[..length], &mut batch.literals)
                    .map_err(|error| hint_at_cut(error, end.is_none()).at(format!("{name}:{line}")))?;
                batch.words.push(word);
                batch.lines.push(line);
            }
            (previous, start) = (first, start + length);
        }
        if unfinished as u64 > limits.max_file {
            return Err(limits.file_exceeded("a line").at(format!("{name}:{line}")));
        }
        (self.line, self.previous, self.has_ended) = (line, previous, is_last && start == text.len());
        self.wanted = unfinished.saturating_mul(2).min(limits.max_file as usize) + 1;
        self.stream.consume(start);
        Ok(())
    }
}

fn end_of_name(line: &[u8]) -> Option<usize> {
    let (mut is_open, mut is_escaped) = (true, true);
    line.iter().position(|&byte| {
        is_open &= is_escaped || byte != b'"';
        is_escaped = !is_escaped && byte == b'\\';
        byte == b'\n' || (byte == b'\r' && !is_open)
    })
}

#[cold]
fn hint_at_cut(error: Error, ends_the_file: bool) -> Error {
    if ends_the_file {
        error.with("note", "the file ends in this line, so it may be cut short")
    } else {
        error
    }
}
