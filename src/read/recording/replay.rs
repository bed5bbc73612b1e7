//! Replays the types, terms and steps of a stream of records on a kernel. Every other record is left to the caller.

use smallvec::SmallVec;

use super::binders::Binders;
use super::decoder::{Decoded, Decoder, malformed};
use super::format::{Rule, tag};
use super::inference::{self, Counts};
use crate::kernel::{
    Const, Conversion, Kernel, Name, Reason, Substitution, Term, TermView, Thm, Type, TypeOp, TypeView,
};

/// A kernel, and what the names of symbols stand for in it.
pub(super) trait Host {
    fn kernel(&mut self) -> &mut Kernel;
    fn type_op(&mut self, name: &str) -> Decoded<Option<TypeOp>>;
    fn constant(&mut self, name: &str) -> Decoded<Option<Const>>;
}

pub(super) struct Replay {
    pub input: Decoder,
    pub types: Vec<Type>,
    pub terms: Vec<Term>,
    /// Kept only where theorems get their names.
    pub binders: Option<Binders>,
    pub theorems: Vec<Thm>,
    pub conversion: Conversion,
    pub counts: Counts,
    pub record_number: u64,
}

impl Replay {
    pub fn new(input: Decoder, has_names: bool) -> Self {
        let (types, terms, theorems, counts, record_number) = Default::default();
        Replay {
            input,
            types,
            terms,
            binders: has_names.then(Binders::default),
            theorems,
            conversion: Conversion::Alpha,
            counts,
            record_number,
        }
    }

    /// Goes on to the next record that is the caller's, and gives its tag.
    pub fn advance(&mut self, host: &mut impl Host) -> Decoded<u8> {
        loop {
            // Repeated records grow these tables and not the kernel's.
            let (largest, kernel) =
                (self.types.len().max(self.terms.len()).max(self.theorems.len()), host.kernel());
            if largest > kernel.node_limit() || kernel.is_exhausted() {
                return Err(Reason::Exhausted.at("limit").into());
            }
            self.record_number += 1;
            let tag = self.input.byte()?;
            match (tag, Rule::from_tag(tag)) {
                (tag::TYPE_VARIABLE | tag::TYPE_APPLICATION, _) => {
                    self.new_type(host, tag).map(|ty| self.types.push(ty))?
                }
                (tag::VARIABLE..=tag::LAMBDA, _) => {
                    self.new_term(host, tag).map(|term| self.terms.push(term))?
                }
                (tag::INST | tag::INST_TYPE, _) => {
                    self.instantiate(kernel, tag).map(|it| self.conclude(tag, it))?
                }
                (_, Some(Rule::Axiom) | None) => return Ok(tag),
                (_, Some(rule)) => self.infer(kernel, rule).map(|it| self.conclude(tag, it))?,
            }
        }
    }

    /// Counts the theorem as an inference.
    #[inline]
    pub fn conclude(&mut self, tag: u8, theorem: Thm) {
        self.counts.add(tag);
        self.theorems.push(theorem);
    }

    pub fn switch_conversion(&mut self) {
        self.conversion =
            if self.conversion == Conversion::Alpha { Conversion::BetaEta } else { Conversion::Alpha };
    }

    pub fn ty(&mut self) -> Decoded<Type> {
        self.input.item(&self.types, "type")
    }

    #[inline]
    pub fn term(&mut self) -> Decoded<Term> {
        self.input.item(&self.terms, "term")
    }

    pub fn term_list(&mut self) -> Decoded<Vec<Term>> {
        self.input.list(|input| input.item(&self.terms, "term"))
    }

    #[inline]
    pub fn theorem(&mut self) -> Decoded<Thm> {
        self.input.item(&self.theorems, "theorem")
    }

    fn new_type(&mut self, host: &mut impl Host, tag: u8) -> Decoded<Type> {
        let text = self.input.text()?;
        if tag == tag::TYPE_VARIABLE {
            let name = host.kernel().name(&text);
            return Ok(host.kernel().type_var(name));
        }
        let Some(op) = host.type_op(&text)? else {
            return malformed(format!("the type operator {text} has not been declared or defined"));
        };
        let arguments = self.input.list(|input| input.item(&self.types, "type"))?;
        Ok(host.kernel().type_app(op, &arguments)?)
    }

    fn new_term(&mut self, host: &mut impl Host, tag: u8) -> Decoded<Term> {
        if let tag::VARIABLE | tag::CONSTANT = tag {
            let (text, ty) = (self.input.text()?, self.ty()?);
            self.binders.iter_mut().for_each(Binders::push_leaf);
            if tag == tag::VARIABLE {
                return Ok(host.kernel().variable(&text, ty));
            }
            return match host.constant(&text)? {
                Some(constant) => Ok(host.kernel().const_term(constant, ty)?),
                None => malformed(format!("the constant {text} has not been declared or defined")),
            };
        }
        let (count, kernel) = (self.terms.len(), host.kernel());
        let (left, right) = (self.input.index(count, "term")?, self.input.index(count, "term")?);
        if tag == tag::APPLICATION {
            self.binders.iter_mut().for_each(|it| it.push_app(left, right));
            return Ok(kernel.app(self.terms[left], self.terms[right])?);
        }
        let TermView::Var(binder, _) = kernel.view(self.terms[left]) else {
            return Err(Reason::NotAVariable.at("absTerm").with("found", self.terms[left]).into());
        };
        self.binders.iter_mut().for_each(|it| it.push_lambda(binder, right));
        Ok(kernel.lambda(self.terms[left], self.terms[right])?)
    }

    fn instantiate(&mut self, kernel: &mut Kernel, tag: u8) -> Decoded<Thm> {
        let (mut types, mut terms) = (Vec::new(), Vec::new());
        if tag == tag::INST {
            let term = |input: &mut Decoder| input.item(&self.terms, "term");
            terms = self.input.list(|input| Ok((term(input)?, term(input)?)))?;
        } else {
            let ty = |input: &mut Decoder| input.item(&self.types, "type");
            types = self.input.list(|input| Ok((type_variable(kernel, ty(input)?)?, ty(input)?)))?;
        }
        let premise = self.theorem()?;
        Ok(kernel.rules(self.conversion).subst(Substitution { types: &types, terms: &terms }, premise)?)
    }

    fn infer(&mut self, kernel: &mut Kernel, rule: Rule) -> Decoded<Thm> {
        let (term_count, premise_count) = rule.arity();
        let t = (0..term_count).map(|_| self.term()).collect::<Decoded<SmallVec<[Term; 2]>>>()?;
        let p = (0..premise_count).map(|_| self.theorem()).collect::<Decoded<SmallVec<[Thm; 3]>>>()?;
        Ok(inference::apply(&mut kernel.rules(self.conversion), rule, &t, &p)?)
    }
}

pub(super) fn type_variable(kernel: &Kernel, ty: Type) -> Decoded<Name> {
    match kernel.type_view(ty) {
        TypeView::Var(name) => Ok(name),
        TypeView::App(..) => Err(Reason::WrongShape("a type variable").at("subst").with("found", ty).into()),
    }
}

/// Fails unless the theorem is the stated sequent, whose hypotheses come first.
pub(super) fn expect_sequent(
    kernel: &mut Kernel,
    theorem: Thm,
    name: Option<&str>,
    (mut hypotheses, conclusion): (Vec<Term>, Term),
) -> Decoded<()> {
    hypotheses.sort_unstable();
    hypotheses.dedup();
    if kernel.conclusion(theorem) == conclusion && kernel.hypotheses(theorem) == hypotheses {
        return Ok(());
    }
    let mut error = Reason::WrongShape("what was proved").at("thm");
    error = name.into_iter().fold(error, |error, name| error.with("theorem", kernel.name(name)));
    error = hypotheses.iter().fold(error, |error, &hypothesis| error.with("stated hypothesis", hypothesis));
    error = error.with("stated", conclusion);
    error = kernel.hypotheses(theorem).iter().fold(error, |error, &used| error.with("used hypothesis", used));
    Err(error.with("proved", kernel.conclusion(theorem)).into())
}
