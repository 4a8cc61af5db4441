//! Pajek's networks and projects of one network, and Infomap's additions to them.

use super::builder::{Builder, Domain};
use super::gml::decode_entities;
use super::lines::{check_count, count, decimal, Line, Lines};
use super::table::{Key, Kind};
use super::{invalid, Result};
use crate::graph::Node;
use crate::source::Text;

const ONE_NETWORK: &str = "it does not hold exactly one network, which is one *Vertices \
                           section and then *Edges, *Arcs or *Matrix";

/// The place on a node's line, after its number and label.
const COORDINATES: [&str; 3] = ["x", "y", "z"];

#[derive(Clone, Copy, Default, PartialEq)]
enum Section {
    #[default]
    Unused,
    /// A partition, a vector or the like, which has a `*Vertices` of its own.
    Extra,
    Vertices,
    Pairs {
        directed: bool,
    },
    Lists {
        directed: bool,
    },
    Matrix,
}

#[derive(Default)]
struct Pajek {
    section: Section,
    has_vertices: bool,
    has_ties: bool,
    /// Whether a tie stands outside a matrix.
    has_listed_ties: bool,
    /// The entries so far of the matrix that is open.
    entries: usize,
}

pub fn read(text: Text<'_>, to: &mut Builder) -> Result<()> {
    to.declare(Domain::Nodes, Key::own("label", "label", Kind::Text))?;
    for name in COORDINATES {
        to.declare(Domain::Nodes, Key::own(name, name, Kind::Decimal))?;
    }
    to.declare(Domain::Nodes, Key::own("color", "color", Kind::Text))?;
    let mut pajek = Pajek::default();
    Lines::new(text).for_each(to.budget.longest_token(), |line| {
        match line.text.strip_prefix('*') {
            Some(heading) => pajek.open(heading, line, to),
            None if line.is_comment() || line.text.starts_with("/*") => Ok(()),
            None => pajek.read_line(line, to),
        }
    })?;
    pajek.close_matrix(to)?;
    if !pajek.has_ties {
        return invalid(ONE_NETWORK);
    }
    let numbered = &mut to.document.numbered;
    numbered.is_matrix = !pajek.has_listed_ties && numbered.shape[0] == numbered.n;
    Ok(())
}

impl Pajek {
    fn open(&mut self, heading: &str, line: &Line<'_>, to: &mut Builder) -> Result<()> {
        self.close_matrix(to)?;
        let name = heading.split(|letter: char| !letter.is_ascii_alphabetic()).next();
        let name = name.unwrap_or_default().to_ascii_lowercase();
        let counts: Vec<_> = line.fields().skip(1).take(3).map(count).collect();
        self.section = match name.as_str() {
            "network" | "description" => Section::Unused,
            "partition" | "vector" | "cluster" | "permutation" | "hierarchy" => Section::Extra,
            "vertices" if self.section == Section::Extra => Section::Unused,
            "vertices" => Section::Vertices,
            "arcs" | "edges" | "links" | "bipartite" => Section::Pairs { directed: name == "arcs" },
            "arcslist" | "edgeslist" => Section::Lists { directed: name == "arcslist" },
            "matrix" => Section::Matrix,
            _ => return line.fault("opens a section that is not supported"),
        };
        match (self.section, self.has_vertices) {
            (Section::Unused | Section::Extra, _) => {}
            (Section::Vertices, false) => {
                let ([Some(n)] | [Some(n), Some(_)]) = counts[..] else {
                    return line.fault("gives no number of nodes, as \"*Vertices 34\" does");
                };
                to.number_nodes(n)?;
                split_modes(counts.get(1).copied().flatten().unwrap_or(0), line, to)?;
                self.has_vertices = true;
            }
            (Section::Vertices, true) | (_, false) => return invalid(ONE_NETWORK),
            _ => self.has_ties = true,
        }
        // Infomap is told apart from the file whether links have directions.
        to.document.numbered.is_listed |= name == "links";
        match (name.as_str(), counts.first()) {
            ("bipartite", Some(&Some(second @ 1..))) => split_modes(second - 1, line, to),
            ("bipartite", _) => line.fault("gives no first node of the second mode"),
            _ => Ok(()),
        }
    }

    fn read_line(&mut self, line: &Line<'_>, to: &mut Builder) -> Result<()> {
        let (n, shape) = (to.document.numbered.n, to.document.numbered.shape);
        // A line may start with the number of its relation, as in "2: 1 3".
        let relation = line.fields().take(2).position(|field| field.ends_with(':'));
        let mut fields = line.fields().skip(relation.map_or(0, |at| at + 1));
        match self.section {
            Section::Unused | Section::Extra => {}
            Section::Vertices => read_node(line, to)?,
            Section::Pairs { directed } => {
                let ends = [line.node(fields.next(), n)?, line.node(fields.next(), n)?];
                to.add_tie(ends, fields.next().and_then(decimal), directed)?;
                self.has_listed_ties = true;
            }
            Section::Lists { directed } => {
                // Pajek ignores a minus before a node.
                let mut nodes = fields.map(|field| field.strip_prefix('-').or(Some(field)));
                let from = line.node(nodes.next().flatten(), n)?;
                nodes
                    .try_for_each(|node| to.add_tie([from, line.node(node, n)?], None, directed))?;
                self.has_listed_ties = true;
            }
            // With two modes, the rows are the first and the columns the second.
            Section::Matrix => {
                for field in fields {
                    let (value, cell) = (line.amount(field)?, self.entries);
                    self.entries += 1;
                    if value != 0.0 && cell < shape[0] * shape[1] {
                        let ends = [cell / shape[1], cell % shape[1] + n - shape[1]];
                        to.add_tie(ends.map(|end| end as Node + 1), Some(value), shape[0] == n)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn close_matrix(&mut self, to: &Builder) -> Result<()> {
        let found = std::mem::take(&mut self.entries);
        let cells = to.document.numbered.shape.iter().product();
        check_count([0, cells].contains(&found), cells, found, "entries in a matrix")
    }
}

/// The `first` nodes are one mode and the others a second, if both have any.
fn split_modes(first: usize, line: &Line<'_>, to: &mut Builder) -> Result<()> {
    let numbered = &mut to.document.numbered;
    numbered.shape = match numbered.n.checked_sub(first) {
        None => return line.fault("puts more nodes in the first mode than there are"),
        Some(second) if first > 0 && second > 0 => [first, second],
        Some(_) => [numbered.n; 2],
    };
    Ok(())
}

fn read_node(line: &Line<'_>, to: &mut Builder) -> Result<()> {
    let mut fields = line.quoted_fields();
    let node = to.add_numbered(line.node(fields.next().as_deref(), to.document.numbered.n)?)?;
    fields.next().map_or(Ok(()), |label| to.set(node, "label", &decode_entities(&label)))?;
    let mut fields = fields.peekable();
    for name in COORDINATES {
        let Some(value) = fields.next_if(|field| field.parse::<f64>().is_ok()) else { break };
        to.set(node, name, &value)?;
    }
    let colour = fields.skip_while(|field| !field.eq_ignore_ascii_case("ic")).nth(1);
    colour.map_or(Ok(()), |colour| to.set(node, "color", &colour))
}
