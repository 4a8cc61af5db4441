//! Collecting the nodes, edges and attributes that a format finds.

use super::table::{Key, Table};
use super::{Document, Result, Stop};
use crate::edge_list::{Names, Numbering};
use crate::{control::Control, graph::Node};

/// What the host and the engine together hold for each, beside its text.
const NODE_BYTES: usize = 150;
const NUMBERED_NODE_BYTES: usize = 100;
const EDGE_BYTES: usize = 40;
/// Text is held by the engine, handed over, and made into the host's strings.
pub const TEXT_COPIES: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Nodes,
    Edges,
}

/// A node or an edge, as a row of its table.
pub type Record = (Domain, usize);

/// The memory that is left, and the one place that listens for a cancellation.
pub struct Budget<'a> {
    spent: usize,
    room: usize,
    control: &'a Control,
}

impl Budget<'_> {
    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.control.check().map_err(|_| Stop::Cancelled)?;
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > self.room {
            return Err(Stop::Full(self.spent));
        }
        Ok(())
    }

    /// The length of the longest tag or token that there is room for.
    pub fn longest_token(&self) -> usize {
        self.room / TEXT_COPIES
    }

    pub fn check_token(bytes: usize, longest: usize) -> Result<()> {
        if bytes > longest {
            return Err(Stop::Full(bytes.saturating_mul(TEXT_COPIES)));
        }
        Ok(())
    }

    pub fn overrun(&self) -> Stop {
        Stop::Full(self.room.saturating_add(self.spent + 1))
    }
}

pub struct Builder<'a> {
    pub document: Document,
    pub budget: Budget<'a>,
    names: Names,
    tables: [Table; 2],
}

impl<'a> Builder<'a> {
    pub fn new(room: usize, control: &'a Control) -> Self {
        let budget = Budget { spent: 0, room, control };
        let (document, names, tables) = Default::default();
        Self { document, budget, names, tables }
    }

    fn number(&mut self, id: &str) -> Result<Node> {
        if let Some(node) = self.names.find(id.as_bytes()) {
            return Ok(node);
        }
        self.budget.spend(NODE_BYTES + TEXT_COPIES * id.len())?;
        Ok(self.names.add(id.as_bytes()))
    }

    pub fn add_node(&mut self, id: &str) -> Result<Record> {
        self.number(id).and_then(|node| self.add_numbered(node))
    }

    pub fn add_edge(&mut self, source: &str, target: &str, directed: bool) -> Result<Record> {
        let ends = [self.number(source)?, self.number(target)?];
        self.add_tie(ends, None, directed)?;
        Ok((Domain::Edges, self.document.from.len() - 1))
    }

    /// Declares the nodes from 1 to `n`, before anything is allocated for them.
    pub fn number_nodes(&mut self, n: usize) -> Result<()> {
        let bytes = n.saturating_mul(NUMBERED_NODE_BYTES);
        if bytes > self.budget.room || n > i32::MAX as usize {
            return Err(Stop::Nodes(n));
        }
        (self.document.numbered.n, self.document.numbered.shape) = (n, [n, n]);
        self.budget.spend(bytes)
    }

    /// A row for the attributes of a numbered node.
    pub fn add_numbered(&mut self, node: Node) -> Result<Record> {
        self.budget.spend(EDGE_BYTES)?;
        self.document.declared.push(node);
        Ok((Domain::Nodes, self.document.declared.len() - 1))
    }

    /// An edge between numbered nodes.
    pub fn add_tie(&mut self, ends: [Node; 2], weight: Option<f64>, directed: bool) -> Result<()> {
        let document = &mut self.document;
        if let Some(weight) = weight {
            document.numbered.weights.resize(document.from.len(), f64::NAN);
            document.numbered.weights.push(weight);
        }
        document.from.push(ends[0]);
        document.to.push(ends[1]);
        document.directed.push(directed);
        self.budget.spend(EDGE_BYTES)
    }

    pub fn declare(&mut self, domain: Domain, key: Key) -> Result<()> {
        self.tables[domain as usize].declare(key, &mut self.budget)
    }

    /// Gives `record` a `value` under the key with this `id`.
    pub fn set(&mut self, (domain, row): Record, id: &str, value: &str) -> Result<()> {
        self.tables[domain as usize].set(row, id, value, &mut self.budget)
    }

    pub fn finish(mut self) -> Result<Document> {
        let [nodes, edges] = self.tables;
        let mut document = self.document;
        document.node_columns = nodes.finish(document.declared.len(), &mut self.budget)?;
        document.edge_columns = edges.finish(document.from.len(), &mut self.budget)?;
        if !document.numbered.weights.is_empty() {
            document.numbered.weights.resize(document.from.len(), f64::NAN);
        }
        document.ids = self.names.into_text();
        Ok(document)
    }
}
