//! Reads values in OCaml's marshalling format: the integers, strings and blocks that the recorder sends.

use std::io::{self, BufRead, Read};
use std::ops::Range;

const SMALL_HEADER_MAGIC: u32 = 0x8495_A6BE;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Int(i32),
    /// A string or a block. One that occurs twice has the same number both times.
    Object(u32),
    /// A block without fields.
    Atom,
}

/// The tag that OCaml gives to strings.
const STRING: u8 = 252;

#[derive(Clone, Copy)]
struct Object {
    tag: u8,
    /// In `Heap::bytes` for a string, and otherwise in `Heap::fields`.
    start: u32,
    length: u32,
}

impl Object {
    fn range(self) -> Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

/// One value with all that it points to. Its buffers are used again for the next.
#[derive(Default)]
pub(super) struct Heap {
    bytes: Vec<u8>,
    objects: Vec<Object>,
    fields: Vec<Value>,
    position: usize,
}

pub(super) fn malformed() -> io::Error {
    io::Error::new(
        io::ErrorKind::InvalidData,
        "HOL Light sent something that is not a message of the recorder",
    )
}

impl Heap {
    /// The next value, or `None` if the stream ends before it is whole.
    pub fn read(&mut self, input: &mut impl BufRead) -> io::Result<Option<Value>> {
        if !self.fill(input, 20)? {
            return Ok(None);
        }
        let (magic, length) = (self.unsigned(4), self.unsigned(4));
        let length = length.filter(|_| magic == Some(SMALL_HEADER_MAGIC)).ok_or_else(malformed)?;
        if !self.fill(input, length.into())? {
            return Ok(None);
        }
        self.parse().map(Some).ok_or_else(malformed)
    }

    fn fill(&mut self, input: &mut impl BufRead, length: u64) -> io::Result<bool> {
        self.bytes.clear();
        self.position = 0;
        Ok(input.take(length).read_to_end(&mut self.bytes)? as u64 == length)
    }

    fn parse(&mut self) -> Option<Value> {
        self.objects.clear();
        self.fields.clear();
        self.fields.push(Value::Atom);
        let mut unfilled: Vec<Range<usize>> = Vec::from_iter(Some(0..1));
        while let Some(slots) = unfilled.last_mut() {
            let slot = slots.next()?;
            if slots.start == slots.end {
                unfilled.pop();
            }
            let first_new = self.fields.len();
            self.fields[slot] = self.item()?;
            if self.fields.len() > first_new {
                unfilled.push(first_new..self.fields.len());
            }
        }
        Some(self.fields[0])
    }

    /// A big-endian number of `width` bytes.
    fn unsigned(&mut self, width: usize) -> Option<u32> {
        let bytes = self.bytes.get(self.position..self.position + width)?;
        self.position += width;
        Some(bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte)))
    }

    fn item(&mut self) -> Option<Value> {
        let code = self.unsigned(1)?;
        match code {
            0x80.. => self.add_block((code & 0xF) as u8, code >> 4 & 7),
            0x40.. => Some(Value::Int(code as i32 & 0x3F)),
            0x20.. => self.add_string(code & 0x1F),
            0x00 => Some(Value::Int((self.unsigned(1)? as i8).into())),
            0x01 => Some(Value::Int((self.unsigned(2)? as i16).into())),
            0x02 => Some(Value::Int(self.unsigned(4)? as i32)),
            0x04..=0x06 => {
                let back = self.unsigned(1 << (code - 0x04)).filter(|&back| back > 0)?;
                (self.objects.len() as u32).checked_sub(back).map(Value::Object)
            }
            0x08 => self.unsigned(4).and_then(|header| self.add_block(header as u8, header >> 10)),
            0x09 => self.unsigned(1).and_then(|length| self.add_string(length)),
            0x0A => self.unsigned(4).and_then(|length| self.add_string(length)),
            _ => None,
        }
    }

    fn add_object(&mut self, tag: u8, start: usize, length: u32) -> Option<Value> {
        // Every field and every character takes at least a byte of what is left.
        if length as usize > self.bytes.len() - self.position {
            return None;
        }
        self.objects.push(Object { tag, start: start.try_into().ok()?, length });
        Some(Value::Object(self.objects.len() as u32 - 1))
    }

    fn add_block(&mut self, tag: u8, length: u32) -> Option<Value> {
        if length == 0 {
            return Some(Value::Atom);
        }
        let block = self.add_object(tag, self.fields.len(), length).filter(|_| tag != STRING)?;
        self.fields.resize(self.fields.len() + length as usize, Value::Atom);
        Some(block)
    }

    fn add_string(&mut self, length: u32) -> Option<Value> {
        let string = self.add_object(STRING, self.position, length)?;
        self.position += length as usize;
        Some(string)
    }

    pub fn object_count(&self) -> usize {
        self.objects.len()
    }

    fn object(&self, value: Value) -> Option<Object> {
        let Value::Object(number) = value else { return None };
        self.objects.get(number as usize).copied()
    }

    /// The tag and the fields of a constructor with arguments, a tuple or an array.
    pub fn block(&self, value: Value) -> Option<(u8, &[Value])> {
        let object = self.object(value).filter(|object| object.tag != STRING)?;
        Some((object.tag, &self.fields[object.range()]))
    }

    pub fn string(&self, value: Value) -> Option<&[u8]> {
        let object = self.object(value).filter(|object| object.tag == STRING)?;
        Some(&self.bytes[object.range()])
    }

    pub fn list(&self, mut rest: Value) -> impl Iterator<Item = Value> {
        std::iter::from_fn(move || {
            let (_, &[head, tail]) = self.block(rest)? else { return None };
            rest = tail;
            Some(head)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(data: &[u8]) -> Vec<u8> {
        [&SMALL_HEADER_MAGIC.to_be_bytes(), &(data.len() as u32).to_be_bytes(), &[0; 12][..], data].concat()
    }

    #[test]
    fn reads_sharing_lists_and_wide_integers() {
        // let s = "ab" in (s, [s], -300)
        let bytes = message(b"\xB0\x22ab\xA0\x04\x02\x40\x01\xFE\xD4");
        let mut heap = Heap::default();
        let root = heap.read(&mut &bytes[..]).unwrap().unwrap();
        let (0, &[string, list, number]) = heap.block(root).unwrap() else { panic!("not a triple") };
        assert_eq!(heap.string(string), Some(&b"ab"[..]));
        assert_eq!(heap.list(list).collect::<Vec<_>>(), [string]);
        assert_eq!(number, Value::Int(-300));
    }

    #[test]
    fn a_cut_stream_is_an_end_and_nonsense_is_an_error() {
        let bytes = message(b"\xA0\x41\x42");
        for length in 0..bytes.len() {
            assert_eq!(Heap::default().read(&mut &bytes[..length]).unwrap(), None);
        }
        for data in [&b"\xA0\x41"[..], b"\x04\x01", b"\x0A\xFF\xFF\xFF\xFF", b"\x08\xFF\xFF\xFC\x00", b"\x10"]
        {
            assert!(Heap::default().read(&mut &message(data)[..]).is_err(), "{data:?}");
        }
    }
}
