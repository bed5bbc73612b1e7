//! How public declarations bind their type variables, and how that meets the internal ones.
//!
//! Internally a type and its inhabitant are two arguments. In public a dimension is one, which has both.

use super::Readable;
use super::types::Sort;
use crate::kernel::{Name, Term, TypeOrigin};
use crate::logic::symbol::Symbol;
use crate::translate::signature::{Closure, Parameter, Parameters};
use crate::translate::terms::Global;

impl Readable<'_> {
    /// The type variables of a symbol, or of a type's inhabitant.
    pub(super) fn sorts(&self, global: Global, is_bundled: bool) -> Vec<(Name, Sort)> {
        let (project, kernel) = (self.project, &self.project.theory.kernel);
        let Some(symbol) = global.symbol() else { return Vec::new() };
        let variables = match symbol {
            Symbol::Constant(constant) => {
                kernel.type_variables([project.signature.constant_type(kernel, constant)])
            }
            Symbol::Type(op) => match &kernel.type_op(op).origin {
                TypeOrigin::Defined { variables, .. } => variables.to_vec(),
                _ => Vec::new(),
            },
        };
        let sort = |position: usize| match project.takes_inhabitant(global, position) {
            true if is_bundled && project.inhabitation.is_dimension(symbol, position) => Sort::Dimension,
            true => Sort::Inhabited,
            false => Sort::Plain,
        };
        variables.into_iter().enumerate().map(|(position, name)| (name, sort(position))).collect()
    }

    pub(super) fn sorts_of_closure(
        &self,
        closure: &Closure,
        conclusion: Term,
        is_bundled: bool,
    ) -> Vec<(Name, Sort)> {
        let (project, terms) = (self.project, [&[conclusion], &closure.hypotheses[..]].concat());
        let dimensions =
            project.inhabitation.dimensions(&project.theory.kernel, &project.signature, &terms, &[]);
        let sort = |name: Name| match closure.takes(name) {
            true if is_bundled && dimensions.contains(&name) => Sort::Dimension,
            true => Sort::Inhabited,
            false => Sort::Plain,
        };
        closure.type_variables.iter().map(|&name| (name, sort(name))).collect()
    }

    /// Whether the symbol's definition binds a dimension. One that is too large to read binds none.
    pub(super) fn is_bundled(&self, module: usize, symbol: Symbol) -> bool {
        self.sorts(Global::of(symbol), true).iter().any(|it| it.1 == Sort::Dimension)
            && (self.project.mapping.is_cut(symbol) || self.definition(module, symbol).is_some())
    }

    /// The public `name` of a defined symbol or of its inhabitant, as an atom that takes the internal arguments.
    pub fn unbundled(&self, module: usize, global: Global, name: &str) -> Option<String> {
        let symbol = global.symbol().filter(|&symbol| self.is_bundled(module, symbol))?;
        let constructor = self.project.language.profile().wording.dimension[1];
        let pack = |ty: &str, inhabitant: &str| {
            [format!("{ty} {inhabitant}"), format!("(@{constructor} {ty} {inhabitant})")]
        };
        Some(self.adapter(name, self.project.signature.parameters(symbol), &self.sorts(global, true), pack))
    }

    /// The internal `lemma` as a proof of the theorem at `position`, if that binds a dimension.
    pub fn bundled(&self, position: usize, lemma: &str) -> Option<String> {
        let theorem = self.project.public_theorem(position);
        let sorts = self.sorts_of_closure(&theorem.closure, theorem.conclusion, true);
        let [index, inhabited] = self.project.language.profile().wording.dimension_parts;
        let unpack = |ty: &str, _: &str| [ty.to_owned(), format!("({index} {ty}) ({inhabited} {ty})")];
        sorts
            .iter()
            .any(|it| it.1 == Sort::Dimension)
            .then(|| self.adapter(lemma, theorem.parameters, &sorts, unpack))
    }

    /// `fun binders => @head arguments`. For a dimension, `convert` gives both from a name for its type and one for
    /// its inhabitant.
    fn adapter(
        &self,
        head: &str,
        parameters: Parameters,
        sorts: &[(Name, Sort)],
        convert: impl Fn(&str, &str) -> [String; 2],
    ) -> String {
        let members = self.project.signature.members(parameters).iter();
        let count: usize = members.map(|it| 1 + usize::from(matches!(it, Parameter::Type(_)))).sum();
        let mut pairs = Vec::from_iter((0..count).map(|number| [0; 2].map(|_| format!("p'{number}"))));
        for (number, (_, sort)) in sorts.iter().enumerate() {
            let (ty, inhabitant) = (format!("A'{number}"), format!("a'{number}"));
            pairs.push(match sort {
                Sort::Plain => [ty.clone(), ty],
                Sort::Inhabited => [0; 2].map(|_| format!("{ty} {inhabitant}")),
                Sort::Dimension => convert(&ty, &inhabitant),
            });
        }
        let [binders, arguments] =
            [0, 1].map(|side| Vec::from_iter(pairs.iter().map(|pair| pair[side].as_str())).join(" "));
        let keyword = self.project.language.profile().wording.explicit_fun;
        format!("({keyword} {binders} => @{head} {arguments})")
    }
}
