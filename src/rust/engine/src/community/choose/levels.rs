//! The scales worth keeping, nested around the answer.

use crate::community::components::pieces;
use crate::community::constants::{DISTINCT, MAX_LEVELS};
use crate::community::labels::{compose, meet, plurality, renumber};
use crate::community::problem::Problem;
use crate::community::propose::Candidate;
use crate::community::score::{connect, Scored};
use crate::community::search::Level;
use crate::Result;

/// Levels from fine to coarse, and which of them is `answer`. They are made from
/// `rivals`, which are sorted by merit. If the answer's groups are connected, so are theirs.
pub fn nest(
    problem: &Problem<'_>,
    (answer, communities): (Scored, &Level<'_>),
    rivals: &[&Scored],
) -> Result<(Vec<Scored>, usize)> {
    let has_roles = answer.believed().is_some_and(|believed| believed.beliefs.model.has_roles());
    let is_loose = has_roles || problem.ties.is_signed();
    let (coarser, finer): (Vec<_>, Vec<_>) =
        spaced(answer.count, rivals).into_iter().partition(|rival| rival.count < answer.count);

    // Coarser levels are made of whole communities, and need not see the network.
    let (mut levels, mut parents) = (vec![answer], communities.singletons());
    for rival in coarser.into_iter().rev() {
        let (fine, mut joined) = (&levels[levels.len() - 1], parents.clone());
        compose(&mut joined, &plurality(&fine.labels, &rival.labels));
        if !is_loose && problem.request.count.is_none() && problem.request.fixed.is_empty() {
            joined = pieces(communities.graph(), &joined, problem.control)?;
        }
        if (2..fine.count).contains(&renumber(&mut joined)) {
            let (mut labels, groups) =
                (levels[0].labels.clone(), communities.group_contents(&joined, problem.control)?);
            compose(&mut labels, &joined);
            levels.push(Scored::new(Candidate::of_groups(
                problem,
                labels,
                &groups,
                rival.resolution,
            )?));
            parents = joined;
        }
    }
    let above = levels.len();
    levels.reverse();
    for rival in finer {
        let coarse = &levels[levels.len() - 1];
        let mut labels = rival.labels.clone();
        match is_loose {
            true => labels = meet(&labels, &coarse.labels),
            false => connect(problem, &mut labels, rival.count, Some(&coarse.labels))?,
        }
        if renumber(&mut labels) > coarse.count {
            levels.push(Scored::new(rival.relabelled(problem, labels)?));
        }
    }
    let chosen = levels.len() - above;
    levels.reverse();
    Ok((levels, chosen))
}

/// The best `rivals` that are at scales of their own, from coarse to fine. The
/// wider their range, the further apart they are, so that a few span all of it.
fn spaced<'s>(answer: usize, rivals: &[&'s Scored]) -> Vec<&'s Scored> {
    let scale = |count: usize| (count as f64).ln();
    let scales = rivals.iter().map(|rival| scale(rival.count)).chain([scale(answer)]);
    let range = scales.clone().fold(0.0, f64::max) - scales.fold(f64::INFINITY, f64::min);
    let gap = DISTINCT.ln().max(range / MAX_LEVELS as f64);
    let mut kept: Vec<&Scored> = Vec::new();
    for rival in rivals {
        let mut taken = kept.iter().map(|level| level.count).chain([answer]);
        if taken.all(|count| (scale(count) - scale(rival.count)).abs() > gap) {
            kept.push(rival);
        }
    }
    kept.sort_by_key(|level| level.count);
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{problem, thinned, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::graph::Node;
    use crate::testing::assert_same_partition;

    #[test]
    fn scales_of_their_own_are_kept_and_made_to_nest() {
        let chance = |a: Node, b: Node| {
            [0.002, 0.02, 0.1, 1.0][[2, 4, 16].iter().filter(|&k| a % k == b % k).count()]
        };
        let (graph, control) = (thinned(960, 15_000, chance), &Control::default());
        let ties = ties(&graph, Extras::default());
        let problem = &problem(&ties, Request::default(), control);
        let by = |groups: u32| Vec::from_iter((0..960).map(|node| node % groups));
        // Each has a node wrong.
        let rival = |groups: u32| {
            let labels = [&[1], &by(groups)[1..]].concat();
            Scored::new(Candidate::new(problem, labels, None).unwrap())
        };
        let answer = Scored::new(Candidate::new(problem, by(4), None).unwrap());
        let communities = problem.network.aggregate(&by(4), control).unwrap();
        let (levels, chosen) =
            nest(problem, (answer, &communities), &[16, 2, 15, 4].map(rival).each_ref()).unwrap();
        assert_eq!((levels.len(), chosen), (3, 1));
        for (level, groups) in levels.iter().zip([16, 4, 2]) {
            assert_same_partition(&level.labels, &by(groups));
        }
    }
}
