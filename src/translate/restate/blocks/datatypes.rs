//! Finds the datatypes by their theorems of induction and recursion.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::functions::Source;
use super::patterns::fields;
use super::{Attempt, Finder};
use crate::kernel::{
    Connective, Const, ConstOrigin, Kernel, Substitution, Term, TermView, Thm, Type, TypeOp, TypeOrigin,
    TypeView, deep,
};
use crate::logic::derived::Matcher;
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Argument, Case, Content, Datatype, Induction, Method, Types};

/// The theorems that look like those of a type, each with the constructor that it starts with.
#[derive(Default)]
struct Candidates {
    inductions: Vec<(Const, Thm)>,
    recursions: Vec<(Const, Thm)>,
}

/// Those that characterise some types together.
struct Theorems {
    types: Vec<TypeOp>,
    /// The last constructor of one of them.
    newest: Const,
    induction: Thm,
    recursion: Thm,
}

fn body_of(kernel: &Kernel, quantifier: Connective, term: Term) -> Option<Term> {
    if let TermView::Lam(_, body) = kernel.view(kernel.operand(quantifier, term)?) {
        Some(body)
    } else {
        None
    }
}

/// For `∀… . ∃… . f (C …) = … ∧ …` the constructor and `true`, and for `∀… . (… ⇒ P (C …)) ∧ … ⇒ ∀…` it and `false`.
fn first_constructor(kernel: &Kernel, statement: Term) -> Option<(Const, bool)> {
    let last = |term: Term, step: &dyn Fn(Term) -> Option<Term>| {
        std::iter::successors(Some(term), |&it| step(it)).last()
    };
    let claim =
        last(body_of(kernel, Connective::Forall, statement)?, &|it| body_of(kernel, Connective::Forall, it))?;
    let is_recursion = kernel.operand(Connective::Exists, claim).is_some();
    let cases = if is_recursion { claim } else { kernel.operands(Connective::Implies, claim)?.0 };
    let case = last(cases, &|it| {
        let inside =
            body_of(kernel, Connective::Forall, it).or_else(|| body_of(kernel, Connective::Exists, it));
        inside
            .or_else(|| Some(kernel.operands(Connective::And, it)?.0))
            .or_else(|| Some(kernel.operands(Connective::Implies, it)?.1))
    })?;
    let TermView::App(head, value) = kernel.view(if is_recursion { kernel.dest_eq(case)?.0 } else { case })
    else {
        return None;
    };
    Some((
        kernel.head_constant(value).filter(|_| matches!(kernel.view(head), TermView::Bound(..)))?,
        is_recursion,
    ))
}

fn operator(kernel: &Kernel, ty: Type) -> Option<TypeOp> {
    if let TypeView::App(op, _) = kernel.type_view(ty) { Some(op) } else { None }
}

impl Finder<'_> {
    pub(super) fn datatypes(&mut self) -> Attempt<()> {
        let (kernel, mut candidates) = (&self.theory.kernel, BTreeMap::<TypeOp, Candidates>::new());
        let (last, mut seen) = (self.theory.theorems().map(|it| it.thm).max(), FxHashSet::default());
        // The input need not have named the two theorems.
        for theorem in kernel
            .theorems()
            .take_while(|&it| Some(it) <= last)
            .filter(|&it| kernel.hypotheses(it).is_empty())
        {
            let statement = kernel.conclusion(theorem);
            if kernel.free_filter(statement) == 0
                && let Some((constructor, is_recursion)) = first_constructor(kernel, statement)
                && let ConstOrigin::Defined(_) | ConstOrigin::Abs(_) = kernel.constant(constructor).origin
                && seen.insert(statement)
            {
                let case = Symbol::all_in(kernel, &[statement]).into_iter().filter_map(|it| match it {
                    Symbol::Type(op) if !self.mapping.types.contains_key(&op) && !it.is_logical(kernel) => {
                        Some(op)
                    }
                    _ => None,
                });
                for op in case {
                    let Candidates { inductions, recursions } = candidates.entry(op).or_default();
                    (if is_recursion { recursions } else { inductions }).push((constructor, theorem));
                }
            }
        }
        let mut found = Vec::new();
        for (op, candidates) in candidates {
            found.extend(self.latest_theorems(op, candidates)?);
        }
        for Theorems { types, newest, induction, recursion } in &found {
            // HOL makes a nested type together with a copy of the type that it is nested through, and then drops the copy.
            let is_superseded = found
                .iter()
                .any(|it| it.newest > *newest && it.types != *types && types.contains(&it.types[0]));
            let symbols = Vec::from_iter(types.iter().copied().map(Symbol::Type));
            if !is_superseded
                && !self.mapping.is_cut(symbols[0])
                && !self.mapping.blocks.refused.contains_key(&symbols[0])
            {
                self.home = self.theory.module_of(symbols[0]).unwrap_or(0);
                self.attempt(&symbols, 2, |this| this.declare_types(types[0], [*induction, *recursion]))?;
            }
        }
        Ok(())
    }

    /// HOL states the theorems several times on its way, and last with the constructors that users see.
    fn latest_theorems(
        &mut self,
        op: TypeOp,
        Candidates { inductions, recursions }: Candidates,
    ) -> Attempt<Option<Theorems>> {
        let (mut pairs, mut is_recursive) = (Vec::new(), false);
        for &(_, recursion) in &recursions {
            let (Some(constructors), kernel) = (self.recursive_constructors(recursion)?, &self.theory.kernel)
            else {
                continue;
            };
            let is_own = |&it: &Const| operator(kernel, fields(kernel, kernel.constant(it).ty).1) == Some(op);
            let Some(newest) = constructors.iter().copied().filter(is_own).max() else { continue };
            is_recursive = true;
            let fitting = inductions.iter().filter(|it| constructors.contains(&it.0));
            pairs.extend(fitting.map(|it| (std::cmp::Reverse(newest), recursion, it.1)));
        }
        pairs.sort_unstable();
        for (std::cmp::Reverse(newest), recursion, induction) in pairs {
            let Some(stated) = self.inductive_types(induction)? else { continue };
            let kernel = &self.theory.kernel;
            let is_own = |ty: Type| matches!(kernel.type_view(ty), TypeView::App(_, arguments) if arguments.iter().all(|&it| operator(kernel, it).is_none()));
            let mut types = Vec::from_iter(
                stated.iter().filter(|it| is_own(it.ty)).filter_map(|it| operator(kernel, it.ty)),
            );
            types.sort_unstable();
            if types.contains(&op)
                && self.recursive_constructors(recursion)? == Some(self.all_constructors(&stated))
            {
                return Ok(Some(Theorems { types, newest, induction, recursion }));
            }
        }
        if is_recursive {
            self.refuse(&[Symbol::Type(op)], 1, "the input lacks its induction theorem");
        }
        Ok(None)
    }

    fn all_constructors(&self, types: &[Datatype]) -> Vec<Const> {
        let mut all = Vec::from_iter(
            types
                .iter()
                .flat_map(|it| &it.constructors)
                .filter_map(|&it| self.theory.kernel.head_constant(it)),
        );
        all.sort_unstable();
        all
    }

    /// The variables of the quantifiers at the front, and the rest.
    pub(super) fn stripped(&mut self, quantifier: Connective, mut term: Term) -> Attempt<(Vec<Term>, Term)> {
        let mut variables = Vec::new();
        while let Some((variable, body)) = self.kernel().open_quantifier(quantifier, term)? {
            variables.push(variable);
            term = body;
        }
        Ok((variables, term))
    }

    /// The constructors of a recursion theorem, sorted. Each case must be an arbitrary function of all its fields.
    fn recursive_constructors(&mut self, theorem: Thm) -> Attempt<Option<Vec<Const>>> {
        let statement = self.kernel().conclusion(theorem);
        let (mut cases, claim) = self.stripped(Connective::Forall, statement)?;
        let (functions, claim) = self.stripped(Connective::Exists, claim)?;
        let (parts, kernel) = (self.parts(claim)?, &self.theory.kernel);
        let constructor = |part: Term| {
            let (left, right) = kernel.dest_eq(part)?;
            let TermView::App(function, value) = kernel.view(left) else { return None };
            let ((case, arguments), own) = (kernel.spine(right), kernel.spine(value).1);
            cases.swap_remove(cases.iter().position(|&it| it == case)?);
            let is_free = kernel.free_variables(&own) == own && own.iter().all(|it| arguments.contains(it));
            let is_general = matches!(kernel.type_view(kernel.type_of(left)), TypeView::Var(_));
            kernel.head_constant(value).filter(|_| is_free && is_general && functions.contains(&function))
        };
        Ok(parts.into_iter().map(constructor).collect::<Option<Vec<_>>>().map(|mut all| {
            all.sort_unstable();
            all
        }))
    }

    /// The types of an induction theorem with their constructors, in its own order.
    fn inductive_types(&mut self, theorem: Thm) -> Attempt<Option<Vec<Datatype>>> {
        let statement = self.kernel().conclusion(theorem);
        Ok(self.read_induction(statement)?.map(|it| it.0))
    }

    /// Also gives the cases of each type, and the conclusions.
    #[allow(clippy::type_complexity, reason = "the parts are named where they are used")]
    fn read_induction(
        &mut self,
        statement: Term,
    ) -> Attempt<Option<(Vec<Datatype>, Vec<Vec<Case>>, Argument)>> {
        let (predicates, claim) = self.stripped(Connective::Forall, statement)?;
        let kernel = &self.theory.kernel;
        let datatype = |&it: &Term| {
            Some(Datatype { ty: kernel.dest_fun_type(kernel.type_of(it))?.0, constructors: Vec::new() })
        };
        let (Some(mut types), Some((all, conclusions))) = (
            predicates.iter().map(datatype).collect::<Option<Vec<_>>>(),
            kernel.operands(Connective::Implies, claim),
        ) else {
            return Ok(None);
        };
        let (mut cases, mut pending) = (vec![Vec::new(); types.len()], vec![(all, Vec::new())]);
        while let Some((mut case, path)) = pending.pop() {
            if let Some((p, q)) = self.kernel().operands(Connective::And, case) {
                pending.extend([(q, [&path[..], &[true]].concat()), (p, [&path[..], &[false]].concat())]);
                continue;
            }
            let mut steps = Vec::new();
            while let Some((step, rest)) = self
                .kernel()
                .open_forall(case)?
                .or_else(|| self.theory.kernel.operands(Connective::Implies, case))
            {
                steps.push(step);
                case = rest;
            }
            let kernel = &self.theory.kernel;
            let TermView::App(predicate, value) = kernel.view(case) else { return Ok(None) };
            let (constructor, own) = kernel.spine(value);
            let arguments = steps
                .iter()
                .map(|&step| argument(kernel, step, (&predicates, &own)))
                .collect::<Option<Vec<_>>>();
            let position = predicates.iter().position(|&it| it == predicate);
            let is_constructor =
                kernel.head_constant(constructor).is_some() && kernel.free_variables(&own) == own;
            let (Some(position), Some(arguments), true) = (position, arguments, is_constructor) else {
                return Ok(None);
            };
            let recursive = (0..own.len())
                .filter(|&at| types.iter().any(|it| it.ty == kernel.type_of(own[at])))
                .collect();
            types[position].constructors.push(constructor);
            cases[position].push(Case { path, arguments, fields: own.len(), recursive });
        }
        let conclusions = argument(&self.theory.kernel, conclusions, (&predicates, &[]));
        Ok(conclusions.map(|conclusions| (types, cases, conclusions)))
    }

    fn declare_types(&mut self, first: TypeOp, [induction, recursion]: [Thm; 2]) -> Attempt<()> {
        const UNUSUAL: &str = "it is nested in a way that the target does not allow";
        let statement = self.at_own_variables(first, induction)?;
        let (stated, mut cases, conclusions) = self.read_induction(statement)?.ok_or(UNUSUAL)?;
        let kernel = &self.theory.kernel;
        let mut own =
            Vec::from_iter(stated.iter().filter(|it| operator(kernel, it.ty) >= Some(first)).cloned());
        own.sort_by_key(|it| operator(kernel, it.ty));
        let mut symbols =
            Vec::from_iter(own.iter().filter_map(|it| operator(kernel, it.ty)).map(Symbol::Type));
        let variables = kernel.type_variables([own[0].ty]);
        let is_alike = |symbol: &Symbol| matches!(symbol, Symbol::Type(op) if matches!(&kernel.type_op(*op).origin, TypeOrigin::Defined { variables: its, .. } if **its == *variables));
        if !symbols.iter().all(is_alike) || !symbols.is_sorted_by(|a, b| a < b) {
            return Err(UNUSUAL.into());
        }
        let (count, family) = (own.len(), self.family(own)?.ok_or(UNUSUAL)?);
        let predicates = family
            .iter()
            .map(|it| stated.iter().position(|other| other.ty == it.ty))
            .collect::<Option<Vec<_>>>();
        let predicates = predicates.filter(|it| it.len() == stated.len()).ok_or(UNUSUAL)?;
        let mut ordered = Vec::new();
        for (datatype, &position) in family.iter().zip(&predicates) {
            let case = |constructor: &Term| {
                Some(
                    cases[position][stated[position].constructors.iter().position(|it| it == constructor)?]
                        .clone(),
                )
            };
            ordered.push(datatype.constructors.iter().map(case).collect::<Option<Vec<_>>>().ok_or(UNUSUAL)?);
        }
        cases = ordered;
        symbols.extend(self.all_constructors(&family[..count]).into_iter().map(Symbol::Constant));
        let (witnesses, is_decidable) =
            (self.witnesses(&family, count, &symbols)?, self.is_decidable(&family, count));
        let terms = Vec::from_iter(
            family.iter().flat_map(|it| it.constructors.clone()).chain(witnesses.iter().map(|it| it[0])),
        );
        let (all, kernel) = (Vec::from_iter(family.iter().map(|it| it.ty)), &self.theory.kernel);
        let callees = |it: &Datatype| {
            super::families::field_types(kernel, it)
                .into_iter()
                .filter_map(|field| all.iter().position(|&it| it == field))
        };
        let edges = Vec::from_iter(
            family
                .iter()
                .enumerate()
                .flat_map(|(caller, it)| callees(it).map(move |callee| (caller, callee))),
        );
        let nest = self.nest(0, (&Vec::from_iter(0..all.len()), &all), &edges, &symbols).ok_or(UNUSUAL)?;
        let types =
            Types { nest, family, witnesses, is_decidable, settled_at: induction.max(recursion).index() };
        let block = self.add_block(symbols, terms, Content::Types(types))?;
        let method = Method::Induction(Box::new(Induction { block, predicates, cases, conclusions }));
        let facts = [self.fact(&[], (statement, Spelling::NONE), method)?, self.recursion(first, recursion)?];
        self.stand_in(block, &facts);
        Ok(())
    }

    /// The theorem's statement, with the type variables that the type was defined with.
    fn at_own_variables(&mut self, op: TypeOp, theorem: Thm) -> Attempt<Term> {
        let kernel = self.kernel();
        let statement = kernel.normalise(kernel.conclusion(theorem));
        let TypeOrigin::Defined { variables, .. } = kernel.type_op(op).origin.clone() else {
            return Err("the input does not define it".into());
        };
        let arguments = Vec::from_iter(variables.iter().map(|&name| kernel.type_var(name)));
        let (generic, mut types) = (kernel.type_app(op, &arguments)?, Vec::new());
        let stated = kernel
            .subterms(&[statement], |_| true)
            .map(|it| kernel.type_of(it))
            .find(|&it| operator(kernel, it) == Some(op));
        if !stated.is_some_and(|ty| kernel.match_type(ty, generic, &mut types))
            || types.len() < kernel.term_type_variables(&[statement]).len()
        {
            return Err("its induction theorem is not about all its instances".into());
        }
        Ok(kernel.substitute(Substitution { types: &types, terms: &[] }, statement)?)
    }

    /// Proves the recursion theorem by functions that the target declares.
    fn recursion(&mut self, first: TypeOp, theorem: Thm) -> Attempt<Thm> {
        let statement = self.kernel().conclusion(theorem);
        let (mut cases, mut claim) = (Vec::new(), self.kernel().normalise(statement));
        while let Some((variable, body)) = self.opened(Connective::Forall, claim)? {
            let (name, ty) = (format!("case{}", cases.len() + 1), self.kernel().type_of(variable));
            cases.push(self.kernel().variable(&name, ty));
            claim = self.kernel().substitute(
                Substitution { types: &[], terms: &[(variable, cases[cases.len() - 1])] },
                body,
            )?;
        }
        let mut witnesses = Vec::new();
        while let Some(predicate) = self.kernel().operand(Connective::Exists, claim) {
            let kernel = self.kernel();
            let (result, _) = kernel.dest_fun_type(kernel.type_of(predicate)).expect("it is a predicate");
            let ty = cases.iter().rev().fold(result, |ty, &case| kernel.fun_type(kernel.type_of(case), ty));
            let name = kernel.name(&format!("{OWN_PREFIX}recursor {} {}", first.index(), witnesses.len()));
            let constant = kernel.external_constant(name, ty);
            let value = cases
                .iter()
                .try_fold(kernel.const_term(constant, ty)?, |function, &case| kernel.app(function, case))?;
            witnesses.push((claim, value));
            claim = kernel.apply(predicate, value)?;
            self.add_symbol(constant, self.home);
        }
        let equations = self.parts(claim)?;
        let equations = self.functions(&equations, Source::Recursion(first))?;
        let mut proof = self.assembled(claim, &equations)?;
        for (existential, value) in witnesses.into_iter().rev() {
            proof = self.rules().exists(existential, value, proof)?;
        }
        Ok(cases.into_iter().rev().try_fold(proof, |it, case| self.rules().generalise(case, it))?)
    }

    /// Proves a formula of `∀` and `∧` whose parts are instances of the theorems.
    fn assembled(&mut self, goal: Term, theorems: &[Thm]) -> Attempt<Thm> {
        let goal = self.kernel().normalise(goal);
        if let Some((variable, body)) = self.kernel().open_forall(goal)? {
            let body = deep(|| self.assembled(body, theorems))?;
            return Ok(self.rules().generalise(variable, body)?);
        }
        if let Some((p, q)) = self.kernel().operands(Connective::And, goal) {
            let (left, right) = (self.assembled(p, theorems)?, deep(|| self.assembled(q, theorems))?);
            return Ok(self.rules().conj(left, right)?);
        }
        let kernel = &self.theory.kernel;
        let found =
            theorems.iter().find_map(|&it| Some((it, Matcher::run(kernel, kernel.conclusion(it), goal)?)));
        let (general, found) = found.ok_or("its recursion theorem has an unusual shape")?;
        Ok(self.rules().matched_instance(general, found)?)
    }
}

/// What a case of an induction is given for a variable or a premise, or what a conclusion claims.
fn argument(kernel: &Kernel, step: Term, (predicates, fields): (&[Term], &[Term])) -> Option<Argument> {
    let position = |terms: &[Term], term: Term| terms.iter().position(|&it| it == term);
    if let Some((p, q)) = kernel.operands(Connective::And, step) {
        let both =
            [argument(kernel, p, (predicates, fields))?, deep(|| argument(kernel, q, (predicates, fields)))?];
        return Some(Argument::Both(Box::new(both)));
    }
    match (kernel.operand(Connective::Forall, step), kernel.view(step)) {
        (Some(predicate), _) if fields.is_empty() => {
            Some(Argument::Holds(position(predicates, predicate)?, None))
        }
        (_, TermView::App(predicate, field)) => {
            Some(Argument::Holds(position(predicates, predicate)?, Some(position(fields, field)?)))
        }
        _ => position(fields, step).map(Argument::Field),
    }
}
