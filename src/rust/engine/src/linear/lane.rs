//! Sixteen numbers that the compiler turns into vector instructions.

pub const LANES: usize = 16;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub struct Lane(pub [f32; LANES]);

/// Sixteen columns of a tall matrix, a [`Lane`] a row.
pub type Panel = Vec<Lane>;

impl Lane {
    pub const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    pub fn add_scaled(&mut self, scale: f32, other: &Self) {
        self.0 = std::array::from_fn(|lane| self.0[lane] + scale * other.0[lane]);
    }

    #[inline(always)]
    fn add_squared_gap(&mut self, a: &Self, b: &Self) {
        let gap = |lane: usize| a.0[lane] - b.0[lane];
        self.0 = std::array::from_fn(|lane| self.0[lane] + gap(lane) * gap(lane));
    }

    /// By halves, an order that vector instructions can follow.
    #[inline(always)]
    fn sum(&self) -> f32 {
        let eight: [f32; 8] = std::array::from_fn(|lane| self.0[lane] + self.0[lane + 8]);
        let four: [f32; 4] = std::array::from_fn(|lane| eight[lane] + eight[lane + 4]);
        (four[0] + four[2]) + (four[1] + four[3])
    }

    /// With all but the first `count` numbers zero.
    pub fn leading(&self, count: usize) -> Self {
        Self(std::array::from_fn(|lane| if lane < count { self.0[lane] } else { 0.0 }))
    }

    #[inline(always)]
    pub fn scaled(&self, scale: f32) -> Self {
        Self(self.0.map(|value| scale * value))
    }
}

#[inline(always)]
pub fn squared_distance(a: &[Lane], b: &[Lane]) -> f32 {
    let mut sums = Lane::ZERO;
    for (a, b) in a.iter().zip(b) {
        sums.add_squared_gap(a, b);
    }
    // If the compiler sees the final sum, it runs the loop in vectors of two.
    std::hint::black_box(&sums).sum()
}
