//! Takes a notation's template apart.

use crate::logic::syntax::Associativity;
use crate::translate::language::Profile;
use crate::translate::language::{APPLICATION, ATOM, BINDER, Looseness};
use crate::translate::mapping::Notation;

/// After a hole: the notation's own symbols end it, so that it takes a sum without brackets.
const ENCLOSED: &str = ".[enclosed]";
/// After a hole: it binds more tightly than the notation's level says.
const ATOMIC: &str = ".[atom]";

/// What of an argument a hole shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Whole,
    /// The variable of a function, with its type.
    Binder,
    Name,
    /// As `Binder` and `Name`, where the notation also takes the pattern of a pair.
    TypedPattern,
    Pattern,
    Body,
    /// As a term that has Lean's type `Set`.
    Set,
    /// With its type, unless that is beyond doubt.
    Typed,
    /// Nothing: only its type matters.
    Hidden,
    /// A component of a pair.
    First,
    Second,
    /// A numeral as a bare literal, and anything else under this one of [`Template::conversions`].
    Converted(usize),
}

pub(super) enum Piece<'a> {
    Text(&'a str),
    /// `$A`, `$B`, …
    Type(usize),
    Hole {
        argument: usize,
        part: Part,
        allowed: Looseness,
        is_last: bool,
        /// Whether it is a side of an equation, which tells Coq nothing about the scope.
        is_equated: bool,
    },
}

pub(super) struct Template<'a> {
    pub pieces: Vec<Piece<'a>>,
    pub arity: usize,
    pub looseness: Looseness,
    pub conversions: Vec<&'a str>,
}

fn opens(before: &str) -> bool {
    let before = before.trim_end();
    before.ends_with(['(', '[', '{', ',', ';', '|', '⟨'])
        || ["if", "then", "else", "in", "=>", ":="].contains(&before.rsplit([' ', '(']).next().unwrap_or(""))
}

fn closes(after: &str) -> bool {
    let after = after.trim_start();
    after.starts_with([')', ']', '}', ',', ';', '|', '⟩'])
        || ["then", "else", "in"].contains(&after.split(' ').next().unwrap_or(""))
}

impl<'a> Template<'a> {
    /// A term with type holes only.
    pub fn of_term(text: &'a str) -> Self {
        let is_name = text.chars().all(|c| c.is_alphanumeric() || "_.'".contains(c));
        Template::parse(text, [if is_name { ATOM } else { BINDER }, ATOM], None)
    }

    pub fn of(notation: &'a Notation, profile: &Profile) -> Self {
        let text = notation.template.trim();
        let sums = profile.precedence.infix("+").map_or(ATOM, |level| profile.looseness(level.number));
        match notation.level {
            Some(level) => {
                let mut template =
                    Template::parse(text, [profile.looseness(level), sums], Some(notation.associativity));
                template.narrow_edges(profile);
                // A binder reads well without brackets after a connective, but not after `=` or `∈`.
                let negation = profile.looseness(profile.precedence.negation.number);
                if let Some(Piece::Hole { is_last, .. }) = template.pieces.last_mut() {
                    *is_last &= template.looseness >= negation;
                }
                template
            }
            None if crate::translate::mapping::top_level(text).len() == 1 && !text.starts_with('@') => {
                Template::parse(text, [ATOM, sums], None)
            }
            None => Template::parse(text, [APPLICATION, sums], None),
        }
    }

    /// In `$1 mod $3 = $2 mod $3`, a hole at an end is an operand of the nearest operator, and not of the loosest.
    fn narrow_edges(&mut self, profile: &Profile) {
        let looseness = self.looseness;
        let narrow = |allowed: &mut Looseness, word: Option<&str>, side: Associativity| {
            let tighter = word
                .and_then(|it| profile.precedence.infix(it))
                .filter(|it| profile.looseness(it.number) < looseness);
            if let Some(level) = tighter {
                *allowed = profile.looseness(level.number) - Looseness::from(level.associativity != side);
            } else if word == Some("_") {
                *allowed = ATOM;
            }
        };
        let words =
            |piece: &Piece| if let Piece::Text(text) = piece { text.split_whitespace().count() } else { 0 };
        if self.pieces.iter().map(words).sum::<usize>() < 2 {
            return;
        }
        if let [Piece::Hole { allowed, .. }, Piece::Text(text), ..] = &mut self.pieces[..] {
            narrow(allowed, text.split_whitespace().next(), Associativity::Left);
        }
        if let [.., Piece::Text(text), Piece::Hole { allowed, .. }] = &mut self.pieces[..] {
            narrow(allowed, text.split_whitespace().next_back(), Associativity::Right);
        }
    }

    /// `enclosed` is what a hole allows that says so.
    fn parse(text: &'a str, [looseness, enclosed]: [Looseness; 2], operands: Option<Associativity>) -> Self {
        let (mut template, mut done) =
            (Template { pieces: Vec::new(), arity: 0, looseness, conversions: Vec::new() }, 0);
        for (start, _) in text.match_indices('$') {
            if start < done {
                continue;
            }
            let rest = &text[start + 1..];
            let word = &rest[..rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len())];
            let mut end = start + 1 + word.len();
            let piece = match (word.as_bytes(), word.parse::<usize>()) {
                (&[letter @ b'A'..=b'Z'], _) => Piece::Type(usize::from(letter - b'A')),
                (_, Ok(number @ 1..)) => {
                    let parts = [
                        (".x", Part::Binder),
                        (".name", Part::Name),
                        (".body", Part::Body),
                        (".[binder]", Part::TypedPattern),
                        (".[pattern]", Part::Pattern),
                        (".[set]", Part::Set),
                        (".[typed]", Part::Typed),
                        (".[hidden]", Part::Hidden),
                        (".fst", Part::First),
                        (".snd", Part::Second),
                    ];
                    let found = parts.into_iter().find(|(suffix, _)| text[end..].starts_with(suffix));
                    let (suffix, mut part) = found.unwrap_or(("", Part::Whole));
                    end += suffix.len();
                    let is_enclosed = text[end..].starts_with(ENCLOSED);
                    end += if is_enclosed { ENCLOSED.len() } else { 0 };
                    let is_atom = text[end..].starts_with(ATOMIC);
                    end += if is_atom { ATOMIC.len() } else { 0 };
                    if let Some((function, _)) =
                        text[end..].strip_prefix(".as(").and_then(|it| it.split_once(')'))
                    {
                        part = Part::Converted(template.conversions.len());
                        template.conversions.push(function);
                        end += ".as()".len() + function.len();
                    }
                    let (before, after) = (&text[..start], &text[end..]);
                    let side = |side: Associativity| {
                        looseness.saturating_sub(Looseness::from(operands != Some(side)))
                    };
                    let allowed = match operands {
                        _ if is_enclosed => enclosed,
                        _ if is_atom => ATOM,
                        Some(_) if before.is_empty() => side(Associativity::Left),
                        Some(_) if after.is_empty() => side(Associativity::Right),
                        _ if opens(before) && closes(after) && !after.trim_start().starts_with('|') => BINDER,
                        _ => ATOM,
                    };
                    template.arity = template.arity.max(number);
                    Piece::Hole {
                        argument: number - 1,
                        part,
                        allowed,
                        is_last: after.is_empty() && operands.is_some() && !is_atom,
                        is_equated: ["=", "<>"].iter().any(|sign| {
                            before.ends_with(&format!(" {sign} ")) || after.starts_with(&format!(" {sign} "))
                        }),
                    }
                }
                _ => continue,
            };
            template.pieces.extend((done < start).then(|| Piece::Text(&text[done..start])));
            template.pieces.push(piece);
            done = end;
        }
        template.pieces.extend((done < text.len()).then(|| Piece::Text(&text[done..])));
        template
    }

    /// Whether some hole shows that part of the argument.
    pub fn shows(&self, position: usize, wanted: Part) -> bool {
        self.pieces.iter().any(|piece| matches!(*piece, Piece::Hole { argument, part, .. } if (argument, part) == (position, wanted)))
    }

    pub fn equates(&self, position: usize) -> bool {
        self.pieces.iter().any(
            |piece| matches!(*piece, Piece::Hole { argument, is_equated: true, .. } if argument == position),
        )
    }

    /// All but its holes.
    pub fn symbols(&self) -> String {
        self.pieces
            .iter()
            .filter_map(|piece| if let Piece::Text(text) = piece { Some(text.trim()) } else { None })
            .collect()
    }

    /// Whether it is `$1`, which shows its argument and nothing else.
    pub fn is_transparent(&self) -> bool {
        matches!(self.pieces[..], [Piece::Hole { argument: 0, part: Part::Whole | Part::Set, .. }])
    }
}
