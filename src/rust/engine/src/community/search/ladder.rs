//! A partition at each of a falling series of resolutions.

use super::moves::{settle, Count};
use super::{Partition, Search};
use crate::community::labels::{compose, label_count};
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
const STEPS: usize = 8;

impl Search<'_> {
    pub(super) fn top_resolution(&self) -> f64 {
        let (n, m) = (self.criterion.nodes(), self.criterion.edges());
        (n * n / (2.0 * m * FINEST_REACH)).max(LEAST_TOP)
    }

    /// Partitions from fine to coarse, from `labels` at `resolution` on. At each
    /// rung whole groups move, and then single nodes.
    pub(super) fn ladder(
        &mut self,
        mut labels: Vec<u32>,
        mut resolution: f64,
    ) -> Result<Vec<Partition>> {
        let (control, mut rungs) = (self.control, Vec::new());
        let step = (BOTTOM / self.top_resolution()).powf(1.0 / STEPS as f64);
        let floor = BOTTOM * step.powf(1.5);
        loop {
            let objective = self.modularity(resolution);
            settle(&self.network, &mut labels, &objective, Count::Free, &mut self.random, control)?;
            let groups = self.network.aggregate(&labels, control)?;
            rungs.push(self.partition(labels.clone(), resolution)?);
            let mut joined = groups.singletons();
            while label_count(&joined) == groups.len() {
                resolution *= step;
                if resolution < floor {
                    return Ok(rungs);
                }
                let objective = self.modularity(resolution);
                settle(&groups, &mut joined, &objective, Count::Free, &mut self.random, control)?;
            }
            compose(&mut labels, &joined);
        }
    }
}
