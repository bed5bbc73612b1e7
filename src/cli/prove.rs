//! `holport prove`

use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use serde_json::{Value, json};

use crate::read::input;
use crate::read::loader::Loader;
use crate::solve::{Settings, Solved, Verdict, saved};
use crate::system::deadline::Deadline;
use crate::system::limits::Limits;
use crate::system::output::{self, AtomicFile};
use crate::system::progress::Progress;
use crate::system::sources;
use crate::{Error, Result};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// DIMACS CNF, SMT-LIB 2 or propositional TPTP; `-` is standard input
    #[arg(value_name = "PROBLEM")]
    problem: PathBuf,

    /// Print the answer as one JSON object
    #[arg(long)]
    json: bool,

    /// Keep the checked proof in this file, which the other commands take as an input
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    limits: Limits,
}

fn as_json(verdict: &Verdict) -> Value {
    let mut object = json!({ "answer": verdict.answer.word() });
    if let Some(model) = &verdict.model {
        object["model"] = model.json.clone();
    }
    object
}

pub(crate) fn run(Arguments { problem, json, output: path, settings, limits }: Arguments) -> Result<()> {
    sources::start_command([&problem].into_iter().chain(&settings.certificate));
    // Made first, so that a path that cannot be written fails before the long work.
    let file = path.as_deref().map(AtomicFile::create).transpose()?;
    let deadline = Deadline::after(settings.timeout);
    let mut loader = Loader::new(file.is_some(), Vec::new(), limits);
    let stream = input::open_admitting(&problem, &mut loader.limits)?;
    let progress = Progress::start(format!("solving {}", problem.display()));
    let solved = settings.solve(&mut loader, (&problem, stream), deadline, file.is_some())?;
    drop(progress);
    if json {
        let mut object = solved.verdicts.first().map_or_else(|| json!({ "answer": null }), as_json);
        object["answers"] = solved.verdicts.iter().map(|verdict| verdict.answer.word()).collect();
        object["inferences"] = loader.theory.inferences.into();
        output::print(format_args!("{object:#}\n"))?;
    } else {
        let lines = |Verdict { answer, model, .. }: &Verdict| {
            format!("{}\n{}", answer.word(), model.as_ref().map_or("", |model| &model.text))
        };
        output::print(String::from_iter(solved.verdicts.iter().map(lines)))?;
    }
    let (complete, Solved { theorems, .. }) = (solved.expect_complete(), solved);
    // The process is about to end, which frees the kernel's tables faster than dropping them does.
    let mut theory = ManuallyDrop::new(loader.theory);
    match file.zip(path) {
        Some((_, path)) if theorems.is_empty() => {
            output::note(format!("there is no theorem, so {} is not written", path.display()))
        }
        Some((mut file, path)) => {
            let late = || Error::undecided(format!("the time is up, so {} is not written", path.display()));
            let bytes = deadline.bound(move || saved::write(&mut theory, &theorems))?.ok_or_else(late)??;
            file.write_all(&bytes).map_err(|cause| Error::io("write", &path, cause))?;
            file.commit()?;
        }
        None => {}
    }
    complete
}
