//! The block model, and the criterion that it gives.
//!
//! Edges fall at random, at a rate inside each community and one rate between
//! them. Rates are relative to a network without communities. A partition
//! *saves* the nats by which it shortens the description of the network: its
//! labels, then the edges given the labels, with every rate integrated out
//! (after Zhang and Peixoto, 2020). The model comes in a few forms, and each
//! partition gets the one that saves most.

mod evidence;
mod nesting;
mod totals;

pub use totals::{Block, Totals, MAX_FLOW_GROUPS};

use super::ties::{Shape, Ties, MAX_CLASSES};
use crate::{control::Control, Result};
use evidence::{class_evidence, degree_evidence, label_cost, Cell};

/// What the model says of the degrees within a community.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Degrees {
    /// They differ by chance alone: the plain block model.
    Even,
    /// Each node has its own (Karrer and Newman, 2011).
    Corrected,
}

#[derive(Debug, Clone)]
pub enum Rates {
    /// One for each community, and one for all pairs between.
    Inside { inside: Vec<f64>, between: f64 },
    /// One from each group to each, row by row.
    Flows(Vec<f64>),
}

/// The model as fitted to one partition.
#[derive(Debug, Clone)]
pub struct Model {
    pub saving: f64,
    pub degrees: Degrees,
    pub rates: Rates,
    /// For each class of weight, its share inside communities over its share between.
    pub class_odds: [f64; MAX_CLASSES],
}

/// Fits models to the partitions of one network.
pub struct Criterion<'a> {
    pub ties: &'a Ties<'a>,
    /// The network as one community.
    whole: Totals,
    /// What degree correction saves on one community; `None` where it is the only form.
    correction: Option<f64>,
}

impl<'a> Criterion<'a> {
    pub fn new(ties: &'a Ties<'a>, control: &Control) -> Result<Self> {
        let whole = Totals::new(ties, &vec![0; ties.graph().node_count()], control)?;
        let correction = (ties.shape == Shape::Undirected).then(|| degree_evidence(ties.graph()));
        Ok(Self { ties, whole, correction })
    }

    pub fn nodes(&self) -> f64 {
        self.whole.blocks[0].size
    }

    pub fn edges(&self) -> f64 {
        self.whole.blocks[0].edges
    }

    /// Whether the degrees differ by more than chance, where the plain model could say why.
    pub fn degrees_vary(&self) -> bool {
        self.correction.is_some_and(|saving| saving > 0.0)
    }

    pub fn of(&self, labels: &[u32], control: &Control) -> Result<Model> {
        Ok(self.fit(&Totals::new(self.ties, labels, control)?))
    }

    /// The form that saves most. O(groups), or O(groups²) with flows.
    pub fn fit(&self, totals: &Totals) -> Model {
        let (weights, class_odds) = class_evidence(&totals.inside, &self.whole.inside);
        let sizes = totals.blocks.iter().map(|block| block.size);
        let common = weights - label_cost(sizes);
        let correction = self.correction.unwrap_or(0.0);
        let model = |degrees, (edges, rates): (f64, Rates)| {
            // The form of degrees that suits one community worse starts from behind.
            let behind = if degrees == Degrees::Even { correction } else { -correction };
            Model { saving: common + edges - behind.max(0.0), degrees, rates, class_odds }
        };
        let corrected = self.fit_inside(totals, Degrees::Corrected);
        let plain = self.correction.map(|_| self.fit_inside(totals, Degrees::Even));
        // Without this, the plain model would take a core and its periphery for communities.
        let plain = plain.filter(|(_, rates)| rates.is_assortative());
        let flows = (!totals.flows.is_empty()).then(|| self.fit_flows(totals));
        let forms = [
            Some(model(Degrees::Corrected, corrected)),
            plain.map(|fit| model(Degrees::Even, fit)),
            flows.map(|fit| model(Degrees::Corrected, fit)),
        ];
        let better = |best: Model, next: Model| if next.saving > best.saving { next } else { best };
        let best = forms.into_iter().flatten().reduce(better).expect("the corrected form");
        if totals.blocks.len() > 1 {
            return best;
        }
        let degrees = if correction < 0.0 { Degrees::Even } else { Degrees::Corrected };
        Model { saving: 0.0, degrees, ..best }
    }

    /// The edges that `block` would hold if there were no communities.
    fn expected(&self, block: &Block, degrees: Degrees) -> f64 {
        let pairs = |block: &Block| match degrees {
            Degrees::Even => block.size * (block.size - 1.0),
            Degrees::Corrected => block.sent * block.received - block.loops,
        };
        self.edges() * pairs(block).max(0.0) / pairs(&self.whole.blocks[0])
    }

    /// Of `cells` that hold all pairs between them, over that of one cell.
    fn evidence(&self, cells: impl Iterator<Item = Cell>, degrees: Degrees) -> f64 {
        let (n, m) = (self.nodes(), self.edges());
        let evidence = |cell: Cell| match degrees {
            Degrees::Even => cell.bernoulli_evidence(2.0 * m / (n * (n - 1.0))),
            Degrees::Corrected => cell.poisson_evidence(),
        };
        cells.map(evidence).sum::<f64>() - evidence(Cell { edges: m, expected: m, prior: 1.0 })
    }

    /// Communities share one rate or have one each, whichever saves more.
    fn fit_inside(&self, totals: &Totals, degrees: Degrees) -> (f64, Rates) {
        let (m, blocks) = (self.edges(), &totals.blocks);
        let edges: f64 = blocks.iter().map(|block| block.edges).sum();
        let expected: f64 = blocks.iter().map(|block| self.expected(block, degrees)).sum();
        let between =
            Cell { edges: (m - edges).max(0.0), expected: (m - expected).max(0.0), prior: 1.0 };
        // A rate's prior mean is the one that would put all of a group's edges inside it.
        let pooled = Cell { edges, expected, prior: m / expected.max(1.0) };
        let own = |block: &Block| {
            let (expected, most) =
                (self.expected(block, degrees), (block.sent + block.received) / 2.0);
            let has_pairs = block.size > 1.0 && expected > 0.0;
            has_pairs.then(|| Cell {
                edges: block.edges,
                expected,
                prior: most.max(1.0) / expected,
            })
        };
        let shared = self.evidence([pooled, between].into_iter(), degrees);
        let apart = self.evidence(blocks.iter().filter_map(own).chain([between]), degrees);
        let rate = |block: &Block| own(block).filter(|_| apart > shared).unwrap_or(pooled).rate();
        let inside = blocks.iter().map(rate).collect();
        (shared.max(apart), Rates::Inside { inside, between: between.rate() })
    }

    fn fit_flows(&self, totals: &Totals) -> (f64, Rates) {
        let (blocks, whole) = (&totals.blocks, &self.whole.blocks[0]);
        let unit = self.edges() / (whole.sent * whole.received - whole.loops);
        let cell = |(index, &edges): (usize, &f64)| {
            let (from, to) = (index / blocks.len(), index % blocks.len());
            let loops = if from == to { blocks[from].loops } else { 0.0 };
            let expected = unit * (blocks[from].sent * blocks[to].received - loops).max(0.0);
            Cell { edges, expected, prior: 1.0 }
        };
        let cells = totals.flows.iter().enumerate().map(cell);
        let rates = Rates::Flows(cells.clone().map(Cell::rate).collect());
        (self.evidence(cells, Degrees::Corrected), rates)
    }
}

impl Rates {
    fn is_assortative(&self) -> bool {
        matches!(self, Self::Inside { inside, between } if inside.iter().all(|rate| rate > between))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::labels::label_count;
    use crate::community::testing::{criterion, random_labels, ties};
    use crate::community::Extras;
    use crate::graph::{Graph, Node};
    use crate::testing::{erdos_renyi, planted};

    /// The pairs of one rate: whether each is an edge, and its mean at rate 1.
    type Pairs = Vec<(bool, f64)>;

    /// The likelihood of `pairs`, integrated numerically over a rate with mean `prior`.
    fn integral(pairs: &Pairs, prior: f64, degrees: Degrees, density: f64) -> f64 {
        const STEPS: u32 = 4000;
        let shape = (1.0 / (prior * density) - 1.0).max(1.0);
        let at = |step: u32| {
            let quantile = (f64::from(step) + 0.5) / f64::from(STEPS);
            let chance = |&(is_edge, mean): &(bool, f64)| match degrees {
                Degrees::Even => {
                    let chance = 1.0 - quantile.powf(1.0 / shape);
                    if is_edge {
                        chance
                    } else {
                        1.0 - chance
                    }
                }
                Degrees::Corrected => {
                    let mean = -mean * prior * quantile.ln();
                    (-mean).exp() * if is_edge { mean } else { 1.0 }
                }
            };
            pairs.iter().map(chance).product::<f64>()
        };
        ((0..STEPS).map(at).sum::<f64>() / f64::from(STEPS)).ln()
    }

    /// The saving on the edges, pair by pair, for the better of one rate inside and one each.
    fn brute_force(graph: Graph<'_>, labels: &[u32], degrees: Degrees) -> f64 {
        let all = Vec::from_iter(graph.nodes().flat_map(|b| (0..b).map(move |a| (a, b))));
        let mass = |&(a, b): &(Node, Node)| match degrees {
            Degrees::Even => 1.0,
            Degrees::Corrected => (graph.degree(a) * graph.degree(b)) as f64,
        };
        let m = graph.edge_count() as f64;
        let unit = m / all.iter().map(mass).sum::<f64>();
        let pairs = |keep: &dyn Fn(u32, u32) -> bool| -> Pairs {
            let kept = all.iter().filter(|(a, b)| keep(labels[*a as usize], labels[*b as usize]));
            kept.map(|pair| (graph.neighbours(pair.0).contains(&pair.1), unit * mass(pair)))
                .collect()
        };
        let evidence = |pairs: Pairs, most: Option<f64>| {
            let prior = most.map_or(1.0, |most| most / pairs.iter().map(|x| x.1).sum::<f64>());
            integral(&pairs, prior, degrees, m / all.len() as f64)
        };
        let own = |group: u32| {
            let members = graph.nodes().filter(|&node| labels[node as usize] == group);
            let volume: usize = members.map(|node| graph.degree(node)).sum();
            evidence(pairs(&|a, b| a == group && b == group), Some(volume as f64 / 2.0))
        };
        let shared = evidence(pairs(&|a, b| a == b), Some(m));
        let apart = (0..label_count(labels) as u32).map(own).sum();
        shared.max(apart) + evidence(pairs(&|a, b| a != b), None)
            - evidence(pairs(&|_, _| true), None)
    }

    #[test]
    fn the_criterion_is_the_integral_over_all_pairs() {
        for seed in 0..12 {
            let graph = erdos_renyi(9, 14 + seed as usize, seed);
            let (ties, labels) =
                (ties(&graph, Extras::default()), random_labels(9, 2 + seed as u32 % 2, seed));
            let totals = Totals::new(&ties, &labels, &Control::default()).unwrap();
            for degrees in [Degrees::Even, Degrees::Corrected] {
                let saving = criterion(&ties).fit_inside(&totals, degrees).0;
                assert!((saving - brute_force(graph.view(), &labels, degrees)).abs() < 0.01);
            }
        }
    }

    #[test]
    fn true_labels_save_and_random_ones_do_not() {
        let (graph, truth) = planted(200, 4, 0.3, 0.02);
        let ties = ties(&graph, Extras::default());
        let saving =
            |labels: &[u32]| criterion(&ties).of(labels, &Control::default()).unwrap().saving;
        assert!(saving(&truth) > 0.0 && saving(&random_labels(200, 4, 1)) < 0.0);
        assert_eq!(saving(&[0; 200]), 0.0);
    }
}
