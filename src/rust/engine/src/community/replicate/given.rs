//! The user's own copies of the network, in the place of disturbed ones.

use rayon::prelude::*;

use super::{scales, Replicates};
use crate::community::labels::UNKNOWN;
use crate::community::model::{Correlations, Criterion};
use crate::community::passing::pass_messages;
use crate::community::problem::{Draw, Problem, Scope};
use crate::community::score::Scored;
use crate::community::search::{Level, Scan};
use crate::community::tidy::completed;
use crate::community::ties::{Extras, Ties};
use crate::graph::{Graph, Node};
use crate::Result;

/// A copy of the network that has an edge, on all or some of its nodes.
#[derive(Debug, Clone, Copy)]
pub struct Resample<'a> {
    pub graph: Graph<'a>,
    pub extras: Extras<'a>,
    /// For each node of the copy, its number in the network.
    pub nodes: &'a [Node],
}

/// Each node is a supernode, so that the copies alone say what varies. Each copy costs a whole search.
pub fn replicate_given(
    problem: &Problem<'_>,
    scored: &[Scored],
    scope: &Scope,
    copies: &[Resample<'_>],
) -> Result<Replicates> {
    let (supernodes, control) = (problem.network.singletons(), problem.control);
    control.begin("Replicating", copies.len());
    let network = problem.network.merged(&supernodes, control)?;
    let search = |(index, copy): (usize, &Resample<'_>)| {
        let random = &mut problem.seed(Draw::Replicates).stream(index);
        let matrix = match problem.correlations {
            Some(_) => Correlations::new(copy.graph, copy.extras, control)?,
            None => None,
        };
        let links = matrix.map(|matrix| matrix.network());
        let (graph, extras) =
            links.as_ref().map_or((copy.graph, copy.extras), |(graph, weights)| {
                (graph.view(), Extras { weights: Some(weights), ..Extras::default() })
            });
        let ties = Ties::new(graph, extras, control)?;
        let mut partitions =
            Scan::new(graph).partitions(&Level::new(&ties, ties.pulls()), random, control)?;
        let places =
            Vec::from_iter(copy.nodes.iter().map(|node| scope.nodes.binary_search(node).ok()));
        // What the scan cannot find, messages must keep up in the copy.
        for found in scored.iter().filter(|found| found.model_chances().is_some()) {
            let criterion = Criterion::new(&ties, problem.request.roles, control)?;
            let start =
                Vec::from_iter(places.iter().map(|place| place.map_or(0, |at| found.labels[at])));
            partitions.push(
                pass_messages(&criterion, &start, &[], problem.request.memory, random, control)?
                    .chances
                    .labels(),
            );
        }
        // A node that the copy lacks, or leaves without an edge, goes with its neighbours.
        let on_network = |labels: &Vec<u32>| {
            let mut placed = vec![UNKNOWN; supernodes.len()];
            for node in graph.linked_nodes().map(|node| node as usize) {
                places[node].inspect(|&at| placed[at] = labels[node]);
            }
            completed(problem, placed)
        };
        control.advance(1);
        Ok(scales(partitions.iter().map(on_network).collect::<Result<_>>()?, &network))
    };
    let scans = copies.par_iter().enumerate().map(search).collect::<Result<_>>()?;
    Ok(Replicates { supernodes, network, scans, seed: None })
}
