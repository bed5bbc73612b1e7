//! Looks up the patterns, restatements and notations of a mapping file, and makes the symbols that they need.

use rustc_hash::{FxHashMap, FxHashSet};

use super::document::{Document, Entry, Kind, Pattern, Rule, Subject, WrittenType};
use super::resolve::{Outcome, Resolver, skippable, unparsed};
use super::{Basis, Problem, Purpose, Rendering, Restatement, TypePattern, template};
use crate::Error;
use crate::kernel::{Connective, Const, Conversion, Kernel, RuleError, Term, TermView};
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::syntax::{parse_term, parse_type, rule_error};
use crate::logic::theory::Spelling;

/// A pattern, read at its free variables.
struct Opened {
    variables: Vec<Term>,
    condition: Option<Term>,
    term: Term,
}

impl Opened {
    /// `∀ variables. condition ⇒ term = constant variables`
    fn equation(&self, kernel: &mut Kernel, constant: Const) -> Result<Term, RuleError> {
        let head = kernel.const_term(constant, kernel.constant(constant).ty)?;
        let right =
            self.variables.iter().try_fold(head, |function, &variable| kernel.app(function, variable))?;
        let mut body = kernel.equation(self.term, right)?;
        if let Some(condition) = self.condition {
            body = kernel.formula(Connective::Implies, &[condition, body])?;
        }
        self.variables
            .iter()
            .rev()
            .try_fold(body, |body, &variable| kernel.quantify(Connective::Forall, variable, body))
    }
}

impl Resolver<'_> {
    pub fn checked<T>(&self, result: Result<T, RuleError>) -> Outcome<T> {
        Ok(result.map_err(|error| rule_error(&self.theory.kernel, error))?)
    }

    pub fn prepare_restating(&mut self, documents: &[Document]) {
        let entries = documents.iter().filter(|it| it.is_built_in).flat_map(|it| &it.entries);
        for entry in entries.filter(|entry| entry.rendering.as_ref().is_some_and(|it| !it.is_shown)) {
            self.mapping.restating.expected[usize::from(entry.kind == Kind::Constant)]
                .insert(entry.name.clone());
        }
        // A term may name a symbol that keeps its definition.
        for document in documents.iter().filter(|it| it.is_built_in || it.version > 1) {
            document.chosen_names().for_each(|name| _ = self.mapping.used_names.remove(name));
        }
    }

    /// Notes which unmapped symbols each text names. Gives the built-in entries that name one which is not there.
    pub fn finish_restating(&mut self, documents: &[Document]) -> Vec<Symbol> {
        let (mapping, mut unfit) = (&mut self.mapping, Vec::new());
        let types = mapping.type_names.iter().map(|(&op, name)| (name.clone(), Symbol::Type(op)));
        let constants = mapping.constant_names.iter().map(|(&it, name)| (name.clone(), Symbol::Constant(it)));
        let kept: FxHashMap<String, Symbol> =
            types.chain(constants).filter(|it| mapping.rendering(it.1).is_none()).collect();
        let promised: FxHashSet<&String> =
            documents.iter().filter(|it| it.is_built_in).flat_map(Document::chosen_names).collect();
        let link = |rendering: &mut Rendering| {
            let texts = [&rendering.term].into_iter().chain(&rendering.declare);
            let words = texts
                .flat_map(|text| template::identifiers(text))
                .map(|word| word.strip_prefix("HOL.").unwrap_or(word).to_owned());
            let (there, gone): (Vec<_>, Vec<_>) = words.partition(|word| kept.contains_key(word));
            rendering.relies_on = there.iter().map(|word| kept[word]).collect();
            !rendering.is_built_in || !gone.iter().any(|word| promised.contains(word))
        };
        let may_link = |rendering: &Rendering| documents[rendering.library].version > 1;
        for (&constant, rendering) in mapping.constants.iter_mut().filter(|it| may_link(it.1)) {
            unfit.extend((!link(rendering)).then_some(Symbol::Constant(constant)));
        }
        mapping.restating.shown.retain(|_, rendering| link(rendering));
        mapping.restating.type_patterns.retain_mut(|it| link(&mut it.rendering));
        for symbol in Vec::from_iter(mapping.restating.added.keys().copied()) {
            let named = mapping.rendering(symbol).into_iter().flat_map(|it| it.relies_on.clone());
            let module = mapping.restating.first_module(self.theory, named.chain([symbol]));
            mapping.restating.added.insert(symbol, module);
        }
        self.defer_new_types(documents);
        unfit
    }

    /// A new type is of no use before all its constants are, and earlier modules need not load its library.
    fn defer_new_types(&mut self, documents: &[Document]) {
        // From version 4 on, a file says by `since` when it applies.
        let is_deferred = |it: &Symbol| {
            matches!(it, Symbol::Type(_))
                && self.mapping.rendering(*it).is_some_and(|it| documents[it.library].version < 4)
        };
        let types = Vec::from_iter(self.mapping.restating.added.keys().copied().filter(is_deferred));
        let (kernel, added) = (&self.theory.kernel, &mut self.mapping.restating.added);
        for ty in types {
            let is_member = |symbol: Symbol| symbol == ty || symbol.types_in_type(kernel).contains(&ty);
            let last = added.iter().filter(|it| is_member(*it.0)).map(|it| *it.1).max().unwrap_or(0);
            added.iter_mut().filter(|it| is_member(*it.0)).for_each(|it| *it.1 = last);
        }
    }

    fn add_symbol(&mut self, symbol: Symbol, parts: Vec<Symbol>, module: usize) {
        let module = module.max(self.mapping.restating.first_module(self.theory, parts));
        self.mapping.restating.added.insert(symbol, module);
        self.theory.added.insert(symbol);
    }

    /// A name that no input has, since the same name and type give the same symbol.
    fn own_name(&mut self, name: &str) -> crate::kernel::Name {
        self.theory.kernel.name(&format!("{OWN_PREFIX}{name}"))
    }

    /// The symbol of an entry that says `new`.
    pub fn make(&mut self, document: &Document, entry: &Entry) -> Outcome<Symbol> {
        let (name, scope) = (self.own_name(&entry.name), self.index.scope(document, ""));
        if let Some(text) = &entry.definition {
            let body = self.written_term(document, text)?;
            let defined = self.theory.kernel.rules(Conversion::Alpha).define_constant(name, body);
            let symbol = Symbol::Constant(self.checked(defined)?.0);
            self.add_symbol(symbol, Symbol::all_in(&self.theory.kernel, &[body]), self.since);
            self.index.add(&entry.name, symbol, document);
            return Ok(symbol);
        }
        let kernel = &mut self.theory.kernel;
        let symbol = match (entry.kind, &entry.ty) {
            (Kind::Type, _) => Symbol::Type(kernel.external_type_op(name, entry.arity.unwrap_or(0))),
            (Kind::Constant, Some(text)) => {
                let ty = parse_type(kernel, text, &scope)
                    .map_err(|error| unparsed(kernel, document, text, &error))?;
                Symbol::Constant(kernel.external_constant(name, ty))
            }
            (Kind::Constant, None) => return Err(Error::invalid("a new constant needs a `type`").into()),
        };
        let parts = symbol.types_in_type(kernel);
        // An instance is needed as soon as its type is.
        self.add_symbol(symbol, parts, if entry.is_instance { 0 } else { self.since });
        self.index.add(&entry.name, symbol, document);
        Ok(symbol)
    }

    pub fn expect_dimensions(&self, symbol: Symbol, positions: &[usize]) -> Outcome<()> {
        let kernel = &self.theory.kernel;
        let count = match symbol {
            Symbol::Type(op) => kernel.type_op(op).arity,
            Symbol::Constant(constant) => kernel.type_variables([kernel.constant(constant).ty]).len(),
        };
        let message = match positions.iter().find(|&&position| position >= count) {
            _ if !self.mapping.is_native() => "`dimensions` needs the map `native` or `mathlib`".to_owned(),
            Some(position) => format!("`{}` has no type argument {}", symbol.name(kernel), position + 1),
            None => return Ok(()),
        };
        Err(skippable(Error::invalid(message)))
    }

    /// Standing alone, the constant is its name.
    pub fn show(&mut self, symbol: Symbol, mut rendering: Rendering) {
        if let Symbol::Constant(constant) = symbol
            && let Some(name) = self.mapping.constant_names.get(&constant)
        {
            rendering.term.clone_from(name);
            self.mapping.restating.shown.insert(symbol, rendering);
        }
    }

    pub fn rule(&mut self, document: &Document, library: usize, rule: &Rule) -> Outcome<()> {
        let (claim, scope) = (&rule.claim, self.index.scope(document, ""));
        let basis = |this: &mut Self, about: Term| match &claim.proof {
            Some(proof) => this
                .premises(&scope, claim, about, (document, library))
                .map(|it| Basis::Proof(proof.clone(), it)),
            None if rule.pattern.is_some() => Err(Error::invalid("this pattern needs a `proof`").into()),
            None => this.premise(&scope, &claim.subject, document).map(Basis::Theorem),
        };
        // Later built-in rules must learn that this one is not there for them.
        let basis = |this: &mut Self, about: Term| match basis(this, about) {
            Err(Problem { is_skippable: true, .. }) if document.is_built_in => Ok(Basis::Missing),
            basis => basis,
        };
        let (statement, spelling, basis) = match (&rule.pattern, &claim.subject) {
            (Some(pattern), Subject::Statement(text)) => {
                let opened = self.open(document, text, pattern)?;
                let Some((constant, basis)) = self.stand_in((document, library), pattern, &opened, basis)?
                else {
                    return Ok(());
                };
                let statement = opened.equation(&mut self.theory.kernel, constant);
                (self.checked(statement)?, self.quantified_spelling(&pattern.variables), basis)
            }
            _ => {
                let (statement, spelling) = self.subject(&scope, &claim.subject, document)?;
                (statement, spelling, basis(self, statement)?)
            }
        };
        if rule.purpose == Purpose::EmptyCase && self.mapping.restating.excluded_middle.is_none() {
            let subject = Subject::Statement("!t. t \\/ ~t".to_owned());
            self.mapping.restating.excluded_middle = Some(self.premise(&scope, &subject, document)?);
        }
        let needs =
            rule.needs.iter().map(|text| self.constraint(document, text)).collect::<Outcome<Vec<_>>>()?;
        let kernel = &self.theory.kernel;
        if !kernel
            .type_variables(needs.iter().copied())
            .iter()
            .all(|it| kernel.term_type_variables(&[statement]).contains(it))
        {
            return Err(Error::invalid("`needs` has a type variable that the statement lacks").into());
        }
        let (purpose, origin, is_built_in) = (rule.purpose, claim.origin.clone(), document.is_built_in);
        self.mapping.restating.rules.push(Restatement {
            statement,
            spelling,
            purpose,
            basis,
            label: rule.label.clone(),
            needs,
            since: self.since,
            reaches_back: document.version >= 4,
            library,
            origin,
            is_built_in,
        });
        Ok(())
    }

    fn quantified_spelling(&mut self, variables: &[String]) -> Spelling {
        variables.iter().rev().fold(Spelling::NONE, |body, variable| {
            let lambda = self.theory.spellings.lambda(self.theory.kernel.name(variable), body);
            self.theory.spellings.app(Spelling::NONE, lambda)
        })
    }

    fn open(&mut self, document: &Document, text: &str, pattern: &Pattern) -> Outcome<Opened> {
        // One text, so that the condition and the pattern agree on the types.
        let binders: String = pattern.variables.iter().map(|variable| format!("\\{variable}. ")).collect();
        let whole =
            format!("{binders}({}) ==> ({text}) = ({text})", pattern.condition.as_deref().unwrap_or("T"));
        let (kernel, scope) = (&mut self.theory.kernel, self.index.scope(document, ""));
        let mut body =
            parse_term(kernel, &whole, &scope).map_err(|error| unparsed(kernel, document, &whole, &error))?;
        let mut variables = Vec::new();
        for name in &pattern.variables {
            let name = kernel.name(name);
            let (variable, rest) =
                kernel.open_lambda(body, Some(name)).map_err(|error| rule_error(kernel, error))?;
            variables.push(variable);
            body = rest;
        }
        let parts =
            kernel.operands(Connective::Implies, body).and_then(|(p, q)| Some((p, kernel.dest_eq(q)?.0)));
        let is_applied = |term: Term| matches!(kernel.view(kernel.spine(term).0), TermView::Const(..));
        let (condition, term) = parts
            .filter(|it| is_applied(it.1))
            .ok_or_else(|| Error::invalid("a pattern is a constant with arguments"))?;
        Ok(Opened { variables, condition: pattern.condition.as_ref().map(|_| condition), term })
    }

    /// The constant that takes the pattern's place, and why it may. `None` if the pattern only gets a notation.
    fn stand_in(
        &mut self,
        (document, library): (&Document, usize),
        pattern: &Pattern,
        opened: &Opened,
        proved: impl FnOnce(&mut Self, Term) -> Outcome<Basis>,
    ) -> Outcome<Option<(Const, Basis)>> {
        let kernel = &mut self.theory.kernel;
        let function =
            opened.variables.iter().rev().try_fold(opened.term, |body, &it| kernel.lambda(it, body));
        let function = self.checked(function)?;
        let parts = Symbol::all_in(&self.theory.kernel, &[function]);
        if let Some(rendering) = pattern.rendering.as_ref().filter(|it| !it.is_shown) {
            let basis = proved(self, opened.term)?;
            let name = self.own_name(&rendering.origin);
            let ty = self.theory.kernel.type_of(function);
            let constant = self.theory.kernel.external_constant(name, ty);
            let mut rendering = self.adopt(document, library, Symbol::Constant(constant), rendering)?;
            rendering.inhabited.get_or_insert_default();
            self.mapping.constants.insert(constant, rendering);
            let module = match &basis {
                Basis::Proof(_, premises) => premises.iter().map(|it| it.module).max(),
                _ => None,
            };
            self.add_symbol(Symbol::Constant(constant), parts, module.unwrap_or(0).max(self.since));
            self.mapping.needs.insert(Symbol::Constant(constant), Vec::new());
            return Ok(Some((constant, basis)));
        }
        let Some(name) = &pattern.name else {
            return self.show_applied((document, library), pattern, opened).map(|()| None);
        };
        let own = self.own_name(name);
        let defined = self.theory.kernel.rules(Conversion::Alpha).define_constant(own, function);
        let constant = self.checked(defined)?.0;
        let symbol = Symbol::Constant(constant);
        self.add_symbol(symbol, parts, self.since);
        self.name(symbol, name)?;
        if let Some(rendering) = &pattern.rendering {
            self.show(symbol, self.adopt(document, library, symbol, rendering)?);
        }
        Ok(Some((constant, Basis::Definition(constant))))
    }

    fn show_applied(
        &mut self,
        (document, library): (&Document, usize),
        pattern: &Pattern,
        opened: &Opened,
    ) -> Outcome<()> {
        let kernel = &self.theory.kernel;
        if let (TermView::App(head, argument), Some(rendering)) =
            (kernel.view(opened.term), &pattern.rendering)
            && let (TermView::Const(head, _), TermView::Const(argument, _)) =
                (kernel.view(head), kernel.view(argument))
            && self.mapping.constant_names.contains_key(&head)
        {
            let rendering = self.adopt(document, library, Symbol::Constant(head), rendering)?;
            self.show(Symbol::Constant(head), Rendering { fixed_argument: Some(argument), ..rendering });
            return Ok(());
        }
        Err(Problem {
            error: Error::invalid("a pattern that is `shown` needs a `name`"),
            is_skippable: document.is_built_in,
        })
    }

    pub fn type_pattern(
        &mut self,
        document: &Document,
        library: usize,
        written: &WrittenType,
    ) -> Outcome<()> {
        let pattern = self.written_type(document, &written.text)?;
        let holes = written
            .holes
            .iter()
            .map(|text| self.written_type(document, text))
            .collect::<Outcome<Vec<_>>>()?;
        let kernel = &self.theory.kernel;
        // A name that the input lacks would be read as a variable, which every type matches.
        let variables = kernel.type_variables([pattern]);
        if let Some(&name) =
            variables.iter().find(|&&name| !kernel.text(name).starts_with(char::is_uppercase))
        {
            return Err(skippable(Error::invalid(format!("the input has no type `{}`", kernel.text(name)))));
        }
        let template = written.rendering.notation.as_ref().map_or("", |notation| &notation.template);
        let mut symbols = Symbol::all_in_type(kernel, pattern);
        let most = if holes.is_empty() { variables.len() } else { holes.len() };
        if symbols.is_empty()
            || template::holes(template) > most
            || kernel.type_variables([&[pattern], &holes[..]].concat()) != variables
            || template::type_holes(template) > 0
        {
            return Err(Error::invalid(
                "a type pattern is a type operator with arguments, whose variables are its holes",
            )
            .into());
        }
        if let Some(name) = &written.since {
            symbols.push(Symbol::Constant(self.named_constant(document, name)?));
        }
        let module = self.mapping.restating.first_module(self.theory, symbols).max(self.since);
        let rendering = Rendering { library, is_built_in: document.is_built_in, ..written.rendering.clone() };
        self.mapping.restating.type_patterns.push(TypePattern {
            pattern,
            rendering,
            is_dimension: written.is_dimension,
            holes,
            module,
        });
        Ok(())
    }
}
