//! The entries of a symmetric matrix, column by column, are a graph's rows
//! already: they need no scattering and no room for their repeats.

use super::{Simplified, SlotWeights};
use crate::graph::{GraphBuf, Node};
use crate::{control::Control, Result};

/// What [`super::simplify_weighted`] would give, or [`super::simplify`] without
/// `weight`; but `None` unless the entries `(row, column)` come in order and
/// each has its mirror image. O(n + count), and mostly far less to say no.
pub fn simplify_mirrored(
    n: usize,
    count: usize,
    entry: impl Fn(usize) -> (Node, Node),
    weight: Option<impl Fn(usize) -> f64>,
    control: &Control,
) -> Result<Option<(Simplified, Option<SlotWeights>)>> {
    let weigh = |index| weight.as_ref().map(|weight| weight(index));
    if count > i32::MAX as usize || !is_mirrored(n, count, &entry, weigh, control)? {
        return Ok(None);
    }
    let mut offsets = Vec::with_capacity(n + 1);
    let mut slots = Vec::with_capacity(count);
    let mut weights = Vec::with_capacity(if weight.is_some() { count } else { 0 });
    for index in 0..count {
        let (row, column) = entry(index);
        if offsets.len() <= column as usize {
            control.check()?;
            offsets.resize(column as usize + 1, slots.len() as u32);
        }
        if row != column {
            slots.push(row);
            weights.extend(weigh(index));
        }
    }
    offsets.resize(n + 1, slots.len() as u32);
    let weights = weight.is_some().then(|| both_ways(weights));
    let loops = count - slots.len();
    Ok(Some((Simplified { graph: GraphBuf { offsets, slots }, loops }, weights)))
}

/// Going down the columns in turn meets the mirror images of each column's
/// entries from top to bottom, so a cursor for each column finds them all. If
/// those below the diagonal have theirs, equally many above are all accounted for.
fn is_mirrored(
    n: usize,
    count: usize,
    entry: impl Fn(usize) -> (Node, Node),
    weight: impl Fn(usize) -> Option<f64>,
    control: &Control,
) -> Result<bool> {
    let mut cursors = Vec::with_capacity(n);
    let mut previous = None;
    for index in 0..count {
        let (row, column) = entry(index);
        if row.max(column) as usize >= n || previous.replace((column, row)) >= Some((column, row)) {
            return Ok(false);
        }
        if cursors.len() <= column as usize {
            control.check()?;
            cursors.resize(column as usize + 1, index as u32);
        }
    }
    cursors.resize(n, count as u32);
    let (mut above, mut below) = (0, 0);
    for index in 0..count {
        control.check()?;
        let (row, column) = entry(index);
        if row <= column {
            above += usize::from(row < column);
            continue;
        }
        below += 1;
        let image = cursors[row as usize] as usize;
        if image == count || entry(image) != (column, row) || weight(image) != weight(index) {
            return Ok(false);
        }
        cursors[row as usize] += 1;
    }
    Ok(above == below)
}

fn both_ways(mut weights: Vec<f64>) -> SlotWeights {
    let largest = weights.iter().map(|weight| weight.abs()).fold(0.0, f64::max);
    let are_equal = weights.iter().all(|&weight| weight == largest);
    let arcs = weights.iter().filter(|&&weight| weight != 0.0).count();
    if largest > 0.0 {
        weights.iter_mut().for_each(|weight| *weight /= largest);
    }
    let largest = 2.0 * largest;
    SlotWeights {
        weights,
        largest,
        outgoing: None,
        arcs,
        cancelled: 0,
        are_equal,
        are_symmetric: true,
    }
}

#[cfg(test)]
mod tests {
    use super::super::{simplify_weighted, Repeats};
    use super::*;
    use crate::random::Seed;

    #[test]
    fn only_a_symmetric_matrix_is_taken_and_it_gives_the_same_rows() {
        const N: usize = 4;
        let (mut random, control) = (Seed::new(1).stream(0), Control::default());
        for _ in 0..500 {
            let drawn = [[0; N]; N].map(|row| row.map(|_| random.below(3)));
            let (odd, value) = ((random.below(N), random.below(N)), random.below(3));
            let cell = |a, b| if (a, b) == odd { value } else { drawn[a][b].min(drawn[b][a]) };
            let cells = (0..N).flat_map(|column| (0..N).map(move |row| (row, column)));
            let filled: Vec<_> = cells.clone().filter(|&(a, b)| cell(a, b) > 0).collect();
            let entry = |index: usize| (filled[index].0 as Node, filled[index].1 as Node);
            let weight = |index: usize| cell(filled[index].0, filled[index].1) as f64;

            let found = simplify_mirrored(N, filled.len(), entry, Some(weight), &control).unwrap();
            assert_eq!(found.is_some(), cells.clone().all(|(a, b)| cell(a, b) == cell(b, a)));
            if let Some((simple, weights)) = found {
                let (expected, summed) = simplify_weighted(
                    N,
                    filled.len(),
                    entry,
                    weight,
                    Repeats::AddUp,
                    false,
                    &control,
                )
                .unwrap();
                assert_eq!((simple.graph, simple.loops), (expected.graph, expected.loops));
                assert_eq!(weights, Some(summed));
            }
        }
    }
}
