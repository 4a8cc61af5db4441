//! Induction into an adjacency matrix of bits, with no list of edges on the way.
//!
//! Its cost follows the nodes' oriented rows and the square of the size, but not
//! the edges found. That suits dense sub-graphs.

use multiversion::multiversion;

use super::induce::{Induce, Oriented, STRIDE};
use super::Node;

const BITS: usize = u64::BITS as usize;

/// 64 rows of a matrix of bits, 64 columns wide.
type Tile = [u64; BITS];

/// The adjacency matrix of up to `64 * WORDS` nodes.
#[derive(Debug)]
pub struct BitRows<const WORDS: usize> {
    /// For each 64 columns, that word of every row.
    strips: Box<[[Tile; WORDS]; WORDS]>,
}

impl<const WORDS: usize> Default for BitRows<WORDS> {
    fn default() -> Self {
        Self { strips: vec![[[0; BITS]; WORDS]; WORDS].try_into().expect("a strip a word") }
    }
}

impl<const WORDS: usize> BitRows<WORDS> {
    pub const MAX_NODES: usize = BITS * WORDS;

    /// Becomes the matrix of these `edges`.
    pub fn refill(&mut self, edges: &[(Node, Node)]) {
        self.strips.as_flattened_mut().fill([0; BITS]);
        for &(a, b) in edges {
            for (row, column) in [(a as usize, b as usize), (b as usize, a as usize)] {
                self.strips[column / BITS].as_flattened_mut()[row] |= 1 << (column % BITS);
            }
        }
    }

    /// How many neighbours `node` has in `set`.
    #[inline(always)]
    pub fn neighbours_in(&self, node: Node, set: &[u64; WORDS]) -> u32 {
        let row = node as usize % Self::MAX_NODES;
        let word = |word: usize| self.strips[word].as_flattened()[row] & set[word];
        (0..WORDS).map(|index| word(index).count_ones()).sum()
    }
}

/// One thread's workspace.
pub struct BitInducer<'a, const WORDS: usize> {
    oriented: &'a Oriented,
    /// Where each node stands in the current set, from 1; 0 for the others.
    places: Vec<u16>,
    /// For each place, the row with only its bit. Place 0 has none, so no edge needs a test.
    units: Vec<[u64; WORDS]>,
    lists: Vec<(&'a [Node], usize)>,
    rows: BitRows<WORDS>,
}

impl<'a, const WORDS: usize> BitInducer<'a, WORDS> {
    pub fn new(oriented: &'a Oriented) -> Self {
        let mut units = vec![[0; WORDS]; 2 * BitRows::<WORDS>::MAX_NODES];
        for (column, unit) in units[1..=BitRows::<WORDS>::MAX_NODES].iter_mut().enumerate() {
            unit[column / BITS] = 1 << (column % BITS);
        }
        let places = vec![0; oriented.node_count()];
        Self { oriented, places, units, lists: Vec::new(), rows: BitRows::default() }
    }
}

impl<const WORDS: usize> Induce for BitInducer<'_, WORDS> {
    type Edges = BitRows<WORDS>;

    fn induce(&mut self, nodes: &[Node]) -> (&BitRows<WORDS>, usize) {
        assert!(nodes.len() <= BitRows::<WORDS>::MAX_NODES);
        self.oriented.look_up(nodes, &mut self.lists);
        let places = &mut self.places[..];
        nodes.iter().zip(1..).for_each(|(&node, place)| places[node as usize] = place);
        fill(&mut self.rows, &self.lists, places, &self.units);
        nodes.iter().for_each(|&node| places[node as usize] = 0);
        let edges = mirror(&mut self.rows, nodes.len().div_ceil(BITS));
        (&self.rows, edges)
    }
}

/// Makes each of the padded `lists` a row, and empties the other rows.
#[multiversion(targets("x86_64+avx2"))]
fn fill<const WORDS: usize>(
    rows: &mut BitRows<WORDS>,
    lists: &[(&[Node], usize)],
    places: &[u16],
    units: &[[u64; WORDS]],
) {
    // With a known power of two of them, a remainder replaces the check of bounds.
    let units = &units[..2 * BitRows::<WORDS>::MAX_NODES];
    let unit = |place: u16| &units[usize::from(place) % units.len()];
    for (index, &(list, len)) in lists.iter().enumerate() {
        let mut row = [0; WORDS];
        let (whole, last) = list.split_last_chunk::<STRIDE>().expect("a padded list");
        for stride in whole.chunks_exact(STRIDE) {
            for &other in stride {
                include(&mut row, unit(places[other as usize]));
            }
        }
        // What runs on into the next node's list goes to place 0.
        for (&other, mask) in last.iter().zip(&FIRST_OF_STRIDE[len % STRIDE]) {
            include(&mut row, unit(places[other as usize] & mask));
        }
        for (strip, word) in rows.strips.iter_mut().zip(row) {
            strip.as_flattened_mut()[index] = word;
        }
    }
    rows.strips.iter_mut().for_each(|strip| strip.as_flattened_mut()[lists.len()..].fill(0));
}

#[inline(always)]
fn include<const WORDS: usize>(row: &mut [u64; WORDS], more: &[u64; WORDS]) {
    *row = std::array::from_fn(|word| row[word] | more[word]);
}

/// Row `k` has `k` masks that keep all, then masks that keep nothing.
const FIRST_OF_STRIDE: [[u16; STRIDE]; STRIDE] = {
    let (mut masks, mut at) = ([[0; STRIDE]; STRIDE], 0);
    while at < STRIDE * STRIDE {
        masks[at / STRIDE][at % STRIDE] = if at % STRIDE < at / STRIDE { u16::MAX } else { 0 };
        at += 1;
    }
    masks
};

/// Adds its transpose to a matrix that has each edge once in its first `used`
/// words, and returns the number of edges.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn mirror<const WORDS: usize>(rows: &mut BitRows<WORDS>, used: usize) -> usize {
    let mut edges = 0;
    for a in 0..used {
        for b in 0..=a {
            let mut tile = rows.strips[b][a];
            transpose(&mut tile);
            for (word, own) in tile.iter_mut().zip(&rows.strips[a][b]) {
                *word |= own;
            }
            let ones: u32 = tile.iter().map(|word| word.count_ones()).sum();
            edges += ones as usize / if a == b { 2 } else { 1 };
            rows.strips[a][b] = tile;
            if a != b {
                transpose(&mut tile);
                rows.strips[b][a] = tile;
            }
        }
    }
    edges
}

/// Swaps the two off-diagonal quarters of the tile, then of each quarter, and so on.
#[inline(always)]
fn transpose(tile: &mut Tile) {
    swap_quarters::<32>(tile);
    swap_quarters::<16>(tile);
    swap_quarters::<8>(tile);
    swap_quarters::<4>(tile);
    swap_quarters::<2>(tile);
    swap_quarters::<1>(tile);
}

#[inline(always)]
fn swap_quarters<const SIDE: usize>(tile: &mut Tile) {
    // `SIDE` ones, `SIDE` zeros, and so on from the lowest bit.
    let left = u64::MAX / ((1 << SIDE) + 1);
    for square in tile.chunks_exact_mut(2 * SIDE) {
        let (top, bottom) = square.split_at_mut(SIDE);
        for (top, bottom) in top.iter_mut().zip(bottom) {
            let differing = (*top >> SIDE ^ *bottom) & left;
            *top ^= differing << SIDE;
            *bottom ^= differing;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{control::Control, random::Seed, testing::erdos_renyi};

    #[test]
    fn a_bit_is_set_exactly_where_the_graph_has_an_edge() {
        let graph = erdos_renyi(400, 6000, 1);
        let graph = graph.view();
        let oriented = Oriented::new(graph, &Control::default()).unwrap();
        let mut inducer = BitInducer::<4>::new(&oriented);
        for size in [256, 1, 64, 65, 130] {
            let nodes = &Seed::new(2).stream(size).permutation(400)[..size];
            let (rows, edges) = inducer.induce(nodes);
            let mut ends = 0;
            for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
                let only_b = std::array::from_fn(|word| u64::from(word == b / BITS) << (b % BITS));
                let is_edge = graph.neighbours(nodes[a]).contains(&nodes[b]);
                assert_eq!(rows.neighbours_in(a as Node, &only_b), u32::from(is_edge));
                ends += usize::from(is_edge);
            }
            assert_eq!(2 * edges, ends);
        }
    }
}
