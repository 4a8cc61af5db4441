//! Lines of fields between blanks, for the formats that number their nodes.

use std::borrow::Cow;
use std::io::{BufRead, BufReader, Read};

use super::budget::Budget;
use super::{as_text, excerpt, invalid, Result, Stop};
use crate::graph::Node;

pub struct Lines<R> {
    text: BufReader<R>,
    line: Vec<u8>,
    number: usize,
    /// Whether the last line ended in a return, which a newline may follow.
    after_return: bool,
}

pub struct Line<'a> {
    number: usize,
    pub text: &'a str,
}

/// Editors add no-break spaces and byte-order marks, and DOS a last character.
fn is_blank(letter: char) -> bool {
    matches!(letter, ' ' | '\t' | '\u{1a}' | '\u{a0}' | '\u{feff}')
}

impl<R: Read> Lines<R> {
    pub fn new(text: R) -> Self {
        let text = BufReader::with_capacity(1 << 16, text);
        Self { text, line: Vec::new(), number: 0, after_return: false }
    }

    /// Calls `visit` on each line but blank ones and Markdown's fences.
    pub fn for_each(
        mut self,
        longest: usize,
        mut visit: impl FnMut(&Line<'_>) -> Result<()>,
    ) -> Result<()> {
        while self.advance(longest)? {
            let text = as_text(&self.line)?.trim_matches(is_blank);
            if !text.is_empty() && !text.starts_with("```") {
                visit(&Line { number: self.number, text })?;
            }
        }
        Ok(())
    }

    fn advance(&mut self, longest: usize) -> Result<bool> {
        self.line.clear();
        self.number += 1;
        loop {
            let bytes = self.text.fill_buf().map_err(|_| Stop::NotText)?;
            if bytes.is_empty() {
                return Ok(!self.line.is_empty());
            }
            let start = usize::from(self.after_return && bytes[0] == b'\n');
            let end = bytes[start..].iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let stop = end.map_or(bytes.len(), |length| start + length);
            self.line.extend(&bytes[start..stop]);
            self.after_return = bytes.get(stop) == Some(&b'\r');
            self.text.consume(stop + usize::from(end.is_some()));
            Budget::check_token(self.line.len(), longest)?;
            if end.is_some() {
                return Ok(true);
            }
        }
    }
}

impl<'a> Line<'a> {
    pub fn is_comment(&self) -> bool {
        self.text.starts_with(['#', '%'])
    }

    pub fn fields(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.text.split(is_blank).filter(|field| !field.is_empty())
    }

    /// The fields, where quotes hold blanks, and `""` or `\"` in them is a quote.
    pub fn quoted_fields(&self) -> impl Iterator<Item = Cow<'a, str>> {
        let mut rest = self.text;
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(is_blank);
            let quoted = rest.strip_prefix('"').and_then(split_at_closing_quote);
            let field;
            (field, rest) = quoted.or_else(|| rest.split_once(is_blank)).unwrap_or((rest, ""));
            Some(match quoted {
                Some(_) => field.replace("\"\"", "\"").replace("\\\"", "\"").into(),
                None if field.is_empty() => return None,
                None => field.into(),
            })
        })
    }

    /// `problem` completes "line 7 ...".
    pub fn fault<T>(&self, problem: &str) -> Result<T> {
        invalid(format!("line {} {problem}: {}", self.number, excerpt(self.text)))
    }

    /// One of the nodes from 1 to `n`.
    pub fn node(&self, field: Option<&str>, n: usize) -> Result<Node> {
        let field = field.unwrap_or_default();
        let number = field.parse::<Node>().map(f64::from).or_else(|_| field.parse::<f64>());
        match number.ok().filter(|number| number.fract() == 0.0) {
            Some(node) if (1.0..=n as f64).contains(&node) => Ok(node as Node),
            Some(_) => self.fault(&format!("has a node that is not between 1 and {n}")),
            None => self.fault("does not fit, as it needs the number of a node"),
        }
    }

    pub fn amount(&self, field: &str) -> Result<f64> {
        let number = decimal(field).filter(|number| number.is_finite());
        number.map_or_else(|| self.fault("has a word for a number"), Ok)
    }
}

/// A label closes at its first quote that is not escaped, if that ends a field.
fn split_at_closing_quote(text: &str) -> Option<(&str, &str)> {
    let mut quotes = text.match_indices('"').map(|(at, _)| (&text[..at], &text[at + 1..]));
    while let Some((field, rest)) = quotes.next() {
        if field.ends_with('\\') && rest.contains('"') {
            continue;
        }
        if !rest.starts_with('"') {
            return rest.chars().next().is_none_or(is_blank).then_some((field, rest));
        }
        quotes.next();
    }
    None
}

/// With a point or a comma, and a minus that a word processor made a dash.
pub fn decimal(field: &str) -> Option<f64> {
    let mended = || field.replace(',', ".").replace(['\u{2212}', '\u{2013}'], "-").parse();
    field.parse().or_else(|_| mended()).ok()
}

/// Digits alone. A count too large to hold is still too large.
pub fn count(field: &str) -> Option<usize> {
    let is_count = !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit());
    is_count.then(|| field.parse().unwrap_or(usize::MAX))
}

/// `agrees` says whether what was `found` is what was `declared`.
pub fn check_count(agrees: bool, declared: usize, found: usize, what: &str) -> Result<()> {
    if agrees {
        return Ok(());
    }
    invalid(format!("it declares {declared} {what}, but has {found}"))
}
