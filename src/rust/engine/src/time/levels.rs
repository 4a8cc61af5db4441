//! The levels of each snapshot, and the one resolution at which all are cut.
//!
//! Several levels often have nearly the same merit, so separate answers jump between them. The
//! resolution is the one whose levels hold the greatest share of the consensus, over all times.

use super::constants::RESOLUTIONS;
use super::partition::{Member, Partition};
use super::rates::Mixing;
use super::sequence::Sequence;
use crate::community::{label_count, Fit, Request, UNKNOWN};
use crate::graph::{Node, Tally};

pub struct Level {
    pub partition: Partition,
    /// In the consensus.
    share: f64,
    /// The two terms of its modularity, on the snapshot's own edges.
    terms: [f64; 2],
}

impl Level {
    /// A partition that has no rival.
    pub fn only(partition: Partition) -> Self {
        Self { partition, share: 1.0, terms: [0.0; 2] }
    }

    /// The levels of a `fit` of `nodes` that the snapshot at `time` may take, from fine to coarse.
    pub fn all(
        fit: &Fit,
        nodes: &[Node],
        request: &Request,
        sequence: &Sequence<'_>,
        time: usize,
    ) -> Vec<Self> {
        // The user has set the scale, or modularity cannot tell it.
        if request.count.is_some() || request.resolution.is_some() || fit.has_roles {
            return vec![Self::only(partition(fit, fit.chosen, nodes))];
        }
        let finest = if request.min_size > 1 { fit.chosen } else { 0 };
        let level = |level: usize| {
            let partition = partition(fit, level, nodes);
            let mixing = Mixing::new(sequence, time, &partition.labels_at(sequence.nodes(time)));
            Self { partition, share: fit.levels[level].share, terms: mixing.modularity_terms() }
        };
        (finest..fit.levels.len()).map(level).collect()
    }
}

/// A coarser level adds up the answer's chances, and a finer one divides them. R's `at_level()`
/// follows the same rule, on the rounded chances that a saved result keeps.
pub fn partition(fit: &Fit, level: usize, nodes: &[Node]) -> Partition {
    let (tier, answer) = (&fit.levels[level], &fit.answer().labels);
    let mut parents = vec![UNKNOWN; label_count(answer)];
    answer.iter().zip(&tier.labels).for_each(|(&own, &label)| parents[own as usize] = label);
    let mut tally = Tally::new(label_count(&tier.labels));
    let member = |(node, &label): (Node, &u32)| {
        let total: f32 = fit.chances.row(node).map(|entry| entry.1).sum();
        let row = fit.chances.row(node).filter(|entry| entry.1 > 0.0);
        let (own, supernode) = (answer[node as usize], fit.supernodes[node as usize]);
        if level >= fit.chosen {
            tally.add_all(row.map(|(group, chance)| (parents[group as usize], chance)));
        } else if supernode != UNKNOWN && tier.division.get(supernode, label) > 0.0 {
            let chance = fit.chances.get(node, own);
            let parts = tier.division.row(supernode).map(|(part, share)| (part, share * chance));
            tally.add_all(parts.filter(|entry| entry.1 > 0.0));
        } else {
            tally.add_all(row.filter(|entry| entry.0 == own).map(|entry| (label, entry.1)));
        }
        let chance = tally.get(label) / total;
        let others = tally.drain().filter(|other| other.0 != label);
        let (rival, share) = others.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((UNKNOWN, 0.0));
        Member { label, chance, rival, rival_chance: share / total }
    };
    let members = (0..).zip(&tier.labels).map(member).collect();
    Partition { nodes: nodes.to_vec(), members, has_roles: fit.has_roles }
}

/// Which of the `levels` has the highest modularity at a `resolution`: the coarsest, of equals.
pub fn cut(levels: &[Level], resolution: f64) -> usize {
    let modularity = |&at: &usize| levels[at].terms[0] - resolution * levels[at].terms[1];
    (0..levels.len()).max_by(|a, b| modularity(a).total_cmp(&modularity(b))).expect("a level")
}

/// Takes the levels of each snapshot. Of resolutions that do equally well, the nearest to 1 wins.
pub fn common_resolution(snapshots: &[&[Level]]) -> f64 {
    let merit = |step: i32| {
        let resolution = 2f64.powf(f64::from(step) / 2.0);
        let shares = snapshots.iter().map(|levels| levels[cut(levels, resolution)].share);
        (shares.sum::<f64>(), -step.abs(), resolution)
    };
    RESOLUTIONS.map(merit).max_by(|a, b| a.partial_cmp(b).expect("no NaN")).expect("a step").2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::fit;
    use crate::time::testing::Snapshots;
    use crate::{control::Control, random::Seed};

    #[test]
    fn a_snapshot_that_leans_to_another_level_follows_the_rest() {
        let levels = |fine: f64| {
            [(fine, [0.7, 0.25]), (1.0 - fine, [0.95, 0.5])].map(|(share, terms)| Level {
                share,
                terms,
                ..Level::only(Partition::sure(Vec::new(), 0..))
            })
        };
        for (shares, expected) in [([0.9, 0.4, 0.8], 0), ([0.1, 0.6, 0.2], 1)] {
            let snapshots = shares.map(levels);
            let resolution = common_resolution(&snapshots.each_ref().map(|levels| &levels[..]));
            assert!(snapshots.iter().all(|levels| cut(levels, resolution) == expected));
        }
    }

    #[test]
    fn no_node_is_surer_of_a_part_than_of_the_whole() {
        let snapshots = Snapshots::planted(1, 480, |_, node| node % 16, [0.3, 0.015]);
        let (sequence, request) = (snapshots.view(), Request::default());
        let found =
            fit(sequence.graph, sequence.extras, &request, &[], Seed::new(1), &Control::default());
        let levels = Level::all(&found.unwrap(), sequence.nodes(0), &request, &sequence, 0);
        assert!(levels.len() > 1);
        for pair in levels.windows(2) {
            let mut members = pair[0].partition.members.iter().zip(&pair[1].partition.members);
            assert!(members.all(|(part, whole)| part.chance <= whole.chance + 1e-5));
        }
    }
}
