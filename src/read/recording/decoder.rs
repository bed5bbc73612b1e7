//! Reads the numbers, texts and references that records are made of.

use std::io::{self, BufRead, BufReader};

use super::format::referent;
use crate::kernel::RuleError;
use crate::read::input::Stream;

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
    Fault::Malformed("the recording is cut short: it has no end record".into())
}

pub(super) struct Decoder(BufReader<Stream>);

impl Decoder {
    pub fn new(input: Stream) -> Self {
        Decoder(BufReader::with_capacity(1 << 16, input))
    }

    pub fn stream(&self) -> &Stream {
        self.0.get_ref()
    }

    pub fn is_at_end(&mut self) -> Decoded<bool> {
        Ok(self.0.fill_buf()?.is_empty())
    }

    #[inline]
    pub fn byte(&mut self) -> Decoded<u8> {
        let &byte = self.0.fill_buf()?.first().ok_or_else(cut_short)?;
        self.0.consume(1);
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
        (0..length).map(|_| self.byte()).collect()
    }

    /// OCaml's strings are bytes. Those that are not UTF-8 are read as Latin-1, which loses nothing.
    pub fn text(&mut self) -> Decoded<String> {
        let length = self.number()?;
        if length > LONGEST {
            return Err(Fault::Malformed(format!("a name has {length} bytes; the most is {LONGEST}")));
        }
        let text = String::from_utf8(self.bytes(length as usize)?);
        Ok(text.unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect()))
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
