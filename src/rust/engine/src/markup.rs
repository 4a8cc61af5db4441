//! Reading the formats that declare nodes and edges with attributes: GraphML,
//! GEXF and GML.
//!
//! A file is read once, a tag or a token at a time, whatever its line breaks.
//! Each format feeds one [`Builder`], which holds what it keeps against a budget.

mod builder;
mod gexf;
mod gml;
mod graphml;
mod table;
mod xml;

use std::io::Read;

use builder::Builder;
pub use gml::decode_entities;
pub use table::{Column, Values};

use crate::{control::Control, graph::Node, source};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Graphml,
    Gexf,
    Gml,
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
    Cancelled,
}

type Result<T> = std::result::Result<T, Stop>;

fn invalid<T>(problem: impl Into<String>) -> Result<T> {
    Err(Stop::Invalid(problem.into()))
}

/// UTF-8 with no zero byte, since those end the strings that the host gets.
fn as_text(bytes: &[u8]) -> Result<&str> {
    std::str::from_utf8(bytes).ok().filter(|text| !text.contains('\0')).ok_or(Stop::NotText)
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
    let outcome = text.and_then(|text| match format {
        Format::Graphml => graphml::read(text, &mut builder),
        Format::Gexf => gexf::read(text, &mut builder),
        Format::Gml => gml::read(text, &mut builder),
    });
    // A cancelled read looks like a damaged file.
    control.check().map_err(|_| Stop::Cancelled)?;
    outcome.and_then(|()| builder.finish())
}

#[cfg(test)]
mod tests;
