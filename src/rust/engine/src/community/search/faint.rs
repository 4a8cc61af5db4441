//! Starts for structure that single moves cannot see.
//!
//! Near the limit of detection no partition stands out from those of noise, but
//! the Bethe Hessian still has a negative eigenvalue for each group (Saade,
//! Krzakala and Zdeborová, 2014). With r² the mean excess degree, those are the
//! eigenvalues above 1 of r S A S, where S scales by 1 / √(degree + r² - 1).

use multiversion::multiversion;
use rayon::prelude::*;

use crate::community::kmeans::{kmeans, Points};
use crate::community::labels::renumber;
use crate::community::model::{Criterion, Degrees};
use crate::community::spectral::cluster_rows;
use crate::community::ties::{Shape, Ties};
use crate::graph::{Graph, Node};
use crate::linear::{outliers, scaled_rows, Lane, Operator, Panel, LANES};
use crate::{control::Control, random::Seed, Result};

/// A vector must grow by √n out of a random start. So many steps for each
/// ln n do that for an eigenvalue 0.5% above the bulk.
const STEPS_PER_LOG: f64 = 5.0;

const CHUNK: usize = 1 << 10;

/// Which evidence a matrix holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum View {
    /// Who is linked.
    Links,
    /// Which links are heavier than their ends' others.
    Weights,
    /// Who points to whom. Each node has a row as sender and one as receiver.
    Arcs,
}

impl View {
    fn all_of(ties: &Ties<'_>) -> Vec<Self> {
        let weights = (ties.classes.len() > 1).then_some(Self::Weights);
        let arcs = (ties.shape == Shape::Directed).then_some(Self::Arcs);
        [Some(Self::Links), weights, arcs].into_iter().flatten().collect()
    }
}

/// Rough labels from each kind of evidence that shows any groups. They have as
/// many as it shows, or `count`.
pub fn starts(
    criterion: &Criterion<'_>,
    count: Option<usize>,
    seed: Seed,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let mut starts = degree_starts(criterion, count, seed.branch(0), control)?;
    for (index, view) in (1..).zip(View::all_of(criterion.ties)) {
        starts.extend(spectral_starts(criterion.ties, view, count, seed.branch(index), control)?);
    }
    Ok(starts)
}

/// Where the plain model holds, a small community shows first in its degrees.
fn degree_starts(
    criterion: &Criterion<'_>,
    count: Option<usize>,
    seed: Seed,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let graph = criterion.ties.graph();
    if !criterion.degrees_vary() {
        return Ok(Vec::new());
    }
    // The root of a Poisson count has the same variance at any mean.
    let root = |node| Lane([(graph.degree(node) as f32).sqrt(); LANES]);
    let points = Points::new(&[graph.nodes().map(root).collect()], 0..graph.node_count());
    let mut starts = Vec::new();
    for count in [2].into_iter().chain(count.filter(|count| (3..=LANES).contains(count))) {
        let mut labels = kmeans(&points, count, 1, seed.branch(count), control)?;
        if renumber(&mut labels) > 1 && criterion.of(&labels, control)?.degrees == Degrees::Even {
            starts.push(labels);
        }
    }
    Ok(starts)
}

fn spectral_starts(
    ties: &Ties<'_>,
    view: View,
    count: Option<usize>,
    seed: Seed,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    control.begin("Faint structure", 0);
    let n = ties.graph().node_count();
    let steps = (STEPS_PER_LOG * (n as f64).ln()).ceil() as usize;
    let (values, vectors) =
        outliers(&Hessian::new(ties, view), steps, &mut seed.stream(0), control)?;
    // Centring the weights removes the vector that all nodes share.
    let lost = usize::from(view == View::Weights);
    let seen = values.iter().filter(|&&value| value > 1.0).count() + lost;
    let mut counts = vec![seen];
    // Layers that each point to the next have one vector fewer than groups.
    counts.extend((view == View::Arcs && seen > 1).then_some(seen + 1));
    let is_new = |count: &usize| seen > 1 && !counts.contains(count) && *count <= 2 * LANES;
    counts.extend(count.filter(is_new));
    let cluster = |count: usize| {
        let leading = |side: &[Lane]| side.iter().map(|row| row.leading(count - lost)).collect();
        cluster_rows(vectors.chunks(n).map(leading).collect(), count, seed.branch(count), control)
    };
    counts.into_iter().filter(|count| (2..=n).contains(count)).map(cluster).collect()
}

struct Hessian<'a> {
    graph: Graph<'a>,
    /// For each side, the entry in each slot.
    entries: Vec<Vec<f32>>,
    /// For each row, √r S.
    scales: Vec<f32>,
}

impl<'a> Hessian<'a> {
    fn new(ties: &'a Ties<'_>, view: View) -> Self {
        let graph = ties.graph();
        let shares = || ties.kinds().iter().map(|kind| kind.share_out());
        let entries = match view {
            View::Links => vec![vec![1.0; graph.slots().len()]],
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

/// Each slot's pull, less what its two ends add to all their edges.
fn centred_weights(ties: &Ties<'_>) -> Vec<f32> {
    let (graph, pulls) = (ties.graph(), ties.classes.pulls);
    let mut entries: Vec<f32> = ties.kinds().iter().map(|kind| pulls[kind.class()]).collect();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{agreement, by_slot, thinned, ties};
    use crate::community::Extras;
    use crate::graph::GraphBuf;

    fn found(graph: &GraphBuf, extras: Extras<'_>, view: View) -> Vec<Vec<u32>> {
        spectral_starts(&ties(graph, extras), view, None, Seed::new(1), &Control::default())
            .unwrap()
    }

    fn truth(n: Node, groups: u32) -> Vec<u32> {
        (0..n).map(|node| node % groups).collect()
    }

    #[test]
    fn sparse_groups_show_above_the_limit_of_detection_and_not_below() {
        let blocks = |ratio| thinned(4000, 10_000, |a, b| if a % 2 == b % 2 { 1.0 } else { ratio });
        let starts = found(&blocks(0.25), Extras::default(), View::Links);
        assert!(agreement(&starts[0], &truth(4000, 2)) > 0.75);
        assert!(found(&blocks(1.0), Extras::default(), View::Links).is_empty());
    }

    #[test]
    fn weights_and_directions_show_groups_that_links_do_not() {
        let graph = thinned(600, 9000, |_, _| 1.0);
        let weights = by_slot(graph.view(), |a, b| if a % 3 == b % 3 { 1.0 } else { 0.5 });
        let outgoing = by_slot(graph.view(), |a, b| [0.5, 1.0, 0.0][(b + 600 - a) as usize % 3]);
        let extras = Extras { weights: Some(&weights), outgoing: Some(&outgoing), is_column: None };
        for view in [View::Weights, View::Arcs] {
            assert!(agreement(&found(&graph, extras, view)[0], &truth(600, 3)) > 0.95);
        }
    }
}
