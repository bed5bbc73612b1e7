//! The propositional part of TPTP.

use rustc_hash::FxHashMap;

use crate::Error;
use crate::kernel::{Connective, Term, Type, deep};
use crate::solve::builder::{Outcome, ProofBuilder};

#[derive(Default)]
pub(crate) struct Sequent {
    pub axioms: Vec<Term>,
    pub conjectures: Vec<Term>,
    /// Each variable, as it is written, in the order of their first occurrence.
    pub variables: Vec<(String, Term)>,
}

const OPERATORS: [&str; 8] = ["<=>", "<~>", "=>", "<=", "~|", "~&", "|", "&"];

const ASSUMED_ROLES: [&str; 9] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "negated_conjecture",
    "plain",
];

pub(crate) fn parse(builder: &mut ProofBuilder, name: &str, text: &str, most_depth: u64) -> Outcome<Sequent> {
    let mut parser = Parser {
        builder,
        name,
        text,
        rest: text,
        room: most_depth,
        sequent: Sequent::default(),
        known: FxHashMap::default(),
    };
    while !parser.skip()?.is_empty() {
        parser.entry()?;
        parser.builder.check_limits()?;
    }
    Ok(parser.sequent)
}

struct Parser<'a, 't> {
    builder: &'a mut ProofBuilder<'t>,
    name: &'a str,
    text: &'a str,
    rest: &'a str,
    /// How much deeper formulas may nest.
    room: u64,
    sequent: Sequent,
    known: FxHashMap<&'a str, Term>,
}

impl<'a> Parser<'a, '_> {
    fn error<T>(&self, message: impl Into<String>) -> Outcome<T> {
        let line = self.text[..self.text.len() - self.rest.len()].matches('\n').count() + 1;
        Err(Error::invalid(message).at(format!("{}:{line}", self.name)).into())
    }

    fn expected<T>(&self, what: &str) -> Outcome<T> {
        match self.rest.lines().next() {
            Some(line) => self
                .error(format!("expected {what}, and found `{}`", String::from_iter(line.chars().take(20)))),
            None => self.error(format!("the file is cut short: expected {what}")),
        }
    }

    /// What follows blanks and comments.
    fn skip(&mut self) -> Outcome<&'a str> {
        loop {
            self.rest = self.rest.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
            if self.rest.starts_with('%') {
                self.rest = self.rest.split_once('\n').map_or("", |parts| parts.1);
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let Some((_, rest)) = comment.split_once("*/") else {
                    return self.error("a comment is never closed");
                };
                self.rest = rest;
            } else {
                return Ok(self.rest);
            }
        }
    }

    fn takes(&mut self, symbol: &str) -> Outcome<bool> {
        let rest = self.skip()?.strip_prefix(symbol);
        self.rest = rest.unwrap_or(self.rest);
        Ok(rest.is_some())
    }

    fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.takes(symbol)? { Ok(()) } else { self.expected(&format!("`{symbol}`")) }
    }

    /// A word, with its quotes if it has any.
    fn word(&mut self) -> Outcome<&'a str> {
        let (rest, mut is_escaped) = (self.skip()?, false);
        let length = match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => {
                let is_end = |c: char| {
                    let was_escaped = std::mem::replace(&mut is_escaped, false);
                    is_escaped = c == '\\' && !was_escaped;
                    c == quote && !was_escaped
                };
                let Some(end) = rest[1..].find(is_end) else {
                    return self.error("a quoted name is never closed");
                };
                end + 2
            }
            _ => {
                rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '$').unwrap_or(rest.len())
            }
        };
        if length == 0 {
            return self.expected("a name");
        }
        self.rest = &rest[length..];
        Ok(&rest[..length])
    }

    fn entry(&mut self) -> Outcome<()> {
        match self.word()? {
            "fof" | "cnf" | "tff" | "thf" => self.expect("(")?,
            "include" => return self.error("`include` is not read: put the axioms into the file itself"),
            other => return self.error(format!("expected `fof` or `cnf`, and found `{other}`")),
        }
        self.word()?;
        self.expect(",")?;
        let role = self.word()?;
        if role == "conjecture" || ASSUMED_ROLES.contains(&role) {
            self.expect(",")?;
            let formula = self.formula()?;
            if role == "conjecture" { &mut self.sequent.conjectures } else { &mut self.sequent.axioms }
                .push(formula);
            if !self.skip()?.starts_with([',', ')']) {
                return self.expected("a connective or `)`");
            }
        } else if role != "type" {
            return self
                .error(format!("a formula with the role `{role}` is neither an axiom nor a conjecture"));
        }
        self.close()?;
        self.expect(".")
    }

    /// Passes over annotations, to the bracket that ends the entry.
    fn close(&mut self) -> Outcome<()> {
        let mut depth = 1_usize;
        while depth > 0 {
            match self.skip()?.chars().next() {
                None => return self.expected("`)`"),
                Some('\'' | '"') => _ = self.word()?,
                Some(next) => {
                    depth = depth + usize::from(next == '(') - usize::from(next == ')');
                    self.rest = &self.rest[next.len_utf8()..];
                }
            }
        }
        Ok(())
    }

    fn operator(&mut self) -> Outcome<Option<&'static str>> {
        let rest = self.skip()?;
        Ok(OPERATORS.into_iter().find(|operator| rest.starts_with(operator)))
    }

    fn formula(&mut self) -> Outcome<Term> {
        let mut parts = vec![self.unit()?];
        let Some(operator) = self.operator()? else { return Ok(parts[0]) };
        while (parts.len() == 1 || operator.len() == 1) && self.takes(operator)? {
            parts.push(self.unit()?);
        }
        if let Some(next) = self.operator()? {
            return self.error(format!("`{next}` after `{operator}` needs brackets"));
        }
        let (p, q) = (parts[0], parts[1]);
        let plain = match operator {
            "<=>" | "<~>" => self.builder.equation(p, q)?,
            "=>" => self.builder.implies(p, q)?,
            "<=" => self.builder.implies(q, p)?,
            "|" | "~|" => self.builder.junction(Connective::Or, &parts)?,
            _ => self.builder.junction(Connective::And, &parts)?,
        };
        Ok(if operator.contains('~') { self.builder.not(plain)? } else { plain })
    }

    fn unit(&mut self) -> Outcome<Term> {
        if self.room == 0 {
            return self
                .error("over a limit: the formula nests too deeply; if you trust it, raise --max-depth");
        }
        self.room -= 1;
        let formula = deep(|| {
            if self.takes("~")? {
                let operand = self.unit()?;
                return Ok(self.builder.not(operand)?);
            }
            if !self.takes("(")? {
                return self.atom();
            }
            let formula = self.formula()?;
            self.expect(")").map(|()| formula)
        });
        self.room += 1;
        formula
    }

    fn atom(&mut self) -> Outcome<Term> {
        let outside = |this: &Self, what: &str| this.error(format!("{what} is not propositional"));
        if self.skip()?.starts_with(['!', '?', '^']) {
            return outside(self, "a quantifier");
        }
        let written = self.word()?;
        let rest = self.skip()?;
        if rest.starts_with(['(', '@']) {
            return outside(self, &format!("`{written}` with arguments"));
        } else if rest.starts_with("!=") || rest.starts_with('=') && !rest.starts_with("=>") {
            return outside(self, "an equation");
        }
        let name = match written {
            "$true" => return Ok(self.builder.truth),
            "$false" => return Ok(self.builder.falsity),
            _ if written.starts_with('\'') => &written[1..written.len() - 1],
            _ if written.starts_with(|c: char| c.is_ascii_lowercase()) => written,
            _ => return outside(self, &format!("the term `{written}`")),
        };
        Ok(*self.known.entry(name).or_insert_with(|| {
            let variable = self.builder.variable(name, Type::BOOL);
            self.sequent.variables.push((written.to_owned(), variable));
            variable
        }))
    }
}
