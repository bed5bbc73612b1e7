//! `inductive` and recursive `def`, and the proofs of the facts about them.

use super::Lean;
use crate::kernel::{Term, TermView};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Argument, Block, Content, Induction, Method, Split, Types};
use crate::translate::readable::{FunctionText, InductiveText};
use crate::write::backend::blocks::{case_proof, joined, numbered, rule_arguments};

/// With these, a test is decided by a procedure wherever Lean has one, so that the function computes.
const DECIDING: &str = "attribute [-instance] Classical.propDecidable in\nattribute [local instance low] Holport.classically in\n";

/// Under the classical instance, a `match` with a numeral among its patterns would not compute.
const COMPARING: &str = "attribute [local instance 20000] instDecidableEqNat in\n";

fn mutual(declarations: &[String]) -> String {
    if let [only] = declarations { only.clone() } else { format!("mutual\n{}\nend", declarations.join("\n")) }
}

/// A pattern of `rcases`.
fn pattern(split: &Split) -> String {
    let case = |fields: &Vec<Split>| format!("⟨{}⟩", Vec::from_iter(fields.iter().map(pattern)).join(", "));
    if split.is_made() {
        format!("({})", Vec::from_iter(split.0.iter().map(case)).join(" | "))
    } else {
        "_".to_owned()
    }
}

/// Introduces the variables, splits them, and ends with the tactic.
fn by_cases(splits: &[Split], tactic: &str) -> String {
    let made = splits.iter().enumerate().filter(|it| it.1.is_made());
    let steps: String =
        made.map(|(position, split)| format!("rcases a'{position} with {} <;> ", pattern(split))).collect();
    match splits.len() {
        0 => format!("by intros; {tactic}"),
        count => format!("fun {} => by {steps}{tactic}", numbered("a'", count)),
    }
}

/// Gives the recursor its motives.
fn motives(count: usize, motive: impl Fn(usize) -> String) -> String {
    let name =
        |position: usize| if count == 1 { "motive".to_owned() } else { format!("motive_{}", position + 1) };
    Vec::from_iter((0..count).map(|position| format!("({} := {})", name(position), motive(position))))
        .join(" ")
}

/// A premise of a recursor.
fn minor(binders: &str, body: &str) -> String {
    if binders.is_empty() { format!("\n  ({body})") } else { format!("\n  (@fun {binders} => {body})") }
}

impl Lean<'_> {
    /// The command, for a declaration that shows these terms.
    pub(super) fn showing(&self, terms: &[Term], command: String) -> String {
        if self.readable.matches_numerals(terms) { format!("{COMPARING}{command}") } else { command }
    }

    fn inductive(
        &self,
        InductiveText { name, binders, ty, constructors }: &InductiveText,
        end: &str,
    ) -> String {
        let own =
            |[name, ty]: &[String; 2]| format!("\n  | {} : {ty}", name.rsplit('.').next().unwrap_or(name));
        // Lean finds the least universe for a type.
        let ty = if ty == "Type" { String::new() } else { format!(": {ty}") };
        format!(
            "{} where{}{end}",
            joined([&self.keyword("inductive"), name, &binders.join(" "), &ty]),
            String::from_iter(constructors.iter().map(own))
        )
    }

    fn types(&self, module: usize, block: &Block, types: &Types) -> Option<String> {
        let texts = self.readable.inductive_types(module, block, types)?;
        let end = if types.is_decidable { "\n  deriving DecidableEq" } else { "" };
        let mut commands = vec![mutual(&Vec::from_iter(texts.iter().map(|it| self.inductive(it, end))))];
        for (text, symbol) in texts.iter().zip(&block.symbols) {
            let Symbol::Type(op) = *symbol else { continue };
            let exported = text.constructors.iter().filter_map(|[name, _]| self.project.names.exported(name));
            let exported = Vec::from_iter(exported).join(" ");
            commands.extend((!exported.is_empty()).then(|| format!("export {} ({exported})", text.name)));
            let [binders, ty, value] = self.readable.witness(module, op)?;
            let head = joined([&format!("{}_inhabited", text.name), &binders]);
            commands
                .push(format!("instance {head} : Nonempty ({ty}) :=\n  ⟨{}⟩", value.replace('\n', "\n    ")));
        }
        Some(commands.join("\n"))
    }

    pub(super) fn block(&self, module: usize, block: &Block) -> Option<String> {
        let (kernel, mapping) = (&self.project.theory.kernel, &self.project.mapping);
        match &block.content {
            Content::Types(types) => self.types(module, block, types),
            Content::Functions(functions) => {
                let (types, texts) = self.readable.functions(module, block, functions)?;
                let one = |&member: &usize| {
                    let FunctionText { name, binders, result, body, .. } = &texts[member];
                    let doc =
                        self.readable.doc_comment(Symbol::Constant(functions.functions[member].constant));
                    format!(
                        "{doc}{} : {result} :=\n  {}",
                        joined([&self.keyword("def"), name, &types, binders]),
                        body.replace('\n', "\n  ")
                    )
                };
                let is_test =
                    |part| matches!(kernel.view(part), TermView::Const(it, _) if mapping.decides(it));
                let patterns =
                    functions.functions.iter().flat_map(|it| &it.clauses).flat_map(|it| &it.patterns);
                let is_deciding = kernel.subterms(&block.terms, |_| true).any(is_test)
                    || self.readable.has_numerals(patterns)
                    || self.readable.matches_numerals(&block.terms);
                let deciding = if is_deciding { DECIDING } else { "" };
                let nests = functions.nests.iter().map(|nest| {
                    deciding.to_owned()
                        + &mutual(&Vec::from_iter(nest.all().into_iter().flat_map(|it| &it.members).map(one)))
                });
                Some(Vec::from_iter(nests).join("\n\n"))
            }
            Content::Predicates(predicates) => {
                let texts = self.readable.inductive_predicates(module, block, predicates)?;
                Some(self.showing(
                    &block.terms,
                    mutual(&Vec::from_iter(texts.iter().map(|it| self.inductive(it, "")))),
                ))
            }
        }
    }

    pub(super) fn proof_by(&self, method: &Method) -> String {
        let blocks = &self.project.mapping.blocks;
        match *method {
            Method::Equation(function, ref splits) => by_cases(
                splits,
                &format!("hol_equation {}.eq_def", self.readable.reference(Symbol::Constant(function))),
            ),
            Method::Match(ref splits) => by_cases(splits, "hol_match"),
            Method::Induction(ref induction) => self.induction(induction),
            Method::Introduction(block, rule) => {
                let Content::Predicates(predicates) = &blocks.all[block].content else {
                    unreachable!("it is about predicates")
                };
                let binders = numbered("p'", predicates.parameters.len());
                let name = self.readable.rule_name(&blocks.all[block], rule);
                if binders.is_empty() { name } else { format!("fun {binders} => {name}") }
            }
            Method::RuleInduction(block, member) => self.rule_induction(&blocks.all[block], member),
        }
    }

    fn induction(&self, induction: &Induction) -> String {
        let block = &self.project.mapping.blocks.all[induction.block];
        let Content::Types(types) = &block.content else { unreachable!("it is about types") };
        let both = |left, right| format!("⟨{left}, {right}⟩");
        let mut premises =
            motives(types.family.len(), |position| format!("P'{}", induction.predicates[position]));
        for case in induction.cases.iter().flatten() {
            let premise: String =
                case.path.iter().map(|&is_right| if is_right { ".2" } else { ".1" }).collect();
            let holds = |_, field: Option<usize>| format!("h'{}", field.unwrap_or_default());
            let arguments =
                Vec::from_iter(case.arguments.iter().map(|it| case_proof(it, &holds, &both))).join(" ");
            let known = Vec::from_iter(case.recursive.iter().map(|field| format!("h'{field}"))).join(" ");
            premises += &minor(
                &joined([&numbered("a'", case.fields), &known]),
                &joined([&format!("H'{premise}"), &arguments]),
            );
        }
        let all = |predicate: usize, _| {
            let (position, own) = (
                induction.predicates.iter().position(|&it| it == predicate).unwrap_or_default(),
                types.own().len(),
            );
            let recursor = match position.checked_sub(own) {
                None => format!("{}.rec", self.readable.reference(block.symbols[position])),
                Some(nested) => format!("{}.rec_{}", self.readable.reference(block.symbols[0]), nested + 1),
            };
            format!("fun x' => {recursor} {premises} x'")
        };
        let conclusions: &Argument = &induction.conclusions;
        format!("fun {} H' => {}", numbered("P'", types.family.len()), case_proof(conclusions, &all, &both))
    }

    fn rule_induction(&self, block: &Block, member: usize) -> String {
        let Content::Predicates(predicates) = &block.content else { unreachable!("it is about predicates") };
        let count = predicates.members.len();
        let mut premises = motives(count, |position| {
            let indices = numbered("y'", predicates.indices[position]);
            format!("fun {} => {}", joined([&indices, "_"]), joined([&format!("P'{position}"), &indices]))
        });
        for (position, rule) in predicates.rules.iter().enumerate() {
            let known =
                rule.fields.iter().enumerate().filter(|it| it.1.is_some()).map(|it| format!("ha'{}", it.0));
            let binders = joined([&numbered("a'", rule.fields.len()), &Vec::from_iter(known).join(" ")]);
            premises += &minor(
                &binders,
                &joined([&format!("H'{position}"), &rule_arguments(rule, |_, field, _| format!("h{field}"))]),
            );
        }
        let [parameters, rules] = [("p'", predicates.parameters.len()), ("H'", predicates.rules.len())]
            .map(|(stem, count)| numbered(stem, count));
        let binders = joined([
            &parameters,
            &numbered("P'", count),
            &rules,
            &numbered("x'", predicates.indices[member]),
        ]);
        format!(
            "fun {binders} d' => {}.rec {premises} d'",
            self.readable.reference(Symbol::Constant(predicates.members[member]))
        )
    }
}
