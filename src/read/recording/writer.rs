//! Writes the records of a recording, each type, term and step once.

use std::hash::Hash;
use std::io::{self, Write};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::format::{Rule, STREAM, layout, reference, tag};
use crate::read::input::RECORDING_MAGIC;

/// A table is emptied when it has this many entries, which bounds the memory of a long recording.
const MOST_REMEMBERED: usize = 900_000;

/// The types, the terms or the theorems written so far, numbered from 0.
struct Table<Key> {
    known: FxHashMap<Key, u32>,
    count: u32,
    merges: bool,
}

impl<Key: Eq + Hash> Table<Key> {
    fn new(merges: bool) -> Self {
        Table { known: FxHashMap::default(), count: 0, merges }
    }

    fn next(&mut self) -> u32 {
        self.count += 1;
        self.count - 1
    }

    fn add(&mut self, key: Key) -> u32 {
        if self.known.len() >= MOST_REMEMBERED {
            self.known.clear();
        }
        let number = self.next();
        if self.merges {
            self.known.insert(key, number);
        }
        number
    }
}

/// Collects records until they are flushed. Its methods return the number of what they wrote.
pub(crate) struct Writer {
    bytes: Vec<u8>,
    texts: FxHashMap<Box<[u8]>, u32>,
    types: Table<SmallVec<[u32; 4]>>,
    terms: Table<[u32; 3]>,
    /// A tag and up to three operands.
    theorems: Table<[u32; 4]>,
    /// Lists of pairs, numbered only so that the keys of theorems stay small.
    substitutions: Table<Box<[[u32; 2]]>>,
}

/// What a record holds whose [`layout`] is known. A list of terms has all but the last, if a single one follows it.
#[derive(Default)]
pub(super) struct Fields<'a> {
    pub texts: &'a [&'a [u8]],
    pub number: u64,
    pub types: &'a [u32],
    pub terms: &'a [u32],
    pub theorem: Option<u32>,
}

impl Writer {
    /// For a whole recording of format 1.
    pub fn new() -> Self {
        let mut writer = Writer { bytes: RECORDING_MAGIC.to_vec(), ..Writer::merging_terms() };
        writer.number(STREAM);
        writer
    }

    fn with(merges: bool) -> Self {
        let (types, terms, theorems, substitutions) =
            (Table::new(merges), Table::new(merges), Table::new(merges), Table::new(merges));
        Writer { bytes: Vec::new(), texts: FxHashMap::default(), types, terms, theorems, substitutions }
    }

    pub(super) fn merging_terms() -> Self {
        Writer::with(true)
    }

    /// It writes a record for each call, even one that it has written before.
    pub(super) fn exact() -> Self {
        Writer::with(false)
    }

    pub(super) fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }

    pub fn flush(&mut self, out: &mut impl Write) -> io::Result<()> {
        out.write_all(&self.bytes)?;
        self.bytes.clear();
        Ok(())
    }

    pub fn step_count(&self) -> u32 {
        self.theorems.count
    }

    pub(super) fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }

    pub(super) fn text(&mut self, text: &[u8]) {
        self.number(text.len() as u64);
        self.bytes.extend_from_slice(text);
    }

    fn start(&mut self, tag: u8, name: &[u8]) {
        self.bytes.push(tag);
        self.text(name);
    }

    fn text_key(&mut self, text: &[u8]) -> u32 {
        let next = self.texts.len() as u32;
        self.texts.get(text).copied().unwrap_or_else(|| *self.texts.entry(text.into()).or_insert(next))
    }

    fn ty(&mut self, ty: u32) {
        self.number(reference(ty, self.types.count));
    }

    fn type_list(&mut self, types: &[u32]) {
        self.number(types.len() as u64);
        types.iter().for_each(|&ty| self.ty(ty));
    }

    fn term(&mut self, term: u32) {
        self.number(reference(term, self.terms.count));
    }

    fn theorem(&mut self, theorem: u32) {
        self.number(reference(theorem, self.theorems.count));
    }

    /// A type variable if there is no list of arguments.
    pub fn named_type(&mut self, name: &[u8], arguments: Option<&[u32]>) -> u32 {
        let tag = if arguments.is_some() { tag::TYPE_APPLICATION } else { tag::TYPE_VARIABLE };
        let head = [u32::from(tag), self.text_key(name)];
        let key = head.iter().chain(arguments.unwrap_or_default()).copied().collect();
        if let Some(&known) = self.types.known.get(&key) {
            return known;
        }
        self.start(tag, name);
        if let Some(arguments) = arguments {
            self.type_list(arguments);
        }
        self.types.add(key)
    }

    /// A variable or a constant.
    pub fn leaf(&mut self, tag: u8, name: &[u8], ty: u32) -> u32 {
        let key = [u32::from(tag), self.text_key(name), ty];
        if let Some(&known) = self.terms.known.get(&key) {
            return known;
        }
        self.start(tag, name);
        self.ty(ty);
        self.terms.add(key)
    }

    /// An application or a λ.
    pub fn branch(&mut self, tag: u8, left: u32, right: u32) -> u32 {
        let key = [u32::from(tag), left, right];
        if let Some(&known) = self.terms.known.get(&key) {
            return known;
        }
        self.bytes.push(tag);
        self.term(left);
        self.term(right);
        self.terms.add(key)
    }

    pub fn rule(&mut self, rule: Rule, terms: &[u32], premises: &[u32]) -> u32 {
        let tag = tag::FIRST_RULE + rule as u8;
        let mut key = [u32::from(tag), 0, 0, 0];
        key[1..].iter_mut().zip(terms.iter().chain(premises)).for_each(|(slot, &operand)| *slot = operand);
        if let Some(&known) = self.theorems.known.get(&key) {
            return known;
        }
        self.bytes.push(tag);
        terms.iter().for_each(|&term| self.term(term));
        premises.iter().for_each(|&premise| self.theorem(premise));
        self.theorems.add(key)
    }

    /// `INST` or `INST_TYPE`. Each pair has a variable and then what replaces it.
    pub fn instantiation(&mut self, tag: u8, mut pairs: Vec<[u32; 2]>, premise: u32) -> u32 {
        let mut list = 0;
        if self.substitutions.merges {
            // Of two pairs for one variable the first counts, and the sort is stable.
            pairs.sort_by_key(|&[variable, _]| variable);
            pairs.dedup_by_key(|&mut [variable, _]| variable);
            pairs.retain(|[variable, value]| variable != value);
            if pairs.is_empty() {
                return premise;
            }
            let known = self.substitutions.known.get(&pairs[..]).copied();
            list = known.unwrap_or_else(|| self.substitutions.add(pairs[..].into()));
        }
        let key = [u32::from(tag), list, premise, 0];
        if let Some(&known) = self.theorems.known.get(&key) {
            return known;
        }
        self.bytes.push(tag);
        self.number(pairs.len() as u64);
        let operand = if tag == tag::INST { Writer::term } else { Writer::ty };
        pairs.as_flattened().iter().for_each(|&item| operand(self, item));
        self.theorem(premise);
        self.theorems.add(key)
    }

    /// Gives the number of the first theorem that the record makes, if it makes any.
    pub(super) fn event(&mut self, tag: u8, Fields { texts, number, types, terms, theorem }: Fields) -> u32 {
        let ((layout, made), mut texts) = (layout(tag).unwrap_or_default(), texts.iter());
        self.bytes.push(tag);
        for field in layout.bytes() {
            match field {
                b's' => self.text(texts.next().copied().unwrap_or_default()),
                b'n' => self.number(number),
                b'y' => self.ty(types[0]),
                b'Y' => self.type_list(types),
                b't' => self.term(terms[terms.len() - 1]),
                b'T' => {
                    self.number(terms.len() as u64 - 1);
                    terms[..terms.len() - 1].iter().for_each(|&term| self.term(term));
                }
                _ => theorem.into_iter().for_each(|theorem| self.theorem(theorem)),
            }
        }
        self.theorems.count += made as u32;
        self.theorems.count - made as u32
    }

    pub fn declare_type(&mut self, name: &[u8], arity: u64) {
        self.event(tag::DECLARE_TYPE, Fields { texts: &[name], number: arity, ..Fields::default() });
    }

    pub fn declare_constant(&mut self, name: &[u8], ty: u32) {
        self.event(tag::DECLARE_CONSTANT, Fields { texts: &[name], types: &[ty], ..Fields::default() });
    }

    pub fn define_constant(&mut self, name: &[u8], body: u32) -> u32 {
        self.event(tag::DEFINE_CONSTANT, Fields { texts: &[name], terms: &[body], ..Fields::default() })
    }

    pub fn define_type(&mut self, texts: [&[u8]; 3], types: &[u32], witness: u32) -> [u32; 2] {
        let first = self.event(
            tag::DEFINE_TYPE,
            Fields { texts: &texts, types, theorem: Some(witness), ..Fields::default() },
        );
        [first, first + 1]
    }

    pub fn name(&mut self, name: &[u8], hypotheses: &[u32], conclusion: u32, theorem: u32) {
        let terms = &[hypotheses, &[conclusion]].concat();
        self.event(tag::NAME, Fields { texts: &[name], terms, theorem: Some(theorem), ..Fields::default() });
    }

    pub fn file(&mut self, name: &str) {
        self.start(tag::FILE, name.as_bytes());
    }

    pub fn end(&mut self) {
        self.bytes.push(tag::END);
    }
}
