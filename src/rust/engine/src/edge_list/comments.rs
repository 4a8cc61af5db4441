//! The comments among the edges, for the host to judge: some may be edges.

/// Of each kind, this many are kept.
const MOST: usize = 1000;
/// A longer one is no edge.
const MAX_BYTES: usize = 1 << 12;

/// The first comments with a blank after their mark, and the first without, so
/// that many notes cannot crowd out one `#hashtag`.
#[derive(Debug, Default, PartialEq)]
pub struct Comments {
    text: Vec<u8>,
    counts: [usize; 2],
}

impl Comments {
    pub(super) fn offer(&mut self, comment: &[u8]) {
        let count = &mut self.counts[usize::from(comment.get(1) == Some(&b' '))];
        if *count < MOST && comment.len() <= MAX_BYTES {
            *count += 1;
            self.text.extend(comment.iter().chain(b"\0"));
        }
    }

    /// Each followed by a zero byte.
    pub fn into_text(self) -> Vec<u8> {
        self.text
    }
}
