//! The files of a Lake project. Internal ones are in the folder `Proofs`.

use std::path::Path;

use indexmap::IndexSet;

use super::audit::{self, AUDITOR};
use super::direct_proofs::LOADER;
use super::spelling::PRIVATE;
use super::spelling::borrowed;
use super::{Lean, library, modules};
use crate::translate::base::Base;
use crate::translate::mapping::Style;
use crate::translate::planning::Extent;
use crate::translate::terms::{Global, LemmaId};
use crate::write::backend::audit::Subject;
use crate::write::backend::{Assembly, Backend, Content, EVERYTHING, File, FileId, Files, Outline, Tree};
use crate::{Error, Result};

/// What `lean-toolchain` pins.
pub(crate) const LEAN_VERSION: &str = "4.33.0";

pub(crate) fn toolchain(version: &str) -> String {
    format!("leanprover/lean4:v{version}\n")
}

/// The stack of each of Lean's threads, in kilobytes. It recurses on the depth of a term.
const STACK: usize = 512 << 10;

/// The commit of Mathlib that the map `mathlib` is for, and the version of Lean that it pins.
const MATHLIB: (&str, &str) = ("79d0395a1825a6264ad5d269e35e60537518955e", "4.33.0-rc1");

/// Names a checkout of Mathlib for projects to use, which Lake then need not fetch.
const MATHLIB_VARIABLE: &str = "HOLPORT_MATHLIB";

/// The lakefile's entry for Mathlib, and the toolchain. Lake builds nothing until that is the one of a checkout.
fn mathlib_requirement() -> Result<(String, String)> {
    let mut pinned = toolchain(MATHLIB.1);
    let source = match std::env::var_os(MATHLIB_VARIABLE).filter(|folder| !folder.is_empty()) {
        None => {
            format!("git = \"https://github.com/leanprover-community/mathlib4\"\nrev = \"{}\"", MATHLIB.0)
        }
        Some(folder) => {
            let found = std::fs::canonicalize(&folder).ok().filter(|it| it.join("Mathlib").is_dir());
            let path = found.as_ref().and_then(|it| it.to_str()).ok_or_else(|| {
                Error::environment(format!(
                    "{MATHLIB_VARIABLE} is {folder:?}, which is no checkout of Mathlib"
                ))
            })?;
            pinned = std::fs::read_to_string(Path::new(path).join("lean-toolchain")).unwrap_or(pinned);
            format!("path = {}", serde_json::Value::from(path))
        }
    };
    Ok((format!("\n[[require]]\nname = \"mathlib\"\n{source}\n"), pinned))
}

/// Lean then compiles what it can. It also leaves the arguments of a predicate as they are written.
const COMPUTING: &str = "noncomputable section\nset_option inductive.autoPromoteIndices false\n";

fn lakefile(files: &Files, base: Option<&Base>) -> String {
    let (root, loader) = (files.root, LOADER.0);
    let mut text = format!(
        "# Written by holport. `lake build` has Lean check every proof.\n\
         name = \"{root}\"\ndefaultTargets = [\"{root}\"]\n\n\
         [[lean_lib]]\nname = \"{root}\"\nweakLeanArgs = [\"--tstack={STACK}\"]\n"
    );
    if files.own().any(|file| file.path == loader) {
        text += &format!(
            "\n# Interpreted, the reader of the lemmas would take longer than the kernel.\n\
             [[lean_lib]]\nname = \"{root}_{loader}\"\nroots = [\"{root}.{loader}\"]\nprecompileModules = true\n"
        );
    }
    if let Some(Base { interface, path, .. }) = base {
        text += &format!("\n[[require]]\nname = \"{}\"\npath = \"{path}\"\n", interface.root);
    }
    text
}

/// The start of a file, which is all of one that only gathers others.
pub(super) fn summary(imports: &[String], comment: &str) -> String {
    let imports: IndexSet<&String> = imports.iter().collect();
    let imports: String = imports.into_iter().map(|module| format!("import {module}\n")).collect();
    format!("{imports}\n/-! {comment} Written by holport. -/\n")
}

/// The names under which the files are imported.
pub(super) fn imports(files: &Files, ids: impl IntoIterator<Item = FileId>) -> Vec<String> {
    let name = |id: FileId| match &*files[id].path {
        EVERYTHING => files.root_of(id).to_owned(),
        path => format!("{}.{}", files.root_of(id), path.replace('/', ".")),
    };
    ids.into_iter().map(name).collect()
}

impl Lean<'_> {
    /// What a file needs in order to name the mapping's terms and the definitions so far.
    fn vocabulary(&self, Assembly { files, definitions, .. }: &Assembly, module: usize) -> Vec<String> {
        let mut names = Vec::new();
        for library in self.project.libraries(module) {
            let external = library.prelude.iter().filter_map(|command| command.strip_prefix("import "));
            names.extend(external.map(str::to_owned).chain(imports(files, files.sources(&library.files))));
        }
        [names, imports(files, [*definitions])].concat()
    }
}

impl Backend for Lean<'_> {
    fn add_support(&self, files: &mut Files) -> Result<FileId> {
        let (mut reader, (logic, text)) = (library::core()?, library::LOGIC);
        let has_universes = self.project.universe().is_some();
        let text = if has_universes {
            library::in_any_universe(text)
        } else {
            library::expand(&mut reader, logic, text)?
        };
        let logic = files.add_source(logic, &modules::as_module(&text));
        let roots = Vec::from_iter(self.project.mapping.inherited.roots().chain([files.root])).join(" ");
        for library in self.project.libraries(usize::MAX) {
            for file in library.files.iter().chain(&library.proof_files) {
                let text = match library::is_built_in(file) {
                    _ if has_universes && library.is_built_in && library.universe.is_none() => {
                        library::in_any_universe(&file.text)
                    }
                    true => library::expand(&mut reader, &file.module, &file.text)?,
                    false => file.text.clone(),
                };
                let text = if library.is_built_in { modules::as_module(&text) } else { text };
                files.add_adapted(&file.module, &text, |files| {
                    let home = |module: &str| files.find(module).map_or(files.root, |it| files.root_of(it));
                    library::for_roots(&text, &roots, home)
                });
            }
        }
        Ok(logic)
    }

    fn definitions(&self, module: usize) -> Vec<String> {
        self.readable
            .with_declarations(module, |symbol| Some(self.definition(module, symbol, self.wording)?.text))
    }

    fn alias(&self, assembly: &Assembly, module: usize, global: Global) -> String {
        self.alias_command(
            module,
            global,
            borrowed(assembly, global).map(|(stem, number)| format!("@{stem}{number}")),
        )
        .text
    }

    fn fact(&self, module: usize, fact: (u32, LemmaId)) -> String {
        self.fact_command(module, fact, self.wording).text
    }

    fn theorem(&self, _: &Assembly, position: usize) -> String {
        self.theorem_command(position, self.wording).text
    }

    fn add_file(&self, assembly: &mut Assembly, outline: Outline) -> FileId {
        let Outline { content, modules, name, comment, requires, entries } = outline;
        let module = modules.last;
        let (root, required) = (assembly.files.root, imports(&assembly.files, requires));
        let text = if content == Content::Gathering {
            summary(&required, comment)
        } else {
            let is_private = matches!(content, Content::Aliases | Content::Facts);
            let namespace = if is_private { format!("{root}.{PRIVATE}") } else { root.to_owned() };
            let start = summary(&[self.vocabulary(assembly, module), required].concat(), comment);
            let (preamble, body) = (self.preamble(module, &namespace), entries.join("\n\n"));
            let body = match content {
                Content::Definitions if self.project.mapping.blocks.is_on() => {
                    format!("{COMPUTING}\n{body}\n\nend")
                }
                _ => body,
            };
            format!("{start}\n{preamble}\n{body}\n\nend {namespace}\n")
        };
        let path = if content == Content::Aliases { format!("Proofs/{name}") } else { name };
        assembly.files.add(path, File { text, ..File::default() })
    }

    fn finish(&self, mut assembly: Assembly, modules: &[FileId]) -> Result<Tree> {
        let text = summary(&self.vocabulary(&assembly, usize::MAX), "Every type and constant.");
        let definitions = assembly.files.add("Definitions".to_owned(), File { text, ..File::default() });
        let auditor = assembly.files.add_source(AUDITOR.0, AUDITOR.1);
        let inherited = Vec::from_iter(assembly.files.inherited(EVERYTHING));
        let (root, mut public) = (assembly.files.root, [&inherited, &[definitions][..], modules].concat());
        let (is_modular, mut examined, mut audit) =
            (modules::is_modular(self.project), Vec::new(), String::new());
        if self.project.extent != Extent::Statements {
            let private =
                assembly.audited.iter().filter(|(subject, _)| !matches!(subject, Subject::Theorem(_)));
            public.extend(private.map(|(_, file)| *file).chain([auditor]));
            // The audit checks the proofs behind the mapping again, and a module shows those only on request.
            let is_behind = |id: &FileId| {
                assembly.files[*id].is_copied() && *id != auditor
                    || public.contains(id) && assembly.files[*id].base.is_none()
            };
            let behind =
                (0..assembly.files.all.len()).map(FileId).filter(|id| is_behind(id) && !modules.contains(id));
            examined.extend(
                imports(&assembly.files, behind).iter().filter(|_| is_modular).map(|it| format!("all {it}")),
            );
            audit = format!("\n{}", audit::of(&assembly));
        }
        let (requirement, pinned) = match self.project.mapping.style {
            Style::Mathlib => mathlib_requirement()?,
            Style::Hol | Style::Native => (String::new(), toolchain(LEAN_VERSION)),
        };
        let finished = |text: &str| if is_modular { modules::as_module(text) } else { text.to_owned() };
        let all = summary(&[imports(&assembly.files, public), examined].concat(), "Every imported theorem.")
            + &audit;
        assembly
            .files
            .all
            .iter_mut()
            .filter(|file| !file.is_copied())
            .for_each(|file| file.text = finished(&file.text));
        let build = [
            (format!("{root}.lean"), finished(&all)),
            (
                "lakefile.toml".to_owned(),
                lakefile(&assembly.files, self.project.mapping.inherited.bases.last()) + &requirement,
            ),
            ("lean-toolchain".to_owned(), pinned),
        ];
        // The interface lists the root, which is written in another place.
        assembly.files.add(EVERYTHING.to_owned(), File::default());
        let interface = assembly.interface(&self.readable)?;
        assembly.files.all.pop();
        let modules = assembly.files.into_tree(&format!("{root}/"), "lean").into_iter();
        Ok(modules.chain(build.map(|(path, text)| (path, text.into_bytes()))).chain([interface]).collect())
    }
}
