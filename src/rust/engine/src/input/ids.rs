//! From the ids of a file to nodes that count from 1.

use std::{hash::BuildHasher, hint::black_box};

use hashbrown::HashTable;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{control::Control, graph::Node, Result};

/// Ends are renumbered this many at a time, between looks at the [`Control`].
const STEP: usize = 1 << 16;
/// A bit for every number up to the largest id takes at most 3 bytes an end
/// while that id is below this many times the ends. Beyond, ids are hashed.
const MAX_BITS_PER_END: usize = 12;

/// Names are looked up this many at a time, so that their cache misses overlap.
const BATCH: usize = 128;

/// A comparison reads so many bytes at once, and waits for them all however short the name.
const COMPARED: usize = 32;

/// A position among the ends of some edges, and the id that stands there.
pub type End<'a> = (usize, &'a [u8]);

/// The number below 2^31 that `text` starts with, and the rest. A leading zero
/// makes it a name: `007` is not `7`.
#[inline]
pub fn leading_number(text: &[u8]) -> Option<(u32, &[u8])> {
    const MAX_DIGITS: usize = 10;
    let (mut number, mut digits) = (0, 0);
    for byte in text.iter().take(MAX_DIGITS + 1).take_while(|byte| byte.is_ascii_digit()) {
        number = 10 * number + u64::from(byte - b'0');
        digits += 1;
    }
    let is_plain = digits == 1 || (digits > 1 && text[0] != b'0');
    (is_plain && number <= i32::MAX as u64).then(|| (number as u32, &text[digits..]))
}

/// pandas writes 7 as `7.0`, and R writes 100000 as `1e+05`.
pub fn whole_number(id: &str) -> Option<u32> {
    let (number, rest) = leading_number(id.as_bytes())?;
    let exponent = match rest {
        b"" | b".0" => return Some(number),
        [b'.', first, rest @ ..] if first.is_ascii_digit() => {
            &rest[rest.iter().take_while(|byte| byte.is_ascii_digit()).count()..]
        }
        _ => rest,
    };
    exponent.strip_prefix(b"e+")?;
    let number: f64 = id.parse().ok()?;
    (number.fract() == 0.0 && number <= i32::MAX.into()).then_some(number as u32)
}

/// Replaces each id by its rank, and gives the distinct ones in rising order.
pub fn rank(columns: &mut [Vec<u32>], control: &Control) -> Result<Vec<u32>> {
    let largest = columns.par_iter().flatten().copied().max().unwrap_or(0) as usize;
    if largest / MAX_BITS_PER_END < columns.iter().map(Vec::len).sum() {
        rank_by_bits(columns, largest, control)
    } else {
        rank_by_hash(columns, control)
    }
}

/// A node's number is how many ids are at most its own.
fn rank_by_bits(columns: &mut [Vec<u32>], largest: usize, control: &Control) -> Result<Vec<u32>> {
    let mut present = vec![0_u64; largest / 64 + 1];
    for_each_end(columns, control, |id| present[id as usize / 64] |= 1 << (id % 64))?;
    let mut ids = Vec::new();
    let mut before = Vec::with_capacity(present.len());
    for (&(mut word), index) in present.iter().zip(0..) {
        before.push(ids.len() as u32);
        while word != 0 {
            ids.push(64 * index + word.trailing_zeros());
            word &= word - 1;
        }
    }
    let rank = |id: u32| {
        let index = id as usize / 64;
        before[index] + (present[index] << (63 - id % 64)).count_ones()
    };
    // Most files number their nodes without gaps.
    match ids[..] {
        [1, ..] if ids.len() == largest => {}
        [0, ..] if ids.len() == largest + 1 => renumber(columns, control, |id| id + 1)?,
        _ => renumber(columns, control, rank)?,
    }
    Ok(ids)
}

fn rank_by_hash(columns: &mut [Vec<u32>], control: &Control) -> Result<Vec<u32>> {
    let mut ranks = FxHashMap::default();
    for_each_end(columns, control, |id| _ = ranks.insert(id, 0))?;
    let mut ids: Vec<u32> = ranks.keys().copied().collect();
    ids.par_sort_unstable();
    for (&id, rank) in ids.iter().zip(1..) {
        control.check()?;
        ranks.insert(id, rank);
    }
    renumber(columns, control, |id| ranks[&id])?;
    Ok(ids)
}

fn for_each_end(columns: &[Vec<u32>], control: &Control, mut visit: impl FnMut(u32)) -> Result<()> {
    for step in columns.iter().flat_map(|column| column.chunks(STEP)) {
        control.check()?;
        step.iter().copied().for_each(&mut visit);
    }
    Ok(())
}

fn renumber(
    columns: &mut [Vec<u32>],
    control: &Control,
    rank: impl Fn(u32) -> Node + Sync,
) -> Result<()> {
    columns.par_iter_mut().flat_map(|column| column.par_chunks_mut(STEP)).try_for_each(|step| {
        step.iter_mut().for_each(|end| *end = rank(*end));
        control.check()
    })
}

/// Nodes as first seen. The names lie end to end in one buffer, since millions
/// of small allocations would stay with the process after they were freed.
#[derive(Default)]
pub struct Names {
    text: Vec<u8>,
    table: HashTable<Name>,
}

/// A place in the text of [`Names`].
struct Name {
    start: usize,
    length: u32,
    node: Node,
}

impl Name {
    fn in_text<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[self.start..][..self.length as usize]
    }
}

impl Names {
    /// The names, each followed by a zero byte.
    pub fn into_text(self) -> Vec<u8> {
        self.text
    }

    pub fn find(&self, id: &[u8]) -> Option<Node> {
        let is_it = |name: &Name| name.in_text(&self.text) == id;
        self.table.find(FxBuildHasher.hash_one(id), is_it).map(|name| name.node)
    }

    /// Writes the number of each known id to its position, and gives the others.
    ///
    /// One lookup waits for the table and then for the text. Here a batch goes
    /// through each wait together, on the guess that the first match is right.
    pub fn number_known<'a>(&self, ends: &[End<'a>], numbers: &mut [Node]) -> Vec<End<'a>> {
        let mut new = Vec::new();
        let (mut hashes, mut guesses) = (Vec::new(), Vec::new());
        for batch in ends.chunks(BATCH) {
            hashes.clear();
            hashes.extend(batch.iter().map(|(_, id)| FxBuildHasher.hash_one(*id)));
            guesses.clear();
            guesses.extend(hashes.iter().map(|&hash| self.table.find(hash, |_| true)));
            black_box(guesses.iter().flatten().fold(0, |all, name| all | name.node));
            let ends = |name: &&Name| [name.start, name.start + COMPARED.max(name.length as usize)];
            let bytes = guesses.iter().flatten().flat_map(ends).filter_map(|at| self.text.get(at));
            black_box(bytes.fold(0, |all, byte| all | byte));
            for (&(at, id), guess) in batch.iter().zip(&guesses) {
                let is_right = |name: &&Name| name.in_text(&self.text) == id;
                match guess.filter(is_right).map(|name| name.node).or_else(|| self.find(id)) {
                    Some(node) => numbers[at] = node,
                    None => new.push((at, id)),
                }
            }
        }
        new
    }

    /// The number of `id`, which is given one if it has none.
    pub fn add(&mut self, id: &[u8]) -> Node {
        self.find(id).unwrap_or_else(|| {
            let node = self.table.len() as Node + 1;
            let name = Name { start: self.text.len(), length: id.len() as u32, node };
            self.text.extend(id.iter().chain(b"\0"));
            let hash = |name: &Name| FxBuildHasher.hash_one(name.in_text(&self.text));
            self.table.insert_unique(hash(&name), name, hash);
            node
        })
    }

    /// The memory that the names take.
    pub fn bytes(&self) -> usize {
        self.text.len() + self.table.allocation_size()
    }
}
