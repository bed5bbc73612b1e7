//! `interface.json`, in which a project says what it has, for `import --on`.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::keys::Key;
use crate::read::input;
use crate::system::limits::Limits;
use crate::{Error, Result};

pub(crate) const FILE: &str = "interface.json";
pub(crate) const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(crate) struct Interface {
    pub version: u32,
    pub target: String,
    pub root: String,
    /// The edition of the built-in map, and a digest of each of the user's.
    pub maps: Vec<String>,
    pub has_proofs: bool,
    pub has_universes: bool,
    pub on: Option<Link>,
    pub files: Vec<Source>,
    pub symbols: Vec<Declared>,
    /// The commands that declare notations.
    pub commands: Vec<Key>,
    /// Its public theorems, and those that it left out.
    pub theorems: Vec<Key>,
    pub lemmas: Vec<Lent>,
}

/// The project that this one is built on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Link {
    pub root: String,
    /// From this project's folder.
    pub path: String,
    /// Of its interface.
    pub digest: Key,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Source {
    /// Without the extension.
    pub path: String,
    /// For a file that was copied in.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub digest: Option<Key>,
}

/// Where an internal name is declared: the index of the file, and the number in the name.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Place(pub usize, pub u32);

#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Form {
    Mapped,
    /// An inductive type or predicate, or a recursive function.
    Declared,
    Defined,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Declared {
    pub key: Key,
    /// As messages call it: `type list`, `constant MAP`.
    pub hol: String,
    pub form: Form,
    pub name: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<String>,
    pub alias: Option<Place>,
}

/// An internal lemma without hypotheses.
#[derive(Serialize, Deserialize)]
pub(crate) struct Lent {
    pub key: Key,
    pub at: Place,
    /// The positions of the type variables that come without an inhabitant.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub spared: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub constraints: Vec<Shape>,
}

/// A type, with each variable as its position.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum Shape {
    Variable(usize),
    Operator(Key, Vec<Shape>),
}

impl Interface {
    /// That of the project in `folder`, and its digest.
    pub fn read(folder: &Path) -> Result<(Interface, Key)> {
        let path = folder.join(FILE);
        if !path.is_file() {
            let error = match folder.is_dir() {
                true => Error::invalid(format!(
                    "{} is no project to build on: it has no {FILE}",
                    folder.display()
                )),
                false => Error::io("read", folder, "there is no such folder"),
            };
            return Err(
                error.with("help", "`holport import` writes one; importing again rewrites only what changes")
            );
        }
        let text = input::read_text(&path, &Limits::default())?;
        let interface = Interface::parse(&text).map_err(|error| error.at(path.display().to_string()))?;
        Ok((interface, Key::of_text(&text)))
    }

    pub fn parse(text: &str) -> Result<Interface> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let damaged =
            |cause: &dyn std::fmt::Display| Error::invalid(format!("this interface is damaged: {cause}"));
        let Versioned { version } = serde_json::from_str(text).map_err(|cause| damaged(&cause))?;
        if version != VERSION {
            return Err(Error::invalid(format!(
                "this interface has version {version}, and holport reads version {VERSION}"
            )));
        }
        let interface: Interface = serde_json::from_str(text).map_err(|cause| damaged(&cause))?;
        let mut places =
            interface.symbols.iter().filter_map(|it| it.alias).chain(interface.lemmas.iter().map(|it| it.at));
        if places.any(|place| place.0 >= interface.files.len()) {
            return Err(damaged(&"it names a file that it does not list"));
        }
        // These go into the text of the new project.
        let is_name = |name: &String| {
            !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_'./".contains(c))
        };
        let symbols = interface.symbols.iter().flat_map(|it| it.rules.iter().chain([&it.name]));
        let roots = [&interface.root].into_iter().chain(interface.on.as_ref().map(|it| &it.root));
        if let Some(name) =
            symbols.chain(interface.files.iter().map(|it| &it.path)).chain(roots).find(|it| !is_name(it))
        {
            return Err(damaged(&format!("{name:?} is no name")));
        }
        Ok(interface)
    }
}
