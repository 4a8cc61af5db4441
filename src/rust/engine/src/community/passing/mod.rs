//! Message passing: each node's chances under the block model, with its rates learnt.
//!
//! Rounds alternate between drawing up each node's shortlist of groups and
//! passing messages over those lists. The rates are refitted after every sweep.

mod chances;
mod messages;
mod shortlist;

pub use chances::Chances;

use super::constants::{NEGLIGIBLE, ROUNDS, SETTLED, STALE_LISTS};
use super::model::{Criterion, Model, Potentials};
use crate::{control::Control, random::Stream, Result};
use messages::Messages;
use shortlist::Shortlist;

pub struct Beliefs {
    pub chances: Chances,
    /// Its saving counts back the nats that doubt leaves unspent on labels.
    pub model: Model,
}

impl Beliefs {
    /// The likeliest labels, unless every node is in doubt. In a tiny network the
    /// messages can see all orders of the groups at once, and so tell none apart.
    pub fn labels(&self) -> Option<Vec<u32>> {
        let is_decided = self.chances.values.iter().any(|&chance| chance > 2.0 * (1.0 - chance));
        is_decided.then(|| self.chances.labels())
    }
}

/// Beliefs that start from `labels`. `fixed` is empty, or holds each node's
/// group where that is known. Messages may take `memory` bytes.
pub fn pass_messages(
    criterion: &Criterion<'_>,
    labels: &[u32],
    fixed: &[u32],
    memory: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<Beliefs> {
    let (ties, n) = (criterion.ties, criterion.nodes());
    let (mut chances, mut model) = (Chances::certain(labels), criterion.of(labels, control)?);
    let groups = model.blocks.len();
    control.begin("Passing messages", 0);
    let mut kept: Option<Messages<'_>> = None;
    for most in ROUNDS.into_iter().filter(|_| groups > 1) {
        let potentials = &Potentials::new(criterion, &model);
        let lists = Shortlist { ties, potentials, blocks: &model.blocks, chances: &chances, fixed };
        let lists = lists.draw_up(control)?;
        // Fresh messages hold their receiver's own evidence, and take several sweeps to forget it.
        // A stale list costs less than a nat, so fewer than the saving cannot turn the verdict.
        let still_fit = |messages: &Messages<'_>| {
            let most = (STALE_LISTS * messages.doubtful.len() as f64).min(model.saving);
            (lists.rows_beyond(&chances) as f64) < most
        };
        let carried = kept.take().filter(still_fit);
        let mut messages =
            carried.map_or_else(|| Messages::new(criterion, lists, groups, memory, control), Ok)?;
        for _ in 0..most {
            let potentials = Potentials::new(criterion, &model);
            let sweep = messages.sweep(&potentials, random, control)?;
            model = criterion.fit(sweep.totals);
            model.saving += sweep.entropy;
            if sweep.change < NEGLIGIBLE * n {
                break;
            }
        }
        let now = &messages.chances;
        let stayed = |node| now.row(node).map(|(g, x)| x.min(chances.get(node, g))).sum::<f32>();
        let moved = n - ties.graph().nodes().map(|node| f64::from(stayed(node))).sum::<f64>();
        if moved < SETTLED * n {
            chances = messages.chances;
            break;
        }
        chances = kept.insert(messages).chances.clone();
    }
    model.saving -= unearned_order(&chances, groups);
    Ok(Beliefs { chances, model })
}

/// The criterion takes the order of the `groups` off the cost of the labels. But
/// that of groups which are empty, or alike, is no information or is in the entropy.
fn unearned_order(chances: &Chances, groups: usize) -> f64 {
    let mut is_distinct = vec![false; groups];
    for (&group, &chance) in chances.groups.iter().zip(&chances.values) {
        is_distinct[group as usize] |= chance > 0.5;
    }
    let distinct = is_distinct.into_iter().filter(|&is| is).count();
    (distinct + 1..=groups).map(|factor| (factor as f64).ln()).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{agreement, criterion, thinned, ties};
    use crate::community::Extras;
    use crate::random::Seed;

    #[test]
    fn empty_and_alike_groups_earn_nothing_for_their_order() {
        let mut chances = Chances::certain(&[0, 1]);
        assert_eq!(unearned_order(&chances, 2), 0.0);
        chances.push([(2, 1.0), (3, 1.0)].into_iter());
        assert!((unearned_order(&chances, 5) - 60f64.ln()).abs() < 1e-12);
    }

    #[test]
    fn noisy_labels_of_sparse_groups_are_mended_with_honest_chances() {
        let graph = thinned(6000, 15_000, |a, b| if a % 2 == b % 2 { 1.0 } else { 0.2 });
        let (ties, truth) =
            (ties(&graph, Extras::default()), Vec::from_iter((0..6000).map(|n| n % 2)));
        let noisy = Vec::from_iter((0..6000).map(|node| (node + u32::from(node % 5 == 0)) % 2));
        let random = &mut Seed::new(1).stream(0);
        let beliefs =
            pass_messages(&criterion(&ties), &noisy, &[], usize::MAX, random, &Control::default())
                .unwrap();
        let labels = beliefs.chances.labels();
        let claimed: f64 =
            (0..).zip(&labels).map(|(n, &label)| beliefs.chances.exact(n, label)).sum();
        let right = agreement(&labels, &truth);
        assert!(right > 0.88 && (claimed / 6000.0 - right).abs() < 0.02);
        assert!(beliefs.model.saving > 0.0);
    }
}
