//! Nodes without replacement, in proportion to PageRank (Leskovec and
//! Faloutsos, 2006). Set-up takes up to 23 / (1 - `damping`) passes over the edges.

use rayon::prelude::*;

use super::{weighted::weighted_nodes, Kind, Param, Ready, Setup, Spec};
use crate::{control::Control, graph::Graph, Result};

// At 1, PageRank is not unique and the iteration need not settle.
const DAMPING: Param =
    Param { name: "damping", kind: Kind::Probability { max: 0.99 }, default: 0.85 };
const TOLERANCE: f64 = 1e-10;

pub const SPEC: Spec = Spec {
    name: "pagerank",
    title: "PageRank-weighted nodes",
    family: "node",
    suits: "cores, while reaching every node",
    params: &[DAMPING],
    uses_weights: false,
    prepare,
};

fn prepare<'a>(setup: &Setup<'a>) -> Ready<'a> {
    weighted_nodes(&pagerank(setup.graph, setup.number(&DAMPING), setup.control)?)
}

/// PageRank by power iteration, up to a factor.
///
/// What isolated nodes would hand out goes to all nodes alike, as a jump does,
/// so leaving it out changes only that factor.
pub fn pagerank(graph: Graph<'_>, damping: f64, control: &Control) -> Result<Vec<f64>> {
    control.begin("PageRank", 0);
    let mut ranks = vec![1.0; graph.node_count()];
    loop {
        control.check()?;
        let share = |(node, rank): (u32, &f64)| rank / graph.degree(node).max(1) as f64;
        let shares: Vec<f64> = graph.nodes().zip(&ranks).map(share).collect();
        let update = |(node, rank): (u32, &mut f64)| {
            let inflow: f64 =
                graph.neighbours(node).iter().map(|&other| shares[other as usize]).sum();
            let old = std::mem::replace(rank, 1.0 - damping + damping * inflow);
            (*rank - old).abs() / *rank
        };
        let change =
            graph.nodes().into_par_iter().zip(&mut ranks).map(update).reduce(|| 0.0, f64::max);
        if change < TOLERANCE {
            return Ok(ranks);
        }
    }
}
