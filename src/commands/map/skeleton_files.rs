//! The text of the files that `map todo` writes.

use std::fmt::Write;

use super::skeleton::{Declaration, Lemma, Subject};
use crate::kernel::Term;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::translate::language::Language;
use crate::translate::mapping::{self, Mapping};
use crate::write::lean;

pub(super) struct Writer<'a> {
    pub language: Language,
    pub module: String,
    pub subjects: &'a [Subject],
}

impl Writer<'_> {
    fn lemmas(&self) -> impl Iterator<Item = &Lemma> {
        self.subjects.iter().flat_map(|subject| &subject.lemmas)
    }

    /// The mapping file comes first. Lemmas about unmapped symbols need the project's definitions, which
    /// in turn need the new terms, so they get a file of their own.
    pub fn files(
        &self,
        theory: &Theory,
        mapping: &Mapping,
        (version, entries): (u32, &str),
    ) -> Vec<(String, String)> {
        let declared =
            self.subjects.iter().filter_map(|subject| Some((subject, subject.declaration.as_ref()?)));
        let declarations: String = declared.map(|(subject, it)| self.declaration(subject, it)).collect();
        let lemmas: String = self.lemmas().map(|lemma| self.lemma(lemma)).collect();
        let needs_definitions = self.lemmas().any(|lemma| lemma.mentions_unmapped);
        let terms: Vec<Term> = self.lemmas().map(|lemma| lemma.hol.0).collect();
        let mut symbols = Symbol::all_in(&theory.kernel, &terms);
        symbols.extend(self.subjects.iter().flat_map(|subject| subject.symbol.types_in_type(&theory.kernel)));
        let header = |modules: &[&str]| self.header(mapping, &symbols, modules);
        let extension = self.language.profile().extension;
        let (main, apart) =
            (format!("{}.{extension}", self.module), format!("{}Proofs.{extension}", self.module));
        let sources = match (declarations.is_empty(), needs_definitions) {
            (true, false) => vec![("proof-files", main, header(&[]) + &lemmas)],
            (true, true) => vec![("proof-files", main, header(&["Definitions"]) + &lemmas)],
            (false, false) => vec![("files", main, header(&[]) + &declarations + &lemmas)],
            (false, true) => vec![
                ("files", main, header(&[]) + &declarations),
                ("proof-files", apart, header(&[&self.module, "Definitions"]) + &lemmas),
            ],
        };
        let keys: String =
            sources.iter().map(|(key, name, _)| format!("{key} = [{}]\n", quoted(name))).collect();
        let toml = format!("version = {version}\n\n[{}]\n{keys}{entries}", key(self.language));
        let sources = sources.into_iter().map(|(_, name, text)| (name, text));
        [(format!("{}.toml", self.module), toml)].into_iter().chain(sources).collect()
    }

    pub fn entries(&self, theory: &mut Theory) -> String {
        let (mut text, target) = (String::new(), key(self.language));
        for subject in self.subjects {
            let name = subject.symbol.name(&theory.kernel).to_owned();
            let is_bare = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') && !name.is_empty();
            let table = if matches!(subject.symbol, Symbol::Type(_)) { "types" } else { "constants" };
            let _ = writeln!(text, "\n[{table}.{}]", if is_bare { name.clone() } else { quoted(&name) });
            if subject.declaration.is_some() {
                let _ = writeln!(text, "{target} = {}", quoted(&subject.term));
            }
            text.push_str("facts = [\n");
            for lemma in &subject.lemmas {
                let (statement, is_exact) = mapping::restate(theory, &name, lemma.hol.0, lemma.hol.1);
                let claim = match &lemma.theorem {
                    Some(theorem) if !is_exact => format!("theorem = {}", quoted(theorem)),
                    _ => format!("statement = {}", quoted(&statement)),
                };
                let _ = writeln!(text, "  {{ {claim}, {target} = {} }},", quoted(&lemma.name));
            }
            text = text.strip_suffix("facts = [\n").map_or_else(|| format!("{text}]\n"), str::to_owned);
        }
        text
    }

    /// Loads what the symbols are written with, and opens the scope in which statements are printed.
    fn header(&self, mapping: &Mapping, symbols: &[Symbol], modules: &[&str]) -> String {
        let naturals =
            mapping.types.iter().filter(|(_, it)| it.literals).min_by_key(|(op, _)| **op).map(|(_, it)| it);
        let renderings = symbols.iter().filter_map(|&symbol| mapping.wording(symbol)).chain(naturals);
        let mut libraries: Vec<usize> = renderings.map(|rendering| rendering.library).collect();
        libraries.sort_unstable();
        libraries.dedup();
        let libraries = || libraries.iter().map(|&index| &mapping.libraries[index]);
        let files = libraries().flat_map(|library| &library.files).map(|file| &*file.module);
        let imports: Vec<&str> =
            ["HolLogic"].into_iter().chain(files).chain(modules.iter().copied()).collect();
        let mut prelude =
            indexmap::IndexSet::<_>::from_iter(libraries().flat_map(|library| &library.prelude));
        prelude.sort_by_cached_key(|line| !line.starts_with("import "));
        let prelude: String = prelude.into_iter().map(|line| format!("{line}\n")).collect();
        match (self.language, naturals.and_then(|it| it.scope.as_ref())) {
            (Language::Lean, _) => {
                let opening = if modules.contains(&"Definitions") { "open HOL\n" } else { "" };
                let imports: String = imports.iter().map(|module| format!("import HOL.{module}\n")).collect();
                lean::as_module(&format!("{imports}{prelude}\n{}{opening}", lean::CLASSICAL))
            }
            (_, None) => format!("{prelude}Require Import {}.\n", imports.join(" ")),
            (_, Some(key)) => {
                format!(
                    "{prelude}Require Import {}.\nLocal Open Scope {}.\n",
                    imports.join(" "),
                    mapping.scope(key)
                )
            }
        }
    }

    fn declaration(
        &self,
        subject: &Subject,
        Declaration { binders, ty, mentions_unmapped }: &Declaration,
    ) -> String {
        let name = &subject.term;
        let head = if binders.is_empty() { name.clone() } else { format!("{name} {binders}") };
        let mut text = match self.language {
            Language::Coq => format!("\nDefinition {head} : {ty} := _.\n"),
            Language::Lean => format!("\ndef {head} : {ty} := _\n"),
        };
        if *mentions_unmapped {
            output::warning(format!(
                "the type of `{name}` has an unmapped type in it: add that with `--symbol`"
            ));
        }
        if matches!(subject.symbol, Symbol::Type(_)) {
            let variables: Vec<&str> = mapping::identifiers(binders).filter(|&word| word != "Type").collect();
            let applied =
                if variables.is_empty() { name.clone() } else { format!("({name} {})", variables.join(" ")) };
            let binders = |form: &str| variables.iter().map(|ty| form.replace('#', ty)).collect::<String>();
            let _ = match self.language {
                Language::Coq => {
                    let binders = binders(" (# : Type) {_ : Inhabited #}");
                    writeln!(
                        text,
                        "#[global] Instance {name}_inhabited{binders} : Inhabited {applied} := inhabit _."
                    )
                }
                Language::Lean => writeln!(
                    text,
                    "instance{} : Nonempty {applied} := ⟨_⟩",
                    binders(" (# : Type) [Nonempty #]")
                ),
            };
        }
        text
    }

    fn lemma(&self, Lemma { name, statement, .. }: &Lemma) -> String {
        let statement = statement.replace('\n', "\n  ");
        match self.language {
            Language::Coq => format!("\nLemma {name} :\n  {statement}.\nProof.\nQed.\n"),
            Language::Lean => format!("\ntheorem {name} :\n  {statement} :=\n  _\n"),
        }
    }
}

/// The target's key in a mapping file.
pub(super) fn key(language: Language) -> &'static str {
    if language == Language::Coq { "coq" } else { "lean" }
}

/// A TOML string, in single quotes where that spares the backslashes of `/\`.
pub(super) fn quoted(text: &str) -> String {
    if text.contains('\\') && !text.contains(|c: char| c == '\'' || c.is_control()) {
        return format!("'{text}'");
    }
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
