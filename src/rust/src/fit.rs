//! Communities from one call.

use extendr_api::prelude::*;
use graphdc_engine::community::{self as engine, Degrees, Extras, Fit, Predictor, Request};
use graphdc_engine::divide::Plan;

use crate::community::Clustering;
use crate::convert::{field, flags, from_one, integers, into_doubles, into_integers};
use crate::plan::run_plan;

// `wishes` holds `no_comms`, `refine`, `memory`, and `start` and `fixed` with 0 for unknown.
#[extendr]
fn rs_cluster_pace(plan: List, clustering: Robj, wishes: List, host: List) -> Robj {
    let (clustering, refined) = (Clustering::new(&clustering), field::<bool>(&wishes, "refine"));
    let request = Request {
        count: field(&wishes, "no_comms"),
        start: from_one(&field(&wishes, "start")),
        fixed: from_one(&field(&wishes, "fixed")),
        memory: field::<f64>(&wishes, "memory") as usize,
    };
    let network: List = field(&plan, "network");
    let [weights, outgoing, types]: [Robj; 3] =
        ["weights", "outgoing", "type"].map(|name| field(&network, name));
    let is_column = (!types.is_null()).then(|| flags(&types));
    let all = Extras {
        weights: weights.as_real_slice(),
        outgoing: outgoing.as_real_slice(),
        is_column: is_column.as_deref(),
    };
    // An answered arc weighs double in modularity, but the model knows it by its direction.
    let has_weights: bool = field(&field(&network, "used"), "weights");
    let extras = Extras { weights: all.weights.filter(|_| has_weights), ..all };

    let job = |plan: &Plan<'_>| {
        let found = clustering.apply(plan)?.0;
        let from_samples = if refined { engine::refined } else { engine::unrefined };
        let fit =
            from_samples(plan.graph, extras, found, &request, plan.later_seed(), plan.control)?;
        Ok((engine::modularity(plan.graph, all, &fit.labels), fit, plan.control.seconds()))
    };
    run_plan(&plan, &host, job, |(modularity, fit, stages)| describe(fit, modularity, stages))
}

fn describe(fit: Fit, modularity: f64, stages: Vec<(&str, f64)>) -> List {
    let (stages, seconds): (Vec<_>, Vec<_>) = stages.into_iter().unzip();
    let Fit { labels, levels, chances, .. } = fit;
    let confidence = (0..).zip(&labels).map(|(node, &label)| chances.exact(node, label));
    let confidence = into_doubles(confidence.collect());
    let by_node =
        (0..labels.len()).flat_map(|node| levels.iter().map(move |level| level[node] + 1));
    let (starts, nodes, values) = chances.by_group();
    list!(
        labels = integers(&labels, 1),
        levels = into_integers(by_node.collect()),
        confidence = confidence,
        starts = into_integers(starts),
        nodes = into_integers(nodes),
        chances = into_doubles(values),
        modularity = modularity,
        supported = fit.supported as i32,
        degree_corrected = fit.degrees == Degrees::Corrected,
        stages = stages,
        seconds = seconds,
        predictor = describe_predictor(fit.predictor)
    )
}

fn describe_predictor(predictor: Predictor) -> List {
    let communities = predictor.flow_groups.iter().map(|group| group.wrapping_add(1));
    list!(
        shares = predictor.shares,
        crowding = predictor.crowding.concat(),
        even_ends = predictor.even_ends,
        affinities = predictor.affinities,
        class_cuts = predictor.class_cuts,
        class_odds = predictor.class_odds,
        flows = predictor.flows,
        flow_groups = into_integers(communities.collect())
    )
}

extendr_module! {
    mod fit;
    fn rs_cluster_pace;
}
