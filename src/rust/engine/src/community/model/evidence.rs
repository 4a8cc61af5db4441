//! The terms of the description length, in nats. Evidence is the logarithm of a
//! likelihood with its parameters integrated out.

use libm::lgamma;

use crate::graph::Graph;

fn ln_factorial(count: f64) -> f64 {
    lgamma(count + 1.0)
}

/// Pairs of nodes that share a rate.
#[derive(Debug, Clone, Copy)]
pub struct Cell {
    pub edges: f64,
    /// The edges that they would hold at rate 1.
    pub expected: f64,
    /// The mean of the rate's prior.
    pub prior: f64,
}

impl Cell {
    /// For Poisson edges, with an exponential prior.
    pub fn poisson_evidence(self) -> f64 {
        let Self { edges, expected, prior } = self;
        ln_factorial(edges) - prior.ln() - (edges + 1.0) * (expected + prior.recip()).ln()
    }

    /// For pairs that are edges with chance `density` times the rate, with a beta prior.
    pub fn bernoulli_evidence(self, density: f64) -> f64 {
        let shape = ((self.prior * density).recip() - 1.0).max(1.0);
        let gaps = (self.expected / density - self.edges).max(0.0) + shape;
        shape.ln() + ln_factorial(self.edges) + lgamma(gaps) - ln_factorial(gaps + self.edges)
    }

    /// The posterior mean.
    pub fn rate(self) -> f64 {
        (self.edges + 1.0) / (self.expected + self.prior.recip())
    }
}

/// The cost of stating the number of groups k, with chance 2 / (k (k + 1))
/// against one group's; their sizes; and who is in which, in any order of the groups.
pub fn label_cost(sizes: impl Iterator<Item = f64> + Clone) -> f64 {
    let (k, n) = (sizes.clone().count() as f64, sizes.clone().sum::<f64>());
    let number = (k * (k + 1.0) / 2.0).ln();
    let split = ln_factorial(n - 1.0) - ln_factorial(k - 1.0) - ln_factorial((n - k).max(0.0));
    let members = ln_factorial(n) - sizes.map(ln_factorial).sum::<f64>() - ln_factorial(k);
    number + split + members
}

/// What is saved by stating the degrees first, as negative binomial with their
/// mean and variance, over leaving them to chance as Poisson.
pub fn degree_evidence(graph: Graph<'_>) -> f64 {
    let mut counts = Vec::new();
    for degree in graph.nodes().map(|node| graph.degree(node)) {
        counts.resize(counts.len().max(degree + 1), 0.0);
        counts[degree] += 1.0;
    }
    let sum = |of: &dyn Fn(f64) -> f64| -> f64 {
        let seen = (0u32..).zip(&counts).filter(|(_, &count)| count > 0.0);
        seen.map(|(degree, count)| count * of(degree.into())).sum()
    };
    let n = graph.node_count() as f64;
    let mean = sum(&|degree| degree) / n;
    let excess = sum(&|degree| (degree - mean).powi(2)) / n - mean;
    let parameter = 0.5 * n.ln();
    // An excess within one standard error could not pay for its parameter.
    if excess <= mean * (2.0 / n).sqrt() {
        return -parameter;
    }
    let shape = mean * mean / excess;
    let gain = |degree: f64| {
        lgamma(shape + degree) - lgamma(shape) + shape * shape.ln() + mean
            - (shape + degree) * (shape + mean).ln()
    };
    sum(&gain) - parameter
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::{renumber, sizes};
    use crate::testing::{erdos_renyi, star};

    #[test]
    fn the_chances_of_all_partitions_of_five_nodes_sum_as_those_of_their_number() {
        let mut by_count = [0.0; 6];
        for code in 0..5u32.pow(5) {
            let labels: Vec<u32> = (0..5).map(|node| code / 5u32.pow(node) % 5).collect();
            let mut first_seen = labels.clone();
            let count = renumber(&mut first_seen);
            if first_seen == labels {
                by_count[count] += (-label_cost(sizes(&labels).iter().map(|&n| n as f64))).exp();
            }
        }
        for (k, chance) in by_count.into_iter().enumerate().skip(1) {
            assert!((chance - 2.0 / (k * (k + 1)) as f64).abs() < 1e-9);
        }
    }

    #[test]
    fn degrees_are_worth_stating_for_a_star_and_not_for_a_random_graph() {
        assert!(degree_evidence(star(200).view()) > 100.0);
        assert!(degree_evidence(erdos_renyi(200, 1000, 1).view()) < 0.0);
    }
}
