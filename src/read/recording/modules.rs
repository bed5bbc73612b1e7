//! Reads a recording of format 2, module by module.
//!
//! | the proofs are | where the bodies are checked |
//! |---|---|
//! | not needed afterwards | each in a scratch kernel, on all cores |
//! | to be shortened | likewise, and what is left of them is checked again in the library's kernel |
//! | needed as they are | in the library's kernel |

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::decoder::{Decoded, Decoder, Fault, malformed};
use super::extensions::Library;
use super::inference::Counts;
use super::ledger::{Ledger, Sequent};
use super::ordered::in_order;
use super::replay::{Host, Replay};
use super::scratch::{Answer, Outline, Scratch, body_of, miscounted, next_answer};
use super::slice::Slice;
use super::transfer::Transfer;
use crate::kernel::{Conversion, Kernel, Thm};
use crate::logic::theory::Theorem;
use crate::read::loader::Loader;
use crate::read::reading::{Packed, Reading, Shortener};
use crate::{Error, Result};

/// Where the proofs of a module's assertions come from.
enum Proofs {
    Nowhere,
    /// Another kernel has checked them.
    Vouched,
    Body(Box<Replay>),
    Copies(Box<Transfer>, std::vec::IntoIter<Option<Thm>>),
}

/// A body that has been checked, with its answers.
struct Checked {
    scratch: Scratch,
    answers: Vec<Option<Thm>>,
    counts: Counts,
}

struct Reader<'a> {
    packed: &'a Packed,
    slice: Option<Slice>,
    limits: crate::system::limits::Limits,
}

impl Reader<'_> {
    fn body(&self, module: usize) -> Result<Option<Decoder>> {
        self.slice.as_ref().map_or_else(|| self.packed.body(module).map(Some), |slice| Ok(slice.body(module)))
    }

    fn explain(&self, fault: Fault, kernel: &Kernel) -> Error {
        Decoder::of(Vec::new()).explain(fault, Some(kernel), self.limits).at(&self.packed.origin)
    }

    /// Reads every interface into the library.
    fn load(
        &self,
        library: &mut Library,
        mut proofs_of: impl FnMut(usize) -> Result<(Proofs, Counts)>,
    ) -> Result<Ledger> {
        let mut ledger = Ledger::default();
        for (module, segment) in self.packed.segments.iter().enumerate() {
            ledger.open_module(library, segment.path.clone());
            let (mut interface, (mut proofs, mut counts)) =
                (Replay::new(self.packed.interface(module)?, true), proofs_of(module)?);
            let is_whole = self.slice.is_none() && !matches!(proofs, Proofs::Nowhere);
            let outcome =
                self.load_module(library, &mut ledger, &mut interface, &mut proofs).and_then(|()| {
                    counts.merge(&interface.counts);
                    if let Proofs::Body(body) = &proofs {
                        counts.merge(&body.counts);
                    }
                    if is_whole && counts.total() != segment.inferences {
                        return malformed("the index has another number of inferences than the module");
                    }
                    Ok(())
                });
            outcome.map_err(|fault| library.place(self.explain(fault, &library.loader.theory.kernel)))?;
            counts.report(library.loader);
        }
        library.close_file();
        Ok(ledger)
    }

    fn load_module(
        &self,
        library: &mut Library,
        ledger: &mut Ledger,
        interface: &mut Replay,
        proofs: &mut Proofs,
    ) -> Decoded<()> {
        let (mut numbers, may_omit) = (Vec::new(), self.slice.is_some());
        let mut settle = |library: &mut Library, ledger: &Ledger, sequent: &Sequent| match proofs {
            Proofs::Nowhere => Ok(None),
            Proofs::Vouched => {
                let axiom = library.kernel().rules(Conversion::Alpha).axiom(&sequent.0, sequent.1)?;
                library.loader.vouched.insert(axiom, Vec::new());
                Ok(Some(axiom))
            }
            Proofs::Body(body) => {
                match next_answer(body, library, may_omit, |_, number| Ok(ledger.checked(number)))? {
                    Answer::Proved(theorem) => Ok(Some(theorem)),
                    Answer::Omitted => Ok(None),
                    Answer::None => miscounted(),
                }
            }
            Proofs::Copies(transfer, answers) => answers
                .next()
                .flatten()
                .map(|it| transfer.copy(library.kernel(), it, |number| ledger.checked(number)))
                .transpose(),
        };
        while ledger.follow(library, (interface, &mut numbers), &mut settle)? {}
        let Proofs::Body(body) = proofs else { return Ok(()) };
        match next_answer(body, library, may_omit, |_, number| Ok(ledger.checked(number)))? {
            Answer::None => Ok(()),
            _ => miscounted(),
        }
    }

    /// `given` are theorems that the scratch kernel gets before all else.
    fn check(
        &self,
        outline: Outline,
        ledger: &Ledger,
        names: &Names,
        module: usize,
        given: Option<&[u32]>,
    ) -> Result<Option<Checked>> {
        let Some(input) = self.body(module)? else { return Ok(None) };
        let (mut scratch, mut body, mut answers) =
            (Scratch::new(given.is_some(), self.limits.nodes()), body_of(input), Vec::new());
        let (start, assertions) = &ledger.modules[module];
        let end = ledger.modules.get(module + 1).map_or(ledger.theorems.len() as u32, |next| next.0);
        let mut work = || {
            for &number in given.unwrap_or_default().iter().filter(|&it| it < start) {
                scratch.import(outline, number)?;
            }
            for next in assertions.iter().copied().map(Some).chain([None]) {
                match (
                    scratch
                        .answer(outline, &mut body, self.slice.is_some(), |it| it < next.unwrap_or(end))?,
                    next,
                ) {
                    (Answer::Proved(theorem), Some(number)) => {
                        answers.push(Some(scratch.expect(outline, number, theorem).map(|()| theorem)?))
                    }
                    (Answer::Omitted, Some(_)) => answers.push(None),
                    (Answer::None, None) => {}
                    _ => return miscounted(),
                }
            }
            Ok(())
        };
        if let Err(fault) = work() {
            let (path, last) = (
                &self.packed.segments[module].path,
                assertions[..answers.len()].iter().rev().find_map(|it| names.get(it)),
            );
            let place = last.map_or(path.clone(), |names| format!("{path}, after {}", names[0]));
            return Err(self.explain(fault, &scratch.kernel).with("recorded in", place));
        }
        Ok(Some(Checked { scratch, answers, counts: body.counts }))
    }
}

/// The names of each theorem that has any, by its number.
type Names = FxHashMap<u32, Vec<String>>;

fn shortened(
    Checked { mut scratch, answers, counts }: Checked,
    outline: Outline,
    (ledger, module): (&Ledger, usize),
    names: &Names,
    shortener: Shortener,
) -> (Proofs, Counts) {
    let own =
        ledger.modules[module].1.iter().zip(&answers).filter_map(|(&number, &proof)| Some((number, proof?)));
    let mut numbered =
        Vec::from_iter(scratch.imports.iter().map(|(&number, &axiom)| (number, axiom)).chain(own));
    numbered.sort_unstable();
    let mut stated = Vec::new();
    for (number, thm) in numbered {
        let is_extension =
            outline.kernel.step(outline.theorems[number as usize]) != crate::kernel::Step::Axiom;
        let all =
            names.get(&number).into_iter().flatten().cloned().map(Some).chain(is_extension.then_some(None));
        stated.extend(all.map(|name| Theorem { name, thm, spelling: Default::default() }));
    }
    let marks = scratch
        .imports
        .iter()
        .filter_map(|(number, &axiom)| Some((axiom, *ledger.marks.get(number)?)))
        .collect();
    let shorter = (shortener.shorten)(
        &mut scratch.kernel,
        &Vec::from_iter(answers.iter().flatten().copied()),
        &stated,
        &marks,
    );
    (Proofs::Copies(Box::new(Transfer::new(scratch, outline.kernel, shorter)), answers.into_iter()), counts)
}

impl Loader {
    /// Reads the recording that [`Reading::packed`] holds.
    pub fn read_packed(&mut self) -> Result<()> {
        let Reading { drops_proofs, shortener, only, also, packed: Some(packed) } = self.reading.clone()
        else {
            return Ok(());
        };
        self.theory.kernel.set_node_limit(self.limits.nodes());
        let mut reader = Reader { packed: &packed, slice: None, limits: self.limits };
        let in_place = |reader: &Reader, module: usize| {
            Ok((
                reader.body(module)?.map_or(Proofs::Nowhere, |input| Proofs::Body(Box::new(body_of(input)))),
                Counts::default(),
            ))
        };
        if !drops_proofs && shortener.is_none() && only.is_none() {
            return reader.load(&mut Library::new(self), |module| in_place(&reader, module)).map(drop);
        }
        let mut stating = Loader::new(true, Vec::new(), self.limits);
        stating.theory.kernel.set_node_limit(self.limits.nodes());
        let mut stated = Library::new(&mut stating);
        let ledger = reader.load(&mut stated, |_| Ok((Proofs::Nowhere, Counts::default())))?;
        let (outline, theory) = (ledger.outline(&stated), &stated.loader.theory);
        let (numbers, mut names) =
            (FxHashMap::from_iter(ledger.theorems.iter().copied().zip(0..)), Names::default());
        theory.theorems().for_each(|it| names.entry(numbers[&it.thm]).or_default().extend(it.name.clone()));
        let named = |is_it: &dyn Fn(&str) -> bool| {
            BTreeSet::from_iter(names.iter().filter(|it| it.1.iter().any(|name| is_it(name))).map(|it| *it.0))
        };
        // Which assumption a theorem rests on shows only in its proof as it is.
        let is_pure = theory.is_standard();
        let shortener = shortener.filter(|_| theory.allows_other_proofs());
        let given = shortener.map(|it| Vec::from_iter(named(&it.wants)));
        if let Some(only) = &only {
            let only = FxHashSet::from_iter(only.iter().map(String::as_str));
            let mut wanted = &named(&|name| only.contains(name)) | &also;
            wanted.extend(
                given.iter().flatten().filter(|&it| wanted.last() > Some(it)).copied().collect::<Vec<_>>(),
            );
            reader.slice = Some(Slice::of(&packed, &ledger, wanted, self.limits)?);
        }
        let (reader, count, mut library) = (&reader, packed.segments.len(), Library::new(self));
        let given = given.map(|all| {
            Vec::from_iter(
                all.into_iter().filter(|&it| reader.slice.as_ref().is_none_or(|slice| slice.has(it))),
            )
        });
        let loaded = if shortener.is_some() || drops_proofs && is_pure && only.is_none() {
            let work = |module: usize| {
                Ok(match (reader.check(outline, &ledger, &names, module, given.as_deref())?, shortener) {
                    (Some(checked), Some(shortener)) => {
                        shortened(checked, outline, (&ledger, module), &names, shortener)
                    }
                    (Some(checked), None) => (Proofs::Vouched, checked.counts),
                    (None, _) => (Proofs::Nowhere, Counts::default()),
                })
            };
            in_order(count, work, |next| reader.load(&mut library, |_| next()))?
        } else {
            reader.load(&mut library, |module| in_place(reader, module))?
        };
        let unchecked = (0..).zip(&loaded.theorems).filter(|it| loaded.checked(it.0).is_none());
        self.theory.unchecked = unchecked.map(|(number, &theorem)| (theorem, number)).collect();
        if shortener.is_some() {
            self.theory.shortened_modules = self.theory.modules.len();
        }
        Ok(())
    }
}
