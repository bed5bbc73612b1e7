//! The shape of the source, as `docs/architecture.md` describes it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::support::repo;

/// Each uses only those before it.
const LAYERS: [&str; 12] = [
    "kernel",
    "system",
    "logic",
    "read",
    "record",
    "solve",
    "translate",
    "write",
    "commands",
    "api",
    "cli",
    "fuzzing",
];

/// A file of `src/`: the path of its module, and its code without comments and tests.
fn sources() -> Vec<(Vec<String>, String)> {
    let source = |path: &Path| {
        let name = path.strip_prefix(repo("src")).ok()?.to_str()?.strip_suffix(".rs")?;
        let module = name.split('/').filter(|&part| part != "mod").map(str::to_owned).collect();
        let text = std::fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next()?.lines();
        let code: Vec<&str> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
        (!name.contains("tests") && !["lib", "main"].contains(&name)).then(|| (module, code.join("\n")))
    };
    walkdir::WalkDir::new(repo("src")).into_iter().filter_map(|entry| source(entry.unwrap().path())).collect()
}

/// The paths that a `use` tree at the start of `text` names.
fn expand(text: &mut &str, mut path: Vec<String>, found: &mut Vec<Vec<String>>) {
    loop {
        *text = text.trim_start();
        if let Some(rest) = text.strip_prefix('{') {
            *text = rest;
            while !text.trim_start().starts_with('}') {
                expand(text, path.clone(), found);
                *text = text[text.find([',', '}']).unwrap()..].trim_start_matches(',');
            }
            *text = &text.trim_start()[1..];
            return;
        }
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        match word {
            "crate" => path.clear(),
            "super" => drop(path.pop()),
            _ => path.push(word.to_owned()),
        }
        *text = rest;
        match rest.strip_prefix("::") {
            Some(rest) => *text = rest,
            None => return found.push(path),
        }
    }
}

/// Every path from the crate's root that the code names.
fn imports(module: &[String], code: &str) -> Vec<Vec<String>> {
    let mut found = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..at].ends_with("::") {
            expand(&mut &code[at..], module.to_vec(), &mut found);
        }
    }
    found
}

fn layer(path: &[String]) -> usize {
    let name = match &*path[0] {
        "Error" | "ErrorKind" | "Result" => "system",
        // It has the kernel's ids, and the kernel writes to it.
        "notes" => "kernel",
        name => name,
    };
    LAYERS.iter().position(|&layer| layer == name).unwrap_or_else(|| panic!("`{name}` is no layer"))
}

#[test]
fn imports_are_read_in_all_their_forms() {
    let module = ["read", "xml"].map(str::to_owned);
    let found = imports(&module, "use crate::{a, b::{c, d as e},};\nuse super::super::f; super::g::h(1)");
    assert_eq!(Vec::from_iter(found.iter().map(|path| path.join("/"))), ["a", "b/c", "b/d", "f", "read/g/h"]);
}

#[test]
fn each_folder_uses_only_those_before_it() {
    assert!(std::fs::read_dir(repo("src")).unwrap().count() <= LAYERS.len() + 3);
    for (module, code) in sources() {
        assert!(!module.contains(&"target".to_owned()), "tools hide a folder called `target`");
        for path in imports(&module, &code) {
            assert!(layer(&path) <= layer(&module), "{} uses {}", module.join("::"), path.join("::"));
        }
    }
}

#[test]
fn the_entries_of_a_folder_form_no_circle() {
    let mut uses: BTreeMap<Vec<String>, BTreeSet<Vec<String>>> = BTreeMap::new();
    // The kernel and the command line are one module each, in several files.
    for (module, code) in sources()
        .iter()
        .filter(|it| it.0.len() > 1 && !["kernel", "notes", "cli", "record"].contains(&&*it.0[0]))
    {
        let paths =
            imports(module, code).into_iter().filter(|path| path.len() > 1 && path[..2] != module[..2]);
        uses.entry(module[..2].to_vec()).or_default().extend(paths.map(|path| path[..2].to_vec()));
    }
    assert_no_circle(uses);
}

fn assert_no_circle(mut uses: BTreeMap<Vec<String>, BTreeSet<Vec<String>>>) {
    while let Some(leaf) = uses.iter().find(|(_, used)| used.iter().all(|it| !uses.contains_key(it))) {
        uses.remove(&leaf.0.clone());
    }
    assert_eq!(Vec::from_iter(uses.keys().map(|module| module.join("::"))), [""; 0]);
}

#[test]
fn the_files_that_make_a_project_form_no_circle() {
    let folders = ["terms", "signature", "inhabitation", "planning", "project", "lowering"];
    let mut files = sources();
    files
        .retain(|(module, _)| module.len() > 1 && module[0] == "translate" && folders.contains(&&*module[1]));
    let file_of = |path: Vec<String>| {
        files.iter().map(|file| file.0.clone()).filter(|module| path.starts_with(module)).max_by_key(Vec::len)
    };
    let uses = files.iter().map(|(module, code)| {
        // A folder's own file hands on what its other files define.
        let handed_on =
            code.lines().filter_map(|line| line.strip_prefix("pub(crate) use ")?.split("::").next());
        let paths =
            handed_on.map(|file| [&module[..], &[file.to_owned()]].concat()).chain(imports(module, code));
        (module.clone(), paths.filter_map(file_of).filter(|file| file != module).collect())
    });
    assert_no_circle(uses.collect());
}

/// The modules under `folder` whose code has the text.
fn saying(text: &str, folder: &[&str]) -> Vec<String> {
    let is_found = |(module, code): &(Vec<String>, String)| {
        module.iter().take(folder.len()).eq(folder) && code.contains(text)
    };
    Vec::from_iter(BTreeSet::from_iter(sources().into_iter().filter(is_found).map(|file| file.0.join("::"))))
}

#[test]
fn the_translation_knows_a_target_only_by_its_profile_and_its_maps() {
    let expected = ["translate::language", "translate::mapping::builtin", "translate::mapping::document"];
    assert_eq!(["Language::Coq", "Language::Lean"].map(|name| saying(name, &["translate"])), [expected; 2]);
}

#[test]
fn inputs_are_loaded_in_one_place() {
    assert_eq!(["hol4::adopt(", "Survey::read("].map(|call| saying(call, &[])), [["commands::loading"]; 2]);
}

#[test]
fn the_kernel_forbids_unsafe_code() {
    assert!(
        sources()
            .iter()
            .any(|(module, code)| *module == ["kernel"] && code.contains("#![forbid(unsafe_code)]"))
    );
}

#[test]
fn the_second_elaborator_is_fenced_off_and_does_not_grow() {
    let is_inside = |path: &[String]| path.iter().take(3).eq(["write", "lean", "subset"]);
    let (inside, outside): (Vec<_>, Vec<_>) =
        sources().into_iter().partition(|(module, _)| is_inside(module));
    let users =
        outside.iter().filter(|(module, code)| imports(module, code).iter().any(|path| is_inside(path)));
    assert_eq!(BTreeSet::from_iter(users.map(|(module, _)| &*module[2])), ["export", "library"].into());
    let lines: usize = inside.iter().map(|(_, code)| code.lines().count()).sum();
    assert!(lines <= 2_600, "{lines} lines");
}
