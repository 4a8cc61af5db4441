//! Both ends of edges drawn in proportion to their weight. Without weights,
//! all edges weigh the same.

use super::{weighted::weighted_items, Ready, Setup, Spec};

pub const SPEC: Spec = Spec {
    name: "weighted_edge",
    title: "weighted edges",
    family: "edge",
    suits: "cores, when weights say which ties matter",
    params: &[],
    uses_weights: true,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    let weight = |slot: usize| setup.slot_weights.map_or(1.0, |weights| weights[slot]);
    let slots = graph.nodes().flat_map(|node| graph.row(node).map(move |slot| (node, slot)));
    let edges = slots.map(|(node, slot)| ((node, graph.slots()[slot]), weight(slot)));
    weighted_items(edges.filter(|((a, b), _)| a < b), |sample, edge, random| {
        sample.add_edge(edge, random)
    })
}
