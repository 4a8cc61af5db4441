//! Reading the formats that declare their nodes: by ids and with attributes, as
//! GraphML, GEXF and GML do, or by their number.
//!
//! A file is read once, a tag, a token or a line at a time.
//! Each format feeds one [`Builder`], which holds what it keeps against a budget.

mod budget;
mod builder;
mod dimacs;
mod gexf;
mod gml;
mod graphml;
mod lines;
mod market;
mod metis;
mod pajek;
mod table;
mod xml;

use std::io::Read;

use builder::Builder;
pub use table::{Column, Values};

use crate::source::{self, Text};
use crate::{control::Control, graph::Node};

pub type Format = fn(Text<'_>, &mut Builder) -> Result<()>;

/// The formats, by the host's names for them.
pub fn format(name: &str) -> Option<Format> {
    Some(match name {
        "dimacs" => dimacs::read,
        "gexf" => gexf::read,
        "gml" => gml::read,
        "graphml" => graphml::read,
        "matrix_market" => market::read,
        "metis" => metis::read,
        "pajek" => pajek::read,
        _ => return None,
    })
}

/// The first graph of a file. Nodes count from 1, as their ids are first seen.
#[derive(Debug, Default)]
pub struct Document {
    /// Each followed by a zero byte.
    pub ids: Vec<u8>,
    /// The node of each row of `node_columns`. An edge may name others.
    pub declared: Vec<Node>,
    pub from: Vec<Node>,
    pub to: Vec<Node>,
    pub directed: Vec<bool>,
    pub node_columns: Vec<Column>,
    pub edge_columns: Vec<Column>,
    /// How many graphs the file holds.
    pub graphs: usize,
    pub numbered: Numbered,
}

/// What a format gives whose nodes have numbers, and no ids.
#[derive(Debug, Default)]
pub struct Numbered {
    pub n: usize,
    /// The rows and the columns, or the nodes of each of two modes.
    pub shape: [usize; 2],
    /// Empty if no edge has one. A missing one is NaN.
    pub weights: Vec<f64>,
    /// Whether an undirected edge would be listed both ways.
    pub is_matrix: bool,
    /// Whether the edges are undirected only for want of a word on it.
    pub is_listed: bool,
}

/// Why a file was not read to its end.
#[derive(Debug, PartialEq, Eq)]
pub enum Stop {
    /// What is wrong, as a clause.
    Invalid(String),
    /// It declares an XML entity, which could stand for another file.
    Entity,
    Hyperedge,
    /// It cannot be unpacked, or is not UTF-8. The host may know how to mend that.
    NotText,
    /// It needs at least this many bytes, which is more than there is room for.
    Full(usize),
    /// It declares more nodes than there is room for.
    Nodes(usize),
    Cancelled,
}

type Result<T> = std::result::Result<T, Stop>;

fn invalid<T>(problem: impl Into<String>) -> Result<T> {
    Err(Stop::Invalid(problem.into()))
}

/// UTF-8 without the control codes of binary data. A zero would also end the
/// string that the host gets.
fn as_text(bytes: &[u8]) -> Result<&str> {
    let is_binary =
        bytes.iter().fold(false, |found, byte| found | matches!(byte, 0..=8 | 0x0e..=0x19));
    std::str::from_utf8(bytes).ok().filter(|_| !is_binary).ok_or(Stop::NotText)
}

/// The start of `text`, for a message.
fn excerpt(text: &str) -> String {
    format!("{:?}", text.chars().take(40).collect::<String>())
}

/// Reads `size` plain or gzipped `bytes`. `room` is the memory allowed, for the
/// document and for the host's copy of it.
pub fn read(
    bytes: impl Read + Send,
    size: u64,
    format: Format,
    room: usize,
    control: &Control,
) -> Result<Document> {
    let text = source::unpacked(bytes, size, control).map_err(|_| Stop::NotText);
    let mut builder = Builder::new(room, control);
    let outcome = text.and_then(|text| format(text, &mut builder));
    // A cancelled read looks like a damaged file.
    control.check().map_err(|_| Stop::Cancelled)?;
    outcome.and_then(|()| builder.finish())
}

#[cfg(test)]
mod tests;
