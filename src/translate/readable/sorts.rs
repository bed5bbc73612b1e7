//! How public declarations bind their type variables, and how that meets the internal ones.
//!
//! Internally a type and its inhabitant are two arguments. In public a dimension is one, which has both, and
//! so is a structure that bundles a type with its instance.

use super::Readable;
use super::types::Sort;
use crate::kernel::{Name, Term, Type, TypeOrigin};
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
        let symbol = global.symbol()?;
        let (sorts, constraints) =
            (self.sorts(global, self.is_bundled(module, symbol)), self.project.constraints.generic(symbol));
        let is_readable = self.project.mapping.is_cut(symbol)
            || constraints.is_empty()
            || self.definition(module, symbol).is_some();
        self.packing(&format!("@{name}"), self.project.signature.parameters(symbol), &sorts, constraints)
            .filter(|_| is_readable)
    }

    /// Likewise for the proof of a fact, if that takes other arguments.
    pub fn unbundled_fact(&self, index: u32, name: &str) -> Option<String> {
        let closure = self.project.fact_closure(index);
        let sorts =
            self.sorts_of_closure(closure, self.project.mapping.facts[index as usize].statement, false);
        self.packing(&format!("@{name}"), self.project.fact_parameters(index), &sorts, &closure.constraints)
    }

    /// The internal `lemma` as a proof of the theorem at `position`, if that takes other arguments.
    pub fn bundled(&self, position: usize, lemma: &str) -> Option<String> {
        let theorem = self.project.public_theorem(position);
        let sorts = self.sorts_of_closure(&theorem.closure, theorem.conclusion, true);
        self.adapter(&format!("@{lemma}"), (theorem.parameters, &sorts, &theorem.closure.constraints), false)
    }

    pub(super) fn packing(
        &self,
        public: &str,
        parameters: Parameters,
        sorts: &[(Name, Sort)],
        constraints: &[Type],
    ) -> Option<String> {
        self.adapter(public, (parameters, sorts, constraints), true)
    }

    /// `fun binders => head arguments`, unless the two would be the same. If it `packs`, the head is the public one.
    fn adapter(
        &self,
        head: &str,
        (parameters, sorts, constraints): (Parameters, &[(Name, Sort)], &[Type]),
        packs: bool,
    ) -> Option<String> {
        let (kernel, classes, wording) = (
            &self.project.theory.kernel,
            &self.project.mapping.classes,
            &self.project.language.profile().wording,
        );
        let has_bundles = constraints.iter().any(|&it| classes.is_bundled(kernel, constraints, it));
        if !has_bundles && sorts.iter().all(|it| it.1 != Sort::Dimension) {
            return None;
        }
        let members = self.project.signature.members(parameters).iter();
        let count: usize = members.map(|it| 1 + usize::from(matches!(it, Parameter::Type(_)))).sum();
        let mut binders = Vec::from_iter((0..count).map(|number| format!("p'{number}")));
        binders.extend(classes.variables(kernel, constraints).map(|it| it.1.to_owned()));
        let mut arguments = binders.clone();
        let instances = Vec::from_iter(classes.trailing(kernel, constraints).filter(|_| has_bundles));
        let mut values = Vec::from_iter((0..instances.len()).map(|number| format!("k'{number}")));
        let (mut names, [index, inhabited]) = (values.clone(), wording.dimension_parts);
        for (number, &(name, sort)) in sorts.iter().enumerate() {
            let (ty, inhabitant) = (format!("A'{number}"), format!("a'{number}"));
            let bundle = classes
                .bundle_of(kernel, constraints, name)
                .and_then(|it| Some((instances.iter().position(|&own| own == it.0)?, it.1)));
            binders.push(match bundle.filter(|_| !packs) {
                Some((at, _)) => format!("[{ty} {}]", std::mem::take(&mut names[at])),
                None => ty.clone(),
            });
            arguments.push(match (sort, bundle, packs) {
                (Sort::Dimension, _, true) => format!("(@{} {ty} {inhabitant})", wording.dimension[1]),
                (Sort::Dimension, _, false) => format!("({index} {ty}) ({inhabited} {ty})"),
                (_, Some((at, bundle)), true) => {
                    format!("({} {ty} {})", bundle.pack, std::mem::take(&mut values[at]))
                }
                _ => ty.clone(),
            });
            if sort == Sort::Inhabited || sort == Sort::Dimension && packs {
                // Its type must not be inferred from the structure, whose instance is bound later.
                binders.push(if has_bundles && packs {
                    format!("({inhabitant} : {} {ty})", wording.inhabited)
                } else {
                    inhabitant.clone()
                });
            }
            arguments.extend((sort == Sort::Inhabited).then_some(inhabitant));
        }
        binders.extend(names.into_iter().filter(|it| !it.is_empty()));
        arguments.extend(values.into_iter().filter(|it| !it.is_empty()));
        let (binders, arguments) = (binders.join(" "), arguments.join(" "));
        // A structure is not convertible with the one that its parts make, so it must be taken apart.
        Some(match has_bundles && !packs {
            true => format!("ltac:(intros {binders}; exact ({head} {arguments}))"),
            false => format!("({} {binders} => {head} {arguments})", wording.explicit_fun),
        })
    }
}
