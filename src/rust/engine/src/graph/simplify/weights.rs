//! Simplifying edges that carry weights or directions.
//!
//! A weight travels with its edge into both rows, negated in the row of the
//! second end. So the rows alone tell what runs out of a node and what runs in.
//! A weight with a sign of its own stays behind, and its position travels.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{zeroed, Layout, Simplified, MIN_PART_EDGES};
use crate::graph::{GraphBuf, Node};
use crate::{control::Control, Result};

/// What becomes of raw edges that run the same way between the same nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Repeats {
    AddUp,
    CountOnce,
}

#[derive(Debug, PartialEq)]
pub struct SlotWeights {
    /// The weight of both directions together, in units of the `largest` absolute
    /// one. It is the same in both slots of an edge.
    pub weights: Vec<f64>,
    pub largest: f64,
    /// The share of each absolute weight that runs from the row's node, if asked for.
    pub outgoing: Option<Vec<f64>>,
    /// The ordered pairs of nodes that some weight runs along.
    pub arcs: usize,
    /// The pairs of nodes that were dropped because their weights sum to zero.
    pub cancelled: usize,
    /// Whether all weights are the same, and none is negative.
    pub are_equal: bool,
    /// Whether as much runs one way as the other along every edge.
    pub are_symmetric: bool,
}

/// [`super::simplify`] for edges with a `weight`, which is never negative and
/// small enough to be summed. Sums follow the order of the raw edges, so they
/// are the same on any number of threads.
pub fn simplify_weighted(
    n: usize,
    count: usize,
    edge: impl Fn(usize) -> (Node, Node) + Sync,
    weight: impl Fn(usize) -> f64 + Sync,
    repeats: Repeats,
    keep_directions: bool,
    control: &Control,
) -> Result<(Simplified, SlotWeights)> {
    let rows = carry_into_rows(n, count, edge, weight, control)?;
    merge_repeats(rows, |weight| weight, repeats, keep_directions, control)
}

/// [`simplify_weighted`] for weights of either sign, which add up. A pair whose
/// weights cancel is no edge.
pub fn simplify_signed(
    n: usize,
    count: usize,
    edge: impl Fn(usize) -> (Node, Node) + Sync,
    weight: impl Fn(usize) -> f64,
    keep_directions: bool,
    control: &Control,
) -> Result<(Simplified, SlotWeights)> {
    let rows = carry_into_rows(n, count, edge, |index| index as f64, control)?;
    merge_repeats(rows, |index| weight(index as usize), Repeats::AddUp, keep_directions, control)
}

/// Sorted rows with their repeats, and the `load` that each slot was brought.
fn carry_into_rows(
    n: usize,
    count: usize,
    edge: impl Fn(usize) -> (Node, Node) + Sync,
    load: impl Fn(usize) -> f64 + Sync,
    control: &Control,
) -> Result<(Simplified, Vec<f64>)> {
    let layout = Layout::new(n, count, &edge, control)?;
    let loops = layout.loops();
    let loads = zeroed::<u64, AtomicU64>(layout.slot_count());
    let carry = |index, first: usize, second: usize| {
        let load = load(index).abs();
        loads[first].store(load.to_bits(), Relaxed);
        loads[second].store((-load).to_bits(), Relaxed);
    };
    let (offsets, slots) = layout.fill(&edge, carry, control)?;
    let mut loads: Vec<_> =
        loads.into_iter().map(|bits| f64::from_bits(bits.into_inner())).collect();
    let mut graph = GraphBuf { offsets, slots };
    sort_rows(&graph.offsets, &mut graph.slots, &mut loads, control)?;
    Ok((Simplified { graph, loops }, loads))
}

/// A stable sort of each row, which its weights follow.
fn sort_rows(
    offsets: &[u32],
    slots: &mut [Node],
    weights: &mut [f64],
    control: &Control,
) -> Result<()> {
    control.check()?;
    let within = |offset: u32| (offset - offsets[0]) as usize;
    if slots.len() > MIN_PART_EDGES && offsets.len() > 2 {
        let middle = offsets.len() / 2;
        let slots = slots.split_at_mut(within(offsets[middle]));
        let weights = weights.split_at_mut(within(offsets[middle]));
        let (left, right) = rayon::join(
            || sort_rows(&offsets[..=middle], slots.0, weights.0, control),
            || sort_rows(&offsets[middle..], slots.1, weights.1, control),
        );
        return left.and(right);
    }
    let (mut keys, mut unsorted) = (Vec::new(), Vec::new());
    for bounds in offsets.windows(2) {
        let range = within(bounds[0])..within(bounds[1]);
        let (row, weights) = (&mut slots[range.clone()], &mut weights[range]);
        if row.is_sorted() {
            continue;
        }
        // The position in the low half breaks ties, and finds the weight again.
        keys.clear();
        keys.extend(row.iter().zip(0..).map(|(&other, at): (_, u64)| u64::from(other) << 32 | at));
        keys.sort_unstable();
        weights.clone_into(&mut unsorted);
        for ((other, weight), &key) in row.iter_mut().zip(weights).zip(&keys) {
            (*other, *weight) = ((key >> 32) as Node, unsorted[key as u32 as usize]);
        }
    }
    Ok(())
}

/// A sum this small beside its terms is rounding, as in 0.1 + 0.2 - 0.3.
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// Leaves one slot for each run of a neighbour in the sorted rows, in place.
/// `weight_of` turns a load into its weight.
fn merge_repeats(
    (mut simple, mut weights): (Simplified, Vec<f64>),
    weight_of: impl Fn(f64) -> f64,
    repeats: Repeats,
    keep_directions: bool,
    control: &Control,
) -> Result<(Simplified, SlotWeights)> {
    let GraphBuf { offsets, slots } = &mut simple.graph;
    let mut outgoing = keep_directions.then(|| Vec::with_capacity(slots.len()));
    let (mut smallest, mut largest) = (f64::INFINITY, 0.0_f64);
    let (mut arcs, mut cancelled_slots, mut are_symmetric) = (0, 0, true);
    let (mut next, mut kept) = (0, 0);
    for end in &mut offsets[1..] {
        control.check()?;
        while next < *end as usize {
            let other = slots[next];
            let (mut sums, mut heaviest) = ([0.0_f64; 2], 0.0_f64);
            while next < *end as usize && slots[next] == other {
                let weight = weight_of(weights[next].abs());
                let sum = &mut sums[usize::from(weights[next].is_sign_negative())];
                *sum = match repeats {
                    Repeats::AddUp => *sum + weight,
                    Repeats::CountOnce => sum.max(weight),
                };
                heaviest = heaviest.max(weight.abs());
                next += 1;
            }
            let [out, back] = sums;
            let total = out + back;
            if total.abs() / heaviest < ROUNDING {
                cancelled_slots += 1;
                continue;
            }
            (slots[kept], weights[kept]) = (other, total);
            kept += 1;
            (smallest, largest) = (smallest.min(total), largest.max(total.abs()));
            arcs += usize::from(out != 0.0);
            are_symmetric &= out == back;
            if let Some(outgoing) = &mut outgoing {
                outgoing.push(out.abs() / (out.abs() + back.abs()));
            }
        }
        *end = kept as u32;
    }
    slots.truncate(kept);
    weights.truncate(kept);
    if largest > 0.0 {
        weights.iter_mut().for_each(|weight| *weight /= largest);
    }
    let (are_equal, cancelled) = (smallest >= largest, cancelled_slots / 2);
    let found =
        SlotWeights { weights, largest, outgoing, arcs, cancelled, are_equal, are_symmetric };
    Ok((simple, found))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{random::Seed, testing::on_threads};

    #[test]
    fn weights_and_shares_are_those_of_the_dense_matrix_at_any_thread_count() {
        const N: usize = 400;
        let mut random = Seed::new(1).stream(0);
        let mut draw = || (random.below(N), random.below(N), 1.0 + random.below(9) as f64);
        let raw: Vec<_> = (0..3 * MIN_PART_EDGES).map(|_| draw()).collect();
        let edge = |index: usize| (raw[index].0 as Node, raw[index].1 as Node);
        for (threads, repeats) in
            [(1, Repeats::AddUp), (3, Repeats::AddUp), (2, Repeats::CountOnce)]
        {
            let mut dense = vec![[0.0_f64; N]; N];
            for &(a, b, weight) in raw.iter().filter(|(a, b, _)| a != b) {
                let so_far = dense[a][b];
                dense[a][b] =
                    if repeats == Repeats::AddUp { so_far + weight } else { so_far.max(weight) };
            }
            let (simple, found) = on_threads(threads, |control| {
                simplify_weighted(N, raw.len(), edge, |i| raw[i].2, repeats, true, control)
            });
            let (graph, outgoing) = (simple.graph.view(), found.outgoing.unwrap());
            for (a, row) in dense.iter().enumerate() {
                let total = |b: usize| row[b] + dense[b][a];
                let linked: Vec<_> = (0..N as Node).filter(|&b| total(b as usize) > 0.0).collect();
                assert_eq!(graph.neighbours(a as Node), linked);
                for (slot, b) in graph.row(a as Node).zip(linked) {
                    assert_eq!(found.weights[slot], total(b as usize) / found.largest);
                    assert_eq!(outgoing[slot], row[b as usize] / total(b as usize));
                }
            }
            assert_eq!(found.arcs, dense.iter().flatten().filter(|&&arc| arc > 0.0).count());
            assert!(found.weights.contains(&1.0) && !found.are_equal && !found.are_symmetric);
        }
    }
}
