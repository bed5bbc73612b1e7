//! The part of a library's bodies on which some theorems rest.

use std::collections::BTreeSet;

use super::decoder::{Decoded, Decoder};
use super::format::tag;
use super::ledger::Ledger;
use super::records::{Excerpt, Records};
use super::scratch::miscounted;
use super::writer::{Fields, Writer};
use crate::Result;
use crate::read::reading::Packed;
use crate::system::limits::Limits;

pub(super) struct Slice {
    /// The numbers of the theorems that it proves or uses.
    needed: BTreeSet<u32>,
    /// `None` for a module that is not even unpacked.
    bodies: Vec<Option<Vec<u8>>>,
}

impl Slice {
    pub fn of(packed: &Packed, ledger: &Ledger, wanted: BTreeSet<u32>, limits: Limits) -> Result<Slice> {
        let mut slice = Slice { needed: BTreeSet::new(), bodies: vec![None; packed.segments.len()] };
        wanted.into_iter().for_each(|number| slice.need(ledger, number));
        for (module, (_, assertions)) in ledger.modules.iter().enumerate().rev() {
            if assertions.iter().any(|&it| slice.has(it)) {
                let mut input = packed.body(module)?;
                let is_of_body = |tag: u8| matches!(tag, tag::IMPORT | tag::PROVE | tag::CONVERSION);
                let body = Records::read(&mut input, limits.nodes(), is_of_body)
                    .and_then(|it| slice.cut(ledger, &it, assertions));
                let explain = |fault| {
                    input
                        .explain(fault, None, limits)
                        .at(&packed.origin)
                        .with("recorded in", &packed.segments[module].path)
                };
                slice.bodies[module] = Some(body.map_err(explain)?);
            }
        }
        Ok(slice)
    }

    pub fn has(&self, number: u32) -> bool {
        self.needed.contains(&number)
    }

    pub fn body(&self, module: usize) -> Option<Decoder> {
        self.bodies[module].clone().map(Decoder::of)
    }

    fn need(&mut self, ledger: &Ledger, number: u32) {
        self.needed.extend(std::iter::successors(Some(number), |it| ledger.witnesses.get(it).copied()));
    }

    /// The body with only the steps that are needed. It omits every other answer.
    fn cut(&mut self, ledger: &Ledger, records: &Records, assertions: &[u32]) -> Decoded<Vec<u8>> {
        if records.events.iter().filter(|it| it.tag == tag::PROVE).count() != assertions.len() {
            return miscounted();
        }
        let (mut is_needed, mut numbers, mut end) =
            (vec![false; records.steps.len()], assertions.iter().rev(), records.steps.len() as u32);
        for event in records.events.iter().rev().map(Some).chain([None]) {
            let start = event.map_or(0, |it| it.position);
            for step in (start..std::mem::replace(&mut end, start)).rev() {
                if is_needed[step as usize] {
                    records.premises(step).iter().for_each(|&premise| is_needed[premise as usize] = true);
                }
            }
            match event.map(|it| (it.tag, it.theorem, it.number)) {
                Some((tag::PROVE, Some(proof), _)) => {
                    is_needed[proof as usize] |= numbers.next().is_some_and(|&it| self.has(it))
                }
                Some((tag::IMPORT, _, number)) if is_needed[start as usize] => {
                    self.need(ledger, u32::try_from(number).unwrap_or(u32::MAX))
                }
                _ => {}
            }
        }
        let (mut excerpt, mut copies) =
            (Excerpt::new(records, Writer::exact()), vec![0; records.steps.len()]);
        let (mut numbers, mut next) = (assertions.iter(), 0);
        for event in &records.events {
            for step in
                (next..event.position).filter(|&it| is_needed[it as usize] && !records.is_extension(it))
            {
                let premises = smallvec::SmallVec::<[u32; 3]>::from_iter(
                    records.premises(step).iter().map(|&it| copies[it as usize]),
                );
                copies[step as usize] = excerpt.step(step, &premises);
            }
            next = event.position;
            match event.tag {
                tag::PROVE if !numbers.next().is_some_and(|&it| self.has(it)) => {
                    _ = excerpt.writer.event(tag::OMIT, Fields::default())
                }
                tag::IMPORT if is_needed[next as usize] => copies[next as usize] = excerpt.event(event, None),
                tag::IMPORT => {}
                _ => _ = excerpt.event(event, event.theorem.map(|it| copies[it as usize])),
            }
        }
        excerpt.writer.end();
        Ok(excerpt.writer.take())
    }
}
