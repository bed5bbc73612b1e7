//! Lays out the graph of modules in layers, with what a module uses above it.

use petgraph::adj::List;
use petgraph::algo::tred::dag_transitive_reduction_closure;
use petgraph::visit::IntoNeighbors;
use serde::Serialize;

const NODE_HEIGHT: f32 = 24.0;
const LAYER_HEIGHT: f32 = 50.0;
const GAP: f32 = 14.0;
/// The width of a character in the 12-pixel monospace font of the labels.
const CHARACTER_WIDTH: f32 = 7.3;
const LONGEST_LABEL: usize = 28;
const SWEEPS: usize = 4;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Graph {
    width: f32,
    height: f32,
    node_height: f32,
    /// One for each module.
    nodes: Vec<Node>,
    /// The points that each edge passes, from the top down.
    edges: Vec<Vec<[f32; 2]>>,
}

/// Placed by the middle of its top side.
#[derive(Serialize)]
struct Node {
    x: f32,
    y: f32,
    width: f32,
    label: String,
}

/// A module, or the gap through which an edge crosses a layer.
#[derive(Default)]
struct Slot {
    layer: usize,
    width: f32,
    x: f32,
    above: Vec<usize>,
    below: Vec<usize>,
}

/// The end of a path says more than its start.
fn label(name: &str) -> String {
    match name.chars().count().checked_sub(LONGEST_LABEL) {
        Some(excess @ 1..) => std::iter::once('…').chain(name.chars().skip(excess + 1)).collect(),
        _ => name.to_owned(),
    }
}

/// The pairs (used, user) that no longer path implies, sorted by user.
fn essential_edges(uses: &[&[usize]]) -> Vec<(usize, usize)> {
    let mut graph: List<(), usize> = List::new();
    uses.iter().for_each(|_| _ = graph.add_node());
    for (user, used) in uses.iter().enumerate() {
        used.iter().filter(|&&used| used < user).for_each(|&used| _ = graph.add_edge(used, user, ()));
    }
    let (reduced, _) = dag_transitive_reduction_closure(&graph);
    let from = |used| reduced.neighbors(used).map(move |user| (used, user));
    let mut edges: Vec<(usize, usize)> = (0..uses.len()).flat_map(from).collect();
    edges.sort_by_key(|&(used, user)| (user, used));
    edges
}

/// Puts the slots of a layer side by side around 0, in the order of their neighbours' mean positions.
fn arrange(layer: &mut [usize], slots: &mut [Slot], neighbours: fn(&Slot) -> &[usize]) {
    let pull = |slot: usize| match neighbours(&slots[slot]) {
        [] => slots[slot].x,
        others => others.iter().map(|&other| slots[other].x).sum::<f32>() / others.len() as f32,
    };
    layer.sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
    let mut left = -layer.iter().map(|&slot| slots[slot].width + GAP).sum::<f32>() / 2.0;
    for &slot in layer.iter() {
        slots[slot].x = left + (slots[slot].width + GAP) / 2.0;
        left += slots[slot].width + GAP;
    }
}

/// Each module has a name and the earlier modules that it uses.
pub(super) fn lay_out(names: &[&str], uses: &[&[usize]]) -> Graph {
    let labels: Vec<String> = names.iter().map(|name| label(name)).collect();
    let width_of = |label: &String| (label.chars().count() as f32 * CHARACTER_WIDTH + 16.0).round();
    let mut slots: Vec<Slot> =
        labels.iter().map(|label| Slot { width: width_of(label), ..Slot::default() }).collect();
    let edges = essential_edges(uses);
    for &(used, user) in &edges {
        slots[user].layer = slots[user].layer.max(slots[used].layer + 1);
    }
    let mut routes = Vec::new();
    for &(used, user) in &edges {
        let first_gap = slots.len();
        let crossed = slots[used].layer + 1..slots[user].layer;
        slots.extend(crossed.map(|layer| Slot { layer, ..Slot::default() }));
        let route: Vec<usize> = [used].into_iter().chain(first_gap..slots.len()).chain([user]).collect();
        for pair in route.windows(2) {
            slots[pair[0]].below.push(pair[1]);
            slots[pair[1]].above.push(pair[0]);
        }
        routes.push(route);
    }
    let mut layers = vec![Vec::new(); slots.iter().map(|slot| slot.layer + 1).max().unwrap_or(0)];
    slots.iter().enumerate().for_each(|(index, slot)| layers[slot.layer].push(index));
    for _ in 0..SWEEPS {
        layers.iter_mut().rev().for_each(|layer| arrange(layer, &mut slots, |slot| &slot.below));
        layers.iter_mut().for_each(|layer| arrange(layer, &mut slots, |slot| &slot.above));
    }

    let half_width = slots.iter().map(|slot| slot.x.abs() + (slot.width + GAP) / 2.0).fold(GAP, f32::max);
    let top = |slot: usize| [slots[slot].x + half_width, slots[slot].layer as f32 * LAYER_HEIGHT + 1.0];
    let points = |route: &Vec<usize>| {
        let sides = route.iter().map(|&slot| top(slot)).flat_map(|[x, y]| [[x, y], [x, y + NODE_HEIGHT]]);
        sides.skip(1).take(route.len() * 2 - 2).collect()
    };
    let node = |(index, label)| Node { x: top(index)[0], y: top(index)[1], width: slots[index].width, label };
    Graph {
        width: half_width * 2.0,
        height: layers.len().saturating_sub(1) as f32 * LAYER_HEIGHT + NODE_HEIGHT + 2.0,
        node_height: NODE_HEIGHT,
        edges: routes.iter().map(points).collect(),
        nodes: labels.into_iter().enumerate().map(node).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn implied_edges_are_left_out() {
        assert_eq!(essential_edges(&[&[], &[0], &[0], &[0, 1, 2]]), [(0, 1), (0, 2), (1, 3), (2, 3)]);
    }

    #[test]
    fn nothing_overlaps_and_edges_go_around_the_modules_that_they_pass() {
        let long = "x".repeat(500);
        let graph = lay_out(&["a", &long, "c", "d", "e"], &[&[], &[0], &[1], &[0], &[2, 3]]);
        let covers = |node: &Node, [x, y]: [f32; 2]| y == node.y && (x - node.x).abs() <= node.width / 2.0;
        for (index, node) in graph.nodes.iter().enumerate() {
            assert!(
                node.x >= node.width / 2.0 && node.x + node.width / 2.0 <= graph.width && graph.width < 400.0
            );
            let apart = |other: &Node| {
                other.y != node.y || (other.x - node.x).abs() > (other.width + node.width) / 2.0
            };
            assert!(graph.nodes[..index].iter().all(apart));
            assert!(
                graph
                    .edges
                    .iter()
                    .all(|edge| edge[1..edge.len() - 1].iter().all(|&point| !covers(node, point)))
            );
        }
        assert_eq!(graph.edges.iter().map(Vec::len).collect::<Vec<_>>(), [2, 2, 2, 2, 4]);
    }
}
