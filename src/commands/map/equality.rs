//! `map todo --pattern` and `--restate`: an entry that rewrites statements, and a skeleton of its proof.

use std::path::Path;

use super::skeleton::{Declaration, Lemma, Subject, deliver, word};
use super::skeleton_files::{Writer, key, quoted};
use super::{is_unmapped, project};
use crate::kernel::{Connective, Kernel, Term, TermView};
use crate::logic::naming::capitalised;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Theory;
use crate::translate::language::Language;
use crate::translate::mapping::{self, Mapping};
use crate::translate::planning::Extent;
use crate::translate::readable::Readable;
use crate::{Error, Result};

/// What the user wants to read differently, in HOL's notation.
pub(crate) enum Wish {
    Pattern(String),
    Restatement(String),
}

impl Wish {
    /// The entry of the mapping file. The user's term and lemma are named after `name`.
    fn entry(&self, language: Language, name: &str, using: &[String]) -> String {
        let (target, using) = (key(language), Vec::from_iter(using.iter().map(|it| quoted(it))).join(", "));
        match self {
            Wish::Pattern(text) => format!(
                "\n[patterns.{}]\nusing = [{using}]\n{target} = {{ term = \"{name}\", proof = \"{name}_eq\" }}\n",
                quoted(text)
            ),
            Wish::Restatement(text) => format!(
                "\n[[restatements]]\nstatement = {}\nusing = [{using}]\n{target} = \"{name}_eq\"\n",
                quoted(text)
            ),
        }
    }
}

/// The constants at the heads of the two sides of a rule.
fn heads(kernel: &Kernel, mut statement: Term) -> Option<[Option<Symbol>; 2]> {
    loop {
        statement = match kernel.operand(Connective::Forall, statement).map(|it| kernel.view(it)) {
            Some(TermView::Lam(_, body)) => body,
            _ if let Some((_, rest)) = kernel.operands(Connective::Implies, statement) => rest,
            _ => break,
        };
    }
    let head = |side: Term| kernel.head_constant(side).map(Symbol::Constant);
    kernel.dest_eq(statement).map(|(left, right)| [head(left), head(right)])
}

fn last_rule(kernel: &Kernel, mapping: &Mapping) -> Result<(Symbol, Option<Symbol>)> {
    match mapping.restating.rules.last().and_then(|rule| heads(kernel, rule.statement)) {
        Some([Some(left), right]) => Ok((left, right)),
        _ => Err(Error::invalid("a restatement is an equation whose left side starts with a constant")),
    }
}

/// Usually the constant's definition.
fn first_theorem_about(theory: &Theory, symbol: Symbol) -> Option<String> {
    let kernel = &theory.kernel;
    let mut closed = theory.theorems().filter(|it| kernel.hypotheses(it.thm).is_empty());
    closed.find(|it| Symbol::all_in(kernel, &[kernel.conclusion(it.thm)]).contains(&symbol))?.name.clone()
}

pub(crate) fn equality(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
    (wish, mut using): (&Wish, Vec<String>),
    folder: Option<&Path>,
) -> Result<()> {
    let load = |theory: &mut Theory, entry: &str| {
        mapping::load_with_draft(theory, maps, language, &format!("version = 2\n{entry}"))
    };
    let first = load(theory, &wish.entry(language, "my", &using))?;
    let (constant, _) = last_rule(&theory.kernel, &first)?;
    if using.is_empty() {
        using.extend(first_theorem_about(theory, constant));
    }
    let stem = word(&theory.kernel, constant);
    let term = format!("my_{stem}");
    let entry = wish.entry(language, &term, &using);
    let mapping = load(theory, &entry)?;
    let (_, stand_in) = last_rule(&theory.kernel, &mapping)?;
    let project = project(theory, mapping, language, Extent::Statements)?;
    let (kernel, mut readable) = (&project.theory.kernel, Readable::new(&project, Some(92)));
    readable.uses_letters = true;
    let any_unmapped = |symbols: Vec<Symbol>| symbols.into_iter().any(|it| is_unmapped(&project, it));
    let own = (0..).zip(&project.mapping.facts).filter(|it| it.1.proof == format!("{term}_eq")).last();
    let (statement, fact) = own
        .and_then(|(index, fact)| Some((readable.fact(usize::MAX, index)?, fact)))
        .ok_or_else(|| Error::invalid("this entry rests on a built-in one that does not fit the input"))?;
    let lemma = Lemma {
        name: fact.proof.clone(),
        hol: (fact.statement, fact.spelling),
        theorem: None,
        statement,
        mentions_unmapped: any_unmapped(Symbol::all_in(kernel, &[fact.statement])),
    };
    let symbol = stand_in.filter(|_| matches!(wish, Wish::Pattern(_)));
    let declaration = symbol.map(|symbol| {
        let [binders, ty] = readable.symbol_type(symbol).unwrap_or_else(|| [String::new(), "_".to_owned()]);
        Declaration { binders, ty, mentions_unmapped: any_unmapped(symbol.types_in_type(kernel)) }
    });
    let subjects = [Subject { symbol: symbol.unwrap_or(constant), term, declaration, lemmas: vec![lemma] }];
    let kind = if symbol.is_some() { "" } else { "Restated" };
    let module = format!("My{}{kind}", capitalised(&stem)).replace(['\'', '_'], "");
    let writer = Writer { language, module, subjects: &subjects };
    deliver(&writer.files(project.theory, &project.mapping, (2, &entry)), 1, folder)
}
