//! The sample being drawn, with the steps that samplers share.

use crate::graph::{Graph, Node, NodeSet};
use crate::{control::Control, random::Stream};

/// One thread's sample. It never grows past its size.
pub struct Sample<'a> {
    set: NodeSet,
    size: usize,
    node_count: usize,
    control: &'a Control,
    fresh: Vec<Node>,
    /// Scratch space for a sampler, in no particular state between draws.
    pub(super) stack: Vec<(Node, usize)>,
    pub(super) marks: NodeSet,
}

impl<'a> Sample<'a> {
    pub fn new(node_count: usize, size: usize, control: &'a Control) -> Self {
        let set = NodeSet::new(node_count);
        Self {
            marks: set.clone(),
            set,
            size,
            node_count,
            control,
            fresh: Vec::new(),
            stack: Vec::new(),
        }
    }

    /// In the order in which they were added.
    #[inline]
    pub fn nodes(&self) -> &[Node] {
        self.set.nodes()
    }

    pub fn clear(&mut self) {
        self.set.clear();
    }

    #[inline]
    pub fn missing(&self) -> usize {
        self.size - self.nodes().len()
    }

    /// False once the sample is full or the run is cancelled.
    #[inline]
    pub fn wants_more(&self) -> bool {
        self.missing() > 0 && !self.control.is_cancelled()
    }

    /// Whether the sample grew.
    #[inline]
    pub fn add(&mut self, node: Node) -> bool {
        self.missing() > 0 && self.set.insert(node)
    }

    /// Adds `nodes` in order, while there is room.
    pub fn extend(&mut self, nodes: &[Node]) {
        for &node in nodes {
            if !self.add(node) && self.missing() == 0 {
                break;
            }
        }
    }

    /// Adds a uniform node from those not yet sampled. There must be room.
    #[inline]
    pub(super) fn add_uniform(&mut self, random: &mut Stream) -> Node {
        loop {
            let node = random.below(self.node_count) as Node;
            if self.set.insert(node) {
                return node;
            }
        }
    }

    pub(super) fn fill_uniformly(&mut self, random: &mut Stream) {
        while self.wants_more() {
            self.add_uniform(random);
        }
    }

    /// Repeats `step`, which can reach `reachable` nodes, then fills uniformly.
    #[inline]
    pub(super) fn exhaust(
        &mut self,
        reachable: usize,
        random: &mut Stream,
        mut step: impl FnMut(&mut Self, &mut Stream),
    ) {
        while self.wants_more() && self.nodes().len() < reachable {
            step(self, random);
        }
        self.fill_uniformly(random);
    }

    /// Adds the ends of an edge; with room for one, either is as likely.
    pub(super) fn add_edge(&mut self, (a, b): (Node, Node), random: &mut Stream) {
        let swap = self.missing() == 1 && random.chance(0.5);
        self.extend(&if swap { [b, a] } else { [a, b] });
    }

    /// Adds up to `limit` of the new nodes among `nodes`, chosen uniformly.
    pub(super) fn add_some(&mut self, nodes: &[Node], limit: usize, random: &mut Stream) {
        self.add_some_of(nodes.len(), |index| nodes[index], limit, random);
    }

    /// [`Sample::add_some`] for the distinct nodes `node(0..len)`.
    pub(super) fn add_some_of(
        &mut self,
        len: usize,
        node: impl Fn(usize) -> Node,
        limit: usize,
        random: &mut Stream,
    ) {
        let mut wanted = limit.min(self.missing());
        // Guessing spares a pass over a hub's list, unless little of it is new.
        let mut guesses = if 2 * wanted < len { len / 2 } else { 0 };
        while wanted > 0 && guesses > 0 {
            wanted -= usize::from(self.set.insert(node(random.below(len))));
            guesses -= 1;
        }
        if wanted > 0 {
            self.fresh.clear();
            self.fresh.extend((0..len).map(node).filter(|&node| !self.set.contains(node)));
            for _ in 0..wanted.min(self.fresh.len()) {
                self.set.insert(self.fresh.swap_remove(random.below(self.fresh.len())));
            }
        }
    }

    /// Breadth-first growth that takes `limit` random new neighbours of each
    /// node, and starts again at a random node when it dies out.
    pub(super) fn spread(
        &mut self,
        graph: Graph<'_>,
        random: &mut Stream,
        limit: impl Fn(&mut Stream) -> usize,
    ) {
        let mut expanded = 0;
        while self.wants_more() {
            if let Some(&node) = self.nodes().get(expanded) {
                self.add_some(graph.neighbours(node), limit(random), random);
                expanded += 1;
            } else {
                self.add_uniform(random);
            }
        }
    }

    /// The lowest node not yet sampled; all below `*cursor` are. There must be room.
    #[inline]
    pub(super) fn lowest(&self, cursor: &mut Node) -> Node {
        while self.set.contains(*cursor) {
            *cursor += 1;
        }
        *cursor
    }

    /// Adds [`Sample::lowest`].
    pub(super) fn add_lowest(&mut self, cursor: &mut Node) -> Node {
        self.set.insert(self.lowest(cursor));
        *cursor
    }
}
