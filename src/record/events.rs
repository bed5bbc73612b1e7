//! Turns the events that `hol/holport_proofs.ml` sends into records.

use smallvec::SmallVec;

use super::marshal::{Heap, Value};
use crate::kernel::deep;
use crate::read::recording::format::{Rule, tag};
use crate::read::recording::writer::Writer;

/// What lasts from one batch of events to the next.
pub(super) struct Transcriber {
    pub writer: Writer,
    /// The writer's number for each theorem that OCaml has sent. Equal steps have the same.
    theorems: Vec<u32>,
    pub name_count: usize,
}

impl Transcriber {
    pub fn new() -> Self {
        Transcriber { writer: Writer::new(), theorems: Vec::new(), name_count: 0 }
    }

    /// `None` if the value is not an array of events.
    pub fn transcribe(&mut self, heap: &Heap, events: Value) -> Option<()> {
        let mut batch = Batch { heap, written: vec![None; heap.object_count()], out: self };
        heap.block(events)?.1.iter().try_for_each(|&event| batch.event(event))
    }
}

struct Batch<'a> {
    heap: &'a Heap,
    /// The writer's number for each object that has been met as a type or as a term.
    written: Vec<Option<u32>>,
    out: &'a mut Transcriber,
}

type Convert<'a> = fn(&mut Batch<'a>, Value) -> Option<u32>;

fn natural(value: Value) -> Option<usize> {
    let Value::Int(number) = value else { return None };
    number.try_into().ok()
}

impl<'a> Batch<'a> {
    fn once(
        &mut self,
        value: Value,
        convert: impl FnOnce(&mut Self, u8, &[Value]) -> Option<u32>,
    ) -> Option<u32> {
        let Value::Object(object) = value else { return None };
        if self.written[object as usize].is_none() {
            let (tag, fields) = self.heap.block(value)?;
            self.written[object as usize] = deep(|| convert(self, tag, fields));
        }
        self.written[object as usize]
    }

    fn list(&mut self, list: Value, convert: Convert<'a>) -> Option<SmallVec<[u32; 4]>> {
        self.heap.list(list).map(|item| convert(self, item)).collect()
    }

    fn ty(&mut self, ty: Value) -> Option<u32> {
        self.once(ty, |batch, tag, fields| match (tag, fields) {
            (0, &[name]) => Some(batch.out.writer.named_type(batch.heap.string(name)?, None)),
            (1, &[name, arguments]) => {
                let arguments = batch.list(arguments, Self::ty)?;
                Some(batch.out.writer.named_type(batch.heap.string(name)?, Some(&arguments)))
            }
            _ => None,
        })
    }

    fn term(&mut self, term: Value) -> Option<u32> {
        self.once(term, |batch, constructor, fields| {
            let tags = [tag::VARIABLE, tag::CONSTANT, tag::APPLICATION, tag::LAMBDA];
            let (&tag, &[left, right]) = (tags.get(usize::from(constructor))?, fields) else { return None };
            if let Some(name) = batch.heap.string(left) {
                let ty = batch.ty(right)?;
                return Some(batch.out.writer.leaf(tag, name, ty));
            }
            let (left, right) = (batch.term(left)?, batch.term(right)?);
            Some(batch.out.writer.branch(tag, left, right))
        })
    }

    fn theorem(&mut self, number: Value) -> Option<u32> {
        self.out.theorems.get(natural(number)?).copied()
    }

    fn instantiation(&mut self, tag: u8, list: Value, premise: Value, convert: Convert<'a>) -> Option<()> {
        let mut pairs = Vec::new();
        for pair in self.heap.list(list) {
            let (_, &[value, variable]) = self.heap.block(pair)? else { return None };
            // HOL Light ignores a pair whose target is not a variable. Both kinds of variable have tag 0.
            if self.heap.block(variable)?.0 == 0 {
                pairs.push([convert(self, variable)?, convert(self, value)?]);
            }
        }
        let premise = self.theorem(premise)?;
        self.out.theorems.push(self.out.writer.instantiation(tag, pairs, premise));
        Some(())
    }

    /// The tags are those of the constructors of the type `event`.
    fn event(&mut self, event: Value) -> Option<()> {
        let heap = self.heap;
        match heap.block(event)? {
            (0, &[rule, terms, premises]) => {
                let rule = Rule::from_code(natural(rule)?)?;
                let (terms, premises) = (self.list(terms, Self::term)?, self.list(premises, Self::theorem)?);
                (rule.arity() == (terms.len(), premises.len())).then_some(())?;
                self.out.theorems.push(self.out.writer.rule(rule, &terms, &premises));
            }
            (1, &[pairs, premise]) => self.instantiation(tag::INST, pairs, premise, Self::term)?,
            (2, &[pairs, premise]) => self.instantiation(tag::INST_TYPE, pairs, premise, Self::ty)?,
            (3, &[name, arity]) => self.out.writer.declare_type(heap.string(name)?, natural(arity)? as u64),
            (4, &[name, ty]) => {
                let ty = self.ty(ty)?;
                self.out.writer.declare_constant(heap.string(name)?, ty);
            }
            (5, &[name, body]) => {
                let body = self.term(body)?;
                self.out.theorems.push(self.out.writer.define_constant(heap.string(name)?, body));
            }
            (6, &[name, abs, rep, variables, witness]) => {
                let names = [heap.string(name)?, heap.string(abs)?, heap.string(rep)?];
                let (variables, witness) = (self.list(variables, Self::ty)?, self.theorem(witness)?);
                self.out.theorems.extend(self.out.writer.define_type(names, &variables, witness));
            }
            (7, &[name, hypotheses, conclusion, theorem]) => {
                let (hypotheses, conclusion) = (self.list(hypotheses, Self::term)?, self.term(conclusion)?);
                let theorem = self.theorem(theorem)?;
                self.out.writer.name(heap.string(name)?, &hypotheses, conclusion, theorem);
                self.out.name_count += 1;
            }
            _ => return None,
        }
        Some(())
    }
}
