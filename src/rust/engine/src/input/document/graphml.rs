//! GraphML. The nodes and edges of nested graphs join those of the outer one, and
//! a node that holds a graph stays a node.

use std::collections::BTreeSet;

use super::builder::{Builder, Domain, Record};
use super::table::{is_true, Key, Kind, Role};
use super::xml::{has_root, walk, Handler, Tag};
use super::{Fit, Format, Result, Stop};
use crate::input::{Start, Text};

pub const FORMAT: Format =
    Format { name: "graphml", title: "GraphML", options: &["ids"], fits, read };

/// Ids for values that stand outside a `<data>`. XML allows no such character.
const LABEL: &str = "\u{1}label";
const WEIGHT: &str = "\u{1}weight";

fn fits(start: &Start) -> Fit {
    has_root(start, Graphml::ROOT).into()
}

fn read(text: &mut Text<'_>, to: &mut Builder) -> Result<()> {
    to.declare(Domain::Nodes, Key::new(LABEL, "label", Kind::Text, Role::Borrowed))?;
    to.declare(Domain::Edges, Key::new(WEIGHT, "weight", Kind::Decimal, Role::Borrowed))?;
    walk(text, Graphml::default(), to)
}

#[derive(Default)]
struct Graphml {
    /// The `<key>` that is open, and what it is `for`.
    key: (Key, String),
    /// The id of the `<data>` that is open.
    data: String,
    /// The keys of yEd's drawing instructions.
    drawings: BTreeSet<String>,
    /// The last node that got a label from its drawing.
    labelled: Option<Record>,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Key,
    Default,
    Graph { directed: bool },
    Record(Record),
    Data(Record),
    InData(Record),
    Label(Record),
    Unused,
}

impl Handler for Graphml {
    type Place = Place;
    const ROOT: &'static str = "graphml";
    const TOP: Place = Place::Root;

    fn open(&mut self, tag: &Tag<'_>, parent: Place, to: &mut Builder) -> Result<Place> {
        let graph = || Place::Graph { directed: !tag.is("edgedefault", "undirected") };
        Ok(match (parent, tag.name) {
            (Place::Root | Place::Graph { .. }, "key") => self.open_key(tag, to)?,
            (Place::Key, "default") => Place::Default,
            (Place::Root, "graph") if to.open_graph() => graph(),
            (Place::Record(_) | Place::Graph { .. }, "graph") => graph(),
            (Place::Graph { .. }, "node") => Place::Record(to.add_node(tag.need("id")?)?),
            (Place::Graph { directed }, "edge") => {
                let directed = tag.get("directed").map_or(directed, is_true);
                let edge = to.add_edge(tag.need("source")?, tag.need("target")?, directed)?;
                tag.get("weight").map_or(Ok(()), |weight| to.set(edge, WEIGHT, weight))?;
                Place::Record(edge)
            }
            (Place::Graph { .. }, "hyperedge") => return Err(Stop::Hyperedge),
            // No part of GraphML, but some writers borrow them from GEXF.
            (Place::Graph { .. }, "nodes" | "edges") => parent,
            (Place::Record(record), "data") => {
                tag.get("key").unwrap_or("data").clone_into(&mut self.data);
                Place::Data(record)
            }
            (Place::Data(record) | Place::InData(record), "nodelabel") => Place::Label(record),
            (Place::Data(record) | Place::InData(record) | Place::Label(record), _) => {
                Place::InData(record)
            }
            _ => Place::Unused,
        })
    }

    fn keeps_text(place: Place) -> bool {
        matches!(place, Place::Default | Place::Data(_) | Place::InData(_) | Place::Label(_))
    }

    fn close(&mut self, place: Place, text: &str, to: &mut Builder) -> Result<()> {
        match place {
            Place::Default => self.key.0.default = Some(text.into()),
            Place::Key => self.close_key(to)?,
            Place::Data(record) if !self.drawings.contains(&self.data) => {
                to.set(record, &self.data, text)?;
            }
            Place::Label(node @ (Domain::Nodes, _)) if self.labelled != Some(node) => {
                self.labelled = Some(node);
                to.set(node, LABEL, text.trim())?;
            }
            _ => {}
        }
        Ok(())
    }
}

impl Graphml {
    fn open_key(&mut self, tag: &Tag<'_>, to: &mut Builder) -> Result<Place> {
        let id = tag.get("id").or(tag.get("attr.name")).unwrap_or_default();
        if tag.get("yfiles.type").is_some() {
            self.drawings.insert(id.into());
            return to.budget.spend(size_of::<Key>() + id.len()).map(|()| Place::Unused);
        }
        let name = tag.get("attr.name").unwrap_or(id);
        let key = Key::new(id, name, Kind::named(tag.get("attr.type")), Role::Declared);
        self.key = (key, tag.get("for").unwrap_or("all").to_ascii_lowercase());
        Ok(Place::Key)
    }

    /// Some writers declare a key for one table and use it in the other.
    fn close_key(&mut self, to: &mut Builder) -> Result<()> {
        let (key, target) = std::mem::take(&mut self.key);
        for (domain, name) in [(Domain::Nodes, "node"), (Domain::Edges, "edge")] {
            let is_meant = target == name || target == "all";
            let role = if is_meant { Role::Declared } else { Role::Borrowed };
            to.declare(domain, Key { role, ..key.clone() })?;
        }
        Ok(())
    }
}
