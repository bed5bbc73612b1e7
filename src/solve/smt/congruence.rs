//! Congruence closure with a proof forest (Nieuwenhuis and Oliveras, 2005).
//!
//! A formula is a node like any other, and is true if it is in the class of `T`. So an equation is false as soon as one
//! between the same classes is.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::theory::{Lemma, Theory, Value, Witness};
use crate::kernel::{Term, TermView, Type, deep};
use crate::logic::derivation::{Literal, atom_index};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::numbers::Numbers;

pub(super) type NodeId = u32;
pub(super) const TRUE: NodeId = 0;
pub(super) const FALSE: NodeId = 1;

/// Why two nodes are joined in the forest.
#[derive(Clone, Copy)]
pub(super) enum Edge {
    /// The literal is the formula at one end, or its negation, and the other end is a truth value.
    Asserted(Literal),
    /// The literal is this equation between the ends.
    Equated(Literal, NodeId),
    /// An equation whose sides are equal, and `T`.
    Reflexive,
    /// Their arguments are equal; for equations perhaps crosswise.
    Congruent { is_crossed: bool },
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head {
    Leaf,
    Equation,
    Function(Term),
    /// Its arguments are a function and what that is applied to.
    Application,
}

pub(super) struct Node {
    pub term: Term,
    pub head: Head,
    pub arguments: SmallVec<[NodeId; 2]>,
    root: NodeId,
    /// Its class is a ring.
    next: NodeId,
    size: u32,
    /// For a root: the nodes with an argument in its class, and a few more.
    parents: Vec<NodeId>,
    edge: Option<(NodeId, Edge)>,
    literal: Literal,
}

type Signature = (Head, SmallVec<[NodeId; 3]>);

enum Undo {
    /// The root that went, how many parents the other had, and the ends of the edge.
    Merge(NodeId, usize, [NodeId; 2]),
    Signature(Signature),
}

#[derive(Default)]
pub(super) struct Congruence {
    pub nodes: Vec<Node>,
    /// Whether every application counts, one argument at a time, so that functions may be equal too.
    pub is_higher_order: bool,
    ids: FxHashMap<Term, NodeId>,
    /// Entries go stale when a root does, and are right again when it is back.
    signatures: FxHashMap<Signature, NodeId>,
    /// By variable: its formulas, and the one that it was implied by.
    formulas: Vec<(SmallVec<[NodeId; 1]>, NodeId)>,
    pending: Vec<(NodeId, NodeId, Edge)>,
    /// The formulas that have got a truth value.
    decided: Vec<NodeId>,
    trail: Vec<Undo>,
    levels: Vec<usize>,
}

/// The function and its arguments, if the term applies an uninterpreted one.
pub(crate) fn application(builder: &ProofBuilder, term: Term) -> Option<(Term, Vec<Term>)> {
    Some(builder.spine(term))
        .filter(|(head, arguments)| !arguments.is_empty() && matches!(builder.view(*head), TermView::Var(..)))
}

/// The sides of an equation that is no equivalence.
pub(crate) fn equation(builder: &ProofBuilder, formula: Term) -> Option<(Term, Term)> {
    builder.dest_eq(formula).filter(|sides| builder.type_of(sides.0) != Type::BOOL)
}

impl Congruence {
    pub fn new(builder: &ProofBuilder) -> Self {
        let mut congruence = Congruence::default();
        for value in [builder.truth, builder.falsity] {
            // They are to stay roots, so that a class that joins them is the one that is walked.
            let id = congruence.node(builder, value);
            congruence.nodes[id as usize].size = u32::MAX / 4;
        }
        congruence
    }

    fn root(&self, id: NodeId) -> NodeId {
        self.nodes[id as usize].root
    }

    pub fn node(&mut self, builder: &ProofBuilder, term: Term) -> NodeId {
        if let Some(&known) = self.ids.get(&term) {
            return known;
        }
        let (head, arguments) = match (equation(builder, term), application(builder, term)) {
            (Some((left, right)), _) => (Head::Equation, vec![left, right]),
            _ if self.is_higher_order
                && let TermView::App(function, argument) = builder.view(term) =>
            {
                (Head::Application, vec![function, argument])
            }
            (_, Some((function, arguments))) => (Head::Function(function), arguments),
            _ => (Head::Leaf, Vec::new()),
        };
        let arguments: SmallVec<[NodeId; 2]> =
            arguments.into_iter().map(|it| deep(|| self.node(builder, it))).collect();
        let id = self.nodes.len() as NodeId;
        for &argument in &arguments {
            let root = self.root(argument);
            self.nodes[root as usize].parents.push(id);
        }
        self.nodes.push(Node {
            term,
            head,
            arguments,
            root: id,
            next: id,
            size: 1,
            parents: Vec::new(),
            edge: None,
            literal: 0,
        });
        self.ids.insert(term, id);
        if head != Head::Leaf {
            self.index(id);
        }
        id
    }

    /// Enters the node under the classes of its arguments. Tells whether it now stands for that signature.
    fn index(&mut self, id: NodeId) -> bool {
        let node = &self.nodes[id as usize];
        let mut roots: SmallVec<[NodeId; 3]> =
            node.arguments.iter().map(|&argument| self.root(argument)).collect();
        if node.head == Head::Equation {
            if roots[0] == roots[1] {
                self.pending.extend((node.root != TRUE).then_some((id, TRUE, Edge::Reflexive)));
                return false;
            }
            roots.sort_unstable();
        }
        let signature = (node.head, roots);
        let Some(&other) = self.signatures.get(&signature) else {
            self.signatures.insert(signature.clone(), id);
            self.trail.push(Undo::Signature(signature));
            return true;
        };
        if self.root(other) != node.root {
            let is_crossed =
                self.root(node.arguments[0]) != self.root(self.nodes[other as usize].arguments[0]);
            self.pending.push((id, other, Edge::Congruent { is_crossed }));
        }
        false
    }

    /// Makes the node the root of its tree in the forest, and hangs that under `target`.
    fn link(&mut self, mut id: NodeId, target: NodeId, edge: Edge) {
        let mut new = Some((target, edge));
        while let Some((next, edge)) = std::mem::replace(&mut self.nodes[id as usize].edge, new) {
            (new, id) = (Some((id, edge)), next);
        }
    }

    fn relabel(&mut self, start: NodeId, root: NodeId) {
        let mut id = start;
        loop {
            let node = &mut self.nodes[id as usize];
            node.root = root;
            self.decided.extend((root <= FALSE && node.literal != 0).then_some(id));
            id = node.next;
            if id == start {
                break;
            }
        }
    }

    /// Joins two rings, or parts them again.
    fn splice(&mut self, a: NodeId, b: NodeId) {
        let next = self.nodes[a as usize].next;
        self.nodes[a as usize].next = std::mem::replace(&mut self.nodes[b as usize].next, next);
    }

    fn merge(&mut self, a: NodeId, b: NodeId, edge: Edge) {
        let weight = |id: NodeId| {
            self.nodes[self.root(id) as usize].size as usize
                + self.nodes[self.root(id) as usize].parents.len()
        };
        let (a, b) = if weight(a) > weight(b) { (b, a) } else { (a, b) };
        let (gone, root) = (self.root(a), self.root(b));
        if gone == root {
            return;
        }
        self.link(a, b, edge);
        self.relabel(gone, root);
        self.splice(gone, root);
        self.nodes[root as usize].size += self.nodes[gone as usize].size;
        self.trail.push(Undo::Merge(gone, self.nodes[root as usize].parents.len(), [a, b]));
        for place in 0..self.nodes[gone as usize].parents.len() {
            let parent = self.nodes[gone as usize].parents[place];
            if self.index(parent) {
                self.nodes[root as usize].parents.push(parent);
            }
        }
    }

    /// Tells whether `T` and `F` are still apart.
    pub fn close(&mut self) -> bool {
        let mut next = 0;
        while let Some(&(a, b, edge)) = self.pending.get(next).filter(|_| self.root(TRUE) != self.root(FALSE))
        {
            self.merge(a, b, edge);
            next += 1;
        }
        self.pending.clear();
        self.root(TRUE) != self.root(FALSE)
    }

    /// The edges from one node to another of its class.
    pub fn path(&self, from: NodeId, to: NodeId) -> Vec<(NodeId, NodeId, Edge)> {
        let climb = |start: NodeId| {
            let step = |id: NodeId| self.nodes[id as usize].edge.map(|(next, edge)| (id, next, edge));
            Vec::from_iter(std::iter::successors(step(start), |last| step(last.1)))
        };
        let (mut up, mut down) = (climb(from), climb(to));
        while up.last().zip(down.last()).is_some_and(|(a, b)| a.0 == b.0) {
            up.pop();
            down.pop();
        }
        up.extend(down.into_iter().rev().map(|(a, b, edge)| (b, a, edge)));
        up
    }

    /// The pairs of arguments that a congruence rests on.
    pub fn pairs(&self, a: NodeId, b: NodeId, is_crossed: bool) -> Vec<(NodeId, NodeId)> {
        let (left, right) = (&self.nodes[a as usize].arguments, &self.nodes[b as usize].arguments);
        (0..left.len()).map(|place| (left[place], right[place ^ usize::from(is_crossed)])).collect()
    }

    /// The lemma that the nodes are equal, without its conclusion.
    fn reasons(&self, from: NodeId, to: NodeId) -> Lemma {
        let (mut pending, mut seen, mut literals) = (vec![(from, to)], FxHashSet::default(), Vec::new());
        while let Some((from, to)) = pending.pop() {
            for (a, b, edge) in if from == to { Vec::new() } else { self.path(from, to) } {
                match edge {
                    Edge::Asserted(literal) | Edge::Equated(literal, _) => literals.push(-literal),
                    _ if !seen.insert((a.min(b), a.max(b))) => {}
                    Edge::Reflexive => pending.extend(self.pairs(a.max(b), a.max(b), true).pop()),
                    Edge::Congruent { is_crossed } => pending.extend(self.pairs(a, b, is_crossed)),
                }
            }
        }
        literals.sort_unstable();
        literals.dedup();
        Lemma { literals, witness: Witness::Congruence }
    }

    pub fn tie(&mut self, id: NodeId, literal: Literal) {
        self.formulas.resize_with(self.formulas.len().max(atom_index(literal) + 1), Default::default);
        if std::mem::replace(&mut self.nodes[id as usize].literal, literal) == 0 {
            self.formulas[atom_index(literal)].0.push(id);
            self.decided.extend((self.root(id) <= FALSE).then_some(id));
        }
    }

    /// Queues what the literal says.
    pub fn assume(&mut self, literal: Literal) {
        for &id in self.formulas.get(atom_index(literal)).map_or(&[][..], |formulas| &formulas.0) {
            let node = &self.nodes[id as usize];
            self.pending.push((
                id,
                if node.literal == literal { TRUE } else { FALSE },
                Edge::Asserted(literal),
            ));
            if node.head == Head::Equation && node.literal == literal {
                self.pending.push((node.arguments[0], node.arguments[1], Edge::Equated(literal, id)));
            }
        }
    }
}

impl Theory for Congruence {
    fn add_term(&mut self, builder: &ProofBuilder, _: &mut Numbers, term: Term) {
        self.node(builder, term);
    }

    fn add_atom(
        &mut self,
        builder: &ProofBuilder,
        _: &mut Numbers,
        formula: Term,
        literal: Literal,
    ) -> Option<Vec<Lemma>> {
        // Between numbers that no function takes or gives, an equation is left to arithmetic.
        let is_own = |(left, right): (Term, Term)| {
            builder.ring(left).is_none() || self.ids.contains_key(&left) && self.ids.contains_key(&right)
        };
        if !self.ids.contains_key(&formula) && !equation(builder, formula).is_some_and(is_own) {
            return None;
        }
        let id = self.node(builder, formula);
        self.tie(id, literal);
        Some(Vec::new())
    }

    fn push(&mut self) {
        self.close();
        self.levels.push(self.trail.len());
    }

    fn pop_to(&mut self, level: usize) {
        for undo in self.trail.split_off(self.levels[level]).into_iter().rev() {
            match undo {
                Undo::Signature(signature) => _ = self.signatures.remove(&signature),
                Undo::Merge(gone, parents, [a, b]) => {
                    let root = self.root(gone);
                    self.nodes[root as usize].parents.truncate(parents);
                    self.nodes[root as usize].size -= self.nodes[gone as usize].size;
                    self.splice(gone, root);
                    self.relabel(gone, gone);
                    let holder =
                        if self.nodes[a as usize].edge.is_some_and(|edge| edge.0 == b) { a } else { b };
                    self.nodes[holder as usize].edge = None;
                }
            }
        }
        self.levels.truncate(level);
        self.pending.clear();
        self.decided.clear();
    }

    fn assert(&mut self, literal: Literal) -> Result<(), Lemma> {
        self.assume(literal);
        Ok(())
    }

    fn check(&mut self) -> Result<(), Lemma> {
        if self.close() { Ok(()) } else { Err(self.reasons(TRUE, FALSE)) }
    }

    fn implied(&mut self, is_open: &dyn Fn(Literal) -> bool) -> Option<Literal> {
        loop {
            let id = self.decided.pop()?;
            let literal = self.nodes[id as usize].literal * if self.root(id) == TRUE { 1 } else { -1 };
            if is_open(literal) {
                self.formulas[atom_index(literal)].1 = id;
                return Some(literal);
            }
        }
    }

    fn explain(&mut self, literal: Literal) -> Lemma {
        let id = self.formulas[atom_index(literal)].1;
        let mut lemma =
            self.reasons(id, if self.nodes[id as usize].literal == literal { TRUE } else { FALSE });
        lemma.literals.push(literal);
        lemma
    }

    fn complete(&mut self, _: &mut ProofBuilder, _: &mut Numbers) -> Outcome<Option<Term>> {
        Ok(None)
    }

    fn value(&self, builder: &ProofBuilder, _: &mut Numbers, term: Term) -> Option<Value> {
        let root = self.root(*self.ids.get(&term)?);
        match builder.type_of(term) == Type::BOOL {
            true => (root <= FALSE).then_some(Value::Truth(root == TRUE)),
            false => Some(Value::Element(root as usize)),
        }
    }
}
