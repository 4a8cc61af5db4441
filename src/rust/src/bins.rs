//! Summing a network up for a picture.

use extendr_api::prelude::*;
use graphdc_engine::bins::bin_edges;

use crate::convert::{from_one, Network};

// `weights` and `outgoing` are each NULL, or a factor for each slot. Hostile edges count as none.
#[extendr]
fn rs_bin_edges(network: List, bin_of: Robj, bins: usize, weights: Robj, outgoing: Robj) -> Robj {
    let factors = [weights.as_real_slice(), outgoing.as_real_slice()];
    let amount =
        |slot: usize| factors.iter().flatten().map(|values| values[slot].max(0.0)).product();
    bin_edges(Network::new(&network).graph(), &from_one(&bin_of), bins, amount).into()
}

extendr_module! {
    mod bins;
    fn rs_bin_edges;
}
