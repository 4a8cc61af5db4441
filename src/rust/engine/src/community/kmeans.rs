//! k-means on dense points: greedy k-means++ (Arthur and Vassilvitskii, 2007),
//! Lloyd's steps, and restarts. A step costs O(points · k · dimensions).

use multiversion::multiversion;
use rayon::prelude::*;

use crate::linear::{squared_distance, Lane, Panel, LANES};
use crate::random::{Seed, Stream};
use crate::{control::Control, Result};

pub const RESTARTS: usize = 10;
pub const MAX_STEPS: usize = 100;

/// Centres are fitted on a sample of this many points, or 100 a centre if that is more.
const FITTED_POINTS: usize = 20_000;

/// So many points stay in the nearest cache while each candidate for a centre meets them.
const CACHED_POINTS: usize = 32;

/// Further than any centre.
const NOWHERE: (u32, f32) = (0, f32::INFINITY);

/// Points as rows of equal length.
pub struct Points {
    lanes: usize,
    rows: Vec<Lane>,
}

impl Points {
    /// These `rows` of a tall matrix.
    pub fn new(panels: &[Panel], rows: impl Iterator<Item = usize>) -> Self {
        let rows = rows.flat_map(|row| panels.iter().map(move |panel| panel[row]));
        Self { lanes: panels.len(), rows: rows.collect() }
    }

    fn len(&self) -> usize {
        self.rows.len() / self.lanes
    }

    fn get(&self, index: usize) -> &[Lane] {
        &self.rows[index * self.lanes..][..self.lanes]
    }

    fn iter(&self) -> impl Iterator<Item = &[Lane]> {
        self.rows.chunks_exact(self.lanes)
    }

    fn select(&self, indices: impl Iterator<Item = usize>) -> Self {
        Self {
            lanes: self.lanes,
            rows: indices.flat_map(|index| self.get(index)).copied().collect(),
        }
    }
}

/// A label below `k` for each point. Fewer distinct points give fewer clusters.
pub fn kmeans(
    points: &Points,
    k: usize,
    restarts: usize,
    seed: Seed,
    control: &Control,
) -> Result<Vec<u32>> {
    control.begin("k-means", restarts);
    let wanted = FITTED_POINTS.max(100 * k);
    let sample = (points.len() > wanted).then(|| {
        let order = seed.stream(restarts).permutation(points.len());
        points.select(order[..wanted].iter().map(|&index| index as usize))
    });
    let fitted = sample.as_ref().unwrap_or(points);
    let restart = |index: usize| {
        let centres = spread_centres(fitted, k, &mut seed.stream(index), control)?;
        lloyd(fitted, centres, control).inspect(|_| control.advance(1))
    };
    let fits: Vec<_> = (0..restarts).into_par_iter().map(restart).collect::<Result<_>>()?;
    let (_, centres) = fits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("a restart");
    let all = Vec::from_iter(0..centres.len() as u32);
    let label =
        |point: &[Lane]| control.check().map(|()| nearest(point, &centres, &all, NOWHERE).0);
    points.rows.par_chunks(points.lanes).map(label).collect()
}

/// Each centre is the best of a few points drawn by squared distance from those before.
fn spread_centres(
    points: &Points,
    k: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<Points> {
    let trials = 2 + (k as f64).ln() as usize;
    let mut chosen = vec![random.below(points.len())];
    let mut gaps = closer_gaps(points, &chosen, &vec![f32::INFINITY; points.len()]).remove(0);
    let total = |gaps: &[f32]| gaps.iter().copied().map(f64::from).sum::<f64>();
    let mut spread = total(&gaps);
    while chosen.len() < k && spread > 0.0 {
        control.check()?;
        let draw = |_| random.weighted(gaps.iter().copied().map(f64::from), spread);
        let candidates = Vec::from_iter((0..trials).map(draw));
        let tried = closer_gaps(points, &candidates, &gaps).into_iter().zip(candidates);
        let tried = tried.map(|(gaps, candidate)| (total(&gaps), candidate, gaps));
        let best = tried.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a trial");
        chosen.push(best.1);
        (spread, gaps) = (best.0, best.2);
    }
    Ok(points.select(chosen.into_iter()))
}

/// Returns the sum of squares and the centres. A centre that loses all its points stays put.
fn lloyd(points: &Points, mut centres: Points, control: &Control) -> Result<(f64, Points)> {
    let (mut squares, all) = (f64::INFINITY, Vec::from_iter(0..centres.len() as u32));
    let (mut found, mut has_moved) = (vec![NOWHERE; points.len()], vec![true; centres.len()]);
    for _ in 0..MAX_STEPS {
        let before = std::mem::take(&mut squares);
        let (mut sums, mut sizes) = (vec![Lane::ZERO; centres.rows.len()], vec![0; centres.len()]);
        let moved = Vec::from_iter(all.iter().copied().filter(|&label| has_moved[label as usize]));
        for (point, found) in points.iter().zip(&mut found) {
            control.check()?;
            // A centre that stayed put can lose a point only to one that moved.
            *found = match has_moved[found.0 as usize] {
                true => nearest(point, &centres, &all, NOWHERE),
                false => nearest(point, &centres, &moved, *found),
            };
            let (label, gap) = *found;
            squares += f64::from(gap);
            sizes[label as usize] += 1;
            let sum = &mut sums[label as usize * points.lanes..];
            sum.iter_mut().zip(point).for_each(|(sum, lane)| sum.add_scaled(1.0, lane));
        }
        has_moved.fill(false);
        for (index, (centre, sum)) in centres.rows.iter_mut().zip(sums).enumerate() {
            if let size @ 1.. = sizes[index / points.lanes] {
                let mean = sum.scaled(1.0 / size as f32);
                has_moved[index / points.lanes] |= std::mem::replace(centre, mean).0 != mean.0;
            }
        }
        if squares >= before * (1.0 - 1e-5) {
            break;
        }
    }
    Ok((squares, centres))
}

/// The label and squared distance of the nearest of the centres `among` and the one `known`.
#[multiversion(targets("x86_64+avx2"))]
fn nearest(point: &[Lane], centres: &Points, among: &[u32], known: (u32, f32)) -> (u32, f32) {
    // Non-negative floats sort as their bits do, and an integer minimum needs no branch.
    let key = |(label, gap): (u32, f32)| u64::from(gap.to_bits()) << 32 | u64::from(label);
    let mut best = key(known);
    for &label in among {
        best = best.min(key((label, squared_distance(point, centres.get(label as usize)))));
    }
    (best as u32, f32::from_bits((best >> 32) as u32))
}

/// For each of the `candidates`, what `gaps` would become if that point were a centre too.
#[multiversion(targets("x86_64+avx2"))]
fn closer_gaps(points: &Points, candidates: &[usize], gaps: &[f32]) -> Vec<Vec<f32>> {
    let mut closer = vec![gaps.to_vec(); candidates.len()];
    for first in (0..gaps.len()).step_by(CACHED_POINTS) {
        for (closer, &candidate) in closer.iter_mut().zip(candidates) {
            for (gap, point) in closer[first..].iter_mut().zip(first..first + CACHED_POINTS) {
                *gap = gap.min(squared_distance(points.get(point), points.get(candidate)));
            }
        }
    }
    closer
}

/// How many panels leave room for the directions of `k` clusters.
pub fn panels_for(k: usize) -> usize {
    (k + 4).div_ceil(LANES).min(8)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_same_partition;

    fn on_a_line(positions: impl Iterator<Item = f32>) -> Points {
        Points { lanes: 1, rows: positions.map(|position| Lane([position; LANES])).collect() }
    }

    #[test]
    fn separate_groups_are_found_from_a_sample_of_the_points() {
        let truth: Vec<u32> = (0..FITTED_POINTS as u32 + 999).map(|point| point % 7).collect();
        let mut random = Seed::new(1).stream(0);
        let points =
            on_a_line(truth.iter().map(|&group| 5.0 * group as f32 + random.uniform() as f32));
        assert_same_partition(
            &kmeans(&points, 7, RESTARTS, Seed::new(1), &Control::default()).unwrap(),
            &truth,
        );
    }

    #[test]
    fn equal_points_share_a_cluster_however_many_are_asked_for() {
        let points = on_a_line([1.0, 2.0, 1.0, 2.0].into_iter());
        assert_same_partition(
            &kmeans(&points, 4, RESTARTS, Seed::new(1), &Control::default()).unwrap(),
            &[0, 1, 0, 1],
        );
    }
}
