//! Interned names of variables and symbols.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Kernel, id};

id!(Name);

pub(super) type Names = IndexSet<Box<str>, FxBuildHasher>;

impl Kernel {
    pub fn name(&mut self, text: &str) -> Name {
        let known = self.names.get_index_of(text);
        Name::at(known.unwrap_or_else(|| self.names.insert_full(text.into()).0))
    }

    /// The texts of all names, in the order of their creation.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.names.iter().map(|text| &**text)
    }

    pub fn name_count(&self) -> usize {
        self.names.len()
    }

    pub fn text(&self, name: Name) -> &str {
        &self.names[name.index()]
    }
}
