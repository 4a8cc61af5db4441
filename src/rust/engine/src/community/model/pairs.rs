//! A rate for each pair of groups: roles, whose members connect alike.

use super::{Cell, Criterion, Degrees, Form, Totals};
use crate::community::ties::Shape;

pub struct Pairs {
    pub evidence: f64,
    pub groups: usize,
    /// From each group to each, row by row.
    pub rates: Vec<f64>,
}

pub fn fit(criterion: &Criterion<'_>, totals: &Totals) -> Option<Box<dyn Form>> {
    let (blocks, whole, groups) = (&totals.blocks, &criterion.whole.blocks[0], totals.blocks.len());
    if totals.flows.is_empty() || groups == 1 {
        return None;
    }
    let unit = criterion.edges() / (whole.sent * whole.received - whole.loops);
    let is_mirrored = criterion.ties.shape == Shape::Undirected;
    let cell = |(from, to): (usize, usize)| {
        let loops = if from == to { blocks[from].loops } else { 0.0 };
        let expected = unit * (blocks[from].sent * blocks[to].received - loops).max(0.0);
        // Half of an edge without a direction runs each way.
        let ways = if is_mirrored && from != to { 2.0 } else { 1.0 };
        Cell {
            edges: ways * totals.flows[from * groups + to],
            expected: ways * expected,
            prior: 1.0,
        }
    };
    let pairs = (0..groups * groups).map(|index| (index / groups, index % groups));
    let distinct = pairs.clone().filter(|(from, to)| !is_mirrored || from <= to);
    let evidence = criterion.evidence(distinct.map(cell), Degrees::Corrected);
    Some(Box::new(Pairs { evidence, groups, rates: pairs.map(cell).map(Cell::rate).collect() }))
}

impl Form for Pairs {
    fn evidence(&self) -> f64 {
        self.evidence
    }

    fn degrees(&self) -> Degrees {
        Degrees::Corrected
    }

    fn rate(&self, from: usize, to: usize) -> f64 {
        self.rates[from * self.groups + to]
    }

    fn between(&self) -> Option<f64> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::{thinned, ties};
    use crate::community::Extras;
    use crate::control::Control;

    #[test]
    fn the_rates_of_three_parts_that_avoid_themselves_have_their_closed_form() {
        let graph = thinned(900, 30_000, |a, b| f64::from(a % 3 != b % 3));
        let (ties, control) = (ties(&graph, Extras::default()), &Control::default());
        let criterion = Criterion::new(&ties, true, control).unwrap();
        let labels = Vec::from_iter((0..900).map(|node| node % 3));
        let form = fit(&criterion, &criterion.totals(&labels, control).unwrap()).unwrap();
        assert!(form.rate(1, 1) < 0.001 && (form.rate(0, 2) - 1.5).abs() < 0.03);
        assert!((form.evidence() / criterion.edges() - 1.5f64.ln()).abs() < 0.005);
    }
}
