//! A file's text in blocks of whole lines, unpacked if it is gzipped.

use std::io::{self, Read};

use super::{lines::length_of_first, Stop};
use crate::control::Control;
use crate::source::{unpacked, Text};

/// Some milliseconds of work for each thread. No line may be longer.
pub const BLOCK_BYTES: usize = 1 << 21;

pub struct Blocks<'a> {
    text: Text<'a>,
    /// The start of a line that the last block had no room for.
    rest: Vec<u8>,
}

impl<'a> Blocks<'a> {
    pub fn new(bytes: impl Read + Send + 'a, size: u64, control: &'a Control) -> io::Result<Self> {
        Ok(Self { text: unpacked(bytes, size, control)?, rest: Vec::new() })
    }

    /// Makes `block` the next lines, each ending in a newline; none at the end.
    pub fn fill(&mut self, block: &mut Vec<u8>) -> Result<(), Stop> {
        block.clear();
        block.append(&mut self.rest);
        let wanted = BLOCK_BYTES - block.len();
        let mut next = self.text.by_ref().take(wanted as u64);
        if next.read_to_end(block).map_err(|_| Stop::Damaged)? == wanted {
            let end = block.iter().rposition(|&byte| byte == b'\n').ok_or(Stop::OddLine(1))?;
            self.rest.extend(block.drain(end + 1..));
        } else if block.last().is_some_and(|&byte| byte != b'\n') {
            block.push(b'\n');
        }
        Ok(())
    }

    /// The first block that follows the top `skip` lines.
    pub fn fill_after(&mut self, skip: usize, block: &mut Vec<u8>) -> Result<(), Stop> {
        self.fill(block)?;
        let mut start = 0;
        for line in 1..=skip {
            let length = length_of_first(&block[start..]);
            // A host that ends lines at a lone return has counted otherwise.
            if length == 0 || block[start..start + length].trim_ascii_end().contains(&b'\r') {
                return Err(Stop::OddLine(line));
            }
            start += length;
        }
        block.drain(..start);
        if block.is_empty() {
            self.fill(block).map_err(|stop| stop.after(skip))?;
        }
        Ok(())
    }
}
