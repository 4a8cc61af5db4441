//! Choose: which one is the answer?
//!
//! Of the candidates that pass the gate, the one with the highest
//! modularity × √saving × stability⁴. A count or a resolution that the user gives overrules that.

mod cut;
mod levels;

use rayon::prelude::*;

use super::components::is_crumb;
use super::constants::{LOYALTY, STABILITY_POWER};
use super::problem::Problem;
use super::replicate::Replicates;
use super::score::{briefest, Believed, Scored};
use super::search::Level;
use crate::Result;

/// A partition, with how well the replicates find it again.
pub struct Rated {
    pub scored: Scored,
    pub stability: Option<f64>,
}

pub struct Tree {
    /// From fine to coarse, each within the next.
    pub levels: Vec<Rated>,
    /// Which of them is the answer. It has beliefs.
    pub chosen: usize,
    /// The network with a node for each community of the answer.
    pub communities: Level<'static>,
    /// The number of communities that describes the network most briefly.
    pub supported: usize,
    /// Whether there may be more roles than can be told apart.
    pub is_capped: bool,
}

impl Tree {
    pub fn of_one_level(problem: &Problem<'_>, scored: Scored) -> Result<Self> {
        let supported = if scored.saving > 0.0 { scored.count } else { 1 };
        let communities = problem.network.aggregate(&scored.labels, problem.control)?;
        let levels = vec![Rated { scored, stability: None }];
        Ok(Self { levels, chosen: 0, communities, supported, is_capped: false })
    }

    pub fn answer(&self) -> &Scored {
        &self.levels[self.chosen].scored
    }
}

pub fn choose(problem: &Problem<'_>, scored: Vec<Scored>, replicates: &Replicates) -> Result<Tree> {
    problem.control.begin("Choosing", 0);
    let shortest = briefest(&scored);
    let is_full =
        |believed: &Believed| believed.label_of.len() == problem.request.most_faint_groups();
    let is_capped = shortest.believed().is_some_and(is_full)
        || (problem.request.roles && shortest.count > problem.request.most_faint_groups());
    let mut ranking = ranked(scored.iter().filter(|scored| scored.passes()), replicates);
    let best = *ranking.first().unwrap_or(&shortest);

    let answer = match (problem.request.count, problem.request.resolution) {
        (Some(count), _) => {
            let cuts = cut::with_count(problem, count, &scored, best)?;
            Scored::polished(problem, ranked(cuts.iter(), replicates)[0])?
        }
        (_, Some(resolution)) => cut::at_resolution(problem, resolution)?,
        _ => Scored::polished(problem, best)?,
    };
    let is_free = problem.request.count.is_none() && problem.request.resolution.is_none();
    let is_briefest = shortest.passes()
        && answer.passes()
        && (answer.saving > shortest.saving || (is_free && std::ptr::eq(best, shortest)));
    let supported = if is_briefest { answer.count } else { shortest.count };
    // Beyond what is supported, groups that are well short of a crumb are only dust.
    let n = problem.network.len();
    let is_dust = |count: usize| count > shortest.count && is_crumb(2 * n / count, n);
    ranking.retain(|rival| !replicates.is_beyond(rival) && !is_dust(rival.count));
    let communities = problem.network.aggregate(&answer.labels, problem.control)?;
    let (levels, chosen) = levels::nest(problem, (answer, &communities), &ranking)?;
    let rate = |scored| Rated { stability: replicates.stability(&scored), scored };
    let levels = levels.into_par_iter().map(rate).collect();
    Ok(Tree { levels, chosen, communities, supported, is_capped })
}

/// From the best down.
fn ranked<'s>(
    scored: impl Iterator<Item = &'s Scored>,
    replicates: &Replicates,
) -> Vec<&'s Scored> {
    let worth = |scored: &Scored| {
        scored.saving + LOYALTY * scored.saving.abs() * f64::from(scored.is_start)
    };
    let mut scored = Vec::from_iter(scored);
    scored.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
    if replicates.is_empty() || scored.first().is_none_or(|briefest| replicates.is_beyond(briefest))
    {
        return scored;
    }
    let rate = |scored: &'s Scored| {
        let stability = replicates.stability(scored).filter(|_| !replicates.is_beyond(scored));
        (scored, stability.unwrap_or(0.0))
    };
    let mut rated: Vec<_> = scored.into_par_iter().map(rate).collect();
    let merit = |&(scored, stability): &(&Scored, f64)| {
        scored.modularity * scored.saving.max(0.0).sqrt() * stability.powi(STABILITY_POWER)
    };
    rated.sort_by(|a, b| merit(b).total_cmp(&merit(a)));
    let (winner, stability) = rated[0];
    // The user's start gives way only to what is both briefer and found twice as surely.
    let stands = |&&(start, own): &&(&Scored, f64)| {
        start.is_start
            && (worth(start) >= winner.saving
                || 2.0 * own * (1.0 - stability) >= stability * (1.0 - own))
    };
    let best = rated.iter().find(stands).map_or(winner, |&(start, _)| start);
    let rest =
        rated.into_iter().map(|(scored, _)| scored).filter(|&scored| !std::ptr::eq(scored, best));
    [best].into_iter().chain(rest).collect()
}
