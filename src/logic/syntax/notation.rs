//! The facts of the notation, which the printer and the parser share.
//!
//! A constant's own name decides how it is written: one with a namespace follows OpenTheory, and any
//! other HOL Light. The two differ, for example, in how `+` associates.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    #[default]
    Neither,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fixity {
    Plain,
    Prefix,
    Binder,
    /// The precedence, and the side to which it associates.
    Infix(u8, Associativity),
}

/// Precedences beyond those of the infixes.
pub(super) const LOOSEST: u8 = 0;
pub(super) const COMMA: u8 = 14;
pub(super) const PREFIX: u8 = 40;
pub(super) const APPLICATION: u8 = 50;
pub(super) const ATOM: u8 = 60;

pub(super) const KEYWORDS: [&str; 7] = ["if", "then", "else", "let", "in", "and", "|"];

/// The namespace and the last component of a name. HOL Light's `..` has no namespace.
pub(crate) fn split_name(name: &str) -> (&str, &str) {
    match name.rsplit_once('.') {
        Some((namespace, last)) if !last.is_empty() && name.starts_with(char::is_alphabetic) => {
            (namespace, last)
        }
        _ => ("", name),
    }
}

pub(super) fn has_namespace(name: &str) -> bool {
    !split_name(name).0.is_empty()
}

/// How the symbol with this full name is written.
pub(super) fn fixity(name: &str) -> Fixity {
    use {Associativity::*, Fixity::*};
    let (namespace, last) = split_name(name);
    match last {
        "<=>" => Infix(2, Right),
        "==>" => Infix(4, Right),
        "\\/" => Infix(6, Right),
        "/\\" => Infix(8, Right),
        "=" | "<" | "<=" | ">" | ">=" => Infix(12, Neither),
        "," => Infix(COMMA, Right),
        "::" if !namespace.contains("case") => Infix(15, Right),
        "~" => Prefix,
        "!" | "?" | "?!" | "minimal" => Binder,
        _ if namespace.is_empty() => hol_light_fixity(last),
        "o" => Infix(13, Left),
        "@" => Infix(15, Right),
        "+" | "-" => Infix(16, Left),
        "/" | "div" | "mod" => Infix(19, Left),
        "*" => Infix(20, Left),
        "^" => Infix(24, Right),
        _ => Plain,
    }
}

fn hol_light_fixity(name: &str) -> Fixity {
    use {Associativity::*, Fixity::*};
    match name {
        "==" | "===" | "treal_eq" => Infix(10, Neither),
        "IN" => Infix(11, Neither),
        "SUBSET" | "PSUBSET" | "HAS_SIZE" | "divides" | "has_inf" | "has_sup" | "treal_le" | "<<" | "<<<"
        | "<<=" | "<=_c" | "<_c" | ">=_c" | ">_c" | "=_c" => Infix(12, Neither),
        ".." => Infix(15, Right),
        "+" | "++" | "UNION" | "treal_add" => Infix(16, Right),
        "-" | "DIFF" => Infix(18, Left),
        "*" | "**" | "INTER" | "UNION_OF" | "INTERSECTION_OF" | "treal_mul" => Infix(20, Right),
        "INSERT" => Infix(21, Right),
        "DELETE" => Infix(21, Left),
        "/" | "DIV" | "MOD" | "div" | "rem" => Infix(22, Left),
        "CROSS" | "PCROSS" => Infix(22, Right),
        "EXP" | "pow" | "zpow" => Infix(24, Left),
        "$" => Infix(25, Left),
        "o" => Infix(26, Right),
        "--" | "&" => Prefix,
        "@" | "select" | "lambda" => Binder,
        _ => Plain,
    }
}

/// HOL Light's overloading: `real_add` and `int_add` are both written `+`.
const OVERLOADED: [(&str, &str); 21] = [
    ("add", "+"),
    ("sub", "-"),
    ("mul", "*"),
    ("div", "/"),
    ("lt", "<"),
    ("le", "<="),
    ("gt", ">"),
    ("ge", ">="),
    ("neg", "--"),
    ("of_num", "&"),
    ("pow", "pow"),
    ("zpow", "zpow"),
    ("abs", "abs"),
    ("inv", "inv"),
    ("max", "max"),
    ("min", "min"),
    ("divides", "divides"),
    ("coprime", "coprime"),
    ("gcd", "gcd"),
    ("lcm", "lcm"),
    ("mod", "mod"),
];
const OVERLOADED_FOR: [&str; 3] = ["num_", "real_", "int_"];

/// What is written for a HOL Light constant in place of its name.
pub(super) fn overloaded(name: &str) -> Option<&'static str> {
    match name {
        "NIL" => Some("[]"),
        "EMPTY" => Some("{}"),
        _ => {
            let operation = OVERLOADED_FOR.iter().find_map(|prefix| name.strip_prefix(prefix))?;
            OVERLOADED.iter().find(|pair| pair.0 == operation).map(|pair| pair.1)
        }
    }
}

/// The constants other than its namesake that `written` may stand for, the likeliest first.
pub(super) fn overloadings(written: &str) -> Vec<String> {
    let fixed = match written {
        "[]" => NIL.as_slice(),
        "{}" => EMPTY.as_slice(),
        "::" => CONS.as_slice(),
        "," => PAIR.as_slice(),
        "()" => &["one", "Data.Unit.()"],
        _ => &[],
    };
    let operations = OVERLOADED.iter().filter(|pair| pair.1 == written);
    let numeric = operations.flat_map(|pair| OVERLOADED_FOR.map(|prefix| format!("{prefix}{}", pair.0)));
    fixed.iter().map(|&name| name.to_owned()).chain(numeric).collect()
}

/// The names of a constant behind a derived form: in HOL Light, and in OpenTheory.
pub(super) type Names = [&'static str; 2];

pub(super) const COND: Names = ["COND", "Data.Bool.cond"];
pub(super) const PAIR: Names = [",", "Data.Pair.,"];
pub(super) const NIL: Names = ["NIL", "Data.List.[]"];
pub(super) const CONS: Names = ["CONS", "Data.List.::"];
pub(super) const EMPTY: Names = ["EMPTY", "Set.{}"];
pub(super) const INSERT: Names = ["INSERT", "Set.insert"];
pub(super) const ZERO: Names = ["_0", "Number.Natural.zero"];
pub(super) const BIT0: Names = ["BIT0", "Number.Natural.bit0"];
pub(super) const BIT1: Names = ["BIT1", "Number.Natural.bit1"];
pub(super) const FORALL: Names = ["!", "Data.Bool.!"];
pub(super) const EXISTS: Names = ["?", "Data.Bool.?"];
pub(super) const AND: Names = ["/\\", "Data.Bool./\\"];
pub(super) const FROM_PREDICATE: &str = "Set.fromPredicate";

/// The infix type operators: precedence, full names, and the token for each name.
pub(super) const TYPE_INFIXES: [(u8, Names, Names); 3] = [
    (1, ["->", "->"], ["->", "->"]),
    (2, ["sum", "Data.Sum.+"], ["+", "+"]),
    (3, ["prod", "Data.Pair.*"], ["#", "*"]),
];

pub(super) fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

pub(super) fn is_symbol_char(c: char) -> bool {
    "\\!@#$%^&*-+|<=>/?~:".contains(c)
}

/// The length of the first component of a name at the start of `text`; 0 if there is none.
pub(super) fn component_length(text: &str) -> usize {
    let run = |text: &str, belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    if ["[]", "{}", "()", ".."].iter().any(|token| text.starts_with(token)) {
        return 2;
    }
    match run(text, is_symbol_char) {
        0 if text.starts_with(',') => 1,
        0 => run(text, is_word_char),
        symbols
            if ["<=", "<", ">=", ">", "="].contains(&&text[..symbols])
                && text[symbols..].starts_with("_c")
                && run(&text[symbols..], is_word_char) == 2 =>
        {
            symbols + 2
        }
        symbols => symbols,
    }
}

/// The length of the name at the start of `text`, with all its dotted components.
pub(super) fn name_length(text: &str) -> usize {
    let mut length = component_length(text);
    while text.starts_with(char::is_alphabetic)
        && let Some(rest) = text[length..].strip_prefix('.')
        && !rest.starts_with('.')
        && component_length(rest) > 0
    {
        length += 1 + component_length(rest);
    }
    length
}

/// The name, in backquotes unless it reads back as one token. It never holds a control character.
pub(crate) fn quoted(name: &str, may_have_namespace: bool) -> Cow<'_, str> {
    let length = if may_have_namespace { name_length(name) } else { component_length(name) };
    let is_reserved = KEYWORDS.contains(&name) || ["\\", ":", "<-", "|-"].contains(&name);
    if length == name.len() && !is_reserved && !name.bytes().all(|byte| byte.is_ascii_digit()) {
        return name.into();
    }
    let mut text = String::from("`");
    for c in name.chars() {
        match c {
            '`' | '\\' => text.extend(['\\', c]),
            _ if c.is_control() => text.extend(c.escape_unicode()),
            _ => text.push(c),
        }
    }
    (text + "`").into()
}

/// The text with its control characters escaped, so that it neither breaks a line nor drives a terminal.
pub(crate) fn one_line(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.to_string() })
        .collect()
}
