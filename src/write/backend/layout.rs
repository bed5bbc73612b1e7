//! Chooses the subterms that a text names with `let`, and the binder under which each name stands.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::translate::terms::{Expr, Exprs, Global, LetHints, Local, Logic, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// Wherever that makes the text shorter.
    Eager,
    /// Likewise, where every `let` states its type.
    Typed,
    /// Only where repeating a term would make the text very long.
    Sparing,
}

pub(crate) struct Layout {
    named: Vec<bool>,
    pub separate: Option<SeparateStatement>,
    /// Each list has a term's parts before the term.
    lets: FxHashMap<Option<Local>, Vec<Expr>>,
}

/// The body of a whole lemma, if it ascribes a statement that shares nothing with the proof.
#[derive(Clone, Copy)]
pub(crate) struct SeparateStatement {
    pub body: Expr,
    pub statement: Expr,
    pub proof: Expr,
}

/// To type a `let`, Coq unfolds it in the type of its body. From this size as a tree on, that costs more than a second
/// copy of the statement does, whose own `let`s are then inside it.
const HUGE_STATEMENT: u32 = 20_000;

impl SeparateStatement {
    fn of(exprs: &Exprs, mut body: Expr) -> Option<SeparateStatement> {
        while let Node::Named(_, _, inner) = exprs.node(body) {
            body = inner;
        }
        let (separate, mut sizes) = (SeparateStatement::parts(exprs, body)?, Vec::<u32>::new());
        let statement = separate.statement;
        for expr in exprs.all().take(statement.index() + 1) {
            let parts = exprs.parts(expr).into_iter().flatten();
            sizes.push(parts.fold(1, |size, part| size.saturating_add(sizes[part.index()])));
        }
        (sizes[statement.index()] > HUGE_STATEMENT).then_some(separate)
    }

    fn parts(exprs: &Exprs, body: Expr) -> Option<SeparateStatement> {
        let Node::Ascribed(statement, proof) = exprs.node(body) else { return None };
        Some(SeparateStatement { body, statement, proof })
    }
}

/// The locals that the term starts by binding, with `∃` too.
fn prefix(exprs: &Exprs, mut root: Expr) -> impl Iterator<Item = Local> {
    std::iter::from_fn(move || {
        if let Node::App(partial, predicate) = exprs.node(root)
            && let Node::App(head, _) = exprs.node(partial)
            && exprs.node(head) == Node::Global(Global::Logic(Logic::Exists))
        {
            root = predicate;
        }
        let Node::Named(_, local, body) = exprs.node(root) else { return None };
        root = body;
        Some(local)
    })
}

/// The free locals of every term, as sorted slices of one pool. Of the `outer` ones, which are bound around all that
/// can be named and may be very many, only the innermost is kept.
struct FreeLocals {
    slices: Vec<(u32, u32)>,
    pool: Vec<Local>,
}

impl FreeLocals {
    fn new(exprs: &Exprs, count: usize, outer: &[bool]) -> Self {
        let mut free = FreeLocals { slices: Vec::new(), pool: Vec::new() };
        for expr in exprs.all().take(count) {
            let (node, parts) = (exprs.node(expr), exprs.parts(expr));
            let mut set: SmallVec<[Local; 16]> = SmallVec::new();
            set.extend(parts.into_iter().flatten().flat_map(|part| free.of(part)).copied());
            match node {
                Node::Local(local) => set.push(local),
                Node::Named(_, local, _) => set.retain(|member| *member != local),
                _ => {}
            }
            set.sort();
            set.dedup();
            let innermost = set.iter().rev().copied().find(|local| outer[local.index()]);
            set.retain(|local| !outer[local.index()] || Some(*local) == innermost);
            let same = parts.into_iter().flatten().find(|&part| free.of(part) == &set[..]);
            let slice = same.map(|part| free.slices[part.index()]).unwrap_or_else(|| {
                free.pool.extend_from_slice(&set);
                ((free.pool.len() - set.len()) as u32, set.len() as u32)
            });
            free.slices.push(slice);
        }
        free
    }

    fn of(&self, expr: Expr) -> &[Local] {
        let (start, len) = self.slices[expr.index()];
        &self.pool[start as usize..][..len as usize]
    }

    /// The innermost local that the term mentions.
    fn home(&self, expr: Expr) -> Option<Local> {
        self.of(expr).last().copied()
    }
}

/// A `let` costs the target about as much as this many symbols.
const LET_COST: u64 = 3;

impl Layout {
    /// What depends only on locals that are free in `root` is named at the very top.
    pub fn new(exprs: &Exprs, root: Expr, naming: Naming) -> Layout {
        if let Some((_, let_hints)) = exprs.let_hints.as_ref().filter(|let_hints| let_hints.0 == root) {
            return Layout::from_hints(exprs, root, let_hints, naming);
        }
        // Each `let` in a statement costs Coq a walk over the rest of it, and that of a problem is long.
        let naming = if exprs.let_hints.is_some() { Naming::Sparing } else { naming };
        let (count, separate) = (root.index() + 1, SeparateStatement::of(exprs, root));
        let shared_parts = |expr: Expr| {
            let skipped = usize::from(separate.is_some_and(|separate| separate.body == expr));
            exprs.parts(expr).into_iter().flatten().skip(skipped)
        };
        let mut references = vec![0_u32; count];
        references[root.index()] = 1;
        for expr in exprs.all().take(count).rev() {
            if references[expr.index()] > 0 {
                shared_parts(expr).for_each(|part| references[part.index()] += 1);
            }
        }
        // The statement of a problem is laid out under the variables of its proof.
        let (mut outer, mut is_around) = (vec![false; exprs.local_count()], vec![false; exprs.local_count()]);
        for local in exprs.let_hints.iter().flat_map(|let_hints| prefix(exprs, let_hints.0)) {
            (outer[local.index()], is_around[local.index()]) = (true, true);
        }
        for local in prefix(exprs, root) {
            (outer[local.index()], is_around[local.index()]) = (true, false);
        }
        let free = FreeLocals::new(exprs, count, &outer);
        free.of(root).iter().for_each(|local| is_around[local.index()] = true);
        let can_be_named = |expr: Expr| {
            let has_type = exprs.type_of(expr).is_some_and(|ty| free.home(ty) <= free.home(expr));
            has_type && exprs.loose(expr) == 0 && exprs.parts(expr).is_some()
        };
        let least_saving = if naming == Naming::Sparing { 2_000 } else { LET_COST };
        // A term's size in symbols, counting as one each part that is worth a name on its own.
        let mut sizes = vec![1_u64; count];
        let saves = |size: u64, copies: u64| {
            size.saturating_mul(copies.saturating_sub(1)) > copies.saturating_add(least_saving)
        };
        for expr in exprs.all().take(count) {
            let size_of = |part: Expr| {
                let size = sizes[part.index()];
                if can_be_named(part) && saves(size, references[part.index()].into()) { 1 } else { size }
            };
            if let Some([first, second]) = exprs.parts(expr) {
                let own = u64::from(!matches!(exprs.node(expr), Node::App(..)));
                sizes[expr.index()] = size_of(first).saturating_add(size_of(second)).saturating_add(own);
            }
        }
        let mut layout = Layout { named: vec![false; count], separate, lets: FxHashMap::default() };
        let mut copies = vec![0_u64; count];
        copies[root.index()] = 1;
        for expr in exprs.all().take(count).rev() {
            let mut written = copies[expr.index()];
            // A local's binder is written once, so that the names under it are.
            let binds_local = matches!(exprs.node(expr), Node::Named(..));
            if written > 1 && can_be_named(expr) && (binds_local || saves(sizes[expr.index()], written)) {
                layout.named[expr.index()] = true;
                let home = free.home(expr).filter(|local| !is_around[local.index()]);
                layout.lets.entry(home).or_default().push(expr);
                written = 1;
                if let Some(statement) =
                    exprs.type_of(expr).filter(|_| naming == Naming::Typed || exprs.is_proof(expr))
                {
                    copies[statement.index()] = copies[statement.index()].saturating_add(1);
                }
            }
            if let Node::Ascribed(statement, _) = exprs.node(expr)
                && written > 0
                && separate.is_none_or(|it| it.body != expr)
            {
                copies[statement.index()] = copies[statement.index()].saturating_add(2);
            }
            for part in shared_parts(expr) {
                copies[part.index()] = copies[part.index()].saturating_add(written);
            }
        }
        layout.lets.values_mut().for_each(|lets| lets.reverse());
        layout
    }

    /// For the proof of a problem, whose variables are too many to keep a set of them for each term. All that is shared
    /// gets a name, under the last of those variables or further in.
    fn from_hints(exprs: &Exprs, root: Expr, let_hints: &LetHints, naming: Naming) -> Layout {
        let (mut body, mut anchor) = (root, None);
        while let Node::Named(_, local, inner) = exprs.node(body) {
            (body, anchor) = (inner, Some(local));
        }
        let separate =
            SeparateStatement::parts(exprs, body).expect("such a proof has its statement ascribed");
        // `None` for a term with a binder of which nothing is known.
        let mut homes: Vec<Option<Option<Local>>> = Vec::new();
        let mut sizes: Vec<u8> = Vec::new();
        for expr in exprs.all().take(body.index()) {
            sizes.push(
                exprs.parts(expr).map_or(1, |[a, b]| sizes[a.index()].saturating_add(sizes[b.index()])),
            );
            homes.push(match exprs.node(expr) {
                Node::Local(local) => Some(Some(local)),
                Node::Named(..) => let_hints.homes.get(&expr).copied(),
                _ => exprs
                    .parts(expr)
                    .map_or(Some(None), |[a, b]| Some(homes[a.index()]?.max(homes[b.index()]?))),
            });
        }
        let mut layout = Layout {
            named: vec![false; root.index() + 1],
            separate: Some(separate),
            lets: FxHashMap::default(),
        };
        let (mut references, prefix) = (vec![0_u32; root.index()], anchor.map(|local| exprs.variable(local)));
        references[separate.proof.index()] = 1;
        // In text, each name in scope slows down the reading of those before it.
        let least_size = if naming == Naming::Typed { 0 } else { 8 };
        for expr in exprs.all().take(body.index()).rev() {
            let Some(parts) = exprs.parts(expr).filter(|_| references[expr.index()] > 0) else { continue };
            // A name for a partial application would hide the head by which terms are compared.
            let is_partial = || {
                !exprs.is_proof(expr)
                    && exprs.type_of(expr).is_some_and(|ty| matches!(exprs.node(ty), Node::Arrow(..)))
            };
            if (let_hints.named.contains(&expr)
                || references[expr.index()] > 1 && sizes[expr.index()] >= least_size && !is_partial())
                && let (Some(home), Some(ty)) = (homes[expr.index()], exprs.type_of(expr))
                && exprs.loose(expr) == 0
                && Some(expr) > prefix
            {
                layout.named[expr.index()] = true;
                layout.lets.entry(home.max(anchor)).or_default().push(expr);
                references[ty.index()] += 1;
            }
            let copies = if layout.named[expr.index()] { 1 } else { references[expr.index()].min(2) };
            parts.into_iter().for_each(|part| references[part.index()] += copies);
        }
        layout.lets.values_mut().for_each(|lets| lets.reverse());
        layout
    }

    pub fn is_named(&self, expr: Expr) -> bool {
        self.named[expr.index()]
    }

    /// The terms to name just inside the binder of `local`, or for `None` at the very top.
    pub fn lets_under(&self, local: Option<Local>) -> &[Expr] {
        self.lets.get(&local).map_or(&[], Vec::as_slice)
    }
}
