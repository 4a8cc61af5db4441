//! The scales worth keeping, nested around the answer.

use super::components::pieces;
use super::labels::{compose, label_count, meet, plurality, renumber};
use super::model::{Criterion, Totals};
use super::search::Partition;
use crate::{control::Control, Result};

/// More rows than these are no overview.
pub const MAX_LEVELS: usize = 8;

/// A rung whose number of groups is within this factor of the answer's is the same scale.
const DISTINCT: f64 = 1.2;

/// Labels, after their totals.
type Counted = (Totals, Vec<u32>);

/// Levels from fine to coarse, with `answer` among them. Going out from it, a
/// rung is kept if it shortens the description given the level before. With
/// `connected`, which must hold of the answer, it holds of every level.
pub fn nest(
    criterion: &Criterion<'_>,
    ladder: &[Partition],
    answer: &[u32],
    connected: bool,
    control: &Control,
) -> Result<Vec<Vec<u32>>> {
    let graph = criterion.ties.graph();
    let level = |labels: Vec<u32>| Ok((Totals::new(criterion.ties, &labels, control)?, labels));
    let count = label_count(answer) as f64;
    let rungs = ladder.iter().filter(|rung| rung.count > 1 && rung.saving > 0.0);

    // Finding connected pieces is the dear part, so a level must pay without it first.
    let tried = |labels: Vec<u32>, connected: bool, pays: &dyn Fn(&Counted) -> bool| {
        let mut next = level(labels)?;
        if connected && pays(&next) {
            next = level(pieces(graph, &next.1, control)?)?;
        }
        Ok(pays(&next).then_some(next))
    };

    let mut levels = vec![level(answer.to_vec())?];
    for rung in rungs.clone().filter(|rung| DISTINCT * rung.count as f64 <= count) {
        let (totals, fine) = levels.last().expect("the answer");
        let mut labels = fine.clone();
        compose(&mut labels, &plurality(fine, &rung.labels));
        renumber(&mut labels);
        let next = tried(labels, connected, &|(above, coarse)| {
            (2..totals.blocks.len()).contains(&above.blocks.len())
                && criterion.saving_above(totals, above, &parents(fine, coarse)) > 0.0
        })?;
        levels.extend(next.filter(|_| levels.len() < MAX_LEVELS));
    }
    levels.reverse();
    for rung in rungs.rev().filter(|rung| rung.count as f64 >= DISTINCT * count) {
        let (totals, coarse) = levels.last().expect("the answer");
        let next = tried(meet(coarse, &rung.labels), true, &|(below, fine)| {
            below.blocks.len() > totals.blocks.len()
                && criterion.saving_below(totals, below, &parents(fine, coarse)) > 0.0
        })?;
        levels.extend(next.filter(|_| levels.len() < MAX_LEVELS));
    }
    Ok(levels.into_iter().rev().map(|(_, labels)| labels).collect())
}

/// The group of `coarse` that each group of `fine` lies in.
fn parents(fine: &[u32], coarse: &[u32]) -> Vec<u32> {
    let mut parents = vec![0; label_count(fine)];
    fine.iter().zip(coarse).for_each(|(&child, &parent)| parents[child as usize] = parent);
    parents
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{criterion, thinned, ties};
    use crate::community::Extras;
    use crate::graph::Node;

    #[test]
    fn real_scales_are_kept_and_made_to_nest() {
        let chance = |a: Node, b: Node| {
            [0.002, 0.02, 0.1, 1.0][[2, 4, 16].iter().filter(|&k| a % k == b % k).count()]
        };
        let graph = thinned(960, 15_000, chance);
        let ties = ties(&graph, Extras::default());
        let by = |groups: u32| Vec::from_iter((0..960).map(|node| node % groups));
        let rung = |count: u32| Partition {
            labels: by(count),
            count: count as usize,
            saving: 1.0,
            resolution: 1.0,
        };
        // The 32 are halves drawn at random, and the 2 have a node wrong.
        let mut ladder = [rung(32), rung(16), rung(4), rung(2)];
        ladder[3].labels[0] = 1;
        let levels = nest(&criterion(&ties), &ladder, &by(4), true, &Control::default()).unwrap();
        assert_eq!(levels, [by(16), by(4), by(2)]);
    }
}
