//! Snowball (Goodman, 1961): each node brings in at most `k` new neighbours.

use super::{sampler, Kind, Param, Ready, Setup, Spec};

const K: Param = Param { name: "k", kind: Kind::Count, default: 3.0 };

pub const SPEC: Spec = Spec {
    name: "snowball",
    title: "snowballs",
    family: "search",
    suits: "communities; referral designs",
    params: &[K],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, k) = (setup.graph, setup.count(&K));
    sampler(move |sample, random| sample.spread(graph, random, |_| k))
}
