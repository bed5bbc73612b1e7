//! The outside of a statement or a definition: its parameters, types and variables.

use super::binders::Binder;
use super::operators::Operator;
use super::phrase::{Doc, Indented, Phrase, Printed, Printer, TooLarge};
use super::sets::Variable;
use super::template::Template;
use super::types::{Implicit, Sort};
use crate::kernel::{Connective, Const, Term, TermView, TypeOp};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::mapping::Rendering;
use crate::translate::signature::{Closure, Parameter, Parameters};

/// What a statement is printed as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Theorem,
    /// The body of the definition that stands for a theorem.
    Proposition,
    Fact,
    /// Part of another.
    Inner,
}

impl<'a> Printer<'a> {
    pub fn rendering(&self, constant: Const) -> Option<&'a Rendering> {
        let own = || self.readable.notations.renderings.get(&constant).filter(|_| self.uses_own_notations);
        self.project
            .mapping
            .wording(Symbol::Constant(constant))
            .or_else(own)
            .filter(|_| !self.declaring.contains(&Symbol::Constant(constant)))
    }

    pub fn parameters(&mut self, parameters: Parameters) -> Printed<Vec<Doc<'a>>> {
        let (project, mut binders) = (self.project, Vec::new());
        for &parameter in project.signature.members(parameters) {
            let (name, ty) = match parameter {
                Parameter::Type(op) => {
                    binders.extend(self.operator_binders(op));
                    continue;
                }
                Parameter::Constant(constant) => {
                    let ty = project.signature.constant_type(self.kernel, constant);
                    let variables = Vec::from_iter(
                        self.kernel.type_variables([ty]).into_iter().map(|it| (it, Sort::Inhabited)),
                    );
                    let types = self.type_binders(
                        &variables,
                        project.constraints.generic(Symbol::Constant(constant)),
                        false,
                        Implicit::None,
                    )?;
                    let ty = self.ty(ty)?;
                    (
                        self.readable.name(Symbol::Constant(constant)).to_owned(),
                        self.binding(self.profile.wording.forall, types, &[], ",", ty)?,
                    )
                }
                Parameter::Hypothesis(index) => {
                    let hypothesis = &project.hypotheses()[index as usize];
                    let statement = self.statement(
                        Vec::new(),
                        project.hypothesis_closure(index),
                        hypothesis.statement,
                        hypothesis.spelling,
                        Place::Inner,
                    )?;
                    (format!("H'{}", index + 1), statement)
                }
            };
            self.type_variables.clear();
            self.given.clear();
            binders.push(self.text(format!("{name} : ")).append(ty.doc.indented(2)).parens());
        }
        Ok(binders)
    }

    /// An external type operator, and the proof that it keeps types inhabited.
    fn operator_binders(&self, op: TypeOp) -> [Doc<'a>; 2] {
        let (name, profile) = (self.readable.name(Symbol::Type(op)), self.profile);
        let arguments: Vec<String> =
            (1..=self.kernel.type_op(op).arity).map(|number| format!("A'{number}")).collect();
        let arrow = format!("Type {} ", profile.wording.implies);
        let class = match arguments.is_empty() {
            true => format!("{} {name}", profile.wording.inhabited),
            false => {
                let instance = |it: &String| {
                    (profile.wording.instance_binder)(
                        &it.replace('A', "i"),
                        &format!("{} {it}", profile.wording.inhabited),
                        false,
                    )
                };
                let binders: String =
                    arguments.iter().map(|it| format!(" ({it} : Type) {}", instance(it))).collect();
                format!(
                    "{}{binders}, {} ({name} {})",
                    profile.wording.forall,
                    profile.wording.inhabited,
                    arguments.join(" ")
                )
            }
        };
        let proof = match self.explicit_inhabitant(op) {
            Some(proof) => format!("({proof} : {class})"),
            None => (profile.wording.instance_binder)(&format!("{name}_inhabited"), &class, true),
        };
        [self.text(format!("({name} : {}Type)", arrow.repeat(arguments.len()))), self.text(proof)]
    }

    /// The name of that proof, if it must be passed on by hand. Lean's search fails on a goal such as
    /// `∀ A [Nonempty A], Nonempty (box A)`, since it does not use the goal's own premise.
    pub fn explicit_inhabitant(&self, op: TypeOp) -> Option<String> {
        (!self.profile.elaboration.finds_conditional_instances && self.kernel.type_op(op).arity > 0)
            .then(|| format!("{}_inhabited", self.readable.name(Symbol::Type(op))))
    }

    /// The closed sequent, after `leading` binders. Its own outermost quantifiers join those binders.
    pub fn statement(
        &mut self,
        mut leading: Vec<Doc<'a>>,
        closure: &Closure,
        mut conclusion: Term,
        mut spelling: Spelling,
        place: Place,
    ) -> Printed<Phrase<'a>> {
        let is_theorem = matches!(place, Place::Theorem | Place::Proposition);
        let (sorts, is_outermost) = (
            self.readable.sorts_of_closure(closure, conclusion, is_theorem),
            matches!(place, Place::Theorem | Place::Fact),
        );
        leading.extend(self.type_binders(
            &sorts,
            &closure.constraints,
            is_outermost,
            match place {
                Place::Theorem | Place::Fact => Implicit::All,
                Place::Proposition => Implicit::NotEvenUniverses,
                Place::Inner => Implicit::None,
            },
        )?);
        let terms = [&[conclusion], &closure.hypotheses[..]].concat();
        let (mark, mut binders) = (self.mark(), Vec::new());
        for &variable in &closure.variables {
            let TermView::Var(name, ty) = self.kernel.view(variable) else { return Err(TooLarge) };
            self.spend()?;
            let name = self.fresh(self.kernel.text(name), |name| self.is_in_scope(name));
            let is_predicate =
                self.readable.predicates.is_predicate(self.project, (Variable::Free(variable), ty), &terms);
            let binder = Binder { is_predicate, ..Binder::new(name, ty) };
            self.given_names.insert(binder.name.clone());
            self.free.insert(variable, binder.clone());
            binders.push(binder);
        }
        while closure.hypotheses.is_empty()
            && let Some((predicate, inner)) = self.quantified(Connective::Forall, conclusion, spelling)
            && let Some((binder, body, inner)) = self.enter(predicate, inner)
        {
            self.spend()?;
            binders.push(binder);
            (conclusion, spelling) = (body, inner);
        }
        // In the native style, the file opens the scopes that suit each theorem.
        let scope = self.main_scope(conclusion).filter(|_| !(is_theorem && self.project.mapping.is_native()));
        let body = self.in_scope(scope, |this| {
            let implies = Operator::Connective(Connective::Implies).notation(this.profile);
            let mut body = this.term(conclusion, spelling, true)?;
            for &hypothesis in closure.hypotheses.iter().rev() {
                let parts = [this.term(hypothesis, Spelling::NONE, true)?, body];
                body = this
                    .fill(&Template::of(&implies, this.profile), &[], |_, side, _| Ok(parts[side].clone()))?;
            }
            Ok(body)
        })?;
        self.leave(mark);
        self.binding(self.profile.wording.forall, leading, &binders, ",", body)
    }

    /// Moves the leading λs of a definition into `binders`, and gives the type and the text of the rest.
    pub fn function_body(
        &mut self,
        mut body: Term,
        mut spelling: Spelling,
        binders: &mut Vec<Doc<'a>>,
    ) -> Printed<(Phrase<'a>, Phrase<'a>)> {
        let mut variables = Vec::new();
        while let Some((mut binder, inner, names)) = self.enter(body, spelling) {
            self.spend()?;
            // A definition's arguments must all have different names.
            self.bound.pop();
            binder.name = self.fresh(&binder.name, |name| self.is_in_scope(name));
            self.given_names.insert(binder.name.clone());
            self.bound.push(binder.clone());
            variables.push(binder);
            (body, spelling) = (inner, names);
        }
        binders.extend(self.binder_groups(&variables)?);
        let scope = self.main_scope(body);
        Ok((
            self.ty(self.kernel.type_of(body))?,
            self.in_scope(scope, |this| this.term(body, spelling, true))?,
        ))
    }
}
