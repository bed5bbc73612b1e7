//! The search for instances.

use super::{Constraints, Open};
use crate::kernel::{Const, Kernel, Term, Type, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::Mapping;

/// An instance at the type of one constraint, with what it takes instances for itself.
#[derive(Clone)]
pub(super) struct Route {
    instance: Term,
    needs: Vec<Type>,
}

/// How a constraint can be met.
#[derive(Clone, Default)]
pub(super) struct Standing {
    pub open: Open,
    /// The instance that settles it or, if it is open, those that give it from other open ones.
    routes: Vec<Route>,
    /// The instance that holds of any type, for a proof to which it makes no difference.
    pub fallback: Option<Term>,
    /// Whether no substitution could give it an instance.
    is_hopeless: bool,
    /// Whether a statement may come to need it, though it did not before.
    is_customary: bool,
}

/// Whether some substitutions could make the two the same, if no variable occurred twice.
fn may_unify(kernel: &Kernel, left: Type, right: Type) -> bool {
    match (kernel.type_view(left), kernel.type_view(right)) {
        (TypeView::App(op, these), TypeView::App(other, those)) => {
            op == other && these.iter().zip(those).all(|(&a, &b)| deep(|| may_unify(kernel, a, b)))
        }
        _ => true,
    }
}

/// Whether the class is applied to variables alone.
fn is_bare(kernel: &Kernel, constraint: Type) -> bool {
    let is_variable = |&ty: &Type| matches!(kernel.type_view(ty), TypeView::Var(_));
    matches!(kernel.type_view(constraint), TypeView::App(_, arguments) if arguments.iter().all(is_variable))
}

impl Constraints {
    pub(super) fn standing(&mut self, kernel: &mut Kernel, mapping: &Mapping, constraint: Type) -> &Standing {
        if !self.standings.contains_key(&constraint) {
            let standing = deep(|| self.search(kernel, mapping, constraint));
            self.standings.insert(constraint, standing);
        }
        &self.standings[&constraint]
    }

    fn route(
        &mut self,
        kernel: &mut Kernel,
        mapping: &Mapping,
        instance: Const,
        constraint: Type,
    ) -> Option<(Route, Open)> {
        let term = kernel.const_term(instance, constraint).ok()?;
        let open = self.of_term(kernel, mapping, term);
        Some((
            Route { instance: term, needs: self.taken(Symbol::Constant(instance), constraint).to_vec() },
            open,
        ))
    }

    fn search(&mut self, kernel: &mut Kernel, mapping: &Mapping, constraint: Type) -> Standing {
        let written = self.of_type(kernel, mapping, constraint);
        let own = self.sets.of(vec![constraint]);
        let mut standing = Standing { open: self.union(own, written), ..Standing::default() };
        let given = |instance: &Const| kernel.constant(*instance).ty;
        let instances = mapping.classes.instances.iter().rev().copied();
        let (general, special): (Vec<_>, Vec<_>) = instances
            .filter(|it| mapping.constants.contains_key(it) && may_unify(kernel, given(it), constraint))
            .partition(|it| is_bare(kernel, given(it)));
        if let Some(&best) = special.first()
            && let Some((route, open)) = self.route(kernel, mapping, best, constraint)
        {
            return Standing { open, routes: vec![route], ..Standing::default() };
        }
        let is_open = !special.is_empty() || is_bare(kernel, constraint);
        for instance in general {
            let Some((route, open)) = self.route(kernel, mapping, instance, constraint) else { continue };
            if !is_open && !self.is_hopeless(open) {
                return Standing { open, routes: vec![route], ..Standing::default() };
            }
            match mapping.classes.declared[&Symbol::Constant(instance)].constraints.is_empty() {
                true => standing.fallback = standing.fallback.or(Some(route.instance)),
                false => standing.routes.push(route),
            }
        }
        let is_customary =
            mapping.classes.class_of(kernel, constraint).is_customary && is_bare(kernel, constraint);
        let may_be_met =
            is_open && kernel.is_polymorphic(constraint) && mapping.classes.can_be_given(kernel, constraint);
        Standing { is_hopeless: !is_customary && !may_be_met, is_customary, ..standing }
    }

    fn is_hopeless(&self, open: Open) -> bool {
        self.members(open).iter().any(|it| self.standings.get(it).is_some_and(|it| it.is_hopeless))
    }

    pub(super) fn follows(&self, constraint: Type, given: &[Type]) -> bool {
        given.contains(&constraint) || self.derivation(constraint, given).is_some()
    }

    fn derivation(&self, constraint: Type, given: &[Type]) -> Option<Term> {
        let mut routes = self.standings.get(&constraint)?.routes.iter();
        routes
            .find(|route| route.needs.iter().all(|&it| deep(|| self.follows(it, given))))
            .map(|it| it.instance)
    }

    /// The instance for a constraint that is not itself among the `given` ones.
    pub fn instance(&self, constraint: Type, given: &[Type]) -> Option<Term> {
        let standing = self.standings.get(&constraint)?;
        let settled = standing.routes.first().filter(|_| !self.members(standing.open).contains(&constraint));
        settled.map(|it| it.instance).or_else(|| self.derivation(constraint, given)).or(standing.fallback)
    }

    /// Whether a statement that has the `given` constraints may come to need these. It must not ask more of a type
    /// variable than it did. A compound type is another matter: its instance may depend on what its parts become.
    pub fn allows(&self, kernel: &Kernel, given: Open, wanted: Open) -> bool {
        let is_allowed = |&it: &Type| {
            !is_bare(kernel, it)
                || self.standings.get(&it).is_some_and(|it| it.is_customary)
                || self.follows(it, self.members(given))
        };
        !self.is_hopeless(wanted) && self.members(wanted).iter().all(is_allowed)
    }

    /// Every constraint that has been asked about, and every instance that may be used for one.
    pub fn all(&self) -> (Vec<Type>, Vec<Term>) {
        let instances =
            self.standings.values().flat_map(|it| it.routes.iter().map(|it| it.instance).chain(it.fallback));
        (self.standings.keys().copied().collect(), instances.collect())
    }
}
