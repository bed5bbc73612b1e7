//! Each rule of the kernel as a term. This is the one table for a library's lemmas, a problem and a tactic's goal.

use crate::kernel::{Connective, Kernel, Step, Term, Thm, Type};
use crate::translate::terms::{Expr, Exprs, Logic};

/// A place in a proof, which knows what terms, hypotheses and premises are there.
pub(super) trait Place {
    fn exprs(&mut self) -> &mut Exprs;

    fn ty(&mut self, ty: Type) -> Expr;

    fn term(&mut self, term: Term) -> Expr;

    fn hypothesis(&mut self, hypothesis: Term) -> Expr;

    /// The proof of the step's premise at `position`, as a function of what the step binds in it.
    fn premise(&mut self, theorem: Thm, position: usize) -> Expr;
}

const CHECKED: &str = "the kernel checked its shape";

/// The type and the two sides of an equation.
pub(super) fn sides(place: &mut impl Place, kernel: &Kernel, theorem: Thm) -> [Expr; 3] {
    let (left, right) = kernel.dest_eq(kernel.conclusion(theorem)).expect(CHECKED);
    [place.ty(kernel.type_of(left)), place.term(left), place.term(right)]
}

fn operands(place: &mut impl Place, kernel: &Kernel, connective: Connective, theorem: Thm) -> Vec<Expr> {
    let (p, q) = kernel.operands(connective, kernel.conclusion(theorem)).expect(CHECKED);
    vec![place.term(p), place.term(q)]
}

/// The type and the predicate of an existential conclusion.
pub(super) fn existential(place: &mut impl Place, kernel: &Kernel, theorem: Thm) -> [Expr; 2] {
    let predicate = kernel.operand(Connective::Exists, kernel.conclusion(theorem)).expect(CHECKED);
    let (domain, _) = kernel.dest_fun_type(kernel.type_of(predicate)).expect(CHECKED);
    [place.ty(domain), place.term(predicate)]
}

/// The proof of the step. An equation between propositions is proved with `=`. `None` for a step that is no rule of
/// the target: an axiom, a definition, and those that only change what names stand for.
pub(super) fn rule(place: &mut impl Place, kernel: &Kernel, theorem: Thm) -> Option<Expr> {
    let conclusion = kernel.conclusion(theorem);
    let (logic, leading, positions): (Logic, Vec<Expr>, &[usize]) = match kernel.step(theorem) {
        Step::Axiom | Step::Definition(_) | Step::AbsRep(_) | Step::RepAbs(..) => return None,
        Step::Subst(..) | Step::ProveHyp(..) => return None,
        Step::Assume(hypothesis) => return Some(place.hypothesis(hypothesis)),
        Step::Disch(..) | Step::Gen(..) | Step::NotIntro(_) | Step::NotElim(_) => {
            return Some(place.premise(theorem, 0));
        }
        Step::Mp(..) => {
            let (function, argument) = (place.premise(theorem, 0), place.premise(theorem, 1));
            return Some(place.exprs().apply(function, &[argument]));
        }
        Step::Spec(term, _) => {
            let (function, argument) = (place.premise(theorem, 0), place.term(term));
            return Some(place.exprs().apply(function, &[argument]));
        }
        Step::Refl(_) | Step::Beta(_) => (Logic::Refl, sides(place, kernel, theorem)[..2].into(), &[]),
        Step::Sym(premise) => (Logic::Sym, sides(place, kernel, premise).into(), &[0]),
        Step::Trans(first, second) => {
            let ([ty, a, b], [.., c]) = (sides(place, kernel, first), sides(place, kernel, second));
            (Logic::Trans, vec![ty, a, b, c], &[0, 1])
        }
        Step::AppThm(functions, arguments) => {
            let ([_, f, g], [from, x, y]) =
                (sides(place, kernel, functions), sides(place, kernel, arguments));
            (Logic::AppThm, vec![from, sides(place, kernel, theorem)[0], f, g, x, y], &[0, 1])
        }
        Step::AbsThm(variable, premise) => {
            let (body, _) = kernel.dest_eq(kernel.conclusion(premise)).expect(CHECKED);
            let [from, to] = [variable, body].map(|term| place.ty(kernel.type_of(term)));
            let [_, f, g] = sides(place, kernel, theorem);
            (Logic::AbsThm, vec![from, to, f, g], &[0])
        }
        Step::EqMp(equivalence, _) => (Logic::EqMp, sides(place, kernel, equivalence)[1..].into(), &[0, 1]),
        Step::DeductAntisym(..) => (Logic::Antisym, sides(place, kernel, theorem)[1..].into(), &[1, 0]),
        Step::ImpAntisym(..) => (Logic::Antisym, sides(place, kernel, theorem)[1..].into(), &[0, 1]),
        Step::Truth => (Logic::Truth, vec![], &[]),
        Step::Exists(_, witness, _) => {
            let [ty, predicate] = existential(place, kernel, theorem);
            (Logic::ExistsIntro, vec![ty, predicate, place.term(witness)], &[0])
        }
        Step::Choose(_, some, _) => {
            let [ty, predicate] = existential(place, kernel, some);
            (Logic::ExistsElim, vec![ty, predicate, place.term(conclusion)], &[0, 1])
        }
        Step::Conj(..) => (Logic::Conj, operands(place, kernel, Connective::And, theorem), &[0, 1]),
        Step::Conjunct1(both) => (Logic::Conjunct1, operands(place, kernel, Connective::And, both), &[0]),
        Step::Conjunct2(both) => (Logic::Conjunct2, operands(place, kernel, Connective::And, both), &[0]),
        Step::Disj1(..) => (Logic::Disj1, operands(place, kernel, Connective::Or, theorem), &[0]),
        Step::Disj2(..) => (Logic::Disj2, operands(place, kernel, Connective::Or, theorem), &[0]),
        Step::DisjCases(either, ..) => {
            let mut leading = operands(place, kernel, Connective::Or, either);
            leading.push(place.term(conclusion));
            (Logic::DisjCases, leading, &[0, 1, 2])
        }
        Step::Contr(..) => (Logic::Contr, vec![place.term(conclusion)], &[0]),
    };
    let head = place.exprs().logic(logic, &leading);
    let premises = Vec::from_iter(positions.iter().map(|&position| place.premise(theorem, position)));
    Some(place.exprs().apply(head, &premises))
}
