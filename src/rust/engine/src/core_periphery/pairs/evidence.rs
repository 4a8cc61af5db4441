//! A p-value for a core that was searched for, without refitting anything.
//!
//! The null deals a group's edges, with their weights, to its node pairs at random. For
//! a fixed core, the edges of each grade then split between the pairs across and those
//! within the periphery by a hypergeometric law. Give every core, and every split, a
//! share of 1 in advance. The chance that any of them comes out with a probability below
//! α times its share is at most α, so probability over share is a p-value, however the
//! core was found.

use crate::core_periphery::grades::{Graded, GRADES};

/// The logarithm of that p-value, which may pass 0. It is infinite unless the periphery
/// is tied more closely to the core than to itself. Edges within the core take no part,
/// or a tight community inside a loose one would pass for its core. O(n + m).
pub fn log_p_value(graded: &Graded<'_>, core: &[bool]) -> f64 {
    let (mut across, mut within) = ([0.0; GRADES], [0.0; GRADES]);
    for node in graded.graph.nodes().filter(|&node| !core[node as usize]) {
        for (other, grade) in graded.of(node) {
            match core[other as usize] {
                true => across[grade] += 1.0,
                false => within[grade] += 0.5,
            }
        }
    }
    let (n, size) = (core.len() as f64, core.iter().filter(|&&is_core| is_core).count() as f64);
    let (pairs_across, pairs_within) = (size * (n - size), (n - size) * (n - size - 1.0) / 2.0);
    let closeness = |edges: [f64; GRADES]| {
        (1..).zip(edges).map(|(rank, edges)| f64::from(rank) * edges).sum::<f64>()
    };
    if closeness(across) * pairs_within <= closeness(within) * pairs_across {
        return f64::INFINITY;
    }

    let gaps_across = pairs_across - across.iter().sum::<f64>();
    let gaps_within = pairs_within - within.iter().sum::<f64>();
    let by_grade = || across.into_iter().zip(within);
    let ways = by_grade().map(|(a, b)| log_splits(a, b)).sum::<f64>();
    let probability =
        ways + log_splits(gaps_across, gaps_within) - log_splits(pairs_across, pairs_within);
    // Cores of k nodes share 1 / (k (k + 1)), which sums to 1 over k.
    let cores = log_splits(size, n - size) + (size * (size + 1.0)).ln();
    let splits = by_grade().map(|(a, b)| (a + b).ln_1p()).sum::<f64>();
    probability + cores + splits
}

/// The logarithm of the number of ways to split `a + b` things into `a` and `b`.
fn log_splits(a: f64, b: f64) -> f64 {
    libm::lgamma(a + b + 1.0) - libm::lgamma(a + 1.0) - libm::lgamma(b + 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::{GraphBuf, Node};
    use crate::testing::{cliques, star};

    fn p_value(graph: &GraphBuf, is_core: impl Fn(Node) -> bool) -> f64 {
        let core = Vec::from_iter(graph.view().nodes().map(is_core));
        log_p_value(&Graded::new(graph.view().into()), &core).exp()
    }

    #[test]
    fn a_star_has_its_closed_form() {
        // One of C(28, 7) ways to place its edges; 8 hubs, at a share of 1/2; 8 splits.
        let expected = 8.0 * 2.0 * 8.0 / 1_184_040.0;
        assert!((p_value(&star(8), |node| node == 0) / expected - 1.0).abs() < 1e-9);
    }

    #[test]
    fn one_of_two_communities_is_no_core() {
        assert_eq!(p_value(&cliques(2, 20), |node| node < 20), f64::INFINITY);
    }

    #[test]
    fn the_best_of_all_cores_holds_its_level_over_all_small_graphs() {
        let pairs = Vec::from_iter((0..6).flat_map(|b| (0..b).map(move |a| (a, b))));
        let least_p_value = |bits: u32| {
            let edges = (0..).zip(&pairs).filter(|(bit, _)| bits >> bit & 1 == 1);
            let graph = GraphBuf::from_edges(6, edges.map(|(_, &edge)| edge));
            let cores = (0..64).map(|core| p_value(&graph, |node| core >> node & 1 == 1));
            cores.fold(1.0, f64::min)
        };
        for m in [5, 9] {
            let graphs = (0..1u32 << 15).filter(|bits| bits.count_ones() == m);
            let mut p_values = Vec::from_iter(graphs.map(least_p_value));
            p_values.sort_by(f64::total_cmp);
            assert!(p_values[0] < 1.0);
            let count = p_values.len() as f64;
            assert!((1..).zip(p_values).all(|(rank, p)| f64::from(rank) / count <= p));
        }
    }
}
