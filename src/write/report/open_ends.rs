//! Tells the user what the translated theorems rest on, and what was left out.

use crate::logic::symbol::Symbol;
use crate::system::output::{self, counted};
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::translate::signature::Parameter;

/// Writes the warnings and notes to standard error.
pub(crate) fn warn_of_open_ends(project: &Project) {
    let (kernel, readable) = (&project.theory.kernel, Readable::new(project, None));
    let (mut symbols, mut assumptions, mut obligations) = (Vec::new(), Vec::new(), Vec::new());
    for (parameter, uses) in project.parameter_uses() {
        let uses = counted(uses, "theorem");
        match parameter {
            Parameter::Type(op) => symbols.push(format!("type {} ({uses})", Symbol::Type(op).name(kernel))),
            Parameter::Constant(c) => {
                symbols.push(format!("constant {} ({uses})", Symbol::Constant(c).name(kernel)))
            }
            Parameter::Hypothesis(index) => {
                let statement = readable.hypothesis(index);
                match project.hypotheses()[index as usize].owed_by {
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
    if !project.left_out.is_empty() {
        let theorems: Vec<_> = project.theory.theorems().collect();
        let name =
            |&position: &usize| theorems[position].name.as_deref().unwrap_or(project.names.theorem(position));
        output::note(format!(
            "left out {} about HOL's own construction of mapped symbols, which `--map none` keeps:\n  {}",
            counted(project.left_out.len(), "theorem"),
            project.left_out.iter().map(name).collect::<Vec<_>>().join(" "),
        ));
    }
}
