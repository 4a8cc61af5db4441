//! What a plain line is, and its fields.

use super::ids::leading_number;
use crate::graph::Node;

/// How the lines of a file are laid out. Columns count from 0.
#[derive(Debug, Clone)]
pub struct Layout {
    /// A space stands for any run of spaces and tabs.
    pub separator: u8,
    /// The lines above the first edge.
    pub skip: usize,
    /// Skipped wherever it stands, since files get joined end to end.
    pub header: Option<Vec<u8>>,
    /// The least and the most fields of a line.
    pub needed: usize,
    pub width: usize,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
    /// The columns that must be numbers where they are present.
    pub numeric: Vec<usize>,
}

pub enum Line<'a> {
    /// Blank, or the header.
    Skipped,
    Comment(&'a [u8]),
    Edge {
        ends: [&'a [u8]; 2],
        weight: Option<f64>,
    },
}

/// With its newline.
pub fn length_of_first(text: &[u8]) -> usize {
    text.iter().position(|&byte| byte == b'\n').map_or(text.len(), |end| end + 1)
}

impl Layout {
    pub(super) fn allows_bare_pairs(&self) -> bool {
        self.ends == [0, 1] && self.needed <= 2 && !self.header_is_numbers()
    }

    /// The commonest line of large files, two numbers and nothing else, read in
    /// one pass; and the text after it. [`Self::parse`] would agree.
    #[inline]
    pub(super) fn bare_pair<'a>(&self, text: &'a [u8]) -> Option<([Node; 2], &'a [u8])> {
        let (from, text) = leading_number(text)?;
        let (to, text) = leading_number(text.strip_prefix(&[self.separator])?)?;
        let rest = text.strip_prefix(b"\n").or_else(|| text.strip_prefix(b"\r\n"))?;
        Some(([from, to], rest))
    }

    fn header_is_numbers(&self) -> bool {
        self.header.as_deref().and_then(leading_number).is_some()
    }

    /// `None` unless the line is plain.
    pub(super) fn parse<'a>(&self, line: &'a [u8]) -> Option<Line<'a>> {
        let line = line.strip_suffix(b"\n")?;
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let marks = line.iter().fold(0, |marks, &byte| marks | MARKS[byte as usize]);
        if marks & CONTROL != 0 || (marks & NOT_ASCII != 0 && !is_plain_unicode(line)) {
            return None;
        }
        match line.trim_ascii_start() {
            [] => Some(Line::Skipped),
            comment @ [b'#' | b'%', ..] => {
                (!is_cell_error(comment)).then_some(Line::Comment(comment))
            }
            _ if self.header.as_deref() == Some(line) => Some(Line::Skipped),
            _ if marks & DECORATION != 0 && self.is_decorated(line) => None,
            _ => self.edge(line),
        }
    }

    fn edge<'a>(&self, mut rest: &'a [u8]) -> Option<Line<'a>> {
        let mut ends: [&[u8]; 2] = [&[]; 2];
        let mut weight = None;
        // Empty fields at the end are no fields.
        while let [start @ .., last] = rest {
            if *last != self.separator && !self.is_blank(*last) {
                break;
            }
            rest = start;
        }
        let mut column = 0;
        while !rest.is_empty() {
            let field;
            (field, rest) = self.first_field(rest)?;
            if let Some(side) = self.ends.iter().position(|&end| end == column) {
                ends[side] = field;
            } else if self.weight == Some(column) && !matches!(field, b"" | b"NA") {
                weight = Some(decimal(field)?);
            } else if self.numeric.contains(&column) {
                decimal(field)?;
            }
            column += 1;
        }
        let is_whole = (self.needed..=self.width).contains(&column);
        (is_whole && !ends[0].is_empty() && !ends[1].is_empty())
            .then_some(Line::Edge { ends, weight })
    }

    /// The first field, less blanks and quotes, and what follows its separator.
    fn first_field<'a>(&self, text: &'a [u8]) -> Option<(&'a [u8], &'a [u8])> {
        let text = self.skip_blanks(text);
        if let [b'"', text @ ..] = text {
            let (field, after) = text.split_at(text.iter().position(|&byte| byte == b'"')?);
            // Readers differ on blanks at the edge of quotes, and on quoted tabs.
            if field.trim_ascii() != field || field.contains(&b'\t') {
                return None;
            }
            let after = &after[1..];
            return match if self.separator == b' ' { after } else { self.skip_blanks(after) } {
                [] => Some((field, &[])),
                [next, rest @ ..] => self.separates(*next).then_some((field, rest)),
            };
        }
        let end = text.iter().position(|&byte| self.separates(byte) || byte == b'"');
        let (field, after) = text.split_at(end.unwrap_or(text.len()));
        let is_plain = after.first() != Some(&b'"') && !field.contains(&b'\t');
        is_plain.then(|| (field.trim_ascii_end(), after.get(1..).unwrap_or_default()))
    }

    fn separates(&self, byte: u8) -> bool {
        byte == self.separator || (self.separator == b' ' && byte == b'\t')
    }

    /// A tab among other separators is left for the host to judge.
    fn is_blank(&self, byte: u8) -> bool {
        byte == b' ' || (self.separator == b' ' && byte == b'\t')
    }

    fn skip_blanks<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[text.iter().take_while(|&&byte| self.is_blank(byte)).count()..]
    }

    /// A comment after the edge, an id that looks like one, or a dictionary.
    fn is_decorated(&self, line: &[u8]) -> bool {
        let starts_field = |byte: u8| byte == self.separator || b" \t\"".contains(&byte);
        let after_number = line.first().is_some_and(u8::is_ascii_digit) && line.contains(&b'#');
        after_number
            || line.ends_with(b"}")
            || line.windows(2).any(|pair| starts_field(pair[0]) && b"#%".contains(&pair[1]))
    }
}

const CONTROL: u8 = 1;
const NOT_ASCII: u8 = 2;
const DECORATION: u8 = 4;

/// For each byte, which closer look it calls for.
const MARKS: [u8; 256] = {
    let mut marks = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        marks[byte] = match byte as u8 {
            b'\t' => 0,
            ..b' ' => CONTROL,
            b'#' | b'%' | b'}' => DECORATION,
            0x80.. => NOT_ASCII,
            _ => 0,
        };
        byte += 1;
    }
    marks
};

/// UTF-8 without what the host would mend: byte-order marks, no-break spaces,
/// and accents (or their Korean and Japanese kin) apart from their letters.
fn is_plain_unicode(line: &[u8]) -> bool {
    let needs_mending = |letter| {
        matches!(letter, '\u{feff}' | '\u{a0}' | '\u{300}'..='\u{37f}')
            || matches!(letter, '\u{1100}'..='\u{11ff}' | '\u{3099}' | '\u{309a}')
    };
    std::str::from_utf8(line).is_ok_and(|line| !line.contains(needs_mending))
}

/// A spreadsheet's failed lookup in the first column would pass for a comment.
fn is_cell_error(comment: &[u8]) -> bool {
    let errors = ["#N/A", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    errors.iter().any(|error| comment.starts_with(error.as_bytes()))
}

/// Digits with a point or an exponent; not the words that Rust also takes.
fn decimal(field: &[u8]) -> Option<f64> {
    if let Some((number, [])) = leading_number(field) {
        return Some(number.into());
    }
    std::str::from_utf8(field).ok()?.parse().ok().filter(|number: &f64| number.is_finite())
}
