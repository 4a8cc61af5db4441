//! From chances to labels: the likeliest, as far as the number of communities
//! and their being connected allow.

use super::{Beliefs, Chances};
use crate::community::components::{largest_pieces, pieces};
use crate::community::labels::{label_count, sizes, Members, UNKNOWN};
use crate::graph::{Graph, Node, Tally};
use crate::{control::Control, Result};

/// A group has melted away if it is likeliest for less than this share of the
/// nodes that it is expected to hold.
const MELTED: f64 = 0.1;

/// With more than this share of the groups melted, the beliefs are about another partition.
const MOST_MELTED: f64 = 0.1;

/// A cut-off piece joins a neighbour to which it belongs with this chance.
const PLAUSIBLE: f32 = 0.1;

pub fn likeliest(chances: &Chances) -> Vec<u32> {
    (0..chances.starts.len() as Node - 1).map(|node| chances.likeliest(node)).collect()
}

/// The likeliest labels, but a group that has melted away keeps the nodes that it was `given`.
/// If many have, all do.
pub fn keeping_every_group(beliefs: &Beliefs, given: &[u32]) -> Vec<u32> {
    let (mut labels, mut is_kept) =
        (likeliest(&beliefs.chances), vec![false; beliefs.blocks.len()]);
    loop {
        let (sizes, before) = (sizes(&labels), is_kept.clone());
        for (group, block) in beliefs.blocks.iter().enumerate() {
            is_kept[group] |=
                sizes.get(group).map_or(0.0, |&size| size as f64) <= MELTED * block.size;
        }
        if is_kept.iter().filter(|&&kept| kept).count() as f64 > MOST_MELTED * is_kept.len() as f64
        {
            return given.to_vec();
        }
        if is_kept == before {
            return labels;
        }
        let restored = labels.iter_mut().zip(given).filter(|(_, &given)| is_kept[given as usize]);
        restored.for_each(|(label, &given)| *label = given);
    }
}

/// Makes each group of `labels` connected, but for the first `exempt`. A piece
/// that is cut off joins a neighbour, or else gets a label of its own after all `groups`.
pub fn connect(
    graph: Graph<'_>,
    labels: &mut [u32],
    chances: &Chances,
    (groups, exempt): (usize, usize),
    control: &Control,
) -> Result<()> {
    let pieces = pieces(graph, labels, control)?;
    let (members, largest) = (Members::new(&pieces), largest_pieces(&pieces, labels));
    let is_main = |(&piece, &label): (&u32, &u32)| {
        (label as usize) < exempt || largest[label as usize] == piece
    };
    let main =
        pieces.iter().zip(&*labels).map(|pair| if is_main(pair) { *pair.1 } else { UNKNOWN });
    let (main, mut tally, mut next) = (main.collect::<Vec<_>>(), Tally::new(groups), groups as u32);
    for piece in 0..label_count(&pieces) as u32 {
        control.check()?;
        let nodes = members.of(piece);
        if main[nodes[0] as usize] != UNKNOWN {
            continue;
        }
        let around =
            nodes.iter().flat_map(|&node| graph.neighbours(node)).map(|&n| main[n as usize]);
        tally.add_all(around.filter(|&label| label != UNKNOWN).map(|label| (label, 1u32)));
        let chance = |label| nodes.iter().map(|&node| chances.get(node, label)).sum::<f32>();
        let best = tally
            .drain()
            .map(|(label, _)| (chance(label), label))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let label = match best {
            Some((chance, label)) if chance >= PLAUSIBLE * nodes.len() as f32 => label,
            _ => (next, next += 1).0,
        };
        nodes.iter().for_each(|&node| labels[node as usize] = label);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::path;

    #[test]
    fn a_cut_off_piece_joins_a_plausible_neighbour_or_stands_alone() {
        for (chance, label) in [(0.3, 1), (0.01, 2)] {
            let (mut labels, mut chances) = ([0, 0, 1, 1, 0], Chances::certain(&[0, 0, 1, 1]));
            chances.push([(0, 1.0 - chance), (1, chance)].into_iter());
            connect(path(5).view(), &mut labels, &chances, (2, 0), &Control::default()).unwrap();
            assert_eq!(labels, [0, 0, 1, 1, label]);
        }
    }
}
