//! Random node (RN): every set of nodes is equally likely.

use super::{sampler, Ready, Setup, Spec};

pub const SPEC: Spec = Spec {
    name: "rn",
    title: "random nodes",
    family: "node",
    suits: "communities of dense networks; unbiased samples",
    params: &[],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(_: &Setup<'a>) -> Ready<'a> {
    sampler(|sample, random| sample.fill_uniformly(random))
}
