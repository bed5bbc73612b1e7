//! Lemmas as data, which a small loader hands to the target's kernel. `docs/direct.md` describes the format.

mod huffman;
mod tokens;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

pub(crate) use tokens::Tokens;
use tokens::{Head, Token};

use super::Rendered;
use crate::translate::terms::{Global, LemmaId, Quantifier, Universe};

const MAGIC: &[u8] = b"holport lemmas 1\n";

/// A global's name in the target: a stem that many share, and the number that follows it, if any.
pub(crate) type Name = (String, Option<u32>);

/// A file of data.
pub(crate) struct Data {
    pub bytes: Vec<u8>,
    /// Names its lemmas for people, even when the file cannot be read. It changes whenever the file does, so
    /// that a build tool which watches only the source sees the change.
    pub label: String,
}

/// FNV-1a, which every change of one byte changes.
fn checksum(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0x811c_9dc5, |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

#[derive(Default)]
struct Bytes(Vec<u8>);

impl Bytes {
    fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn text(&mut self, text: &str) {
        self.number(text.len());
        self.0.extend(text.as_bytes());
    }

    fn section(&mut self, content: &[u8]) {
        self.number(content.len());
        self.number(checksum(content) as usize);
        self.0.extend(content);
    }
}

/// A fact is named after the one lemma that uses it.
fn within(lemma: LemmaId, token: Token) -> Token {
    match token.head {
        Head::Global(Global::Fact(_)) => Token { head: Head::Global(Global::Fact(lemma.0)), ..token },
        _ => token,
    }
}

/// `serves` names the theorem that a lemma is for, `name` gives the full names of globals, and `universe` that of the type of HOL's types, if it has one.
pub(crate) fn pack<'a>(
    serves: &dyn Fn(LemmaId) -> &'a str,
    lemmas: &[&Rendered<Tokens>],
    name: &dyn Fn(Global) -> Name,
    universe: Option<&str>,
) -> Data {
    let mut counts = IndexMap::<Token, u64, FxBuildHasher>::default();
    let mut indices_of = |lemma: &&Rendered<Tokens>| {
        let index = |&token: &Token| {
            let entry = counts.entry(within(lemma.id, token));
            let index = entry.index();
            entry.or_default();
            index
        };
        let indices = Vec::from_iter(lemma.content.distinct.iter().map(index));
        lemma.content.sequence.iter().for_each(|&token| counts[indices[token as usize]] += 1);
        indices
    };
    let indices = Vec::from_iter(lemmas.iter().map(&mut indices_of));
    let code = huffman::Code::new(&Vec::from_iter(counts.values().copied()));

    let mut header = Bytes::default();
    code.counts_by_length().into_iter().for_each(|count| header.number(count));
    let dictionary = code.order().iter().map(|&index| *counts.get_index(index).expect("it was counted").0);
    write_dictionary(&mut header, dictionary, name, universe);
    header.number(lemmas.len());
    let mut last_served = None;
    for lemma in lemmas {
        let served = serves(lemma.id);
        header.number(lemma.id.0 as usize);
        header.text(if last_served.replace(served) == Some(served) { "" } else { served });
    }

    let mut file = Bytes(MAGIC.to_vec());
    file.section(&header.0);
    for (lemma, indices) in lemmas.iter().zip(indices) {
        file.section(&code.encode(lemma.content.sequence.iter().map(|&token| indices[token as usize])));
    }
    let [first, last] = [0, lemmas.len() - 1].map(|at| lemmas[at].id.0);
    Data {
        label: format!("lemmas l'{first} to l'{last} (checksum {:08x})", checksum(&file.0)),
        bytes: file.0,
    }
}

fn write_dictionary(
    header: &mut Bytes,
    tokens: impl Iterator<Item = Token>,
    name: &dyn Fn(Global) -> Name,
    universe: Option<&str>,
) {
    let (mut stems, mut entries) = (IndexSet::<String, FxBuildHasher>::default(), Bytes::default());
    for Token { head, arguments } in tokens {
        let mut named = |(stem, number): Name| {
            vec![1, stems.insert_full(stem).0, number.map_or(0, |number| number as usize + 1)]
        };
        let fields = match head {
            Head::Variable(index) => vec![0, index as usize],
            Head::Global(global) => named(name(global)),
            Head::Prop => vec![2],
            Head::Type(Universe::Own(position)) => vec![7, position as usize],
            Head::Type(_) => universe.map_or(vec![3], |universe| named((universe.to_owned(), None))),
            Head::Binder(Quantifier::Lambda) => vec![4],
            Head::Binder(Quantifier::Pi) => vec![5],
            Head::Let => vec![6],
        };
        entries.number(arguments as usize * 8 + fields[0]);
        fields[1..].iter().for_each(|&field| entries.number(field));
    }
    header.number(stems.len());
    stems.iter().for_each(|stem| header.text(stem));
    header.0.extend(entries.0);
}
