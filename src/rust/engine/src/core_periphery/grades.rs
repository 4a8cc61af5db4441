//! Weights as grades by rank, so that models and tests need no law for the weights.

use super::Weighted;
use crate::graph::{Graph, Node};

/// The last grade holds the heaviest 3% of the edges. Each further one would cost
/// the test of a pair about ln(m), and tell apart only what is plain already.
pub const GRADES: usize = 6;

/// The lighter half of the edges has grade 0, the next quarter grade 1, and so on.
/// Grades are then geometric, and stay nearly so among edges made heavier by a factor.
pub struct Graded<'a> {
    pub graph: Graph<'a>,
    /// For each slot. Without weights there are none, and all edges have grade 0.
    grades: Option<Vec<u8>>,
}

impl<'a> Graded<'a> {
    /// O(m log m) with weights.
    pub fn new(ties: Weighted<'a>) -> Self {
        let grades = ties.weights.map(|weights| {
            let floors = floors(ties.edge_weights().collect());
            let grade = |weight| floors.iter().filter(|&floor| weight >= floor).count() as u8;
            weights.iter().map(grade).collect()
        });
        Self { graph: ties.graph, grades }
    }

    /// The grades of the edges of `node`, if there are weights.
    #[inline]
    pub fn row(&self, node: Node) -> Option<&[u8]> {
        self.grades.as_ref().map(|grades| &grades[self.graph.row(node)])
    }

    /// For each slot, a weight that keeps only its grade, if there are weights.
    pub fn as_weights(&self) -> Option<Vec<f64>> {
        let weight = |&grade: &u8| f64::from(1 + grade) / GRADES as f64;
        self.grades.as_ref().map(|grades| grades.iter().map(weight).collect())
    }

    /// Each neighbour of `node`, with the grade of the edge to it.
    pub fn of(&self, node: Node) -> impl Iterator<Item = (Node, usize)> + '_ {
        let row = self.row(node);
        let grade = move |index| row.map_or(0, |row: &[u8]| usize::from(row[index]));
        self.graph.neighbours(node).iter().copied().zip((0..).map(grade))
    }
}

/// The least weight of each grade above 0. Equal weights share their middle rank.
fn floors(mut weights: Vec<f64>) -> Vec<f64> {
    weights.sort_unstable_by(f64::total_cmp);
    let (mut floors, mut left) = (Vec::new(), weights.len() as f64);
    for run in weights.chunk_by(|a, b| a == b) {
        let share_above = (left - run.len() as f64 / 2.0) / weights.len() as f64;
        while floors.len() + 1 < GRADES && share_above < 0.5f64.powi(floors.len() as i32 + 1) {
            floors.push(run[0]);
        }
        left -= run.len() as f64;
    }
    floors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_grade_holds_half_of_what_is_left() {
        assert_eq!(floors((0..64).rev().map(f64::from).collect()), [32.0, 48.0, 56.0, 60.0, 62.0]);
    }

    #[test]
    fn two_values_get_different_grades_and_one_value_gets_none() {
        assert_eq!(floors(vec![1.0, 4.0, 4.0, 4.0, 4.0]), [4.0]);
        assert_eq!(floors(vec![1.0, 1.0, 1.0, 1.0, 4.0]), [4.0; 3]);
        assert_eq!(floors(vec![2.0; 9]), []);
    }
}
