//! A graph with the weights of its edges, if it has any.

use crate::graph::{Graph, GraphBuf, Node};

/// Without `weights`, every edge weighs 1.
#[derive(Debug, Clone, Copy)]
pub struct Weighted<'a> {
    pub graph: Graph<'a>,
    /// A positive number for each slot, the same in both slots of an edge.
    pub weights: Option<&'a [f64]>,
}

impl<'a> From<Graph<'a>> for Weighted<'a> {
    fn from(graph: Graph<'a>) -> Self {
        Self { graph, weights: None }
    }
}

impl<'a> Weighted<'a> {
    /// Each neighbour of `node`, with the weight of the edge to it.
    #[inline]
    pub fn of(self, node: Node) -> impl Iterator<Item = (Node, f64)> + 'a {
        let weight = move |slot: usize| self.weights.map_or(1.0, |weights| weights[slot]);
        self.graph.neighbours(node).iter().copied().zip(self.graph.row(node).map(weight))
    }

    /// The weight of the edges from `node` to the nodes that `counts` picks.
    #[inline]
    pub fn weight_to(self, node: Node, counts: impl Fn(Node) -> bool) -> f64 {
        self.of(node).map(|(other, weight)| weight * f64::from(u8::from(counts(other)))).sum()
    }

    /// The weight of all edges of `node`.
    pub fn strength(self, node: Node) -> f64 {
        match self.weights {
            Some(weights) => weights[self.graph.row(node)].iter().sum(),
            None => self.graph.degree(node) as f64,
        }
    }

    /// The weight of each edge, in the order of [`Graph::edges`].
    pub fn edge_weights(self) -> impl Iterator<Item = f64> + 'a {
        self.graph.nodes().flat_map(move |node| {
            self.of(node).filter(move |&(other, _)| other > node).map(|(_, weight)| weight)
        })
    }
}

/// The storage behind [`Weighted`].
#[derive(Debug)]
pub struct WeightedBuf {
    graph: GraphBuf,
    weights: Option<Vec<f64>>,
}

impl From<GraphBuf> for WeightedBuf {
    fn from(graph: GraphBuf) -> Self {
        Self { graph, weights: None }
    }
}

impl WeightedBuf {
    /// The graph of these distinct `edges`, with a weight for each if given. O(n + m).
    pub fn new(n: usize, edges: &[(Node, Node)], edge_weights: Option<&[f64]>) -> Self {
        let mut graph = GraphBuf::default();
        let rows = graph.refill(n, edges);
        let weights = edge_weights.map(|edge_weights| {
            // `refill` fills each row from its end, in the order of `edges`.
            let mut ends = rows.offsets()[1..].to_vec();
            let mut weights = vec![0.0; rows.slots().len()];
            for (&(a, b), &weight) in edges.iter().zip(edge_weights) {
                for node in [a, b] {
                    ends[node as usize] -= 1;
                    weights[ends[node as usize] as usize] = weight;
                }
            }
            weights
        });
        Self { graph, weights }
    }

    pub fn view(&self) -> Weighted<'_> {
        Weighted { graph: self.graph.view(), weights: self.weights.as_deref() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::erdos_renyi;

    #[test]
    fn both_slots_of_an_edge_hold_its_weight() {
        let weight = |a: Node, b: Node| f64::from(1 + 30 * a.min(b) + a.max(b));
        let edges = Vec::from_iter(erdos_renyi(30, 100, 1).view().edges());
        let weights = Vec::from_iter(edges.iter().map(|&(a, b)| weight(a, b)));
        let ties = WeightedBuf::new(30, &edges, Some(&weights));
        for node in 0..30 {
            assert!(ties.view().of(node).all(|(other, found)| found == weight(node, other)));
        }
        assert_eq!(ties.view().edge_weights().sum::<f64>(), weights.iter().sum());
    }
}
