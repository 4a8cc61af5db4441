//! Weights and signs, as marks whose law differs inside and between communities.
//!
//! The log-odds that an edge lies inside are linear in the root of its relative
//! weight and in its sign. With two slopes, a dozen nodes can pay for the law.

use crate::community::constants::{MAX_CLASSES, NEGLIGIBLE, SLOPE_SPREAD};
use crate::community::ties::classes::Classes;

/// An intercept and the two slopes, or what they multiply.
type Terms = [f64; 3];

/// The prior's precision for each term.
const PRECISIONS: Terms =
    [0.0, 1.0 / (SLOPE_SPREAD * SLOPE_SPREAD), 1.0 / (SLOPE_SPREAD * SLOPE_SPREAD)];

#[derive(Debug, Clone)]
pub struct Marks {
    pub saving: f64,
    /// For each class, its share inside communities over its share between.
    pub odds: [f64; MAX_CLASSES],
}

/// The edges of one class.
struct Row {
    terms: Terms,
    inside: f64,
    all: f64,
}

impl Marks {
    pub const IGNORED: Self = Self { saving: 0.0, odds: [1.0; MAX_CLASSES] };

    /// From the edges of each class: those `inside` communities, and `all`.
    /// Marks that save nothing are ignored.
    pub fn new(classes: &Classes, inside: &[f64], all: &[f64]) -> Self {
        let row = |class: usize| {
            let (root, all) = (classes.roots[class], all[class]);
            Row { terms: [1.0, root, f64::from(root < 0.0)], inside: inside[class].min(all), all }
        };
        let rows = Vec::from_iter((0..classes.len()).map(row));
        let edges: f64 = all.iter().sum();
        let inside: f64 = rows.iter().map(|row| row.inside).sum();
        if rows.len() == 1 || inside.min(edges - inside) < 1.0 {
            return Self::IGNORED;
        }
        let level = [(inside / (edges - inside)).ln(), 0.0, 0.0];
        let (best, determinant) = maximise(&rows, level);
        // Laplace's approximation, with slopes and without.
        let curvature = inside * (edges - inside) / edges * PRECISIONS[1] * PRECISIONS[2];
        let saving = log_posterior(&rows, best)
            - log_posterior(&rows, level)
            - 0.5 * (determinant / curvature).ln();
        if saving <= 0.0 {
            return Self::IGNORED;
        }
        // No class is rarer than one edge in all.
        let odds = |row: &Row| (dot(row.terms, best) - level[0]).exp().clamp(edges.recip(), edges);
        Self { saving, odds: std::array::from_fn(|class| rows.get(class).map_or(1.0, odds)) }
    }
}

fn dot(a: Terms, b: Terms) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn log_posterior(rows: &[Row], at: Terms) -> f64 {
    let of_row = |row: &Row| {
        let logit = dot(row.terms, at);
        row.inside * logit - row.all * (logit.max(0.0) + (-logit.abs()).exp().ln_1p())
    };
    rows.iter().map(of_row).sum::<f64>() - 0.5 * dot(PRECISIONS, at.map(|term| term * term))
}

/// Newton's method, with steps halved until they gain. Returns the maximum, and
/// the determinant of the curvature there.
fn maximise(rows: &[Row], mut at: Terms) -> (Terms, f64) {
    loop {
        let mut slope: Terms = std::array::from_fn(|i| -PRECISIONS[i] * at[i]);
        let mut curvature = [0, 1, 2].map(|i| [0, 1, 2].map(|j| f64::from(i == j) * PRECISIONS[i]));
        for Row { terms, inside, all } in rows {
            let chance = (1.0 + (-dot(*terms, at)).exp()).recip();
            for i in 0..3 {
                slope[i] += (inside - all * chance) * terms[i];
                let variance = all * (chance * (1.0 - chance)).max(f64::EPSILON);
                (0..3).for_each(|j| curvature[i][j] += variance * terms[i] * terms[j]);
            }
        }
        // Cramer's rule.
        let with_slope = |i: usize| [0, 1, 2].map(|j| if j == i { slope } else { curvature[j] });
        let step = [0, 1, 2].map(|i| determinant(with_slope(i)) / determinant(curvature));
        let tries = (0..f64::MANTISSA_DIGITS as i32).map(|halvings| 0.5f64.powi(halvings));
        let mut tries = tries.map(|length| [0, 1, 2].map(|i| at[i] + length * step[i]));
        let least = log_posterior(rows, at) + NEGLIGIBLE;
        match tries.find(|&next| log_posterior(rows, next) > least) {
            Some(next) => at = next,
            None => return (at, determinant(curvature)),
        }
    }
}

fn determinant([a, b, c]: [Terms; 3]) -> f64 {
    dot(a, [1, 2, 3].map(|i| b[i % 3] * c[(i + 1) % 3] - b[(i + 1) % 3] * c[i % 3]))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marks(roots: [f64; 2], inside: [f64; 2]) -> Marks {
        let mut classes = Classes::default();
        classes.cuts.push(0.0);
        classes.roots[..2].copy_from_slice(&roots);
        Marks::new(&classes, &inside, &[500.0, 500.0])
    }

    #[test]
    fn two_classes_get_the_odds_of_their_counts_and_save_their_information() {
        for roots in [[0.5, 1.5], [-1.0, 1.0]] {
            let found = marks(roots, [100.0, 400.0]);
            assert!((found.odds[0] - 0.25).abs() < 0.01 && (found.odds[1] - 4.0).abs() < 0.05);
            let information = 1000.0 * (0.2 * 0.4f64.ln() + 0.8 * 1.6f64.ln());
            assert!((information - 8.0..information).contains(&found.saving));
        }
    }

    #[test]
    fn marks_that_hardly_differ_are_ignored() {
        assert_eq!(marks([0.5, 1.5], [255.0, 245.0]).odds, Marks::IGNORED.odds);
        // The prior holds the slope near zero, where the likelihood rises by 0.15 for each unit.
        let linear = 0.5 * (0.15 * SLOPE_SPREAD).powi(2);
        assert!((marks([1.0, 1.001], [100.0, 400.0]).saving - linear).abs() < 0.1);
    }
}
