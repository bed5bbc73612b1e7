//! A problem's theorem as a lemma of a project, in the words of its mapping.

use rustc_hash::FxHashMap;

use super::problem::{Vocabulary, lower};
use super::scope::{Builder, Frame, Scope};
use crate::kernel::{Const, Name, Term, TermView, Thm, Type};
use crate::logic::derivation::OpenLemma;
use crate::translate::planning::Certificate;
use crate::translate::signature::Parameters;
use crate::translate::terms::{Expr, Exprs, Global, Logic, Quantifier};

struct InProject<'a, 'b> {
    builder: &'b mut Builder<'a>,
    scope: Scope,
    /// Each lemma that has been used, before it has any argument.
    heads: FxHashMap<Thm, Expr>,
}

impl Builder<'_> {
    /// The statement and the proof of the theorem at `position`.
    pub(super) fn solved(
        &mut self,
        position: usize,
        theorem: Thm,
        parameters: Parameters,
    ) -> (Expr, Option<Expr>) {
        let (project, iff, mut locals) = (self.project, self.exprs.logic(Logic::Iff, &[]), Vec::new());
        let (public, world) =
            (project.public_theorem(position), self.new_world(parameters, iff, &mut locals));
        let scope = self.generalise(&public.closure, world, &mut locals);
        let statement = self.term(public.conclusion, scope);
        let statement = self.exprs.bind(Quantifier::Pi, &locals, statement);
        let source = (&project.theory.kernel, &project.theory.derivations);
        (
            statement,
            Some(lower(
                &mut InProject { builder: self, scope, heads: FxHashMap::default() },
                source,
                theorem,
                &locals,
            )),
        )
    }
}

impl<'a> Vocabulary<'a> for InProject<'a, '_> {
    fn exprs(&mut self) -> &mut Exprs {
        &mut self.builder.exprs
    }

    fn ty(&mut self, ty: Type) -> Expr {
        self.builder.ty(ty, self.scope)
    }

    fn term(&mut self, term: Term) -> Expr {
        self.builder.term(term, self.scope)
    }

    fn lemma(&mut self, lemma: &OpenLemma, types: &[(Name, Type)]) -> Expr {
        let (project, builder) = (self.builder.project, &mut *self.builder);
        let proof = project.plan.library_proofs[&lemma.closed];
        let (id, closure) = (project.plan.lemma_of[&proof], &project.plan.closures[&proof]);
        let mut arguments = builder.parameter_arguments(project.lemma(id).parameters, self.scope);
        arguments.extend(builder.leading_instances(&closure.constraints, self.scope));
        for &name in &closure.type_variables {
            let (ty, inhabitant) = match types.iter().find(|pair| pair.0 == name) {
                Some(&(_, ty)) => builder.type_with_inhabitant(ty, self.scope),
                None => builder.type_variable(name, self.scope),
            };
            arguments.extend([ty].into_iter().chain(inhabitant.filter(|_| closure.takes(name))));
        }
        assert!(
            builder.instances(&closure.constraints, self.scope).is_empty(),
            "the provers' lemmas are about numbers and logic"
        );
        let head = *self.heads.entry(proof).or_insert_with(|| {
            let (kernel, head) = (builder.kernel, builder.exprs.global(Global::Lemma(id)));
            let conclusion = kernel.conclusion(proof);
            let is_equivalence = |term: Term| {
                matches!(kernel.view(term), TermView::Const(Const::EQUAL, ty) if builder.domain(ty) == Type::BOOL)
            };
            if !kernel.subterms(&[conclusion], |_| true).any(is_equivalence) {
                return head;
            }
            // A lemma has `=` between propositions, and the problem has `↔`.
            let context = (project.lemma(id).parameters, closure);
            builder.bridge(Logic::ToIff, context, |builder, scope| builder.term(conclusion, scope), head)
        });
        builder.exprs.apply(head, &arguments)
    }

    fn bind(&mut self, mut variables: Vec<(Term, Expr)>) {
        let mut values = self.builder.values_mut(self.scope).clone();
        variables.append(&mut values.variables);
        values.variables = variables;
        self.scope = self.builder.enter(self.scope, Frame::Root(values));
        self.builder.note_variables(self.scope);
    }

    fn unbind(&mut self) {
        self.scope = self.builder.scope(self.scope).parent;
    }

    fn checked(&mut self, refutation: Thm) -> Option<(Expr, &'a Certificate)> {
        let (number, certificate) =
            (0..).zip(&self.builder.project.certificates).find(|it| it.1.theorem == refutation)?;
        Some((self.builder.exprs.global(Global::External(number)), certificate))
    }
}
