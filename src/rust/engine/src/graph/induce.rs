//! Induction: the sub-graph on a set of nodes.

use rayon::prelude::*;

use super::{Graph, GraphBuf, Node};
use crate::{
    cache::{warm, CACHED_EDGES},
    control::Control,
    Result,
};

/// Nodes in one block of [`Oriented`], the unit of parallel set-up.
const BLOCK: usize = 4096;
/// Nodes that one vector instruction or two can copy.
pub(super) const STRIDE: usize = 8;

/// A way to induce sub-graphs, with one thread's buffers.
pub trait Induce {
    type Edges: ?Sized;

    /// The edges among the distinct `nodes`, by position in `nodes`, and their number.
    fn induce(&mut self, nodes: &[Node]) -> (&Self::Edges, usize);
}

/// Each edge once, in the row of its end of lower degree.
///
/// No row is then longer than √(2m), so a sampled hub costs almost nothing:
/// its edges are found from their lighter ends.
pub struct Oriented {
    blocks: Vec<GraphBuf>,
    is_large: bool,
}

impl Oriented {
    pub fn new(graph: Graph<'_>, control: &Control) -> Result<Self> {
        // Degrees only steer the cost, so small ones that fit the cache will do.
        let degree = |node| graph.degree(node).min(u16::MAX.into()) as u16;
        let degrees: Vec<u16> = graph.nodes().map(degree).collect();
        let rank = |node: Node| u64::from(degrees[node as usize]) << 32 | u64::from(node);
        let orient_block = |block: usize| {
            control.check()?;
            let nodes = graph.nodes().skip(block * BLOCK).take(BLOCK);
            let (mut offsets, mut slots) = (vec![0], Vec::new());
            for node in nodes {
                let (mut kept, own_rank) = (slots.len(), rank(node));
                slots.resize(kept + graph.degree(node), 0);
                for &other in graph.neighbours(node) {
                    slots[kept] = other;
                    kept += usize::from(rank(other) > own_rank);
                }
                slots.truncate(kept);
                offsets.push(kept as u32);
            }
            slots.extend([0; STRIDE]);
            slots.shrink_to_fit();
            Ok(GraphBuf { offsets, slots })
        };
        let blocks = (0..graph.node_count().div_ceil(BLOCK)).into_par_iter().map(orient_block);
        let is_large = graph.edge_count() > CACHED_EDGES;
        Ok(Self { blocks: blocks.collect::<Result<_>>()?, is_large })
    }

    pub(super) fn node_count(&self) -> usize {
        self.blocks.iter().map(|block| block.view().node_count()).sum()
    }

    /// Fills `rows` with the padded row of each of `nodes`, and sends for their contents.
    pub(super) fn look_up<'a>(&'a self, nodes: &[Node], rows: &mut Vec<(&'a [Node], usize)>) {
        rows.clear();
        rows.extend(nodes.iter().map(|&node| self.padded_row(node)));
        if self.is_large {
            rows.iter().for_each(|(row, _)| warm(row));
        }
    }

    /// The row of `node`, run on to whole strides, and its true length.
    #[inline]
    fn padded_row(&self, node: Node) -> (&[Node], usize) {
        let block = &self.blocks[node as usize / BLOCK];
        let row = block.view().row(node % BLOCK as Node);
        (&block.slots[row.start..][..(row.len() / STRIDE + 1) * STRIDE], row.len())
    }
}

/// Induction into a list that has each edge once.
pub struct Inducer<'a> {
    oriented: &'a Oriented,
    /// A byte a node, 1 for those of the current set: small, and read in one step.
    is_member: Vec<u8>,
    /// Where each node of the current set stands in it; stale for the others.
    position: Vec<Node>,
    rows: Vec<(&'a [Node], usize)>,
    /// The rows of the set end to end, and the position of the node that each entry came from.
    candidates: Vec<Node>,
    owners: Vec<Node>,
    edges: Vec<(Node, Node)>,
}

impl<'a> Inducer<'a> {
    pub fn new(oriented: &'a Oriented) -> Self {
        let node_count = oriented.node_count();
        Self {
            oriented,
            is_member: vec![0; node_count],
            position: vec![0; node_count],
            rows: Vec::new(),
            candidates: Vec::new(),
            owners: Vec::new(),
            edges: Vec::new(),
        }
    }

    /// Rows are copied in whole strides, and the next row overwrites the excess.
    /// Short rows then all take one step, and no loop's end is mispredicted.
    fn gather_candidates(&mut self, nodes: &[Node]) -> usize {
        self.oriented.look_up(nodes, &mut self.rows);
        let room = STRIDE + self.rows.iter().map(|&(_, len)| len).sum::<usize>();
        if self.candidates.len() < room {
            self.candidates.resize(room, 0);
            self.owners.resize(room, 0);
        }
        let mut count = 0;
        for (owner, &(row, len)) in (0..).zip(&self.rows) {
            for (step, stride) in row.chunks_exact(STRIDE).enumerate() {
                self.candidates[count + step * STRIDE..][..STRIDE].copy_from_slice(stride);
                self.owners[count + step * STRIDE..][..STRIDE].fill(owner);
            }
            count += len;
        }
        count
    }
}

impl Induce for Inducer<'_> {
    type Edges = [(Node, Node)];

    fn induce(&mut self, nodes: &[Node]) -> (&Self::Edges, usize) {
        let count = self.gather_candidates(nodes);
        let (is_member, position) = (&mut self.is_member[..], &mut self.position[..]);
        for (index, &node) in (0..).zip(nodes) {
            (is_member[node as usize], position[node as usize]) = (1, index);
        }
        self.edges.clear();
        for (others, owners) in self.candidates[..count].chunks(64).zip(self.owners.chunks(64)) {
            // Hits come at random, so gather them as bits and spare a branch on each.
            let push_hit =
                |hits: u64, &other: &Node| 2 * hits + u64::from(is_member[other as usize]);
            let strides = others.chunks_exact(STRIDE);
            let last = strides.remainder().iter().rev().fold(0, push_hit);
            let mut hits = strides
                .rev()
                .fold(last, |hits, stride| hits << STRIDE | stride.iter().rev().fold(0, push_hit));
            self.edges.extend((0..hits.count_ones()).map(|_| {
                let hit = hits.trailing_zeros() as usize;
                hits &= hits - 1;
                (owners[hit], position[others[hit] as usize])
            }));
        }
        nodes.iter().for_each(|&node| is_member[node as usize] = 0);
        (&self.edges, self.edges.len())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{graph::NodeSet, random::Seed, testing::erdos_renyi};

    #[test]
    fn induction_keeps_exactly_the_edges_within_the_set() {
        let n = BLOCK + 500;
        let graph = erdos_renyi(n, 30_000, 1);
        let oriented = Oriented::new(graph.view(), &Control::default()).unwrap();
        let (mut inducer, mut set) = (Inducer::new(&oriented), NodeSet::new(n));
        for size in [900, 1, n, 40] {
            set.clear();
            for &node in &Seed::new(2).stream(size).permutation(n)[..size] {
                set.insert(node);
            }
            let original = |(a, b): (Node, Node)| {
                let (a, b) = (set.nodes()[a as usize], set.nodes()[b as usize]);
                (a.min(b), a.max(b))
            };
            let found: BTreeSet<_> =
                inducer.induce(set.nodes()).0.iter().copied().map(original).collect();
            let within = |&(a, b): &(Node, Node)| set.contains(a) && set.contains(b);
            assert_eq!(found, graph.view().edges().filter(within).collect());
        }
    }
}
