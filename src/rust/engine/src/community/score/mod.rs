//! Score: is it more than chance?
//!
//! Only this stage makes a [`Scored`], and nothing can change its labels. So no
//! level and no answer differs from what was scored.

mod tidy;

use std::{ops::Deref, sync::Arc};

pub use tidy::{connect, merge_small};

use super::constants::MELTED;
use super::labels::{compose, sizes, UNKNOWN};
use super::passing::{pass_messages, Beliefs};
use super::problem::{Draw, Problem};
use super::propose::Candidate;
use crate::Result;

/// A candidate whose saving is that of its labels. Where those are in doubt,
/// the nats that stating them in full would waste are counted back.
#[derive(Clone)]
pub struct Scored {
    candidate: Candidate,
    believed: Option<Arc<Believed>>,
}

/// What message passing made of a candidate.
pub struct Believed {
    pub beliefs: Beliefs,
    /// The label of each of their groups, or [`UNKNOWN`] if it has no node left.
    pub label_of: Vec<u32>,
}

/// The `candidates` from coarse to fine, with the rough ones polished.
pub fn score(problem: &Problem<'_>, candidates: Vec<Candidate>) -> Result<Vec<Scored>> {
    let score = |candidate: Candidate| match candidate.is_rough {
        true => Scored::polish(problem, &candidate),
        false => Ok(Scored::new(candidate)),
    };
    let mut scored = candidates.into_iter().map(score).collect::<Result<Vec<_>>>()?;
    scored.sort_by_key(|scored| scored.count);
    Ok(scored)
}

impl Deref for Scored {
    type Target = Candidate;

    fn deref(&self) -> &Candidate {
        &self.candidate
    }
}

impl Scored {
    pub fn new(candidate: Candidate) -> Self {
        Self { candidate, believed: None }
    }

    /// With chances, which change no label.
    pub fn as_it_is(problem: &Problem<'_>, candidate: Candidate) -> Result<Self> {
        let beliefs = beliefs(problem, &candidate.labels)?;
        Self::believing(problem, &candidate, candidate.labels.clone(), beliefs, true)
    }

    /// `scored` once messages have been passed.
    pub fn polished(problem: &Problem<'_>, scored: &Self) -> Result<Self> {
        match scored.believed {
            Some(_) => Ok(scored.clone()),
            None => Self::polish(problem, scored),
        }
    }

    /// Each node goes to its likeliest group. Then the groups are made whole and large
    /// enough; or, if they are as many as were asked for, they all stay.
    fn polish(problem: &Problem<'_>, candidate: &Candidate) -> Result<Self> {
        let (request, mut given) = (&problem.request, candidate.labels.clone());
        merge_small(problem, &mut given, request.min_size)?;
        compact(&mut given);
        let beliefs = beliefs(problem, &given)?;
        let likeliest = beliefs.labels();
        let mut labels = likeliest.as_ref().unwrap_or(&given).clone();
        if request.count == Some(beliefs.blocks.len()) {
            let labels = keeping_every_group(labels, &given, request.min_size);
            let is_believed = likeliest.as_ref() == Some(&labels);
            return Self::believing(problem, candidate, labels, beliefs, is_believed);
        }
        if !beliefs.model.has_roles() && !problem.ties.is_signed() {
            connect(problem, &mut labels, beliefs.blocks.len(), None)?;
        }
        // A node alone is no community.
        merge_small(problem, &mut labels, request.min_size.max(2))?;
        Self::believing(problem, candidate, labels, beliefs, likeliest.is_some())
    }

    /// For `labels` that are groups of `beliefs`, or new ones after them.
    fn believing(
        problem: &Problem<'_>,
        candidate: &Candidate,
        mut labels: Vec<u32>,
        beliefs: Beliefs,
        is_believed: bool,
    ) -> Result<Self> {
        let mut label_of = compact(&mut labels);
        label_of.resize(beliefs.blocks.len(), UNKNOWN);
        let mut candidate = candidate.relabelled(problem, labels)?;
        if is_believed && candidate.count > 1 && !candidate.is_clear() {
            candidate.saving = candidate.saving.max(beliefs.model.saving);
        }
        Ok(Self {
            believed: Some(Arc::new(Believed { beliefs, label_of })),
            ..Self::new(candidate)
        })
    }

    pub fn believed(&self) -> Option<&Believed> {
        self.believed.as_deref()
    }

    /// The gate against noise: whether it describes the network more briefly than one community.
    pub fn passes(&self) -> bool {
        self.saving > 0.0 && self.has_groups()
    }
}

/// The one that saves most of those that pass, or else the coarsest.
pub fn briefest(scored: &[Scored]) -> &Scored {
    let passed = scored.iter().filter(|scored| scored.passes());
    passed.max_by(|a, b| a.saving.total_cmp(&b.saving)).unwrap_or(&scored[0])
}

fn beliefs(problem: &Problem<'_>, labels: &[u32]) -> Result<Beliefs> {
    let (request, random) = (&problem.request, &mut problem.seed(Draw::Messages).stream(0));
    pass_messages(
        &problem.criterion,
        labels,
        &request.fixed,
        request.memory,
        random,
        problem.control,
    )
}

/// Closes the gaps in `labels` without changing their order. Returns what became of each.
pub fn compact(labels: &mut [u32]) -> Vec<u32> {
    let mut used = 0..;
    let number = |size| if size > 0 { used.next().expect("no end") } else { UNKNOWN };
    let numbers = Vec::from_iter(sizes(labels).into_iter().map(number));
    compose(labels, &numbers);
    numbers
}

/// `labels`, but a group that has melted away gets back the nodes that it was `given`.
fn keeping_every_group(mut labels: Vec<u32>, given: &[u32], min_size: usize) -> Vec<u32> {
    let before = sizes(given);
    let sizeable = (MELTED * given.len() as f64 / before.len() as f64).ceil() as usize;
    let least = |size: usize| min_size.max(sizeable.min(size.div_ceil(2))).min(size);
    let least = Vec::from_iter(before.into_iter().map(least));
    loop {
        let mut sizes = sizes(&labels);
        sizes.resize(least.len(), 0);
        if sizes.iter().zip(&least).all(|(size, least)| size >= least) {
            return labels;
        }
        let has_melted = |&(_, &group): &(_, &u32)| sizes[group as usize] < least[group as usize];
        labels.iter_mut().zip(given).filter(has_melted).for_each(|(label, &group)| *label = group);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{problem, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::testing::planted;

    #[test]
    fn what_follows_the_blocks_passes_and_the_blocks_are_briefest() {
        let (graph, control) = (planted(240, 4, 0.4, 0.02).0, &Control::default());
        let ties = ties(&graph, Extras::default());
        let problem = &problem(&ties, Request::default(), control);
        let by = |k: u32| Candidate::new(problem, (0..240).map(|n| n % k).collect(), None).unwrap();
        let scored = score(problem, [8, 4, 3, 2, 1].map(by).into()).unwrap();
        assert_eq!(briefest(&scored).count, 4);
        assert_eq!(
            Vec::from_iter(scored.iter().filter(|s| s.passes()).map(|s| s.count)),
            [2, 4, 8]
        );
    }

    #[test]
    fn a_group_that_melts_gets_its_nodes_back() {
        assert_eq!(keeping_every_group(vec![0, 1, 1, 1, 1], &[0, 0, 1, 2, 2], 1), [0, 1, 1, 2, 2]);
        assert_eq!(keeping_every_group(vec![0, 1, 1, 1], &[0, 0, 1, 1], 2), [0, 0, 1, 1]);
    }
}
