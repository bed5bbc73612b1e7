//! Answers the questions of an SMT-LIB script.

use super::alethe;
use super::boolean::Skeleton;
use super::library::Section;
use super::problem::smtlib::{Context, Query, Sexps, quoted, read_script};
use super::sat::by_contradiction;
use super::smt::{self, Solver, Value};
use super::verdict::{Answer, Model, Verdict};
use super::workshop::{Failure, Outcome, Workshop};
use crate::Error;
use crate::kernel::{Connective, Substitution, Term, TermView, Thm, Type, TypeView};
use crate::logic::derivation::Existence;
use crate::read::input::Stream;
use crate::system::limits::Limits;

pub(super) fn decide(
    shop: &mut Workshop,
    script: &Sexps,
    certificate: Option<Stream>,
    limits: Limits,
    wants_theorems: bool,
) -> Outcome<Vec<Verdict>> {
    let mut context = Context::default();
    let queries = read_script(shop, &mut context, script)?;
    if let Some(stream) = certificate {
        let [query] = &queries[..] else {
            return Err(Error::invalid("a certificate needs a script with just one `check-sat`").into());
        };
        let (name, text) = (stream.name().to_owned(), stream.into_text()?);
        let problem = shop.junction(Connective::And, &query.assertions)?;
        let falsity =
            alethe::check(shop, context, &query.assertions, &Sexps::parse(&name, &text, &limits)?, limits)?;
        return Ok(vec![Verdict::proved(Answer::Unsat, shop.refutation(problem, falsity)?)]);
    }
    shop.make_room(limits);
    let mut solver = Solver::new(Skeleton::default(), context.numbers);
    let answer = |query: &Query| match answer(shop, &mut solver, query, wants_theorems) {
        Err(Failure::Undecided(reason)) => Ok(Verdict::unknown(reason)),
        verdict => verdict,
    };
    queries.iter().map(answer).collect()
}

fn answer(shop: &mut Workshop, solver: &mut Solver, query: &Query, wants_theorem: bool) -> Outcome<Verdict> {
    let problem = shop.junction(Connective::And, &query.assertions)?;
    let assumed = shop.assume(problem)?;
    Ok(match solver.decide(shop, &[assumed])? {
        Ok(falsity) => Verdict::proved(Answer::Unsat, shop.refutation(problem, falsity)?),
        Err(model) => Verdict {
            answer: Answer::Sat,
            model: Some(show(shop, &model, &query.symbols)),
            theorem: wants_theorem.then(|| existence(shop, solver, &model, query, problem)).transpose()?,
        },
    })
}

/// That the problem has a model. HOL cannot quantify over sorts, so the integers stand for them.
fn existence(
    shop: &mut Workshop,
    solver: &mut Solver,
    model: &smt::Model,
    query: &Query,
    problem: Term,
) -> Outcome<Thm> {
    let mut types = Vec::new();
    for sort in shop.term_type_variables(&[problem]) {
        types.push((sort, shop.number_type(Section::Int)?));
    }
    let (mut terms, occurring) =
        (Vec::new(), rustc_hash::FxHashSet::from_iter(shop.free_variables(&[problem])));
    for &symbol in query.symbols.iter().filter(|symbol| occurring.contains(symbol)) {
        let variable = shop.substitute(Substitution { types: &types, terms: &[] }, symbol)?;
        terms.push((variable, model.witness(shop, &mut solver.numbers, symbol, shop.type_of(variable))?));
    }
    let body = shop.substitute(Substitution { types: &types, terms: &[] }, problem)?;
    let instance = shop.substitute(Substitution { types: &[], terms: &terms }, body)?;
    let instance = shop.normalise(instance);
    let denial = shop.not(instance)?;
    let denial = shop.assume(denial)?;
    let falsity = solver
        .decide(shop, &[denial])?
        .map_err(|_| Failure::Undecided("the model that was found does not check"))?;
    let (instance, (variables, witnesses)) =
        (by_contradiction(shop, instance, falsity)?, terms.into_iter().unzip());
    shop.existence(Existence { variables, witnesses, body, instance })
}

fn sort(shop: &Workshop, ty: Type) -> String {
    match (shop.type_view(ty), shop.library.numbers(shop, ty)) {
        (TypeView::Var(name), _) => quoted(shop.text(name)),
        (_, Some(Section::Int)) => "Int".to_owned(),
        (_, Some(_)) => "Real".to_owned(),
        _ => "Bool".to_owned(),
    }
}

fn value(shop: &Workshop, value: &Value, ty: Type) -> String {
    match value {
        Value::Truth(truth) => truth.to_string(),
        Value::Element(number) => {
            let sort = sort(shop, ty);
            format!("(as {} {sort})", quoted(&format!("@{}_{number}", sort.trim_matches('|'))))
        }
        Value::Number(number) => {
            let size = match (number.abs().numerator(), number.denominator()) {
                (above, _) if shop.library.numbers(shop, ty) == Some(Section::Int) => above.to_string(),
                (above, below) if below.is_one() => format!("{above}.0"),
                (above, below) => format!("(/ {above}.0 {below}.0)"),
            };
            if number.is_positive() || number.is_zero() { size } else { format!("(- {size})") }
        }
    }
}

/// As `get-model` answers.
fn show(shop: &Workshop, model: &smt::Model, symbols: &[Term]) -> Model {
    let (mut text, mut json) = ("(\n".to_owned(), serde_json::Map::new());
    for &symbol in symbols {
        let TermView::Var(name, mut result) = shop.view(symbol) else { continue };
        let mut parameters = Vec::new();
        while let Some((from, to)) = shop.dest_fun_type(result) {
            parameters.push((format!("x!{}", parameters.len()), from));
            result = to;
        }
        let (mut body, mut depth, mut otherwise) =
            (String::new(), 0, smt::Model::default_value(shop, result));
        for (point, found) in model.table(symbol) {
            let tests = Vec::from_iter(
                parameters
                    .iter()
                    .zip(point)
                    .map(|((name, ty), at)| format!("(= {name} {})", value(shop, at, *ty))),
            );
            match &tests[..] {
                [] => otherwise = found.clone(),
                [test] => body += &format!("(ite {test} {} ", value(shop, found, result)),
                _ => body += &format!("(ite (and {}) {} ", tests.join(" "), value(shop, found, result)),
            }
            depth += usize::from(!tests.is_empty());
        }
        body += &(value(shop, &otherwise, result) + &")".repeat(depth));
        let parameters =
            Vec::from_iter(parameters.iter().map(|(name, ty)| format!("({name} {})", sort(shop, *ty))));
        text += &format!(
            "  (define-fun {} ({}) {} {body})\n",
            quoted(shop.text(name)),
            parameters.join(" "),
            sort(shop, result)
        );
        json.insert(shop.text(name).to_owned(), body.into());
    }
    Model { text: text + ")\n", json: json.into() }
}
