//! Small patches of nodes that stay together in every replicate.

use crate::community::labels::UNKNOWN;
use crate::graph::{Graph, Node};
use crate::{control::Control, random::Stream, Result};

/// Connected patches of about `size` nodes, each within one of the `cells`. They
/// grow at one pace from nodes drawn at random. O(n + m).
pub fn atoms(
    graph: Graph<'_>,
    cells: &[u32],
    size: f64,
    random: &mut Stream,
    control: &Control,
) -> Result<Vec<u32>> {
    let mut atoms = vec![UNKNOWN; graph.node_count()];
    let mut reached: Vec<Node> = graph.nodes().filter(|_| random.chance(size.recip())).collect();
    (0..).zip(&reached).for_each(|(atom, &node)| atoms[node as usize] = atom);
    let (mut count, mut unreached) = (reached.len() as u32, graph.nodes());
    for next in 0.. {
        control.check()?;
        if reached.len() == atoms.len() {
            break;
        }
        if next == reached.len() {
            let node = unreached.find(|&node| atoms[node as usize] == UNKNOWN).expect("one left");
            (atoms[node as usize], count) = (count, count + 1);
            reached.push(node);
        }
        let node = reached[next] as usize;
        for &other in graph.neighbours(node as Node) {
            if atoms[other as usize] == UNKNOWN && cells[other as usize] == cells[node] {
                atoms[other as usize] = atoms[node];
                reached.push(other);
            }
        }
    }
    Ok(atoms)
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
    fn atoms_are_connected_of_about_their_size_and_within_the_cells() {
        let (graph, cells) = (erdos_renyi(3000, 30_000, 1), random_labels(3000, 3, 1));
        let (random, control) = (&mut Seed::new(1).stream(0), &Control::default());
        let atoms = atoms(graph.view(), &cells, 10.0, random, control).unwrap();
        assert!((250..350).contains(&label_count(&atoms)));
        assert_same_partition(&pieces(graph.view(), &atoms, control).unwrap(), &atoms);
        assert_eq!(agreement(&atoms, &cells), 1.0);
    }
}
