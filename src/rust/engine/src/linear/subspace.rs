//! Subspace iteration: the leading directions of a matrix known by its products.

use multiversion::multiversion;
use rayon::prelude::*;

use super::{jacobi, Lane, Panel, LANES};
use crate::{control::Control, random::Stream, Result};

/// Rows summed in `f32` before moving to `f64`. Fixed, so that threads cannot
/// change the rounding.
const CHUNK: usize = 2048;

/// Directions whose squared length is below this share of the longest are rounding noise.
pub(super) const NEGLIGIBLE: f64 = 1e-7;

/// A symmetric matrix.
pub trait Operator {
    fn order(&self) -> usize;

    fn times(&self, panel: &[Lane], control: &Control) -> Result<Panel>;
}

/// The rows of `matrix`, in the coordinates of its `16 * panels` leading
/// eigenvectors as `passes` products find them. Longest column first.
pub fn leading_directions(
    matrix: &impl Operator,
    panels: usize,
    passes: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<Vec<Panel>> {
    control.begin("Combining", passes);
    let mut noise = || Lane(std::array::from_fn(|_| random.uniform() as f32 - 0.5));
    let mut basis: Vec<Panel> =
        (0..panels).map(|_| (0..matrix.order()).map(|_| noise()).collect()).collect();
    for pass in 1..=passes {
        let image: Vec<Panel> =
            basis.into_iter().map(|panel| matrix.times(&panel, control)).collect::<Result<_>>()?;
        // Turning onto the Gram matrix's eigenvectors makes the columns orthogonal.
        let mut axes = jacobi::eigen(gram(&image, control)?);
        let floor = NEGLIGIBLE * axes[0].0;
        for (square, axis) in &mut axes {
            let scale = match *square > floor {
                false => 0.0,
                true if pass == passes => 1.0,
                true => square.sqrt().recip(),
            };
            axis.iter_mut().for_each(|weight| *weight *= scale);
        }
        basis =
            axes.chunks(LANES).map(|axes| combine(&image, axes, control)).collect::<Result<_>>()?;
        control.advance(1);
    }
    Ok(basis)
}

pub(super) fn gram(panels: &[Panel], control: &Control) -> Result<Vec<Vec<f64>>> {
    let width = LANES * panels.len();
    let mut gram = vec![vec![0.0; width]; width];
    for (p, q) in (0..panels.len()).flat_map(|q| (0..=q).map(move |p| (p, q))) {
        control.check()?;
        let chunks = panels[p].par_chunks(CHUNK).zip(panels[q].par_chunks(CHUNK));
        let blocks: Vec<_> = chunks.map(|(left, right)| cross_products(left, right)).collect();
        for (i, j) in (0..LANES).flat_map(|i| (0..LANES).map(move |j| (i, j))) {
            let sum = blocks.iter().map(|block| f64::from(block[i].0[j])).sum();
            gram[p * LANES + i][q * LANES + j] = sum;
            gram[q * LANES + j][p * LANES + i] = sum;
        }
    }
    Ok(gram)
}

#[multiversion(targets("x86_64+avx2"))]
fn cross_products(left: &[Lane], right: &[Lane]) -> [Lane; LANES] {
    let mut sums = [Lane::ZERO; LANES];
    for (left, right) in left.iter().zip(right) {
        for (sum, &scale) in sums.iter_mut().zip(&left.0) {
            sum.add_scaled(scale, right);
        }
    }
    sums
}

/// The panel whose columns mix those of `panels` by the sixteen `axes`.
pub(super) fn combine(
    panels: &[Panel],
    axes: &[(f64, Vec<f64>)],
    control: &Control,
) -> Result<Panel> {
    let mut mixed = vec![Lane::ZERO; panels[0].len()];
    for (index, panel) in panels.iter().enumerate() {
        control.check()?;
        let weights = |column: usize| {
            Lane(std::array::from_fn(|axis| axes[axis].1[index * LANES + column] as f32))
        };
        let weights = std::array::from_fn(weights);
        let chunks = mixed.par_chunks_mut(CHUNK).zip(panel.par_chunks(CHUNK));
        chunks.for_each(|(mixed, rows)| add_product(mixed, rows, &weights));
    }
    Ok(mixed)
}

#[multiversion(targets("x86_64+avx2"))]
fn add_product(sums: &mut [Lane], rows: &[Lane], weights: &[Lane; LANES]) {
    for (out, row) in sums.iter_mut().zip(rows) {
        let mut sum = *out;
        for (&scale, weights) in row.0.iter().zip(weights) {
            sum.add_scaled(scale, weights);
        }
        *out = sum;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Seed;

    struct Diagonal(Vec<f32>);

    impl Operator for Diagonal {
        fn order(&self) -> usize {
            self.0.len()
        }

        fn times(&self, panel: &[Lane], _: &Control) -> Result<Panel> {
            Ok(panel.iter().zip(&self.0).map(|(row, &scale)| row.scaled(scale)).collect())
        }
    }

    #[test]
    fn a_diagonal_matrix_gives_back_its_largest_entries() {
        // Rank 5 leaves most of the 32 directions empty.
        for rank in [5, 100] {
            let matrix = Diagonal(
                (0..100).map(|row| if row < rank { 0.9f32.powi(row) } else { 0.0 }).collect(),
            );
            let found = leading_directions(
                &matrix,
                2,
                12,
                &mut Seed::new(1).stream(0),
                &Control::default(),
            )
            .unwrap();
            for row in 0..20 {
                assert!(
                    (found[row / LANES][row].0[row % LANES].abs() - matrix.0[row]).abs() < 1e-3
                );
            }
        }
    }
}
