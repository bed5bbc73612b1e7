//! The connectives and quantifiers. A constant counts as one only if it was given the standard
//! definition, which is what makes the rules of natural deduction sound.

use super::{Const, ConstOrigin, Kernel, Name, Reason, RuleError, Term, TermView, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Connective {
    True,
    And,
    Implies,
    Forall,
    Exists,
    Or,
    False,
    Not,
}

impl Connective {
    /// Each is defined in terms of those before it.
    pub const ALL: [Connective; 8] = {
        use Connective::*;
        [True, And, Implies, Forall, Exists, Or, False, Not]
    };

    /// Its name in HOL Light. OpenTheory has the same names under `Data.Bool`.
    pub fn name(self) -> &'static str {
        ["T", "/\\", "==>", "!", "?", "\\/", "F", "~"][self as usize]
    }

    pub fn named(name: &str) -> Option<Connective> {
        let name = name.strip_prefix("Data.Bool.").unwrap_or(name);
        Connective::ALL.into_iter().find(|connective| connective.name() == name)
    }
}

impl Kernel {
    /// The constant, if the connective has been given its standard definition.
    #[inline]
    pub fn connective(&self, connective: Connective) -> Option<Const> {
        self.symbols.connectives[connective as usize]
    }

    /// The connective applied to all its arguments; a quantifier's argument is a predicate.
    pub fn formula(&mut self, connective: Connective, arguments: &[Term]) -> Result<Term, RuleError> {
        let Some(constant) = self.connective(connective) else {
            return Err(Reason::UndefinedConnective(connective.name()).at("connective"));
        };
        let mut ty = Type::BOOL;
        for &argument in arguments.iter().rev() {
            ty = self.fun_type(self.type_of(argument), ty);
        }
        let head = self.const_term(constant, ty)?;
        arguments.iter().try_fold(head, |term, &argument| self.app(term, argument))
    }

    /// `∀variable. body` or `∃variable. body`.
    pub fn quantify(
        &mut self,
        quantifier: Connective,
        variable: Term,
        body: Term,
    ) -> Result<Term, RuleError> {
        let predicate = self.lambda(variable, body)?;
        self.formula(quantifier, &[predicate])
    }

    /// The operand of a negation, or the predicate of a quantifier.
    #[inline]
    pub fn operand(&self, connective: Connective, term: Term) -> Option<Term> {
        self.dest_unary(self.connective(connective)?, term)
    }

    #[inline]
    pub fn operands(&self, connective: Connective, term: Term) -> Option<(Term, Term)> {
        self.dest_binary(self.connective(connective)?, term)
    }

    /// Whether the term is the connective itself, as `T` and `F` are.
    pub fn is_connective(&self, connective: Connective, term: Term) -> bool {
        matches!(self.view(term), TermView::Const(c, _) if self.connective(connective) == Some(c))
    }

    /// The constant for `name = body`, if that is the standard definition of a connective. All such
    /// definitions give one constant, so that inputs from different provers share their logic.
    pub(super) fn recognise_connective(&mut self, name: Name, body: Term) -> Option<Const> {
        let connective = Connective::named(self.text(name))?;
        let element = match self.term_type_variables(&[body])[..] {
            [variable] => self.type_var(variable),
            _ => self.any_type(),
        };
        if self.standard_definition(connective, element).ok()? != body {
            return None;
        }
        if self.connective(connective).is_none() {
            let constant = self.symbols.add_constant(name, self.type_of(body), ConstOrigin::Defined(body));
            self.symbols.connectives[connective as usize] = Some(constant);
        }
        self.connective(connective)
    }

    /// The right side of the definition in HOL Light's `bool.ml`. Quantifiers range over `element`.
    pub fn standard_definition(&mut self, connective: Connective, element: Type) -> Result<Term, RuleError> {
        use Connective::*;
        let unary = self.fun_type(Type::BOOL, Type::BOOL);
        let (binary, set) = (self.fun_type(Type::BOOL, unary), self.fun_type(element, Type::BOOL));
        let [p, q, r, f, x, predicate] = [
            ("p", Type::BOOL),
            ("q", Type::BOOL),
            ("r", Type::BOOL),
            ("f", binary),
            ("x", element),
            ("P", set),
        ]
        .map(|(name, ty)| {
            let name = self.name(name);
            self.var(name, ty)
        });
        let (parameters, body): (&[Term], Term) = match connective {
            // (λp. p) = (λp. p)
            True => {
                let identity = self.lambda(p, p)?;
                (&[], self.equation(identity, identity)?)
            }
            // λp q. (λf. f p q) = (λf. f T T)
            And => {
                let truth = self.formula(True, &[])?;
                let mut pair = |left: Term, right: Term| {
                    let partial = self.app(f, left)?;
                    let body = self.app(partial, right)?;
                    self.lambda(f, body)
                };
                let (left, right) = (pair(p, q)?, pair(truth, truth)?);
                (&[p, q], self.equation(left, right)?)
            }
            // λp q. p ∧ q ⇔ p
            Implies => {
                let both = self.formula(And, &[p, q])?;
                (&[p, q], self.equation(both, p)?)
            }
            // λP. P = λx. T
            Forall => {
                let truth = self.formula(True, &[])?;
                let everything = self.lambda(x, truth)?;
                (&[predicate], self.equation(predicate, everything)?)
            }
            // λP. ∀q. (∀x. P x ⇒ q) ⇒ q
            Exists => {
                let holds = self.app(predicate, x)?;
                let case = self.formula(Implies, &[holds, q])?;
                let cases = self.quantify(Forall, x, case)?;
                let body = self.formula(Implies, &[cases, q])?;
                (&[predicate], self.quantify(Forall, q, body)?)
            }
            // λp q. ∀r. (p ⇒ r) ⇒ (q ⇒ r) ⇒ r
            Or => {
                let (left, right) = (self.formula(Implies, &[p, r])?, self.formula(Implies, &[q, r])?);
                let inner = self.formula(Implies, &[right, r])?;
                let body = self.formula(Implies, &[left, inner])?;
                (&[p, q], self.quantify(Forall, r, body)?)
            }
            // ∀p. p
            False => (&[], self.quantify(Forall, p, p)?),
            // λp. p ⇒ F
            Not => {
                let falsity = self.formula(False, &[])?;
                (&[p], self.formula(Implies, &[p, falsity])?)
            }
        };
        parameters.iter().rev().try_fold(body, |body, &parameter| self.lambda(parameter, body))
    }
}
