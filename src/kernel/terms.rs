//! Terms: their arena, their checked constructors, and what can be read off them.

use rustc_hash::{FxHashMap, FxHashSet};

use super::index::Index;
use super::same;
use super::{Const, Kernel, Name, Reason, RuleError, Type, id};
use crate::notes::binder_names::BinderNames;

id!(Term);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TermView {
    Var(Name, Type),
    /// A de Bruijn index. It carries its type so that every subterm has one.
    Bound(u32, Type),
    Const(Const, Type),
    App(Term, Term),
    /// The type of the bound variable, and the body.
    Lam(Type, Term),
}

/// A term with the facts that let a traversal skip it.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub view: TermView,
    pub ty: Type,
    /// One more than the largest index that has no binder inside the term.
    pub loose: u32,
    /// A Bloom filter of the names of the free variables.
    pub free: u64,
    /// The size as a tree, saturating.
    pub size: u16,
    pub polymorphic: bool,
    /// Whether it is in βη-normal form.
    pub normal: bool,
}

#[derive(Default)]
pub(super) struct Terms {
    nodes: Vec<Node>,
    index: Index,
    /// Equality at each type, by the type's index.
    equalities: Vec<Option<Term>>,
    binder_names: BinderNames,
    pub normal_forms: FxHashMap<Term, Term>,
}

/// The bit of [`Kernel::free_filter`] that stands for the variables called `name`.
#[inline]
pub(super) fn filter_bit(name: Name) -> u64 {
    1 << (name.index() % 64)
}

impl Kernel {
    #[inline]
    pub(super) fn node(&self, term: Term) -> &Node {
        &self.terms.nodes[term.index()]
    }

    #[inline(always)]
    pub(super) fn find_term(&self, view: TermView) -> Option<Term> {
        self.terms.index.find(view, |term| self.view(term))
    }

    /// The caller vouches that the term is well typed.
    #[inline(always)]
    pub(super) fn intern(&mut self, view: TermView) -> Term {
        self.find_term(view).unwrap_or_else(|| self.add_term(view))
    }

    pub(super) fn intern_lambda(&mut self, name: Name, ty: Type, body: Term) -> Term {
        let view = TermView::Lam(ty, body);
        self.find_term(view).unwrap_or_else(|| {
            let term = self.add_term(view);
            self.terms.binder_names.push(term, name);
            term
        })
    }

    #[inline(always)]
    fn add_term(&mut self, view: TermView) -> Term {
        match view {
            TermView::Var(name, ty) => self.add_leaf(view, ty, 0, filter_bit(name)),
            TermView::Bound(index, ty) => self.add_leaf(view, ty, index + 1, 0),
            TermView::Const(_, ty) => self.add_leaf(view, ty, 0, 0),
            TermView::App(function, argument) => self.add_application(function, argument),
            TermView::Lam(ty, body) => self.add_lambda(ty, body),
        }
    }

    fn add_leaf(&mut self, view: TermView, ty: Type, loose: u32, free: u64) -> Term {
        let polymorphic = self.is_polymorphic(ty);
        self.add_node(Node { view, ty, loose, free, size: 1, polymorphic, normal: true })
    }

    fn add_application(&mut self, function: Term, argument: Term) -> Term {
        let (f, x) = (self.node(function), self.node(argument));
        self.add_node(Node {
            view: TermView::App(function, argument),
            // Only an exhausted kernel applies something other than a function.
            ty: self.dest_fun_type(f.ty).map_or(f.ty, |(_, to)| to),
            loose: f.loose.max(x.loose),
            free: f.free | x.free,
            size: f.size.saturating_add(x.size).saturating_add(1),
            polymorphic: f.polymorphic | x.polymorphic,
            normal: f.normal & x.normal & !matches!(f.view, TermView::Lam(..)),
        })
    }

    fn add_lambda(&mut self, ty: Type, body: Term) -> Term {
        let inner = *self.node(body);
        let function_type = self.fun_type(ty, inner.ty);
        self.add_node(Node {
            view: TermView::Lam(ty, body),
            ty: function_type,
            loose: inner.loose.saturating_sub(1),
            free: inner.free,
            size: inner.size.saturating_add(1),
            polymorphic: inner.polymorphic || self.is_polymorphic(ty),
            normal: inner.normal && self.eta_function(body).is_none(),
        })
    }

    #[inline(always)]
    fn add_node(&mut self, node: Node) -> Term {
        let term = Term::at(self.terms.nodes.len());
        self.terms.index.insert(term, node.view);
        self.terms.nodes.push(node);
        term
    }

    #[inline]
    pub fn var(&mut self, name: Name, ty: Type) -> Term {
        self.intern(TermView::Var(name, ty))
    }

    /// The constant at `ty`, which must be an instance of its own type.
    pub fn const_term(&mut self, constant: Const, ty: Type) -> Result<Term, RuleError> {
        let view = TermView::Const(constant, ty);
        if let Some(known) = self.find_term(view) {
            return Ok(known);
        }
        let info = self.constant(constant);
        if !self.match_type(info.ty, ty, &mut Vec::new()) {
            let error = Reason::NotAnInstance.at("constTerm").with("constant", info.name);
            return Err(error.with("expected", info.ty).with("found", ty));
        }
        Ok(self.add_term(view))
    }

    /// `function argument`, as it stands.
    #[inline]
    pub fn app(&mut self, function: Term, argument: Term) -> Result<Term, RuleError> {
        let view = TermView::App(function, argument);
        if let Some(known) = self.find_term(view) {
            return Ok(known);
        }
        self.check_application("appTerm", function, argument)?;
        Ok(self.add_term(view))
    }

    #[inline]
    pub(super) fn check_application(
        &self,
        rule: &'static str,
        function: Term,
        argument: Term,
    ) -> Result<(), RuleError> {
        let ty = self.type_of(function);
        let Some((from, _)) = self.dest_fun_type(ty) else {
            return Err(Reason::NotAFunction.at(rule).with("term", function).with("its type", ty));
        };
        same(rule, Reason::TypeMismatch, from, self.type_of(argument))
            .map_err(|error| error.with("function", function).with("argument", argument))
    }

    /// `λvariable. body`.
    pub fn lambda(&mut self, variable: Term, body: Term) -> Result<Term, RuleError> {
        let (name, ty) = self.expect_variable("absTerm", variable)?;
        self.expect_closed("absTerm", body)?;
        let body = self.bind(variable, body);
        Ok(self.intern_lambda(name, ty, body))
    }

    /// `left = right`.
    pub fn equation(&mut self, left: Term, right: Term) -> Result<Term, RuleError> {
        same("=", Reason::TypeMismatch, self.type_of(left), self.type_of(right))?;
        let equal = self.equality(self.type_of(left));
        let partial = self.intern(TermView::App(equal, left));
        Ok(self.intern(TermView::App(partial, right)))
    }

    #[inline]
    fn equality(&mut self, ty: Type) -> Term {
        if let Some(&Some(known)) = self.terms.equalities.get(ty.index()) {
            return known;
        }
        let predicate = self.fun_type(ty, Type::BOOL);
        let relation = self.fun_type(ty, predicate);
        let equal = self.intern(TermView::Const(Const::EQUAL, relation));
        self.terms.equalities.resize(self.types.len(), None);
        self.terms.equalities[ty.index()] = Some(equal);
        equal
    }

    pub(super) fn expect_variable(&self, rule: &'static str, term: Term) -> Result<(Name, Type), RuleError> {
        match self.view(term) {
            TermView::Var(name, ty) => Ok((name, ty)),
            _ => Err(Reason::NotAVariable.at(rule).with("found", term)),
        }
    }

    pub(super) fn expect_closed(&self, rule: &'static str, term: Term) -> Result<(), RuleError> {
        match self.loose_bound(term) {
            0 => Ok(()),
            _ => Err(Reason::LooseVariable.at(rule)),
        }
    }

    #[inline]
    pub fn view(&self, term: Term) -> TermView {
        self.node(term).view
    }

    #[inline]
    pub fn type_of(&self, term: Term) -> Type {
        self.node(term).ty
    }

    /// Without these tables equal terms would get different ids, so only [`super::retire`] may call this.
    pub(super) fn free_term_tables(&mut self) {
        (self.terms.index, self.terms.normal_forms) = Default::default();
    }

    pub fn term_count(&self) -> usize {
        self.terms.nodes.len()
    }

    /// Every term, in the order of creation.
    pub fn terms(&self) -> impl Iterator<Item = Term> + use<> {
        (0..self.term_count()).map(Term::at)
    }

    /// The number of nodes of the term as a tree, at most `u16::MAX`.
    pub fn tree_size(&self, term: Term) -> usize {
        self.node(term).size.into()
    }

    /// One more than the largest de Bruijn index that escapes the term; 0 if none does.
    pub fn loose_bound(&self, term: Term) -> u32 {
        self.node(term).loose
    }

    /// A Bloom filter of the free variables: terms with disjoint filters share none.
    pub fn free_filter(&self, term: Term) -> u64 {
        self.node(term).free
    }

    pub fn has_type_variables(&self, term: Term) -> bool {
        self.node(term).polymorphic
    }

    /// The name of the variable with which this λ, or one α-equal to it, was first made.
    pub fn binder_name(&self, lambda: Term) -> Option<Name> {
        self.terms.binder_names.get(lambda)
    }

    /// The argument, if the term is `constant argument`.
    #[inline]
    pub fn dest_unary(&self, constant: Const, term: Term) -> Option<Term> {
        let TermView::App(head, argument) = self.view(term) else { return None };
        matches!(self.view(head), TermView::Const(c, _) if c == constant).then_some(argument)
    }

    /// The arguments, if the term is `constant left right`.
    #[inline]
    pub fn dest_binary(&self, constant: Const, term: Term) -> Option<(Term, Term)> {
        let TermView::App(partial, right) = self.view(term) else { return None };
        Some((self.dest_unary(constant, partial)?, right))
    }

    #[inline]
    pub fn dest_eq(&self, term: Term) -> Option<(Term, Term)> {
        self.dest_binary(Const::EQUAL, term)
    }

    /// The distinct subterms of `roots`, parents first and from left to right. Those that `enter`
    /// turns down are skipped with all that is under them.
    pub fn subterms<'a>(
        &'a self,
        roots: &[Term],
        enter: impl Fn(Term) -> bool + 'a,
    ) -> impl Iterator<Item = Term> + 'a {
        let mut pending: Vec<Term> = roots.iter().rev().copied().collect();
        let expected = roots.first().map_or(0, |&root| self.tree_size(root).min(64));
        let mut seen = FxHashSet::with_capacity_and_hasher(expected, Default::default());
        std::iter::from_fn(move || {
            let term = std::iter::from_fn(|| pending.pop()).find(|&t| enter(t) && seen.insert(t))?;
            match self.view(term) {
                TermView::App(function, argument) => pending.extend([argument, function]),
                TermView::Lam(_, body) => pending.push(body),
                _ => {}
            }
            Some(term)
        })
    }

    /// The free variables of `roots`, in the order of their first occurrence.
    pub fn free_variables(&self, roots: &[Term]) -> Vec<Term> {
        self.subterms(roots, |term| self.free_filter(term) != 0)
            .filter(|&term| matches!(self.view(term), TermView::Var(..)))
            .collect()
    }

    /// The type variables of `roots`, in the order of their first occurrence.
    pub fn term_type_variables(&self, roots: &[Term]) -> Vec<Name> {
        let subterms = self.subterms(roots, |term| self.has_type_variables(term));
        self.type_variables(subterms.filter_map(|term| match self.view(term) {
            TermView::App(..) => None,
            TermView::Var(_, ty) | TermView::Bound(_, ty) | TermView::Const(_, ty) | TermView::Lam(ty, _) => {
                Some(ty)
            }
        }))
    }

    pub fn is_free_in(&self, variable: Term, term: Term) -> bool {
        let bit = self.free_filter(variable);
        let may_hold = |term: Term| self.free_filter(term) & bit != 0;
        may_hold(term) && self.subterms(&[term], may_hold).any(|found| found == variable)
    }
}
