//! Samplers, and the plan of a run as `new_plan()` writes it in R.

use extendr_api::prelude::*;
use graphdc_engine::divide::{Plan, Source, SubGraph, MAX_TRIES};
use graphdc_engine::sample::{self, Kind, Param, Setup, Spec, SAMPLERS};
use graphdc_engine::{control::Control, Result};

use crate::convert::{field, from_one, integers, seed, Network};
use crate::host::run;

/// [`run`] for a job that follows `plan`.
pub fn run_plan<T: Send, R: Into<Robj>>(
    plan: &List,
    host: &List,
    job: impl FnOnce(&Plan<'_>) -> Result<T> + Send,
    convert: impl FnOnce(T) -> R,
) -> Robj {
    let network: List = field(plan, "network");
    let (vectors, weights): (_, Robj) =
        (Network::new(&network), field(&network, "sampler_weights"));
    let (graph, slot_weights) = (vectors.graph(), weights.as_real_slice());
    let (size, count, seed) = (field(plan, "size"), field(plan, "B"), seed(&field(plan, "seed")));

    let options: Vec<(&str, Robj)> = field::<List>(plan, "options").iter().collect();
    let options: Vec<_> = options
        .iter()
        .map(|(name, value)| (*name, value.as_real_slice().expect("numbers")))
        .collect();
    let sampler: Robj = field(plan, "sampler");
    let name = sampler.as_str();
    let given = if name.is_none() { from_one(&sampler) } else { Vec::new() };

    let prepare_and_run = |control: &Control| {
        let setup = Setup { graph, options: &options, slot_weights, control };
        let sampler = name.map(|name| (sample::spec(name)?.prepare)(&setup)).transpose()?;
        let source = sampler.as_deref().map_or(Source::Given(&given), Source::Sampler);
        job(&Plan { graph, source, size, count, seed, control })
    };
    run(host, prepare_and_run, convert)
}

#[extendr]
fn rs_samples(plan: List, host: List) -> Robj {
    let size = field(&plan, "size");
    let as_list =
        |nodes: Vec<u32>| List::from_values(nodes.chunks(size).map(|nodes| integers(nodes, 1)));
    run_plan(&plan, &host, |plan| plan.samples(), as_list)
}

#[extendr]
fn rs_sub_graphs(plan: List, skip: usize, count: usize, host: List) -> Robj {
    let describe = |drawn: Vec<SubGraph>| {
        let nodes: Vec<_> = drawn.iter().flat_map(|one| &one.nodes).copied().collect();
        let ends = drawn.into_iter().map(|one| integers(one.edges.as_flattened(), 1));
        list!(nodes = integers(&nodes, 1), ends = List::from_values(ends))
    };
    run_plan(&plan, &host, |plan| plan.sub_graphs(skip..skip + count), describe)
}

#[extendr]
fn rs_max_tries() -> i32 {
    MAX_TRIES as i32
}

#[extendr]
fn rs_samplers() -> List {
    let describe = |spec: &Spec| {
        list!(
            name = spec.name,
            title = spec.title,
            family = spec.family,
            suits = spec.suits,
            uses_weights = spec.uses_weights,
            options = List::from_values(spec.params.iter().map(describe_option))
        )
    };
    List::from_values(SAMPLERS.iter().map(describe))
}

fn describe_option(param: &Param) -> List {
    let (kind, range): (_, Robj) = match param.kind {
        Kind::Flag => ("flag", ().into()),
        Kind::Probability { max } => ("probability", max.into()),
        Kind::Count => ("count", ().into()),
        Kind::Choice(choices) => ("choice", choices.iter().copied().collect_robj()),
        Kind::NodeWeights => ("node_weights", ().into()),
    };
    list!(name = param.name, kind = kind, range = range, default = param.default)
}

extendr_module! {
    mod plan;
    fn rs_samples;
    fn rs_sub_graphs;
    fn rs_max_tries;
    fn rs_samplers;
}
