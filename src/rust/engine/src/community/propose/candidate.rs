//! A partition that may become a level.

use super::anchor::anchor;
use crate::community::model::Totals;
use crate::community::problem::Problem;
use crate::community::search::{fitted_resolution, Mass};
use crate::Result;

#[derive(Debug, Clone)]
pub struct Candidate {
    /// Every label below `count` is used.
    pub labels: Vec<u32>,
    pub count: usize,
    /// In nats.
    pub saving: f64,
    /// With the pulls of the edges as their weights.
    pub modularity: f64,
    /// The resolution of modularity at which it holds together.
    pub resolution: f64,
    /// Whether its worth only shows once messages are passed.
    pub is_rough: bool,
    /// Whether it is the user's own.
    pub is_start: bool,
}

impl Candidate {
    /// Without a `resolution`, it gets the one that fits its rates. O(n + m).
    pub fn new(problem: &Problem<'_>, labels: Vec<u32>, resolution: Option<f64>) -> Result<Self> {
        let groups = problem.network.group_contents(&labels, problem.control)?;
        let resolution = resolution.unwrap_or_else(|| fitted_resolution(&groups));
        Self::of_groups(problem, labels, &groups, resolution)
    }

    /// For labels whose `groups` the search has already summed up.
    pub fn of_groups(
        problem: &Problem<'_>,
        labels: Vec<u32>,
        groups: &[Mass],
        resolution: f64,
    ) -> Result<Self> {
        let (ties, criterion) = (problem.ties, &problem.criterion);
        let totals = match ties.kinds().is_empty() && !criterion.allows_roles {
            true => Totals::with_edges(ties, &labels, groups.iter().map(|mass| mass.edges.into())),
            false => criterion.totals(&labels, problem.control)?,
        };
        let (saving, modularity) =
            (criterion.fit(&totals).saving, problem.modularity(1.0).of(groups));
        Ok(Self { count: groups.len(), saving, modularity, resolution, ..Self::whole(labels) })
    }

    /// For `labels` that put all nodes together.
    pub fn whole(labels: Vec<u32>) -> Self {
        let (saving, modularity, resolution) = (0.0, 0.0, 0.0);
        Self { labels, count: 1, saving, modularity, resolution, is_rough: false, is_start: false }
    }

    /// The same candidate with other `labels`.
    pub fn relabelled(&self, problem: &Problem<'_>, labels: Vec<u32>) -> Result<Self> {
        if labels == self.labels {
            return Ok(self.clone());
        }
        let Self { is_rough, is_start, resolution, .. } = *self;
        Ok(Self { is_rough, is_start, ..Self::new(problem, labels, Some(resolution))? })
    }

    /// Made to respect the fixed labels. If those are all that it has, it is rough.
    pub fn anchored(self, problem: &Problem<'_>) -> Result<Self> {
        let fixed = &problem.request.fixed;
        if fixed.is_empty() {
            return Ok(self);
        }
        let labels = anchor(problem.graph(), &self.labels, fixed, problem.control)?;
        Ok(Self { is_rough: self.is_rough || self.count == 1, ..self.relabelled(problem, labels)? })
    }

    /// Single moves reach structure that saves a nat for each node. Below that,
    /// doubt about the labels is a large part of their cost.
    pub fn is_clear(&self) -> bool {
        self.saving >= self.labels.len() as f64
    }

    /// One group says nothing, and neither do single nodes. Both cost next to nothing.
    pub fn has_groups(&self) -> bool {
        (2..=self.labels.len() / 2).contains(&self.count)
    }
}
