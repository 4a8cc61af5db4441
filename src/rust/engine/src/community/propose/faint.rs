//! Starts for structure that single moves cannot see.
//!
//! Near the limit of detection no partition stands out from those of noise, but
//! the Bethe Hessian still has an eigenvalue for each group.

use super::hessian::{Hessian, View};
use super::Candidate;
use crate::community::constants::{EDGE_MARGIN, MAX_ROLES, ROLE_GAIN, STEPS_PER_LOG};
use crate::community::kmeans::{kmeans, Points};
use crate::community::labels::renumber;
use crate::community::model::Degrees;
use crate::community::problem::{Draw, Problem};
use crate::community::spectral::cluster_rows;
use crate::community::ties::Shape;
use crate::linear::{outliers, Lane, Panel, LANES};
use crate::{random::Seed, Result};

/// Rough candidates from each kind of evidence that shows any groups. They have as many as it
/// shows, or as were asked for. If the scan's best `is_clear`, one panel of vectors is enough.
/// Beside them comes the first evidence that shows groups which avoid their own.
pub fn starts(problem: &Problem<'_>, is_clear: bool) -> Result<(Vec<Candidate>, Option<View>)> {
    let (seed, n) = (problem.seed(Draw::Faint), problem.network.len() as f64);
    let (mut starts, mut disassortative) = (degree_starts(problem, seed.branch(0))?, None);
    for (index, view) in (1..).zip(View::all_of(problem.ties)) {
        let (found, lowest) = spectral_starts(problem, view, is_clear, seed.branch(index))?;
        starts.extend(found);
        if view != View::Arcs && lowest < -1.0 - EDGE_MARGIN * n.powf(-2.0 / 3.0) {
            disassortative.get_or_insert(view);
        }
    }
    Ok((starts, disassortative))
}

/// Where the plain model holds, a small community shows first in its degrees.
fn degree_starts(problem: &Problem<'_>, seed: Seed) -> Result<Vec<Candidate>> {
    let (graph, criterion, control) = (problem.graph(), &problem.criterion, problem.control);
    if !criterion.degrees_vary() {
        return Ok(Vec::new());
    }
    // The root of a Poisson count has the same variance at any mean.
    let root = |node| Lane([(graph.degree(node) as f32).sqrt(); LANES]);
    let points = Points::new(&[graph.nodes().map(root).collect()], 0..graph.node_count());
    let mut starts = Vec::new();
    for count in
        [2].into_iter().chain(problem.request.count.filter(|count| (3..=LANES).contains(count)))
    {
        let mut labels = kmeans(&points, count, 1, seed.branch(count), control)?;
        renumber(&mut labels);
        let start = Candidate::new(problem, labels, None)?;
        if start.count > 1 && start.model.form.degrees() == Degrees::Even {
            starts.push(start);
        }
    }
    Ok(starts)
}

/// The candidates, and the lowest eigenvalue.
fn spectral_starts(
    problem: &Problem<'_>,
    view: View,
    is_clear: bool,
    seed: Seed,
) -> Result<(Vec<Candidate>, f64)> {
    let (n, control, roles) = (problem.network.len(), problem.control, problem.request.roles);
    control.begin("Faint structure", 0);
    // The eigenvalues of arcs come in pairs of opposite sign, so one side says it all.
    let (rank, columns_each): (fn(f64) -> f64, _) = match view {
        View::Arcs => (|value| value, 2),
        _ if roles => (f64::abs, 1),
        _ => (|value| value, 1),
    };
    let most = problem.request.most_faint_groups();
    let most_columns = if roles || !is_clear { most * columns_each } else { LANES };
    let steps = (STEPS_PER_LOG * (n as f64).ln()).ceil() as usize;
    let (hessian, mut panels) = (Hessian::new(problem.ties, view), 1);
    let (values, vectors) = loop {
        let found = outliers(&hessian, (panels, steps), rank, &mut seed.stream(panels), control)?;
        if panels * LANES >= most_columns || found.0.iter().any(|value| value.abs() <= 1.0) {
            break found;
        }
        panels *= 2;
    };
    let seen = values.iter().filter(|&&value| rank(value) > 1.0).count();
    // There is a vector for each group, or one fewer if none is shared by all nodes.
    let counts = match view {
        View::Links if !problem.ties.is_signed() => vec![seen],
        View::Weights => vec![seen + 1],
        View::Arcs if seen == 1 => Vec::new(),
        _ => vec![seen, seen + 1],
    };
    let mut tries =
        Vec::from_iter(counts.iter().filter(|&&k| k > 1).map(|&k| (k.min(most).min(n), seen)));
    let is_new =
        |count: &usize| !tries.is_empty() && !counts.contains(count) && *count <= 2 * values.len();
    tries.extend(
        problem.request.count.filter(|count| *count > 1).filter(is_new).map(|count| (count, count)),
    );
    let cluster = |(count, columns): (usize, usize)| {
        let panels = (0..columns).step_by(LANES).zip(&vectors);
        let leading = |first: usize, side: &[Lane]| -> Panel {
            side.iter().map(|row| row.leading(columns - first)).collect()
        };
        let sides =
            panels.flat_map(|(first, panel)| panel.chunks(n).map(move |side| leading(first, side)));
        Candidate::new(
            problem,
            cluster_rows(sides.collect(), count, seed.branch(count), control)?,
            None,
        )
    };
    let mut starts = tries.into_iter().map(cluster).collect::<Result<Vec<_>>>()?;
    // Without directions, roles can outnumber their vectors: five in a ring show only four.
    // So more are tried, until two counts in a row add too little.
    let has_roles = |start: &&Candidate| start.model.has_roles() && start.passes();
    if let Some(first) =
        starts.iter().find(has_roles).filter(|_| problem.ties.shape != Shape::Directed)
    {
        let (mut best, mut count) = (first.clone(), first.count + 1);
        while count <= MAX_ROLES.min(best.count + 2) {
            let next = cluster((count, seen))?;
            if next.saving > (1.0 + ROLE_GAIN) * best.saving {
                best = next;
            }
            count += 1;
        }
        if starts.iter().all(|start| start.count != best.count) {
            starts.push(best);
        }
    }
    Ok((starts, values.into_iter().fold(0.0, f64::min)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{agreement, by_slot, problem, thinned, ties};
    use crate::community::{Extras, Request};
    use crate::control::Control;
    use crate::graph::{GraphBuf, Node};

    fn found(graph: &GraphBuf, extras: Extras<'_>, view: View) -> Vec<Vec<u32>> {
        let (ties, control) = (ties(graph, extras), Control::default());
        let problem = problem(&ties, Request::default(), &control);
        let (starts, _) = spectral_starts(&problem, view, false, Seed::new(1)).unwrap();
        starts.into_iter().map(|start| start.labels).collect()
    }

    fn truth(n: Node, groups: u32) -> Vec<u32> {
        (0..n).map(|node| node % groups).collect()
    }

    #[test]
    fn sparse_groups_show_above_the_limit_of_detection_and_not_below() {
        let blocks = |ratio| thinned(4000, 10_000, |a, b| if a % 2 == b % 2 { 1.0 } else { ratio });
        let starts = found(&blocks(0.25), Extras::default(), View::Links);
        assert!(agreement(&starts[0], &truth(4000, 2)) > 0.75);
        assert!(found(&blocks(1.0), Extras::default(), View::Links).is_empty());
    }

    #[test]
    fn more_groups_show_than_a_panel_has_columns() {
        let graph = thinned(4000, 20_000, |a, b| if a % 20 == b % 20 { 1.0 } else { 0.03 });
        assert_eq!(renumber(&mut found(&graph, Extras::default(), View::Links)[0]), 20);
    }

    #[test]
    fn weights_and_directions_show_groups_that_links_do_not() {
        let graph = thinned(600, 9000, |_, _| 1.0);
        let weights = by_slot(graph.view(), |a, b| if a % 3 == b % 3 { 1.0 } else { 0.5 });
        let outgoing = by_slot(graph.view(), |a, b| [0.5, 1.0, 0.0][(b + 600 - a) as usize % 3]);
        let extras =
            Extras { weights: Some(&weights), outgoing: Some(&outgoing), ..Extras::default() };
        for view in [View::Weights, View::Arcs] {
            assert!(agreement(&found(&graph, extras, view)[0], &truth(600, 3)) > 0.95);
        }
    }
}
