//! The chance that each node is in the core, under a block model of two blocks
//! (Zhang, Martin and Newman, 2015).
//!
//! A pair of nodes lies within the core, across, or within the periphery. Each of
//! these three regions has its own chance of an edge and its own geometric law of
//! grades, and neither may rise from one region to the next. The fit is variational
//! EM (Daudin, Picard and Robin, 2008): a round is one pass over the edges.

use std::array::from_fn;

use super::{grades::Graded, Weighted};
use crate::{control::Control, graph::Node, Result};

/// A fit has settled when a round gains less log-likelihood than this for each node.
const SETTLED_GAIN: f64 = 1e-7;
/// Clear cores settle within 30 rounds and faint ones within 150. With none, EM drifts.
const MAX_ROUNDS: usize = 300;
/// The sizes of core tried as a start rise by one part in this many. EM does the rest.
const START_STEPS: usize = 8;
/// Jeffreys's prior, which keeps every estimate off 0 and 1.
const PRIOR_COUNT: f64 = 0.5;

/// Node pairs, edges and the sum of their grades. The log-likelihood is linear in these.
type Counts = [f64; 3];
const PAIRS: usize = 0;
const EDGES: usize = 1;
const GRADE_SUM: usize = 2;

/// Within the core, across, and within the periphery.
type Regions<T> = [T; 3];

/// The probability of each node of being in the core. O(n + m) a round.
pub fn core_probabilities(ties: Weighted<'_>, control: &Control) -> Result<Vec<f64>> {
    fit(ties, &Graded::new(ties), control)
}

/// [`core_probabilities`] for a caller that has the grades of `ties`.
pub fn fit(ties: Weighted<'_>, graded: &Graded<'_>, control: &Control) -> Result<Vec<f64>> {
    let strengths = Vec::from_iter(ties.graph.nodes().map(|node| ties.strength(node)));
    let mut ranking = Vec::from_iter(ties.graph.nodes());
    ranking.sort_by(|&a, &b| strengths[b as usize].total_cmp(&strengths[a as usize]));
    control.check()?;

    let mut beliefs = start(graded, &ranking[..ranking.len() / 2], control)?;
    for _ in 0..MAX_ROUNDS {
        let model = Model::new(&beliefs);
        let mut gain = 0.0;
        for node in ties.graph.nodes() {
            control.check()?;
            let sides = beliefs.sides_of(node);
            let (old, new) = (beliefs.core[node as usize], model.chance_of_core(sides));
            gain += divergence(old, new);
            beliefs.set(node, new, sides);
        }
        if gain < SETTLED_GAIN * ranking.len() as f64 {
            break;
        }
    }
    Ok(beliefs.core)
}

/// Sure labels, with the likeliest prefix of `ranking` as the core. The best core by
/// score would be a poor start: where the true core is faint it holds a fifth of the
/// nodes, and the likelihood is too flat there for EM to leave.
fn start<'a>(graded: &'a Graded<'a>, ranking: &[Node], control: &Control) -> Result<Beliefs<'a>> {
    let mut beliefs = Beliefs::all_periphery(graded, control)?;
    let (mut best, mut best_size, mut next_size) = (f64::NEG_INFINITY, 0, 1);
    for (size, &node) in (1usize..).zip(ranking) {
        control.check()?;
        beliefs.set(node, 1.0, beliefs.sides_of(node));
        if size == next_size {
            next_size += size.div_ceil(START_STEPS);
            let likelihood = Model::new(&beliefs).log_likelihood(&beliefs);
            if likelihood > best {
                (best, best_size) = (likelihood, size);
            }
        }
    }
    for &node in &ranking[best_size..] {
        control.check()?;
        beliefs.set(node, 0.0, beliefs.sides_of(node));
    }
    Ok(beliefs)
}

/// What an update from `old` to `new` gains: their Kullback-Leibler divergence, to
/// second order.
fn divergence(old: f64, new: f64) -> f64 {
    let middle = (old + new) / 2.0;
    (new - old).powi(2) / (2.0 * middle * (1.0 - middle)).max(f64::EPSILON)
}

/// What one node has towards the core, and towards the periphery.
#[derive(Clone, Copy)]
struct Sides {
    core: Counts,
    periphery: Counts,
}

/// Each node's chance of being in the core, and the counts to be expected from them.
struct Beliefs<'a> {
    graded: &'a Graded<'a>,
    core: Vec<f64>,
    core_size: f64,
    regions: Regions<Counts>,
}

impl<'a> Beliefs<'a> {
    fn all_periphery(graded: &'a Graded<'a>, control: &Control) -> Result<Self> {
        let core = vec![0.0; graded.graph.node_count()];
        let mut beliefs = Self { graded, core, core_size: 0.0, regions: Default::default() };
        for node in graded.graph.nodes() {
            control.check()?;
            let ends = beliefs.sides_of(node).periphery;
            beliefs.regions[2] = from_fn(|count| beliefs.regions[2][count] + ends[count] / 2.0);
        }
        Ok(beliefs)
    }

    #[inline]
    fn sides_of(&self, node: Node) -> Sides {
        let neighbours = self.graded.graph.neighbours(node);
        let chances = neighbours.iter().map(|&other| self.core[other as usize]);
        let mut all = [self.core.len() as f64 - 1.0, neighbours.len() as f64, 0.0];
        let mut core = [self.core_size - self.core[node as usize], 0.0, 0.0];
        match self.graded.row(node) {
            None => core[EDGES] = chances.sum(),
            Some(grades) => chances.zip(grades).for_each(|(chance, &grade)| {
                core[EDGES] += chance;
                core[GRADE_SUM] += chance * f64::from(grade);
                all[GRADE_SUM] += f64::from(grade);
            }),
        }
        Sides { core, periphery: from_fn(|count| all[count] - core[count]) }
    }

    /// What a node adds to the core moves its pairs one region inwards.
    #[inline]
    fn set(&mut self, node: Node, chance: f64, sides: Sides) {
        let rise = chance - std::mem::replace(&mut self.core[node as usize], chance);
        self.core_size += rise;
        for (count, (core, periphery)) in sides.core.into_iter().zip(sides.periphery).enumerate() {
            self.regions[0][count] += rise * core;
            self.regions[1][count] += rise * (periphery - core);
            self.regions[2][count] -= rise * periphery;
        }
    }
}

struct Model {
    /// The log-odds of the core, before a node's edges are seen.
    prior: f64,
    /// What each count in each region adds to the log-likelihood.
    terms: Regions<Counts>,
}

impl Model {
    /// The likeliest model, given `beliefs`.
    fn new(beliefs: &Beliefs<'_>) -> Self {
        let of = |count: usize| beliefs.regions.map(|region| region[count].max(0.0));
        let density = falling_ratios(of(EDGES), of(PAIRS));
        let grade = falling_ratios(of(GRADE_SUM), of(EDGES));
        let terms = from_fn(|region| {
            let (density, grade) = (density[region], grade[region]);
            let no_edge = (-density).ln_1p();
            [no_edge, density.ln() - no_edge - grade.ln_1p(), grade.ln() - grade.ln_1p()]
        });
        let (inside, outside) = (beliefs.core_size, beliefs.core.len() as f64 - beliefs.core_size);
        Self { prior: ((inside + PRIOR_COUNT) / (outside + PRIOR_COUNT)).ln(), terms }
    }

    /// Of the graph together with these sure labels.
    fn log_likelihood(&self, labels: &Beliefs<'_>) -> f64 {
        let of_labels =
            labels.core_size * self.prior - labels.core.len() as f64 * self.prior.exp().ln_1p();
        of_labels
            + (0..3).map(|region| dot(self.terms[region], labels.regions[region])).sum::<f64>()
    }

    #[inline]
    fn chance_of_core(&self, Sides { core, periphery }: Sides) -> f64 {
        let [within_core, across, within_periphery] = self.terms;
        let if_core = dot(within_core, core) + dot(across, periphery);
        let if_periphery = dot(across, core) + dot(within_periphery, periphery);
        1.0 / (1.0 + (if_periphery - if_core - self.prior).exp())
    }
}

#[inline]
fn dot(a: Counts, b: Counts) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The likeliest ratios of `sums` to `counts` that never rise from one region to the
/// next, by the max-min formula of isotonic regression.
///
/// The prior is one observation of the overall ratio. So a region without counts, such
/// as the inside of a core of one node, is not taken for a dense one.
fn falling_ratios(sums: Regions<f64>, counts: Regions<f64>) -> Regions<f64> {
    let pool = |from: usize, to: usize, prior: f64| {
        let total = |values: Regions<f64>| values[from..=to].iter().sum::<f64>();
        (total(sums) + prior) / (total(counts) + 1.0)
    };
    let overall = pool(0, 2, PRIOR_COUNT);
    from_fn(|region| {
        let highest = |from| (region..3).map(|to| pool(from, to, overall)).fold(0.0, f64::max);
        (0..=region).map(highest).fold(f64::INFINITY, f64::min)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cliques, erdos_renyi, path, star};

    #[test]
    fn regions_out_of_order_are_pooled() {
        let ratios = |sums: [f64; 3]| {
            falling_ratios(sums.map(|sum| sum * 1e6), [1e7; 3]).map(|ratio| (ratio * 100.0).round())
        };
        assert_eq!(ratios([6.0, 2.0, 1.0]), [60.0, 20.0, 10.0]);
        assert_eq!(ratios([0.0, 4.0, 1.0]), [20.0, 20.0, 10.0]);
        assert_eq!(ratios([6.0, 1.0, 3.0]), [60.0, 20.0, 20.0]);
        assert_eq!(ratios([1.0, 2.0, 6.0]), [30.0; 3]);
    }

    #[test]
    fn running_counts_equal_sums_over_all_pairs() {
        let graph = erdos_renyi(12, 30, 1);
        let graded = Graded::new(graph.view().into());
        let mut beliefs = Beliefs::all_periphery(&graded, &Control::default()).unwrap();
        for node in (0..12).chain(3..9) {
            let chance = (beliefs.core_size * 7.3 + 0.4).fract();
            beliefs.set(node, chance, beliefs.sides_of(node));
        }
        let mut expected = [[0.0; 2]; 3];
        for (a, b) in (0..12).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let (p, q) = (beliefs.core[a as usize], beliefs.core[b as usize]);
            let shares = [p * q, p + q - 2.0 * p * q, (1.0 - p) * (1.0 - q)];
            for (region, share) in expected.iter_mut().zip(shares) {
                region[PAIRS] += share;
                region[EDGES] += share * f64::from(graph.view().neighbours(a).contains(&b));
            }
        }
        for (found, expected) in beliefs.regions.iter().zip(expected) {
            assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9));
        }
    }

    #[test]
    fn the_hub_of_a_star_is_its_core() {
        let chances = core_probabilities(star(20).view().into(), &Control::default()).unwrap();
        assert!(chances[0] > 0.99 && chances[1..].iter().all(|&chance| chance < 0.01));
    }

    #[test]
    fn graphs_without_a_core_still_get_probabilities() {
        for graph in [path(2), path(9), cliques(1, 7), cliques(5, 3)] {
            let chances = core_probabilities(graph.view().into(), &Control::default()).unwrap();
            assert!(chances.iter().all(|chance| (0.0..=1.0).contains(chance)), "{chances:?}");
        }
    }
}
