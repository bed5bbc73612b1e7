//! Type inference: unification as the text is read, and then a search through the overloaded names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Fault, Parsed};
use crate::kernel::{Const, Kernel, Name, RuleError, Term, Type, TypeOp, TypeView, deep};
use crate::logic::syntax::{Show, rule_error};
use crate::logic::theory::{Spelling, Spellings};

/// How many meanings of overloaded names are tried before giving up.
const MOST_ATTEMPTS: usize = 1_000_000;

/// An index into [`Draft::terms`].
pub(super) type Id = usize;
/// An index into [`Draft::types`].
pub(super) type Ty = usize;

#[derive(Clone)]
pub(super) enum Shape {
    Unknown,
    Same(Ty),
    Named(String),
    App(TypeOp, Vec<Ty>),
}

enum Node {
    Variable(String),
    Const(Const),
    App(Id, Id),
    Lam(Id, Id),
}

struct Overloaded {
    term: Id,
    written: String,
    offset: usize,
    /// Each meaning, with a fresh instance of its type.
    meanings: Vec<(Const, Ty)>,
}

/// A term whose types are not all known yet.
#[derive(Default)]
pub(super) struct Draft {
    terms: Vec<(Node, Ty)>,
    types: Vec<Shape>,
    /// The unknowns that were solved, in order, so that a failed attempt can be undone.
    trail: Vec<Ty>,
    overloaded: Vec<Overloaded>,
    built: FxHashMap<Ty, Type>,
    invented: usize,
    pub free: Vec<Id>,
}

impl Draft {
    pub fn add_type(&mut self, shape: Shape) -> Ty {
        self.types.push(shape);
        self.types.len() - 1
    }

    pub fn function_type(&mut self, from: Ty, to: Ty) -> Ty {
        self.add_type(Shape::App(TypeOp::FUN, vec![from, to]))
    }

    fn add(&mut self, node: Node, ty: Ty) -> Id {
        self.terms.push((node, ty));
        self.terms.len() - 1
    }

    /// A copy of the type. With `instance`, its variables become unknowns.
    pub fn import(
        &mut self,
        kernel: &Kernel,
        ty: Type,
        mut instance: Option<&mut FxHashMap<Type, Ty>>,
    ) -> Ty {
        if let Some(&known) = instance.as_ref().and_then(|copies| copies.get(&ty)) {
            return known;
        }
        let shape = match kernel.type_view(ty) {
            TypeView::Var(_) if instance.is_some() => Shape::Unknown,
            TypeView::Var(name) => Shape::Named(kernel.text(name).to_owned()),
            TypeView::App(op, arguments) => {
                let import = |&ty: &Type| deep(|| self.import(kernel, ty, instance.as_deref_mut()));
                Shape::App(op, arguments.iter().map(import).collect())
            }
        };
        let copy = self.add_type(shape);
        instance.map(|copies| copies.insert(ty, copy));
        copy
    }

    pub fn variable(&mut self, name: &str) -> Id {
        let ty = self.add_type(Shape::Unknown);
        self.add(Node::Variable(name.to_owned()), ty)
    }

    pub fn constant(&mut self, kernel: &Kernel, written: &str, candidates: Vec<Const>, offset: usize) -> Id {
        let mut meanings: Vec<(Const, Ty)> = Vec::new();
        for constant in candidates {
            if meanings.iter().all(|meaning| meaning.0 != constant) {
                let ty = self.import(kernel, kernel.constant(constant).ty, Some(&mut FxHashMap::default()));
                meanings.push((constant, ty));
            }
        }
        if let [(constant, ty)] = meanings[..] {
            return self.add(Node::Const(constant), ty);
        }
        let ty = self.add_type(Shape::Unknown);
        let term = self.add(Node::Const(meanings[0].0), ty);
        self.overloaded.push(Overloaded { term, written: written.to_owned(), offset, meanings });
        term
    }

    pub fn lambda(&mut self, variable: Id, body: Id) -> Id {
        let ty = self.function_type(self.terms[variable].1, self.terms[body].1);
        self.add(Node::Lam(variable, body), ty)
    }

    pub fn apply(&mut self, kernel: &Kernel, head: Id, arguments: &[Id], offset: usize) -> Parsed<Id> {
        arguments.iter().try_fold(head, |function, &argument| {
            let (from, to) = (self.add_type(Shape::Unknown), self.add_type(Shape::Unknown));
            let ty = self.function_type(from, to);
            if !self.unify(self.terms[function].1, ty) {
                let found = self.describe(kernel, self.terms[function].1, 6);
                return Err(Fault::Type(format!("a term of type {found} is given an argument")).at(offset));
            }
            self.constrain(kernel, argument, from, offset)?;
            Ok(self.add(Node::App(function, argument), to))
        })
    }

    pub fn constrain(&mut self, kernel: &Kernel, term: Id, ty: Ty, offset: usize) -> Parsed<()> {
        if self.unify(self.terms[term].1, ty) {
            return Ok(());
        }
        let (expected, found) = (self.describe(kernel, ty, 6), self.describe(kernel, self.terms[term].1, 6));
        Err(Fault::Type(format!("expected a term of type {expected}, found one of type {found}")).at(offset))
    }

    fn describe(&self, kernel: &Kernel, ty: Ty, depth: usize) -> String {
        match &self.types[self.find(ty)] {
            Shape::Named(name) => name.clone(),
            Shape::App(op, arguments) if depth > 0 => {
                let name = Show::standard().apply(kernel.text(kernel.type_op(*op).name));
                let parts = arguments.iter().take(4).map(|&ty| self.describe(kernel, ty, depth - 1));
                match &parts.collect::<Vec<_>>()[..] {
                    [] => name.into_owned(),
                    [only] => format!("{only} {name}"),
                    [from, to] if *op == TypeOp::FUN => format!("({from} -> {to})"),
                    parts => format!("({}) {name}", parts.join(", ")),
                }
            }
            _ => "_".to_owned(),
        }
    }

    fn find(&self, mut ty: Ty) -> Ty {
        while let Shape::Same(other) = self.types[ty] {
            ty = other;
        }
        ty
    }

    fn occurs(&self, unknown: Ty, ty: Ty) -> bool {
        let (mut seen, mut pending) = (FxHashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop().map(|ty| self.find(ty)) {
            match &self.types[ty] {
                _ if ty == unknown => return true,
                Shape::App(_, arguments) if seen.insert(ty) => pending.extend(arguments),
                _ => {}
            }
        }
        false
    }

    /// Changes nothing if it fails.
    fn unify(&mut self, left: Ty, right: Ty) -> bool {
        let (mark, mut seen, mut pending) = (self.trail.len(), FxHashSet::default(), vec![(left, right)]);
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.find(left), self.find(right));
            let (unknown, value) = match (&self.types[left], &self.types[right]) {
                _ if left == right || !seen.insert((left, right)) => continue,
                (_, Shape::Unknown) if !self.occurs(right, left) => (right, left),
                (Shape::Unknown, _) if !self.occurs(left, right) => (left, right),
                (Shape::Named(a), Shape::Named(b)) if a == b => continue,
                (Shape::App(f, xs), Shape::App(g, ys)) if f == g => {
                    pending.extend(xs.iter().copied().zip(ys.iter().copied()));
                    continue;
                }
                _ => {
                    self.undo(mark);
                    return false;
                }
            };
            self.types[unknown] = Shape::Same(value);
            self.trail.push(unknown);
        }
        true
    }

    fn undo(&mut self, mark: usize) {
        for unknown in self.trail.drain(mark..) {
            self.types[unknown] = Shape::Unknown;
        }
    }

    pub fn resolve_overloading(&mut self, kernel: &Kernel) -> Parsed<()> {
        let names = std::mem::take(&mut self.overloaded);
        let (mut attempts, mut blamed) = (MOST_ATTEMPTS, None);
        if self.search(names.iter().collect(), &mut attempts, &mut blamed) {
            return Ok(());
        }
        let (message, offset) = match blamed.filter(|_| attempts > 0) {
            Some(Overloaded { written, term, offset, .. }) => {
                let ty = self.describe(kernel, self.terms[*term].1, 6);
                (format!("no meaning of `{written}` fits here, where it has the type {ty}"), *offset)
            }
            None => ("too many names are overloaded; give some types".to_owned(), 0),
        };
        Err(Fault::Type(message).at(offset))
    }

    /// Settles first a name that has no choice left, and otherwise the first one.
    fn search<'a>(
        &mut self,
        mut open: Vec<&'a Overloaded>,
        attempts: &mut usize,
        blamed: &mut Option<&'a Overloaded>,
    ) -> bool {
        if open.is_empty() || *attempts == 0 {
            return open.is_empty();
        }
        let mark = self.trail.len();
        let forced = open.iter().position(|name| {
            *attempts = attempts.saturating_sub(name.meanings.len());
            let fits = |meaning: &&(Const, Ty)| {
                let fits = self.unify(self.terms[name.term].1, meaning.1);
                self.undo(mark);
                fits
            };
            name.meanings.iter().filter(fits).count() <= 1
        });
        let name = open.remove(forced.unwrap_or(0));
        for &(constant, ty) in &name.meanings {
            self.terms[name.term].0 = Node::Const(constant);
            if self.unify(self.terms[name.term].1, ty) && deep(|| self.search(open.clone(), attempts, blamed))
            {
                return true;
            }
            self.undo(mark);
        }
        blamed.get_or_insert(name);
        false
    }

    fn invent_name(&mut self, kernel: &mut Kernel) -> Name {
        loop {
            let (round, letter) = (self.invented / 26, char::from(b'A' + (self.invented % 26) as u8));
            let name = if round == 0 { letter.to_string() } else { format!("{letter}{round}") };
            self.invented += 1;
            if !self.types.iter().any(|shape| matches!(shape, Shape::Named(taken) if *taken == name)) {
                return kernel.name(&name);
            }
        }
    }

    pub fn build_type(&mut self, kernel: &mut Kernel, ty: Ty) -> Parsed<Type> {
        let ty = self.find(ty);
        if let Some(&known) = self.built.get(&ty) {
            return Ok(known);
        }
        let built = match self.types[ty].clone() {
            Shape::App(op, arguments) => {
                let arguments = arguments.into_iter().map(|ty| deep(|| self.build_type(kernel, ty)));
                let arguments = arguments.collect::<Parsed<Vec<Type>>>()?;
                let built = kernel.type_app(op, &arguments);
                accepted(kernel, built)?
            }
            shape => {
                let name = if let Shape::Named(name) = shape {
                    kernel.name(&name)
                } else {
                    self.invent_name(kernel)
                };
                kernel.type_var(name)
            }
        };
        self.built.insert(ty, built);
        Ok(built)
    }

    pub fn build(
        &mut self,
        kernel: &mut Kernel,
        spellings: &mut Spellings,
        root: Id,
    ) -> Parsed<(Term, Spelling)> {
        let (variables, in_use) = Default::default();
        let mut builder = Builder { draft: self, kernel, spellings, variables, in_use };
        for variable in builder.draft.free.clone() {
            let (variable, _) = builder.term(variable)?;
            builder.in_use.insert(variable);
        }
        builder.term(root)
    }
}

fn accepted<T>(kernel: &Kernel, result: Result<T, RuleError>) -> Parsed<T> {
    result.map_err(|refusal| Fault::Type(rule_error(kernel, refusal).to_string()).at(0))
}

struct Builder<'a> {
    draft: &'a mut Draft,
    kernel: &'a mut Kernel,
    spellings: &'a mut Spellings,
    variables: FxHashMap<Id, Term>,
    /// The free variables and those of the enclosing binders, which an inner binder must not capture.
    in_use: FxHashSet<Term>,
}

impl Builder<'_> {
    fn term(&mut self, id: Id) -> Parsed<(Term, Spelling)> {
        let (term, spelling) = match self.draft.terms[id] {
            (Node::Variable(ref name), ty) => {
                let name = self.kernel.name(name);
                let ty = self.draft.build_type(self.kernel, ty)?;
                (
                    Ok(self.variables.get(&id).copied().unwrap_or_else(|| self.kernel.var(name, ty))),
                    Spelling::NONE,
                )
            }
            (Node::Const(constant), ty) => {
                let ty = self.draft.build_type(self.kernel, ty)?;
                (self.kernel.const_term(constant, ty), Spelling::NONE)
            }
            (Node::App(function, argument), _) => {
                let (f, x) = (deep(|| self.term(function))?, deep(|| self.term(argument))?);
                (self.kernel.app(f.0, x.0), self.spellings.app(f.1, x.1))
            }
            (Node::Lam(binder, body), _) => return self.lambda(binder, body),
        };
        Ok((accepted(self.kernel, term)?, spelling))
    }

    /// The derived forms bind variables that the text does not see, so a name may be taken.
    fn lambda(&mut self, binder: Id, body: Id) -> Parsed<(Term, Spelling)> {
        let (Node::Variable(ref written), ty) = self.draft.terms[binder] else { return self.term(body) };
        let (mut text, name) = (written.clone(), self.kernel.name(written));
        let ty = self.draft.build_type(self.kernel, ty)?;
        let mut variable = self.kernel.var(name, ty);
        while !self.in_use.insert(variable) {
            text = format!("{text}_{binder}");
            let other = self.kernel.name(&text);
            variable = self.kernel.var(other, ty);
        }
        self.variables.insert(binder, variable);
        let (body, spelling) = deep(|| self.term(body))?;
        self.in_use.remove(&variable);
        let lambda = self.kernel.lambda(variable, body);
        Ok((accepted(self.kernel, lambda)?, self.spellings.lambda(name, spelling)))
    }
}
