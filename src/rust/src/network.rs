//! Making networks.

use extendr_api::prelude::*;
use graphdc_engine::graph::{simplify, simplify_weighted};
use graphdc_engine::graph::{Node, Repeats, Simplified, SlotWeights};
use graphdc_engine::{control::Control, Result};

use crate::convert::{field, into_doubles, into_integers};
use crate::host::run;

/// Node numbers as R holds them, borrowed.
#[derive(Clone, Copy)]
enum Ends<'a> {
    Integers(&'a [i32]),
    Doubles(&'a [f64]),
}

impl<'a> Ends<'a> {
    fn new(vector: &'a Robj) -> Self {
        let doubles = || Self::Doubles(vector.as_real_slice().expect("node numbers"));
        vector.as_integer_slice().map_or_else(doubles, Self::Integers)
    }

    /// A negative number becomes one that no graph has.
    #[inline]
    fn get(self, index: usize, first: Node) -> Node {
        let number = match self {
            Self::Integers(numbers) => numbers[index],
            Self::Doubles(numbers) => numbers[index] as i32,
        };
        (number as Node).wrapping_sub(first)
    }
}

/// What to keep of raw edges, besides which nodes they join.
#[derive(Clone, Copy)]
pub struct Keep<'a> {
    /// A weight for each raw edge, and a unit in which their sums stay finite.
    pub weights: Option<(&'a [f64], f64)>,
    pub directions: bool,
}

pub type Rows = (Simplified, Option<SlotWeights>);

pub fn build_rows(
    n: usize,
    count: usize,
    edge: impl Fn(usize) -> (Node, Node) + Sync,
    keep: Keep<'_>,
    control: &Control,
) -> Result<Rows> {
    let (simple, weights) = match keep.weights {
        None if !keep.directions => return Ok((simplify(n, count, edge, control)?, None)),
        None => simplify_weighted(n, count, edge, |_| 1.0, Repeats::CountOnce, true, control)?,
        Some((weights, unit)) => {
            // However small beside the unit, a positive weight stays positive.
            let weight = |index: usize| match weights[index] {
                0.0 => 0.0,
                weight => (weight / unit).max(f64::MIN_POSITIVE),
            };
            simplify_weighted(n, count, edge, weight, Repeats::AddUp, keep.directions, control)?
        }
    };
    Ok((simple, Some(weights)))
}

pub fn rows_list((simple, weights): Rows) -> List {
    let (offsets, slots) = simple.graph.into_parts();
    let weights_list = |found: SlotWeights| -> Robj {
        list!(
            weights = into_doubles(found.weights),
            outgoing = found.outgoing.map_or_else(|| ().into(), into_doubles),
            largest = found.largest,
            arcs = found.arcs as f64,
            are_equal = found.are_equal,
            are_symmetric = found.are_symmetric
        )
        .into()
    };
    list!(
        offsets = into_integers(offsets),
        neighbours = into_integers(slots),
        loops = simple.loops as i32,
        slots = weights.map_or_else(|| ().into(), weights_list)
    )
}

#[extendr]
fn rs_simplify(edges: List, weights: Robj, unit: f64, directed: bool, host: List) -> Robj {
    let [from, to]: [Robj; 2] = ["from", "to"].map(|name| field(&edges, name));
    let (n, first, count) = (field(&edges, "n"), field(&edges, "first"), from.len());
    let (from, to) = (Ends::new(&from), Ends::new(&to));
    let edge = |index: usize| (from.get(index, first), to.get(index, first));
    let weights = weights.as_real_slice().map(|weights| (weights, unit));
    let keep = Keep { weights, directions: directed };
    run(&host, |control| build_rows(n, count, edge, keep, control), rows_list)
}

extendr_module! {
    mod network;
    fn rs_simplify;
}
