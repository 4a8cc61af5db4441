//! Moving single nodes to the group that gains most.
//!
//! Nodes go in batches. Threads propose moves for a batch against the same
//! labels, and one thread then makes those that still gain. So the result does
//! not depend on the number of threads.

use std::hint::black_box;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::level::{Level, Mass, LOOKAHEAD};
use super::objective::Objective;
use crate::community::batches::Batches;
use crate::community::labels::{compose, renumber};
use crate::graph::{Node, Tally};
use crate::{control::Control, random::Stream, Result};

/// Simultaneous moves can undo each other, so something must end them.
const MAX_SWEEPS: usize = 50;

/// So many nodes, drawn at random, show what a whole sweep would gain: to a
/// sixth, where one node in a thousand moves.
const SAMPLE: usize = 1 << 15;

/// About the masses that a core's own cache holds.
const CACHED_GROUPS: usize = 1 << 14;

/// A group that does not exist yet.
const NEW: u32 = u32::MAX;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Count {
    Free,
    /// No group is opened or emptied.
    Kept,
}

struct Move {
    node: Node,
    to: u32,
    links_from: f32,
    links_to: f32,
}

struct Mover<'a, O> {
    level: &'a Level<'a>,
    objective: &'a O,
    count: Count,
    labels: &'a mut [u32],
    groups: Vec<Mass>,
}

/// Moves nodes until little is left to gain, and renumbers `labels`. A sweep is
/// O(m) at first; then only the neighbours of nodes that moved are looked at.
/// Tells whether the gain was more than negligible.
pub fn settle<O: Objective>(
    level: &Level<'_>,
    labels: &mut [u32],
    objective: &O,
    count: Count,
    random: &mut Stream,
    control: &Control,
) -> Result<bool> {
    let groups = match O::NEEDS_EDGES {
        true => level.group_contents(labels, control)?,
        false => level.group_masses(labels),
    };
    let mut batches = Batches::new(level.graph(), || (Tally::new(groups.len()), Vec::new()));
    let mut mover = Mover { level, objective, count, labels, groups };
    let (mut due, mut gained) = (level.singletons(), 0.0);
    for sweep in 0..MAX_SWEEPS {
        let (mut moved, mut seen, mut gain) = (Vec::new(), 0, 0.0);
        // Message passing looks at each single node again, but never at a group.
        let may_end_early = sweep > 0 || !level.is_aggregate();
        for batch in batches.shuffled(&due, random) {
            let proposed = batches.run(&batch, |(tally, moves), nodes| {
                tally.grow(mover.groups.len());
                for nodes in nodes.chunks(LOOKAHEAD) {
                    control.check()?;
                    level.warm(nodes);
                    moves.extend(nodes.iter().filter_map(|&node| mover.propose(node, tally)));
                }
                Ok(())
            })?;
            for proposal in proposed.iter_mut().flat_map(|(_, moves)| moves.drain(..)) {
                if let Some(rise) = mover.make(&proposal) {
                    gain += f64::from(rise);
                    moved.push(proposal.node);
                }
            }
            seen += batch.len();
            let expected = gain * due.len() as f64 / seen as f64;
            if may_end_early && seen >= SAMPLE && expected <= objective.negligible() {
                break;
            }
        }
        gained += gain;
        if gain <= objective.negligible() {
            break;
        }
        mover.close_ranks();
        due = mover.disturbed_by(&moved, control)?;
    }
    renumber(labels);
    Ok(gained > objective.negligible())
}

impl<O: Objective> Mover<'_, O> {
    /// The gain that holds `node` in its group, unless it may not leave.
    #[inline]
    fn hold(&self, node: Node, links: f32) -> Option<f32> {
        let part = self.level.masses[node as usize];
        let rest = self.groups[self.labels[node as usize] as usize] - part;
        match rest.size {
            0 => (self.count == Count::Free).then_some(0.0),
            _ => Some(self.objective.gain(part, rest.with_edges(-links), links)),
        }
    }

    #[inline]
    fn propose(&self, node: Node, tally: &mut Tally) -> Option<Move> {
        let (own, part) = (self.labels[node as usize], self.level.masses[node as usize]);
        let labels = &*self.labels;
        self.level.tally(node, |other| labels[other as usize], tally);
        let links_from = tally.get(own);
        if self.groups.len() > CACHED_GROUPS {
            // The choice below branches on each rival's mass, and would wait for them one by one.
            let rivals =
                tally.touched().iter().map(|&g| if tally.get(g) < links_from { own } else { g });
            black_box(rivals.fold(0, |all, g| all | self.groups[g as usize].size));
        }
        let mut best = (self.hold(node, links_from).unwrap_or(f32::INFINITY), own, 0.0);
        if best.0 < 0.0 && self.count == Count::Free {
            best = (0.0, NEW, 0.0);
        }
        let most_links = || tally.touched().iter().map(|&g| tally.get(g)).fold(0.0, f32::max);
        let least = if O::RIVALRY > 0.0 { O::RIVALRY * most_links() } else { 0.0 };
        for (group, links) in tally.drain() {
            let is_rival = self.objective.bound(links) > best.0 && links >= least;
            if is_rival && group != own {
                let gain = self.objective.gain(part, self.groups[group as usize], links);
                if gain > best.0 {
                    best = (gain, group, links);
                }
            }
        }
        (best.1 != own).then_some(Move { node, to: best.1, links_from, links_to: best.2 })
    }

    /// Makes the move if it gains after those made before it, and tells how much.
    #[inline]
    fn make(&mut self, &Move { node, mut to, links_from, links_to }: &Move) -> Option<f32> {
        let (from, part) = (self.labels[node as usize], self.level.masses[node as usize]);
        let gain = match self.groups.get(to as usize) {
            None => 0.0,
            // Two lone neighbours would otherwise trade places.
            Some(group) if group.size == 0 => return None,
            Some(&group) => self.objective.gain(part, group, links_to),
        };
        let rise = Some(gain - self.hold(node, links_from)?).filter(|&rise| rise > 0.0)?;
        if to == NEW {
            to = self.groups.len() as u32;
            self.groups.push(Mass::default());
        }
        self.groups[from as usize] = (self.groups[from as usize] - part).with_edges(-links_from);
        self.groups[to as usize] = (self.groups[to as usize] + part).with_edges(links_to);
        self.labels[node as usize] = to;
        Some(rise)
    }

    /// Drops the empty groups once they are many, so that the rest fit the cache.
    fn close_ranks(&mut self) {
        let (mut numbers, mut kept) = (Vec::with_capacity(self.groups.len()), 0);
        for group in &self.groups {
            numbers.push(kept);
            kept += u32::from(group.size > 0);
        }
        if 4 * kept as usize <= 3 * self.groups.len() {
            compose(self.labels, &numbers);
            self.groups.retain(|group| group.size > 0);
        }
    }

    /// The neighbours of the `moved` nodes, but for those that they joined.
    fn disturbed_by(&self, moved: &[Node], control: &Control) -> Result<Vec<Node>> {
        let (graph, labels) = (self.level.graph(), &*self.labels);
        // With so many moves, chance alone spares under one node in twenty.
        if moved.iter().map(|&node| graph.degree(node)).sum::<usize>() > 3 * labels.len() {
            return Ok(self.level.singletons());
        }
        let is_due: Vec<_> = labels.iter().map(|_| AtomicBool::new(false)).collect();
        moved.par_chunks(LOOKAHEAD).with_min_len(LOOKAHEAD).try_for_each(|nodes| {
            self.level.warm(nodes);
            for &node in nodes {
                let is_apart = |&&other: &&Node| labels[other as usize] != labels[node as usize];
                let apart = graph.neighbours(node).iter().filter(is_apart);
                apart.for_each(|&other| is_due[other as usize].store(true, Relaxed));
            }
            control.check()
        })?;
        Ok(graph.nodes().filter(|&node| is_due[node as usize].load(Relaxed)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::search::objective::Modularity;
    use crate::community::testing::{random_labels, ring_of_cliques, ties};
    use crate::community::Extras;
    use crate::graph::GraphBuf;
    use crate::random::Seed;
    use crate::testing::{assert_same_partition, erdos_renyi};

    fn settled(graph: &GraphBuf, mut labels: Vec<u32>, resolution: f64, count: Count) -> Vec<u32> {
        let ties = ties(graph, Extras::default());
        let objective = Modularity::new(graph.view().edge_count() as f64, resolution);
        let random = &mut Seed::new(1).stream(0);
        settle(
            &Level::new(&ties, ties.pulls()),
            &mut labels,
            &objective,
            count,
            random,
            &Control::default(),
        )
        .unwrap();
        labels
    }

    #[test]
    fn single_nodes_gather_into_cliques() {
        let (graph, truth) = ring_of_cliques(50, 6);
        assert_same_partition(&settled(&graph, (0..300).collect(), 1.0, Count::Free), &truth);
    }

    #[test]
    fn a_kept_count_neither_grows_nor_shrinks() {
        let (graph, labels) = (erdos_renyi(100, 600, 1), random_labels(100, 10, 1));
        for resolution in [0.01, 100.0] {
            let count = |count| renumber(&mut settled(&graph, labels.clone(), resolution, count));
            assert_eq!(count(Count::Kept), 10);
            assert_ne!(count(Count::Free), 10);
        }
    }
}
