//! HOL4's articles leave the logic and the data types external, under names of their own. This module reads
//! them as the standard ones. Any reading of an external symbol is sound, since the kernel checks each step
//! again and what the article assumes stays assumed.

mod adoption;

use std::sync::LazyLock;

pub(crate) use adoption::{Adopted, Outgrown, adopt};

use crate::kernel::Kernel;

pub(crate) const NAMESPACE: &str = "HOL4.";

/// The tag that HOL4's logger puts around each numeral. It is the identity.
pub(crate) const TAG: &str = "Unwanted.id";

/// A line of `symbols.txt`.
struct Standard {
    name: &'static str,
    aliases: Vec<&'static str>,
    shape: Shape,
}

#[derive(Clone, Copy)]
enum Shape {
    TypeOp { arity: usize },
    Constant { ty: &'static str },
}

static STANDARD: LazyLock<Vec<Standard>> = LazyLock::new(|| {
    let read = |line: &'static str| {
        let [name, aliases, shape] = Vec::from_iter(line.split(" | ").map(str::trim))[..] else {
            unreachable!("{line} has three columns")
        };
        let shape = shape.parse().map_or(Shape::Constant { ty: shape }, |arity| Shape::TypeOp { arity });
        Standard { name, aliases: aliases.split_whitespace().collect(), shape }
    };
    include_str!("symbols.txt").lines().filter(|line| !line.starts_with('#')).map(read).collect()
});

fn standard(name: &str, is_type: bool) -> Option<&'static Standard> {
    let of_kind = STANDARD.iter().filter(|it| matches!(it.shape, Shape::TypeOp { .. }) == is_type);
    of_kind.into_iter().find(|it| it.name == name || it.aliases.contains(&name))
}

/// The name under which an adopted theory has this symbol of HOL4's, if it has another.
pub(crate) fn standard_name(name: &str, is_type: bool) -> Option<&'static str> {
    standard(name, is_type).map(|it| it.name).filter(|&standard| standard != name)
}

/// Whether an input came from HOL4. A name that an interpretation has replaced counts too.
pub(crate) fn is_source_of(kernel: &Kernel) -> bool {
    kernel.texts().any(|text| text.starts_with(NAMESPACE) || text == TAG)
}
