//! The partition that weighted draws agree on (Fritsch and Ickstadt, 2009).
//!
//! With C(i, j) the share of the draws that put two nodes together, it raises the sum of
//! C(i, j) − ½ over the pairs in one group. C is never formed: a group counts its nodes in
//! each cluster of each draw, and the sum of C between two groups is the product of those counts.

use rayon::prelude::*;

use crate::community::constants::RIVALS;
use crate::community::labels::{compose, label_count, renumber, Members};
use crate::community::replicate::Overlap;
use crate::community::search::{total, Level, Mass, Modularity, Objective};
use crate::graph::{Node, Tally};
use crate::{control::Control, Result};

/// Supernodes that move at once can undo each other's moves, so something must end them.
const MAX_SWEEPS: usize = 2;

pub struct Consensus<'a> {
    /// The labels of the supernodes in each draw, and the number of its first cluster among all.
    draws: Vec<(&'a [u32], u32)>,
    /// For each cluster, the share of its draw.
    shares: Vec<f32>,
}

/// The nodes that a group has in each cluster, where it has any.
type Counts = Vec<(u32, f32)>;

impl<'a> Consensus<'a> {
    /// From draws with their weights. One that comes twice is counted once, with both.
    pub fn new(weighted: impl Iterator<Item = (&'a [u32], f64)>) -> Self {
        let mut distinct: Vec<(&[u32], f64)> = Vec::new();
        for (labels, weight) in weighted {
            match distinct.iter_mut().find(|(known, _)| *known == labels) {
                Some((_, sum)) => *sum += weight,
                None => distinct.push((labels, weight)),
            }
        }
        let (total, mut draws, mut shares) =
            (distinct.iter().map(|x| x.1).sum::<f64>(), Vec::new(), Vec::new());
        for (labels, weight) in distinct {
            draws.push((labels, shares.len() as u32));
            shares.resize(shares.len() + label_count(labels), (weight / total) as f32);
        }
        Self { draws, shares }
    }

    /// Labels for the `supernodes`: from `labels`, neighbouring groups merge and single supernodes move.
    /// A supernode of several nodes may stay alone if it is so in the partition that `leads`.
    pub fn search(
        &self,
        supernodes: &Level<'_>,
        mut labels: Vec<u32>,
        leads: &[u32],
        control: &Control,
    ) -> Result<Vec<u32>> {
        renumber(&mut labels);
        let led = supernodes.group_masses(leads);
        let is_whole =
            |(mass, &group): (&Mass, &u32)| mass.size > 1 && mass.size == led[group as usize].size;
        let is_whole = Vec::from_iter(supernodes.masses.iter().zip(leads).map(is_whole));
        for _ in 0..MAX_SWEEPS {
            let overlap = Overlap::of_supernodes(&labels, &supernodes.masses);
            let (merged, counts) =
                self.merge(&supernodes.merged(&labels, control)?, &overlap, control)?;
            compose(&mut labels, &merged);
            let moved = self.move_supernodes(supernodes, &labels, &counts, &is_whole, control)?;
            if std::mem::replace(&mut labels, moved) == labels {
                break;
            }
            renumber(&mut labels);
        }
        Ok(labels)
    }

    /// A label for each of the `groups`, which `overlap` the supernodes, once neighbours with a mean C
    /// above ½ have merged; and the counts of the merged groups.
    pub fn merge(
        &self,
        groups: &Level<'_>,
        overlap: &Overlap,
        control: &Control,
    ) -> Result<(Vec<u32>, Vec<Counts>)> {
        let (mut counts, mut labels, mut merged) =
            (vec![Counts::new(); groups.len()], groups.singletons(), None);
        let tables: Vec<_> = self.draws.par_iter().map(|draw| overlap.table(draw.0)).collect();
        for (table, (_, first)) in tables.into_iter().zip(&self.draws) {
            table.cells.into_iter().for_each(|(group, label, nodes)| {
                counts[group as usize].push((first + label, nodes as f32))
            });
        }
        let mut sums = Tally::new(self.shares.len());
        loop {
            let level: &Level<'_> = merged.as_ref().unwrap_or(groups);
            let size = |group: Node| level.masses[group as usize].size;
            // Only the smaller joins the larger, or a small group could bridge two large ones.
            let is_larger = |other, group| (size(other), other) > (size(group), group);
            let mut joins = self.best_rivals(
                level,
                &level.singletons(),
                &counts,
                control,
                is_larger,
                |group, _, dense| {
                    let together = counts[group as usize]
                        .iter()
                        .map(|&(cluster, nodes)| nodes * dense[cluster as usize]);
                    together.sum::<f32>() / size(group) as f32
                },
            )?;
            joins.retain(|join| join.0 > 0.5);
            if joins.is_empty() {
                return Ok((labels, counts));
            }
            joins.sort_by(|a, b| b.0.total_cmp(&a.0));
            let (mut round, mut is_host) = (level.singletons(), vec![false; level.len()]);
            for (_, group, host) in joins {
                if !is_host[group as usize] && round[host as usize] == host {
                    (round[group as usize], is_host[host as usize]) = (host, true);
                }
            }
            let (count, members) = (renumber(&mut round) as u32, Members::new(&round));
            let pooled = |group: u32| match *members.of(group) {
                [only] => std::mem::take(&mut counts[only as usize]),
                ref parts => {
                    parts
                        .iter()
                        .for_each(|&part| sums.add_all(counts[part as usize].iter().copied()));
                    sums.drain().collect()
                }
            };
            counts = (0..count).map(pooled).collect();
            compose(&mut labels, &round);
            merged = Some(level.merged(&round, control)?);
        }
    }

    /// Each supernode at a border goes to the neighbouring group where it adds most to the sum. If it
    /// would lower the sum anywhere, it goes where its mean C is highest, and not to the smallest.
    fn move_supernodes(
        &self,
        supernodes: &Level<'_>,
        labels: &[u32],
        counts: &[Counts],
        is_whole: &[bool],
        control: &Control,
    ) -> Result<Vec<u32>> {
        let sizes = supernodes.group_masses(labels);
        let together = |supernode: Node, group: u32, dense: &[f32]| {
            let mean: f32 = self
                .draws
                .iter()
                .map(|(draw, first)| dense[(first + draw[supernode as usize]) as usize])
                .sum();
            let size = sizes[group as usize].size as f32;
            let own = f32::from(labels[supernode as usize] == group)
                * supernodes.masses[supernode as usize].size as f32;
            if own == size && is_whole[supernode as usize] {
                return 0.5;
            }
            let mean = (mean * size - own) / (size - own).max(1.0);
            if mean > 0.5 {
                0.5 + (mean - 0.5) * (size - own)
            } else {
                mean
            }
        };
        let mut moved = labels.to_vec();
        for (_, supernode, group) in
            self.best_rivals(supernodes, labels, counts, control, |_, _| true, together)?
        {
            moved[supernode as usize] = group;
        }
        Ok(moved)
    }

    /// For each node of `level` that has links to other groups of `labels`: the highest `worth` among
    /// the groups that it `may_join` and is most linked to beyond chance, the node, and that group.
    /// `worth` gets a node, a group, and for each cluster its share times the part of the group that it holds.
    fn best_rivals(
        &self,
        level: &Level<'_>,
        labels: &[u32],
        counts: &[Counts],
        control: &Control,
        may_join: impl Fn(u32, Node) -> bool + Sync,
        worth: impl Fn(Node, u32, &[f32]) -> f32,
    ) -> Result<Vec<(f32, Node, u32)>> {
        let sizes = level.group_masses(labels);
        // Chance alone links a small group more to any large one than to its own kind.
        let modularity = Modularity::new(total(&sizes), 1.0);
        let applications = |nodes: &[Node]| {
            let (mut applications, mut links, mut rivals) =
                (Vec::new(), Tally::new(counts.len()), Vec::new());
            for &node in nodes {
                let own = labels[node as usize];
                level.tally(node, |other| labels[other as usize], &mut links);
                rivals.extend(
                    links.drain().filter(|&(group, _)| group != own && may_join(group, node)),
                );
                if rivals.len() > RIVALS {
                    let part = level.masses[node as usize];
                    for (group, links) in &mut rivals {
                        *links = modularity.gain(part, sizes[*group as usize], *links);
                    }
                    rivals.select_nth_unstable_by(RIVALS, |a, b| b.1.total_cmp(&a.1));
                }
                let own = (!rivals.is_empty() && may_join(own, node)).then_some(own);
                let groups = rivals.drain(..).take(RIVALS).map(|rival| rival.0).chain(own);
                applications.extend(groups.map(|group| (group, node)));
            }
            applications
        };
        let stretch = level.len().div_ceil(rayon::current_num_threads());
        let (groups, applicants): (Vec<u32>, Vec<Node>) =
            level.singletons().par_chunks(stretch).flat_map_iter(applications).unzip();
        let applications = Members::new(&groups);
        let mut dense = vec![0.0; self.shares.len()];
        let mut best = vec![(f32::MIN, 0); level.len()];
        for group in
            (0..label_count(&groups) as u32).filter(|&group| !applications.of(group).is_empty())
        {
            let counts = &counts[group as usize];
            control.check()?;
            let size = sizes[group as usize].size as f32;
            counts.iter().for_each(|&(cluster, nodes)| {
                dense[cluster as usize] = self.shares[cluster as usize] * nodes / size
            });
            for node in applications.of(group).iter().map(|&suit| applicants[suit as usize]) {
                let worth = worth(node, group, &dense);
                if worth > best[node as usize].0 {
                    best[node as usize] = (worth, group);
                }
            }
            counts.iter().for_each(|&(cluster, _)| dense[cluster as usize] = 0.0);
        }
        let found = (0..).zip(best).filter(|(_, best)| best.0 > f32::MIN);
        Ok(found.map(|(node, (worth, group))| (worth, node, group)).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::sizes;
    use crate::community::testing::{thinned, ties};
    use crate::community::Extras;
    use crate::random::Seed;
    use crate::testing::{assert_same_partition, cliques};

    #[test]
    fn the_consensus_is_the_best_of_all_partitions() {
        let graph = cliques(1, 7);
        let ties = ties(&graph, Extras::default());
        let supernodes = Level::new(&ties, ties.pulls());
        for seed in 0..20 {
            // Each draw is one of two scales, with a node astray.
            let mut random = Seed::new(seed).stream(0);
            let draws = [2, 2, 2, 4, 4, 4, 4].map(|size| {
                let mut labels = Vec::from_iter((0..7).map(|node| node / size));
                labels[random.below(7)] = random.below(2) as u32;
                (labels, 1.0 + random.uniform())
            });
            let worth = |labels: &[u32]| -> f64 {
                let pairs = graph.view().edges().map(|(a, b)| (a as usize, b as usize));
                let vote = |(a, b): (usize, usize)| {
                    draws
                        .iter()
                        .map(move |(draw, weight)| weight * (f64::from(draw[a] == draw[b]) - 0.5))
                };
                pairs.filter(|&(a, b)| labels[a] == labels[b]).flat_map(vote).sum()
            };
            let all = (0..4u32.pow(7))
                .map(|code| Vec::from_iter((0..7).map(|node| code >> (2 * node) & 3)));
            let best = all.max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap();
            let consensus =
                Consensus::new(draws.iter().map(|(labels, weight)| (&labels[..], *weight)));
            let alone = supernodes.singletons();
            let found =
                consensus.search(&supernodes, alone.clone(), &alone, &Control::default()).unwrap();
            // The search leaves no node alone.
            if !sizes(&best).contains(&1) {
                assert_same_partition(&found, &best);
            }
        }
    }

    #[test]
    fn the_pieces_of_a_group_find_each_other_beside_larger_groups() {
        // Half of a piece's links lead to the whole groups, and few to any other piece.
        let graph = thinned(4000, 40_000, |a, b| if a % 8 == b % 8 { 1.0 } else { 0.15 });
        let ties = ties(&graph, Extras::default());
        let truth = Vec::from_iter((0..4000).map(|node| node % 8));
        let mut cut =
            Vec::from_iter(
                (0..4000).map(|node| if node % 8 == 0 { 8 + node / 80 } else { node % 8 }),
            );
        renumber(&mut cut);
        let (nodes, control) = (Level::new(&ties, ties.pulls()), &Control::default());
        let (groups, overlap) =
            (nodes.merged(&cut, control).unwrap(), Overlap::of_supernodes(&cut, &nodes.masses));
        let consensus = Consensus::new([(&truth[..], 1.0)].into_iter());
        compose(&mut cut, &consensus.merge(&groups, &overlap, control).unwrap().0);
        assert_same_partition(&cut, &truth);
    }
}
