//! Base algorithms, and the paper's communities.

use extendr_api::prelude::*;
use graphdc_engine::community::{self as engine, Base, Clusterings, Consensus, Cutoff, BASES};
use graphdc_engine::divide::{Plan, Source, Summary};
use graphdc_engine::{control::Control, Result};

use crate::convert::{from_one, integers, Network};
use crate::{host::run, plan::run_plan};

/// The base algorithm: one of the engine's, or the labels that an R function gave.
pub enum Clustering {
    Native(&'static Base),
    Given(Vec<u32>),
}

impl Clustering {
    pub fn new(clustering: &Robj) -> Self {
        match clustering.as_str() {
            Some(name) => Self::Native(engine::base(name).expect("a base algorithm")),
            None => Self::Given(from_one(clustering)),
        }
    }

    pub fn apply(self, plan: &Plan<'_>) -> Result<(Clusterings, Summary)> {
        match self {
            Self::Native(base) => Clusterings::find(plan, base),
            Self::Given(labels) => {
                assert!(
                    matches!(plan.source, Source::Given(_)),
                    "labels without their sub-samples"
                );
                let (nodes, summary) = (plan.samples()?, Summary::default());
                let n = plan.graph.node_count();
                Ok((Clusterings::new(n, plan.size, nodes, labels, plan.control)?, summary))
            }
        }
    }
}

fn cutoff(threshold: &Robj) -> Cutoff {
    threshold.as_real().map_or(Cutoff::Authors, Cutoff::Quantile)
}

#[extendr]
fn rs_pace(plan: List, clustering: Robj, threshold: Robj, k: usize, host: List) -> Robj {
    let (clustering, cutoff) = (Clustering::new(&clustering), cutoff(&threshold));
    run_plan(
        &plan,
        &host,
        |plan| {
            let (found, summary) = clustering.apply(plan)?;
            let consensus = Consensus::new(&found, cutoff, plan.control)?;
            Ok((
                engine::pace(&consensus, k, plan.later_seed(), plan.control)?,
                found.unsampled(),
                summary,
            ))
        },
        |(labels, unsampled, summary)| {
            list!(
                labels = integers(&labels, 1),
                unsampled = unsampled as i32,
                density = summary.density,
                seconds = summary.seconds
            )
        },
    )
}

#[extendr]
fn rs_cluster(network: List, base: &str, host: List) -> Robj {
    let network = Network::new(&network);
    let graph = network.graph();
    let job = |control: &Control| Ok((engine::base(base)?.new)().cluster(graph, control)?.to_vec());
    run(&host, job, |labels| integers(&labels, 1))
}

#[extendr]
fn rs_bases() -> List {
    List::from_pairs(
        BASES
            .iter()
            .map(|base| (base.name, Robj::from(base.bytes_per_pair as f64)))
            .collect::<Vec<_>>(),
    )
}

extendr_module! {
    mod community;
    fn rs_pace;
    fn rs_cluster;
    fn rs_bases;
}
