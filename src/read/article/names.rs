//! Between the quoted names of the OpenTheory formats and the names that the kernel holds.
//!
//! A kernel name is the text between the quotes without its escapes. Only a run of backslashes before
//! a dot stays as it was written, which keeps a dot inside a word apart from one between namespaces.

use std::borrow::Cow;

/// Splits off a leading run of backslashes that ends in a dot, with that dot.
fn split_dot(text: &str) -> Option<(&str, &str)> {
    let rest = text.trim_start_matches('\\').strip_prefix('.')?;
    Some(text.split_at(text.len() - rest.len()))
}

/// The name that `quoted`, quotes included, stands for, if it is well formed.
pub(crate) fn unquote(quoted: &str) -> Option<String> {
    let (name, rest) = split_name(quoted)?;
    rest.is_empty().then(|| name.into_owned())
}

/// The quoted name at the start of `text`, and what follows it.
pub(super) fn split_name(text: &str) -> Option<(Cow<'_, str>, &str)> {
    let (mut name, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (plain, special) = rest.split_at(rest.bytes().position(|byte| matches!(byte, b'"' | b'\\'))?);
        if let Some(after) = special.strip_prefix('"') {
            return Some((if name.is_empty() { plain.into() } else { (name + plain).into() }, after));
        }
        name.push_str(plain);
        if let Some((kept, after)) = split_dot(special) {
            name.push_str(kept);
            rest = after;
            continue;
        }
        rest = special.trim_start_matches('\\');
        let backslashes = special.len() - rest.len();
        name.push_str(&special[..backslashes / 2]);
        if backslashes % 2 == 1 {
            name.push(match rest.bytes().next()? {
                b'"' => '"',
                b'n' => '\n',
                b't' => '\t',
                _ => return None,
            });
            rest = &rest[1..];
        }
    }
}

/// The name as an article writes it, quotes included.
pub(crate) fn quote(name: &str) -> String {
    let (mut quoted, mut rest) = (String::from('"'), name);
    while let Some(character) = rest.chars().next() {
        if let Some((kept, after)) = split_dot(rest) {
            quoted.push_str(kept);
            rest = after;
            continue;
        }
        let after =
            if character == '\\' { rest.trim_start_matches('\\') } else { &rest[character.len_utf8()..] };
        match character {
            '\\' => quoted.push_str(&rest[..rest.len() - after.len()].repeat(2)),
            '"' => quoted.push_str("\\\""),
            '\n' => quoted.push_str("\\n"),
            '\t' => quoted.push_str("\\t"),
            _ => quoted.push(character),
        }
        rest = after;
    }
    quoted + "\""
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_removed_but_for_those_before_a_dot() {
        assert_eq!(unquote(r#""Data.Bool./\\""#).unwrap(), r"Data.Bool./\");
        assert_eq!(unquote(r#""a\"b\\c\.∀\n""#).unwrap(), "a\"b\\c\\.∀\n");
        let dots = [r#""a.b""#, r#""a\.b""#, r#""a\\.b""#].map(|quoted| unquote(quoted).unwrap());
        assert_eq!(dots, ["a.b", r"a\.b", r"a\\.b"]);
    }

    #[test]
    fn malformed_names_are_refused() {
        for wrong in ["a", "\"a", r#""a\""#, r#""a"b""#, r#""\q""#, "\"\\"] {
            assert_eq!(unquote(wrong), None, "{wrong}");
        }
    }

    proptest::proptest! {
        #[test]
        fn quoting_is_undone(name in "[a.\\\\\"nt\n\t∀]{0,8}") {
            assert_eq!(unquote(&quote(&name)), Some(name));
        }
    }
}
