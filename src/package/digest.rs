//! An article checked once, on its own, and kept without its proofs.
//!
//! A proof treats the symbols that it does not define as arbitrary, so it holds wherever the article is
//! linked. Articles can therefore be checked in parallel, and a package needs only their statements.

use std::io::Cursor;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::article::{self, Article};
use crate::convert::Primitive;
use crate::input::Stream;
use crate::limits::Limits;
use crate::machine::{Inferences, Linker, Scope};
use crate::report::{Reliance, Vouched};
use crate::theory::{Spelling, Theorem, Theory};
use crate::{Error, Result};

pub(super) struct Digest {
    /// An article that takes the assumptions and then the theorems as axioms, and exports them all.
    statements: Arc<[u8]>,
    /// For each theorem, its name and the places of the assumptions that it rests on.
    theorems: Vec<(Option<String>, Vec<usize>)>,
    pub inferences: Inferences,
}

impl Digest {
    pub fn new(stream: Stream, limits: &Limits) -> Result<Digest> {
        let Theory { mut kernel, mut spellings, .. } = Theory::new(true);
        kernel.set_node_limit(limits.nodes());
        let Article { theorems, inferences, .. } =
            article::read(&mut kernel, &mut spellings, stream, &Scope::default(), limits)?;
        let (roots, nothing): (Vec<_>, _) =
            (theorems.iter().map(|theorem| theorem.thm).collect(), Vouched::default());
        let reliance = Reliance::new(&kernel, &nothing, &roots, 0);
        let rests_on = reliance.rests_on(&roots, &reliance.leaves);
        let assumptions = reliance.leaves.iter().map(|&thm| (thm, Spelling::NONE));
        let all = assumptions.chain(theorems.iter().map(|theorem| (theorem.thm, theorem.spelling)));
        // Distinct names keep apart the statements that come to be equal when they are linked.
        let numbered = all.enumerate().map(|(place, (thm, spelling))| Theorem {
            name: Some(place.to_string()),
            thm,
            spelling,
        });
        let (numbered, mut statements) = (numbered.collect(), Vec::new());
        let cannot_write = |cause: std::io::Error| Error::environment(cause.to_string());
        Primitive::statements(&mut kernel, numbered)?.write(
            &mut kernel,
            &spellings,
            &mut statements,
            cannot_write,
        )?;
        let theorems = theorems.into_iter().map(|theorem| theorem.name).zip(rests_on).collect();
        Ok(Digest { statements: statements.into(), theorems, inferences })
    }

    /// What reading the article itself would give, with `vouched` standing in for the proofs.
    pub fn link(
        &self,
        theory: &mut Theory,
        linker: &dyn Linker,
        vouched: &mut Vouched,
        limits: &Limits,
    ) -> Result<Article> {
        let Theory { kernel, spellings, .. } = theory;
        let stream = Stream::new("statements", Cursor::new(self.statements.clone()), limits)?;
        let mut article = article::read(kernel, spellings, stream, linker, limits)?;
        let statements =
            article.theorems.split_off(article.theorems.len().saturating_sub(self.theorems.len()));
        let assumptions: Vec<_> = article.theorems.drain(..).map(|theorem| theorem.thm).collect();
        let is_assumption: FxHashSet<_> = assumptions.iter().collect();
        article.assumptions.retain(|axiom| is_assumption.contains(axiom));
        for (statement, (name, places)) in statements.into_iter().zip(&self.theorems) {
            let hypotheses = kernel.hypotheses(statement.thm).to_vec();
            let thm = kernel
                .axiom(&hypotheses, kernel.conclusion(statement.thm))
                .map_err(|_| limits.nodes_exceeded())?;
            vouched.insert(thm, places.iter().map(|&place| assumptions[place]).collect());
            article.theorems.push(Theorem { name: name.clone(), thm, spelling: statement.spelling });
        }
        article.inferences = self.inferences;
        Ok(article)
    }
}
