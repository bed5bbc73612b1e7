//! Substitution, and opening and closing binders. Bound variables have no names, so nothing here can
//! capture one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::same;
use super::terms::filter_bit;
use super::{Connective, Kernel, Name, Reason, RuleError, Term, TermView, Type, TypeView, deep};

/// Replaces type variables, and then free variables; each kind all at once. So the variables in
/// `terms` have the types that they get from `types`. Of two pairs for one variable the first counts.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Substitution<'a> {
    pub types: &'a [(Name, Type)],
    pub terms: &'a [(Term, Term)],
}

/// Below this size, walking a term as a tree is cheaper than remembering what it became.
const WORTH_REMEMBERING: u16 = 64;

/// From this size, a pass over a term is worth some work to avoid.
const HUGE: u16 = 4096;

/// A change to the leaves of a term. `depth` counts the binders passed on the way to a subterm.
trait Rewrite {
    const DEPENDS_ON_DEPTH: bool = true;

    /// False only if the rewrite is sure to leave this subterm as it is.
    fn affects(&self, kernel: &Kernel, term: Term, depth: u32) -> bool;

    fn leaf(&mut self, kernel: &mut Kernel, leaf: Term, depth: u32) -> Term;

    fn binder_type(&mut self, _: &mut Kernel, ty: Type) -> Type {
        ty
    }
}

type Memo = FxHashMap<(Term, u32), Term>;

#[derive(Default)]
pub(super) struct Scratch {
    /// Empty tables, kept because allocating them anew would cost more than most rewrites do.
    memos: Vec<Memo>,
    types: FxHashMap<Type, Type>,
    /// The last huge term that was abstracted, and a set that has all its free variables.
    last_huge: Option<(Term, FxHashSet<Term>)>,
}

/// Emptying a table takes time for all its capacity, so a large one is dropped instead.
fn emptied<K, V>(mut table: FxHashMap<K, V>) -> FxHashMap<K, V> {
    if table.capacity() > 1024 {
        return FxHashMap::default();
    }
    table.clear();
    table
}

/// Turns a free variable into the index of a new outermost binder.
struct Bind(Term);

impl Rewrite for Bind {
    fn affects(&self, kernel: &Kernel, term: Term, _: u32) -> bool {
        kernel.free_filter(term) & kernel.free_filter(self.0) != 0
    }

    fn leaf(&mut self, kernel: &mut Kernel, leaf: Term, depth: u32) -> Term {
        if leaf != self.0 {
            return leaf;
        }
        kernel.intern(TermView::Bound(depth, kernel.type_of(leaf)))
    }
}

/// The same for many variables at once, each with the number of new binders inside its own.
struct BindAll(FxHashMap<Term, u32>);

impl Rewrite for BindAll {
    fn affects(&self, kernel: &Kernel, term: Term, _: u32) -> bool {
        kernel.free_filter(term) != 0
    }

    fn leaf(&mut self, kernel: &mut Kernel, leaf: Term, depth: u32) -> Term {
        self.0
            .get(&leaf)
            .map_or(leaf, |index| kernel.intern(TermView::Bound(depth + index, kernel.type_of(leaf))))
    }
}

/// Changes the indices that escape the term.
enum Reindex<'a> {
    /// Removes the outermost binders, and puts these terms for their variables, the innermost first.
    Open(&'a [Term]),
    Shift(i32),
}

impl Rewrite for Reindex<'_> {
    fn affects(&self, kernel: &Kernel, term: Term, depth: u32) -> bool {
        kernel.loose_bound(term) > depth
    }

    fn leaf(&mut self, kernel: &mut Kernel, leaf: Term, depth: u32) -> Term {
        let TermView::Bound(index, ty) = kernel.view(leaf) else { return leaf };
        match *self {
            Reindex::Open(values) => match values.get((index - depth) as usize) {
                Some(&value) => kernel.shift(value, depth as i32),
                None => kernel.intern(TermView::Bound(index - values.len() as u32, ty)),
            },
            Reindex::Shift(by) => kernel.intern(TermView::Bound(index.saturating_add_signed(by), ty)),
        }
    }
}

struct Replace<'a> {
    substitution: Substitution<'a>,
    filter: u64,
    /// The pairs of terms, if there are too many to search one by one.
    many_terms: FxHashMap<Term, Term>,
    types: FxHashMap<Type, Type>,
}

impl Rewrite for Replace<'_> {
    const DEPENDS_ON_DEPTH: bool = false;

    fn affects(&self, kernel: &Kernel, term: Term, _: u32) -> bool {
        let node = kernel.node(term);
        node.free & self.filter != 0 || (node.polymorphic && !self.substitution.types.is_empty())
    }

    fn leaf(&mut self, kernel: &mut Kernel, leaf: Term, _: u32) -> Term {
        let old = kernel.type_of(leaf);
        let ty = self.binder_type(kernel, old);
        let leaf = match kernel.view(leaf) {
            _ if ty == old => leaf,
            TermView::Var(name, _) => kernel.var(name, ty),
            TermView::Bound(index, _) => kernel.intern(TermView::Bound(index, ty)),
            TermView::Const(constant, _) => kernel.intern(TermView::Const(constant, ty)),
            TermView::App(..) | TermView::Lam(..) => leaf,
        };
        if !self.many_terms.is_empty() {
            return self.many_terms.get(&leaf).copied().unwrap_or(leaf);
        }
        let pair = self.substitution.terms.iter().find(|pair| pair.0 == leaf);
        pair.map_or(leaf, |pair| pair.1)
    }

    fn binder_type(&mut self, kernel: &mut Kernel, ty: Type) -> Type {
        if self.substitution.types.is_empty() {
            return ty;
        }
        kernel.instantiate_type_with(ty, self.substitution.types, &mut self.types)
    }
}

impl Kernel {
    fn rewrite_all(&mut self, how: &mut impl Rewrite, terms: &mut [Term]) {
        let mut memo = self.scratch.memos.pop().unwrap_or_default();
        for term in terms {
            *term = self.rewrite(how, *term, 0, &mut memo);
        }
        self.scratch.memos.push(emptied(memo));
    }

    fn rewrite_one(&mut self, mut how: impl Rewrite, term: Term) -> Term {
        let mut terms = [term];
        self.rewrite_all(&mut how, &mut terms);
        terms[0]
    }

    #[inline(always)]
    fn rewrite<R: Rewrite>(&mut self, how: &mut R, term: Term, depth: u32, memo: &mut Memo) -> Term {
        if !how.affects(self, term, depth) {
            term
        } else if self.node(term).size < WORTH_REMEMBERING {
            self.rewrite_parts(how, term, depth, memo)
        } else {
            self.rewrite_large(how, term, depth, memo)
        }
    }

    fn rewrite_large<R: Rewrite>(&mut self, how: &mut R, term: Term, depth: u32, memo: &mut Memo) -> Term {
        let key = (term, if R::DEPENDS_ON_DEPTH { depth } else { 0 });
        if let Some(&known) = memo.get(&key) {
            return known;
        }
        if self.is_exhausted() {
            return term;
        }
        let result = deep(|| self.rewrite_parts(how, term, depth, memo));
        memo.insert(key, result);
        result
    }

    fn rewrite_parts<R: Rewrite>(&mut self, how: &mut R, term: Term, depth: u32, memo: &mut Memo) -> Term {
        match self.view(term) {
            TermView::App(function, argument) => {
                let f = self.rewrite(how, function, depth, memo);
                let x = self.rewrite(how, argument, depth, memo);
                if (f, x) == (function, argument) { term } else { self.intern(TermView::App(f, x)) }
            }
            TermView::Lam(ty, body) => {
                let ty = how.binder_type(self, ty);
                let body = self.rewrite(how, body, depth + 1, memo);
                self.rebuild_lambda(term, ty, body)
            }
            _ => how.leaf(self, term, depth),
        }
    }

    /// A λ with new parts and the binder name of `original`.
    pub(super) fn rebuild_lambda(&mut self, original: Term, ty: Type, body: Term) -> Term {
        if let Some(known) = self.find_term(TermView::Lam(ty, body)) {
            return known;
        }
        match self.binder_name(original) {
            Some(name) => self.intern_lambda(name, ty, body),
            None => self.intern(TermView::Lam(ty, body)),
        }
    }

    pub(super) fn bind(&mut self, variable: Term, body: Term) -> Term {
        let may_occur = self.free_filter(variable) & self.free_filter(body) != 0;
        if !may_occur || (self.node(body).size >= HUGE && self.is_known_absent(variable, body)) {
            return body;
        }
        self.rewrite_one(Bind(variable), body)
    }

    /// True only if `variable` is not free in the huge `body`. The filter of free variables errs now
    /// and then, which under a long chain of binders would mean a pass over the whole term each time.
    fn is_known_absent(&mut self, variable: Term, body: Term) -> bool {
        let last = self.scratch.last_huge.take();
        let enter =
            |term: Term| self.free_filter(term) != 0 && last.as_ref().is_none_or(|last| last.0 != term);
        let is_variable = |&term: &Term| matches!(self.view(term), TermView::Var(..));
        let found: Vec<Term> = self.subterms(&[body], enter).filter(is_variable).collect();
        let mut candidates = last.map(|last| last.1).unwrap_or_default();
        candidates.extend(found);
        let is_absent = !candidates.contains(&variable);
        self.scratch.last_huge = Some((body, candidates));
        is_absent
    }

    /// `λ variables. body`, or with a quantifier before each λ. Binding them one by one would take quadratic time.
    pub fn abstract_all(
        &mut self,
        quantifier: Option<Connective>,
        variables: &[Term],
        body: Term,
    ) -> Result<Term, RuleError> {
        self.expect_closed("absTerm", body)?;
        let indices = variables.iter().copied().zip((0..variables.len() as u32).rev());
        let body = self.rewrite_one(BindAll(indices.collect()), body);
        variables.iter().rev().try_fold(body, |body, &variable| {
            let (name, ty) = self.expect_variable("absTerm", variable)?;
            let lambda = self.intern_lambda(name, ty, body);
            quantifier.map_or(Ok(lambda), |quantifier| self.formula(quantifier, &[lambda]))
        })
    }

    /// The body of nested λs with `values`, which have the binders' types, for their variables, the innermost first.
    pub(super) fn open(&mut self, body: Term, values: &[Term]) -> Term {
        self.rewrite_one(Reindex::Open(values), body)
    }

    pub(super) fn shift(&mut self, term: Term, by: i32) -> Term {
        if by == 0 {
            return term;
        }
        self.rewrite_one(Reindex::Shift(by), term)
    }

    /// `function argument`, with one step of β if the function is a λ.
    pub fn apply(&mut self, function: Term, argument: Term) -> Result<Term, RuleError> {
        self.apply_in("appTerm", function, argument)
    }

    pub(super) fn apply_in(
        &mut self,
        rule: &'static str,
        function: Term,
        argument: Term,
    ) -> Result<Term, RuleError> {
        self.check_application(rule, function, argument)?;
        Ok(match self.view(function) {
            TermView::Lam(_, body) => {
                // The indices of an open term are not checked against any binder's type.
                self.expect_closed(rule, function)?;
                self.open(body, &[argument])
            }
            _ => self.intern(TermView::App(function, argument)),
        })
    }

    /// Applies the substitution to each of `terms`, in place.
    pub fn substitute_all(
        &mut self,
        substitution: Substitution,
        terms: &mut [Term],
    ) -> Result<(), RuleError> {
        let mut filter = 0;
        for &(variable, value) in substitution.terms {
            let (name, ty) = self.expect_variable("subst", variable)?;
            self.expect_closed("subst", value)?;
            same("subst", Reason::TypeMismatch, ty, self.type_of(value))
                .map_err(|error| error.with("variable", variable).with("value", value))?;
            filter |= if variable == value { 0 } else { filter_bit(name) };
        }
        // Provers write many substitutions whose types change nothing.
        let is_trivial = |&(name, ty): &(Name, Type)| self.type_view(ty) == TypeView::Var(name);
        let types = if substitution.types.iter().all(is_trivial) { &[] } else { substitution.types };
        let substitution = Substitution { types, ..substitution };
        let many_terms = match substitution.terms.len() {
            ..32 => FxHashMap::default(),
            _ => substitution.terms.iter().rev().copied().collect(),
        };
        let mut how =
            Replace { substitution, filter, many_terms, types: std::mem::take(&mut self.scratch.types) };
        self.rewrite_all(&mut how, terms);
        self.scratch.types = emptied(how.types);
        Ok(())
    }
}
