//! `holport prove`

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::Result;
use crate::commands::prove;
use crate::solve::{Settings, Verdict};
use crate::system::limits::Limits;
use crate::system::output;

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
    let decided = prove::decide(&problem, &settings, limits, path.as_deref())?;
    let solved = &decided.solved;
    if json {
        let mut object = solved.verdicts.first().map_or_else(|| json!({ "answer": null }), as_json);
        object["answers"] = solved.verdicts.iter().map(|verdict| verdict.answer.word()).collect();
        object["inferences"] = decided.theory.inferences.into();
        output::print(format_args!("{object:#}\n"))?;
    } else {
        let lines = |Verdict { answer, model, .. }: &Verdict| {
            format!("{}\n{}", answer.word(), model.as_ref().map_or("", |model| &model.text))
        };
        output::print(String::from_iter(solved.verdicts.iter().map(lines)))?;
    }
    let complete = solved.expect_complete();
    // The process is about to end, which frees the kernel's tables faster than dropping them does.
    std::mem::forget(decided.keep_proof()?);
    complete
}
