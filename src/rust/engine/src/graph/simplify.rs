//! From raw edges to a simple undirected graph.

mod mirrored;
mod weights;

use std::ops::Range;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use rayon::prelude::*;

pub use mirrored::simplify_mirrored;
pub use weights::{simplify_signed, simplify_weighted, Repeats, SlotWeights};

use super::{GraphBuf, Node};
use crate::{control::Control, Error, Result};

/// Each part has a counter for every node, which is what bounds their number.
const MAX_PARTS: usize = 4;
const MIN_PART_EDGES: usize = 1 << 16;

#[derive(Debug)]
pub struct Simplified {
    pub graph: GraphBuf,
    pub loops: usize,
}

/// The graph on `n` nodes with the edges `edge(0..count)`, less directions,
/// loops and repeats. Rows are sorted. O(n + count), plus sorting each row.
pub fn simplify(
    n: usize,
    count: usize,
    edge: impl Fn(usize) -> (Node, Node) + Sync,
    control: &Control,
) -> Result<Simplified> {
    let layout = Layout::new(n, count, &edge, control)?;
    let loops = layout.loops();
    let (mut offsets, mut slots) = layout.fill(&edge, |_, _, _| (), control)?;
    if sort_rows(&offsets, &mut slots, control)? {
        drop_repeats(&mut offsets, &mut slots, control)?;
    }
    Ok(Simplified { graph: GraphBuf { offsets, slots }, loops })
}

/// Room in the rows for both ends of every raw edge but the loops.
struct Layout {
    count: usize,
    offsets: Vec<u32>,
    /// For each part of the raw edges, where its stretch of each row starts.
    cursors: Vec<Vec<u32>>,
}

impl Layout {
    fn new(
        n: usize,
        count: usize,
        edge: &(impl Fn(usize) -> (Node, Node) + Sync),
        control: &Control,
    ) -> Result<Self> {
        if count > i32::MAX as usize {
            return Err(Error::Invalid(format!("{count} edges are too many")));
        }
        control.begin("Building the network", 0);
        let parts = rayon::current_num_threads().min(MAX_PARTS).min(1 + count / MIN_PART_EDGES);
        let count_part = |index| count_ends(n, part(count, index, parts), edge, control);
        let mut cursors: Vec<Vec<u32>> =
            (0..parts).into_par_iter().map(count_part).collect::<Result<_>>()?;
        let mut offsets = Vec::with_capacity(n + 1);
        let mut end = 0;
        for node in 0..n {
            offsets.push(end);
            for cursor in &mut cursors {
                end += std::mem::replace(&mut cursor[node], end);
            }
        }
        offsets.push(end);
        Ok(Self { count, offsets, cursors })
    }

    fn slot_count(&self) -> usize {
        self.offsets[self.offsets.len() - 1] as usize
    }

    fn loops(&self) -> usize {
        self.count - self.slot_count() / 2
    }

    /// The offsets and the rows, each in the order of the raw edges. `placed`
    /// hears of each edge's index, its slot at the first end and at the second.
    fn fill(
        self,
        edge: &(impl Fn(usize) -> (Node, Node) + Sync),
        placed: impl Fn(usize, usize, usize) + Sync,
        control: &Control,
    ) -> Result<(Vec<u32>, Vec<Node>)> {
        // Each part owns a stretch of every row. The atomics only tell the
        // compiler so: relaxed stores are plain writes.
        let slots = zeroed::<u32, AtomicU32>(self.slot_count());
        let (count, parts) = (self.count, self.cursors.len());
        self.cursors.into_par_iter().enumerate().try_for_each(|(part_index, mut cursor)| {
            let mut place = |node: Node, other: Node| {
                let slot = cursor[node as usize] as usize;
                cursor[node as usize] += 1;
                slots[slot].store(other, Relaxed);
                slot
            };
            for index in part(count, part_index, parts) {
                control.check()?;
                let (a, b) = edge(index);
                if a != b {
                    placed(index, place(a, b), place(b, a));
                }
            }
            Ok(())
        })?;
        Ok((self.offsets, slots.into_iter().map(AtomicU32::into_inner).collect()))
    }
}

fn part(count: usize, index: usize, parts: usize) -> Range<usize> {
    count * index / parts..count * (index + 1) / parts
}

/// Fresh zeros cost nothing until they are written to, and are wrapped in place.
fn zeroed<T: Clone + Default, A: From<T>>(len: usize) -> Vec<A> {
    vec![T::default(); len].into_iter().map(A::from).collect()
}

fn count_ends(
    n: usize,
    indices: Range<usize>,
    edge: &impl Fn(usize) -> (Node, Node),
    control: &Control,
) -> Result<Vec<u32>> {
    let mut ends = vec![0; n];
    for (a, b) in indices.map(edge) {
        control.check()?;
        if a.max(b) as usize >= n {
            return Err(Error::Invalid(format!("an edge ends outside the {n} nodes")));
        }
        ends[a as usize] += u32::from(a != b);
        ends[b as usize] += u32::from(a != b);
    }
    Ok(ends)
}

/// Sorts the rows that `offsets` marks out, and tells whether any has a repeat.
fn sort_rows(offsets: &[u32], slots: &mut [Node], control: &Control) -> Result<bool> {
    control.check()?;
    let within = |offset: u32| (offset - offsets[0]) as usize;
    if slots.len() > MIN_PART_EDGES && offsets.len() > 2 {
        let middle = offsets.len() / 2;
        let (left, right) = slots.split_at_mut(within(offsets[middle]));
        let (left, right) = rayon::join(
            || sort_rows(&offsets[..=middle], left, control),
            || sort_rows(&offsets[middle..], right, control),
        );
        return Ok(left? | right?);
    }
    let mut has_repeats = false;
    for bounds in offsets.windows(2) {
        let row = &mut slots[within(bounds[0])..within(bounds[1])];
        if !row.is_sorted_by(|a, b| a < b) {
            row.sort_unstable();
            has_repeats |= !row.is_sorted_by(|a, b| a < b);
        }
    }
    Ok(has_repeats)
}

fn drop_repeats(offsets: &mut [u32], slots: &mut Vec<Node>, control: &Control) -> Result<()> {
    let (mut start, mut kept) = (0, 0);
    for end in &mut offsets[1..] {
        control.check()?;
        let mut previous = None;
        for slot in start..*end as usize {
            let other = slots[slot];
            slots[kept] = other;
            kept += usize::from(previous.replace(other) != Some(other));
        }
        start = std::mem::replace(end, kept as u32) as usize;
    }
    slots.truncate(kept);
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::{graph::Graph, random::Seed, testing::on_threads};

    #[test]
    fn the_result_is_the_set_of_distinct_pairs_at_any_thread_count() {
        let mut random = Seed::new(1).stream(0);
        let mut end = || random.below(700) as Node;
        let raw: Vec<_> = (0..3 * MIN_PART_EDGES).map(|_| (end(), end())).collect();
        let pairs = raw.iter().filter(|(a, b)| a != b).map(|&(a, b)| (a.min(b), a.max(b)));
        let pairs: Vec<_> = pairs.collect::<BTreeSet<_>>().into_iter().collect();
        for threads in [1, 3] {
            let simple =
                on_threads(threads, |control| simplify(701, raw.len(), |i| raw[i], control));
            assert_eq!(simple.loops, raw.iter().filter(|(a, b)| a == b).count());
            let (offsets, slots) = simple.graph.into_parts();
            let graph = Graph::new(&offsets, &slots).unwrap();
            assert_eq!(graph.edges().collect::<Vec<_>>(), pairs);
            assert_eq!(graph.edge_count(), pairs.len());
        }
    }

    #[test]
    fn an_end_outside_the_graph_is_an_error() {
        assert!(simplify(2, 1, |_| (0, 2), &Control::default()).is_err());
    }
}
