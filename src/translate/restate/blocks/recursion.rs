//! Tells whether functions recurse on parts of an argument, in a way that both targets accept.

use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

use super::{Attempt, Finder};
use crate::kernel::{Const, Term, TermView, Type, TypeView, deep};
use crate::logic::symbol::Symbol;
use crate::translate::mapping::{Function, Nest};

const NOT_STRUCTURAL: &str = "it does not recurse on the parts of one argument";

/// Bounds the search for the argument on which each function recurses.
const MOST_CHOICES: usize = 10_000;

struct Call {
    caller: usize,
    clause: usize,
    callee: usize,
    arguments: Vec<Term>,
}

/// A call, and the variables around it that stand for the elements of a collection, each with that collection.
type Found = (Call, Vec<(Term, Term)>);

impl Finder<'_> {
    /// Gives each recursive function its decreasing argument, and the functions in an order to declare them in.
    pub(super) fn arranged(&mut self, functions: &mut [Function]) -> Attempt<Vec<Nest>> {
        let (constants, mut calls) = (Vec::from_iter(functions.iter().map(|it| it.constant)), Vec::new());
        for (caller, function) in functions.iter().enumerate() {
            for (clause, own) in function.clauses.iter().enumerate() {
                self.find_calls(own.body, &constants, (caller, clause), &[], &mut calls)?;
            }
        }
        let mut graph = DiGraph::<(), ()>::new();
        let nodes = Vec::from_iter(functions.iter().map(|_| graph.add_node(())));
        graph.extend_with_edges(calls.iter().map(|(call, _)| (nodes[call.caller], nodes[call.callee])));
        let mut nests = Vec::new();
        for component in tarjan_scc(&graph) {
            let mut members = Vec::from_iter(component.into_iter().map(|it| it.index()));
            members.sort_unstable();
            let inner = calls
                .iter()
                .filter(|(call, _)| members.contains(&call.caller) && members.contains(&call.callee));
            nests.push(self.component(functions, members.clone(), &Vec::from_iter(inner))?);
        }
        Ok(nests)
    }

    fn find_calls(
        &mut self,
        term: Term,
        constants: &[Const],
        place: (usize, usize),
        elements: &[(Term, Term)],
        calls: &mut Vec<Found>,
    ) -> Attempt<()> {
        let (head, mut arguments) = self.kernel().spine(term);
        match self.kernel().view(head) {
            TermView::Lam(ty, _) => {
                let variable = self.kernel().fresh_variable(ty);
                arguments.push(self.kernel().apply(head, variable)?);
            }
            TermView::Const(constant, _)
                if let Some(callee) = constants.iter().position(|&it| it == constant) =>
            {
                calls.push((
                    Call { caller: place.0, clause: place.1, callee, arguments: arguments.clone() },
                    elements.to_vec(),
                ));
            }
            TermView::Const(constant, _)
                if let &[function, collection] = &arguments[..]
                    && self.mapping.blocks.inductive.values().any(|it| it.map == Some(constant))
                    && let Some((ty, _)) =
                        self.theory.kernel.dest_fun_type(self.theory.kernel.type_of(function)) =>
            {
                let element = self.kernel().fresh_variable(ty);
                let (body, elements) =
                    (self.kernel().apply(function, element)?, [elements, &[(element, collection)]].concat());
                deep(|| self.find_calls(body, constants, place, &elements, calls))?;
                arguments = vec![collection];
            }
            _ => {}
        }
        arguments
            .into_iter()
            .try_for_each(|part| deep(|| self.find_calls(part, constants, place, elements, calls)))
    }

    /// For functions that all call one another.
    fn component(
        &mut self,
        functions: &mut [Function],
        members: Vec<usize>,
        calls: &[&Found],
    ) -> Attempt<Nest> {
        if calls.is_empty() {
            return Ok(Nest { members, is_recursive: false, inner: Vec::new() });
        }
        let count = members.iter().map(|&it| functions[it].matched.len()).fold(1, usize::saturating_mul);
        for mut choice in 0..count.min(MOST_CHOICES) {
            for &member in &members {
                let function = &mut functions[member];
                function.decreasing = Some(function.matched[choice % function.matched.len()]);
                choice /= function.matched.len();
            }
            if let Some(nest) = self.nest_if_decreasing(functions, &members, calls)? {
                calls.iter().try_for_each(|(call, _)| self.alias(functions, call))?;
                return Ok(nest);
            }
        }
        Err(NOT_STRUCTURAL.into())
    }

    fn nest_if_decreasing(
        &mut self,
        functions: &[Function],
        members: &[usize],
        calls: &[&Found],
    ) -> Attempt<Option<Nest>> {
        let mut types = vec![Type::BOOL; functions.len()];
        for &member in members {
            types[member] = self
                .kernel()
                .type_of(functions[member].parameters[functions[member].decreasing.unwrap_or(0)]);
        }
        let families = types.iter().map(|&ty| self.family_of(ty)).collect::<Attempt<Vec<_>>>()?;
        let Some(&main) =
            members.iter().find(|&&it| members.iter().all(|&other| families[it].contains(&types[other])))
        else {
            return Ok(None);
        };
        for (call, elements) in calls {
            let (caller, callee) = (&functions[call.caller], &functions[call.callee]);
            let Some(&argument) = callee.decreasing.and_then(|it| call.arguments.get(it)) else {
                return Ok(None);
            };
            let column = caller.matched.iter().position(|&it| Some(it) == caller.decreasing).unwrap_or(0);
            let holder = elements.iter().find(|it| it.0 == argument).map_or(argument, |it| it.1);
            let Some(path) = caller.clauses[call.clause].patterns[column].path_to(holder) else {
                return Ok(None);
            };
            let is_sibling = self.are_siblings(types[call.caller], types[call.callee], &[]);
            let family = &families[if is_sibling { call.caller } else { main }];
            if !path.iter().all(|ty| family.contains(ty)) {
                return Ok(None);
            }
        }
        let edges = Vec::from_iter(calls.iter().map(|(call, _)| (call.caller, call.callee)));
        Ok(self.nest(main, (members, &types), &edges, &[]))
    }

    /// Whether one declaration makes both types. The `new` ones have no block yet.
    fn are_siblings(&self, first: Type, second: Type, new: &[Symbol]) -> bool {
        let (kernel, blocks) = (&self.theory.kernel, &self.mapping.blocks);
        let (TypeView::App(a, these), TypeView::App(b, those)) =
            (kernel.type_view(first), kernel.type_view(second))
        else {
            return false;
        };
        let owner = |op| {
            blocks
                .owners
                .get(&Symbol::Type(op))
                .copied()
                .or(new.contains(&Symbol::Type(op)).then_some(blocks.all.len()))
        };
        these == those && (a == b || owner(a).is_some() && owner(a) == owner(b))
    }

    /// The nest of `first`, among the `free` functions. `None` if one would have to be written in two ways.
    pub(super) fn nest(
        &self,
        first: usize,
        (free, types): (&[usize], &[Type]),
        edges: &[(usize, usize)],
        new: &[Symbol],
    ) -> Option<Nest> {
        let (members, rest): (Vec<usize>, Vec<usize>) =
            free.iter().partition(|&&it| self.are_siblings(types[first], types[it], new));
        let called = Vec::from_iter(edges.iter().filter(|it| members.contains(&it.0)).map(|it| it.1));
        let mut inner: Vec<Nest> = Vec::new();
        for &callee in called.iter().filter(|it| rest.contains(it)) {
            if inner.iter().all(|it| !it.members.contains(&callee)) {
                inner.push(self.nest(callee, (&rest, types), edges, new)?);
            }
        }
        let below = Vec::from_iter(inner.iter().flat_map(Nest::all));
        let is_called = |caller: &usize| edges.iter().any(|it| it.0 == *caller && members.contains(&it.1));
        let is_recursive = members.iter().chain(below.iter().flat_map(|it| &it.members)).any(is_called);
        let is_uniform = below.iter().all(|a| below.iter().all(|b| a.members != b.members || a == b));
        is_uniform.then_some(Nest { members, is_recursive, inner })
    }

    /// Names the argument of the call, if that is a part of a pattern and no variable.
    fn alias(&mut self, functions: &mut [Function], call: &Call) -> Attempt<()> {
        let argument = call.arguments[functions[call.callee].decreasing.unwrap_or(0)];
        let (body, aliases) = &mut functions[call.caller].clauses[call.clause].aliased;
        if !matches!(self.kernel().view(argument), TermView::Var(..))
            && aliases.iter().all(|it| it.0 != argument)
        {
            let ty = self.kernel().type_of(argument);
            let variable = self.kernel().fresh_variable(ty);
            *body = self.replaced(*body, (argument, variable))?;
            aliases.push((argument, variable));
        }
        Ok(())
    }

    fn replaced(&mut self, term: Term, (old, new): (Term, Term)) -> Attempt<Term> {
        deep(|| match self.kernel().view(term) {
            _ if term == old => Ok(new),
            TermView::App(function, argument) => {
                let (function, argument) =
                    (self.replaced(function, (old, new))?, self.replaced(argument, (old, new))?);
                Ok(self.kernel().app(function, argument)?)
            }
            TermView::Lam(ty, _) => {
                let variable = self.kernel().fresh_variable(ty);
                let body = self.kernel().apply(term, variable)?;
                let body = self.replaced(body, (old, new))?;
                Ok(self.kernel().lambda(variable, body)?)
            }
            _ => Ok(term),
        })
    }
}
