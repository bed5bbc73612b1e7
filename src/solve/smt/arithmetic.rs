//! Linear arithmetic as a theory. A comparison is a bound on a linear form, which simplex has a variable for.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::differences::{Differences, Edge};
use super::simplex::{Bound, Conflict, LOWER, Near, Simplex, UPPER, Variable};
use super::theory::{Lemma, Theory, Value, Witness};
use super::{flatness, lattice};
use crate::kernel::Term;
use crate::logic::derivation::{Literal, atom_index};
use crate::solve::builder::{Deadline, Outcome, ProofBuilder};
use crate::solve::lemmas::Section;
use crate::solve::numbers::{Linear, Numbers, Rational};

/// So many splits on one unknown suggest a long thin region.
const PATIENCE: usize = 4;

/// The graph is consulted if it has so many differences, and so many for each other form.
const LEAST_DIFFERENCES: usize = 32;

/// What a variable of the simplex stands for.
struct Quantity {
    /// Over the unknowns of [`Numbers`], with whole coefficients that have no common factor, the first positive.
    form: Linear,
    is_integer: bool,
    /// The literals that put a lower bound on it.
    lower_bounds: BTreeMap<Near, Literal>,
    splits: usize,
    /// The nodes of the graph that it is the difference of. An unknown is its difference from a node for zero.
    nodes: Option<[usize; 2]>,
}

/// The variable that an atom is about, and the bound on each side with the literal that sets it.
type Atom = (usize, [Bound; 2]);

#[derive(Default)]
pub(super) struct Arithmetic {
    simplex: Simplex,
    graph: Differences,
    /// The nodes for zero among the reals, and among the integers.
    zeros: [usize; 2],
    /// How many forms of several unknowns are no differences, and how many are.
    form_counts: [usize; 2],
    quantities: Vec<Quantity>,
    by_form: FxHashMap<Linear, usize>,
    by_unknown: FxHashMap<usize, usize>,
    atoms: Vec<Option<Atom>>,
    splits: usize,
    /// The size of the infinitesimal in the model.
    infinitesimal: Option<Rational>,
}

fn lemma(conflict: Conflict) -> Lemma {
    let (literals, weights) = conflict.into_iter().map(|(literal, weight)| (-literal, weight)).unzip();
    Lemma { literals, witness: Witness::Farkas(weights) }
}

fn single(unknown: usize) -> Linear {
    Linear { terms: vec![(unknown, Rational::ONE)], constant: Rational::ZERO }
}

impl Arithmetic {
    pub fn new(deadline: Deadline) -> Self {
        let mut arithmetic = Arithmetic::default();
        arithmetic.simplex.deadline = deadline;
        arithmetic.zeros = [(); 2].map(|()| arithmetic.graph.add_node());
        arithmetic
    }

    fn variable(&mut self, builder: &ProofBuilder, numbers: &Numbers, form: Linear) -> usize {
        if let Some(&known) = self.by_form.get(&form) {
            return known;
        }
        let id = if let [(unknown, _)] = form.terms[..] {
            self.by_unknown.insert(unknown, self.quantities.len());
            self.simplex.add(None)
        } else {
            let terms = form
                .terms
                .iter()
                .map(|term| (self.variable(builder, numbers, single(term.0)), term.1.clone()))
                .collect();
            self.simplex.add(Some(&Linear { terms, constant: Rational::ZERO }))
        };
        let is_integer = numbers.is_integral(builder, &form);
        let nodes = match &form.terms[..] {
            [_] => Some([self.graph.add_node(), self.zeros[usize::from(is_integer)]]),
            [(first, Rational::Small(1, 1)), (second, Rational::Small(-1, 1))] => {
                let [first, second] = [first, second].map(|it| self.quantities[self.by_unknown[it]].nodes);
                first.zip(second).filter(|(a, b)| a[1] == b[1]).map(|(a, b)| [a[0], b[0]])
            }
            _ => None,
        };
        self.form_counts[usize::from(nodes.is_some())] += usize::from(form.terms.len() > 1);
        self.by_form.insert(form.clone(), id);
        self.quantities.push(Quantity { form, is_integer, lower_bounds: BTreeMap::new(), splits: 0, nodes });
        id
    }

    fn uses_graph(&self) -> bool {
        let [others, differences] = self.form_counts;
        differences >= LEAST_DIFFERENCES * others.max(1)
    }

    fn needs_simplex(&self) -> bool {
        !self.uses_graph() || self.form_counts[0] > 0
    }

    /// A bound implies the next weaker one, and so the SAT solver can pass it on by itself.
    fn neighbours(&mut self, id: usize, Bound { value, literal }: Bound) -> Vec<Lemma> {
        let known = &mut self.quantities[id].lower_bounds;
        let weaker = known.range(..=value.clone()).next_back().map(|weaker| [literal, -weaker.1]);
        let stronger = known.range(value.clone()..).next().map(|stronger| [*stronger.1, -literal]);
        known.entry(value).or_insert(literal);
        weaker
            .into_iter()
            .chain(stronger)
            .map(|both| lemma(both.map(|it| (it, Rational::ONE)).into()))
            .collect()
    }

    fn evaluate(&self, form: &Linear) -> Rational {
        let concrete = |unknown: usize| {
            let Near(number, small) = &self.simplex.variables[*self.by_unknown.get(&unknown)?].value;
            Some(number + &(small * self.infinitesimal.as_ref()?))
        };
        let terms =
            form.terms.iter().filter_map(|(unknown, coefficient)| Some(coefficient * &concrete(*unknown)?));
        terms.fold(form.constant.clone(), |sum, term| &sum + &term)
    }

    /// The forms over the integers that are at a bound, equations first, each signed so that the bound is a lower one.
    /// With `through_reals`, also those that are left when the reals are eliminated among the forms at a bound.
    fn tight_forms(&self, through_reals: bool) -> Vec<Linear> {
        let mut tight = Vec::new();
        let all = self.simplex.variables.iter().zip(&self.quantities);
        for (variable, quantity) in all.filter(|it| it.1.is_integer || through_reals) {
            match [LOWER, UPPER].map(|side| variable.is_at(side)) {
                [true, is_equation] => tight.push((!is_equation, quantity.form.clone())),
                [false, true] => tight.push((true, quantity.form.times(&-&Rational::ONE))),
                [false, false] => {}
            }
        }
        tight.sort_by_key(|(is_inequality, form)| (*is_inequality, form.terms.len()));
        let is_real = |unknown: usize| !self.quantities[self.by_unknown[&unknown]].is_integer;
        lattice::without_reals(tight.into_iter().map(|it| it.1), is_real)
    }

    /// The forms over the integers that have both bounds, each over the number of values between those.
    fn slabs(&self) -> Vec<Linear> {
        let slab = |(variable, quantity): (&Variable, &Quantity)| {
            let [Some(lower), Some(upper)] = &variable.bounds else { return None };
            Some(
                quantity
                    .form
                    .times(&(&Rational::ONE / &(&(&upper.value.0 - &lower.value.0) + &Rational::ONE))),
            )
        };
        self.simplex
            .variables
            .iter()
            .zip(&self.quantities)
            .filter(|it| it.1.is_integer)
            .filter_map(slab)
            .collect()
    }

    /// A form over the integers whose value is not whole, if an unknown's is not.
    fn fractional(&mut self) -> Option<Linear> {
        let is_fractional = |&id: &usize| {
            let quantity = &self.quantities[id];
            quantity.is_integer
                && quantity.form.terms.len() == 1
                && !self.evaluate(&quantity.form).is_integer()
        };
        let range = |id: usize| match &self.simplex.variables[id].bounds {
            [Some(lower), Some(upper)] => Ok(&upper.value.0 - &lower.value.0),
            _ => Err(()),
        };
        let id = (0..self.quantities.len())
            .filter(is_fractional)
            .min_by_key(|&id| (self.quantities[id].splits, range(id)))?;
        self.splits += 1;
        // Splitting on unknowns alone may never end.
        let (unknown, is_fractional) =
            (self.quantities[id].form.terms[0].0, |form: &Linear| !self.evaluate(form).is_integer());
        let cut = match self.splits % 4 {
            1 | 3 => {
                lattice::cut(&self.tight_forms(self.quantities[id].splits > PATIENCE), unknown, is_fractional)
            }
            0 if self.quantities[id].splits > PATIENCE => {
                flatness::thinnest(&self.slabs(), unknown, is_fractional)
            }
            _ => None,
        };
        self.quantities[id].splits += 1;
        Some(cut.unwrap_or_else(|| self.quantities[id].form.clone()))
    }
}

impl Theory for Arithmetic {
    fn add_term(&mut self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) {
        if builder.ring(term).is_some() {
            numbers
                .form(builder, term)
                .terms
                .iter()
                .for_each(|term| _ = self.variable(builder, numbers, single(term.0)));
        }
    }

    fn add_atom(
        &mut self,
        builder: &ProofBuilder,
        numbers: &mut Numbers,
        formula: Term,
        literal: Literal,
    ) -> Option<Vec<Lemma>> {
        let comparison = builder.comparison(formula)?;
        if self.atoms.get(atom_index(literal)).is_some_and(Option::is_some) {
            return Some(Vec::new());
        }
        let difference = numbers.difference(builder, comparison);
        let Some((_, first)) = difference.terms.first() else {
            let holds =
                difference.constant.is_positive() || difference.constant.is_zero() && !comparison.is_strict;
            return Some(vec![lemma(vec![(if holds { -literal } else { literal }, Rational::ONE)])]);
        };
        // Either the atom or its negation says that the form is above `limit`, or at least that.
        let (is_lower, content) = (first.is_positive(), difference.content());
        let mut form = difference.times(&(&Rational::ONE / &if is_lower { content } else { -&content }));
        let limit = -&std::mem::replace(&mut form.constant, Rational::ZERO);
        let (id, is_above) = (self.variable(builder, numbers, form), comparison.is_strict == is_lower);
        let [lower, upper] = if self.quantities[id].is_integer {
            let below = if is_above || !limit.is_integer() { limit.floor() } else { &limit - &Rational::ONE };
            [&below + &Rational::ONE, below].map(|whole| Near(whole, Rational::ZERO))
        } else {
            let shifts =
                if is_above { [Rational::ONE, Rational::ZERO] } else { [Rational::ZERO, -&Rational::ONE] };
            shifts.map(|shift| Near(limit.clone(), shift))
        };
        let literal = if is_lower { literal } else { -literal };
        let bounds = [Bound { value: lower, literal }, Bound { value: upper, literal: -literal }];
        self.atoms.resize(self.atoms.len().max(atom_index(literal) + 1), None);
        self.atoms[atom_index(literal)] = Some((id, bounds.clone()));
        let [lower, _] = bounds;
        Some(self.neighbours(id, lower))
    }

    fn push(&mut self) {
        self.simplex.push();
        self.graph.push();
    }

    fn pop_to(&mut self, level: usize) {
        self.simplex.pop_to(level);
        self.graph.pop_to(level);
    }

    fn assert(&mut self, literal: Literal) -> Result<(), Lemma> {
        let Some(Some((id, bounds))) = self.atoms.get(atom_index(literal)) else { return Ok(()) };
        let side = if bounds[LOWER].literal == literal { LOWER } else { UPPER };
        let is_tighter = self.simplex.bound(*id, side, bounds[side].clone()).map_err(lemma)?;
        if let (Some([first, second]), true) = (self.quantities[*id].nodes, is_tighter) {
            let value = &bounds[side].value;
            self.graph.add_edge(match side {
                UPPER => Edge { from: second, to: first, length: value.clone(), literal },
                _ => Edge {
                    from: first,
                    to: second,
                    length: Near::ZERO.plus(&-&Rational::ONE, value),
                    literal,
                },
            });
        }
        Ok(())
    }

    fn check(&mut self) -> Result<(), Lemma> {
        if self.uses_graph() {
            self.graph.check().map_err(lemma)?;
        }
        if self.needs_simplex() { self.simplex.check().map_err(lemma) } else { Ok(()) }
    }

    /// What bounds imply of each other is in clauses from the start.
    fn implied(&mut self, _: &dyn Fn(Literal) -> bool) -> Option<Literal> {
        None
    }

    fn explain(&mut self, _: Literal) -> Lemma {
        unreachable!("it implies nothing")
    }

    fn complete(&mut self, builder: &mut ProofBuilder, numbers: &mut Numbers) -> Outcome<Option<Term>> {
        if !self.needs_simplex() {
            for (variable, quantity) in self.simplex.variables.iter_mut().zip(&self.quantities) {
                variable.value = quantity.nodes.map_or(Near::ZERO, |nodes| self.graph.difference(nodes));
            }
        }
        self.infinitesimal = Some(self.simplex.infinitesimal());
        let Some(form) = self.fractional() else { return Ok(None) };
        // The side of zero comes first, which keeps the search from drifting off.
        let (value, polynomial) = (self.evaluate(&form), numbers.integer_polynomial(builder, &form)?);
        let (name, limit) =
            if value.is_positive() { ("le", value.floor()) } else { ("ge", &value.floor() + &Rational::ONE) };
        let limit = numbers.numeral(builder, Section::Int, &limit.numerator())?;
        builder.operate(name, &[polynomial, limit]).map(Some)
    }

    fn value(&self, builder: &ProofBuilder, numbers: &mut Numbers, term: Term) -> Option<Value> {
        builder.ring(term).map(|_| Value::Number(self.evaluate(&numbers.form(builder, term))))
    }
}
