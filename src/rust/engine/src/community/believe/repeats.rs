//! Where each atom ends up in the replicates.

use crate::community::choose::Tree;
use crate::community::constants::NEGLIGIBLE;
use crate::community::labels::plurality;
use crate::community::passing::Chances;
use crate::community::problem::Problem;
use crate::community::replicate::{Match, Replicates, Table};
use crate::community::search::Level;
use crate::graph::Tally;
use crate::Result;

/// For each atom, the share of the replicates that have it in each community of
/// the answer. A second look may as well land on the next rung as on the closest. So
/// rungs count by their odds of agreeing with the answer, and with the atom's own community.
pub fn repeats(problem: &Problem<'_>, tree: &Tree, replicates: &Replicates) -> Result<Chances> {
    let (answer, nearest, mut votes) = (tree.answer(), nearest(&tree.communities), Vec::new());
    for rungs in replicates.matches(answer) {
        let closeness = |rung: &Match<'_>| {
            let odds = rung.index.max(NEGLIGIBLE) / (1.0 - rung.index).max(NEGLIGIBLE);
            Vec::from_iter(rung.table.jaccard().into_iter().map(|own| odds * own))
        };
        let mut weights = Vec::from_iter(rungs.iter().map(closeness));
        for community in 0..answer.count {
            let total: f64 = weights.iter().map(|rung| rung[community]).sum();
            weights.iter_mut().for_each(|rung| rung[community] /= total);
        }
        votes.extend(
            rungs
                .iter()
                .zip(weights)
                .map(|(rung, weights)| (rung.labels, places(&rung.table, &nearest), weights)),
        );
    }
    let (mut shares, mut tally) = (Chances::default(), Tally::new(answer.count));
    for (atom, home) in plurality(replicates.atoms(), &answer.labels).into_iter().enumerate() {
        problem.control.check()?;
        let vote = |(labels, places, weights): &(&[u32], Vec<u32>, Vec<f64>)| {
            (places[labels[atom] as usize], weights[home as usize] as f32)
        };
        tally.add_all(votes.iter().map(vote).filter(|&(_, weight)| weight > 0.0));
        shares.push(tally.drain());
    }
    Ok(shares)
}

/// The community that each group of a rung stands for: the one that most of its
/// nodes are in. If that community has a larger part elsewhere, the group has
/// broken away, and counts for the community's `nearest`.
fn places(table: &Table, nearest: &[u32]) -> Vec<u32> {
    let [main_parts, communities] = table.partners();
    let place = |(group, community): (u32, u32)| match main_parts[community as usize] == group {
        true => community,
        false => nearest[community as usize],
    };
    (0..).zip(communities).map(place).collect()
}

/// For each community, the one that it has most links to, or itself if it has none.
fn nearest(communities: &Level<'_>) -> Vec<u32> {
    let mut tally = Tally::new(communities.len());
    let nearest = |community: u32| {
        communities.tally(community, |other| other, &mut tally);
        tally.drain().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(community, |(other, _)| other)
    };
    communities.graph().nodes().map(nearest).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::replicate::Overlap;

    #[test]
    fn a_group_stands_for_its_community_unless_it_has_broken_away() {
        let table =
            Overlap::of_nodes(&[0, 0, 0, 0, 1, 1, 1, 1, 2]).table(&[1, 1, 1, 0, 0, 0, 0, 2, 3]);
        assert_eq!(places(&table, &[1, 2, 1]), [1, 0, 2, 2]);
    }
}
