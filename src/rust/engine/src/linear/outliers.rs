//! The eigenvectors that stand out from a bulk of noise, however narrowly.

use super::subspace::{combine, gram, NEGLIGIBLE};
use super::{jacobi, Lane, Panel, LANES};
use crate::{control::Control, random::Stream, Result};

/// How far a squared length may grow before the columns are set apart again.
const MAX_GROWTH: f64 = 1e4;

/// A symmetric matrix, known by the steps of Chebyshev's recurrence.
pub trait Recurrence {
    fn order(&self) -> usize;

    /// Replaces `before` by twice the product with `now`, less `before`.
    fn step(&self, now: &[Lane], before: &mut [Lane], control: &Control) -> Result<()>;
}

/// Up to `16 * panels` eigenvalues of `matrix` with their vectors as columns,
/// in falling order of `rank`. The bulk of its spectrum must lie in [-1, 1].
///
/// Chebyshev's recurrence keeps the bulk bounded, while an eigenvalue of 1 + ε
/// grows by √(2ε) a step where plain products would give ε.
pub fn outliers(
    matrix: &impl Recurrence,
    (panels, steps): (usize, usize),
    rank: fn(f64) -> f64,
    random: &mut Stream,
    control: &Control,
) -> Result<(Vec<f64>, Vec<Panel>)> {
    let mut noise = || Lane(std::array::from_fn(|_| random.uniform() as f32 - 0.5));
    let mut now: Vec<Panel> =
        (0..panels).map(|_| (0..matrix.order()).map(|_| noise()).collect()).collect();
    let mut before = vec![vec![Lane::ZERO; matrix.order()]; panels];
    let step = |now: &[Panel], before: &mut [Panel]| {
        now.iter().zip(before).try_for_each(|(now, before)| matrix.step(now, before, control))
    };
    let mix = |panels: &[Panel], axes: &[(f64, Vec<f64>)]| -> Result<Vec<Panel>> {
        axes.chunks(LANES).map(|axes| combine(panels, axes, control)).collect()
    };
    let (mut done, mut stride) = (0, 1);
    while done < steps {
        for _ in 0..stride {
            step(&now, &mut before)?;
            std::mem::swap(&mut now, &mut before);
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
    before.iter_mut().for_each(|panel| panel.fill(Lane::ZERO));
    step(&now, &mut before)?;
    now.append(&mut before);
    let (width, products) = (LANES * panels, gram(&now, control)?);
    let entry = |i: usize, j: usize| (products[i][width + j] + products[j][width + i]) / 4.0;
    let mut axes =
        jacobi::eigen((0..width).map(|i| (0..width).map(|j| entry(i, j)).collect()).collect());
    axes.sort_by(|a, b| rank(b.0).total_cmp(&rank(a.0)));
    Ok((axes.iter().map(|axis| axis.0).collect(), mix(&now[..panels], &axes)?))
}
