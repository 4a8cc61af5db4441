//! Ego neighbourhoods (Mukherjee, Sarkar and Bickel, 2021): the neighbours of
//! random roots. A root enters only as the neighbour of another.

use super::{sampler, Ready, Setup, Spec};

pub const SPEC: Spec = Spec {
    name: "ego",
    title: "ego neighbourhoods",
    family: "neighbourhood",
    suits: "communities of networks with many triangles",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    let roots: Vec<_> = graph.linked_nodes().collect();
    sampler(move |sample, random| {
        sample.exhaust(roots.len(), random, |sample, random| {
            sample.add_some(graph.neighbours(random.pick(&roots)), usize::MAX, random);
        });
    })
}
