//! Some rows of the consensus matrix, in the order in which a product reads them.

use multiversion::multiversion;

use crate::graph::Node;
use crate::linear::Lane;

/// Columns whose lanes of the panel and of the product fit the fastest cache, with room to spare.
pub const TILE: usize = 192;

/// Entries of one row that lie together.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    pub row: Node,
    pub len: u32,
}

/// A tile of each row, then the next tile of each. A sparse row is one run, in any order.
#[derive(Debug, Clone, Default)]
pub struct Band {
    pub runs: Vec<Run>,
    /// Columns from the diagonal on, with their shares: the runs, end to end.
    pub shares: Vec<(Node, f32)>,
    /// How often each of those pairs was sampled. Dropped by the cut.
    pub seen: Vec<u32>,
}

impl Band {
    /// Keeps the pairs that were sampled at least `least` times.
    pub fn cut(&mut self, least: u32) {
        let (seen, shares) = (std::mem::take(&mut self.seen), &mut self.shares[..]);
        let (mut start, mut kept) = (0, 0);
        for run in &mut self.runs {
            let (end, before) = (start + run.len as usize, kept);
            for (at, &seen) in (start..).zip(&seen[start..end]) {
                shares[kept] = shares[at];
                kept += usize::from(seen >= least);
            }
            (start, run.len) = (end, (kept - before) as u32);
        }
        self.shares.truncate(kept);
    }

    /// Adds what these rows, and the columns that mirror them, give with `panel`.
    pub fn add_product(&self, panel: &[Lane], product: &mut [Lane]) {
        add_runs(&self.runs, &self.shares, panel, product);
    }
}

#[multiversion(targets("x86_64+avx2"))]
fn add_runs(runs: &[Run], mut shares: &[(Node, f32)], panel: &[Lane], product: &mut [Lane]) {
    let product = &mut product[..panel.len()];
    for &Run { row, len } in runs {
        let run;
        (run, shares) = shares.split_at(len as usize);
        // The loop would add the diagonal twice; the last line overwrites one of them.
        let (own, mut sum) = (panel[row as usize], product[row as usize]);
        for &(other, share) in run {
            sum.add_scaled(share, &panel[other as usize]);
            product[other as usize].add_scaled(share, &own);
        }
        product[row as usize] = sum;
    }
}
