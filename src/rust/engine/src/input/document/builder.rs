//! Collecting the nodes, edges and attributes that a format finds.

use super::budget::{Budget, TEXT_COPIES};
use super::table::{Key, Table};
use super::{Document, Request, Result, Stop};
use crate::input::{ids::Names, BLANK};
use crate::{control::Control, graph::Node};

/// What the host and the engine together hold for each, beside its text.
const NODE_BYTES: usize = 150;
const NUMBERED_NODE_BYTES: usize = 100;
const EDGE_BYTES: usize = 40;

const WAITING_BYTES: usize = 1 << 13;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Domain {
    Nodes,
    Edges,
}

/// A node or an edge, as a row of its table.
pub type Record = (Domain, usize);

/// The ids of the last edges' ends. Looked up together, their cache misses overlap.
#[derive(Default)]
struct Waiting {
    text: Vec<u8>,
    lengths: Vec<usize>,
}

pub struct Builder<'a> {
    pub document: Document,
    pub budget: Budget<'a>,
    pub request: &'a Request,
    names: Names,
    waiting: Waiting,
    tables: [Table; 2],
}

impl<'a> Builder<'a> {
    pub fn new(request: &'a Request, control: &'a Control) -> Self {
        let budget = Budget::new(request.room, control);
        let (document, names, waiting, tables) = Default::default();
        Self { document, budget, request, names, waiting, tables }
    }

    fn number(&mut self, id: &[u8]) -> Result<Node> {
        if let Some(node) = self.names.find(id) {
            return Ok(node);
        }
        self.budget.spend(NODE_BYTES + TEXT_COPIES * id.len())?;
        Ok(self.names.add(id))
    }

    /// Counts a graph, and says whether it is the first, which alone is read.
    pub fn open_graph(&mut self) -> bool {
        self.document.graphs += 1;
        self.document.graphs == 1
    }

    /// Whether this id has its number already.
    pub fn knows(&self, id: &str) -> bool {
        self.names.find(id.as_bytes()).is_some()
    }

    pub fn add_node(&mut self, id: &str) -> Result<Record> {
        self.number_ends()?;
        self.number(id.as_bytes()).and_then(|node| self.add_numbered(node))
    }

    pub fn add_edge(&mut self, source: &str, target: &str, directed: bool) -> Result<Record> {
        self.add_tie([0; 2], None, directed)?;
        for id in [source, target] {
            self.waiting.text.extend(id.as_bytes());
            self.waiting.lengths.push(id.len());
        }
        if self.waiting.text.len() + self.waiting.lengths.len() > WAITING_BYTES {
            self.number_ends()?;
        }
        Ok((Domain::Edges, self.document.from.len() - 1))
    }

    /// Until this is called, the last edges have no ends.
    pub fn number_ends(&mut self) -> Result<()> {
        let Waiting { text, lengths } = std::mem::take(&mut self.waiting);
        let ids = lengths.iter().scan(0, |end, length| {
            *end += length;
            Some(&text[*end - length..*end])
        });
        let ends: Vec<_> = ids.enumerate().collect();
        let mut nodes = vec![0; ends.len()];
        for (at, id) in self.names.number_known(&ends, &mut nodes) {
            nodes[at] = self.number(id)?;
        }
        let first = self.document.from.len() - nodes.len() / 2;
        for (edge, pair) in (first..).zip(nodes.chunks(2)) {
            (self.document.from[edge], self.document.to[edge]) = (pair[0], pair[1]);
        }
        Ok(())
    }

    /// Declares the nodes from 1 to `n`, before anything is allocated for them.
    pub fn number_nodes(&mut self, n: usize) -> Result<()> {
        let bytes = n.saturating_mul(NUMBERED_NODE_BYTES);
        if bytes > self.budget.room || n > i32::MAX as usize {
            return Err(Stop::Nodes(n));
        }
        let added = n.saturating_sub(self.document.numbered.n);
        (self.document.numbered.n, self.document.numbered.shape) = (n, [n, n]);
        self.budget.spend(added * NUMBERED_NODE_BYTES)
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
            document.numbered.weights.resize(document.from.len(), BLANK);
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
        self.number_ends()?;
        let [nodes, edges] = self.tables;
        let mut document = self.document;
        document.node_columns = nodes.finish(document.declared.len(), &mut self.budget)?;
        document.edge_columns = edges.finish(document.from.len(), &mut self.budget)?;
        if !document.numbered.weights.is_empty() {
            document.numbered.weights.resize(document.from.len(), BLANK);
        }
        document.ids.append(&mut self.names.into_text());
        Ok(document)
    }
}
