//! Turns explicit terms into Lean's, where every variable is a de Bruijn index.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::calculus::{Binder, Level, Name, Node as Lean, Style, Term, Terms};
use crate::kernel::deep;
use crate::translate::terms::{Expr, Exprs, Global, Local, Logic, Node, Quantifier};

/// All that the indices of a term's variables depend on. Equal places give equal terms.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Place {
    /// Which opening of a binder is the innermost that the term may mention.
    opening: u32,
    /// How many binders lie inside that one.
    distance: u32,
    /// Tells apart the ways in which other binders lie between those that [`Node::Bound`] counts.
    gaps: u32,
}

struct Opening {
    local: Local,
    depth: u32,
    number: u32,
}

pub(super) struct Lowering<'a> {
    exprs: &'a Exprs,
    terms: &'a mut Terms,
    globals: FxHashMap<Global, Term>,
    /// The name of every binder, so that α-equal terms are one term.
    name: Name,
    /// For each term, a bound on its free locals: their indices are all less.
    bounds: Vec<u32>,
    depth: u32,
    open: Vec<Opening>,
    openings: u32,
    local_depths: Vec<u32>,
    indexed_depths: Vec<u32>,
    gaps: FxHashMap<SmallVec<[u32; 4]>, u32>,
    done: FxHashMap<(Expr, Place), Term>,
}

fn bounds(exprs: &Exprs) -> Vec<u32> {
    let mut bounds: Vec<u32> = Vec::with_capacity(exprs.all().len());
    for expr in exprs.all() {
        let of_parts = exprs.parts(expr).map_or(0, |[a, b]| bounds[a.index()].max(bounds[b.index()]));
        bounds.push(match exprs.node(expr) {
            Node::Local(local) => local.index() as u32 + 1,
            Node::Named(_, local, _) if of_parts == local.index() as u32 + 1 => of_parts - 1,
            _ => of_parts,
        });
    }
    bounds
}

impl<'a> Lowering<'a> {
    /// `globals` has a constant for each global of `exprs`.
    pub fn new(exprs: &'a Exprs, terms: &'a mut Terms, globals: FxHashMap<Global, Term>) -> Self {
        Lowering {
            exprs,
            name: terms.names.dotted("x"),
            terms,
            globals,
            bounds: bounds(exprs),
            depth: 0,
            open: Vec::new(),
            openings: 0,
            local_depths: vec![0; exprs.local_count()],
            indexed_depths: Vec::new(),
            gaps: FxHashMap::default(),
            done: FxHashMap::default(),
        }
    }

    fn place(&mut self, expr: Expr) -> Place {
        let (mut place, bound) = (Place::default(), self.bounds[expr.index()] as usize);
        if bound > 0
            && let Some(opening) = self.open.iter().rfind(|opening| opening.local.index() < bound)
        {
            (place.opening, place.distance) = (opening.number, self.depth - opening.depth);
        }
        let loose = self.exprs.loose(expr);
        let depths = &self.indexed_depths[self.indexed_depths.len() - loose as usize..];
        if depths.first().is_some_and(|&outermost| self.depth - outermost > loose) {
            let next = self.gaps.len() as u32 + 1;
            place.gaps =
                *self.gaps.entry(depths.iter().map(|depth| self.depth - depth).collect()).or_insert(next);
        }
        place
    }

    pub fn term(&mut self, expr: Expr) -> Term {
        let node = match self.exprs.node(expr) {
            Node::Global(global) => return self.globals[&global],
            Node::Prop => Lean::Sort(Level::ZERO),
            Node::Type(_) => Lean::Sort(Level::ONE),
            Node::Local(local) => Lean::Bound(self.depth - self.local_depths[local.index()] - 1),
            Node::Bound(index) => Lean::Bound(
                self.depth - self.indexed_depths[self.indexed_depths.len() - 1 - index as usize] - 1,
            ),
            node => {
                let key = (expr, self.place(expr));
                if let Some(&term) = self.done.get(&key) {
                    return term;
                }
                let lowered = deep(|| self.compound(node));
                let term = self.terms.add(lowered);
                self.done.insert(key, term);
                return term;
            }
        };
        self.terms.add(node)
    }

    fn compound(&mut self, node: Node) -> Lean {
        match node {
            Node::App(function, argument) => Lean::App(self.term(function), self.term(argument)),
            Node::Ascribed(statement, proof) => {
                let cast = Lean::App(self.globals[&Global::Logic(Logic::Ascribe)], self.term(statement));
                Lean::App(self.terms.add(cast), self.term(proof))
            }
            Node::Arrow(from, to) => {
                let ty = self.term(from);
                self.binding(Quantifier::Pi, ty, to)
            }
            Node::Indexed(quantifier, ty, body) => {
                let ty = self.term(ty);
                self.indexed_depths.push(self.depth);
                let binding = self.binding(quantifier, ty, body);
                self.indexed_depths.pop();
                binding
            }
            Node::Named(quantifier, local, body) => {
                let ty = self.term(self.exprs.local_type(local));
                let outer = std::mem::replace(&mut self.local_depths[local.index()], self.depth);
                self.openings += 1;
                self.open.push(Opening { local, depth: self.depth, number: self.openings });
                let binding = self.binding(quantifier, ty, body);
                self.open.pop();
                self.local_depths[local.index()] = outer;
                binding
            }
            _ => unreachable!("the rest have no parts"),
        }
    }

    fn binding(&mut self, quantifier: Quantifier, ty: Term, body: Expr) -> Lean {
        self.depth += 1;
        let body = self.term(body);
        self.depth -= 1;
        Lean::Binding(quantifier, Binder { name: self.name, style: Style::Explicit, ty }, body)
    }
}
