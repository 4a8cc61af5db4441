//! What one more level saves, given the level next to it.

use super::evidence::{label_cost, Cell};
use super::{Block, Criterion, Degrees, Totals};

impl Criterion<'_> {
    /// What the `fine` level saves within the groups of the `coarse` one, which are its `parents`.
    pub fn saving_below(&self, coarse: &Totals, fine: &Totals, parents: &[u32]) -> f64 {
        let mut families = vec![Vec::new(); coarse.blocks.len()];
        fine.blocks
            .iter()
            .zip(parents)
            .for_each(|(child, &parent)| families[parent as usize].push(*child));
        let saving = |(parent, children): (&Block, &Vec<Block>)| {
            let split = gain(self.inside(&[*parent]), self.inside(children));
            // A group that is split for nothing does not count against those that are split well.
            (split - label_cost(children.iter().map(|child| child.size))).max(0.0)
        };
        coarse.blocks.iter().zip(&families).map(saving).sum::<f64>()
            - label_cost_of_flags(&families)
    }

    /// What the `coarse` level saves on the edges between the groups of the `fine` one.
    pub fn saving_above(&self, fine: &Totals, coarse: &Totals, parents: &[u32]) -> f64 {
        let (taken, m) = (self.inside(&fine.blocks), self.edges());
        let less_taken = |(edges, expected): (f64, f64)| (edges - taken.0, expected - taken.1);
        let sizes = crate::community::labels::sizes(parents);
        gain(less_taken((m, m)), less_taken(self.inside(&coarse.blocks)))
            - label_cost(sizes.iter().map(|&size| size as f64))
    }

    /// The edges inside `blocks`, and how many chance would put there.
    fn inside(&self, blocks: &[Block]) -> (f64, f64) {
        let expected = blocks.iter().map(|block| self.expected(block, Degrees::Corrected));
        (blocks.iter().map(|block| block.edges).sum(), expected.sum())
    }
}

/// A bit for each group, to say whether it is split.
fn label_cost_of_flags(families: &[Vec<Block>]) -> f64 {
    families.len() as f64 * std::f64::consts::LN_2
}

/// The evidence for giving a denser `part` of the `whole` a rate of its own.
fn gain(whole: (f64, f64), part: (f64, f64)) -> f64 {
    if whole.0 <= 0.0 || whole.1 <= 0.0 {
        return 0.0;
    }
    // The prior is at the rate of the whole, so the rest of the network plays no part.
    let prior = whole.0 / whole.1;
    let cell = |(edges, expected): (f64, f64)| Cell { edges, expected: expected.max(0.0), prior };
    let (rest, part) = (cell((whole.0 - part.0, whole.1 - part.1)), cell(part));
    if part.edges * rest.expected <= rest.edges * part.expected {
        return 0.0;
    }
    let part = Cell { prior: part.rate().max(prior), ..part };
    part.poisson_evidence() + rest.poisson_evidence() - cell(whole).poisson_evidence()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{criterion, thinned, ties};
    use crate::community::Extras;
    use crate::control::Control;
    use crate::graph::Node;

    #[test]
    fn the_gain_within_a_group_is_the_same_in_a_network_of_any_size() {
        let at = |scale: f64| gain((80.0, 80.0 * scale), (45.0, 40.0 * scale));
        assert!(at(1.0) < 0.0);
        assert!((at(1e-5) - at(1.0)).abs() < 1e-6);
    }

    #[test]
    fn a_level_saves_only_if_it_is_there() {
        let (fine, coarse): (Vec<u32>, Vec<u32>) = (0..800).map(|n| (n % 8, n % 2)).unzip();
        let savings = |within_fine: f64, within_coarse: f64| {
            let chance = |a: Node, b: Node| match (a % 8 == b % 8, a % 2 == b % 2) {
                (true, _) => within_fine,
                (_, true) => within_coarse,
                _ => 0.02,
            };
            let graph = thinned(800, 10_000, chance);
            let ties = ties(&graph, Extras::default());
            let totals = |labels| Totals::new(&ties, labels, &Control::default()).unwrap();
            let (criterion, parents) = (criterion(&ties), [0, 1].repeat(4));
            let below = criterion.saving_below(&totals(&coarse), &totals(&fine), &parents);
            (below > 0.0, criterion.saving_above(&totals(&fine), &totals(&coarse), &parents) > 0.0)
        };
        assert_eq!(savings(1.0, 0.1), (true, true));
        assert_eq!(savings(1.0, 0.02), (true, false));
        assert_eq!(savings(0.3, 0.3), (false, true));
    }
}
