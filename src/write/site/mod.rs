//! A static site for browsing a theory: its data, and the scripts that show them.
//!
//! A page on disk may not fetch files or import modules, so the data are a script too, and the scripts
//! are joined into one.

mod graph;
mod model;
mod symbols;
mod targets;
mod uses;

use crate::Result;
use crate::read::survey::Survey;

const SCRIPT: &str = concat!(
    "\"use strict\";\n",
    include_str!("assets/library.js"),
    include_str!("assets/search.js"),
    include_str!("assets/widgets.js"),
    include_str!("assets/pages.js"),
    include_str!("assets/app.js"),
);

/// Statements are broken to fit a phone, or one of three columns on a laptop.
const COLUMN_WIDTH: usize = 46;

/// How the site presents itself.
pub(crate) struct Cover {
    pub title: String,
    /// The words of an `import` of the same inputs, up to `--to`.
    pub command: Vec<String>,
}

/// The files of the site. The survey must have kept its proofs.
pub(crate) fn files(survey: Survey, maps: &[String], cover: Cover) -> Result<Vec<(String, Vec<u8>)>> {
    let library = model::Catalogue::new(survey, maps, cover)?;
    let json = serde_json::to_string(&library).expect("the library has only strings for keys");
    // Without `<`, no name can end the script, even where a tool inlines it in a page.
    let data = format!("window.holportLibrary = {};\n", json.replace('<', "\\u003c"));
    let files = [
        ("index.html", include_str!("assets/index.html")),
        ("style.css", include_str!("assets/style.css")),
        ("site.js", SCRIPT),
        ("data.js", &data),
    ];
    Ok(files.map(|(name, text)| (name.to_owned(), text.into())).to_vec())
}
