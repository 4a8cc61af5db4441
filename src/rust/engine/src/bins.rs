//! A network summed up by sets of nodes, for pictures and summaries.

use crate::graph::{Graph, Node};

/// The adjacency matrix summed over `bins` × `bins` blocks of nodes, row by row.
/// `amount` gives the entry of each slot, counted along the graph's rows.
pub fn bin_edges(
    graph: Graph<'_>,
    bin_of: &[u32],
    bins: usize,
    amount: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let mut sums = vec![0.0; bins * bins];
    let mut columns = Vec::new();
    for node in graph.nodes() {
        let row = &mut sums[bin_of[node as usize] as usize * bins..][..bins];
        // All read before any is written, so that the misses overlap.
        columns.clear();
        columns.extend(graph.neighbours(node).iter().map(|&other| bin_of[other as usize]));
        for (slot, &column) in graph.row(node).zip(&columns) {
            row[column as usize] += amount(slot);
        }
    }
    sums
}

/// For each node, the sum of `amount` over its slots that lead into its own group. O(n + m).
pub fn inner_strengths(
    graph: Graph<'_>,
    groups: &[u32],
    amount: impl Fn(usize) -> f64,
) -> Vec<f64> {
    let of_node = |(node, &own)| {
        let slots = graph.row(node).zip(graph.neighbours(node));
        // A product, since a branch on the neighbour's group would wait for each miss.
        let inside = |(slot, &other): (usize, &Node)| {
            f64::from(groups[other as usize] == own) * amount(slot)
        };
        slots.map(inside).fold(0.0, |sum, term| sum + term)
    };
    graph.nodes().zip(groups).map(of_node).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::GraphBuf;

    #[test]
    fn each_slot_adds_to_the_cell_of_its_ends() {
        let path = GraphBuf::from_edges(3, [(0, 1), (1, 2)]);
        let sums = bin_edges(path.view(), &[0, 0, 1], 2, |slot| [1.0, 2.0, 4.0, 8.0][slot]);
        assert_eq!(sums, [3.0, 4.0, 8.0, 0.0]);
    }

    #[test]
    fn only_edges_within_a_group_add_to_the_inner_strength() {
        let path = GraphBuf::from_edges(3, [(0, 1), (1, 2)]);
        let sums = inner_strengths(path.view(), &[0, 0, 1], |slot| [3.0, 3.0, 5.0, 5.0][slot]);
        assert_eq!(sums, [3.0, 3.0, 0.0]);
    }
}
