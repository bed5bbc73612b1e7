//! A short cut for files that are spelt exactly as the exporter spells them, several times faster than
//! a general XML parser. At the first surprise it gives up, and the general parser gives the verdict.

use super::compile::Compiler;
use super::program::{Action, Op, RULES, TermEntry, TypeEntry, Word};
use crate::system::limits::Limits;

/// The text, and how much of it has been read.
struct Cursor<'a>(&'a str, usize);

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn eat(&mut self, literal: &str) -> bool {
        let is_there = self.0.as_bytes().get(self.1..self.1 + literal.len()) == Some(literal.as_bytes());
        self.1 += if is_there { literal.len() } else { 0 };
        is_there
    }

    #[inline(always)]
    fn expect(&mut self, literal: &str) -> Option<()> {
        self.eat(literal).then_some(())
    }

    /// A number below `bound`, and then `after`.
    #[inline(always)]
    fn index(&mut self, bound: usize, after: &str) -> Option<u32> {
        let (value, length) = crate::read::input::leading_number(self.0.as_bytes().get(self.1..)?)?;
        self.1 += length;
        (self.eat(after) && (value as usize) < bound).then_some(value)
    }

    /// The rest of an attribute's value, and its closing quote.
    #[inline]
    fn value(&mut self) -> Option<std::borrow::Cow<'a, str>> {
        let (rest, mut has_entity) = (self.0.get(self.1..)?, false);
        let length = rest.bytes().position(|byte| {
            has_entity |= byte == b'&';
            byte == b'"' || byte < b' '
        })?;
        self.1 += length;
        self.expect("\"")?;
        if has_entity {
            quick_xml::escape::unescape(&rest[..length]).ok()
        } else {
            Some(rest[..length].into())
        }
    }

    /// The letters and digits that come next.
    #[inline]
    fn element(&mut self) -> Option<&'a str> {
        let rest = self.0.get(self.1..)?;
        let length = rest.bytes().position(|byte| !byte.is_ascii_alphanumeric())?;
        self.1 += length;
        rest.get(..length)
    }
}

impl Compiler {
    /// Fills the buffers as the general parser would, and gives the stated conclusion.
    pub(super) fn verbatim(&mut self, text: &str, limits: &Limits) -> Option<Option<u32>> {
        let mut text = Cursor(text.trim_ascii_end(), 0);
        text.expect("<proof><tylist i=\"")?;
        for _ in 0..text.index(usize::MAX, "\">")? {
            let entry = self.verbatim_type(&mut text)?;
            self.types.push(entry);
        }
        text.expect("</tylist><tmlist i=\"")?;
        for _ in 0..text.index(usize::MAX, "\">")? {
            let entry = self.verbatim_term(&mut text)?;
            self.terms.push(entry);
        }
        text.expect("</tmlist>")?;
        self.verbatim_step(&mut text)?;
        while !self.open.is_empty() {
            (self.open.len() as u64 + 1 < limits.max_depth).then_some(())?;
            self.verbatim_step(&mut text)?;
        }
        let conclusion =
            if text.eat("<tmi i=\"") { Some(text.index(self.terms.len(), "\"/>")?) } else { None };
        (text.eat("</proof>") && text.1 == text.0.len()).then_some(conclusion)
    }

    #[inline(always)]
    fn verbatim_word(&mut self, text: &mut Cursor) -> Option<Word> {
        Some(self.words.intern(&text.value()?))
    }

    #[inline(always)]
    fn verbatim_type(&mut self, text: &mut Cursor) -> Option<TypeEntry> {
        let known = self.types.len();
        if text.eat("<tya><tyc n=\"fun\"/><tyi i=\"") {
            let from = text.index(known, "\"/><tyi i=\"")?;
            return Some(TypeEntry::Function(from, text.index(known, "\"/></tya>")?));
        }
        let entry = if text.eat("<tyc n=\"") {
            TypeEntry::App(self.verbatim_word(text)?, 0, 0)
        } else if text.eat("<tyv n=\"") {
            TypeEntry::Var(self.verbatim_word(text)?)
        } else {
            text.expect("<tya><tyc n=\"")?;
            let (name, start) = (self.verbatim_word(text)?, self.operands.len() as u32);
            while text.eat("/><tyi i=\"") {
                self.operands.push(text.index(known, "\"")?);
            }
            return text.eat("/></tya>").then_some(TypeEntry::App(name, start, self.operands.len() as u32));
        };
        text.eat("/>").then_some(entry)
    }

    #[inline(always)]
    fn verbatim_term(&mut self, text: &mut Cursor) -> Option<TermEntry> {
        let (types, terms) = (self.types.len(), self.terms.len());
        Some(if text.eat("<tma f=\"") {
            TermEntry::App(text.index(terms, "\" a=\"")?, text.index(terms, "\"/>")?)
        } else if text.eat("<tmc n=\"") {
            let name = self.verbatim_word(text)?;
            if text.eat("/>") {
                return Some(TermEntry::Plain(name));
            }
            text.expect(" t=\"")?;
            TermEntry::Const(name, text.index(types, "\"/>")?)
        } else if text.eat("<tmv n=\"") {
            let name = self.verbatim_word(text)?;
            text.expect(" t=\"")?;
            TermEntry::Var(name, text.index(types, "\"/>")?)
        } else {
            text.expect("<tml x=\"")?;
            TermEntry::Lambda(text.index(terms, "\" a=\"")?, text.index(terms, "\"/>")?)
        })
    }

    /// One tag of the proof. Definitions and axioms are rare, and are left to the general parser.
    #[inline(always)]
    fn verbatim_step(&mut self, text: &mut Cursor) -> Option<()> {
        let offset = text.1 as u32;
        if text.eat("<tmi i=\"") {
            let term = text.index(self.terms.len(), "\"/>")?;
            return self.add_entry(Op::Term(term)).then_some(());
        }
        if text.eat("</") {
            text.expect(RULES[usize::from(self.open.last()?.rule)].element)?;
            text.expect(">")?;
            return self.close_rule().ok();
        }
        if text.eat("<pfact n=\"") {
            let fact = self.words.fact(&text.value()?);
            self.add_premise();
            self.code.push(Op::Fact(fact));
            return text.expect("/>");
        }
        if text.eat("<tyi i=\"") {
            let ty = text.index(self.types.len(), "\"/>")?;
            return self.add_entry(Op::Type(ty)).then_some(());
        }
        text.expect("<")?;
        let element = text.element()?;
        let index = RULES.iter().position(|rule| rule.element == element)?;
        let rule = &RULES[index];
        if matches!(rule.action, Action::Define | Action::DefineType) || element == "paxiom" {
            return None;
        }
        for key in rule.terms {
            (text.eat(" ") && text.eat(key) && text.eat("=\"")).then_some(())?;
            let term = text.index(self.terms.len(), "\"")?;
            self.code.push(rule.operand(term));
        }
        self.start_rule(index, offset);
        if text.eat("/>") { self.close_rule().ok() } else { text.expect(">") }
    }
}
