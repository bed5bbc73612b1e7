//! The lemmas that the provers instantiate. `theories/solver` has their statements, and HOL Light's proofs of them.

use std::io::Cursor;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::kernel::{Connective, Const, Kernel, Rules, Term, TermView, Thm, Type, TypeOp, TypeView};
use crate::logic::derivation::{Derivations, OpenLemma, Shape};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::rule_error;
use crate::logic::theory::Spellings;
use crate::read::article;
use crate::read::input::Stream;
use crate::read::machine::Scope;
use crate::system::limits::Limits;
use crate::{Error, Result};

const TABLE: &str = include_str!("../../theories/solver/lemmas.txt");

/// The logic stands apart, so that a problem without numbers does not wait for their construction.
const ARTICLES: [&[u8]; 2] = [
    include_bytes!("../../theories/solver/logic.art.xz"),
    include_bytes!("../../theories/solver/arithmetic.art.xz"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Section {
    Logic,
    Num,
    Int,
    Real,
    Mixed,
}

impl Section {
    pub fn name(self) -> &'static str {
        ["logic", "num", "int", "real", "mixed"][self as usize]
    }
}

/// A line of the table, for one section.
pub(crate) struct Entry {
    pub section: Section,
    pub name: &'static str,
    statement: &'static str,
}

impl Entry {
    pub fn all() -> impl Iterator<Item = Entry> {
        let entries = |line: &'static str| {
            let mut words = line.splitn(3, ' ');
            let (first, name, statement) =
                (words.next(), words.next().unwrap_or(""), words.next().unwrap_or(""));
            let sections =
                [Section::Logic, Section::Num, Section::Int, Section::Real, Section::Mixed].into_iter();
            let is_meant = move |section: &Section| {
                first == Some(section.name())
                    || first == Some("ring") && matches!(section, Section::Int | Section::Real)
            };
            sections.filter(is_meant).map(move |section| Entry { section, name, statement })
        };
        TABLE.lines().flat_map(entries)
    }

    pub fn named(full_name: &str) -> Option<&'static Entry> {
        static BY_NAME: LazyLock<FxHashMap<String, Entry>> =
            LazyLock::new(|| Entry::all().map(|entry| (entry.full_name(), entry)).collect());
        BY_NAME.get(full_name)
    }

    pub fn statement(&self) -> String {
        self.statement.replace(":ring", &format!(":{}", self.section.name()))
    }

    pub fn full_name(&self) -> String {
        full_name(self.section, self.name)
    }
}

pub(crate) fn full_name(section: Section, name: &str) -> String {
    format!("{}_lemma_{name}", section.name())
}

#[derive(Default)]
pub(crate) struct Lemmas {
    is_loaded: [bool; 2],
    closed: FxHashMap<String, Thm>,
    opened: FxHashMap<(Section, &'static str), Thm>,
    constants: FxHashMap<String, Const>,
    types: FxHashMap<String, TypeOp>,
    /// `COND`, once it is loaded.
    pub conditional: Option<Const>,
    /// HOL's axioms, as the articles state them.
    pub assumptions: Vec<Thm>,
}

impl Lemmas {
    /// For lemmas about the input's own symbols, which the caller provides.
    pub fn of_input() -> Lemmas {
        Lemmas { is_loaded: [true; 2], ..Lemmas::default() }
    }

    pub fn adopt(&mut self, kernel: &Kernel, symbols: &[Symbol]) {
        symbols.iter().for_each(|&symbol| self.add(kernel, symbol));
    }

    pub fn provide(&mut self, full_name: String, closed: Thm) {
        self.closed.insert(full_name, closed);
    }

    pub fn closed(&self, full_name: &str) -> Option<Thm> {
        self.closed.get(full_name).copied()
    }

    /// `Num` or `Real`, if the type is one of those.
    pub fn section_of(&self, kernel: &Kernel, ty: Type) -> Option<Section> {
        let TypeView::App(op, []) = kernel.type_view(ty) else { return None };
        [Section::Num, Section::Real].into_iter().find(|section| self.types.get(section.name()) == Some(&op))
    }
    pub fn load(
        &mut self,
        section: Section,
        kernel: &mut Kernel,
        spellings: &mut Spellings,
        derivations: &mut Derivations,
    ) -> Result<()> {
        let part = usize::from(section != Section::Logic);
        if std::mem::replace(&mut self.is_loaded[part], true) {
            return Ok(());
        }
        let (limits, node_limit, first) = (Limits::default(), kernel.node_limit(), kernel.constants().len());
        let stream = Stream::new("<lemmas>", Cursor::new(ARTICLES[part]), &limits)?;
        let limits = Limits { max_nodes: Some(u64::MAX), ..limits };
        let article = article::read(kernel, spellings, stream, &Scope::default(), &limits)?;
        kernel.set_node_limit(node_limit.saturating_add(kernel.term_count()));
        derivations.library_constants.push(first..kernel.constants().len());
        let statements =
            Vec::from_iter(article.theorems.iter().map(|theorem| kernel.conclusion(theorem.thm)));
        self.adopt(kernel, &Symbol::all_in(kernel, &statements));
        self.closed
            .extend(article.theorems.into_iter().filter_map(|theorem| Some((theorem.name?, theorem.thm))));
        self.assumptions.extend(article.assumptions);
        Ok(())
    }

    fn add(&mut self, kernel: &Kernel, symbol: Symbol) {
        let name = symbol.name(kernel).to_owned();
        match symbol {
            Symbol::Type(op) => drop(self.types.insert(name, op)),
            Symbol::Constant(constant) => {
                self.conditional = self.conditional.or((name == "COND").then_some(constant));
                self.constants.insert(name, constant);
            }
        }
    }

    pub fn constant(&self, name: &str) -> Result<Const> {
        self.constants.get(name).copied().ok_or_else(|| lacks(name))
    }

    pub fn type_op(&self, name: &str) -> Result<TypeOp> {
        self.types.get(name).copied().ok_or_else(|| lacks(name))
    }

    /// `Int` or `Real`, if the type is one of those.
    pub fn numbers(&self, kernel: &Kernel, ty: Type) -> Option<Section> {
        let TypeView::App(op, []) = kernel.type_view(ty) else { return None };
        [Section::Int, Section::Real].into_iter().find(|section| self.types.get(section.name()) == Some(&op))
    }

    pub fn lemma(
        &mut self,
        section: Section,
        name: &'static str,
        rules: &mut Rules,
        derivations: &mut Derivations,
    ) -> Result<Thm> {
        if let Some(&known) = self.opened.get(&(section, name)) {
            return Ok(known);
        }
        let full_name = full_name(section, name);
        let closed = *self.closed.get(&full_name).ok_or_else(|| lacks(&full_name))?;
        let (theorem, variables) = open(rules, closed).map_err(|error| rule_error(rules, error))?;
        derivations.shapes.insert(theorem, Shape::Lemma(OpenLemma { name: full_name, closed, variables }));
        self.opened.insert((section, name), theorem);
        Ok(theorem)
    }
}

fn lacks(name: &str) -> Error {
    Error::invalid(format!("the provers' library has no `{name}`"))
}

fn open(rules: &mut Rules, mut theorem: Thm) -> Result<(Thm, Vec<Term>), crate::kernel::RuleError> {
    let mut variables = Vec::new();
    while let Some(predicate) = rules.operand(Connective::Forall, rules.conclusion(theorem)) {
        let variable = match rules.dest_fun_type(rules.type_of(predicate)) {
            Some((ty, _)) if !matches!(rules.view(predicate), TermView::Lam(..)) => {
                rules.variable("%last", ty)
            }
            _ => rules.open_lambda(predicate, None)?.0,
        };
        theorem = rules.spec(variable, theorem)?;
        variables.push(variable);
    }
    Ok((theorem, variables))
}
