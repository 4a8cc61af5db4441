//! The consensus matrix of PACE: for each pair of nodes, the share of their
//! sub-samples that put them in one cluster.
//!
//! Only the non-zero part of the upper triangle is kept: 12 bytes a pair while
//! counting and 8 after the cut. Counting takes O(B·size²) time.

mod cutoff;

use multiversion::multiversion;
use rayon::prelude::*;

use super::Clusterings;
use crate::cache::warm;
use crate::graph::Node;
use crate::linear::{Lane, Operator, Panel};
use crate::{control::Control, Result};
pub use cutoff::Cutoff;
use cutoff::Histogram;

/// Rows are dealt out to this many shards, the unit of parallel work. The number
/// is fixed so that threads cannot change the order of a floating-point sum.
const SHARDS: usize = 8;
const WARMED_AT_ONCE: usize = 16;

#[derive(Debug, Default)]
struct Row {
    /// Columns from the diagonal on, in any order, with their shares.
    shares: Vec<(Node, f32)>,
    /// How often each of those pairs was sampled. Dropped by the cut.
    seen: Vec<u32>,
}

#[derive(Debug)]
pub struct Consensus {
    rows: Vec<Row>,
}

impl Consensus {
    pub fn new(found: &Clusterings, cutoff: Cutoff, control: &Control) -> Result<Self> {
        let n = found.node_count();
        control.begin("Counting pairs", n);
        let by_node = found.entries_by_node()?;
        let entries = |node: usize| &by_node.data()[by_node.indptr().outer_inds_sz(node)];
        let most_seen = (0..n).map(|node| entries(node).len()).max().unwrap_or(0);

        let mut rows: Vec<Row> = (0..n).map(|_| Row::default()).collect();
        let histogram = rows
            .par_iter_mut()
            .enumerate()
            .with_min_len(n / 256 + 1)
            .try_fold(
                || RowCounter::new(n, most_seen),
                |mut counter, (node, row)| {
                    *row = counter.count(found, node, entries(node), control)?;
                    control.advance(1);
                    Ok(counter)
                },
            )
            .map(|counter| counter.map(|counter| counter.histogram))
            .try_reduce(|| Histogram::new(most_seen), |a, b| Ok(a.plus(&b)))?;

        let least = cutoff.least_count(&histogram, found, entries);
        rows.par_iter_mut().for_each(|row| {
            let mut seen = std::mem::take(&mut row.seen).into_iter();
            row.shares.retain(|_| seen.next().is_some_and(|seen| f64::from(seen) >= least));
        });
        Ok(Self { rows })
    }
}

/// One thread's workspace. A row is counted whole, so threads share nothing.
struct RowCounter {
    /// Times in one cluster, above times in one sub-sample: one addition counts both.
    counts: Vec<u64>,
    /// The columns that have a count, with it.
    kept: Vec<(Node, u64)>,
    /// Counts in the rows so far, the diagonal included.
    histogram: Histogram,
}

impl RowCounter {
    fn new(n: usize, most_seen: usize) -> Self {
        Self { counts: vec![0; n], kept: vec![(0, 0); n + 1], histogram: Histogram::new(most_seen) }
    }

    fn count(
        &mut self,
        found: &Clusterings,
        node: usize,
        entries: &[u32],
        control: &Control,
    ) -> Result<Row> {
        let (nodes, labels, counts) = (found.nodes(), found.labels(), &mut self.counts[..]);
        let mut visits = 0;
        for entries in entries.chunks(WARMED_AT_ONCE) {
            control.check()?;
            for &entry in entries {
                warm(&nodes[found.onwards(entry)]);
                warm(&labels[found.onwards(entry)]);
            }
            for &entry in entries {
                let onwards = found.onwards(entry);
                visits += onwards.len();
                count_pairs(&nodes[onwards.clone()], &labels[onwards], counts);
            }
        }
        // Read the counts back by whichever way is shorter.
        let kept = if visits < (counts.len() - node) / 2 {
            self.harvest(entries.iter().flat_map(|&entry| &nodes[found.onwards(entry)]).copied())
        } else {
            self.harvest(node as Node..found.node_count() as Node)
        };
        let kept = &self.kept[..kept];
        let share = |&(other, count): &(Node, u64)| {
            (other, (count >> 32) as u32 as f32 / count as u32 as f32)
        };
        Ok(Row {
            shares: kept.iter().map(share).collect(),
            seen: kept.iter().map(|&(_, count)| count as u32).collect(),
        })
    }

    /// Empties `columns` into `kept`, and returns how many were ever in one cluster.
    fn harvest(&mut self, columns: impl Iterator<Item = Node>) -> usize {
        let mut kept = 0;
        for other in columns {
            let count = std::mem::take(&mut self.counts[other as usize]);
            self.histogram.add(count as u32);
            self.kept[kept] = (other, count);
            kept += usize::from(count >> 32 > 0);
        }
        kept
    }
}

/// Counts the pairs that the first of `nodes` makes with each of them.
#[inline(never)]
fn count_pairs(nodes: &[Node], labels: &[u32], counts: &mut [u64]) {
    let own = labels[0];
    for (&other, &label) in nodes.iter().zip(labels) {
        counts[other as usize] += u64::from(label == own) << 32 | 1;
    }
}

impl Operator for Consensus {
    fn order(&self) -> usize {
        self.rows.len()
    }

    fn times(&self, panel: &[Lane], control: &Control) -> Result<Panel> {
        let shard_product = |shard: usize| {
            let mut product = vec![Lane::ZERO; panel.len()];
            for (node, row) in self.rows.iter().enumerate().skip(shard).step_by(SHARDS) {
                control.check()?;
                add_row_and_column(node, &row.shares, panel, &mut product);
            }
            Ok(product)
        };
        let mut shards: Vec<Panel> =
            (0..SHARDS).into_par_iter().map(shard_product).collect::<Result<_>>()?;
        let mut product = shards.swap_remove(0);
        for shard in shards {
            product.iter_mut().zip(&shard).for_each(|(sum, lane)| sum.add_scaled(1.0, lane));
        }
        Ok(product)
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_row_and_column(node: usize, shares: &[(Node, f32)], panel: &[Lane], product: &mut [Lane]) {
    // The loop would add the diagonal twice; the last line overwrites one of them.
    let (own, mut sum) = (panel[node], product[node]);
    for &(other, share) in shares {
        sum.add_scaled(share, &panel[other as usize]);
        product[other as usize].add_scaled(share, &own);
    }
    product[node] = sum;
}

#[cfg(test)]
mod tests;
