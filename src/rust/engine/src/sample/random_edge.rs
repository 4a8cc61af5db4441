//! Random edge (RE): both ends of uniformly drawn edges.

use super::{sampler, stepwise, Ready, Setup, Spec};
use crate::{cache::CACHED_EDGES, graph::Node};

pub const SPEC: Spec = Spec {
    name: "re",
    title: "random edges",
    family: "edge",
    suits: "cores",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    let linked = graph.linked_nodes().count();
    // A node by degree and then any neighbour is a uniform edge in a random
    // direction, so running out of room trims either end equally often.
    if graph.edge_count() <= CACHED_EDGES {
        return sampler(move |sample, random| {
            sample.exhaust(linked, random, |sample, random| {
                let end = random.pick(graph.slots());
                let other = random.pick(graph.neighbours(end));
                sample.add(end);
                sample.add(other);
            })
        });
    }
    // The same draws, taken in turns while each waits for memory.
    stepwise(move |first_end: &mut Option<Node>, sample, random| {
        if let Some(end) = first_end.take() {
            sample.extend(&[end, random.pick(graph.neighbours(end))]);
        } else if sample.nodes().len() < linked {
            *first_end = Some(random.pick(graph.slots()));
        } else {
            sample.fill_uniformly(random);
        }
    })
}
