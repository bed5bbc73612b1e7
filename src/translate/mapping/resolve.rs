//! Looks up the entries of a stack of files in a theory, and lets later files override earlier ones.

use rustc_hash::FxHashMap;

use super::document::{Claim, Document, Entry, Kind, Subject};
use super::libraries::{libraries, reserve};
use super::scope::{EntryScope, Index, expect_unambiguous, names_of};
use super::shape::{check_arity, is_variant};
use super::{Fact, Mapping, Problem, Rendering, Style, closed_statement, template};
use crate::Error;
use crate::kernel::{Kernel, Term, Type};
use crate::logic::symbol::Symbol;
use crate::logic::syntax::suggest;
use crate::logic::syntax::{Fault, ParseError, Printer, Show, parse_spelt, parse_type};
use crate::logic::theory::{Spelling, Theorem, Theory};
use crate::logic::{hol4, naming};
use crate::translate::language::Language;

pub(super) type Outcome<T> = Result<T, Problem>;

pub(super) fn skippable(error: Error) -> Problem {
    Problem { error, is_skippable: true }
}

pub(super) fn resolve(
    theory: &mut Theory,
    documents: &[Document],
    (language, style): (Language, Style),
    problems: &mut Vec<Problem>,
) -> Mapping {
    let index = Index::new(theory);
    let mapping = Mapping { style, ..Mapping::default() };
    let mut resolver = Resolver { theory, index: &index, mapping, language, stated: None, since: 0 };
    resolver.mapping.libraries = libraries(documents, language, problems);
    documents.iter().for_each(|document| reserve(&mut resolver.mapping, document));
    resolver.prepare_restating(documents);
    let mut order: Vec<usize> = (0..documents.len()).collect();
    order.sort_by_key(|&library| documents[library].rank);
    for library in order {
        resolver.add(&documents[library], library, problems);
    }
    let unfit = resolver.finish_restating(documents);
    let Resolver { theory, mut mapping, .. } = resolver;
    mapping.withdraw(&theory.kernel, &unfit);
    mapping
}

pub(super) struct Resolver<'a> {
    pub theory: &'a mut Theory,
    pub index: &'a Index,
    pub mapping: Mapping,
    pub language: Language,
    /// Made when a premise is first looked up by its statement.
    pub stated: Option<super::premises::Stated>,
    /// The module from which the file that is being read applies.
    pub since: usize,
}

impl Resolver<'_> {
    fn add(&mut self, document: &Document, library: usize, problems: &mut Vec<Problem>) {
        let mut report = |problem: Problem, origin: &str| {
            if !(document.is_built_in && problem.is_skippable) {
                problems.push(Problem { error: problem.error.at(origin), ..problem });
            }
        };
        match self.first_module(document) {
            Ok(first) => self.since = first,
            Err(problem) => return report(problem, &document.library.origin),
        }
        let (mut found, mut seen) = (Vec::new(), FxHashMap::default());
        let applies = |entry: &&Entry| {
            entry.rendering.is_some()
                || entry.definition.is_some()
                || !entry.is_new && (entry.new_name.is_some() || !document.is_built_in)
        };
        for entry in document.entries.iter().filter(applies) {
            let symbol = if entry.is_new { self.make(document, entry) } else { self.find(document, entry) };
            let outcome = symbol.and_then(|symbol| {
                if let Some(first) = seen.insert(symbol, &entry.origin) {
                    let message = format!("the {} `{}` is mapped twice", entry.kind.noun(), entry.name);
                    return Err(Error::invalid(message).with("first", first).into());
                }
                self.enter(document, library, entry, symbol).map(|()| symbol)
            });
            match outcome {
                Ok(_) if document.is_built_in && entry.rendering.as_ref().is_none_or(|it| it.is_shown) => {}
                Ok(symbol) => found.push((entry, symbol)),
                Err(problem) => report(problem, &entry.origin),
            }
        }
        for (entry, symbol) in found {
            let first = self.mapping.facts.len();
            for claim in &entry.facts {
                let outcome = self.claim(&self.index.scope(document, &entry.name), claim, library, document);
                outcome.unwrap_or_else(|problem| report(problem, &claim.origin));
            }
            for text in &entry.omits {
                match self.theorems_stating(document, text) {
                    Ok(found) => self
                        .mapping
                        .restating
                        .omitted
                        .extend(found.into_iter().map(|at| (at, (symbol, library)))),
                    Err(problem) => report(problem, &entry.origin),
                }
            }
            if document.is_built_in {
                self.record_needs(entry, symbol, first);
            }
        }
        for claim in &document.facts {
            let outcome = self.claim(&self.index.scope(document, ""), claim, library, document);
            outcome.unwrap_or_else(|problem| report(problem, &claim.origin));
        }
        for rule in &document.rules {
            self.rule(document, library, rule).unwrap_or_else(|problem| report(problem, &rule.claim.origin));
        }
        for written in &document.type_patterns {
            let outcome = self.type_pattern(document, library, written);
            outcome.unwrap_or_else(|problem| report(problem, &written.rendering.origin));
        }
        for written in &document.specialisations {
            self.specialisation(document, written).unwrap_or_else(|problem| report(problem, &written.origin));
        }
        for written in &document.definitions {
            self.definition(document, written).unwrap_or_else(|problem| report(problem, &written.origin));
        }
        if let Some(is_on) = document.declarations {
            self.declarations(document, library, is_on)
                .unwrap_or_else(|problem| report(problem, &document.library.origin));
        }
        for written in &document.inductive {
            self.inductive(document, written).unwrap_or_else(|problem| report(problem, &written.origin));
        }
        for rename in &document.theorem_names {
            let outcome = self.rename(document, &rename.theorem, &rename.new_name);
            outcome.unwrap_or_else(|problem| report(problem, &rename.origin));
        }
    }

    /// The symbol that an entry is about.
    fn find(&mut self, document: &Document, entry: &Entry) -> Outcome<Symbol> {
        let scope = self.index.scope(document, &entry.name);
        let (kernel, is_adopted) = (&mut self.theory.kernel, self.theory.is_adopted);
        let (noun, name) = (entry.kind.noun(), entry.name.escape_debug());
        let mut candidates = scope.symbols(entry.kind, &entry.name);
        if document.is_built_in {
            let takes_defined = !document.is_for_hol4 || entry.name.starts_with(hol4::NAMESPACE);
            let applies = |it: &Symbol| if it.is_external(kernel) { is_adopted } else { takes_defined };
            candidates.retain(|it| applies(it) && it.name(kernel) == entry.name);
        }
        let Some(&first) = candidates.first() else {
            let error = Error::invalid(format!("the input has no {noun} `{name}`"));
            let known = if document.is_built_in { Vec::new() } else { names_of(kernel, entry.kind) };
            return Err(skippable(suggest(error, &entry.name, known)));
        };
        let expected =
            entry.ty.as_ref().map(|text| parse_type(kernel, text, &scope).map_err(|error| (text, error)));
        let expected =
            expected.transpose().map_err(|(text, error)| unparsed(kernel, document, text, &error))?;
        let fits = |symbol: &Symbol| match *symbol {
            Symbol::Type(op) => entry.arity.is_none_or(|arity| arity == kernel.type_op(op).arity),
            Symbol::Constant(constant) => {
                expected.is_none_or(|ty| is_variant(kernel, ty, kernel.constant(constant).ty))
            }
        };
        candidates.retain(fits);
        let Some(&symbol) = candidates.first() else {
            let (what, expected, found) = match first {
                Symbol::Type(op) => {
                    ("arity", entry.arity.unwrap_or(0).to_string(), kernel.type_op(op).arity.to_string())
                }
                Symbol::Constant(constant) => (
                    "type",
                    entry.ty.clone().unwrap_or_default(),
                    Printer::new(kernel).ty(kernel.constant(constant).ty),
                ),
            };
            let error = Error::invalid(format!("the {noun} `{name}` has another {what}"));
            let error = error.with("expected", expected).with("found", found);
            return Err(Problem { error, is_skippable: document.is_built_in });
        };
        if document.show == Show::default() {
            expect_unambiguous(kernel, &entry.name, &candidates)?;
        }
        if symbol.is_logical(kernel) {
            return Err(skippable(Error::invalid(format!(
                "`{name}` is part of the logic, which is always mapped"
            ))));
        }
        Ok(symbol)
    }

    fn enter(&mut self, document: &Document, library: usize, entry: &Entry, symbol: Symbol) -> Outcome<()> {
        let rendering =
            entry.rendering.as_ref().map(|it| self.adopt(document, library, symbol, it)).transpose()?;
        let keeps_definition = entry.new_name.is_some() && rendering.as_ref().is_none_or(|it| it.is_shown);
        if keeps_definition && !document.is_built_in {
            self.unmap(symbol);
        }
        if !entry.dimensions.is_empty() {
            self.expect_dimensions(symbol, &entry.dimensions)?;
            self.mapping
                .restating
                .dimensions
                .insert(symbol, super::Dimensions { positions: entry.dimensions.clone(), library });
        }
        if let Some(name) = &entry.new_name {
            self.name(symbol, name)?;
        }
        self.mapping.restating.docs.extend(entry.doc.clone().map(|doc| (symbol, doc)));
        match rendering {
            Some(rendering) if rendering.is_shown => self.show(symbol, rendering),
            Some(rendering) => {
                self.map(symbol, rendering);
                self.enter_needs(document, entry, symbol).inspect_err(|_| self.unmap(symbol))?;
            }
            None => {}
        }
        Ok(())
    }

    /// The rendering as the mapping keeps it.
    pub fn adopt(
        &self,
        document: &Document,
        library: usize,
        symbol: Symbol,
        written: &Rendering,
    ) -> Outcome<Rendering> {
        check_arity(&self.theory.kernel, symbol, written).map_err(|error| error.at(&written.origin))?;
        let mut rendering = Rendering { library, is_built_in: document.is_built_in, ..written.clone() };
        if !self.language.profile().elaboration.has_scopes {
            rendering.scope = None;
        }
        if document.is_built_in && matches!(symbol, Symbol::Constant(_)) {
            rendering.inhabited.get_or_insert_default();
        }
        Ok(rendering)
    }

    /// A notation was declared for the symbol's earlier name, so it goes with that.
    pub fn name(&mut self, symbol: Symbol, name: &str) -> Outcome<()> {
        let earlier = match symbol {
            Symbol::Type(op) => self.mapping.type_names.remove(&op),
            Symbol::Constant(constant) => self.mapping.constant_names.remove(&constant),
        };
        if earlier.is_some_and(|earlier| earlier != name) {
            self.mapping.restating.shown.remove(&symbol);
        }
        self.expect_unused(name)?;
        match symbol {
            Symbol::Type(op) => self.mapping.type_names.insert(op, name.to_owned()),
            Symbol::Constant(constant) => self.mapping.constant_names.insert(constant, name.to_owned()),
        };
        Ok(())
    }

    /// What was proved of a symbol still holds if its term stays the same.
    fn map(&mut self, symbol: Symbol, mut rendering: Rendering) {
        match self.mapping.rendering(symbol) {
            Some(earlier)
                if template::unbracketed(&earlier.term) == template::unbracketed(&rendering.term) =>
            {
                if rendering.notation.is_none() {
                    let is_own = earlier.is_own || rendering.is_own;
                    return self.mapping.insert(symbol, Rendering { is_own, ..earlier.clone() });
                }
                rendering.literals |= earlier.literals;
                let earlier = earlier.library;
                let requires = &mut self.mapping.libraries[rendering.library].requires;
                if earlier < rendering.library && !requires.contains(&earlier) {
                    requires.push(earlier);
                }
            }
            _ => self.unmap(symbol),
        }
        self.mapping.insert(symbol, rendering);
    }

    fn unmap(&mut self, symbol: Symbol) {
        if self.mapping.rendering(symbol).is_some() {
            self.mapping.remove(&self.theory.kernel, symbol);
        }
    }

    /// A built-in entry stands or falls with the symbols in its type and its facts.
    fn record_needs(&mut self, entry: &Entry, symbol: Symbol, first_fact: usize) {
        let (kernel, facts) = (&self.theory.kernel, &self.mapping.facts[first_fact..]);
        if facts.is_empty() && !entry.facts.is_empty() {
            return self.unmap(symbol);
        }
        let mut needs = Vec::from_iter(facts.iter().flat_map(|fact| self.mapping.presumed(kernel, fact)));
        let may_stay = entry.is_new || entry.facts.iter().any(|fact| !fact.using.is_empty());
        let types = symbol.types_in_type(kernel).into_iter();
        needs.extend(types.filter(|&ty| !may_stay || self.mapping.restating.is_expected(kernel, ty)));
        needs.retain(|need| !need.is_logical(kernel));
        self.mapping.needs.insert(symbol, needs);
    }

    fn claim(
        &mut self,
        scope: &EntryScope,
        claim: &Claim,
        library: usize,
        document: &Document,
    ) -> Outcome<()> {
        let (statement, spelling) = self.subject(scope, &claim.subject, document)?;
        if let Some(proof) = claim.proof.clone() {
            let premises = self.premises(scope, claim, statement, (document, library))?;
            let (statement, spelling) = self.theory.under_premises(&premises, statement, spelling)?;
            let (origin, is_built_in) = (claim.origin.clone(), document.is_built_in);
            self.mapping.facts.push(Fact {
                statement,
                spelling,
                proof,
                method: None,
                premises,
                is_equality: false,
                spares_inhabitants: is_built_in,
                needs_instances: false,
                needs: Vec::new(),
                library,
                origin,
                is_built_in,
            });
        }
        Ok(())
    }

    pub fn subject(
        &mut self,
        scope: &EntryScope,
        subject: &Subject,
        document: &Document,
    ) -> Outcome<(Term, Spelling)> {
        match subject {
            Subject::Statement(text) => self.statement(scope, text, document),
            Subject::Theorem(name) => {
                let position = self.theorem_called(name, document)?;
                let theorem = self.theory.theorems().nth(position).cloned();
                let closed = theorem.and_then(|theorem| closed_statement(&mut self.theory.kernel, &theorem));
                Ok(closed.ok_or_else(|| {
                    Error::invalid(format!("`{name}` has hypotheses, so it cannot be a fact"))
                })?)
            }
        }
    }

    pub fn statement(
        &mut self,
        scope: &EntryScope,
        text: &str,
        document: &Document,
    ) -> Outcome<(Term, Spelling)> {
        let Theory { kernel, spellings, .. } = &mut *self.theory;
        parse_spelt(kernel, spellings, text, scope, Some(Type::BOOL))
            .map_err(|error| unparsed(kernel, document, text, &error))
    }

    fn theorems_called(&self, name: &str) -> Outcome<Vec<usize>> {
        let names = || self.theory.theorems().map(|theorem| theorem.name.as_deref().unwrap_or_default());
        let positions: Vec<usize> =
            names().zip(0..).filter(|pair| pair.0 == name).map(|pair| pair.1).collect();
        if positions.is_empty() {
            let error = Error::invalid(format!("the input has no theorem `{}`", name.escape_debug()));
            return Err(skippable(suggest(error, name, names())));
        }
        Ok(positions)
    }

    /// The position of the last theorem of that name. From version 4 on it is the first with the same sequent, since a
    /// later file that proves it again must not put off what rests on it.
    pub fn theorem_called(&self, name: &str, document: &Document) -> Outcome<usize> {
        let positions = self.theorems_called(name)?;
        let sequent =
            |at: usize| self.theory.theorems().nth(at).map(|it| self.theory.kernel.sequent_terms(it.thm));
        let last = positions[positions.len() - 1];
        Ok(positions
            .into_iter()
            .find(|&it| document.version >= 4 && sequent(it) == sequent(last))
            .unwrap_or(last))
    }

    fn rename(&mut self, document: &Document, theorem: &str, new_name: &str) -> Outcome<()> {
        let positions = match self.theorems_called(theorem) {
            Err(_) if theorem.contains(char::is_whitespace) => self.theorems_stating(document, theorem)?,
            positions => positions?,
        };
        self.mapping.theorem_names.retain(|position, _| !positions.contains(position));
        self.expect_unused(new_name)?;
        self.mapping
            .theorem_names
            .extend(positions.into_iter().map(|position| (position, new_name.to_owned())));
        Ok(())
    }

    fn theorems_stating(&mut self, document: &Document, text: &str) -> Outcome<Vec<usize>> {
        let (statement, _) = self.statement(&self.index.scope(document, ""), text, document)?;
        let theorems: Vec<Theorem> = self.theory.theorems().cloned().collect();
        let kernel = &mut self.theory.kernel;
        let print = |kernel: &mut Kernel, term: Term| {
            let normal = kernel.normalise(term);
            naming::fingerprint(kernel, &[normal])
        };
        let wanted = print(kernel, statement);
        let mut positions: Vec<usize> = (0..theorems.len()).collect();
        positions.retain(|&at| {
            closed_statement(kernel, &theorems[at]).is_some_and(|(term, _)| print(kernel, term) == wanted)
        });
        if positions.is_empty() {
            return Err(skippable(
                Error::invalid("no theorem of the input has this statement").with("statement", text),
            ));
        }
        Ok(positions)
    }

    pub fn expect_unused(&self, name: &str) -> Outcome<()> {
        let Mapping { theorem_names, type_names, constant_names, used_names, .. } = &self.mapping;
        let mut chosen = theorem_names.values().chain(type_names.values()).chain(constant_names.values());
        let mut carried = self.mapping.restating.described.values().filter_map(|it| it.name.as_ref());
        if chosen.any(|other| other == name) || carried.any(|other| other == name) {
            return Err(Error::invalid(format!("the name `{name}` is given twice")).into());
        }
        if used_names.contains(name) {
            return Err(
                Error::invalid(format!("the name `{name}` would hide one that a mapping uses")).into()
            );
        }
        Ok(())
    }
}

/// A built-in statement fails to parse only where the input's symbols are not the standard ones.
pub(super) fn unparsed(kernel: &Kernel, document: &Document, text: &str, error: &ParseError) -> Problem {
    let column = text.get(..error.offset).map_or(0, |before| before.chars().count());
    let located = Error::invalid(error.to_string())
        .with("in", format!("{}\n{}^", text.replace('\n', " "), " ".repeat(column)));
    match &error.fault {
        _ if document.is_built_in => skippable(located),
        Fault::UnknownConstant(name) => skippable(suggest(located, name, names_of(kernel, Kind::Constant))),
        Fault::UnknownType(name) => skippable(suggest(located, name, names_of(kernel, Kind::Type))),
        Fault::Syntax(_) | Fault::Type(_) => located.into(),
    }
}
