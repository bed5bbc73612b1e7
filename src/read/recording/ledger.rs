//! Follows the interfaces of a recording, and numbers their theorems.

use rustc_hash::FxHashMap;

use super::decoder::{Decoded, malformed};
use super::extensions::Library;
use super::format::tag;
use super::replay::{Host, Replay, expect_sequent};
use super::scratch::Outline;
use crate::kernel::{Conversion, Term, Thm};
use crate::logic::basis::Basis;

/// The theorems of the interfaces so far, which a recording numbers from 0.
#[derive(Default)]
pub(super) struct Ledger {
    pub theorems: Vec<Thm>,
    /// For each, whether its proof was checked.
    is_checked: Vec<bool>,
    /// What each assertion says of its proof. It is not checked, since it only guides a search.
    pub marks: FxHashMap<u32, Basis>,
    /// For each module, its first number and those of its assertions.
    pub modules: Vec<(u32, Vec<u32>)>,
    /// For the two theorems of a type definition, the one that shows the type inhabited.
    pub witnesses: FxHashMap<u32, u32>,
}

pub(super) type Sequent = (Vec<Term>, Term);

impl Ledger {
    pub fn checked(&self, number: u32) -> Option<Thm> {
        self.theorems.get(number as usize).copied().filter(|_| self.is_checked[number as usize])
    }

    pub fn outline<'a>(&'a self, library: &'a Library) -> Outline<'a> {
        Outline {
            kernel: &library.loader.theory.kernel,
            type_ops: &library.type_ops,
            constants: &library.constants,
            theorems: &self.theorems,
        }
    }

    pub fn open_module(&mut self, library: &mut Library, path: String) {
        library.open_file(path);
        self.modules.push((self.theorems.len() as u32, Vec::new()));
    }

    /// Follows one record of an interface, and the types and terms before it. `settle` gives the proof of an assertion,
    /// if it has one. `numbers` has those of the interface's own list of theorems. Tells whether there is more.
    pub fn follow(
        &mut self,
        library: &mut Library,
        (interface, numbers): (&mut Replay, &mut Vec<u32>),
        settle: impl FnOnce(&mut Library, &Ledger, &Sequent) -> Decoded<Option<Thm>>,
    ) -> Decoded<bool> {
        let (tag, next, mut is_checked) = (interface.advance(library)?, self.theorems.len() as u32, true);
        if interface.theorems.len() > numbers.len() {
            return malformed("an interface has a step of a proof");
        }
        match tag {
            tag::END => return interface.input.expect_end().map(|()| false),
            tag::CONVERSION => interface.switch_conversion(),
            tag::IMPORT => {
                let Some(number) = u32::try_from(interface.input.number()?).ok().filter(|&it| it < next)
                else {
                    return malformed("the interface refers to a theorem that no earlier record made");
                };
                interface.theorems.push(self.theorems[number as usize]);
                numbers.push(number);
            }
            tag::ASSERT => {
                let sequent = (interface.term_list()?, interface.term()?);
                self.marks.insert(next, Basis::from_code(interface.input.number()?));
                let proof = settle(library, self, &sequent)?;
                is_checked = proof.is_some();
                interface.theorems.push(match proof {
                    Some(proof) => expect_sequent(library.kernel(), proof, None, sequent).map(|()| proof)?,
                    None => library.kernel().rules(Conversion::Alpha).axiom(&sequent.0, sequent.1)?,
                });
                self.modules.last_mut().into_iter().for_each(|module| module.1.push(next));
            }
            tag::DEFINE_TYPE | tag::DEFINE_SUBSET => {
                library.extend(interface, tag)?;
                let inhabited = library.last_witness;
                if let Some(place) =
                    interface.theorems[..numbers.len()].iter().rposition(|&it| Some(it) == inhabited)
                {
                    self.witnesses.extend([(next, numbers[place]), (next + 1, numbers[place])]);
                    is_checked = self.is_checked[numbers[place] as usize];
                }
            }
            tag => library.extend(interface, tag)?,
        }
        for &theorem in &interface.theorems[numbers.len()..] {
            numbers.push(self.theorems.len() as u32);
            self.theorems.push(theorem);
            self.is_checked.push(is_checked);
        }
        Ok(true)
    }
}
