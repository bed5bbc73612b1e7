//! An article checked once, on its own, and kept without its proofs.
//!
//! A proof treats the symbols that it does not define as arbitrary, so it holds wherever the article is
//! linked. Articles can therefore be checked in parallel, and a package needs only their statements.

use rustc_hash::FxHashSet;

use super::statements::Statements;
use crate::Result;
use crate::kernel::{Conversion, Term};
use crate::logic::reliance::{Reliance, Vouched};
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::read::article::{self, Article};
use crate::read::input::Stream;
use crate::read::machine::{Command, Inferences, Linker, Machine, Object, Outcome, Scope};
use crate::system::limits::Limits;

pub(super) struct Digest {
    /// The assumptions, and then the theorems.
    statements: Statements,
    assumption_count: usize,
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
        let (rests_on, assumptions) = (reliance.rests_on(&roots, &reliance.leaves), reliance.leaves);
        let assumed = assumptions.iter().map(|&thm| (thm, Spelling::NONE));
        let all = assumed.chain(theorems.iter().map(|theorem| (theorem.thm, theorem.spelling)));
        let statements =
            Statements::of(&mut kernel, &spellings, all).map_err(|error| rule_error(&kernel, error))?;
        let theorems = theorems.into_iter().map(|theorem| theorem.name).zip(rests_on).collect();
        Ok(Digest { statements, assumption_count: assumptions.len(), theorems, inferences })
    }

    /// What reading the article itself would give, with `vouched` standing in for the proofs.
    pub fn link(
        &self,
        theory: &mut Theory,
        linker: &dyn Linker,
        vouched: &mut Vouched,
        limits: &Limits,
    ) -> Outcome<Article> {
        let rules = theory.kernel.rules(Conversion::Alpha);
        let mut machine = Machine::new(rules, &mut theory.spellings, linker, *limits);
        self.statements.run(&mut machine)?;
        let count = self.assumption_count + self.theorems.len();
        let mut statements: Vec<((Term, Spelling), Object)> =
            (0..count).map(|_| machine.pop_two()).collect::<Outcome<_>>()?;
        statements.reverse();
        let (mut assumed, mut theorems) = (Vec::new(), Vec::new());
        for &((conclusion, spelling), hypotheses) in &statements[..self.assumption_count] {
            machine.push(hypotheses);
            machine.push(Object::Term(conclusion, spelling));
            machine.run(Command::Axiom)?;
            assumed.push(machine.pop()?);
        }
        for (&((conclusion, spelling), hypotheses), (name, places)) in
            statements[self.assumption_count..].iter().zip(&self.theorems)
        {
            let hypotheses = machine.elements::<Term>(hypotheses)?;
            let thm = machine.kernel.axiom(&hypotheses, conclusion)?;
            vouched.insert(thm, places.iter().map(|&place| assumed[place]).collect());
            theorems.push(Theorem { name: name.clone(), thm, spelling });
        }
        let Machine { mut assumptions, satisfied, .. } = machine;
        let assumed = FxHashSet::from_iter(assumed);
        assumptions.retain(|axiom| assumed.contains(axiom));
        Ok(Article { theorems, assumptions, satisfied, inferences: self.inferences })
    }
}
