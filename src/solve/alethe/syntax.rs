//! The steps of a proof, in either format.

use rustc_hash::FxHashMap;

use crate::Error;
use crate::kernel::Term;
use crate::solve::problem::smtlib::{Context, Sexp, Sexps, View};
use crate::solve::workshop::{Outcome, Workshop};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// An assertion of the problem.
    Input,
    /// What a subproof assumes.
    Assumption,
    /// The end of the subproof that starts at this step.
    Subproof(usize),
    Resolution,
    Other,
}

pub(super) struct Step<'a> {
    pub source: Sexp,
    pub name: &'a str,
    pub kind: Kind,
    pub clause: Vec<Term>,
    pub premises: Vec<usize>,
}

fn kind_of(rule: &str) -> Kind {
    match rule {
        "input" => Kind::Input,
        "resolution" | "th_resolution" | "contraction" | "reordering" => Kind::Resolution,
        _ => Kind::Other,
    }
}

struct Reader<'a, 'c> {
    context: &'c mut Context,
    text: &'a Sexps<'a>,
    steps: Vec<Step<'a>>,
    names: FxHashMap<&'a str, usize>,
    /// The open subproofs: the step that ends each, and where it starts.
    anchors: Vec<(&'a str, usize)>,
}

/// The steps up to the first empty clause outside all subproofs.
pub(super) fn read<'a>(
    shop: &mut Workshop,
    context: &mut Context,
    text: &'a Sexps<'a>,
) -> Outcome<Vec<Step<'a>>> {
    let mut reader =
        Reader { context, text, steps: Vec::new(), names: FxHashMap::default(), anchors: Vec::new() };
    // Solvers print their answer first, and some put the steps into one list.
    let commands =
        match text.top[usize::from(text.top.first().and_then(|&it| text.word(it)) == Some("unsat"))..] {
            [only]
                if let View::List(inner @ [first, ..]) = text.view(only)
                    && text.list(*first).is_ok() =>
            {
                inner
            }
            ref all => all,
        };
    let mut rest = commands.iter().copied();
    while let Some(command) = rest.next() {
        match text.word(command).and_then(|word| word.strip_suffix(':')) {
            Some(name) => reader.numbered(
                shop,
                name,
                rest.next().ok_or_else(|| text.error(command, "the certificate is cut short"))?,
            )?,
            None => reader.command(shop, command)?,
        }
        if reader.anchors.is_empty() && reader.steps.last().is_some_and(|step| step.clause.is_empty()) {
            return Ok(reader.steps);
        }
    }
    let message = "the certificate does not prove the problem: it ends without the empty clause";
    Err(commands
        .last()
        .map_or_else(|| Error::invalid(message).at(text.name), |&last| text.error(last, message))
        .into())
}

impl<'a> Reader<'a, '_> {
    fn add(
        &mut self,
        shop: &mut Workshop,
        (source, name, kind): (Sexp, &'a str, Kind),
        clause: &[Sexp],
        premises: &[Sexp],
    ) -> Outcome<()> {
        let text = self.text;
        let clause = clause
            .iter()
            .map(|&literal| self.context.formula(shop, text, literal))
            .collect::<Outcome<_>>()?;
        let premise = |&premise: &Sexp| {
            let name = text.symbol(premise)?;
            self.names
                .get(name)
                .copied()
                .ok_or_else(|| text.error(premise, format!("there is no step `{name}` before this one")))
        };
        let mut premises = premises.iter().map(premise).collect::<crate::Result<Vec<usize>>>()?;
        if let Kind::Subproof(start) = kind {
            premises.extend((start..self.steps.len()).last());
        }
        self.names.insert(name, self.steps.len());
        self.steps.push(Step { source, name, kind, clause, premises });
        Ok(())
    }

    /// `NUMBER:(RULE (CLAUSE) PREMISES)`. A few rules end in the position of an operand.
    fn numbered(&mut self, shop: &mut Workshop, name: &'a str, body: Sexp) -> Outcome<()> {
        let text = self.text;
        let (rule, &[clause, ref numbers @ ..]) = text.command(body)? else {
            return Err(text.error(body, "expected a rule and a clause").into());
        };
        let premises = match rule {
            "and" | "not_or" => &numbers[..numbers.len().min(1)],
            "and_pos" | "or_neg" => &[],
            _ => numbers,
        };
        self.add(shop, (body, name, kind_of(rule)), text.list(clause)?, premises)
    }

    fn command(&mut self, shop: &mut Workshop, command: Sexp) -> Outcome<()> {
        let text = self.text;
        let (word, operands) = text.command(command)?;
        let attribute = |keyword: &str| {
            operands.windows(2).find(|pair| text.word(pair[0]) == Some(keyword)).map(|pair| pair[1])
        };
        match (word, operands) {
            ("assume", &[name, formula, ..]) => {
                let kind = if self.anchors.is_empty() { Kind::Input } else { Kind::Assumption };
                self.add(shop, (command, text.symbol(name)?, kind), &[formula], &[])
            }
            ("anchor", _) if attribute(":args").is_some() => {
                Err(text.outside(command, "a subproof that binds variables").into())
            }
            ("anchor", _) if let Some(end) = attribute(":step") => {
                self.anchors.push((text.symbol(end)?, self.steps.len()));
                Ok(())
            }
            ("define-fun", &[name, parameters, sort, body]) => {
                self.context.define(shop, text, name, text.list(parameters)?, [sort, body])
            }
            ("step", &[name, clause, ..])
                if let (("cl", literals), Some(rule)) = (text.command(clause)?, attribute(":rule")) =>
            {
                let name = text.symbol(name)?;
                let ended = self.anchors.pop_if(|anchor| anchor.0 == name);
                let kind = ended.map_or(kind_of(text.symbol(rule)?), |anchor| Kind::Subproof(anchor.1));
                self.add(
                    shop,
                    (command, name, kind),
                    literals,
                    attribute(":premises").map_or(Ok(&[][..]), |it| text.list(it))?,
                )
            }
            _ => Err(text
                .error(command, "expected `assume`, `anchor`, or `step` with a clause and a rule")
                .into()),
        }
    }
}
