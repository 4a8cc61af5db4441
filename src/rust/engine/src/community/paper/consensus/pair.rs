//! Two numbers in one word, so that one read fetches both and one addition counts both.

use std::ops::AddAssign;

pub trait Pair: Copy + Default + Send + Sync + Into<u64> + AddAssign {
    const HALF: u32;

    fn new(high: u32, low: u32) -> Self;

    #[inline(always)]
    fn split(self) -> (u32, u32) {
        let word: u64 = self.into();
        ((word >> Self::HALF) as u32, (word % (1 << Self::HALF)) as u32)
    }
}

impl Pair for u32 {
    const HALF: u32 = 16;

    #[inline(always)]
    fn new(high: u32, low: u32) -> Self {
        high << Self::HALF | low
    }
}

impl Pair for u64 {
    const HALF: u32 = 32;

    #[inline(always)]
    fn new(high: u32, low: u32) -> Self {
        u64::from(high) << Self::HALF | u64::from(low)
    }
}
