//! The report of `check`, for people.

use rayon::prelude::*;

use super::{Standing, Summary};
use crate::kernel::Thm;
use crate::logic::syntax::{Printer, Show, contrast, one_line, quoted};
use crate::logic::theory::Theorem;
use crate::read::survey::Survey;
use crate::read::unit::Unit;
use crate::system::output::counted;

const WIDTH: usize = 100;
const MOST_DEPENDENTS: usize = 10;

/// With `is_brief`, a line for each input, and the assumptions that nothing satisfies.
pub(crate) fn text(survey: &Survey, summaries: &[Summary], is_brief: bool) -> String {
    let mut report = Report { survey, lines: Vec::new() };
    for summary in summaries {
        if !is_brief {
            report.heading(summary.unit);
            report.contents(summary);
        }
        report.unsatisfied(summary);
        report.verdict(summary);
    }
    report
        .lines
        .extend(survey.failures.iter().map(|(title, error)| format!("{title}: FAILED: {}", error.message())));
    if summaries.len() + survey.failures.len() > 1 {
        let checked = counted(survey.theory.inferences, "inference");
        report.lines.push(format!(
            "{} checked, {} failed, {checked} in all",
            summaries.len(),
            survey.failures.len()
        ));
    }
    report.lines.into_iter().map(|line| line + "\n").collect()
}

/// How the nearest theorem differs from an assumption.
pub(super) fn difference(
    survey: &Survey,
    unit: &Unit,
    assumption: Thm,
    (near, owner): (Thm, &Unit),
) -> String {
    let kernel = &survey.theory.kernel;
    let (wanted, found) = (kernel.conclusion(assumption), kernel.conclusion(near));
    if wanted != found {
        let (wanted, found) = contrast(Printer::new(kernel).show(&Show::default()), wanted, found);
        format!("the assumption has {wanted} where the theorem has {found}")
    } else if kernel.hypotheses(assumption) != kernel.hypotheses(near) {
        "only in the hypotheses".to_owned()
    } else if unit.requires.iter().any(|required| std::ptr::eq(&**required, owner)) {
        format!("nowhere: {} states it, and does not prove it", owner.title)
    } else if std::ptr::eq(unit, owner) {
        "nowhere: it is proved too late, or in a block that is not imported".to_owned()
    } else {
        format!("nowhere: {} is neither required nor an earlier input", owner.title)
    }
}

struct Report<'a> {
    survey: &'a Survey,
    lines: Vec<String>,
}

impl Report<'_> {
    /// A line whose text may have several lines of its own.
    fn hanging(&mut self, start: &str, text: &str) {
        let indent = format!("\n{}", " ".repeat(start.chars().count().min(8)));
        self.lines.push(format!("{start}{}", text.replace('\n', &indent)));
    }

    fn sequent(&mut self, theorem: Thm, text: String) {
        let has_turnstile = !self.survey.theory.kernel.hypotheses(theorem).is_empty();
        self.hanging(if has_turnstile { "  " } else { "  |- " }, &text);
    }

    fn words(&mut self, heading: String, words: impl Iterator<Item = String>) {
        let mut line = heading + ":";
        for word in words {
            if line.chars().count() + 1 + word.chars().count() > WIDTH {
                self.lines.push(std::mem::replace(&mut line, " ".to_owned()));
            }
            line += &format!(" {word}");
        }
        self.lines.push(line);
    }

    fn heading(&mut self, unit: &Unit) {
        if !self.lines.is_empty() {
            self.lines.push(String::new());
        }
        let shown = |(key, _): &&(String, String)| {
            ["name", "version", "description", "author", "license"].contains(&key.as_str())
        };
        self.lines.extend(
            unit.information.iter().filter(shown).map(|(key, value)| format!("{key}: {}", one_line(value))),
        );
        if !unit.requires.is_empty() {
            self.words("requires".to_owned(), unit.requires.iter().map(|required| required.title.clone()));
        }
    }

    fn symbols(&mut self, unit: &Unit, adjective: &str, names: [Vec<&str>; 2]) {
        let show = unit.show.as_ref().unwrap_or(Show::standard());
        for (noun, names) in
            ["type operator", "constant"].into_iter().zip(names).filter(|(_, names)| !names.is_empty())
        {
            let shown = names.iter().map(|name| quoted(&show.apply(name), true).into_owned());
            self.words(counted(names.len(), &format!("{adjective} {noun}")), shown);
        }
    }

    fn contents(&mut self, summary: &Summary) {
        let (unit, theory) = (summary.unit, &self.survey.theory);
        let printer = unit.printer(theory).width(WIDTH - 5);
        self.symbols(unit, "external", summary.external.names(&theory.kernel));
        if let count @ 1.. = summary.own_assumptions().count() {
            self.lines.push(counted(count, "assumption") + ":");
        }
        for (assumption, standing) in summary.own_assumptions() {
            match standing {
                Standing::Axiom(axiom) => {
                    self.sequent(*assumption, format!("AXIOM OF {}", axiom.name().to_uppercase()))
                }
                _ => self.sequent(*assumption, standing.print(printer, *assumption)),
            }
        }
        self.symbols(unit, "defined", summary.defined.names(&theory.kernel));
        if !unit.theorems.is_empty() {
            self.lines.push(counted(unit.theorems.len(), "theorem") + ":");
        }
        let print = |theorem: &Theorem| {
            let start = theorem.name.as_ref().map(|name| format!("  {} : ", one_line(name)));
            let printer = start
                .as_ref()
                .map_or(printer, |start| printer.width(WIDTH.saturating_sub(start.len()).max(60)));
            (start, printer.theorem(theorem))
        };
        let printed: Vec<_> = unit.theorems.par_iter().map(print).collect();
        for (theorem, (start, statement)) in unit.theorems.iter().zip(printed) {
            match start {
                Some(start) => self.hanging(&start, &statement),
                None => self.sequent(theorem.thm, statement),
            }
        }
        let rules: Vec<String> = unit.rules.iter().map(|(rule, count)| format!("{rule}={count}")).collect();
        if !rules.is_empty() {
            self.words(counted(unit.inferences, "inference"), rules.into_iter());
        }
    }

    fn unsatisfied(&mut self, summary: &Summary) {
        let (unit, printer) = (summary.unit, summary.unit.printer(&self.survey.theory).width(WIDTH - 8));
        for (assumption, standing) in &summary.assumptions {
            let Standing::Unsatisfied { dependents, nearest, is_inherited } = standing else { continue };
            let route = if *is_inherited { ", through a theorem that it uses" } else { "" };
            self.lines.push(format!("unsatisfied assumption of {}{route}:", unit.title));
            self.sequent(*assumption, printer.thm(*assumption));
            self.lines.push(format!("    needed by {}", counted(dependents.len(), "theorem")));
            for theorem in dependents.iter().take(MOST_DEPENDENTS).map(|&place| &unit.theorems[place]) {
                let name = one_line(self.survey.name(theorem));
                self.hanging(&format!("      {name} : "), &printer.brief().theorem(theorem));
            }
            if dependents.len() > MOST_DEPENDENTS {
                self.lines.push(format!(
                    "      and {} more, which --json names",
                    dependents.len() - MOST_DEPENDENTS
                ));
            }
            if let Some((near, owner)) = *nearest {
                self.lines.push(format!("    nearest theorem, in {}", owner.title));
                self.hanging("      ", &printer.brief().thm(near));
                self.lines.push(format!(
                    "    they differ: {}",
                    difference(self.survey, unit, *assumption, (near, owner))
                ));
            }
        }
    }

    fn verdict(&mut self, summary: &Summary) {
        let unit = summary.unit;
        self.lines.push(format!(
            "{}: ok, {}, {} ({} unsatisfied), {}",
            unit.title,
            counted(unit.theorems.len(), "theorem"),
            counted(summary.own_assumptions().count(), "assumption"),
            summary.unsatisfied(),
            counted(unit.inferences, "inference"),
        ));
    }
}
