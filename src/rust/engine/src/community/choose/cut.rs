//! The answer with a given number of communities, or at a given resolution.

use crate::community::constants::{FAR_BRIEFER, MELTED, SETTLED};
use crate::community::labels::{compose, sizes};
use crate::community::problem::{Draw, Problem};
use crate::community::propose::{shortened, Candidate};
use crate::community::score::{briefest, compact, connect, merge_small, Scored};
use crate::community::search::{
    improve, merge_down, settle, total, Count, Ladder, Level, Modularity, Objective, Saving,
};
use crate::{random::Stream, Error, Result};

/// Partitions into `count` groups: the `scored` that have so many, and finer ones merged down.
pub fn with_count(
    problem: &Problem<'_>,
    count: usize,
    scored: &[Scored],
    winner: &Scored,
) -> Result<Vec<Scored>> {
    let briefest = briefest(scored);
    // A mere rung is no match for its refined self, and the replicates would favour it.
    let is_polished = |scored: &&Scored| scored.is_rough || std::ptr::eq(*scored, briefest);
    let mut cuts =
        Vec::from_iter(scored.iter().filter(is_polished).filter(|s| s.count == count).cloned());
    if [winner.count, briefest.count] != [count; 2]
        || problem.request.min_size > 1
        || cuts.is_empty()
    {
        let cutter = Cutter::new(problem, count, scored)?;
        let random = &mut problem.seed(Draw::Cut).stream(0);
        let (even, brief) = (cutter.even(random)?, cutter.brief(winner, random)?);
        if cutter.is_supported() {
            cuts.extend([even, cutter.uneven(winner)?, brief].map(Scored::new));
        } else {
            // Replicates cannot judge groups that are not supported. Those are split evenly,
            // unless the network is far better described with small ones beside large ones.
            let is_uneven = brief.saving > FAR_BRIEFER * even.saving.abs()
                && splits_groups(&brief, briefest.count);
            cuts.push(Scored::new(if is_uneven { brief } else { even }));
        }
    }
    let mut kept = Vec::new();
    for cut in cuts {
        kept.extend((large_enough(problem, &cut)?.count == count).then_some(cut));
    }
    if kept.is_empty() {
        Err(Error::TooFewGroups)
    } else {
        Ok(kept)
    }
}

/// Three ways down to a number of groups.
struct Cutter<'a> {
    problem: &'a Problem<'a>,
    count: usize,
    briefest: &'a Candidate,
    /// From coarse to fine.
    rungs: Vec<&'a Candidate>,
    /// Single nodes, which are always enough.
    alone: Candidate,
}

impl<'a> Cutter<'a> {
    fn new(problem: &'a Problem<'a>, count: usize, scored: &'a [Scored]) -> Result<Self> {
        let top = Ladder::new(problem.graph()).top;
        let alone =
            Candidate::new(problem, problem.network.singletons(), Some(top))?.anchored(problem)?;
        let rungs = scored.iter().filter(|scored| scored.passes() || !scored.is_rough);
        let rungs = rungs.map(|scored| &**scored).collect();
        Ok(Self { problem, count, briefest: briefest(scored), rungs, alone })
    }

    fn is_supported(&self) -> bool {
        self.count <= self.briefest.count
    }

    /// The first of the `preferred` that has enough groups, or else the coarsest rung that has.
    fn source(&self, preferred: &[&Candidate]) -> Result<Candidate> {
        let all = preferred.iter().chain(&self.rungs).copied().chain([&self.alone]);
        for source in all.filter(|source| source.count >= self.count) {
            let source = large_enough(self.problem, source)?;
            if source.count >= self.count {
                return Ok(source);
            }
        }
        Err(Error::TooFewGroups)
    }

    /// By modularity at the resolution that gives so many groups, which makes them alike in size.
    fn even(&self, random: &mut Stream) -> Result<Candidate> {
        let Self { problem, count, .. } = *self;
        let least = (MELTED * problem.network.len() as f64 / count as f64).ceil() as usize;
        let sizeable = |labels: &[u32]| sizes(labels).iter().filter(|&&size| size >= least).count();
        let rung = self.rungs.iter().find(|rung| sizeable(&rung.labels) >= count);
        let rung = rung.map(|rung| without_small(problem, rung, least)).transpose()?;
        let source = self.source(rung.as_ref().as_slice())?;
        // The count holds somewhere between this rung and the next.
        let resolution = source.resolution * Ladder::new(problem.graph()).step.sqrt();
        let modularity = problem.modularity(resolution.max(1.0));
        let cut = merged(problem, &source, count, |_| modularity)?;
        if !problem.request.fixed.is_empty() {
            return Ok(cut);
        }
        let labels = raised(
            problem,
            &problem.network,
            cut.labels.clone(),
            &modularity,
            Count::Kept,
            random,
        )?;
        let has_melted = !self.is_supported() && sizeable(&labels) < count;
        if has_melted {
            Ok(cut)
        } else {
            Candidate::new(problem, labels, None)
        }
    }

    /// By modularity at the resolution of the `winner`: its large communities form, and small ones are left.
    fn uneven(&self, winner: &Candidate) -> Result<Candidate> {
        let modularity = self.problem.modularity(winner.resolution);
        merged(self.problem, &self.source(&[self.briefest])?, self.count, |_| modularity)
    }

    /// By the criterion, from the `winner` if that has enough groups.
    fn brief(&self, winner: &Candidate, random: &mut Stream) -> Result<Candidate> {
        let source = self.source(&[winner, self.briefest])?;
        let cut = merged(self.problem, &source, self.count, |groups| Saving::new(&groups.masses))?;
        // It would shrink a group that the network does not support to one node.
        match self.is_supported() && self.problem.request.fixed.is_empty() {
            true => shortened(self.problem, cut, None, Count::Kept, random),
            false => Ok(cut),
        }
    }
}

/// Whether the groups beyond those `supported` are parts of communities, and not a few
/// nodes peeled off: on a scale of ratios, they are nearer the mean size than one node.
fn splits_groups(cut: &Candidate, supported: usize) -> bool {
    let mut sizes = sizes(&cut.labels);
    sizes.sort_unstable();
    let mean = |sizes: &[usize]| sizes.iter().sum::<usize>() as f64 / sizes.len() as f64;
    mean(&sizes[..cut.count - supported]) >= mean(&sizes).sqrt()
}

/// The maximum of modularity at `resolution`, with the weights as they are.
pub fn at_resolution(problem: &Problem<'_>, resolution: f64) -> Result<Scored> {
    let random = &mut problem.seed(Draw::Cut).stream(0);
    let network =
        Level::new(problem.ties, Vec::from_iter(problem.ties.pulls().iter().map(|x| x * x)));
    let (modularity, mut labels) =
        (Modularity::new(total(&network.masses), resolution), network.singletons());
    settle(&network, &mut labels, &modularity, Count::Free, random, problem.control)?;
    let labels = raised(problem, &network, labels, &modularity, Count::Free, random)?;
    let found = Candidate::new(problem, labels, Some(resolution))?.anchored(problem)?;
    let mut labels = found.labels.clone();
    connect(problem, &mut labels, found.count, None)?;
    compact(&mut labels);
    Scored::as_it_is(problem, large_enough(problem, &found.relabelled(problem, labels)?)?)
}

fn large_enough(problem: &Problem<'_>, candidate: &Candidate) -> Result<Candidate> {
    without_small(problem, candidate, problem.request.min_size)
}

fn without_small(problem: &Problem<'_>, candidate: &Candidate, least: usize) -> Result<Candidate> {
    let mut labels = candidate.labels.clone();
    merge_small(problem, &mut labels, least)?;
    compact(&mut labels);
    candidate.relabelled(problem, labels)
}

/// `source`, merged down to `count` groups under the `objective` that suits its groups.
fn merged<O: Objective>(
    problem: &Problem<'_>,
    source: &Candidate,
    count: usize,
    objective: impl Fn(&Level<'_>) -> O,
) -> Result<Candidate> {
    let (control, anchors, mut labels) =
        (problem.control, problem.request.anchors(), source.labels.clone());
    let groups = problem.network.aggregate(&labels, control)?;
    compose(&mut labels, &merge_down(&groups, count, anchors, &objective(&groups), control)?);
    Candidate::new(problem, labels, None)
}

/// `labels`, improved for as long as that raises `modularity`.
fn raised(
    problem: &Problem<'_>,
    network: &Level<'_>,
    mut labels: Vec<u32>,
    modularity: &Modularity,
    count: Count,
    random: &mut Stream,
) -> Result<Vec<u32>> {
    let mut before = f64::NEG_INFINITY;
    loop {
        labels = improve(
            network,
            (labels, None),
            modularity,
            modularity,
            count,
            random,
            problem.control,
        )?;
        let now = modularity.of(&network.group_contents(&labels, problem.control)?);
        if now - before <= SETTLED * now.abs() {
            return Ok(labels);
        }
        before = now;
    }
}
