//! Random walk that returns to its start with probability `restart` at each
//! step (Leskovec and Faloutsos, 2006).

use super::{walk::walking, Kind, Param, Ready, Setup, Spec};

const RESTART: Param =
    Param { name: "restart", kind: Kind::Probability { max: 1.0 }, default: 0.15 };

pub const SPEC: Spec = Spec {
    name: "rw_restart",
    title: "restarting walks",
    family: "walk",
    suits: "the surroundings of one node",
    params: &[RESTART],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, restart) = (setup.graph, setup.number(&RESTART));
    walking(graph, move |walker, random| {
        if random.chance(restart) {
            walker.start
        } else {
            random.pick(graph.neighbours(walker.at))
        }
    })
}
