//! The eigenvectors that stand out from a bulk of noise, however narrowly.

use rayon::prelude::*;

use super::subspace::{combine, gram, NEGLIGIBLE};
use super::{jacobi, Lane, Operator, Panel, LANES};
use crate::{control::Control, random::Stream, Result};

/// Up to sixteen eigenvalues of `matrix`, highest first, with their vectors as
/// the columns of a panel. The bulk of its spectrum must lie in [-1, 1].
///
/// Chebyshev's recurrence keeps the bulk bounded, while an eigenvalue of 1 + ε
/// grows by √(2ε) a step where plain products would give ε.
pub fn outliers(
    matrix: &impl Operator,
    steps: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<(Vec<f64>, Panel)> {
    let mut noise = || Lane(std::array::from_fn(|_| random.uniform() as f32 - 0.5));
    let mut now: Panel = (0..matrix.order()).map(|_| noise()).collect();
    let mut before = vec![Lane::ZERO; now.len()];
    for _ in 0..steps {
        let mut next = matrix.times(&now, control)?;
        next.par_iter_mut().zip(before).with_min_len(1 << 12).for_each(|(next, before)| {
            *next = next.scaled(2.0);
            next.add_scaled(-1.0, &before);
        });
        // The recurrence is linear, so mixing the columns of both terms alike keeps it.
        let next = [next];
        let mut axes = jacobi::eigen(gram(&next, control)?);
        let floor = NEGLIGIBLE * axes[0].0;
        for (square, axis) in &mut axes {
            let scale = if *square > floor { square.sqrt().recip() } else { 0.0 };
            axis.iter_mut().for_each(|weight| *weight *= scale);
        }
        before = combine(&[now], &axes, control)?;
        now = combine(&next, &axes, control)?;
    }
    // Rayleigh and Ritz: the matrix as the orthonormal columns see it.
    let image = matrix.times(&now, control)?;
    let both = [now, image];
    let products = gram(&both, control)?;
    let entry = |i: usize, j: usize| (products[i][LANES + j] + products[j][LANES + i]) / 2.0;
    let axes =
        jacobi::eigen((0..LANES).map(|i| (0..LANES).map(|j| entry(i, j)).collect()).collect());
    Ok((axes.iter().map(|axis| axis.0).collect(), combine(&both[..1], &axes, control)?))
}
