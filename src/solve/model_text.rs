//! The model of an SMT-LIB script, as `get-model` answers.

use rustc_hash::FxHashMap;

use super::problem::smtlib::{Context, quoted};
use crate::kernel::{Term, TermView, Type};
use crate::solve::builder::ProofBuilder;
use crate::solve::lemmas::Section;
use crate::solve::smt::{self, Value};
use crate::solve::verdict::Model;

impl Context {
    fn show_value(&self, builder: &ProofBuilder, value: &Value, ty: Type) -> String {
        match value {
            Value::Truth(truth) => truth.to_string(),
            Value::Element(number) => {
                let sort = self.show_sort(builder, ty);
                let stem = sort.replace(['|', '(', ')'], "").replace(' ', "_");
                format!("(as {} {sort})", quoted(&format!("@{stem}_{number}")))
            }
            Value::Number(number) => {
                let size = match (number.abs().numerator(), number.denominator()) {
                    (above, _) if builder.lemmas.numbers(builder, ty) == Some(Section::Int) => {
                        above.to_string()
                    }
                    (above, below) if below.is_one() => format!("{above}.0"),
                    (above, below) => format!("(/ {above}.0 {below}.0)"),
                };
                if number.is_positive() || number.is_zero() { size } else { format!("(- {size})") }
            }
        }
    }

    /// The function's table, as conditionals on the parameters `x!0`, `x!1` and so on.
    fn show_body(
        &self,
        builder: &ProofBuilder,
        model: &smt::Model,
        symbol: Term,
        domain: &[Type],
        range: Type,
    ) -> String {
        let (mut body, mut depth, mut otherwise) =
            (String::new(), 0, smt::Model::default_value(builder, range));
        for (point, found) in model.table(symbol) {
            let test = |(place, (&ty, at))| format!("(= x!{place} {})", self.show_value(builder, at, ty));
            let (tests, value) = (
                Vec::from_iter(domain.iter().zip(point).enumerate().map(test)),
                self.show_value(builder, found, range),
            );
            match &tests[..] {
                [] => otherwise = found.clone(),
                [test] => body += &format!("(ite {test} {value} "),
                _ => body += &format!("(ite (and {}) {value} ", tests.join(" ")),
            }
            depth += usize::from(!tests.is_empty());
        }
        body + &self.show_value(builder, &otherwise, range) + &")".repeat(depth)
    }

    pub fn show_model(&self, builder: &ProofBuilder, model: &smt::Model, symbols: &[Term]) -> Model {
        let named = symbols.iter().filter_map(|&symbol| match builder.view(symbol) {
            TermView::Var(name, ty) => Some((symbol, builder.text(name), ty)),
            _ => None,
        });
        let mut namesakes = FxHashMap::<&str, usize>::default();
        named.clone().for_each(|(_, name, _)| *namesakes.entry(name).or_default() += 1);
        let (mut text, mut json) = ("(\n".to_owned(), serde_json::Map::new());
        for (symbol, name, mut range) in named {
            let mut domain = Vec::new();
            while let Some((from, to)) = builder.dest_fun_type(range) {
                domain.push(from);
                range = to;
            }
            let body = self.show_body(builder, model, symbol, &domain, range);
            let (domain, range) = (
                Vec::from_iter(domain.iter().map(|&ty| self.show_sort(builder, ty))),
                self.show_sort(builder, range),
            );
            let parameters =
                Vec::from_iter(domain.iter().enumerate().map(|(place, sort)| format!("(x!{place} {sort})")));
            text += &format!("  (define-fun {} ({}) {range} {body})\n", quoted(name), parameters.join(" "));
            let key = match namesakes[name] {
                1 => name.to_owned(),
                _ => format!("{name} ({}) {range}", domain.join(" ")),
            };
            json.insert(key, body.into());
        }
        Model { text: text + ")\n", json: json.into() }
    }
}
