//! Choose: the answer, by the nats that it saves.
//!
//! Labels in doubt need not be stated in full, so a candidate's saving is only
//! known once it is believed. That is dear, and is kept for the finalists.

use super::search::{Found, Partition};

/// Labels that lose more nats than this for each node are noise: the best of a
/// random graph lose 0.3 or more, and polished labels gain little from doubt.
const HOPELESS: f64 = 0.1;

/// The user's start stands unless another candidate saves this share more. Two
/// searches of one real network differ by up to half of it.
const LOYALTY: f64 = 0.02;

/// The candidates worth believing, among those with `count` groups if that is given.
pub fn finalists(found: &Found, count: Option<usize>) -> Vec<&Partition> {
    let fits = |candidate: &&Partition| count.is_none_or(|count| candidate.count == count);
    let best = found.polished.iter().filter(fits).max_by(|a, b| a.saving.total_cmp(&b.saving));
    let mut finalists: Vec<_> = found.rough.iter().filter(fits).collect();
    match (found.earlier.as_ref().filter(fits), best) {
        (Some(earlier), Some(best)) if earlier.is_clear() => {
            let is_outdone = best.saving > (1.0 + LOYALTY) * earlier.saving;
            finalists.push(if is_outdone { best } else { earlier });
        }
        (earlier, best) => {
            let has_hope = |best: &&Partition| {
                best.saving > 0.0
                    || (best.has_groups() && best.saving > -HOPELESS * best.labels.len() as f64)
            };
            finalists.extend(earlier.into_iter().chain(best.filter(has_hope)));
        }
    }
    finalists
}

/// What to answer if no finalist saves anything, but `count` groups are wanted.
pub fn least_bad(found: &Found, count: usize) -> &Partition {
    let fitting = found.polished.iter().filter(|candidate| candidate.count == count);
    fitting.max_by(|a, b| a.saving.total_cmp(&b.saving)).expect("the search meets the count")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn savings(polished: &[f64], earlier: Option<f64>, count: Option<usize>) -> Vec<f64> {
        let of = |count, saving| Partition { labels: vec![0; 100], count, saving, resolution: 1.0 };
        let polished = (2..).zip(polished).map(|(count, &saving)| of(count, saving)).collect();
        let earlier = earlier.map(|saving| of(2, saving));
        let found = Found { ladder: Vec::new(), polished, rough: vec![of(2, -70.0)], earlier };
        finalists(&found, count).iter().map(|finalist| finalist.saving).collect()
    }

    #[test]
    fn finalists_are_the_rough_starts_and_the_best_with_hope() {
        assert_eq!(savings(&[5.0, 9.0], None, None), [-70.0, 9.0]);
        assert_eq!(savings(&[9.0, 5.0], None, Some(3)), [5.0]);
        assert_eq!(savings(&[-50.0], None, None), [-70.0]);
    }

    #[test]
    fn a_start_stands_unless_it_is_clearly_worse() {
        assert_eq!(savings(&[1010.0], Some(1000.0), None), [-70.0, 1000.0]);
        assert_eq!(savings(&[1100.0], Some(1000.0), None), [-70.0, 1100.0]);
    }
}
