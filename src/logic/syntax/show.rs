//! OpenTheory's `show` lines, which shorten the namespaces of names.

use std::borrow::Cow;
use std::sync::LazyLock;

/// Pairs of a namespace and what to write for it. The longest namespace that fits a name counts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Show(Vec<(String, String)>);

impl Show {
    /// Hides the namespaces of OpenTheory's standard library, and of HOL4's logic.
    pub fn standard() -> &'static Show {
        static STANDARD: LazyLock<Show> = LazyLock::new(|| {
            let data = ["Data.Bool", "Data.List", "Data.Option", "Data.Pair", "Data.Sum", "Data.Unit"];
            let others =
                ["Function", "Number.Natural", "Number.Real", "Relation", "Set", "HOL4.bool", "HOL4.min"];
            Show::hiding(data.into_iter().chain(others))
        });
        &STANDARD
    }

    pub fn hiding<'a>(namespaces: impl IntoIterator<Item = &'a str>) -> Show {
        Show(namespaces.into_iter().map(|namespace| (namespace.to_owned(), String::new())).collect())
    }

    pub fn add(&mut self, namespace: String, replacement: String) {
        self.0.push((namespace, replacement));
    }

    pub fn apply<'a>(&self, name: &'a str) -> Cow<'a, str> {
        let fitting = self.0.iter().filter_map(|(namespace, replacement)| {
            let rest = name.strip_prefix(namespace.as_str())?.strip_prefix('.')?;
            (!rest.is_empty()).then_some((rest, replacement))
        });
        match fitting.rev().min_by_key(|(rest, _)| rest.len()) {
            None => name.into(),
            Some((rest, replacement)) if replacement.is_empty() => rest.into(),
            Some((rest, replacement)) => format!("{replacement}.{rest}").into(),
        }
    }

    /// The full names that `written` may be short for, in the order of the `show` lines.
    pub fn expansions<'a>(&'a self, written: &'a str) -> impl Iterator<Item = String> + 'a {
        self.0.iter().filter_map(move |(namespace, replacement)| {
            let rest = match replacement.as_str() {
                "" => written,
                prefix => written.strip_prefix(prefix)?.strip_prefix('.')?,
            };
            Some(format!("{namespace}.{rest}"))
        })
    }
}
