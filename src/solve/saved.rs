//! The file that `prove -o` writes: the steps of a proof, with each refutation and each lemma of the library as one.
//! `docs/prove.md` describes it. Reading it takes no search, and the kernel checks every step again.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::boolean::{Proof, Reason, replay};
use super::builder::{Outcome, ProofBuilder};
use super::lemmas::{Entry, Section};
use crate::kernel::{Connective, Const, Step, Term, TermView, Thm, Type, TypeView, deep};
use crate::logic::derivation::{Existence, Literal, Refutation, Shape, atom_index};
use crate::logic::theory::Theory;
use crate::read::input::PROOF_MAGIC;
use crate::{Error, Result};

const VERSION: u8 = 1;

/// Each refers to earlier entries of its own list, and to any of the lists before that.
#[derive(Default, Serialize, Deserialize)]
struct File {
    types: Vec<SavedType>,
    terms: Vec<SavedTerm>,
    steps: Vec<SavedStep>,
    theorems: Vec<(String, usize)>,
}

#[derive(Serialize, Deserialize)]
enum SavedType {
    Bool,
    Variable(String),
    Function(usize, usize),
    Library(String),
}

#[derive(Serialize, Deserialize)]
enum SavedTerm {
    Variable(String, usize),
    Constant(String, usize),
    Application(usize, usize),
    /// The variable and the body.
    Lambda(usize, usize),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Rule {
    Assume,
    Refl,
    Sym,
    Trans,
    AppThm,
    EqMp,
    ProveHyp,
    Truth,
    Disch,
    Mp,
    ImpAntisym,
    Conj,
    Conjunct1,
    Conjunct2,
    Disj1,
    Disj2,
    DisjCases,
    NotIntro,
    NotElim,
    Contr,
}

#[derive(Serialize, Deserialize)]
enum SavedStep {
    Rule(Rule, Option<usize>, Vec<usize>),
    /// The name, and the values of its variables.
    Lemma(String, Vec<usize>),
    Refutation {
        goal: usize,
        atoms: Vec<usize>,
        premises: Vec<(Vec<Literal>, usize)>,
        derived: Vec<(Vec<Literal>, Vec<usize>)>,
    },
    Existence {
        variables: Vec<usize>,
        witnesses: Vec<usize>,
        body: usize,
        instance: usize,
    },
}

struct Writer<'a> {
    theory: &'a mut Theory,
    file: File,
    types: FxHashMap<Type, usize>,
    terms: FxHashMap<Term, usize>,
    steps: FxHashMap<Thm, usize>,
}

/// The named theorems of problems, as a compressed file.
pub(crate) fn write(theory: &mut Theory, theorems: &[(String, Thm)]) -> Result<Vec<u8>> {
    let (file, types, terms, steps) = Default::default();
    let mut writer = Writer { theory, file, types, terms, steps };
    for (name, theorem) in theorems {
        for step in writer.theory.derivations.steps(&writer.theory.kernel, *theorem) {
            if !writer.steps.contains_key(&step) {
                let saved = writer.step(step);
                writer.steps.insert(step, writer.file.steps.len());
                writer.file.steps.push(saved);
            }
        }
        writer.file.theorems.push((name.clone(), writer.steps[theorem]));
    }
    let failed =
        |cause: &dyn std::fmt::Display| Error::environment(format!("cannot pack the proof: {cause}"));
    let bytes = postcard::to_extend(&writer.file, [PROOF_MAGIC, &[VERSION]].concat())
        .map_err(|cause| failed(&cause))?;
    let mut packer = zstd::bulk::Compressor::new(3).map_err(|cause| failed(&cause))?;
    packer.include_checksum(true).and_then(|()| packer.compress(&bytes)).map_err(|cause| failed(&cause))
}

impl Writer<'_> {
    fn ty(&mut self, ty: Type) -> usize {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let kernel = &self.theory.kernel;
        let saved = match (kernel.type_view(ty), kernel.dest_fun_type(ty)) {
            _ if ty == Type::BOOL => SavedType::Bool,
            (_, Some((from, to))) => deep(|| SavedType::Function(self.ty(from), self.ty(to))),
            (TypeView::Var(name), _) => SavedType::Variable(kernel.text(name).to_owned()),
            (TypeView::App(op, _), _) => SavedType::Library(kernel.text(kernel.type_op(op).name).to_owned()),
        };
        self.types.insert(ty, self.file.types.len());
        self.file.types.push(saved);
        self.file.types.len() - 1
    }

    fn term(&mut self, term: Term) -> usize {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let kernel = &mut self.theory.kernel;
        let saved = match kernel.view(term) {
            TermView::Var(name, ty) => SavedTerm::Variable(kernel.text(name).to_owned(), self.ty(ty)),
            TermView::Const(constant, ty) => {
                SavedTerm::Constant(kernel.text(kernel.constant(constant).name).to_owned(), self.ty(ty))
            }
            TermView::App(function, argument) => {
                deep(|| SavedTerm::Application(self.term(function), self.term(argument)))
            }
            TermView::Lam(..) | TermView::Bound(..) => {
                let (variable, body) = kernel.open_lambda(term, None).expect("a closed λ can be opened");
                deep(|| SavedTerm::Lambda(self.term(variable), self.term(body)))
            }
        };
        self.terms.insert(term, self.file.terms.len());
        self.file.terms.push(saved);
        self.file.terms.len() - 1
    }

    fn all(&mut self, terms: impl IntoIterator<Item = Term>) -> Vec<usize> {
        terms.into_iter().map(|term| self.term(term)).collect()
    }

    fn step(&mut self, theorem: Thm) -> SavedStep {
        let Some(shape) = self.theory.derivations.shapes.remove(&theorem) else { return self.rule(theorem) };
        let saved = match &shape {
            Shape::Lemma(lemma) => {
                SavedStep::Lemma(lemma.name.clone(), self.all(lemma.variables.iter().copied()))
            }
            Shape::Refutation(refutation) => self.refutation(refutation),
            Shape::Existence(existence) => SavedStep::Existence {
                variables: self.all(existence.variables.iter().copied()),
                witnesses: self.all(existence.witnesses.iter().copied()),
                body: self.term(existence.body),
                instance: self.steps[&existence.instance],
            },
        };
        self.theory.derivations.shapes.insert(theorem, shape);
        saved
    }

    fn refutation(&mut self, Refutation { goal, atoms, premises, clauses, hints }: &Refutation) -> SavedStep {
        let derived = clauses.iter().zip(hints.iter()).skip(premises.len());
        SavedStep::Refutation {
            goal: self.term(*goal),
            atoms: self.all(atoms.iter().map(|atom| atom[0])),
            premises: clauses
                .iter()
                .zip(premises)
                .map(|(clause, premise)| (clause.to_vec(), self.steps[premise]))
                .collect(),
            derived: derived
                .map(|(clause, hints)| (clause.to_vec(), hints.iter().map(|it| it.clause as usize).collect()))
                .collect(),
        }
    }

    fn rule(&mut self, theorem: Thm) -> SavedStep {
        let step = self.theory.kernel.step(theorem);
        let (rule, term) = match step {
            Step::Subst(id, lemma)
                if let Some(Shape::Lemma(lemma)) = self.theory.derivations.shapes.get(&lemma) =>
            {
                let (name, values) = (lemma.name.clone(), self.theory.kernel.substitution(id).terms.to_vec());
                return SavedStep::Lemma(name, self.all(values.into_iter().map(|pair| pair.1)));
            }
            Step::Assume(term) => (Rule::Assume, Some(term)),
            Step::Refl(term) => (Rule::Refl, Some(term)),
            Step::Disch(term, _) => (Rule::Disch, Some(term)),
            Step::Disj1(_, term) => (Rule::Disj1, Some(term)),
            Step::Disj2(term, _) => (Rule::Disj2, Some(term)),
            Step::Contr(term, _) => (Rule::Contr, Some(term)),
            Step::Sym(_) => (Rule::Sym, None),
            Step::Trans(..) => (Rule::Trans, None),
            Step::AppThm(..) => (Rule::AppThm, None),
            Step::EqMp(..) => (Rule::EqMp, None),
            Step::ProveHyp(..) => (Rule::ProveHyp, None),
            Step::Truth => (Rule::Truth, None),
            Step::Mp(..) => (Rule::Mp, None),
            Step::ImpAntisym(..) => (Rule::ImpAntisym, None),
            Step::Conj(..) => (Rule::Conj, None),
            Step::Conjunct1(_) => (Rule::Conjunct1, None),
            Step::Conjunct2(_) => (Rule::Conjunct2, None),
            Step::DisjCases(..) => (Rule::DisjCases, None),
            Step::NotIntro(_) => (Rule::NotIntro, None),
            Step::NotElim(_) => (Rule::NotElim, None),
            _ => unreachable!("the provers take no other step"),
        };
        let premises = step.premises().iter().map(|premise| self.steps[premise]).collect();
        SavedStep::Rule(rule, term.map(|term| self.term(term)), premises)
    }
}

fn damaged(what: &str) -> Error {
    Error::invalid(format!("the proof is damaged: {what}"))
}

fn item<T: Copy>(items: &[T], index: usize) -> Result<T> {
    items.get(index).copied().ok_or_else(|| damaged("an entry refers to one that is not there yet"))
}

fn items<T: Copy>(items: &[T], indices: &[usize]) -> Result<Vec<T>> {
    indices.iter().map(|&index| item(items, index)).collect()
}

#[derive(Default)]
struct Reader {
    types: Vec<Type>,
    terms: Vec<Term>,
    steps: Vec<Thm>,
}

/// Checks the unpacked file, and gives its theorems.
pub(super) fn read(builder: &mut ProofBuilder, bytes: &[u8]) -> Outcome<Vec<(String, Thm)>> {
    let (&version, body) = bytes
        .get(PROOF_MAGIC.len()..)
        .and_then(<[u8]>::split_first)
        .ok_or_else(|| damaged("it is cut short"))?;
    if version != VERSION {
        return Err(Error::invalid(format!(
            "the proof has version {version}; this holport reads version {VERSION}"
        ))
        .into());
    }
    let (file, rest): (File, _) =
        postcard::take_from_bytes(body).map_err(|_| damaged("it is malformed or cut short"))?;
    if !rest.is_empty() {
        return Err(damaged("there is more after its end").into());
    }
    let mut reader = Reader::default();
    for ty in &file.types {
        reader.ty(builder, ty).map(|ty| reader.types.push(ty))?;
    }
    for term in &file.terms {
        reader.term(builder, term).map(|term| reader.terms.push(term))?;
    }
    for step in &file.steps {
        reader.step(builder, step).map(|step| reader.steps.push(step))?;
    }
    let theorem = |(name, step): (String, usize)| match item(&reader.steps, step)? {
        theorem if builder.hypotheses(theorem).is_empty() => Ok((name, theorem)),
        _ => Err(damaged("a theorem has hypotheses").into()),
    };
    file.theorems.into_iter().map(theorem).collect()
}

impl Reader {
    fn ty(&self, builder: &mut ProofBuilder, saved: &SavedType) -> Outcome<Type> {
        Ok(match saved {
            SavedType::Bool => Type::BOOL,
            SavedType::Variable(name) => {
                let name = builder.name(name);
                builder.type_var(name)
            }
            &SavedType::Function(from, to) => {
                builder.fun_type(item(&self.types, from)?, item(&self.types, to)?)
            }
            SavedType::Library(name) => {
                builder.load(Section::Num)?;
                let op = builder.lemmas.type_op(name)?;
                builder.type_app(op, &[])?
            }
        })
    }

    fn term(&self, builder: &mut ProofBuilder, saved: &SavedTerm) -> Outcome<Term> {
        Ok(match saved {
            SavedTerm::Variable(name, ty) => builder.variable(name, item(&self.types, *ty)?),
            SavedTerm::Constant(name, ty) => {
                let constant =
                    match Connective::named(name).and_then(|connective| builder.connective(connective)) {
                        Some(connective) => connective,
                        None if name == "=" => Const::EQUAL,
                        None => builder
                            .load(Section::Logic)
                            .and_then(|()| Ok(builder.lemmas.constant(name)?))?,
                    };
                builder.const_term(constant, item(&self.types, *ty)?)?
            }
            &SavedTerm::Application(function, argument) => {
                builder.app(item(&self.terms, function)?, item(&self.terms, argument)?)?
            }
            &SavedTerm::Lambda(variable, body) => {
                builder.lambda(item(&self.terms, variable)?, item(&self.terms, body)?)?
            }
        })
    }

    fn step(&self, builder: &mut ProofBuilder, saved: &SavedStep) -> Outcome<Thm> {
        match saved {
            SavedStep::Rule(rule, term, premises) => {
                let term = term.map(|term| item(&self.terms, term)).transpose()?;
                infer(builder, *rule, term, &items(&self.steps, premises)?)
            }
            SavedStep::Lemma(name, values) => {
                let entry = Entry::named(name).ok_or_else(|| damaged("it names an unknown lemma"))?;
                builder.by(entry.section, entry.name, &items(&self.terms, values)?, &[])
            }
            SavedStep::Existence { variables, witnesses, body, instance }
                if variables.len() == witnesses.len() =>
            {
                builder.existence(Existence {
                    variables: items(&self.terms, variables)?,
                    witnesses: items(&self.terms, witnesses)?,
                    body: item(&self.terms, *body)?,
                    instance: item(&self.steps, *instance)?,
                })
            }
            SavedStep::Existence { .. } => Err(damaged("a variable has no witness").into()),
            SavedStep::Refutation { goal, atoms, premises, derived } => self.refutation(
                builder,
                item(&self.terms, *goal)?,
                &items(&self.terms, atoms)?,
                premises,
                derived,
            ),
        }
    }

    fn refutation(
        &self,
        builder: &mut ProofBuilder,
        goal: Term,
        atoms: &[Term],
        premises: &[(Vec<Literal>, usize)],
        derived: &[(Vec<Literal>, Vec<usize>)],
    ) -> Outcome<Thm> {
        let clauses = premises.iter().map(|premise| &premise.0).chain(derived.iter().map(|step| &step.0));
        if clauses.flatten().any(|&literal| literal == 0 || atom_index(literal) >= atoms.len()) {
            return Err(damaged("a literal has no atom").into());
        }
        let mut proof = Proof::default();
        for (clause, step) in premises {
            let theorem = item(&self.steps, *step)?;
            if builder.conclusion(theorem) != goal {
                return Err(damaged("a premise has another goal").into());
            }
            proof.premise(clause, Reason::Asserted(theorem));
        }
        for (clause, hints) in derived {
            let are_earlier = hints.iter().all(|&hint| hint < proof.len());
            are_earlier
                .then(|| proof.derive(clause, hints))
                .flatten()
                .ok_or_else(|| damaged("a clause does not follow"))?;
        }
        let last = proof.len().checked_sub(1).ok_or_else(|| damaged("a refutation is empty"))?;
        let trimmed = proof.trim(last, goal);
        let mut refutation = trimmed.refutation;
        for atom in trimmed.atoms.into_iter().map(|literal| atoms[atom_index(literal)]) {
            refutation.atoms.push([atom, builder.negation(atom, goal)?]);
        }
        refutation.premises =
            trimmed.premises.into_iter().map(|(id, _)| self.steps[premises[id].1]).collect();
        replay(builder, refutation)
    }
}

fn infer(builder: &mut ProofBuilder, rule: Rule, term: Option<Term>, premises: &[Thm]) -> Outcome<Thm> {
    Ok(match (rule, term, premises) {
        (Rule::Assume, Some(term), []) => builder.assume(term),
        (Rule::Refl, Some(term), []) => builder.refl(term),
        (Rule::Disch, Some(term), &[a]) => builder.disch(term, a),
        (Rule::Disj1, Some(term), &[a]) => builder.disj1(a, term),
        (Rule::Disj2, Some(term), &[a]) => builder.disj2(term, a),
        (Rule::Contr, Some(term), &[a]) => builder.contr(term, a),
        (Rule::Truth, None, []) => builder.truth(),
        (Rule::Sym, None, &[a]) => builder.sym(a),
        (Rule::Conjunct1, None, &[a]) => builder.conjunct1(a),
        (Rule::Conjunct2, None, &[a]) => builder.conjunct2(a),
        (Rule::NotIntro, None, &[a]) => builder.not_intro(a),
        (Rule::NotElim, None, &[a]) => builder.not_elim(a),
        (Rule::Trans, None, &[a, b]) => builder.trans(a, b),
        (Rule::AppThm, None, &[a, b]) => builder.app_thm(a, b),
        (Rule::EqMp, None, &[a, b]) => builder.eq_mp(a, b),
        (Rule::ProveHyp, None, &[a, b]) => builder.prove_hyp(a, b),
        (Rule::Mp, None, &[a, b]) => builder.mp(a, b),
        (Rule::ImpAntisym, None, &[a, b]) => builder.imp_antisym(a, b),
        (Rule::Conj, None, &[a, b]) => builder.conj(a, b),
        (Rule::DisjCases, None, &[a, b, c]) => builder.disj_cases(a, b, c),
        _ => return Err(damaged("a rule has the wrong operands").into()),
    }?)
}
