//! What the names in a parsed text may mean.

use rustc_hash::FxHashMap;

use crate::kernel::{Const, Kernel, TypeOp};
use crate::logic::syntax::Show;

/// The parser itself knows the primitives, and asks by full name for the constants behind numerals,
/// lists and the like, and behind HOL Light's overloading.
pub(crate) trait Scope {
    /// The constants that a written name may mean, the likeliest first.
    fn constants(&self, written: &str) -> Vec<Const>;

    fn type_ops(&self, written: &str) -> Vec<TypeOp>;

    /// Whether a name that is neither bound nor a constant is a free variable, rather than an error.
    fn allows_free(&self, _written: &str) -> bool {
        false
    }
}

/// Symbols by their full names, and by the short names that a [`Show`] gives them.
#[derive(Clone, Default)]
pub(crate) struct Symbols {
    pub show: Show,
    pub allows_free: bool,
    constants: FxHashMap<String, Vec<Const>>,
    type_ops: FxHashMap<String, Vec<TypeOp>>,
}

impl Symbols {
    /// Every symbol of the kernel.
    pub fn all(kernel: &Kernel, show: Show) -> Self {
        Symbols::of(kernel, kernel.constants(), kernel.type_ops(), show)
    }

    /// Of two symbols with one name, the earlier is the likelier.
    pub fn of(
        kernel: &Kernel,
        constants: impl IntoIterator<Item = Const>,
        type_ops: impl IntoIterator<Item = TypeOp>,
        show: Show,
    ) -> Self {
        let mut symbols = Symbols { show, ..Symbols::default() };
        for constant in constants {
            let name = kernel.text(kernel.constant(constant).name);
            symbols.constants.entry(name.to_owned()).or_default().push(constant);
        }
        for op in type_ops {
            symbols.type_ops.entry(kernel.text(kernel.type_op(op).name).to_owned()).or_default().push(op);
        }
        symbols
    }

    fn find<T: Copy>(&self, table: &FxHashMap<String, Vec<T>>, written: &str) -> Vec<T> {
        let names = std::iter::once(written.to_owned()).chain(self.show.expansions(written));
        names.filter_map(|name| table.get(&name)).flatten().copied().collect()
    }
}

impl Scope for Symbols {
    fn constants(&self, written: &str) -> Vec<Const> {
        self.find(&self.constants, written)
    }

    fn type_ops(&self, written: &str) -> Vec<TypeOp> {
        self.find(&self.type_ops, written)
    }

    fn allows_free(&self, _: &str) -> bool {
        self.allows_free
    }
}
