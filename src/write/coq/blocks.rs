//! `Inductive` and `Fixpoint`, and the proofs of the facts about them.

use super::Coq;
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Argument, Block, Content, Induction, Method, Nest, Split};
use crate::translate::readable::{FunctionText, InductiveText};
use crate::write::backend::blocks::{case_proof, joined, numbered, rule_arguments};

fn indented(text: &str) -> String {
    format!("  {}", text.replace('\n', "\n  "))
}

fn inductive(texts: &[InductiveText]) -> String {
    let one = |InductiveText { name, binders, ty, constructors }: &InductiveText| {
        let constructors: String =
            constructors.iter().map(|[name, ty]| format!("\n| {name} : {ty}")).collect();
        format!("{} : {ty} :={constructors}", joined([name, &binders.join(" ")]))
    };
    format!("Inductive {}.", Vec::from_iter(texts.iter().map(one)).join("\nwith "))
}

/// `name binders {struct x} : result := body`. Coq takes a function over a nested type only inside the one that calls it.
fn body(nest: &Nest, function: &FunctionText, types: &str, texts: &[FunctionText]) -> String {
    let FunctionText { name, binders, decreasing, result, body } = function;
    let decreasing = decreasing
        .iter()
        .filter(|_| nest.is_recursive)
        .map(|it| format!("{{struct {it}}}"))
        .collect::<String>();
    let inner: String = nest.inner.iter().map(|it| bindings(it, texts)).collect();
    format!("{} : {result} :=\n{}", joined([name, types, binders, &decreasing]), indented(&(inner + body)))
}

/// A member of the nest, as a term.
fn term(nest: &Nest, member: usize, texts: &[FunctionText]) -> String {
    if !nest.is_recursive {
        let inner: String = nest.inner.iter().map(|it| bindings(it, texts)).collect();
        return format!("fun {} =>\n{}", texts[member].binders, indented(&(inner + &texts[member].body)));
    }
    let all =
        Vec::from_iter(nest.members.iter().map(|&it| body(nest, &texts[it], "", texts))).join("\nwith ");
    if nest.members.len() == 1 {
        format!("fix {all}")
    } else {
        format!("fix {all}\nfor {}", texts[member].name)
    }
}

fn bindings(nest: &Nest, texts: &[FunctionText]) -> String {
    nest.members
        .iter()
        .map(|&it| format!("let {} :=\n{} in\n", texts[it].name, indented(&term(nest, it, texts))))
        .collect()
}

fn definitions(nest: &Nest, types: &str, texts: &[FunctionText]) -> Vec<String> {
    let bodies =
        Vec::from_iter(nest.members.iter().map(|&it| body(nest, &texts[it], types, texts))).join("\nwith ");
    let first = format!("{} {bodies}.", if nest.is_recursive { "Fixpoint" } else { "Definition" });
    let inner =
        nest.all().into_iter().skip(1).flat_map(|inner| inner.members.iter().map(move |&it| (inner, it)));
    let outside = |(inner, member): (&Nest, usize)| {
        format!(
            "Definition {} :=\n{}.",
            joined([&texts[member].name, types]),
            indented(&term(inner, member, texts))
        )
    };
    [first].into_iter().chain(inner.map(outside)).collect()
}

/// An introduction pattern.
fn pattern(split: &Split) -> String {
    let case = |fields: &Vec<Split>| Vec::from_iter(fields.iter().map(pattern)).join(" ");
    if split.is_made() {
        format!("[{}]", Vec::from_iter(split.0.iter().map(case)).join(" | "))
    } else {
        "?".to_owned()
    }
}

/// Introduces everything, with the last variables split so, and ends with the tactic.
fn by_cases(splits: &[Split], tactic: &str) -> String {
    if !splits.iter().any(Split::is_made) {
        return format!("ltac:(intros; {tactic})");
    }
    let patterns = Vec::from_iter(splits.iter().map(pattern)).join(" ");
    format!(
        "ltac:(intros; do {} (match goal with x : _ |- _ => revert x end); intros {patterns}; {tactic})",
        splits.len()
    )
}

fn argument(argument: &Argument, holds: &dyn Fn(usize, Option<usize>) -> String) -> String {
    case_proof(argument, holds, &|left, right| format!("(Logic.conj {left} {right})"))
}

impl Coq<'_> {
    pub(super) fn block(&self, module: usize, block: &Block) -> Option<String> {
        let sentences = match &block.content {
            Content::Types(types) => {
                let texts = self.readable.inductive_types(module, block, types)?;
                let mut sentences = vec![inductive(&texts)];
                let groups = texts[0]
                    .binders
                    .iter()
                    .map(|it| it.split(" :").next().unwrap_or_default().split(' ').count());
                let implicit = " {_}".repeat(groups.sum());
                let constructors =
                    texts.iter().flat_map(|it| &it.constructors).filter(|_| !implicit.is_empty());
                sentences.extend(constructors.map(|[name, _]| format!("Arguments {name}{implicit}.")));
                for (text, symbol) in texts.iter().zip(&block.symbols) {
                    let Symbol::Type(op) = *symbol else { continue };
                    let [binders, ty, value] = self.readable.witness(module, op)?;
                    let head = joined([&format!("{}_inhabited", text.name), &binders]);
                    sentences.push(format!(
                        "#[global] Instance {head} : Inhabited ({ty}) | 1 :=\n{}.",
                        indented(&format!("inhabit ({value})"))
                    ));
                }
                return Some(sentences.join("\n"));
            }
            Content::Functions(functions) => {
                let (types, texts) = self.readable.functions(module, block, functions)?;
                functions.nests.iter().flat_map(|nest| definitions(nest, &types, &texts)).collect()
            }
            Content::Predicates(predicates) => {
                vec![inductive(&self.readable.inductive_predicates(module, block, predicates)?)]
            }
        };
        Some(self.readable.doc_comment(block.symbols[0]) + &sentences.join("\n\n"))
    }

    pub(super) fn proof_by(&self, method: &Method) -> String {
        let blocks = &self.project.mapping.blocks;
        match *method {
            Method::Equation(_, ref splits) => by_cases(splits, "reflexivity"),
            Method::Match(ref splits) => by_cases(splits, "hol_match"),
            Method::Induction(ref induction) => self.induction(induction),
            Method::Introduction(block, rule) => self.readable.rule_name(&blocks.all[block], rule),
            Method::RuleInduction(block, member) => self.rule_induction(&blocks.all[block], member),
        }
    }

    fn induction(&self, induction: &Induction) -> String {
        let Content::Types(types) = &self.project.mapping.blocks.all[induction.block].content else {
            unreachable!("it is about types")
        };
        let holds = |predicate: usize, field: Option<usize>| {
            let name = format!(
                "go'{}",
                induction.predicates.iter().position(|&it| it == predicate).unwrap_or_default()
            );
            field.map_or_else(|| name.clone(), |field| format!("({name} a'{field})"))
        };
        let mut texts = Vec::new();
        for (position, (datatype, cases)) in types.family.iter().zip(&induction.cases).enumerate() {
            let result = format!("P'{} x'", induction.predicates[position]);
            let mut body = format!("match x' return {result} with");
            for (&constructor, case) in datatype.constructors.iter().zip(cases) {
                let premise = case.path.iter().fold("H'".to_owned(), |all, &is_right| {
                    format!("(Logic.proj{} {all})", 1 + u8::from(is_right))
                });
                let arguments =
                    Vec::from_iter(case.arguments.iter().map(|it| argument(it, &holds))).join(" ");
                let name = self
                    .project
                    .theory
                    .kernel
                    .head_constant(constructor)
                    .map(|it| self.readable.constructor(it))
                    .unwrap_or_default();
                body += &format!(
                    "\n| {} => {}",
                    joined([&name, &numbered("a'", case.fields)]),
                    joined([&premise, &arguments])
                );
            }
            let (name, binders) = (format!("go'{position}"), "x'".to_owned());
            texts.push(FunctionText {
                name,
                decreasing: Some(binders.clone()),
                binders,
                result,
                body: body + "\nend",
            });
        }
        let all: String = types.nest.all().into_iter().map(|it| bindings(it, &texts)).collect();
        format!(
            "fun {} H' =>\n{all}{}",
            numbered("P'", texts.len()),
            argument(&induction.conclusions, &holds)
        )
    }

    fn rule_induction(&self, block: &Block, wanted: usize) -> String {
        let Content::Predicates(predicates) = &block.content else { unreachable!("it is about predicates") };
        let (parameters, unnamed) =
            (numbered("p'", predicates.parameters.len()), " _".repeat(predicates.parameters.len()));
        let mut texts = Vec::new();
        for (member, &constant) in predicates.members.iter().enumerate() {
            let indices = numbered("x'", predicates.indices[member]);
            let mut body = "match d' with".to_owned();
            for (position, rule) in predicates.rules.iter().enumerate().filter(|it| it.1.member == member) {
                let recursive = |member: usize, field: &str, depth: usize| {
                    let (own, holes) = (numbered("y'", depth), " _".repeat(predicates.indices[member]));
                    let call = format!("go'{member}{holes} ({})", joined([field, &own]));
                    if depth == 0 { format!("({call})") } else { format!("(fun {own} => {call})") }
                };
                let (name, fields) =
                    (self.readable.rule_name(block, position), numbered("a'", rule.fields.len()));
                body += &format!(
                    "\n| {name}{unnamed} {fields} => H'{position} {}",
                    rule_arguments(rule, recursive)
                );
            }
            let claim = joined([&self.readable.reference(Symbol::Constant(constant)), &parameters, &indices]);
            let (name, binders, result) = (
                format!("go'{member}"),
                joined([&indices, &format!("(d' : {claim})")]),
                joined([&format!("P'{member}"), &indices]),
            );
            texts.push(FunctionText {
                name,
                binders,
                decreasing: Some("d'".to_owned()),
                result,
                body: body + "\nend",
            });
        }
        let nest = Nest { members: (0..texts.len()).collect(), is_recursive: true, inner: Vec::new() };
        let binders =
            joined([&parameters, &numbered("P'", texts.len()), &numbered("H'", predicates.rules.len())]);
        format!("fun {binders} =>\n{}", term(&nest, wanted, &texts))
    }
}
