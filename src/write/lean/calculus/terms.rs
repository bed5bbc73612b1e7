//! Hash-consed, locally nameless terms.

use std::hash::BuildHasher;

use dashu_int::UBig;
use hashbrown::HashTable;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Level, LevelNode, LevelTable, Levels, Name, Names};
use crate::kernel::deep;
use crate::translate::terms::Quantifier;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term(u32);

/// How an argument is passed: `(x : α)`, `{x : α}` or `[x : α]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Style {
    Explicit,
    Implicit,
    Instance,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Binder {
    pub name: Name,
    pub style: Style,
    pub ty: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Sort(Level),
    Const(Name, Levels),
    Bound(u32),
    App(Term, Term),
    Binding(Quantifier, Binder, Term),
    /// An index into the natural numbers that the terms hold.
    Literal(u32),
    /// The structure's name, the field's position and the value.
    Projection(Name, u32, Term),
    /// The variable of a binder that is being read.
    Free(u32),
    /// Yet to be inferred.
    Unknown(u32),
}

/// What a term holds: how many binders its loose variables reach past, above two flags.
#[derive(Clone, Copy)]
struct Summary(u32);

impl Summary {
    const FREE: u32 = 1;
    const UNKNOWN: u32 = 2;
    const FLAGS: u32 = 3;
    const BINDER: u32 = 4;

    fn with(self, other: Summary) -> Summary {
        Summary(self.0.max(other.0) | ((self.0 | other.0) & Summary::FLAGS))
    }

    fn bound(self) -> Summary {
        Summary(self.0.checked_sub(Summary::BINDER).unwrap_or(self.0))
    }
}

#[derive(Default)]
pub(crate) struct Terms {
    pub names: Names,
    pub levels: LevelTable,
    literals: IndexSet<UBig, FxBuildHasher>,
    nodes: Vec<(Node, Summary)>,
    /// Each term beside its hash, so that growing and probing seldom touch `nodes`.
    table: HashTable<(Term, u32)>,
}

impl Term {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Terms {
    pub fn add(&mut self, node: Node) -> Term {
        let spread = |hash: u32| u64::from(hash).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = FxBuildHasher.hash_one(node) as u32;
        let same = |&(term, other): &(Term, u32)| other == hash && self.node(term) == node;
        if let Some(&(term, _)) = self.table.find(spread(hash), same) {
            return term;
        }
        let term = Term(self.nodes.len() as u32);
        self.nodes.push((node, self.summarise(node)));
        self.table.insert_unique(spread(hash), (term, hash), |&(_, hash)| spread(hash));
        term
    }

    fn summarise(&self, node: Node) -> Summary {
        let unknown_if = |any: bool| Summary(if any { Summary::UNKNOWN } else { 0 });
        match node {
            Node::App(function, argument) => self.summary(function).with(self.summary(argument)),
            Node::Binding(_, binder, body) => self.summary(binder.ty).with(self.summary(body).bound()),
            Node::Projection(_, _, value) => self.summary(value),
            Node::Bound(index) => Summary((index + 1) * Summary::BINDER),
            Node::Sort(level) => unknown_if(self.levels.has_unknown(level)),
            Node::Const(_, levels) => {
                unknown_if(self.levels.list(levels).iter().any(|&level| self.levels.has_unknown(level)))
            }
            Node::Literal(_) => Summary(0),
            Node::Free(_) => Summary(Summary::FREE),
            Node::Unknown(_) => Summary(Summary::UNKNOWN),
        }
    }

    fn summary(&self, term: Term) -> Summary {
        self.nodes[term.index()].1
    }

    pub fn node(&self, term: Term) -> Node {
        self.nodes[term.index()].0
    }

    /// How many enclosing binders the term refers past.
    pub fn reach(&self, term: Term) -> u32 {
        self.summary(term).0 / Summary::BINDER
    }

    pub fn has_free(&self, term: Term) -> bool {
        self.summary(term).0 & Summary::FREE != 0
    }

    pub fn has_unknown(&self, term: Term) -> bool {
        self.summary(term).0 & Summary::UNKNOWN != 0
    }

    pub fn literal(&mut self, value: UBig) -> Term {
        let index = self.literals.insert_full(value).0;
        self.add(Node::Literal(index as u32))
    }

    pub fn literal_value(&self, index: u32) -> &UBig {
        &self.literals[index as usize]
    }

    pub fn constant(&mut self, path: &str, levels: &[Level]) -> Term {
        let node = Node::Const(self.names.dotted(path), self.levels.add_list(levels.to_vec()));
        self.add(node)
    }

    pub fn apply(&mut self, head: Term, arguments: &[Term]) -> Term {
        arguments.iter().fold(head, |function, &argument| self.add(Node::App(function, argument)))
    }

    pub fn spine(&self, mut term: Term) -> (Term, Vec<Term>) {
        let mut arguments = Vec::new();
        while let Node::App(function, argument) = self.node(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        (term, arguments)
    }

    pub fn head(&self, mut term: Term) -> Node {
        while let Node::App(function, _) = self.node(term) {
            term = function;
        }
        self.node(term)
    }

    /// Whether `test` holds of some part, looking only into the parts that `enter` allows.
    pub fn any(&self, term: Term, enter: impl Fn(Term) -> bool, mut test: impl FnMut(Node) -> bool) -> bool {
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(term) = pending.pop() {
            if !enter(term) || !seen.insert(term) {
                continue;
            }
            match self.node(term) {
                node if test(node) => return true,
                Node::App(a, b) | Node::Binding(_, Binder { ty: a, .. }, b) => pending.extend([a, b]),
                Node::Projection(_, _, value) => pending.push(value),
                _ => {}
            }
        }
        false
    }

    /// Replaces the outermost parts for which `replace`, given the number of binders passed, has a term.
    pub fn rewrite(
        &mut self,
        term: Term,
        mut replace: impl FnMut(&mut Self, Term, u32) -> Option<Term>,
    ) -> Term {
        self.rewrite_below(term, 0, &mut replace, &mut FxHashMap::default())
    }

    fn rewrite_below(
        &mut self,
        term: Term,
        depth: u32,
        replace: &mut impl FnMut(&mut Self, Term, u32) -> Option<Term>,
        done: &mut FxHashMap<(Term, u32), Term>,
    ) -> Term {
        if let Some(result) = done.get(&(term, depth)).copied().or_else(|| replace(self, term, depth)) {
            return result;
        }
        let node = self.node(term);
        let mut part = |part: Term, depth: u32| deep(|| self.rewrite_below(part, depth, replace, done));
        let node = match node {
            Node::App(function, argument) => Node::App(part(function, depth), part(argument, depth)),
            Node::Binding(quantifier, binder, body) => Node::Binding(
                quantifier,
                Binder { ty: part(binder.ty, depth), ..binder },
                part(body, depth + 1),
            ),
            Node::Projection(name, field, value) => Node::Projection(name, field, part(value, depth)),
            _ => return term,
        };
        let result = self.add(node);
        done.insert((term, depth), result);
        result
    }

    /// Puts closed `values`, outermost first, for all the loose variables of `body`.
    pub fn instantiate(&mut self, body: Term, values: &[Term]) -> Term {
        self.rewrite(body, |terms, term, depth| match terms.node(term) {
            _ if terms.reach(term) <= depth => Some(term),
            Node::Bound(index) => values.iter().rev().nth((index - depth) as usize).copied(),
            _ => None,
        })
    }

    /// The reverse of [`Terms::instantiate`], for free variables.
    pub fn abstract_over(&mut self, body: Term, variables: &[Term]) -> Term {
        self.rewrite(body, |terms, term, depth| match terms.node(term) {
            _ if !terms.has_free(term) => Some(term),
            Node::Free(_) => {
                let position = variables.iter().rev().position(|&variable| variable == term)?;
                Some(terms.add(Node::Bound(depth + position as u32)))
            }
            _ => None,
        })
    }

    /// Applies `function`, contracting as many of its leading `fun`s as there are arguments.
    pub fn beta(&mut self, mut function: Term, arguments: &[Term]) -> Term {
        let mut taken = 0;
        while let (Node::Binding(Quantifier::Lambda, _, body), true) =
            (self.node(function), taken < arguments.len())
        {
            (function, taken) = (body, taken + 1);
        }
        let body = self.instantiate(function, &arguments[..taken]);
        self.apply(body, &arguments[taken..])
    }

    /// Changes the levels of a sort or a constant.
    pub fn map_levels(
        &mut self,
        node: Node,
        change: impl Fn(&mut LevelTable, Level) -> Level,
    ) -> Option<Term> {
        let node = match node {
            Node::Sort(level) => Node::Sort(change(&mut self.levels, level)),
            Node::Const(name, levels) => {
                let old = self.levels.list(levels).to_vec();
                let new = old.into_iter().map(|level| change(&mut self.levels, level)).collect();
                Node::Const(name, self.levels.add_list(new))
            }
            _ => return None,
        };
        Some(self.add(node))
    }

    pub fn instantiate_levels(&mut self, term: Term, parameters: &[Name], levels: Levels) -> Term {
        if parameters.is_empty() {
            return term;
        }
        let value = |table: &mut LevelTable, leaf: LevelNode| {
            let position = parameters.iter().position(|&name| leaf == LevelNode::Parameter(name))?;
            table.list(levels).get(position).copied()
        };
        self.rewrite(term, |terms, part, _| {
            terms.map_levels(terms.node(part), |table, level| table.substitute(level, &mut { value }))
        })
    }
}
