//! The base algorithms, which cluster one sub-graph.

mod fast_greedy;
mod tournament;
mod walktrap;

use crate::{control::Control, graph::Graph, Error, Result};

/// A base algorithm, with the buffers that one thread reuses.
pub trait Clusterer: Send {
    /// A label below n for each node of `graph`.
    fn cluster(&mut self, graph: Graph<'_>, control: &Control) -> Result<&[u32]>;
}

/// A row of the table of base algorithms.
pub struct Base {
    /// igraph's `cluster_<name>` is the same algorithm.
    pub name: &'static str,
    /// The memory that it takes for each ordered pair of nodes.
    pub bytes_per_pair: usize,
    pub new: fn() -> Box<dyn Clusterer>,
}

pub const BASES: &[Base] = &[fast_greedy::BASE, walktrap::BASE];

pub fn base(name: &str) -> Result<&'static Base> {
    let found = BASES.iter().find(|base| base.name == name);
    found.ok_or_else(|| Error::Invalid(format!("no base algorithm is called {name}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_same_partition, cliques, erdos_renyi, planted};

    #[test]
    fn base_algorithms_find_plain_structure_with_a_used_workspace() {
        let (blocks, truth) = planted(120, 4, 0.7, 0.01);
        let cases = [
            (blocks, truth),
            (cliques(3, 4), (0..12).map(|node| node / 4).collect()),
            (erdos_renyi(3, 0, 1), vec![0, 1, 2]),
            (cliques(1, 2), vec![0, 0]),
        ];
        for base in BASES {
            let mut clusterer = (base.new)();
            for (graph, truth) in &cases {
                assert_same_partition(
                    clusterer.cluster(graph.view(), &Control::default()).unwrap(),
                    truth,
                );
            }
        }
    }
}
