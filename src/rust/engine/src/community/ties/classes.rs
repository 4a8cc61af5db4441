//! Weights as a few ordered classes.
//!
//! The model learns how common each class is inside communities and between
//! them. So weights need no unit and no distribution, and an edge is one
//! observation however heavy it is.

/// With a direction, a class fits a byte; finer ones add parameters and no information.
pub const MAX_CLASSES: usize = 16;

/// Evenly spaced weights that stand for all. They place a cut to within 0.3% of the edges.
const SAMPLE: usize = 1 << 15;

/// Weights above this quantile count as equal, so that a few cannot outweigh the rest.
const CAP_QUANTILE: f64 = 0.99;

#[derive(Debug, Clone)]
pub struct Classes {
    /// The highest weight of each class but the last.
    pub cuts: Vec<f32>,
    /// How hard an edge of each class pulls in the search; 1 on average. It follows
    /// the root of the weight, so that noisy weights cannot drown the edges themselves.
    pub pulls: [f32; MAX_CLASSES],
}

impl Classes {
    pub fn none() -> Self {
        Self { cuts: Vec::new(), pulls: [1.0; MAX_CLASSES] }
    }

    /// Each class holds an equal share of the summed roots of the weights.
    /// Equal counts would tell 1e-20 from 1e-80 in a similarity matrix, and
    /// equal sums would put most of a heavy tail's edges in one class.
    pub fn new(weights: &[f64]) -> Self {
        // Single precision also hides the rounding that a change of unit brings.
        let stride = weights.len().div_ceil(SAMPLE).max(1);
        let mut sample: Vec<f32> = weights.iter().step_by(stride).map(|&w| w as f32).collect();
        sample.sort_unstable_by(f32::total_cmp);
        let Some(&cap) = sample.get((CAP_QUANTILE * sample.len() as f64) as usize) else {
            return Self::none();
        };
        let capped = |weight: f32| f64::from(weight.min(cap).max(f32::MIN_POSITIVE));
        // The cube root is the usual rate for the bins of a histogram.
        let wanted = ((weights.len() as f64).cbrt() / 2.0).clamp(2.0, MAX_CLASSES as f64).floor();
        let share = sample.iter().map(|&weight| capped(weight).sqrt()).sum::<f64>() / wanted;

        let (mut classes, mut held) = (Self::none(), 0.0);
        let mut runs = sample.chunk_by(|a, b| a == b).peekable();
        let mass = |run: &[f32]| run.len() as f64 * capped(run[0]).sqrt();
        while let (Some(run), Some(next)) = (runs.next(), runs.peek()) {
            held += mass(run);
            if held + mass(next) / 2.0 >= share && classes.len() < wanted as usize {
                classes.cuts.push(run[0]);
                held = 0.0;
            }
        }

        let mut sums = [(0.0, 0.0); MAX_CLASSES];
        for &weight in &sample {
            let (count, sum) = &mut sums[classes.of(weight.into())];
            (*count, *sum) = (*count + 1.0, *sum + capped(weight).sqrt());
        }
        let mean = sums.iter().map(|(_, sum)| sum).sum::<f64>() / sample.len() as f64;
        let pull = |(count, sum): (f64, f64)| (sum / count / mean).max(f32::EPSILON.into()) as f32;
        classes.pulls = sums.map(pull);
        classes
    }

    pub fn len(&self) -> usize {
        self.cuts.len() + 1
    }

    #[inline]
    pub fn of(&self, weight: f64) -> usize {
        self.cuts.iter().filter(|&&cut| cut < weight as f32).count()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Seed;

    #[test]
    fn classes_rise_with_the_weight_and_ignore_its_unit() {
        let mut random = Seed::new(1).stream(0);
        let weights: Vec<f64> = (0..50_000).map(|_| random.uniform().powi(-2)).collect();
        let scaled: Vec<f64> = weights.iter().map(|weight| weight / 1024.0).collect();
        let (classes, same) = (Classes::new(&weights), Classes::new(&scaled));
        assert!(classes.len() > 8 && classes.pulls[..classes.len()].is_sorted());
        assert!(weights.iter().zip(&scaled).all(|(&a, &b)| classes.of(a) == same.of(b)));
    }

    #[test]
    fn two_values_are_two_classes_and_one_is_none() {
        let weights: Vec<f64> = (0..1000).map(|slot| if slot < 900 { 0.5 } else { 1.0 }).collect();
        assert_eq!(Classes::new(&weights).cuts, [0.5]);
        assert_eq!(Classes::new(&[1.0; 100]).len(), 1);
    }
}
