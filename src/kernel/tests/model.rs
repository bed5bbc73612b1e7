//! Compares the kernel with the textbook: terms as trees with named binders, renamed to avoid capture.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[derive(Clone, Debug, PartialEq)]
enum Ty {
    Bool,
    Var(&'static str),
    Fun(Box<Ty>, Box<Ty>),
}

type Var = (String, Ty);

#[derive(Clone, Debug)]
enum Tm {
    Var(Var),
    Const(Ty),
    App(Box<Tm>, Box<Tm>),
    Lam(Var, Box<Tm>),
}

fn fun(from: Ty, to: Ty) -> Ty {
    Ty::Fun(from.into(), to.into())
}

impl Ty {
    fn instantiate(&self, types: &[(&str, Ty)]) -> Ty {
        match self {
            Ty::Bool => Ty::Bool,
            Ty::Var(name) => types.iter().find(|pair| pair.0 == *name).map_or(self, |pair| &pair.1).clone(),
            Ty::Fun(from, to) => fun(from.instantiate(types), to.instantiate(types)),
        }
    }

    fn build(&self, b: &mut Bench) -> Type {
        match self {
            Ty::Bool => Type::BOOL,
            Ty::Var(name) => b.ty(name),
            Ty::Fun(from, to) => {
                let (from, to) = (from.build(b), to.build(b));
                b.kernel.fun_type(from, to)
            }
        }
    }
}

impl Tm {
    fn has_free(&self, variable: &Var) -> bool {
        match self {
            Tm::Var(other) => other == variable,
            Tm::Const(_) => false,
            Tm::App(f, x) => f.has_free(variable) || x.has_free(variable),
            Tm::Lam(bound, body) => bound != variable && body.has_free(variable),
        }
    }

    /// Changes types, and replaces the variables of `terms`, which have their old types. Every binder
    /// gets a name that was never used, so nothing is captured.
    fn replace(&self, types: &[(&str, Ty)], terms: &[(Var, Tm)], fresh: &mut u32) -> Tm {
        match self {
            Tm::Var(variable) => match terms.iter().find(|pair| pair.0 == *variable) {
                Some((_, value)) => value.clone(),
                None => Tm::Var((variable.0.clone(), variable.1.instantiate(types))),
            },
            Tm::Const(ty) => Tm::Const(ty.instantiate(types)),
            Tm::App(f, x) => {
                Tm::App(f.replace(types, terms, fresh).into(), x.replace(types, terms, fresh).into())
            }
            Tm::Lam(bound, body) => {
                *fresh += 1;
                let renamed = (format!("v{fresh}"), bound.1.instantiate(types));
                let terms = [&[(bound.clone(), Tm::Var(renamed.clone()))], terms].concat();
                Tm::Lam(renamed, body.replace(types, &terms, fresh).into())
            }
        }
    }

    fn normalise(&self, fresh: &mut u32) -> Tm {
        match self {
            Tm::App(f, x) => match f.normalise(fresh) {
                Tm::Lam(bound, body) => body.replace(&[], &[(bound, (**x).clone())], fresh).normalise(fresh),
                f => Tm::App(f.into(), x.normalise(fresh).into()),
            },
            Tm::Lam(bound, body) => match body.normalise(fresh) {
                Tm::App(f, x) if matches!(&*x, Tm::Var(x) if x == bound) && !f.has_free(bound) => *f,
                body => Tm::Lam(bound.clone(), body.into()),
            },
            leaf => leaf.clone(),
        }
    }

    /// A text that is the same exactly for α-equal terms.
    fn nameless(&self, scope: &[&Var]) -> String {
        match self {
            Tm::Var(variable) => match scope.iter().position(|&bound| bound == variable) {
                Some(index) => format!("#{index}"),
                None => format!("{variable:?}"),
            },
            Tm::Const(ty) => format!("c{ty:?}"),
            Tm::App(f, x) => format!("({} {})", f.nameless(scope), x.nameless(scope)),
            Tm::Lam(bound, body) => format!("[{:?} {}]", bound.1, body.nameless(&[&[bound], scope].concat())),
        }
    }

    fn build(&self, b: &mut Bench) -> Term {
        match self {
            Tm::Var((name, ty)) => {
                let (name, ty) = (b.kernel.name(name), ty.build(b));
                b.kernel.var(name, ty)
            }
            Tm::Const(ty) => {
                let (name, any, ty) = (b.kernel.name("c"), b.kernel.any_type(), ty.build(b));
                let constant = b.kernel.external_constant(name, any);
                b.kernel.const_term(constant, ty).unwrap()
            }
            Tm::App(f, x) => {
                let (f, x) = (f.build(b), x.build(b));
                b.kernel.app(f, x).unwrap()
            }
            Tm::Lam(bound, body) => {
                let (bound, body) = (Tm::Var(bound.clone()).build(b), body.build(b));
                b.kernel.lambda(bound, body).unwrap()
            }
        }
    }
}

/// Makes well-typed terms from random bytes. With two names and few types, clashes are the rule.
struct Dice(std::vec::IntoIter<u8>);

impl Dice {
    fn roll(&mut self, sides: u8) -> u8 {
        self.0.next().unwrap_or(0) % sides
    }

    fn ty(&mut self) -> Ty {
        match self.roll(7) {
            0 | 1 => Ty::Bool,
            2..=4 => Ty::Var("A"),
            5 => Ty::Var("B"),
            _ => fun(self.ty(), self.ty()),
        }
    }

    fn variable(&mut self, ty: Ty) -> Var {
        (["x", "y"][usize::from(self.roll(2))].to_owned(), ty)
    }

    fn term(&mut self, ty: &Ty, depth: u32) -> Tm {
        match (if depth == 0 { self.roll(4) / 3 } else { self.roll(16) }, ty) {
            (0, _) => Tm::Var(self.variable(ty.clone())),
            (1, _) => Tm::Const(ty.clone()),
            (2..=10, Ty::Fun(from, to)) => {
                Tm::Lam(self.variable((**from).clone()), self.term(to, depth - 1).into())
            }
            _ => {
                let from = self.ty();
                Tm::App(
                    self.term(&fun(from.clone(), ty.clone()), depth - 1).into(),
                    self.term(&from, depth - 1).into(),
                )
            }
        }
    }

    fn any_term(&mut self) -> Tm {
        let (ty, depth) = (self.ty(), self.roll(8));
        self.term(&ty, depth.into())
    }
}

fn dice() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 1024)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn ids_are_equal_exactly_for_alpha_equal_terms(bytes in dice()) {
        let (mut dice, b) = (Dice(bytes.into_iter()), &mut Bench::new());
        let ty = fun(Ty::Var("A"), fun(Ty::Var("A"), Ty::Var("A")));
        let mut terms: Vec<Tm> = (0..24).map(|_| dice.term(&ty, 2)).collect();
        terms.push(dice.any_term());
        terms.push(terms[24].replace(&[], &[], &mut 0));
        let built: Vec<(Term, String)> = terms.iter().map(|term| (term.build(b), term.nameless(&[]))).collect();
        for (left, right) in built.iter().flat_map(|left| built.iter().map(move |right| (left, right))) {
            prop_assert_eq!(left.0 == right.0, left.1 == right.1);
        }
    }

    #[test]
    fn substitution_and_instantiation_agree_with_the_model(bytes in dice()) {
        let (mut dice, b) = (Dice(bytes.into_iter()), &mut Bench::new());
        let types = &[("A", dice.ty()), ("B", dice.ty())][..usize::from(dice.roll(3))];
        let terms: Vec<(Var, Tm)> = (0..dice.roll(6))
            .map(|_| {
                let ty = dice.ty();
                (dice.variable(ty.clone()), dice.term(&ty, 2))
            })
            .collect();
        let (term, fresh) = (dice.any_term(), &mut 0);
        let expected = term.replace(types, &[], fresh).replace(&[], &terms, fresh).build(b);
        let types: Vec<_> = types.iter().map(|(name, ty)| (b.kernel.name(name), ty.build(b))).collect();
        let terms: Vec<_> = terms.iter().map(|(x, value)| (Tm::Var(x.clone()).build(b), value.build(b))).collect();
        let term = term.build(b);
        prop_assert_eq!(b.kernel.substitute(Substitution { types: &types, terms: &terms }, term).unwrap(), expected);
    }

    #[test]
    fn normalisation_agrees_with_the_model(bytes in dice()) {
        let (term, b) = (Dice(bytes.into_iter()).any_term(), &mut Bench::new());
        let (built, expected) = (term.build(b), term.normalise(&mut 0).build(b));
        prop_assert_eq!(b.kernel.is_normal(built), built == expected);
        prop_assert_eq!(b.kernel.normalise(built), expected);
    }

    #[test]
    fn free_variables_agree_with_the_model(bytes in dice()) {
        let (mut dice, b) = (Dice(bytes.into_iter()), &mut Bench::new());
        let (ty, term) = (dice.ty(), dice.any_term());
        let variable = dice.variable(ty);
        let (built, expected) = (term.build(b), term.has_free(&variable));
        let variable = Tm::Var(variable).build(b);
        prop_assert_eq!(b.kernel.is_free_in(variable, built), expected);
        prop_assert_eq!(b.kernel.free_variables(&[built]).contains(&variable), expected);
    }
}
