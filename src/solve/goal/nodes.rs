//! A goal as a tactic sends it: the target's terms as a graph, with no more meaning than a few names give them.
//! `docs/tactics.md` describes the exchange.

use dashu_int::IBig;
use dashu_int::ops::BitTest;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::kernel::deep;
use crate::{Error, Result};

/// In bits. The target has to compute it too.
const LONGEST_POWER: usize = 1 << 12;

pub(super) type NodeId = usize;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Node {
    /// A term that is not looked into, by the tactic's number for it.
    Leaf {
        number: usize,
        ty: Option<NodeId>,
    },
    /// The variable of a quantified fact.
    Variable {
        number: usize,
        ty: NodeId,
    },
    /// A term that is not looked into, and has such a variable in it.
    Hidden,
    Numeral {
        value: IBig,
        ty: NodeId,
    },
    Application {
        head: NodeId,
        arguments: Vec<NodeId>,
        ty: NodeId,
    },
    Implication(NodeId, NodeId),
}

pub(super) struct Fact {
    /// The tactic's number for its proof.
    pub proof: usize,
    pub variables: Vec<NodeId>,
    pub body: NodeId,
}

#[derive(Default)]
pub(super) struct Goal {
    pub nodes: IndexSet<Node, FxBuildHasher>,
    /// The tactic's number for each node that it sent.
    pub numbers: FxHashMap<NodeId, usize>,
    names: FxHashMap<NodeId, String>,
    pub facts: Vec<Fact>,
    pub conclusion: NodeId,
}

impl Goal {
    pub fn parse(text: &str) -> Result<Goal> {
        let (mut goal, mut ids) = (Goal::default(), Vec::new());
        for line in text.lines() {
            goal.line(line, &mut ids).ok_or_else(|| {
                Error::invalid(format!("the tactic sent `{line}`, which this holport does not understand"))
            })?;
        }
        if goal.nodes.is_empty() { Err(Error::invalid("the tactic sent no goal")) } else { Ok(goal) }
    }

    fn line(&mut self, line: &str, ids: &mut Vec<NodeId>) -> Option<()> {
        let (words, number) = (Vec::from_iter(line.split_whitespace()), ids.len());
        let id = |word: &str| ids.get(word.parse::<usize>().ok()?).copied();
        let all = |words: &[&str]| words.iter().map(|word| id(word)).collect::<Option<Vec<NodeId>>>();
        let node = match words[..] {
            ["leaf", ty, ..] => Node::Leaf { number, ty: id(ty) },
            ["variable", ty] => Node::Variable { number, ty: id(ty)? },
            ["hidden"] => Node::Hidden,
            ["numeral", ty, value] => Node::Numeral { value: value.parse().ok()?, ty: id(ty)? },
            ["apply", ty, head, ref arguments @ ..] => {
                Node::Application { head: id(head)?, arguments: all(arguments)?, ty: id(ty)? }
            }
            ["implies", p, q] => Node::Implication(id(p)?, id(q)?),
            ["fact", proof, body, ref variables @ ..] => {
                self.facts.push(Fact {
                    proof: proof.parse().ok()?,
                    variables: all(variables)?,
                    body: id(body)?,
                });
                return Some(());
            }
            ["goal", conclusion] => return id(conclusion).map(|id| self.conclusion = id),
            _ => return None,
        };
        let id = self.add(node);
        self.numbers.entry(id).or_insert(number);
        self.names.extend(words.get(2).filter(|_| words[0] == "leaf").map(|&name| (id, name.to_owned())));
        ids.push(id);
        Some(())
    }

    pub fn add(&mut self, node: Node) -> NodeId {
        self.nodes.insert_full(node).0
    }

    /// `None` for an implication, or a function at the head of an application.
    pub fn type_of(&self, id: NodeId) -> Option<NodeId> {
        match self.nodes[id] {
            Node::Leaf { ty, .. } => ty,
            Node::Variable { ty, .. } | Node::Numeral { ty, .. } | Node::Application { ty, .. } => Some(ty),
            Node::Hidden | Node::Implication(..) => None,
        }
    }

    pub fn head(&self, id: NodeId) -> Option<NodeId> {
        if let Node::Application { head, .. } = self.nodes[id] { Some(head) } else { None }
    }

    /// The name that the tactic knows its head by, which is empty if there is none, and the arguments.
    pub fn call(&self, id: NodeId) -> (&str, &[NodeId]) {
        let (head, arguments) = if let Node::Application { head, arguments, .. } = &self.nodes[id] {
            (*head, &arguments[..])
        } else {
            (id, &[][..])
        };
        (self.names.get(&head).map_or("", String::as_str), arguments)
    }

    /// The whole statements of the facts that were sent a second time, with variables.
    pub fn quantified(&self) -> impl Iterator<Item = NodeId> {
        self.facts.windows(2).filter(|pair| pair[0].proof == pair[1].proof).map(|pair| pair[0].body)
    }

    pub fn parts(&self, id: NodeId) -> Vec<NodeId> {
        if let Node::Implication(p, q) = self.nodes[id] { vec![p, q] } else { self.call(id).1.to_vec() }
    }

    /// The value of a literal, however the target builds it.
    pub fn literal(&self, id: NodeId) -> Option<IBig> {
        let inner = |id: NodeId| deep(|| self.literal(id));
        Some(match (&self.nodes[id], self.call(id)) {
            (Node::Numeral { value, .. }, _) => value.clone(),
            (_, ("zero", [])) => IBig::ZERO,
            (_, ("one", [])) => IBig::ONE,
            (_, ("successor", &[n])) => inner(n)? + IBig::ONE,
            (_, ("double", &[n])) => inner(n)? << 1,
            (_, ("odd", &[n])) => (inner(n)? << 1) + IBig::ONE,
            (_, ("positive" | "natural" | "real", &[n])) => inner(n)?,
            (_, ("negative", &[n])) => -inner(n)?,
            (_, ("power", &[base, exponent])) => {
                let base = if let ("neg", &[size]) = self.call(base) { -inner(size)? } else { inner(base)? };
                let exponent = usize::try_from(inner(exponent)?).ok()?;
                (base.bit_len().max(1).saturating_mul(exponent) <= LONGEST_POWER)
                    .then(|| base.pow(exponent))?
            }
            _ => return None,
        })
    }
}
