//! All that the block model needs to know of a partition.

use rayon::prelude::*;

use crate::community::constants::MAX_CLASSES;
use crate::community::labels::UNKNOWN;
use crate::community::ties::Ties;
use crate::graph::Node;
use crate::{control::Control, Result};

/// Nodes counted by one task.
const CHUNK: usize = 1 << 12;

/// The counts of one community. They are fractions where labels are in doubt.
#[derive(Debug, Clone, Copy, Default)]
pub struct Block {
    pub size: f64,
    pub sent: f64,
    pub received: f64,
    /// The part of `sent × received` that would pair a node with itself.
    pub loops: f64,
    /// Edges inside.
    pub edges: f64,
}

impl Block {
    /// Adds `share` of a node with these `ends`.
    #[inline]
    pub fn add_node(&mut self, ends: [f32; 2], share: f64) {
        self.size += share;
        self.sent += share * f64::from(ends[0]);
        self.received += share * f64::from(ends[1]);
        self.loops += share * f64::from(ends[0]) * f64::from(ends[1]);
    }
}

#[derive(Debug, Clone)]
pub struct Totals {
    pub blocks: Vec<Block>,
    /// Edges inside communities, by class of weight.
    pub inside: [f64; MAX_CLASSES],
    /// Arcs from each group to each, row by row; empty unless they may have a rate.
    pub flows: Vec<f64>,
}

impl Totals {
    pub(super) fn empty(groups: usize, has_flows: bool) -> Self {
        let flows = vec![0.0; if has_flows { groups * groups } else { 0 }];
        Self { blocks: vec![Block::default(); groups], inside: [0.0; MAX_CLASSES], flows }
    }

    /// For a network without weights and directions, whose groups hold these `edges`. O(n).
    pub fn with_edges(ties: &Ties<'_>, labels: &[u32], edges: impl Iterator<Item = f64>) -> Self {
        let blocks = edges.map(|edges| Block { edges, ..Block::default() }).collect();
        let mut totals = Self { blocks, ..Self::empty(0, false) };
        for (node, &label) in (0..).zip(labels) {
            totals.blocks[label as usize].add_node(ties.ends(node), 1.0);
        }
        totals.inside[0] = totals.blocks.iter().map(|block| block.edges).sum();
        totals
    }

    /// Adds the nodes of `labels` but for the [`UNKNOWN`], and the edges among them. O(n + m).
    pub(super) fn counted(
        self,
        ties: &Ties<'_>,
        labels: &[u32],
        control: &Control,
    ) -> Result<Self> {
        let (graph, groups, mut totals) = (ties.graph(), self.blocks.len(), self);
        let mut inside = vec![0u32; labels.len()];
        let count_chunk = |(chunk, inside): (usize, &mut [u32])| {
            let (mut by_class, mut flows) = ([0u32; MAX_CLASSES], totals.flows.clone());
            for (node, inside) in ((chunk * CHUNK) as Node..).zip(inside) {
                let own = labels[node as usize];
                if own == UNKNOWN {
                    continue;
                }
                let others = graph.neighbours(node).iter().map(|&other| labels[other as usize]);
                if ties.kinds().is_empty() && flows.is_empty() {
                    *inside = others.filter(|&label| label == own).count() as u32;
                    by_class[0] += *inside;
                    continue;
                }
                for (label, kind) in others.zip(graph.row(node).map(|slot| ties.kind(slot))) {
                    *inside += u32::from(label == own);
                    by_class[kind.class()] += u32::from(label == own);
                    if !flows.is_empty() && label != UNKNOWN {
                        flows[own as usize * groups + label as usize] +=
                            f64::from(kind.share_out());
                    }
                }
            }
            control.check().map(|()| (by_class, flows))
        };
        let chunks = inside.par_chunks_mut(CHUNK).enumerate().map(count_chunk);
        for (by_class, flows) in chunks.collect::<Result<Vec<_>>>()? {
            totals.inside.iter_mut().zip(by_class).for_each(|(sum, n)| *sum += f64::from(n) / 2.0);
            totals.flows.iter_mut().zip(flows).for_each(|(sum, arcs)| *sum += arcs);
        }
        for ((node, &label), inside) in graph.nodes().zip(labels).zip(inside) {
            if let Some(block) = totals.blocks.get_mut(label as usize) {
                block.add_node(ties.ends(node), 1.0);
                block.edges += f64::from(inside) / 2.0;
            }
        }
        Ok(totals)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{by_slot, random_labels, ties};
    use crate::community::Extras;
    use crate::testing::erdos_renyi;

    #[test]
    fn totals_are_the_counts_of_the_arcs() {
        let (graph, labels) = (erdos_renyi(5000, 9000, 1), random_labels(5000, 3, 1));
        let outgoing = by_slot(graph.view(), |a, b| f64::from(a < b));
        let ties = ties(&graph, Extras { outgoing: Some(&outgoing), ..Extras::default() });
        let mut flows = vec![0.0; 9];
        for (a, b) in graph.view().edges() {
            flows[(3 * labels[a as usize] + labels[b as usize]) as usize] += 1.0;
        }
        let totals = Totals::empty(3, true).counted(&ties, &labels, &Control::default()).unwrap();
        assert_eq!(totals.flows, flows);
        for (group, block) in totals.blocks.iter().enumerate() {
            assert_eq!(block.edges, flows[4 * group]);
            assert_eq!(block.sent, flows[3 * group..][..3].iter().sum());
        }
    }
}
