//! The file of format 2: an index, and for each module a segment of two compressed parts.

use std::io::{self, Read, Write};

use super::decoder::{Decoded, Decoder, malformed};
use super::format::SEGMENTED;
use super::writer::Writer;
use crate::read::input::RECORDING_MAGIC;
use crate::read::reading::{Packed, Part, Segment};
use crate::system::limits::Limits;
use crate::{Error, Result};

const HASH_LENGTH: usize = 20;

fn hash(parts: &[&[u8]]) -> Vec<u8> {
    let mut hasher = sha1_smol::Sha1::new();
    parts.iter().for_each(|part| hasher.update(part));
    hasher.digest().bytes().to_vec()
}

impl Packed {
    pub(super) fn named(origin: &str) -> Packed {
        Packed { origin: origin.to_owned(), ..Packed::default() }
    }

    /// From interfaces and bodies in turn.
    #[cfg(feature = "fuzzing")]
    pub fn of_parts(parts: &[&[u8]]) -> Packed {
        let mut packed = Packed::named("fuzz");
        parts
            .as_chunks()
            .0
            .iter()
            .for_each(|&pair| packed.push("fuzz.ml".to_owned(), 0, pair, 1).expect("it is in memory"));
        packed
    }

    pub fn inferences(&self) -> u64 {
        self.segments.iter().fold(0, |sum, it| sum.saturating_add(it.inferences))
    }

    fn hash_of(&self, module: usize, interface: &[u8]) -> Vec<u8> {
        hash(&[module.checked_sub(1).map_or(&[], |before| &self.segments[before].hash), interface])
    }

    pub(super) fn push(
        &mut self,
        path: String,
        inferences: u64,
        [interface, body]: [&[u8]; 2],
        level: i32,
    ) -> io::Result<()> {
        let hash = self.hash_of(self.segments.len(), interface);
        let mut add = |pieces: [&[u8]; 2]| {
            let (start, mut encoder) = (self.parts.len(), zstd::Encoder::new(&mut self.parts, level)?);
            encoder.include_checksum(true)?;
            pieces.into_iter().try_for_each(|piece| encoder.write_all(piece))?;
            io::Result::Ok(Part {
                place: start..encoder.finish()?.len(),
                length: (pieces[0].len() + pieces[1].len()) as u64,
            })
        };
        let parts = [add([&[], interface])?, add([&hash, body])?];
        self.segments.push(Segment { path, inferences, hash, parts });
        Ok(())
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let mut index = Writer::exact();
        index.number(self.segments.len() as u64);
        for Segment { path, inferences, hash, parts } in &self.segments {
            index.text(path.as_bytes());
            index.number(*inferences);
            index.text(hash);
            parts
                .iter()
                .flat_map(|it| [it.place.len() as u64, it.length])
                .for_each(|number| index.number(number));
        }
        let (index, mut head) = (index.take(), Writer::exact());
        [SEGMENTED, index.len() as u64].into_iter().for_each(|number| head.number(number));
        [RECORDING_MAGIC, &head.take(), &index, &hash(&[&index]), &self.parts]
            .into_iter()
            .try_for_each(|it| out.write_all(it))
    }

    /// Reads what follows the version. The segments stay compressed until they are asked for.
    pub(super) fn read(mut input: Decoder, limits: Limits) -> Result<Packed> {
        let mut packed = Packed::named(input.origin());
        packed.fill(&mut input).map_err(|fault| input.explain(fault, None, limits).at(input.origin()))?;
        let unpacked = packed
            .segments
            .iter()
            .flat_map(|it| &it.parts)
            .fold(0, |sum: u64, it| sum.saturating_add(it.length));
        limits
            .check_unpacked(packed.parts.len() as u64, unpacked)
            .map_err(|error| error.at(input.origin()))?;
        Ok(packed)
    }

    fn fill(&mut self, input: &mut Decoder) -> Decoded<()> {
        let length = usize::try_from(input.number()?).unwrap_or(usize::MAX);
        let index = input.bytes(length)?;
        if input.bytes(HASH_LENGTH)? != hash(&[&index]) {
            return malformed("the index of the recording is damaged");
        }
        let (mut index, mut end) = (Decoder::of(index), 0_usize);
        self.segments = index.list(|index| {
            let (path, inferences, hash) = (index.text()?, index.number()?, index.raw_text()?);
            let mut part = || {
                let start = end;
                end = end.saturating_add(usize::try_from(index.number()?).unwrap_or(usize::MAX));
                Decoded::Ok(Part { place: start..end, length: index.number()? })
            };
            Ok(Segment { path, inferences, hash, parts: [part()?, part()?] })
        })?;
        index.expect_end()?;
        self.parts = input.bytes(end)?;
        input.expect_end()
    }

    fn damaged(&self, module: usize, what: &str) -> Error {
        Error::invalid(format!("the {what} of {} is damaged", self.segments[module].path)).at(&self.origin)
    }

    fn unpack(&self, part: &Part) -> Option<Vec<u8>> {
        let (decoder, mut bytes) =
            (zstd::Decoder::with_buffer(&self.parts[part.place.clone()]).ok()?, Vec::new());
        let length = decoder.take(part.length.saturating_add(1)).read_to_end(&mut bytes).ok()?;
        (length as u64 == part.length).then_some(bytes)
    }

    pub(super) fn interface(&self, module: usize) -> Result<Decoder> {
        let segment = &self.segments[module];
        let bytes = self.unpack(&segment.parts[0]).filter(|it| self.hash_of(module, it) == segment.hash);
        bytes.map(Decoder::of).ok_or_else(|| self.damaged(module, "interface"))
    }

    pub(super) fn body(&self, module: usize) -> Result<Decoder> {
        let segment = &self.segments[module];
        let body = self.unpack(&segment.parts[1]).map(Decoder::of);
        let checked =
            body.and_then(|mut body| (body.bytes(HASH_LENGTH).ok()? == segment.hash).then_some(body));
        checked.ok_or_else(|| self.damaged(module, "body"))
    }
}
