//! An edge's factor in the likelihood, given the groups of its ends.

use crate::community::constants::MAX_CLASSES;
use crate::community::ties::Kind;

/// A factor with its logarithm.
#[derive(Debug, Clone, Copy)]
pub struct Factor {
    pub value: f32,
    pub log: f32,
}

impl Factor {
    const ONE: Self = Self { value: 1.0, log: 0.0 };

    fn new(value: f64) -> Self {
        Self { value: value as f32, log: value.ln() as f32 }
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        Self { value: self.value * other.value, log: self.log + other.log }
    }
}

pub struct Factors {
    /// For each group, how much likelier an edge is inside it than between. 1 with flows.
    pub affinities: Vec<Factor>,
    odds: [Factor; MAX_CLASSES],
    /// The number of leading groups that have flows among them.
    roles: usize,
    /// For an edge that leaves by 0, 1 and 2 halves: the rate from each role to each.
    flows: Vec<Factor>,
}

impl Factors {
    /// From the `odds` of each class of marks, and the rates of `flows` row by row.
    pub fn new(affinities: &[f64], odds: &[f64], flows: &[f64]) -> Self {
        let k = flows.len().isqrt();
        let flow = |index: usize| {
            let (out, from, to) = ((index / (k * k)) as f64 / 2.0, index / k % k, index % k);
            Factor::new(flows[from * k + to].powf(out) * flows[to * k + from].powf(1.0 - out))
        };
        Self {
            affinities: affinities.iter().copied().map(Factor::new).collect(),
            odds: std::array::from_fn(|class| Factor::new(*odds.get(class).unwrap_or(&1.0))),
            roles: k,
            flows: (0..3 * k * k).map(flow).collect(),
        }
    }

    #[inline]
    pub fn has_flows(&self) -> bool {
        self.roles > 0
    }

    /// For an edge with both ends in `group`, flows aside.
    #[inline]
    pub fn inside(&self, group: u32, kind: Kind) -> Factor {
        self.affinities[group as usize].times(self.odds[kind.class()])
    }

    /// For any edge, seen from its end in `own`.
    #[inline]
    pub fn edge(&self, own: u32, other: u32, kind: Kind) -> Factor {
        let (from, to, k) = (own as usize, other as usize, self.roles);
        let inside = if own == other { self.inside(own, kind) } else { Factor::ONE };
        if from.max(to) < k {
            inside.times(self.flows[(kind.halves_out() * k + from) * k + to])
        } else {
            inside
        }
    }

    /// [`Factors::edge`], averaged over the `chances` of the other end. A group
    /// that they leave out has the factor 1.
    #[inline]
    pub fn heard(
        &self,
        own: u32,
        chances: impl IntoIterator<Item = (u32, f32)>,
        kind: Kind,
    ) -> f32 {
        let add = |(rest, sum): (f32, f32), (group, chance): (u32, f32)| {
            (rest - chance, sum + chance * self.edge(own, group, kind).value)
        };
        let (rest, sum) = chances.into_iter().fold((1.0, 0.0), add);
        rest.max(0.0) + sum
    }
}
