//! The answer for all nodes, with the communities numbered by size.

use std::cmp::Reverse;

use super::believe::{Beliefs, Chances, Potentials, WIDTH};
use super::labels::{compose, label_count, renumber, sizes, UNKNOWN};
use super::model::{Criterion, Degrees};
use crate::graph::Node;

/// Chances below this are left out.
const TINY: f32 = 1e-4;

/// The communities of the main components, with the model's own groups as labels.
pub(super) struct Answer {
    pub labels: Vec<u32>,
    pub beliefs: Beliefs,
    /// The number of communities that describes the network most briefly.
    pub supported: usize,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    /// 0 is the largest community.
    pub labels: Vec<u32>,
    /// From fine to coarse, each within the next. One of them is `labels`.
    pub levels: Vec<Vec<u32>>,
    /// Each row is sorted by community.
    pub chances: Chances,
    /// How many communities the main components support.
    pub supported: usize,
    pub degrees: Degrees,
    pub predictor: Predictor,
}

/// What it takes to place a new node. Its log-weight in a community is that of
/// the `share`, less the `crowding` for each edge that it sends and receives,
/// plus the logarithm of each edge's factor.
#[derive(Debug, Clone, PartialEq)]
pub struct Predictor {
    pub shares: Vec<f64>,
    pub crowding: Vec<[f64; 2]>,
    /// In the plain model, the edges that any node counts as sending, and as receiving.
    pub even_ends: Option<f64>,
    /// An edge inside a community has this factor, times the odds of its class.
    pub affinities: Vec<f64>,
    pub class_cuts: Vec<f64>,
    pub class_odds: Vec<f64>,
    /// With flows, the rate from each of the `flow_groups` to each, row by row; all others are 1.
    pub flows: Vec<f64>,
    /// The community of each of the model's groups, or [`UNKNOWN`].
    pub flow_groups: Vec<u32>,
}

/// `answer` and `levels` are for `nodes`. The other `components` each get a
/// community, or join the largest if the number of communities `is_given`.
pub(super) fn report(
    criterion: &Criterion<'_>,
    answer: Answer,
    levels: Vec<Vec<u32>>,
    nodes: &[Node],
    components: &[u32],
    is_given: bool,
) -> Fit {
    let group_sizes = sizes(&answer.labels);
    let host = (0..nodes.len()).max_by_key(|&at| group_sizes[answer.labels[at] as usize]);
    let complete = |main: &[u32]| {
        let first = label_count(main) as u32;
        let crumb =
            |component: &u32| host.filter(|_| is_given).map_or(first + component, |at| main[at]);
        let mut labels: Vec<u32> = components.iter().map(crumb).collect();
        nodes.iter().zip(main).for_each(|(&node, &label)| labels[node as usize] = label);
        number_by_size(&mut labels);
        labels
    };
    let labels = complete(&answer.labels);
    let mut community_of =
        vec![UNKNOWN; label_count(&answer.labels).max(answer.beliefs.blocks.len())];
    for (&node, &group) in nodes.iter().zip(&answer.labels) {
        community_of[group as usize] = labels[node as usize];
    }
    community_of.truncate(answer.beliefs.blocks.len());
    Fit {
        levels: levels.into_iter().map(|level| complete(&level)).collect(),
        chances: all_chances(&answer, &community_of, nodes, &labels, is_given),
        supported: answer.supported,
        degrees: answer.beliefs.model.degrees,
        predictor: predictor(criterion, &answer, community_of, &labels),
        labels,
    }
}

/// 0 is the largest group; of two as large, the first seen comes first.
fn number_by_size(labels: &mut [u32]) {
    let mut order: Vec<u32> = (0..renumber(labels) as u32).collect();
    let sizes = sizes(labels);
    order.sort_by_key(|&group| Reverse(sizes[group as usize]));
    let mut ranks = vec![0; order.len()];
    (0..).zip(order).for_each(|(rank, group)| ranks[group as usize] = rank);
    compose(labels, &ranks);
}

fn all_chances(
    answer: &Answer,
    community_of: &[u32],
    nodes: &[Node],
    labels: &[u32],
    is_given: bool,
) -> Chances {
    let (beliefs, mut all, mut row) = (&answer.beliefs.chances, Chances::default(), Vec::new());
    let shares = sizes(&answer.labels).into_iter().zip(community_of);
    let mut shares: Vec<_> = shares.map(|(size, &community)| (community, size as f32)).collect();
    shares.sort_by_key(|&(community, _)| community);
    shares.truncate(WIDTH);
    let mut fitted = (0..).zip(nodes).peekable();
    for (node, &label) in (0..).zip(labels) {
        row.clear();
        if let Some((at, _)) = fitted.next_if(|&(_, &next)| next == node) {
            // A piece that was cut off is its old group, as far as its own nodes go.
            let is_cut_off = answer.labels[at as usize] as usize >= community_of.len();
            let old = is_cut_off.then(|| beliefs.likeliest(at));
            let community =
                |group: u32| if Some(group) == old { label } else { community_of[group as usize] };
            let entries = beliefs.row(at).map(|(group, chance)| (community(group), chance));
            row.extend(
                entries.filter(|&(to, chance)| to != UNKNOWN && (chance >= TINY || to == label)),
            );
            row.sort_unstable_by_key(|&(community, _)| community);
        } else if is_given {
            row.extend(&shares);
        }
        if let Err(place) = row.binary_search_by_key(&label, |&(community, _)| community) {
            row.insert(place, (label, f32::MIN_POSITIVE));
        }
        all.push(row.iter().copied());
    }
    all
}

fn predictor(
    criterion: &Criterion<'_>,
    answer: &Answer,
    community_of: Vec<u32>,
    labels: &[u32],
) -> Predictor {
    let (model, blocks) = (&answer.beliefs.model, &answer.beliefs.blocks);
    let potentials = Potentials::new(criterion, model, blocks);
    let (sizes, classes) = (sizes(labels), &criterion.ties.classes);
    // A community that is no group of the model has all its edges inside, at the highest rate.
    let mut affinities = vec![criterion.edges().max(labels.len() as f64); sizes.len()];
    let mut crowding = vec![[0.0; 2]; sizes.len()];
    for (group, &community) in (0..).zip(&community_of).filter(|(_, &to)| to != UNKNOWN) {
        affinities[community as usize] = potentials.affinities[group as usize].value.into();
        crowding[community as usize] = potentials.crowding(group, blocks);
    }
    let leaving = &potentials.flows[potentials.flows.len() / 3 * 2..];
    Predictor {
        shares: sizes.iter().map(|&size| size as f64 / labels.len() as f64).collect(),
        crowding,
        even_ends: potentials.even_ends,
        affinities,
        class_cuts: classes.cuts.iter().map(|&cut| cut.into()).collect(),
        class_odds: model.class_odds[..classes.len()].to_vec(),
        flows: leaving.iter().map(|rate| rate.value.into()).collect(),
        flow_groups: if potentials.has_flows() { community_of } else { Vec::new() },
    }
}

#[cfg(test)]
mod tests {
    use crate::community::{fit, Extras, Request};
    use crate::control::Control;
    use crate::graph::GraphBuf;
    use crate::random::Seed;
    use crate::testing::cliques;

    #[test]
    fn crumbs_stand_alone_or_take_the_shares_of_a_given_count() {
        let small = (10..16).flat_map(|b| (10..b).map(move |a| (a, b)));
        let graph = GraphBuf::from_edges(
            19,
            cliques(1, 10).view().edges().chain(small).chain([(0, 10), (17, 18)]),
        );
        let fit = |count| {
            let (request, alone) = (Request { count, ..Request::default() }, Vec::from_iter(0..19));
            fit(
                graph.view(),
                Extras::default(),
                &alone,
                &request,
                Seed::new(1),
                &Control::default(),
            )
            .unwrap()
        };
        assert_eq!(fit(None).labels[15..], [1, 3, 2, 2]);
        assert_eq!(fit(Some(2)).labels[15..], [1, 0, 0, 0]);
        assert_eq!(Vec::from_iter(fit(Some(2)).chances.row(16)), [(0, 0.625), (1, 0.375)]);
    }
}
