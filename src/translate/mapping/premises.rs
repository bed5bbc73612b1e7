//! Finds the theorems of the input that a mapping's proofs rest on.

use rustc_hash::FxHashMap;

use super::document::{Claim, Document, Subject};
use super::resolve::{Outcome, Resolver, skippable};
use super::scope::{EntryScope, with_letters};
use super::{Premise, Source};
use crate::Error;
use crate::kernel::{Connective, Const, Conversion, Kernel, Substitution, Term, TermView, Type};
use crate::logic::derived::Matcher;
use crate::logic::symbol::Symbol;
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::system::output::counted;

/// The statement of a theorem without hypotheses, with its free variables quantified.
pub(crate) fn closed_statement(kernel: &mut Kernel, theorem: &Theorem) -> Option<(Term, Spelling)> {
    let conclusion = kernel.conclusion(theorem.thm);
    let free = kernel.free_variables(&[conclusion]);
    let mut variables = free.iter().rev();
    let closed =
        variables.try_fold(conclusion, |body, &variable| kernel.quantify(Connective::Forall, variable, body));
    let spelling = if free.is_empty() { theorem.spelling } else { Spelling::NONE };
    Some((closed.ok()?, spelling)).filter(|_| kernel.hypotheses(theorem.thm).is_empty())
}

/// `NAME`, or `NAME[TYPE; …]`.
fn name_with_types(text: &str) -> Option<(&str, impl Iterator<Item = &str>)> {
    let (name, types) = text.strip_suffix(']').and_then(|rest| rest.split_once('[')).unwrap_or((text, ""));
    let is_name = !name.is_empty() && !name.contains(char::is_whitespace);
    is_name.then(|| (name, types.split(';').filter(|it| !it.is_empty())))
}

/// The position of each theorem and its closed statement in normal form, by the size of that.
pub(super) type Stated = FxHashMap<usize, Vec<(usize, Term)>>;

impl Theory {
    /// `premise ⇒ … ⇒ statement`
    pub fn under_premises(
        &mut self,
        premises: &[Premise],
        statement: Term,
        spelling: Spelling,
    ) -> crate::Result<(Term, Spelling)> {
        premises.iter().rev().try_fold((statement, spelling), |(rest, spelling), premise| {
            let whole = self.kernel.formula(Connective::Implies, &[premise.statement, rest]);
            let start = self.spellings.app(Spelling::NONE, premise.spelling);
            Ok((whole.map_err(|error| rule_error(&self.kernel, error))?, self.spellings.app(start, spelling)))
        })
    }
}

impl Resolver<'_> {
    /// The premises of a claim that is `about` this term.
    pub fn premises(
        &mut self,
        scope: &EntryScope,
        claim: &Claim,
        about: Term,
        (document, library): (&Document, usize),
    ) -> Outcome<Vec<Premise>> {
        let premise = |text: &String| match self.labelled(library, text) {
            Some(rule) => Ok(rule),
            None if document.version >= 4
                && let Some((name, types)) = name_with_types(text) =>
            {
                let premise = match self.own_definition(document, name)? {
                    Some(definition) => definition,
                    None => self.premise(scope, &Subject::Theorem(name.to_owned()), document)?,
                };
                let types =
                    types.map(|text| self.written_type(document, text)).collect::<Outcome<Vec<_>>>()?;
                self.at_types(premise, &types, about)
            }
            None if text.contains(char::is_whitespace) => {
                self.premise(scope, &Subject::Statement(text.clone()), document)
            }
            None => self.premise(scope, &Subject::Theorem(text.clone()), document),
        };
        claim.using.iter().map(premise).collect()
    }

    /// The equation that defines a constant which an entry has made with `define`.
    fn own_definition(&mut self, document: &Document, name: &str) -> Outcome<Option<Premise>> {
        let added = |constant: Const| {
            Some((constant, *self.mapping.restating.added.get(&Symbol::Constant(constant))?))
        };
        let Some((constant, module)) = self.named_constant(document, name).ok().and_then(added) else {
            return Ok(None);
        };
        let Ok(theorem) = self.theory.kernel.rules(Conversion::Alpha).definition(constant) else {
            return Ok(None);
        };
        let statement = self.theory.kernel.conclusion(theorem);
        Ok(Some(Premise { statement, spelling: Spelling::NONE, source: Source::Theorem(theorem), module }))
    }

    /// The premise with these types for its first type variables. The others become what they are in the claim: by a
    /// constant that both have, or else in their order.
    fn at_types(&mut self, premise: Premise, given: &[Type], about: Term) -> Outcome<Premise> {
        let kernel = &mut self.theory.kernel;
        let variables = kernel.term_type_variables(&[premise.statement]);
        if given.len() > variables.len() {
            let error =
                Error::invalid(format!("the theorem has {}", counted(variables.len(), "type variable")));
            // Another version of HOL Light may state it otherwise.
            return Err(super::resolve::skippable(error));
        }
        let mut types = Vec::from_iter(variables.iter().copied().zip(given.iter().copied()));
        let constants = |term: Term| {
            Vec::from_iter(kernel.subterms(&[term], |_| true).filter_map(|part| match kernel.view(part) {
                TermView::Const(constant, ty)
                    if self.mapping.rendering(Symbol::Constant(constant)).is_none() =>
                {
                    Some((constant, ty)).filter(|_| !Symbol::Constant(constant).is_logical(kernel))
                }
                _ => None,
            }))
        };
        let own = constants(premise.statement);
        for (constant, wanted) in constants(about) {
            for &(_, ty) in own.iter().filter(|it| it.0 == constant) {
                let mut extended = types.clone();
                if kernel.match_type(ty, wanted, &mut extended) {
                    types = extended;
                }
            }
        }
        let rest = Vec::from_iter(variables.into_iter().filter(|&name| types.iter().all(|it| it.0 != name)));
        let taken = kernel.type_variables(types.iter().map(|it| it.1));
        let all = kernel.term_type_variables(&[about]);
        let mut others = all.iter().filter(|name| !taken.contains(name)).chain(all.iter().cycle());
        for name in rest {
            types.extend(others.next().map(|&other| (name, kernel.type_var(other))));
        }
        let statement = kernel.substitute(Substitution { types: &types, terms: &[] }, premise.statement);
        Ok(Premise { statement: self.checked(statement)?, ..premise })
    }

    /// An earlier rule of the same file.
    fn labelled(&self, library: usize, label: &str) -> Option<Premise> {
        let rules = &self.mapping.restating.rules;
        let index =
            rules.iter().rposition(|it| it.library == library && it.label.as_deref() == Some(label))?;
        let (statement, spelling) = (rules[index].statement, rules[index].spelling);
        Some(Premise { statement, spelling, source: Source::Rule(index), module: 0 })
    }

    pub fn premise(
        &mut self,
        scope: &EntryScope,
        subject: &Subject,
        document: &Document,
    ) -> Outcome<Premise> {
        let (mut statement, spelling) = self.subject(scope, subject, document)?;
        let mut position = match subject {
            Subject::Theorem(name) => {
                statement = with_letters(&mut self.theory.kernel, statement);
                self.theorem_called(name, document)?
            }
            Subject::Statement(text) => self.first_stating(statement).ok_or_else(|| {
                skippable(
                    Error::invalid("no theorem of the input has this statement").with("statement", text),
                )
            })?,
        };
        for (module, owner) in self.theory.modules.iter().enumerate() {
            match owner.theorems.get(position) {
                Some(it) => {
                    return Ok(Premise { statement, spelling, source: Source::Theorem(it.thm), module });
                }
                None => position -= owner.theorems.len(),
            }
        }
        unreachable!("the position is that of a theorem")
    }

    /// The first theorem with this statement, or else of which it is an instance at some types.
    fn first_stating(&mut self, statement: Term) -> Option<usize> {
        let Theory { kernel, modules, .. } = &mut *self.theory;
        let stated = self.stated.get_or_insert_with(|| {
            let mut stated = Stated::default();
            for (position, theorem) in modules.iter().flat_map(|module| &module.theorems).enumerate() {
                if let Some((closed, _)) = closed_statement(kernel, theorem) {
                    let normal = kernel.normalise(closed);
                    stated.entry(kernel.tree_size(normal)).or_default().push((position, normal));
                }
            }
            stated
        });
        let wanted = kernel.normalise(statement);
        let is_instance = |general: Term, special: Term| Matcher::run(kernel, general, special).is_some();
        let general = stated.get(&kernel.tree_size(wanted))?.iter().filter(|it| is_instance(it.1, wanted));
        general.min_by_key(|it| !is_instance(wanted, it.1)).map(|it| it.0)
    }
}
