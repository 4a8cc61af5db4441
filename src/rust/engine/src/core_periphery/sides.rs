//! Ways to know how many neighbours each node has in the periphery, or how much weight.
//!
//! That number is all that a flip changes: they are the edges that the node adds
//! to those touching the core, or takes from them.

use super::Weighted;
use crate::graph::{BitRows, Graph, Node};

pub trait Sides {
    fn outside(&self, node: Node) -> i64;

    /// `node` has joined the core (`change` is 1) or left it (-1).
    fn flip(&mut self, node: Node, change: i32);
}

/// A count for each node, which a flip updates along the node's edges.
pub struct Counted<'a> {
    graph: Graph<'a>,
    counts: &'a mut [i32],
}

impl<'a> Counted<'a> {
    pub fn new(graph: Graph<'a>, core: &[bool], counts: &'a mut Vec<i32>) -> Self {
        let outside = |node| {
            graph
                .neighbours(node)
                .iter()
                .map(|&other| i32::from(!core[other as usize]))
                .sum::<i32>()
        };
        counts.clear();
        counts.extend(graph.nodes().map(outside));
        Self { graph, counts }
    }
}

impl Sides for Counted<'_> {
    #[inline(always)]
    fn outside(&self, node: Node) -> i64 {
        self.counts[node as usize].into()
    }

    #[inline(always)]
    fn flip(&mut self, node: Node, change: i32) {
        self.graph.neighbours(node).iter().for_each(|&other| self.counts[other as usize] -= change);
    }
}

/// What all edges weigh together, in the units of [`Summed`]. A climb needs it below 2⁴⁰.
const TOTAL_UNITS: f64 = (1u64 << 39) as f64;

/// As [`Counted`], with an edge counting as many whole units as it weighs. Whole
/// numbers do not drift, so flipping a node back restores the score exactly.
pub struct Summed<'a> {
    ties: Weighted<'a>,
    units_per_weight: f64,
    units: Vec<i64>,
}

impl<'a> Summed<'a> {
    /// The sides, and the units of all edges.
    pub fn new(ties: Weighted<'a>, core: &[bool]) -> (Self, usize) {
        let units_per_weight = TOTAL_UNITS / ties.edge_weights().sum::<f64>();
        let mut sides = Self { ties, units_per_weight, units: vec![0; core.len()] };
        ties.graph.nodes().for_each(|node| sides.flip(node, -1));
        let total = sides.units.iter().sum::<i64>() / 2;
        ties.graph.nodes().filter(|&node| core[node as usize]).for_each(|node| sides.flip(node, 1));
        (sides, total as usize)
    }
}

impl Sides for Summed<'_> {
    #[inline(always)]
    fn outside(&self, node: Node) -> i64 {
        self.units[node as usize]
    }

    #[inline(always)]
    fn flip(&mut self, node: Node, change: i32) {
        let scale = f64::from(change) * self.units_per_weight;
        for (other, weight) in self.ties.of(node) {
            self.units[other as usize] -= (scale * weight) as i64;
        }
    }
}

/// Counts from an adjacency matrix of bits. A flip has nothing to update.
pub struct Masked<'a, const WORDS: usize> {
    rows: &'a BitRows<WORDS>,
    periphery: [u64; WORDS],
}

impl<'a, const WORDS: usize> Masked<'a, WORDS> {
    #[inline(always)]
    pub fn new(rows: &'a BitRows<WORDS>, core: &[bool]) -> Self {
        let mut periphery = [0; WORDS];
        for (word, core) in periphery.iter_mut().zip(core.chunks(u64::BITS as usize)) {
            *word = core.iter().rev().fold(0, |bits, &is_core| 2 * bits + u64::from(!is_core));
        }
        Self { rows, periphery }
    }
}

impl<const WORDS: usize> Sides for Masked<'_, WORDS> {
    #[inline(always)]
    fn outside(&self, node: Node) -> i64 {
        self.rows.neighbours_in(node, &self.periphery).into()
    }

    #[inline(always)]
    fn flip(&mut self, node: Node, _: i32) {
        self.periphery[(node / u64::BITS) as usize % WORDS] ^= 1 << (node % u64::BITS);
    }
}
