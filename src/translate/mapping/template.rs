//! What can be read off a term or a notation of the target without parsing the target's language.

use super::Notation;
use crate::logic::syntax::Associativity;
use crate::translate::language::Language;
use crate::{Error, Result};

const OPEN_ENDED: [&str; 8] = ["fun", "forall", "exists", "exists!", "if", "let", "∀", "∃"];

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// Each `$` with the name or number after it, and its offset.
fn dollars(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('$').map(|(offset, _)| {
        let rest = &text[offset + 1..];
        (offset, &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len())])
    })
}

/// How many arguments a template takes: the highest of its `$1`, `$2`, …
pub(super) fn holes(template: &str) -> usize {
    let numbers = dollars(template).filter(|(_, name)| name.starts_with(|c: char| c.is_ascii_digit()));
    numbers.map(|(_, name)| name.parse::<u16>().unwrap_or(u16::MAX).into()).max().unwrap_or(0)
}

/// The text with each hole that has the name of one of the `variables` numbered by its place among them.
pub(super) fn numbered(text: &str, variables: &[String]) -> String {
    let mut parts = text.split('$');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let (name, rest) = part.split_at(part.find(|c: char| !is_name_char(c)).unwrap_or(part.len()));
        match variables.iter().position(|variable| variable == name) {
            Some(position) => format!("{text}${}{rest}", position + 1),
            None => format!("{text}${part}"),
        }
    })
}

/// A hole that is neither a number nor a type's letter.
pub(super) fn unknown_hole(template: &str) -> Option<&str> {
    dollars(template).map(|(_, name)| name).find(|name| name.starts_with(char::is_lowercase))
}

pub(super) fn has_hole_zero(template: &str) -> bool {
    dollars(template).any(|(_, name)| name.parse() == Ok(0))
}

/// How many type variables the text needs: the highest of its `$A`, `$B`, …
pub(super) fn type_holes(text: &str) -> usize {
    let letters = dollars(text).filter_map(|(_, name)| match name.as_bytes() {
        [letter @ b'A'..=b'Z'] => Some(usize::from(letter - b'A') + 1),
        _ => None,
    });
    letters.max().unwrap_or(0)
}

/// The words of the text. A group in brackets is part of one word.
pub(crate) fn top_level(text: &str) -> Vec<&str> {
    let mut depth = 0_usize;
    let is_gap = move |c: char| {
        depth = (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        depth == 0 && c.is_whitespace()
    };
    text.split(is_gap).filter(|word| !word.is_empty()).collect()
}

/// The text without the brackets around all of it.
pub(super) fn unbracketed(mut text: &str) -> &str {
    while let Some(inner) = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'))
        && top_level(text).len() == 1
        && !inner.contains([',', '|'])
    {
        text = inner.trim();
    }
    text
}

/// The names in the text, qualified ones whole, without holes.
pub(crate) fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    let words =
        text.split(|c: char| !is_name_char(c) && c != '.' && c != '$').map(|word| word.trim_matches('.'));
    words.filter(|word| word.starts_with(|c: char| c.is_alphabetic() || c == '_'))
}

/// The names in a term that it does not bind itself.
pub(crate) fn free_identifiers(term: &str) -> impl Iterator<Item = &str> {
    let binders =
        ["fun ", "forall ", "exists ", "exists! "].into_iter().flat_map(|word| term.split(word).skip(1));
    let bound: Vec<&str> = binders
        .map(|rest| rest.split([',', '=']).next().unwrap_or(rest))
        .flat_map(|binder| {
            binder.split('(').flat_map(|group| identifiers(group.split(':').next().unwrap_or(group)))
        })
        .collect();
    identifiers(term).filter(move |name| !bound.contains(&name.split('.').next().unwrap_or(name)))
}

/// The notation for a template whose level the file leaves out.
pub(super) fn infer(template: &str, language: Language) -> Result<Notation> {
    let notation = |template: String, level: Option<u32>, associativity: Associativity| {
        Ok(Notation { template, level, associativity })
    };
    let words = top_level(template);
    if words.first().is_some_and(|word| OPEN_ENDED.contains(word)) {
        return notation(
            guard_end(&words),
            Some(language.profile().precedence.binder_level),
            Associativity::Right,
        );
    }
    let negation = &language.profile().precedence.negation;
    let operand =
        negation.symbols.iter().find_map(|symbol| template.strip_prefix(symbol)).map(str::trim_start);
    if operand.is_some_and(is_hole) {
        return notation(template.to_owned(), Some(negation.number), negation.associativity);
    }
    if operand.is_some() || has_unknown_reach(&words, language) {
        return notation(format!("({template})"), None, Associativity::Neither);
    }
    let is_symbolic = |word: &&&str| !word.contains(|c: char| is_name_char(c) || "([{".contains(c));
    let is_infix = |word: &str| language.profile().precedence.infix(word).is_some();
    let unknown = words.iter().filter(is_symbolic).find(|word| !is_infix(word));
    let glued = words.iter().find(|word| !word.contains(['(', '[', '{']) && dollars(word).count() > 1);
    let prefix = words.first().filter(|word| is_infix(word));
    if let Some(word) = unknown.or(glued).or(prefix) {
        return Err(Error::invalid(format!("cannot tell how tightly `{word}` binds in `{template}`"))
            .with("help", "put spaces around an infix; for an unusual one, give `notation` and `level`"));
    }
    let infixes = || {
        (0..words.len()).filter_map(|place| Some((place, language.profile().precedence.infix(words[place])?)))
    };
    if let Some((first, loosest)) =
        infixes().rev().max_by_key(|(_, level)| language.profile().looseness(level.number))
    {
        let mut alike = infixes().filter(|(_, level)| level.number == loosest.number);
        let (place, level) = alike
            .next_back()
            .filter(|_| loosest.associativity != Associativity::Right)
            .unwrap_or((first, loosest));
        let (left, right) = (&words[..place], &words[place + 1..]);
        let operand = |words: &[&str], edge: Option<&&str>| match edge {
            Some(edge) if words.len() > 1 && edge.starts_with('$') => format!("({})", words.join(" ")),
            _ => words.join(" "),
        };
        let template = [operand(left, left.first()), words[place].to_owned(), operand(right, right.last())];
        return notation(template.join(" "), Some(level.number), level.associativity);
    }
    notation(template.to_owned(), None, Associativity::Neither)
}

fn is_hole(text: &str) -> bool {
    text.strip_prefix('$').is_some_and(|number| number.parse::<u16>().is_ok())
}

/// Whether it has a binder past its start, a symbol glued to a hole, or a word between holes that may be an infix.
/// Only the target knows how far those reach, so the whole goes in brackets.
fn has_unknown_reach(words: &[&str], language: Language) -> bool {
    let is_glued = |word: &&str| {
        let mut depth = 0_usize;
        let is_symbol = |c: char| {
            depth = (depth + usize::from("([{⟨".contains(c))).saturating_sub(usize::from(")]}⟩".contains(c)));
            depth == 0 && !(c.is_ascii_alphanumeric() || c.is_alphabetic() || "_'.@$)]}⟩".contains(c))
        };
        dollars(word).count() == 1 && word.chars().any(is_symbol) || word.starts_with(['~', '¬'])
    };
    let is_keyword = |word: &str| {
        word.starts_with(char::is_alphabetic) && language.profile().precedence.infix(word).is_none()
    };
    words.iter().any(|word| OPEN_ENDED.contains(word) || is_glued(word) || word.starts_with(['λ', '∀', '∃']))
        || matches!(words, [first, second, _, ..] if is_hole(first) && is_keyword(second))
}

/// A hole at the end of a template is an operand, so one that is an argument goes in brackets.
fn guard_end(words: &[&str]) -> String {
    let start = words.iter().rposition(|word| ["else", "in", "=>"].contains(word) || word.ends_with(','));
    match words.split_at(start.map_or(0, |start| start + 1)) {
        (head, tail @ [_, .., last]) if last.starts_with('$') => {
            format!("{} ({})", head.join(" "), tail.join(" "))
        }
        _ => words.join(" "),
    }
}

/// Whether the notation is one that Coq's number scopes overload.
pub(super) fn is_arithmetic(notation: &Notation) -> bool {
    let overloaded = ["+", "-", "*", "/", "mod", "^", "<", "<=", ">", ">=", "|"];
    notation.template.split_whitespace().any(|word| overloaded.contains(&word))
}

/// Whether Coq's number scopes give the text different meanings, and it does not choose one itself.
pub(crate) fn depends_on_scope(text: &str) -> bool {
    let is_numeral = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
    let plain = ["<->", "->", "=>", "<>", "/\\", "\\/", "++"]
        .iter()
        .fold(text.to_owned(), |text, it| text.replace(it, " "));
    let mut words = plain.split(|c: char| !is_name_char(c) && c != '$');
    let is_delimited =
        top_level(text).len() == 1 && text.rsplit_once(")%").is_some_and(|it| it.1.chars().all(is_name_char));
    !is_delimited
        && (plain.contains(['+', '-', '*', '/', '^', '<', '>'])
            || words.any(|it| is_numeral(it) || it == "mod"))
}

/// The function that a template stands for, in which a function's variable is called `bound`.
pub(super) fn as_term(template: &str, scope: Option<&str>, bound: &str, language: Language) -> String {
    let [first, second] =
        language.profile().wording.projections.map(|projection| format!("({projection} x#)"));
    let mut body = template.replace(".[enclosed]", "").replace(".[atom]", "");
    let count = holes(template).min(MOST_HOLES);
    for hole in (1..=count).rev() {
        while let Some((before, rest)) = body.split_once(&format!("${hole}.as("))
            && let Some((function, after)) = rest.split_once(')')
        {
            body = format!("{before}({function} x{hole}){after}");
        }
        let projections = [(".fst", &*first), (".snd", &*second)];
        let applied = format!("(x# {bound})");
        let functions = [
            (".x", bound),
            (".name", bound),
            (".[binder]", bound),
            (".[pattern]", bound),
            (".body", &applied),
        ];
        let set = if language.profile().elaboration.has_set_type { "(setOf x#)" } else { "x#" };
        let wholes = [(".[set]", set), (".[typed]", "x#"), (".[hidden]", ""), ("", "x#")];
        for (part, text) in [&projections[..], &functions, &wholes].concat() {
            body = body.replace(&format!("${hole}{part}"), &text.replace('#', &hole.to_string()));
        }
    }
    let body = scope.map_or_else(|| body.clone(), |scope| format!("({body})%{scope}"));
    let parameters: Vec<String> = (1..=count).map(|hole| format!("x{hole}")).collect();
    if count == 0 { body } else { format!("fun {} => {body}", parameters.join(" ")) }
}

const MOST_HOLES: usize = 100;
