//! Modularity as igraph reports it.

use rayon::prelude::*;

use super::labels::label_count;
use super::ties::Extras;
use crate::graph::{Graph, Node};

/// Newman's, with the positive weights and the directions of `extras`. O(n + m).
pub fn modularity(graph: Graph<'_>, extras: Extras<'_>, labels: &[u32]) -> f64 {
    let sums = |node: Node| {
        let (mut sent, mut all, mut inside) = (0.0, 0.0, 0.0);
        for (slot, &other) in graph.row(node).zip(graph.neighbours(node)) {
            let weight = extras.weights.map_or(1.0, |weights| weights[slot].max(0.0));
            let out = weight * extras.outgoing.map_or(0.5, |shares| shares[slot]);
            (sent, all) = (sent + out, all + weight);
            inside += out * f64::from(labels[other as usize] == labels[node as usize]);
        }
        [sent, all - sent, inside]
    };
    let by_node: Vec<_> = graph.nodes().into_par_iter().map(sums).collect();
    let mut groups = vec![[0.0; 3]; label_count(labels)];
    for (sums, &label) in by_node.into_iter().zip(labels) {
        groups[label as usize].iter_mut().zip(sums).for_each(|(total, sum)| *total += sum);
    }
    let total: f64 = groups.iter().map(|[sent, ..]| sent).sum();
    groups.iter().map(|[sent, received, inside]| (inside - sent * received / total) / total).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::by_slot;
    use crate::testing::cliques;

    #[test]
    fn modularity_has_its_closed_form_on_disjoint_cliques() {
        let (graph, labels) = (cliques(4, 3), Vec::from_iter((0..12).map(|node| node / 3)));
        assert!((modularity(graph.view(), Extras::default(), &labels) - 0.75).abs() < 1e-12);
        // The first clique holds half of the weight.
        let weights = by_slot(graph.view(), |node, _| if node < 3 { 3.0 } else { 1.0 });
        let extras = Extras { weights: Some(&weights), ..Extras::default() };
        assert!((modularity(graph.view(), extras, &labels) - 2.0 / 3.0).abs() < 1e-12);
    }
}
