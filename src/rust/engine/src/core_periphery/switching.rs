//! Label switching (Yanchenko, 2022): sweep the nodes in random order and flip
//! any label whose flip raises the score.
//!
//! A trial costs O(1) and a flip at most O(degree).

use multiversion::multiversion;

use super::score::Scorer;
use super::sides::{BitRows, Counted, Sides, Weighed, MAX_BIT_ROWS};
use super::Ties;
use crate::graph::{Graph, GraphBuf, Node};
use crate::{control::Control, random::Stream, Result};

const START_IN_CORE: f64 = 0.4;
const MAX_SWEEPS: usize = 100;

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
}

impl Switcher {
    /// Climbs from `start`, or from random labels.
    pub fn run<'a>(
        &mut self,
        ties: impl Into<Ties<'a>>,
        start: Option<&[bool]>,
        random: &mut Stream,
        control: &Control,
    ) -> Result<&[bool]> {
        let ties @ Ties { graph, weights } = ties.into();
        let core = self.climber.start(graph.node_count(), start, random);
        if weights.is_some() {
            let (mut sides, units) = Weighed::new(ties, core);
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
        if n <= MAX_BIT_ROWS {
            let mut sides = BitRows::new(edges, core);
            climb_bit_rows(&mut self.climber, &mut sides, edges.len(), random, control)?;
            return Ok(&self.climber.core);
        }
        let mut sides = Counted::new(self.sub_graph.refill(n, edges), core, &mut self.counts);
        self.climber.climb(&mut sides, edges.len(), random, control)
    }
}

#[multiversion(targets("x86_64+avx2+popcnt"))]
fn climb_bit_rows(
    climber: &mut Climber,
    sides: &mut BitRows,
    edges: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<()> {
    climber.climb(sides, edges, random, control).map(|_| ())
}

#[derive(Debug, Default)]
struct Climber {
    core: Vec<bool>,
    order: Vec<Node>,
    /// One over [`Scorer::spread`] for each size of the core; NaN where that is zero.
    scales: Vec<f64>,
}

impl Climber {
    fn start(&mut self, n: usize, start: Option<&[bool]>, random: &mut Stream) -> &[bool] {
        if self.scales.len() != n + 1 {
            let scale = |spread: f64| if spread > 0.0 { spread.recip() } else { f64::NAN };
            self.scales = (0..=n).map(|size| scale(Scorer::sized(n, 0).spread(size))).collect();
        }
        self.order.clear();
        self.order.extend(0..n as Node);
        self.core.clear();
        match start {
            Some(start) => self.core.extend(start),
            None => self.core.extend((0..n).map(|_| random.chance(START_IN_CORE))),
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
        let (core, scales) = (&mut self.core[..], &self.scales[..]);
        let scorer = Scorer::sized(core.len(), edges);
        // The score up to a positive factor; NaN, which beats nothing, where it is undefined.
        let height = |size: i64, touching: i64| {
            let (size, touching) = (size as usize, touching as f64);
            scales.get(size).map_or(f64::NAN, |scale| scorer.covariance(size, touching) * scale)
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
            let (most, fewest) = best_flips(core, sides);
            if !(height(size + 1, touching + most) > current
                || height(size - 1, touching - fewest) > current)
            {
                break;
            }
            random.shuffle(&mut self.order);
            for &node in &self.order {
                let change = 1 - 2 * i64::from(core[node as usize]);
                let flipped = (size + change, touching + change * sides.outside(node));
                let trial = height(flipped.0, flipped.1);
                if trial > current {
                    control.check()?;
                    (current, (size, touching)) = (trial, flipped);
                    core[node as usize] ^= true;
                    sides.flip(node, change as i32);
                }
            }
        }
        Ok(core)
    }
}

/// The most edges that a node can add to the core's, and the fewest that one can take.
#[inline(always)]
fn best_flips(core: &[bool], sides: &impl Sides) -> (i64, i64) {
    // Pushing core nodes far below zero finds both ends without a branch.
    const FAR: i64 = 1 << 40;
    let (mut most, mut fewest) = (0, 0);
    for (node, &is_core) in (0..).zip(core) {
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
    fn bit_rows_and_counts_take_the_same_steps() {
        let (control, mut switcher) = (&Control::default(), Switcher::default());
        for n in [5, 64, 65, MAX_BIT_ROWS, MAX_BIT_ROWS + 1] {
            let graph = erdos_renyi(n, 2 * n - 3, 1);
            let (edges, random) = (Vec::from_iter(graph.view().edges()), Seed::new(1).stream(n));
            let counted = label_switching(graph.view(), &mut random.clone(), control).unwrap();
            assert_eq!(
                switcher.run_on_edges(n, &edges, &mut random.clone(), control).unwrap(),
                counted
            );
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
