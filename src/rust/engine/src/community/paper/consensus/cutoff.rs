//! How often a pair must have been sampled for its share to count.

use crate::community::Clusterings;

const AUTHORS_QUANTILE: f64 = 0.4;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Cutoff {
    /// This quantile of the counts of all pairs of distinct nodes; 0 cuts nothing.
    Quantile(f64),
    /// The rule behind the paper's Table 3. It reads each positive count `c` on or
    /// above the diagonal as a position, and takes the 0.4 quantile of the `c`th
    /// elements of the count matrix. Positions past its end are left out.
    Authors,
}

impl Cutoff {
    /// `upper` has the positive counts on and above the diagonal; `entries`
    /// gives a node's entries in `found`.
    pub(super) fn least_count<'a>(
        self,
        upper: &Histogram,
        found: &Clusterings,
        entries: impl Fn(usize) -> &'a [u32],
    ) -> f64 {
        let n = found.node_count();
        match self {
            Self::Quantile(0.0) => 0.0,
            Self::Quantile(probability) => {
                let mut pairs = upper.clone();
                for times in (0..n).map(|node| entries(node).len()).filter(|&times| times > 0) {
                    pairs.0[times] -= 1;
                }
                pairs.0[0] = (n * (n - 1) / 2) as u64 - pairs.0[1..].iter().sum::<u64>();
                pairs.quantile(probability)
            }
            Self::Authors => {
                let elements = (0..n).flat_map(|node| count_column(found, entries(node)));
                let mut picked = Histogram(vec![0; upper.0.len()]);
                for (&frequency, element) in upper.0[1..].iter().zip(elements) {
                    picked.0[element] += frequency;
                }
                picked.quantile(AUTHORS_QUANTILE)
            }
        }
    }
}

/// How often each node was sampled with the node that has these `entries`.
fn count_column(found: &Clusterings, entries: &[u32]) -> Vec<usize> {
    let mut column = vec![0; found.node_count()];
    for &entry in entries {
        let end = found.onwards(entry).end;
        found.nodes()[end - found.size()..end]
            .iter()
            .for_each(|&other| column[other as usize] += 1);
    }
    column
}

/// How many pairs have each count.
#[derive(Debug, Clone)]
pub struct Histogram(pub Vec<u64>);

impl Histogram {
    pub fn new(highest: usize) -> Self {
        Self(vec![0; highest + 1])
    }

    pub fn plus(mut self, other: &Self) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(sum, more)| *sum += more);
        self
    }

    /// As R's `quantile()` by default, which interpolates; 0 when empty.
    fn quantile(&self, probability: f64) -> f64 {
        let nth = |rank: f64| {
            let mut below = 0;
            let reaches = |frequency: &u64| {
                below += frequency;
                below as f64 > rank
            };
            self.0.iter().position(reaches).unwrap_or(0) as f64
        };
        let rank = self.0.iter().sum::<u64>().saturating_sub(1) as f64 * probability;
        let (low, high) = (nth(rank.floor()), nth(rank.ceil()));
        low + rank.fract() * (high - low)
    }
}
