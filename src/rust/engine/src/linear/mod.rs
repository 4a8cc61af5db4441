//! The little linear algebra that the engine needs.
//!
//! Tall matrices are kept as panels of sixteen `f32` columns, so that a row of
//! a panel is one cache line and a sparse product handles sixteen vectors at
//! the price of one. Hot loops are also compiled for AVX2 and chosen at run
//! time; they sum in the same order either way, so results do not change.

mod jacobi;
mod lane;
mod outliers;
mod sparse;
mod subspace;

pub use lane::{squared_distance, Lane, Panel, LANES};
pub use outliers::{outliers, Recurrence};
pub use sparse::{scaled_rows, scaled_sums};
pub use subspace::{leading_directions, Operator};
