//! Modularity as igraph reports it.

use rayon::prelude::*;

use super::labels::label_count;
use super::ties::Extras;
use crate::cache::warm_at;
use crate::graph::{Graph, Node};
use crate::{control::Control, Result};

/// Nodes summed by one task. Fixed, so that threads cannot change the rounding.
const CHUNK: usize = 1 << 12;

/// Newman's for each of the `levels`, with the positive weights and the directions of
/// `extras`. Each level lies within the next, so one pass over the edges serves all.
pub fn modularity(
    graph: Graph<'_>,
    extras: Extras<'_>,
    levels: &[&[u32]],
    control: &Control,
) -> Result<Vec<f64>> {
    let (finest, depth) = (levels[0], levels.len());
    let mut lineages = vec![0; label_count(finest) * depth];
    for (node, &group) in finest.iter().enumerate() {
        let lineage = lineages[group as usize * depth..].iter_mut();
        lineage.zip(levels).for_each(|(label, level)| *label = level[node]);
    }
    let lineage = |node: Node| &lineages[finest[node as usize] as usize * depth..][..depth];
    // What each node sends and receives, and the weight whose ends so many levels keep apart.
    let mut ends = vec![[0.0; 2]; finest.len()];
    let sum_chunk = |(chunk, ends): (usize, &mut [[f64; 2]])| {
        let mut by_distance = vec![0.0; depth + 1];
        for (node, [sent, received]) in ((chunk * CHUNK) as Node..).zip(ends) {
            let own = lineage(node);
            warm_at(finest, graph.neighbours(node));
            for (slot, &other) in graph.row(node).zip(graph.neighbours(node)) {
                let weight = extras.weights.map_or(1.0, |weights| weights[slot].max(0.0));
                let out = weight * extras.outgoing.map_or(0.5, |shares| shares[slot]);
                (*sent, *received) = (*sent + out, *received + weight - out);
                by_distance[own.iter().zip(lineage(other)).filter(|(a, b)| a != b).count()] += out;
            }
        }
        control.check().map(|()| by_distance)
    };
    let chunks =
        ends.par_chunks_mut(CHUNK).enumerate().map(sum_chunk).collect::<Result<Vec<_>>>()?;
    let within = |level: usize| chunks.iter().flat_map(|sums| &sums[..=level]).sum::<f64>();
    let total = within(depth);
    let of_level = |(level, labels): (usize, &&[u32])| {
        let mut groups = vec![[0.0; 2]; label_count(labels)];
        for (ends, &label) in ends.iter().zip(*labels) {
            groups[label as usize].iter_mut().zip(ends).for_each(|(sum, end)| *sum += end);
        }
        let expected: f64 = groups.iter().map(|[sent, received]| sent / total * received).sum();
        (within(level) - expected) / total
    };
    Ok(levels.par_iter().enumerate().map(of_level).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::by_slot;
    use crate::testing::cliques;

    #[test]
    fn modularity_has_its_closed_form_on_disjoint_cliques() {
        let (graph, labels) = (cliques(4, 3), Vec::from_iter((0..12).map(|node| node / 3)));
        let control = &Control::default();
        let halves = Vec::from_iter(labels.iter().map(|label| label / 2));
        let found =
            modularity(graph.view(), Extras::default(), &[&labels, &halves, &[0; 12]], control)
                .unwrap();
        assert_eq!(found, [0.75, 0.5, 0.0]);
        // The first clique holds half of the weight.
        let weights = by_slot(graph.view(), |node, _| if node < 3 { 3.0 } else { 1.0 });
        let extras = Extras { weights: Some(&weights), ..Extras::default() };
        assert!(
            (modularity(graph.view(), extras, &[&labels], control).unwrap()[0] - 2.0 / 3.0).abs()
                < 1e-12
        );
    }
}
