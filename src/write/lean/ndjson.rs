//! Writes declarations in Lean's export format 3.1. Each name, level and term is written once, before
//! its first use, and so is each constant.

use std::io::{self, Write};

use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use super::calculus::{Environment, Hints, Kind, Level, LevelNode, Name, Node, Style, Term};
use super::lake::LEAN_VERSION;
use crate::kernel::deep;
use crate::translate::terms::Quantifier;

/// The numbers under which the items of one table have been written.
struct Numbering {
    numbers: Vec<u32>,
    next: u32,
}

impl Numbering {
    const UNWRITTEN: u32 = u32::MAX;

    /// The format has the empty name and the level zero built in, as number 0.
    fn new(first_is_built_in: bool) -> Self {
        Numbering {
            numbers: if first_is_built_in { vec![0] } else { Vec::new() },
            next: first_is_built_in.into(),
        }
    }

    fn get(&self, index: usize) -> Option<u32> {
        self.numbers.get(index).copied().filter(|&number| number != Numbering::UNWRITTEN)
    }

    fn assign(&mut self, index: usize) -> u32 {
        if self.numbers.len() <= index {
            self.numbers.resize(index + 1, Numbering::UNWRITTEN);
        }
        self.numbers[index] = self.next;
        self.next += 1;
        self.next - 1
    }
}

pub(super) struct Writer<W> {
    out: W,
    names: Numbering,
    levels: Numbering,
    terms: Numbering,
    constants: FxHashSet<Name>,
}

impl<W: Write> Writer<W> {
    pub fn new(out: W) -> io::Result<Self> {
        let (names, levels, terms) = (Numbering::new(true), Numbering::new(true), Numbering::new(false));
        let mut writer = Writer { out, names, levels, terms, constants: FxHashSet::default() };
        writer.line(json!({"meta": {
            "exporter": {"name": "holport", "version": env!("CARGO_PKG_VERSION")},
            "lean": {"githash": "", "version": LEAN_VERSION},
            "format": {"version": "3.1.0"},
        }}))?;
        Ok(writer)
    }

    pub fn finish(self) -> W {
        self.out
    }

    fn line(&mut self, value: Value) -> io::Result<()> {
        writeln!(self.out, "{value}")
    }

    /// Writes the constant, after all that it needs.
    pub fn constant(&mut self, environment: &mut Environment, name: Name) -> io::Result<()> {
        let Some(constant) = environment.constants.get(&name) else {
            return Err(io::Error::other(format!(
                "`{}` is not declared",
                environment.terms.names.text(name)
            )));
        };
        if !self.constants.insert(name) {
            return Ok(());
        }
        let (tag, more) = match constant.kind.clone() {
            Kind::Constructor { inductive, .. } => return self.constant(environment, inductive),
            Kind::Recursor(recursor) => return self.constant(environment, recursor.inductive),
            Kind::Inductive(_) => return self.inductive(environment, name),
            Kind::Quotient(_) => return self.quotient(environment),
            Kind::Axiom => ("axiom", json!({"isUnsafe": false})),
            Kind::Theorem(value) => (
                "thm",
                json!({"value": self.term(environment, value)?, "all": [self.name(environment, name)?]}),
            ),
            Kind::Definition(value, hints) => {
                let hints = match hints {
                    Hints::Height(height) => json!({"regular": height}),
                    Hints::Abbreviation => json!("abbrev"),
                };
                let (value, name) = (self.term(environment, value)?, self.name(environment, name)?);
                ("def", json!({"value": value, "hints": hints, "safety": "safe", "all": [name]}))
            }
        };
        let declaration = self.declaration(environment, name, more)?;
        self.line(json!({tag: declaration}))
    }

    /// The name, universes and type of a constant, followed by the fields of `more`.
    fn declaration(&mut self, environment: &mut Environment, name: Name, more: Value) -> io::Result<Value> {
        let constant = environment.constants[&name].clone();
        let mut universes = Vec::new();
        for &universe in &constant.universes {
            let level = environment.terms.levels.add(LevelNode::Parameter(universe));
            self.level(environment, level)?;
            universes.push(self.name(environment, universe)?);
        }
        let (name, ty) = (self.name(environment, name)?, self.term(environment, constant.ty)?);
        let mut declaration = json!({"name": name, "levelParams": universes, "type": ty});
        for (key, value) in more.as_object().into_iter().flatten() {
            declaration[key] = value.clone();
        }
        Ok(declaration)
    }

    /// A kernel declares the four together, after `Eq`.
    fn quotient(&mut self, environment: &mut Environment) -> io::Result<()> {
        let [equality, names @ ..] = ["Eq", "Quot", "Quot.mk", "Quot.lift", "Quot.ind"]
            .map(|name| environment.terms.names.dotted(name));
        self.constant(environment, equality)?;
        self.constants.extend(names);
        for name in names {
            if let Some(&Kind::Quotient(kind)) = environment.kind(name) {
                let declaration = self.declaration(environment, name, json!({"kind": kind}))?;
                self.line(json!({"quot": declaration}))?;
            }
        }
        Ok(())
    }

    fn inductive(&mut self, environment: &mut Environment, name: Name) -> io::Result<()> {
        let Some(inductive) = environment.inductive(name).cloned() else { return Ok(()) };
        let Some(Kind::Recursor(recursor)) = environment.kind(inductive.recursor).cloned() else {
            return Ok(());
        };
        let (number, parameters, indices) =
            (self.name(environment, name)?, inductive.parameters, inductive.indices);
        let (mut names, mut constructors, mut rules) = (Vec::new(), Vec::new(), Vec::new());
        for (&constructor, &rule) in inductive.constructors.iter().zip(&recursor.rules) {
            let Some(&Kind::Constructor { position, fields, .. }) = environment.kind(constructor) else {
                continue;
            };
            let more = json!({
                "induct": number, "cidx": position, "numParams": parameters, "numFields": fields, "isUnsafe": false,
            });
            constructors.push(self.declaration(environment, constructor, more)?);
            names.push(self.name(environment, constructor)?);
            rules
                .push(json!({"ctor": names.last(), "nfields": fields, "rhs": self.term(environment, rule)?}));
        }
        let more = json!({
            "numParams": parameters, "numIndices": indices, "all": [number], "ctors": names, "numNested": 0,
            "isRec": inductive.is_recursive, "isUnsafe": false, "isReflexive": inductive.is_reflexive,
        });
        let ty = self.declaration(environment, name, more)?;
        let more = json!({
            "all": [number], "numParams": parameters, "numIndices": indices, "numMotives": 1,
            "numMinors": rules.len(), "rules": rules, "k": recursor.is_k_like, "isUnsafe": false,
        });
        let recursor = self.declaration(environment, inductive.recursor, more)?;
        self.line(json!({"inductive": {"types": [ty], "ctors": constructors, "recs": [recursor]}}))
    }

    fn name(&mut self, environment: &Environment, name: Name) -> io::Result<u32> {
        let (None, Some((parent, part))) =
            (self.names.get(name.index()), environment.terms.names.split(name))
        else {
            return Ok(self.names.numbers[name.index()]);
        };
        let (parent, number) = (self.name(environment, parent)?, self.names.assign(name.index()));
        self.line(json!({"in": number, "str": {"pre": parent, "str": part}}))?;
        Ok(number)
    }

    fn level(&mut self, environment: &Environment, level: Level) -> io::Result<u32> {
        if let Some(number) = self.levels.get(level.index()) {
            return Ok(number);
        }
        let (tag, parts) = match environment.terms.levels.node(level) {
            LevelNode::Succ(below) => ("succ", json!(self.level(environment, below)?)),
            LevelNode::Max(a, b) => {
                ("max", json!([self.level(environment, a)?, self.level(environment, b)?]))
            }
            LevelNode::IMax(a, b) => {
                ("imax", json!([self.level(environment, a)?, self.level(environment, b)?]))
            }
            LevelNode::Parameter(name) => ("param", json!(self.name(environment, name)?)),
            LevelNode::Zero | LevelNode::Unknown(_) => unreachable!("a declaration has no unknown level"),
        };
        let number = self.levels.assign(level.index());
        self.line(json!({"il": number, tag: parts}))?;
        Ok(number)
    }

    #[inline]
    fn term(&mut self, environment: &mut Environment, term: Term) -> io::Result<u32> {
        self.terms.get(term.index()).map_or_else(|| deep(|| self.new_term(environment, term)), Ok)
    }

    /// Nearly every line is an application or a binder, so those bypass the JSON library.
    fn new_term(&mut self, environment: &mut Environment, term: Term) -> io::Result<u32> {
        let (tag, parts) = match environment.terms.node(term) {
            Node::App(function, argument) => {
                let (function, argument) =
                    (self.term(environment, function)?, self.term(environment, argument)?);
                return self.term_line(term, format_args!(r#""app":{{"fn":{function},"arg":{argument}}}"#));
            }
            Node::Binding(quantifier, binder, body) => {
                let (name, ty) = (self.name(environment, binder.name)?, self.term(environment, binder.ty)?);
                let body = self.term(environment, body)?;
                let tag = if quantifier == Quantifier::Pi { "forallE" } else { "lam" };
                let style = match binder.style {
                    Style::Explicit => "default",
                    Style::Implicit => "implicit",
                    Style::Instance => "instImplicit",
                };
                return self.term_line(
                    term,
                    format_args!(
                        r#""{tag}":{{"name":{name},"type":{ty},"body":{body},"binderInfo":"{style}"}}"#
                    ),
                );
            }
            Node::Const(name, levels) => {
                self.constant(environment, name)?;
                let levels =
                    environment.terms.levels.list(levels).iter().map(|&level| self.level(environment, level));
                let levels = levels.collect::<io::Result<Vec<u32>>>()?;
                ("const", json!({"name": self.name(environment, name)?, "us": levels}))
            }
            Node::Literal(index) => {
                let naturals = environment.terms.names.dotted("Nat");
                self.constant(environment, naturals)?;
                ("natVal", json!(environment.terms.literal_value(index).to_string()))
            }
            Node::Projection(name, field, value) => {
                let (name, value) = (self.name(environment, name)?, self.term(environment, value)?);
                ("proj", json!({"typeName": name, "idx": field, "struct": value}))
            }
            Node::Sort(level) => ("sort", json!(self.level(environment, level)?)),
            Node::Bound(index) => ("bvar", json!(index)),
            Node::Free(_) | Node::Unknown(_) => unreachable!("a declaration is closed and fully inferred"),
        };
        self.term_line(term, format_args!(r#""{tag}":{parts}"#))
    }

    fn term_line(&mut self, term: Term, content: std::fmt::Arguments<'_>) -> io::Result<u32> {
        // Writing an inductive type that a term mentions may write that very term.
        if let Some(number) = self.terms.get(term.index()) {
            return Ok(number);
        }
        let number = self.terms.assign(term.index());
        writeln!(self.out, r#"{{"ie":{number},{content}}}"#)?;
        Ok(number)
    }
}
