//! Believe: how sure is each node?
//!
//! Message passing gives the doubt that the block model knows of. The replicates
//! add the doubt that it cannot know of: that a community itself may come apart.

mod repeats;

use super::choose::Tree;
use super::constants::{LEAST_NEWS, REPLICATE_ERROR, WIDTH};
use super::labels::UNKNOWN;
use super::passing::Chances;
use super::problem::Problem;
use super::replicate::Replicates;
use super::score::Scored;
use crate::graph::{Node, Tally};
use crate::{control::Control, Result};
use repeats::repeats;

/// Chances below this are left out.
const TINY: f32 = 1e-4;

pub struct Doubt {
    /// By the labels of the answer. A row holds its node's own.
    pub chances: Chances,
    /// For each community. Empty without replicates.
    pub stability: Vec<f64>,
}

pub fn believe(problem: &Problem<'_>, tree: &Tree, replicates: &Replicates) -> Result<Doubt> {
    problem.control.begin("Weighing doubt", 0);
    let answer = tree.answer();
    let groups = answer.believed().map_or(0, |believed| believed.label_of.len());
    // Groups that are not given count as far as the criterion leaves them likely.
    let is_given = problem.request.anchors() > 1 || groups == 1;
    let trust = match tree.supported {
        _ if is_given => 1.0,
        1 => 0.0,
        _ => (1.0 + (-answer.saving).exp()).recip() as f32,
    };
    let modelled = modelled(answer, trust, problem.control)?;
    let stability = replicates.stabilities(answer);
    if replicates.is_empty() || replicates.is_beyond(answer) {
        return Ok(Doubt { chances: modelled, stability });
    }
    let (repeats, atoms) = (repeats(problem, tree, replicates)?, replicates.atoms());
    let repeat = |node: Node, label: u32| repeats.get(atoms[node as usize], label);

    // Replicates also err where the model doubts. Only their doubt beyond that is news.
    let doubt = |chance: &dyn Fn(Node, u32) -> f32| -> f64 {
        (0..).zip(&answer.labels).map(|(node, &label)| 1.0 - f64::from(chance(node, label))).sum()
    };
    let known =
        doubt(&|node, label| modelled.get(node, label)).max(REPLICATE_ERROR * atoms.len() as f64);
    let news = trust * (1.0 - known / doubt(&repeat)).max(LEAST_NEWS) as f32;
    let new_tally = || Tally::new(answer.count);
    let chances =
        Chances::from_rows(atoms.len(), new_tally, problem.control, |rows, node, tally| {
            let label = answer.labels[node as usize];
            let is_fixed = problem.request.fixed.get(node as usize).is_some_and(|&l| l != UNKNOWN);
            let news = if is_fixed { 0.0 } else { news };
            let stays = 1.0 - news * (1.0 - repeat(node, label));
            let kept = modelled.row(node).map(|(group, chance)| (group, stays * chance));
            let moved = repeats.row(atoms[node as usize]).filter(|&(group, _)| group != label);
            let all = kept.chain(moved.map(|(group, share)| (group, news * share)));
            tally.add_all(
                all.filter(|&(_, chance)| chance >= TINY).chain([(label, f32::MIN_POSITIVE)]),
            );
            rows.push(tally.drain());
        })?;
    Ok(Doubt { chances, stability })
}

/// The model's chances, by the answer's labels. As far as there is no `trust`
/// in them, all groups are alike.
fn modelled(answer: &Scored, trust: f32, control: &Control) -> Result<Chances> {
    let believed = answer.believed().expect("the answer has beliefs");
    let (chances, label_of) = (&believed.beliefs.chances, &believed.label_of);
    let groups = label_of.iter().filter(|&&label| label != UNKNOWN).count() as u32;
    let width = if trust < 1.0 { answer.count.min(WIDTH) as u32 } else { 0 };
    Chances::from_rows(
        answer.labels.len(),
        || Tally::new(answer.count),
        control,
        |rows, node, tally| {
            let own = answer.labels[node as usize];
            // A piece that was cut off is its old group, as far as its own nodes go.
            let old = (own >= groups).then(|| chances.likeliest(node));
            let label =
                |group: u32| if Some(group) == old { own } else { label_of[group as usize] };
            let believed = chances.row(node).map(|(group, chance)| (label(group), trust * chance));
            tally.add_all([(own, f32::MIN_POSITIVE)].into_iter());
            tally.add_all(believed.filter(|&(label, chance)| label != UNKNOWN && chance >= TINY));
            let alike = (own..own + width).map(|label| label % answer.count as u32);
            tally.add_all(alike.map(|label| (label, (1.0 - trust) / width as f32)));
            rows.push(tally.drain());
        },
    )
}
