//! Breadth-first search (BFS) from a random root.
//!
//! As in igraph, neighbours come in node order and a finished component is
//! followed by the lowest unvisited node. `shuffle` makes both random.

use super::{sampler, Kind, Param, Ready, Setup, Spec};

pub const SHUFFLE: Param = Param { name: "shuffle", kind: Kind::Flag, default: 0.0 };

pub const SPEC: Spec = Spec {
    name: "bfs",
    title: "breadth-first search",
    family: "search",
    suits: "cores; whole neighbourhoods",
    params: &[SHUFFLE],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    if setup.flag(&SHUFFLE) {
        return sampler(move |sample, random| sample.spread(graph, random, |_| usize::MAX));
    }
    sampler(move |sample, random| {
        sample.add_uniform(random);
        let (mut expanded, mut lowest) = (0, 0);
        while sample.wants_more() {
            if let Some(&node) = sample.nodes().get(expanded) {
                sample.extend(graph.neighbours(node));
                expanded += 1;
            } else {
                sample.add_lowest(&mut lowest);
            }
        }
    })
}
