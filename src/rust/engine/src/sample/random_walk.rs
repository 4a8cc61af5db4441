//! Random walk (RW): each step goes to a uniform neighbour.

use super::{walk::walking, Ready, Setup, Spec};

pub const SPEC: Spec = Spec {
    name: "rw",
    title: "random walks",
    family: "walk",
    suits: "cores; communities of sparse networks",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    walking(graph, move |walker, random| random.pick(graph.neighbours(walker.at)))
}
