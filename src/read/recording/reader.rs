//! Replays a recording on the kernel.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::binders::Binders;
use super::decoder::{Decoded, Decoder, Fault};
use super::format::{Rule, VERSION, tag};
use super::inference;
use super::source_file::SourceFile;
use crate::kernel::{Const, Kernel, Name, Reason, RuleError, Substitution, Term, TermView, Thm, Type};
use crate::kernel::{Conversion, Rules, TypeOp, TypeSignature, TypeView};
use crate::logic::syntax::rule_error;
use crate::logic::theory::Theorem;
use crate::read::input::RECORDING_MAGIC;
use crate::read::input::Stream;
use crate::read::loader::Loader;
use crate::read::machine::Linker;
use crate::{Error, Result};

/// Checks a recording, and adds a module for each of its source files.
pub(crate) fn read(loader: &mut Loader, stream: Stream) -> Result<()> {
    loader.theory.kernel.set_node_limit(loader.limits.nodes());
    let mut replay = Replay::new(loader, stream);
    replay.run().map_err(|fault| replay.explain(fault))
}

fn malformed<T>(message: impl Into<String>) -> Decoded<T> {
    Err(Fault::Malformed(message.into()))
}

struct Replay<'a> {
    input: Decoder,
    loader: &'a mut Loader,
    /// HOL Light has one symbol for each name.
    type_ops: FxHashMap<String, TypeOp>,
    constants: FxHashMap<String, Const>,
    types: Vec<Type>,
    terms: Vec<Term>,
    binders: Binders,
    theorems: Vec<Thm>,
    /// How many inferences were checked, by the tag of their records.
    inferences: [u64; 256],
    file: Option<SourceFile>,
    record_number: u64,
}

impl<'a> Replay<'a> {
    fn new(loader: &'a mut Loader, stream: Stream) -> Self {
        Replay {
            input: Decoder::new(stream),
            loader,
            inferences: [0; 256],
            type_ops: [("bool".into(), TypeOp::BOOL), ("fun".into(), TypeOp::FUN)].into_iter().collect(),
            constants: [("=".into(), Const::EQUAL)].into_iter().collect(),
            types: Vec::new(),
            terms: Vec::new(),
            binders: Binders::default(),
            theorems: Vec::new(),
            file: None,
            record_number: 0,
        }
    }

    fn explain(&self, fault: Fault) -> Error {
        let (origin, kernel) = (self.input.stream().name(), &self.loader.theory.kernel);
        let error = match fault {
            Fault::Malformed(message) => Error::invalid(message),
            Fault::Rule(error) if error.reason == Reason::Exhausted => self.loader.limits.nodes_exceeded(),
            Fault::Rule(error) => rule_error(kernel, error),
            Fault::Io(cause) => self.input.stream().error(cause),
        };
        let Some(file) = &self.file else { return error.at(origin) };
        let place = file.last_name().map_or(file.path.clone(), |name| format!("{}, after {name}", file.path));
        error.at(format!("{origin}: record {}", self.record_number)).with("recorded in", place)
    }

    fn run(&mut self) -> Decoded<()> {
        if self.input.bytes(RECORDING_MAGIC.len())? != RECORDING_MAGIC {
            return malformed("this is not a recording");
        }
        let version = self.input.number()?;
        if version != VERSION {
            return malformed(format!(
                "the recording has version {version}; this holport reads version {VERSION}"
            ));
        }
        loop {
            self.record_number += 1;
            match self.input.byte()? {
                tag::END => break,
                tag::FILE => {
                    let path = self.input.text()?;
                    self.close_file();
                    self.file = Some(SourceFile { path, ..SourceFile::default() });
                }
                _ if self.file.is_none() => return malformed("the first record does not name a source file"),
                tag => {
                    let known = self.theorems.len();
                    self.record(tag)?;
                    self.inferences[usize::from(tag)] += u64::from(self.theorems.len() > known);
                }
            }
            // Repeated records grow these tables and not the kernel's.
            let largest = self.types.len().max(self.terms.len()).max(self.theorems.len());
            if largest > self.loader.limits.nodes() || self.loader.theory.kernel.is_exhausted() {
                return Err(Reason::Exhausted.at("limit").into());
            }
        }
        // Reading to the end also verifies the checksum of the compressed stream.
        if !self.input.is_at_end()? {
            return malformed("there is more after the end record");
        }
        self.close_file();
        for (tag, count) in (0..=u8::MAX).zip(self.inferences).filter(|&(_, count)| count > 0) {
            self.loader.theory.inferences += count;
            *self.loader.rule_counts.entry(inference::name(tag)).or_default() += count;
        }
        Ok(())
    }

    fn close_file(&mut self) {
        if let Some(file) = self.file.take() {
            file.close(self.loader);
        }
    }

    fn record(&mut self, tag: u8) -> Decoded<()> {
        match tag {
            tag::TYPE_VARIABLE | tag::TYPE_APPLICATION => self.new_type(tag).map(|ty| self.types.push(ty)),
            tag::VARIABLE..=tag::LAMBDA => self.new_term(tag).map(|term| self.terms.push(term)),
            tag::DECLARE_TYPE => self.declare_type(),
            tag::DECLARE_CONSTANT => self.declare_constant(),
            tag::DEFINE_CONSTANT => self.define_constant(),
            tag::DEFINE_TYPE => self.define_type(),
            tag::NAME => self.name_theorem(),
            tag::INST | tag::INST_TYPE => self.instantiate(tag),
            _ => match Rule::from_tag(tag) {
                Some(rule) => self.infer(rule),
                None => malformed(format!("there is no kind of record with the tag {tag}")),
            },
        }
    }

    fn rules(&mut self) -> Rules<'_> {
        self.loader.theory.kernel.rules(Conversion::Alpha)
    }

    fn ty(&mut self) -> Decoded<Type> {
        self.input.item(&self.types, "type")
    }

    fn term(&mut self) -> Decoded<Term> {
        self.input.item(&self.terms, "term")
    }

    fn theorem(&mut self) -> Decoded<Thm> {
        self.input.item(&self.theorems, "theorem")
    }

    fn new_type(&mut self, tag: u8) -> Decoded<Type> {
        let (text, kernel) = (self.input.text()?, &mut self.loader.theory.kernel);
        if tag == tag::TYPE_VARIABLE {
            let name = kernel.name(&text);
            return Ok(kernel.type_var(name));
        }
        let Some(&op) = self.type_ops.get(&text) else {
            return malformed(format!("the type operator {text} has not been declared or defined"));
        };
        let arguments = self.input.list(|input| input.item(&self.types, "type"))?;
        Ok(kernel.type_app(op, &arguments)?)
    }

    fn new_term(&mut self, tag: u8) -> Decoded<Term> {
        if let tag::VARIABLE | tag::CONSTANT = tag {
            let (text, ty) = (self.input.text()?, self.ty()?);
            let kernel = &mut self.loader.theory.kernel;
            self.binders.push_leaf();
            if tag == tag::VARIABLE {
                let name = kernel.name(&text);
                return Ok(kernel.var(name, ty));
            }
            return match self.constants.get(&text) {
                Some(&constant) => Ok(kernel.const_term(constant, ty)?),
                None => malformed(format!("the constant {text} has not been declared or defined")),
            };
        }
        let (count, kernel) = (self.terms.len(), &mut self.loader.theory.kernel);
        let (left, right) = (self.input.index(count, "term")?, self.input.index(count, "term")?);
        if tag == tag::APPLICATION {
            self.binders.push_app(left, right);
            return Ok(kernel.app(self.terms[left], self.terms[right])?);
        }
        let TermView::Var(binder, _) = kernel.view(self.terms[left]) else {
            return Err(Reason::NotAVariable.at("absTerm").with("found", self.terms[left]).into());
        };
        self.binders.push_lambda(binder, right);
        Ok(kernel.lambda(self.terms[left], self.terms[right])?)
    }

    fn declare_type(&mut self) -> Decoded<()> {
        let (text, arity) = (self.input.text()?, self.input.number()?);
        let Ok(arity) = u16::try_from(arity) else {
            return malformed(format!(
                "the type operator {text} has {arity} arguments; the most is {}",
                u16::MAX
            ));
        };
        let kernel = &mut self.loader.theory.kernel;
        let name = kernel.name(&text);
        let earlier = self.loader.scope.find_type_op(kernel, name).ok().flatten();
        let op = match earlier.filter(|&op| kernel.type_op(op).arity == usize::from(arity)) {
            _ if (&*text, arity) == ("ind", 0) => TypeOp::IND,
            Some(op) => op,
            None => kernel.external_type_op(name, arity.into()),
        };
        introduce(&mut self.type_ops, text, op)
    }

    fn declare_constant(&mut self) -> Decoded<()> {
        let (text, ty) = (self.input.text()?, self.ty()?);
        let kernel = &mut self.loader.theory.kernel;
        let name = kernel.name(&text);
        let earlier = self.loader.scope.find_constant(kernel, name).ok().flatten();
        let fits = |&constant: &Const| kernel.match_type(kernel.constant(constant).ty, ty, &mut Vec::new());
        let known = if text == "@" { Some(Const::SELECT) } else { earlier }.filter(fits);
        let constant = known.unwrap_or_else(|| kernel.external_constant(name, ty));
        introduce(&mut self.constants, text, constant)
    }

    fn define_constant(&mut self) -> Decoded<()> {
        let (text, body) = (self.input.text()?, self.term()?);
        let name = self.loader.theory.kernel.name(&text);
        let (constant, definition) = self.rules().define_constant(name, body)?;
        self.theorems.push(definition);
        introduce(&mut self.constants, text, constant)
    }

    fn define_type(&mut self) -> Decoded<()> {
        let texts = [self.input.text()?, self.input.text()?, self.input.text()?];
        let variables = self
            .input
            .list(|input| type_variable(&self.loader.theory.kernel, input.item(&self.types, "type")?))?;
        let inhabited = self.theorem()?;
        let kernel = &mut self.loader.theory.kernel;
        let claim = kernel.conclusion(inhabited);
        let TermView::App(predicate, witness) = kernel.view(claim) else {
            return Err(Reason::WrongShape("an application").at("defineTypeOp").with("found", claim).into());
        };
        let [name, abs, rep] = texts.each_ref().map(|text| kernel.name(text));
        let signature = TypeSignature { name, abs, rep, variables: &variables };
        let definition = self.rules().define_type(signature, predicate, witness, inhabited)?;
        self.theorems.push(definition.abs_rep);
        self.theorems.push(definition.rep_abs);
        let [name, abs, rep] = texts;
        introduce(&mut self.type_ops, name, definition.op)?;
        introduce(&mut self.constants, abs, definition.abs)?;
        introduce(&mut self.constants, rep, definition.rep)
    }

    fn instantiate(&mut self, tag: u8) -> Decoded<()> {
        let (mut types, mut terms) = (Vec::new(), Vec::new());
        if tag == tag::INST {
            let term = |input: &mut Decoder| input.item(&self.terms, "term");
            terms = self.input.list(|input| Ok((term(input)?, term(input)?)))?;
        } else {
            let ty = |input: &mut Decoder| input.item(&self.types, "type");
            types = self
                .input
                .list(|input| Ok((type_variable(&self.loader.theory.kernel, ty(input)?)?, ty(input)?)))?;
        }
        let premise = self.theorem()?;
        let instance = self.rules().subst(Substitution { types: &types, terms: &terms }, premise)?;
        self.theorems.push(instance);
        Ok(())
    }

    fn assume_axiom(&mut self, statement: Term) -> Result<Thm, RuleError> {
        if let Some(theorem) = self.loader.scope.find_theorem(&self.loader.theory.kernel, &[], statement) {
            self.loader.satisfied.push(theorem);
            return Ok(theorem);
        }
        let axiom = self.rules().axiom(&[], statement)?;
        self.file.get_or_insert_default().assumptions.push(axiom);
        Ok(axiom)
    }

    fn infer(&mut self, rule: Rule) -> Decoded<()> {
        let (term_count, premise_count) = rule.arity();
        let t = (0..term_count).map(|_| self.term()).collect::<Decoded<SmallVec<[Term; 2]>>>()?;
        let p = (0..premise_count).map(|_| self.theorem()).collect::<Decoded<SmallVec<[Thm; 3]>>>()?;
        let theorem = match rule {
            Rule::Axiom => self.assume_axiom(t[0])?,
            _ => inference::apply(&mut self.rules(), rule, &t, &p)?,
        };
        self.theorems.push(theorem);
        Ok(())
    }

    fn name_theorem(&mut self) -> Decoded<()> {
        let name = self.input.text()?;
        let mut hypotheses = self.input.list(|input| input.item(&self.terms, "term"))?;
        let (conclusion, thm) = (self.input.index(self.terms.len(), "term")?, self.theorem()?);
        let kernel = &mut self.loader.theory.kernel;
        hypotheses.sort_unstable();
        hypotheses.dedup();
        if kernel.conclusion(thm) != self.terms[conclusion] || kernel.hypotheses(thm) != hypotheses {
            let mut error =
                Reason::WrongShape("what was proved").at("thm").with("theorem", kernel.name(&name));
            error = hypotheses
                .iter()
                .fold(error, |error, &hypothesis| error.with("stated hypothesis", hypothesis));
            error = error.with("stated", self.terms[conclusion]);
            error =
                kernel.hypotheses(thm).iter().fold(error, |error, &used| error.with("used hypothesis", used));
            return Err(error.with("proved", kernel.conclusion(thm)).into());
        }
        let spelling = self.binders.spelling(conclusion as u32, &mut self.loader.theory.spellings);
        self.file.get_or_insert_default().theorems.push(Theorem { name: Some(name), thm, spelling });
        Ok(())
    }
}

fn type_variable(kernel: &Kernel, ty: Type) -> Decoded<Name> {
    match kernel.type_view(ty) {
        TypeView::Var(name) => Ok(name),
        TypeView::App(..) => Err(Reason::WrongShape("a type variable").at("subst").with("found", ty).into()),
    }
}

fn introduce<Symbol>(symbols: &mut FxHashMap<String, Symbol>, name: String, symbol: Symbol) -> Decoded<()> {
    if symbols.contains_key(&name) {
        return malformed(format!("{name} is declared or defined a second time"));
    }
    symbols.insert(name, symbol);
    Ok(())
}
