//! Why a run can end without an answer.

use std::fmt;

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Error {
    /// The host asked the run to stop.
    Cancelled,
    /// One sub-sample was drawn this many times and never held an edge.
    NoEdges { tries: usize },
    /// Message passing would take this much, which is more than it was given.
    Memory { bytes: usize },
    /// No partition had as many groups as were asked for, of the size that was asked for.
    TooFewGroups,
    /// The caller broke a stated assumption.
    Invalid(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cancelled => write!(out, "the run was cancelled"),
            Self::NoEdges { tries } => write!(out, "no edge in {tries} draws of a sub-sample"),
            Self::Memory { bytes } => write!(out, "{bytes}"),
            Self::TooFewGroups => write!(out, "too few groups are large enough"),
            Self::Invalid(reason) => write!(out, "{reason}"),
        }
    }
}

impl std::error::Error for Error {}
