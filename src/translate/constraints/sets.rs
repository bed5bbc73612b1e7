//! Sets of constraints, each kept once.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::kernel::Type;

/// Some open constraints, with all that it takes to write them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Open(pub(super) u32);

impl Open {
    pub const NONE: Open = Open(0);
}

pub(super) struct Sets {
    sets: IndexSet<Box<[Type]>, FxBuildHasher>,
    unions: FxHashMap<(Open, Open), Open>,
}

impl Default for Sets {
    fn default() -> Self {
        Sets { sets: IndexSet::from_iter([Box::default()]), unions: FxHashMap::default() }
    }
}

impl Sets {
    pub fn members(&self, open: Open) -> &[Type] {
        &self.sets[open.0 as usize]
    }

    pub fn of(&mut self, mut members: Vec<Type>) -> Open {
        members.sort_unstable();
        members.dedup();
        Open(self.sets.insert_full(members.into()).0 as u32)
    }

    pub fn union(&mut self, left: Open, right: Open) -> Open {
        if left == right || left.0 == 0 || right.0 == 0 {
            return Open(left.0.max(right.0));
        }
        if let Some(&known) = self.unions.get(&(left, right)) {
            return known;
        }
        let both = self.of([self.members(left), self.members(right)].concat());
        self.unions.insert((left, right), both);
        both
    }
}
