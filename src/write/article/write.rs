//! Prints primitive proofs as the commands of an article.
//!
//! The same walk runs twice. The first run counts how often each object is needed. So the second stores
//! in the dictionary only what is needed again, and frees its key at the last use.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::io::{self, Write};

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::{Half, Primitive};
use crate::kernel::{Const, Kernel, Name, RuleError, Step, Term, Thm, Type, TypeOp, deep};
use crate::logic::syntax::one_line;
use crate::logic::theory::{Spelling, Spellings, Theorem};
use crate::read::article::{NAME_PRAGMA, quote};

pub(super) enum Failure {
    Io(io::Error),
    Refused(RuleError),
    Inexpressible(String),
}

pub(super) type Written = Result<(), Failure>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Object {
    Thm(Thm),
    Term(Term, Spelling),
    Type(Type),
    Variable(Term),
    Const(Const),
    TypeOp(TypeOp),
    Definition(Const),
    Bijection(TypeOp, Half),
    Name(Name),
    Nil,
    /// An index into the writer's cells. Substitutions have much in common, so lists are shared too.
    Cons(usize),
}

#[derive(Clone, Copy, Default)]
struct Slot {
    /// How many more times the object is needed.
    uses: u32,
    /// One more than its key; 0 while it has not been made.
    key: u32,
}

/// Theorems and terms are most of the objects, and have dense ids.
#[derive(Default)]
struct Slots {
    dense: [Vec<Slot>; 2],
    sparse: FxHashMap<Object, Slot>,
}

impl Slots {
    fn of(&mut self, object: Object) -> &mut Slot {
        let (slots, index) = match object {
            Object::Thm(theorem) => (&mut self.dense[0], theorem.index()),
            Object::Term(term, Spelling::NONE) => (&mut self.dense[1], term.index()),
            _ => return self.sparse.entry(object).or_default(),
        };
        if slots.len() <= index {
            slots.resize(index + 1, Slot::default());
        }
        &mut slots[index]
    }
}

pub(super) struct Writer<'a> {
    pub kernel: &'a mut Kernel,
    pub spellings: &'a Spellings,
    pub primitive: &'a Primitive,
    /// None during the run that counts.
    out: Option<&'a mut dyn Write>,
    buffer: Vec<u8>,
    slots: Slots,
    cells: IndexSet<(Object, Object), FxBuildHasher>,
    free_keys: BinaryHeap<Reverse<u32>>,
    keys: u32,
    inferences: u64,
}

pub(super) fn article(
    kernel: &mut Kernel,
    spellings: &Spellings,
    primitive: &Primitive,
    out: &mut dyn Write,
) -> Result<u64, Failure> {
    let (buffer, slots, cells, free_keys) = Default::default();
    let mut writer = Writer {
        kernel,
        spellings,
        primitive,
        out: None,
        buffer,
        slots,
        cells,
        free_keys,
        keys: 0,
        inferences: 0,
    };
    writer.exports()?;
    writer
        .slots
        .dense
        .iter_mut()
        .flatten()
        .chain(writer.slots.sparse.values_mut())
        .for_each(|slot| slot.key = 0);
    (writer.out, writer.inferences) = (Some(out as &mut dyn Write), 0);
    writer.exports()?;
    writer.flush().map(|()| writer.inferences)
}

impl Writer<'_> {
    fn flush(&mut self) -> Written {
        let written = self.out.as_mut().map_or(Ok(()), |out| out.write_all(&self.buffer));
        self.buffer.clear();
        written.map_err(Failure::Io)
    }

    pub fn line(&mut self, text: &str) -> Written {
        if self.out.is_some() {
            self.buffer.extend_from_slice(text.as_bytes());
            self.buffer.push(b'\n');
        }
        if self.buffer.len() > 1 << 16 { self.flush() } else { Ok(()) }
    }

    pub fn infer(&mut self, command: &str) -> Written {
        self.inferences += 1;
        self.line(command)
    }

    fn list(&mut self, items: impl IntoIterator<Item = Object, IntoIter: DoubleEndedIterator>) -> Object {
        items
            .into_iter()
            .rev()
            .fold(Object::Nil, |tail, head| Object::Cons(self.cells.insert_full((head, tail)).0))
    }

    pub fn push_list(
        &mut self,
        items: impl IntoIterator<Item = Object, IntoIter: DoubleEndedIterator>,
    ) -> Written {
        let list = self.list(items);
        self.push(list)
    }

    fn keyed(&mut self, key: u32, command: &str) -> Written {
        writeln!(self.buffer, "{key}").map_err(Failure::Io)?;
        self.line(command)
    }

    /// Puts the object on the stack.
    pub fn push(&mut self, object: Object) -> Written {
        // These are no longer than a reference to them would be.
        if matches!(object, Object::Name(_) | Object::Nil) {
            return self.build(object).map(drop);
        }
        if self.slots.of(object).key == 0 && deep(|| self.build(object))? {
            return self.store(object, true);
        }
        let is_counting = self.out.is_none();
        let slot = self.slots.of(object);
        if is_counting {
            slot.uses = slot.uses.saturating_add(1);
            return Ok(());
        }
        slot.uses -= 1;
        let Slot { uses, key } = *slot;
        if uses == 0 {
            self.free_keys.push(Reverse(key - 1));
        }
        self.keyed(key - 1, if uses == 0 { "remove" } else { "ref" })
    }

    /// Notes that the object on top of the stack has been made, and pops it unless it `stays`.
    pub fn store(&mut self, object: Object, stays: bool) -> Written {
        self.slots.of(object).key = u32::MAX;
        if self.out.is_some() && self.slots.of(object).uses > 0 {
            let key = self.free_keys.pop().map_or(self.keys, |free| free.0);
            self.keys = self.keys.max(key + 1);
            self.slots.of(object).key = key + 1;
            self.keyed(key, "def")?;
        }
        if stays { Ok(()) } else { self.line("pop") }
    }

    /// Tells whether the object is on the stack. A definition stores all that it makes instead.
    fn build(&mut self, object: Object) -> Result<bool, Failure> {
        match object {
            Object::Name(name) => self.name(name)?,
            Object::Nil => self.line("nil")?,
            Object::Cons(cell) => {
                let (head, tail) = self.cells[cell];
                self.push(head)?;
                self.push(tail)?;
                self.line("cons")?;
            }
            Object::Thm(theorem) => self.step(theorem)?,
            Object::Term(term, spelling) => self.build_term(term, spelling)?,
            Object::Type(ty) => self.build_type(ty)?,
            Object::Variable(variable) => self.build_variable(variable)?,
            Object::Const(constant) | Object::Definition(constant) => return self.build_constant(constant),
            Object::TypeOp(op) | Object::Bijection(op, _) => return self.build_type_op(op),
        }
        Ok(true)
    }

    pub fn term(&mut self, term: Term) -> Written {
        self.push(Object::Term(term, Spelling::NONE))
    }

    fn hypotheses(&mut self, theorem: Thm) -> Written {
        let hypotheses = self.kernel.hypotheses(theorem).to_vec();
        self.push_list(hypotheses.into_iter().map(|term| Object::Term(term, Spelling::NONE)))
    }

    fn exports(&mut self) -> Written {
        self.line("6\nversion")?;
        for Theorem { name, thm, spelling } in &self.primitive.exports {
            self.push(Object::Thm(*thm))?;
            self.hypotheses(*thm)?;
            self.push(Object::Term(self.kernel.conclusion(*thm), *spelling))?;
            match name {
                Some(name) if self.primitive.is_portable => self.line(&format!("# {}", one_line(name)))?,
                Some(name) => {
                    self.line(&format!("{}\n{}\nnil\ncons\ncons\npragma", quote(NAME_PRAGMA), quote(name)))?
                }
                None => {}
            }
            self.line("thm")?;
        }
        Ok(())
    }

    fn step(&mut self, theorem: Thm) -> Written {
        if let Some(&(op, half)) = self.primitive.bijections.get(&theorem) {
            return self.push(Object::Bijection(op, half));
        }
        let step = self.kernel.step(theorem);
        match step {
            Step::Definition(constant) => return self.push(Object::Definition(constant)),
            Step::Axiom => {
                self.hypotheses(theorem)?;
                self.term(self.kernel.conclusion(theorem))?;
            }
            Step::Refl(term) | Step::Assume(term) | Step::Beta(term) => self.term(term)?,
            Step::AbsThm(variable, _) => self.push(Object::Variable(variable))?,
            Step::Subst(id, _) => {
                let substitution = self.kernel.substitution(id);
                let types =
                    substitution.types.iter().map(|&(name, ty)| [Object::Name(name), Object::Type(ty)]);
                let terms = substitution.terms.iter().map(|&(variable, value)| {
                    [Object::Variable(variable), Object::Term(value, Spelling::NONE)]
                });
                let halves = [types.collect(), terms.collect()].map(|pairs: Vec<[Object; 2]>| {
                    let pairs: Vec<Object> = pairs.into_iter().map(|pair| self.list(pair)).collect();
                    self.list(pairs)
                });
                self.push_list(halves)?;
            }
            _ => {}
        }
        step.premises().into_iter().try_for_each(|premise| self.push(Object::Thm(premise)))?;
        self.infer(match step {
            Step::Axiom => "axiom",
            Step::Refl(_) => "refl",
            Step::Assume(_) => "assume",
            Step::Beta(_) => "betaConv",
            Step::Sym(_) => "sym",
            Step::Trans(..) => "trans",
            Step::AppThm(..) => "appThm",
            Step::AbsThm(..) => "absThm",
            Step::EqMp(..) => "eqMp",
            Step::DeductAntisym(..) => "deductAntisym",
            Step::ProveHyp(..) => "proveHyp",
            Step::Subst(..) => "subst",
            _ => return Err(Failure::Inexpressible(format!("the step {step:?}"))),
        })
    }
}
