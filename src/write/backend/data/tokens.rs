//! A lemma as the sequence of tokens that a loader reads: each term's head, then its parts, then its arguments.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use crate::kernel::deep;
use crate::translate::terms::{Expr, Exprs, Global, Local, Logic, Node, Quantifier, Universe};
use crate::write::backend::{Layout, Naming};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Head {
    /// A de Bruijn index, which counts binders of every kind.
    Variable(u32),
    Global(Global),
    Prop,
    Type(Universe),
    /// Followed by the variable's type and the body.
    Binder(Quantifier),
    /// Followed by the variable's type, its value and the body.
    Let,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Token {
    pub head: Head,
    pub arguments: u32,
}

/// A statement and its proof.
pub(crate) struct Tokens {
    pub(super) distinct: Vec<Token>,
    /// Indices into `distinct`.
    pub(super) sequence: Vec<u32>,
}

impl Tokens {
    pub fn of(exprs: &Exprs, roots: [Expr; 2], naming: Naming) -> Tokens {
        let (mut distinct, mut sequence) = (IndexSet::default(), Vec::new());
        for root in roots {
            let mut writer = Writer {
                exprs,
                layout: &Layout::new(exprs, root, naming),
                distinct: &mut distinct,
                sequence: &mut sequence,
                depth: 0,
                locals: vec![0; exprs.local_count()],
                lets: vec![0; exprs.all().len()],
                indexed: Vec::new(),
                postponed: Vec::new(),
            };
            writer.body(None, root);
        }
        sequence.shrink_to_fit();
        Tokens { distinct: distinct.into_iter().collect(), sequence }
    }

    pub fn count(&self) -> usize {
        self.sequence.len()
    }
}

struct Writer<'a> {
    exprs: &'a Exprs,
    layout: &'a Layout,
    distinct: &'a mut IndexSet<Token, FxBuildHasher>,
    sequence: &'a mut Vec<u32>,
    /// How many variables are in scope. The next three hold the count at which each was bound.
    depth: u32,
    locals: Vec<u32>,
    lets: Vec<u32>,
    indexed: Vec<u32>,
    /// Terms that could be named further out, and wait until the statement of the body has been.
    postponed: Vec<Expr>,
}

impl Writer<'_> {
    fn emit(&mut self, head: Head, arguments: usize) {
        let (index, _) = self.distinct.insert_full(Token { head, arguments: arguments as u32 });
        self.sequence.push(index as u32);
    }

    fn variable(&self, level: u32) -> Head {
        Head::Variable(self.depth - level - 1)
    }

    /// The terms that are named just inside the binder of `under`, and then `body`.
    fn body(&mut self, under: Option<Local>, body: Expr) {
        let depth = self.depth;
        let mut lets = std::mem::take(&mut self.postponed);
        lets.extend(self.layout.lets_under(under));
        lets.sort_unstable();
        let kept = self
            .statement_under(body)
            .map_or(lets.len(), |statement| lets.partition_point(|&it| it <= statement));
        let (postponed, separate) =
            (lets.split_off(kept), self.layout.separate.filter(|separate| separate.body == body));
        if let Some(separate) = separate {
            self.name_statement(separate.statement);
        }
        for value in lets {
            self.emit(Head::Let, 0);
            self.term(self.exprs.type_of(value).expect("only a term with a type is named"));
            self.spell(value);
            self.lets[value.index()] = self.depth;
            self.depth += 1;
        }
        match (self.exprs.node(body), separate) {
            (_, Some(separate)) => {
                self.emit(Head::Global(Global::Logic(Logic::Ascribe)), 2);
                self.emit(self.variable(depth), 0);
                self.term(separate.proof);
            }
            (Node::Named(quantifier, local, inner), _) if !postponed.is_empty() => {
                self.emit(Head::Binder(quantifier), 0);
                self.term(self.exprs.local_type(local));
                (self.locals[local.index()], self.postponed) = (self.depth, postponed);
                self.depth += 1;
                deep(|| self.body(Some(local), inner));
            }
            _ => self.term(body),
        }
        self.depth = depth;
    }

    /// Starts a `let` for the statement, which has its own inside it.
    fn name_statement(&mut self, statement: Expr) {
        self.emit(Head::Let, 0);
        self.emit(Head::Prop, 0);
        let mut writer = Writer {
            exprs: self.exprs,
            layout: &Layout::new(self.exprs, statement, Naming::Typed),
            distinct: self.distinct,
            sequence: self.sequence,
            depth: self.depth,
            locals: self.locals.clone(),
            lets: vec![0; self.lets.len()],
            indexed: Vec::new(),
            postponed: Vec::new(),
        };
        writer.body(None, statement);
        self.depth += 1;
    }

    /// If the term is a run of functions around a proof that has its statement ascribed, the last term that its type
    /// needs.
    fn statement_under(&self, function: Expr) -> Option<Expr> {
        let mut body = function;
        while let Node::Named(Quantifier::Lambda, local, inner) = self.exprs.node(body)
            && !self.layout.is_named(body)
        {
            body = inner;
            if let Node::Ascribed(statement, _) = self.exprs.node(body) {
                // The types of the variables are needed as early as the statement is.
                let variable = self.exprs.variable(local);
                let is_separate = self.layout.separate.is_some_and(|separate| separate.body == body);
                return Some(if is_separate { variable } else { statement.max(variable) });
            }
        }
        None
    }

    fn term(&mut self, expr: Expr) {
        match self.layout.is_named(expr) {
            true => self.emit(self.variable(self.lets[expr.index()]), 0),
            false => self.spell(expr),
        }
    }

    /// Writes the term out, even if it has a name.
    fn spell(&mut self, expr: Expr) {
        let (mut function, mut arguments) = (expr, SmallVec::<[Expr; 8]>::new());
        let is_named = |part: Expr| part != expr && self.layout.is_named(part);
        while let Node::App(inner, argument) = self.exprs.node(function)
            && !is_named(function)
        {
            arguments.push(argument);
            function = inner;
        }
        let head = match self.exprs.node(function) {
            _ if is_named(function) => self.variable(self.lets[function.index()]),
            Node::Prop => Head::Prop,
            Node::Type(universe) => Head::Type(universe),
            Node::Global(global) => Head::Global(global),
            Node::Local(local) => self.variable(self.locals[local.index()]),
            Node::Bound(index) => self.variable(self.indexed[self.indexed.len() - 1 - index as usize]),
            Node::Arrow(..) => Head::Binder(Quantifier::Pi),
            Node::Indexed(quantifier, ..) | Node::Named(quantifier, ..) => Head::Binder(quantifier),
            Node::Ascribed(statement, proof) => {
                arguments.extend([proof, statement]);
                Head::Global(Global::Logic(Logic::Ascribe))
            }
            Node::App(..) => unreachable!("the spine ends only at a name or at another kind of term"),
        };
        self.emit(head, arguments.len());
        if matches!(head, Head::Binder(_)) || !arguments.is_empty() {
            deep(|| {
                if let Head::Binder(_) = head {
                    self.binding(function);
                }
                arguments.iter().rev().for_each(|&argument| self.term(argument));
            });
        }
    }

    fn binding(&mut self, binder: Expr) {
        let [ty, body] = self.exprs.parts(binder).expect("a binder has a type and a body");
        self.term(ty);
        let level = self.depth;
        self.depth += 1;
        match self.exprs.node(binder) {
            Node::Named(_, local, _) => {
                self.locals[local.index()] = level;
                self.body(Some(local), body);
            }
            Node::Indexed(..) => {
                self.indexed.push(level);
                self.term(body);
                self.indexed.pop();
            }
            _ => self.term(body),
        }
        self.depth = level;
    }
}
