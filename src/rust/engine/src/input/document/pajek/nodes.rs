//! The `*Vertices` sections of a Pajek file.

use crate::graph::Node;
use crate::input::document::builder::{Builder, Domain};
use crate::input::document::gml::decode_entities;
use crate::input::document::lines::Line;
use crate::input::document::table::{Key, Kind, Role};
use crate::input::document::{invalid, Result};
use crate::input::ids::Names;

/// The place on a node's line, after its number and label.
const COORDINATES: [&str; 3] = ["x", "y", "z"];

#[derive(Default)]
pub struct Nodes {
    pub networks: usize,
    /// Of the last network. Infomap may leave it out, and the nodes then tell.
    pub count: Option<usize>,
    /// The nodes of the first of two modes, or 0.
    first_mode: usize,
    /// The number and the label of each node on the last list. No label is 0.
    listed: Vec<(Node, u32)>,
    labels: Names,
    /// The label of each node so far, and the first node of each label, or 0.
    label_of: Vec<u32>,
    node_of: Vec<Node>,
    /// The node that each number stands for, after the first network.
    joined: Vec<Node>,
}

impl Nodes {
    pub fn declare_attributes(to: &mut Builder) -> Result<()> {
        let kind = |name| if COORDINATES.contains(&name) { Kind::Decimal } else { Kind::Text };
        let key = |name| Key::new(name, name, kind(name), Role::Own);
        let keys = ["label", "x", "y", "z", "color"].map(key);
        keys.into_iter().try_for_each(|key| to.declare(Domain::Nodes, key))
    }

    pub fn open(
        &mut self,
        count: Option<usize>,
        first_mode: usize,
        line: &Line<'_>,
        to: &mut Builder,
    ) -> Result<()> {
        (self.networks, self.count) = (self.networks + 1, count);
        if self.networks == 1 {
            to.number_nodes(count.unwrap_or(0))?;
            return self.split_modes(first_mode, line, to);
        }
        if Some(first_mode).filter(|&first| Some(first) != count).unwrap_or(0) != self.first_mode {
            return line.fault("has other modes than the first network");
        }
        Ok(())
    }

    /// The `first` nodes are one mode and the others a second, if both have any.
    pub fn split_modes(&mut self, first: usize, line: &Line<'_>, to: &mut Builder) -> Result<()> {
        let n = self.count.unwrap_or(0);
        if first > n || self.networks > 1 {
            return line.fault("puts more nodes in the first mode than there are");
        }
        self.first_mode = if first < n { first } else { 0 };
        to.document.numbered.shape = self.shape();
        Ok(())
    }

    pub fn shape(&self) -> [usize; 2] {
        let n = self.count.unwrap_or(0);
        match self.first_mode {
            0 => [n, n],
            first => [first, n.saturating_sub(first)],
        }
    }

    pub fn read(&mut self, line: &Line<'_>, to: &mut Builder) -> Result<()> {
        let mut fields = line.quoted_fields();
        let number = self.number(line, fields.next().as_deref())?;
        let node = to.add_numbered(number)?;
        let label =
            fields.next().map(|label| decode_entities(&label).into_owned()).unwrap_or_default();
        to.set(node, "label", &label)?;
        to.budget.spend(label.len())?;
        self.listed
            .push((number, if label.is_empty() { 0 } else { self.labels.add(label.as_bytes()) }));
        let mut fields = fields.peekable();
        for name in COORDINATES {
            let Some(value) = fields.next_if(|field| field.parse::<f64>().is_ok()) else { break };
            to.set(node, name, &value)?;
        }
        let colour = fields.skip_while(|field| !field.eq_ignore_ascii_case("ic")).nth(1);
        colour.map_or(Ok(()), |colour| to.set(node, "color", &colour))
    }

    pub fn close(&mut self, to: &mut Builder) -> Result<()> {
        let listed = std::mem::take(&mut self.listed);
        let known = to.document.numbered.n;
        let highest = listed.iter().map(|&(number, _)| number as usize).max();
        self.count = self.count.or(highest).or((self.networks > 1).then_some(known));
        let n = if self.networks > 1 { self.join(&listed, to)? } else { self.count.unwrap_or(0) };
        if n > known && self.first_mode > 0 {
            return invalid("its networks have two modes, and not the same nodes");
        } else if n > known {
            to.number_nodes(n)?;
        }
        let rows = to.document.declared.len() - listed.len()..;
        for (declared, (number, label)) in to.document.declared[rows].iter_mut().zip(listed) {
            *declared = self.joined(number);
            set_once(&mut self.label_of, *declared, label);
            set_once(&mut self.node_of, label, *declared);
        }
        Ok(())
    }

    /// Finds each node of a further network among those so far, by its label or else
    /// by its number, and gives the count of them all.
    fn join(&mut self, listed: &[(Node, u32)], to: &mut Builder) -> Result<usize> {
        let (count, known) = (self.count.unwrap_or(0), to.document.numbered.n);
        to.budget.spend(count.saturating_mul(2 * size_of::<Node>()))?;
        let mut labels = vec![0; count];
        listed.iter().for_each(|&(number, label)| labels[number as usize - 1] = label);
        let at = |values: &[u32], index: usize| values.get(index).copied().unwrap_or(0);
        let mut n = known;
        let node = |(number, label): (usize, u32)| match (
            at(&self.label_of, number),
            at(&self.node_of, label as usize),
        ) {
            (own, _) if number <= known && (label == 0 || label == own) => number as Node,
            (_, node) if label > 0 && node > 0 => node,
            (0, _) if number <= known => number as Node,
            _ => {
                n += 1;
                n as Node
            }
        };
        self.joined = (1..).zip(labels).map(node).collect();
        Ok(n)
    }

    pub fn joined(&self, number: Node) -> Node {
        self.joined.get(number as usize - 1).copied().unwrap_or(number)
    }

    /// The node that a tie names.
    pub fn find(&self, line: &Line<'_>, field: Option<&str>, to: &mut Builder) -> Result<Node> {
        let node = self.joined(self.number(line, field)?);
        if node as usize > to.document.numbered.n {
            to.number_nodes(node as usize)?;
        }
        Ok(node)
    }

    fn number(&self, line: &Line<'_>, field: Option<&str>) -> Result<Node> {
        line.node(field, self.count.unwrap_or(usize::MAX).min(i32::MAX as usize))
    }
}

fn set_once(values: &mut Vec<u32>, index: u32, value: u32) {
    let index = index as usize;
    values.resize(values.len().max(index + 1), 0);
    if values[index] == 0 {
        values[index] = value;
    }
}
