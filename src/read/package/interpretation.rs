//! Interpretations: the renamings by which a parametric package is instantiated.

use std::collections::BTreeMap;

use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Kind {
    Type,
    Constant,
}

#[derive(Clone, Debug)]
pub(super) struct Rewrite {
    pub kind: Kind,
    pub from: String,
    pub to: String,
}

/// The new names of type operators and of constants.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Interpretation([BTreeMap<String, String>; 2]);

impl Interpretation {
    pub fn add(&mut self, Rewrite { kind, from, to }: Rewrite) -> Result<()> {
        let primitives: &[&str] = if kind == Kind::Type { &["bool", "->", "ind"] } else { &["=", "select"] };
        if primitives.contains(&from.as_str()) && from != to {
            return Err(Error::invalid(format!("the primitive {from:?} cannot be renamed")));
        }
        match self.0[kind as usize].insert(from.clone(), to.clone()) {
            Some(first) if first != to => {
                Err(Error::invalid(format!("{from:?} is interpreted twice, as {first:?} and as {to:?}")))
            }
            _ => Ok(()),
        }
    }

    pub fn get(&self, kind: Kind, name: &str) -> Option<&str> {
        self.0[kind as usize].get(name).map(String::as_str)
    }

    /// This one, and after it the `outer` one.
    pub fn then(&self, outer: &Interpretation) -> Interpretation {
        let mut both = outer.clone();
        for kind in [Kind::Type, Kind::Constant] {
            for (from, to) in &self.0[kind as usize] {
                both.0[kind as usize].insert(from.clone(), outer.get(kind, to).unwrap_or(to).to_owned());
            }
        }
        both
    }
}
