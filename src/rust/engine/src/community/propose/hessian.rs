//! The Bethe Hessian (Saade, Krzakala and Zdeborová, 2014), scaled so that noise lies in [-1, 1].
//!
//! With r² the mean excess degree, it has a negative eigenvalue for each one of
//! r S A S above 1, where S scales by 1 / √(degree + r² - 1). Those are groups
//! that keep to themselves, and the ones below -1 are groups that avoid their own.

use std::hint::black_box;

use multiversion::multiversion;
use rayon::prelude::*;

use crate::community::ties::{Shape, Ties};
use crate::graph::{Graph, Node};
use crate::linear::{Lane, Recurrence};
use crate::{control::Control, Result};

const CHUNK: usize = 1 << 10;

/// Nodes whose neighbours' rows are asked for together.
const LOOKAHEAD: usize = 32;

/// From this length on, the misses of one row overlap enough by themselves.
const LONG_ROW: usize = 24;

/// Which evidence a matrix holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// Who is linked, and with which sign.
    Links,
    /// Which links are heavier than their ends' others.
    Weights,
    /// Who points to whom. Each node has a row as sender and one as receiver.
    Arcs,
}

impl View {
    pub fn all_of(ties: &Ties<'_>) -> Vec<Self> {
        let weights = (ties.classes.len() > 1).then_some(Self::Weights);
        let arcs = (ties.shape == Shape::Directed).then_some(Self::Arcs);
        [Some(Self::Links), weights, arcs].into_iter().flatten().collect()
    }
}

pub struct Hessian<'a> {
    graph: Graph<'a>,
    /// For each side, the entry of 2 r S A S in each slot.
    entries: Vec<Vec<f32>>,
}

impl<'a> Hessian<'a> {
    pub fn new(ties: &'a Ties<'_>, view: View) -> Self {
        let graph = ties.graph();
        let shares = || ties.kinds().iter().map(|kind| kind.share_out());
        let mut entries = match view {
            View::Links => vec![(0..graph.slots().len())
                .map(|slot| if ties.is_friendly(slot) { 1.0 } else { -1.0 })
                .collect()],
            View::Weights => vec![centred_weights(ties)],
            View::Arcs => vec![shares().collect(), shares().map(|share| 1.0 - share).collect()],
        };
        // Noise adds up by squares, so they stand in for the degrees.
        let squares = |entries: &[f32]| entries.iter().map(|&x| f64::from(x * x)).sum::<f64>();
        let degrees =
            entries.iter().flat_map(|side| graph.nodes().map(|n| squares(&side[graph.row(n)])));
        let degrees: Vec<f64> = degrees.collect();
        let total = degrees.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let own = entries.iter().flatten().map(|&x| f64::from(x).powi(4)).sum::<f64>() / total;
        let excess =
            (degrees.iter().map(|degree| degree * degree).sum::<f64>() / total - own).max(own);
        let scale = |&degree: &f64| match degree > 0.0 {
            true => (excess.sqrt() / (degree + excess - own)).sqrt() as f32,
            false => 0.0,
        };
        let (n, scales) = (graph.node_count(), Vec::from_iter(degrees.iter().map(scale)));
        let sides = scales.chunks(n).zip(scales.chunks(n).rev());
        for (entries, (own, others)) in entries.iter_mut().zip(sides) {
            for (node, own) in graph.nodes().zip(own) {
                let row = entries[graph.row(node)].iter_mut().zip(graph.neighbours(node));
                row.for_each(|(entry, &other)| *entry *= 2.0 * own * others[other as usize]);
            }
        }
        Self { graph, entries }
    }
}

/// The root of each slot's relative weight, less what its two ends add to all their edges.
fn centred_weights(ties: &Ties<'_>) -> Vec<f32> {
    let (graph, roots) = (ties.graph(), ties.classes.roots);
    let mut entries: Vec<f32> =
        ties.kinds().iter().map(|kind| roots[kind.class()] as f32).collect();
    let mean =
        |x: &[f32]| (x.iter().copied().map(f64::from).sum::<f64>() / x.len().max(1) as f64) as f32;
    let overall = mean(&entries);
    let own: Vec<f32> = graph.nodes().map(|node| mean(&entries[graph.row(node)])).collect();
    for node in graph.nodes() {
        for (entry, &other) in entries[graph.row(node)].iter_mut().zip(graph.neighbours(node)) {
            *entry += overall - (own[node as usize] + own[other as usize]);
        }
    }
    entries
}

impl Recurrence for Hessian<'_> {
    fn order(&self) -> usize {
        self.entries.len() * self.graph.node_count()
    }

    fn step(&self, now: &[Lane], before: &mut [Lane], control: &Control) -> Result<()> {
        // Senders sum over receivers, and receivers over senders.
        let n = self.graph.node_count();
        let sides = before.chunks_mut(n).zip(now.chunks(n).rev());
        for ((before, now), entries) in sides.zip(&self.entries) {
            before.par_chunks_mut(CHUNK).enumerate().try_for_each(|(chunk, before)| {
                step_rows(self.graph, (chunk * CHUNK) as Node, entries, now, before);
                control.check()
            })?;
        }
        Ok(())
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn step_rows<'a>(graph: Graph<'a>, first: Node, entries: &[f32], now: &[Lane], rows: &mut [Lane]) {
    for (first, rows) in (first..).step_by(LOOKAHEAD).zip(rows.chunks_mut(LOOKAHEAD)) {
        // The misses overlap here, and would not across the ends of short rows.
        let ahead = graph.row(first).start..graph.row(first + rows.len() as Node - 1).end;
        let touch = |all, &other: &Node| all | now[other as usize].0[0].to_bits();
        if ahead.len() < LOOKAHEAD * LONG_ROW {
            black_box(graph.slots()[ahead].iter().fold(0, touch));
        }
        for (node, row) in (first..).zip(rows) {
            let mut sum = row.scaled(-1.0);
            for (&other, &entry) in graph.neighbours(node).iter().zip(&entries[graph.row(node)]) {
                sum.add_scaled(entry, &now[other as usize]);
            }
            *row = sum;
        }
    }
}
