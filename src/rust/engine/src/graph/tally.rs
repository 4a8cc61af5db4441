//! Sums by group, at a cost that follows the groups touched.

use std::ops::AddAssign;

#[derive(Debug, Default)]
pub struct Tally<T = f32> {
    sums: Vec<T>,
    touched: Vec<u32>,
    len: usize,
}

impl<T: Copy + Default + PartialEq + AddAssign> Tally<T> {
    pub fn new(groups: usize) -> Self {
        Self { sums: vec![T::default(); groups], touched: vec![0; groups + 1], len: 0 }
    }

    /// Makes room for so many groups.
    pub fn grow(&mut self, groups: usize) {
        if groups > self.sums.len() {
            self.sums.resize(groups, T::default());
            self.touched.resize(groups + 1, 0);
        }
    }

    /// Weights must be positive, since a sum of zero marks an untouched group.
    #[inline]
    pub fn add_all(&mut self, weights: impl Iterator<Item = (u32, T)>) {
        let (sums, touched, mut len) = (&mut self.sums[..], &mut self.touched[..], self.len);
        for (group, weight) in weights {
            // Write always and advance on a first touch: no branch to mispredict.
            touched[len] = group;
            len += usize::from(sums[group as usize] == T::default());
            sums[group as usize] += weight;
        }
        self.len = len;
    }

    #[inline]
    pub fn get(&self, group: u32) -> T {
        self.sums[group as usize]
    }

    #[inline]
    pub fn touched(&self) -> &[u32] {
        &self.touched[..self.len]
    }

    /// The touched groups with their sums. Run it to its end to empty the tally.
    #[inline]
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, T)> + '_ {
        let sums = &mut self.sums;
        let touched = &self.touched[..std::mem::take(&mut self.len)];
        touched.iter().map(|&group| (group, std::mem::take(&mut sums[group as usize])))
    }
}

impl Tally {
    /// Hands over the sum of `group`, which stays touched if it was.
    #[inline]
    pub fn take(&mut self, group: u32) -> f32 {
        let sum = self.get(group);
        self.sums[group as usize] = sum.min(f32::MIN_POSITIVE);
        sum
    }
}
