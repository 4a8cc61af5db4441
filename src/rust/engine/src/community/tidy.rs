//! Making groups connected and large enough. Fixed groups are left as they are.

use std::collections::VecDeque;

use crate::community::components::{is_tiny, largest_pieces, pieces};
use crate::community::labels::{label_count, meet, renumber, sizes, spread, Members, UNKNOWN};
use crate::community::problem::Problem;
use crate::graph::{Node, Tally};
use crate::{Error, Result};

/// Makes each of the `groups` of `labels` connected, and part of one group of `parents`.
/// A tiny piece that is cut off joins its neighbours. Any other piece gets a new label.
pub fn connect(
    problem: &Problem<'_>,
    labels: &mut [u32],
    groups: usize,
    parents: Option<&[u32]>,
) -> Result<()> {
    let (graph, control) = (problem.graph(), problem.control);
    let (pieces, exempt) = match parents {
        Some(parents) => (pieces(graph, &meet(labels, parents), control)?, 0),
        None => (pieces(graph, labels, control)?, problem.request.anchors()),
    };
    let (sizes, largest) = (sizes(&pieces), largest_pieces(&pieces, labels));
    let own_label = |piece: u32| groups as u32 + piece;
    for (label, &piece) in labels.iter_mut().zip(&pieces) {
        if *label as usize >= exempt && largest[*label as usize] != piece {
            let is_tiny = is_tiny(sizes[piece as usize], graph.node_count());
            *label = if is_tiny { UNKNOWN } else { own_label(piece) };
        }
    }
    let is_inside = |node, slot| {
        parents
            .is_none_or(|parents| parents[node as usize] == parents[graph.slots()[slot] as usize])
    };
    spread(graph, labels, is_inside, control)?;
    let stranded = labels.iter_mut().zip(pieces).filter(|(label, _)| **label == UNKNOWN);
    stranded.for_each(|(label, piece)| *label = own_label(piece));
    Ok(())
}

/// Hands the nodes of groups with fewer than `least` to their neighbours, smallest first.
/// A group that has no neighbour stays. Each round about halves the small groups.
pub fn merge_small(problem: &Problem<'_>, labels: &mut [u32], least: usize) -> Result<()> {
    let (graph, control) = (problem.graph(), problem.control);
    let is_friendly = |_, slot| problem.ties.is_friendly(slot);
    loop {
        let sizes = sizes(labels);
        let free = problem.request.anchors()..sizes.len();
        let mut small = Vec::from_iter(free.filter(|&group| (1..least).contains(&sizes[group])));
        if small.is_empty() {
            return Ok(());
        }
        small.sort_by_key(|&group| sizes[group]);
        let (members, mut tally) = (Members::new(labels), Tally::new(sizes.len()));
        // A group that another counts on to take its nodes waits for the next round.
        let (mut is_host, mut moving) = (vec![false; sizes.len()], Vec::new());
        for group in small {
            control.check()?;
            if is_host[group] {
                continue;
            }
            let nodes = members.of(group as u32);
            let slots = nodes.iter().flat_map(|&node| graph.row(node));
            let around = slots.filter(|&slot| problem.ties.is_friendly(slot));
            let around = around.map(|slot| labels[graph.slots()[slot] as usize]);
            tally.add_all(around.filter(|&l| l != UNKNOWN && l != group as u32).map(|l| (l, 1u32)));
            if let Some((host, _)) = tally.drain().max_by_key(|&(_, links)| links) {
                is_host[host as usize] = true;
                nodes.iter().for_each(|&node| labels[node as usize] = UNKNOWN);
                moving.extend(nodes.iter().map(|&node| (node as usize, host)));
            }
        }
        if moving.is_empty() {
            return Ok(());
        }
        spread(graph, labels, is_friendly, control)?;
        // A group need not be connected, so some of its nodes may be out of reach.
        for (node, host) in moving {
            if labels[node] == UNKNOWN {
                labels[node] = host;
            }
        }
    }
}

/// Brings each group up to the least size that was asked for, with nodes that other groups
/// can spare: first those near it, then any.
pub fn fill_small(problem: &Problem<'_>, labels: &mut [u32]) -> Result<()> {
    let (graph, request) = (problem.graph(), &problem.request);
    let (mut sizes, members, mut anywhere) = (sizes(labels), Members::new(labels), graph.nodes());
    let is_small = |&group: &usize| sizes[group] < request.min_size;
    for group in Vec::from_iter((request.anchors()..sizes.len()).filter(is_small)) {
        let around = |node: &Node| graph.neighbours(*node).iter().copied();
        let mut near = VecDeque::from_iter(members.of(group as u32).iter().flat_map(around));
        while sizes[group] < request.min_size {
            problem.control.check()?;
            let node = near.pop_front().or_else(|| anywhere.next()).ok_or(Error::TooFewGroups)?;
            let from = labels[node as usize] as usize;
            if sizes[from] > request.min_size && !request.is_fixed(node) {
                (sizes[from], sizes[group]) = (sizes[from] - 1, sizes[group] + 1);
                labels[node as usize] = group as u32;
                near.extend(around(&node));
            }
        }
    }
    Ok(())
}

/// `labels` with a group for each unknown node: that of the nodes around it, or else one that all
/// such nodes share.
pub fn completed(problem: &Problem<'_>, mut labels: Vec<u32>) -> Result<Vec<u32>> {
    let is_friendly = |_, slot| problem.ties.is_friendly(slot);
    spread(problem.graph(), &mut labels, is_friendly, problem.control)?;
    let rest = label_count(&labels) as u32;
    labels.iter_mut().for_each(|label| *label = rest.min(*label));
    renumber(&mut labels);
    Ok(labels)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{problem, ring_of_cliques, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::testing::{assert_same_partition, cliques, path};

    #[test]
    fn a_cut_off_piece_joins_its_neighbour_only_if_it_is_tiny() {
        let (graph, control) = (path(40), &Control::default());
        let ties = ties(&graph, Extras::default());
        for (piece, last) in [(2, 1), (10, 2)] {
            let given = |last| [vec![0; 20], vec![1; 20 - piece], vec![last; piece]].concat();
            let mut labels = given(0);
            connect(&problem(&ties, Request::default(), control), &mut labels, 2, None).unwrap();
            assert_same_partition(&labels, &given(last));
        }
    }

    #[test]
    fn small_groups_merge_no_further_than_they_must_and_not_across_components() {
        let ((graph, mut labels), control) = (ring_of_cliques(40, 5), &Control::default());
        let ring = ties(&graph, Extras::default());
        merge_small(&problem(&ring, Request::default(), control), &mut labels, 10).unwrap();
        assert!(sizes(&labels).iter().all(|size| *size == 0 || (10..=30).contains(size)));
        let (graph, mut labels) = (cliques(2, 3), [0, 0, 1, 2, 3, 4]);
        let apart = ties(&graph, Extras::default());
        merge_small(&problem(&apart, Request::default(), control), &mut labels, 5).unwrap();
        assert_same_partition(&labels, &[0, 0, 0, 1, 1, 1]);
    }
}
