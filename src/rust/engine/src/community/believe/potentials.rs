//! The fitted model as weights on labels: one for each node, and one for each edge.

use crate::community::model::{Block, Criterion, Degrees, Model, Rates};
use crate::community::ties::{Kind, Ties, MAX_CLASSES};
use crate::graph::Node;

/// Nodes added to each group's size, so that an empty group has a finite logarithm.
const PRIOR_SIZE: f64 = 0.5;

/// A factor with its logarithm.
#[derive(Debug, Clone, Copy)]
pub struct Factor {
    pub value: f32,
    pub log: f32,
}

impl Factor {
    fn new(value: f64) -> Self {
        Self { value: value as f32, log: value.ln() as f32 }
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self { value: self.value * other.value, log: self.log + other.log }
    }
}

pub struct Potentials {
    pub log_shares: Vec<f32>,
    /// For each group, how much likelier an edge is inside it than between. 1 with flows.
    pub affinities: Vec<Factor>,
    pub class_odds: [Factor; MAX_CLASSES],
    /// With flows, for an edge that leaves by 0, 1 and 2 halves: the rate from each group to each.
    pub flows: Vec<Factor>,
    /// Each group's rate less the rate between, or the rates of flows; over the number of edges.
    rates: Vec<f64>,
    /// In the plain model, the edges that any node sends, and receives.
    pub even_ends: Option<f64>,
}

impl Potentials {
    pub fn new(criterion: &Criterion<'_>, model: &Model, blocks: &[Block]) -> Self {
        let (n, m, k) = (criterion.nodes(), criterion.edges(), blocks.len());
        let (affinities, flows, rates) = match &model.rates {
            Rates::Inside { inside, between } => {
                // No community is sparser than its surroundings, or holds more than all edges.
                let inside = inside.iter().map(|rate| rate.min(m).max(*between));
                let affinities = inside.clone().map(|rate| Factor::new(rate / between)).collect();
                (affinities, Vec::new(), inside.map(|rate| (rate - between) / m).collect())
            }
            Rates::Flows(rates) => {
                let factor = |index: usize| {
                    let (out, from, to) =
                        ((index / (k * k)) as f64 / 2.0, index / k % k, index % k);
                    Factor::new(
                        rates[from * k + to].powf(out) * rates[to * k + from].powf(1.0 - out),
                    )
                };
                let flows = (0..3 * k * k).map(factor).collect();
                (vec![Factor::new(1.0); k], flows, rates.iter().map(|rate| rate / m).collect())
            }
        };
        Self {
            log_shares: blocks.iter().map(|b| ((b.size + PRIOR_SIZE) / n).ln() as f32).collect(),
            affinities,
            class_odds: model.class_odds.map(Factor::new),
            flows,
            rates,
            even_ends: (model.degrees == Degrees::Even).then_some(m / n),
        }
    }

    #[inline]
    pub fn has_flows(&self) -> bool {
        !self.flows.is_empty()
    }

    /// For an edge with both ends in `group`, flows aside.
    #[inline]
    pub fn inside(&self, group: u32, kind: Kind) -> Factor {
        self.affinities[group as usize].times(self.class_odds[kind.class()])
    }

    /// With flows, for an edge seen from its end in `own`.
    #[inline]
    pub fn flow(&self, own: u32, other: u32, kind: Kind) -> Factor {
        let k = self.affinities.len();
        let rate = self.flows[(kind.halves_out() * k + own as usize) * k + other as usize];
        if own == other {
            rate.times(self.class_odds[kind.class()])
        } else {
            rate
        }
    }

    /// For any edge, seen from its end in `own`.
    #[inline]
    pub fn edge(&self, own: u32, other: u32, kind: Kind) -> Factor {
        match self.has_flows() {
            true => self.flow(own, other, kind),
            false if own == other => self.inside(own, kind),
            false => Factor { value: 1.0, log: 0.0 },
        }
    }

    /// The edges that a member of `group` is expected to have, beyond those of
    /// any node, for each one that it sends and for each one that it receives.
    #[inline]
    pub fn crowding(&self, group: u32, blocks: &[Block]) -> [f64; 2] {
        let (group, k) = (group as usize, blocks.len());
        if self.has_flows() {
            let out = blocks.iter().zip(&self.rates[group * k..]);
            let into = blocks.iter().zip(self.rates[group..].iter().step_by(k));
            let out = out.map(|(block, rate)| rate * block.received).sum();
            return [out, into.map(|(block, rate)| rate * block.sent).sum()];
        }
        let block = &blocks[group];
        let ends =
            self.even_ends.map_or([block.received, block.sent], |ends| [ends * block.size; 2]);
        ends.map(|ends| self.rates[group] * ends)
    }

    /// The log-weight of `node` in `group` before its edges count: the group's
    /// share, less the edges expected. `blocks` already hold `present` of the node there.
    #[inline]
    pub fn prior(
        &self,
        ties: &Ties<'_>,
        node: Node,
        group: u32,
        present: f32,
        blocks: &[Block],
    ) -> f32 {
        let [sent, received] = self.even_ends.map_or(ties.ends(node).map(f64::from), |e| [e; 2]);
        let [out, into] = self.crowding(group, blocks);
        let stride = if self.has_flows() { blocks.len() + 1 } else { 1 };
        let itself =
            2.0 * self.rates[group as usize * stride] * sent * received * f64::from(present);
        self.log_shares[group as usize] - (sent * out + received * into - itself) as f32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::model::Totals;
    use crate::community::testing::{criterion, ties};
    use crate::community::Extras;
    use crate::control::Control;
    use crate::testing::planted;

    #[test]
    fn a_prior_is_the_share_less_the_edges_expected_pair_by_pair() {
        let (graph, labels) = planted(60, 3, 0.5, 0.05);
        let ties = ties(&graph, Extras::default());
        let (criterion, graph) = (criterion(&ties), graph.view());
        let totals = Totals::new(&ties, &labels, &Control::default()).unwrap();
        let rates = Rates::Inside { inside: vec![2.5; 3], between: 0.5 };
        let model = Model { degrees: Degrees::Corrected, rates, ..criterion.fit(&totals) };
        let potentials = Potentials::new(&criterion, &model, &totals.blocks);
        for group in 0..3 {
            let others = (1..60).filter(|&node| labels[node as usize] == group);
            let pairs: usize = others.map(|node| graph.degree(0) * graph.degree(node)).sum();
            let expected = 2.0 * pairs as f32 / graph.slots().len() as f32;
            let prior = potentials.prior(&ties, 0, group, f32::from(group == 0), &totals.blocks);
            assert!((prior - ((20.5f32 / 60.0).ln() - expected)).abs() < 1e-4);
        }
    }
}
