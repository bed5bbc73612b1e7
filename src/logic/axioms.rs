//! Recognises HOL's three axioms by their meaning.
//!
//! HOL Light states them with defined constants, the XML in βη-normal form, and OpenTheory with every
//! definition written out. So both sides are unfolded to the primitives and normalised. That happens in
//! a scratch kernel, whose node limit bounds the work.

use crate::kernel::{
    Connective, Const, ConstOrigin, Kernel, Name, RuleError, Term, TermView, Thm, Type, TypeOp, TypeView,
    deep,
};

/// Several times what any form of the axioms needs.
const MOST_STEPS: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum StandardAxiom {
    Extensionality,
    Choice,
    Infinity,
}

impl StandardAxiom {
    pub const ALL: [StandardAxiom; 3] =
        [StandardAxiom::Extensionality, StandardAxiom::Choice, StandardAxiom::Infinity];

    pub fn name(self) -> &'static str {
        ["extensionality", "choice", "infinity"][self as usize]
    }

    /// The canonical statement, for a kernel that has the connectives:
    ///
    /// - `!t:A->B. (\x. t x) = t`
    /// - `!(P:A->bool) x. P x ==> P ((@) P)`
    /// - `?f:ind->ind. (!x1 x2. f x1 = f x2 ==> x1 = x2) /\ ~(!y. ?x. y = f x)`
    pub fn statement(self, kernel: &mut Kernel) -> Result<Term, RuleError> {
        use Connective::{And, Exists, Forall, Implies, Not};
        let [a, b] = type_parameters(kernel);
        let (name, from, to) = match self {
            StandardAxiom::Extensionality => ("t", a, b),
            StandardAxiom::Choice => ("P", a, Type::BOOL),
            StandardAxiom::Infinity => ("f", Type::IND, Type::IND),
        };
        let function_type = kernel.fun_type(from, to);
        let f = variable(kernel, name, function_type);
        let [x, x1, x2, y] = ["x", "x1", "x2", "y"].map(|name| variable(kernel, name, from));
        let fx = kernel.app(f, x)?;
        match self {
            StandardAxiom::Extensionality => {
                let expanded = kernel.lambda(x, fx)?;
                let equation = kernel.equation(expanded, f)?;
                kernel.quantify(Forall, f, equation)
            }
            StandardAxiom::Choice => {
                let select_type = kernel.fun_type(function_type, from);
                let select = kernel.const_term(Const::SELECT, select_type)?;
                let chosen = kernel.app(select, f)?;
                let holds = kernel.app(f, chosen)?;
                let body = kernel.formula(Implies, &[fx, holds])?;
                [x, f].into_iter().try_fold(body, |body, v| kernel.quantify(Forall, v, body))
            }
            StandardAxiom::Infinity => {
                let (fx1, fx2) = (kernel.app(f, x1)?, kernel.app(f, x2)?);
                let sides = [kernel.equation(fx1, fx2)?, kernel.equation(x1, x2)?];
                let body = kernel.formula(Implies, &sides)?;
                let injective = [x2, x1].into_iter().try_fold(body, |p, v| kernel.quantify(Forall, v, p))?;
                let reached = kernel.equation(y, fx)?;
                let reached = kernel.quantify(Exists, x, reached)?;
                let surjective = kernel.quantify(Forall, y, reached)?;
                let not_surjective = kernel.formula(Not, &[surjective])?;
                let both = kernel.formula(And, &[injective, not_surjective])?;
                kernel.quantify(Exists, f, both)
            }
        }
    }
}

fn variable(kernel: &mut Kernel, name: &str, ty: Type) -> Term {
    let name = kernel.name(name);
    kernel.var(name, ty)
}

fn type_parameters(kernel: &mut Kernel) -> [Type; 2] {
    ["A", "B"].map(|name| {
        let name = kernel.name(name);
        kernel.type_var(name)
    })
}

/// The axiom that the theorem states, if it states one.
pub(crate) fn standard_axiom(kernel: &Kernel, theorem: Thm) -> Option<StandardAxiom> {
    standard_axiom_with_types(kernel, theorem).map(|(axiom, _)| axiom)
}

/// Also gives the theorem's names for the type variables `A` and `B` of the canonical statement.
pub(crate) fn standard_axiom_with_types(kernel: &Kernel, theorem: Thm) -> Option<(StandardAxiom, Vec<Name>)> {
    kernel.hypotheses(theorem).is_empty().then(|| stated_by(kernel, kernel.conclusion(theorem)))?
}

pub(crate) fn is_standard_statement(kernel: &Kernel, statement: Term) -> bool {
    stated_by(kernel, statement).is_some()
}

fn stated_by(kernel: &Kernel, statement: Term) -> Option<(StandardAxiom, Vec<Name>)> {
    let mut names = kernel.term_type_variables(&[statement]);
    let axiom = *StandardAxiom::ALL.iter().rev().nth(names.len())?;
    let mut scratch = Kernel::new(false);
    scratch.set_node_limit(MOST_STEPS);
    let parameters = type_parameters(&mut scratch);
    for _ in 0..names.len().max(1) {
        let types: Vec<(Name, Type)> = names.iter().copied().zip(parameters).collect();
        let found = normal_form(kernel, &mut scratch, statement, &types)?;
        let mut source = Kernel::new(false);
        source.define_connectives("").ok()?;
        let canonical = axiom.statement(&mut source).ok()?;
        let types = [(source.name("A"), parameters[0]), (source.name("B"), parameters[1])];
        if normal_form(&source, &mut scratch, canonical, &types)? == found {
            return Some((axiom, names));
        }
        names.reverse();
    }
    None
}

fn normal_form(from: &Kernel, to: &mut Kernel, term: Term, types: &[(Name, Type)]) -> Option<Term> {
    let unfolded = Unfolder { from, to, steps: MOST_STEPS, binders: Vec::new() }.term(term, types)?;
    Some(to.normalise(unfolded)).filter(|_| !to.is_exhausted())
}

/// Copies a closed term into another kernel with its constants unfolded. It gives up at a symbol that
/// does not unfold to the primitives.
struct Unfolder<'a> {
    from: &'a Kernel,
    to: &'a mut Kernel,
    steps: usize,
    binders: Vec<Term>,
}

impl Unfolder<'_> {
    fn ty(&mut self, ty: Type, types: &[(Name, Type)]) -> Option<Type> {
        self.steps = self.steps.checked_sub(1)?;
        match self.from.type_view(ty) {
            TypeView::Var(name) => types.iter().find(|pair| pair.0 == name).map(|pair| pair.1),
            TypeView::App(TypeOp::BOOL | TypeOp::IND, _) => Some(ty),
            TypeView::App(TypeOp::FUN, &[from, to]) => {
                let (from, to) = deep(|| Some((self.ty(from, types)?, self.ty(to, types)?)))?;
                Some(self.to.fun_type(from, to))
            }
            TypeView::App(..) => None,
        }
    }

    fn term(&mut self, term: Term, types: &[(Name, Type)]) -> Option<Term> {
        self.steps = self.steps.checked_sub(1)?;
        deep(|| match self.from.view(term) {
            TermView::Var(..) => None,
            TermView::Bound(index, _) => self.binders.iter().rev().nth(index as usize).copied(),
            TermView::Const(constant, ty) => self.constant(constant, ty, types),
            TermView::App(function, argument) => {
                let (function, argument) = (self.term(function, types)?, self.term(argument, types)?);
                self.to.app(function, argument).ok()
            }
            TermView::Lam(ty, body) => {
                let ty = self.ty(ty, types).filter(|_| self.binders.len() < 200)?;
                let binder = variable(self.to, &self.binders.len().to_string(), ty);
                self.binders.push(binder);
                let body = self.term(body, types)?;
                self.binders.pop();
                self.to.lambda(binder, body).ok()
            }
        })
    }

    fn constant(&mut self, constant: Const, ty: Type, types: &[(Name, Type)]) -> Option<Term> {
        let info = self.from.constant(constant);
        match info.origin {
            ConstOrigin::Primitive => {
                let ty = self.ty(ty, types)?;
                self.to.const_term(constant, ty).ok()
            }
            ConstOrigin::Defined(body) => {
                let mut instance = Vec::new();
                self.from.match_type(info.ty, ty, &mut instance);
                for (_, ty) in &mut instance {
                    *ty = self.ty(*ty, types)?;
                }
                self.term(body, &instance)
            }
            _ => None,
        }
    }
}
