//! Small patches of nodes that stay together in every replicate.

use crate::cache::{warm, warm_at};
use crate::community::batches::Batches;
use crate::community::search::LOOKAHEAD;
use crate::graph::{Graph, Node};
use crate::{control::Control, random::Stream, Result};

/// The most nodes whose neighbours are looked at together.
const FRONT: usize = 1 << 12;

/// Connected patches of about `size` nodes, each within one of the `cells`. They
/// grow at one pace from nodes drawn at random. O(n + m).
pub fn supernodes(
    graph: Graph<'_>,
    cells: &[u32],
    size: f64,
    random: &mut Stream,
    control: &Control,
) -> Result<Vec<u32>> {
    // Until a node is reached it holds the complement of its cell, so one read tells both.
    let mut supernodes = Vec::from_iter(cells.iter().map(|cell| !cell));
    let mut reached: Vec<Node> = graph.nodes().filter(|_| random.chance(size.recip())).collect();
    (0..).zip(&reached).for_each(|(supernode, &node)| supernodes[node as usize] = supernode);
    let (mut count, mut unreached, mut done) = (reached.len() as u32, graph.nodes(), 0);
    let mut batches = Batches::new(graph, Vec::new);
    while reached.len() < supernodes.len() {
        control.check()?;
        if done == reached.len() {
            let node = unreached
                .find(|&n| supernodes[n as usize] == !cells[n as usize])
                .expect("one left");
            (supernodes[node as usize], count) = (count, count + 1);
            reached.push(node);
        }
        let front = &reached[done..reached.len().min(done + FRONT)];
        done += front.len();
        // Threads list the free neighbours. The first to ask for one gets it, as on one thread.
        let claims = batches.run(front, |claims, nodes| {
            for nodes in nodes.chunks(LOOKAHEAD) {
                nodes.iter().for_each(|&node| warm(graph.neighbours(node)));
                nodes.iter().for_each(|&node| warm_at(&supernodes, graph.neighbours(node)));
                for &node in nodes {
                    let is_free =
                        |&&other: &&Node| supernodes[other as usize] == !cells[node as usize];
                    let free = graph.neighbours(node).iter().filter(is_free);
                    claims.extend(free.map(|&other| (other, supernodes[node as usize])));
                }
            }
            Ok(())
        })?;
        for (node, supernode) in claims.iter_mut().flat_map(|claims| claims.drain(..)) {
            if supernodes[node as usize] == !cells[node as usize] {
                supernodes[node as usize] = supernode;
                reached.push(node);
            }
        }
    }
    Ok(supernodes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::components::pieces;
    use crate::community::labels::label_count;
    use crate::community::testing::{agreement, random_labels};
    use crate::random::Seed;
    use crate::testing::{assert_same_partition, erdos_renyi};

    #[test]
    fn supernodes_are_connected_of_about_their_size_and_within_the_cells() {
        let (graph, cells) = (erdos_renyi(3000, 30_000, 1), random_labels(3000, 3, 1));
        let (random, control) = (&mut Seed::new(1).stream(0), &Control::default());
        let supernodes = supernodes(graph.view(), &cells, 10.0, random, control).unwrap();
        assert!((250..350).contains(&label_count(&supernodes)));
        assert_same_partition(&pieces(graph.view(), &supernodes, control).unwrap(), &supernodes);
        assert_eq!(agreement(&supernodes, &cells), 1.0);
    }
}
