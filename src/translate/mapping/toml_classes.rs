//! The tables of a mapping file that speak of the target's classes, which docs/classes.md describes.

use super::document::{Document, Entry, Kind, WrittenDefinition, WrittenSpecialisation};
use super::toml_format::{Reader, Value, keep};
use super::{Bundle, Class, Packaging, Problem, Rendering};
use crate::Result;

pub(super) const TABLES: [&str; 4] = ["classes", "instances", "specialisations", "definitions"];

impl Reader<'_> {
    pub fn class(&self, name: &str, value: &Value) -> Result<Entry> {
        self.expect_keys(
            value,
            &["arity", "needs", "explicit", "sort", "customary", "variable", "bundle"],
            true,
        )?;
        let (get, packaging) = (|key: &str| value.get_ref().get(key), self.packaging(value)?);
        let is_variable = matches!(packaging, Some(Packaging::Variable(_)));
        let arity =
            get("arity").map(|arity| self.number(arity)).transpose()?.unwrap_or(u32::from(!is_variable));
        let (is_explicit, is_sort) = (self.flag(value, "explicit")?, self.flag(value, "sort")?);
        let class = Class {
            is_explicit,
            is_sort,
            is_variable,
            is_customary: is_variable || self.flag(value, "customary")?,
        };
        if (arity == 0) != is_variable || (is_sort || get("bundle").is_some()) && arity != 1 {
            let message = "a class has at least one argument; a `sort` or a `bundle` has just one, and a `variable` has none";
            return Err(self.fault(value, message));
        }
        Ok(Entry {
            arity: Some(arity as usize),
            class: Some(class),
            packaging,
            is_new: true,
            needs: self.strings(value, "needs")?,
            rendering: self.for_target(value).map(|own| self.rendering(own, &[], &[])).transpose()?,
            ..Entry::new(Kind::Type, name, self.origin(value))
        })
    }

    fn packaging(&self, class: &Value) -> Result<Option<Packaging>> {
        let packaging = match [class.get_ref().get("variable"), class.get_ref().get("bundle")] {
            [None, None] => return Ok(None),
            [Some(name), _] => Packaging::Variable(self.new_name(name)?),
            [_, Some(bundle)] => {
                self.expect_keys(bundle, &["structure", "pack"], false)?;
                let part = |key: &str| {
                    self.optional(bundle, key)?
                        .ok_or_else(|| self.fault(bundle, format!("a bundle needs a `{key}`")))
                };
                Packaging::Bundle(Bundle { structure: part("structure")?, pack: part("pack")? })
            }
        };
        if self.for_target(class).is_some() && !self.language().profile().elaboration.has_canonical_structures
        {
            return Err(self.fault(class, "only Coq has a use for `variable` and `bundle`"));
        }
        Ok(Some(packaging))
    }

    /// Without a term, the target finds it by itself.
    fn instance(&self, value: &Value) -> Result<Entry> {
        self.expect_keys(value, &["gives", "needs", "using"], true)?;
        let origin = self.origin(value);
        let gives = self.optional(value, "gives")?;
        let gives = gives.ok_or_else(|| self.fault(value, "an instance must say what it `gives`"))?;
        let rendering = match self.for_target(value) {
            Some(own) => self.rendering(own, &[], &[])?,
            None if value.get_ref().get("using").is_some() => {
                return Err(self.fault(value, "an instance with `using` needs a term"));
            }
            None => Rendering {
                term: self.language().profile().wording.found_instance.to_owned(),
                origin: origin.clone(),
                ..Rendering::default()
            },
        };
        Ok(Entry {
            is_new: true,
            is_instance: true,
            using: self.strings(value, "using")?,
            needs: self.strings(value, "needs")?,
            rendering: Some(Rendering { inhabited: Some(Vec::new()), ..rendering }),
            ty: Some(gives.clone()),
            ..Entry::new(Kind::Constant, &format!("instance {gives}"), origin)
        })
    }

    fn specialisation(&self, value: &Value) -> Result<WrittenSpecialisation> {
        self.expect_keys(value, &["class", "type", "letters", "value", "when", "unless", "brings"], false)?;
        let (class, letters) = (self.optional(value, "class")?, self.strings(value, "letters")?);
        let when = self.optional(value, "when")?;
        let text = match (self.optional(value, "type")?, self.optional(value, "value")?) {
            (Some(ty), None) if class.is_some() && !letters.is_empty() && when.is_none() => ty,
            (None, Some(term)) if class.is_none() && letters.len() < 2 => term,
            _ => {
                let message = "a specialisation has either a `class`, a `type` and `letters`, or a `value`";
                return Err(self.fault(value, message));
            }
        };
        let (unless, brings) = (self.strings(value, "unless")?, self.strings(value, "brings")?);
        Ok(WrittenSpecialisation { class, text, letters, when, unless, brings, origin: self.origin(value) })
    }

    fn definition(&self, constant: &str, value: &Value) -> Result<WrittenDefinition> {
        self.expect_keys(value, &["name", "doc"], false)?;
        Ok(WrittenDefinition {
            constant: constant.to_owned(),
            name: value.get_ref().get("name").map(|name| self.new_name(name)).transpose()?,
            doc: self.optional(value, "doc")?,
            origin: self.origin(value),
        })
    }

    /// All but the classes themselves, which come before the types.
    pub fn class_tables(
        &self,
        root: &Value,
        document: &mut Document,
        problems: &mut Vec<Problem>,
    ) -> Result<()> {
        for value in self.list(root, "instances") {
            document.entries.extend(keep(self.instance(value), problems));
        }
        for value in self.list(root, "specialisations") {
            document.specialisations.extend(keep(self.specialisation(value), problems));
        }
        for (constant, value) in self.members(root, "definitions")? {
            document.definitions.extend(keep(self.definition(constant, value), problems));
        }
        Ok(())
    }
}
