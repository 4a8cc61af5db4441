//! Metropolis-Hastings walk (Gjoka and others, 2010): it declines some steps to
//! nodes of higher degree, and so visits all nodes equally in the long run.

use super::walk::{walking, Walker};
use super::{Ready, Setup, Spec};
use crate::graph::{Graph, Node};
use crate::random::Stream;

pub const SPEC: Spec = Spec {
    name: "mhrw",
    title: "Metropolis-Hastings walks",
    family: "walk",
    suits: "connected samples with little degree bias",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    walking(graph, move |walker, random| step(graph, walker, random))
}

#[inline]
pub fn step(graph: Graph<'_>, walker: &Walker, random: &mut Stream) -> Node {
    let proposed = random.pick(graph.neighbours(walker.at));
    let is_accepted = random.below(graph.degree(proposed)) < graph.degree(walker.at);
    // Indexing, as a branch here would be mispredicted while memory is awaited.
    [walker.at, proposed][usize::from(is_accepted)]
}
