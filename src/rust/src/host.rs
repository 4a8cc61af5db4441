//! Running the engine while R's own thread stays free to listen.

use extendr_api::prelude::*;
use graphdc_engine::control::{run_watched, Control, Progress};
use graphdc_engine::{Error, Result};

use crate::convert::field;

/// Runs `job` on `host$threads` threads, none of which may touch R, and makes its
/// answer an R value with `convert`. Meanwhile `host$carry_on()` hears of progress
/// and may stop the job. A job without an answer gives an `engine_failure`.
pub fn run<T: Send, R: Into<Robj>>(
    host: &List,
    job: impl FnOnce(&Control) -> Result<T> + Send,
    convert: impl FnOnce(T) -> R,
) -> Robj {
    let callback: Function = field(host, "carry_on");
    // An R error or interrupt in the callback comes back as `Err`; it cannot jump over us.
    let carry_on = |now: Progress| {
        let answer = callback.call(pairlist!(now.stage, now.done as f64, now.total as f64));
        answer.is_ok_and(|answer| answer.as_bool() == Some(true))
    };
    match run_watched(field(host, "threads"), carry_on, job) {
        Ok(answer) => convert(answer).into(),
        Err(error) => failure(&error),
    }
}

fn failure(error: &Error) -> Robj {
    let kind = match error {
        Error::Cancelled => "cancelled",
        Error::NoEdges { .. } => "no_edges",
        Error::Memory { .. } => "memory",
        Error::TooFewGroups => "too_few_groups",
        Error::Invalid(_) => "invalid",
    };
    let mut failure: Robj = list!(kind = kind, message = error.to_string()).into();
    failure.set_class(["engine_failure"]).expect("a list takes a class");
    failure
}
