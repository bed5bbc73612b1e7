//! Writes a checked theory as a stream of records, whatever it was read from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::decoder::Decoder;
use super::emitter::{Desk, Emitter};
use super::format::{Rule, distinct_name, tag};
use super::writer::{Fields, Writer};
use crate::Result;
use crate::kernel::{
    Const, ConstOrigin, Conversion, Kernel, RuleError, Step, Term, Thm, TypeOp, TypeOrigin, deep,
};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::rule_error;
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::read::reading::Packed;
use crate::system::limits::Limits;

type Written<T = u32> = Result<T, RuleError>;

struct Transcript<'a> {
    kernel: &'a mut Kernel,
    spellings: &'a crate::logic::theory::Spellings,
    writer: Writer,
    emitter: Emitter,
    names: FxHashMap<Symbol, String>,
    /// The names of types and of constants.
    taken: FxHashSet<(bool, String)>,
    /// The terms whose symbols have been introduced.
    seen: FxHashSet<Term>,
    /// The first theorem of each definition.
    definitions: FxHashMap<Symbol, u32>,
    /// For each defined type, the step that has its witness.
    witnessed: FxHashMap<TypeOp, Thm>,
    theorems: FxHashMap<Thm, u32>,
    conversion: Conversion,
}

/// The theorems that are `kept`, which have names, with all that they need. With `is_whole`, every symbol and assumption too.
pub(crate) fn pack_theory(
    theory: &mut Theory,
    is_kept: impl Fn(&Theorem) -> bool,
    is_whole: bool,
    limits: Limits,
) -> Result<Packed> {
    let Theory { kernel, spellings, modules, .. } = theory;
    let witnessed = kernel
        .theorems()
        .rev()
        .filter_map(|it| if let Step::RepAbs(op, ..) = kernel.step(it) { Some((op, it)) } else { None })
        .collect();
    let builtin = [
        (Symbol::Type(TypeOp::BOOL), "bool"),
        (Symbol::Type(TypeOp::FUN), "fun"),
        (Symbol::Constant(Const::EQUAL), "="),
    ];
    let taken = [(true, "bool"), (true, "fun"), (true, "ind"), (false, "="), (false, "@")]
        .into_iter()
        .map(|it| (it.0, it.1.to_owned()))
        .collect();
    let (names, (emitter, seen, definitions, theorems)) =
        (builtin.into_iter().map(|it| (it.0, it.1.to_owned())).collect(), Default::default());
    let (writer, conversion) = (Writer::exact(), Conversion::Alpha);
    let mut transcript = Transcript {
        kernel,
        spellings,
        writer,
        emitter,
        names,
        taken,
        seen,
        definitions,
        witnessed,
        theorems,
        conversion,
    };
    for module in modules.iter() {
        transcript.writer.file(&format!("{}.ml", module.name));
        let mut write = || {
            for &assumption in module.assumptions.iter().filter(|_| is_whole) {
                transcript.theorem(assumption)?;
            }
            let constants = transcript
                .kernel
                .constants()
                .take(module.constants.end)
                .skip(module.constants.start)
                .map(Symbol::Constant);
            let type_ops = transcript
                .kernel
                .type_ops()
                .take(module.type_ops.end)
                .skip(module.type_ops.start)
                .map(Symbol::Type);
            let mut symbols = constants.chain(type_ops).filter(|_| is_whole);
            symbols.try_for_each(|symbol| transcript.introduce(symbol))?;
            module.theorems.iter().filter(|it| is_kept(it)).try_for_each(|it| transcript.name(it))
        };
        write().map_err(|error| rule_error(transcript.kernel, error))?;
    }
    transcript.writer.end();
    let limits = Limits { max_nodes: Some(u64::MAX), ..limits };
    super::split::split(Decoder::of(transcript.writer.take()), true, limits, super::LASTING)
}

impl Transcript<'_> {
    fn desk<R>(&mut self, work: impl FnOnce(&mut Emitter, &mut Desk) -> R) -> R {
        work(
            &mut self.emitter,
            &mut Desk {
                kernel: self.kernel,
                writer: &mut self.writer,
                spellings: self.spellings,
                names: &self.names,
            },
        )
    }

    fn term(&mut self, term: Term, spelling: Spelling) -> Written {
        let fresh = Vec::from_iter(self.kernel.subterms(&[term], |it| !self.seen.contains(&it)));
        let is_leaf = |it: &Term| !matches!(self.kernel.view(*it), crate::kernel::TermView::App(..));
        let typed = Vec::from_iter(fresh.iter().copied().filter(is_leaf));
        self.seen.extend(fresh);
        for part in typed {
            self.introduce_type(self.kernel.type_of(part))?;
            if let crate::kernel::TermView::Const(constant, _) = self.kernel.view(part) {
                self.introduce(Symbol::Constant(constant))?;
            }
        }
        self.desk(|emitter, desk| emitter.term(desk, term, spelling))
    }

    fn terms(&mut self, terms: &[Term]) -> Written<Vec<u32>> {
        terms.iter().map(|&it| self.term(it, Spelling::NONE)).collect()
    }

    fn introduce_type(&mut self, ty: crate::kernel::Type) -> Written<()> {
        Symbol::all_in_type(self.kernel, ty).into_iter().try_for_each(|symbol| self.introduce(symbol))
    }

    fn ty(&mut self, ty: crate::kernel::Type) -> Written {
        self.introduce_type(ty)?;
        Ok(self.desk(|emitter, desk| emitter.ty(desk, ty)))
    }

    fn baptise(&mut self, symbol: Symbol) -> Vec<u8> {
        let (own, is_type) = (symbol.name(self.kernel), matches!(symbol, Symbol::Type(_)));
        let name = match symbol {
            Symbol::Type(TypeOp::IND) => own.to_owned(),
            Symbol::Constant(Const::SELECT) => "@".to_owned(),
            _ => (0..)
                .map(|count| distinct_name(own, count))
                .find(|it| self.taken.insert((is_type, it.clone())))
                .unwrap_or_default(),
        };
        self.names.insert(symbol, name.clone());
        name.into_bytes()
    }

    fn convert(&mut self, conversion: Conversion) {
        if std::mem::replace(&mut self.conversion, conversion) != conversion {
            self.writer.event(tag::CONVERSION, Fields::default());
        }
    }

    fn introduce(&mut self, symbol: Symbol) -> Written<()> {
        if self.names.contains_key(&symbol) {
            return Ok(());
        }
        // What a definition mentions must come before it, whatever waits to be introduced outside.
        let outer = std::mem::take(&mut self.seen);
        let outcome = deep(|| match symbol {
            Symbol::Type(op) => self.introduce_operator(op),
            Symbol::Constant(constant) => self.introduce_constant(constant),
        });
        self.seen = outer;
        outcome
    }

    fn introduce_constant(&mut self, constant: Const) -> Written<()> {
        let (symbol, info) = (Symbol::Constant(constant), self.kernel.constant(constant));
        match info.origin {
            ConstOrigin::Abs(op) | ConstOrigin::Rep(op) => return self.introduce(Symbol::Type(op)),
            ConstOrigin::Defined(body) => {
                let (body, name) = (self.term(body, Spelling::NONE)?, self.baptise(symbol));
                self.convert(Conversion::Alpha);
                self.definitions.insert(symbol, self.writer.define_constant(&name, body));
            }
            ConstOrigin::Primitive | ConstOrigin::External => {
                let (ty, name) = (self.ty(info.ty)?, self.baptise(symbol));
                self.writer.declare_constant(&name, ty);
            }
        }
        Ok(())
    }

    fn introduce_operator(&mut self, op: TypeOp) -> Written<()> {
        let (symbol, info) = (Symbol::Type(op), self.kernel.type_op(op).clone());
        let definition =
            self.witnessed.get(&op).map(|&it| (self.kernel.conversion(it).last_step, self.kernel.step(it)));
        let (
            TypeOrigin::Defined { predicate, variables, .. },
            Some((conversion, Step::RepAbs(_, witness, inhabited))),
        ) = (info.origin, definition)
        else {
            let name = self.baptise(symbol);
            self.writer.declare_type(&name, info.arity as u64);
            return Ok(());
        };
        let (claim, bijection) = (self.kernel.app(predicate, witness)?, self.kernel.bijection(op)?);
        let (theorem, terms) = (Some(self.theorem(inhabited)?), &self.terms(&[claim])?);
        let variables = Vec::from_iter(variables.iter().map(|&name| self.kernel.type_var(name)));
        let types = &variables.into_iter().map(|it| self.ty(it)).collect::<Written<Vec<u32>>>()?;
        let names = [symbol, Symbol::Constant(bijection.abs.0), Symbol::Constant(bijection.rep.0)]
            .map(|it| self.baptise(it));
        self.convert(conversion);
        let fields = Fields { texts: &names.each_ref().map(Vec::as_slice), types, terms, theorem, number: 0 };
        self.definitions.insert(symbol, self.writer.event(tag::DEFINE_SUBSET, fields));
        Ok(())
    }

    fn name(&mut self, Theorem { name, thm, spelling }: &Theorem) -> Written<()> {
        let (proof, hypotheses) = (self.theorem(*thm)?, self.kernel.hypotheses(*thm).to_vec());
        let (hypotheses, conclusion) =
            (self.terms(&hypotheses)?, self.term(self.kernel.conclusion(*thm), *spelling)?);
        self.writer.name(name.as_deref().unwrap_or_default().as_bytes(), &hypotheses, conclusion, proof);
        Ok(())
    }

    fn theorem(&mut self, root: Thm) -> Written {
        let mut pending = vec![root];
        while let Some(&theorem) = pending.last() {
            match self.kernel.step(theorem).premises().into_iter().find(|it| !self.theorems.contains_key(it))
            {
                _ if self.theorems.contains_key(&theorem) => _ = pending.pop(),
                Some(premise) => pending.push(premise),
                None => _ = self.step(theorem).map(|number| self.theorems.insert(theorem, number))?,
            }
        }
        Ok(self.theorems[&root])
    }

    fn definition(&mut self, symbol: Symbol, offset: u32, conversion: Conversion) -> Written {
        self.introduce(symbol)?;
        let theorem = self.definitions[&symbol] + offset;
        if conversion == Conversion::Alpha {
            return Ok(theorem);
        }
        // An empty substitution puts it in normal form.
        self.convert(conversion);
        Ok(self.writer.instantiation(tag::INST, Vec::new(), theorem))
    }

    fn step(&mut self, theorem: Thm) -> Written {
        let (step, conversion) = (self.kernel.step(theorem), self.kernel.conversion(theorem).last_step);
        let premises = Vec::from_iter(step.premises().iter().map(|it| self.theorems[it]));
        match step {
            Step::Definition(constant) => self.definition(Symbol::Constant(constant), 0, conversion),
            Step::AbsRep(op) => self.definition(Symbol::Type(op), 0, conversion),
            Step::RepAbs(op, ..) => self.definition(Symbol::Type(op), 1, conversion),
            Step::Axiom => {
                let terms = &self.terms(&self.kernel.sequent_terms(theorem))?;
                self.convert(conversion);
                Ok(self.writer.event(tag::ASSUMPTION, Fields { terms, ..Fields::default() }))
            }
            Step::Subst(id, _) => {
                let substitution = crate::logic::derived::OwnedSubstitution::of(self.kernel.substitution(id));
                let (mut types, mut terms, mut number) = (Vec::new(), Vec::new(), premises[0]);
                for (name, ty) in substitution.types {
                    let variable = self.kernel.type_var(name);
                    types.push([self.ty(variable)?, self.ty(ty)?]);
                }
                for (variable, value) in substitution.terms {
                    terms.push([self.term(variable, Spelling::NONE)?, self.term(value, Spelling::NONE)?]);
                }
                self.convert(conversion);
                let has_types = !types.is_empty();
                if has_types {
                    number = self.writer.instantiation(tag::INST_TYPE, types, number);
                }
                Ok(if has_types && terms.is_empty() {
                    number
                } else {
                    self.writer.instantiation(tag::INST, terms, number)
                })
            }
            _ => {
                let mut terms = Vec::new();
                step.with_terms(|term| {
                    self.term(term, Spelling::NONE).map(|number| terms.push(number)).map(|()| term)
                })?;
                self.convert(conversion);
                Ok(self.writer.rule(rule_of(step), &terms, &premises))
            }
        }
    }
}

fn rule_of(step: Step) -> Rule {
    macro_rules! alike {
        ($($name:ident)*) => {
            match step {
                $(Step::$name(..) => Rule::$name,)*
                Step::AppThm(..) => Rule::MkComb,
                Step::AbsThm(..) => Rule::Abs,
                Step::Truth => Rule::Truth,
                Step::Axiom | Step::Definition(_) | Step::AbsRep(_) | Step::RepAbs(..) | Step::Subst(..) => unreachable!("these have records of their own"),
            }
        };
    }
    alike!(Refl Assume Beta Sym Trans EqMp DeductAntisym ProveHyp Disch Mp ImpAntisym Gen Spec Exists Choose Conj Conjunct1 Conjunct2 Disj1 Disj2 DisjCases NotIntro NotElim Contr)
}
