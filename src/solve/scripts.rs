//! Answers the questions of an SMT-LIB script.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::alethe;
use super::answers::Answers;
use super::boolean::Skeleton;
use super::builder::{Failure, Outcome, ProofBuilder, TIME_IS_UP};
use super::lemmas::Section;
use super::problem::smtlib::{Dialect, Script, Sexps};
use super::smt::{Model, Solver};
use super::verdict::{Answer, Verdict};
use crate::Error;
use crate::kernel::{Connective, Substitution, Term, Thm};
use crate::logic::derivation::Existence;
use crate::read::input::Stream;
use crate::system::limits::Limits;

/// After so many questions in a row that have had a model, the search starts to skip some.
const MOST_IN_ORDER: usize = 8;

pub(super) fn decide(
    builder: &mut ProofBuilder,
    text: &Sexps,
    certificate: Option<Stream>,
    limits: Limits,
    answers: &Answers,
) -> Outcome<()> {
    let mut script = Script::read(builder, text)?;
    let open = |expected| Verdict { expected, ..Verdict::unknown(TIME_IS_UP) };
    answers.ask(script.queries.iter().map(|query| open(query.expected.clone())));
    if let Some(stream) = certificate {
        let [query] = &script.queries[..] else {
            return Err(Error::invalid("a certificate needs a script with just one `check-sat`").into());
        };
        let (name, text, assertions) =
            (stream.name().to_owned(), stream.into_problem_text()?, script.assertions(query));
        let (problem, text) = (
            builder.junction(Connective::And, &assertions)?,
            Sexps::parse(&name, &text, Dialect::Proof, &limits)?,
        );
        let falsity = alethe::check(builder, script.context, &assertions, &text, limits)?;
        let theorem = builder.refutation(problem, falsity)?;
        answers.prove(builder, 0, Answer::Unsat, theorem);
        return Ok(());
    }
    builder.make_room(limits);
    let solver = Solver::new(Skeleton::default(), std::mem::take(&mut script.context.numbers));
    let (mut questions, mut start) = (Questions { builder, solver, script: &script, answers }, 0);
    for run in script.queries.chunk_by(|_, next| next.extends_previous) {
        questions.answer_run(start..start + run.len())?;
        start += run.len();
    }
    Ok(())
}

struct Questions<'a, 't> {
    builder: &'a mut ProofBuilder<'t>,
    solver: Solver,
    script: &'a Script,
    answers: &'a Answers,
}

impl Questions<'_, '_> {
    fn assertions(&self, question: usize) -> Vec<Term> {
        self.script.assertions(&self.script.queries[question])
    }

    /// `⊢ ¬assertions`, or else a model.
    fn search(&mut self, question: usize) -> Outcome<Result<Thm, Model>> {
        let problem = self.builder.junction(Connective::And, &self.assertions(question))?;
        let assumed = self.builder.assume(problem)?;
        Ok(match self.solver.decide(self.builder, &[assumed])? {
            Ok(falsity) => Ok(self.builder.refutation(problem, falsity)?),
            Err(model) => Err(model),
        })
    }

    /// Each of these questions adds to the assertions of the one before. So a model answers all the earlier ones, and a
    /// refutation all the later ones. Skipping ahead keeps a long run from taking quadratic time.
    fn answer_run(&mut self, run: Range<usize>) -> Outcome<()> {
        // The first open question, and the first that is known to have no model in reach.
        let (mut next, mut barrier, deadline) = (run.start, run.end, self.builder.deadline);
        while next < run.end {
            deadline.check()?;
            barrier = if next > barrier { run.end } else { barrier };
            let probe = next + (next - run.start).saturating_sub(MOST_IN_ORDER).min((barrier - next) / 2);
            // A hard question must leave time for those that were skipped.
            self.builder.deadline = if probe > next { deadline.halved() } else { deadline };
            let found = self.search(probe);
            self.builder.deadline = deadline;
            match found {
                Ok(Err(model)) => {
                    (next..=probe).try_for_each(|question| self.satisfy(question, &model))?;
                    next = probe + 1;
                }
                Ok(Ok(_)) | Err(Failure::Undecided(_)) if probe > next => barrier = probe,
                Ok(Ok(theorem)) if self.answers.prove(self.builder, next, Answer::Unsat, theorem) => {
                    let count = self.assertions(next).len();
                    return (next + 1..run.end)
                        .try_for_each(|question| self.refute(question, theorem, count));
                }
                Ok(Ok(_)) => next += 1,
                Err(Failure::Undecided(reason)) => {
                    self.answers.settle(next, Answer::Unknown(reason), None);
                    next += 1;
                }
                Err(failure) => return Err(failure),
            }
        }
        Ok(())
    }

    /// The theorem refutes the first `count` of the question's assertions.
    fn refute(&mut self, question: usize, theorem: Thm, count: usize) -> Outcome<()> {
        let script = self.script;
        self.answers.settle_and_prove(self.builder, (question, Answer::Unsat, None), |builder| {
            builder.check_limits()?;
            let assertions = script.assertions(&script.queries[question]);
            let problem = builder.junction(Connective::And, &assertions)?;
            let assumed = builder.assume(problem)?;
            let parts = builder.split(assumed, assertions.len())?;
            let refuted = builder.conjoin(&parts[..count])?;
            let falsity = builder.contradiction(theorem, refuted)?;
            Ok(builder.refutation(problem, falsity)?)
        })
    }

    fn satisfy(&mut self, question: usize, model: &Model) -> Outcome<()> {
        let (script, query, solver) = (self.script, &self.script.queries[question], &mut self.solver);
        let symbols = script.symbols(query);
        let shown = script.context.show_model(self.builder, model, &symbols);
        self.answers.settle_and_prove(self.builder, (question, Answer::Sat, Some(shown)), |builder| {
            builder.check_limits()?;
            let problem = builder.junction(Connective::And, &script.assertions(query))?;
            existence(builder, solver, model, &symbols, problem)
        })
    }
}

/// That the problem has a model. HOL cannot quantify over sorts, so the integers stand for them.
fn existence(
    builder: &mut ProofBuilder,
    solver: &mut Solver,
    model: &Model,
    symbols: &[Term],
    problem: Term,
) -> Outcome<Thm> {
    let mut types = Vec::new();
    for sort in builder.term_type_variables(&[problem]) {
        types.push((sort, builder.number_type(Section::Int)?));
    }
    let (mut terms, occurring) = (Vec::new(), FxHashSet::from_iter(builder.free_variables(&[problem])));
    let mut taken = occurring.clone();
    let mut renaming = Vec::new();
    for &symbol in symbols.iter().filter(|symbol| occurring.contains(symbol)) {
        let variable = builder.substitute(Substitution { types: &types, terms: &[] }, symbol)?;
        // Two symbols of one name may differ only in sorts that have both become the integers.
        let own = if variable == symbol || taken.insert(variable) {
            variable
        } else {
            let ty = builder.type_of(symbol);
            let apart = builder.fresh_variable(ty);
            renaming.push((symbol, apart));
            builder.substitute(Substitution { types: &types, terms: &[] }, apart)?
        };
        terms.push((own, model.witness(builder, &mut solver.numbers, symbol, builder.type_of(own))?));
    }
    let body = builder.substitute(Substitution { types: &[], terms: &renaming }, problem)?;
    let body = builder.substitute(Substitution { types: &types, terms: &[] }, body)?;
    let instance = builder.substitute(Substitution { types: &[], terms: &terms }, body)?;
    let instance = builder.normalise(instance);
    let (instance, (variables, witnesses)) = (solver.evaluate(builder, instance)?, terms.into_iter().unzip());
    builder.existence(Existence { variables, witnesses, body, instance })
}
