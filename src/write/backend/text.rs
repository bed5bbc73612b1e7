//! The parts of statements and lemmas that every target's text has.

use std::fmt::Write;

use rayon::prelude::*;

use super::Batch;
use crate::system::progress::Progress;
use crate::translate::planning::LemmaKind;
use crate::translate::project::Project;
use crate::translate::readable::Readable;
use crate::translate::terms::{Declaration, Expr, Global, LemmaId};

/// The columns that public files keep to.
pub(crate) const WIDTH: usize = 96;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wording {
    /// As users write, unless that would be too large.
    Readable,
    /// Without any notation.
    Explicit,
}

/// `head body`, on one line if the `columns` that they take fit.
pub(crate) fn hanging(head: &str, columns: usize, body: &str) -> String {
    if columns < WIDTH && !body.contains('\n') {
        return format!("{head} {body}");
    }
    format!("{head}\n  {}", body.trim_start_matches('\n').replace('\n', "\n  "))
}

/// The internal name of anything but a constant of the logic, as its stem and its number. A fact goes by the index
/// that it is given.
pub(crate) fn numbered_name(global: Global) -> (&'static str, u32) {
    match global {
        Global::Logic(_) | Global::Borrowed(_) => unreachable!("each target has its own names for these"),
        Global::Type(op) => ("t'", op.index() as u32),
        Global::Inhabitant(op) => ("i'", op.index() as u32),
        Global::Constant(constant) => ("c'", constant.index() as u32),
        Global::Lemma(id) => ("l'", id.0),
        Global::Fact(index) => ("f'", index),
        Global::External(number) => ("e'", number),
    }
}

/// Appends the [`numbered_name`].
pub(crate) fn internal_name(global: Global, text: &mut String) {
    let (stem, number) = numbered_name(global);
    let _ = write!(text, "{stem}{number}");
}

/// How a target spells what users read. All else follows from how it spells an explicit term.
pub(crate) trait Spelling {
    fn readable(&self) -> &Readable<'_>;

    /// A term for the public files of `module`, where a readable one would be too large.
    fn explicit(&self, module: usize, declaration: &Declaration, root: Expr) -> String;

    fn explicit_value(&self, module: usize, declaration: &Declaration) -> String {
        self.explicit(module, declaration, declaration.value.unwrap_or(declaration.ty))
    }

    fn explicit_type(&self, module: usize, global: Global) -> String {
        let declaration = self.readable().project.declaration(global);
        self.explicit(module, &declaration, declaration.ty)
    }

    /// The statement of the theorem at `position`, as the project has it.
    fn statement(&self, position: usize, wording: Wording) -> String {
        self.readable()
            .theorem(position)
            .filter(|_| wording == Wording::Readable)
            .map_or_else(|| self.explicit_statement(position), |it| it.text)
    }

    fn explicit_statement(&self, position: usize) -> String {
        let (project, theorem) = (self.readable().project, self.readable().project.public_theorem(position));
        match theorem.lemma {
            Some(lemma) => self.explicit_type(theorem.module, Global::Lemma(lemma)),
            None => self.explicit_value(theorem.module, &project.proposition(position)),
        }
    }
}

/// A lemma in the form in which it goes into a file.
pub(crate) struct Rendered<T> {
    pub id: LemmaId,
    pub content: T,
    /// In the order of their first use.
    pub globals: Vec<Global>,
}

impl<T> Rendered<T> {
    /// The lemmas that it uses.
    pub fn lemmas(&self) -> impl Iterator<Item = LemmaId> {
        self.globals.iter().filter_map(|global| match global {
            Global::Lemma(id) => Some(*id),
            _ => None,
        })
    }
}

/// Renders the batch's lemmas on all cores. `render` gets the statement and then the proof.
pub(crate) fn render_lemmas<T: Send>(
    project: &Project,
    batch: Batch,
    is_wanted: impl Fn(LemmaKind) -> bool,
    render: impl Fn(LemmaId, &Declaration, [Expr; 2]) -> T + Sync,
) -> Vec<Rendered<T>> {
    let ids =
        Vec::from_iter(batch.lemmas(project).map(LemmaId).filter(|&id| is_wanted(project.lemma(id).kind)));
    let progress = Progress::start(format!("writing the proofs of {}", project.names.module(batch.last)));
    progress.set_length(ids.len() as u64);
    let render = |id: LemmaId| {
        let declaration = project.declaration(Global::Lemma(id));
        let content =
            render(id, &declaration, [declaration.ty, declaration.value.expect("a lemma has a proof")]);
        progress.advance(1);
        Rendered { id, content, globals: declaration.exprs.globals().collect() }
    };
    ids.into_par_iter().map(render).collect()
}
