//! What the base algorithm found in each sub-sample.

use std::ops::Range;

use rayon::prelude::*;
use sprs::CsMatViewI;

use crate::community::{Base, Clusterer};
use crate::divide::{Piece, Plan, Runs, Summary};
use crate::graph::{GraphBuf, Node};
use crate::{control::Control, Error, Result};

/// Sub-samples end to end, each sorted by node. An *entry* is a position in
/// them: one node in one sub-sample.
#[derive(Debug)]
pub struct Clusterings {
    node_count: usize,
    size: usize,
    nodes: Vec<Node>,
    labels: Vec<u32>,
}

impl Clusterings {
    /// Runs `base` on each sub-sample of `plan`.
    pub fn find(plan: &Plan<'_>, base: &Base) -> Result<(Self, Summary)> {
        let (nodes, labels) = (Runs::new(plan), Runs::new(plan));
        let solve = |(clusterer, sub_graph): &mut (Box<dyn Clusterer>, GraphBuf),
                     piece: Piece<'_>| {
            let sub_graph = sub_graph.refill(plan.size, piece.edges);
            labels.set(piece.index, clusterer.cluster(sub_graph, plan.control)?);
            nodes.set(piece.index, piece.nodes);
            Ok(())
        };
        let (_, summary) = plan.divide(|| ((base.new)(), GraphBuf::default()), solve)?;
        let found = Self::new(
            plan.graph.node_count(),
            plan.size,
            nodes.into_vec(),
            labels.into_vec(),
            plan.control,
        )?;
        Ok((found, summary))
    }

    /// From runs of `size` distinct nodes in any order, with labels below `size`.
    pub fn new(
        node_count: usize,
        size: usize,
        mut nodes: Vec<Node>,
        mut labels: Vec<u32>,
        control: &Control,
    ) -> Result<Self> {
        if nodes.len() != labels.len() || labels.iter().any(|&label| label as usize >= size) {
            return Err(Error::Invalid("labels do not fit their sub-samples".into()));
        }
        let sort = |pairs: &mut Vec<u64>, (nodes, labels): (&mut [Node], &mut [u32])| {
            pairs.extend(
                nodes
                    .iter()
                    .zip(&*labels)
                    .map(|(&node, &label)| u64::from(node) << 32 | u64::from(label)),
            );
            pairs.sort_unstable();
            for ((node, label), pair) in nodes.iter_mut().zip(labels).zip(pairs.drain(..)) {
                (*node, *label) = ((pair >> 32) as Node, pair as u32);
            }
            control.check()
        };
        nodes
            .par_chunks_mut(size)
            .zip(labels.par_chunks_mut(size))
            .try_for_each_init(Vec::new, sort)?;
        Ok(Self { node_count, size, nodes, labels })
    }

    pub fn node_count(&self) -> usize {
        self.node_count
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// The node of each entry.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The cluster of each entry, within its sub-sample.
    pub fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// `entry` and those after it in its sub-sample.
    #[inline]
    pub(super) fn onwards(&self, entry: u32) -> Range<usize> {
        let entry = entry as usize;
        entry..entry - entry % self.size + self.size
    }

    /// A matrix whose column for a node holds that node's entries.
    pub(super) fn entries_by_node(&self) -> Result<sprs::CsMatI<u32, u32>> {
        let entries: Vec<u32> = (0..self.nodes.len() as u32).collect();
        let starts: Vec<u32> = (0..=self.nodes.len() as u32).step_by(self.size).collect();
        let shape = (starts.len() - 1, self.node_count);
        match CsMatViewI::try_new(shape, &starts[..], &self.nodes[..], &entries[..]) {
            Ok(by_sample) => Ok(by_sample.to_other_storage()),
            Err((.., cause)) => Err(Error::Invalid(format!("malformed sub-samples: {cause}"))),
        }
    }

    /// How many nodes no sub-sample holds.
    pub fn unsampled(&self) -> usize {
        let mut unseen = vec![true; self.node_count];
        self.nodes.iter().for_each(|&node| unseen[node as usize] = false);
        unseen.into_iter().filter(|&unseen| unseen).count()
    }
}
