//! What every stage is given: the network, its criterion and the user's request.

use super::components::{main_nodes, pieces};
use super::constants::{MAX_FAINT_GROUPS, MAX_ROLES};
use super::labels::{label_count, renumber, UNKNOWN};
use super::model::{Correlations, Criterion};
use super::search::{total, Level, Modularity};
use super::ties::Ties;
use crate::graph::{Graph, Node};
use crate::{control::Control, random::Seed, Result};

/// What the user asks of the communities. Labels run from 0, with [`UNKNOWN`]
/// for none; empty stands for none at all.
#[derive(Debug, Clone)]
pub struct Request {
    /// The number of communities, which is met exactly.
    pub count: Option<usize>,
    /// The resolution of modularity that the answer is to maximise.
    pub resolution: Option<f64>,
    /// The fewest nodes in a community, as far as its component allows.
    pub min_size: usize,
    /// How many resampled copies to search. Without any, the shortest description wins.
    pub replicates: Option<usize>,
    /// Whether groups may differ in whom they connect to, dense inside or not.
    pub roles: bool,
    /// Labels that stand unless others are clearly better.
    pub start: Vec<u32>,
    /// Labels that must hold. Every one below the highest is used, and no more than `count` allows.
    pub fixed: Vec<u32>,
    /// Small groups that sub-samples agreed on, for one more search to start from.
    pub consensus: Vec<u32>,
    /// The bytes that message passing may take.
    pub memory: usize,
}

impl Default for Request {
    fn default() -> Self {
        Self {
            count: None,
            resolution: None,
            min_size: 1,
            replicates: None,
            roles: false,
            start: Vec::new(),
            fixed: Vec::new(),
            consensus: Vec::new(),
            memory: usize::MAX,
        }
    }
}

impl Request {
    /// The number of fixed groups. They have the first labels of every candidate.
    pub(super) fn anchors(&self) -> usize {
        label_count(&self.fixed)
    }

    /// Whether so many nodes, the fixed ones among them, have room for the communities.
    pub(super) fn fits(&self, nodes: usize) -> bool {
        let free = nodes - self.fixed.iter().filter(|&&label| label != UNKNOWN).count();
        self.count <= Some(free / self.min_size + self.anchors())
    }

    pub(super) fn is_fixed(&self, node: Node) -> bool {
        self.fixed.get(node as usize).is_some_and(|&label| label != UNKNOWN)
    }

    /// The most groups that eigenvectors are asked to tell apart.
    pub(super) fn most_faint_groups(&self) -> usize {
        if self.roles {
            MAX_ROLES
        } else {
            MAX_FAINT_GROUPS
        }
    }

    fn on(&self, nodes: &[Node]) -> Self {
        let on_nodes = |labels: &[u32]| -> Vec<u32> {
            nodes.iter().filter_map(|&node| labels.get(node as usize).copied()).collect()
        };
        let mut consensus = on_nodes(&self.consensus);
        renumber(&mut consensus);
        Self { start: on_nodes(&self.start), fixed: on_nodes(&self.fixed), consensus, ..*self }
    }
}

/// The part of a network that is fitted.
pub struct Scope {
    /// Sorted.
    pub nodes: Vec<Node>,
    /// The component of every node, fitted or not.
    pub components: Vec<u32>,
}

impl Scope {
    pub fn whole(graph: Graph<'_>) -> Self {
        Self { nodes: graph.nodes().collect(), components: vec![0; graph.node_count()] }
    }

    /// Each node but `nodes`, of which there are `n`, stands alone.
    pub fn of(nodes: Vec<Node>, n: usize) -> Self {
        let mut components = Vec::from_iter(1..=n as u32);
        nodes.iter().for_each(|&node| components[node as usize] = 0);
        renumber(&mut components);
        Self { nodes, components }
    }

    /// Tiny components are set aside, unless the rest has too few nodes for the labels wanted.
    pub fn without_tiny_components(
        graph: Graph<'_>,
        request: &Request,
        control: &Control,
    ) -> Result<Self> {
        let components = pieces(graph, &vec![0; graph.node_count()], control)?;
        let fixed =
            (0..).zip(&request.fixed).filter(|(_, &label)| label != UNKNOWN).map(|(n, _)| n);
        let nodes = main_nodes(&components, fixed);
        if !request.fits(nodes.len()) {
            return Ok(Self::whole(graph));
        }
        Ok(Self { nodes, components })
    }
}

/// Each use of randomness has a family of streams to itself.
#[derive(Debug, Clone, Copy)]
pub enum Draw {
    Search,
    Faint,
    Consensus,
    Messages,
    Replicates,
    Cut,
    Cycles,
    Parts,
}

pub struct Problem<'a> {
    pub ties: &'a Ties<'a>,
    pub criterion: Criterion<'a>,
    /// If the network stands for a correlation matrix, that takes the criterion's place.
    pub correlations: Option<&'a Correlations>,
    /// The network as the search sees it.
    pub network: Level<'a>,
    /// For the nodes of `ties`.
    pub request: Request,
    pub control: &'a Control,
    pub seed: Seed,
}

impl<'a> Problem<'a> {
    /// `ties` holds the nodes of `scope`, and `request` is for all.
    pub fn new(
        ties: &'a Ties<'a>,
        scope: &Scope,
        request: &Request,
        seed: Seed,
        control: &'a Control,
    ) -> Result<Self> {
        let criterion = Criterion::new(ties, request.roles, control)?;
        let (network, request) = (Level::new(ties, ties.pulls()), request.on(&scope.nodes));
        Ok(Self { ties, criterion, correlations: None, network, request, control, seed })
    }

    pub fn graph(&self) -> Graph<'a> {
        self.ties.graph()
    }

    pub fn seed(&self, draw: Draw) -> Seed {
        self.seed.branch(draw as usize)
    }

    pub fn modularity(&self, resolution: f64) -> Modularity {
        Modularity::new(total(&self.network.masses), resolution)
    }
}
