//! How any text is spelt as an identifier.

use crate::logic::syntax::split_name;

const LONGEST: usize = 120;

/// Generated proofs use `Private_…`, and names such as `c'12`.
pub(crate) fn is_internal(name: &str) -> bool {
    let is_numbered = matches!(name.as_bytes(), [letter, b'\'', digits @ ..]
        if letter.is_ascii_alphabetic() && !digits.is_empty() && digits.iter().all(u8::is_ascii_digit));
    is_numbered || name.starts_with("Private_")
}

pub(crate) fn is_identifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '\''
}

/// The operators of HOL Light and OpenTheory. A longer one comes before its prefixes.
const OPERATORS: [(&str, &str); 35] = [
    ("==>", "imp"),
    ("<=>", "iff"),
    ("/\\", "and"),
    ("\\/", "or"),
    ("?!", "exists_unique"),
    ("<=", "le"),
    (">=", "ge"),
    ("<<", "prec"),
    ("==", "cong"),
    ("::", "cons"),
    ("[]", "nil"),
    ("{}", "empty"),
    ("()", "unit"),
    ("..", "range"),
    ("--", "neg"),
    ("=", "eq"),
    ("<", "lt"),
    (">", "gt"),
    ("+", "add"),
    ("-", "sub"),
    ("*", "mul"),
    ("/", "div"),
    ("^", "pow"),
    ("~", "not"),
    ("!", "forall"),
    ("?", "exists"),
    ("@", "append"),
    (",", "pair"),
    ("$", "index"),
    ("&", "amp"),
    ("%", "percent"),
    ("#", "hash"),
    ("|", "bar"),
    (":", "colon"),
    ("\\", "backslash"),
];

/// The text in letters, digits, `_` and `'`. It can be a keyword, and two texts can give the same.
pub(crate) fn identifier(text: &str) -> String {
    let (mut name, mut rest) = (String::new(), text);
    let mut wants_gap = false;
    while let Some(c) = rest.chars().next().filter(|_| name.len() < LONGEST) {
        let operator = OPERATORS.iter().find(|operator| rest.starts_with(operator.0));
        rest = &rest[operator.map_or(c.len_utf8(), |operator| operator.0.len())..];
        let piece = match operator {
            Some(operator) => operator.1.to_owned(),
            None if is_identifier_char(c) => c.to_string(),
            None if c.is_ascii() => String::new(),
            None => format!("u{:x}", u32::from(c)),
        };
        let is_word = !is_identifier_char(c);
        if (wants_gap || is_word) && !piece.is_empty() && c != '_' && !name.is_empty() && !name.ends_with('_')
        {
            name.push('_');
        }
        name.push_str(&piece);
        wants_gap = is_word;
    }
    let name = name.trim_start_matches('\'');
    match name {
        "" | "_" => "x".to_owned(),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) || is_internal(name) => format!("x{name}"),
        _ => name.to_owned(),
    }
}

/// A symbol's namespace, and a word for the rest of its name.
pub(crate) fn symbol_word(name: &str, is_type: bool) -> (&str, String) {
    // OpenTheory names a case distinction by its constructors, as in `Data.Option.case.none.some`.
    let (namespace, last) =
        name.split_once(".case.").map_or_else(|| split_name(name), |(namespace, _)| (namespace, "case"));
    let word = match (namespace, last) {
        ("", "1") if is_type => "unit",
        (_, "*") if is_type => "prod",
        (_, "+") if is_type => "sum",
        ("Data.Bool", "T") => "true",
        ("Data.Bool", "F") => "false",
        ("Data.List", "member") => "mem",
        ("Data.List", "case") => "list_case",
        ("Data.Sum", "case") => "sum_case",
        ("Function", "^") => "funpow",
        ("Function", "o") => "compose",
        ("" | "Data.Bool", _) => last,
        (_, "~") => "neg",
        _ => last,
    };
    (namespace, identifier(word))
}

/// Whether the names in the namespace are understood without it.
pub(crate) fn is_everyday(namespace: &str) -> bool {
    ["", "Data.Bool", "Data.List", "Data.Pair", "Data.Sum", "Data.Unit", "Function", "Number.Natural", "Set"]
        .contains(&namespace)
        || namespace.starts_with(crate::logic::hol4::NAMESPACE)
}

/// `Number.Real` is `real`, and `Data.Word10.Bits` is `word10_bits`.
pub(crate) fn namespace_word(namespace: &str) -> String {
    let short = ["Data.", "Number.", "Algebra."].iter().find_map(|prefix| namespace.strip_prefix(prefix));
    identifier(short.unwrap_or(namespace)).to_lowercase()
}

pub(crate) fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters).collect()
}
