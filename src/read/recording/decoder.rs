//! Reads the numbers, texts and references that records are made of.

use std::io::{self, BufRead};

use super::format::{referent, tag};
use crate::Error;
use crate::kernel::{Kernel, Reason, RuleError};
use crate::logic::syntax::rule_error;
use crate::read::input::Stream;
use crate::system::limits::Limits;

/// Why a record was refused.
#[derive(Debug)]
pub(super) enum Fault {
    Malformed(String),
    Rule(RuleError),
    Io(io::Error),
}

impl From<RuleError> for Fault {
    fn from(error: RuleError) -> Self {
        Fault::Rule(error)
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Fault::Io(error)
    }
}

pub(super) type Decoded<T> = Result<T, Fault>;

/// The most bytes in a text, and items in a list.
const LONGEST: u64 = 1 << 20;

#[cold]
fn cut_short() -> Fault {
    Fault::Malformed("the recording is cut short".into())
}

pub(super) fn malformed<T>(message: impl Into<String>) -> Decoded<T> {
    Err(Fault::Malformed(message.into()))
}

pub(super) fn misplaced<T>(tag: u8) -> Decoded<T> {
    malformed(format!("there is no kind of record with the tag {tag} here"))
}

/// OCaml's strings are bytes. Those that are not UTF-8 are read as Latin-1, which loses nothing.
pub(super) fn latin(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect())
}

pub(super) struct Decoder {
    buffer: Vec<u8>,
    position: usize,
    /// What follows the buffer.
    source: Option<Stream>,
}

impl Decoder {
    pub fn new(input: Stream) -> Self {
        Decoder { source: Some(input), ..Decoder::of(Vec::new()) }
    }

    pub fn of(buffer: Vec<u8>) -> Self {
        Decoder { buffer, position: 0, source: None }
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        self.buffer.drain(..std::mem::take(&mut self.position));
        self.buffer.extend_from_slice(bytes);
    }

    pub fn has_more(&self) -> bool {
        self.position < self.buffer.len()
    }

    pub fn origin(&self) -> &str {
        self.source.as_ref().map_or("<recording>", Stream::name)
    }

    /// The `kernel` is the one that may have refused a step.
    pub fn explain(&self, fault: Fault, kernel: Option<&Kernel>, limits: Limits) -> Error {
        match (fault, kernel) {
            (Fault::Malformed(message), _) => Error::invalid(message),
            (Fault::Rule(error), Some(kernel)) if error.reason != Reason::Exhausted => {
                rule_error(kernel, error)
            }
            (Fault::Rule(_), _) => limits.nodes_exceeded(),
            (Fault::Io(cause), _) if let Some(source) = &self.source => source.error(cause),
            (Fault::Io(cause), _) => Error::invalid(cause.to_string()),
        }
    }

    #[inline]
    fn peek(&mut self) -> Decoded<Option<u8>> {
        if !self.has_more() {
            self.refill()?;
        }
        Ok(self.buffer.get(self.position).copied())
    }

    #[cold]
    fn refill(&mut self) -> io::Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        (self.buffer, self.position) = (source.fill_buf()?.to_vec(), 0);
        source.consume(self.buffer.len());
        Ok(())
    }

    pub fn expect_file(&mut self) -> Decoded<()> {
        match self.peek()? {
            None | Some(tag::FILE | tag::END) => Ok(()),
            _ => malformed("the first record does not name a source file"),
        }
    }

    /// Reading to the end also verifies the checksum of a compressed stream.
    pub fn expect_end(&mut self) -> Decoded<()> {
        self.peek()?.map_or(Ok(()), |_| malformed("there is more after the end of the recording"))
    }

    #[inline]
    pub fn byte(&mut self) -> Decoded<u8> {
        let byte = self.peek()?.ok_or_else(cut_short)?;
        self.position += 1;
        Ok(byte)
    }

    #[inline]
    pub fn number(&mut self) -> Decoded<u64> {
        let mut number = 0;
        for shift in (0..63).step_by(7) {
            let byte = self.byte()?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(Fault::Malformed("a number has more than nine bytes".into()))
    }

    pub fn bytes(&mut self, length: usize) -> Decoded<Vec<u8>> {
        let mut bytes = Vec::new();
        while bytes.len() < length {
            self.peek()?.ok_or_else(cut_short)?;
            let count = (length - bytes.len()).min(self.buffer.len() - self.position);
            bytes.extend_from_slice(&self.buffer[self.position..][..count]);
            self.position += count;
        }
        Ok(bytes)
    }

    pub fn text(&mut self) -> Decoded<String> {
        self.raw_text().map(latin)
    }

    pub fn raw_text(&mut self) -> Decoded<Vec<u8>> {
        let length = self.number()?;
        if length > LONGEST {
            return Err(Fault::Malformed(format!("a name has {length} bytes; the most is {LONGEST}")));
        }
        self.bytes(length as usize)
    }

    /// The index of one of the `count` earlier items of this kind.
    #[inline]
    pub fn index(&mut self, count: usize, kind: &str) -> Decoded<usize> {
        let unknown =
            || Fault::Malformed(format!("the record refers to a {kind} that no earlier record made"));
        referent(self.number()?, count).ok_or_else(unknown)
    }

    #[inline]
    pub fn item<T: Copy>(&mut self, items: &[T], kind: &str) -> Decoded<T> {
        Ok(items[self.index(items.len(), kind)?])
    }

    /// A length, and that many items.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Decoded<T>) -> Decoded<Vec<T>> {
        let length = self.number()?;
        if length > LONGEST {
            return Err(Fault::Malformed(format!("a list has {length} items; the most is {LONGEST}")));
        }
        (0..length).map(|_| item(self)).collect()
    }
}
