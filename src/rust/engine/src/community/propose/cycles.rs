//! What a few local sub-samples tell of a network's communities, by its short cycles.
//!
//! Small communities are full of short cycles. If k groups each keep a share λ of their edges
//! beyond chance, a network has about 1 + kλ⁴ times the cycles of length four that chance
//! gives. So where snowball samples meet few cycles, high resolutions have nothing to find.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use crate::community::constants::{
    EXCESS_ERRORS, EXPECTED_CYCLES, RESOLUTION_PER_CYCLE, SAMPLE_EDGES,
};
use crate::community::problem::{Draw, Problem};
use crate::community::search::Scan;
use crate::graph::{Graph, Node};
use crate::random::Stream;

/// The scan for the problem. It follows at most n edges, and far fewer where cycles abound.
pub fn scan(problem: &Problem<'_>) -> Scan {
    let (graph, scan) = (problem.graph(), Scan::new(problem.graph()));
    // Weights may show communities that the cycles do not.
    if !problem.ties.pulls().is_empty() || scan.top <= 2.0 * RESOLUTION_PER_CYCLE {
        return scan;
    }
    let random = &mut problem.seed(Draw::Cycles).stream(0);
    let excess = cycle_excess(graph, scan.top / RESOLUTION_PER_CYCLE, random);
    // Far fewer cycles than chance mark a tree, which is no block model and needs every step.
    let excess = excess.filter(|&excess| excess > 0.5);
    excess.map_or(scan, |excess| scan.starting_at(RESOLUTION_PER_CYCLE * excess))
}

/// The cycles that snowball samples close, over those expected with the same degrees. `None` if
/// that is above `enough`, or if as many edges as there are nodes cannot tell.
fn cycle_excess(graph: Graph<'_>, enough: f64, random: &mut Stream) -> Option<f64> {
    let mut counts = snowballs(graph, SAMPLE_EDGES, random)
        .take_while(|cycles| cycles.closed <= enough * EXPECTED_CYCLES);
    let cycles = counts.find(|cycles| cycles.expected >= EXPECTED_CYCLES)?;
    Some(cycles.closed / cycles.expected)
}

/// Whether `graph` has more cycles than chance, as it does if it has communities. O(n).
pub fn has_excess(graph: Graph<'_>, random: &mut Stream) -> bool {
    // By the birthday paradox, samples of this size close a few dozen cycles each.
    let edges = 8 * graph.node_count().isqrt();
    snowballs(graph, edges, random).last().is_some_and(|Cycles { closed, expected }| {
        closed > expected + EXCESS_ERRORS * expected.sqrt()
    })
}

/// The cycles that samples have closed so far, and those expected with the same degrees.
#[derive(Debug, Clone, Copy, Default)]
struct Cycles {
    closed: f64,
    expected: f64,
}

/// The totals after each sample of about so many `edges`, until they have followed n in all.
fn snowballs<'a>(
    graph: Graph<'a>,
    edges: usize,
    random: &'a mut Stream,
) -> impl Iterator<Item = Cycles> + 'a {
    let (slots, mut cycles, mut effort) = (graph.slots().len() as f64, Cycles::default(), 0);
    let (mut places, mut queue) = (FxHashMap::<Node, usize>::default(), Vec::new());
    std::iter::from_fn(move || {
        if effort > graph.node_count() {
            return None;
        }
        let root = random.below(graph.node_count()) as Node;
        places.clear();
        places.insert(root, 0);
        queue.clear();
        queue.push(root);
        // The free ends of the nodes that wait in the queue are where a cycle could close.
        let (mut next, mut followed, mut free_ends) = (0, 0, graph.degree(root));
        while next < queue.len() && followed < edges {
            free_ends -= graph.degree(queue[next]) - usize::from(next > 0);
            let waiting = free_ends as f64 / slots;
            for &other in graph.neighbours(queue[next]) {
                match places.entry(other) {
                    // This edge was followed from its other end.
                    Entry::Occupied(place) if *place.get() < next => continue,
                    Entry::Occupied(_) => cycles.closed += 1.0,
                    Entry::Vacant(place) => {
                        place.insert(queue.len());
                        queue.push(other);
                        free_ends += graph.degree(other) - 1;
                    }
                }
                (followed, cycles.expected) = (followed + 1, cycles.expected + waiting);
            }
            next += 1;
        }
        effort += 1 + followed;
        Some(cycles)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{ring_of_cliques, thinned};
    use crate::random::Seed;
    use crate::testing::erdos_renyi;

    #[test]
    fn a_random_graph_has_the_cycles_of_chance_and_cliques_have_far_more() {
        let excess = |graph| cycle_excess(graph, 50.0, &mut Seed::new(1).stream(0));
        let (random, cliques) = (erdos_renyi(100_000, 500_000, 1), ring_of_cliques(10_000, 10).0);
        assert!((0.7..1.4).contains(&excess(random.view()).unwrap()));
        assert_eq!(excess(cliques.view()), None);
    }

    #[test]
    fn two_blocks_show_an_excess_and_random_graphs_do_not() {
        let blocks = thinned(10_000, 50_000, |a, b| if a % 2 == b % 2 { 1.0 } else { 0.05 });
        for seed in 0..20 {
            let random = &mut Seed::new(seed).stream(1);
            assert!(has_excess(blocks.view(), random));
            assert!(!has_excess(erdos_renyi(10_000, 50_000, seed).view(), random));
        }
    }
}
