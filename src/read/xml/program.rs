//! One `.prf` file, compiled: its two tables, and its proof in the order in which a stack machine runs it.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::read::machine::Command;

/// A name in the files, interned apart from the kernel so that compiling needs no kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Word(pub u32);

#[derive(Default)]
pub(super) struct Words {
    all: IndexSet<Box<str>, FxBuildHasher>,
    /// A quicker way to the words of under eight bytes, which fit in a number.
    short: FxHashMap<u64, Word>,
}

impl Words {
    #[inline]
    pub fn intern(&mut self, text: &str) -> Word {
        let mut intern = || {
            Word(self.all.get_index_of(text).unwrap_or_else(|| self.all.insert_full(text.into()).0) as u32)
        };
        if text.len() >= 8 {
            return intern();
        }
        let key = text.bytes().fold(1, |key, byte| key << 8 | u64::from(byte));
        *self.short.entry(key).or_insert_with(intern)
    }

    pub fn text(&self, word: Word) -> &str {
        &self.all[word.0 as usize]
    }

    /// The fact called `name`, whether that is spelt as its file is or as HOL has it.
    #[inline]
    pub fn fact(&mut self, name: &str) -> Fact {
        match name.parse::<u32>() {
            Ok(number) if number < Fact::NAMED && !name.starts_with(['0', '+']) => Fact(number),
            _ => Fact(Fact::NAMED | self.intern(&file_stem(name)).0),
        }
    }

    pub fn fact_name(&self, fact: Fact) -> String {
        fact.word().map_or_else(|| fact.0.to_string(), |word| self.text(word).to_owned())
    }
}

/// The number of an unnamed lemma, or the word that names a fact.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fact(u32);

impl Fact {
    const NAMED: u32 = 1 << 31;

    /// The run of [`FactMap::RUN`] facts that it is in, and its place there.
    fn split(self) -> (u32, usize) {
        (self.0 / FactMap::RUN, (self.0 % FactMap::RUN) as usize)
    }

    pub fn word(self) -> Option<Word> {
        (self.0 >= Fact::NAMED).then_some(Word(self.0 & !Fact::NAMED))
    }
}

pub(crate) fn file_stem(name: &str) -> String {
    let mut stem = String::with_capacity(name.len());
    for character in name.chars() {
        stem.push_str(match character {
            '/' => "_slash_",
            '\\' => "_backslash_",
            '=' => "_equal_",
            '>' => "_greaterthan_",
            '<' => "_lessthan_",
            '?' => "_questionmark_",
            '!' => "_exclamationmark_",
            '*' => "_star_",
            _ => {
                stem.push(character);
                continue;
            }
        });
    }
    stem
}

/// From facts to the numbers of their files. A lemma mostly uses its neighbours, so they lie together.
#[derive(Default)]
pub(super) struct FactMap(FxHashMap<u32, [u32; FactMap::RUN as usize]>);

impl FactMap {
    const RUN: u32 = 16;
    const NONE: u32 = u32::MAX;

    #[inline]
    pub fn get(&self, fact: Fact) -> Option<usize> {
        let (run, place) = fact.split();
        let file = self.0.get(&run)?[place];
        (file != FactMap::NONE).then_some(file as usize)
    }

    /// Whether the fact is new.
    pub fn insert(&mut self, fact: Fact, file: usize) -> bool {
        let (run, place) = fact.split();
        let files = self.0.entry(run).or_insert([FactMap::NONE; FactMap::RUN as usize]);
        std::mem::replace(&mut files[place], file as u32) == FactMap::NONE
    }

    pub fn files(&self) -> impl Iterator<Item = usize> {
        self.0.values().flatten().filter(|&&file| file != FactMap::NONE).map(|&file| file as usize)
    }
}

/// Indices in both tables are in range, and point to earlier entries.
#[derive(Clone, Copy)]
pub(super) enum TypeEntry {
    Var(Word),
    Function(u32, u32),
    /// An operator, and where its arguments start and end in [`Program::operands`].
    App(Word, u32, u32),
}

#[derive(Clone, Copy)]
pub(super) enum TermEntry {
    Var(Word, u32),
    Const(Word, u32),
    /// A constant at its own type.
    Plain(Word),
    App(u32, u32),
    Lambda(u32, u32),
}

/// What a proof element does once its operands are on the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Run(Command),
    /// Instantiates term variables, or type variables, by pairs on the stack above the theorem.
    Inst,
    InstType,
    Define,
    DefineType,
}

#[derive(Clone, Copy)]
pub(super) enum Op {
    Type(u32),
    Term(u32),
    /// A term that is the variable of an abstraction.
    Var(u32),
    Name(Word),
    Nil,
    Fact(Fact),
    /// A fact of the theory with this name.
    ForeignFact(Word, Fact),
    /// The element with this index in [`RULES`], and its offset in the file.
    Rule {
        rule: u8,
        pairs: u32,
        offset: u32,
    },
}

/// A symbol that a file defines or needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Type(Word),
    Const(Word),
}

#[derive(Clone, Default)]
pub(super) struct Program {
    pub types: Box<[TypeEntry]>,
    pub terms: Box<[TermEntry]>,
    pub code: Box<[Op]>,
    /// The term that the file says it proves.
    pub conclusion: Option<u32>,
    pub operands: Box<[u32]>,
    /// The offsets of the line ends, for messages.
    pub line_ends: Box<[u32]>,
    pub defines: Box<[Symbol]>,
}

/// The `line:column` of an offset.
pub(super) fn position(line_ends: &[u32], offset: u32) -> String {
    let line = line_ends.partition_point(|&end| end < offset);
    let start = line.checked_sub(1).map_or(0, |line| line_ends[line] + 1);
    format!("{}:{}", line + 1, offset - start + 1)
}

/// A proof element: the attributes that give its terms, and how many proofs it holds.
pub(super) struct Rule {
    pub element: &'static str,
    pub terms: &'static [&'static str],
    pub premises: u32,
    pub action: Action,
    /// The connectives whose standard definitions it relies on, besides those of its premises.
    pub connectives: &'static [&'static str],
}

impl Rule {
    /// What pushes a term that one of its attributes names.
    #[inline]
    pub fn operand(&self, term: u32) -> Op {
        if self.action == Action::Run(Command::AbsThm) { Op::Var(term) } else { Op::Term(term) }
    }
}

const fn rule(
    element: &'static str,
    terms: &'static [&'static str],
    premises: u32,
    action: Action,
    connectives: &'static [&'static str],
) -> Rule {
    Rule { element, terms, premises, action, connectives }
}

pub(super) const RULE_COUNT: usize = 27;

/// The commonest come first.
pub(super) static RULES: [Rule; RULE_COUNT] = {
    use Action::*;
    use Command::*;
    [
        rule("pdisch", &["i"], 1, Run(Disch), &["==>"]),
        rule("pcomb", &[], 2, Run(AppThm), &[]),
        rule("prefl", &["i"], 0, Run(Refl), &[]),
        rule("pinst", &[], 1, Inst, &[]),
        rule("peqmp", &[], 2, Run(EqMp), &[]),
        rule("ptrans", &[], 2, Run(Trans), &[]),
        rule("pspec", &["i"], 1, Run(Spec), &[]),
        rule("pinstt", &[], 1, InstType, &[]),
        rule("phyp", &["i"], 0, Run(Assume), &[]),
        rule("pimpas", &[], 2, Run(ImpAntisym), &[]),
        rule("pabs", &["i"], 1, Run(AbsThm), &[]),
        rule("psym", &[], 1, Run(Sym), &[]),
        rule("pconj", &[], 2, Run(Conj), &["/\\"]),
        rule("pconjunct1", &[], 1, Run(Conjunct1), &[]),
        rule("pconjunct2", &[], 1, Run(Conjunct2), &[]),
        rule("pgen", &["i"], 1, Run(Gen), &["!"]),
        rule("pexists", &["e", "w"], 1, Run(Exists), &[]),
        rule("pchoose", &["i"], 2, Run(Choose), &[]),
        rule("pdisj1", &["i"], 1, Run(Disj1), &["\\/"]),
        rule("pdisj2", &["i"], 1, Run(Disj2), &["\\/"]),
        rule("pdisjcases", &[], 3, Run(DisjCases), &[]),
        rule("pnoti", &[], 1, Run(NotIntro), &["~"]),
        rule("pnote", &[], 1, Run(NotElim), &[]),
        rule("pcontr", &["i"], 1, Run(Contr), &[]),
        rule("paxiom", &["i"], 0, Run(Axiom), &[]),
        rule("pdef", &["i"], 0, Define, &[]),
        rule("ptyintro", &[], 1, DefineType, &["/\\"]),
    ]
};
