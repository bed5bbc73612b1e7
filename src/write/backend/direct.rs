//! What handing lemmas to a kernel as data is like for every target.

use super::chunks::{self, Item, Sizes};
use super::data::Tokens;
use super::{Batch, Naming, Rendered, render_lemmas};
use crate::translate::planning::LemmaKind;
use crate::translate::project::Project;
use crate::translate::terms::LemmaId;

/// Each file loads most of those before it, so files are as large as memory allows. The unit is the token.
const SIZES: Sizes = Sizes { least: 1_500_000, most: 4_000_000, preferred_files: 8, lanes: 2 };

pub(crate) fn tokenise(
    project: &Project,
    batch: Batch,
    is_wanted: impl Fn(LemmaKind) -> bool,
) -> Vec<Rendered<Tokens>> {
    render_lemmas(project, batch, is_wanted, |_, declaration, roots| {
        Tokens::of(&declaration.exprs, roots, Naming::Typed)
    })
}

/// The lemmas of each file, in order.
pub(crate) fn group<'l>(lemmas: &[&'l Rendered<Tokens>]) -> Vec<Vec<&'l Rendered<Tokens>>> {
    let position = |used: LemmaId| lemmas.binary_search_by_key(&used, |lemma| lemma.id).ok();
    let item = |lemma: &&Rendered<Tokens>| Item {
        size: lemma.content.count(),
        uses: lemma.lemmas().filter_map(position).collect(),
    };
    let files = chunks::group(&Vec::from_iter(lemmas.iter().map(item)), SIZES);
    files.into_iter().map(|members| members.into_iter().map(|member| lemmas[member]).collect()).collect()
}
