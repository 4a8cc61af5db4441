//! A network whose nodes may stand for groups of nodes.

use std::borrow::Cow;
use std::ops::{Add, Range, Sub};

use rayon::prelude::*;

use crate::cache::warm;
use crate::community::labels::{label_count, Members};
use crate::community::ties::{Shape, Ties};
use crate::graph::{Graph, Node, Tally};
use crate::{control::Control, Result};

/// Slots that a thread condenses at a time: enough to pay for waking it, and
/// few enough that its rows are still cached when they are copied out.
const TASK_SLOTS: usize = 1 << 17;

/// Rows asked for ahead of need.
pub const LOOKAHEAD: usize = 16;

/// What a node or a group holds of the original network. Edges count by their pull.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Mass {
    pub size: u32,
    pub sent: f32,
    pub received: f32,
    /// Edges inside.
    pub edges: f32,
}

impl Mass {
    #[inline]
    pub fn with_edges(self, edges: f32) -> Self {
        Self { edges: self.edges + edges, ..self }
    }
}

impl Add for Mass {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            sent: self.sent + other.sent,
            received: self.received + other.received,
            edges: self.edges + other.edges,
        }
    }
}

impl Sub for Mass {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self {
            size: self.size - other.size,
            sent: self.sent - other.sent,
            received: self.received - other.received,
            edges: self.edges - other.edges,
        }
    }
}

/// The weight of all edges.
pub fn total(masses: &[Mass]) -> f64 {
    masses.iter().map(|mass| f64::from(mass.sent)).sum()
}

pub struct Level<'a> {
    offsets: Cow<'a, [u32]>,
    slots: Cow<'a, [Node]>,
    /// For each slot; empty if all are 1.
    weights: Cow<'a, [f32]>,
    pub masses: Vec<Mass>,
}

impl<'a> Level<'a> {
    /// The network itself, borrowed, with these `weights`.
    pub fn new(ties: &'a Ties<'_>, weights: impl Into<Cow<'a, [f32]>>) -> Self {
        let (graph, weights) = (ties.graph(), weights.into());
        let mass = |node: Node| {
            let [mut sent, mut received] = ties.ends(node);
            if let Some(weights) = weights.get(graph.row(node)).filter(|row| !row.is_empty()) {
                let (all, kinds) = (weights.iter().sum::<f32>(), &ties.kinds()[graph.row(node)]);
                sent = match ties.shape {
                    Shape::Directed => {
                        weights.iter().zip(kinds).map(|(w, k)| w * k.share_out()).sum()
                    }
                    _ => all * sent / (sent + received),
                };
                received = (all - sent).max(0.0);
            }
            Mass { size: 1, sent, received, edges: 0.0 }
        };
        let masses = graph.nodes().into_par_iter().map(mass).collect();
        Self { offsets: graph.offsets().into(), slots: graph.slots().into(), weights, masses }
    }

    /// A copy in which each link has a new weight, from its ends and its old one, or is gone.
    pub fn reweighted(&self, weigh: impl Fn(Node, Node, f32) -> Option<f32>) -> Level<'static> {
        let (graph, mut offsets, mut slots, mut weights) = (self.graph(), vec![0], vec![], vec![]);
        for node in graph.nodes() {
            for (slot, &other) in graph.row(node).zip(graph.neighbours(node)) {
                if let Some(weight) = weigh(node, other, *self.weights.get(slot).unwrap_or(&1.0)) {
                    slots.push(other);
                    weights.push(weight);
                }
            }
            offsets.push(slots.len() as u32);
        }
        let masses = self.masses.clone();
        Level { offsets: offsets.into(), slots: slots.into(), weights: weights.into(), masses }
    }

    #[inline]
    pub fn graph(&self) -> Graph<'_> {
        Graph::trusted(&self.offsets, &self.slots)
    }

    pub fn len(&self) -> usize {
        self.masses.len()
    }

    pub fn is_aggregate(&self) -> bool {
        matches!(self.slots, Cow::Owned(_))
    }

    pub fn singletons(&self) -> Vec<u32> {
        self.graph().nodes().collect()
    }

    /// Adds the links of `node` to `tally`, by the group of their other end.
    #[inline]
    pub fn tally(&self, node: Node, group_of: impl Fn(Node) -> u32, tally: &mut Tally) {
        let row = self.graph().row(node);
        let others = &self.slots[row.clone()];
        match self.weights.get(row) {
            Some(weights) => tally.add_nodes(others, group_of, |index| weights[index]),
            None => tally.add_nodes(others, group_of, |_| 1.0),
        }
    }

    /// The weight of the links of `node` whose other end `counts`.
    #[inline]
    fn sum_links(&self, node: Node, counts: impl Fn(Node) -> bool) -> f32 {
        let row = self.graph().row(node);
        let counted = self.slots[row.clone()].iter().map(|&other| counts(other));
        match self.weights.get(row) {
            Some(weights) => counted.zip(weights).map(|(counts, w)| f32::from(counts) * w).sum(),
            None => counted.filter(|&counts| counts).count() as f32,
        }
    }

    /// Has the rows of `nodes` fetched together, so that their waits overlap.
    #[inline]
    pub fn warm(&self, nodes: &[Node]) {
        nodes.iter().for_each(|&node| warm(self.graph().neighbours(node)));
    }

    /// The mass of each group of `labels`, with the edges inside its nodes but not between them.
    pub fn group_masses(&self, labels: &[u32]) -> Vec<Mass> {
        let mut sums = vec![(0, [0.0; 3]); label_count(labels)];
        for (mass, &label) in self.masses.iter().zip(labels) {
            let (size, sums) = &mut sums[label as usize];
            *size += mass.size;
            let parts = [mass.sent, mass.received, mass.edges];
            sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += f64::from(part));
        }
        let mass = |(size, sums): (u32, [f64; 3])| {
            let [sent, received, edges] = sums.map(|sum| sum as f32);
            Mass { size, sent, received, edges }
        };
        sums.into_iter().map(mass).collect()
    }

    /// [`Level::group_masses`] with all the edges inside each group. O(n + m).
    pub fn group_contents(&self, labels: &[u32], control: &Control) -> Result<Vec<Mass>> {
        let inside = |node: Node| {
            let own = labels[node as usize];
            self.sum_links(node, |other| labels[other as usize] == own)
        };
        let inside: Vec<f32> = self.graph().nodes().into_par_iter().map(inside).collect();
        control.check()?;
        let (mut masses, mut sums) = (self.group_masses(labels), vec![0.0; label_count(labels)]);
        labels
            .iter()
            .zip(inside)
            .for_each(|(&label, links)| sums[label as usize] += f64::from(links));
        masses.iter_mut().zip(sums).for_each(|(mass, links)| mass.edges += (links / 2.0) as f32);
        Ok(masses)
    }

    /// A level with a node for each group of `labels`. O(n + m).
    pub fn aggregate(&self, labels: &[u32], control: &Control) -> Result<Level<'static>> {
        let (members, mut masses) = (Members::new(labels), self.group_masses(labels));
        let mean_degree = self.slots.len().div_ceil(self.len()).max(1);
        let tasks = members.stretches(TASK_SLOTS.div_ceil(mean_degree));
        let threads = rayon::current_num_threads().min(tasks.len());
        let mut workspaces: Vec<_> = (0..threads).map(|_| Rows::new(masses.len())).collect();
        // Room that is never written costs no memory, and spares copies as the rows grow.
        let room = self.slots.len().min(masses.len().saturating_mul(masses.len()));
        let (mut slots, mut sums) = (vec![0; room], vec![0.0; room]);
        let (mut offsets, mut free) = (vec![0], (&mut slots[..], &mut sums[..]));
        for wave in tasks.chunks(threads) {
            let condense = |(rows, task): (&mut Rows, &Range<u32>)| {
                task.clone().try_for_each(|group| rows.push(self, labels, &members, group, control))
            };
            workspaces.par_iter_mut().zip(wave).try_for_each(condense)?;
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

    fn push(
        &mut self,
        level: &Level<'_>,
        labels: &[u32],
        members: &Members,
        group: u32,
        control: &Control,
    ) -> Result<()> {
        let mut inside = 0.0;
        for nodes in members.of(group).chunks(LOOKAHEAD) {
            control.check()?;
            level.warm(nodes);
            for &node in nodes {
                level.tally(node, |other| labels[other as usize], &mut self.tally);
            }
            // Single precision would stop counting at 17 million.
            inside += f64::from(self.tally.take(group));
        }
        for (other, weight) in self.tally.drain().filter(|&(other, _)| other != group) {
            self.slots.push(other);
            self.sums.push(weight);
        }
        self.ends.push((self.slots.len() as u32, (inside / 2.0) as f32));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::compose;
    use crate::community::testing::{random_labels, ties};
    use crate::community::Extras;
    use crate::testing::erdos_renyi;

    #[test]
    fn aggregating_twice_counts_the_edges_between_groups() {
        let (graph, control) = (erdos_renyi(300, 2000, 1), &Control::default());
        let (ties, mut labels) = (ties(&graph, Extras::default()), random_labels(300, 40, 1));
        let (network, coarser) = (Level::new(&ties, ties.pulls()), random_labels(40, 5, 2));
        let top =
            network.aggregate(&labels, control).unwrap().aggregate(&coarser, control).unwrap();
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
