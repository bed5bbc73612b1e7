//! Makes a large library out of a recording of format 1: HOL Light's core once, and all after it several times over.
//! Each copy has its own types, constants, theorems and files.

use std::collections::HashSet;
use std::io::Write;
use std::path::Path;

const MAGIC: &[u8] = b"HOLPORT-RECORDING\n\x01";

/// The terms and the theorems that each rule takes.
const RULES: &str = "t pp pp tp t t pp pp t p pp - pp p p pp tp pp tp tp ttp tpp tp tp ppp p p tp";

/// A record's fields, and what it makes. A field is a number (`n`), a text that stays (`s`), a name that the record makes
/// (`d`) or uses (`u`), a type (`y`), a term (`t`) or a theorem (`p`). After `*` comes a list's item, and after `2` a
/// pair's.
fn layout(tag: u8) -> (&'static str, &'static str) {
    match tag {
        1 => ("d", ""),
        2 => ("s", "y"),
        3 => ("u*y", "y"),
        4 => ("sy", "t"),
        5 => ("uy", "t"),
        6 | 7 => ("tt", "t"),
        8 => ("dn", ""),
        9 => ("dy", ""),
        10 => ("dt", "p"),
        11 => ("ddd*yp", "pp"),
        12 => ("d*ttp", ""),
        13 => ("2tp", "p"),
        14 => ("2yp", "p"),
        _ => {
            static FIELDS: std::sync::LazyLock<Vec<&str>> =
                std::sync::LazyLock::new(|| RULES.split(' ').map(|it| it.trim_matches('-')).collect());
            (FIELDS[usize::from(tag) - 32], "p")
        }
    }
}

/// A count each of types, terms and theorems.
type Counts = [u64; 3];

fn kind(field: u8) -> usize {
    b"ytp".iter().position(|&it| it == field).expect("a reference")
}

struct Copier<'a> {
    input: &'a [u8],
    output: Vec<u8>,
    copy: u64,
    /// In the recording itself, so far.
    counts: Counts,
    core: Counts,
    /// How many more come before this copy than before the first.
    shifts: Counts,
    /// The types and the constants that were made after the core, each with the tag that uses it.
    own: HashSet<(u8, &'a [u8])>,
}

impl<'a> Copier<'a> {
    fn read(&mut self) -> u64 {
        let length = self.input.iter().position(|byte| byte & 0x80 == 0).expect("a number") + 1;
        let bytes = self.input.split_off(..length).expect("a number");
        bytes.iter().rev().fold(0, |number, byte| number << 7 | u64::from(byte & 0x7f))
    }

    fn write(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.output.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.output.push(number as u8);
    }

    fn field(&mut self, tag: u8, place: usize, field: u8) {
        let number = self.read();
        match field {
            b'n' => self.write(number),
            b's' | b'd' | b'u' => {
                let text = self.input.split_off(..number as usize).expect("a text");
                if self.copy > 0 && field == b'd' && (8..=11).contains(&tag) {
                    self.own.insert((if tag == 8 || (tag, place) == (11, 0) { 3 } else { 5 }, text));
                }
                let is_renamed = self.copy > 0 && field == b'd' || self.own.contains(&(tag, text));
                let prefix = if is_renamed { format!("c{}_", self.copy) } else { String::new() };
                self.write(prefix.len() as u64 + number);
                self.output.extend(prefix.bytes().chain(text.iter().copied()));
            }
            _ => {
                let kind = kind(field);
                let index = if number % 2 == 1 { number / 2 } else { self.counts[kind] - 1 - number / 2 };
                let shift = if index < self.core[kind] { 0 } else { self.shifts[kind] };
                self.write(if number.is_multiple_of(2) && index >= self.core[kind] {
                    number
                } else {
                    2 * (index + shift) + 1
                });
            }
        }
    }

    fn record(&mut self) {
        let tag = *self.input.split_off_first().expect("a record");
        self.output.push(tag);
        let (fields, made) = layout(tag);
        let mut fields = fields.bytes().enumerate();
        while let Some((place, field)) = fields.next() {
            if let b'*' | b'2' = field {
                let (length, item) = (self.read(), fields.next().expect("an item").1);
                self.write(length);
                (0..length << u8::from(field == b'2')).for_each(|_| self.field(tag, place, item));
            } else {
                self.field(tag, place, field);
            }
        }
        made.bytes().for_each(|it| self.counts[kind(it)] += 1);
    }
}

pub fn write(recording: &Path, copies: u64, destination: &Path) -> std::io::Result<()> {
    let whole = zstd::decode_all(std::fs::File::open(recording)?)?;
    let input = whole.strip_prefix(MAGIC).expect("a recording of format 1");
    let (counts, core, shifts, own) = Default::default();
    let mut copier = Copier { input, output: MAGIC.to_vec(), copy: 0, counts, core, shifts, own };
    // The core's files are in no folder.
    while !matches!(copier.input, [1, length, path @ ..] if path[..usize::from(*length)].contains(&b'/')) {
        copier.record();
    }
    let (rest, mut out) = (copier.input, zstd::Encoder::new(std::fs::File::create(destination)?, 1)?);
    out.include_checksum(true)?;
    copier.core = copier.counts;
    for copy in 0..copies {
        (0..3).for_each(|kind| copier.shifts[kind] += copier.counts[kind] - copier.core[kind]);
        (copier.input, copier.counts, copier.copy) = (rest, copier.core, copy);
        copier.own.clear();
        while copier.input != [0] {
            copier.record();
        }
        out.write_all(&std::mem::take(&mut copier.output))?;
    }
    out.write_all(&[0])?;
    out.finish().map(drop)
}
