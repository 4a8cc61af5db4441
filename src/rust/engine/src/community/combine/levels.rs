//! The scales worth keeping, nested around the answer.

use super::{Consensus, Rated};
use crate::community::constants::{DISTINCT, MAX_LEVELS};
use crate::community::labels::{compose, meet, plurality, renumber};
use crate::community::problem::Problem;
use crate::community::propose::{anchor, Candidate};
use crate::community::replicate::{Overlap, Replicates};
use crate::community::score::Scored;
use crate::community::tidy::connect;
use crate::Result;

/// Levels from fine to coarse, and which of them is `answer`. Each of the others is the consensus
/// of one of the `rivals`, which are sorted by merit, and has passed the gate.
pub fn nest(
    problem: &Problem<'_>,
    answer: Scored,
    rivals: &[Rated<'_>],
    replicates: &Replicates,
) -> Result<(Vec<Scored>, usize)> {
    let (coarser, finer): (Vec<_>, Vec<_>) = spaced(answer.count, rivals)
        .into_iter()
        .partition(|rival| rival.scored.count < answer.count);
    let (below, above) = rayon::join(
        || finer_levels(problem, &answer, &finer, replicates),
        || coarser_levels(problem, &answer, &coarser, replicates),
    );
    let chosen = below.as_ref().map_or(0, Vec::len);
    Ok((below?.into_iter().rev().chain([answer]).chain(above?).collect(), chosen))
}

/// Away from the `answer`, each within the one before. The `rivals` go from coarse to fine.
fn finer_levels(
    problem: &Problem<'_>,
    answer: &Scored,
    rivals: &[&Rated<'_>],
    replicates: &Replicates,
) -> Result<Vec<Scored>> {
    let mut levels = Vec::new();
    for rival in rivals {
        levels.extend(divided(problem, levels.last().unwrap_or(answer), rival, replicates)?);
    }
    Ok(levels)
}

/// Away from the `answer`, each around the one before. The `rivals` go from coarse to fine.
fn coarser_levels(
    problem: &Problem<'_>,
    answer: &Scored,
    rivals: &[&Rated<'_>],
    replicates: &Replicates,
) -> Result<Vec<Scored>> {
    let (mut levels, mut groups) = (Vec::new(), None);
    for rival in rivals.iter().rev() {
        // Coarser levels are made of whole communities, and need see the network only once.
        let fine = levels.last().unwrap_or(answer);
        let communities = groups
            .take()
            .map_or_else(|| problem.network.merged(&fine.labels, problem.control), Ok)?;
        let overlap = Overlap::new(&fine.labels, &replicates.supernodes);
        let (joined, _) = Consensus::new(rival.weighted_draws(1.0)).merge(
            &communities,
            &overlap,
            problem.control,
        )?;
        let fixed = if problem.request.fixed.is_empty() {
            Vec::new()
        } else {
            plurality(&fine.labels, &problem.request.fixed)
        };
        let (joined, mut labels) =
            (anchor(communities.graph(), &joined, &fixed, problem.control)?, fine.labels.clone());
        compose(&mut labels, &joined);
        let parents = communities.merged(&joined, problem.control)?;
        let level =
            Candidate::of_groups(problem, labels, &parents.masses, rival.scored.resolution)?;
        let level =
            Scored::if_it_passes(level).filter(|level| are_distinct(fine.count, level.count));
        groups = Some(if level.is_some() { parents } else { communities });
        levels.extend(level);
    }
    Ok(levels)
}

/// The consensus of the `rival`'s draws within the communities of `coarse`, in connected groups.
fn divided(
    problem: &Problem<'_>,
    coarse: &Scored,
    rival: &Rated<'_>,
    replicates: &Replicates,
) -> Result<Option<Scored>> {
    let (parents, control) = (replicates.by_supernode(&coarse.labels), problem.control);
    let inside = replicates.network.within(&parents);
    let start = meet(&rival.labels, &parents);
    let mut labels = replicates.supernodes.clone();
    compose(
        &mut labels,
        &Consensus::new(rival.weighted_draws(1.0)).search(
            &inside,
            start,
            &rival.labels,
            control,
        )?,
    );
    let count = renumber(&mut labels);
    connect(problem, &mut labels, count, Some(&coarse.labels))?;
    let mut labels = anchor(problem.graph(), &labels, &problem.request.fixed, control)?;
    if !are_distinct(renumber(&mut labels), coarse.count) {
        return Ok(None);
    }
    Ok(Scored::if_it_passes(Candidate::new(problem, labels, Some(rival.scored.resolution))?))
}

fn are_distinct(finer: usize, coarser: usize) -> bool {
    finer as f64 > DISTINCT * coarser as f64
}

/// The best `rivals` that are at scales of their own, from coarse to fine. The
/// wider their range, the further apart they are, so that a few span all of it.
fn spaced<'s>(answer: usize, rivals: &'s [Rated<'s>]) -> Vec<&'s Rated<'s>> {
    let scale = |count: usize| (count as f64).ln();
    let scales = rivals.iter().map(|rival| scale(rival.scored.count)).chain([scale(answer)]);
    let range = scales.clone().fold(0.0, f64::max) - scales.fold(f64::INFINITY, f64::min);
    let gap = DISTINCT.ln().max(range / MAX_LEVELS as f64);
    let mut kept: Vec<&Rated<'_>> = Vec::new();
    for rival in rivals {
        let mut taken = kept.iter().map(|level| level.scored.count).chain([answer]);
        if taken.all(|count| (scale(count) - scale(rival.scored.count)).abs() > gap) {
            kept.push(rival);
        }
    }
    kept.sort_by_key(|level| level.scored.count);
    kept
}
