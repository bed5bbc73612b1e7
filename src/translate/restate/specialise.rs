//! States a theorem for the target's own structures, where it is about any structure of HOL's of that kind.
//!
//! A dimension becomes that of any vector space, say, and a topology becomes the one of a topological space. The new
//! theorem is an instance of the old, so the kernel proves it.

use rustc_hash::FxHashSet;

use super::is_trivial;
use super::rewrite::{Failure, Rewriter};
use crate::kernel::{Connective, Kernel, Name, Substitution, Term, TermView, Thm, Type, TypeView, deep};
use crate::logic::derived::Proved;
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Purpose, Remnant, Specialisation, Specialised};

/// One attempt to specialise quantified variables.
struct Attempt<'s> {
    offered: &'s [&'s Specialisation],
    /// Which of those were made, each with a type variable that has got a class by it.
    made: Vec<(usize, Option<Name>)>,
    /// The type variables that have got one from a variable which is still in scope.
    in_scope: Vec<Name>,
    variables: Vec<Term>,
}

/// The types and their parts, as far as `enters` holds of those around them.
fn subtypes(kernel: &Kernel, mut pending: Vec<Type>, enters: impl Fn(Symbol) -> bool) -> FxHashSet<Type> {
    let mut seen = FxHashSet::default();
    while let Some(ty) = pending.pop() {
        if let (true, TypeView::App(op, arguments)) = (seen.insert(ty), kernel.type_view(ty)) {
            pending.extend(arguments.iter().filter(|_| enters(Symbol::Type(op))));
        }
    }
    seen
}

impl<'a> Rewriter<'a> {
    fn for_variables(&self) -> Vec<&'a Specialisation> {
        let all = self.mapping.classes.specialisations.iter();
        all.filter(|it| {
            matches!(it.subject, Specialised::Variable { value, .. } if self.is_usable(value))
                && it.module <= self.horizon
        })
        .collect()
    }

    /// Whether each symbol in it that the mapping has made still has a meaning.
    fn is_usable(&self, value: Term) -> bool {
        let is_lost =
            |symbol: Symbol| symbol.is_external(&self.kernel) && self.mapping.rendering(symbol).is_none();
        !Symbol::all_in(&self.kernel, &[value]).into_iter().any(is_lost)
    }

    /// A premise of a rule, specialised as that rule is.
    pub fn specialised_like(&mut self, premise: Thm, rule: Term) -> Proved {
        let symbols = Symbol::all_in(&self.kernel, &[rule]);
        let is_used = |it: &&Specialisation| matches!(it.subject, Specialised::Variable { value, .. } if self.kernel.head_constant(value).is_some_and(|it| symbols.contains(&Symbol::Constant(it))));
        let offered = Vec::from_iter(self.for_variables().into_iter().filter(is_used));
        Ok(self.attempt(premise, &offered)?.map_or(premise, |it| it.0))
    }

    /// Also gives what stood in the way of a specialisation.
    pub fn with_variables_specialised(&mut self, mut theorem: Thm) -> Result<(Thm, Vec<Symbol>), Failure> {
        let (optional, structural): (Vec<_>, Vec<_>) =
            self.for_variables().into_iter().partition(|it| !it.brings.is_empty());
        let mut held_by = Vec::new();
        // A map between a metric and a topology needs both at once.
        match self.tried(theorem, &structural, &mut held_by)? {
            Some(specialised) => theorem = specialised,
            None if held_by.is_empty() => {}
            None => {
                for &one in &structural {
                    theorem = self.tried(theorem, &[one], &mut Vec::new())?.unwrap_or(theorem);
                }
            }
        }
        for one in optional {
            theorem = self.tried(theorem, &[one], &mut Vec::new())?.unwrap_or(theorem);
        }
        Ok((theorem, held_by))
    }

    fn tried(
        &mut self,
        theorem: Thm,
        offered: &[&Specialisation],
        held_by: &mut Vec<Symbol>,
    ) -> Result<Option<Thm>, Failure> {
        let before = (self.given, self.last_module);
        let Some((instance, made)) = self.attempt(theorem, offered)? else { return Ok(None) };
        let restated = self.rewritten(instance, Purpose::Restate)?;
        let conclusion = self.kernel.conclusion(restated);
        let symbols = Symbol::all_in(&self.kernel, &[conclusion]);
        let mut is_fit = !is_trivial(&self.kernel, conclusion);
        for one in made.into_iter().map(|index| offered[index]) {
            is_fit &=
                one.brings.is_empty() || one.brings.iter().any(|&it| symbols.contains(&Symbol::Constant(it)));
            if let Specialised::Variable { value, .. } = one.subject
                && !self.remnants(conclusion, &one.unless).is_empty()
            {
                is_fit = false;
                let TypeView::App(op, _) = self.kernel.type_view(self.kernel.type_of(value)) else {
                    continue;
                };
                let is_holding = |it: &&Symbol| {
                    it.types_in_type(&self.kernel).contains(&Symbol::Type(op))
                        && !self.mapping.restating.added.contains_key(it)
                };
                let count = held_by.len();
                held_by.extend(symbols.iter().filter(is_holding));
                held_by.extend((held_by.len() == count).then_some(Symbol::Type(op)));
            }
            self.last_module = self.last_module.max(one.module);
        }
        if !is_fit {
            (self.given, self.last_module) = before;
        }
        Ok(is_fit.then_some(restated))
    }

    fn attempt(&mut self, theorem: Thm, offered: &[&Specialisation]) -> Proved<Option<(Thm, Vec<usize>)>> {
        let variables = self.kernel.free_variables(&self.kernel.sequent_terms(theorem));
        let mut attempt = Attempt { offered, made: Vec::new(), in_scope: Vec::new(), variables };
        let instance = if offered.is_empty() { None } else { self.instantiated(theorem, &mut attempt)? };
        instance.into_iter().for_each(|it| self.admit(self.kernel.conclusion(it)));
        Ok(instance.map(|it| (it, attempt.made.iter().map(|it| it.0).collect())))
    }

    /// Goes through the outermost quantifiers, past premises and into both sides of a conjunction.
    fn instantiated(&mut self, theorem: Thm, attempt: &mut Attempt) -> Proved<Option<Thm>> {
        let conclusion = self.kernel.conclusion(theorem);
        if let Some((premise, _)) = self.kernel.operands(Connective::Implies, conclusion) {
            let assumed = self.kernel.assume(premise)?;
            let rest = self.kernel.mp(theorem, assumed)?;
            return deep(|| self.instantiated(rest, attempt))?
                .map(|rest| self.kernel.disch(premise, rest))
                .transpose();
        }
        if self.kernel.operands(Connective::And, conclusion).is_some() {
            let parts = [self.kernel.conjunct1(theorem)?, self.kernel.conjunct2(theorem)?];
            let [left, right] = parts.map(|part| deep(|| self.instantiated(part, attempt)));
            return match (left?, right?) {
                (None, None) => Ok(None),
                (left, right) => {
                    self.kernel.conj(left.unwrap_or(parts[0]), right.unwrap_or(parts[1])).map(Some)
                }
            };
        }
        let Some(predicate) = self.kernel.operand(Connective::Forall, conclusion) else { return Ok(None) };
        let (variable, body) = self.open_apart(predicate, &attempt.variables)?;
        let depth = (attempt.in_scope.len(), attempt.variables.len());
        let value = self.value_for(variable, body, attempt)?;
        let instance = self.kernel.spec(value.unwrap_or(variable), theorem)?;
        self.carry_binders(body, self.kernel.conclusion(instance))?;
        let bound = self.kernel.free_variables(&[value.unwrap_or(variable)]);
        attempt.variables.extend(&bound);
        let inner = deep(|| self.instantiated(instance, attempt))?.or(value.map(|_| instance));
        attempt.in_scope.truncate(depth.0);
        attempt.variables.truncate(depth.1);
        let (Some(inner), Some(&bound)) = (inner, bound.first()) else { return Ok(inner) };
        let general = self.kernel.generalise(bound, inner)?;
        if let (Some(predicate), TermView::Var(name, _)) = (
            self.kernel.operand(Connective::Forall, self.kernel.conclusion(general)),
            self.kernel.view(bound),
        ) {
            self.binders.insert(predicate, name);
        }
        Ok(Some(general))
    }

    fn value_for(&mut self, variable: Term, body: Term, attempt: &mut Attempt) -> Proved<Option<Term>> {
        let TermView::Var(own_name, ty) = self.kernel.view(variable) else { return Ok(None) };
        for (index, one) in attempt.offered.iter().enumerate() {
            let Specialised::Variable { value, when, name } = &one.subject else { continue };
            let mut types = Vec::new();
            if !self.kernel.match_type(self.kernel.type_of(*value), ty, &mut types)
                || when.map(|it| self.is_premised(it, variable, body)).transpose()? == Some(false)
            {
                continue;
            }
            // A type has only one instance, so this loses nothing only if the type is arbitrary, and has no other.
            let open = self.constraints.of_terms(&mut self.kernel, self.mapping, &[*value]);
            let mut classed = self.kernel.type_variables(self.constraints.members(open).iter().copied());
            // A value with a variable, such as a subspace, belongs to a structure and does not choose one.
            if !self.kernel.free_variables(&[*value]).is_empty() {
                let needed = self.constraints.substituted(&mut self.kernel, self.mapping, open, &types);
                if !self.constraints.allows(&self.kernel, self.given, needed) {
                    continue;
                }
                classed.clear();
            }
            let is_vacant = |it: Name| {
                !attempt.in_scope.contains(&it)
                    && attempt.made.iter().all(|made| made.1 != Some(it) || made.0 == index)
            };
            let vacant = |pair: &(Name, Type)| match self.kernel.type_view(pair.1) {
                TypeView::Var(name) => Some(name).filter(|&it| is_vacant(it)),
                TypeView::App(..) => None,
            };
            let Some(names) =
                types.iter().filter(|it| classed.contains(&it.0)).map(vacant).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            attempt.made.extend(names.iter().map(|&it| (index, Some(it))).chain([(index, None)]));
            attempt.in_scope.extend(names);
            let value = self.kernel.substitute(Substitution { types: &types, terms: &[] }, *value)?;
            let Some(&old) = self.kernel.free_variables(&[value]).first() else { return Ok(Some(value)) };
            let mut text = name.clone().unwrap_or_else(|| self.kernel.text(own_name).to_owned());
            while attempt.variables.contains(&self.kernel.variable_for(&text, old)) {
                text.push('\'');
            }
            let terms = [(old, self.kernel.variable_for(&text, old))];
            return self.kernel.substitute(Substitution { types: &[], terms: &terms }, value).map(Some);
        }
        Ok(None)
    }

    /// Whether the body's premises show the predicate at the variable.
    fn is_premised(&mut self, predicate: Term, variable: Term, mut body: Term) -> Proved<bool> {
        let (mut types, domain) = (Vec::new(), self.kernel.dest_fun_type(self.kernel.type_of(predicate)));
        if !domain.is_some_and(|it| self.kernel.match_type(it.0, self.kernel.type_of(variable), &mut types)) {
            return Ok(false);
        }
        let predicate = self.kernel.substitute(Substitution { types: &types, terms: &[] }, predicate)?;
        let wanted = self.kernel.apply(predicate, variable)?;
        let wanted = self.kernel.normalise(wanted);
        let before = (self.given, self.last_module);
        loop {
            body = match self.kernel.operands(Connective::Implies, body) {
                Some((premise, rest)) => {
                    self.context.push(premise);
                    rest
                }
                None if let Some((_, rest)) = self.kernel.open_forall(body)? => rest,
                None => break,
            };
        }
        let is_shown = self.show(wanted, 0)?.is_some();
        self.context.clear();
        (self.given, self.last_module) = before;
        Ok(is_shown)
    }

    /// Each symbol of the statement that is or needs one of the `unwanted` things, with the type at which it does.
    fn remnants(&mut self, statement: Term, unwanted: &[Remnant]) -> Vec<(Symbol, Type)> {
        let parts = Vec::from_iter(self.kernel.subterms(&[statement], |_| true));
        let types =
            subtypes(&self.kernel, parts.iter().map(|&it| self.kernel.type_of(it)).collect(), |_| true);
        let mut uses = Vec::from_iter(types.into_iter().filter_map(|ty| match self.kernel.type_view(ty) {
            TypeView::App(op, _) => Some((Symbol::Type(op), ty)),
            TypeView::Var(_) => None,
        }));
        self.constraints.of_terms(&mut self.kernel, self.mapping, &[statement]);
        for part in parts {
            let TermView::Const(constant, ty) = self.kernel.view(part) else { continue };
            let (symbol, mut bindings) = (Symbol::Constant(constant), Vec::new());
            self.kernel.match_type(self.kernel.constant(constant).ty, ty, &mut bindings);
            // A term of the target asks only for what its entry lists.
            let needs = match (self.mapping.rendering(symbol), self.mapping.classes.declared.get(&symbol)) {
                (None, _) => self.constraints.generic(symbol),
                (_, declared) => declared.map_or(&[][..], |it| &it.constraints),
            };
            uses.push((symbol, ty));
            uses.extend(needs.iter().map(|&it| (symbol, self.kernel.instantiate_type(it, &bindings))));
        }
        let is_unwanted = |&(symbol, ty): &(Symbol, Type)| {
            unwanted.iter().any(|remnant| match *remnant {
                Remnant::Constant(constant) => symbol == Symbol::Constant(constant),
                Remnant::Type(pattern) => self.kernel.match_type(pattern, ty, &mut Vec::new()),
            })
        };
        uses.into_iter().filter(is_unwanted).collect()
    }

    /// Also gives the new type variables.
    pub fn with_types_specialised(
        &mut self,
        theorem: Thm,
        held_by: &mut Vec<Symbol>,
    ) -> Result<(Thm, Vec<Name>), Failure> {
        let conclusion = self.kernel.conclusion(theorem);
        let mut names = self.kernel.type_variables(self.constraints.members(self.given).iter().copied());
        if names.is_empty() || !self.kernel.hypotheses(theorem).is_empty() {
            return Ok((theorem, Vec::new()));
        }
        names.sort_by_key(|&name| (self.kernel.text(name).starts_with('?'), self.kernel.text(name)));
        let (mut taken, mut types, mut last_module) =
            (self.names_in(conclusion)?, Vec::new(), self.last_module);
        for name in names {
            let Some((one, value, letters)) = self.fitting(name, conclusion, held_by)? else { continue };
            // A size is best known by the letter of its dimension.
            let own = letters.iter().filter(|it| it.eq_ignore_ascii_case(self.kernel.text(name)));
            let numbered = (1..).map(|number| format!("{}{number}", letters[0]));
            let letter = own
                .chain(letters)
                .cloned()
                .chain(numbered)
                .find(|it| !taken.contains(it))
                .unwrap_or_default();
            let (old, new) = (self.kernel.type_variables([value])[0], self.kernel.name(&letter));
            let variable = self.kernel.type_var(new);
            types.push((name, self.kernel.instantiate_type(value, &[(old, variable)])));
            taken.insert(letter);
            last_module = last_module.max(one.module);
        }
        let given = self.constraints.substituted(&mut self.kernel, self.mapping, self.given, &types);
        if types.is_empty() || !self.constraints.allows(&self.kernel, given, given) {
            return Ok((theorem, Vec::new()));
        }
        (self.given, self.last_module) = (given, last_module);
        let instance = self.kernel.subst(Substitution { types: &types, terms: &[] }, theorem)?;
        self.carry_binders(conclusion, self.kernel.conclusion(instance))?;
        Ok((
            self.rewritten(instance, Purpose::Restate)?,
            self.kernel.type_variables(types.iter().map(|it| it.1)),
        ))
    }

    /// The first specialisation that the type variable can have.
    fn fitting(
        &mut self,
        name: Name,
        statement: Term,
        held_by: &mut Vec<Symbol>,
    ) -> Proved<Option<Fitting<'a>>> {
        let (variable, classes, mut holding) =
            (self.kernel.type_var(name), &self.mapping.classes, Vec::new());
        let types =
            Vec::from_iter(self.kernel.subterms(&[statement], |_| true).map(|it| self.kernel.type_of(it)));
        let has_values = subtypes(&self.kernel, types, |op| !classes.is_represented(op)).contains(&variable);
        for one in &classes.specialisations {
            let Specialised::Type { class, value, ref letters } = one.subject else { continue };
            let constraint = self.kernel.type_app(class, &[variable])?;
            if !self.constraints.members(self.given).contains(&constraint) || one.module > self.horizon {
                continue;
            }
            let remnants = self.remnants(statement, &one.unless).into_iter();
            holding = remnants
                .filter(|it| self.kernel.type_variables([it.1]).contains(&name))
                .map(|it| it.0)
                .collect();
            holding.extend((has_values && holding.is_empty()).then_some(Symbol::Type(class)));
            if holding.is_empty() {
                return Ok(Some((one, value, letters)));
            }
        }
        held_by.extend(holding);
        Ok(None)
    }

    /// Those of its variables and its type variables.
    fn names_in(&mut self, statement: Term) -> Proved<FxHashSet<String>> {
        let mut names = self.kernel.term_type_variables(&[statement]);
        let mut pending = vec![statement];
        while let Some(term) = pending.pop() {
            match self.kernel.view(term) {
                TermView::Var(name, _) => names.push(name),
                TermView::Lam(..) => {
                    let (variable, body) = self.open(term)?;
                    pending.extend([variable, body]);
                }
                TermView::App(function, argument) => pending.extend([function, argument]),
                _ => {}
            }
        }
        Ok(names.into_iter().map(|name| self.kernel.text(name).to_owned()).collect())
    }
}

/// A specialisation of a type, with its value and its letters.
type Fitting<'a> = (&'a Specialisation, Type, &'a [String]);
