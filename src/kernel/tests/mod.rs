//! What each rule concludes, each of its side conditions, and a naive model to compare with.

/// Declares tests in which the kernel must refuse, for this reason and in the name of this rule.
macro_rules! refusals {
    ($($test:ident: |$bench:ident| $attempt:expr => $rule:literal $reason:expr;)*) => {$(
        #[test]
        fn $test() {
            let error = crate::kernel::tests::Bench::new().run(|$bench| $attempt.map(drop)).unwrap_err();
            assert_eq!((error.rule, error.reason), ($rule, $reason));
        }
    )*};
}

/// Declares tests in which a rule must give exactly this sequent.
macro_rules! conclusions {
    ($($test:ident: |$bench:ident| $attempt:expr => $sequent:literal;)*) => {$(
        #[test]
        fn $test() {
            crate::kernel::tests::Bench::new().run(|$bench| {
                let proved = $attempt.unwrap();
                $bench.assert_states(proved, $sequent);
            });
        }
    )*};
}

/// Calls a method of the kernel on operands that are written as text.
macro_rules! call {
    ($bench:ident.$method:ident($($operand:expr),*)) => {{
        let mut texts = [$($operand),*].into_iter();
        call!(@read $bench $method texts [] $($operand)*)
    }};
    (@read $bench:ident $method:ident $texts:ident [$($read:ident)*] $next:tt $($rest:tt)*) => {{
        let operand = crate::kernel::tests::Operand::read($bench, $texts.next().unwrap());
        call!(@read $bench $method $texts [$($read)* operand] $($rest)*)
    }};
    (@read $bench:ident $method:ident $texts:ident [$($read:ident)*]) => {
        $bench.kernel.$method($($read),*)
    };
}

mod connectives;
mod definitions;
mod model;
mod primitives;
mod size;

use super::*;

/// A kernel with the connectives, and a reader for terms in prefix form, such as `(! x (= (f x) y))`.
/// A variable's name gives its type, `$c` is an external constant, and `#` is a loose proposition.
pub(super) struct Bench {
    kernel: Rules<'static>,
}

trait Operand {
    fn read(bench: &mut Bench, text: &str) -> Self;
}

impl Operand for Term {
    fn read(bench: &mut Bench, text: &str) -> Term {
        bench.term(text)
    }
}

impl Operand for Thm {
    fn read(bench: &mut Bench, text: &str) -> Thm {
        bench.thm(text)
    }
}

impl Operand for Name {
    fn read(bench: &mut Bench, text: &str) -> Name {
        bench.kernel.name(text)
    }
}

impl Bench {
    fn new() -> Bench {
        let mut kernel = Kernel::new(true);
        kernel.define_connectives("").unwrap();
        Bench { kernel: Box::leak(Box::new(kernel)).rules(Conversion::Alpha) }
    }

    fn run<R>(mut self, test: impl FnOnce(&mut Bench) -> R) -> R {
        test(&mut self)
    }

    fn ty(&mut self, text: &str) -> Type {
        match text.split_once('>') {
            Some((from, to)) => {
                let (from, to) = (self.ty(from), self.ty(to));
                self.kernel.fun_type(from, to)
            }
            None if text == "bool" => Type::BOOL,
            None => {
                let name = self.kernel.name(text);
                self.kernel.type_var(name)
            }
        }
    }

    fn term(&mut self, text: &str) -> Term {
        let spaced = text.replace('(', " ( ").replace(')', " ) ");
        self.next_term(&mut spaced.split_whitespace().peekable())
    }

    fn next_term<'a>(&mut self, words: &mut std::iter::Peekable<impl Iterator<Item = &'a str>>) -> Term {
        let word = words.next().unwrap();
        if word != "(" {
            return self.atom(word);
        }
        let form = words.next_if(|&word| matches!(word, "=" | "fn") || Connective::named(word).is_some());
        let mut parts = Vec::new();
        while words.next_if_eq(&")").is_none() {
            parts.push(self.next_term(words));
        }
        let kernel = &mut self.kernel;
        match (form, form.and_then(Connective::named), &parts[..]) {
            (Some("="), _, &[left, right]) => kernel.equation(left, right),
            (Some("fn"), _, &[variable, body]) => kernel.lambda(variable, body),
            (Some("!" | "?"), Some(quantifier), &[variable, body]) => {
                kernel.quantify(quantifier, variable, body)
            }
            (_, Some(connective), _) => kernel.formula(connective, &parts),
            _ => parts[1..].iter().try_fold(parts[0], |function, &argument| kernel.app(function, argument)),
        }
        .unwrap()
    }

    fn atom(&mut self, word: &str) -> Term {
        if let Some(connective) = Connective::named(word) {
            return self.kernel.formula(connective, &[]).unwrap();
        }
        let (name, ty) = word.split_once(':').unwrap_or(match word {
            "x" | "y" | "z" => (word, "A"),
            "b" => (word, "B"),
            "f" | "g" => (word, "A>A"),
            "P" | "Q" => (word, "A>bool"),
            _ => (word, "bool"),
        });
        let (id, ty) = (self.kernel.name(name.trim_start_matches('$')), self.ty(ty));
        if name == "#" {
            self.kernel.intern(TermView::Bound(0, ty))
        } else if name.starts_with('$') {
            let constant = self.kernel.external_constant(id, ty);
            self.kernel.const_term(constant, ty).unwrap()
        } else {
            self.kernel.var(id, ty)
        }
    }

    /// Assumes `c` or `h1, h2 |- c`.
    fn thm(&mut self, text: &str) -> Thm {
        let (hypotheses, conclusion) = text.split_once("|-").unwrap_or(("", text));
        let hypotheses: Vec<Term> = hypotheses.split_terminator(',').map(|hyp| self.term(hyp)).collect();
        let conclusion = self.term(conclusion);
        self.kernel.axiom(&hypotheses, conclusion).unwrap()
    }

    fn assert_states(&mut self, proved: Thm, sequent: &str) {
        let expected = self.thm(sequent);
        assert_eq!(self.kernel.sequent_terms(proved), self.kernel.sequent_terms(expected), "not {sequent}");
    }

    fn subst(
        &mut self,
        types: &[(&str, &str)],
        terms: &[(&str, &str)],
        theorem: &str,
    ) -> Result<Thm, RuleError> {
        let types: Vec<_> = types.iter().map(|(name, ty)| (self.kernel.name(name), self.ty(ty))).collect();
        let terms: Vec<_> =
            terms.iter().map(|(variable, value)| (self.term(variable), self.term(value))).collect();
        let theorem = self.thm(theorem);
        self.kernel.subst(Substitution { types: &types, terms: &terms }, theorem)
    }

    fn modulo_beta_eta(&mut self) -> &mut Bench {
        self.kernel.conversion = Conversion::BetaEta;
        self
    }
}
