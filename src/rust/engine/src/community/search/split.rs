//! Breaking groups into pieces that can move as one (Traag, Waltman and van Eck, 2019).

use super::level::{Level, LOOKAHEAD};
use super::objective::Objective;
use crate::community::batches::Batches;
use crate::community::labels::renumber;
use crate::graph::{Node, Tally};
use crate::{control::Control, random::Stream, Result};

/// Connected pieces of the groups of `labels`. Each node that is still alone
/// joins the piece of its group that gains most. O(n + m).
pub fn split(
    level: &Level<'_>,
    labels: &[u32],
    objective: &impl Objective,
    random: &mut Stream,
    control: &Control,
) -> Result<Vec<u32>> {
    let (nodes, mut pieces, mut masses) =
        (level.singletons(), level.singletons(), level.masses.clone());
    let outside = level.len() as u32;
    let mut batches = Batches::new(level.graph(), || (Tally::new(level.len() + 1), Vec::new()));
    for mut batch in batches.shuffled(&nodes, random) {
        batch.retain(|&node| masses[node as usize].size == level.masses[node as usize].size);
        let best_piece = |node: Node, tally: &mut Tally| {
            let (own, part) = (labels[node as usize], level.masses[node as usize]);
            let piece_of = |other: Node| match labels[other as usize] == own {
                true => pieces[other as usize],
                false => outside,
            };
            level.tally(node, piece_of, tally);
            let mut best = (0.0, None);
            for (piece, links) in tally.drain() {
                if piece != outside && objective.bound(links) > best.0 {
                    let gain = objective.gain(part, masses[piece as usize], links);
                    if gain > best.0 {
                        best = (gain, Some((node, piece)));
                    }
                }
            }
            best.1
        };
        let proposed = batches.run(&batch, |(tally, joins), nodes| {
            for nodes in nodes.chunks(LOOKAHEAD) {
                control.check()?;
                level.warm(nodes);
                joins.extend(nodes.iter().filter_map(|&node| best_piece(node, tally)));
            }
            Ok(())
        })?;
        for (node, piece) in proposed.iter_mut().flat_map(|(_, joins)| joins.drain(..)) {
            // The piece's founder may have left for another in this batch.
            let (part, piece) = (level.masses[node as usize], pieces[piece as usize]);
            if masses[node as usize].size == part.size && piece != node {
                masses[piece as usize] = masses[piece as usize] + part;
                pieces[node as usize] = piece;
            }
        }
    }
    renumber(&mut pieces);
    Ok(pieces)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::components::pieces;
    use crate::community::labels::label_count;
    use crate::community::search::objective::Modularity;
    use crate::community::testing::{agreement, random_labels, ties};
    use crate::community::Extras;
    use crate::random::Seed;
    use crate::testing::{assert_same_partition, erdos_renyi};

    #[test]
    fn pieces_are_connected_and_lie_within_their_groups() {
        let (graph, control) = (erdos_renyi(2000, 12_000, 1), &Control::default());
        let (ties, labels) = (ties(&graph, Extras::default()), random_labels(2000, 3, 1));
        let (objective, random) = (Modularity::new(12_000.0, 1.0), &mut Seed::new(1).stream(0));
        let found =
            split(&Level::new(&ties, ties.pulls()), &labels, &objective, random, control).unwrap();
        assert!(label_count(&found) < 1000);
        assert_same_partition(&pieces(graph.view(), &found, control).unwrap(), &found);
        assert_eq!(agreement(&found, &labels), 1.0);
    }
}
