//! Defines a constant again in the target's words, where the target has no counterpart for it.
//!
//! The new definition is the restated old one, so the kernel proves the two constants equal. It takes the parts of a
//! pair one by one, and is about any type of the right classes if it no longer needs to know HOL's.

use rustc_hash::FxHashMap;

use super::blocks::Finder;
use super::rewrite::{Failure, Rewriter};
use super::rules::{Established, NEVER};
use crate::kernel::{
    Connective, Const, ConstOrigin, Conversion, Kernel, Name, Substitution, Term, TermView, Thm, Type,
    TypeView, deep,
};
use crate::logic::derived::Proved;
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::theory::Spelling;
use crate::translate::constraints::Open;
use crate::translate::mapping::{Mapping, Pairs, Purpose};
use crate::translate::simplify::Readability;

/// The names of the type variables that take the place of HOL's types.
const LETTERS: [&str; 4] = ["E", "F", "G", "H"];

struct Carried {
    constant: Const,
    body: Term,
    spelling: Spelling,
    /// `⊢ old arguments = new variables`
    equation: Thm,
    constraints: Open,
    module: usize,
}

/// Whether the term is a variable that is not among those `seen`, or a pair of such.
fn is_tuple(kernel: &Kernel, mapping: &Mapping, term: Term, seen: &mut Vec<Term>) -> bool {
    let (head, parts) = kernel.spine(term);
    match kernel.view(head) {
        TermView::Const(constant, _) => {
            mapping.constants.get(&constant).is_some_and(|it| it.traits.pairs == Some(Pairs::Builds))
                && parts.len() == 2
                && parts.into_iter().all(|part| deep(|| is_tuple(kernel, mapping, part, seen)))
        }
        TermView::Bound(..) if parts.is_empty() && !seen.contains(&term) => {
            seen.push(term);
            true
        }
        _ => false,
    }
}

/// The constant of which the statement could be the definition.
fn defined_by(kernel: &Kernel, mapping: &Mapping, mut statement: Term) -> Option<Const> {
    let mut count = 0;
    while let Some(TermView::Lam(_, body)) =
        kernel.operand(Connective::Forall, statement).map(|it| kernel.view(it))
    {
        (statement, count) = (body, count + 1);
    }
    let (left, right) = kernel.dest_eq(statement).filter(|_| kernel.free_filter(statement) == 0)?;
    let ((head, arguments), mut seen) = (kernel.spine(left), Vec::new());
    let TermView::Const(constant, ty) = kernel.view(head) else { return None };
    (arguments.into_iter().all(|it| is_tuple(kernel, mapping, it, &mut seen))
        && seen.len() == count
        && kernel.match_type(ty, kernel.constant(constant).ty, &mut Vec::new())
        && kernel.term_type_variables(&[statement]).len() == kernel.type_variables([ty]).len()
        && !Symbol::all_in(kernel, &[right]).contains(&Symbol::Constant(constant)))
    .then_some(constant)
}

impl Finder<'_> {
    /// Declares what the target can in its own way. Adds a rule for each other constant that the mapping describes, or that
    /// is about a type which the target represents.
    pub fn define(&mut self) -> Result<(), Failure> {
        for (_, stale) in std::mem::take(&mut self.mapping.restating.carried) {
            self.mapping.restating.added.remove(&Symbol::Constant(stale));
        }
        if self.mapping.classes.is_empty()
            && self.mapping.restating.described.is_empty()
            && !self.mapping.blocks.is_on()
        {
            return Ok(());
        }
        self.types_and_matches()?;
        // The input's own statement of a definition has the better names, and shows the parts of its pairs.
        let (mut stated, kernel) = (FxHashMap::<Const, (Thm, Spelling)>::default(), &self.theory.kernel);
        for module in &self.theory.modules {
            for theorem in module.theorems.iter().filter(|it| kernel.hypotheses(it.thm).is_empty()) {
                let constant = defined_by(kernel, self.mapping, kernel.conclusion(theorem.thm));
                if let Some(constant) = constant.filter(|it| module.constants.contains(&it.index())) {
                    stated.entry(constant).or_insert((theorem.thm, theorem.spelling));
                }
            }
        }
        let mut readability = Readability::default();
        for old in kernel.constants() {
            let (kernel, mapping, symbol) = (&self.theory.kernel, &*self.mapping, Symbol::Constant(old));
            let (ConstOrigin::Defined(body), Some(home)) =
                (kernel.constant(old).origin, self.theory.module_of(symbol))
            else {
                continue;
            };
            if symbol.is_logical(kernel)
                || mapping.is_cut(symbol)
                || readability.rests_on_hidden(kernel, mapping, body)
            {
                continue;
            }
            let is_described = mapping.restating.described.contains_key(&old);
            let is_wanted = is_described
                || Symbol::all_in(kernel, &[body]).into_iter().any(|it| mapping.classes.is_represented(it));
            if !is_described && self.recursive_constant(old, body, home)? {
                continue;
            }
            if is_wanted {
                self.carry(old, home, stated.get(&old).copied())?;
            } else if self.mapping.blocks.is_on() {
                let kernel = &self.theory.kernel;
                let has_pairs = |theorem: Thm| {
                    let inside = |&it: &Term| {
                        if let TermView::Lam(_, body) = kernel.view(kernel.operand(Connective::Forall, it)?) {
                            Some(body)
                        } else {
                            None
                        }
                    };
                    let left = std::iter::successors(Some(kernel.conclusion(theorem)), inside)
                        .last()
                        .and_then(|it| kernel.dest_eq(it));
                    left.is_some_and(|it| {
                        kernel.spine(it.0).1.into_iter().any(|it| kernel.head_constant(it).is_some())
                    })
                };
                let stated = stated.get(&old).copied().filter(|it| !has_pairs(it.0));
                let mut rewriter =
                    Rewriter::new(self.theory, self.mapping, (self.set, self.constraints), home);
                let equation = rewriter.opened_definition(old, stated)?;
                let equation = rewriter.kernel.conclusion(equation);
                let spelt = rewriter.with_binders(equation)?;
                self.plain_constant(old, body, equation, spelt)?;
            }
        }
        Ok(())
    }

    fn carry(&mut self, old: Const, home: usize, stated: Option<(Thm, Spelling)>) -> Result<(), Failure> {
        let mut rewriter = Rewriter::new(self.theory, self.mapping, (self.set, self.constraints), NEVER - 1);
        let Some(carried) = rewriter.carried(old, stated)? else { return Ok(()) };
        let (new, module, restating) =
            (Symbol::Constant(carried.constant), carried.module.max(home), &mut self.mapping.restating);
        self.theory.added.insert(new);
        restating.added.insert(new, module);
        restating.carried.insert(old, carried.constant);
        restating.spellings.insert(carried.body, carried.spelling);
        let rule = Established {
            reaches_back: true,
            constraints: carried.constraints,
            ..Established::new(carried.equation, module, "<definitions>")
        };
        self.set.add(&mut self.theory.kernel, Purpose::Carry, rule)
    }
}

impl Rewriter<'_> {
    /// `⊢ constant arguments = body`, with free variables.
    fn opened_definition(&mut self, constant: Const, stated: Option<(Thm, Spelling)>) -> Proved {
        let (theorem, spelling) =
            stated.map_or_else(|| Ok((self.kernel.definition(constant)?, Spelling::NONE)), Ok)?;
        self.note_binders(self.kernel.conclusion(theorem), spelling)?;
        let (mut theorem, mut variables) = (self.normal_theorem(theorem)?, Vec::new());
        while let Some(predicate) = self.kernel.operand(Connective::Forall, self.kernel.conclusion(theorem)) {
            variables.push(self.open_apart(predicate, &variables)?.0);
            theorem = self.kernel.spec(variables[variables.len() - 1], theorem)?;
        }
        while stated.is_none()
            && let TermView::Lam(..) = self.kernel.view(self.kernel.right_side(theorem))
        {
            variables.push(self.open_apart(self.kernel.right_side(theorem), &variables)?.0);
            let same = self.kernel.refl(variables[variables.len() - 1])?;
            theorem = self.kernel.app_thm(theorem, same)?;
        }
        Ok(theorem)
    }

    /// `None` if the rules leave nothing of the constant anyway.
    fn carried(&mut self, old: Const, stated: Option<(Thm, Spelling)>) -> Result<Option<Carried>, Failure> {
        let mut equation = self.opened_definition(old, stated)?;
        self.admit(self.kernel.conclusion(equation));
        let (left, _) = self.kernel.dest_eq(self.kernel.conclusion(equation)).expect("it is a definition");
        let before = (self.given, self.last_module);
        let restated = self.equation(left, Purpose::Restate)?.map_or(left, |it| self.kernel.right_side(it));
        if !Symbol::all_in(&self.kernel, &[restated]).contains(&Symbol::Constant(old)) {
            return Ok(None);
        }
        (self.given, self.last_module) = before;
        for purpose in [Purpose::Restate, Purpose::Carry, Purpose::Idiom] {
            let step = self.settled(self.kernel.right_side(equation), purpose)?;
            equation = self.join(Some(equation), step)?.unwrap_or(equation);
        }
        let variables = self.kernel.free_variables(&[left]);
        let function = self.abstracted(&variables, self.kernel.right_side(equation))?;
        let (general, types) = self.generalised(function)?;
        self.carry_binders(function, general)?;
        let (body, spelling) = self.spelt(general, variables.len())?;
        let name = format!("{OWN_PREFIX}{}", Symbol::Constant(old).name(&self.kernel));
        let name = self.kernel.name(&name);
        let (constant, definition) = self.kernel.rules(Conversion::Alpha).define_constant(name, body)?;
        let mut unfolding = self.kernel.subst(Substitution { types: &types, terms: &[] }, definition)?;
        for &variable in &variables {
            let same = self.kernel.refl(variable)?;
            unfolding = self.kernel.app_thm(unfolding, same)?;
        }
        let folding = self.kernel.sym(unfolding)?;
        equation = self.kernel.trans(equation, folding)?;
        // Without its last variables, the rule also serves where the constant lacks those arguments.
        for variable in self.kernel.spine(left).1.into_iter().rev() {
            if !matches!(self.kernel.view(variable), TermView::Var(..)) {
                break;
            }
            equation = self.kernel.abs_thm(variable, equation)?;
        }
        Ok(Some(Carried {
            constant,
            body,
            spelling,
            equation,
            constraints: self.given,
            module: self.last_module,
        }))
    }

    /// The term with a variable for each represented type that it need not know, and the way back.
    fn generalised(&mut self, mut term: Term) -> Proved<(Term, Vec<(Name, Type)>)> {
        let (mut types, mut pending) = (Vec::new(), vec![self.kernel.type_of(term)]);
        while let Some(ty) = pending.pop() {
            let TypeView::App(op, arguments) = self.kernel.type_view(ty) else { continue };
            if !self.mapping.classes.is_represented(Symbol::Type(op)) {
                pending.extend(arguments.iter().rev());
                continue;
            }
            let (own, present) = (self.kernel.type_variables([ty]), self.kernel.term_type_variables(&[term]));
            let is_free = |letter: &&str| present.iter().all(|&it| self.kernel.text(it) != *letter);
            let Some(letter) =
                LETTERS.into_iter().find(is_free).filter(|_| own.iter().any(|it| present.contains(it)))
            else {
                continue;
            };
            let name = self.kernel.name(letter);
            let variable = self.kernel.type_var(name);
            // It fails where a constant is not that general.
            let Ok(general) = self.retyped(term, (ty, variable)) else { continue };
            let open = self.constraints.of_terms(&mut self.kernel, self.mapping, &[general]);
            if self.kernel.term_type_variables(&[general]).iter().all(|it| !own.contains(it))
                && self.constraints.allows(&self.kernel, open, open)
            {
                term = general;
                types.push((name, ty));
            }
        }
        Ok((term, types))
    }

    fn replaced(&mut self, ty: Type, (old, new): (Type, Type)) -> Proved<Type> {
        match self.kernel.type_view(ty) {
            _ if ty == old => Ok(new),
            TypeView::Var(_) => Ok(ty),
            TypeView::App(op, arguments) => {
                let mut arguments = arguments.to_vec();
                for argument in &mut arguments {
                    *argument = deep(|| self.replaced(*argument, (old, new)))?;
                }
                self.kernel.type_app(op, &arguments)
            }
        }
    }

    /// The closed term with one type in the place of another.
    fn retyped(&mut self, term: Term, change: (Type, Type)) -> Proved<Term> {
        deep(|| match self.kernel.view(term) {
            _ if !self.kernel.has_type_variables(term) => Ok(term),
            TermView::Var(name, ty) => self.replaced(ty, change).map(|ty| self.kernel.var(name, ty)),
            TermView::Const(constant, ty) => {
                self.replaced(ty, change).and_then(|ty| self.kernel.const_term(constant, ty))
            }
            TermView::App(function, argument) => {
                let (function, argument) = (self.retyped(function, change)?, self.retyped(argument, change)?);
                self.kernel.app(function, argument)
            }
            _ => {
                let (variable, body) = self.open(term)?;
                let (variable, body) = (self.retyped(variable, change)?, self.retyped(body, change)?);
                self.kernel.lambda(variable, body)
            }
        })
    }
}
