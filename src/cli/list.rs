//! `holport list`

use serde_json::{Value, json};

use super::options::InputOptions;
use crate::report::{Survey, Unit};
use crate::syntax::{Detail, one_line};
use crate::theory::Theorem;
use crate::{Result, output};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    #[command(flatten)]
    input: InputOptions,

    /// List only these theorems
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    only: Vec<String>,

    /// List only the theorems whose name or statement holds this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    grep: Option<String>,

    /// Say which of HOL's axioms, and which other assumptions, each theorem rests on
    #[arg(long)]
    axioms: bool,

    /// Show the types of variables, and write no overloaded names
    #[arg(long)]
    types: bool,

    /// Print a JSON array of objects with the keys `name`, `statement` and, if asked for, `axioms`
    #[arg(long)]
    json: bool,
}

struct Row {
    name: String,
    statement: String,
    axioms: Option<Vec<String>>,
}

pub(crate) fn run(arguments: Arguments) -> Result<()> {
    let survey = Survey::read(arguments.input.loader(arguments.axioms), &arguments.input.inputs)?.named();
    let theorems = survey.only(&arguments.only)?;
    let detail = if arguments.types { Detail::Types } else { Detail::Readable };
    let row = |&(unit, theorem): &(&Unit, &Theorem)| {
        let statement = unit.printer(&survey.theory).detail(detail).theorem(theorem);
        Row { name: survey.name(theorem).to_owned(), statement, axioms: None }
    };
    let mut rows: Vec<Row> = theorems.iter().map(row).collect();
    if arguments.axioms {
        let all = survey.axioms(&theorems.iter().map(|(_, theorem)| theorem.thm).collect::<Vec<_>>());
        rows.iter_mut().zip(all).for_each(|(row, axioms)| row.axioms = Some(axioms));
    }
    if let Some(text) = &arguments.grep {
        rows.retain(|row| row.name.contains(text) || row.statement.contains(text));
    }
    if arguments.json {
        return output::print(format_args!(
            "{:#}\n",
            rows.into_iter().map(Row::into_json).collect::<Value>()
        ));
    }
    output::print(rows.iter().map(Row::line).collect::<String>())
}

impl Row {
    fn line(&self) -> String {
        let axioms = match self.axioms.as_deref() {
            None => String::new(),
            Some([]) => "  [axioms: none]".to_owned(),
            Some(axioms) => format!("  [axioms: {}]", axioms.join("; ")),
        };
        format!("{} : {}{axioms}\n", one_line(&self.name), self.statement)
    }

    fn into_json(self) -> Value {
        let mut object = json!({"name": self.name, "statement": self.statement});
        if let Some(axioms) = self.axioms {
            object["axioms"] = json!(axioms);
        }
        object
    }
}
