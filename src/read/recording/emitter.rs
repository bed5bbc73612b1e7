//! Writes a kernel's types and terms as records.

use rustc_hash::FxHashMap;

use super::format::tag;
use super::writer::Writer;
use crate::kernel::{Kernel, RuleError, Term, TermView, Type, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::logic::theory::{Spelling, Spellings};

/// Serves one kernel and one writer.
#[derive(Default)]
pub(super) struct Emitter {
    types: FxHashMap<Type, u32>,
    terms: FxHashMap<(Term, Spelling), u32>,
}

/// What an emitter works with.
pub(super) struct Desk<'a> {
    pub kernel: &'a mut Kernel,
    pub writer: &'a mut Writer,
    pub spellings: &'a Spellings,
    /// The name of each symbol in the recording.
    pub names: &'a FxHashMap<Symbol, String>,
}

impl Emitter {
    pub fn ty(&mut self, desk: &mut Desk, ty: Type) -> u32 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let number = match desk.kernel.type_view(ty) {
            TypeView::Var(name) => desk.writer.named_type(desk.kernel.text(name).as_bytes(), None),
            TypeView::App(op, arguments) => {
                let arguments = smallvec::SmallVec::<[Type; 2]>::from_slice(arguments);
                let arguments = Vec::from_iter(arguments.into_iter().map(|it| deep(|| self.ty(desk, it))));
                desk.writer.named_type(desk.name(Symbol::Type(op)), Some(&arguments))
            }
        };
        self.types.insert(ty, number);
        number
    }

    pub fn term(&mut self, desk: &mut Desk, term: Term, spelling: Spelling) -> Result<u32, RuleError> {
        if let Some(&known) = self.terms.get(&(term, spelling)) {
            return Ok(known);
        }
        let number = match desk.kernel.view(term) {
            TermView::Var(name, ty) => {
                let ty = self.ty(desk, ty);
                desk.writer.leaf(tag::VARIABLE, desk.kernel.text(name).as_bytes(), ty)
            }
            TermView::Const(constant, ty) => {
                let ty = self.ty(desk, ty);
                desk.writer.leaf(tag::CONSTANT, desk.name(Symbol::Constant(constant)), ty)
            }
            TermView::App(function, argument) => {
                let (left, right) = desk.spellings.dest_app(spelling);
                let (left, right) =
                    (deep(|| self.term(desk, function, left))?, deep(|| self.term(desk, argument, right))?);
                desk.writer.branch(tag::APPLICATION, left, right)
            }
            TermView::Lam(..) => {
                let (wish, inner) = desk.spellings.dest_lambda(spelling);
                let (variable, body) = desk.kernel.open_lambda(term, wish)?;
                let (left, right) =
                    (self.term(desk, variable, Spelling::NONE)?, deep(|| self.term(desk, body, inner))?);
                desk.writer.branch(tag::LAMBDA, left, right)
            }
            TermView::Bound(..) => return Err(crate::kernel::Reason::Exhausted.at("limit")),
        };
        self.terms.insert((term, spelling), number);
        Ok(number)
    }

    pub fn terms(&mut self, desk: &mut Desk, terms: &[Term]) -> Result<Vec<u32>, RuleError> {
        terms.iter().map(|&it| self.term(desk, it, Spelling::NONE)).collect()
    }
}

impl<'a> Desk<'a> {
    /// A symbol without a name makes a record that is refused.
    fn name(&self, symbol: Symbol) -> &'a [u8] {
        self.names.get(&symbol).map_or(b"", |name| name.as_bytes())
    }
}
