//! `map check`: everything that is wrong with a mapping, each at its line.

use super::trial;
use super::{obligations, project};
use crate::logic::syntax::Printer;
use crate::logic::theory::Theory;
use crate::system::output;
use crate::system::output::counted;
use crate::translate::language::Language;
use crate::translate::mapping::{self, Mapping};
use crate::translate::planning::Extent;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::write::targets;
use crate::{Error, Result};

pub(crate) fn check(
    theory: &mut Theory,
    maps: &[String],
    language: Language,
    may_run_target: bool,
) -> Result<()> {
    let (mapping, problems) = mapping::examine(theory, maps, language)?;
    let mut faults: Vec<Error> = problems.into_iter().map(|problem| problem.error).collect();
    let cut = project(theory, mapping, language, Extent::Hypotheses)?;
    faults.extend(open_obligations(&cut));
    let mapping = cut.mapping;
    let size = size(&mapping);
    let toolchain = targets::programs(language);
    let verdict = if !may_run_target {
        "its terms and proofs are unchecked".to_owned()
    } else if toolchain.is_installed() {
        faults.extend(trial::check(toolchain, theory, mapping)?);
        format!("{language:?} accepts its terms and proofs")
    } else {
        format!("{language:?} is not installed, so its terms and proofs are unchecked")
    };
    faults.sort_by_cached_key(|fault| {
        let (file, line) = fault.location().and_then(|place| place.rsplit_once(':')).unwrap_or_default();
        (file.to_owned(), line.parse::<usize>().ok())
    });
    faults.iter().for_each(output::error);
    match faults.len() {
        0 => output::print(format_args!("The mapping has {size}, and no open obligation; {verdict}.\n")),
        count => Err(Error::invalid(format!("the mapping has {}", counted(count, "problem")))),
    }
}

fn size(mapping: &Mapping) -> String {
    let (types, constants) =
        (counted(mapping.types.len(), "type"), counted(mapping.constants.len(), "constant"));
    format!("{types}, {constants} and {}", counted(mapping.facts.len(), "fact"))
}

fn open_obligations(project: &Project) -> Vec<Error> {
    let readable = Readable::new(project, Some(90));
    let report = |obligation: super::Obligation| {
        let hypothesis = &project.hypotheses()[obligation.index as usize];
        let name = obligation.owner.name(&project.theory.kernel);
        let origin =
            project.mapping.rendering(obligation.owner).map(|it| it.origin.clone()).unwrap_or_default();
        Error::invalid(format!(
            "open obligation of `{name}`, a hypothesis of {}",
            counted(obligation.uses, "theorem")
        ))
        .at(origin)
        .with(
            "HOL",
            Printer::of(project.theory).width(90).brief().spelt(hypothesis.statement, hypothesis.spelling),
        )
        .with(format!("{:?}", project.language), readable.hypothesis(obligation.index))
        .with("help", format!("`holport map todo` with `--symbol '{name}'` writes a skeleton"))
    };
    obligations(project).into_iter().map(report).collect()
}
