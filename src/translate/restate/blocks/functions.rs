//! Functions that are given by equations between patterns and bodies.

use super::patterns::MOST_CASES;
use super::{Attempt, Finder, Stop};
use crate::kernel::{Connective, Const, ConstOrigin, Substitution, Term, TermView, Thm, TypeOp};
use crate::logic::symbol::Symbol;
use crate::logic::theory::Spelling;
use crate::translate::mapping::{Clause, Content, Function, Functions, Method, Pattern, Purpose};
use crate::translate::restate::rules::Established;

/// `⊢ original = side` for each side of an equation, with its free variables.
#[derive(Clone, Copy)]
struct Equation {
    sides: [Thm; 2],
    /// The right side with its names.
    body: (Term, Spelling),
}

/// Where a block's equations come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// They are all that HOL knows of the functions.
    Specification,
    /// They are a theorem, so they must leave no case open.
    Theorem,
    Body,
    Recursion(TypeOp),
}

impl Finder<'_> {
    /// Declares the functions of the specification that ends with this constant, if it is one of equations.
    pub(super) fn specified_functions(&mut self, constant: Const, body: Term) -> Attempt<bool> {
        let found = match self.specification(constant, body)? {
            Some(equations) => Some((equations, Source::Specification)),
            None => self.stated_equations(constant, body)?.map(|it| (it, Source::Theorem)),
        };
        let Some((equations, source)) = found else { return Ok(false) };
        let Some(constants) = self.heads(&equations).filter(|it| it.iter().max() == Some(&constant)) else {
            return Ok(false);
        };
        let is_open = |&other: &Const| {
            let symbol = Symbol::Constant(other);
            other == constant
                || self.has_choice(other)
                    && self.theory.module_of(symbol) == Some(self.home)
                    && self.mapping.blocks.of(symbol).is_none()
        };
        if !constants.iter().all(is_open) {
            return Ok(false);
        }
        let symbols = Vec::from_iter(constants.into_iter().map(Symbol::Constant));
        self.attempt(&symbols, equations.len(), |this| this.functions(&equations, source).map(drop))
    }

    pub(super) fn has_choice(&self, constant: Const) -> bool {
        let kernel = &self.theory.kernel;
        let ConstOrigin::Defined(body) = kernel.constant(constant).origin else { return false };
        kernel
            .subterms(&[body], |_| true)
            .any(|it| matches!(kernel.view(it), TermView::Const(Const::SELECT, _)))
    }

    /// The parts of `p constant`, for a body `@f. p f`. HOL Light has `(@f. ∀t. p (f t)) tag`, so that no two are equal.
    fn specification(&mut self, constant: Const, body: Term) -> Attempt<Option<Vec<Term>>> {
        let (head, arguments) = self.kernel().spine(body);
        let (TermView::Const(Const::SELECT, _), [predicate, tags @ ..]) =
            (self.kernel().view(head), &arguments[..])
        else {
            return Ok(None);
        };
        let mut value = self.generic(constant)?;
        for &tag in tags.iter().rev() {
            let ty = self.kernel().type_of(tag);
            let ignored = self.kernel().fresh_variable(ty);
            value = self.kernel().lambda(ignored, value)?;
        }
        let (function, claim) = self.kernel().open_lambda(*predicate, None)?;
        let mut parts = self.parts(claim)?;
        if !matches!(self.kernel().view(function), TermView::Var(..)) {
            return Ok(None);
        }
        self.kernel().substitute_all(Substitution { types: &[], terms: &[(function, value)] }, &mut parts)?;
        Ok(Some(parts.into_iter().map(|it| self.kernel().normalise(it)).collect()))
    }

    /// The parts of the first theorem about the constant, where its definition hides them.
    fn stated_equations(&mut self, constant: Const, body: Term) -> Attempt<Option<Vec<Term>>> {
        let symbol = Symbol::Constant(constant);
        let is_definition = |this: &Self, statement: Term| {
            this.theory.kernel.dest_eq(statement).is_some_and(|it| it.1 == body)
        };
        let theorems = if self.has_choice(constant) { self.theorems_about(symbol) } else { Vec::new() };
        let Some((_, statement)) = theorems.into_iter().find(|it| !is_definition(self, it.1)) else {
            return Ok(None);
        };
        let parts = self.parts(statement)?;
        let (kernel, patterns) = (&self.theory.kernel, self.patterns());
        let has_constructor = |&part: &Term| {
            let arguments = kernel.dest_eq(part).map(|it| kernel.spine(it.0).1).unwrap_or_default();
            arguments
                .into_iter()
                .filter_map(|it| patterns.read(it))
                .any(|it| it.constructor.is_some_and(|_| patterns.constructors(it.ty).len() > 1))
        };
        Ok(parts.iter().any(has_constructor).then_some(parts))
    }

    /// The constants that the terms are equations for, if they all are such, and at the constants' own types.
    fn heads(&self, equations: &[Term]) -> Option<Vec<Const>> {
        let (kernel, mut constants) = (&self.theory.kernel, Vec::new());
        for &equation in equations {
            match kernel.view(kernel.spine(kernel.dest_eq(equation)?.0).0) {
                TermView::Const(constant, ty) if kernel.constant(constant).ty == ty => {
                    constants.push(constant)
                }
                _ => return None,
            }
        }
        constants.sort_unstable();
        constants.dedup();
        Some(constants)
    }

    /// Declares a constant again if the rules have a better way to write its body, or it might then compute.
    pub(super) fn restated_definition(&mut self, constant: Const, equation: Term) -> Attempt<bool> {
        match self.functions(&[equation], Source::Body) {
            Err(Stop::Refused(_)) => Ok(false),
            outcome => outcome.map(|_| self.mapping.blocks.of(Symbol::Constant(constant)).is_some()),
        }
    }

    /// Makes the block, and gives each equation as a theorem that rests on its facts.
    pub(super) fn functions(&mut self, originals: &[Term], source: Source) -> Attempt<Vec<Thm>> {
        let constants = self.heads(originals).ok_or("its equations are not all about itself")?;
        let mut equations =
            originals.iter().map(|&it| self.restated(it, source, false)).collect::<Attempt<Vec<_>>>()?;
        if source == Source::Body && !self.gains(equations[0]) {
            return Ok(Vec::new());
        }
        let mut outcome = self.by_cases(&constants, &equations, source);
        if let Err(Stop::Refused(_)) = outcome {
            equations =
                originals.iter().map(|&it| self.restated(it, source, true)).collect::<Attempt<Vec<_>>>()?;
            outcome = self.by_cases(&constants, &equations, source);
        }
        let (functions, methods) = outcome?;
        let mut terms = Vec::from_iter(functions.functions.iter().filter_map(|it| it.default));
        terms.extend(equations.iter().flat_map(|it| [self.theory.kernel.right_side(it.sides[0]), it.body.0]));
        let block = self.add_block(
            constants.into_iter().map(Symbol::Constant).collect(),
            terms,
            Content::Functions(functions),
        )?;
        let mut proved = Vec::new();
        for (Equation { sides: [left, right], body }, (variables, method)) in
            equations.into_iter().zip(methods)
        {
            let pattern = self.kernel().right_side(left);
            let statement =
                (self.kernel().equation(pattern, body.0)?, self.theory.spellings.app(Spelling::NONE, body.1));
            let fact = self.fact(&variables, statement, method)?;
            if matches!(source, Source::Specification | Source::Theorem) {
                let rule = Established::new(fact, self.home, "<definitions>");
                self.set.add(&mut self.theory.kernel, Purpose::EmptyCase, rule)?;
            }
            let mut rules = self.rules();
            let (forward, back) = (rules.trans(left, fact)?, rules.sym(right)?);
            proved.push(rules.trans(forward, back)?);
        }
        self.stand_in(block, &proved);
        Ok(proved)
    }

    fn gains(&self, equation: Equation) -> bool {
        let kernel = &self.theory.kernel;
        let is_test =
            |part: Term| matches!(kernel.view(part), TermView::Const(it, _) if self.mapping.decides(it));
        kernel.dest_eq(kernel.conclusion(equation.sides[1])).is_some_and(|(old, new)| old != new)
            || kernel.subterms(&[equation.body.0], |_| true).any(is_test)
    }

    fn restated(&mut self, equation: Term, source: Source, reshapes: bool) -> Attempt<Equation> {
        let (left, right) = self.kernel().dest_eq(equation).ok_or("it is not given by equations")?;
        let reshaping = &[Purpose::Reshape][..usize::from(reshapes)];
        let wording = match source {
            Source::Recursion(_) => &[][..],
            _ => &[Purpose::Restate, Purpose::Carry, Purpose::Idiom],
        };
        let (left, _) = self.rewritten(left, reshaping)?;
        let (right, body) = self.rewritten(right, &[wording, reshaping].concat())?;
        Ok(Equation { sides: [left, right], body })
    }

    /// The functions, and for each equation its variables and the way to prove it.
    #[allow(clippy::type_complexity, reason = "the parts are named where they are used")]
    fn by_cases(
        &mut self,
        constants: &[Const],
        equations: &[Equation],
        source: Source,
    ) -> Attempt<(Functions, Vec<(Vec<Term>, Method)>)> {
        let (kernel, patterns) = (&self.theory.kernel, self.patterns());
        let mut rows: Vec<(Const, Vec<Pattern>)> = Vec::new();
        for equation in equations {
            let (head, arguments) = kernel.spine(kernel.right_side(equation.sides[0]));
            let row = arguments.into_iter().map(|it| patterns.read(it)).collect::<Option<Vec<_>>>();
            rows.push(
                kernel
                    .head_constant(head)
                    .zip(row)
                    .ok_or("an argument of an equation is no pattern of constructors")?,
            );
        }
        let mut methods = Vec::new();
        for (position, ((constant, row), equation)) in rows.iter().zip(equations).enumerate() {
            let others = Vec::from_iter(
                rows.iter()
                    .enumerate()
                    .filter(|(at, it)| it.0 == *constant && *at != position)
                    .map(|it| &it.1.1),
            );
            if others
                .iter()
                .any(|other| other.len() != row.len() || other.iter().zip(row).all(|(a, b)| a.overlaps(b)))
            {
                return Err("two of its equations can fit the same arguments".into());
            }
            let variables = Vec::from_iter(row.iter().flat_map(Pattern::variables));
            if kernel.free_variables(&[&variables[..], &[equation.body.0]].concat()) != variables {
                return Err("a variable of an equation is not once among its arguments".into());
            }
            let column = |at: usize| Vec::from_iter(others.iter().map(|it| &it[at]));
            let splits = Vec::from_iter(
                row.iter().enumerate().flat_map(|(at, own)| patterns.splits(own, &column(at))),
            );
            if splits.iter().map(|it| it.count()).fold(1, usize::saturating_mul) > MOST_CASES {
                return Err("its patterns make too many cases".into());
            }
            methods.push((variables, Method::Equation(*constant, splits)));
        }
        let mut functions = Vec::new();
        for &constant in constants {
            let own = rows
                .iter()
                .zip(equations)
                .filter(|it| it.0.0 == constant)
                .map(|(row, it)| (&row.1[..], it.body));
            functions.push(self.function(constant, &Vec::from_iter(own))?);
        }
        if source == Source::Theorem && functions.iter().any(|it| it.default.is_some()) {
            return Err("its equations leave a case to its definition".into());
        }
        let (nests, recursor_of) = (
            self.arranged(&mut functions)?,
            if let Source::Recursion(op) = source { Some(op) } else { None },
        );
        Ok((Functions { functions, nests, recursor_of, is_specified: source != Source::Body }, methods))
    }

    fn function(&mut self, constant: Const, rows: &[(&[Pattern], (Term, Spelling))]) -> Attempt<Function> {
        let (first, (body, _)) = rows[0];
        let matched = Vec::from_iter(
            (0..first.len()).filter(|&at| rows.iter().any(|row| row.0[at].constructor.is_some())),
        );
        let taken =
            Vec::from_iter(rows.iter().flat_map(|row| matched.iter().flat_map(|&at| row.0[at].variables())));
        let mut parameters = Vec::new();
        for (at, pattern) in first.iter().enumerate() {
            let named =
                rows.iter().find_map(|row| row.0[at].term.filter(|_| row.0[at].constructor.is_none()));
            let mut name = self.name_for(named, pattern.ty);
            parameters.push(loop {
                let variable = self.kernel().variable(&name, pattern.ty);
                if (matched.contains(&at) || !taken.contains(&variable)) && !parameters.contains(&variable) {
                    break variable;
                }
                name.push('\'');
            });
        }
        let mut clauses = Vec::new();
        for &(row, (body, spelling)) in rows {
            let unmatched = row.iter().zip(&parameters).enumerate().filter(|it| !matched.contains(&it.0));
            let terms = Vec::from_iter(
                unmatched.filter_map(|(_, (pattern, &parameter))| Some((pattern.term?, parameter))),
            );
            let body = self.kernel().substitute(Substitution { types: &[], terms: &terms }, body)?;
            let patterns = matched.iter().map(|&at| row[at].clone()).collect();
            clauses.push(Clause { patterns, body, spelling, aliased: (body, Vec::new()) });
        }
        let is_partial = self.patterns().leaves_room(&Vec::from_iter(rows.iter().map(|row| row.0)), None);
        let result = self.kernel().type_of(body);
        let default = is_partial.then(|| self.some_value(result)).transpose()?;
        Ok(Function { constant, parameters, matched, decreasing: None, clauses, default })
    }

    /// The variable's own name, or else the initial of the type.
    fn name_for(&self, variable: Option<Term>, ty: crate::kernel::Type) -> String {
        let kernel = &self.theory.kernel;
        if let Some(TermView::Var(name, _)) = variable.map(|it| kernel.view(it)) {
            return kernel.text(name).to_owned();
        }
        let operator = Symbol::all_in_type(kernel, ty).first().map_or("", |it| it.name(kernel));
        let word = operator.rsplit('.').next().unwrap_or_default();
        word.chars().next().filter(char::is_ascii_alphabetic).unwrap_or('x').to_ascii_lowercase().to_string()
    }

    /// The conjuncts of the formula at free variables, which have the names of its binders.
    pub(super) fn parts(&mut self, formula: Term) -> Attempt<Vec<Term>> {
        let (mut found, mut pending) = (Vec::new(), vec![formula]);
        while let Some(part) = pending.pop() {
            if let Some((p, q)) = self.kernel().operands(Connective::And, part) {
                pending.extend([q, p]);
            } else if let Some((_, body)) = self.opened(Connective::Forall, part)? {
                pending.push(body);
            } else if found.len() < MOST_CASES {
                found.push(self.kernel().normalise(part));
            } else {
                return Ok(vec![formula]);
            }
        }
        Ok(found)
    }
}
