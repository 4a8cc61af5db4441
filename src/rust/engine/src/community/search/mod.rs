//! Search: partitions from fine to coarse.
//!
//! A ladder of resolutions of modularity gives a partition at every scale.
//! Modularity is hard to lead astray, but one resolution seldom suits all
//! communities, so the best rung goes on to raise the criterion itself.

mod anchor;
mod faint;
mod ladder;
mod level;
mod merge;
mod moves;
mod multilevel;
mod objective;
mod split;

use super::labels::{compose, label_count, renumber, spread, UNKNOWN};
use super::model::Criterion;
use super::ties::Shape;
use super::Request;
use crate::random::{Seed, Stream};
use crate::{control::Control, Result};
use level::Level;
use moves::Count;
use objective::{Modularity, Saving};

/// Polishing ends when a pass adds less than this share of the saving.
const WORTHWHILE: f64 = 0.005;
const MAX_PASSES: usize = 10;

/// Passes where modularity stands in for the criterion. A third seldom moves a node.
const MODULAR_PASSES: usize = 2;

/// Labels from 0, with the nats that they save.
#[derive(Debug, Clone)]
pub struct Partition {
    pub labels: Vec<u32>,
    pub count: usize,
    pub saving: f64,
    /// The resolution of modularity at which it holds together.
    pub resolution: f64,
}

impl Partition {
    /// Single moves reach structure that saves a nat for each node. Below that,
    /// doubt about the labels is a large part of their cost.
    pub fn is_clear(&self) -> bool {
        self.saving >= self.labels.len() as f64
    }

    /// One group says nothing, and neither do single nodes. Both cost next to nothing.
    pub fn has_groups(&self) -> bool {
        (2..=self.labels.len() / 2).contains(&self.count)
    }
}

/// What the search found.
pub struct Found {
    /// From fine to coarse.
    pub ladder: Vec<Partition>,
    /// Candidates for the answer that single moves cannot improve.
    pub polished: Vec<Partition>,
    /// Starts for message passing, which save little as they are.
    pub rough: Vec<Partition>,
    /// The labels that the user gave to start from.
    pub earlier: Option<Partition>,
}

/// Searches from the small groups of `consensus`, or from the request's own start.
pub fn search(
    criterion: &Criterion<'_>,
    consensus: Vec<u32>,
    request: &Request,
    seed: Seed,
    control: &Control,
) -> Result<Found> {
    control.begin("Searching", 0);
    let network = Level::new(criterion.ties);
    let (total, random, fixed) =
        (level::total(&network.masses), seed.stream(0), &request.fixed[..]);
    let mut search = Search { criterion, network, total, fixed, random, control };

    let earlier = search.earlier(&request.start)?;
    let ladder = match &earlier {
        Some(earlier) if earlier.is_clear() && Some(earlier.count) >= request.count => {
            search.ladder(earlier.labels.clone(), earlier.resolution)?
        }
        _ => search.ladder(consensus, search.top_resolution())?,
    };
    control.begin("Polishing", 0);
    let best =
        ladder.iter().filter(|rung| rung.has_groups()).max_by(|a, b| a.saving.total_cmp(&b.saving));
    let best = best.unwrap_or(&ladder[ladder.len() - 1]);
    // Where the rungs are not clear, their groups are too mixed to move as one.
    let finer = ladder.iter().rfind(|rung| best.is_clear() && rung.resolution > best.resolution);
    let best = search.polish(best.clone(), finer, Count::Free)?;
    let best = search.anchored(best)?;

    // The ladder is blind to groups that differ only in whom they point to.
    let mut rough = Vec::new();
    if !best.is_clear() || criterion.ties.shape == Shape::Directed {
        for labels in faint::starts(criterion, request.count, seed.branch(1), control)? {
            rough.push(search.anchored(search.partition(labels, 1.0)?)?);
        }
    }
    if !fixed.is_empty() {
        rough.push(search.anchored(search.partition(vec![0; best.labels.len()], 1.0)?)?);
    }

    let mut polished = Vec::new();
    if let Some(count) = request.count.filter(|&count| count != best.count || !best.is_clear()) {
        let is_supported = best.saving > 0.0 && best.count >= count;
        let rung = search.coarsest_with(count, &ladder)?;
        for finer in [&rung, &best].into_iter().filter(|finer| finer.count >= count) {
            polished.push(search.merged(finer, count, is_supported)?);
        }
    }
    polished.push(best);
    Ok(Found { ladder, polished, rough, earlier })
}

struct Search<'a> {
    criterion: &'a Criterion<'a>,
    network: Level<'a>,
    /// The weight of all edges.
    total: f64,
    fixed: &'a [u32],
    random: Stream,
    control: &'a Control,
}

impl Search<'_> {
    fn partition(&self, labels: Vec<u32>, resolution: f64) -> Result<Partition> {
        let saving = self.criterion.of(&labels, self.control)?.saving;
        Ok(Partition { count: label_count(&labels), labels, saving, resolution })
    }

    fn modularity(&self, resolution: f64) -> Modularity {
        Modularity::new(self.total, resolution)
    }

    fn anchored(&self, free: Partition) -> Result<Partition> {
        if self.fixed.is_empty() {
            return Ok(free);
        }
        let labels = anchor::anchor(self.network.graph(), &free.labels, self.fixed, self.control)?;
        self.partition(labels, free.resolution)
    }

    /// The user's `start`, if any, with its gaps filled from the nodes around.
    fn earlier(&self, start: &[u32]) -> Result<Option<Partition>> {
        if start.iter().all(|&label| label == UNKNOWN) {
            return Ok(None);
        }
        let (mut labels, rest) = (start.to_vec(), label_count(start) as u32);
        spread(self.network.graph(), &mut labels, |_, _| true, self.control)?;
        labels.iter_mut().for_each(|label| *label = rest.min(*label));
        renumber(&mut labels);
        let resolution =
            objective::fitted_resolution(&self.network.group_contents(&labels, self.control)?);
        self.anchored(self.partition(labels, resolution)?).map(Some)
    }

    /// `best`, improved for as long as that pays: at first by moving the groups of `finer`.
    fn polish(
        &mut self,
        mut best: Partition,
        mut finer: Option<&Partition>,
        count: Count,
    ) -> Result<Partition> {
        for _ in 0..MAX_PASSES {
            let (network, control) = (&self.network, self.control);
            let (labels, cohesion) = (best.labels.clone(), self.modularity(best.resolution));
            let saving = Saving::new(&network.group_contents(&labels, control)?);
            let (start, random) = ((labels, finer.take().map(|f| &f.labels[..])), &mut self.random);
            let labels =
                multilevel::improve(network, start, &saving, &cohesion, count, random, control)?;
            let next = self.partition(labels, best.resolution)?;
            // One community is a candidate in any case.
            let rise = if next.count > 1 { next.saving - best.saving } else { 0.0 };
            if rise > 0.0 {
                best = next;
            }
            let stays_a_loss = best.saving + MAX_PASSES as f64 * rise < 0.0;
            if rise <= WORTHWHILE * best.saving || stays_a_loss {
                break;
            }
        }
        Ok(best)
    }

    /// The coarsest rung that has `count` groups or more, or else single nodes.
    fn coarsest_with(&self, count: usize, ladder: &[Partition]) -> Result<Partition> {
        for rung in ladder.iter().rev() {
            let rung = self.anchored(rung.clone())?;
            if rung.count >= count {
                return Ok(rung);
            }
        }
        self.anchored(self.partition(self.network.singletons(), self.top_resolution())?)
    }

    /// `finer`, merged down to `count` groups. The criterion would shrink groups
    /// that the network does not support to single nodes, so modularity stands in for it then.
    fn merged(&mut self, finer: &Partition, count: usize, is_supported: bool) -> Result<Partition> {
        let (control, anchored) = (self.control, label_count(self.fixed));
        let groups = self.network.aggregate(&finer.labels, control)?;
        // The count holds somewhere between this rung and the next.
        let modularity = self.modularity((finer.resolution * self.step().sqrt()).max(1.0));
        let merged = match is_supported {
            true => {
                merge::merge_down(&groups, count, anchored, &Saving::new(&groups.masses), control)
            }
            false => merge::merge_down(&groups, count, anchored, &modularity, control),
        };
        let mut labels = finer.labels.clone();
        compose(&mut labels, &merged?);
        if anchored > 0 {
            return self.partition(labels, finer.resolution);
        }
        if is_supported {
            return self.polish(self.partition(labels, finer.resolution)?, None, Count::Kept);
        }
        let (network, random) = (&self.network, &mut self.random);
        for _ in 0..MODULAR_PASSES {
            labels = multilevel::improve(
                network,
                (labels, None),
                &modularity,
                &modularity,
                Count::Kept,
                random,
                control,
            )?;
        }
        self.partition(labels, finer.resolution)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{criterion, ties};
    use crate::community::Extras;
    use crate::testing::planted;

    #[test]
    fn a_candidate_meets_the_count_and_the_fixed_labels() {
        let (graph, control) = (planted(90, 3, 0.6, 0.02).0, &Control::default());
        let ties = ties(&graph, Extras::default());
        // Nodes 0 and 3 share a block, and 1 is of another.
        let mut fixed = vec![UNKNOWN; 90];
        (fixed[0], fixed[1], fixed[3]) = (0, 0, 1);
        for count in [2, 3, 7, 89] {
            let request =
                Request { count: Some(count), fixed: fixed.clone(), ..Request::default() };
            let found =
                search(&criterion(&ties), (0..90).collect(), &request, Seed::new(1), control)
                    .unwrap();
            assert!(found.polished.iter().any(|candidate| candidate.count == count));
            for Partition { labels, .. } in found.polished.iter().chain(&found.rough) {
                assert_eq!([labels[0], labels[1], labels[3]], [0, 0, 1]);
            }
        }
    }
}
