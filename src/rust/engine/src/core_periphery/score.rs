//! The Borgatti-Everett score: the correlation, over node pairs, between the weight
//! of their edge (0 for none) and having an end in the core.

use super::Weighted;
use crate::graph::Node;

/// The score for graphs of one size, as a function of the core's size and the
/// weight of the edges that touch it. Pair counts are `f64`: they pass 32 bits.
#[derive(Debug, Clone, Copy)]
pub struct Scorer {
    n: f64,
    weight: f64,
    /// The variance of a pair's weight, times the squared number of pairs.
    variance: f64,
}

impl Scorer {
    pub fn new(ties: Weighted<'_>) -> Self {
        let plain = Self::sized(ties.graph.node_count(), ties.graph.edge_count());
        let Some(weights) = ties.weights.filter(|weights| !weights.is_empty()) else {
            return plain;
        };
        // Measured from one of them, equal weights have a variance of exactly zero.
        let sum = |term: &dyn Fn(f64) -> f64| weights.iter().map(|&w| term(w)).sum::<f64>() / 2.0;
        let mean = weights[0] + sum(&|weight| weight - weights[0]) / plain.weight;
        let among_edges = plain.pairs() * sum(&|weight| (weight - mean).powi(2));
        let variance = mean * mean * plain.variance + among_edges;
        Self { weight: mean * plain.weight, variance, ..plain }
    }

    /// For `edges` of weight 1.
    pub fn sized(n: usize, edges: usize) -> Self {
        let scorer = Self { n: n as f64, weight: edges as f64, variance: 0.0 };
        Self { variance: scorer.weight * (scorer.pairs() - scorer.weight), ..scorer }
    }

    #[inline]
    fn pairs(self) -> f64 {
        self.n * (self.n - 1.0) / 2.0
    }

    #[inline]
    pub fn core_pairs(self, size: usize) -> f64 {
        // Through `i64`, which converts in one instruction.
        let size = size as i64 as f64;
        size * (2.0 * self.n - 1.0 - size) / 2.0
    }

    /// The covariance, times the squared number of pairs.
    #[inline]
    pub fn covariance(self, core_pairs: f64, touching: f64) -> f64 {
        touching * self.pairs() - self.weight * core_pairs
    }

    /// The standard deviation of the core's pattern, times the number of pairs.
    #[inline]
    pub fn spread(self, size: usize) -> f64 {
        (self.core_pairs(size) * (self.pairs() - self.core_pairs(size))).sqrt()
    }

    /// `None` where either variable is constant: no core, under two nodes outside
    /// it, or the same weight on every pair.
    pub fn score(self, size: usize, touching: f64) -> Option<f64> {
        let spreads = self.spread(size) * self.variance.sqrt();
        (spreads > 0.0).then(|| self.covariance(self.core_pairs(size), touching) / spreads)
    }
}

/// The score of `core`, which has a flag for each node. O(n + m).
///
/// ```
/// use graphdc_engine::{core_periphery::be_score, graph::GraphBuf};
///
/// let star = GraphBuf::from_edges(4, [(0, 1), (0, 2), (0, 3)]);
/// assert_eq!(be_score(star.view(), &[true, false, false, false]), Some(1.0));
/// ```
pub fn be_score<'a>(ties: impl Into<Weighted<'a>>, core: &[bool]) -> Option<f64> {
    let ties = ties.into();
    let members = || ties.graph.nodes().filter(|&node| core[node as usize]);
    // An edge within the core counts at its lower end.
    let touching = |node| ties.weight_to(node, |other| !core[other as usize] | (other > node));
    Scorer::new(ties).score(members().count(), members().map(touching).sum())
}

/// The prefix of `ranking` with the highest score; the shortest such, and the
/// first node alone if none has a score. O(n + m).
pub fn best_prefix<'a>(ties: impl Into<Weighted<'a>>, ranking: &[Node]) -> Vec<bool> {
    let ties = ties.into();
    let size = best_cut(ties, ranking, |_| true).map_or(1, |(size, _)| size);
    let mut core = vec![false; ties.graph.node_count()];
    ranking.iter().take(size).for_each(|&node| core[node as usize] = true);
    core
}

/// The size and score of the best prefix of `ranking`, among the sizes that are `allowed`.
pub fn best_cut(
    ties: Weighted<'_>,
    ranking: &[Node],
    allowed: impl Fn(usize) -> bool,
) -> Option<(usize, f64)> {
    let scorer = Scorer::new(ties);
    let mut core = vec![false; ties.graph.node_count()];
    let (mut touching, mut best, mut best_size) = (0.0, None, 0);
    for (size, &node) in (1..).zip(ranking) {
        touching += ties.weight_to(node, |other| !core[other as usize]);
        core[node as usize] = true;
        let score = scorer.score(size, touching);
        if score > best && allowed(size) {
            (best, best_size) = (score, size);
        }
    }
    best.map(|score| (best_size, score))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cliques, star};

    #[test]
    fn pair_counts_past_32_bits_are_right() {
        // One edge inside a core of half the nodes: a closed form for 0/1 variables.
        let (n, size) = (200_000.0f64, 100_000.0f64);
        let (pairs, outside) = (n * (n - 1.0) / 2.0, size * (size - 1.0) / 2.0);
        let expected = (outside / ((pairs - outside) * (pairs - 1.0))).sqrt();
        let score = Scorer::sized(n as usize, 1).score(size as usize, 1.0).unwrap();
        assert!((score / expected - 1.0).abs() < 1e-12);
    }

    #[test]
    fn a_constant_variable_has_no_score() {
        assert_eq!(be_score(star(3).view(), &[false; 3]), None);
        assert_eq!(be_score(star(3).view(), &[true, true, false]), None);
        assert_eq!(be_score(cliques(1, 4).view(), &[true, false, false, false]), None);
        let clique = cliques(1, 4);
        let even = Weighted { graph: clique.view(), weights: Some(&[0.1; 12]) };
        assert_eq!(be_score(even, &[true, false, false, false]), None);
    }
}
