//! Reads a small term-mode subset of Lean into typed terms.
//!
//! This is how the export gets the very declarations that the Lean source holds. It infers implicit
//! arguments, universe levels and instances, and it is not trusted: a kernel checks what it makes.
//!
//! It is closed to growth. Only `library.rs` and `export.rs` use it, and a test holds it to its size.

mod application;
mod declare;
mod elaborate;
mod inductive;
mod instances;
mod parse_commands;
mod parse_terms;
pub(super) mod print;
mod reduce;
mod syntax;
mod tokens;
mod unify;

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use self::parse_terms::Parser;
use super::calculus::{Binder, Environment, Level, Levels, Name, Node, Term};
use crate::Error;
use crate::system::error::Result;
use crate::translate::terms::Quantifier;

/// What is wrong at an offset of the text.
#[derive(Debug)]
struct Fault {
    at: usize,
    message: String,
    details: Vec<(&'static str, String)>,
}

type Outcome<T> = Result<T, Fault>;

impl Fault {
    fn new(at: usize, message: impl Into<String>) -> Self {
        Fault { at, message: message.into(), details: Vec::new() }
    }

    fn unknown_name(at: usize, path: &[&str]) -> Self {
        Fault::new(at, format!("unknown name `{}`", path.join(".")))
    }

    fn into_error(self) -> Error {
        self.details
            .into_iter()
            .fold(Error::invalid(self.message), |error, (label, text)| error.with(label, text))
    }

    fn in_file(self, file: &str, text: &str) -> Error {
        let line = text[..self.at].matches('\n').count() + 1;
        self.into_error().at(format!("{file}:{line}"))
    }
}

/// A term with its type.
#[derive(Clone, Copy, Debug)]
struct Typed {
    term: Term,
    ty: Term,
}

struct Unknown {
    ty: Term,
    value: Option<Term>,
    /// It may mention only the free variables that were made before it: this many.
    visible: u32,
}

#[derive(Clone, Copy)]
enum Assignment {
    Term(u32),
    Level(u32),
}

/// The inference within one declaration.
#[derive(Default)]
struct Inference {
    /// Indexed by [`Node::Free`].
    variables: Vec<Binder>,
    /// The names in scope, innermost last.
    scope: Vec<(Name, Typed)>,
    unknowns: Vec<Unknown>,
    levels: Vec<Option<Level>>,
    /// What to take back when an attempt fails.
    trail: Vec<Assignment>,
    /// The unknowns that stand for instances, and where each is needed.
    wanted_instances: Vec<(Term, usize)>,
    types: FxHashMap<Term, Term>,
    equal: FxHashSet<(Term, Term)>,
    /// The universes that the declaration has mentioned.
    universes: Vec<Name>,
    /// The inductive type being declared, which its constructors use at its own levels.
    family: Option<(Name, Levels)>,
    steps: u64,
}

/// What a `namespace` or `section` keeps until its `end`.
#[derive(Clone)]
struct Section {
    namespace: Name,
    opened: Vec<Name>,
    universes: Vec<Name>,
}

/// A definition or theorem as it was read.
pub(super) struct ReadValue {
    pub span: Range<usize>,
    /// The binders of the header, under which `value` stands.
    pub variables: Vec<Binder>,
    pub value: Term,
}

pub(super) struct Reader {
    pub environment: Environment,
    /// The instances of each class, oldest first.
    instances: FxHashMap<Name, Vec<Name>>,
    /// Definitions that are never unfolded.
    sealed: FxHashSet<Name>,
    /// The names that `export` has made, with what they stand for.
    aliases: FxHashMap<Name, Name>,
    section: Section,
    enclosing: Vec<Section>,
    inference: Inference,
    /// The latest constants.
    declared: Vec<Name>,
    may_assume: bool,
}

impl Reader {
    /// Starts from the statements of Lean's core library, which alone may have axioms.
    pub fn with_core(files: &[(&str, &str)]) -> Result<Self> {
        let mut reader = Reader {
            environment: Environment::default(),
            instances: FxHashMap::default(),
            sealed: FxHashSet::default(),
            aliases: FxHashMap::default(),
            section: Section { namespace: Name::ROOT, opened: Vec::new(), universes: Vec::new() },
            enclosing: Vec::new(),
            inference: Inference::default(),
            declared: Vec::new(),
            may_assume: true,
        };
        for (file, text) in files {
            reader.read_file(file, text)?;
        }
        reader.may_assume = false;
        Ok(reader)
    }

    /// Declares what the file declares.
    pub fn read_file(&mut self, file: &str, text: &str) -> Result<Vec<ReadValue>> {
        self.after("", |reader| reader.commands(text)).map_err(|fault| fault.in_file(file, text))
    }

    /// Declares all that `text` does or else nothing, and gives the names. `preamble` opens namespaces.
    pub fn read_commands(&mut self, preamble: &str, text: &str) -> Result<Vec<Name>> {
        self.declared.clear();
        if let Err(fault) = self.after(preamble, |reader| reader.commands(text)) {
            self.environment.constants.retain(|name, _| !self.declared.contains(name));
            self.instances
                .values_mut()
                .for_each(|instances| instances.retain(|name| !self.declared.contains(name)));
            return Err(fault.into_error());
        }
        Ok(self.declared.clone())
    }

    pub fn read_term(&mut self, preamble: &str, text: &str) -> Result<Term> {
        let read = |reader: &mut Self| {
            reader.inference = Inference::default();
            let term = reader.elaborate(&Parser::new(text)?.whole_term()?, None)?.term;
            reader.find_default_instances()?;
            Ok(reader.resolve(term))
        };
        self.after(preamble, read).map_err(Fault::into_error)
    }

    /// As [`Reader::read_term`], where nothing may be left to infer.
    pub fn read_statement(&mut self, preamble: &str, text: &str) -> Result<Term> {
        let term = self.read_term(preamble, text)?;
        self.finish(Quantifier::Pi, &[], term, 0).map_err(Fault::into_error)
    }

    /// Reads in the sections that `preamble` opens, and then leaves them.
    fn after<T>(&mut self, preamble: &str, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let outside = self.section.clone();
        let result = self.commands(preamble).and_then(|_| read(self));
        self.section = outside;
        self.enclosing.clear();
        result
    }

    fn commands(&mut self, text: &str) -> Outcome<Vec<ReadValue>> {
        let (mut parser, mut values) = (Parser::new(text)?, Vec::new());
        while let Some(command) = parser.command()? {
            self.inference = Inference::default();
            values.extend(self.run(command)?);
        }
        Ok(values)
    }

    /// Whether `term` applies an instance of a class, and if so, the name of that class.
    pub fn class_of_instance(&self, term: Term) -> Option<Name> {
        let Node::Const(name, _) = self.environment.terms.head(term) else { return None };
        self.instances.iter().find_map(|(&class, instances)| instances.contains(&name).then_some(class))
    }

    fn node(&self, term: Term) -> Node {
        self.environment.terms.node(term)
    }

    fn add(&mut self, node: Node) -> Term {
        self.environment.terms.add(node)
    }
}
