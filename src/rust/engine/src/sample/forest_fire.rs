//! Forest fire (Leskovec and Faloutsos, 2006): a burning node lights a
//! geometric number of new neighbours, with mean `burn / (1 - burn)`. A fire
//! that dies out is lit again at a random node.

use super::{sampler, Kind, Param, Ready, Setup, Spec};

const BURN: Param = Param { name: "burn", kind: Kind::Probability { max: 1.0 }, default: 0.7 };

pub const SPEC: Spec = Spec {
    name: "forest_fire",
    title: "forest fires",
    family: "search",
    suits: "communities; keeping local structure",
    params: &[BURN],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let graph = setup.graph;
    // Inversion. The absolute values keep `burn = 1` at plus infinity.
    let rate = setup.number(&BURN).ln().abs();
    sampler(move |sample, random| {
        sample.spread(graph, random, |random| (random.uniform().ln().abs() / rate) as usize);
    })
}
