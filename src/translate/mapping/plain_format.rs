//! HOLLIGHTCOQ's format: pairs of lines, a HOL name and then a Coq term.

use super::document::{Document, Entry, Kind, Target};
use super::{Problem, Rendering, template};
use crate::{Error, Result};

/// What the Coq of HOLLIGHTCOQ's day called these. Newer versions have dropped most of the names.
const RENAMED: [(&str, &str); 15] = [
    ("Nsucc", "N.succ"),
    ("Npred", "N.pred"),
    ("Nplus", "N.add"),
    ("Nminus", "N.sub"),
    ("Nmult", "N.mul"),
    ("Ndiv", "N.div"),
    ("Nmod", "N.modulo"),
    ("Nle", "N.le"),
    ("Nlt", "N.lt"),
    ("Nge", "N.ge"),
    ("Ngt", "N.gt"),
    ("Ndouble", "N.double"),
    ("Ndouble_plus_one", "N.succ_double"),
    ("0%N", "N0"),
    ("0%nat", "O"),
];

/// The types that have an inhabitant in every project, which must stay the only one.
const INHABITED: [&str; 10] = ["Prop", "bool", "unit", "nat", "N", "Z", "list", "option", "prod", "sum"];

pub(super) fn read(name: &str, text: &str, target: Target, problems: &mut Vec<Problem>) -> Result<Document> {
    if target == Target::Lean {
        return Err(
            Error::invalid("a mapping in the plain format holds Coq terms; Lean needs a TOML file").at(name)
        );
    }
    let is_comment = |line: &str| line.starts_with("# ") || (line.starts_with("(*") && line.ends_with("*)"));
    let lines =
        text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !is_comment(line));
    let lines: Vec<(&str, usize)> = lines.collect();
    if lines.is_empty() {
        return Err(Error::invalid("the mapping file is empty").at(name));
    }
    let mut document = Document::default();
    for pair in lines.chunks(2) {
        let origin = format!("{name}:{}", pair[0].1);
        let fault = |message: String| {
            let help = "a mapping is TOML, or pairs of lines: a HOL name, then a Coq term";
            Error::invalid(message).at(&origin).with("help", help)
        };
        let shown = pair[0].0.chars().take(60).collect::<String>().escape_debug().to_string();
        let (symbol, term) = match *pair {
            [(symbol, _), ..] if symbol.contains(char::is_whitespace) => {
                return Err(fault(format!("expected a HOL name, found `{shown}`")));
            }
            [(symbol, _), (term, _)] => (symbol, template::unbracketed(term)),
            _ => return Err(fault(format!("no Coq term follows `{shown}`"))),
        };
        match entry(symbol, term, &origin) {
            Ok(entry) => document.entries.push(entry),
            Err(error) => problems.push(error.at(format!("{name}:{}", pair[1].1)).into()),
        }
    }
    document.entries.sort_by_key(|entry| entry.kind == Kind::Constant);
    let scope = document.entries.iter().find_map(|entry| entry.rendering.as_ref()?.scope.clone());
    let scope = scope.or_else(|| Some(if target == Target::CoqNat { "nat" } else { "N" }.to_owned()));
    for entry in document.entries.iter_mut().filter(|entry| entry.kind == Kind::Constant) {
        entry
            .rendering
            .iter_mut()
            .for_each(|rendering| rendering.term = modern(&rendering.term, scope.as_deref()));
    }
    document.library.prelude = prelude(text);
    document.library.origin = name.to_owned();
    Ok(document)
}

fn entry(symbol: &str, term: &str, origin: &str) -> Result<Entry> {
    let mut rendering =
        Rendering { term: term.to_owned(), origin: origin.to_owned(), ..Rendering::default() };
    let mut kind = Kind::Constant;
    if let ["mkTT" | "@mkTT", arguments @ ..] = &template::top_level(term)[..] {
        let &[ty, inhabitant] = arguments else {
            return Err(Error::invalid("a type is written `mkTT TYPE INHABITANT`").with("found", term));
        };
        kind = Kind::Type;
        rendering.term = template::unbracketed(ty).to_owned();
        rendering.scope = ["N", "Z", "R", "nat"].contains(&&*rendering.term).then(|| rendering.term.clone());
        if !INHABITED.contains(&&*rendering.term) {
            rendering.inhabitant = Some(modern(inhabitant, rendering.scope.as_deref()));
        }
    }
    Ok(Entry { rendering: Some(rendering), ..Entry::new(kind, &unescaped(symbol), origin.to_owned()) })
}

/// HOLLIGHTCOQ spells some characters of a name as its file names do.
fn unescaped(symbol: &str) -> String {
    let unescape = |name: String, character: char| {
        let plain = character.to_string();
        name.replace(&crate::read::xml::file_stem(&plain), &plain)
    };
    "/\\=><?!*".chars().fold(symbol.to_owned(), unescape)
}

/// The term with today's names, and with its literals and infixes read in the scope of the file's numbers.
fn modern(term: &str, scope: Option<&str>) -> String {
    let is_name = |term: &str| template::identifiers(term).next() == Some(term);
    let term = match scope {
        Some(scope) if term.bytes().all(|byte| byte.is_ascii_digit()) => format!("{term}%{scope}"),
        Some(scope) if !is_name(term) && !term.contains('%') => format!("({term})%{scope}"),
        _ => term.to_owned(),
    };
    RENAMED.iter().find(|pair| pair.0 == term).map_or(term, |pair| pair.1.to_owned())
}

/// The format has no place for imports, so they follow from the names that the terms use.
fn prelude(text: &str) -> Vec<String> {
    let uses = |is_wanted: fn(&str) -> bool| template::identifiers(text).any(is_wanted);
    let mut libraries = vec!["PeanoNat", "NArith", "List"];
    libraries.extend(uses(|name| name == "Z" || name.starts_with("Z.")).then_some("ZArith"));
    libraries.extend(
        uses(|name| ["R", "IZR", "INR", "Rplus", "Rmult"].contains(&name)).then_some("Rbase Rfunctions"),
    );
    vec![format!("From Coq Require Import {}.", libraries.join(" "))]
}
