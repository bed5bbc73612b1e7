//! The values of the search's variables.

use super::{Search, Value};
use crate::kernel::deep;
use crate::solve::shorten::matrix::{Kind, Node, NodeId};

impl Search<'_> {
    #[inline]
    pub(super) fn resolve(&self, mut value: Value) -> Value {
        while let Kind::Variable(place) = self.matrix.node(value.0).kind
            && let Some(bound) = self.values[(value.1 + place) as usize]
        {
            value = bound;
        }
        value
    }

    pub(super) fn head(&self, mut value: Value) -> Option<NodeId> {
        loop {
            value = self.resolve(value);
            match *self.matrix.node(value.0) {
                Node { kind: Kind::App(function, _), head: None, .. } => value.0 = function,
                node => return node.head,
            }
        }
    }

    fn occurs(&mut self, place: u32, value: Value) -> bool {
        let (id, copy) = self.resolve(value);
        let (matrix, node) = (self.matrix, self.matrix.node(id));
        // Values may share so much that their trees are huge.
        self.steps =
            self.steps.saturating_sub(usize::from(matches!(node.kind, Kind::Lambda(_)) || id != value.0));
        !node.is_ground
            && (self.steps == 0
                || match node.kind {
                    Kind::Variable(own) => copy + own == place,
                    Kind::Witness(witness) => {
                        matrix.witnesses[witness as usize].iter().any(|&it| self.occurs(place, (it, copy)))
                    }
                    Kind::App(function, argument) => {
                        deep(|| self.occurs(place, (argument, copy)) || self.occurs(place, (function, copy)))
                    }
                    Kind::Lambda(body) => self.occurs(place, (body, copy)),
                    Kind::Leaf => false,
                })
    }

    /// Without `may_bind`, whether they are the same already. A failure may leave values to be undone.
    pub(super) fn unify(&mut self, left: Value, right: Value, may_bind: bool) -> bool {
        let (a, b) = (self.resolve(left), self.resolve(right));
        let (matrix, s, t) = (self.matrix, self.matrix.node(a.0), self.matrix.node(b.0));
        if s.is_ground && t.is_ground || a == b {
            return a.0 == b.0;
        } else if s.ty != t.ty || self.steps == 0 {
            return false;
        }
        self.steps -= usize::from(a != left && b != right);
        match (s.kind, t.kind) {
            (Kind::Variable(own), Kind::Variable(other)) if a.1 + own < b.1 + other => {
                may_bind && self.bind(b.1 + other, a)
            }
            (Kind::Variable(own), _) => {
                may_bind && t.is_closed && !self.occurs(a.1 + own, b) && self.bind(a.1 + own, b)
            }
            (_, Kind::Variable(own)) => {
                may_bind && s.is_closed && !self.occurs(b.1 + own, a) && self.bind(b.1 + own, a)
            }
            (Kind::App(f, x), Kind::App(g, y)) => {
                (s.head == t.head || s.head.is_none() || t.head.is_none())
                    && deep(|| {
                        self.unify((f, a.1), (g, b.1), may_bind) && self.unify((x, a.1), (y, b.1), may_bind)
                    })
            }
            (Kind::Lambda(s), Kind::Lambda(t)) => self.unify((s, a.1), (t, b.1), may_bind),
            (Kind::Witness(own), Kind::Witness(other)) => {
                own == other
                    && matrix.witnesses[own as usize]
                        .iter()
                        .all(|&it| self.unify((it, a.1), (it, b.1), may_bind))
            }
            _ => false,
        }
    }

    fn bind(&mut self, place: u32, value: Value) -> bool {
        self.values[place as usize] = Some(value);
        self.trail.push(place);
        true
    }
}
