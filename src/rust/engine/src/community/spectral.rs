//! k-means on the directions of nodes in the leading vectors of a matrix.

use super::kmeans::{kmeans, Points, RESTARTS};
use super::labels::renumber;
use crate::linear::Panel;
use crate::{control::Control, random::Seed, Result};

/// Centres fitted over all restarts. Many clusters make a restart dear.
const CENTRES: usize = 160;

/// A label below `k` for each row of `panels`.
pub fn cluster_rows(
    mut panels: Vec<Panel>,
    k: usize,
    seed: Seed,
    control: &Control,
) -> Result<Vec<u32>> {
    // A row's length mostly says how many edges its node has, or how often it was sampled.
    for row in 0..panels[0].len() {
        let square: f64 =
            panels.iter().flat_map(|panel| panel[row].0).map(|x| f64::from(x).powi(2)).sum();
        let scale = (square + 1e-60).sqrt().recip() as f32;
        panels.iter_mut().for_each(|panel| panel[row] = panel[row].scaled(scale));
    }
    let points = Points::new(&panels, 0..panels[0].len());
    drop(panels);
    let mut labels = kmeans(&points, k, (CENTRES / k).clamp(2, RESTARTS), seed, control)?;
    renumber(&mut labels);
    Ok(labels)
}
