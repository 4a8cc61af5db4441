//! The answer for all nodes, with the communities numbered by size.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::believe::Doubt;
use super::choose::{Rated, Tree};
use super::constants::WIDTH;
use super::labels::{compose, label_count, renumber, sizes, UNKNOWN};
use super::model::Degrees;
use super::passing::Chances;
use super::predict::Predictor;
use super::problem::{Problem, Scope};

#[derive(Debug, Clone, PartialEq)]
pub struct Fit {
    /// 0 is the largest community.
    pub labels: Vec<u32>,
    /// From fine to coarse, each within the next.
    pub levels: Vec<Tier>,
    /// Which of them has `labels`.
    pub chosen: usize,
    /// Each row is sorted by community.
    pub chances: Chances,
    /// For each community, from 0 to 1. Empty without replicates.
    pub stability: Vec<f64>,
    /// How many communities the main components support.
    pub supported: usize,
    /// Whether there may be more roles than can be told apart.
    pub is_capped: bool,
    pub degrees: Degrees,
    pub predictor: Predictor,
}

/// One level of the tree.
#[derive(Debug, Clone, PartialEq)]
pub struct Tier {
    pub labels: Vec<u32>,
    pub resolution: f64,
    pub stability: Option<f64>,
    /// In nats.
    pub saving: f64,
}

/// The components out of `scope` each get a community, or join the largest if
/// the number of communities is given.
pub fn report(problem: &Problem<'_>, scope: &Scope, tree: &Tree, doubt: &Doubt) -> Fit {
    let (answer, is_given) = (tree.answer(), problem.request.count.is_some());
    let group_sizes = sizes(&answer.labels);
    let host = (0..scope.nodes.len()).max_by_key(|&at| group_sizes[answer.labels[at] as usize]);
    let tier = |Rated { scored, stability }: &Rated| {
        let (main, first) = (&scored.labels, scored.count as u32);
        let crumb = |component| host.filter(|_| is_given).map_or(first + component, |at| main[at]);
        let mut labels: Vec<u32> = scope.components.iter().map(crumb).collect();
        scope.nodes.iter().zip(main).for_each(|(&node, &label)| labels[node as usize] = label);
        number_by_size(&mut labels);
        Tier { labels, resolution: scored.resolution, stability: *stability, saving: scored.saving }
    };
    let levels: Vec<Tier> = tree.levels.par_iter().map(tier).collect();
    let labels = levels[tree.chosen].labels.clone();
    let mut community_of = vec![0; answer.count];
    for (&node, &label) in scope.nodes.iter().zip(&answer.labels) {
        community_of[label as usize] = labels[node as usize];
    }
    // A crumb is a component, which every replicate has too.
    let mut stability =
        vec![1.0; if doubt.stability.is_empty() { 0 } else { label_count(&labels) }];
    community_of
        .iter()
        .zip(&doubt.stability)
        .for_each(|(&to, &index)| stability[to as usize] = index);

    let believed = answer.believed().expect("the answer has beliefs");
    let community = |&label: &u32| *community_of.get(label as usize).unwrap_or(&UNKNOWN);
    let groups = believed.label_of.iter().map(community).collect();
    let predictor = Predictor::new(problem, believed, groups, &sizes(&labels));
    let mut shares = vec![0.0; answer.count];
    if is_given {
        community_of
            .iter()
            .zip(group_sizes)
            .for_each(|(&to, size)| shares[to as usize] = size as f32);
    }
    let crumb_shares = is_given.then_some(&shares[..]);
    Fit {
        chances: all_chances(&doubt.chances, &community_of, scope, &labels, crumb_shares),
        labels,
        levels,
        chosen: tree.chosen,
        stability,
        supported: tree.supported,
        is_capped: tree.is_capped,
        degrees: believed.beliefs.model.form.degrees(),
        predictor,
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

/// A row for every node. One out of `scope` is sure of its label, or has the `crumb_shares`.
fn all_chances(
    fitted: &Chances,
    community_of: &[u32],
    scope: &Scope,
    labels: &[u32],
    crumb_shares: Option<&[f32]>,
) -> Chances {
    let (mut all, mut row) = (Chances::default(), Vec::new());
    let mut places = (0..).zip(&scope.nodes).peekable();
    for (node, &label) in (0..).zip(labels) {
        match (places.next_if(|&(_, &next)| next == node), crumb_shares) {
            (Some((at, _)), _) => {
                row.extend(fitted.row(at).map(|(l, x)| (community_of[l as usize], x)))
            }
            (None, Some(shares)) => row.extend((0..WIDTH as u32).zip(shares.iter().copied())),
            (None, None) => row.push((label, 1.0)),
        }
        row.sort_unstable_by_key(|&(community, _)| community);
        all.push(row.drain(..));
    }
    all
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
        let edges = cliques(1, 10);
        let graph =
            GraphBuf::from_edges(19, edges.view().edges().chain(small).chain([(0, 10), (17, 18)]));
        let fit = |count| {
            let (request, control) = (Request { count, ..Request::default() }, Control::default());
            fit(graph.view(), Extras::default(), &request, Seed::new(1), &control).unwrap()
        };
        assert_eq!(fit(None).labels[15..], [1, 3, 2, 2]);
        assert_eq!(fit(Some(2)).labels[15..], [1, 0, 0, 0]);
        assert_eq!(Vec::from_iter(fit(Some(2)).chances.row(16)), [(0, 0.625), (1, 0.375)]);
    }
}
