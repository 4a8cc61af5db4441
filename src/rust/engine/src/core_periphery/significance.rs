//! How high the best core scores on graphs that have none.

use rayon::prelude::*;

use super::weighted::{Weighted, WeightedBuf};
use super::{be_score, search::best_core};
use crate::random::{Seed, Stream};
use crate::{control::Control, graph::null, Result};

const RANDOM_STARTS: usize = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Null {
    /// The same degrees.
    Configuration,
    /// The same numbers of nodes and edges.
    ErdosRenyi,
}

/// The best score of `ties`, then those of `reps` null graphs, all by one search.
/// A graph without a score gets 0. Weights are dealt at random to the new edges.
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
    control.begin("Null graphs", reps + 1);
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
    let best_score = |rep: usize| {
        let copy = (rep > 0).then(|| draw(&mut seed.stream(rep))).transpose()?;
        let ties = copy.as_ref().map_or(ties, WeightedBuf::view);
        let core = best_core(ties, None, RANDOM_STARTS, seed.branch(rep), control)?;
        control.advance(1);
        Ok(be_score(ties, &core).unwrap_or(0.0))
    };

    // One task a thread. With more, a thread that waits for its search would take up
    // another graph, and memory would have no bound.
    let mut scores = vec![0.0; reps + 1];
    let share = scores.len().div_ceil(rayon::current_num_threads());
    scores.par_chunks_mut(share).enumerate().try_for_each(|(task, scores)| {
        (task * share..)
            .zip(scores)
            .try_for_each(|(rep, score)| best_score(rep).map(|s| *score = s))
    })?;
    Ok(scores)
}
