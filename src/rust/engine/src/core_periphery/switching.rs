//! Label switching (Yanchenko, 2022): sweep the nodes in random order and flip
//! any label whose flip raises the score.
//!
//! A trial costs O(1) and a flip at most O(degree).

use multiversion::multiversion;

use super::score::Scorer;
use super::sides::{Counted, Masked, Sides, Summed};
use super::Weighted;
use crate::graph::{BitRows, Graph, GraphBuf, Node};
use crate::{control::Control, random::Stream, Result};

const START_IN_CORE: f64 = 0.4;
const MAX_SWEEPS: usize = 100;

/// A graph whose rows take so few words is best held as bits, however sparse.
const SMALL_WORDS: usize = 2;

/// Nodes that are searched for a rising flip between two looks at the score.
const SCAN: usize = 32;

/// Nodes tried between two looks for an interrupt.
const UNCHECKED: usize = 256;

/// A core that no single flip improves, from a random start.
pub fn label_switching(
    graph: Graph<'_>,
    random: &mut Stream,
    control: &Control,
) -> Result<Vec<bool>> {
    Ok(Switcher::default().run(graph, None, random, control)?.to_vec())
}

/// One thread's workspace.
#[derive(Debug, Default)]
pub struct Switcher {
    climber: Climber,
    counts: Vec<i32>,
    sub_graph: GraphBuf,
    small_graph: BitRows<SMALL_WORDS>,
}

impl Switcher {
    /// Climbs from `start`, or from random labels.
    pub fn run<'a>(
        &mut self,
        ties: impl Into<Weighted<'a>>,
        start: Option<&[bool]>,
        random: &mut Stream,
        control: &Control,
    ) -> Result<&[bool]> {
        let ties @ Weighted { graph, weights } = ties.into();
        let core = self.climber.start(graph.node_count(), start, random);
        if weights.is_some() {
            let (mut sides, units) = Summed::new(ties, core);
            return self.climber.climb(&mut sides, units, random, control);
        }
        let mut sides = Counted::new(graph, core, &mut self.counts);
        self.climber.climb(&mut sides, graph.edge_count(), random, control)
    }

    /// Climbs from random labels on the graph of these distinct `edges`.
    pub fn run_on_edges(
        &mut self,
        n: usize,
        edges: &[(Node, Node)],
        random: &mut Stream,
        control: &Control,
    ) -> Result<&[bool]> {
        let core = self.climber.start(n, None, random);
        if n <= BitRows::<SMALL_WORDS>::MAX_NODES {
            self.small_graph.refill(edges);
            climb_bit_rows(&mut self.climber, &self.small_graph, edges.len(), random, control)?;
            return Ok(&self.climber.core);
        }
        let mut sides = Counted::new(self.sub_graph.refill(n, edges), core, &mut self.counts);
        self.climber.climb(&mut sides, edges.len(), random, control)
    }

    /// [`Switcher::run_on_edges`] for a graph of so many `edges` in `rows`.
    pub fn run_on_bits<const WORDS: usize>(
        &mut self,
        n: usize,
        rows: &BitRows<WORDS>,
        edges: usize,
        random: &mut Stream,
        control: &Control,
    ) -> Result<&[bool]> {
        self.climber.start(n, None, random);
        climb_bit_rows(&mut self.climber, rows, edges, random, control)?;
        Ok(&self.climber.core)
    }
}

#[multiversion(targets("x86_64+avx2+popcnt"))]
fn climb_bit_rows<const WORDS: usize>(
    climber: &mut Climber,
    rows: &BitRows<WORDS>,
    edges: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<()> {
    let mut sides = Masked::new(rows, &climber.core);
    climber.climb(&mut sides, edges, random, control).map(|_| ())
}

#[derive(Debug, Default)]
struct Climber {
    core: Vec<bool>,
    order: Vec<Node>,
    /// For each size of the core, its pairs and one over [`Scorer::spread`]; NaN where that is zero.
    by_size: Vec<(f64, f64)>,
}

impl Climber {
    fn start(&mut self, n: usize, start: Option<&[bool]>, random: &mut Stream) -> &[bool] {
        if self.by_size.len() != n + 1 {
            let scale = |spread: f64| if spread > 0.0 { spread.recip() } else { f64::NAN };
            let scorer = Scorer::sized(n, 0);
            let of_size = |size| (scorer.core_pairs(size), scale(scorer.spread(size)));
            self.by_size = (0..=n).map(of_size).collect();
        }
        self.order.clear();
        self.order.extend(0..n as Node);
        self.core.clear();
        match start {
            Some(start) => self.core.extend(start),
            None => self.core.extend((0..n).map(|_| random.chance(START_IN_CORE))),
        }
        // With all nodes in the core there is no score, nor after any one flip.
        if n > 1 && !self.core.contains(&false) {
            self.core[random.below(n)] = false;
        }
        &self.core
    }

    #[inline(always)]
    fn climb(
        &mut self,
        sides: &mut impl Sides,
        edges: usize,
        random: &mut Stream,
        control: &Control,
    ) -> Result<&[bool]> {
        let (core, by_size) = (&mut self.core[..], &self.by_size[..]);
        let scorer = Scorer::sized(core.len(), edges);
        // The score up to a positive factor; NaN, which beats nothing, where it is undefined.
        let height = |size: i64, touching: i64| {
            let of = |&(pairs, scale)| scorer.covariance(pairs, touching as f64) * scale;
            by_size.get(size as usize).map_or(f64::NAN, of)
        };
        let (mut size, mut untouched_ends) = (0, 0);
        for (node, &is_core) in (0..).zip(&*core) {
            size += i64::from(is_core);
            untouched_ends += i64::from(!is_core) * sides.outside(node);
        }
        let mut touching = edges as i64 - untouched_ends / 2;
        let mut current = height(size, touching).max(f64::NEG_INFINITY);
        for _ in 0..MAX_SWEEPS {
            // A sweep changes something only if the best flip of either side would.
            let mut can_rise = false;
            for (first, core) in (0..).step_by(SCAN).zip(core.chunks(SCAN)) {
                let (most, fewest) = best_flips(first, core, sides);
                can_rise = height(size + 1, touching + most) > current
                    || height(size - 1, touching - fewest) > current;
                if can_rise {
                    break;
                }
            }
            if !can_rise {
                break;
            }
            random.shuffle(&mut self.order);
            for nodes in self.order.chunks(UNCHECKED) {
                control.check()?;
                for &node in nodes {
                    let change = 1 - 2 * i64::from(core[node as usize]);
                    let flipped = (size + change, touching + change * sides.outside(node));
                    let trial = height(flipped.0, flipped.1);
                    if trial > current {
                        (current, (size, touching)) = (trial, flipped);
                        core[node as usize] ^= true;
                        sides.flip(node, change as i32);
                    }
                }
            }
        }
        Ok(core)
    }
}

/// The most edges that a node can add to the core's, and the fewest that one can take,
/// among the nodes from `first` on, which have the labels `core`.
#[inline(always)]
fn best_flips(first: Node, core: &[bool], sides: &impl Sides) -> (i64, i64) {
    // Pushing core nodes far below zero finds both ends without a branch.
    const FAR: i64 = 1 << 40;
    let (mut most, mut fewest) = (-FAR, 0);
    for (node, &is_core) in (first..).zip(core) {
        let edges = sides.outside(node) - FAR * i64::from(is_core);
        (most, fewest) = (most.max(edges), fewest.min(edges));
    }
    (most, fewest + FAR)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core_periphery::be_score;
    use crate::{random::Seed, testing::erdos_renyi};

    #[test]
    fn the_core_of_a_star_is_its_hub_from_any_start() {
        let star = GraphBuf::from_edges(4, [(0, 1), (0, 2), (0, 3)]);
        for seed in 0..300 {
            let random = &mut Seed::new(seed).stream(0);
            let core = label_switching(star.view(), random, &Control::default()).unwrap();
            assert_eq!(core, [true, false, false, false], "seed {seed}");
        }
    }

    #[test]
    fn no_single_flip_improves_the_answer() {
        let mut switcher = Switcher::default();
        for seed in 0..60 {
            let graph = erdos_renyi(10 + seed as usize / 10, 5 + seed as usize / 2, seed);
            let graph = graph.view();
            let found = switcher
                .run(graph, None, &mut Seed::new(seed).stream(1), &Control::default())
                .unwrap();
            let score = be_score(graph, found).unwrap();
            for node in 0..found.len() {
                let mut flipped = found.to_vec();
                flipped[node] ^= true;
                assert!(be_score(graph, &flipped) <= Some(score + 1e-12));
            }
        }
    }
}
