//! Replicate: would it be found again?
//!
//! Each replicate gives the edges random weights and goes down the ladder again.
//! A large network is first condensed to small patches of nodes, so that all
//! replicates together cost a fraction of the first search.

mod atoms;
mod overlap;

use std::ops::Add;

use rayon::prelude::*;

use super::constants::{
    ATOMS_PER_COMMUNITY, FAR_BRIEFER, LINKS_PER_ATOM, NOISE, REPLICATES, REPLICATE_SLOTS,
};
use super::labels::{meet, sizes};
use super::passing::Chances;
use super::problem::{Draw, Problem};
use super::score::{briefest, Scored};
use super::search::{total, Ladder, Level};
use crate::random::{Seed, Stream};
use crate::Result;
pub use overlap::{Overlap, Table};

pub struct Replicates {
    /// For each node.
    atoms: Vec<u32>,
    /// For each replicate, its rungs: a label for each atom.
    ladders: Vec<Vec<Vec<u32>>>,
    /// A partition that saves more is beyond the ladder.
    reach: f64,
    seed: Seed,
}

pub fn replicate(problem: &Problem<'_>, scored: &[Scored]) -> Result<Replicates> {
    let (graph, control, seed) = (problem.graph(), problem.control, problem.seed(Draw::Replicates));
    let reach = reach(problem, scored);
    if problem.request.replicates == Some(0) {
        return Ok(Replicates { atoms: Vec::new(), ladders: Vec::new(), reach, seed });
    }
    control.begin("Replicating", 0);
    let atoms = atoms_for(problem, scored, &mut seed.stream(0))?;
    let condensed = problem.network.merged(&atoms, control)?;
    // Stability is a mean over the atoms, so many of them make up for few replicates.
    let usual = REPLICATES[usize::from(condensed.len() as f64 > REPLICATE_SLOTS)];
    let count = problem.request.replicates.unwrap_or(usual);
    // The edges of a link are not independent, and atoms hide the search's own
    // chance. So the more edges a link stands for, the harder it is shaken.
    let edges_per_link = graph.slots().len() as f64 / condensed.graph().slots().len() as f64;
    let noise = (NOISE[0] * edges_per_link.sqrt()).min(NOISE[1]);
    let ladder = |index: usize| {
        let (copy, mut rungs) = (resampled(&condensed, noise, seed.branch(index)), Vec::new());
        let keep = |labels: &[u32], _: &Level<'_>, _| {
            rungs.push(labels.to_vec());
            Ok(true)
        };
        Ladder::new(graph).descend(
            &copy,
            copy.singletons(),
            &mut seed.stream(index),
            control,
            keep,
        )?;
        // One community is always on offer.
        rungs.push(vec![0; copy.len()]);
        Ok(rungs)
    };
    let ladders = (1..=count).into_par_iter().map(ladder).collect::<Result<_>>()?;
    Ok(Replicates { atoms, ladders, reach, seed })
}

/// Atoms that keep to the borders of every candidate down to the briefest.
fn atoms_for(problem: &Problem<'_>, scored: &[Scored], random: &mut Stream) -> Result<Vec<u32>> {
    let (graph, finest) = (problem.graph(), briefest(scored).count);
    let mut cells = vec![0; graph.node_count()];
    for candidate in scored.iter().filter(|scored| scored.passes() && scored.count <= finest) {
        problem.control.check()?;
        cells = meet(&cells, &candidate.labels);
    }
    let fewest = (ATOMS_PER_COMMUNITY * finest as f64).min(REPLICATE_SLOTS);
    let size =
        (graph.slots().len() as f64 / REPLICATE_SLOTS).min(graph.node_count() as f64 / fewest);
    atoms::atoms(graph, &cells, size.max(1.0), random, problem.control)
}

/// What the ladder saved, with a margin. It reaches nothing if only fixed labels show any groups.
fn reach(problem: &Problem<'_>, scored: &[Scored]) -> f64 {
    let searched = scored.iter().filter(|scored| scored.believed().is_none() && scored.passes());
    match searched.map(|scored| scored.saving).reduce(f64::max) {
        None if problem.request.anchors() > 1 => f64::NEG_INFINITY,
        saving => FAR_BRIEFER * saving.unwrap_or(0.0) + problem.criterion.nodes().ln(),
    }
}

/// A copy in which each link keeps its weight on average, and the logarithm of
/// that moves by up to `noise`. Where links are too many, a light one is mostly
/// dropped and otherwise made heavier.
fn resampled(network: &Level<'_>, noise: f64, seed: Seed) -> Level<'static> {
    let most = (LINKS_PER_ATOM * network.len() as f64).max(REPLICATE_SLOTS);
    let inside: f64 = network.masses.iter().map(|mass| f64::from(mass.edges)).sum();
    let is_crowded = network.graph().slots().len() as f64 > most;
    let lightest = f64::from(is_crowded) * 2.0 * (total(&network.masses) - inside) / most;
    let mean = noise.sinh() / noise;
    network.reweighted(|a, b, weight| {
        // Both ends of a link draw the same.
        let mut random = seed.branch(a.min(b) as usize).stream(a.max(b) as usize);
        let (weight, shift) = (f64::from(weight), noise * (2.0 * random.uniform() - 1.0));
        let is_kept = weight >= lightest || random.chance(weight / lightest);
        is_kept.then(|| (weight.max(lightest) * shift.exp() / mean) as f32)
    })
}

/// A replicate's rung beside the partition that it is compared with.
pub struct Match<'a> {
    /// For each atom.
    pub labels: &'a [u32],
    pub table: Table,
    /// The adjusted Rand index.
    pub index: f64,
}

impl Replicates {
    pub fn is_empty(&self) -> bool {
        self.ladders.is_empty()
    }

    pub fn atoms(&self) -> &[u32] {
        &self.atoms
    }

    /// The mean over the nodes of [`Replicates::stabilities`]; `None` without replicates.
    pub fn stability(&self, scored: &Scored) -> Option<f64> {
        let weighted = self.stabilities(scored).into_iter().zip(sizes(&scored.labels));
        let sum = weighted.map(|(stability, size)| stability * size as f64).reduce(Add::add);
        sum.map(|sum| sum / scored.labels.len() as f64)
    }

    /// For each group, its mean Jaccard index with the closest group of each
    /// replicate (Hennig, 2007). Empty without replicates.
    pub fn stabilities(&self, scored: &Scored) -> Vec<f64> {
        let tables = self.closest(scored);
        let mut means = vec![0.0; if tables.is_empty() { 0 } else { scored.count }];
        for table in &tables {
            let indices = means.iter_mut().zip(table.jaccard());
            indices.for_each(|(mean, index)| *mean += index / tables.len() as f64);
        }
        means
    }

    /// For each replicate, its closest partition beside `scored`.
    fn closest(&self, scored: &Scored) -> Vec<Table> {
        let Some(chances) = self.model_of(scored).filter(|_| !self.is_empty()) else {
            return self
                .matches(scored)
                .into_iter()
                .map(|mut rungs| rungs.swap_remove(0).table)
                .collect();
        };
        let overlap = Overlap::of_nodes(&scored.labels);
        let draw = |index: usize| overlap.table(&chances.draw(&mut self.seed.stream(index)));
        (1..=self.ladders.len()).into_par_iter().map(draw).collect()
    }

    /// For each replicate, its rungs from the closest to `scored` on.
    pub fn matches(&self, scored: &Scored) -> Vec<Vec<Match<'_>>> {
        if self.is_empty() {
            return Vec::new();
        }
        let overlap = Overlap::new(&scored.labels, &self.atoms);
        let matches = |index: usize| {
            let tables = self.ladders[index].iter().map(|labels| (labels, overlap.table(labels)));
            let mut rungs = Vec::from_iter(tables.map(|(labels, table)| Match {
                labels,
                index: table.rand_index(),
                table,
            }));
            rungs.sort_by(|a, b| b.index.total_cmp(&a.index));
            rungs
        };
        (0..self.ladders.len()).into_par_iter().map(matches).collect()
    }

    /// Whether the ladder can speak neither for nor against `scored`.
    pub fn is_beyond(&self, scored: &Scored) -> bool {
        self.model_of(scored).is_some()
    }

    /// The ladder cannot find again what it could not find at all. Such groups
    /// are replicated by drawing each node's label from its chances.
    fn model_of<'s>(&self, scored: &'s Scored) -> Option<&'s Chances> {
        let beliefs = &scored.believed()?.beliefs;
        let is_beyond = beliefs.model.has_roles() || scored.saving > self.reach;
        is_beyond.then_some(&beliefs.chances)
    }
}
