//! Belief propagation among the nodes in doubt (Decelle, Krzakala, Moore and
//! Zdeborová, 2011).
//!
//! A node's message to a neighbour is its chances without their edge. Pairs
//! that have no edge act through the groups' totals alone. A sweep also counts
//! the edges expected inside each group, and the entropy of the labels.

use std::hint::black_box;

use super::chances::Chances;
use crate::cache::CACHED_EDGES;
use crate::community::batches::Batches;
use crate::community::constants::{MAX_CLASSES, WIDTH};
use crate::community::model::{Block, Criterion, Potentials, Totals};
use crate::community::search::LOOKAHEAD;
use crate::community::ties::Ties;
use crate::graph::Node;
use crate::{control::Control, random::Stream, Error, Result};

/// Factors multiplied before their logarithm is taken. So many cannot overflow.
const RUN: usize = 16;

/// A sum in whole units, so that the order of its terms cannot change it.
#[derive(Debug, Clone, Copy, Default)]
struct Exact(i64);

impl Exact {
    const UNITS: f32 = (1 << 24) as f32;

    #[inline]
    fn add(&mut self, term: f32) {
        self.0 += (term * Self::UNITS) as i64;
    }

    fn take(&mut self) -> f64 {
        std::mem::take(&mut self.0) as f64 / f64::from(Self::UNITS)
    }
}

/// What a sweep learnt.
pub struct Sweep {
    pub totals: Totals,
    /// Bethe's, of the labels, in nats.
    pub entropy: f64,
    /// The nodes' worth of chance that changed group.
    pub change: f64,
}

/// Where the messages are.
struct Board {
    /// The first is the 1 that every sure node sends.
    messages: Vec<f32>,
    /// For each node in doubt, where its messages start, and its places in `inbox`.
    starts: Vec<[u32; 2]>,
    /// For each slot of a node in doubt, where its neighbour's message is.
    inbox: Vec<u32>,
}

pub struct Messages<'a> {
    ties: &'a Ties<'a>,
    pub chances: Chances,
    /// The nodes of each group, kept up to date.
    pub blocks: Vec<Block>,
    pub doubtful: Vec<Node>,
    board: Board,
    /// The edges between sure nodes.
    settled: Totals,
    batches: Batches<Workspace>,
}

impl<'a> Messages<'a> {
    /// Each node starts by sending its `chances`. Fails beyond `memory` bytes.
    pub fn new(
        criterion: &Criterion<'a>,
        chances: Chances,
        groups: usize,
        memory: usize,
        control: &Control,
    ) -> Result<Self> {
        let (ties, graph) = (criterion.ties, criterion.ties.graph());
        let doubtful: Vec<Node> = graph.nodes().filter(|&n| chances.span(n).len() > 1).collect();
        let board = Board::new(ties, &chances, &doubtful, memory, control)?;
        let sure: Vec<u32> = graph.nodes().map(|node| chances.sure_group(node)).collect();
        let settled = criterion.totals_among_known(&sure, groups, control)?;
        let mut blocks = settled.blocks.clone();
        for &node in &doubtful {
            for (group, chance) in chances.row(node) {
                blocks[group as usize].add_node(ties.ends(node), chance.into());
            }
        }
        let batches = Batches::new(graph, || Workspace::new(&settled));
        Ok(Self { ties, chances, blocks, doubtful, board, settled, batches })
    }

    /// Updates each node in doubt once. O(their edges × [`WIDTH`]).
    pub fn sweep(
        &mut self,
        potentials: &Potentials,
        random: &mut Stream,
        control: &Control,
    ) -> Result<Sweep> {
        let Self { ties, chances, blocks, doubtful, board, batches, .. } = self;
        let mut change = 0.0;
        for batch in batches.shuffled(doubtful, random) {
            let state = State { ties, potentials, chances, blocks, board };
            let workspaces = batches.run(&batch, |workspace, nodes| {
                nodes.chunks(LOOKAHEAD).try_for_each(|nodes| {
                    state.warm(nodes);
                    nodes.iter().for_each(|&node| workspace.update(&state, node));
                    control.check()
                })
            })?;
            for workspace in workspaces {
                let mut updates = &workspace.updates[..];
                for node in workspace.nodes.drain(..) {
                    let (span, start) =
                        (chances.span(node), board.starts[node as usize][0] as usize);
                    let (new_chances, messages);
                    (new_chances, updates) = updates.split_at(span.len());
                    (messages, updates) = updates.split_at(span.len() * ties.graph().degree(node));
                    board.messages[start..][..messages.len()].copy_from_slice(messages);
                    for (at, &new) in span.zip(new_chances) {
                        let rise = f64::from(new)
                            - f64::from(std::mem::replace(&mut chances.values[at], new));
                        blocks[chances.groups[at] as usize].add_node(ties.ends(node), rise);
                        change += rise.abs() / 2.0;
                    }
                }
                workspace.updates.clear();
            }
        }
        let (totals, entropy) = self.gather();
        Ok(Sweep { totals, entropy, change })
    }

    fn gather(&mut self) -> (Totals, f64) {
        let mut totals = Totals { blocks: self.blocks.clone(), ..self.settled.clone() };
        let workspaces = self.batches.workspaces();
        // Whole units add up exactly in a double too.
        let mut sum = |of: &dyn Fn(&mut Workspace) -> &mut Exact| -> f64 {
            workspaces.iter_mut().map(|workspace| of(workspace).take()).sum()
        };
        for (group, block) in totals.blocks.iter_mut().enumerate() {
            block.edges += sum(&|workspace| &mut workspace.edges[group]);
            [block.size, block.sent, block.received] =
                [block.size, block.sent, block.received].map(|count| count.max(0.0));
        }
        (0..MAX_CLASSES).for_each(|c| totals.inside[c] += sum(&|w| &mut w.inside[c]));
        (0..totals.flows.len()).for_each(|cell| totals.flows[cell] += sum(&|w| &mut w.flows[cell]));
        (totals, sum(&|workspace| &mut workspace.entropy))
    }
}

impl Board {
    fn new(
        ties: &Ties<'_>,
        chances: &Chances,
        doubtful: &[Node],
        memory: usize,
        control: &Control,
    ) -> Result<Self> {
        let graph = ties.graph();
        let slots: usize = doubtful.iter().map(|&node| graph.degree(node)).sum();
        let numbers: usize =
            doubtful.iter().map(|&n| graph.degree(n) * chances.span(n).len()).sum();
        let bytes = (numbers + slots) * size_of::<f32>();
        if bytes > memory || numbers >= u32::MAX as usize {
            return Err(Error::Memory { bytes });
        }
        let mut messages = Vec::with_capacity(numbers + 1);
        messages.push(1.0);
        let (mut starts, mut places) = (vec![[0; 2]; graph.node_count()], 0);
        for &node in doubtful {
            control.check()?;
            starts[node as usize] = [messages.len() as u32, places];
            places += graph.degree(node) as u32;
            graph.row(node).for_each(|_| messages.extend(&chances.values[chances.span(node)]));
        }
        // Rows are sorted, so a node meets its senders in the order of its own row.
        let (mut inbox, mut cursors) = (vec![0; slots], vec![0; graph.node_count()]);
        for &node in doubtful {
            control.check()?;
            let (start, width) = (starts[node as usize][0], chances.span(node).len() as u32);
            for (index, &other) in (0..).zip(graph.neighbours(node)) {
                if chances.span(other).len() > 1 {
                    let cursor = &mut cursors[other as usize];
                    *cursor += graph.neighbours(other)[*cursor..]
                        .iter()
                        .take_while(|&&n| n != node)
                        .count();
                    inbox[starts[other as usize][1] as usize + *cursor] = start + index * width;
                }
            }
        }
        Ok(Self { messages, starts, inbox })
    }
}

struct State<'a> {
    ties: &'a Ties<'a>,
    potentials: &'a Potentials,
    chances: &'a Chances,
    blocks: &'a [Block],
    board: &'a Board,
}

impl State<'_> {
    /// Fetches what `nodes` will hear, one hop at a time, so that the waits overlap.
    fn warm(&self, nodes: &[Node]) {
        let (graph, Board { messages, starts, inbox }) = (self.ties.graph(), self.board);
        if messages.len() <= CACHED_EDGES {
            return;
        }
        let senders = || nodes.iter().flat_map(|&node| graph.neighbours(node));
        let list = |&other: &Node| self.chances.starts[other as usize];
        black_box(senders().fold(0, |all, other| all | list(other)));
        black_box(senders().fold(0, |all, other| all | self.chances.groups[list(other) as usize]));
        let places =
            |&node: &Node| &inbox[starts[node as usize][1] as usize..][..graph.degree(node)];
        black_box(
            nodes.iter().flat_map(places).fold(0, |all, &at| all | messages[at as usize].to_bits()),
        );
    }

    /// The groups that the `index`th neighbour of `node` weighs, and its message.
    #[inline]
    fn message(&self, node: Node, index: usize, other: Node) -> (&[u32], &[f32]) {
        let at = self.board.inbox[self.board.starts[node as usize][1] as usize + index] as usize;
        let groups = &self.chances.groups[self.chances.span(other)];
        (groups, &self.board.messages[at..][..groups.len()])
    }
}

/// One thread's buffers and counts.
struct Workspace {
    /// For each group, its place on the current node's list, or [`WIDTH`].
    places: Vec<u8>,
    /// For each edge and place: the edge's factor, and the neighbour's chance of that group.
    heard: Vec<(f32, f32)>,
    /// The nodes updated, and for each its chances and then its messages.
    nodes: Vec<Node>,
    updates: Vec<f32>,
    edges: Vec<Exact>,
    inside: [Exact; MAX_CLASSES],
    flows: Vec<Exact>,
    entropy: Exact,
}

impl Workspace {
    fn new(totals: &Totals) -> Self {
        Self {
            places: vec![WIDTH as u8; totals.blocks.len()],
            heard: Vec::new(),
            nodes: Vec::new(),
            updates: Vec::new(),
            edges: vec![Exact::default(); totals.blocks.len()],
            inside: Default::default(),
            flows: vec![Exact::default(); totals.flows.len()],
            entropy: Exact::default(),
        }
    }

    fn update(&mut self, state: &State<'_>, node: Node) {
        let groups = &state.chances.groups[state.chances.span(node)];
        let mut logs = self.listen(state, node, groups);
        let (logs, mut priors) = (&mut logs[..groups.len()], [0.0; WIDTH]);
        for ((prior, log), (group, present)) in
            priors.iter_mut().zip(&mut *logs).zip(state.chances.row(node))
        {
            *prior = state.potentials.prior(state.ties, node, group, present, state.blocks);
            *log += f64::from(*prior);
        }
        let highest = logs.iter().copied().fold(f64::MIN, f64::max);
        let mut chances = [0.0; WIDTH];
        let chances = &mut chances[..groups.len()];
        chances
            .iter_mut()
            .zip(&*logs)
            .for_each(|(x, log)| *x = ((log - highest).max(-60.0) as f32).exp());
        let total: f32 = chances.iter().sum();
        chances.iter_mut().for_each(|chance| *chance /= total);
        self.nodes.push(node);
        self.updates.extend(&*chances);

        let on_edges = self.tell(state, node, groups, chances);
        let on_node: f32 = chances.iter().zip(priors).map(|(chance, prior)| chance * prior).sum();
        self.entropy.add((highest + f64::from(total.ln() - on_node) - on_edges) as f32);
    }

    /// Reads the messages to `node`, and returns the log-weight that they give each of its `groups`.
    fn listen(&mut self, state: &State<'_>, node: Node, groups: &[u32]) -> [f64; WIDTH] {
        let (graph, factors) = (state.ties.graph(), &state.potentials.factors);
        (0..).zip(groups).for_each(|(place, &group)| self.places[group as usize] = place);
        self.heard.clear();
        self.heard.resize(graph.degree(node) * groups.len(), (1.0, 0.0));
        let (mut logs, mut products) = ([0.0; WIDTH], [1.0; WIDTH]);
        let edges = graph
            .row(node)
            .zip(graph.neighbours(node))
            .zip(self.heard.chunks_exact_mut(groups.len()));
        for (index, ((slot, &other), heard)) in edges.enumerate() {
            let (kind, (theirs, message)) =
                (state.ties.kind(slot), state.message(node, index, other));
            for (&group, &chance) in theirs.iter().zip(message) {
                if let Some(entry) = heard.get_mut(usize::from(self.places[group as usize])) {
                    let factor = factors.inside(group, kind).value;
                    *entry = ((1.0 - chance).max(0.0) + chance * factor, chance);
                }
            }
            if factors.has_flows() {
                for (entry, &own) in heard.iter_mut().zip(groups) {
                    let message = theirs.iter().copied().zip(message.iter().copied());
                    entry.0 = factors.heard(own, message, kind);
                }
            }
            products.iter_mut().zip(&*heard).for_each(|(product, x)| *product *= f64::from(x.0));
            if (index + 1) % RUN == 0 || index + 1 == graph.degree(node) {
                for (log, product) in logs.iter_mut().zip(&mut products[..groups.len()]) {
                    *log += std::mem::replace(product, 1.0).ln();
                }
            }
        }
        groups.iter().for_each(|&group| self.places[group as usize] = WIDTH as u8);
        logs
    }

    /// Writes the messages from `node` and counts its edges. Returns their part
    /// of the entropy. An edge between two nodes in doubt counts half from each end.
    fn tell(&mut self, state: &State<'_>, node: Node, groups: &[u32], chances: &[f32]) -> f64 {
        let (graph, factors) = (state.ties.graph(), &state.potentials.factors);
        let (mut inside, mut energy, mut norms) = ([0.0; WIDTH], 0.0, 1.0);
        let edges =
            graph.row(node).zip(graph.neighbours(node)).zip(self.heard.chunks_exact(groups.len()));
        for (index, ((slot, &other), heard)) in edges.enumerate() {
            let (kind, (theirs, message)) =
                (state.ties.kind(slot), state.message(node, index, other));
            let share = if theirs.len() > 1 { 0.5 } else { 1.0 };
            let start = self.updates.len();
            self.updates.extend(chances.iter().zip(heard).map(|(chance, heard)| chance / heard.0));
            let without = &mut self.updates[start..];
            let mut together = 0.0;
            for (place, (&own, &weight)) in groups.iter().zip(&*without).enumerate() {
                let factor = factors.edge(own, own, kind);
                let both = share * weight * heard[place].1 * factor.value;
                inside[place] += both;
                together += both;
                if !factors.has_flows() {
                    energy += f64::from(both * factor.log);
                }
            }
            self.inside[kind.class()].add(together);
            if !self.flows.is_empty() {
                let k = state.blocks.len();
                for (&own, &weight) in groups.iter().zip(&*without) {
                    for (&group, &chance) in theirs.iter().zip(message) {
                        let factor = factors.edge(own, group, kind);
                        let pair = share * weight * chance * factor.value;
                        self.flows[own as usize * k + group as usize].add(pair * kind.share_out());
                        self.flows[group as usize * k + own as usize]
                            .add(pair * (1.0 - kind.share_out()));
                        if factors.has_flows() {
                            energy += f64::from(pair * factor.log);
                        }
                    }
                }
            }
            let norm = without.iter().sum::<f32>().recip();
            without.iter_mut().for_each(|weight| *weight *= norm);
            norms *= if theirs.len() > 1 { f64::from(norm) } else { 1.0 };
            if (index + 1) % RUN == 0 {
                energy += std::mem::replace(&mut norms, 1.0).ln() / 2.0;
            }
        }
        groups.iter().zip(inside).for_each(|(&group, edges)| self.edges[group as usize].add(edges));
        energy + norms.ln() / 2.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::community::model::testing::{inside, pairs};
    use crate::community::testing::{by_slot, criterion, ties};
    use crate::community::Extras;
    use crate::graph::GraphBuf;
    use crate::random::Seed;
    use crate::testing::path;

    const N: Node = 7;

    /// Each node's chances and the entropy, by going through all labels of a
    /// tree whose node 0 is in group 0.
    fn enumerate(messages: &Messages<'_>, potentials: &Potentials) -> (Vec<f64>, f64) {
        let (ties, graph) = (messages.ties, messages.ties.graph());
        let label = |code: u32, node: Node| code / 3u32.pow(node) % 3;
        let weight = |code: u32| {
            let on_node = |node: Node| {
                let own = label(code, node);
                let present = messages.chances.get(node, own);
                let edges = graph.row(node).zip(graph.neighbours(node));
                let edge = |(slot, &other)| {
                    potentials.factors.edge(own, label(code, other), ties.kind(slot)).log
                };
                potentials.prior(ties, node, own, present, &messages.blocks)
                    + edges.map(edge).sum::<f32>() / 2.0
            };
            f64::from(graph.nodes().map(on_node).sum::<f32>()).exp()
        };
        let codes = (0..3u32.pow(N)).step_by(3);
        let total: f64 = codes.clone().map(weight).sum();
        let (mut chances, mut entropy) = (vec![0.0; 3 * N as usize], 0.0);
        for (code, chance) in codes.map(|code| (code, weight(code) / total)) {
            (0..N).for_each(|node| chances[(3 * node + label(code, node)) as usize] += chance);
            entropy -= chance * chance.ln();
        }
        (chances, entropy)
    }

    #[test]
    fn chances_and_entropy_are_exact_on_trees() {
        let control = &Control::default();
        for seed in 0..6 {
            let mut model = match seed % 2 {
                0 => inside(&[2.0, 3.0, 1.5], 0.4),
                _ => pairs(&[1.0, 1.8, 0.2, 0.3, 1.2, 1.5, 2.0, 0.4, 0.9]),
            };
            let random = &mut Seed::new(seed).stream(0);
            let tree = GraphBuf::from_edges(
                N as usize,
                (1..N).map(|n| (n, random.below(n as usize) as Node)),
            );
            let weights = by_slot(tree.view(), |a, b| f64::from(1 + (a + b) % 2));
            let outgoing = by_slot(tree.view(), |a, b| f64::from(a < b));
            let ties = ties(
                &tree,
                Extras { weights: Some(&weights), outgoing: Some(&outgoing), ..Extras::default() },
            );
            let mut chances = Chances::certain(&[0]);
            (1..N).for_each(|_| chances.push((0..3).map(|group| (group, 1.0))));
            let mut messages =
                Messages::new(&criterion(&ties), chances, 3, usize::MAX, control).unwrap();
            model.marks.odds = std::array::from_fn(|class| 0.6 + class as f64 / 8.0);
            model.blocks.clone_from(&messages.blocks);
            let potentials = Potentials::new(&criterion(&ties), &model);
            let sweeps = (0..100).map(|_| messages.sweep(&potentials, random, control).unwrap());
            let entropy = sweeps.fold(0.0, |_, sweep| sweep.entropy);
            let (exact, exact_entropy) = enumerate(&messages, &potentials);
            for (at, exact) in (0..).zip(exact) {
                assert!((f64::from(messages.chances.get(at / 3, at % 3)) - exact).abs() < 1e-4);
            }
            assert!((entropy - exact_entropy).abs() < 1e-3);
        }
    }

    #[test]
    fn messages_that_would_not_fit_are_refused() {
        let (graph, mut chances) = (path(4), Chances::default());
        (0..4).for_each(|_| chances.push([(0, 1.0), (1, 1.0)].into_iter()));
        let ties = ties(&graph, Extras::default());
        let refusal = Messages::new(&criterion(&ties), chances, 2, 71, &Control::default()).err();
        assert_eq!(refusal, Some(Error::Memory { bytes: 72 }));
    }
}
