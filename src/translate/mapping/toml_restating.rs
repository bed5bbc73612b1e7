//! The tables of a mapping file that restate theorems, which docs/restating.md describes.

use super::document::{Claim, Document, Pattern, Rule, Subject, WrittenType};
use super::toml_format::{Reader, TARGETS, Value, keep};
use super::{Problem, Purpose, template};
use crate::Result;

pub(super) const TABLES: [&str; 8] = [
    "patterns",
    "type-patterns",
    "restatements",
    "transfers",
    "side-conditions",
    "idioms",
    "empty-cases",
    "reshapings",
];

/// The words that are a letter of the right case, with any digits and primes after it. `o` is composition.
fn letters(text: &str, is_letter: fn(&char) -> bool) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    for word in template::identifiers(text).filter(|&word| word != "o") {
        let mut characters = word.chars();
        if characters.next().is_some_and(|first| is_letter(&first))
            && characters.all(|c| c.is_ascii_digit() || c == '\'')
            && !found.iter().any(|known| known == word)
        {
            found.push(word.to_owned());
        }
    }
    found
}

impl Reader<'_> {
    pub fn restatements(
        &self,
        root: &Value,
        document: &mut Document,
        problems: &mut Vec<Problem>,
    ) -> Result<()> {
        let mut rules = Vec::new();
        for (text, value) in self.members(root, "patterns")? {
            rules.push((value.span().start, self.pattern(text, value)));
        }
        let purposes = [
            Purpose::Restate,
            Purpose::Transfer,
            Purpose::SideCondition,
            Purpose::Idiom,
            Purpose::EmptyCase,
            Purpose::Reshape,
        ];
        for (key, purpose) in TABLES[2..].iter().zip(purposes) {
            rules
                .extend(self.list(root, key).into_iter().map(|it| (it.span().start, self.rule(it, purpose))));
        }
        rules.sort_by_key(|(start, _)| *start);
        document.rules = rules.into_iter().filter_map(|(_, rule)| keep(rule, problems)?).collect();
        for (text, value) in self.members(root, "type-patterns")? {
            document.type_patterns.extend(keep(self.type_pattern(text, value), problems).flatten());
        }
        Ok(())
    }

    /// One that gives no target a proof is a theorem of the input. `None` is one for other targets.
    fn rule(&self, value: &Value, purpose: Purpose) -> Result<Option<Rule>> {
        let mut claim = self.claim(value, &["label", "needs"])?;
        if !TARGETS.iter().any(|&key| value.get_ref().get(key).is_some()) {
            // No theorem of the input speaks of an empty type.
            claim
                .proof
                .take_if(|_| purpose != Purpose::EmptyCase || matches!(claim.subject, Subject::Theorem(_)));
        } else if self.for_target(value).is_none() {
            return Ok(None);
        }
        Ok(Some(Rule {
            claim,
            purpose,
            pattern: None,
            label: self.optional(value, "label")?,
            needs: self.strings(value, "needs")?,
        }))
    }

    fn pattern(&self, text: &str, value: &Value) -> Result<Option<Rule>> {
        const SHARED: [&str; 3] = ["when", "using", "proof"];
        self.expect_keys(value, &[&SHARED[..], &["name"]].concat(), true)?;
        let (variables, own) = (letters(text, char::is_ascii_lowercase), self.for_target(value));
        let rendering = own.map(|own| self.rendering(own, &SHARED, &variables)).transpose()?;
        let name = value.get_ref().get("name").map(|name| self.new_name(name)).transpose()?;
        if rendering.is_none() && name.is_none() {
            return Ok(None);
        }
        let table = |key: &str| own.filter(|own| own.get_ref().get(key).is_some()).unwrap_or(value);
        let proof = self.optional(table("proof"), "proof")?.or(self.default_proof.clone());
        let claim = Claim {
            subject: Subject::Statement(text.to_owned()),
            proof: proof.map(|proof| self.as_proof(proof)),
            using: self.strings(table("using"), "using")?,
            origin: self.origin(value),
        };
        let pattern =
            Pattern { variables, condition: self.optional(table("when"), "when")?, name, rendering };
        Ok(Some(Rule {
            claim,
            purpose: Purpose::Restate,
            pattern: Some(pattern),
            label: None,
            needs: Vec::new(),
        }))
    }

    fn type_pattern(&self, text: &str, value: &Value) -> Result<Option<WrittenType>> {
        self.expect_keys(value, &["dimension", "since", "holes"], true)?;
        let Some(own) = self.for_target(value) else { return Ok(None) };
        let rendering = self.rendering(own, &[], &letters(text, char::is_ascii_uppercase))?;
        if !rendering.is_shown {
            return Err(self.fault(own, "a type pattern needs `shown`"));
        }
        let (is_dimension, since) = (self.flag(value, "dimension")?, self.optional(value, "since")?);
        Ok(Some(WrittenType {
            text: text.to_owned(),
            rendering,
            is_dimension,
            since,
            holes: self.strings(value, "holes")?,
        }))
    }
}
