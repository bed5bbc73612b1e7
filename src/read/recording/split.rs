//! Cuts one stream of records into segments. It checks each on the way, since an interface states what its body proves.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::decoder::{Decoded, Decoder, Fault, latin, malformed};
use super::emitter::{Desk, Emitter};
use super::extensions::Library;
use super::format::tag;
use super::ledger::Ledger;
use super::records::{Event, Excerpt, Records};
use super::replay::Replay;
use super::scratch::{Answer, Scratch, body_of, miscounted};
use super::writer::{Fields, Writer};
use crate::Result;
use crate::kernel::Thm;
use crate::logic::basis::Basis;
use crate::logic::symbol::Symbol;
use crate::read::loader::Loader;
use crate::read::reading::Packed;
use crate::system::limits::Limits;

/// One part of a segment, which is replayed as it is written.
struct Part<'r> {
    excerpt: Excerpt<'r>,
    replay: Replay,
    bytes: Vec<u8>,
    /// Its own number for each theorem of the stream that it has.
    theorems: FxHashMap<u32, u32>,
}

impl<'r> Part<'r> {
    fn new(records: &'r Records, writer: Writer, replay: Replay) -> Self {
        Part {
            excerpt: Excerpt::new(records, writer),
            replay,
            bytes: Vec::new(),
            theorems: FxHashMap::default(),
        }
    }

    /// Lets the replay see what has been written.
    fn flush(&mut self) {
        let bytes = self.excerpt.writer.take();
        self.replay.input.feed(&bytes);
        self.bytes.extend(bytes);
    }

    fn import(&mut self, step: u32, numbers: &FxHashMap<u32, u32>) -> u32 {
        let import = || {
            self.excerpt
                .writer
                .event(tag::IMPORT, Fields { number: numbers[&step].into(), ..Fields::default() })
        };
        *self.theorems.entry(step).or_insert_with(import)
    }
}

struct Splitter<'r, 'l> {
    records: &'r Records,
    /// For each step, whether an event or a later module refers to it.
    is_exported: Vec<bool>,
    named: FxHashSet<u32>,
    /// For each step so far.
    bases: Vec<Basis>,
    library: Library<'l>,
    ledger: Ledger,
    /// The number that the interfaces give each of those, and each theorem of an event.
    numbers: FxHashMap<u32, u32>,
    is_modulo: bool,
    /// Those of the library's symbols, when it had so many.
    names: FxHashMap<Symbol, String>,
    named_symbols: usize,
}

/// The segment that is being written.
struct Open<'r> {
    interface: Part<'r>,
    stated: Vec<u32>,
    body: Part<'r>,
    /// The body's number for each step from `start` on.
    own: Vec<u32>,
    start: u32,
    scratch: Scratch,
    emitter: Emitter,
    names: FxHashMap<Symbol, String>,
    named_symbols: usize,
}

/// Reads the rest of a stream of format 1. One that `is_own` may have the records that other provers need too.
pub(super) fn split(mut input: Decoder, is_own: bool, limits: Limits, level: i32) -> Result<Packed> {
    let allows = |tag: u8| tag::is_of_stream(tag) || is_own;
    let records = input.expect_file().and_then(|()| Records::read(&mut input, limits.nodes(), allows));
    let records = records.map_err(|fault| input.explain(fault, None, limits).at(input.origin()))?;
    let (mut loader, mut packed) = (Loader::new(true, Vec::new(), limits), Packed::named(input.origin()));
    loader.theory.kernel.set_node_limit(limits.nodes());
    let (library, (ledger, numbers, is_modulo)) = (Library::new(&mut loader), Default::default());
    let named = records.events.iter().filter(|it| it.tag == tag::NAME).filter_map(|it| it.theorem).collect();
    let mut splitter = Splitter {
        records: &records,
        is_exported: exported(&records),
        named,
        bases: Vec::new(),
        library,
        ledger,
        numbers,
        is_modulo,
        names: FxHashMap::default(),
        named_symbols: 0,
    };
    let mut files = records.events.chunk_by(|_, next| next.tag != tag::FILE).peekable();
    while let Some(events) = files.next() {
        let (path, end) = (
            latin(events[0].texts[0].clone()),
            files.peek().map_or(records.steps.len() as u32, |next| next[0].position),
        );
        splitter.ledger.open_module(&mut splitter.library, path.clone());
        let mut open = splitter.open(events[0].position, limits);
        splitter.write_module(&mut open, &events[1..], end).map_err(|(fault, is_of_body)| {
            let kernel =
                if is_of_body { &open.scratch.kernel } else { &splitter.library.loader.theory.kernel };
            splitter.library.place(input.explain(fault, Some(kernel), limits).at(input.origin()))
        })?;
        let inferences = open.interface.replay.counts.total() + open.body.replay.counts.total();
        let pushed = packed.push(path, inferences, [&open.interface.bytes, &open.body.bytes], level);
        pushed
            .map_err(|cause| crate::Error::environment(format!("cannot compress the recording: {cause}")))?;
    }
    Ok(packed)
}

fn exported(records: &Records) -> Vec<bool> {
    let mut is_exported = vec![false; records.steps.len()];
    records.events.iter().filter_map(|it| it.theorem).for_each(|step| is_exported[step as usize] = true);
    let mut starts =
        Vec::from_iter(records.events.iter().filter(|it| it.tag == tag::FILE).map(|it| it.position));
    starts.push(records.steps.len() as u32);
    for module in starts.windows(2) {
        let premises = (module[0]..module[1]).flat_map(|step| records.premises(step));
        premises.filter(|&&it| it < module[0]).for_each(|&step| is_exported[step as usize] = true);
    }
    is_exported
}

/// With whether its terms are those of the scratch kernel.
type Written = Result<(), (Fault, bool)>;

impl<'r> Splitter<'r, '_> {
    fn open(&self, start: u32, limits: Limits) -> Open<'r> {
        let interface =
            Part::new(self.records, Writer::merging_terms(), Replay::new(Decoder::of(Vec::new()), true));
        let body = Part::new(self.records, Writer::exact(), body_of(Decoder::of(Vec::new())));
        let (stated, own, emitter, names, named_symbols) = Default::default();
        Open {
            interface,
            stated,
            body,
            own,
            start,
            scratch: Scratch::new(false, limits.nodes()),
            emitter,
            names,
            named_symbols,
        }
    }

    fn write_module(&mut self, open: &mut Open<'r>, events: &[Event], end: u32) -> Written {
        if self.is_modulo {
            self.switch_conversion(open)?;
        }
        for event in events {
            self.write_steps(open, event.position)?;
            if event.tag == tag::CONVERSION {
                self.is_modulo ^= true;
                self.switch_conversion(open)?;
                continue;
            }
            let theorem = event.theorem.map(|step| open.interface.import(step, &self.numbers));
            let first = open.interface.excerpt.event(event, theorem);
            self.state(open, event.position, first)?;
        }
        self.write_steps(open, end)?;
        [&mut open.interface, &mut open.body].into_iter().for_each(|part| part.excerpt.writer.end());
        open.interface.flush();
        match self.answer(open).map_err(|fault| (fault, true))? {
            Answer::None => Ok(()),
            _ => miscounted().map_err(|fault| (fault, true)),
        }
    }

    fn switch_conversion(&mut self, open: &mut Open<'r>) -> Written {
        [&mut open.interface, &mut open.body]
            .into_iter()
            .for_each(|part| _ = part.excerpt.writer.event(tag::CONVERSION, Fields::default()));
        self.state(open, 0, 0)
    }

    /// Replays what the interface has gained. Its theorems are those of the stream from `step` on, and its own from `first` on.
    fn state(&mut self, open: &mut Open<'r>, step: u32, first: u32) -> Written {
        let next = self.ledger.theorems.len() as u32;
        open.interface.flush();
        while open.interface.replay.input.has_more() {
            let followed = self.ledger.follow(
                &mut self.library,
                (&mut open.interface.replay, &mut open.stated),
                |_, _, _| Ok(None),
            );
            followed.map_err(|fault| (fault, false))?;
        }
        for offset in 0..self.ledger.theorems.len() as u32 - next {
            self.numbers.insert(step + offset, next + offset);
            open.interface.theorems.insert(step + offset, first + offset);
        }
        Ok(())
    }

    fn answer(&self, open: &mut Open<'r>) -> Decoded<Answer> {
        open.body.flush();
        open.scratch.answer(self.ledger.outline(&self.library), &mut open.body.replay, false, |_| true)
    }

    fn write_steps(&mut self, open: &mut Open<'r>, end: u32) -> Written {
        let records = self.records;
        for step in open.start + open.own.len() as u32..end {
            if records.is_extension(step) {
                self.bases.push(Basis::of_statement(
                    &self.library.loader.theory.kernel,
                    self.ledger.theorems[self.numbers[&step] as usize],
                ));
                open.own.push(0);
                continue;
            }
            self.bases.push(
                records
                    .premises(step)
                    .iter()
                    .map(|&it| self.bases[it as usize])
                    .max()
                    .unwrap_or(Basis::Logic),
            );
            let number = |&premise: &u32| match premise
                .checked_sub(open.start)
                .filter(|_| !records.is_extension(premise))
            {
                Some(place) => open.own[place as usize],
                None => open.body.import(premise, &self.numbers),
            };
            let premises = SmallVec::<[u32; 3]>::from_iter(records.premises(step).iter().map(number));
            let theorem = *open.own.push_mut(open.body.excerpt.step(step, &premises));
            if self.is_exported[step as usize] {
                open.body
                    .excerpt
                    .writer
                    .event(tag::PROVE, Fields { theorem: Some(theorem), ..Fields::default() });
                let first = match self.answer(open) {
                    Ok(Answer::Proved(theorem)) => {
                        if self.named.contains(&step) {
                            self.bases[step as usize] = Basis::of_statement(&open.scratch.kernel, theorem);
                        }
                        self.assert(open, theorem, self.bases[step as usize])
                    }
                    other => other.and_then(|_| malformed("a proof has no end")),
                };
                self.state(open, step, first.map_err(|fault| (fault, true))?)?;
            }
        }
        Ok(())
    }

    fn assert(&mut self, open: &mut Open<'r>, theorem: Thm, basis: Basis) -> Decoded<u32> {
        let (library, count) = (&self.library, self.library.type_ops.len() + self.library.constants.len());
        if std::mem::replace(&mut self.named_symbols, count) != count {
            let type_ops = library.type_ops.iter().map(|(name, &op)| (Symbol::Type(op), name));
            let mut outer = Vec::from_iter(
                type_ops.chain(library.constants.iter().map(|(name, &it)| (Symbol::Constant(it), name))),
            );
            outer.sort_unstable();
            self.names = outer.into_iter().map(|(symbol, name)| (symbol, name.clone())).collect();
        }
        let count = count + open.scratch.symbol_count();
        if std::mem::replace(&mut open.named_symbols, count) != count {
            let (outer, symbols) = (&self.names, open.scratch.outer_symbols(&library.loader.theory.kernel));
            open.names = symbols
                .into_iter()
                .filter_map(|(inner, symbol)| Some((inner, outer.get(&symbol)?.clone())))
                .collect();
        }
        let (kernel, writer) = (&mut open.scratch.kernel, &mut open.interface.excerpt.writer);
        let (sequent, spellings) = (kernel.sequent_terms(theorem), &library.loader.theory.spellings);
        let terms =
            &open.emitter.terms(&mut Desk { kernel, writer, spellings, names: &open.names }, &sequent)?;
        Ok(writer.event(tag::ASSERT, Fields { terms, number: basis as u64, ..Fields::default() }))
    }
}
