//! What `hol_smt` tells its user when it finds a model.

use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::{Goal, Node, NodeId};
use super::terms::Translation;
use crate::kernel::TermView;
use crate::solve::builder::ProofBuilder;
use crate::solve::numbers::Numbers;
use crate::solve::smt::{Model, Value};

/// The lines `value TERM TEXT` for the user's variables and then for the applications of the user's functions, and
/// `unknown TERM` for whatever was given no meaning. `explained` has what the rules give one.
pub(super) fn lines(
    builder: &ProofBuilder,
    numbers: &mut Numbers,
    (goal, explained): (&Goal, &FxHashSet<NodeId>),
    translation: &Translation,
    model: &mut Model,
) -> Vec<String> {
    let mut known = Vec::from_iter(
        translation.terms.iter().map(|(&id, &term)| (id, model.value(builder, numbers, term))),
    );
    known.sort_by_key(|&(id, _)| (goal.head(id).is_some(), id));
    let cast = |(id, value): &(NodeId, Value)| {
        if let ("natural", &[natural]) = goal.call(*id) { Some((natural, value.clone())) } else { None }
    };
    let casts = FxHashMap::from_iter(known.iter().filter_map(cast));
    let truth = known
        .iter()
        .find(|entry| goal.call(entry.0).0 == "yes")
        .map(|entry| (goal.type_of(entry.0), &entry.1));
    let quantified = FxHashSet::from_iter(goal.quantified());
    let (mut values, mut unknown) = (Vec::new(), indexmap::IndexSet::new());
    for (id, value) in known.iter().filter(|entry| !quantified.contains(&entry.0)) {
        let (name, head) = (goal.call(*id).0, goal.head(*id).unwrap_or(*id));
        let is_opaque = matches!(builder.view(builder.spine(translation.terms[id]).0), TermView::Var(..));
        let is_product = matches!(name, "mul" | "div" | "power") && is_opaque;
        let has_meaning = explained.contains(&head) || !name.is_empty();
        if has_meaning && !is_product
            || matches!(goal.nodes[*id], Node::Implication(..) | Node::Numeral { .. })
        {
            continue;
        }
        unknown.extend(goal.numbers.get(id).filter(|_| is_product).or(goal.numbers.get(&head)));
        let text = match (casts.get(id).unwrap_or(value), truth) {
            (Value::Truth(holds), _) => if *holds { "True" } else { "False" }.to_owned(),
            (Value::Number(number), _) if number.is_integer() => number.numerator().to_string(),
            (Value::Number(number), _) => format!("{} / {}", number.numerator(), number.denominator()),
            (_, Some((ty, truth))) if ty == goal.type_of(*id) => (value == truth).to_string(),
            (Value::Element(number), _) => format!("element {number}"),
        };
        values.extend(goal.numbers.get(id).map(|number| format!("value {number} {text}")));
    }
    values.into_iter().chain(unknown.into_iter().map(|number: &usize| format!("unknown {number}"))).collect()
}
