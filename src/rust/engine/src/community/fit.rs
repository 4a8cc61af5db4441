//! The analyst's pipeline: search, choose, believe.

use super::believe::{believe, verdict, Beliefs};
use super::components::{main_nodes, pieces};
use super::labels::{label_count, renumber, UNKNOWN};
use super::model::{Criterion, Rates};
use super::report::{report, Answer, Fit};
use super::search::{search, Found, Partition};
use super::ties::{Extras, Ties};
use super::{agreed_groups, choose, embedding::consensus_labels, levels, Clusterings};
use crate::graph::{Graph, Node};
use crate::{control::Control, random::Seed, Result};

/// What the user asks of the communities. Labels run from 0, with [`UNKNOWN`]
/// for none; empty stands for none at all.
#[derive(Debug, Clone)]
pub struct Request {
    pub count: Option<usize>,
    pub start: Vec<u32>,
    /// Every label below the highest is used, and no more than `count` allows.
    pub fixed: Vec<u32>,
    /// The bytes that message passing may take.
    pub memory: usize,
}

impl Default for Request {
    fn default() -> Self {
        Self { count: None, start: Vec::new(), fixed: Vec::new(), memory: usize::MAX }
    }
}

/// The communities of a `graph` that has an edge. `consensus` holds small
/// groups to start from. Time and memory are linear in n + m.
///
/// ```
/// use graphdc_engine::community::{fit, Extras, Request};
/// use graphdc_engine::{control::Control, graph::GraphBuf, random::Seed};
///
/// let triangles = GraphBuf::from_edges(6, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]);
/// let (graph, alone) = (triangles.view(), [0, 1, 2, 3, 4, 5]);
/// let control = Control::default();
/// let found = fit(graph, Extras::default(), &alone, &Request::default(), Seed::new(1), &control)?;
/// assert_eq!(found.labels, [0, 0, 0, 1, 1, 1]);
/// # Ok::<(), graphdc_engine::Error>(())
/// ```
pub fn fit(
    graph: Graph<'_>,
    extras: Extras<'_>,
    consensus: &[u32],
    request: &Request,
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    control.begin("Preparing", 0);
    let components = pieces(graph, &vec![0; graph.node_count()], control)?;
    let nodes = nodes_to_fit(&components, request);
    let on_nodes = |labels: &[u32]| -> Vec<u32> {
        nodes.iter().filter_map(|&node| labels.get(node as usize).copied()).collect()
    };
    let request =
        &Request { start: on_nodes(&request.start), fixed: on_nodes(&request.fixed), ..*request };
    let mut consensus = on_nodes(consensus);
    renumber(&mut consensus);
    let ties = Ties::new(graph, extras, control)?.restricted(&nodes, control)?;
    let criterion = Criterion::new(&ties, control)?;

    let found = search(&criterion, consensus, request, seed.branch(0), control)?;
    let judge = Judge { criterion: &criterion, request, seed: seed.branch(1), control };
    let mut answer = match request.count {
        Some(count) => judge.with_count(&found, count)?,
        None => judge.with_any_count(&found)?,
    };
    control.begin("Finishing", 0);
    // Groups that differ in whom they point to need have no edge inside.
    let connected =
        request.count.is_none() && !matches!(answer.beliefs.model.rates, Rates::Flows(_));
    if connected {
        let groups = (answer.beliefs.blocks.len(), label_count(&request.fixed));
        verdict::connect(
            ties.graph(),
            &mut answer.labels,
            &answer.beliefs.chances,
            groups,
            control,
        )?;
    }
    let mut compact = answer.labels.clone();
    renumber(&mut compact);
    let levels = levels::nest(&criterion, &found.ladder, &compact, connected, control)?;
    drop(found);
    Ok(report(&criterion, answer, levels, &nodes, &components, request.count.is_some()))
}

/// [`fit`], from the consensus of the sub-samples.
pub fn refined(
    graph: Graph<'_>,
    extras: Extras<'_>,
    found: Clusterings,
    request: &Request,
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    let consensus = agreed_groups(graph, &found, control)?;
    drop(found);
    fit(graph, extras, &consensus, request, seed, control)
}

/// The labels of the sub-samples alone. The whole network gives their chances,
/// and their number if the request does not.
pub fn unrefined(
    graph: Graph<'_>,
    extras: Extras<'_>,
    found: Clusterings,
    request: &Request,
    seed: Seed,
    control: &Control,
) -> Result<Fit> {
    let count = match request.count {
        Some(count) => count,
        None => {
            let consensus = agreed_groups(graph, &found, control)?;
            fit(graph, extras, &consensus, request, seed, control)?.supported
        }
    };
    let labels = consensus_labels(graph, found, count, seed.branch(2), control)?;
    let ties = Ties::new(graph, extras, control)?;
    let criterion = Criterion::new(&ties, control)?;
    let beliefs = Judge { criterion: &criterion, request, seed, control }.believe(&labels)?;
    let supported = if beliefs.model.saving > 0.0 { label_count(&labels) } else { 1 };
    let (nodes, levels) = (Vec::from_iter(graph.nodes()), vec![labels.clone()]);
    let answer = Answer { labels, beliefs, supported };
    Ok(report(&criterion, answer, levels, &nodes, &vec![0; nodes.len()], true))
}

/// Crumbs are set aside, unless the rest has too few nodes for the labels wanted.
fn nodes_to_fit(components: &[u32], request: &Request) -> Vec<Node> {
    let fixed = (0..).zip(&request.fixed).filter(|(_, &label)| label != UNKNOWN).map(|(n, _)| n);
    let nodes = main_nodes(components, fixed.clone());
    let most_groups = nodes.len() - fixed.count() + label_count(&request.fixed);
    if request.count > Some(most_groups) {
        return (0..components.len() as Node).collect();
    }
    nodes
}

struct Judge<'a> {
    criterion: &'a Criterion<'a>,
    request: &'a Request,
    seed: Seed,
    control: &'a Control,
}

impl Judge<'_> {
    fn believe(&self, labels: &[u32]) -> Result<Beliefs> {
        let Request { fixed, memory, .. } = self.request;
        believe(self.criterion, labels, fixed, *memory, &mut self.seed.stream(0), self.control)
    }

    /// The finalist that saves most once it is believed, if it saves anything or holds fixed labels.
    fn winner<'p>(
        &self,
        finalists: Vec<&'p Partition>,
    ) -> Result<Option<(&'p Partition, Beliefs)>> {
        let mut best: Option<(_, Beliefs)> = None;
        for finalist in finalists {
            let beliefs = self.believe(&finalist.labels)?;
            if best.as_ref().is_none_or(|(_, best)| beliefs.model.saving > best.model.saving) {
                best = Some((finalist, beliefs));
            }
        }
        Ok(best)
    }

    fn is_anchored(&self) -> bool {
        label_count(&self.request.fixed) > 1
    }

    fn with_any_count(&self, found: &Found) -> Result<Answer> {
        let beliefs = match self.winner(choose::finalists(found, None))? {
            Some((_, beliefs)) if beliefs.model.saving > 0.0 || self.is_anchored() => beliefs,
            _ => self.believe(&vec![0; self.criterion.nodes() as usize])?,
        };
        let labels = verdict::likeliest(&beliefs.chances);
        Ok(Answer { supported: renumber(&mut labels.clone()), labels, beliefs })
    }

    fn with_count(&self, found: &Found, count: usize) -> Result<Answer> {
        let winner = self.winner(choose::finalists(found, Some(count)))?;
        let saving = winner.as_ref().map_or(f64::NEG_INFINITY, |(_, beliefs)| beliefs.model.saving);
        let supported = self.supported(found, count, saving)?;
        let given = winner.as_ref().map_or_else(|| choose::least_bad(found, count), |best| best.0);
        if supported == 1 && count > 1 && !self.is_anchored() {
            let beliefs = winner.map(|(_, beliefs)| beliefs);
            let beliefs = Beliefs::of_chance(self.criterion, &given.labels, beliefs, self.control)?;
            return Ok(Answer { labels: given.labels.clone(), beliefs, supported });
        }
        let beliefs = winner.map_or_else(|| self.believe(&given.labels), |best| Ok(best.1))?;
        Ok(Answer {
            labels: verdict::keeping_every_group(&beliefs, &given.labels),
            beliefs,
            supported,
        })
    }

    /// The best number of communities, given what `count` of them save.
    fn supported(&self, found: &Found, count: usize, saving: f64) -> Result<usize> {
        let mut rivals = choose::finalists(found, None);
        rivals.retain(|rival| rival.count != count);
        // More groups that already save more need no believing.
        let finer =
            rivals.iter().find(|rival| rival.count > count && rival.saving > saving.max(0.0));
        if let Some(finer) = finer {
            return Ok(finer.count);
        }
        let best = match self.winner(rivals)? {
            Some((_, rival)) if rival.model.saving > saving.max(0.0) => {
                renumber(&mut verdict::likeliest(&rival.chances))
            }
            _ if saving > 0.0 => count,
            _ => 1,
        };
        Ok(best.max(label_count(&self.request.fixed)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{ring_of_cliques, thinned};
    use crate::graph::GraphBuf;
    use crate::testing::{assert_same_partition, cliques, erdos_renyi, on_threads, star};

    fn fitted(graph: &GraphBuf, count: Option<usize>, threads: usize) -> Fit {
        let (request, alone) =
            (Request { count, ..Request::default() }, Vec::from_iter(graph.view().nodes()));
        on_threads(threads, |control| {
            fit(graph.view(), Extras::default(), &alone, &request, Seed::new(1), control)
        })
    }

    #[test]
    fn rings_of_cliques_are_resolved_past_the_limit_of_modularity() {
        for (count, size) in [(6, 4), (8, 5), (30, 5), (500, 4)] {
            let (graph, truth) = ring_of_cliques(count, size);
            assert_same_partition(&fitted(&graph, None, 1).labels, &truth);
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
                assert_eq!(renumber(&mut fitted(&graph, Some(count), 1).labels), count);
            }
        }
    }

    #[test]
    fn threads_do_not_change_the_fit_of_a_graph_large_enough_to_share_out() {
        let graph = thinned(30_000, 420_000, |a, b| if a % 100 == b % 100 { 1.0 } else { 0.02 });
        let alone = fitted(&graph, None, 1);
        assert!(alone.chances.values.len() > alone.labels.len());
        assert!(alone == fitted(&graph, None, 3));
    }
}
