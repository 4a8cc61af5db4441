//! Making a level with a node for each group of another.

use std::ops::Range;

use rayon::prelude::*;

use super::{Level, LOOKAHEAD};
use crate::community::labels::Members;
use crate::graph::{Node, Tally};
use crate::{control::Control, Result};

/// Slots that a thread condenses at a time: enough to pay for waking it, and
/// few enough that its rows are still cached when they are copied out.
const TASK_SLOTS: usize = 1 << 17;

/// With no more tasks than this, a level is small, and a sample would be much of it.
const SAMPLED_FROM: usize = 8;

/// Links are only merged if that leaves less than this share of them. Otherwise they
/// are copied one by one, in less time and, without weights, in half the memory.
const WORTH_MERGING: f32 = 0.7;

/// An aggregate with labels for its nodes, which is quicker to condense than the network.
pub struct Shortcut(Level<'static>, Vec<u32>);

impl Level<'_> {
    /// Unless `coarse` is large: two such at once would double the peak of memory, and save little time.
    pub fn shortcut(&self, coarse: Level<'static>, labels: Vec<u32>) -> Option<Shortcut> {
        (2 * coarse.slots.len() <= self.slots.len()).then_some(Shortcut(coarse, labels))
    }

    /// [`Level::aggregate`], by a `shortcut` to the same groups if there is one.
    pub fn aggregate_by(
        &self,
        shortcut: Option<Shortcut>,
        labels: &[u32],
        control: &Control,
    ) -> Result<Level<'static>> {
        match shortcut {
            Some(Shortcut(coarse, labels)) => coarse.aggregate(&labels, control),
            None => self.aggregate(labels, control),
        }
    }

    /// A level with a node for each group of `labels`. O(n + m).
    pub fn aggregate(&self, labels: &[u32], control: &Control) -> Result<Level<'static>> {
        self.condense(labels, true, control)
    }

    /// [`Level::aggregate`], with at most one link between two groups.
    pub fn merged(&self, labels: &[u32], control: &Control) -> Result<Level<'static>> {
        self.condense(labels, false, control)
    }

    fn condense(
        &self,
        labels: &[u32],
        may_copy: bool,
        control: &Control,
    ) -> Result<Level<'static>> {
        let (members, mut masses) = (Members::new(labels), self.group_masses(labels));
        let mean_degree = self.slots.len().div_ceil(self.len()).max(1);
        let tasks = members.stretches(TASK_SLOTS.div_ceil(mean_degree));
        let mut job = Job { level: self, labels, members, control, merges: true };
        let threads = rayon::current_num_threads().min(tasks.len());
        let mut workspaces: Vec<_> = (0..threads).map(|_| Rows::new(masses.len())).collect();
        if may_copy && tasks.len() > SAMPLED_FROM {
            let mut links = |merges| {
                let mut rows = Rows::new(masses.len());
                job.merges = merges;
                rows.fill(&job, &tasks[tasks.len() / 2]).map(|()| rows.slots.len() as f32)
            };
            job.merges = links(true)? <= WORTH_MERGING * links(false)?;
        }
        // Room that is never written costs no memory, and spares copies as the rows grow.
        let pairs = if job.merges { masses.len().saturating_mul(masses.len()) } else { usize::MAX };
        let room = self.slots.len().min(pairs);
        let has_weights = job.merges || !self.weights.is_empty();
        let (mut slots, mut sums) = (vec![0; room], vec![0.0; room * usize::from(has_weights)]);
        let (mut offsets, mut free) = (vec![0], (&mut slots[..], &mut sums[..]));
        for wave in tasks.chunks(threads) {
            workspaces
                .par_iter_mut()
                .zip(wave)
                .try_for_each(|(rows, task)| rows.fill(&job, task))?;
            let mut places = Vec::new();
            for rows in &mut workspaces {
                let start = (room - free.0.len()) as u32;
                for (end, inside) in rows.ends.drain(..) {
                    masses[offsets.len() - 1].edges += inside;
                    offsets.push(start + end);
                }
                let (slots, sums);
                (slots, free.0) = free.0.split_at_mut(rows.slots.len());
                (sums, free.1) = free.1.split_at_mut(rows.sums.len());
                places.push((slots, sums));
            }
            // Writing to fresh pages is slow enough to share out.
            workspaces.par_iter_mut().zip(places).for_each(|(rows, place)| rows.move_to(place));
        }
        let used = room - free.0.len();
        slots.truncate(used);
        sums.truncate(used);
        let (offsets, slots) = (offsets.into(), slots.into());
        Ok(Level { offsets, slots, weights: sums.into(), masses })
    }
}

struct Job<'a> {
    level: &'a Level<'a>,
    labels: &'a [u32],
    members: Members,
    control: &'a Control,
    /// Whether the links between two groups become one.
    merges: bool,
}

/// One thread's share of the rows of a new level.
struct Rows {
    tally: Tally,
    /// Where each row ends, and the weight of the edges that it took inside.
    ends: Vec<(u32, f32)>,
    slots: Vec<Node>,
    sums: Vec<f32>,
}

impl Rows {
    fn new(groups: usize) -> Self {
        Self { tally: Tally::new(groups), ends: Vec::new(), slots: Vec::new(), sums: Vec::new() }
    }

    fn move_to(&mut self, (slots, sums): (&mut [Node], &mut [f32])) {
        slots.copy_from_slice(&self.slots);
        sums.copy_from_slice(&self.sums);
        self.slots.clear();
        self.sums.clear();
    }

    /// Adds a row for each of the `groups`.
    fn fill(&mut self, job: &Job<'_>, groups: &Range<u32>) -> Result<()> {
        // Small groups have too few rows of their own to fetch together.
        let mut ahead = job.members.of_all(groups).chunks(LOOKAHEAD);
        let mut warmed = 0;
        for group in groups.clone() {
            // Single precision would stop counting at 17 million.
            let mut inside = 0.0;
            for &node in job.members.of(group) {
                if warmed == 0 {
                    job.control.check()?;
                    ahead.next().inspect(|nodes| job.level.warm(nodes));
                }
                warmed = (warmed + 1) % LOOKAHEAD;
                inside += f64::from(self.add(job, node, group));
            }
            for (other, weight) in self.tally.drain().filter(|&(other, _)| other != group) {
                self.slots.push(other);
                self.sums.push(weight);
            }
            self.ends.push((self.slots.len() as u32, (inside / 2.0) as f32));
        }
        Ok(())
    }

    /// Takes in the links of `node`, and returns the weight of those within its `group`.
    #[inline]
    fn add(&mut self, &Job { level, labels, merges, .. }: &Job<'_>, node: Node, group: u32) -> f32 {
        if merges {
            level.tally(node, |other| labels[other as usize], &mut self.tally);
            return self.tally.take(group);
        }
        let (start, row) = (self.slots.len(), level.graph().row(node));
        self.slots.extend(level.slots[row.clone()].iter().map(|&other| labels[other as usize]));
        self.sums.extend(level.weights.get(row).unwrap_or_default());
        let (mut end, mut inside) = (start, 0.0);
        for at in start..self.slots.len() {
            let (other, weight) = (self.slots[at], self.sums.get(at).copied().unwrap_or(1.0));
            self.slots[end] = other;
            self.sums.get_mut(end).into_iter().for_each(|sum| *sum = weight);
            end += usize::from(other != group);
            inside += f32::from(other == group) * weight;
        }
        self.slots.truncate(end);
        self.sums.truncate(end);
        inside
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::compose;
    use crate::community::testing::{by_slot, random_labels, ties};
    use crate::community::Extras;
    use crate::testing::erdos_renyi;

    #[test]
    fn aggregating_twice_counts_the_edges_between_groups() {
        check_counts(300, 2000, 40, false);
        check_counts(100_000, 700_000, 5000, true);
    }

    #[test]
    fn copied_links_keep_their_weights() {
        let (graph, control) = (erdos_renyi(100_000, 700_000, 1), &Control::default());
        let weights = by_slot(graph.view(), |a, b| f64::from(1 + (a + b) % 3));
        let ties = ties(&graph, Extras { weights: Some(&weights), ..Extras::default() });
        let labels = random_labels(100_000, 5000, 1);
        let network = Level::new(&ties, Vec::from_iter(weights.iter().map(|&w| w as f32)));
        let [copied, merged] =
            [true, false].map(|may| network.condense(&labels, may, control).unwrap());
        assert!(copied.slots.len() > merged.slots.len());
        let coarser = random_labels(5000, 5, 2);
        let contents = |level: &Level<'_>| level.group_contents(&coarser, control).unwrap();
        assert_eq!(contents(&copied), contents(&merged));
    }

    fn check_counts(n: usize, m: usize, groups: u32, is_copied: bool) {
        let (graph, control) = (erdos_renyi(n, m, 1), &Control::default());
        let (ties, mut labels) = (ties(&graph, Extras::default()), random_labels(n, groups, 1));
        let (network, coarser) =
            (Level::new(&ties, ties.pulls()), random_labels(groups as usize, 5, 2));
        let middle = network.aggregate(&labels, control).unwrap();
        assert_eq!(middle.weights.is_empty(), is_copied);
        let top = middle.aggregate(&coarser, control).unwrap();
        compose(&mut labels, &coarser);
        let mut edges = [[0.0; 5]; 5];
        for (a, b) in graph.view().edges().flat_map(|(a, b)| [(a, b), (b, a)]) {
            edges[labels[a as usize] as usize][labels[b as usize] as usize] += 1.0;
        }
        for (a, b) in (0..5).flat_map(|a| (0..5).map(move |b| (a, b))) {
            let inside = if a == b { 2.0 * top.masses[a as usize].edges } else { 0.0 };
            assert_eq!(
                top.sum_links(a, |other| other == b) + inside,
                edges[a as usize][b as usize]
            );
        }
        assert_eq!(network.group_contents(&labels, control).unwrap(), top.masses);
    }
}
