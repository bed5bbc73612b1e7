//! From the text of a `.prf` file to its [`Program`]. Only the shape of the file is checked here.

use super::program::{Action, Op, Program, RULES, Symbol, TermEntry, TypeEntry, Word, Words, position};
use super::tags::{Tag, Tags};
use crate::read::input;
use crate::read::machine::Command;
use crate::system::limits::Limits;
use crate::{Error, Result};

/// Elements that the writer knows, but that HOL Light never records.
const HOL4_ELEMENTS: [&str; 6] = ["pmp", "peqimp", "psubst", "pgenabs", "ptmspec", "ptydef"];

/// Keeps its buffers from one file to the next.
#[derive(Default)]
pub(super) struct Compiler {
    pub words: Words,
    pub types: Vec<TypeEntry>,
    pub terms: Vec<TermEntry>,
    pub code: Vec<Op>,
    pub operands: Vec<u32>,
    defines: Vec<Symbol>,
    pub open: Vec<OpenRule>,
}

/// A proof element whose end has not been read, and the children that it has so far.
pub(super) struct OpenRule {
    pub rule: u8,
    offset: u32,
    premises: u32,
    entries: u32,
}

impl Compiler {
    /// The program of a file that the exporter wrote and no one has touched, or else `None`.
    pub fn compile_verbatim(&mut self, bytes: &[u8], limits: &Limits) -> Option<Program> {
        self.clear();
        let text = str::from_utf8(bytes).ok().filter(|text| u32::try_from(text.len()).is_ok())?;
        let conclusion = self.verbatim(text, limits)?;
        Some(self.program(conclusion, Box::default()))
    }

    pub fn compile(&mut self, name: &str, bytes: &[u8], limits: &Limits) -> Result<Program> {
        self.clear();
        let text = input::decode(name, bytes)?;
        if u32::try_from(text.len()).is_err() {
            return Err(Error::invalid("an XML file cannot be larger than 4 GiB").at(name));
        }
        let line_ends = memchr::memchr_iter(b'\n', text.trim_end().as_bytes()).map(|offset| offset as u32);
        let (line_ends, mut tags): (Box<[u32]>, _) = (line_ends.collect(), Tags::new(&text));
        match self.file(&mut tags, limits) {
            Ok(conclusion) => Ok(self.program(conclusion, line_ends)),
            Err(error) => Err(error.at(format!("{name}:{}", position(&line_ends, tags.offset as u32)))),
        }
    }

    fn clear(&mut self) {
        self.types.clear();
        self.terms.clear();
        self.code.clear();
        self.operands.clear();
        self.defines.clear();
        self.open.clear();
    }

    fn program(&self, conclusion: Option<u32>, line_ends: Box<[u32]>) -> Program {
        Program {
            types: self.types[..].into(),
            terms: self.terms[..].into(),
            code: self.code[..].into(),
            operands: self.operands[..].into(),
            defines: self.defines[..].into(),
            conclusion,
            line_ends,
        }
    }

    fn file(&mut self, tags: &mut Tags, limits: &Limits) -> Result<Option<u32>> {
        expect(tags, "proof")?;
        self.table(tags, "tylist", Self::type_entry)?;
        self.table(tags, "tmlist", Self::term_entry)?;
        self.proof(tags, limits)?;
        let mut conclusion = None;
        while let Some(tag) = tags.child()? {
            if tag.name() != "tmi" || conclusion.is_some() {
                return Err(unexpected(Some(&tag), "</proof>"));
            }
            conclusion = Some(self.term(&tag, "i")?);
            end(tags)?;
        }
        tags.expect_end_of_file().map(|()| conclusion)
    }

    #[inline]
    fn table(
        &mut self,
        tags: &mut Tags,
        element: &str,
        entry: impl Fn(&mut Self, &mut Tags, &Tag) -> Result<()>,
    ) -> Result<()> {
        let (stated, mut found) = (number(&expect(tags, element)?, "i")?, 0);
        while let Some(tag) = tags.child()? {
            entry(self, tags, &tag)?;
            found += 1;
        }
        if found != stated {
            return Err(Error::invalid(format!("<{element}> announces {stated} entries, but has {found}")));
        }
        Ok(())
    }

    fn type_entry(&mut self, tags: &mut Tags, tag: &Tag) -> Result<()> {
        let entry = match tag.name() {
            "tyv" => TypeEntry::Var(self.words.intern(&tag.text("n")?)),
            "tyc" => TypeEntry::App(self.words.intern(&tag.text("n")?), 0, 0),
            "tya" => return self.type_application(tags),
            _ => return Err(unexpected(Some(tag), "<tyv>, <tyc> or <tya>")),
        };
        self.types.push(entry);
        end(tags)
    }

    fn type_application(&mut self, tags: &mut Tags) -> Result<()> {
        let (head, start) = (expect(tags, "tyc")?, self.operands.len());
        let name = head.text("n")?;
        end(tags)?;
        while let Some(argument) = tags.child()? {
            if argument.name() != "tyi" {
                return Err(unexpected(Some(&argument), "<tyi>"));
            }
            self.operands.push(self.ty(&argument, "i")?);
            end(tags)?;
        }
        let entry = match self.operands[start..] {
            [from, to] if name == "fun" => {
                self.operands.truncate(start);
                TypeEntry::Function(from, to)
            }
            _ => TypeEntry::App(self.words.intern(&name), start as u32, self.operands.len() as u32),
        };
        self.types.push(entry);
        Ok(())
    }

    fn term_entry(&mut self, tags: &mut Tags, tag: &Tag) -> Result<()> {
        let entry = match tag.name() {
            "tma" => TermEntry::App(self.term(tag, "f")?, self.term(tag, "a")?),
            "tml" => TermEntry::Lambda(self.term(tag, "x")?, self.term(tag, "a")?),
            "tmv" => TermEntry::Var(self.words.intern(&tag.text("n")?), self.ty(tag, "t")?),
            "tmc" => {
                let name = self.words.intern(&tag.text("n")?);
                match tag.optional("t")? {
                    Some(_) => TermEntry::Const(name, self.ty(tag, "t")?),
                    None => TermEntry::Plain(name),
                }
            }
            _ => return Err(unexpected(Some(tag), "<tmv>, <tmc>, <tma> or <tml>")),
        };
        self.terms.push(entry);
        end(tags)
    }

    #[inline]
    fn ty(&self, tag: &Tag, key: &str) -> Result<u32> {
        index(tag, key, "type", self.types.len())
    }

    #[inline]
    fn term(&self, tag: &Tag, key: &str) -> Result<u32> {
        index(tag, key, "term", self.terms.len())
    }

    fn proof(&mut self, tags: &mut Tags, limits: &Limits) -> Result<()> {
        loop {
            match tags.child()? {
                Some(tag) if matches!(tag.name(), "tmi" | "tyi" | "pfact") => {
                    self.leaf(&tag)?;
                    end(tags)?;
                }
                Some(_) if self.open.len() as u64 >= limits.max_depth => return Err(limits.depth_exceeded()),
                Some(tag) => self.open_rule(&tag, tags.offset as u32)?,
                None => self.close_rule()?,
            }
            if self.open.is_empty() {
                return Ok(());
            }
        }
    }

    fn leaf(&mut self, tag: &Tag) -> Result<()> {
        let entry = match tag.name() {
            "tmi" => Op::Term(self.term(tag, "i")?),
            "tyi" => Op::Type(self.ty(tag, "i")?),
            _ => {
                let fact = self.words.fact(&tag.text("n")?);
                self.add_premise();
                self.code.push(match tag.optional("s")? {
                    Some(theory) => Op::ForeignFact(self.words.intern(&theory), fact),
                    None => Op::Fact(fact),
                });
                return Ok(());
            }
        };
        if self.add_entry(entry) { Ok(()) } else { Err(unexpected(Some(tag), "a proof element")) }
    }

    /// Adds a `<tmi>` or `<tyi>` to the open element, if that takes one here.
    #[inline]
    pub(super) fn add_entry(&mut self, entry: Op) -> bool {
        let Some(parent) = self.open.last_mut() else { return false };
        parent.entries += 1;
        self.code.push(entry);
        matches!(
            (entry, RULES[usize::from(parent.rule)].action, parent.premises),
            (Op::Term(_), Action::Inst, 1)
                | (Op::Term(_), Action::DefineType, 0)
                | (Op::Type(_), Action::InstType, 1)
        )
    }

    #[inline]
    pub(super) fn add_premise(&mut self) {
        if let Some(parent) = self.open.last_mut() {
            parent.premises += 1;
        }
    }

    #[inline]
    pub(super) fn start_rule(&mut self, index: usize, offset: u32) {
        self.add_premise();
        self.open.push(OpenRule { rule: index as u8, offset, premises: 0, entries: 0 });
    }

    fn open_rule(&mut self, tag: &Tag, offset: u32) -> Result<()> {
        let element = tag.name();
        let Some(index) = RULES.iter().position(|rule| rule.element == element) else {
            if HOL4_ELEMENTS.contains(&element) {
                return Err(Error::invalid(format!(
                    "<{element}> is a HOL4 element, which holport does not read"
                ))
                .with("help", "HOL Light never records it; from HOL4, export an OpenTheory article"));
            }
            return Err(unexpected(Some(tag), "a proof element"));
        };
        let rule = &RULES[index];
        match rule.action {
            Action::Run(Command::Axiom) => self.code.push(Op::Nil),
            Action::Define => self.definition(tag, "n", Symbol::Const)?,
            Action::DefineType => {
                self.definition(tag, "n", Symbol::Type)?;
                self.definition(tag, "a", Symbol::Const)?;
                self.definition(tag, "r", Symbol::Const)?;
            }
            _ => {}
        }
        for key in rule.terms {
            self.code.push(rule.operand(self.term(tag, key)?));
        }
        self.start_rule(index, offset);
        Ok(())
    }

    fn definition(&mut self, tag: &Tag, key: &str, symbol: fn(Word) -> Symbol) -> Result<()> {
        let name = self.words.intern(&tag.text(key)?);
        self.defines.push(symbol(name));
        self.code.push(Op::Name(name));
        Ok(())
    }

    #[inline]
    pub(super) fn close_rule(&mut self) -> Result<()> {
        let Some(OpenRule { rule: index, offset, premises, entries }) = self.open.pop() else {
            return Err(unexpected(None, "a proof element"));
        };
        let rule = &RULES[usize::from(index)];
        let problem = if premises != rule.premises {
            format!("has {premises} premises, but takes {}", rule.premises)
        } else if rule.action == Action::DefineType && entries != 2 {
            "takes a predicate and a witness, as two <tmi>".to_owned()
        } else if entries % 2 != 0 {
            "has a variable without its replacement".to_owned()
        } else {
            self.code.push(Op::Rule { rule: index, pairs: entries / 2, offset });
            return Ok(());
        };
        Err(Error::invalid(format!("<{}> {problem}", rule.element)))
    }
}

#[inline]
fn expect<'a>(tags: &mut Tags<'a>, element: &str) -> Result<Tag<'a>> {
    match tags.child()? {
        Some(tag) if tag.name() == element => Ok(tag),
        found => Err(unexpected(found.as_ref(), &format!("<{element}>"))),
    }
}

#[inline]
fn end(tags: &mut Tags) -> Result<()> {
    tags.child()?.map_or(Ok(()), |tag| Err(unexpected(Some(&tag), "the end of the element")))
}

#[cold]
fn unexpected(found: Option<&Tag>, expected: &str) -> Error {
    let found = found.map_or("the end of an element".to_owned(), |tag| format!("<{}>", tag.name()));
    Error::invalid(format!("not Proof-recording XML: expected {expected}, but found {found}"))
}

#[inline]
fn number(tag: &Tag, key: &str) -> Result<u32> {
    let text = tag.text(key)?;
    text.trim_ascii()
        .parse()
        .map_err(|_| Error::invalid(format!("<{}>: `{key}` is {text:?}, which is not an index", tag.name())))
}

#[inline]
fn index(tag: &Tag, key: &str, table: &str, length: usize) -> Result<u32> {
    match number(tag, key)? {
        index if (index as usize) < length => Ok(index),
        index => Err(Error::invalid(format!(
            "<{}> refers to {table} {index}, but only {length} come before it",
            tag.name()
        ))),
    }
}
