//! Explicit terms of dependent type theory: the one representation of proofs that all targets print.
//!
//! Terms are hash-consed, so a proof is a graph. There are two kinds of variable. A [`Local`] has a
//! single binder in the whole graph, so a subterm that mentions it means the same wherever it stands
//! and can be shared. The binders inside HOL terms use de Bruijn indices, so that α-equal terms are
//! one node. A term with a `Local`'s binder in it has no loose de Bruijn index.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::logic::Logic;
use crate::kernel::{Const, TypeOp, deep};
use crate::logic::symbol::Symbol;

/// An index into [`Exprs`]. The parts of a term have smaller indices than the term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Expr(u32);

/// Locals count up from the outermost binder inwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Local(u32);

/// An index into the lemmas of a project. A lemma uses only those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct LemmaId(pub u32);

/// Something declared outside the term. `Project::declaration` gives the type of all but `Logic`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Global {
    Logic(Logic),
    /// Takes its parameters, then each argument type, with its inhabitant unless the type is mapped.
    Type(TypeOp),
    /// Proves that type inhabited. Takes its parameters, then each argument type with its inhabitant.
    Inhabitant(TypeOp),
    /// Takes its parameters, then each type variable of its type with an inhabitant. Last, like the two above, it takes an
    /// instance for each of its constraints.
    Constant(Const),
    /// The user's proof of this fact of the mapping. Takes what a constant takes.
    Fact(u32),
    Lemma(LemmaId),
    /// A lemma of a base, by its index in `Project::borrowed`.
    Borrowed(u32),
    /// What the lemmas only refer to: the conclusion of a checked certificate, or a term of a tactic's goal.
    External(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Quantifier {
    Lambda,
    Pi,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Universe {
    /// The one that holds all of HOL's types, unless type variables have their own. Then the target works it out.
    Common,
    /// That of the declaration's type variable at this position.
    Own(u32),
    /// Whichever a class is in.
    OfClass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Prop,
    Type(Universe),
    Global(Global),
    Local(Local),
    /// Counts the enclosing [`Node::Indexed`] binders only.
    Bound(u32),
    App(Expr, Expr),
    Arrow(Expr, Expr),
    /// Binds [`Node::Bound`] 0: the variable's type, and the body.
    Indexed(Quantifier, Expr, Expr),
    /// Binds a local, whose type is [`Exprs::local_type`].
    Named(Quantifier, Local, Expr),
    /// A statement, and a proof whose type the target is to take as that. Neither has a loose index.
    Ascribed(Expr, Expr),
}

#[derive(Default)]
pub(crate) struct Exprs {
    nodes: IndexSet<Node, FxBuildHasher>,
    facts: Vec<NodeFacts>,
    local_types: Vec<Expr>,
    /// The proof of a problem, if one is among the terms.
    pub let_hints: Option<(Expr, LetHints)>,
}

/// What a printer needs to know in order to place the `let`s of a problem's proof in linear time.
#[derive(Default)]
pub(crate) struct LetHints {
    /// For each function in the proof, the innermost local that it may mention.
    pub homes: FxHashMap<Expr, Option<Local>>,
    /// What gets a `let` even if it is used once.
    pub named: FxHashSet<Expr>,
}

#[derive(Clone, Copy)]
struct NodeFacts {
    /// Known for every HOL term and type, and for the proofs that the input shares.
    ty: Option<Expr>,
    is_proof: bool,
    /// One more than the largest de Bruijn index that escapes.
    loose: u32,
}

/// A closed term with its type; the two may start by binding the same locals.
/// A mapped symbol and a fact have no value: the mapping supplies it.
pub(crate) struct Declaration {
    pub exprs: Exprs,
    pub ty: Expr,
    pub value: Option<Expr>,
}

impl Global {
    /// The symbol that it is, or that it proves inhabited.
    pub fn symbol(self) -> Option<Symbol> {
        match self {
            Global::Type(op) | Global::Inhabitant(op) => Some(Symbol::Type(op)),
            Global::Constant(constant) => Some(Symbol::Constant(constant)),
            _ => None,
        }
    }

    pub fn of(symbol: Symbol) -> Global {
        match symbol {
            Symbol::Type(op) => Global::Type(op),
            Symbol::Constant(constant) => Global::Constant(constant),
        }
    }
}

impl Expr {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Local {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Exprs {
    pub fn add(&mut self, node: Node) -> Expr {
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            let loose = match node {
                Node::Bound(index) => index + 1,
                Node::App(a, b) | Node::Arrow(a, b) => self.loose(a).max(self.loose(b)),
                Node::Indexed(_, ty, body) => self.loose(ty).max(self.loose(body).saturating_sub(1)),
                _ => 0,
            };
            self.facts.push(NodeFacts { ty: None, is_proof: false, loose });
        }
        Expr(index as u32)
    }

    pub fn node(&self, expr: Expr) -> Node {
        self.nodes[expr.index()]
    }

    /// Every term, parts first.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = Expr> + ExactSizeIterator + use<> {
        (0..self.nodes.len() as u32).map(Expr)
    }

    /// A local to be bound once, inside the binders of all earlier locals that its scope mentions.
    pub fn new_local(&mut self, ty: Expr) -> (Local, Expr) {
        let local = Local(self.local_types.len() as u32);
        self.local_types.push(ty);
        (local, self.add(Node::Local(local)))
    }

    pub fn variable(&self, local: Local) -> Expr {
        Expr(self.nodes.get_index_of(&Node::Local(local)).expect("each local is a term") as u32)
    }

    pub fn local_type(&self, local: Local) -> Expr {
        self.local_types[local.index()]
    }

    pub fn local_count(&self) -> usize {
        self.local_types.len()
    }

    /// Notes the type of a term, which allows a printer to name the term with `let`.
    pub fn set_type(&mut self, expr: Expr, ty: Expr) {
        if ty < expr {
            self.facts[expr.index()].ty.get_or_insert(ty);
        }
    }

    /// As [`Exprs::set_type`], for a proof.
    pub fn set_statement(&mut self, proof: Expr, statement: Expr) {
        self.set_type(proof, statement);
        self.facts[proof.index()].is_proof = true;
    }

    pub fn is_proof(&self, expr: Expr) -> bool {
        self.facts[expr.index()].is_proof
    }

    /// One more than the largest de Bruijn index that escapes the term; 0 if none does.
    pub fn loose(&self, expr: Expr) -> u32 {
        self.facts[expr.index()].loose
    }

    /// The term as it stands under one more de Bruijn binder.
    pub fn lift(&mut self, expr: Expr) -> Expr {
        self.lift_from(expr, 0, &mut FxHashMap::default())
    }

    fn lift_from(&mut self, expr: Expr, depth: u32, memo: &mut FxHashMap<(Expr, u32), Expr>) -> Expr {
        if self.loose(expr) <= depth {
            return expr;
        }
        if let Some(&known) = memo.get(&(expr, depth)) {
            return known;
        }
        let node = deep(|| match self.node(expr) {
            Node::Bound(index) => Node::Bound(index + 1),
            Node::App(a, b) => Node::App(self.lift_from(a, depth, memo), self.lift_from(b, depth, memo)),
            Node::Arrow(a, b) => Node::Arrow(self.lift_from(a, depth, memo), self.lift_from(b, depth, memo)),
            Node::Indexed(quantifier, ty, body) => {
                Node::Indexed(quantifier, ty, self.lift_from(body, depth + 1, memo))
            }
            other => other,
        });
        let lifted = self.add(node);
        memo.insert((expr, depth), lifted);
        lifted
    }

    pub fn type_of(&self, expr: Expr) -> Option<Expr> {
        self.facts[expr.index()].ty
    }

    pub fn global(&mut self, global: Global) -> Expr {
        self.add(Node::Global(global))
    }

    pub fn apply(&mut self, head: Expr, arguments: &[Expr]) -> Expr {
        arguments.iter().fold(head, |function, &argument| self.add(Node::App(function, argument)))
    }

    pub fn logic(&mut self, logic: Logic, arguments: &[Expr]) -> Expr {
        let head = self.global(Global::Logic(logic));
        self.apply(head, arguments)
    }

    pub fn ascribe(&mut self, statement: Expr, proof: Expr) -> Expr {
        // Targets spell it with this constant, which must therefore be among the globals.
        self.global(Global::Logic(Logic::Ascribe));
        self.add(Node::Ascribed(statement, proof))
    }

    /// Binds `locals`, of which the first is outermost.
    pub fn bind(&mut self, quantifier: Quantifier, locals: &[Local], body: Expr) -> Expr {
        locals.iter().rev().fold(body, |body, &local| self.add(Node::Named(quantifier, local, body)))
    }

    /// The immediate parts of a term, with a binder's type first.
    pub fn parts(&self, expr: Expr) -> Option<[Expr; 2]> {
        match self.node(expr) {
            Node::App(a, b) | Node::Arrow(a, b) | Node::Indexed(_, a, b) | Node::Ascribed(a, b) => {
                Some([a, b])
            }
            Node::Named(_, local, body) => Some([self.local_type(local), body]),
            _ => None,
        }
    }

    /// The globals that the terms mention, in the order of their first use.
    pub fn globals(&self) -> impl Iterator<Item = Global> {
        self.nodes.iter().filter_map(|node| match node {
            Node::Global(global) => Some(*global),
            _ => None,
        })
    }
}
