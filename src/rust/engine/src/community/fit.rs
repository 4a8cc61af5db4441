//! The analyst's pipeline.

use super::believe::believe;
use super::combine::combine;
use super::model::Correlations;
use super::paper::{agreed_groups, consensus_labels, Clusterings};
use super::problem::{Draw, Problem, Request, Scope};
use super::propose::{most_saving, propose, Candidate, Claim, Proposals};
use super::replicate::{replicate, replicate_given, Resample};
use super::report::{report, Fit};
use super::score::score;
use super::search::{settle, Count};
use super::ties::{Extras, Ties};
use crate::graph::Graph;
use crate::{control::Control, random::Seed, Result};

/// The communities of a `graph` that has an edge. Time and memory are linear in n + m.
///
/// ```
/// use graphdc_engine::community::{fit, Extras, Request};
/// use graphdc_engine::{control::Control, graph::GraphBuf, random::Seed};
///
/// let triangles = GraphBuf::from_edges(6, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]);
/// let (request, control) = (Request::default(), Control::default());
/// let found = fit(triangles.view(), Extras::default(), &request, &[], Seed::new(1), &control)?;
/// assert_eq!(found.answer().labels, [0, 0, 0, 1, 1, 1]);
/// # Ok::<(), graphdc_engine::Error>(())
/// ```
pub fn fit(
    graph: Graph<'_>,
    extras: Extras<'_>,
    request: &Request,
    copies: &[Resample<'_>],
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    control.begin("Preparing", 0);
    let matrix = if request.roles { None } else { Correlations::new(graph, extras, control)? };
    if let Some(matrix) = matrix {
        return fit_correlations(&matrix, request, copies, seed, control);
    }
    let scope = Scope::without_tiny_components(graph, request, control)?;
    // Each mode has roles of its own, as in any other network.
    let extras = Extras { is_column: extras.is_column.filter(|_| !request.roles), ..extras };
    let ties = Ties::new(graph, extras, control)?.restricted(&scope.nodes, control)?;
    let problem = &Problem::new(&ties, &scope, request, seed, control)?;
    conclude(problem, &scope, propose(problem)?, copies)
}

/// Variables that belong to no module would blur every stage. So a first search finds the modules,
/// and if some variables are tied to none, a second goes without them.
fn fit_correlations(
    matrix: &Correlations,
    request: &Request,
    copies: &[Resample<'_>],
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    let (graph, weights) = matrix.network();
    let (graph, extras) = (graph.view(), Extras { weights: Some(&weights), ..Extras::default() });
    let (whole, ties) = (Scope::whole(graph), Ties::new(graph, extras, control)?);
    let problem = Problem {
        correlations: Some(matrix),
        ..Problem::new(&ties, &whole, request, seed, control)?
    };
    let proposals = propose(&problem)?;
    let first = most_saving(proposals.settled.iter().chain(&proposals.rough));
    let (mut members, modules) = matrix.members(&if first.passes() {
        first.labels.clone()
    } else {
        whole.components.clone()
    });
    members.extend(graph.nodes().filter(|&node| request.is_fixed(node)));
    members.sort_unstable();
    members.dedup();
    if members.len() == graph.node_count()
        || modules < request.count.unwrap_or(1)
        || !request.fits(members.len())
    {
        return conclude(&problem, &whole, proposals, copies);
    }
    let (matrix, scope) = (&matrix.restricted(&members), Scope::of(members, graph.node_count()));
    let ties = ties.restricted(&scope.nodes, control)?;
    let problem = Problem {
        correlations: Some(matrix),
        ..Problem::new(&ties, &scope, request, seed, control)?
    };
    conclude(&problem, &scope, propose(&problem)?, copies)
}

/// The stages after the first.
fn conclude(
    problem: &Problem<'_>,
    scope: &Scope,
    proposals: Proposals,
    copies: &[Resample<'_>],
) -> Result<Fit> {
    let disassortative = proposals.disassortative;
    let scored = score(problem, proposals)?;
    let replicates = match copies {
        [] => replicate(problem, &scored)?,
        _ => replicate_given(problem, &scored, scope, copies)?,
    };
    let tree = combine(problem, &scored, &replicates)?;
    let doubt = believe(problem, &tree, &replicates)?;
    Ok(Fit { disassortative, ..report(problem, scope, &tree, &replicates, &doubt) })
}

/// What becomes of the labels that the sub-samples give.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Finish {
    AsTheyAre,
    /// Each node joins the community that its edges favour, until few move.
    ByNeighbours,
}

/// The labels of the sub-samples, without a search. The whole network gives their chances,
/// and their number if the request does not.
pub fn unrefined(
    graph: Graph<'_>,
    extras: Extras<'_>,
    (found, finish): (Clusterings, Finish),
    request: &Request,
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    let count = match request.count {
        Some(count) => count,
        None => {
            let consensus = agreed_groups(graph, &found, control)?;
            let request = Request { consensus, replicates: Some(0), ..request.clone() };
            fit(graph, extras, &request, &[], seed, control)?.supported
        }
    };
    let (scope, ties) = (Scope::whole(graph), Ties::new(graph, extras, control)?);
    let request = Request { count: Some(count), replicates: Some(0), ..request.clone() };
    let problem = &Problem::new(&ties, &scope, &request, seed, control)?;
    let mut labels = consensus_labels(graph, found, count, problem.seed(Draw::Consensus), control)?;
    if finish == Finish::ByNeighbours {
        let (modularity, random) =
            (problem.modularity(1.0), &mut problem.seed(Draw::Search).stream(0));
        settle(&problem.network, &mut labels, &modularity, Count::Kept, random, control)?;
    }
    let exact = vec![Candidate::new(problem, labels, None)?.with_claim(Claim::Required)];
    conclude(
        problem,
        &scope,
        Proposals { settled: vec![Candidate::whole(problem)], exact, ..Proposals::default() },
        &[],
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::label_count;
    use crate::community::testing::{ring_of_cliques, thinned};
    use crate::graph::GraphBuf;
    use crate::testing::{assert_same_partition, cliques, erdos_renyi, on_threads, star};

    fn fitted(graph: &GraphBuf, count: Option<usize>, threads: usize) -> Fit {
        let request = Request { count, ..Request::default() };
        on_threads(threads, |control| {
            fit(graph.view(), Extras::default(), &request, &[], Seed::new(1), control)
        })
    }

    #[test]
    fn rings_of_cliques_are_resolved_past_the_limit_of_modularity() {
        for (count, size) in [(6, 4), (8, 5), (30, 5), (500, 4)] {
            let (graph, truth) = ring_of_cliques(count, size);
            assert_same_partition(&fitted(&graph, None, 1).answer().labels, &truth);
        }
    }

    #[test]
    fn a_graph_without_structure_is_one_community() {
        for graph in [erdos_renyi(500, 700, 1), erdos_renyi(500, 5000, 1), cliques(1, 8), star(20)]
        {
            assert_eq!(fitted(&graph, None, 1).supported, 1);
        }
    }

    #[test]
    fn there_are_as_many_communities_as_asked_for() {
        for graph in [
            erdos_renyi(12, 1, 1),
            erdos_renyi(12, 4, 1),
            erdos_renyi(12, 30, 1),
            cliques(1, 12),
            star(12),
        ] {
            for count in 1..=12 {
                assert_eq!(label_count(&fitted(&graph, Some(count), 1).answer().labels), count);
            }
        }
    }

    #[test]
    fn threads_do_not_change_the_fit_of_a_graph_large_enough_to_share_out() {
        let graph = thinned(30_000, 420_000, |a, b| if a % 100 == b % 100 { 1.0 } else { 0.02 });
        let alone = fitted(&graph, None, 1);
        assert!(alone.chances.values.len() > alone.supernodes.len());
        assert!(alone == fitted(&graph, None, 3));
    }
}
