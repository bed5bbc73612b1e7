//! Taking terms apart and putting them together, with the kernel's checked constructors alone.

use crate::kernel::{
    Connective, Const, Conversion, Kernel, Name, RuleError, Substitution, Term, TermView, Thm, Type,
};

impl Kernel {
    /// The head of an application and its arguments.
    pub fn spine(&self, mut term: Term) -> (Term, Vec<Term>) {
        let mut arguments = Vec::new();
        while let TermView::App(function, argument) = self.view(term) {
            arguments.push(argument);
            term = function;
        }
        arguments.reverse();
        (term, arguments)
    }

    /// The constant that the term applies, or is.
    pub fn head_constant(&self, mut term: Term) -> Option<Const> {
        loop {
            match self.view(term) {
                TermView::App(function, _) => term = function,
                TermView::Const(constant, _) => return Some(constant),
                _ => return None,
            }
        }
    }

    /// A name that no term or type holds yet.
    pub fn fresh_name(&mut self) -> Name {
        let count = self.name_count();
        let mut text = format!("%{count}");
        while self.name(&text).index() < count {
            text.push('%');
        }
        self.name(&text)
    }

    pub fn substitute(&mut self, substitution: Substitution, term: Term) -> Result<Term, RuleError> {
        let mut terms = [term];
        self.substitute_all(substitution, &mut terms)?;
        Ok(terms[0])
    }

    #[inline]
    pub fn as_connective(&self, constant: Const) -> Option<Connective> {
        Connective::ALL.into_iter().find(|&c| self.connective(c) == Some(constant))
    }

    /// Gives each connective that has none yet its standard definition, with `namespace` (which is
    /// empty or `Data.Bool.`) before its name.
    pub fn define_connectives(&mut self, namespace: &str) -> Result<(), RuleError> {
        let element = self.any_type();
        for connective in Connective::ALL {
            let name = self.name(&format!("{namespace}{}", connective.name()));
            let body = self.standard_definition(connective, element)?;
            if self.connective(connective).is_none() {
                self.rules(Conversion::Alpha).define_constant(name, body)?;
            }
        }
        Ok(())
    }

    /// A variable, named `wish` if that captures nothing, and the body of the closed λ at that variable.
    pub fn open_lambda(&mut self, lambda: Term, wish: Option<Name>) -> Result<(Term, Term), RuleError> {
        let TermView::Lam(ty, _) = self.view(lambda) else { return Ok((lambda, lambda)) };
        let mut name = wish.or_else(|| self.binder_name(lambda)).unwrap_or_else(|| self.name("x"));
        for attempt in 0.. {
            let variable = self.var(name, ty);
            if !self.is_free_in(variable, lambda) {
                break;
            }
            let suffix = if attempt < 2 { "'".to_owned() } else { lambda.index().to_string() };
            name = self.name(&format!("{}{suffix}", self.text(name)));
        }
        let variable = self.var(name, ty);
        Ok((variable, self.apply(lambda, variable)?))
    }

    pub fn variable(&mut self, name: &str, ty: Type) -> Term {
        let name = self.name(name);
        self.var(name, ty)
    }

    /// A variable that `value` can replace.
    pub fn variable_for(&mut self, name: &str, value: Term) -> Term {
        self.variable(name, self.type_of(value))
    }

    pub fn fresh_variable(&mut self, ty: Type) -> Term {
        let name = self.fresh_name();
        self.var(name, ty)
    }

    /// Opens `∀x. p` with a fresh variable: that variable, and `p` in normal form.
    pub fn open_forall(&mut self, term: Term) -> Result<Option<(Term, Term)>, RuleError> {
        self.open_quantifier(Connective::Forall, term)
    }

    /// Likewise for either quantifier.
    pub fn open_quantifier(
        &mut self,
        quantifier: Connective,
        term: Term,
    ) -> Result<Option<(Term, Term)>, RuleError> {
        let Some(predicate) = self.operand(quantifier, term) else { return Ok(None) };
        let Some((ty, _)) = self.dest_fun_type(self.type_of(predicate)) else { return Ok(None) };
        let variable = self.fresh_variable(ty);
        let body = self.apply(predicate, variable)?;
        Ok(Some((variable, self.normalise(body))))
    }

    /// The right side of an equation, which the caller has just proved.
    pub fn right_side(&self, equation: Thm) -> Term {
        let conclusion = self.conclusion(equation);
        self.dest_eq(conclusion).map_or(conclusion, |(_, right)| right)
    }
}
