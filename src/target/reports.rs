//! Tells the user what the translated theorems rest on, and what was left out.

use std::collections::BTreeMap;

use super::{Parameter, Project, PublicTheorem, Readable, Signature};
use crate::mapping::Symbol;
use crate::output;

/// How many of the theorems have each parameter.
pub(super) fn parameter_uses<'a>(
    signature: &Signature,
    theorems: impl Iterator<Item = &'a PublicTheorem>,
) -> BTreeMap<Parameter, usize> {
    let mut uses = BTreeMap::new();
    for &parameter in theorems.flat_map(|theorem| signature.members(theorem.parameters)) {
        *uses.entry(parameter).or_default() += 1;
    }
    uses
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

impl Project<'_> {
    /// The external symbols, assumptions and open obligations, with how many theorems take each.
    pub fn parameter_uses(&self) -> BTreeMap<Parameter, usize> {
        parameter_uses(&self.signature, self.theorems.values())
    }

    /// Writes the warnings and notes to standard error.
    pub fn report(&self) {
        let (kernel, readable) = (&self.theory.kernel, Readable::new(self, None));
        let (mut symbols, mut assumptions, mut obligations) = (Vec::new(), Vec::new(), Vec::new());
        for (parameter, uses) in self.parameter_uses() {
            let uses = counted(uses, "theorem");
            match parameter {
                Parameter::Type(op) => {
                    symbols.push(format!("type {} ({uses})", Symbol::Type(op).name(kernel)))
                }
                Parameter::Constant(c) => {
                    symbols.push(format!("constant {} ({uses})", Symbol::Constant(c).name(kernel)))
                }
                Parameter::Hypothesis(index) => {
                    let statement = readable.hypothesis(index);
                    match self.hypotheses()[index as usize].owed_by {
                        Some(symbol) => {
                            obligations.push(format!("{statement}  (for `{}`; {uses})", symbol.name(kernel)))
                        }
                        None => assumptions.push(format!("{statement}  ({uses})")),
                    }
                }
            }
        }
        let warn = |lines: &[String], noun: &str, fate: &str| {
            if !lines.is_empty() {
                output::warning(format!("{}; {fate}:\n  {}", counted(lines.len(), noun), lines.join("\n  ")));
            }
        };
        warn(&symbols, "external symbol", "each is an argument of the theorems that use it");
        warn(&assumptions, "unproved assumption", "each is a hypothesis of the theorems that use it");
        warn(
            &obligations,
            "open obligation",
            "each stays a hypothesis until the mapping proves it (see `holport map todo`)",
        );
        if !self.left_out.is_empty() {
            let theorems: Vec<_> = self.theory.theorems().collect();
            let name = |&position: &usize| {
                theorems[position].name.as_deref().unwrap_or(self.names.theorem(position))
            };
            output::note(format!(
                "left out {} about HOL's own construction of mapped symbols, which `--map none` keeps:\n  {}",
                counted(self.left_out.len(), "theorem"),
                self.left_out.iter().map(name).collect::<Vec<_>>().join(" "),
            ));
        }
    }
}
