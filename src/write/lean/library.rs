//! The Lean files that are embedded in the binary, and those that a project copies in.

use super::subset::{Reader, print};
use crate::Result;
use crate::translate::mapping;
use crate::translate::mapping::SourceFile;

/// What stands in for Lean's core library in an export.
const CORE: [(&str, &str); 3] = [
    ("<core>/Logic.lean", include_str!("../../../theories/lean/core/Logic.lean")),
    ("<core>/Nat.lean", include_str!("../../../theories/lean/core/Nat.lean")),
    ("<core>/List.lean", include_str!("../../../theories/lean/core/List.lean")),
];

/// The module that every project has, and its text.
pub(super) const LOGIC: (&str, &str) = ("HolLogic", include_str!("../../../theories/lean/HolLogic.lean"));

pub(super) fn core() -> Result<Reader> {
    Reader::with_core(&CORE)
}

pub(super) fn is_built_in(file: &SourceFile) -> bool {
    mapping::is_built_in_source(&file.text)
}

/// Reads a built-in file, and gives its text for a project: with every argument written out.
pub(super) fn expand(reader: &mut Reader, module: &str, text: &str) -> Result<String> {
    let values = reader.read_file(&format!("<std>/{module}.lean"), text)?;
    Ok(print::written_out(reader, text, &values))
}

/// A built-in file that says `Type`, for a project whose types are in any universe. Its proofs hold in all.
pub(super) fn in_any_universe(text: &str) -> String {
    [")", "}", " :="]
        .into_iter()
        .fold(text.to_owned(), |text, end| text.replace(&format!(": Type{end}"), &format!(": Type _{end}")))
}

/// A mapping's files call the project `HOL` in their `import` and `open` lines, whatever its name. `opened` has
/// the names of its bases and its own, and `home` gives the one that has a module.
pub(super) fn for_roots<'r>(text: &str, opened: &str, home: impl Fn(&str) -> &'r str) -> String {
    let renamed =
        |line: &str| match line.split_once("import HOL.").or_else(|| line.split_once("import all HOL.")) {
            Some((modifiers, module))
                if modifiers.split_whitespace().all(|word| ["module", "public", "meta"].contains(&word)) =>
            {
                line.replacen("HOL.", &format!("{}.", home(module.trim())), 1)
            }
            _ if line.trim_end() == "open HOL" => line.replace("HOL", opened),
            _ => line.to_owned(),
        };
    text.split_inclusive('\n').map(renamed).collect()
}
