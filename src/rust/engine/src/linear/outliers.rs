//! The eigenvectors that stand out from a bulk of noise, however narrowly.

use rayon::prelude::*;

use super::subspace::{combine, gram, NEGLIGIBLE};
use super::{jacobi, Lane, Operator, Panel, LANES};
use crate::{control::Control, random::Stream, Result};

/// How far a squared length may grow before the columns are set apart again.
const MAX_GROWTH: f64 = 1e4;

/// Up to `16 * panels` eigenvalues of `matrix` with their vectors as columns,
/// in falling order of `rank`. The bulk of its spectrum must lie in [-1, 1].
///
/// Chebyshev's recurrence keeps the bulk bounded, while an eigenvalue of 1 + ε
/// grows by √(2ε) a step where plain products would give ε.
pub fn outliers(
    matrix: &impl Operator,
    (panels, steps): (usize, usize),
    rank: fn(f64) -> f64,
    random: &mut Stream,
    control: &Control,
) -> Result<(Vec<f64>, Vec<Panel>)> {
    let mut noise = || Lane(std::array::from_fn(|_| random.uniform() as f32 - 0.5));
    let mut now: Vec<Panel> =
        (0..panels).map(|_| (0..matrix.order()).map(|_| noise()).collect()).collect();
    let mut before = vec![vec![Lane::ZERO; matrix.order()]; panels];
    let times = |panels: &[Panel]| -> Result<Vec<Panel>> {
        panels.iter().map(|panel| matrix.times(panel, control)).collect()
    };
    let mix = |panels: &[Panel], axes: &[(f64, Vec<f64>)]| -> Result<Vec<Panel>> {
        axes.chunks(LANES).map(|axes| combine(panels, axes, control)).collect()
    };
    let (mut done, mut stride) = (0, 1);
    while done < steps {
        for _ in 0..stride {
            let mut next = times(&now)?;
            for (next, before) in next.iter_mut().zip(&before) {
                next.par_iter_mut().zip(before).with_min_len(1 << 12).for_each(|(next, before)| {
                    *next = next.scaled(2.0);
                    next.add_scaled(-1.0, before);
                });
            }
            before = std::mem::replace(&mut now, next);
        }
        done += stride;
        // The recurrence is linear, so mixing the columns of both terms alike keeps it.
        let mut axes = jacobi::eigen(gram(&now, control)?);
        // Setting the columns apart is the dear part, and can wait while none outgrows the rest.
        let growth = axes[0].0.ln().max(f64::EPSILON) / stride as f64;
        stride = ((MAX_GROWTH.ln() / growth) as usize).clamp(1, stride + 1);
        let floor = NEGLIGIBLE * axes[0].0;
        for (square, axis) in &mut axes {
            let scale = if *square > floor { square.sqrt().recip() } else { 0.0 };
            axis.iter_mut().for_each(|weight| *weight *= scale);
        }
        before = mix(&before, &axes)?;
        now = mix(&now, &axes)?;
    }
    // Rayleigh and Ritz: the matrix as the orthonormal columns see it.
    let (width, mut image) = (LANES * panels, times(&now)?);
    now.append(&mut image);
    let products = gram(&now, control)?;
    let entry = |i: usize, j: usize| (products[i][width + j] + products[j][width + i]) / 2.0;
    let mut axes =
        jacobi::eigen((0..width).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect());
    axes.sort_by(|a, b| rank(b.0).total_cmp(&rank(a.0)));
    Ok((axes.iter().map(|axis| axis.0).collect(), mix(&now[..panels], &axes)?))
}
