//! Frontier sampling (Ribeiro and Towsley, 2010): `walkers` walks from uniform
//! nodes, of which one moves at a time, chosen in proportion to its degree. The
//! sample holds the ends of the edges crossed. A step costs O(`walkers`).

use super::{stepwise, walk::PATIENCE, Kind, Param, Ready, Setup, Spec};
use crate::graph::{Graph, Node};
use crate::random::Stream;

const WALKERS: Param = Param { name: "walkers", kind: Kind::Count, default: 10.0 };

pub const SPEC: Spec = Spec {
    name: "frontier",
    title: "frontier walks",
    family: "walk",
    suits: "cores; networks in several parts",
    params: &[WALKERS],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, count) = (setup.graph, setup.count(&WALKERS));
    // A walker on an isolated node would never be chosen.
    let starts: Vec<_> = graph.linked_nodes().collect();
    stepwise(move |(walkers, idle): &mut (Vec<(Node, usize)>, usize), sample, random| {
        if sample.nodes().len() == starts.len() {
            sample.fill_uniformly(random);
        } else if walkers.is_empty() || *idle == PATIENCE {
            let nodes = (0..count.min(sample.missing())).map(|_| random.pick(&starts));
            (*walkers, *idle) = (nodes.map(|node| (node, graph.degree(node))).collect(), 0);
        } else {
            let (from, to) = step(graph, walkers, random);
            *idle = if sample.add(from) | sample.add(to) { 0 } else { *idle + 1 };
        }
    })
}

/// Moves one of the `walkers`, each a node with its degree, and returns the edge crossed.
#[inline]
pub fn step(graph: Graph<'_>, walkers: &mut [(Node, usize)], random: &mut Stream) -> (Node, Node) {
    // One uniform edge out of the frontier settles both who moves and where.
    let total: usize = walkers.iter().map(|&(_, degree)| degree).sum();
    let (mut edge, mut mover) = (((random.uniform() * total as f64) as usize).min(total - 1), 0);
    while edge >= walkers[mover].1 {
        edge -= walkers[mover].1;
        mover += 1;
    }
    let from = walkers[mover].0;
    let to = graph.neighbours(from)[edge];
    walkers[mover] = (to, graph.degree(to));
    (from, to)
}
