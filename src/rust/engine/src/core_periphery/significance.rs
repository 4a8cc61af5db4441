//! How high the best core scores on graphs that have none.

use rayon::prelude::*;

use super::score::best_cut;
use super::weighted::{Weighted, WeightedBuf};
use crate::graph::{null, Node};
use crate::random::{Seed, Stream};
use crate::{control::Control, Result};

/// Strengths closer than this share are equal. It is above the rounding of a sum of
/// a million weights, which depends on their order.
const ROUNDING: f64 = 1e-9;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Null {
    /// The same degrees.
    Configuration,
    /// The same numbers of nodes and edges.
    ErdosRenyi,
}

/// The best core whose nodes are all stronger than the other nodes, with its score.
/// It is empty, and scores 0, if none scores higher. O(m + n log n).
///
/// The best of all cores would not do for a test. The score also rewards nodes for
/// avoiding each other, as the black squares of a chessboard do, although nothing
/// tells them from the white ones.
pub fn strongest_core(ties: Weighted<'_>) -> (Vec<Node>, f64) {
    let strengths = Vec::from_iter(ties.graph.nodes().map(|node| ties.strength(node)));
    let mut ranking = Vec::from_iter(ties.graph.nodes());
    ranking.sort_by(|&a, &b| strengths[b as usize].total_cmp(&strengths[a as usize]));
    let at = |rank: usize| strengths[ranking[rank] as usize];
    let is_step = |size| size < ranking.len() && at(size) < at(size - 1) * (1.0 - ROUNDING);
    let best = best_cut(ties, &ranking, is_step).filter(|&(_, score)| score > 0.0);
    let (size, score) = best.unwrap_or((0, 0.0));
    ranking.truncate(size);
    (ranking, score)
}

/// The scores of the [`strongest_core`] of `reps` null graphs. Weights are dealt at
/// random to the new edges.
///
/// Rewired copies start from one rewired copy, not from `ties`. Under the null
/// all are then exchangeable with it, however well the chain has mixed (Besag
/// and Clifford, 1989).
pub fn null_scores(
    ties: Weighted<'_>,
    null: Null,
    reps: usize,
    seed: Seed,
    control: &Control,
) -> Result<Vec<f64>> {
    control.begin("Null graphs", reps);
    let (n, m) = (ties.graph.node_count(), ties.graph.edge_count());
    let hub = match null {
        Null::Configuration => Some(null::rewire(ties.graph, &mut seed.stream(0), control)?),
        Null::ErdosRenyi => None,
    };
    let draw = |random: &mut Stream| {
        let graph = match &hub {
            Some(hub) => null::rewire(hub.view(), random, control)?,
            None => null::erdos_renyi(n, m, random, control)?,
        };
        if ties.weights.is_none() {
            return Ok(WeightedBuf::from(graph));
        }
        let mut weights = Vec::from_iter(ties.edge_weights());
        random.shuffle(&mut weights);
        Ok(WeightedBuf::new(n, &Vec::from_iter(graph.view().edges()), Some(&weights)))
    };
    let score = |rep: usize| {
        let (_, score) = strongest_core(draw(&mut seed.stream(rep + 1))?.view());
        control.advance(1);
        Ok(score)
    };
    (0..reps).into_par_iter().map(score).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{core_periphery::be_score, testing::erdos_renyi};

    #[test]
    fn the_strongest_core_is_the_best_over_all_least_degrees() {
        for seed in 0..40 {
            let graph = erdos_renyi(30, 20 + 3 * seed as usize, seed);
            let graph = graph.view();
            let from = |least| Vec::from_iter(graph.nodes().map(|v| graph.degree(v) >= least));
            let best = (0..30).filter_map(|least| be_score(graph, &from(least)));
            let (core, score) = strongest_core(graph.into());
            assert!((score - best.fold(0.0, f64::max)).abs() < 1e-12);
            let flags = Vec::from_iter(graph.nodes().map(|node| core.contains(&node)));
            assert_eq!(be_score(graph, &flags), Some(score));
        }
    }

    #[test]
    fn strengths_that_differ_by_rounding_make_no_core() {
        // Each corner of a tetrahedron adds the same three weights, in another order.
        let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
        let ties = WeightedBuf::new(4, &edges, Some(&[0.1, 0.2, 0.3, 0.3, 0.2, 0.1]));
        assert!((1..4).any(|node| ties.view().strength(node) != ties.view().strength(0)));
        assert_eq!(strongest_core(ties.view()), (vec![], 0.0));
    }
}
