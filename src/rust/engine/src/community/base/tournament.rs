//! A priority queue for greedy merging.

/// The largest of n keys that keep changing.
///
/// Unlike a heap it holds no outdated entries, and an update is a fixed number
/// of steps with no branch to mispredict.
#[derive(Debug, Default)]
pub struct Tournament<K> {
    /// Leaves from `n` on; each node before them is the larger of its two children.
    tree: Vec<K>,
}

impl<K: Copy + Ord + Default> Tournament<K> {
    /// Starts with `n` default keys, which must be the lowest.
    pub fn reset(&mut self, n: usize) {
        self.tree.clear();
        self.tree.resize(2 * n.max(1), K::default());
    }

    /// Starts with the `key` of each index below `n`.
    pub fn fill(&mut self, n: usize, key: impl FnMut(usize) -> K) {
        self.reset(n);
        self.tree.iter_mut().skip(n).zip((0..n).map(key)).for_each(|(leaf, key)| *leaf = key);
        for node in (1..n).rev() {
            self.tree[node] = self.tree[2 * node].max(self.tree[2 * node + 1]);
        }
    }

    #[inline]
    pub fn set(&mut self, index: usize, mut key: K) {
        let mut node = self.tree.len() / 2 + index;
        while node > 1 {
            self.tree[node] = key;
            key = key.max(self.tree[node ^ 1]);
            node /= 2;
        }
        self.tree[1] = key;
    }

    /// `None` when all keys are the default.
    #[inline]
    pub fn top(&self) -> Option<K> {
        Some(self.tree[1]).filter(|&key| key != K::default())
    }
}
