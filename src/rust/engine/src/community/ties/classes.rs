//! Weights as a few ordered classes.
//!
//! A weight is judged against the usual weights of its two ends, or all of a
//! hub's edges would look heavy. So weights need no unit and no distribution,
//! and an edge is one observation however heavy it is.

use rayon::prelude::*;

use crate::community::constants::{MAX_CLASSES, MAX_PULL};
use crate::graph::{Graph, Node};

/// Evenly spaced weights that stand for all. They place a cut to within 0.3% of the edges.
const SAMPLE: usize = 1 << 15;

/// The root of a weight, with its sign.
#[inline]
pub fn root(weight: f64) -> f32 {
    (weight.abs().sqrt() as f32).max(f32::MIN_POSITIVE).copysign(weight as f32)
}

/// The mean size of a node's `roots`, with one of the `usual` size among them.
pub fn scale(roots: impl ExactSizeIterator<Item = f32>, usual: f64) -> f64 {
    let count = roots.len() as f64;
    (roots.map(|root| f64::from(root.abs())).sum::<f64>() + usual) / (count + 1.0)
}

/// A weight beside the scales of its two ends.
#[inline]
pub fn relative(weight: f64, scales: [f64; 2]) -> f64 {
    weight / (scales[0] * scales[1]).powi(2)
}

#[derive(Debug, Clone, Default)]
pub struct Classes {
    /// For each node, its [`scale`].
    pub scales: Vec<f64>,
    /// The mean size of a root.
    pub usual: f64,
    /// The highest [`relative`] weight of each class but the last.
    pub cuts: Vec<f64>,
    /// The mean root of each class's relative weights, in units of their mean size.
    pub roots: [f64; MAX_CLASSES],
    /// The greatest size that a root counts with.
    cap: f32,
}

/// The sorted `value` of evenly spaced slots.
fn sample(slots: usize, value: impl Fn(usize) -> f32) -> Vec<f32> {
    let mut sample = Vec::from_iter((0..slots).step_by(slots.div_ceil(SAMPLE)).map(value));
    sample.sort_unstable_by(f32::total_cmp);
    sample
}

/// The size that 99% of `values` stay within.
fn bulk(values: &[f32]) -> f32 {
    let sizes = sample(values.len(), |at| values[at].abs());
    // Both slots of an edge are here, and one edge is never the bulk.
    sizes[sizes.len().saturating_sub(3.max(sizes.len() / 100))]
}

fn mean_size(values: &[f32], cap: f32) -> f64 {
    values.iter().map(|value| f64::from(value.abs().min(cap))).sum::<f64>() / values.len() as f64
}

impl Classes {
    /// Each class holds an equal share of the summed roots, and one sign. Equal
    /// counts would tell 1e-20 from 1e-80 in a similarity matrix, and equal sums
    /// would put most of a heavy tail's edges in one class.
    pub fn new(graph: Graph<'_>, weights: &[f64]) -> Self {
        let roots = sample(weights.len(), |slot| root(weights[slot]));
        let cap = MAX_PULL * bulk(&roots);
        let usual = mean_size(&roots, cap);
        let scale_of = |node: Node| {
            scale(weights[graph.row(node)].iter().map(|&w| root(w).abs().min(cap)), usual)
        };
        let scales = graph.nodes().into_par_iter().map(scale_of).collect();
        let mut classes = Self { scales, usual, cap, ..Self::default() };
        // Single precision hides the rounding that a change of unit brings.
        let roots = sample(weights.len(), |slot| {
            let node = graph.offsets().partition_point(|&start| start as usize <= slot) - 1;
            root(classes.relative(weights[slot], node as Node, graph.slots()[slot]))
        });
        classes.cut(&roots);
        classes
    }

    fn cut(&mut self, roots: &[f32]) {
        let cap = bulk(roots);
        let (unit, mut counts) = (mean_size(roots, cap), [0.0; MAX_CLASSES]);
        let share = roots.len() as f64 / (MAX_CLASSES - 1) as f64;
        let mass = |run: &[f32]| run.len() as f64 * f64::from(run[0].clamp(-cap, cap)) / unit;
        let mut runs = roots.chunk_by(|a, b| a == b).peekable();
        while let Some(run) = runs.next() {
            let class = self.cuts.len();
            self.roots[class] += mass(run);
            counts[class] += run.len() as f64;
            let Some(next) = runs.peek() else { break };
            let is_full = self.roots[class].abs() + mass(next).abs() / 2.0 >= share;
            if run[0] < 0.0 && next[0] > 0.0 {
                self.cuts.push(0.0);
            } else if is_full && class + 2 < MAX_CLASSES {
                let middle = f64::from(run[0]).midpoint(next[0].into());
                self.cuts.push(middle * middle.abs());
            }
        }
        self.roots.iter_mut().zip(counts).for_each(|(sum, count)| *sum /= count.max(1.0));
    }

    pub fn len(&self) -> usize {
        self.cuts.len() + 1
    }

    #[inline]
    fn relative(&self, weight: f64, a: Node, b: Node) -> f64 {
        relative(weight, [self.scales[a as usize], self.scales[b as usize]])
    }

    /// The class of an edge between `a` and `b`.
    #[inline]
    pub fn of(&self, weight: f64, a: Node, b: Node) -> usize {
        class(&self.cuts, self.relative(weight, a, b))
    }

    /// How hard an edge pulls in the search; 1 on average. It follows the root of the
    /// weight, so that noisy weights cannot drown the edges. A hostile edge has none.
    #[inline]
    pub fn pull(&self, weight: f64) -> f32 {
        (root(weight).min(self.cap) / self.usual as f32).max(f32::EPSILON)
    }
}

#[inline]
pub fn class(cuts: &[f64], relative: f64) -> usize {
    cuts.iter().filter(|&&cut| cut < relative).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::by_slot;
    use crate::random::Seed;
    use crate::testing::{cliques, erdos_renyi};

    fn classes_by_slot(graph: Graph<'_>, weight: impl Fn(Node, Node) -> f64) -> Vec<f64> {
        let classes = Classes::new(graph, &by_slot(graph, &weight));
        assert!(classes.roots[..classes.len()].is_sorted());
        by_slot(graph, |a, b| classes.of(weight(a, b), a, b) as f64)
    }

    fn noise(a: Node, b: Node) -> f64 {
        Seed::new(u64::from(a.min(b))).stream(a.max(b) as usize).uniform()
    }

    #[test]
    fn classes_ignore_the_unit_of_the_weights() {
        let graph = erdos_renyi(500, 5000, 1);
        let classes = classes_by_slot(graph.view(), |a, b| noise(a, b).powi(-2));
        assert!(classes.contains(&10.0));
        assert_eq!(classes, classes_by_slot(graph.view(), |a, b| noise(a, b).powi(-2) / 1024.0));
    }

    #[test]
    fn the_edges_of_heavy_nodes_are_not_heavy() {
        let graph = cliques(1, 200);
        let strength = |node| if node < 100 { 10.0 } else { 1.0 };
        let classes = classes_by_slot(graph.view(), |a, b| strength(a) * strength(b) * noise(a, b));
        let (heavy, light) = classes.split_at(classes.len() / 2);
        assert!((heavy.iter().sum::<f64>() / light.iter().sum::<f64>() - 1.0).abs() < 0.05);
    }

    #[test]
    fn no_class_holds_both_signs() {
        let (graph, weight) = (cliques(1, 40), |a, b| noise(a, b) - 0.01);
        let classes = classes_by_slot(graph.view(), weight);
        let weights = by_slot(graph.view(), weight);
        assert!(classes.iter().zip(weights).all(|(&class, w)| (class == 0.0) == (w < 0.0)));
    }
}
