//! `holport list`

use serde_json::{Value, json};

use crate::Result;
use crate::commands::InputOptions;
use crate::commands::list::{self, Row};
use crate::logic::syntax::one_line;
use crate::system::output;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    #[command(flatten)]
    request: list::Request,

    /// Print a JSON array of objects with the keys `name`, `statement` and, if asked for, `axioms`
    #[arg(long)]
    json: bool,
}

pub(crate) fn run(Arguments { input, request, json }: Arguments) -> Result<()> {
    let rows = list::run(&input, &request)?;
    match json {
        true => output::print(format_args!("{:#}\n", rows.iter().map(as_json).collect::<Value>())),
        false => output::print(rows.iter().map(line).collect::<String>()),
    }
}

fn line(row: &Row) -> String {
    let axioms = match row.axioms.as_deref() {
        None => String::new(),
        Some([]) => "  [axioms: none]".to_owned(),
        Some(axioms) => format!("  [axioms: {}]", axioms.join("; ")),
    };
    format!("{} : {}{axioms}\n", one_line(&row.name), row.statement)
}

fn as_json(row: &Row) -> Value {
    let mut object = json!({"name": row.name, "statement": row.statement});
    if let Some(axioms) = &row.axioms {
        object["axioms"] = json!(axioms);
    }
    object
}
