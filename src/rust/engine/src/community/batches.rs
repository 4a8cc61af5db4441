//! Sweeps over nodes that give the same result on any number of threads.
//!
//! The nodes of a batch are worked on at once, against the state that the last
//! batch left. Each thread takes a stretch, and its findings are read in order.

use rayon::prelude::*;

use crate::graph::{Graph, Node};
use crate::{random::Stream, Result};

/// Batches in a full sweep. A node sees all but one in so many of the changes before it.
const BATCHES: usize = 64;

/// A batch is made of at least so many runs of consecutive nodes, which stream
/// from memory but are often neighbours.
const RUNS: usize = 256;

/// Less work than this costs a thread more to wake than to do.
const MIN_THREAD_SLOTS: usize = 1 << 12;

pub struct Batches<W> {
    size: usize,
    mean_degree: usize,
    workspaces: Vec<W>,
}

impl<W: Send> Batches<W> {
    pub fn new(graph: Graph<'_>, new_workspace: impl Fn() -> W) -> Self {
        let (n, slots) = (graph.node_count(), graph.slots().len());
        let threads = (slots / BATCHES / MIN_THREAD_SLOTS).clamp(1, rayon::current_num_threads());
        let workspaces = (0..threads).map(|_| new_workspace()).collect();
        Self { size: n.div_ceil(BATCHES), mean_degree: slots.div_ceil(n), workspaces }
    }

    pub fn workspaces(&mut self) -> &mut [W] {
        &mut self.workspaces
    }

    /// `nodes` in random batches.
    pub fn shuffled<'a>(
        &self,
        nodes: &'a [Node],
        random: &mut Stream,
    ) -> impl Iterator<Item = Vec<Node>> + 'a {
        let run = self.size.div_ceil(RUNS);
        let mut runs: Vec<_> = nodes.chunks(run).collect();
        random.shuffle(&mut runs);
        let step = self.size.div_ceil(run);
        let starts = (0..runs.len()).step_by(step);
        starts.map(move |start| runs[start..runs.len().min(start + step)].concat())
    }

    /// Shares `batch` out, and returns the workspaces in the order of their stretches.
    pub fn run(
        &mut self,
        batch: &[Node],
        work: impl Fn(&mut W, &[Node]) -> Result<()> + Sync,
    ) -> Result<&mut [W]> {
        let threads = self.workspaces.len().min(batch.len() * self.mean_degree / MIN_THREAD_SLOTS);
        if threads <= 1 {
            work(&mut self.workspaces[0], batch)?;
        } else {
            let stretches = batch.par_chunks(batch.len().div_ceil(threads));
            let shares = self.workspaces.par_iter_mut().zip(stretches);
            shares.try_for_each(|(workspace, nodes)| work(workspace, nodes))?;
        }
        Ok(&mut self.workspaces)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::testing::thinned;
    use crate::random::Seed;
    use crate::testing::on_threads;

    #[test]
    fn a_sweep_meets_each_node_once_in_the_same_order_on_any_threads() {
        let graph = thinned(20_000, 600_000, |_, _| 1.0);
        let nodes = Vec::from_iter(graph.view().nodes());
        let order = |threads| {
            on_threads(threads, |_| {
                let (mut batches, mut order) = (Batches::new(graph.view(), Vec::new), Vec::new());
                assert_eq!(batches.workspaces().len(), threads);
                for batch in batches.shuffled(&nodes, &mut Seed::new(1).stream(0)) {
                    let note = |seen: &mut Vec<Node>, nodes: &[Node]| {
                        seen.extend(nodes);
                        Ok(())
                    };
                    batches.run(&batch, note)?.iter_mut().for_each(|seen| order.append(seen));
                }
                Ok(order)
            })
        };
        let mut once = order(1);
        assert_eq!(once, order(3));
        once.sort_unstable();
        assert_eq!(once, nodes);
    }
}
