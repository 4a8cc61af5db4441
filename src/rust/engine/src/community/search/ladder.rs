//! A partition at each of a falling series of resolutions.

use super::level::Level;
use super::moves::{settle, Count};
use super::{Partition, Search};
use crate::community::labels::{compose, label_count};
use crate::community::model::Totals;
use crate::Result;

/// At the top, a community can hold this many times the mean degree in nodes.
/// With half of it, groups with three quarters of their edges outside fail to
/// form in half the runs; with twice, they form mixed.
const FINEST_REACH: f64 = 32.0;

/// In a dense network that reach would be all of it.
const LEAST_TOP: f64 = 8.0;

/// At this resolution, only groups that are nearly apart stay so.
const BOTTOM: f64 = 0.25;

/// Steps from top to bottom. A fixed number keeps the cost linear in the edges.
const STEPS: f64 = 8.0;

impl Search<'_> {
    pub(super) fn top_resolution(&self) -> f64 {
        let (n, m) = (self.criterion.nodes(), self.criterion.edges());
        (n * n / (2.0 * m * FINEST_REACH)).max(LEAST_TOP)
    }

    /// The resolution of a rung over that of the one above.
    pub(super) fn step(&self) -> f64 {
        (BOTTOM / self.top_resolution()).powf(STEPS.recip())
    }

    /// Partitions from fine to coarse, from `labels` at `resolution` on. At each
    /// rung whole groups move, and then single nodes. Once the rungs are clear
    /// and getting worse, the nodes are where they belong and only groups move.
    pub(super) fn ladder(
        &mut self,
        mut labels: Vec<u32>,
        mut resolution: f64,
    ) -> Result<Vec<Partition>> {
        let (control, mut rungs) = (self.control, Vec::<Partition>::new());
        let step = self.step();
        let mut merged = None;
        loop {
            let groups = match merged {
                Some(groups) => groups,
                None => {
                    let objective = self.modularity(resolution);
                    settle(
                        &self.network,
                        &mut labels,
                        &objective,
                        Count::Free,
                        &mut self.random,
                        control,
                    )?;
                    self.network.aggregate(&labels, control)?
                }
            };
            rungs.push(self.rung(labels.clone(), &groups, resolution)?);
            let mut joined = groups.singletons();
            while label_count(&joined) == groups.len() {
                if resolution < BOTTOM * step.sqrt() {
                    return Ok(rungs);
                }
                resolution *= step;
                let objective = self.modularity(resolution);
                settle(&groups, &mut joined, &objective, Count::Free, &mut self.random, control)?;
            }
            compose(&mut labels, &joined);
            let is_past_peak =
                matches!(&rungs[..], [.., a, b] if a.is_clear() && a.saving > b.saving);
            merged = is_past_peak.then(|| groups.aggregate(&joined, control)).transpose()?;
        }
    }

    fn rung(&self, labels: Vec<u32>, groups: &Level<'_>, resolution: f64) -> Result<Partition> {
        let ties = self.criterion.ties;
        if !ties.kinds().is_empty() {
            return self.partition(labels, resolution);
        }
        let totals =
            Totals::with_edges(ties, &labels, groups.masses.iter().map(|mass| mass.edges.into()));
        Ok(Partition {
            labels,
            count: groups.len(),
            saving: self.criterion.fit(&totals).saving,
            resolution,
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::community::search::search;
    use crate::community::testing::{criterion, thinned, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::graph::Node;
    use crate::random::Seed;
    use crate::testing::assert_same_partition;

    #[test]
    fn the_ladder_passes_through_both_scales_of_nested_groups() {
        let chance = |a: Node, b: Node| {
            [0.002, 0.05, 1.0][usize::from(a % 4 == b % 4) + usize::from(a % 24 == b % 24)]
        };
        let (graph, control) = (thinned(960, 12_000, chance), &Control::default());
        let ties = ties(&graph, Extras::default());
        let (criterion, alone) = (criterion(&ties), (0..960).collect());
        let ladder =
            search(&criterion, alone, &Request::default(), Seed::new(1), control).unwrap().ladder;
        assert!(ladder.is_sorted_by(|a, b| a.resolution > b.resolution));
        for groups in [24, 4] {
            let rung = ladder.iter().find(|rung| rung.count == groups).unwrap();
            assert_same_partition(
                &rung.labels,
                &Vec::from_iter((0..960).map(|n| n % groups as u32)),
            );
            assert!(
                (rung.saving - criterion.of(&rung.labels, control).unwrap().saving).abs() < 1e-6
            );
        }
    }
}
