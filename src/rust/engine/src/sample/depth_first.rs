//! Depth-first search (DFS) from a random root, with the order and the
//! `shuffle` option of breadth-first search.

use super::{breadth_first::SHUFFLE, sampler, Ready, Setup, Spec};

pub const SPEC: Spec = Spec {
    name: "dfs",
    title: "depth-first search",
    family: "search",
    suits: "replicating the paper; tied to node order",
    params: &[SHUFFLE],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    let (graph, shuffle) = (setup.graph, setup.flag(&SHUFFLE));
    sampler(move |sample, random| {
        // The path from the root, with how many neighbours of each node are ruled out.
        sample.stack.clear();
        let mut lowest = 0;
        while sample.wants_more() {
            let Some((node, mut passed)) = sample.stack.pop() else {
                let root = if shuffle || sample.nodes().is_empty() {
                    sample.add_uniform(random)
                } else {
                    sample.add_lowest(&mut lowest)
                };
                sample.stack.push((root, 0));
                continue;
            };
            let (neighbours, before) = (graph.neighbours(node), sample.nodes().len());
            if shuffle {
                sample.add_some(neighbours, 1, random);
            } else {
                // The search drifts to low numbers, so it would pass the same ones at each step.
                let lowest = sample.lowest(&mut lowest);
                let early = &neighbours[..neighbours.len().min(lowest as usize)];
                passed = passed.max(early.partition_point(|&next| next < lowest));
                passed +=
                    neighbours[passed..].iter().take_while(|&&next| !sample.add(next)).count();
            }
            if let Some(&next) = sample.nodes().get(before) {
                sample.stack.extend([(node, passed), (next, 0)]);
            }
        }
    })
}
