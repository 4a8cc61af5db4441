//! Each node's chance of being in each of a few groups.

use std::ops::Range;

use rayon::prelude::*;

use crate::community::labels::{Members, UNKNOWN};
use crate::{control::Control, graph::Node, random::Stream, Result};

/// Rows made by one task.
const CHUNK: usize = 1 << 12;

/// A sparse matrix by rows, with a row for each node.
#[derive(Debug, Clone, PartialEq)]
pub struct Chances {
    pub starts: Vec<u32>,
    pub groups: Vec<u32>,
    pub values: Vec<f32>,
}

impl Default for Chances {
    fn default() -> Self {
        Self { starts: vec![0], groups: Vec::new(), values: Vec::new() }
    }
}

impl Chances {
    pub fn certain(labels: &[u32]) -> Self {
        let starts = (0..=labels.len() as u32).collect();
        Self { starts, groups: labels.to_vec(), values: vec![1.0; labels.len()] }
    }

    /// The `count` rows that `push_row` makes, on all threads and with a workspace for each.
    pub fn from_rows<W>(
        count: usize,
        new_workspace: impl Fn() -> W + Send + Sync,
        control: &Control,
        push_row: impl Fn(&mut Self, Node, &mut W) + Sync,
    ) -> Result<Self> {
        let make_chunk = |workspace: &mut W, chunk: usize| {
            let mut rows = Self::default();
            for node in chunk * CHUNK..count.min((chunk + 1) * CHUNK) {
                control.check()?;
                push_row(&mut rows, node as Node, workspace);
            }
            Ok(rows)
        };
        let chunks = (0..count.div_ceil(CHUNK)).into_par_iter().map_init(new_workspace, make_chunk);
        let mut all = Self::default();
        chunks.collect::<Result<Vec<_>>>()?.into_iter().for_each(|rows| all.append(rows));
        Ok(all)
    }

    #[inline]
    pub fn span(&self, node: Node) -> Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    #[inline]
    pub fn row(&self, node: Node) -> impl Iterator<Item = (u32, f32)> + Clone + '_ {
        let span = self.span(node);
        self.groups[span.clone()].iter().copied().zip(self.values[span].iter().copied())
    }

    #[inline]
    pub fn get(&self, node: Node, group: u32) -> f32 {
        self.row(node).find(|entry| entry.0 == group).map_or(0.0, |entry| entry.1)
    }

    /// [`Chances::get`] in double precision, in which a row sums to 1 again.
    pub fn exact(&self, node: Node, group: u32) -> f64 {
        f64::from(self.get(node, group)) / self.row(node).map(|x| f64::from(x.1)).sum::<f64>()
    }

    /// The [`Chances::exact`] matrix by columns: their starts, the nodes and the values.
    pub fn by_group(&self) -> (Vec<u32>, Vec<Node>, Vec<f64>) {
        let (starts, entries) = Members::new(&self.groups).into_parts();
        let (mut owners, mut totals) = (Vec::with_capacity(entries.len()), Vec::new());
        for node in 0..self.starts.len() as Node - 1 {
            owners.extend(self.span(node).map(|_| node));
            totals.push(self.row(node).map(|x| f64::from(x.1)).sum::<f64>());
        }
        let value =
            |&at: &u32| f64::from(self.values[at as usize]) / totals[owners[at as usize] as usize];
        let values = entries.iter().map(value).collect();
        (starts, entries.iter().map(|&at| owners[at as usize]).collect(), values)
    }

    /// The node's only group, or else [`UNKNOWN`].
    pub fn sure_group(&self, node: Node) -> u32 {
        match self.groups[self.span(node)] {
            [group] => group,
            _ => UNKNOWN,
        }
    }

    /// The number of rows with a group that `other` lacks in that row.
    pub fn rows_beyond(&self, other: &Self) -> usize {
        let is_beyond = |&node: &Node| {
            let theirs = &other.groups[other.span(node)];
            self.groups[self.span(node)].iter().any(|group| !theirs.contains(group))
        };
        (0..self.starts.len() as Node - 1).filter(is_beyond).count()
    }

    /// The first of equals.
    pub fn likeliest(&self, node: Node) -> u32 {
        let likelier =
            |best: (u32, f32), next: (u32, f32)| if next.1 > best.1 { next } else { best };
        self.row(node).reduce(likelier).expect("no row is empty").0
    }

    /// The likeliest group of each node.
    pub fn labels(&self) -> Vec<u32> {
        (0..self.starts.len() as Node - 1).map(|node| self.likeliest(node)).collect()
    }

    /// A group for each node, drawn by its chances.
    pub fn draw(&self, random: &mut Stream) -> Vec<u32> {
        let group = |node: Node| {
            let weights = self.row(node).map(|(_, chance)| f64::from(chance));
            self.groups[self.span(node).start + random.weighted(weights.clone(), weights.sum())]
        };
        (0..self.starts.len() as Node - 1).map(group).collect()
    }

    /// Appends a row in proportion to `weights`.
    pub fn push(&mut self, weights: impl Iterator<Item = (u32, f32)>) {
        let start = self.values.len();
        for (group, weight) in weights {
            self.groups.push(group);
            self.values.push(weight);
        }
        let total: f32 = self.values[start..].iter().sum();
        self.values[start..].iter_mut().for_each(|value| *value /= total);
        self.starts.push(self.values.len() as u32);
    }

    fn append(&mut self, mut rows: Self) {
        let start = self.values.len() as u32;
        self.starts.extend(rows.starts[1..].iter().map(|end| start + end));
        self.groups.append(&mut rows.groups);
        self.values.append(&mut rows.values);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_sum_to_one_and_turn_into_columns() {
        let (mut chances, mut more) = (Chances::certain(&[1]), Chances::default());
        more.push([(0, 1.0), (1, 3.0)].into_iter());
        chances.append(more);
        assert_eq!(
            (chances.sure_group(0), chances.sure_group(1), chances.likeliest(1)),
            (1, UNKNOWN, 1)
        );
        let sure = Chances::certain(&[1, 1]);
        assert_eq!((chances.rows_beyond(&sure), sure.rows_beyond(&chances)), (1, 0));
        assert_eq!(chances.by_group(), (vec![0, 1, 3], vec![1, 0, 1], vec![0.25, 1.0, 0.75]));
    }
}
