//! Restates a theorem with definitions for its shared parts. Coq compares two terms as trees, `let`s unfolded, so it
//! never finishes with a statement that is small only as a graph. It does stop at equal constants.

use rustc_hash::FxHashMap;

use super::builder::{Outcome, ProofBuilder};
use crate::kernel::{Conversion, Substitution, Term, TermView, Thm, deep};
use crate::logic::derivation::{Existence, OpenLemma, Shape};

/// As a tree. Up to here Coq takes the statement as it is.
const LARGEST_STATEMENT: u64 = 1 << 22;
/// A shared term gets a name from this size on, in which a named one counts as a symbol.
const LEAST_PART: u64 = 60;

/// `⊢ y₁ = p₁ ⇒ … ⇒ term[y] = folded`, where each `p` is the folded form of one of the `inner` parts.
struct Part {
    folded: Term,
    inner: Vec<Term>,
    /// The variables of the problem that it has. The lemma takes those, and then the `y`s.
    variables: Vec<Term>,
    holes: Vec<Term>,
    lemma: Thm,
}

struct Parts<'s, 't> {
    builder: &'s mut ProofBuilder<'t>,
    stem: &'s str,
    named: FxHashMap<Term, Part>,
}

/// The inner parts that a walk has met, each with the variable that stands for it.
type Holes = Vec<(Term, Term)>;

/// The theorem itself, unless it is too large. The definitions are named after it.
pub(super) fn restate(builder: &mut ProofBuilder, name: &str, theorem: Thm) -> Outcome<Thm> {
    Parts { builder, stem: name, named: FxHashMap::default() }.restate(theorem)
}

impl Parts<'_, '_> {
    /// The subterms that deserve a name, each after its own parts, if the formula is too large without.
    fn choose(&self, formula: Term, values: &FxHashMap<Term, Term>) -> Option<Vec<Term>> {
        let halves = |term: Term| match self.builder.view(term) {
            TermView::App(function, argument) => vec![function, argument],
            _ => Vec::new(),
        };
        let is_lambda = |term: Term| matches!(self.builder.view(term), TermView::Lam(..));
        let mut terms = Vec::from_iter(self.builder.subterms(&[formula], |term| !is_lambda(term)));
        terms.sort_unstable();
        let mut uses = FxHashMap::<Term, u32>::default();
        terms.iter().flat_map(|&term| halves(term)).for_each(|half| *uses.entry(half).or_default() += 1);
        // A term with one use is shared too if that is in a shared function, such as `(+) a`.
        for &term in
            terms.iter().rev().filter(|&&it| self.builder.dest_fun_type(self.builder.type_of(it)).is_some())
        {
            let more = uses.get(&term).map_or(0, |count| count - 1);
            halves(term).into_iter().for_each(|half| *uses.entry(half).or_default() += more);
        }
        let (mut sizes, mut chosen) = (FxHashMap::<Term, [u64; 2]>::default(), Vec::new());
        for &term in &terms {
            let [whole, folded] = [0, 1].map(|which| {
                halves(term)
                    .iter()
                    .fold(1_u64, |size, half| size.saturating_add(sizes.get(half).map_or(1, |it| it[which])))
            });
            // A function's value is a table, which copies its arguments many times.
            let is_table = values.get(&term).is_some_and(|&value| is_lambda(value));
            let folded = if is_table { LEAST_PART } else { folded };
            let is_part = folded >= LEAST_PART
                && uses.get(&term).is_some_and(|&count| count > 1)
                && self.builder.dest_fun_type(self.builder.type_of(term)).is_none();
            chosen.extend(is_part.then_some(term));
            sizes.insert(term, [whole, if is_part { 1 } else { folded }]);
        }
        (sizes.get(&formula)?[0] > LARGEST_STATEMENT).then_some(chosen)
    }

    /// `y = p, … ⊢ term[y] = term[p]`
    fn congruence(
        &mut self,
        term: Term,
        holes: &mut Holes,
        known: &mut FxHashMap<Term, Thm>,
    ) -> Outcome<Thm> {
        if let Some(&theorem) = known.get(&term) {
            return Ok(theorem);
        }
        let theorem = match (self.named.get(&term), self.builder.view(term)) {
            (Some(&Part { folded, .. }), _) => {
                let ty = self.builder.type_of(term);
                let hole = self.builder.fresh_variable(ty);
                holes.push((term, hole));
                let equation = self.builder.equation(hole, folded)?;
                self.builder.assume(equation)?
            }
            (None, TermView::App(function, argument)) => {
                let functions = deep(|| self.congruence(function, holes, known))?;
                let arguments = deep(|| self.congruence(argument, holes, known))?;
                self.builder.app_thm(functions, arguments)?
            }
            (None, _) => self.builder.refl(term)?,
        };
        known.insert(term, theorem);
        Ok(theorem)
    }

    /// `⊢ body = constant variables`
    fn define(&mut self, body: Term, variables: &[Term]) -> Outcome<Thm> {
        let name = self.builder.name(&format!("{}_part_{}", self.stem, self.named.len() + 1));
        let function = self.builder.abstract_all(None, variables, body)?;
        let mut rules = self.builder.rules(Conversion::BetaEta);
        let mut equation = rules.define_constant(name, function)?.1;
        for &variable in variables {
            let argument = rules.refl(variable)?;
            equation = rules.app_thm(equation, argument)?;
        }
        Ok(rules.sym(equation)?)
    }

    fn part(&mut self, term: Term, is_named: bool) -> Outcome<Part> {
        let mut holes = Holes::new();
        let mut lemma = self.congruence(term, &mut holes, &mut FxHashMap::default())?;
        let variables = self.builder.free_variables(&[self.builder.right_side(lemma)]);
        if is_named {
            let definition = self.define(self.builder.right_side(lemma), &variables)?;
            lemma = self.builder.trans(lemma, definition)?;
        }
        let folded = self.builder.right_side(lemma);
        for &(inner, hole) in holes.iter().rev() {
            let premise = self.builder.equation(hole, self.named[&inner].folded)?;
            lemma = self.builder.disch(premise, lemma)?;
        }
        let (inner, holes): (Vec<Term>, Vec<Term>) = holes.into_iter().unzip();
        let all = [&variables[..], &holes].concat();
        let closed =
            all.iter().rev().try_fold(lemma, |lemma, &variable| self.builder.generalise(variable, lemma))?;
        let lemma = all.iter().try_fold(closed, |lemma, &variable| self.builder.spec(variable, lemma))?;
        let shape = Shape::Lemma(OpenLemma { name: String::new(), closed, variables: all });
        self.builder.derivations.shapes.insert(lemma, shape);
        Ok(Part { folded, inner, variables, holes, lemma })
    }

    /// `⊢ term = folded` with the `values` in place of the variables, given that for the inner parts.
    fn instance(
        &mut self,
        part: &Part,
        values: &FxHashMap<Term, Term>,
        proved: &FxHashMap<Term, Thm>,
    ) -> Outcome<Thm> {
        let premises = Vec::from_iter(part.inner.iter().map(|inner| proved[inner]));
        let left = |&premise: &Thm| Some(self.builder.dest_eq(self.builder.conclusion(premise))?.0);
        let given =
            part.variables.iter().map(|variable| (*variable, *values.get(variable).unwrap_or(variable)));
        let terms =
            Vec::from_iter(given.chain(part.holes.iter().copied().zip(premises.iter().filter_map(left))));
        // A function's witness is a λ, whose applications the theorem has reduced.
        let mut rules = self.builder.rules(Conversion::BetaEta);
        let lemma = rules.subst(Substitution { types: &[], terms: &terms }, part.lemma)?;
        Ok(premises.into_iter().try_fold(lemma, |lemma, premise| rules.mp(lemma, premise))?)
    }

    /// The folded formula and its proof at the `values`, from a proof of the formula at those.
    fn fold(
        &mut self,
        formula: Term,
        values: &FxHashMap<Term, Term>,
        proof: Thm,
    ) -> Outcome<Option<(Term, Thm)>> {
        let (Some(chosen), mut proved) = (self.choose(formula, values), FxHashMap::default()) else {
            return Ok(None);
        };
        for term in chosen {
            self.builder.check_limits()?;
            let part = self.part(term, true)?;
            proved.insert(term, self.instance(&part, values, &proved)?);
            self.named.insert(term, part);
        }
        let whole = self.part(formula, false)?;
        let equivalence = self.instance(&whole, values, &proved)?;
        Ok(Some((whole.folded, self.builder.rules(Conversion::BetaEta).eq_mp(equivalence, proof)?)))
    }

    fn restate(&mut self, theorem: Thm) -> Outcome<Thm> {
        let Some(Shape::Existence(existence)) = self.builder.derivations.shapes.get(&theorem) else {
            let folded = self.fold(self.builder.conclusion(theorem), &FxHashMap::default(), theorem)?;
            return Ok(folded.map_or(theorem, |folded| folded.1));
        };
        let (variables, witnesses) = (existence.variables.clone(), existence.witnesses.clone());
        let values = variables.iter().copied().zip(witnesses.iter().copied()).collect();
        match self.fold(existence.body, &values, existence.instance)? {
            Some((body, instance)) => {
                self.builder.existence(Existence { variables, witnesses, body, instance })
            }
            None => Ok(theorem),
        }
    }
}
