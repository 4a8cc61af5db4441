//! Non-backtracking walk (Lee, Xu and Eun, 2012): it turns back only at a leaf.

use super::walk::{walking, Walker};
use super::{Ready, Setup, Spec};
use crate::graph::{Graph, Node};
use crate::random::Stream;

pub const SPEC: Spec = Spec {
    name: "nbrw",
    title: "non-backtracking walks",
    family: "walk",
    suits: "as rw, with fewer wasted steps",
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
    let neighbours = graph.neighbours(walker.at);
    loop {
        let next = random.pick(neighbours);
        if Some(next) != walker.previous || neighbours.len() == 1 {
            return next;
        }
    }
}
