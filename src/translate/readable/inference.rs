//! Predicts where the target can infer a type, so that the text gives one only where it cannot.

use super::phrase::Printer;
use crate::kernel::{Const, Name, Term, TermView, Type, deep};

impl Printer<'_> {
    /// The types of the constant's first `count` parameters, as far as it has any, and of the rest.
    pub fn generic_parameters(&self, constant: Const, count: usize) -> (Vec<Type>, Type) {
        let (mut parameters, mut rest) =
            (Vec::new(), self.project.signature.constant_type(self.kernel, constant));
        while let Some((from, to)) = self.kernel.dest_fun_type(rest).filter(|_| parameters.len() < count) {
            parameters.push(from);
            rest = to;
        }
        (parameters, rest)
    }

    /// Whether the printed term fixes its own type, with no help from its context.
    pub fn is_determined(&mut self, term: Term) -> bool {
        if let Some(&known) = self.determined.get(&term) {
            return known;
        }
        let (head, arguments) = self.kernel.spine(term);
        let is_determined = deep(|| match self.kernel.view(head) {
            TermView::Lam(_, body) if arguments.is_empty() => self.is_determined(body),
            TermView::Const(constant, _) => {
                let (parameters, result) = self.generic_parameters(constant, arguments.len());
                let needed = self.kernel.type_variables([result]);
                let fixed = self.fixed_by(&parameters, arguments.iter().map(|&argument| Some(argument)));
                // An application to more arguments is printed with a head that fixes its type.
                parameters.len() < arguments.len() || needed.iter().all(|variable| fixed.contains(variable))
            }
            _ => true,
        });
        self.determined.insert(term, is_determined);
        is_determined
    }

    /// The type variables of the parameters whose arguments are determined; `None` is a variable.
    pub fn fixed_by(
        &mut self,
        parameters: &[Type],
        arguments: impl Iterator<Item = Option<Term>>,
    ) -> Vec<Name> {
        let kernel = self.kernel;
        let fixing = parameters.iter().zip(arguments).filter(|&(&parameter, argument)| {
            kernel.is_polymorphic(parameter) && argument.is_none_or(|argument| self.is_determined(argument))
        });
        kernel.type_variables(fixing.map(|(&parameter, _)| parameter).collect::<Vec<_>>())
    }

    /// Whether the variable of a λ with this body first occurs as in `q * n`: as an operand of an
    /// operation on its own type, beside a variable that is bound further out.
    pub fn is_evident(&self, body: Term) -> bool {
        let kernel = self.kernel;
        let is_own = |term: Term| matches!(kernel.view(term), TermView::Bound(0, _));
        let is_outer = |term: Term| matches!(kernel.view(term), TermView::Bound(1.., _) | TermView::Var(..));
        let mut parts = kernel.subterms(&[body], |part| !matches!(kernel.view(part), TermView::Lam(..)));
        let has_binders =
            kernel.subterms(&[body], |_| true).any(|part| matches!(kernel.view(part), TermView::Lam(..)));
        !has_binders
            && parts.any(|part| match kernel.spine(part) {
                (head, arguments) if arguments.len() == 2 => {
                    let (left, right) = (arguments[0], arguments[1]);
                    let is_simple = matches!(kernel.view(head), TermView::Const(c, _) if !kernel.is_polymorphic(kernel.constant(c).ty));
                    is_simple
                        && [left, right].iter().all(|&operand| kernel.type_of(operand) == kernel.type_of(part))
                        && ((is_own(left) && is_outer(right)) || (is_outer(left) && is_own(right)))
                }
                _ => false,
            })
    }
}
