//! Lean's module system. A `module` can import only modules, and any file can import one.

use std::cmp::Ordering;

use crate::translate::language::Language;
use crate::translate::mapping::without_comments;
use crate::translate::project::Project;

/// After the imports of a module, this makes all that follows as visible as it is in any other file.
const ALL_PUBLIC: &str = "@[expose] public section\n";

/// The libraries that are known to be made of modules.
const MODULAR: [&str; 8] = ["Init", "Std", "Lean", "Mathlib", "Batteries", "Aesop", "Qq", "Plausible"];

pub(super) fn is_module(text: &str) -> bool {
    without_comments(text, Language::Lean).split_whitespace().next() == Some("module")
}

/// Whether the project's own files can be modules, which is so unless they import a user's file that is none.
pub(super) fn is_modular(project: &Project) -> bool {
    project.libraries(usize::MAX).filter(|library| !library.is_built_in).all(|library| {
        let mut imported = library.prelude.iter().filter_map(|command| command.strip_prefix("import "));
        library.files.iter().chain(&library.proof_files).all(|file| is_module(&file.text))
            && imported.all(|name| MODULAR.contains(&name.trim().split('.').next().unwrap_or_default()))
    })
}

/// A file of ours, which starts with its imports, as a module that hides nothing.
pub(crate) fn as_module(text: &str) -> String {
    if is_module(text) {
        return text.to_owned();
    }
    let (mut module, mut rest) = ("module\n\n".to_owned(), text);
    while let Some((line, after)) = rest.split_once('\n').filter(|parts| parts.0.starts_with("import ")) {
        // `import all` shows proofs to this file alone.
        module.extend([if line.starts_with("import all ") { "" } else { "public " }, line, "\n"]);
        rest = after;
    }
    let gap = if rest.len() < text.len() { "\n" } else { "" };
    [&module, gap, ALL_PUBLIC, "\n", rest.trim_start_matches('\n')].concat()
}

/// As [`as_module`], with each line where it was.
pub(super) fn as_module_in_place(text: &str) -> String {
    let count = text.lines().take_while(|line| line.starts_with("import ")).count();
    let line = |(place, line): (usize, &str)| match place.cmp(&count) {
        Ordering::Less => format!("public {line}\n"),
        Ordering::Equal => format!("{} {line}\n", ALL_PUBLIC.trim_end()),
        Ordering::Greater => format!("{line}\n"),
    };
    format!("module {}", String::from_iter(text.lines().enumerate().map(line)))
}
