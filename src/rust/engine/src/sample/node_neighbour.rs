//! Random node-neighbour (RNN): random roots with all their neighbours.

use super::{sampler, Ready, Setup, Spec};
use crate::graph::Node;

pub const SPEC: Spec = Spec {
    name: "rnn",
    title: "random neighbourhoods",
    family: "neighbourhood",
    suits: "communities",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    sampler(move |sample, random| {
        while sample.wants_more() {
            let root = random.below(graph.node_count()) as Node;
            let neighbours = graph.neighbours(root);
            let member = |index: usize| neighbours.get(index).copied().unwrap_or(root);
            sample.add_some_of(neighbours.len() + 1, member, usize::MAX, random);
        }
    })
}
