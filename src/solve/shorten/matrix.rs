//! Formulas as the search for connections wants them: trees of α and β, with small nodes for terms.
//!
//! They are never multiplied out into clauses. To use a literal, the search refutes the other case of each β above it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::shapes::{Shape, Shapes, Signed, Variables, signed};
use crate::kernel::{Kernel, Term, TermView, Thm, Type, deep};
use crate::solve::builder::{Outcome, ProofBuilder};

pub(super) type NodeId = u32;
pub(super) type PartId = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// A variable of a γ, by its place in a copy of the formula.
    Variable(u32),
    /// That of a δ, which depends on some of those: an index into [`Matrix::witnesses`].
    Witness(u32),
    Leaf,
    App(NodeId, NodeId),
    Lambda(NodeId),
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub kind: Kind,
    pub term: Term,
    pub ty: Type,
    /// The leaf that it applies, unless a variable stands there.
    pub head: Option<NodeId>,
    /// Whether it is the same in every copy.
    pub is_ground: bool,
    pub is_closed: bool,
    /// Whether it is a witness, or a variable of the formula itself.
    pub is_free_variable: bool,
}

#[derive(Clone)]
pub(super) enum Role {
    Literal(NodeId),
    Absurd,
    /// It is refuted with any one of these.
    Any(SmallVec<[PartId; 2]>),
    Both([PartId; 2]),
}

/// How a part's only child comes from it.
#[derive(Clone, Copy)]
pub(super) enum Link {
    Connective,
    Instance(Term),
    Witness(Term),
    Unfolding(Thm),
}

/// A subformula, with free variables for the quantifiers above it.
pub(super) struct Part {
    pub formula: Signed,
    pub parent: Option<PartId>,
    pub role: Role,
    pub link: Link,
}

pub(super) struct Literal {
    pub part: PartId,
    pub atom: NodeId,
    pub holds: bool,
    /// The other cases of the βs above it, the innermost first.
    pub others: SmallVec<[PartId; 4]>,
    pub variables: u32,
}

/// One formula of a branch.
pub(super) struct Root {
    pub part: PartId,
    pub variables: u32,
    pub literals: Vec<Literal>,
}

#[derive(Default)]
pub(super) struct Matrix {
    pub nodes: Vec<Node>,
    pub parts: Vec<Part>,
    pub roots: Vec<Root>,
    /// The variables on which each witness depends.
    pub witnesses: Vec<Vec<NodeId>>,
    /// The two sides of each atom that is an equation.
    pub equations: FxHashMap<NodeId, [NodeId; 2]>,
    pub node_of: FxHashMap<Term, NodeId>,
    root_of: FxHashMap<Signed, usize>,
}

impl Matrix {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id as usize]
    }

    pub fn part(&self, id: PartId) -> &Part {
        &self.parts[id as usize]
    }

    /// The formula's place among the roots.
    pub fn root(
        &mut self,
        builder: &mut ProofBuilder,
        shapes: &mut Shapes,
        variables: &mut Variables,
        formula: Signed,
    ) -> Outcome<usize> {
        if let Some(&known) = self.root_of.get(&formula) {
            return Ok(known);
        }
        let mut root = Root { part: self.parts.len() as PartId, variables: 0, literals: Vec::new() };
        self.add_part(builder, (shapes, variables), &mut root.variables, formula, None)?;
        for id in root.part..self.parts.len() as PartId {
            let Role::Literal(atom) = self.part(id).role else { continue };
            let (mut others, mut below) = (SmallVec::new(), id);
            while let Some(above) = self.part(below).parent {
                if let Role::Both([left, right]) = self.part(above).role {
                    others.push(if left == below { right } else { left });
                }
                below = above;
            }
            root.literals.push(Literal {
                part: id,
                atom,
                holds: self.part(id).formula.1,
                others,
                variables: root.variables,
            });
        }
        self.roots.push(root);
        self.root_of.insert(formula, self.roots.len() - 1);
        Ok(self.roots.len() - 1)
    }

    fn add_part(
        &mut self,
        builder: &mut ProofBuilder,
        (shapes, variables): (&mut Shapes, &mut Variables),
        count: &mut u32,
        formula: Signed,
        parent: Option<PartId>,
    ) -> Outcome<PartId> {
        let id = self.parts.len() as PartId;
        self.parts.push(Part { formula, parent, role: Role::Absurd, link: Link::Connective });
        let shape = shapes.of(builder, formula)?;
        let (children, link): (SmallVec<[Signed; 2]>, Link) = match shape.clone() {
            Shape::Absurd => return Ok(id),
            Shape::Literal => {
                let atom = self.add_term(builder, formula.0);
                if let Some((left, right)) = builder.dest_eq(formula.0) {
                    self.equations.insert(atom, [self.node_of[&left], self.node_of[&right]]);
                }
                self.parts[id as usize].role = Role::Literal(atom);
                return Ok(id);
            }
            Shape::Parts(parts) => (parts, Link::Connective),
            Shape::Cases(cases) => (cases.into(), Link::Connective),
            Shape::Unfolded(equivalence, other) => ([other][..].into(), Link::Unfolding(equivalence)),
            Shape::Every(predicate) => {
                let (variable, body) = variables.open(builder, predicate)?;
                self.add_node(builder, variable, Kind::Variable(*count), false);
                *count += 1;
                ([signed(builder, body, formula.1)][..].into(), Link::Instance(variable))
            }
            Shape::Some(predicate) => {
                let (variable, body) = variables.open(builder, predicate)?;
                let depends = self.dependencies(builder, predicate);
                self.add_node(
                    builder,
                    variable,
                    Kind::Witness(self.witnesses.len() as u32),
                    depends.is_empty(),
                );
                self.witnesses.push(depends);
                ([signed(builder, body, formula.1)][..].into(), Link::Witness(variable))
            }
        };
        let mut ids = SmallVec::new();
        for child in children {
            ids.push(deep(|| self.add_part(builder, (shapes, variables), count, child, Some(id)))?);
        }
        let part = &mut self.parts[id as usize];
        (part.link, part.role) =
            (link, if let Shape::Cases(_) = shape { Role::Both([ids[0], ids[1]]) } else { Role::Any(ids) });
        Ok(id)
    }

    fn dependencies(&self, kernel: &Kernel, predicate: Term) -> Vec<NodeId> {
        let mut found = Vec::new();
        for &id in kernel.free_variables(&[predicate]).iter().filter_map(|it| self.node_of.get(it)) {
            match self.node(id).kind {
                Kind::Variable(_) => found.push(id),
                Kind::Witness(witness) => found.extend(&self.witnesses[witness as usize]),
                _ => {}
            }
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn add_node(&mut self, kernel: &Kernel, term: Term, kind: Kind, is_ground: bool) -> NodeId {
        let id = self.nodes.len() as NodeId;
        let head = match kind {
            Kind::Variable(_) => None,
            Kind::App(function, _) => self.node(function).head,
            _ => Some(id),
        };
        self.nodes.push(Node {
            kind,
            term,
            ty: kernel.type_of(term),
            head,
            is_ground,
            is_closed: kernel.loose_bound(term) == 0,
            is_free_variable: head.is_some() && matches!(kernel.view(term), TermView::Var(..)),
        });
        self.node_of.insert(term, id);
        id
    }

    fn add_term(&mut self, kernel: &Kernel, term: Term) -> NodeId {
        if let Some(&known) = self.node_of.get(&term) {
            return known;
        }
        let (kind, is_ground) = deep(|| match kernel.view(term) {
            TermView::App(function, argument) => {
                let (function, argument) = (self.add_term(kernel, function), self.add_term(kernel, argument));
                (
                    Kind::App(function, argument),
                    self.node(function).is_ground && self.node(argument).is_ground,
                )
            }
            TermView::Lam(_, body) => {
                let body = self.add_term(kernel, body);
                (Kind::Lambda(body), self.node(body).is_ground)
            }
            _ => (Kind::Leaf, true),
        });
        self.add_node(kernel, term, kind, is_ground)
    }
}
