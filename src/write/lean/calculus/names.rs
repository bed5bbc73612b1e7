//! Hierarchical names.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(u32);

impl Name {
    /// The empty name, which every other extends.
    pub const ROOT: Name = Name(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(crate) struct Names(IndexSet<(Name, Box<str>), FxBuildHasher>);

impl Names {
    pub fn child(&mut self, parent: Name, part: &str) -> Name {
        Name(self.0.insert_full((parent, part.into())).0 as u32 + 1)
    }

    pub fn extend(&mut self, parent: Name, parts: &[impl AsRef<str>]) -> Name {
        parts.iter().fold(parent, |name, part| self.child(name, part.as_ref()))
    }

    /// The name whose parts `path` separates by dots.
    pub fn dotted(&mut self, path: &str) -> Name {
        path.split('.').fold(Name::ROOT, |name, part| self.child(name, part))
    }

    /// The parent and the last part.
    pub fn split(&self, name: Name) -> Option<(Name, &str)> {
        let (parent, part) = &self.0[name.index().checked_sub(1)?];
        Some((*parent, part))
    }

    pub fn text(&self, name: Name) -> String {
        let steps = std::iter::successors(self.split(name), |&(parent, _)| self.split(parent));
        let mut parts: Vec<&str> = steps.map(|(_, part)| part).collect();
        parts.reverse();
        parts.join(".")
    }
}
