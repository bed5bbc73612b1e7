//! HOL has one type for sets and predicates, and Lean has two. They unfold to the same, but `∈` and `∪` are found only
//! for a term that is declared as a set.

use rustc_hash::FxHashMap;

use super::phrase::Printer;
use super::template::{Part, Template};
use crate::kernel::{Const, ConstOrigin, Kernel, Term, TermView, Type, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Block, Content};
use crate::translate::project::Project;
use crate::translate::signature::Role;

/// In nodes. The variables of a larger term are not looked into.
const LARGEST: usize = 50_000;

/// For each defined constant, which variables of its definition are predicates. Empty if the mapping has no sets.
#[derive(Default)]
pub(super) struct Predicates(FxHashMap<Const, Vec<bool>>);

#[derive(Clone, Copy)]
pub(super) enum Variable {
    Free(Term),
    Bound(u32),
}

#[derive(Default)]
struct Uses {
    as_predicate: bool,
    as_set: bool,
}

pub(super) fn ends_in_bool(kernel: &Kernel, ty: Type) -> bool {
    std::iter::successors(kernel.dest_fun_type(ty), |it| kernel.dest_fun_type(it.1))
        .any(|it| it.1 == Type::BOOL)
}

pub(super) fn has_sets(project: &Project) -> bool {
    project.mapping.restating.type_patterns.iter().any(|it| it.rendering.is_set)
}

impl Predicates {
    pub fn new(project: &Project) -> Self {
        let (kernel, mut predicates) = (&project.theory.kernel, Predicates::default());
        for constant in kernel.constants().filter(|_| has_sets(project)) {
            if let Some(block) = project.mapping.blocks.of(Symbol::Constant(constant)) {
                let variables = predicates.of_block(project, block, constant);
                predicates.0.insert(constant, variables);
                continue;
            }
            let (ConstOrigin::Defined(mut body), Role::Defined) =
                (kernel.constant(constant).origin, project.role(Symbol::Constant(constant)))
            else {
                continue;
            };
            let mut variables = Vec::new();
            while let TermView::Lam(ty, inner) = kernel.view(body) {
                variables.push(predicates.is_predicate(project, (Variable::Bound(0), ty), &[inner]));
                body = inner;
            }
            predicates.0.insert(constant, variables);
        }
        predicates
    }

    fn of_block(&self, project: &Project, block: &Block, constant: Const) -> Vec<bool> {
        let kernel = &project.theory.kernel;
        let all = |variables: &[Term], terms: &[Term]| {
            Vec::from_iter(
                variables
                    .iter()
                    .map(|&it| self.is_predicate(project, (Variable::Free(it), kernel.type_of(it)), terms)),
            )
        };
        match &block.content {
            Content::Types(_) => {
                vec![
                    false;
                    std::iter::successors(kernel.dest_fun_type(kernel.constant(constant).ty), |it| kernel
                        .dest_fun_type(it.1))
                    .count()
                ]
            }
            Content::Functions(functions) => {
                let own = functions.functions.iter().filter(|it| it.constant == constant);
                own.flat_map(|it| all(&it.parameters, &Vec::from_iter(it.clauses.iter().map(|it| it.body))))
                    .collect()
            }
            Content::Predicates(predicates) => {
                let member = predicates.members.iter().position(|&it| it == constant).unwrap_or_default();
                [all(&predicates.parameters, &block.terms), vec![false; predicates.indices[member]]].concat()
            }
        }
    }

    /// The same for the first arguments of a defined constant.
    pub fn of(&self, constant: Const) -> &[bool] {
        self.0.get(&constant).map_or(&[], Vec::as_slice)
    }

    /// Whether the terms only ever apply the variable, or pass it on as a predicate.
    pub fn is_predicate(&self, project: &Project, (variable, ty): (Variable, Type), terms: &[Term]) -> bool {
        let (kernel, mut uses) = (&project.theory.kernel, Uses::default());
        if has_sets(project) && ends_in_bool(kernel, ty) {
            let small = terms.iter().filter(|&&term| kernel.tree_size(term) < LARGEST);
            small.for_each(|&term| self.find_uses(project, variable, (term, false), &mut uses));
        }
        uses.as_predicate && !uses.as_set
    }

    fn find_uses(
        &self,
        project: &Project,
        variable: Variable,
        (term, is_predicate): (Term, bool),
        uses: &mut Uses,
    ) {
        let kernel = &project.theory.kernel;
        let (head, arguments) = kernel.spine(term);
        let is_own = match (kernel.view(head), variable) {
            (TermView::Bound(index, _), Variable::Bound(own)) => index == own,
            (TermView::Lam(_, body), _) => {
                let inner =
                    if let Variable::Bound(own) = variable { Variable::Bound(own + 1) } else { variable };
                deep(|| self.find_uses(project, inner, (body, is_predicate && arguments.is_empty()), uses));
                false
            }
            (_, Variable::Free(own)) => head == own,
            _ => false,
        };
        if is_own {
            *(if is_predicate || kernel.type_of(term) == Type::BOOL {
                &mut uses.as_predicate
            } else {
                &mut uses.as_set
            }) = true;
        }
        for (position, &argument) in arguments.iter().enumerate() {
            let takes = matches!(kernel.view(head), TermView::Const(it, _) if self.takes_predicate(project, it, position));
            deep(|| self.find_uses(project, variable, (argument, takes), uses));
        }
    }

    fn takes_predicate(&self, project: &Project, constant: Const, position: usize) -> bool {
        let kernel = &project.theory.kernel;
        if let Some(variables) = self.0.get(&constant) {
            return variables.get(position).is_some_and(|&it| it);
        }
        let rendering = project.mapping.constants.get(&constant);
        let template = rendering
            .and_then(|it| it.notation.as_ref())
            .map(|it| Template::of(it, project.language.profile()));
        let shows = |part: Part| template.as_ref().is_some_and(|it| it.shows(position, part));
        let generic = project.signature.constant_type(kernel, constant);
        let parameter = std::iter::successors(kernel.dest_fun_type(generic), |it| kernel.dest_fun_type(it.1))
            .nth(position);
        let is_declared = parameter.is_some_and(|it| ends_in_bool(kernel, it.0));
        shows(Part::Body)
            || is_declared && !shows(Part::Set) && !rendering.is_some_and(|it| it.is_set)
            || project.mapping.is_uncurry(constant)
    }
}

impl Printer<'_> {
    /// Whether Lean gives the printed term the type `Set`.
    pub fn is_set(&self, term: Term) -> bool {
        let (kernel, (head, arguments)) = (self.kernel, self.kernel.spine(term));
        match kernel.view(head) {
            _ if kernel.dest_fun_type(kernel.type_of(term)).is_none() => true,
            TermView::Bound(index, _) => !self.bound[self.bound.len() - 1 - index as usize].is_predicate,
            TermView::Var(..) => self.free.get(&head).is_some_and(|binder| !binder.is_predicate),
            TermView::Const(constant, _) => {
                let (parameters, result) = self.generic_parameters(constant, arguments.len());
                if matches!(kernel.type_view(result), TypeView::Var(_)) {
                    // It has the type of what goes in.
                    let mut given = parameters.iter().zip(&arguments).filter(|it| *it.0 == result);
                    return parameters.len() < arguments.len() || given.all(|it| deep(|| self.is_set(*it.1)));
                }
                match self.readable.predicates.0.get(&constant) {
                    Some(variables) => arguments.len() >= variables.len(),
                    None => self
                        .rendering(constant)
                        .map_or(self.project.role(Symbol::Constant(constant)) == Role::Defined, |it| {
                            it.is_set
                        }),
                }
            }
            _ => false,
        }
    }
}
