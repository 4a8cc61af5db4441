//! Random streams. Each unit of work has its own, so threads cannot change a result.

use rand::{Rng, RngExt};
use rand_pcg::Pcg32;

/// The root of a family of independent streams.
#[derive(Debug, Clone, Copy)]
pub struct Seed(u64);

impl Seed {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The seed of another family, for the `index`th part of a job.
    pub fn branch(self, index: usize) -> Self {
        // The SplitMix64 finaliser (Steele, Lea and Flood, 2014).
        let step = (index as u64).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0.wrapping_add(step);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Self(bits ^ (bits >> 31))
    }

    /// PCG streams that share a state are correlated, so the state varies too.
    pub fn stream(self, index: usize) -> Stream {
        Stream(Pcg32::new(self.branch(index).0, index as u64))
    }
}

#[derive(Debug, Clone)]
pub struct Stream(Pcg32);

impl Stream {
    /// Uniform on `0..bound`, for a positive `bound` of 32 bits.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u32) as usize
    }

    /// Uniform on `[0, 1)`.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.0.random()
    }

    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.0.next_u32()) < probability * (1u64 << 32) as f64
    }

    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    #[inline]
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        // A copy stays in registers, where no swap can hold up the next draw.
        let mut random = self.clone();
        for last in (1..items.len()).rev() {
            items.swap(last, random.below(last + 1));
        }
        *self = random;
    }

    /// The numbers `0..len` in random order.
    pub fn permutation(&mut self, len: usize) -> Vec<u32> {
        let mut order: Vec<u32> = (0..len as u32).collect();
        self.shuffle(&mut order);
        order
    }

    /// An index in proportion to `weights`, whose sum is `total`. O(len).
    pub fn weighted(&mut self, weights: impl Iterator<Item = f64>, total: f64) -> usize {
        let mut left = self.uniform() * total;
        let mut chosen = 0;
        for (index, weight) in weights.enumerate().filter(|&(_, weight)| weight > 0.0) {
            chosen = index;
            left -= weight;
            if left < 0.0 {
                break;
            }
        }
        chosen
    }

    #[inline]
    pub(crate) fn draw<T>(&mut self, distribution: &impl rand::distr::Distribution<T>) -> T {
        distribution.sample(&mut self.0)
    }
}
