//! HOL's terms as those of a goal. The tactics' library has each constant and lemma under its HOL name.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::kernel::{Connective, Const, Kernel, Name, Term, TermView, Thm, Type, TypeOp, TypeView, deep};
use crate::logic::derivation::OpenLemma;
use crate::solve::goal::{Facts, number_of};
use crate::translate::lowering::Vocabulary;
use crate::translate::terms::{Expr, Exprs, Global, LemmaId, Logic, Node, Quantifier};

pub(super) struct Words<'a> {
    pub exprs: Exprs,
    /// Lean's kernel computes in binary only with terms that mention no `let`.
    pub spells_numerals_out: bool,
    kernel: &'a Kernel,
    facts: &'a Facts,
    /// What `Global::Lemma` counts.
    lemmas: IndexSet<String>,
    terms: FxHashMap<Term, Expr>,
    /// What `terms` was before each `bind`.
    outer_terms: Vec<FxHashMap<Term, Expr>>,
    /// While a lemma is being stated: its variables, the innermost last.
    bound: Vec<Expr>,
}

/// Constants, each applied to the next.
fn is_numeral(kernel: &Kernel, mut term: Term) -> bool {
    let is_constant = |term: Term| matches!(kernel.view(term), TermView::Const(..));
    while let TermView::App(function, argument) = kernel.view(term)
        && is_constant(function)
    {
        term = argument;
    }
    is_constant(term)
}

impl<'a> Words<'a> {
    pub fn new(kernel: &'a Kernel, facts: &'a Facts) -> Self {
        Words {
            exprs: Exprs::default(),
            spells_numerals_out: false,
            kernel,
            facts,
            lemmas: IndexSet::new(),
            terms: FxHashMap::default(),
            outer_terms: Vec::new(),
            bound: Vec::new(),
        }
    }

    pub fn name(&self, global: Global) -> &str {
        match (global, global.symbol()) {
            (Global::Lemma(id), _) => &self.lemmas[id.0 as usize],
            (_, symbol) => match symbol.expect("the rest are symbols").name(self.kernel) {
                "+" => "num_add",
                "*" => "num_mul",
                "_0" => "num_zero",
                name => name,
            },
        }
    }

    pub fn statement(&mut self, lemma: &OpenLemma) -> Expr {
        let (kernel, mut body, mut locals) = (self.kernel, self.kernel.conclusion(lemma.closed), Vec::new());
        while let Some(TermView::Lam(ty, inner)) =
            kernel.operand(Connective::Forall, body).map(|it| kernel.view(it))
        {
            let ty = self.ty(ty);
            let (local, variable) = self.exprs.new_local(ty);
            locals.push(local);
            self.bound.push(variable);
            body = inner;
        }
        let body = self.term(body);
        self.exprs.bind(Quantifier::Pi, &locals, body)
    }

    fn external(&mut self, name: Name) -> Expr {
        self.exprs.global(Global::External(
            number_of(self.kernel.text(name)).expect("each variable stands for a term of the goal"),
        ))
    }

    fn constant(&mut self, constant: Const, ty: Type) -> Expr {
        let logic = match (self.kernel.as_connective(constant), self.kernel.dest_fun_type(ty)) {
            (None, Some((Type::BOOL, _))) if constant == Const::EQUAL => Logic::Iff,
            (None, Some((sides, _))) if constant == Const::EQUAL => {
                let ty = self.ty(sides);
                return self.exprs.logic(Logic::Eq, &[ty]);
            }
            (None, _) => return self.exprs.global(Global::Constant(constant)),
            (Some(Connective::True), _) => Logic::True,
            (Some(Connective::False), _) => Logic::False,
            (Some(Connective::And), _) => Logic::And,
            (Some(Connective::Or), _) => Logic::Or,
            (Some(Connective::Not), _) => Logic::Not,
            (Some(_), _) => unreachable!("a goal has no quantifier, and an implication has both its sides"),
        };
        self.exprs.logic(logic, &[])
    }
}

impl Vocabulary<'_> for Words<'_> {
    fn exprs(&mut self) -> &mut Exprs {
        &mut self.exprs
    }

    fn ty(&mut self, ty: Type) -> Expr {
        let node = match self.kernel.type_view(ty) {
            TypeView::Var(name) => return self.external(name),
            TypeView::App(TypeOp::BOOL, _) => Node::Prop,
            TypeView::App(TypeOp::FUN, &[from, to]) => Node::Arrow(self.ty(from), self.ty(to)),
            TypeView::App(op, _) => Node::Global(Global::Type(op)),
        };
        self.exprs.add(node)
    }

    fn term(&mut self, term: Term) -> Expr {
        if let Some(&known) = self.terms.get(&term) {
            return known;
        }
        let (kernel, ty) = (self.kernel, self.ty(self.kernel.type_of(term)));
        let expr = deep(|| {
            let node = match kernel.view(term) {
                _ if let Some((p, q)) = kernel.operands(Connective::Implies, term) => {
                    Node::Arrow(self.term(p), self.term(q))
                }
                TermView::App(function, argument) => Node::App(self.term(function), self.term(argument)),
                TermView::Var(name, _) => return self.external(name),
                TermView::Const(constant, ty) => return self.constant(constant, ty),
                TermView::Bound(index, _) => return self.bound[self.bound.len() - 1 - index as usize],
                TermView::Lam(..) => unreachable!("a goal has no binder"),
            };
            self.exprs.add(node)
        });
        if !(self.spells_numerals_out && is_numeral(kernel, term)) {
            self.exprs.set_type(expr, ty);
        }
        self.terms.insert(term, expr);
        expr
    }

    fn lemma(&mut self, lemma: &OpenLemma, _: &[(Name, Type)]) -> Expr {
        let id = LemmaId(self.lemmas.insert_full(lemma.name.clone()).0 as u32);
        self.exprs.global(Global::Lemma(id))
    }

    fn bind(&mut self, values: Vec<(Term, Expr)>) {
        let is_variable = |term: &Term| matches!(self.kernel.view(*term), TermView::Var(..));
        let mut inner = FxHashMap::from_iter(
            self.terms.iter().map(|(&term, &it)| (term, it)).filter(|it| is_variable(&it.0)),
        );
        inner.extend(values);
        self.outer_terms.push(std::mem::replace(&mut self.terms, inner));
    }

    fn unbind(&mut self) {
        self.terms = self.outer_terms.pop().expect("each `unbind` follows a `bind`");
    }

    fn given(&mut self, fact: Thm) -> Option<Expr> {
        let (proof, values) = self.facts.get(&fact)?;
        let (head, values) = (
            self.exprs.global(Global::External(*proof as u32)),
            Vec::from_iter(values.iter().map(|&it| self.term(it))),
        );
        Some(self.exprs.apply(head, &values))
    }
}
