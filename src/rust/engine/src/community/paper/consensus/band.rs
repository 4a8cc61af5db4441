//! Some rows of the consensus matrix, in the order in which a product reads them.

use multiversion::multiversion;

use super::pair::Pair;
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

/// A column with its times in one cluster with the row, and in one sub-sample.
#[derive(Debug, Clone, Copy, Default)]
#[repr(C, packed(4))]
pub struct Counted<P>(pub Node, pub P);

/// A tile of each row, then the next tile of each. A sparse row is one run, in any order.
#[derive(Debug, Clone, Default)]
pub struct Band<Entry = (Node, f32)> {
    pub runs: Vec<Run>,
    /// Columns from the diagonal on, with their shares or counts: the runs, end to end.
    pub entries: Vec<Entry>,
}

impl<P: Pair> Band<Counted<P>> {
    /// The shares of the pairs that were sampled at least `least` times, in the same memory.
    pub fn cut(self, least: u32) -> Band {
        let Self { mut runs, mut entries } = self;
        let (all, mut start, mut kept) = (&mut entries[..], 0, 0);
        for run in &mut runs {
            let (end, before) = (start + run.len as usize, kept);
            for at in start..end {
                let Counted(other, count) = all[at];
                all[kept] = Counted(other, count);
                kept += usize::from(count.split().1 >= least);
            }
            (start, run.len) = (end, (kept - before) as u32);
        }
        entries.truncate(kept);
        let share = |Counted(other, count): Counted<P>| {
            let (together, seen) = count.split();
            (other, together as i32 as f32 / seen as i32 as f32)
        };
        Band { runs, entries: entries.into_iter().map(share).collect() }
    }
}

impl Band {
    /// Adds what these rows, and the columns that mirror them, give with `panel`.
    pub fn add_product(&self, panel: &[Lane], product: &mut [Lane]) {
        add_runs(&self.runs, &self.entries, panel, product);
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
