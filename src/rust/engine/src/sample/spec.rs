//! How a sampler describes itself, and what it is set up with.

use super::Ready;
use crate::{control::Control, graph::Graph};

/// A row of the table of samplers. The host lists and checks options from it.
pub struct Spec {
    pub name: &'static str,
    /// Plain words that complete "sub-samples drawn by".
    pub title: &'static str,
    pub family: &'static str,
    pub suits: &'static str,
    pub params: &'static [Param],
    /// Whether [`Setup::slot_weights`] matters to it.
    pub uses_weights: bool,
    pub prepare: for<'a> fn(&Setup<'a>) -> Ready<'a>,
}

/// An option. Values travel as numbers: 0 or 1 for a flag, an index for a choice.
pub struct Param {
    pub name: &'static str,
    pub kind: Kind,
    pub default: f64,
}

pub enum Kind {
    Flag,
    /// From 0 to `max`.
    Probability {
        max: f64,
    },
    /// A whole number from 1, or infinity.
    Count,
    Choice(&'static [&'static str]),
    /// A finite, non-negative number for each node. It has no default.
    NodeWeights,
}

pub struct Setup<'a> {
    pub graph: Graph<'a>,
    /// The options that were given, each within the range of its [`Kind`].
    pub options: &'a [(&'a str, &'a [f64])],
    /// A weight for each slot of `graph`, the same in both slots of an edge.
    pub slot_weights: Option<&'a [f64]>,
    pub control: &'a Control,
}

impl<'a> Setup<'a> {
    pub(super) fn given(&self, param: &Param) -> Option<&'a [f64]> {
        self.options.iter().find(|(name, _)| *name == param.name).map(|&(_, value)| value)
    }

    pub(super) fn number(&self, param: &Param) -> f64 {
        self.given(param).map_or(param.default, |value| value[0])
    }

    pub(super) fn count(&self, param: &Param) -> usize {
        self.number(param) as usize
    }

    pub(super) fn flag(&self, param: &Param) -> bool {
        self.number(param) != 0.0
    }
}
