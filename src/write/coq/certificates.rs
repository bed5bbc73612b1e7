//! Large refutations as data for the checker in `HolRefutation.v`.

use std::cmp::Reverse;
use std::fmt::Write;

use super::requires::{Reach, generated, require};
use crate::kernel::deep;
use crate::logic::derivation::{Literal, Refutation, Shape};
use crate::system::output;
use crate::translate::planning::{Certificate, Claim};
use crate::translate::terms::Global;
use crate::write::backend::{Assembly, Batch, FileId, Files, Rendered};

pub(super) const SOLVER: (&str, &str) =
    ("HolSolver", include_str!("../../../theories/coq/solver/HolSolver.v"));
const CHECKER: (&str, &str) = ("HolRefutation", include_str!("../../../theories/coq/solver/HolRefutation.v"));

/// Coq reads a constructor many times as fast as a numeral, so numbers are spelt in a large alphabet. A digit below
/// `LAST_DIGITS` ends a number, and the others lead up to one.
const LAST_DIGITS: usize = 896;
const LEADING_DIGITS: usize = 128;
const ROW: usize = 32;

/// Coq copies the clauses of a group for each one whose proof it takes.
const CLAUSES_IN_GROUP: usize = 32;
const DIGITS_IN_DEFINITION: usize = 4_000;
/// Coq keeps every sentence of a file until its end.
const DIGITS_IN_FILE: usize = 250_000;

/// The module of the digits, which is too regular to write by hand.
fn digits_module() -> String {
    let all = || 0..LAST_DIGITS + LEADING_DIGITS;
    let meaning = |digit: usize| match digit.checked_sub(LAST_DIGITS) {
        None => format!("  | d{digit} => inl {digit}\n"),
        Some(leading) => format!("  | d{digit} => inr {leading}\n"),
    };
    let places = Vec::from_iter((0..ROW).map(|place| format!("a{place}")));
    format!(
        "(** The digits in which certificates are written. Written by holport. *)\n\n\
         From Coq Require Import BinNat.\n\nModule Private_digits.\nLocal Open Scope N_scope.\n\n\
         Variant digit : Set :=\n{}.\n\n\
         Inductive digits : Set := E | R ({} : digit) (rest : digits).\n\n\
         Fixpoint spelt (ds : digits) : list digit :=\n  match ds with E => nil | R {1} rest => ({} :: spelt rest)%list end.\n\n\
         (** The last digit of a number, or one before that. *)\n\
         Definition meaning (d : digit) : N + N :=\n  match d with\n{}  end.\n\n\
         Definition last_digits := {LAST_DIGITS}.\nDefinition leading_digits := {LEADING_DIGITS}.\n\nEnd Private_digits.\n",
        String::from_iter(
            all().map(|digit| format!("| d{digit}{}", if digit % 12 == 11 { "\n" } else { " " }))
        ),
        places.join(" "),
        places.join(" :: "),
        String::from_iter(all().map(meaning)),
    )
}

#[derive(Default)]
struct Digits(Vec<usize>);

impl Digits {
    fn number(&mut self, number: usize) {
        let (start, mut leading) = (self.0.len(), number / LAST_DIGITS);
        while leading > 0 {
            self.0.insert(start, LAST_DIGITS + leading % LEADING_DIGITS);
            leading /= LEADING_DIGITS;
        }
        self.0.push(number % LAST_DIGITS);
    }

    /// Its name, its literals, 0, its hints and 0.
    fn entry(&mut self, name: usize, literals: &[Literal], hints: impl Iterator<Item = usize>) {
        let literal = |&literal: &Literal| 2 * literal.unsigned_abs() as usize + usize::from(literal < 0);
        let numbers =
            [name].into_iter().chain(literals.iter().map(literal)).chain([0]).chain(hints).chain([0]);
        numbers.for_each(|number| self.number(number));
    }

    fn step(&mut self, refutation: &Refutation, names: &[usize], id: usize) {
        self.entry(
            names[id],
            &refutation.clauses[id],
            refutation.hints[id].iter().map(|hint| names[hint.clause as usize]),
        );
    }

    /// The claim, and then so many hints that join it to those before it.
    fn claim(&mut self, claim: &Claim, names: &[usize], joins: usize) {
        match claim {
            Claim::Both(first, second) => deep(|| {
                self.claim(first, names, 0);
                self.claim(second, names, joins + 1);
            }),
            Claim::Clause(literals, premise) => self.entry(
                premise.map_or(names.len() + 1, |id| names[id]),
                literals,
                std::iter::repeat_n(1, joins),
            ),
        }
    }

    fn take_term(&mut self) -> String {
        let (mut text, rows) = (String::new(), self.0.len().div_ceil(ROW));
        self.0.resize(rows * ROW, 0);
        for row in std::mem::take(&mut self.0).chunks(ROW) {
            text.push_str("\n(R");
            row.iter().for_each(|digit| _ = write!(text, " d{digit}"));
        }
        format!("{text} E{}", ")".repeat(rows))
    }
}

/// The clauses that are used most get the shortest names.
fn names(refutation: &Refutation) -> Vec<usize> {
    let mut uses = Vec::from_iter((0..refutation.clauses.len()).map(|id| (Reverse(0), id)));
    refutation.hints.items().iter().for_each(|hint| uses[hint.clause as usize].0.0 += 1_u32);
    uses.sort_unstable();
    let mut names = vec![0; uses.len()];
    (1..).zip(uses).for_each(|(name, (_, id))| names[id] = name);
    names
}

fn list(stem: &str, count: usize) -> String {
    String::from_iter(
        (0..count).map(|number| format!("{stem}{number} ::{}", if number % 10 == 9 { "\n" } else { " " })),
    ) + "nil"
}

fn add_certificate(
    files: &mut Files,
    checker: FileId,
    number: usize,
    certificate: &Certificate,
    refutation: &Refutation,
) {
    let (names, mut digits) = (names(refutation), Digits::default());
    // Each with the digits that it is as costly as.
    let mut sentences = Vec::new();
    let mut define = |name: String, reader: &str, digits: &mut Digits| {
        let weight = digits.0.len() * if reader.is_empty() { 1 } else { 4 };
        sentences.push((weight, format!("Definition {name} := {reader}{}.", digits.take_term())));
    };
    certificate.claim.iter().for_each(|claim| digits.claim(&claim.1, &names, 0));
    define("problem".to_owned(), "Eval vm_compute in claim_of", &mut digits);
    let (groups, mut parts) = (certificate.proved.len().div_ceil(CLAUSES_IN_GROUP), 0);
    for (number, group) in certificate.proved.chunks(CLAUSES_IN_GROUP).enumerate() {
        group.iter().for_each(|&id| digits.step(refutation, &names, id));
        define(format!("g{number}"), "Eval vm_compute in steps", &mut digits);
    }
    for id in refutation.premises.len()..refutation.clauses.len() {
        digits.step(refutation, &names, id);
        if id + 1 == refutation.clauses.len() || digits.0.len() >= DIGITS_IN_DEFINITION {
            define(format!("s{parts}"), "", &mut digits);
            parts += 1;
        }
    }
    let start = |files: &Files, comment: &str| {
        let mut file = generated(comment);
        require(&mut file, files, Reach::Import, [checker]);
        file.line("Import HolDigits.Private_digits Private_refutation.");
        file
    };
    let (mut data, mut sentences) = (Vec::new(), sentences.into_iter().peekable());
    while sentences.peek().is_some() {
        let (mut file, mut size) = (start(files, "Part of a certificate."), 0);
        while let Some((digits, sentence)) = sentences.next_if(|_| size < DIGITS_IN_FILE) {
            file.line(sentence);
            size += digits;
        }
        data.push(files.add(format!("Private_certificate_{number}_{}", data.len() + 1), file));
    }
    let mut file = start(files, "The checker accepts a certificate.");
    require(&mut file, files, Reach::Import, data);
    file.line(format!(
        "Definition given : list (list step) := ({})%list.\nDefinition derived : list digits := ({})%list.\n\n\
         Lemma accepted : check problem given derived = true.\nProof. vm_cast_no_check (eq_refl true). Qed.\n\n\
         Lemma e'{number} : forall table, claimed table problem -> contradictory table given.\n\
         Proof. exact (check_sound problem given derived accepted). Qed.",
        list("g", groups),
        list("s", parts)
    ));
    files.add(format!("Private_certificate_{number}"), file);
}

pub(super) fn add_certificates(assembly: &mut Assembly, batch: Batch) {
    let (project, files) = (assembly.project, &mut assembly.files);
    for (number, certificate) in project.certificates.iter().enumerate() {
        if (batch.first..=batch.last).contains(&certificate.module)
            && let Some(Shape::Refutation(refutation)) =
                project.theory.derivations.shapes.get(&certificate.theorem)
        {
            if number == 0 {
                output::note(
                    "Coq checks this refutation with a checker that is proved sound, and so its virtual machine joins the trusted \
                     base;\n  `--refutations terms` does without it",
                );
            }
            files.add_source("HolDigits", &digits_module());
            let checker = files.add_source(CHECKER.0, CHECKER.1);
            add_certificate(files, checker, number, certificate, refutation);
        }
    }
}

/// The files of the certificates that the lemmas use.
pub(super) fn used_by<T>(files: &Files, lemmas: &[&Rendered<T>]) -> Vec<FileId> {
    let file = |global: &Global| match global {
        Global::External(number) => files.find(&format!("Private_certificate_{number}")),
        _ => None,
    };
    lemmas.iter().flat_map(|lemma| &lemma.globals).filter_map(file).collect()
}
