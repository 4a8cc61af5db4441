//! What the nodes of each block are like: how many edges they have, and where those lead.
//!
//! This is a pseudo-likelihood as in Amini, Chen, Bickel and Levina (2013). Degrees are
//! negative binomial, so they say much where a block's degrees are alike, as in a block
//! model, and little where they vary widely, as in most real networks.

use super::flows::{flows, Flows};
use crate::{control::Control, core_periphery::Weighted, Result};

/// A negative binomial law of this shape is as good as Poisson's.
const MAX_SHAPE: f64 = 1e4;

pub struct Habits {
    blocks: Vec<Block>,
    slots: f64,
    volume: f64,
}

#[derive(Default)]
struct Block {
    flows: Flows,
    volume: f64,
    size: f64,
    degrees: f64,
    squared_degrees: f64,
}

impl Habits {
    /// For `labels` below `count`. O(n + m).
    pub fn new(
        ties: Weighted<'_>,
        labels: &[u32],
        count: usize,
        control: &Control,
    ) -> Result<Self> {
        let block =
            |flows: Flows| Block { volume: flows.values().sum(), flows, ..Block::default() };
        let mut blocks =
            Vec::from_iter(flows(ties, labels, count, control)?.into_iter().map(block));
        for (node, &label) in (0..).zip(labels) {
            let (block, degree) = (&mut blocks[label as usize], ties.graph.degree(node) as f64);
            block.size += 1.0;
            block.degrees += degree;
            block.squared_degrees += degree * degree;
        }
        let volume = blocks.iter().map(|block| block.volume).sum();
        Ok(Self { blocks, slots: ties.graph.slots().len() as f64, volume })
    }

    /// Of a node being in `block`, with this `degree` and these `flows`, up to a constant.
    pub fn log_likelihood(&self, block: u32, degree: usize, flows: &Flows) -> f64 {
        let (block, degree) = (&self.blocks[block as usize], degree as f64);
        if block.degrees == 0.0 {
            return f64::NEG_INFINITY;
        }
        // One more edge, of mean weight and to anywhere, leaves no flow impossible.
        let share = |to: u32| {
            let unseen = self.blocks[to as usize].volume / self.slots;
            (block.flows.get(&to).unwrap_or(&0.0) + unseen)
                / (block.volume + self.volume / self.slots)
        };
        // Weights share out the evidence of the node's edges, and add none.
        let weighed: f64 = flows.iter().map(|(&to, weight)| weight * share(to).ln()).sum();
        let of_ends = degree * weighed / flows.values().sum::<f64>();
        block.size.ln() + block.log_likelihood_of(degree) + of_ends
    }
}

impl Block {
    /// By the negative binomial law with the block's moments, less ln(`degree`!).
    fn log_likelihood_of(&self, degree: f64) -> f64 {
        let mean = self.degrees / self.size;
        let excess = self.squared_degrees / self.size - mean * mean - mean;
        let shape = (mean * mean / excess.max(0.0)).min(MAX_SHAPE);
        libm::lgamma(degree + shape) - libm::lgamma(shape) - shape * (mean / shape).ln_1p()
            + degree * (mean / (mean + shape)).ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_law_of_degrees_has_the_moments_of_its_block() {
        // Degrees 1, 2 and 12: mean 5, and mean square 149 / 3.
        let block = Block { size: 3.0, degrees: 15.0, squared_degrees: 149.0, ..Block::default() };
        let moment = |power: i32| {
            let chance =
                |degree: f64| (block.log_likelihood_of(degree) - libm::lgamma(degree + 1.0)).exp();
            (0..500).map(f64::from).map(|degree| degree.powi(power) * chance(degree)).sum::<f64>()
        };
        for (power, expected) in [(0, 1.0), (1, 5.0), (2, 149.0 / 3.0)] {
            assert!((moment(power) - expected).abs() < 1e-6);
        }
    }
}
