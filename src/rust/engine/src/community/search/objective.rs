//! What the search can maximise.

use super::level::{total, Mass};
use crate::community::constants::NEGLIGIBLE;

pub trait Objective: Sync {
    /// A group with less than this share of a node's most links to any is not worth a [`gain`].
    ///
    /// [`gain`]: Objective::gain
    const RIVALRY: f32;

    /// Whether the edges inside a group matter.
    const NEEDS_EDGES: bool;

    /// The rise from joining `part` to `group`, with `links` between them.
    fn gain(&self, part: Mass, group: Mass, links: f32) -> f32;

    /// No less than any gain with so many `links`, and quicker.
    fn bound(&self, links: f32) -> f32;

    /// A sweep over the network that gains less than this is the last.
    fn negligible(&self) -> f64;
}

/// Modularity at a resolution, in edges. With directions it is that of Leicht
/// and Newman (2008), and with two modes Barber's (2007).
#[derive(Debug, Clone, Copy)]
pub struct Modularity {
    penalty: f32,
    total: f64,
}

impl Modularity {
    pub fn new(total: f64, resolution: f64) -> Self {
        Self { penalty: (resolution / total) as f32, total }
    }

    /// Of the partition into `groups`, as a share of all edges.
    pub fn of(&self, groups: &[Mass]) -> f64 {
        let (edges, expected) = inside(groups);
        edges / self.total - f64::from(self.penalty) * expected
    }
}

impl Objective for Modularity {
    const RIVALRY: f32 = 0.0;
    const NEEDS_EDGES: bool = false;

    #[inline]
    fn gain(&self, part: Mass, group: Mass, links: f32) -> f32 {
        links - self.penalty * (part.sent * group.received + part.received * group.sent)
    }

    #[inline]
    fn bound(&self, links: f32) -> f32 {
        links
    }

    fn negligible(&self) -> f64 {
        NEGLIGIBLE * self.total
    }
}

/// The weight inside `groups`, and what chance would put there.
fn inside(groups: &[Mass]) -> (f64, f64) {
    let sum = |of: fn(&Mass) -> f64| groups.iter().map(of).sum::<f64>();
    let pairs = sum(|mass| f64::from(mass.sent) * f64::from(mass.received));
    (sum(|mass| mass.edges.into()), pairs / total(groups))
}

/// The rate between `groups`.
fn between(groups: &[Mass]) -> f64 {
    let (total, (edges, expected)) = (total(groups), inside(groups));
    ((total - edges).max(0.0) + 1.0) / ((total - expected).max(0.0) + 1.0)
}

/// The resolution at which modularity is the likelihood of the rates inside and
/// between `groups`: their logarithmic mean (Newman, 2016).
pub fn fitted_resolution(groups: &[Mass]) -> f64 {
    let ((edges, expected), between) = (inside(groups), between(groups));
    let inside = (edges + 1.0) / (expected + 1.0);
    if inside > between {
        (inside - between) / (inside / between).ln()
    } else {
        1.0
    }
}

/// The criterion's saving in nats, for a rate inside each community and with
/// degree correction, by Stirling's formula and with the rate between held still.
pub struct Saving {
    total: f64,
    between: f64,
    /// What a community costs before it has members.
    overhead: f64,
}

impl Saving {
    /// Near the partition into `groups`.
    pub fn new(groups: &[Mass]) -> Self {
        let n: f64 = groups.iter().map(|mass| f64::from(mass.size)).sum();
        let overhead = (n / (groups.len() as f64).powi(2)).ln();
        Self { total: total(groups), between: between(groups), overhead }
    }

    fn of(&self, group: Mass) -> f64 {
        if group.size == 0 {
            return 0.0;
        }
        let (size, edges) = (f64::from(group.size), f64::from(group.edges).max(0.0));
        let chance = self.between * f64::from(group.sent) * f64::from(group.received) / self.total;
        let is_dense = edges > chance && chance > 0.0;
        let inside = if is_dense { edges * (edges / chance).ln() - edges + chance } else { 0.0 };
        inside + size * size.ln() - self.overhead
    }
}

impl Objective for Saving {
    const RIVALRY: f32 = 0.5;
    const NEEDS_EDGES: bool = true;

    fn gain(&self, part: Mass, group: Mass, links: f32) -> f32 {
        (self.of((part + group).with_edges(links)) - self.of(part) - self.of(group)) as f32
    }

    fn bound(&self, _: f32) -> f32 {
        f32::INFINITY
    }

    fn negligible(&self) -> f64 {
        NEGLIGIBLE * self.total
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::search::level::Level;
    use crate::community::testing::{plain_modularity, random_labels, ties};
    use crate::community::Extras;
    use crate::control::Control;
    use crate::graph::Node;
    use crate::testing::{erdos_renyi, planted};

    #[test]
    fn the_gain_of_a_merge_is_the_rise_in_modularity() {
        let (graph, control) = (erdos_renyi(60, 200, 1), &Control::default());
        let (ties, apart) = (ties(&graph, Extras::default()), random_labels(60, 3, 1));
        let joined: Vec<u32> = apart.iter().map(|&label| label.min(1)).collect();
        let contents =
            |labels| Level::new(&ties, ties.pulls()).group_contents(labels, control).unwrap();
        let (before, after) = (contents(&apart), contents(&joined));
        let links = after[1].edges - before[1].edges - before[2].edges;
        let gain = Modularity::new(200.0, 1.0).gain(before[1], before[2], links);
        let score = |labels| plain_modularity(graph.view(), labels);
        assert!((f64::from(gain) / 200.0 - (score(&joined) - score(&apart))).abs() < 1e-6);
    }

    #[test]
    fn the_saving_joins_the_halves_of_a_block_but_not_two_blocks() {
        let (graph, control) = (planted(400, 2, 0.2, 0.02).0, &Control::default());
        let ties = ties(&graph, Extras::default());
        let contents = |group: fn(Node) -> u32| {
            let labels = Vec::from_iter((0..400).map(group));
            Level::new(&ties, ties.pulls()).group_contents(&labels, control).unwrap()
        };
        let quarters = contents(|node| node % 4);
        let gain = |other: usize, union: Mass| {
            let links = union.edges - quarters[0].edges - quarters[other].edges;
            Saving::new(&quarters).gain(quarters[0], quarters[other], links)
        };
        assert!(gain(2, contents(|node| node % 2)[0]) > 0.0);
        assert!(gain(1, contents(|node| node % 4 / 2)[0]) < 0.0);
    }
}
