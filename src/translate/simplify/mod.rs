//! Turns the input's proofs into the ones that the targets check.
//!
//! The simplifier proves every theorem again on the kernel, modulo βη as the targets compare terms,
//! so nothing here is trusted. On the way it merges equal sequents, removes detours, derives HOL's
//! axioms from their standard forms, and cuts the raw definitions of mapped symbols out of the graph.
//!
//! What it makes of a theorem depends only on the theorems before it. That keeps the output for a
//! library the same when a development is added on top.

mod axioms;
mod cut;
mod facts;
mod inherited;
mod known;
mod steps;
mod tableau;
mod unaffected;
mod variants;

#[cfg(test)]
mod tests;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub(crate) use cut::Readability;

use crate::kernel::{Connective, Const, Conversion, Kernel, Rules, Step, Term, Thm};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::base::{Borrowed, Keys};
use crate::translate::mapping::Mapping;

/// What justifies a `Step::Axiom` of a simplified proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Leaf {
    /// `T`, assumed of an external constant with that name.
    Truth,
    Choice,
    Infinity,
    /// The standard definition, assumed of an external constant with this connective's name.
    Connective(Connective),
    /// An index into `Mapping::facts`.
    Fact(u32),
    /// An index into [`Leaves::hypotheses`].
    Hypothesis(u32),
    /// An index into [`Leaves::borrowed`].
    Borrowed(u32),
}

/// A closed statement that nothing proves. The theorems that use it take it as a hypothesis.
#[derive(Clone, Debug)]
pub(crate) struct Hypothesis {
    pub statement: Term,
    pub spelling: Spelling,
    /// The mapped symbol whose definition gave it, or `None` for an assumption of the input.
    pub owed_by: Option<Symbol>,
    /// The position of the input's theorem that states it, if there is one.
    pub theorem: Option<usize>,
}

#[derive(Default)]
pub(crate) struct Leaves {
    pub kinds: FxHashMap<Thm, Leaf>,
    pub hypotheses: Vec<Hypothesis>,
    pub borrowed: Vec<Borrowed>,
    /// The numbers of the unchecked theorems that were reached. With any, the proofs are void.
    pub lacking: Vec<u32>,
}

/// What became of a step of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Unseen,
    Queued,
    Proved(Thm),
    /// It rests on the raw definition of this mapped symbol, and is no statement to ask of a user.
    Raw(Symbol),
}

pub(crate) struct Simplifier<'a> {
    kernel: Rules<'a>,
    mapping: &'a Mapping,
    /// The external constants that stand for connectives.
    external_connectives: &'a FxHashMap<Const, Connective>,
    /// Whether to shorten proofs, or to keep a step for each step of the input.
    shorten: bool,
    /// Whether to search for proofs of what the input assumes.
    pub proves_assumptions: bool,
    /// The axioms that stand for facts of the mapping, with their indices.
    pub stated_facts: FxHashMap<Thm, u32>,
    /// Those of the blocks that no proof has reached yet.
    pub stand_ins: FxHashMap<usize, Vec<Thm>>,
    /// See [`Theory::shorter`](crate::logic::theory::Theory::shorter).
    pub shorter: Option<&'a FxHashMap<Thm, Thm>>,
    /// See [`Theory::unchecked`](crate::logic::theory::Theory::unchecked).
    pub unchecked: Option<&'a FxHashMap<Thm, u32>>,
    outcomes: Vec<Outcome>,
    /// The input's theorems, with their positions and spellings.
    exported: FxHashMap<Thm, (usize, Spelling)>,
    /// New theorems that rest on a hypothesis.
    conditional: FxHashSet<Thm>,
    known: known::Known,
    variants: variants::Variants,
    facts: facts::Facts,
    readability: Readability,
    unaffected: unaffected::Unaffected,
    leaves: Leaves,
    keys: Keys,
}

impl<'a> Simplifier<'a> {
    /// The kernel must have the connectives.
    pub fn new(
        kernel: &'a mut Kernel,
        mapping: &'a Mapping,
        external_connectives: &'a FxHashMap<Const, Connective>,
        exported: FxHashMap<Thm, (usize, Spelling)>,
        shorten: bool,
    ) -> Proved<Self> {
        let mut simplifier = Simplifier {
            outcomes: vec![Outcome::Unseen; kernel.theorem_count()],
            kernel: kernel.rules(Conversion::BetaEta),
            mapping,
            external_connectives,
            shorten,
            proves_assumptions: false,
            stated_facts: FxHashMap::default(),
            stand_ins: FxHashMap::default(),
            shorter: None,
            unchecked: None,
            exported,
            conditional: FxHashSet::default(),
            known: Default::default(),
            variants: Default::default(),
            facts: Default::default(),
            readability: Default::default(),
            unaffected: Default::default(),
            leaves: Leaves::default(),
            keys: mapping.inherited.keys.clone(),
        };
        let facts = mapping.facts.iter().enumerate();
        for (index, fact) in facts.filter(|(_, fact)| !fact.is_equality && fact.premises.is_empty()) {
            let theorem = simplifier.leaf(fact.statement, Leaf::Fact(index as u32))?;
            simplifier.add_fact(theorem)?;
        }
        Ok(simplifier)
    }

    /// A new proof of each of `roots`, with the same conclusion modulo βη and no more hypotheses.
    /// `None` stands for a theorem about HOL's own construction of a mapped symbol.
    pub fn simplify(&mut self, roots: &[Thm]) -> Proved<Vec<Option<Thm>>> {
        let mut pending = roots.to_vec();
        let mut needed = Vec::new();
        while let Some(theorem) = pending.pop() {
            if self.outcomes[theorem.index()] == Outcome::Unseen {
                if let Some(lemma) = self.inherited_step(theorem)? {
                    self.outcomes[theorem.index()] = Outcome::Proved(lemma);
                    continue;
                }
                self.outcomes[theorem.index()] = Outcome::Queued;
                needed.push(theorem);
                pending.extend(self.sources(theorem));
            }
        }
        needed.sort_unstable();
        for theorem in needed {
            if self.outcomes[theorem.index()] == Outcome::Queued {
                self.outcomes[theorem.index()] = self.visit(theorem)?;
            }
        }
        Ok(roots.iter().map(|&root| self.proof_of(root).filter(|_| !self.mentions_hidden(root))).collect())
    }

    fn shorter_proof(&self, theorem: Thm) -> Option<Thm> {
        self.shorter?.get(&theorem).copied()
    }

    /// The older steps that the proof to be used for this one rests on.
    fn sources(&self, theorem: Thm) -> SmallVec<[Thm; 3]> {
        let Some(proof) = self.shorter_proof(theorem) else { return self.kernel.step(theorem).premises() };
        let (mut pending, mut seen, mut older) = (vec![proof], FxHashSet::default(), SmallVec::new());
        while let Some(step) = pending.pop() {
            match self.outcomes[step.index()] {
                _ if step < theorem => older.push(step),
                Outcome::Unseen if seen.insert(step) => pending.extend(self.kernel.step(step).premises()),
                _ => {}
            }
        }
        older
    }

    /// Likewise, with no step replaced by an earlier proof of its sequent, which might need more inhabitants.
    pub fn as_it_stands(&mut self, theorem: Thm) -> Proved<Option<Thm>> {
        let shorten = std::mem::replace(&mut self.shorten, false);
        let proof = self.simplify(&[theorem]);
        self.shorten = shorten;
        Ok(proof?[0])
    }

    /// A lemma of the provers: by a fact of the mapping if there is one, and else by its own proof.
    pub fn library_lemma(&mut self, lemma: Thm) -> Proved<Option<Thm>> {
        if self.outcomes[lemma.index()] == Outcome::Unseen {
            let statement = known::Goal::of(&mut self.kernel, lemma).conclusion;
            let fact = self.mapping.facts.iter().position(|fact| {
                fact.premises.is_empty() && self.kernel.normalise(fact.statement) == statement
            });
            if let Some(index) = fact {
                self.outcomes[lemma.index()] =
                    Outcome::Proved(self.leaf(statement, Leaf::Fact(index as u32))?);
            }
        }
        Ok(self.simplify(&[lemma])?[0])
    }

    /// Makes a fact available that rests on theorems of the input.
    pub fn add_late_fact(&mut self, source: Thm) -> Proved<()> {
        self.simplify(&[source])?;
        self.proof_of(source).map_or(Ok(()), |fact| self.add_fact(fact))
    }

    pub fn finish(self) -> Leaves {
        self.leaves
    }

    fn proof_of(&self, source: Thm) -> Option<Thm> {
        match self.outcomes[source.index()] {
            Outcome::Proved(theorem) => Some(theorem),
            _ => None,
        }
    }

    /// Makes the facts about the symbol's block available, once a proof reaches its definition.
    fn add_stand_ins(&mut self, symbol: Symbol) -> Proved<()> {
        let facts = self
            .mapping
            .blocks
            .owners
            .get(&symbol)
            .and_then(|block| self.stand_ins.remove(block))
            .unwrap_or_default();
        // Their proofs cannot wait for the steps that are queued.
        let (mut pending, mut seen) = (facts.clone(), FxHashSet::default());
        while let Some(theorem) = pending.pop() {
            if matches!(self.outcomes[theorem.index()], Outcome::Unseen | Outcome::Queued)
                && seen.insert(theorem)
            {
                self.outcomes[theorem.index()] = Outcome::Unseen;
                pending.extend(self.sources(theorem));
            }
        }
        facts.into_iter().try_for_each(|fact| self.add_late_fact(fact))
    }

    fn visit(&mut self, source: Thm) -> Proved<Outcome> {
        let step = self.kernel.step(source);
        if step == Step::Axiom
            && let Some(&number) = self.unchecked.and_then(|it| it.get(&source))
        {
            self.leaves.lacking.push(number);
            let goal = known::Goal::of(&mut self.kernel, source);
            return self.kernel.axiom(&goal.hypotheses, goal.conclusion).map(Outcome::Proved);
        }
        if step == Step::Axiom
            && let Some(&index) = self.stated_facts.get(&source)
        {
            let fact = self.leaf(self.kernel.conclusion(source), Leaf::Fact(index))?;
            // What follows from it holds only of a type of its class, which that need not show.
            let is_conditional = self.mapping.facts[index as usize].needs_instances;
            return Ok(Outcome::Proved(if is_conditional { self.mark_conditional(fact) } else { fact }));
        }
        let goal = known::Goal::of(&mut self.kernel, source);
        if self.shorten
            && let Some(theorem) = self.without_premises(&goal)?
        {
            return Ok(Outcome::Proved(theorem));
        }
        if let Some(proof) = self.shorter_proof(source) {
            self.simplify(&[proof])?;
            return match self.outcomes[proof.index()] {
                Outcome::Raw(symbol) => match self.by_facts(&goal, true)? {
                    Some(theorem) => Ok(Outcome::Proved(theorem)),
                    None => self.cut(source, symbol),
                },
                outcome => Ok(outcome),
            };
        }
        let mut premises = step.premises();
        let (mut raw, mut conditional) = (self.raw_definition(step), step == Step::Axiom);
        raw.into_iter().try_for_each(|symbol| self.add_stand_ins(symbol))?;
        for premise in &mut premises {
            match self.outcomes[premise.index()] {
                Outcome::Proved(theorem) => {
                    conditional |= self.conditional.contains(&theorem);
                    *premise = theorem;
                }
                Outcome::Raw(symbol) => raw = raw.max(Some(symbol)),
                Outcome::Unseen | Outcome::Queued => unreachable!("premises come first"),
            }
        }
        if (raw.is_some() || conditional)
            && let Some(theorem) = self.by_facts(&goal, raw.is_some())?
        {
            return Ok(Outcome::Proved(theorem));
        }
        if let Some(symbol) = raw {
            return self.cut(source, symbol);
        }
        if step == Step::Axiom {
            return self.assumption(source).map(Outcome::Proved);
        }
        let theorem = self.rebuild(source, step, &premises, &goal)?;
        Ok(Outcome::Proved(if conditional {
            self.mark_conditional(theorem)
        } else {
            self.remember(theorem)?
        }))
    }

    fn mark_conditional(&mut self, theorem: Thm) -> Thm {
        self.conditional.insert(theorem);
        theorem
    }

    fn leaf(&mut self, statement: Term, leaf: Leaf) -> Proved {
        let theorem = self.kernel.axiom(&[], statement)?;
        let inherited = match leaf {
            Leaf::Fact(index) => self.inherited_fact(index, theorem),
            _ => None,
        };
        self.leaves.kinds.insert(theorem, inherited.unwrap_or(leaf));
        Ok(theorem)
    }
}
