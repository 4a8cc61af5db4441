//! A file's text in blocks of whole lines, unpacked if it is gzipped.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;

use super::{lines::length_of_first, Stop};
use crate::control::Control;

/// Some milliseconds of work for each thread. No line may be longer.
pub const BLOCK_BYTES: usize = 1 << 21;
/// Progress is shown in units of this many bytes of the file.
const PROGRESS_BYTES: usize = 1 << 10;
const GZIP_MAGIC: &[u8] = &[0x1f, 0x8b];
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Blocks<'a> {
    text: Box<dyn Read + Send + 'a>,
    /// The start of a line that the last block had no room for.
    rest: Vec<u8>,
}

impl<'a> Blocks<'a> {
    pub fn new(bytes: impl Read + Send + 'a, size: u64, control: &'a Control) -> io::Result<Self> {
        control.begin("Reading the file", size as usize / PROGRESS_BYTES);
        let mut bytes = BufReader::with_capacity(1 << 16, Watched { bytes, control });
        let text: Box<dyn Read + Send> = if bytes.fill_buf()?.starts_with(GZIP_MAGIC) {
            Box::new(MultiGzDecoder::new(bytes))
        } else {
            Box::new(bytes)
        };
        Ok(Self { text, rest: Vec::new() })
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
        let mut start = if block.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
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

/// Reports what is read as progress.
struct Watched<'a, R> {
    bytes: R,
    control: &'a Control,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer).inspect(|count| self.control.advance(count / PROGRESS_BYTES))
    }
}
