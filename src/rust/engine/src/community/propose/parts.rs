//! The parts of communities that the scan has wrongly joined.
//!
//! A community too large to form at the top of the scan grows out of mixed groups, and several
//! can end up under one label. No single node or group then gains by leaving. But on its own
//! edges such a union is a network with clear communities, which its cycles give away.

use rayon::prelude::*;

use super::{cycles, most_saving, scales, Candidate};
use crate::community::constants::FINEST_REACH;
use crate::community::labels::{meet, Members};
use crate::community::problem::{Draw, Problem, Request, Scope};
use crate::community::search::LOOKAHEAD;
use crate::community::ties::{Extras, Ties};
use crate::graph::{Graph, GraphBuf, Node};
use crate::{cache::warm, control::Control, random::Seed, Result};

/// The labels of `found`, with each large community that has parts cut into them; `None` if none has.
/// It costs a pass over the edges, and a scan of each community with too many cycles.
pub fn hidden_in(problem: &Problem<'_>, found: &Candidate) -> Result<Option<Vec<u32>>> {
    // Eigenvectors of the whole network follow in any case where the scan's best is not clear.
    if !found.is_clear() {
        return Ok(None);
    }
    let (graph, labels, members) = (problem.graph(), &found.labels, Members::new(&found.labels));
    let reach = FINEST_REACH * graph.slots().len() as f64 / labels.len() as f64;
    let is_large = |&group: &u32| members.of(group).len() as f64 > reach;
    let large = Vec::from_iter((0..found.count as u32).filter(is_large));
    let mut ranks = vec![0; labels.len()];
    let in_order = members.of_all(&(0..found.count as u32));
    (0..).zip(in_order).for_each(|(rank, &node)| ranks[node as usize] = rank);
    let seed = |group| problem.seed(Draw::Parts).branch(group as usize);
    let community = |group| induced(graph, members.of(group), &ranks, problem.control);
    let is_suspect =
        |&group: &u32| Ok(cycles::has_excess(community(group)?.view(), &mut seed(group).stream(0)));
    let suspects: Vec<bool> = large.par_iter().map(is_suspect).collect::<Result<_>>()?;
    let mut part_of = vec![0; labels.len()];
    // They are scanned one at a time, which bounds the memory.
    for (&group, _) in large.iter().zip(suspects).filter(|&(_, is_suspect)| is_suspect) {
        let parts = parts(community(group)?.view(), seed(group), &problem.control.quiet())?;
        members.of(group).iter().zip(parts).for_each(|(&node, part)| part_of[node as usize] = part);
    }
    Ok(part_of.iter().any(|&part| part > 0).then(|| meet(labels, &part_of)))
}

/// The graph on the sorted `nodes`, whose `ranks` are consecutive. O(their edges).
fn induced(graph: Graph<'_>, nodes: &[Node], ranks: &[u32], control: &Control) -> Result<GraphBuf> {
    let (first, count) = (ranks[nodes[0] as usize], nodes.len() as u32);
    let room = nodes.iter().map(|&node| graph.degree(node)).sum();
    let (mut offsets, mut slots, mut row) = (vec![0], Vec::with_capacity(room), Vec::new());
    for nodes in nodes.chunks(LOOKAHEAD) {
        control.check()?;
        nodes.iter().for_each(|&node| warm(graph.neighbours(node)));
        for &node in nodes {
            // All reads come before the first branch, so that their waits overlap.
            row.extend(graph.neighbours(node).iter().map(|&other| ranks[other as usize]));
            slots.extend(
                row.drain(..).map(|rank| rank.wrapping_sub(first)).filter(|&at| at < count),
            );
            offsets.push(slots.len() as u32);
        }
    }
    Ok(GraphBuf::from_rows(offsets, slots))
}

/// A label for each node of `community`, or none if it is all of a piece.
fn parts(community: Graph<'_>, seed: Seed, control: &Control) -> Result<Vec<u32>> {
    let (ties, scope) =
        (Ties::new(community, Extras::default(), control)?, Scope::whole(community));
    let alone = &Problem::new(&ties, &scope, &Request::default(), seed, control)?;
    let start = alone.network.singletons();
    let scales = scales(alone, cycles::scan(alone), start, &mut seed.stream(1))?;
    let best = most_saving(scales.iter().rev());
    Ok(if best.passes() { best.labels.clone() } else { Vec::new() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{agreement, problem, thinned, ties};

    #[test]
    fn joined_blocks_come_apart_and_single_blocks_stay_whole() {
        let graph = thinned(24_000, 240_000, |a, b| if a % 6 == b % 6 { 1.0 } else { 0.05 });
        let (ties, control) = (ties(&graph, Extras::default()), Control::default());
        let problem = &problem(&ties, Request::default(), &control);
        let truth = Vec::from_iter((0..24_000).map(|node| node % 6));
        let parts = |labels| hidden_in(problem, &Candidate::new(problem, labels, None).unwrap());
        assert_eq!(parts(truth.clone()).unwrap(), None);
        let joined = truth.iter().map(|&block| [0, 0, 0, 1, 1, 2][block as usize]);
        let found = parts(joined.collect()).unwrap().unwrap();
        assert!(agreement(&found, &truth) > 0.99 && agreement(&truth, &found) > 0.99);
    }
}
