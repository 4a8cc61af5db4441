//! Propose: what partitions are there?
//!
//! A scan over resolutions of modularity gives a partition at every scale.
//! Modularity is hard to lead astray, but one resolution seldom suits all
//! communities, so the scale that saves most goes on to raise the criterion
//! itself, and communities that it has wrongly joined are parted. Eigenvectors add
//! starts for what single moves cannot see.

mod anchor;
mod asked;
mod candidate;
mod cycles;
mod faint;
mod hessian;
mod parts;

pub use anchor::anchor;
pub use candidate::{most_saving, Candidate, Claim};
pub use hessian::View;

use super::constants::{BEYOND_REPAIR, HOPELESS, SETTLED};
use super::labels::UNKNOWN;
use super::problem::{Draw, Problem};
use super::search::{improve, Count, Level, Scan};
use super::tidy::completed;
use crate::{random::Stream, Result};

/// The candidates, by what scoring must do with them.
#[derive(Default)]
pub struct Proposals {
    /// Single moves have settled their labels.
    pub settled: Vec<Candidate>,
    /// Their worth only shows once messages are passed.
    pub rough: Vec<Candidate>,
    /// Their labels must not change.
    pub exact: Vec<Candidate>,
    /// The evidence, if any was found, for groups that avoid their own.
    pub disassortative: Option<View>,
}

/// Takes the problem, and returns every candidate. All respect the fixed labels, and one has
/// as few groups as those allow. It costs about twenty passes over the edges, and where
/// structure is faint 5 ln n products with sixteen vectors.
pub fn propose(problem: &Problem<'_>) -> Result<Proposals> {
    let (request, random) = (&problem.request, &mut problem.seed(Draw::Search).stream(0));
    problem.control.begin("Searching", 0);
    let scan = cycles::scan(problem);
    let scales = scales(problem, scan, problem.network.singletons(), random)?;
    let mut refined = vec![refined(problem, &scales, random)?];
    if !request.consensus.is_empty() {
        let scales = self::scales(problem, scan, request.consensus.clone(), random)?;
        refined.push(self::refined(problem, &scales, random)?);
    }
    let (mut rough, mut disassortative, is_clear) = (Vec::new(), None, refined[0].is_clear());
    // The scan is blind to groups that only their roles or their enemies show.
    if !is_clear || problem.criterion.allows_roles || hides_enemies(problem, &refined[0])? {
        (rough, disassortative) = faint::starts(problem, is_clear)?;
    }
    rough.extend(earlier(problem)?);
    let may_pass_in_doubt = |found: &Candidate| {
        found.has_groups()
            && !found.is_clear()
            && found.saving > -HOPELESS * found.labels.len() as f64
    };
    let (doubtful, mut settled): (Vec<_>, _) = refined.into_iter().partition(may_pass_in_doubt);
    rough.extend(doubtful);
    settled.extend(scales);
    // Fixed labels alone may show groups, once messages spread them.
    if request.anchors() > 1 { &mut rough } else { &mut settled }.push(Candidate::whole(problem));
    let anchored = |all: Vec<Candidate>| -> Result<Vec<_>> {
        all.into_iter().map(|candidate| candidate.anchored(problem)).collect()
    };
    let mut proposals = Proposals {
        settled: anchored(settled)?,
        rough: anchored(rough)?,
        exact: Vec::new(),
        disassortative,
    };
    if let Some(count) = request.count {
        asked::add_count(problem, count, &mut proposals)?;
    } else if let Some(resolution) = request.resolution {
        proposals.exact.push(asked::at_resolution(problem, resolution)?);
    }
    Ok(proposals)
}

/// Whether the groups of `candidate` hold enough hostile edges to show factions. With
/// less than one for each node, they form only small trees, which any two factions fit.
fn hides_enemies(problem: &Problem<'_>, candidate: &Candidate) -> Result<bool> {
    if !problem.ties.is_signed() {
        return Ok(false);
    }
    let inside = problem.criterion.totals(&candidate.labels, problem.control)?.inside;
    let hostile = inside.iter().zip(problem.ties.classes.roots).filter(|&(_, root)| root < 0.0);
    Ok(2.0 * hostile.map(|(edges, _)| edges).sum::<f64>() >= problem.criterion.nodes())
}

/// From fine to coarse. Once the scales are clear and getting worse, the nodes
/// are where they belong and only groups move.
fn scales(
    problem: &Problem<'_>,
    scan: Scan,
    start: Vec<u32>,
    random: &mut Stream,
) -> Result<Vec<Candidate>> {
    let mut scales = Vec::new();
    let keep = |labels: &[u32], groups: &Level<'_>, resolution: f64| {
        scales.push(Candidate::of_groups(problem, labels.to_vec(), &groups.masses, resolution)?);
        Ok(!matches!(&scales[..], [.., a, b] if a.is_clear() && a.saving > b.saving))
    };
    scan.descend(&problem.network, start, random, problem.control, keep)?;
    // The scan shows a partition once, however many scales leave it as it is.
    let mut next = None;
    for scale in scales.iter_mut().rev() {
        scale.span = scan.steps(scale.resolution, next.replace(scale.resolution));
    }
    Ok(scales)
}

/// The scale that saves most, improved under the criterion.
fn refined(problem: &Problem<'_>, scales: &[Candidate], random: &mut Stream) -> Result<Candidate> {
    problem.control.begin("Polishing", 0);
    let best = scales
        .iter()
        .filter(|scale| scale.has_groups())
        .max_by(|a, b| a.saving.total_cmp(&b.saving));
    let best = best.unwrap_or(&scales[scales.len() - 1]);
    let start = Candidate { span: 1.0, ..best.clone() };
    if best.saving < -BEYOND_REPAIR * best.labels.len() as f64 {
        return Ok(start);
    }
    // Where the scales are not clear, their groups are too mixed to move as one.
    let finer = scales.iter().rfind(|scale| best.is_clear() && scale.resolution > best.resolution);
    // Groups that are noise cost a pass over the whole network, and offer no better pieces.
    let finer = finer.map(|finer| if finer.passes() { finer } else { best });
    let found =
        shortened(problem, start, finer.map(|finer| &finer.labels[..]), Count::Free, random)?;
    let Some(parts) = parts::hidden_in(problem, &found)? else { return Ok(found) };
    let parted = improved(problem, &found, Some(&parts), Count::Free, random)?;
    Ok(if parted.has_groups() && parted.saving > found.saving { parted } else { found })
}

/// `best`, improved for as long as that pays: at first by moving the groups of `finer`.
fn shortened(
    problem: &Problem<'_>,
    mut best: Candidate,
    mut finer: Option<&[u32]>,
    count: Count,
    random: &mut Stream,
) -> Result<Candidate> {
    loop {
        let next = improved(problem, &best, finer.take(), count, random)?;
        // One community is a candidate in any case.
        let rise = if next.count > 1 { next.saving - best.saving } else { 0.0 };
        if rise > 0.0 {
            best = next;
        }
        // A loss that this pace would not make good in ten passes stays one.
        if rise <= (SETTLED * best.saving).max(-0.1 * best.saving) {
            return Ok(best);
        }
    }
}

/// `start` after one multilevel pass under the criterion.
fn improved(
    problem: &Problem<'_>,
    start: &Candidate,
    finer: Option<&[u32]>,
    count: Count,
    random: &mut Stream,
) -> Result<Candidate> {
    let (network, control) = (&problem.network, problem.control);
    let saving = problem.criterion.gains(&network.group_contents(&start.labels, control)?);
    let (labels, cohesion) = (start.labels.clone(), problem.modularity(start.resolution));
    let labels = improve(network, (labels, finer), &saving, &cohesion, count, random, control)?;
    Candidate::new(problem, labels, Some(start.resolution))
}

/// The user's `start`, if any, with its gaps filled from the nodes around.
fn earlier(problem: &Problem<'_>) -> Result<Option<Candidate>> {
    let start = &problem.request.start;
    if start.iter().all(|&label| label == UNKNOWN) {
        return Ok(None);
    }
    let labels = completed(problem, start.clone())?;
    Ok(Some(Candidate::new(problem, labels, None)?.with_claim(Claim::Preferred)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{problem, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::testing::planted;

    #[test]
    fn every_candidate_meets_the_fixed_labels_and_knows_its_saving() {
        let (graph, control) = (planted(90, 3, 0.6, 0.02).0, &Control::default());
        let ties = ties(&graph, Extras::default());
        // Nodes 0 and 3 share a block, and 1 is of another.
        let mut known = vec![UNKNOWN; 90];
        (known[0], known[1], known[3]) = (0, 0, 1);
        for fixed in [known, Vec::new()] {
            let problem =
                problem(&ties, Request { fixed: fixed.clone(), ..Request::default() }, control);
            let Proposals { settled, rough, .. } = propose(&problem).unwrap();
            for Candidate { labels, saving, .. } in settled.into_iter().chain(rough) {
                assert!(fixed.is_empty() || [labels[0], labels[1], labels[3]] == [0, 0, 1]);
                assert!(
                    (saving - problem.criterion.of(&labels, control).unwrap().saving).abs() < 1e-6
                );
            }
        }
    }
}
