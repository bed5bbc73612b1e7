//! Terms, and the scopes in which they are read.

use rustc_hash::{FxHashMap, FxHashSet};

use super::functions::{Binding, Function};
use super::scope::Scope;
use super::sexp::{Sexp, Sexps};
use super::sorts::Sorts;
use super::tokens::{Dialect, Reserved, Token, value_of};
use crate::kernel::{Term, Type, deep};
use crate::solve::builder::{Outcome, ProofBuilder};
use crate::solve::lemmas::Section;
use crate::solve::numbers::Numbers;

/// Multiplying numerals takes as many steps as the product of their lengths.
pub(super) const LONGEST_NUMBER: usize = 10_000;

/// What `set-logic` says about numbers.
#[derive(Clone, Copy)]
pub(super) struct Logic {
    pub has_integers: bool,
    pub has_reals: bool,
}

impl Default for Logic {
    fn default() -> Self {
        Logic { has_integers: true, has_reals: true }
    }
}

impl Logic {
    pub fn named(name: &str) -> Logic {
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let (has_integers, has_reals) = (has(&["IDL", "IA", "IRA"]), has(&["RDL", "RA"]));
        if has_integers || has_reals || name.ends_with("UF") {
            Logic { has_integers, has_reals }
        } else {
            Logic::default()
        }
    }
}

/// What the names mean at some point of a script.
#[derive(Default)]
pub(crate) struct Context {
    pub numbers: Numbers,
    pub(super) logic: Logic,
    pub(super) sorts: Sorts,
    /// What is declared, defined or `:named`. It lasts until a `pop`.
    pub(super) globals: Scope<Binding>,
    /// What a `let` or a list of parameters binds. It lasts to the end of that term, and hides any global.
    pub(super) locals: Scope<Binding>,
    /// Those of the definition that is being read.
    pub(super) parameters: Vec<Term>,
    pub(super) parameters_made: usize,
    /// For each operator that divides: the function that gives its value where the divisor is zero.
    pub(super) by_zero: FxHashMap<&'static str, Term>,
}

pub(crate) struct Reader<'a, 't> {
    pub builder: &'a mut ProofBuilder<'t>,
    pub text: &'a Sexps<'a>,
    pub context: &'a mut Context,
}

impl<'a> Reader<'a, '_> {
    /// Whether the term is an integer, and the type is that of the reals.
    pub(super) fn is_embedded(&self, term: Term, ty: Type) -> bool {
        self.builder.ring(term) == Some(Section::Int)
            && self.builder.lemmas.numbers(self.builder, ty) == Some(Section::Real)
    }

    /// The term at the type, which may take making a real of an integer.
    pub(super) fn coerce(&mut self, sexp: Sexp, term: Term, ty: Type) -> Outcome<Term> {
        if self.builder.type_of(term) == ty {
            Ok(term)
        } else if self.is_embedded(term, ty) {
            match self.context.numbers.constant(self.builder, term) {
                Some(value) => self.context.numbers.fraction(self.builder, Section::Real, &value),
                None => self.builder.embed(term),
            }
        } else {
            let [expected, found] =
                [ty, self.builder.type_of(term)].map(|ty| self.context.sorts.show(self.builder, ty));
            let error = self.text.error(sexp, "a term has the wrong sort");
            Err(error.with("expected", expected).with("found", found).into())
        }
    }

    pub fn formula(&mut self, sexp: Sexp) -> Outcome<Term> {
        let term = self.term(sexp)?;
        self.coerce(sexp, term, Type::BOOL)
    }

    pub(super) fn term(&mut self, sexp: Sexp) -> Outcome<Term> {
        let value = self.value(sexp)?;
        self.expect_term(sexp, &value)
    }

    fn expect_term(&self, sexp: Sexp, value: &Function) -> Outcome<Term> {
        match value.parameters[..] {
            [] => Ok(value.body),
            _ => Err(self.text.outside(sexp, "a function as a value").into()),
        }
    }

    /// Only in a proof may it have parameters.
    fn value(&mut self, sexp: Sexp) -> Outcome<Function> {
        let text = self.text;
        match text.token(sexp) {
            None => deep(|| self.compound(sexp)),
            Some(Token::Number(word)) => self.number(sexp, word),
            Some(Token::Signed(word)) if self.candidates(word).is_empty() => self.number(sexp, word),
            Some(Token::Signed(word)) if !self.candidates(word).iter().all(|it| it.is_signed) => {
                let error =
                    text.error(sexp, format!("solvers disagree on whether `{word}` is a number here"));
                Err(error.with("help", format!("write `(- {})` or `|{word}|`", &word[1..])).into())
            }
            Some(Token::Bits) => Err(text.outside(sexp, "a bit vector").into()),
            Some(Token::Text) => Err(text.outside(sexp, "a string").into()),
            Some(_) => match (text.dialect, self.candidates(text.symbol(sexp)?)) {
                (Dialect::Proof, [only]) => Ok(only.function.clone()),
                _ => self.application(sexp, sexp, None, &[]).map(Function::from),
            },
        }
    }

    fn number(&mut self, sexp: Sexp, word: &str) -> Outcome<Function> {
        if word.len() > LONGEST_NUMBER {
            let message = format!("over a limit: a number has more than {LONGEST_NUMBER} digits");
            return Err(self.text.error(sexp, message).into());
        }
        let ((value, is_real), logic) = (value_of(word), self.context.logic);
        let ring =
            if is_real || logic.has_reals && !logic.has_integers { Section::Real } else { Section::Int };
        self.context.numbers.fraction(self.builder, ring, &value).map(Function::from)
    }

    fn compound(&mut self, sexp: Sexp) -> Outcome<Function> {
        self.builder.check_limits()?;
        let text = self.text;
        let [head, operands @ ..] = text.list(sexp)? else {
            return Err(text.error(sexp, "expected a term, and found `()`").into());
        };
        let outside = |construct: &str| Err(text.outside(sexp, &format!("`{construct}`")).into());
        match (text.token(*head), operands) {
            (_, []) => Err(text.error(sexp, "a function in brackets has no arguments").into()),
            (Some(Token::Reserved(Reserved::Let)), &[bindings, body]) => {
                self.with_let(bindings, |this| this.value(body))
            }
            (Some(Token::Reserved(Reserved::Annotation)), [term, attributes @ ..]) => {
                self.annotated(*term, attributes)
            }
            (Some(Token::Reserved(Reserved::As)), &[term, sort]) => {
                let ty = self.sort(sort)?;
                let term = match text.token(term) {
                    Some(Token::Symbol(_)) => self.application(sexp, term, Some(ty), &[])?,
                    _ => self.term(term)?,
                };
                self.coerce(sexp, term, ty).map(Function::from)
            }
            (Some(Token::Reserved(Reserved::Index)), &[name, ..]) => {
                outside(&format!("(_ {} …)", text.symbol(name)?))
            }
            (Some(Token::Reserved(binder @ (Reserved::Forall | Reserved::Exists))), _) => {
                outside(binder.word())
            }
            (Some(Token::Reserved(word)), _) => {
                Err(text.error(sexp, format!("`{}` has the wrong operands", word.word())).into())
            }
            (Some(Token::Label(name)), &[term]) => {
                let function = self.value(term)?;
                self.context.globals.bind(name, Binding { function: function.clone(), is_signed: false });
                Ok(function)
            }
            (Some(Token::Symbol(binder @ ("lambda" | "match" | "choice"))), &[parameters, body])
                if self.candidates(binder).is_empty() =>
            {
                match (binder, text.dialect) {
                    ("lambda", Dialect::Proof) => self.abstraction(text.list(parameters)?, body),
                    _ => outside(binder),
                }
            }
            _ => self.call(sexp, *head, operands).map(Function::from),
        }
    }

    fn call(&mut self, sexp: Sexp, head: Sexp, operands: &[Sexp]) -> Outcome<Term> {
        let text = self.text;
        let values =
            operands.iter().map(|&operand| self.value(operand)).collect::<Outcome<Vec<Function>>>()?;
        // A proof says what a defined function is by such an equation. We have expanded the function, so it is idle.
        if text.token(head) == Some(Token::Symbol("=")) && values.iter().all(|it| !it.parameters.is_empty()) {
            return Ok(self.builder.truth);
        }
        let arguments =
            operands.iter().zip(&values).map(|(&operand, value)| self.expect_term(operand, value));
        let arguments = arguments.collect::<Outcome<Vec<Term>>>()?;
        match (text.token(head), text.form(head), &arguments[..]) {
            (Some(_), ..) => self.application(sexp, head, None, &arguments),
            (_, Some((Token::Reserved(Reserved::As), &[name, sort])), _) => {
                let ty = self.sort(sort)?;
                let term = self.application(sexp, name, Some(ty), &arguments)?;
                self.coerce(sexp, term, ty)
            }
            (_, Some((Token::Reserved(Reserved::Index), &[name, divisor])), &[dividend])
                if text.symbol(name)? == "divisible" =>
            {
                self.divisible(sexp, dividend, divisor)
            }
            _ => match self.value(head)? {
                function if function.parameters.is_empty() => {
                    Err(text.error(head, "expected a function").into())
                }
                function => self.apply(sexp, "lambda", &function, &arguments),
            },
        }
    }

    fn application(
        &mut self,
        sexp: Sexp,
        head: Sexp,
        result: Option<Type>,
        arguments: &[Term],
    ) -> Outcome<Term> {
        let name = self.text.symbol(head)?;
        match self.resolve(sexp, name, arguments, result)? {
            Some(function) => self.apply(sexp, name, &function, arguments),
            None => self.operator(sexp, name, arguments),
        }
    }

    /// `:named` defines a global, so the name must be new and the term must not depend on a parameter.
    fn annotated(&mut self, term: Sexp, attributes: &[Sexp]) -> Outcome<Function> {
        let (text, value) = (self.text, self.value(term)?);
        for (_, name) in text.attributes(attributes)?.into_iter().filter(|attribute| attribute.0 == ":named")
        {
            let name = name.ok_or_else(|| text.error(term, "`:named` lacks its name"))?;
            let symbol = text.symbol(name)?;
            if text.dialect == Dialect::Script {
                if !self.context.globals.meanings(symbol).is_empty() {
                    return Err(text.error(name, format!("the name `{symbol}` is in use already")).into());
                } else if self.context.parameters.iter().any(|&it| self.builder.is_free_in(it, value.body)) {
                    let message = format!("the term named `{symbol}` depends on a parameter");
                    return Err(text.error(name, message).into());
                }
            }
            self.declare(name, value.clone())?;
        }
        Ok(value)
    }

    /// The two members of each list.
    pub(super) fn pairs(&self, lists: &[Sexp], expected: &str) -> Outcome<Vec<[Sexp; 2]>> {
        let pair = |&list: &Sexp| {
            let members = self.text.list(list)?;
            Ok(members.try_into().map_err(|_| self.text.error(list, format!("expected {expected}")))?)
        };
        lists.iter().map(pair).collect()
    }

    pub(super) fn distinct_names(&self, names: impl Iterator<Item = Sexp>) -> Outcome<Vec<&'a str>> {
        let mut seen = FxHashSet::default();
        let checked = |sexp: Sexp| match self.text.symbol(sexp)? {
            name if seen.insert(name) => Ok(name),
            name => Err(self.text.error(sexp, format!("`{name}` is bound twice in one list")).into()),
        };
        names.map(checked).collect()
    }

    pub(super) fn with_locals<T>(
        &mut self,
        locals: Vec<(Sexp, Function)>,
        read: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        let (outer, names) = (self.context.locals.mark(), self.distinct_names(locals.iter().map(|it| it.0))?);
        for (name, (sexp, function)) in names.into_iter().zip(locals) {
            let binding = self.binding(sexp, function);
            self.context.locals.bind(name, binding);
        }
        let result = read(self);
        self.context.locals.leave(outer);
        result
    }

    /// Reads something under the bindings of a `let`, none of which sees another.
    pub fn with_let<T>(&mut self, bindings: Sexp, read: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        let pairs = self.pairs(self.text.list(bindings)?, "a name and a term")?;
        let locals =
            pairs.into_iter().map(|[name, value]| Ok((name, self.value(value)?))).collect::<Outcome<_>>()?;
        self.with_locals(locals, read)
    }
}

impl Context {
    pub fn show_sort(&self, builder: &ProofBuilder, ty: Type) -> String {
        self.sorts.show(builder, ty)
    }
}
