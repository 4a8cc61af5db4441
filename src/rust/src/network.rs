//! Making networks.

use extendr_api::prelude::*;
use graphdc_engine::graph::{simplify, simplify_mirrored, simplify_signed, simplify_weighted};
use graphdc_engine::graph::{Node, Repeats, Simplified, SlotWeights};
use graphdc_engine::{control::Control, Result};

use crate::convert::{field, into_doubles, into_integers};
use crate::host::run;

type Rows = (Simplified, Option<SlotWeights>);

fn rows_list((simple, weights): Rows) -> List {
    let (offsets, slots) = simple.graph.into_parts();
    let weights_list = |found: SlotWeights| -> Robj {
        list!(
            weights = into_doubles(found.weights),
            outgoing = found.outgoing.map_or_else(|| ().into(), into_doubles),
            largest = found.largest,
            arcs = found.arcs as f64,
            cancelled = found.cancelled as f64,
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
    let first = field(&edges, "first");
    // A negative number becomes one that no graph has.
    let node = move |number: i32| (number as Node).wrapping_sub(first);
    // Each type gets loops of its own, small enough to keep many loads in flight.
    if let (Some(from), Some(to)) = (from.as_integer_slice(), to.as_integer_slice()) {
        let edge = move |index: usize| (node(from[index]), node(to[index]));
        return build_rows(&edges, edge, &weights, unit, directed, &host);
    }
    let [from, to] = [&from, &to].map(|ends| ends.as_real_slice().expect("ends of one type"));
    let edge = move |index: usize| (node(from[index] as i32), node(to[index] as i32));
    build_rows(&edges, edge, &weights, unit, directed, &host)
}

fn build_rows(
    edges: &List,
    edge: impl Fn(usize) -> (Node, Node) + Sync + Copy,
    weights: &Robj,
    unit: f64,
    directed: bool,
    host: &List,
) -> Robj {
    let (n, count) = (field(edges, "n"), field::<Robj>(edges, "from").len());
    // However small beside the unit, a weight keeps its sign.
    let weight = weights.as_real_slice().map(|weights| {
        move |index: usize| match weights[index] {
            0.0 => 0.0,
            weight => (weight.abs() / unit).max(f64::MIN_POSITIVE).copysign(weight),
        }
    });
    let has_signs = weights.as_real_slice().is_some_and(|all| all.iter().any(|&one| one < 0.0));
    let is_matrix = field::<String>(edges, "kind") == "matrix";
    let build = |control: &Control| -> Result<Rows> {
        if is_matrix {
            if let Some(rows) = simplify_mirrored(n, count, edge, weight, control)? {
                return Ok(rows);
            }
        }
        let (simple, weights) = match weight {
            None if !directed => return Ok((simplify(n, count, edge, control)?, None)),
            None => simplify_weighted(n, count, edge, |_| 1.0, Repeats::CountOnce, true, control)?,
            Some(weight) if has_signs => {
                simplify_signed(n, count, edge, weight, directed, control)?
            }
            Some(weight) => {
                simplify_weighted(n, count, edge, weight, Repeats::AddUp, directed, control)?
            }
        };
        Ok((simple, Some(weights)))
    };
    run(host, build, rows_list)
}

extendr_module! {
    mod network;
    fn rs_simplify;
}
