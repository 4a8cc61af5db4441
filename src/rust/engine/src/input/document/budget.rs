//! Keeping a reading within its memory.

use super::{Result, Stop};
use crate::control::Control;

/// Text is held by the engine, handed over, and made into the host's strings.
pub const TEXT_COPIES: usize = 3;

/// The memory that is left, and the one place that listens for a cancellation.
pub struct Budget<'a> {
    spent: usize,
    pub room: usize,
    control: &'a Control,
}

impl<'a> Budget<'a> {
    pub fn new(room: usize, control: &'a Control) -> Self {
        Self { spent: 0, room, control }
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.control.check().map_err(|_| Stop::Cancelled)?;
        self.spent = self.spent.saturating_add(bytes);
        if self.spent > self.room {
            return Err(Stop::Full(self.spent));
        }
        Ok(())
    }

    /// The length of the longest tag or token that there is room for.
    pub fn longest_token(&self) -> usize {
        self.room / TEXT_COPIES
    }

    pub fn check_token(bytes: usize, longest: usize) -> Result<()> {
        if bytes > longest {
            return Err(Stop::Full(bytes.saturating_mul(TEXT_COPIES)));
        }
        Ok(())
    }
}
