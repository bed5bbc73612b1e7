//! The name that each λ was first given. It takes no part in equality.

use crate::kernel::{Name, Term};

/// Few terms are λs, so a bit says which have a name.
#[derive(Default)]
pub(crate) struct BinderNames {
    /// For each 64 terms, their bits and how many names come before theirs.
    blocks: Vec<(u64, usize)>,
    names: Vec<Name>,
}

impl BinderNames {
    /// `lambda` is the newest term.
    pub fn push(&mut self, lambda: Term, name: Name) {
        self.blocks.resize(lambda.index() / 64 + 1, (0, self.names.len()));
        self.blocks[lambda.index() / 64].0 |= 1 << (lambda.index() % 64);
        self.names.push(name);
    }

    pub fn get(&self, lambda: Term) -> Option<Name> {
        let (&(bits, before), bit) = (self.blocks.get(lambda.index() / 64)?, 1 << (lambda.index() % 64));
        (bits & bit != 0).then(|| self.names[before + (bits & (bit - 1)).count_ones() as usize])
    }
}
