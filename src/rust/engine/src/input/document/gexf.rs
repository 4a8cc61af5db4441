//! GEXF, versions 1.1 to 1.3. A network that changes over time is read as all the
//! nodes and edges that it ever has, each with the first value of an attribute.

use super::builder::{Builder, Domain, Record};
use super::table::{Key, Kind, Role};
use super::xml::{has_root, walk, Handler, Tag};
use super::{Fit, Format, Result};
use crate::input::{Start, Text};

pub const FORMAT: Format = Format { name: "gexf", title: "GEXF", options: &["ids"], fits, read };

/// The format's own attributes, under ids that XML does not allow a file to use.
const OWN: [(Domain, &str, Kind); 4] = [
    (Domain::Nodes, "\u{1}label", Kind::Text),
    (Domain::Nodes, "\u{1}x", Kind::Decimal),
    (Domain::Nodes, "\u{1}y", Kind::Decimal),
    (Domain::Edges, "\u{1}weight", Kind::Decimal),
];

fn fits(start: &Start) -> Fit {
    has_root(start, Gexf::ROOT).into()
}

fn read(text: &mut Text<'_>, to: &mut Builder) -> Result<()> {
    for (domain, id, kind) in OWN {
        to.declare(domain, Key::new(id, &id[1..], kind, Role::Own))?;
    }
    // A weight that changes over time overrides the static one, declared or not.
    to.declare(Domain::Edges, Key::new("weight", "weight", Kind::Decimal, Role::Override))?;
    walk(text, Gexf::default(), to)
}

#[derive(Default)]
struct Gexf {
    directed: bool,
    /// The `<attribute>` that is open.
    key: Key,
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Graph,
    Attributes(Domain),
    Attribute(Domain),
    Default,
    Record(Record),
    Unused,
}

impl Handler for Gexf {
    type Place = Place;
    const ROOT: &'static str = "gexf";
    const TOP: Place = Place::Root;

    fn open(&mut self, tag: &Tag<'_>, parent: Place, to: &mut Builder) -> Result<Place> {
        Ok(match (parent, tag.name) {
            (Place::Root, "graph") if to.open_graph() => {
                self.directed = tag.is("defaultedgetype", "directed");
                Place::Graph
            }
            (Place::Graph, "attributes") if tag.is("class", "edge") => {
                Place::Attributes(Domain::Edges)
            }
            (Place::Graph, "attributes") if !tag.is("class", "graph") => {
                Place::Attributes(Domain::Nodes)
            }
            (Place::Attributes(domain), "attribute") => {
                let id = tag.get("id").or(tag.get("title")).unwrap_or_default();
                let name = tag.get("title").unwrap_or(id);
                self.key = Key::new(id, name, Kind::named(tag.get("type")), Role::Declared);
                Place::Attribute(domain)
            }
            (Place::Attribute(_), "default") => Place::Default,
            (Place::Graph | Place::Record(_), "nodes" | "edges") => Place::Graph,
            (Place::Graph, "node") => with_own(to.add_node(tag.need("id")?)?, tag, &OWN[..1], to)?,
            (Place::Graph, "edge") => {
                let directed =
                    tag.get("type").map_or(self.directed, |_| tag.is("type", "directed"));
                let edge = to.add_edge(tag.need("source")?, tag.need("target")?, directed)?;
                with_own(edge, tag, &OWN[3..], to)?
            }
            (Place::Record(node @ (Domain::Nodes, _)), "position") => {
                with_own(node, tag, &OWN[1..3], to)?
            }
            (Place::Record(_), "attvalues") => parent,
            (Place::Record(record), "attvalue") => {
                if let (Some(id), Some(value)) =
                    (tag.get("for").or(tag.get("id")), tag.get("value"))
                {
                    to.set(record, id, value)?;
                }
                Place::Unused
            }
            _ => Place::Unused,
        })
    }

    fn keeps_text(place: Place) -> bool {
        matches!(place, Place::Default)
    }

    fn close(&mut self, place: Place, text: &str, to: &mut Builder) -> Result<()> {
        match place {
            Place::Default => self.key.default = Some(text.into()),
            Place::Attribute(domain) => to.declare(domain, std::mem::take(&mut self.key))?,
            _ => {}
        }
        Ok(())
    }
}

/// Gives `record` those of the `own` attributes that `tag` has.
fn with_own(
    record: Record,
    tag: &Tag<'_>,
    own: &[(Domain, &str, Kind)],
    to: &mut Builder,
) -> Result<Place> {
    for (_, id, _) in own {
        tag.get(&id[1..]).map_or(Ok(()), |value| to.set(record, id, value))?;
    }
    Ok(Place::Record(record))
}
