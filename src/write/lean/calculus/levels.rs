//! Universe levels.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Level(u32);

/// The levels at which a constant is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Levels(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum LevelNode {
    Zero,
    Succ(Level),
    Max(Level, Level),
    /// Zero if the second is, and otherwise their maximum.
    IMax(Level, Level),
    Parameter(Name),
    /// Yet to be inferred.
    Unknown(u32),
}

impl Level {
    pub const ZERO: Level = Level(0);
    pub const ONE: Level = Level(1);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Levels {
    pub const NONE: Levels = Levels(0);
}

pub(crate) struct LevelTable {
    nodes: IndexSet<LevelNode, FxBuildHasher>,
    lists: IndexSet<Vec<Level>, FxBuildHasher>,
}

impl Default for LevelTable {
    fn default() -> Self {
        let nodes = [LevelNode::Zero, LevelNode::Succ(Level::ZERO)].into_iter().collect();
        LevelTable { nodes, lists: [Vec::new()].into_iter().collect() }
    }
}

impl LevelTable {
    /// Simplifies maxima, so that a level without variables is a numeral.
    pub fn add(&mut self, node: LevelNode) -> Level {
        use LevelNode::{IMax, Max, Succ};
        match node {
            Max(Level::ZERO, level) | Max(level, Level::ZERO) => return level,
            IMax(Level::ZERO | Level::ONE, level) | IMax(_, level @ Level::ZERO) => return level,
            Max(a, b) | IMax(a, b) if a == b => return a,
            IMax(a, b) if matches!(self.node(b), Succ(_)) => return self.add(Max(a, b)),
            Max(a, b) => {
                if let (Succ(a), Succ(b)) = (self.node(a), self.node(b)) {
                    let below = self.add(Max(a, b));
                    return self.add(Succ(below));
                }
            }
            _ => {}
        }
        Level(self.nodes.insert_full(node).0 as u32)
    }

    pub fn node(&self, level: Level) -> LevelNode {
        self.nodes[level.index()]
    }

    pub fn add_list(&mut self, levels: Vec<Level>) -> Levels {
        Levels(self.lists.insert_full(levels).0 as u32)
    }

    pub fn list(&self, levels: Levels) -> &[Level] {
        &self.lists[levels.0 as usize]
    }

    pub fn parameters(&mut self, names: &[Name]) -> Levels {
        let levels = names.iter().map(|&name| self.add(LevelNode::Parameter(name))).collect();
        self.add_list(levels)
    }

    /// Replaces each parameter and unknown for which `value` has one.
    pub fn substitute(
        &mut self,
        level: Level,
        value: &mut impl FnMut(&mut Self, LevelNode) -> Option<Level>,
    ) -> Level {
        let node = match self.node(level) {
            LevelNode::Succ(a) => LevelNode::Succ(self.substitute(a, value)),
            LevelNode::Max(a, b) => LevelNode::Max(self.substitute(a, value), self.substitute(b, value)),
            LevelNode::IMax(a, b) => LevelNode::IMax(self.substitute(a, value), self.substitute(b, value)),
            leaf => return value(self, leaf).unwrap_or(level),
        };
        self.add(node)
    }

    pub fn any_leaf(&self, level: Level, test: &impl Fn(LevelNode) -> bool) -> bool {
        match self.node(level) {
            LevelNode::Succ(a) => self.any_leaf(a, test),
            LevelNode::Max(a, b) | LevelNode::IMax(a, b) => self.any_leaf(a, test) || self.any_leaf(b, test),
            leaf => test(leaf),
        }
    }

    pub fn has_unknown(&self, level: Level) -> bool {
        self.any_leaf(level, &|leaf| matches!(leaf, LevelNode::Unknown(_)))
    }
}
