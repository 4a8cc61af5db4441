//! h-hop neighbourhoods (Mukherjee, Sarkar and Bickel, 2021): everything
//! within `h` steps of roots not yet sampled, drawn uniformly or by degree.

use super::{sampler, Kind, Param, Ready, Sample, Setup, Spec};
use crate::graph::{Graph, Node};
use crate::random::Stream;

const H: Param = Param { name: "h", kind: Kind::Count, default: 2.0 };
const ROOTS: Param =
    Param { name: "roots", kind: Kind::Choice(&["uniform", "degree"]), default: 0.0 };

pub const SPEC: Spec = Spec {
    name: "h_hop",
    title: "h-hop neighbourhoods",
    family: "neighbourhood",
    suits: "whole neighbourhoods",
    params: &[H, ROOTS],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, hops, by_degree) = (setup.graph, setup.count(&H), setup.flag(&ROOTS));
    let reachable = if by_degree { graph.linked_nodes().count() } else { graph.node_count() };
    sampler(move |sample, random| {
        sample.exhaust(reachable, random, |sample, random| {
            let root = if by_degree {
                random.pick(graph.slots())
            } else {
                random.below(graph.node_count()) as Node
            };
            if sample.add(root) {
                add_ball(graph, root, hops, sample, random);
            }
        });
    })
}

/// Adds layer after layer. Each is expanded in random order, so that running
/// out of room favours no node number.
fn add_ball(
    graph: Graph<'_>,
    root: Node,
    hops: usize,
    sample: &mut Sample<'_>,
    random: &mut Stream,
) {
    // The ball needs its own marks: it may pass through nodes sampled earlier.
    sample.marks.clear();
    sample.marks.insert(root);
    let mut expanded = 0;
    for _ in 0..hops {
        sample.stack.clear();
        sample.stack.extend(sample.marks.nodes()[expanded..].iter().map(|&node| (node, 0)));
        if sample.stack.is_empty() {
            return;
        }
        expanded += sample.stack.len();
        random.shuffle(&mut sample.stack);
        while let Some((node, _)) = sample.stack.pop() {
            sample.add_some(graph.neighbours(node), usize::MAX, random);
            if !sample.wants_more() {
                return;
            }
            for &neighbour in graph.neighbours(node) {
                sample.marks.insert(neighbour);
            }
        }
    }
}
