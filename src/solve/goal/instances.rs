//! Instances of quantified facts, found by matching.
//!
//! A fact `∀ x, when t P` is a rule: it has an instance for each term like `t`, which is how the tactics' libraries say
//! what subtraction on the naturals or `andb` is. For any other fact the patterns are chosen here.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::nodes::{Goal, Node, NodeId};
use crate::kernel::deep;

/// Of the user's facts together in one round, and of the pairs of arguments that a rule for equality gets.
const MOST: usize = 50_000;

type Binding = Vec<(NodeId, NodeId)>;

/// A fact at these values of its variables.
pub(super) struct Instance {
    pub proof: usize,
    pub values: Vec<NodeId>,
    pub formula: NodeId,
}

struct Scheme {
    fact: usize,
    body: NodeId,
    /// Each is a list of patterns that together have all variables.
    triggers: Vec<Vec<NodeId>>,
    is_rule: bool,
}

#[derive(Default)]
pub(super) struct Instances {
    schemes: Vec<Scheme>,
    /// Every term so far, but those inside literals.
    pub terms: IndexSet<NodeId, FxBuildHasher>,
    made: FxHashSet<(usize, Vec<NodeId>)>,
    pub all: Vec<Instance>,
    /// Whether there would have been more than [`MOST`].
    pub is_cut_short: bool,
}

fn subterms(goal: &Goal, root: NodeId) -> IndexSet<NodeId, FxBuildHasher> {
    let (mut found, mut next) = (IndexSet::from_iter([root]), 0);
    while let Some(&id) = found.get_index(next) {
        found.extend(if goal.literal(id).is_none() { goal.parts(id) } else { Vec::new() });
        next += 1;
    }
    found
}

/// Applications of the user's own functions are the best patterns. A variable that is in none takes any term.
fn triggers(goal: &Goal, variables: &[NodeId], body: NodeId) -> Vec<Vec<NodeId>> {
    let own =
        subterms(goal, body).into_iter().filter(|&id| goal.head(id).is_some() && goal.call(id).0.is_empty());
    let mut candidates = Vec::from_iter(own.map(|id| (id, subterms(goal, id))));
    let covers =
        |inside: &IndexSet<NodeId, FxBuildHasher>| variables.iter().filter(|it| inside.contains(*it)).count();
    let whole =
        Vec::from_iter(candidates.iter().filter(|it| covers(&it.1) == variables.len()).map(|it| vec![it.0]));
    if !whole.is_empty() {
        return whole;
    }
    candidates.sort_by_key(|(_, inside)| (std::cmp::Reverse(covers(inside)), inside.len()));
    let (mut patterns, mut missing) = (Vec::new(), variables.to_vec());
    for (id, inside) in candidates {
        patterns.extend(missing.iter().any(|it| inside.contains(it)).then_some(id));
        missing.retain(|it| !inside.contains(it));
    }
    vec![[patterns, missing].concat()]
}

fn matches(goal: &Goal, pattern: NodeId, term: NodeId, binding: &mut Binding) -> bool {
    match (&goal.nodes[pattern], &goal.nodes[term]) {
        (&Node::Variable { ty, .. }, _) => match binding.iter().find(|pair| pair.0 == pattern) {
            Some(pair) => pair.1 == term,
            None => {
                binding.push((pattern, term));
                goal.type_of(term) == Some(ty)
            }
        },
        (
            Node::Application { head, arguments, .. },
            Node::Application { head: other, arguments: values, .. },
        ) => {
            head == other
                && arguments.len() == values.len()
                && arguments.iter().zip(values).all(|(&a, &b)| deep(|| matches(goal, a, b, binding)))
        }
        _ => pattern == term,
    }
}

fn substitute(goal: &mut Goal, id: NodeId, binding: &Binding) -> NodeId {
    let inner = |goal: &mut Goal, part: NodeId| deep(|| substitute(goal, part, binding));
    let node = match goal.nodes[id].clone() {
        Node::Application { head, arguments, ty } => Node::Application {
            head,
            ty,
            arguments: arguments.into_iter().map(|it| inner(goal, it)).collect(),
        },
        Node::Implication(p, q) => Node::Implication(inner(goal, p), inner(goal, q)),
        _ => return binding.iter().find(|pair| pair.0 == id).map_or(id, |pair| pair.1),
    };
    goal.add(node)
}

impl Instances {
    /// The facts without variables, and what the rules say of those and of the conclusion.
    pub fn new(goal: &mut Goal) -> Instances {
        let mut instances = Instances { terms: subterms(goal, goal.conclusion), ..Instances::default() };
        for (index, fact) in goal.facts.iter().enumerate() {
            let is_hidden = |id: NodeId| {
                [Some(id), goal.head(id)].into_iter().flatten().any(|id| goal.nodes[id] == Node::Hidden)
            };
            match goal.call(fact.body) {
                ("when", &[trigger, body]) => instances.schemes.push(Scheme {
                    fact: index,
                    body,
                    triggers: vec![vec![trigger]],
                    is_rule: true,
                }),
                _ if fact.variables.is_empty() => instances
                    .add(goal, Instance { proof: fact.proof, values: Vec::new(), formula: fact.body }),
                _ if subterms(goal, fact.body).into_iter().any(is_hidden) => {}
                _ => instances.schemes.push(Scheme {
                    fact: index,
                    body: fact.body,
                    triggers: triggers(goal, &fact.variables, fact.body),
                    is_rule: false,
                }),
            }
        }
        instances.saturate(goal);
        instances
    }

    fn add(&mut self, goal: &Goal, instance: Instance) {
        self.terms.extend(subterms(goal, instance.formula));
        self.all.push(instance);
    }

    /// Each rule is about smaller terms than its pattern, so this ends.
    fn saturate(&mut self, goal: &mut Goal) {
        self.compare_arguments(goal);
        while self.round(goal, true) {}
    }

    fn rule_patterns(&self) -> Vec<NodeId> {
        self.schemes.iter().filter(|it| it.is_rule).map(|it| it.triggers[0][0]).collect()
    }

    /// The functions and the constants that the rules are about. A rule that only ties the user's function to its
    /// applications says nothing of it.
    pub fn explained(&self, goal: &Goal) -> FxHashSet<NodeId> {
        let (mut explained, applying) = (FxHashSet::default(), |id: &NodeId| goal.call(*id).0 == "apply");
        for rule in
            self.schemes.iter().filter(|it| it.is_rule && !subterms(goal, it.body).iter().any(applying))
        {
            let pattern = rule.triggers[0][0];
            explained
                .extend(subterms(goal, pattern).into_iter().filter_map(|id| goal.head(id)).chain([pattern]));
        }
        explained
    }

    /// A function may be applied to two terms that only the rules can show to be equal.
    fn compare_arguments(&mut self, goal: &mut Goal) {
        let (patterns, explained) = (self.rule_patterns(), self.explained(goal));
        let mut places = FxHashMap::<(NodeId, usize), IndexSet<NodeId, FxBuildHasher>>::default();
        for &id in self.terms.iter().filter(|&&id| matches!(goal.call(id).0, "" | "apply")) {
            let Some(function) = goal.head(id).filter(|it| !explained.contains(it)) else { continue };
            goal.call(id).1.iter().enumerate().for_each(|(place, &argument)| {
                _ = places.entry((function, place)).or_default().insert(argument)
            });
        }
        for pattern in patterns {
            let ("equal", &[left, right]) = goal.call(pattern) else { continue };
            let alike = places.values().filter(|it| goal.type_of(it[0]) == goal.type_of(left));
            let pairs = alike.flat_map(|it| {
                (0..it.len()).flat_map(move |i| (0..i).map(move |j| vec![(left, it[j]), (right, it[i])]))
            });
            let pairs = Vec::from_iter(pairs.take(MOST));
            self.is_cut_short |= pairs.len() == MOST;
            for binding in pairs {
                self.terms.insert(substitute(goal, pattern, &binding));
            }
        }
    }

    /// At most `most` of them. Tells whether those are all.
    fn bindings(
        &self,
        goal: &Goal,
        patterns: &[NodeId],
        by_head: &FxHashMap<Option<NodeId>, Vec<NodeId>>,
        most: usize,
    ) -> (Vec<Binding>, bool) {
        let (mut bindings, mut is_whole) = (vec![Binding::new()], true);
        for &pattern in patterns {
            let terms = match goal.nodes[pattern] {
                Node::Variable { .. } => Vec::from_iter(self.terms.iter().copied()),
                _ => by_head.get(&goal.head(pattern)).cloned().unwrap_or_default(),
            };
            let extend = |binding: &Binding, term: NodeId| {
                let mut binding = binding.clone();
                matches(goal, pattern, term, &mut binding).then_some(binding)
            };
            let mut longer = bindings
                .iter()
                .flat_map(|binding| terms.iter().filter_map(move |&term| extend(binding, term)));
            let taken = Vec::from_iter(longer.by_ref().take(most));
            is_whole &= longer.next().is_none();
            bindings = taken;
        }
        (bindings, is_whole)
    }

    /// Tells whether there was any new instance.
    fn round(&mut self, goal: &mut Goal, of_rules: bool) -> bool {
        let (before, mut by_head) = (self.all.len(), FxHashMap::<_, Vec<NodeId>>::default());
        // What a literal is needs no saying.
        for &id in self.terms.iter().filter(|&&id| !of_rules || goal.literal(id).is_none()) {
            by_head.entry(goal.head(id)).or_default().push(id);
        }
        let schemes = Vec::from_iter(self.schemes.iter().filter(|scheme| scheme.is_rule == of_rules));
        // Each fact has its share, so that none crowds out the others.
        let (mut found, most) = (Vec::new(), if of_rules { usize::MAX } else { MOST / schemes.len().max(1) });
        for (scheme, patterns) in
            schemes.iter().flat_map(|scheme| scheme.triggers.iter().map(move |it| (scheme, it)))
        {
            let (bindings, is_whole) = self.bindings(goal, patterns, &by_head, most);
            self.is_cut_short |= !is_whole;
            found.extend(bindings.into_iter().map(|binding| (scheme.fact, scheme.body, binding)));
        }
        for (fact, body, binding) in found {
            let values = Vec::from_iter(
                goal.facts[fact].variables.clone().into_iter().map(|it| substitute(goal, it, &binding)),
            );
            if self.made.insert((fact, values.clone())) {
                let instance = Instance {
                    proof: goal.facts[fact].proof,
                    values,
                    formula: substitute(goal, body, &binding),
                };
                self.add(goal, instance);
            }
        }
        self.all.len() > before
    }

    /// Instantiates the user's facts at the terms so far. Tells whether that gave anything new.
    pub fn deepen(&mut self, goal: &mut Goal) -> bool {
        let has_grown = self.round(goal, false);
        self.saturate(goal);
        has_grown
    }
}
