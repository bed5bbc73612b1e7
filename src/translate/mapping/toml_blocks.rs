//! The keys of a mapping file that let the target declare types and functions in its own way, which docs/datatypes.md describes.

use super::document::{Document, Kind};
use super::resolve::{Outcome, Resolver, skippable};
use super::toml_format::{Reader, Value, keep};
use super::{Inductive, Problem};
use crate::logic::symbol::Symbol;
use crate::{Error, Result};

pub(super) const KEYS: [&str; 2] = ["declarations", "inductive"];

pub(super) struct WrittenInductive {
    ty: String,
    constructors: Vec<String>,
    map: Option<String>,
    pub origin: String,
}

impl Reader<'_> {
    pub fn block_keys(
        &self,
        root: &Value,
        document: &mut Document,
        problems: &mut Vec<Problem>,
    ) -> Result<()> {
        document.declarations =
            root.get_ref().get("declarations").map(|_| self.flag(root, "declarations")).transpose()?;
        for (ty, value) in self.members(root, "inductive")? {
            document.inductive.extend(keep(self.inductive(ty, value), problems));
        }
        Ok(())
    }

    fn inductive(&self, ty: &str, value: &Value) -> Result<WrittenInductive> {
        self.expect_keys(value, &["constructors", "map"], true)?;
        let constructors = self.strings(value, self.key_for_target(value).unwrap_or("constructors"))?;
        Ok(WrittenInductive {
            ty: ty.to_owned(),
            constructors,
            map: self.optional(value, "map")?,
            origin: self.origin(value),
        })
    }
}

impl Resolver<'_> {
    pub fn declarations(&mut self, document: &Document, library: usize, is_on: bool) -> Outcome<()> {
        let known = self.mapping.blocks.library.or(document.is_built_in.then_some(library));
        if is_on && known.is_none() {
            return Err(Error::invalid(
                "`declarations` needs the second edition of a map, such as `native@2`",
            )
            .into());
        }
        self.mapping.blocks.library = known.filter(|_| is_on);
        Ok(())
    }

    pub fn inductive(&mut self, document: &Document, written: &WrittenInductive) -> Outcome<()> {
        let ty = self.index.scope(document, "").symbols(Kind::Type, &written.ty).first().copied();
        let Some((Symbol::Type(op), rendering)) = ty.and_then(|it| Some((it, self.mapping.rendering(it)?)))
        else {
            return Err(skippable(Error::invalid(format!(
                "there is no mapped type `{}`",
                written.ty.escape_debug()
            ))));
        };
        let constructors = written
            .constructors
            .iter()
            .map(|name| self.named_constant(document, name))
            .collect::<Outcome<Vec<_>>>()?;
        let kernel = &self.theory.kernel;
        for (position, &constructor) in constructors.iter().enumerate() {
            let result = std::iter::successors(Some(kernel.constant(constructor).ty), |&it| {
                Some(kernel.dest_fun_type(it)?.1)
            })
            .last();
            let is_own = result.is_some_and(|it| Symbol::all_in_type(kernel, it) == [Symbol::Type(op)]);
            if !is_own || constructors[..position].contains(&constructor) {
                let error = Error::invalid(format!(
                    "`{}` is not another constructor of this type",
                    written.constructors[position]
                ));
                return Err(Problem { error, is_skippable: document.is_built_in });
            }
        }
        let map = written.map.as_ref().and_then(|name| self.named_constant(document, name).ok());
        self.mapping.blocks.inductive.insert(op, Inductive { constructors, map, library: rendering.library });
        Ok(())
    }
}
