//! Random walk that jumps to a uniform node with probability `jump` at each
//! step (Leskovec and Faloutsos, 2006).

use super::{walk::walking, Kind, Param, Ready, Setup, Spec};
use crate::graph::Node;

const JUMP: Param = Param { name: "jump", kind: Kind::Probability { max: 1.0 }, default: 0.15 };

pub const SPEC: Spec = Spec {
    name: "rw_jump",
    title: "jumping walks",
    family: "walk",
    suits: "communities; networks in several parts",
    params: &[JUMP],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, jump) = (setup.graph, setup.number(&JUMP));
    walking(graph, move |walker, random| {
        if random.chance(jump) {
            random.below(graph.node_count()) as Node
        } else {
            random.pick(graph.neighbours(walker.at))
        }
    })
}
