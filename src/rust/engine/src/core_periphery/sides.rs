//! Ways to know how many neighbours each node has in the periphery, or how much weight.
//!
//! That number is all that a flip changes: they are the edges that the node adds
//! to those touching the core, or takes from them.

use super::Ties;
use crate::graph::{Graph, Node};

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

/// What all edges weigh together, in the units of [`Weighed`]. A climb needs it below 2⁴⁰.
const TOTAL_UNITS: f64 = (1u64 << 39) as f64;

/// As [`Counted`], with an edge counting as many whole units as it weighs. Whole
/// numbers do not drift, so flipping a node back restores the score exactly.
pub struct Weighed<'a> {
    ties: Ties<'a>,
    units_per_weight: f64,
    units: Vec<i64>,
}

impl<'a> Weighed<'a> {
    /// The sides, and the units of all edges.
    pub fn new(ties: Ties<'a>, core: &[bool]) -> (Self, usize) {
        let units_per_weight = TOTAL_UNITS / ties.edge_weights().sum::<f64>();
        let mut sides = Self { ties, units_per_weight, units: vec![0; core.len()] };
        ties.graph.nodes().for_each(|node| sides.flip(node, -1));
        let total = sides.units.iter().sum::<i64>() / 2;
        ties.graph.nodes().filter(|&node| core[node as usize]).for_each(|node| sides.flip(node, 1));
        (sides, total as usize)
    }
}

impl Sides for Weighed<'_> {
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

const WORDS: usize = 2;
pub const MAX_BIT_ROWS: usize = 64 * WORDS;

/// The adjacency matrix of a small graph as bits. Nothing needs updating, and
/// no rows need building, which halves the time of a dense sub-sample.
pub struct BitRows {
    rows: [[u64; WORDS]; MAX_BIT_ROWS],
    periphery: [u64; WORDS],
}

#[inline(always)]
fn toggle(bits: &mut [u64; WORDS], node: Node, on: bool) {
    bits[node as usize / 64 % WORDS] ^= u64::from(on) << (node % 64);
}

impl BitRows {
    pub fn new(edges: &[(Node, Node)], core: &[bool]) -> Self {
        let mut sides = Self { rows: [[0; WORDS]; MAX_BIT_ROWS], periphery: [0; WORDS] };
        for &(a, b) in edges {
            toggle(&mut sides.rows[a as usize], b, true);
            toggle(&mut sides.rows[b as usize], a, true);
        }
        (0..).zip(core).for_each(|(node, &is_core)| toggle(&mut sides.periphery, node, !is_core));
        sides
    }
}

impl Sides for BitRows {
    #[inline(always)]
    fn outside(&self, node: Node) -> i64 {
        let row = &self.rows[node as usize];
        (0..WORDS).map(|word| i64::from((row[word] & self.periphery[word]).count_ones())).sum()
    }

    #[inline(always)]
    fn flip(&mut self, node: Node, _: i32) {
        toggle(&mut self.periphery, node, true);
    }
}
