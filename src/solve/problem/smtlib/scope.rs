//! Names that go out of scope in the reverse of the order in which they came.

use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(super) struct Scope<T> {
    meanings: FxHashMap<Rc<str>, Vec<T>>,
    order: Vec<Rc<str>>,
}

/// A moment to go back to. The default is the start.
#[derive(Clone, Copy, Default)]
pub(super) struct Mark(usize);

impl<T> Default for Scope<T> {
    fn default() -> Self {
        Scope { meanings: FxHashMap::default(), order: Vec::new() }
    }
}

impl<T> Scope<T> {
    pub fn bind(&mut self, name: &str, meaning: T) {
        let name = Rc::<str>::from(name);
        self.meanings.entry(name.clone()).or_default().push(meaning);
        self.order.push(name);
    }

    /// All that the name means, the latest last.
    pub fn meanings(&self, name: &str) -> &[T] {
        self.meanings.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn mark(&self) -> Mark {
        Mark(self.order.len())
    }

    /// Forgets what was bound since then.
    pub fn leave(&mut self, mark: Mark) {
        for name in self.order.drain(mark.0..) {
            self.meanings.get_mut(&name).and_then(Vec::pop);
        }
    }
}
