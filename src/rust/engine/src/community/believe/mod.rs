//! Believe: each node's probabilities under the block model, with its rates learnt.
//!
//! Rounds alternate between drawing up each node's shortlist of groups and
//! passing messages over those lists. The rates are refitted after every sweep.

mod chances;
mod messages;
mod potentials;
mod shortlist;
pub mod verdict;

pub use chances::Chances;
pub use potentials::Potentials;
pub use shortlist::WIDTH;

use super::model::{Block, Criterion, Model, Totals};
use crate::{control::Control, random::Stream, Result};
use messages::Messages;
use shortlist::Shortlist;

/// The most sweeps in each round. Early lists go stale soonest, and the total
/// ends messages that never settle.
const ROUNDS: [usize; 5] = [4, 8, 16, 32, 64];

/// A sweep that moves less than this share of the nodes ends its round.
const STILL: f64 = 1e-3;

/// A round that moves less than this share of the nodes is the last.
const SETTLED: f64 = 0.02;

pub struct Beliefs {
    pub chances: Chances,
    pub blocks: Vec<Block>,
    /// Its saving counts back the nats that doubt leaves unspent on labels.
    pub model: Model,
}

impl Beliefs {
    /// For `labels` that are no more than chance. What was `believed` of them
    /// counts as far as the criterion leaves it likely, and otherwise all groups are alike.
    pub fn of_chance(
        criterion: &Criterion<'_>,
        labels: &[u32],
        believed: Option<Self>,
        control: &Control,
    ) -> Result<Self> {
        let totals = Totals::new(criterion.ties, labels, control)?;
        let (groups, mut chances) = (totals.blocks.len() as u32, Chances::default());
        let trust =
            believed.as_ref().map_or(0.0, |b| (1.0 + (-b.model.saving).exp()).recip()) as f32;
        let width = groups.min(WIDTH as u32);
        for (node, &label) in (0..).zip(labels) {
            let belief = |group| believed.as_ref().map_or(0.0, |b| b.chances.get(node, group));
            let blend = |group| (group, trust * belief(group) + (1.0 - trust) / width as f32);
            chances.push((label..label + width).map(|group| blend(group % groups)));
        }
        Ok(Self { chances, model: criterion.fit(&totals), blocks: totals.blocks })
    }
}

/// Beliefs that start from `labels`. `fixed` is empty, or holds each node's
/// group where that is known. Messages may take `memory` bytes.
pub fn believe(
    criterion: &Criterion<'_>,
    labels: &[u32],
    fixed: &[u32],
    memory: usize,
    random: &mut Stream,
    control: &Control,
) -> Result<Beliefs> {
    let (ties, n) = (criterion.ties, criterion.nodes());
    let totals = Totals::new(ties, labels, control)?;
    let (mut chances, mut model) = (Chances::certain(labels), criterion.fit(&totals));
    let mut blocks = totals.blocks;
    control.begin("Passing messages", 0);
    for most in ROUNDS.into_iter().take(if blocks.len() > 1 { ROUNDS.len() } else { 0 }) {
        let potentials = &Potentials::new(criterion, &model, &blocks);
        let lists = Shortlist { ties, potentials, blocks: &blocks, chances: &chances, fixed };
        let mut messages =
            Messages::new(ties, lists.draw_up(control)?, blocks.len(), memory, control)?;
        for _ in 0..most {
            let potentials = Potentials::new(criterion, &model, &blocks);
            let sweep = messages.sweep(&potentials, random, control)?;
            model = criterion.fit(&sweep.totals);
            model.saving += sweep.entropy;
            blocks = sweep.totals.blocks;
            if sweep.change < STILL * n {
                break;
            }
        }
        let before = std::mem::replace(&mut chances, messages.chances);
        let kept = |node| chances.row(node).map(|(g, x)| x.min(before.get(node, g))).sum::<f32>();
        let moved = n - ties.graph().nodes().map(|node| f64::from(kept(node))).sum::<f64>();
        if moved < SETTLED * n {
            break;
        }
    }
    model.saving -= unearned_order(&chances, blocks.len());
    Ok(Beliefs { chances, blocks, model })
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
            believe(&criterion(&ties), &noisy, &[], usize::MAX, random, &Control::default())
                .unwrap();
        let labels = verdict::likeliest(&beliefs.chances);
        let claimed: f64 =
            (0..).zip(&labels).map(|(n, &label)| beliefs.chances.exact(n, label)).sum();
        let right = agreement(&labels, &truth);
        assert!(right > 0.88 && (claimed / 6000.0 - right).abs() < 0.02);
        assert!(beliefs.model.saving > 0.0);
    }
}
