//! Sorts, symbols and terms. A declared sort is a type variable and a declared symbol a variable, so that a theorem holds
//! whatever they mean.

use dashu_int::{IBig, UBig};
use rustc_hash::FxHashMap;

use super::sexp::{Sexp, Sexps, View};
use crate::kernel::{Substitution, Term, Type, deep};
use crate::logic::syntax::Printer;
use crate::solve::library::Section;
use crate::solve::numbers::{Numbers, Rational};
use crate::solve::workshop::{Outcome, Workshop};

/// Multiplying numerals takes as many steps as the product of their lengths.
const LONGEST_NUMBER: usize = 10_000;

#[derive(Clone)]
pub(super) enum Sort {
    /// With its arity.
    Declared(usize),
    /// With the type variables that stand for its parameters.
    Defined(Vec<Type>, Type),
}

/// A term, of which the variables stand for the symbol's arguments if it is defined with any.
pub(super) type Meaning = (Vec<Term>, Term);

#[derive(Default)]
pub(crate) struct Context {
    pub numbers: Numbers,
    /// The innermost last.
    pub(super) symbols: FxHashMap<String, Vec<Meaning>>,
    pub(super) sorts: FxHashMap<String, Vec<Sort>>,
    /// The symbols, or with the flag the sorts, in the order in which they came into scope.
    pub(super) scope: Vec<(String, bool)>,
    /// Whether the logic has reals and no integers.
    pub(super) has_real_numerals: bool,
}

/// Also `-1` and `1/2`, which proofs have.
fn number(word: &str) -> Option<(Rational, bool)> {
    let digits = |text: &str| {
        text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse::<UBig>().ok()).flatten()
    };
    let whole = |number: UBig| Rational::from(IBig::from(number));
    let size = word.strip_prefix('-').unwrap_or(word);
    let (value, is_real) =
        if let Some((before, after)) = size.split_once('.').filter(|parts| !parts.0.is_empty()) {
            (&whole(digits(&format!("{before}{after}"))?) / &whole(UBig::from(10_u8).pow(after.len())), true)
        } else if let Some((above, below)) = size.split_once('/') {
            (&whole(digits(above)?) / &whole(digits(below).filter(|it| !it.is_zero())?), true)
        } else {
            (whole(digits(size)?), false)
        };
    Some((if size.len() < word.len() { -&value } else { value }, is_real))
}

impl Context {
    pub(super) fn bind(&mut self, name: &str, meaning: Meaning) {
        self.symbols.entry(name.to_owned()).or_default().push(meaning);
        self.scope.push((name.to_owned(), false));
    }

    pub(super) fn bind_sort(&mut self, name: &str, sort: Sort) {
        self.sorts.entry(name.to_owned()).or_default().push(sort);
        self.scope.push((name.to_owned(), true));
    }

    /// Forgets all but the first `length` names.
    pub(super) fn leave(&mut self, length: usize) {
        for (name, is_sort) in self.scope.split_off(length) {
            match is_sort {
                true => _ = self.sorts.get_mut(&name).and_then(Vec::pop),
                false => _ = self.symbols.get_mut(&name).and_then(Vec::pop),
            }
        }
    }

    pub(super) fn meaning(&self, name: &str) -> Option<&Meaning> {
        self.symbols.get(name)?.last()
    }

    pub(super) fn sort(&mut self, shop: &mut Workshop, text: &Sexps, sexp: Sexp) -> Outcome<Type> {
        let (name, arguments) = if let View::List(_) = text.view(sexp) {
            text.command(sexp)?
        } else {
            (text.symbol(sexp)?, &[][..])
        };
        let sort = match (self.sorts.get(name).and_then(|sorts| sorts.last()).cloned(), name, arguments) {
            (Some(sort), ..) => sort,
            (_, "Bool", []) => return Ok(Type::BOOL),
            (_, "Int", []) => return shop.number_type(Section::Int),
            (_, "Real", []) => return shop.number_type(Section::Real),
            (_, "_", &[indexed, ..]) => {
                return Err(text.outside(sexp, &format!("the sort `{}`", text.symbol(indexed)?)).into());
            }
            (
                _,
                "Array" | "String" | "RegLan" | "Seq" | "Set" | "RoundingMode" | "Float16" | "Float32"
                | "Float64" | "Float128",
                _,
            ) => {
                return Err(text.outside(sexp, &format!("the sort `{name}`")).into());
            }
            _ => return Err(text.error(sexp, format!("the sort `{name}` is not declared")).into()),
        };
        let arguments =
            arguments.iter().map(|&it| deep(|| self.sort(shop, text, it))).collect::<Outcome<Vec<Type>>>()?;
        match sort {
            Sort::Declared(arity) if arity == arguments.len() => {
                let arguments =
                    arguments.iter().map(|&argument| format!(" {}", Printer::new(shop).brief().ty(argument)));
                let name = String::from_iter([name.to_owned()].into_iter().chain(arguments));
                if name.len() > LONGEST_NUMBER || name.contains('%') && arity > 0 {
                    return Err(text
                        .outside(sexp, "a declared sort that is applied to a parameter, or so deeply")
                        .into());
                }
                let name = shop.name(&name);
                Ok(shop.type_var(name))
            }
            Sort::Defined(parameters, body) if parameters.len() == arguments.len() => {
                let bindings = Vec::from_iter(shop.type_variables(parameters).into_iter().zip(arguments));
                Ok(shop.instantiate_type(body, &bindings))
            }
            _ => Err(text.error(sexp, format!("the sort `{name}` takes another number of arguments")).into()),
        }
    }

    /// The term at the type, which may take making a real of an integer.
    pub(super) fn coerce(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        sexp: Sexp,
        term: Term,
        ty: Type,
    ) -> Outcome<Term> {
        if shop.type_of(term) == ty {
            Ok(term)
        } else if shop.ring(term) == Some(Section::Int)
            && shop.library.numbers(shop, ty) == Some(Section::Real)
        {
            match self.numbers.constant(shop, term) {
                Some(value) => self.numbers.fraction(shop, Section::Real, &value),
                None => shop.embed(term),
            }
        } else {
            let [expected, found] = [ty, shop.type_of(term)].map(|ty| Printer::new(shop).brief().ty(ty));
            Err(text
                .error(sexp, "a term has the wrong sort")
                .with("expected", expected)
                .with("found", found)
                .into())
        }
    }

    pub fn formula(&mut self, shop: &mut Workshop, text: &Sexps, sexp: Sexp) -> Outcome<Term> {
        let term = self.term(shop, text, sexp)?;
        self.coerce(shop, text, sexp, term, Type::BOOL)
    }

    pub fn term(&mut self, shop: &mut Workshop, text: &Sexps, sexp: Sexp) -> Outcome<Term> {
        let (head, arguments) = match text.view(sexp) {
            View::Word(word)
                if word.len() > LONGEST_NUMBER
                    && word.starts_with(|c: char| c.is_ascii_digit() || c == '-') =>
            {
                return Err(text
                    .error(sexp, format!("over a limit: a number has more than {LONGEST_NUMBER} digits"))
                    .into());
            }
            View::Word(word)
                if self.meaning(word).is_none()
                    && let Some((value, is_real)) = number(word) =>
            {
                return self.numbers.fraction(
                    shop,
                    if is_real || self.has_real_numerals { Section::Real } else { Section::Int },
                    &value,
                );
            }
            View::Word(word) if word.starts_with("#x") || word.starts_with("#b") => {
                return Err(text.outside(sexp, "a bit vector").into());
            }
            View::Text => return Err(text.outside(sexp, "a string").into()),
            View::Word(_) | View::Quoted(_) => (sexp, &[][..]),
            View::List([head, arguments @ ..]) if !arguments.is_empty() => (*head, arguments),
            View::List(_) => return Err(text.error(sexp, "a function in brackets has no arguments").into()),
        };
        shop.check_limits()?;
        deep(|| match (text.word(head), arguments) {
            (Some("let"), &[bindings, body]) => self.with_bindings(shop, text, bindings, body),
            (Some("!"), &[term, ref attributes @ ..]) => {
                let name = attributes.windows(2).find(|pair| text.word(pair[0]) == Some(":named"));
                self.named(shop, text, name.map(|pair| text.symbol(pair[1])).transpose()?, term)
            }
            (_, &[term]) if let Some(name) = text.label(head) => self.named(shop, text, Some(name), term),
            (Some("as"), &[term, sort]) => {
                let (term, ty) = (self.term(shop, text, term)?, self.sort(shop, text, sort)?);
                self.coerce(shop, text, sexp, term, ty)
            }
            (Some(binder @ ("forall" | "exists" | "lambda" | "match" | "choice")), [_, _]) => {
                Err(text.outside(sexp, &format!("`{binder}`")).into())
            }
            (Some("_"), &[indexed, ..]) => {
                Err(text.outside(sexp, &format!("`(_ {} …)`", text.symbol(indexed)?)).into())
            }
            (None, _) if let View::List(_) = text.view(head) => self
                .term(shop, text, head)
                .and_then(|_| Err(text.outside(sexp, "a function as a value").into())),
            _ => self.application(shop, text, sexp, text.symbol(head)?, arguments),
        })
    }

    /// A name that an annotation gives outlasts the `let`s around it.
    fn named(&mut self, shop: &mut Workshop, text: &Sexps, name: Option<&str>, term: Sexp) -> Outcome<Term> {
        let term = self.term(shop, text, term)?;
        name.into_iter().for_each(|name| self.bind(name, (Vec::new(), term)));
        Ok(term)
    }

    /// Reads `body` with the names standing for the terms.
    pub(super) fn under(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        names: Vec<(&str, Term)>,
        body: Sexp,
    ) -> Outcome<Term> {
        names.iter().for_each(|&(name, term)| {
            self.symbols.entry(name.to_owned()).or_default().push((Vec::new(), term))
        });
        let body = self.term(shop, text, body);
        names.iter().for_each(|(name, _)| _ = self.symbols.get_mut(*name).and_then(Vec::pop));
        body
    }

    fn with_bindings(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        bindings: Sexp,
        body: Sexp,
    ) -> Outcome<Term> {
        let mut names = Vec::new();
        for &binding in text.list(bindings)? {
            let (name, &[value]) = text.command(binding)? else {
                return Err(text.error(binding, "expected a name and a term").into());
            };
            names.push((name, self.term(shop, text, value)?));
        }
        self.under(shop, text, names, body)
    }

    fn application(
        &mut self,
        shop: &mut Workshop,
        text: &Sexps,
        sexp: Sexp,
        name: &str,
        written: &[Sexp],
    ) -> Outcome<Term> {
        let arguments = written
            .iter()
            .map(|&argument| self.term(shop, text, argument))
            .collect::<Outcome<Vec<Term>>>()?;
        let Some((parameters, mut term)) = self.meaning(name).cloned() else {
            return self.operator(shop, text, sexp, name, arguments);
        };
        let miscounted = || text.error(sexp, format!("`{name}` takes another number of arguments"));
        if !parameters.is_empty() {
            let mut terms = Vec::new();
            for (&parameter, &argument) in parameters.iter().zip(&arguments) {
                terms.push((parameter, self.coerce(shop, text, sexp, argument, shop.type_of(parameter))?));
            }
            return if parameters.len() == arguments.len() {
                Ok(shop.substitute(Substitution { types: &[], terms: &terms }, term)?)
            } else {
                Err(miscounted().into())
            };
        }
        for argument in arguments {
            let (from, _) = shop.dest_fun_type(shop.type_of(term)).ok_or_else(miscounted)?;
            let argument = self.coerce(shop, text, sexp, argument, from)?;
            term = shop.app(term, argument)?;
        }
        if shop.dest_fun_type(shop.type_of(term)).is_some() { Err(miscounted().into()) } else { Ok(term) }
    }
}
