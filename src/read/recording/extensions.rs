//! The records that extend a theory: its symbols, its axioms and its names.

use rustc_hash::FxHashMap;

use super::decoder::{Decoded, Decoder, Fault, malformed, misplaced};
use super::format::{Rule, tag, written_name};
use super::replay::{Host, Replay, expect_sequent, type_variable};
use super::source_file::SourceFile;
use crate::kernel::{Const, Kernel, Reason, Term, TermView, Thm, TypeOp, TypeSignature};
use crate::logic::theory::Theorem;
use crate::read::loader::Loader;
use crate::read::machine::Linker;
use crate::{Error, Result};

/// The theory that a recording is adding to.
pub(super) struct Library<'l> {
    pub loader: &'l mut Loader,
    /// A recording has one symbol for each name.
    pub type_ops: FxHashMap<String, TypeOp>,
    pub constants: FxHashMap<String, Const>,
    pub file: Option<SourceFile>,
    /// What showed the latest type to be inhabited.
    pub last_witness: Option<Thm>,
}

impl Host for Library<'_> {
    #[inline]
    fn kernel(&mut self) -> &mut Kernel {
        &mut self.loader.theory.kernel
    }

    fn type_op(&mut self, name: &str) -> Decoded<Option<TypeOp>> {
        Ok(self.type_ops.get(name).copied())
    }

    fn constant(&mut self, name: &str) -> Decoded<Option<Const>> {
        Ok(self.constants.get(name).copied())
    }
}

impl<'l> Library<'l> {
    pub fn new(loader: &'l mut Loader) -> Self {
        let type_ops = [("bool".into(), TypeOp::BOOL), ("fun".into(), TypeOp::FUN)].into_iter().collect();
        Library {
            loader,
            type_ops,
            constants: [("=".into(), Const::EQUAL)].into_iter().collect(),
            file: None,
            last_witness: None,
        }
    }

    /// Says in which file, and after which theorem, the error came.
    pub fn place(&self, error: Error) -> Error {
        let Some(file) = &self.file else { return error };
        error.with(
            "recorded in",
            file.last_name().map_or(file.path.clone(), |name| format!("{}, after {name}", file.path)),
        )
    }

    pub fn explain(&self, input: &Decoder, fault: Fault) -> Error {
        input.explain(fault, Some(&self.loader.theory.kernel), self.loader.limits)
    }

    /// Reads the rest of a recording of the first format.
    pub fn read_stream(mut self, input: Decoder) -> Result<()> {
        let mut replay = Replay::new(input, true);
        self.follow_stream(&mut replay).map_err(|fault| {
            let (error, origin) = (self.explain(&replay.input, fault), replay.input.origin());
            self.place(if self.file.is_some() {
                error.at(format!("{origin}: record {}", replay.record_number))
            } else {
                error.at(origin)
            })
        })
    }

    fn follow_stream(&mut self, replay: &mut Replay) -> Decoded<()> {
        replay.input.expect_file()?;
        loop {
            match replay.advance(self)? {
                tag::END => break,
                tag::FILE => self.open_file(replay.input.text()?),
                tag if tag::is_of_stream(tag) => self.extend(replay, tag)?,
                tag => return misplaced(tag),
            }
        }
        replay.input.expect_end()?;
        self.close_file();
        replay.counts.report(self.loader);
        Ok(())
    }

    pub fn open_file(&mut self, path: String) {
        self.close_file();
        self.file = Some(SourceFile { path, ..SourceFile::default() });
    }

    pub fn close_file(&mut self) {
        if let Some(file) = self.file.take() {
            file.close(self.loader);
        }
    }

    pub fn extend(&mut self, replay: &mut Replay, tag: u8) -> Decoded<()> {
        match tag {
            tag::DECLARE_TYPE => self.declare_type(replay),
            tag::DECLARE_CONSTANT => self.declare_constant(replay),
            tag::DEFINE_CONSTANT => self.define_constant(replay),
            tag::DEFINE_TYPE | tag::DEFINE_SUBSET => self.define_type(replay, tag),
            tag::NAME => self.name_theorem(replay),
            tag::ASSUMPTION => replay.term_list().and_then(|hypotheses| self.assume(replay, hypotheses)),
            _ if Rule::from_tag(tag) == Some(Rule::Axiom) => self.assume(replay, Vec::new()),
            _ => misplaced(tag),
        }
    }

    fn declare_type(&mut self, replay: &mut Replay) -> Decoded<()> {
        let (text, arity) = (replay.input.text()?, replay.input.number()?);
        let Ok(arity) = u16::try_from(arity) else {
            return malformed(format!(
                "the type operator {text} has {arity} arguments; the most is {}",
                u16::MAX
            ));
        };
        let kernel = &mut self.loader.theory.kernel;
        let name = kernel.name(written_name(&text));
        let earlier = self.loader.scope.find_type_op(kernel, name).ok().flatten();
        let op = match earlier.filter(|&op| kernel.type_op(op).arity == usize::from(arity)) {
            _ if (&*text, arity) == ("ind", 0) => TypeOp::IND,
            Some(op) => op,
            None => kernel.external_type_op(name, arity.into()),
        };
        introduce(&mut self.type_ops, text, op)
    }

    fn declare_constant(&mut self, replay: &mut Replay) -> Decoded<()> {
        let (text, ty) = (replay.input.text()?, replay.ty()?);
        let kernel = &mut self.loader.theory.kernel;
        let name = kernel.name(written_name(&text));
        let earlier = self.loader.scope.find_constant(kernel, name).ok().flatten();
        let fits = |&constant: &Const| kernel.match_type(kernel.constant(constant).ty, ty, &mut Vec::new());
        let known = if text == "@" { Some(Const::SELECT) } else { earlier }.filter(fits);
        let constant = known.unwrap_or_else(|| kernel.external_constant(name, ty));
        introduce(&mut self.constants, text, constant)
    }

    fn define_constant(&mut self, replay: &mut Replay) -> Decoded<()> {
        let (text, body, kernel) = (replay.input.text()?, replay.term()?, self.kernel());
        let name = kernel.name(written_name(&text));
        let (constant, definition) = kernel.rules(replay.conversion).define_constant(name, body)?;
        replay.conclude(tag::DEFINE_CONSTANT, definition);
        introduce(&mut self.constants, text, constant)
    }

    fn define_type(&mut self, replay: &mut Replay, tag: u8) -> Decoded<()> {
        let (texts, kernel) =
            ([replay.input.text()?, replay.input.text()?, replay.input.text()?], self.kernel());
        let variables =
            replay.input.list(|input| type_variable(kernel, input.item(&replay.types, "type")?))?;
        let inhabited = replay.theorem()?;
        let claim = if tag == tag::DEFINE_SUBSET { replay.term()? } else { kernel.conclusion(inhabited) };
        let TermView::App(predicate, witness) = kernel.view(claim) else {
            return Err(Reason::WrongShape("an application").at("defineTypeOp").with("found", claim).into());
        };
        let [name, abs, rep] = texts.each_ref().map(|text| kernel.name(written_name(text)));
        let signature = TypeSignature { name, abs, rep, variables: &variables };
        let definition =
            kernel.rules(replay.conversion).define_type(signature, predicate, witness, inhabited)?;
        replay.conclude(tag::DEFINE_TYPE, definition.abs_rep);
        replay.theorems.push(definition.rep_abs);
        self.last_witness = Some(inhabited);
        let [name, abs, rep] = texts;
        introduce(&mut self.type_ops, name, definition.op)?;
        introduce(&mut self.constants, abs, definition.abs)?;
        introduce(&mut self.constants, rep, definition.rep)
    }

    fn assume(&mut self, replay: &mut Replay, mut hypotheses: Vec<Term>) -> Decoded<()> {
        let (statement, kernel) = (replay.term()?, &mut self.loader.theory.kernel);
        hypotheses.sort_unstable();
        let theorem = match self.loader.scope.find_theorem(kernel, &hypotheses, statement) {
            Some(theorem) => *self.loader.satisfied.push_mut(theorem),
            None => *self
                .file
                .get_or_insert_default()
                .assumptions
                .push_mut(kernel.rules(replay.conversion).axiom(&hypotheses, statement)?),
        };
        replay.conclude(tag::ASSUMPTION, theorem);
        Ok(())
    }

    fn name_theorem(&mut self, replay: &mut Replay) -> Decoded<()> {
        let (name, hypotheses) = (replay.input.text()?, replay.term_list()?);
        let (conclusion, thm) = (replay.input.index(replay.terms.len(), "term")?, replay.theorem()?);
        expect_sequent(self.kernel(), thm, Some(&name), (hypotheses, replay.terms[conclusion]))?;
        let spellings = &mut self.loader.theory.spellings;
        let spelling =
            replay.binders.as_mut().map(|it| it.spelling(conclusion as u32, spellings)).unwrap_or_default();
        self.file.get_or_insert_default().theorems.push(Theorem { name: Some(name), thm, spelling });
        Ok(())
    }
}

fn introduce<Symbol>(symbols: &mut FxHashMap<String, Symbol>, name: String, symbol: Symbol) -> Decoded<()> {
    if symbols.contains_key(&name) {
        return malformed(format!("{name} is declared or defined a second time"));
    }
    symbols.insert(name, symbol);
    Ok(())
}
