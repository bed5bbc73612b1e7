//! What `import` would make of the theory in one target.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::COLUMN_WIDTH;
use crate::Result;
use crate::logic::symbol::Symbol;
use crate::read::survey::Survey;
use crate::translate::language::Language;
use crate::translate::planning::{Extent, Options};
use crate::translate::project::Project;
use crate::translate::signature::Role;
use crate::write::targets;

const LEFT_OUT: &str = "(left out: it is about HOL's own construction of a mapped symbol)";

pub(super) struct Target {
    /// By position in `Theory::theorems`.
    pub statements: Vec<String>,
    pub images: FxHashMap<Symbol, Image>,
}

/// How a target writes a symbol.
#[derive(Clone, Serialize)]
pub(super) struct Image {
    name: String,
    mapped: bool,
}

fn image(project: &Project, symbol: Symbol) -> Image {
    let (name, mapped) = match (project.mapping.rendering(symbol), project.role(symbol), symbol) {
        (Some(rendering), ..) => (rendering.term.as_str(), true),
        (_, Role::Primitive | Role::Connective(_), _) => ("(part of the logic)", true),
        (.., Symbol::Type(op)) => (project.names.type_op(op), false),
        (.., Symbol::Constant(constant)) => (project.names.constant(constant), false),
    };
    Image { name: name.to_owned(), mapped }
}

impl Target {
    pub fn new(
        survey: &mut Survey,
        maps: &[String],
        language: Language,
        symbols: &[Symbol],
    ) -> Result<Target> {
        let copies = survey.adopted.as_ref().map(|adopted| adopted.symbols.clone()).unwrap_or_default();
        let copy = |symbol: Symbol| copies.get(&symbol).copied().unwrap_or(symbol);
        // The site shows both targets. Coq's counterpart of `mathlib` is `native`, and Lean's of `mathcomp` is `mathlib@2`.
        let own = |map: &String| {
            if language == Language::Lean && ["mathcomp", "mathcomp@1"].contains(&map.as_str()) {
                return "mathlib@2".to_owned();
            }
            let edition = map.strip_prefix("mathlib").filter(|rest| rest.is_empty() || rest.starts_with('@'));
            edition
                .filter(|_| language == Language::Coq)
                .map_or_else(|| map.clone(), |edition| format!("native{edition}"))
        };
        let maps = &Vec::from_iter(maps.iter().map(own));
        // Only the proofs tell which hypotheses a statement gets, and which theorems are left out.
        let project = Project::build(survey.translated(), Options::new(language, maps, Extent::Hypotheses))?;
        let mut statements = vec![LEFT_OUT.to_owned(); project.theory.theorems().count()];
        for statement in targets::statements(&project, Some(COLUMN_WIDTH)) {
            statements[statement.position] = statement.text;
        }
        Ok(Target {
            statements,
            images: symbols.iter().map(|&symbol| (symbol, image(&project, copy(symbol)))).collect(),
        })
    }
}
