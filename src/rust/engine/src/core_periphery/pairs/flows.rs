//! Weights summed by the label of the node that they lead to.

use rustc_hash::FxHashMap;

use crate::{control::Control, core_periphery::Weighted, graph::Node, Result};

/// The hasher has no random state, so the order of its entries is the same in every run.
pub type Flows = FxHashMap<u32, f64>;

fn add_flows(flows: &mut Flows, ties: Weighted<'_>, node: Node, labels: &[u32]) {
    for (other, weight) in ties.of(node) {
        *flows.entry(labels[other as usize]).or_default() += weight;
    }
}

pub fn node_flows(ties: Weighted<'_>, node: Node, labels: &[u32]) -> Flows {
    let mut flows = Flows::default();
    add_flows(&mut flows, ties, node, labels);
    flows
}

/// The flows from the nodes of each of `count` labels.
pub fn flows(
    ties: Weighted<'_>,
    labels: &[u32],
    count: usize,
    control: &Control,
) -> Result<Vec<Flows>> {
    let mut flows = vec![Flows::default(); count];
    for (node, &label) in (0..).zip(labels) {
        control.check()?;
        add_flows(&mut flows[label as usize], ties, node, labels);
    }
    Ok(flows)
}
