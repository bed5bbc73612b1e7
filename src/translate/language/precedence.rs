//! One scale of precedence for both targets, and where each target's operators stand on it.

use super::Language;
use crate::logic::syntax::Associativity::{self, Left, Neither, Right};

/// How loosely a phrase binds: it needs brackets where less is allowed.
pub(crate) type Looseness = u32;

pub(crate) const ATOM: Looseness = 0;
pub(crate) const APPLICATION: Looseness = 10;
pub(crate) const BINDER: Looseness = 2_000;

/// Operators that bind alike, with their level as the target itself numbers it.
pub(crate) struct Level {
    pub symbols: &'static [&'static str],
    pub number: u32,
    pub associativity: Associativity,
}

const fn level(symbols: &'static [&'static str], number: u32, associativity: Associativity) -> Level {
    Level { symbols, number, associativity }
}

const RELATIONS: &[&str] = &["=", "<>", "≠", "<", "<=", "≤", ">", ">=", "≥", "∈", "⊆", "⊂", "∣"];

const COQ_INFIXES: &[Level] = &[
    level(&["->", "→"], 99, Right),
    level(&["<->", "↔"], 95, Neither),
    level(&["\\/", "∨"], 85, Right),
    level(&["/\\", "∧"], 80, Right),
    level(RELATIONS, 70, Neither),
    level(&["::", "++"], 60, Right),
    level(&["+", "-", "∪"], 50, Left),
    level(&["*", "/", "%", "∩", "∖"], 40, Left),
    level(&["mod"], 40, Neither),
    level(&["^"], 30, Right),
];

const LEAN_INFIXES: &[Level] = &[
    level(&["<->", "↔"], 20, Neither),
    level(&["->", "→"], 25, Right),
    level(&["\\/", "∨"], 30, Right),
    level(&["/\\", "∧"], 35, Right),
    level(RELATIONS, 50, Neither),
    level(&["+", "-", "∪", "++"], 65, Left),
    level(&["::"], 67, Right),
    level(&["*", "/", "mod", "%", "∩", "∖"], 70, Left),
    level(&["^"], 75, Right),
];

impl Language {
    /// From the loosest to the tightest.
    pub fn infixes(self) -> &'static [Level] {
        match self {
            Language::Coq => COQ_INFIXES,
            Language::Lean => LEAN_INFIXES,
        }
    }

    pub fn infix(self, symbol: &str) -> Option<&'static Level> {
        self.infixes().iter().find(|level| level.symbols.contains(&symbol))
    }

    pub fn negation(self) -> Level {
        match self {
            Language::Coq => level(&["~"], 75, Right),
            Language::Lean => level(&["¬"], 40, Right),
        }
    }

    /// The level of a phrase that reaches as far to the right as it can.
    pub fn binder_level(self) -> u32 {
        match self {
            Language::Coq => 200,
            Language::Lean => 0,
        }
    }

    /// The looseness of a level of Coq, or of a precedence of Lean.
    pub fn looseness(self, level: u32) -> Looseness {
        match self {
            Language::Coq if level >= 200 => BINDER,
            Language::Coq => level,
            Language::Lean if level == 0 => BINDER,
            Language::Lean if level > 1024 => ATOM,
            Language::Lean => APPLICATION + 1024_u32.saturating_sub(level),
        }
    }
}
