//! A stream of records as tables, unchecked, from which a part can be written out again.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::decoder::{Decoded, Decoder, misplaced};
use super::format::{Rule, tag};
use super::writer::Writer;
use crate::kernel::{Reason, deep};

/// A type, a term or a step. What does not fit its three fields is in the pool.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub tag: u8,
    fields: [u32; 3],
}

/// A record that is neither of those, or that extends the theory.
pub(super) struct Event {
    /// How many theorems came before it.
    pub position: u32,
    pub tag: u8,
    pub texts: Vec<Vec<u8>>,
    pub number: u64,
    pub types: Vec<u32>,
    pub terms: Vec<u32>,
    pub theorem: Option<u32>,
}

#[derive(Default)]
pub(super) struct Records {
    texts: IndexSet<Vec<u8>, FxBuildHasher>,
    types: Vec<Item>,
    terms: Vec<Item>,
    /// One for each theorem. That of an event has only its tag.
    pub steps: Vec<Item>,
    pool: Vec<u32>,
    pub events: Vec<Event>,
}

impl Records {
    /// Reads to the end. `allows` tells which tags may occur beyond those of types, terms and steps.
    pub fn read(input: &mut Decoder, most: usize, allows: impl Fn(u8) -> bool) -> Decoded<Records> {
        let mut records = Records::default();
        loop {
            let tag = input.byte()?;
            if [
                records.types.len(),
                records.terms.len(),
                records.steps.len(),
                records.events.len(),
                records.pool.len() / 8,
            ]
            .into_iter()
            .any(|it| it > most)
            {
                return Err(Reason::Exhausted.at("limit").into());
            }
            let [types, terms, steps] = [&records.types, &records.terms, &records.steps].map(Vec::len);
            let index =
                |input: &mut Decoder, count: usize, kind: &str| input.index(count, kind).map(|it| it as u32);
            match (tag, Rule::from_tag(tag).filter(|&it| it != Rule::Axiom)) {
                (tag::END, _) => return input.expect_end().map(|()| records),
                (tag::TYPE_VARIABLE | tag::TYPE_APPLICATION, _) => {
                    let name = records.texts.insert_full(input.raw_text()?).0 as u32;
                    let arguments = if tag == tag::TYPE_VARIABLE {
                        Vec::new()
                    } else {
                        input.list(|it| index(it, types, "type"))?
                    };
                    let item = records.pooled(tag, name, &arguments);
                    records.types.push(item);
                }
                (tag::VARIABLE | tag::CONSTANT, _) => {
                    let name = records.texts.insert_full(input.raw_text()?).0 as u32;
                    records.terms.push(Item { tag, fields: [name, index(input, types, "type")?, 0] });
                }
                (tag::APPLICATION | tag::LAMBDA, _) => {
                    records.terms.push(Item {
                        tag,
                        fields: [index(input, terms, "term")?, index(input, terms, "term")?, 0],
                    });
                }
                (tag::INST | tag::INST_TYPE, _) => {
                    let (count, kind) = if tag == tag::INST { (terms, "term") } else { (types, "type") };
                    let pairs = input.list(|it| Ok([index(it, count, kind)?, index(it, count, kind)?]))?;
                    let item = records.pooled(tag, index(input, steps, "theorem")?, pairs.as_flattened());
                    records.steps.push(item);
                }
                (_, Some(rule)) => {
                    let ((own, premises), mut fields) = (rule.arity(), [0; 3]);
                    for (place, field) in fields.iter_mut().enumerate().take(own + premises) {
                        *field = if place < own {
                            index(input, terms, "term")?
                        } else {
                            index(input, steps, "theorem")?
                        };
                    }
                    records.steps.push(Item { tag, fields });
                }
                _ if allows(tag) => records.read_event(input, tag)?,
                _ => return misplaced(tag),
            }
        }
    }

    fn pooled(&mut self, tag: u8, first: u32, others: &[u32]) -> Item {
        self.pool.extend(others);
        Item { tag, fields: [first, (self.pool.len() - others.len()) as u32, others.len() as u32] }
    }

    fn pool(&self, Item { fields: [_, start, length], .. }: Item) -> &[u32] {
        &self.pool[start as usize..][..length as usize]
    }

    fn read_event(&mut self, input: &mut Decoder, tag: u8) -> Decoded<()> {
        let Some((layout, theorems)) = super::format::layout(tag) else { return misplaced(tag) };
        let (texts, number, types, terms, theorem) = Default::default();
        let mut event =
            Event { position: self.steps.len() as u32, tag, texts, number, types, terms, theorem };
        let ty = |input: &mut Decoder| input.index(self.types.len(), "type").map(|it| it as u32);
        let term = |input: &mut Decoder| input.index(self.terms.len(), "term").map(|it| it as u32);
        for field in layout.bytes() {
            match field {
                b's' => event.texts.push(input.raw_text()?),
                b'n' => event.number = input.number()?,
                b'y' => event.types.push(ty(input)?),
                b'Y' => event.types = input.list(ty)?,
                b't' => event.terms.push(term(input)?),
                b'T' => event.terms = input.list(term)?,
                _ => event.theorem = Some(input.index(self.steps.len(), "theorem")? as u32),
            }
        }
        self.steps.extend(std::iter::repeat_n(Item { tag, fields: [0; 3] }, theorems));
        self.events.push(event);
        Ok(())
    }

    /// Whether the theorem comes from an event.
    pub fn is_extension(&self, step: u32) -> bool {
        super::format::layout(self.steps[step as usize].tag).is_some()
    }

    pub fn premises(&self, step: u32) -> &[u32] {
        let item = &self.steps[step as usize];
        match Rule::from_tag(item.tag).map(Rule::arity) {
            Some((terms, premises)) => &item.fields[terms..terms + premises],
            None if let tag::INST | tag::INST_TYPE = item.tag => &item.fields[..1],
            None => &[],
        }
    }
}

/// Writes records of some tables into another stream, each type and term when it is first needed.
pub(super) struct Excerpt<'r> {
    records: &'r Records,
    pub writer: Writer,
    types: FxHashMap<u32, u32>,
    terms: FxHashMap<u32, u32>,
}

impl<'r> Excerpt<'r> {
    pub fn new(records: &'r Records, writer: Writer) -> Self {
        Excerpt { records, writer, types: FxHashMap::default(), terms: FxHashMap::default() }
    }

    fn ty(&mut self, ty: u32) -> u32 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let (records, item) = (self.records, self.records.types[ty as usize]);
        let arguments =
            SmallVec::<[u32; 2]>::from_iter(records.pool(item).iter().map(|&it| deep(|| self.ty(it))));
        let arguments = (item.tag == tag::TYPE_APPLICATION).then_some(&arguments[..]);
        let number = self.writer.named_type(&records.texts[item.fields[0] as usize], arguments);
        self.types.insert(ty, number);
        number
    }

    fn term(&mut self, term: u32) -> u32 {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let Item { tag, fields: [first, second, _] } = self.records.terms[term as usize];
        let number = if let tag::VARIABLE | tag::CONSTANT = tag {
            let ty = self.ty(second);
            self.writer.leaf(tag, &self.records.texts[first as usize], ty)
        } else {
            let (left, right) = deep(|| (self.term(first), self.term(second)));
            self.writer.branch(tag, left, right)
        };
        self.terms.insert(term, number);
        number
    }

    /// The `premises` are numbers of the new stream.
    pub fn step(&mut self, step: u32, premises: &[u32]) -> u32 {
        let (records, item) = (self.records, self.records.steps[step as usize]);
        if let Some(rule) = Rule::from_tag(item.tag) {
            let terms = SmallVec::<[u32; 2]>::from_iter(
                item.fields[..rule.arity().0].iter().map(|&it| self.term(it)),
            );
            return self.writer.rule(rule, &terms, premises);
        }
        let operand = if item.tag == tag::INST { Self::term } else { Self::ty };
        let pairs = records
            .pool(item)
            .chunks(2)
            .map(|pair| [operand(self, pair[0]), operand(self, pair[1])])
            .collect();
        self.writer.instantiation(item.tag, pairs, premises[0])
    }

    /// Gives the number of the first theorem that the event makes, if it makes any.
    pub fn event(&mut self, event: &Event, theorem: Option<u32>) -> u32 {
        let types = Vec::from_iter(event.types.iter().map(|&it| self.ty(it)));
        let terms = Vec::from_iter(event.terms.iter().map(|&it| self.term(it)));
        let texts = Vec::from_iter(event.texts.iter().map(Vec::as_slice));
        self.writer.event(
            event.tag,
            super::writer::Fields {
                texts: &texts,
                number: event.number,
                types: &types,
                terms: &terms,
                theorem,
            },
        )
    }
}
