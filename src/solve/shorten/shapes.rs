//! What a formula says once it is known to hold or not to: Smullyan's α, β, γ and δ, and unfolding.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::kernel::Connective::{And, Exists, False, Forall, Implies, Not, Or, True};
use crate::kernel::{Const, Kernel, Term, TermView, Thm, Type};
use crate::logic::derived::Matcher;
use crate::solve::builder::{Failure, Outcome, ProofBuilder};
use crate::solve::lemmas::Section;

/// A formula, and whether it holds. One that holds is no negation.
pub(super) type Signed = (Term, bool);

pub(super) fn signed(kernel: &Kernel, formula: Term, holds: bool) -> Signed {
    kernel.operand(Not, formula).filter(|_| holds).map_or((formula, holds), |denied| (denied, false))
}

#[derive(Clone)]
pub(super) enum Shape {
    Literal,
    Absurd,
    /// All of these hold.
    Parts(SmallVec<[Signed; 2]>),
    /// One of these does.
    Cases([Signed; 2]),
    /// The predicate has this truth value everywhere.
    Every(Term),
    /// It has it somewhere.
    Some(Term),
    /// By this equivalence, the formula says the same as another.
    Unfolded(Thm, Signed),
}

pub(super) struct Shapes {
    /// The most special left side comes first.
    rules: FxHashMap<Option<Const>, Vec<Thm>>,
    is_arithmetic: bool,
    known: FxHashMap<Signed, Shape>,
    /// How many more questions are answered. Rules may unfold without end.
    pub patience: usize,
    /// New terms try the patience too.
    term_count: usize,
}

fn left_side(kernel: &Kernel, rule: Thm) -> Term {
    kernel.dest_eq(kernel.conclusion(rule)).map_or(kernel.conclusion(rule), |sides| sides.0)
}

impl Shapes {
    /// The `rules` are in normal form.
    pub fn new(kernel: &Kernel, rules: &[Thm], is_arithmetic: bool, patience: usize) -> Shapes {
        let mut by_head = FxHashMap::<_, Vec<Thm>>::default();
        for &rule in rules.iter().filter(|&&it| left_side(kernel, it) != kernel.right_side(it)) {
            by_head.entry(kernel.head_constant(left_side(kernel, rule))).or_default().push(rule);
        }
        for rules in by_head.values_mut() {
            let constants = |side: Term| {
                kernel
                    .subterms(&[side], |_| true)
                    .filter(|&it| matches!(kernel.view(it), TermView::Const(..)))
                    .count()
            };
            rules.sort_by_cached_key(|&rule| {
                std::cmp::Reverse((
                    constants(left_side(kernel, rule)),
                    kernel.tree_size(left_side(kernel, rule)),
                ))
            });
        }
        Shapes {
            rules: by_head,
            is_arithmetic,
            known: FxHashMap::default(),
            patience,
            term_count: kernel.term_count(),
        }
    }

    fn spend(&mut self, kernel: &Kernel) -> Outcome<()> {
        let made = kernel.term_count() - std::mem::replace(&mut self.term_count, kernel.term_count());
        self.patience =
            self.patience.checked_sub(1 + made / 8).ok_or(Failure::Undecided("the problem is too large"))?;
        Ok(())
    }

    /// The shape of a formula that is not to be taken apart.
    pub fn of_literal(&mut self, kernel: &Kernel, (formula, holds): Signed) -> Outcome<Shape> {
        self.spend(kernel)?;
        Ok(if evident(kernel, formula) == Some(!holds) { Shape::Absurd } else { Shape::Literal })
    }

    /// The shape that the outermost connective gives.
    pub fn without_rules(&mut self, builder: &mut ProofBuilder, formula: Signed) -> Outcome<Shape> {
        self.spend(builder)?;
        self.by_logic(builder, formula)
    }

    pub fn of(&mut self, builder: &mut ProofBuilder, formula: Signed) -> Outcome<Shape> {
        self.spend(builder)?;
        if let Some(known) = self.known.get(&formula) {
            return Ok(known.clone());
        }
        let shape = match self.by_rule(builder, formula.0)? {
            Some(equivalence) => unfolded(builder, equivalence, formula.1),
            None => self.by_logic(builder, formula)?,
        };
        self.known.insert(formula, shape.clone());
        Ok(shape)
    }

    fn by_rule(&self, builder: &mut ProofBuilder, formula: Term) -> Outcome<Option<Thm>> {
        let head = builder.head_constant(formula);
        let Some(rules) = self.rules.get(&head) else { return Ok(None) };
        if let Some(&exact) = rules.iter().find(|&&rule| left_side(builder, rule) == formula) {
            return Ok(Some(exact));
        }
        // A rule that was used under a binder has a free variable for the bound one.
        for &rule in rules.iter().filter(|_| head.is_some()) {
            if builder.hypotheses(rule).is_empty()
                && let Some(found) = Matcher::run(builder, left_side(builder, rule), formula)
                && found.types.iter().all(|&(name, ty)| builder.type_var(name) == ty)
                && let instance = builder.matched_instance(rule, found)?
                && left_side(builder, instance) == formula
            {
                return Ok(Some(instance));
            }
        }
        Ok(None)
    }

    fn by_logic(&self, builder: &mut ProofBuilder, (formula, holds): Signed) -> Outcome<Shape> {
        let pair = |kernel: &Kernel, is_both: bool, parts: [Signed; 2]| {
            let parts = parts.map(|(part, holds)| signed(kernel, part, holds));
            if is_both { Shape::Parts(parts.into()) } else { Shape::Cases(parts) }
        };
        let equation = builder.dest_eq(formula);
        Ok(if let Some((p, q)) = builder.operands(And, formula) {
            pair(builder, holds, [(p, holds), (q, holds)])
        } else if let Some((p, q)) = builder.operands(Or, formula) {
            pair(builder, !holds, [(p, holds), (q, holds)])
        } else if let Some((p, q)) = builder.operands(Implies, formula) {
            pair(builder, !holds, [(p, !holds), (q, holds)])
        } else if let Some(p) = builder.operand(Not, formula) {
            Shape::Parts(smallvec![signed(builder, p, true)])
        } else if let Some(predicate) = builder.operand(Forall, formula) {
            if holds { Shape::Every(predicate) } else { Shape::Some(predicate) }
        } else if let Some(predicate) = builder.operand(Exists, formula) {
            if holds { Shape::Some(predicate) } else { Shape::Every(predicate) }
        } else if let Some(value) = evident(builder, formula) {
            if value == holds { Shape::Parts(smallvec![]) } else { Shape::Absurd }
        } else if let Some((p, q)) = equation.filter(|it| builder.type_of(it.0) == Type::BOOL) {
            let ways = [(builder.implies(p, q)?, holds), (builder.implies(q, p)?, holds)];
            pair(builder, holds, ways)
        } else {
            self.by_lemma(builder, (formula, holds))?
                .map_or(Shape::Literal, |it| unfolded(builder, it, holds))
        })
    }

    /// What an atom means that is about `?!` or a conditional, or denies that two numbers are equal.
    fn by_lemma(&self, builder: &mut ProofBuilder, (atom, holds): Signed) -> Outcome<Option<Thm>> {
        if let Some(("?!", arguments)) = builder.call(atom) {
            return Ok(builder.by(Section::Logic, "unique", &arguments, &[]).ok());
        }
        let is_closed_conditional =
            |&part: &Term| builder.loose_bound(part) == 0 && builder.conditional(part).is_some();
        let conditional = builder
            .subterms(&[atom], |it| !matches!(builder.view(it), TermView::Lam(..)))
            .find(is_closed_conditional);
        if let Some(conditional) = conditional
            && let Some([condition, then, otherwise]) = builder.conditional(conditional)
        {
            let hole = builder.variable_for("%", conditional);
            let context = with_hole(builder, atom, conditional, hole)?;
            let context = builder.lambda(hole, context)?;
            return Ok(builder
                .by(Section::Logic, "conditional", &[context, condition, then, otherwise], &[])
                .ok());
        }
        Ok(match builder.dest_eq(atom).filter(|_| self.is_arithmetic && !holds) {
            Some((left, right))
                if let Some(section) = builder.lemmas.section_of(builder, builder.type_of(left)) =>
            {
                Some(builder.by(section, "antisymmetry", &[left, right], &[])?)
            }
            _ => None,
        })
    }
}

pub(super) fn unfolded(kernel: &Kernel, equivalence: Thm, holds: bool) -> Shape {
    Shape::Unfolded(equivalence, signed(kernel, kernel.right_side(equivalence), holds))
}

/// The term with `hole` for `part`, wherever that stands outside a λ.
fn with_hole(kernel: &mut Kernel, term: Term, part: Term, hole: Term) -> Outcome<Term> {
    match kernel.view(term) {
        _ if term == part => Ok(hole),
        TermView::App(function, argument)
            if (kernel.tree_size(part)..super::skeletons::LARGEST_ATOM).contains(&kernel.tree_size(term)) =>
        {
            let (function, argument) =
                (with_hole(kernel, function, part, hole)?, with_hole(kernel, argument, part, hole)?);
            Ok(kernel.app(function, argument)?)
        }
        _ => Ok(term),
    }
}

/// Variables that no input has. Each problem uses the same names again.
#[derive(Default)]
pub(super) struct Variables(usize);

impl Variables {
    pub fn fresh(&mut self, kernel: &mut Kernel, ty: Type) -> Term {
        self.0 += 1;
        kernel.variable(&format!("%v{}", self.0), ty)
    }

    /// A new variable, and what the predicate says of it.
    pub fn open(&mut self, kernel: &mut Kernel, predicate: Term) -> Outcome<(Term, Term)> {
        let (ty, _) = kernel.dest_fun_type(kernel.type_of(predicate)).ok_or(super::GIVEN_UP)?;
        let variable = self.fresh(kernel, ty);
        Ok((variable, instance(kernel, predicate, variable)?))
    }
}

pub(super) fn instance(kernel: &mut Kernel, predicate: Term, argument: Term) -> Outcome<Term> {
    let body = kernel.apply(predicate, argument)?;
    Ok(kernel.normalise(body))
}

/// The truth value of `T`, of `F` and of `t = t`.
fn evident(kernel: &Kernel, formula: Term) -> Option<bool> {
    let is_true =
        kernel.is_connective(True, formula) || kernel.dest_eq(formula).is_some_and(|it| it.0 == it.1);
    (is_true || kernel.is_connective(False, formula)).then_some(is_true)
}
