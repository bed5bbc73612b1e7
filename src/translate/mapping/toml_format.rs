//! The TOML format of mapping files, which docs/mapping.md describes.

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::document::{Claim, Document, Entry, Kind, Rename, Subject, Target};
use super::{Notation, Pairs, Problem, Rendering, SourceFile, Traits, template, upgrade};
use crate::logic::syntax::Associativity;
use crate::logic::syntax::suggest;
use crate::translate::language;
use crate::{Error, Result};

const LATEST_VERSION: u32 = 4;
pub(super) const TARGETS: [&str; 7] =
    ["coq", "coq-nat", "lean", "coq-native", "lean-native", "mathlib", "mathcomp"];

/// The keys that version 1 does not have.
const SECOND_KEYS: [&str; 19] = [
    "mathcomp",
    "omits",
    "coq-native",
    "lean-native",
    "mathlib",
    "patterns",
    "type-patterns",
    "restatements",
    "transfers",
    "side-conditions",
    "using",
    "new",
    "dimensions",
    "inhabited",
    "shown",
    "declare",
    "overloaded",
    "set",
    "reserved",
];

const THIRD_KEYS: [&str; 4] = ["exponent", "collection", "cannot-nest", "pairs"];

const FOURTH_KEYS: [&str; 22] = [
    "packages",
    "boolean",
    "scopes",
    "declarations",
    "inductive",
    "reshapings",
    "literal",
    "extended-by",
    "decides",
    "classes",
    "instances",
    "specialisations",
    "definitions",
    "idioms",
    "empty-cases",
    "needs",
    "define",
    "doc",
    "own",
    "holes",
    "universes",
    "protected",
];

fn first_version_with(key: &str) -> u32 {
    let later: [(u32, &[&str]); 3] = [(2, &SECOND_KEYS), (3, &THIRD_KEYS), (4, &FOURTH_KEYS)];
    later.iter().find(|(_, keys)| keys.contains(&key)).map_or(1, |&(version, _)| version)
}

const RENDERING_KEYS: [&str; 15] = [
    "boolean",
    "literal",
    "extended-by",
    "decides",
    "own",
    "term",
    "notation",
    "level",
    "associativity",
    "scope",
    "literals",
    "shown",
    "declare",
    "overloaded",
    "set",
];

pub(super) type Value<'a> = Spanned<DeValue<'a>>;

/// Whether the first line that says anything is a table header or sets a key.
pub(super) fn recognises(text: &str) -> bool {
    let first = text.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
    first.is_some_and(|line| {
        let is_header = line.starts_with('[') && line.contains(char::is_alphabetic);
        let sets_key = line.split_once('=').is_some_and(|(_, value)| {
            value.trim_start().starts_with(|c: char| c.is_ascii_digit() || "\"'[{".contains(c))
        });
        is_header || sets_key
    })
}

/// `source` gives the text of a file that the map names. A faulty entry is left out and reported.
pub(super) fn read(
    name: &str,
    text: &str,
    target: Target,
    source: &dyn Fn(&str) -> Result<String>,
    problems: &mut Vec<Problem>,
) -> Result<Document> {
    let line_ends = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let mut reader = Reader {
        name,
        line_ends,
        target,
        version: 1,
        scope: None,
        default_proof: None,
        has_ssreflect: false,
        using: Vec::new(),
    };
    let root = DeTable::parse(text).map_err(|error| {
        let span = error.span().unwrap_or_default();
        let culprit = text.get(span.clone()).filter(|culprit| !culprit.is_empty() && culprit.len() < 80);
        let error = Error::invalid(format!("malformed mapping file: {}", error.message()));
        culprit
            .into_iter()
            .fold(error.at(reader.place(span.start)), |error, found| error.with("found", found))
    })?;
    let root = Spanned::new(root.span(), DeValue::Table(root.into_inner()));
    if let Some(version) = root.get_ref().get("version") {
        reader.version = reader.number(version)?;
        if !(1..=LATEST_VERSION).contains(&reader.version) {
            let message = format!(
                "this release reads versions 1 to {LATEST_VERSION} of the mapping format, and no other"
            );
            return Err(reader.fault(version, message));
        }
    }
    let keys = ["version", "show", "types", "constants", "facts", "theorems"];
    let since = &["since"][..usize::from(reader.version >= 4)];
    reader.expect_keys(
        &root,
        &[
            &keys[..],
            since,
            &super::toml_restating::TABLES,
            &super::toml_classes::TABLES,
            &super::toml_blocks::KEYS,
        ]
        .concat(),
        true,
    )?;
    let mut document =
        Document { version: reader.version, since: reader.optional(&root, "since")?, ..Document::default() };
    for namespace in reader.list(&root, "show") {
        document.show.add(reader.string(namespace)?, String::new());
    }
    if let Some(settings) = reader.for_target(&root) {
        reader.has_ssreflect = reader.key_for_target(&root) == Some("mathcomp");
        reader.settings(settings, source, &mut document)?;
    }
    for (name, value) in reader.members(&root, "classes")? {
        document.entries.extend(keep(reader.class(name, value), problems));
    }
    for (key, kind) in [("types", Kind::Type), ("constants", Kind::Constant)] {
        for (name, value) in reader.members(&root, key)? {
            document.entries.extend(keep(reader.entry(kind, name, value), problems));
        }
    }
    for value in reader.list(&root, "facts") {
        document.facts.extend(keep(reader.claim(value, &[]), problems));
    }
    for (theorem, value) in reader.members(&root, "theorems")? {
        let (theorem, origin) = (theorem.to_owned(), reader.origin(value));
        let new_name = keep(reader.new_name(value), problems);
        document.theorem_names.extend(new_name.map(|new_name| Rename { theorem, new_name, origin }));
    }
    reader.restatements(&root, &mut document, problems)?;
    reader.class_tables(&root, &mut document, problems)?;
    reader.block_keys(&root, &mut document, problems)?;
    Ok(document)
}

pub(super) fn keep<T>(result: Result<T>, problems: &mut Vec<Problem>) -> Option<T> {
    result.map_err(|error| problems.push(error.into())).ok()
}

pub(super) struct Reader<'a> {
    name: &'a str,
    line_ends: Vec<usize>,
    target: Target,
    version: u32,
    scope: Option<String>,
    pub default_proof: Option<String>,
    /// Whether the file has a `[mathcomp]` section in force, so that its `by` is that of SSReflect.
    pub has_ssreflect: bool,
    /// The premises of each fact that names none.
    using: Vec<String>,
}

impl Reader<'_> {
    pub fn language(&self) -> language::Language {
        self.target.language()
    }

    fn place(&self, offset: usize) -> String {
        format!("{}:{}", self.name, self.line_ends.partition_point(|&end| end < offset) + 1)
    }

    pub fn origin<T>(&self, value: &Spanned<T>) -> String {
        self.place(value.span().start)
    }

    pub fn fault<T>(&self, value: &Spanned<T>, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.origin(value))
    }

    fn expected(&self, value: &Value, what: &str) -> Error {
        self.fault(value, format!("expected {what}, found this {}", value.get_ref().type_str()))
    }

    pub fn string(&self, value: &Value) -> Result<String> {
        match value.get_ref().as_str().map(str::trim) {
            Some("") => Err(self.fault(value, "this string is empty")),
            Some(text) => Ok(text.to_owned()),
            None => Err(self.expected(value, "a string")),
        }
    }

    pub fn number(&self, value: &Value) -> Result<u32> {
        let integer = value.get_ref().as_integer();
        let number = integer.and_then(|integer| u32::from_str_radix(integer.as_str(), integer.radix()).ok());
        number.ok_or_else(|| self.expected(value, "a natural number"))
    }

    pub fn optional(&self, table: &Value, key: &str) -> Result<Option<String>> {
        table.get_ref().get(key).map(|value| self.string(value)).transpose()
    }

    /// A lone value stands for a list of one.
    pub fn list<'v, 'i>(&self, table: &'v Value<'i>, key: &str) -> Vec<&'v Value<'i>> {
        let Some(value) = table.get_ref().as_table().and_then(|table| table.get(key)) else {
            return Vec::new();
        };
        value.get_ref().as_array().map_or_else(|| vec![value], |array| array.iter().collect())
    }

    pub fn strings(&self, table: &Value, key: &str) -> Result<Vec<String>> {
        self.list(table, key).into_iter().map(|value| self.string(value)).collect()
    }

    pub fn flag(&self, table: &Value, key: &str) -> Result<bool> {
        let flag =
            |value: &Value| value.get_ref().as_bool().ok_or_else(|| self.expected(value, "true or false"));
        table.get_ref().get(key).map_or(Ok(false), flag)
    }

    /// The file counts from 1, and the result from 0.
    fn positions(&self, table: &Value, key: &str) -> Result<Vec<usize>> {
        let position = |value: &Value| {
            (self.number(value)? as usize)
                .checked_sub(1)
                .ok_or_else(|| self.fault(value, "positions count from 1"))
        };
        self.list(table, key).into_iter().map(position).collect()
    }

    /// The pairs of the table under `key`, in the order of the file.
    pub fn members<'v, 'i>(&self, table: &'v Value<'i>, key: &str) -> Result<Vec<(&'v str, &'v Value<'i>)>> {
        let Some(value) = table.get_ref().as_table().and_then(|table| table.get(key)) else {
            return Ok(Vec::new());
        };
        let table = value.get_ref().as_table().ok_or_else(|| self.expected(value, "a table"))?;
        let mut members: Vec<_> = table.iter().map(|(name, value)| (&**name.get_ref(), value)).collect();
        members.sort_by_key(|(_, value)| value.span().start);
        Ok(members)
    }

    pub fn expect_keys(&self, value: &Value, keys: &[&str], has_targets: bool) -> Result<()> {
        let table = value.get_ref().as_table().ok_or_else(|| self.expected(value, "a table"))?;
        let all = [keys, if has_targets { &TARGETS } else { &[] }].concat();
        let known = Vec::from_iter(all.iter().copied().filter(|key| self.version >= first_version_with(key)));
        let Some(key) = table.keys().find(|key| !known.contains(&&**key.get_ref())) else { return Ok(()) };
        let error = self.fault(key, format!("unknown key `{}`", key.get_ref().escape_debug()));
        if all.contains(&&**key.get_ref()) {
            let version = first_version_with(key.get_ref());
            return Err(
                error.with("help", format!("this key needs `version = {version}` at the top of the file"))
            );
        }
        Err(suggest(error, key.get_ref(), known.iter().copied()).with("known keys", known.join(", ")))
    }

    pub fn for_target<'v, 'i>(&self, table: &'v Value<'i>) -> Option<&'v Value<'i>> {
        table.get_ref().as_table()?.get(self.key_for_target(table)?)
    }

    pub fn key_for_target(&self, table: &Value) -> Option<&'static str> {
        self.target
            .keys()
            .iter()
            .copied()
            .find(|&key| table.get_ref().as_table().is_some_and(|it| it.get(key).is_some()))
    }

    fn settings(
        &mut self,
        settings: &Value,
        source: &dyn Fn(&str) -> Result<String>,
        document: &mut Document,
    ) -> Result<()> {
        self.expect_keys(
            settings,
            &[
                "prelude",
                "files",
                "proof-files",
                "scope",
                "default-proof",
                "axioms",
                "using",
                "reserved",
                "universes",
                "protected",
                "scopes",
                "packages",
            ],
            false,
        )?;
        self.scope = self.optional(settings, "scope")?;
        self.default_proof = self.optional(settings, "default-proof")?;
        self.using = self.strings(settings, "using")?;
        let library = &mut document.library;
        library.reserved = self.strings(settings, "reserved")?;
        for value in self.list(settings, "packages") {
            let name = self.string(value)?;
            if name.is_empty() || !name.chars().all(|c| c.is_ascii_alphanumeric() || "-_+".contains(c)) {
                return Err(self.fault(value, format!("`{name}` is not the name of an opam package")));
            }
            library.packages.push(name);
        }
        library.origin = self.origin(settings);
        for (key, scope) in self.members(settings, "scopes")? {
            library.scopes.push((key.to_owned(), self.new_name(scope)?));
        }
        library.universe = self.optional(settings, "universes")?;
        library.protects_names = self.flag(settings, "protected")?;
        let profile = self.target.language().profile();
        if library.universe.is_some() && !profile.elaboration.has_universe_parameters
            || library.protects_names && profile.wording.protected.is_none()
        {
            return Err(self.fault(settings, "this target has neither `universes` nor `protected`"));
        }
        for command in self.list(settings, "prelude") {
            library.prelude.push(self.string(command)?);
        }
        for value in self.list(settings, "axioms") {
            let name = self.string(value)?;
            if !template::identifiers(&name).eq([&*name]) {
                return Err(
                    self.fault(value, format!("`{}` is not the name of an axiom", name.escape_debug()))
                );
            }
            library.axioms.push(name);
        }
        for (key, files) in [("files", &mut library.files), ("proof-files", &mut library.proof_files)] {
            for value in self.list(settings, key) {
                let path = self.string(value)?;
                let module = Path::new(&path).file_stem().unwrap_or_default().to_string_lossy().into_owned();
                if !language::is_legal(&module, self.target.language()) || module.contains('\'') {
                    return Err(
                        self.fault(value, format!("`{}` cannot name a module", module.escape_debug()))
                    );
                }
                let text = source(&path).map_err(|error| error.at(self.origin(value)))?;
                files.push(SourceFile { module, text, origin: self.origin(value) });
            }
        }
        Ok(())
    }

    fn entry(&self, kind: Kind, name: &str, value: &Value) -> Result<Entry> {
        let mut entry = Entry::new(kind, name, self.origin(value));
        if !value.get_ref().is_table() {
            entry.rendering = Some(self.plain_rendering(kind, value)?);
            return Ok(entry);
        }
        let shape = if kind == Kind::Type { "arity" } else { "type" };
        self.expect_keys(
            value,
            &[shape, "name", "facts", "new", "dimensions", "inhabited", "omits", "needs", "define", "doc"],
            true,
        )
        .map_err(|error| {
            let is_dotted = name.starts_with(char::is_uppercase) && !name.contains('.');
            if is_dotted { error.with("note", "a name that holds dots goes in quotes") } else { error }
        })?;
        let get = |key: &str| value.get_ref().get(key);
        entry.arity = get("arity").map(|arity| self.number(arity)).transpose()?.map(|arity| arity as usize);
        entry.ty = self.optional(value, "type")?;
        entry.new_name = get("name").map(|name| self.new_name(name)).transpose()?;
        entry.rendering =
            self.for_target(value).map(|value| self.plain_rendering(kind, value)).transpose()?;
        (entry.is_new, entry.dimensions) = (self.flag(value, "new")?, self.positions(value, "dimensions")?);
        entry.omits = self.strings(value, "omits")?;
        entry.needs = self.strings(value, "needs")?;
        (entry.definition, entry.doc) = (self.optional(value, "define")?, self.optional(value, "doc")?);
        if entry.definition.is_some()
            && (kind == Kind::Type || !entry.is_new || entry.new_name.is_none() || entry.rendering.is_some())
        {
            return Err(self.fault(value, "`define` is for a `new` constant with a `name` and no term"));
        }
        if let Some(rendering) = &mut entry.rendering {
            rendering.inhabited = get("inhabited").map(|_| self.positions(value, "inhabited")).transpose()?;
            if rendering.is_shown && (entry.new_name.is_none() || kind == Kind::Type) {
                let error = self.fault(value, "only a constant with a `name` can be `shown`");
                return Err(error.with("help", "a type's notation goes under `[type-patterns]`"));
            }
        }
        entry.facts =
            self.list(value, "facts").into_iter().map(|fact| self.claim(fact, &[])).collect::<Result<_>>()?;
        Ok(entry)
    }

    pub fn new_name(&self, value: &Value) -> Result<String> {
        let name = self.string(value)?;
        if !language::is_legal(&name, self.target.language()) {
            return Err(
                self.fault(value, format!("`{}` is not a name that the target allows", name.escape_debug()))
            );
        }
        Ok(name)
    }

    fn plain_rendering(&self, kind: Kind, value: &Value) -> Result<Rendering> {
        self.rendering(value, if kind == Kind::Type { &["inhabitant"] } else { &[] }, &[])
    }

    /// The table may also have `other_keys`. Holes may go by the names of the `variables`.
    pub fn rendering(&self, value: &Value, other_keys: &[&str], variables: &[String]) -> Result<Rendering> {
        let mut rendering = Rendering { origin: self.origin(value), ..Rendering::default() };
        let (mut level, mut associativity) = (None, None);
        let (term, template) = if value.get_ref().is_table() {
            self.expect_keys(value, &[&RENDERING_KEYS[..], &THIRD_KEYS, other_keys].concat(), false)?;
            let get = |key: &str| value.get_ref().get(key);
            level = get("level").map(|level| self.number(level)).transpose()?;
            associativity = get("associativity").map(|side| self.associativity(side)).transpose()?;
            rendering.scope = self.optional(value, "scope")?;
            rendering.inhabitant = self.optional(value, "inhabitant")?;
            rendering.literals = self.flag(value, "literals")?;
            rendering.declare = self.optional(value, "declare")?;
            (rendering.is_overloaded, rendering.is_set) =
                (self.flag(value, "overloaded")?, self.flag(value, "set")?);
            rendering.traits = self.traits(value)?;
            rendering.is_own = self.flag(value, "own")?;
            (rendering.literal, rendering.extended_by) =
                (self.optional(value, "literal")?, self.strings(value, "extended-by")?);
            let shown = self.optional(value, "shown")?;
            rendering.is_shown = shown.is_some();
            if rendering.is_shown && (get("term").is_some() || get("notation").is_some()) {
                return Err(self.fault(
                    value,
                    "what is `shown` keeps its definition, so it has no `term` or `notation`",
                ));
            }
            (self.optional(value, "term")?, shown.or(self.optional(value, "notation")?))
        } else {
            let text = template::numbered(&self.string(value)?, variables);
            if template::holes(&text) > 0 { (None, Some(text)) } else { (Some(text), None) }
        };
        let template = template.map(|text| template::numbered(&text, variables));
        let language = self.target.language();
        if let Some(template) = template {
            let notation = match level {
                Some(_) => Notation { template, level, associativity: associativity.unwrap_or_default() },
                None => template::infer(&template, language).map_err(|error| error.at(self.origin(value)))?,
            };
            rendering.notation = Some(notation);
        }
        let is_infix = rendering.notation.as_ref().is_some_and(template::is_arithmetic);
        if rendering.scope.is_none() && (is_infix || rendering.literals) {
            rendering.scope.clone_from(&self.scope);
        }
        rendering.term = match (term, &rendering.notation) {
            (Some(term), _) => term,
            (None, Some(notation)) => {
                // A statement's variables keep clear of the names in its terms.
                let bound = if self.version < 4 { "y" } else { "x_" };
                template::as_term(&notation.template, rendering.scope.as_deref(), bound, language)
            }
            (None, None) => return Err(self.fault(value, "this entry needs a `term` or a `notation`")),
        };
        if template::holes(&rendering.term) > 0 {
            return Err(self.fault(value, "holes such as `$1` belong in the `notation`, not in the `term`"));
        }
        if self.version < 3 {
            rendering.traits = upgrade::implied_traits(&rendering, self.target);
        }
        let holes = rendering.notation.as_ref().map_or(0, |notation| template::holes(&notation.template));
        let Traits { exponent, collections: [first, second], .. } = rendering.traits;
        if self.version >= 3
            && [exponent, first, second].into_iter().flatten().any(|position| position >= holes)
        {
            return Err(
                self.fault(value, "`exponent` and `collection` name a hole of the notation, by its number")
            );
        }
        Ok(rendering)
    }

    fn traits(&self, table: &Value) -> Result<Traits> {
        let pairs = |value: &Value| match self.string(value)?.as_str() {
            "builds" => Ok(Pairs::Builds),
            "splits" => Ok(Pairs::Splits),
            _ => Err(self.fault(value, "`pairs` is `builds` or `splits`")),
        };
        let hole = |key: &str| match self.positions(table, key)?[..] {
            [] => Ok(None),
            [position] => Ok(Some(position)),
            _ => Err(self.fault(table, format!("`{key}` names one hole"))),
        };
        Ok(Traits {
            exponent: hole("exponent")?,
            collections: match self.positions(table, "collection")?[..] {
                [first, second] if self.version >= 4 => [Some(first), Some(second)],
                _ => [hole("collection")?, None],
            },
            cannot_nest: self.flag(table, "cannot-nest")?,
            decides: self.flag(table, "decides")?,
            is_boolean: self.flag(table, "boolean")?,
            pairs: table.get_ref().get("pairs").map(pairs).transpose()?,
        })
    }

    fn associativity(&self, value: &Value) -> Result<Associativity> {
        match self.string(value)?.as_str() {
            "left" => Ok(Associativity::Left),
            "right" => Ok(Associativity::Right),
            "none" => Ok(Associativity::Neither),
            _ => Err(self.fault(value, "associativity is `left`, `right` or `none`")),
        }
    }

    /// A table may also have `other_keys`.
    pub fn claim(&self, value: &Value, other_keys: &[&str]) -> Result<Claim> {
        let (mut proof, mut origin) = (self.default_proof.clone(), self.origin(value));
        let using = match value.get_ref().get("using") {
            Some(_) => self.strings(value, "using")?,
            None => self.using.clone(),
        };
        let subject = if value.get_ref().is_table() {
            self.expect_keys(value, &[&["statement", "theorem", "using"], other_keys].concat(), true)?;
            if let Some(given) = self.for_target(value) {
                proof = Some(self.string(given)?);
            }
            let key = value.get_ref().get("statement").or(value.get_ref().get("theorem"));
            origin = key.map_or(origin, |key| self.origin(key));
            match (self.optional(value, "statement")?, self.optional(value, "theorem")?) {
                (Some(statement), None) => Subject::Statement(statement),
                (None, Some(theorem)) => Subject::Theorem(theorem),
                _ => return Err(self.fault(value, "a fact has either a `statement` or a `theorem`")),
            }
        } else {
            Subject::Statement(self.string(value)?)
        };
        Ok(Claim { subject, proof: proof.map(|proof| self.as_proof(proof)), using, origin })
    }

    pub fn as_proof(&self, proof: String) -> String {
        let script = proof.strip_prefix("by ").map(|rest| if self.has_ssreflect { &proof } else { rest });
        script.map(self.target.language().profile().source.by_tactics).unwrap_or(proof)
    }
}
