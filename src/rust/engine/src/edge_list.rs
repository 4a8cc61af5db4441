//! Reading a plain or gzipped edge list of any size, a block at a time.
//!
//! The host has judged the [`Layout`] from the first lines. This reader takes
//! only lines that can be read in one way, and [`Stop`]s at any other, so that
//! the host can turn to a more forgiving reader or explain the line.
//!
//! Time is linear in the text. Memory is 8 bytes an edge, 8 more with weights,
//! and each distinct id once.

mod blocks;
mod comments;
mod ids;
mod lines;

use std::io::{self, Read};

use rayon::prelude::*;

use blocks::Blocks;
pub use comments::Comments;
use ids::{End, WholeNumbers};
pub(crate) use ids::{Names, Numbering};
pub use lines::Layout;
use lines::Line;

use crate::control::Control;
use crate::graph::Node;

/// A thread's share of a block: small enough to stay in its cache.
const PIECE_BYTES: usize = 1 << 17;

/// The edges in the order of the file, between nodes that count from 1.
#[derive(Debug, Default, PartialEq)]
pub struct Edges {
    pub from: Vec<Node>,
    pub to: Vec<Node>,
    /// Empty if no line has one. A missing one is NaN.
    pub weights: Vec<f64>,
    pub comments: Comments,
}

/// What the nodes are called.
#[derive(Debug, PartialEq)]
pub enum Ids {
    /// All ids are whole numbers below 2^31, and these are in rising order.
    Numbers(Vec<u32>),
    /// The ids as first seen, each followed by a zero byte.
    Names(Vec<u8>),
}

/// Why a file was not read to its end.
#[derive(Debug, PartialEq, Eq)]
pub enum Stop {
    /// This line, counted from 1, is not a plain edge.
    OddLine(usize),
    /// The file cannot be read, or its compression is damaged.
    Damaged,
    /// The edges and the ids have outgrown the [`Room`].
    Full {
        edges: usize,
        id_bytes: usize,
    },
    Cancelled,
    /// An id is no whole number; only [`read`] itself sees this.
    NotANumber,
}

/// How much may be read.
#[derive(Debug, Clone, Copy)]
pub struct Room {
    pub edges: usize,
    pub id_bytes: usize,
}

/// Reads the `size` bytes that `open` gives. It opens them a second time if an
/// id turns out not to be a whole number, which mostly shows on the first line.
pub fn read<R: Read + Send>(
    open: impl Fn() -> io::Result<R>,
    size: u64,
    layout: &Layout,
    room: Room,
    control: &Control,
) -> Result<(Edges, Ids), Stop> {
    let blocks = || open().and_then(|bytes| Blocks::new(bytes, size, control));
    let blocks = || blocks().map_err(|_| Stop::Damaged);
    let outcome =
        match blocks().and_then(|text| read_with(WholeNumbers, text, layout, room, control)) {
            Err(Stop::NotANumber) => read_with(Names::default(), blocks()?, layout, room, control),
            outcome => outcome,
        };
    // A cancelled read looks like a damaged file.
    control.check().map_or(Err(Stop::Cancelled), |()| outcome)
}

fn read_with(
    mut numbering: impl Numbering,
    mut blocks: Blocks<'_>,
    layout: &Layout,
    room: Room,
    control: &Control,
) -> Result<(Edges, Ids), Stop> {
    let mut edges = Edges::default();
    let (mut block, mut next) = (Vec::new(), Vec::new());
    let mut lines = layout.skip;
    blocks.fill_after(layout.skip, &mut block)?;
    while !block.is_empty() {
        let parse = |text| Piece::parse(text, layout, &numbering);
        let (filled, pieces) = rayon::join(
            || blocks.fill(&mut next),
            || pieces_of(&block).into_par_iter().map(parse).collect::<Vec<_>>(),
        );
        for piece in pieces {
            let piece = piece.map_err(|stop| stop.after(lines))?;
            lines += piece.lines;
            piece.append_to(&mut edges, &mut numbering);
        }
        filled.map_err(|stop| stop.after(lines))?;
        if edges.from.len() > room.edges || numbering.bytes() > room.id_bytes {
            return Err(Stop::Full { edges: edges.from.len(), id_bytes: numbering.bytes() });
        }
        std::mem::swap(&mut block, &mut next);
    }
    if !edges.weights.is_empty() {
        edges.weights.resize(edges.from.len(), f64::NAN);
    }
    let ids = numbering.finish(&mut edges, control).map_err(|_| Stop::Cancelled)?;
    Ok((edges, ids))
}

impl Stop {
    fn after(self, lines: usize) -> Self {
        match self {
            Self::OddLine(line) => Self::OddLine(lines + line),
            other => other,
        }
    }
}

/// `text` in stretches of whole lines.
fn pieces_of(mut text: &[u8]) -> Vec<&[u8]> {
    let mut pieces = Vec::new();
    while !text.is_empty() {
        let least = PIECE_BYTES.min(text.len() - 1);
        let piece;
        (piece, text) = text.split_at(least + lines::length_of_first(&text[least..]));
        pieces.push(piece);
    }
    pieces
}

/// The edges of some lines. Pieces are parsed side by side while the numbering
/// stands still, and their new ids are then numbered in the order of the file.
#[derive(Default)]
struct Piece<'a> {
    ends: Vec<[Node; 2]>,
    weights: Vec<f64>,
    new_ids: Vec<End<'a>>,
    comments: Vec<&'a [u8]>,
    lines: usize,
}

impl<'a> Piece<'a> {
    fn parse<N: Numbering>(mut text: &'a [u8], layout: &Layout, ids: &N) -> Result<Self, Stop> {
        let mut piece = Self::default();
        let may_be_pairs = N::ARE_NUMBERS && layout.allows_bare_pairs();
        while !text.is_empty() {
            piece.lines += 1;
            if let Some((ends, rest)) = may_be_pairs.then(|| layout.bare_pair(text)).flatten() {
                piece.ends.push(ends);
                text = rest;
                continue;
            }
            let line;
            (line, text) = text.split_at(lines::length_of_first(text));
            match layout.parse(line).ok_or(Stop::OddLine(piece.lines))? {
                Line::Skipped => {}
                Line::Comment(comment) => piece.comments.push(comment),
                Line::Edge { ends, weight } => piece.push(ends, weight),
            }
        }
        let ends = piece.ends.as_flattened_mut();
        piece.new_ids = ids.number_known(&piece.new_ids, ends);
        if N::ARE_NUMBERS && !piece.new_ids.is_empty() {
            return Err(Stop::NotANumber);
        }
        Ok(piece)
    }

    fn push(&mut self, ids: [&'a [u8]; 2], weight: Option<f64>) {
        if let Some(weight) = weight {
            self.weights.resize(self.ends.len(), f64::NAN);
            self.weights.push(weight);
        }
        self.new_ids.extend((2 * self.ends.len()..).zip(ids));
        self.ends.push([0; 2]);
    }

    fn append_to(mut self, edges: &mut Edges, numbering: &mut impl Numbering) {
        for (position, id) in self.new_ids {
            self.ends.as_flattened_mut()[position] = numbering.add(id);
        }
        if !self.weights.is_empty() {
            edges.weights.resize(edges.from.len(), f64::NAN);
            edges.weights.extend(self.weights);
        }
        self.comments.iter().for_each(|comment| edges.comments.offer(comment));
        edges.from.extend(self.ends.iter().map(|ends| ends[0]));
        edges.to.extend(self.ends.iter().map(|ends| ends[1]));
    }
}

#[cfg(test)]
mod tests;
