//! Which parameters the translated theorems take.

use std::collections::BTreeMap;

use super::Project;
use crate::translate::planning::PublicTheorem;
use crate::translate::signature::{Parameter, Signature};

/// How many of the theorems have each parameter.
pub(super) fn parameter_uses<'a>(
    signature: &Signature,
    theorems: impl Iterator<Item = &'a PublicTheorem>,
) -> BTreeMap<Parameter, usize> {
    let mut uses = BTreeMap::new();
    for &parameter in theorems.flat_map(|theorem| signature.members(theorem.parameters)) {
        *uses.entry(parameter).or_default() += 1;
    }
    uses
}

impl Project<'_> {
    /// The external symbols, assumptions and open obligations, with how many theorems take each.
    pub fn parameter_uses(&self) -> BTreeMap<Parameter, usize> {
        parameter_uses(&self.signature, self.theorems.values())
    }
}
