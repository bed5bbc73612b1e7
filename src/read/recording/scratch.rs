//! Checks the body of a segment in a kernel of its own, which is given back afterwards.
//!
//! That kernel knows nothing of a symbol but its type, unless it is a connective, and takes the theorems of interfaces as
//! axioms. What it proves thus holds of the library's own symbols too.

use rustc_hash::FxHashMap;

use super::decoder::{Decoded, Decoder, malformed, misplaced};
use super::format::tag;
use super::replay::{Host, Replay, expect_sequent};
use crate::kernel::{
    Connective, Const, Conversion, Copier, Counterparts, Kernel, RuleError, Term, Thm, TypeOp,
};
use crate::logic::symbol::Symbol;

/// What the interfaces of a library state.
#[derive(Clone, Copy)]
pub(super) struct Outline<'a> {
    pub kernel: &'a Kernel,
    pub type_ops: &'a FxHashMap<String, TypeOp>,
    pub constants: &'a FxHashMap<String, Const>,
    /// By their numbers.
    pub theorems: &'a [Thm],
}

/// Gives each symbol of the outline one of its own.
#[derive(Default)]
struct Opaque {
    inward: FxHashMap<Symbol, Symbol>,
    outward: FxHashMap<Symbol, Symbol>,
}

impl Opaque {
    /// Two symbols may have one name, and must not become one.
    fn add(&mut self, name: &str, outer: Symbol, mut make: impl FnMut(&str) -> Symbol) -> Symbol {
        let candidates = (0..).map(|count| make(&format!("{name}{}", "'".repeat(count))));
        let inner = candidates
            .into_iter()
            .find(|it| !self.outward.contains_key(it))
            .expect("there are ever more names");
        self.inward.insert(outer, inner);
        self.outward.insert(inner, outer);
        inner
    }
}

impl Counterparts for Opaque {
    fn type_op(&mut self, from: &Kernel, to: &mut Kernel, op: TypeOp) -> Result<TypeOp, RuleError> {
        let outer = Symbol::Type(op);
        let make = |name: &str| {
            let name = to.name(name);
            Symbol::Type(to.external_type_op(name, from.type_op(op).arity))
        };
        match self.inward.get(&outer).copied().unwrap_or_else(|| self.add(outer.name(from), outer, make)) {
            Symbol::Type(op) => Ok(op),
            Symbol::Constant(_) => unreachable!("a counterpart is of the same kind"),
        }
    }

    fn constant(&mut self, from: &Kernel, to: &mut Kernel, constant: Const) -> Result<Const, RuleError> {
        let outer = Symbol::Constant(constant);
        if let (Some(connective), false) = (from.as_connective(constant), self.inward.contains_key(&outer)) {
            to.define_connectives("")?;
            self.add("", outer, |_| {
                Symbol::Constant(to.connective(connective).expect("it was just defined"))
            });
        }
        if let Some(&Symbol::Constant(known)) = self.inward.get(&outer) {
            return Ok(known);
        }
        let mut types = Copier::<Opaque>::default();
        std::mem::swap(&mut types.counterparts, self);
        let ty = types.ty(from, to, from.constant(constant).ty);
        *self = types.counterparts;
        let ty = ty?;
        let make = |name: &str| {
            let name = to.name(name);
            Symbol::Constant(to.external_constant(name, ty))
        };
        self.add(outer.name(from), outer, make);
        self.constant(from, to, constant)
    }
}

pub(super) struct Scratch {
    pub kernel: Kernel,
    copier: Copier<Opaque>,
    /// The axiom for each theorem of the interfaces that is used.
    pub imports: FxHashMap<u32, Thm>,
}

/// A scratch kernel with the outline in which it looks up symbols.
struct Hosted<'a>(&'a mut Scratch, Outline<'a>);

impl Host for Hosted<'_> {
    #[inline]
    fn kernel(&mut self) -> &mut Kernel {
        &mut self.0.kernel
    }

    fn type_op(&mut self, name: &str) -> Decoded<Option<TypeOp>> {
        let Hosted(Scratch { kernel, copier, .. }, outline) = self;
        Ok(outline
            .type_ops
            .get(name)
            .map(|&op| copier.counterparts.type_op(outline.kernel, kernel, op))
            .transpose()?)
    }

    fn constant(&mut self, name: &str) -> Decoded<Option<Const>> {
        let Hosted(Scratch { kernel, copier, .. }, outline) = self;
        Ok(outline
            .constants
            .get(name)
            .map(|&it| copier.counterparts.constant(outline.kernel, kernel, it))
            .transpose()?)
    }
}

/// How a body deals with the next assertion of its interface.
pub(super) enum Answer {
    Proved(Thm),
    Omitted,
    /// It has ended.
    None,
}

/// Replays a body as far as its next answer. `import` gives the theorem of an interface by its number.
pub(super) fn next_answer<H: Host>(
    body: &mut Replay,
    host: &mut H,
    may_omit: bool,
    mut import: impl FnMut(&mut H, u32) -> Decoded<Option<Thm>>,
) -> Decoded<Answer> {
    loop {
        match body.advance(host)? {
            tag::IMPORT => match u32::try_from(body.input.number()?)
                .ok()
                .map(|number| import(host, number))
                .transpose()?
                .flatten()
            {
                Some(theorem) => body.theorems.push(theorem),
                None => return malformed("the proof uses a theorem that is not proved before it"),
            },
            tag::CONVERSION => body.switch_conversion(),
            tag::PROVE => return body.theorem().map(Answer::Proved),
            tag::OMIT if may_omit => return Ok(Answer::Omitted),
            tag::END => return body.input.expect_end().map(|()| Answer::None),
            tag => return misplaced(tag),
        }
    }
}

pub(super) fn miscounted<T>() -> Decoded<T> {
    malformed("the body does not prove just as many theorems as its interface states")
}

impl Scratch {
    pub fn new(keeps_proofs: bool, node_limit: usize) -> Scratch {
        let (mut kernel, mut copier) = (Kernel::new(keeps_proofs), Copier::<Opaque>::default());
        kernel.set_node_limit(node_limit);
        let primitives = kernel.type_ops().map(Symbol::Type).chain(kernel.constants().map(Symbol::Constant));
        primitives.for_each(|it| _ = copier.counterparts.add("", it, |_| it));
        Scratch { kernel, copier, imports: FxHashMap::default() }
    }

    fn sequent(&mut self, outline: Outline, theorem: Thm) -> Result<(Vec<Term>, Term), RuleError> {
        let mut copy = |&term: &Term| self.copier.term(outline.kernel, &mut self.kernel, term);
        Ok((
            outline.kernel.hypotheses(theorem).iter().map(&mut copy).collect::<Result<_, _>>()?,
            copy(&outline.kernel.conclusion(theorem))?,
        ))
    }

    pub fn import(&mut self, outline: Outline, number: u32) -> Result<Thm, RuleError> {
        if let Some(&known) = self.imports.get(&number) {
            return Ok(known);
        }
        let (hypotheses, conclusion) = self.sequent(outline, outline.theorems[number as usize])?;
        let axiom = self.kernel.rules(Conversion::Alpha).axiom(&hypotheses, conclusion)?;
        self.imports.insert(number, axiom);
        Ok(axiom)
    }

    /// The body's next answer, which may use the theorems that `is_there`.
    pub fn answer(
        &mut self,
        outline: Outline,
        body: &mut Replay,
        may_omit: bool,
        is_there: impl Fn(u32) -> bool,
    ) -> Decoded<Answer> {
        // A rule may come before any term that has its connective.
        if Connective::ALL.into_iter().any(|it| outline.kernel.connective(it).is_some())
            && self.kernel.connective(Connective::Not).is_none()
        {
            self.kernel.define_connectives("")?;
        }
        let import = |host: &mut Hosted, number: u32| {
            Ok(is_there(number).then(|| host.0.import(outline, number)).transpose()?)
        };
        next_answer(body, &mut Hosted(self, outline), may_omit, import)
    }

    /// Fails unless the theorem is what the outline states under this number.
    pub fn expect(&mut self, outline: Outline, number: u32, theorem: Thm) -> Decoded<()> {
        let stated = self.sequent(outline, outline.theorems[number as usize])?;
        expect_sequent(&mut self.kernel, theorem, None, stated)
    }

    /// The outline's symbol for each of this kernel's. A rule may have brought a connective that no record did.
    pub fn outer_symbols(&self, outline: &Kernel) -> FxHashMap<Symbol, Symbol> {
        let pair = |it: Connective| {
            Some((Symbol::Constant(self.kernel.connective(it)?), Symbol::Constant(outline.connective(it)?)))
        };
        self.copier
            .counterparts
            .outward
            .iter()
            .map(|(&inner, &outer)| (inner, outer))
            .chain(Connective::ALL.into_iter().filter_map(pair))
            .collect()
    }

    pub fn symbol_count(&self) -> usize {
        self.copier.counterparts.outward.len()
    }
}

pub(super) fn body_of(input: Decoder) -> Replay {
    Replay::new(input, false)
}
