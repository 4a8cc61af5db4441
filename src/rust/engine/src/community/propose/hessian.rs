//! The Bethe Hessian (Saade, Krzakala and Zdeborová, 2014), scaled so that noise lies in [-1, 1].
//!
//! With r² the mean excess degree, it has a negative eigenvalue for each one of
//! r S A S above 1, where S scales by 1 / √(degree + r² - 1). Those are groups
//! that keep to themselves, and the ones below -1 are groups that avoid their own.

use multiversion::multiversion;
use rayon::prelude::*;

use crate::community::ties::{Shape, Ties};
use crate::graph::{Graph, Node};
use crate::linear::{scaled_rows, Lane, Operator, Panel};
use crate::{control::Control, Result};

const CHUNK: usize = 1 << 10;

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
    /// For each side, the entry in each slot.
    entries: Vec<Vec<f32>>,
    /// For each row, √r S.
    scales: Vec<f32>,
}

impl<'a> Hessian<'a> {
    pub fn new(ties: &'a Ties<'_>, view: View) -> Self {
        let graph = ties.graph();
        let shares = || ties.kinds().iter().map(|kind| kind.share_out());
        let entries = match view {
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
        Self { graph, scales: degrees.iter().map(scale).collect(), entries }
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

impl Operator for Hessian<'_> {
    fn order(&self) -> usize {
        self.scales.len()
    }

    fn times(&self, panel: &[Lane], control: &Control) -> Result<Panel> {
        let (n, scaled) = (self.graph.node_count(), scaled_rows(panel, &self.scales));
        let mut image = vec![Lane::ZERO; panel.len()];
        // Senders sum over receivers, and receivers over senders.
        let sides = image.chunks_mut(n).zip(self.scales.chunks(n)).zip(scaled.chunks(n).rev());
        for (((image, scales), rows), entries) in sides.zip(&self.entries) {
            image.par_chunks_mut(CHUNK).enumerate().try_for_each(|(chunk, sums)| {
                weighted_sums(self.graph, (chunk * CHUNK) as Node, entries, scales, rows, sums);
                control.check()
            })?;
        }
        Ok(image)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn weighted_sums<'a>(
    graph: Graph<'a>,
    first: Node,
    entries: &[f32],
    scales: &[f32],
    rows: &[Lane],
    sums: &mut [Lane],
) {
    for (node, out) in (first..).zip(sums) {
        let mut sum = Lane::ZERO;
        for (&other, &entry) in graph.neighbours(node).iter().zip(&entries[graph.row(node)]) {
            sum.add_scaled(entry, &rows[other as usize]);
        }
        *out = sum.scaled(scales[node as usize]);
    }
}
