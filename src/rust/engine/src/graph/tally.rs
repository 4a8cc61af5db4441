//! Sums by group, at a cost that follows the groups touched.

use std::ops::AddAssign;

/// Groups looked up before any is added to. Each has a bit in a word.
const BLOCK: usize = u64::BITS as usize;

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
    /// [`Tally::add_all`] for the groups of `nodes`, with the `weight` at each position.
    /// No read waits for a write here (see [`crate::cache`]), which can halve the time.
    #[inline]
    pub fn add_nodes(
        &mut self,
        nodes: &[u32],
        group_of: impl Fn(u32) -> u32,
        weight: impl Fn(usize) -> f32,
    ) {
        let (sums, touched, mut len) = (&mut self.sums[..], &mut self.touched[..], self.len);
        let mut groups = [0; BLOCK];
        for (first, nodes) in (0..).step_by(BLOCK).zip(nodes.chunks(BLOCK)) {
            let (groups, mut are_new) = (&mut groups[..nodes.len()], 0);
            groups.iter_mut().zip(nodes).for_each(|(group, &node)| *group = group_of(node));
            for (index, &group) in groups.iter().enumerate() {
                are_new |= u64::from(sums[group as usize].to_bits() == 0) << index;
                sums[group as usize] += weight(first + index);
            }
            for &group in &*groups {
                touched[len] = group;
                len += (are_new & 1) as usize;
                are_new >>= 1;
            }
        }
        self.len = len;
    }

    /// Hands over the sum of `group`, which stays touched if it was.
    #[inline]
    pub fn take(&mut self, group: u32) -> f32 {
        let sum = self.get(group);
        self.sums[group as usize] = sum.min(f32::MIN_POSITIVE);
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Seed;

    #[test]
    fn groups_come_out_summed_and_in_the_order_met() {
        let (mut tally, mut random) = (Tally::new(100), Seed::new(1).stream(0));
        for len in [0, 1, BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK, 1000] {
            let nodes = Vec::from_iter((0..len).map(|_| random.below(300) as u32));
            let (group_of, weight) = (|node| node / 3, |index| (index + 1) as f32);
            let weights = nodes.iter().enumerate().map(|(i, &node)| (group_of(node), weight(i)));
            let mut expected: Vec<(u32, f32)> = Vec::new();
            for (group, weight) in weights.clone() {
                match expected.iter_mut().find(|met| met.0 == group) {
                    Some(met) => met.1 += 2.0 * weight,
                    None => expected.push((group, 2.0 * weight)),
                }
            }
            tally.add_nodes(&nodes, group_of, weight);
            tally.add_all(weights);
            assert_eq!(Vec::from_iter(tally.drain()), expected);
        }
    }
}
