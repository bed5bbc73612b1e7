//! Unfolds a term into a tree whose binders have names that capture nothing.
//!
//! A small term is unfolded whole. In a large one, a subterm that comes again is labelled `(#1: ...)`
//! where it first stands and is `#1` after that, so the tree is about as big as the shared term.

use rustc_hash::{FxHashMap, FxHashSet};

use super::notation::{has_namespace, overloaded};
use super::{Detail, Printer};
use crate::kernel::{Const, Name, Term, TermView, Type, TypeOp, TypeView, deep};
use crate::logic::theory::Spelling;

/// A tree of more nodes than this is large.
const SMALL: usize = 20_000;
/// What is deeper than this is elided, which bounds the memory of the recursions.
const DEEPEST: usize = 700_000;
/// A subterm of fewer nodes is written out each time.
const WORTH_A_LABEL: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Root {
    Term(Term, Spelling),
    Type(Type),
}

/// An index into [`Tree::nodes`].
pub(super) type Id = usize;
/// An index into [`Tree::variables`].
pub(super) type Variable = usize;

pub(super) enum Node {
    Bound(Variable),
    Free(Name),
    Const(Const, Type),
    App(Id, Id),
    Lam(Variable, Id),
    Typed(Id, Id),
    /// HOL Light's `UNIV`, with the type of its elements.
    Universe(Id),
    TypeVar(Name),
    TypeApp(TypeOp, Vec<Id>),
    Labelled(usize, Id),
    /// A label, with the variables that it stands under here if they are not those of its first place.
    Again(usize, Vec<Variable>),
    Elided,
}

pub(super) struct Binder {
    pub name: String,
    pub ty: Option<Id>,
    pub uses: usize,
    /// Whether an enclosing binder or a symbol of the term has the same name.
    pub shadows: bool,
}

pub(super) struct Tree<'a> {
    pub printer: Printer<'a>,
    pub nodes: Vec<Node>,
    pub variables: Vec<Binder>,
    pub roots: Vec<Id>,
    pub is_large: bool,
    /// Whether some of it is [`Node::Elided`].
    is_cut: bool,
    pub is_open_theory: bool,
}

impl<'a> Tree<'a> {
    pub fn unfold(printer: Printer<'a>, roots: &[Root]) -> Self {
        let whole = Unfolder::run(printer, roots, None).tree;
        if !whole.is_cut || printer.most_nodes <= SMALL {
            return whole;
        }
        let repeated = Unfolder::run(printer, roots, Some(FxHashSet::default())).repeated;
        Unfolder::run(printer, roots, Some(repeated)).tree
    }

    fn add(&mut self, node: Node) -> Id {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub fn constant_name(&self, constant: Const) -> &'a str {
        self.printer.kernel.text(self.printer.kernel.constant(constant).name)
    }
}

struct Unfolder<'a> {
    tree: Tree<'a>,
    most_nodes: usize,
    depth: usize,
    /// The binders of the term around the current place, outermost first.
    context: Vec<Variable>,
    /// For each name, the places in `context` of the binders that have it. One that η-expansion
    /// adds has no place.
    in_scope: FxHashMap<String, Vec<Option<usize>>>,
    /// The free variables and constants, by the name that is written for them.
    symbols: FxHashMap<String, Vec<Term>>,
    annotated: FxHashSet<Term>,
    /// The label of each part that was met, and the binder that it was under.
    met: FxHashMap<Root, (usize, Option<Variable>)>,
    repeated: FxHashSet<Root>,
    to_label: FxHashSet<Root>,
    labels: usize,
}

impl<'a> Unfolder<'a> {
    fn run(printer: Printer<'a>, roots: &[Root], to_label: Option<FxHashSet<Root>>) -> Self {
        let is_large = to_label.is_some();
        let (nodes, variables) = (Vec::new(), Vec::new());
        let mut unfolder = Unfolder {
            tree: Tree {
                printer,
                nodes,
                variables,
                roots: Vec::new(),
                is_large,
                is_cut: false,
                is_open_theory: false,
            },
            most_nodes: if is_large { printer.most_nodes } else { printer.most_nodes.min(SMALL) },
            depth: 0,
            context: Vec::new(),
            in_scope: FxHashMap::default(),
            symbols: FxHashMap::default(),
            annotated: FxHashSet::default(),
            met: FxHashMap::default(),
            repeated: FxHashSet::default(),
            to_label: to_label.unwrap_or_default(),
            labels: 0,
        };
        unfolder.collect_symbols(roots);
        for (place, &lambda) in printer.enclosing.iter().enumerate() {
            let name = printer.kernel.binder_name(lambda).map_or("x", |name| printer.kernel.text(name));
            let namesakes = unfolder.in_scope.entry(name.to_owned()).or_default();
            let name = if namesakes.is_empty() { name.to_owned() } else { format!("{name}_{place}") };
            namesakes.push(Some(place));
            let variable = unfolder.variable(name, None, false);
            unfolder.context.push(variable);
        }
        for &root in roots {
            let id = unfolder.part(root);
            unfolder.tree.roots.push(id);
        }
        unfolder
    }

    fn collect_symbols(&mut self, roots: &[Root]) {
        let Printer { kernel, show, .. } = self.tree.printer;
        let terms = roots.iter().filter_map(|&root| match root {
            Root::Term(term, _) => Some(term),
            Root::Type(_) => None,
        });
        for term in kernel.subterms(&terms.collect::<Vec<_>>(), |_| true) {
            let written = match kernel.view(term) {
                TermView::Var(name, _) => kernel.text(name).to_owned(),
                TermView::Const(constant, _) => {
                    let name = self.tree.constant_name(constant);
                    self.tree.is_open_theory |= has_namespace(name);
                    overloaded(name).map_or_else(|| show.apply(name).into_owned(), str::to_owned)
                }
                _ => continue,
            };
            self.symbols.entry(written).or_default().push(term);
        }
    }

    fn part(&mut self, part: Root) -> Id {
        if self.most_nodes == 0 || self.depth == DEEPEST {
            self.tree.is_cut = true;
            return self.tree.add(Node::Elided);
        }
        self.most_nodes -= 1;
        let Some((key, loose)) = self.sharing_key(part) else { return self.deeper(part) };
        let under = self.context.last().copied().filter(|_| loose > 0);
        if let Some(&(label, first_under)) = self.met.get(&key) {
            self.repeated.insert(key);
            let count = if first_under == under { 0 } else { loose.min(8) };
            let variables = self.context[self.context.len().saturating_sub(count)..].to_vec();
            return self.tree.add(Node::Again(label, variables));
        }
        let is_labelled = self.to_label.contains(&key);
        self.labels += usize::from(is_labelled);
        let label = self.labels;
        self.met.insert(key, (label, under));
        let id = self.deeper(part);
        if is_labelled { self.tree.add(Node::Labelled(label, id)) } else { id }
    }

    /// What identifies a part that may get a label, and how many binders it may mention.
    fn sharing_key(&self, part: Root) -> Option<(Root, usize)> {
        let kernel = self.tree.printer.kernel;
        let arguments = |ty: Type| match kernel.type_view(ty) {
            TypeView::App(_, arguments) => arguments,
            TypeView::Var(_) => &[],
        };
        match part {
            _ if !self.tree.is_large => None,
            Root::Term(term, _) => (kernel.tree_size(term) >= WORTH_A_LABEL)
                .then(|| (Root::Term(term, Spelling::NONE), kernel.loose_bound(term) as usize)),
            Root::Type(ty) => {
                arguments(ty).iter().any(|&inner| !arguments(inner).is_empty()).then_some((part, 0))
            }
        }
    }

    fn deeper(&mut self, part: Root) -> Id {
        self.depth += 1;
        let id = deep(|| self.contents(part));
        self.depth -= 1;
        id
    }

    fn contents(&mut self, part: Root) -> Id {
        let kernel = self.tree.printer.kernel;
        let node = match part {
            Root::Term(term, spelling) => return self.term(term, spelling, 0),
            Root::Type(ty) => match kernel.type_view(ty) {
                TypeView::Var(name) => Node::TypeVar(name),
                TypeView::App(op, arguments) => {
                    Node::TypeApp(op, arguments.iter().map(|&ty| self.part(Root::Type(ty))).collect())
                }
            },
        };
        self.tree.add(node)
    }

    fn term(&mut self, term: Term, spelling: Spelling, arguments: usize) -> Id {
        let Printer { kernel, spellings, detail, .. } = self.tree.printer;
        let (node, needs_type) = match kernel.view(term) {
            TermView::Var(name, _) => {
                let namesakes = self.symbols.get(kernel.text(name)).map_or(0, Vec::len);
                let first = detail >= Detail::Types && self.annotated.insert(term);
                (Node::Free(name), namesakes > 1 || first)
            }
            TermView::Bound(index, _) => match self.context.iter().rev().nth(index as usize) {
                Some(&variable) => {
                    self.tree.variables[variable].uses += 1;
                    (Node::Bound(variable), false)
                }
                None => (Node::Bound(self.variable(format!("_{index}"), None, false)), false),
            },
            TermView::Const(constant, ty) => {
                if detail == Detail::Readable
                    && self.tree.constant_name(constant) == "UNIV"
                    && let Some((element, Type::BOOL)) = kernel.dest_fun_type(ty)
                {
                    let element = self.part(Root::Type(element));
                    return self.tree.add(Node::Universe(element));
                }
                let is_open = detail == Detail::Types && !self.is_settled(constant, arguments);
                (Node::Const(constant, ty), is_open || detail == Detail::Origins)
            }
            TermView::App(function, argument) => {
                let (left, right) = spellings.map(|all| all.dest_app(spelling)).unwrap_or_default();
                // A label on a short partial application would hide the infix.
                let is_short = self.most_nodes > 0 && !self.has_arguments(function, 3);
                let f = if is_short && !matches!(kernel.view(function), TermView::Lam(..)) {
                    self.most_nodes -= 1;
                    self.term(function, left, arguments + 1)
                } else {
                    self.part(Root::Term(function, left))
                };
                let x = match self.lost_binder_type(function, argument) {
                    Some(ty) => self.eta_expanded(ty, argument, right),
                    None => self.part(Root::Term(argument, right)),
                };
                (Node::App(f, x), false)
            }
            TermView::Lam(ty, body) => {
                let (name, inner) = spellings.map(|all| all.dest_lambda(spelling)).unwrap_or_default();
                let wish = name.or_else(|| kernel.binder_name(term)).map_or("x", |name| kernel.text(name));
                let variable = self.enter(wish, ty, term, Some(self.context.len()));
                self.context.push(variable);
                let body = self.part(Root::Term(body, inner));
                self.context.pop();
                self.leave(variable);
                (Node::Lam(variable, body), false)
            }
        };
        let id = self.tree.add(node);
        if !needs_type {
            return id;
        }
        let ty = self.part(Root::Type(kernel.type_of(term)));
        self.tree.add(Node::Typed(id, ty))
    }

    /// Whether the types of so many arguments settle the type of the constant.
    fn is_settled(&self, constant: Const, arguments: usize) -> bool {
        let kernel = self.tree.printer.kernel;
        let generic = kernel.constant(constant).ty;
        let steps = std::iter::successors(kernel.dest_fun_type(generic), |&(_, to)| kernel.dest_fun_type(to));
        kernel.type_variables(steps.take(arguments).map(|(from, _)| from)).len()
            == kernel.type_variables([generic]).len()
    }

    fn has_arguments(&self, mut term: Term, count: usize) -> bool {
        (0..count).all(|_| match self.tree.printer.kernel.view(term) {
            TermView::App(function, _) => {
                term = function;
                true
            }
            _ => false,
        })
    }

    /// The type of the variable, if η-reduction has taken it from a HOL Light quantifier.
    fn lost_binder_type(&self, function: Term, argument: Term) -> Option<Type> {
        let Printer { kernel, detail, .. } = self.tree.printer;
        let TermView::Const(constant, _) = kernel.view(function) else { return None };
        let is_lost = detail == Detail::Readable
            && matches!(self.tree.constant_name(constant), "!" | "?" | "?!")
            && !matches!(kernel.view(argument), TermView::Lam(..));
        kernel.dest_fun_type(kernel.type_of(argument)).filter(|_| is_lost).map(|(from, _)| from)
    }

    fn eta_expanded(&mut self, ty: Type, function: Term, spelling: Spelling) -> Id {
        let is_unused = |name: &&str| {
            !self.symbols.contains_key(*name) && self.in_scope.get(*name).is_none_or(Vec::is_empty)
        };
        let kernel = self.tree.printer.kernel;
        let is_number = matches!(kernel.type_view(ty), TypeView::App(op, _) if kernel.text(kernel.type_op(op).name) == "num");
        let usual = if is_number { ["n", "m", "p"] } else { ["x", "y", "z"] };
        let wish = usual.into_iter().find(is_unused).unwrap_or(usual[0]);
        let variable = self.enter(wish, ty, function, None);
        self.tree.variables[variable].uses = 1;
        let (f, x) = (self.part(Root::Term(function, spelling)), self.tree.add(Node::Bound(variable)));
        self.leave(variable);
        let body = self.tree.add(Node::App(f, x));
        self.tree.add(Node::Lam(variable, body))
    }

    fn variable(&mut self, name: String, ty: Option<Id>, shadows: bool) -> Variable {
        self.tree.variables.push(Binder { name, ty, uses: 0, shadows });
        self.tree.variables.len() - 1
    }

    /// Names a binder whose scope is `scope`, and brings it into scope.
    fn enter(&mut self, wish: &str, ty: Type, scope: Term, place: Option<usize>) -> Variable {
        let mut name = wish.to_owned();
        if self.tree.is_large && self.is_taken(&name) {
            name = format!("{wish}_{}", self.tree.variables.len());
        }
        while self.is_taken(&name) && (self.tree.is_large || self.would_capture(&name, scope)) {
            if name.ends_with("'''") {
                name = format!("{wish}_{}", self.tree.variables.len() + name.len());
            }
            name.push('\'');
        }
        let shadows = self.is_taken(&name);
        let ty = (self.tree.printer.detail >= Detail::Types).then(|| self.part(Root::Type(ty)));
        self.in_scope.entry(name.clone()).or_default().push(place);
        self.variable(name, ty, shadows)
    }

    fn leave(&mut self, variable: Variable) {
        self.in_scope.get_mut(&self.tree.variables[variable].name).and_then(Vec::pop);
    }

    fn is_taken(&self, name: &str) -> bool {
        self.symbols.contains_key(name) || self.in_scope.get(name).is_some_and(|places| !places.is_empty())
    }

    fn would_capture(&self, name: &str, scope: Term) -> bool {
        let kernel = self.tree.printer.kernel;
        // Searching a huge scope at every binder would be quadratic.
        if kernel.tree_size(scope) > SMALL / 8 {
            return true;
        }
        // The innermost binder of this name already hides the others.
        match self.in_scope.get(name).and_then(|places| places.last()) {
            Some(Some(place)) => kernel.mentions_index(scope, (self.context.len() - 1 - place) as u32),
            Some(None) => false,
            None => self.symbols.get(name).is_some_and(|symbols| {
                kernel.subterms(&[scope], |_| true).any(|term| symbols.contains(&term))
            }),
        }
    }
}
