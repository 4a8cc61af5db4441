//! Degree node (DN): nodes without replacement, in proportion to their degree
//! or to `probs`.

use super::{sampler, weighted::weighted_nodes, Kind, Param, Ready, Setup, Spec};

const PROBS: Param = Param { name: "probs", kind: Kind::NodeWeights, default: f64::NAN };

pub const SPEC: Spec = Spec {
    name: "dn",
    title: "degree-weighted nodes",
    family: "node",
    suits: "cores",
    params: &[PROBS],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    if let Some(probs) = setup.given(&PROBS) {
        return weighted_nodes(probs);
    }
    let graph = setup.graph;
    let linked = graph.linked_nodes().count();
    sampler(move |sample, random| {
        sample.exhaust(linked, random, |sample, random| {
            sample.add(random.pick(graph.slots()));
        });
    })
}
