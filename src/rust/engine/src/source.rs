//! The text of a plain or gzipped file, whose reading shows as progress.

use std::io::{self, BufRead, BufReader, Read};

use flate2::bufread::MultiGzDecoder;

use crate::control::Control;

/// Progress is shown in units of this many bytes of the file.
const PROGRESS_BYTES: usize = 1 << 10;
const GZIP_MAGIC: &[u8] = &[0x1f, 0x8b];
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

pub type Text<'a> = Box<dyn Read + Send + 'a>;

/// The text of `size` bytes, less a byte-order mark. It fails once cancelled.
pub fn unpacked<'a>(
    bytes: impl Read + Send + 'a,
    size: u64,
    control: &'a Control,
) -> io::Result<Text<'a>> {
    control.begin("Reading the file", size as usize / PROGRESS_BYTES);
    let mut bytes = BufReader::with_capacity(1 << 16, Watched { bytes, control });
    let mut text: Text = if bytes.fill_buf()?.starts_with(GZIP_MAGIC) {
        Box::new(MultiGzDecoder::new(bytes))
    } else {
        Box::new(bytes)
    };
    let mut start = Vec::new();
    text.by_ref().take(BYTE_ORDER_MARK.len() as u64).read_to_end(&mut start)?;
    Ok(if start == BYTE_ORDER_MARK { text } else { Box::new(io::Cursor::new(start).chain(text)) })
}

struct Watched<'a, R> {
    bytes: R,
    control: &'a Control,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.control.is_cancelled() {
            return Err(io::Error::other("cancelled"));
        }
        self.bytes.read(buffer).inspect(|count| self.control.advance(count / PROGRESS_BYTES))
    }
}
