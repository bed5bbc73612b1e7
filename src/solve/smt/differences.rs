//! Bounds on differences of two unknowns, as a graph in which a negative cycle is a contradiction. Simplex would fill
//! its rows along a chain of them. The search is Bellman and Ford's, with Tarjan's disassembly of subtrees.

use std::collections::VecDeque;

use super::simplex::{Conflict, Near};
use crate::logic::derivation::Literal;
use crate::solve::numbers::Rational;

/// `to ≤ from + length`
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub length: Near,
    pub literal: Literal,
}

#[derive(Clone)]
struct Node {
    value: Near,
    edges: Vec<usize>,
    /// The check that last met it. The fields below hold for that one.
    round: u64,
    /// The edge that last lowered it.
    parent: usize,
    /// In the forest of those edges. `None` once an ancestor has been lowered again.
    depth: Option<usize>,
    /// Its neighbours in the preorder of its tree.
    previous: Option<usize>,
    next: Option<usize>,
    is_queued: bool,
}

#[derive(Default)]
pub(super) struct Differences {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// So many of the edges are known to hold.
    checked: usize,
    levels: Vec<usize>,
    round: u64,
    queue: VecDeque<usize>,
    /// The values from before this check.
    saved: Vec<(usize, Near)>,
}

impl Differences {
    pub fn add_node(&mut self) -> usize {
        let (edges, round, parent, depth, previous, next, is_queued) = Default::default();
        self.nodes.push(Node { value: Near::ZERO, edges, round, parent, depth, previous, next, is_queued });
        self.nodes.len() - 1
    }

    pub fn add_edge(&mut self, edge: Edge) {
        self.nodes[edge.from].edges.push(self.edges.len());
        self.edges.push(edge);
    }

    pub fn push(&mut self) {
        self.levels.push(self.edges.len());
    }

    pub fn pop_to(&mut self, level: usize) {
        self.edges.drain(self.levels[level]..).for_each(|edge| _ = self.nodes[edge.from].edges.pop());
        self.checked = self.checked.min(self.edges.len());
        self.levels.truncate(level);
    }

    /// `first - second`, in a solution of the edges that were checked.
    pub fn difference(&self, [first, second]: [usize; 2]) -> Near {
        self.nodes[first].value.plus(&-&Rational::ONE, &self.nodes[second].value)
    }

    /// What the edge would lower its end to.
    fn improvement(&self, id: usize) -> Option<Near> {
        let Edge { from, to, length, .. } = &self.edges[id];
        Some(self.nodes[*from].value.plus(&Rational::ONE, length))
            .filter(|value| *value < self.nodes[*to].value)
    }

    fn enqueue(&mut self, id: usize) {
        let node = &mut self.nodes[id];
        if std::mem::replace(&mut node.round, self.round) != self.round {
            (node.depth, node.previous, node.next, node.is_queued) = (Some(0), None, None, false);
            self.saved.push((id, node.value.clone()));
        }
        self.queue.extend((!std::mem::replace(&mut node.is_queued, true)).then_some(id));
    }

    fn link(&mut self, first: Option<usize>, second: Option<usize>) {
        first.into_iter().for_each(|first| self.nodes[first].next = second);
        second.into_iter().for_each(|second| self.nodes[second].previous = first);
    }

    /// Hangs the end of the edge under its start. Fails if the start is below the end.
    fn lower(&mut self, id: usize, value: Near) -> Result<(), Conflict> {
        let Edge { from, to, .. } = self.edges[id];
        self.enqueue(to);
        if let Some(depth) = self.nodes[to].depth {
            let mut next = self.nodes[to].next;
            while let Some(below) = next.filter(|&it| self.nodes[it].depth > Some(depth)) {
                if below == from {
                    return Err(self.cycle(id));
                }
                (self.nodes[below].depth, next) = (None, self.nodes[below].next);
            }
            self.link(self.nodes[to].previous, next);
        }
        self.link(Some(to), self.nodes[from].next);
        self.link(Some(from), Some(to));
        let depth = self.nodes[from].depth.map(|depth| depth + 1);
        let node = &mut self.nodes[to];
        (node.value, node.parent, node.depth) = (value, id, depth);
        Ok(())
    }

    fn cycle(&self, closing: usize) -> Conflict {
        let before = |&edge: &usize| {
            let from = self.edges[edge].from;
            (from != self.edges[closing].to).then(|| self.nodes[from].parent)
        };
        std::iter::successors(Some(closing), before)
            .map(|edge| (self.edges[edge].literal, Rational::ONE))
            .collect()
    }

    pub fn check(&mut self) -> Result<(), Conflict> {
        self.round += 1;
        self.saved.clear();
        for id in self.checked..self.edges.len() {
            if self.improvement(id).is_some() {
                self.enqueue(self.edges[id].from);
            }
        }
        let found = self.settle();
        if found.is_ok() {
            self.checked = self.edges.len();
        } else {
            self.queue.clear();
            self.saved.drain(..).for_each(|(id, value)| self.nodes[id].value = value);
        }
        found
    }

    fn settle(&mut self) -> Result<(), Conflict> {
        while let Some(id) = self.queue.pop_front() {
            self.nodes[id].is_queued = false;
            // One that has lost its place is about to be lowered again.
            for place in 0..self.nodes[id].depth.map_or(0, |_| self.nodes[id].edges.len()) {
                let edge = self.nodes[id].edges[place];
                self.improvement(edge).map_or(Ok(()), |value| self.lower(edge, value))?;
            }
        }
        Ok(())
    }
}
