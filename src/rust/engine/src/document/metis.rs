//! METIS: "nodes edges fmt ncon", and then a line for each node with its
//! neighbours. The digits of `fmt` say whether a line starts with the node's size,
//! whether `ncon` weights of the node follow, and whether each neighbour has one.

use super::builder::Builder;
use super::lines::{check_count, count, Line, Lines};
use super::{invalid, Document, Result};
use crate::graph::Node;
use crate::source::Text;

struct Header {
    edges: usize,
    /// The fields before the first neighbour.
    leading: usize,
    has_weights: bool,
}

/// Each edge comes out from both its ends, for the host to compare.
pub fn read(text: Text<'_>, to: &mut Builder) -> Result<()> {
    let (mut header, mut lists): (Option<Header>, usize) = (None, 0);
    Lines::new(text).for_each(to.budget.longest_token(), |line| {
        if line.is_comment() {
            return Ok(());
        }
        let Some(header) = &header else {
            return read_header(line, to).map(|read| header = Some(read));
        };
        lists += 1;
        let mut fields = line.fields().skip(header.leading);
        while let Some(field) = fields.next() {
            let neighbour = line.node(Some(field), to.document.numbered.n)?;
            let weight = header.has_weights.then(|| match fields.next() {
                Some(weight) => line.amount(weight),
                None => line.fault("has a neighbour without its weight"),
            });
            to.add_tie([lists as Node, neighbour], weight.transpose()?, false)?;
        }
        Ok(())
    })?;
    let Some(Header { edges, .. }) = header else { return invalid("it has no edges") };
    // Some writers count each edge from both ends.
    let found = to.document.from.len();
    check_count([edges, edges.saturating_mul(2)].contains(&found), edges, found / 2, "edges")?;
    place_lists(lists, &mut to.document)
}

fn read_header(line: &Line<'_>, to: &mut Builder) -> Result<Header> {
    let (n, edges, flags, weights) = match line.fields().take(5).map(count).collect::<Vec<_>>()[..]
    {
        [Some(n), Some(edges)] => (n, edges, 0, 0),
        [Some(n), Some(edges), Some(flags)] => (n, edges, flags, 0),
        [Some(n), Some(edges), Some(flags), Some(weights)] => (n, edges, flags, weights),
        _ => (0, 0, usize::MAX, 0),
    };
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&flags) {
        return line.fault("does not count the nodes and edges");
    }
    to.number_nodes(n)?;
    let leading = (flags / 10 % 10 * weights.max(1)).saturating_add(flags / 100);
    Ok(Header { edges, leading, has_weights: flags % 10 == 1 })
}

/// A node without neighbours has a blank line, but editors add and trim those.
/// It is also the neighbour of no node.
fn place_lists(lists: usize, document: &mut Document) -> Result<()> {
    if lists == document.numbered.n {
        return Ok(());
    }
    let mut is_linked = vec![false; document.numbered.n + 1];
    document.to.iter().for_each(|&node| is_linked[node as usize] = true);
    let nodes: Vec<Node> =
        (0..).zip(is_linked).filter_map(|(node, is)| is.then_some(node)).collect();
    if nodes.len() != lists {
        return invalid("its lists of neighbours do not agree, as each node needs one line");
    }
    document.from.iter_mut().for_each(|list| *list = nodes[*list as usize - 1]);
    Ok(())
}
