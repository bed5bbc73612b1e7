//! Makes a constant and a rule for each list of patterns that HOL Light's `match` is used with.
//!
//! HOL Light has `_MATCH x (_SEQPATTERN clause rest)`, where a clause is `λx y. ∃vs. _UNGUARDED_PATTERN (GEQ p x) (GEQ b y)`.

use rustc_hash::FxHashSet;

use super::patterns::MOST_CASES;
use super::{Attempt, Finder};
use crate::kernel::{Connective, Const, ConstOrigin, Kernel, Term, TermView, Type, deep};
use crate::logic::symbol::{OWN_PREFIX, Symbol};
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Match, Method, Purpose, Rendering, Split};
use crate::translate::restate::rules::Established;

/// `_MATCH`, `_SEQPATTERN`, `_UNGUARDED_PATTERN` and `GEQ`.
type Vocabulary = [Const; 4];

/// A pattern and its variables.
type Pattern = (Term, Vec<Term>);

impl Finder<'_> {
    pub(super) fn matches(&mut self) -> Attempt<()> {
        let kernel = &self.theory.kernel;
        let named = |name: &str| {
            self.mapping
                .constants
                .iter()
                .find(|it| it.1.is_built_in && Symbol::Constant(*it.0).name(kernel) == name)
                .map(|it| *it.0)
        };
        let [Some(matching), Some(sequence), Some(unguarded), Some(equal)] =
            ["_MATCH", "_SEQPATTERN", "_UNGUARDED_PATTERN", "GEQ"].map(named)
        else {
            return Ok(());
        };
        let mut roots = Vec::from_iter(self.theory.theorems().map(|it| kernel.conclusion(it.thm)));
        roots.extend(kernel.constants().filter_map(|it| {
            if let ConstOrigin::Defined(body) = kernel.constant(it).origin { Some(body) } else { None }
        }));
        let function = named("_FUNCTION");
        let clauses = |term: Term| {
            kernel.dest_binary(matching, term).map(|it| it.1).or_else(|| kernel.dest_unary(function?, term))
        };
        let mut seen = FxHashSet::default();
        for clauses in Vec::from_iter(kernel.subterms(&roots, |_| true).filter_map(clauses)) {
            let vocabulary = [matching, sequence, unguarded, equal];
            if let Some(patterns) =
                self.read_clauses(clauses, vocabulary)?.filter(|it| seen.insert(it.clone()))
            {
                self.add_match(patterns, vocabulary)?;
            }
        }
        Ok(())
    }

    /// The clauses may have loose indices, which no pattern does.
    fn read_clauses(
        &mut self,
        clauses: Term,
        [_, sequence, unguarded, equal]: Vocabulary,
    ) -> Attempt<Option<Vec<Pattern>>> {
        let (mut patterns, mut rest, kernel) = (Vec::new(), Some(clauses), self.kernel());
        let inside = |kernel: &Kernel, term: Term| {
            if let TermView::Lam(ty, body) = kernel.view(term) { Some((ty, body)) } else { None }
        };
        while let Some(whole) = rest {
            let clause;
            (clause, rest) = kernel
                .dest_binary(sequence, whole)
                .map_or((whole, None), |(first, rest)| (first, Some(rest)));
            let Some((_, mut body)) = inside(kernel, clause).and_then(|it| inside(kernel, it.1)) else {
                return Ok(None);
            };
            let mut variables = Vec::new();
            while let Some((ty, inner)) =
                kernel.operand(Connective::Exists, body).and_then(|it| inside(kernel, it))
            {
                variables.push(kernel.variable(&format!("v{}", variables.len() + 1), ty));
                body = inner;
            }
            let pattern = kernel.dest_binary(unguarded, body).and_then(|it| kernel.dest_binary(equal, it.0));
            let Some(pattern) = pattern.and_then(|it| at_variables(kernel, it.0, &variables)) else {
                return Ok(None);
            };
            patterns.push((pattern, variables));
        }
        Ok(Some(patterns))
    }

    fn add_match(&mut self, clauses: Vec<(Term, Vec<Term>)>, vocabulary: Vocabulary) -> Attempt<()> {
        let reader = self.patterns();
        let read = |(term, variables): &(Term, Vec<Term>)| {
            let pattern = reader.read(*term)?;
            let own = pattern.variables();
            (own.len() == variables.len() && variables.iter().all(|it| own.contains(it)))
                .then(|| (pattern, variables.clone()))
        };
        let Some(patterns) = clauses.iter().map(read).collect::<Option<Vec<_>>>() else { return Ok(()) };
        let rows = Vec::from_iter(patterns.iter().map(|it| std::slice::from_ref(&it.0)));
        let split = reader.split(&Vec::from_iter(patterns.iter().map(|it| &it.0)));
        // The targets refuse a clause that can never be reached.
        if split.count() > MOST_CASES
            || (1..rows.len()).any(|at| !reader.leaves_room(&rows[..at], Some(rows[at])))
        {
            return Ok(());
        }
        let (is_partial, ty) = (reader.leaves_room(&rows, None), patterns[0].0.ty);
        let kernel = self.kernel();
        let taken = kernel.type_variables([ty]);
        let name = (0..)
            .map(|number| kernel.name(&format!("Z{}", "'".repeat(number))))
            .find(|it| !taken.contains(it));
        let result = kernel.type_var(name.expect("the names never end"));
        let (variables, left) = encoded(kernel, &clauses, (ty, result), vocabulary)?;
        let own = variables.iter().rev().fold(result, |ty, &it| kernel.fun_type(kernel.type_of(it), ty));
        let name = format!("{OWN_PREFIX}match {}", self.mapping.blocks.matches.len());
        let name = self.kernel().name(&name);
        let constant = self.kernel().external_constant(name, own);
        let right = variables
            .iter()
            .try_fold(self.generic(constant)?, |function, &it| self.theory.kernel.app(function, it))?;
        let module =
            self.mapping.restating.first_module(self.theory, Symbol::all_in(&self.theory.kernel, &[left]));
        self.add_symbol(constant, module);
        let default = is_partial.then(|| self.chosen(result, Connective::False)).transpose()?;
        let place = self.theory.kernel.type_variables([own]).len() - 1;
        let (library, origin) = self.origin();
        let inhabited = Some(Vec::from_iter(is_partial.then_some(place)));
        self.mapping.constants.insert(
            constant,
            Rendering {
                term: "match".to_owned(),
                inhabited,
                library,
                origin,
                is_built_in: true,
                ..Rendering::default()
            },
        );
        let term = self.generic(constant)?;
        self.mapping.blocks.matches.insert(constant, Match { term, patterns, default });
        let statement = self.kernel().equation(left, right)?;
        let splits = [vec![split], vec![Split::default(); variables.len() - 1]].concat();
        let theorem = self.fact(&variables, (statement, Spelling::NONE), Method::Match(splits))?;
        let rule = Established { is_self_contained: true, ..Established::new(theorem, module, "<match>") };
        Ok(self.set.add(&mut self.theory.kernel, Purpose::Restate, rule)?)
    }
}

/// The term with the `variables` for its loose indices, if it has no other variable and no λ.
fn at_variables(kernel: &mut Kernel, term: Term, variables: &[Term]) -> Option<Term> {
    match kernel.view(term) {
        TermView::Bound(index, _) => variables.iter().rev().nth(index as usize).copied(),
        TermView::Const(..) => Some(term),
        TermView::App(function, argument) => {
            let (function, argument) = (
                at_variables(kernel, function, variables)?,
                deep(|| at_variables(kernel, argument, variables))?,
            );
            kernel.app(function, argument).ok()
        }
        TermView::Var(..) | TermView::Lam(..) => None,
    }
}

/// A variable for the value and one for each branch, and HOL Light's term for the match of those.
fn encoded(
    kernel: &mut Kernel,
    clauses: &[(Term, Vec<Term>)],
    (ty, result): (Type, Type),
    [matching, sequence, unguarded, equal]: Vocabulary,
) -> Attempt<(Vec<Term>, Term)> {
    let applied = |kernel: &mut Kernel, constant: Const, arguments: [Term; 2], result: Type| {
        let ty = arguments.iter().rev().fold(result, |ty, &it| kernel.fun_type(kernel.type_of(it), ty));
        arguments
            .into_iter()
            .try_fold(kernel.const_term(constant, ty)?, |function, it| kernel.app(function, it))
    };
    let (value, output) = (kernel.variable("x", ty), kernel.variable("y", result));
    let (mut variables, mut relations) = (vec![value], Vec::new());
    for (pattern, own) in clauses {
        let ty = own.iter().rev().fold(result, |ty, &it| kernel.fun_type(kernel.type_of(it), ty));
        let branch = kernel.variable(&format!("branch{}", variables.len()), ty);
        let body = own.iter().try_fold(branch, |function, &it| kernel.app(function, it))?;
        let tests = [
            applied(kernel, equal, [*pattern, value], Type::BOOL)?,
            applied(kernel, equal, [body, output], Type::BOOL)?,
        ];
        let both = applied(kernel, unguarded, tests, Type::BOOL)?;
        let some =
            own.iter().rev().try_fold(both, |body, &it| kernel.quantify(Connective::Exists, it, body))?;
        relations.push([output, value].into_iter().try_fold(some, |body, it| kernel.lambda(it, body))?);
        variables.push(branch);
    }
    let last = relations.pop().expect("there is a clause");
    let all = relations
        .into_iter()
        .rev()
        .try_fold(last, |rest, first| applied(kernel, sequence, [first, rest], kernel.type_of(rest)))?;
    Ok((variables, applied(kernel, matching, [value, all], result)?))
}
