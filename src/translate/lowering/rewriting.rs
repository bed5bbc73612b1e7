//! Equational reasoning as a sequence of rewrites.
//!
//! HOL reaches a subterm by one congruence step for each level, and each such step names four terms.
//! Here a whole tree of congruence, transitivity and symmetry becomes one rewrite for each of its
//! leaves, which names the leaf's two sides and the context. The terms in between are never written.

use super::lemmas::LemmaProof;
use super::scope::Scope;
use crate::kernel::{Step, Thm, deep};
use crate::translate::terms::{Expr, Logic, Node, Quantifier};

/// The target walks the whole context at each rewrite, so from this depth on a chain of rewrites is
/// proved as an equation of its own.
const DEEPEST_CONTEXT: u32 = 12;

/// A proposition with a hole, as the path from the hole outwards.
#[derive(Clone, Copy)]
enum Context<'c> {
    Hole,
    /// `left = □`, while proving that equation; the first is `Eq A left`.
    RightOf(Expr, [Expr; 2]),
    /// `function □`
    Argument(Expr, &'c Context<'c>, u32),
    /// `□ argument`
    Function(Expr, &'c Context<'c>, u32),
    /// `motive □`, standing for a context of this depth.
    Motive(Expr, u32),
}

impl Context<'_> {
    fn depth(&self) -> u32 {
        match *self {
            Context::Hole | Context::RightOf(..) => 0,
            Context::Argument(.., depth) | Context::Function(.., depth) | Context::Motive(_, depth) => depth,
        }
    }
}

/// The proof of the context with its hole's current content.
#[derive(Clone, Copy)]
enum Progress {
    /// Nothing has been rewritten yet in `left = left`; these are the type and `left`.
    Reflexive([Expr; 2]),
    Proved(Expr),
}

/// Takes the hole from the equation's left side to its right side, or the other way if `back`.
#[derive(Clone, Copy)]
struct Rule {
    equation: Thm,
    scope: Scope,
    back: bool,
}

impl LemmaProof<'_, '_> {
    /// The step's proof, if it is one of equational reasoning.
    pub fn by_rewriting(&mut self, theorem: Thm, scope: Scope) -> Option<Expr> {
        let progress = match self.builder.kernel.step(theorem) {
            Step::EqMp(equivalence, premise) => {
                let start = Progress::Proved(self.proof(premise, scope));
                self.rewrite(&Context::Hole, Rule { equation: equivalence, scope, back: false }, start)
            }
            Step::Sym(_) | Step::Trans(..) | Step::AppThm(..) => {
                let (ty, left) = (self.side_type(theorem, scope), self.side(theorem, false, scope));
                let context = Context::RightOf(self.builder.exprs.logic(Logic::Eq, &[ty, left]), [ty, left]);
                self.rewrite_step(
                    &context,
                    Rule { equation: theorem, scope, back: false },
                    Progress::Reflexive([ty, left]),
                )
            }
            _ => return None,
        };
        Some(self.finish(progress))
    }

    fn finish(&mut self, progress: Progress) -> Expr {
        match progress {
            Progress::Reflexive(arguments) => self.builder.exprs.logic(Logic::Refl, &arguments),
            Progress::Proved(proof) => proof,
        }
    }

    fn side(&mut self, equation: Thm, right: bool, scope: Scope) -> Expr {
        let kernel = self.builder.kernel;
        let sides = kernel.dest_eq(kernel.conclusion(equation)).expect("the kernel checked its shape");
        self.builder.term(if right { sides.1 } else { sides.0 }, scope)
    }

    fn side_type(&mut self, equation: Thm, scope: Scope) -> Expr {
        let kernel = self.builder.kernel;
        let (left, _) = kernel.dest_eq(kernel.conclusion(equation)).expect("the kernel checked its shape");
        self.builder.ty(kernel.type_of(left), scope)
    }

    fn rewrite(&mut self, context: &Context, rule: Rule, progress: Progress) -> Progress {
        let equation = rule.equation;
        let is_deep_chain = context.depth() > DEEPEST_CONTEXT
            && matches!(self.builder.kernel.step(equation), Step::Trans(..));
        if self.is_inline(equation) && !is_deep_chain {
            return deep(|| self.rewrite_step(context, rule, progress));
        }
        self.rewrite_with(context, rule, progress)
    }

    fn rewrite_step(&mut self, context: &Context, rule: Rule, progress: Progress) -> Progress {
        let Rule { equation, scope, back } = rule;
        let kernel = self.builder.kernel;
        let is_refl = |theorem: Thm| matches!(kernel.step(theorem), Step::Refl(_));
        match kernel.step(equation) {
            Step::Refl(_) => progress,
            Step::Sym(premise) => {
                self.rewrite(context, Rule { equation: premise, back: !back, scope }, progress)
            }
            Step::Trans(first, second) => {
                let context = self.collapse(context, equation, scope);
                let order = if back { [second, first] } else { [first, second] };
                order.into_iter().fold(progress, |progress, part| {
                    self.rewrite(&context, Rule { equation: part, ..rule }, progress)
                })
            }
            Step::AppThm(functions, arguments) => {
                let twice = !is_refl(functions) && !is_refl(arguments);
                let context = if twice { self.collapse(context, equation, scope) } else { *context };
                let (depth, mut progress) = (context.depth() + 1, progress);
                if !is_refl(functions) {
                    let inner = Context::Function(self.side(arguments, back, scope), &context, depth);
                    progress = self.rewrite(&inner, Rule { equation: functions, ..rule }, progress);
                }
                if !is_refl(arguments) {
                    let inner = Context::Argument(self.side(functions, !back, scope), &context, depth);
                    progress = self.rewrite(&inner, Rule { equation: arguments, ..rule }, progress);
                }
                progress
            }
            Step::Subst(_, premise) | Step::ProveHyp(_, premise) if self.is_inline(premise) => {
                let (_, inner) = self.pass_through(equation, scope).expect("these two steps pass through");
                self.rewrite(context, Rule { equation: premise, scope: inner, back }, progress)
            }
            _ => self.rewrite_with(context, rule, progress),
        }
    }

    /// The context as one term, which the rewrites under it can share.
    fn collapse<'c>(&mut self, context: &Context<'c>, equation: Thm, scope: Scope) -> Context<'c> {
        match context {
            Context::Argument(.., depth) | Context::Function(.., depth) => {
                let ty = self.side_type(equation, scope);
                Context::Motive(self.motive(context, ty), *depth)
            }
            _ => *context,
        }
    }

    /// The context as a predicate on the hole's type `ty`.
    fn motive(&mut self, mut context: &Context, ty: Expr) -> Expr {
        let builder = &mut *self.builder;
        let prop = builder.prop();
        let (hole, motive_type) =
            (builder.exprs.add(Node::Bound(0)), builder.exprs.add(Node::Arrow(ty, prop)));
        let mut body = hole;
        loop {
            (body, context) = match *context {
                Context::Hole => break,
                Context::RightOf(outer, _) | Context::Motive(outer, _) => {
                    (builder.application(outer, body), &Context::Hole)
                }
                Context::Argument(function, outer, _) => (builder.application(function, body), outer),
                Context::Function(argument, outer, _) => (builder.application(body, argument), outer),
            };
        }
        let motive = match builder.exprs.node(body) {
            Node::App(function, argument) if argument == hole && builder.exprs.loose(function) == 0 => {
                function
            }
            _ => builder.exprs.add(Node::Indexed(Quantifier::Lambda, ty, body)),
        };
        builder.exprs.set_type(motive, motive_type);
        motive
    }

    /// The `Rewrite` lemma applied to its variables, if the equation is an instance of one that has it.
    fn rewrite_lemma(&mut self, equation: Thm, back: bool, mut scope: Scope) -> Option<Expr> {
        let general = match self.builder.kernel.step(equation) {
            Step::Subst(_, premise) if self.is_inline(equation) => premise,
            _ => equation,
        };
        let id = self.builder.project.plan.rewrites_of.get(&general)?[usize::from(back)];
        if id >= self.lemma {
            return None;
        }
        if general != equation {
            scope = self.pass_through(equation, scope)?.1;
        }
        let head = self.global_lemma(id, scope);
        Some(self.instance(head, self.closure(general), scope))
    }

    /// The statement and the proof of a `Rewrite` lemma, in the scope of the equation's closure.
    pub fn as_rewrite(&mut self, equation: Thm, back: bool, scope: Scope) -> [Expr; 2] {
        let ([ty, left, right], proof) = (self.sides(equation, scope), self.proof(equation, scope));
        let (logic, from, to) =
            if back { (Logic::RewriteBack, right, left) } else { (Logic::Rewrite, left, right) };
        let prop = self.builder.prop();
        let exprs = &mut self.builder.exprs;
        let (predicate, motive) = (exprs.add(Node::Arrow(ty, prop)), exprs.add(Node::Bound(0)));
        let claim = Node::Arrow(exprs.apply(motive, &[from]), exprs.apply(motive, &[to]));
        let claim = exprs.add(claim);
        [
            exprs.add(Node::Indexed(Quantifier::Pi, predicate, claim)),
            exprs.logic(logic, &[ty, from, to, proof]),
        ]
    }

    /// One rewrite, with the equation taken whole.
    fn rewrite_with(&mut self, context: &Context, rule: Rule, progress: Progress) -> Progress {
        let Rule { equation, scope, back } = rule;
        if let (Context::RightOf(..), Progress::Reflexive(_), false) = (context, progress, back) {
            return Progress::Proved(self.proof(equation, scope));
        }
        if let Some(lemma) = self.rewrite_lemma(equation, back, scope) {
            let ty = self.side_type(equation, scope);
            let arguments = [self.motive(context, ty), self.finish(progress)];
            return Progress::Proved(self.builder.exprs.apply(lemma, &arguments));
        }
        let ([ty, left, right], proof) = (self.sides(equation, scope), self.proof(equation, scope));
        let (from, to) = if back { (right, left) } else { (left, right) };
        let (logic, arguments) = match (context, progress) {
            (Context::RightOf(..), Progress::Reflexive(_)) => (Logic::Sym, vec![ty, left, right, proof]),
            (Context::RightOf(_, [_, start]), Progress::Proved(so_far)) if !back => {
                (Logic::Trans, vec![ty, *start, from, to, so_far, proof])
            }
            (Context::Hole, _) => (
                if back { Logic::EqMpBack } else { Logic::EqMp },
                vec![from, to, proof, self.finish(progress)],
            ),
            _ => {
                let arguments = vec![ty, from, to, proof, self.motive(context, ty), self.finish(progress)];
                (if back { Logic::RewriteBack } else { Logic::Rewrite }, arguments)
            }
        };
        Progress::Proved(self.builder.exprs.logic(logic, &arguments))
    }
}
