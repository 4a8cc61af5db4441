//! What the search can maximise.

use super::level::{Level, Mass};

/// A sweep that gains less than this for each edge is the last.
const NEGLIGIBLE: f64 = 1e-3;

pub trait Objective: Sync {
    /// A group with less than this share of a node's links to its own is not worth a [`gain`].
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
pub struct Modularity {
    penalty: f32,
    total: f64,
}

impl Modularity {
    pub fn new(total: f64, resolution: f64) -> Self {
        Self { penalty: (resolution / total) as f32, total }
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

/// The weight inside the nodes of `groups`, and what chance would put there.
fn inside(groups: &Level<'_>) -> (f64, f64) {
    let sum = |of: fn(&Mass) -> f64| groups.masses.iter().map(of).sum::<f64>();
    let pairs = sum(|mass| f64::from(mass.sent) * f64::from(mass.received));
    (sum(|mass| mass.edges.into()), pairs / groups.total())
}

/// The rate between the nodes of `groups`.
fn between(groups: &Level<'_>) -> f64 {
    let (total, (edges, expected)) = (groups.total(), inside(groups));
    ((total - edges).max(0.0) + 1.0) / ((total - expected).max(0.0) + 1.0)
}

/// The resolution at which modularity is the likelihood of the rates inside and
/// between the nodes of `groups`: their logarithmic mean (Newman, 2016).
pub fn fitted_resolution(groups: &Level<'_>) -> f64 {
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
    /// Near the partition that has a community for each node of `groups`.
    pub fn new(groups: &Level<'_>) -> Self {
        let n: f64 = groups.masses.iter().map(|mass| f64::from(mass.size)).sum();
        let overhead = (n / (groups.len() as f64).powi(2)).ln();
        Self { total: groups.total(), between: between(groups), overhead }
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
