//! GML: nested lists of keys and values.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::io::BufRead;

use quick_xml::escape::{resolve_html5_entity, unescape_with};
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::builder::{Builder, Domain, Record};
use super::table::{is_true, number, Key, Kind, Role};
use super::{as_text, excerpt, invalid, Fit, Format, Result, Stop};
use crate::input::{has_leading_zero, is_digits, Start, Text};

pub const FORMAT: Format = Format { name: "gml", title: "GML", options: &["ids"], fits, read };

fn fits(start: &Start) -> Fit {
    let text = start.text.to_ascii_lowercase();
    let opens_graph = |word: &str| {
        let after = &text[word.as_ptr().addr() - text.as_ptr().addr()..];
        after.strip_prefix("graph").is_some_and(|rest| rest.trim_start().starts_with('['))
    };
    let lines = text.lines().filter(|line| !line.trim_start().starts_with(['#', '%']));
    lines.flat_map(str::split_ascii_whitespace).any(opens_graph).into()
}

fn read(text: &mut Text<'_>, to: &mut Builder) -> Result<()> {
    text.mend_blanks();
    let mut tokens = Tokens { text, longest: to.budget.longest_token() };
    while let Some((key, value)) = tokens.pair(false)? {
        if value == "[" && key.eq_ignore_ascii_case("graph") && to.open_graph() {
            read_graph(&mut tokens, to)?;
        } else {
            tokens.skip(&value)?;
        }
    }
    if to.document.graphs == 0 {
        return invalid("it has no graph");
    }
    to.number_ends()?;
    check_nodes(to)
}

fn read_graph(tokens: &mut Tokens<impl BufRead>, to: &mut Builder) -> Result<()> {
    let mut directed = false;
    let mut records = Records::default();
    while let Some((key, value)) = tokens.pair(true)? {
        match (key.to_ascii_lowercase().as_str(), value.as_str()) {
            ("node", "[") => records.add(Domain::Nodes, &key, tokens.plain_pairs()?, to)?,
            ("edge", "[") => records.add(Domain::Edges, &key, tokens.plain_pairs()?, to)?,
            ("directed", flag) if flag != "[" => directed = is_true(flag.trim_matches('"')),
            _ => tokens.skip(&value)?,
        }
    }
    to.document.directed.fill(directed);
    records.directions.into_iter().for_each(|(edge, own)| to.document.directed[edge] = own);
    Ok(())
}

/// A key, and a value that still has its quotes. `[` opens a list.
type Pair = (String, String);

#[derive(Default)]
struct Records {
    /// The keys that were seen for each table, with the kinds of their values.
    keys: [BTreeSet<(String, Kind)>; 2],
    /// The edges that say for themselves whether they are directed, as Gephi's do.
    directions: Vec<(usize, bool)>,
    /// For each number, the first node's id that spells it with leading zeros.
    padded: FxHashMap<String, String>,
    /// Ids that spell the number of an earlier node in another way.
    respelled: FxHashSet<String>,
}

impl Records {
    fn add(
        &mut self,
        domain: Domain,
        word: &str,
        mut pairs: Vec<Pair>,
        to: &mut Builder,
    ) -> Result<()> {
        let first = if domain == Domain::Nodes { "id" } else { "source" };
        let is_recased = |(key, _): &Pair| key.eq_ignore_ascii_case(first);
        // Attributes keep their letter case, unless even the keywords have another.
        if word.contains(char::is_uppercase)
            || (pairs.iter().all(|(key, _)| key != first) && pairs.iter().any(is_recased))
        {
            pairs.iter_mut().for_each(|(key, _)| key.make_ascii_lowercase());
        }
        let id = |wanted| pairs.iter().find(|(key, _)| key == wanted).map(|(_, id)| id.as_str());
        let record = match (domain, id(first), id("target")) {
            (Domain::Nodes, Some(id), _) => self.add_node(id, to)?,
            // No edge can name it, but it is a node.
            (Domain::Nodes, ..) => to.add_node(&format!("\u{1}{}", to.document.declared.len()))?,
            (Domain::Edges, Some(source), Some(target)) => {
                to.add_edge(&self.as_id(source), &self.as_id(target), false)?
            }
            (Domain::Edges, ..) => {
                return invalid(format!(
                    "edge {} has no source or target",
                    to.document.from.len() + 1
                ));
            }
        };
        for (key, value) in pairs {
            match (domain, key.as_str()) {
                (Domain::Edges, "source" | "target") => continue,
                (Domain::Edges, "directed") => {
                    self.directions.push((record.1, is_true(&unquoted(&value))));
                    continue;
                }
                _ => {}
            }
            to.set(record, &key, &unquoted(&value))?;
            let kind = if value.starts_with('"') { Kind::Text } else { Kind::Exact };
            if self.keys[domain as usize].insert((key.clone(), kind)) {
                to.declare(domain, Key::new(&key, &key, kind, Role::Declared))?;
            }
        }
        Ok(())
    }

    fn add_node(&mut self, id: &str, to: &mut Builder) -> Result<Record> {
        let key = self.as_id(id);
        let earlier = self.padded.get(key.as_ref()).map_or(key.as_ref(), String::as_str);
        if is_digits(id) && earlier != id && to.document.from.is_empty() && to.knows(&key) {
            self.respelled.insert(id.into());
        } else if has_leading_zero(id) {
            self.padded.insert(key.into(), id.into());
        }
        to.add_node(&self.as_id(id))
    }

    /// `7`, `07` and `7.0` name one node, unless each is declared.
    fn as_id<'a>(&self, value: &'a str) -> Cow<'a, str> {
        match value.trim_start_matches('0') {
            _ if self.respelled.contains(value) => format!("0{value}").into(),
            digits if is_digits(digits) => digits.into(),
            _ if has_leading_zero(value) => "0".into(),
            _ => number(value, Kind::Exact)
                .map_or_else(|| unquoted(value), |number| number.to_string().into()),
        }
    }
}

fn unquoted(value: &str) -> Cow<'_, str> {
    decode_entities(value.trim_matches('"'))
}

/// `R&amp;D` and `M&uuml;ller`, as GML and Pajek write them. Any other `&` stays.
pub fn decode_entities(text: &str) -> Cow<'_, str> {
    if !text.contains('&') {
        return text.into();
    }
    let mut parts = text.split('&');
    let mut decoded = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_once(';').unwrap_or_default();
        match unescape_with(&format!("&{name};"), resolve_html5_entity) {
            Ok(letter) if !letter.contains('\0') => decoded.extend([&letter, rest]),
            _ => decoded.extend(["&", part]),
        }
    }
    decoded.into()
}

/// Each node is declared once, and each end is declared.
fn check_nodes(to: &Builder) -> Result<()> {
    let document = &to.document;
    let mut seen = FxHashSet::default();
    if let Some(row) = document.declared.iter().position(|&node| !seen.insert(node)) {
        return invalid(format!("two nodes have the id of node {}", row + 1));
    }
    for (ends, name) in [(&document.from, "source"), (&document.to, "target")] {
        if let Some(row) = ends.iter().position(|node| !seen.contains(node)) {
            return invalid(format!("edge {} has an unknown {name}", row + 1));
        }
    }
    Ok(())
}

struct Tokens<R> {
    text: R,
    longest: usize,
}

impl<R: BufRead> Tokens<R> {
    /// The next pair, or `None` at the end of the list or of the file.
    fn pair(&mut self, is_in_list: bool) -> Result<Option<Pair>> {
        let unmatched = || invalid("its brackets do not match, so it may be cut off");
        let key = match self.next()? {
            None if !is_in_list => return Ok(None),
            Some(key) if key != "]" => key,
            Some(_) if is_in_list => return Ok(None),
            _ => return unmatched(),
        };
        let is_key =
            !key.starts_with(|first: char| first.is_ascii_digit() || "\"[.+-".contains(first));
        match self.next()? {
            Some(value) if is_key && value != "]" => Ok(Some((key, value))),
            None if is_in_list => unmatched(),
            _ => invalid(format!("keys and values do not take turns at {}", excerpt(&key))),
        }
    }

    /// The rest of a list, less the lists within it.
    fn plain_pairs(&mut self) -> Result<Vec<Pair>> {
        let (mut pairs, mut bytes) = (Vec::new(), 0);
        while let Some((key, value)) = self.pair(true)? {
            self.skip(&value)?;
            if value != "[" {
                bytes += 2 * size_of::<Pair>() + key.len() + value.len();
                Budget::check_token(bytes, self.longest)?;
                pairs.push((key, value));
            }
        }
        Ok(pairs)
    }

    /// Passes over the list that `value` opens, if it opens one.
    fn skip(&mut self, value: &str) -> Result<()> {
        let mut depth = usize::from(value == "[");
        while depth > 0 {
            match self.pair(true)? {
                Some((_, value)) => depth += usize::from(value == "["),
                None => depth -= 1,
            }
        }
        Ok(())
    }

    fn next(&mut self) -> Result<Option<String>> {
        let mut first = self.advance(None, |byte| !byte.is_ascii_whitespace())?;
        while first == Some(b'#') {
            self.advance(None, |byte| byte == b'\n')?;
            first = self.advance(None, |byte| !byte.is_ascii_whitespace())?;
        }
        let Some(first) = first else { return Ok(None) };
        self.text.consume(1);
        let mut token = vec![first];
        if first == b'"' {
            if self.advance(Some(&mut token), |byte| byte == b'"')?.is_none() {
                return invalid("a quote is not closed, so it may be cut off");
            }
            self.text.consume(1);
        } else if !matches!(first, b'[' | b']') {
            let ends = |byte: u8| byte.is_ascii_whitespace() || b"[]\"#".contains(&byte);
            self.advance(Some(&mut token), ends)?;
        }
        as_text(&token).map(|token| Some(token.into()))
    }

    /// Moves to the next byte that `ends` a run, and gives it. The run joins `token`.
    fn advance(
        &mut self,
        mut token: Option<&mut Vec<u8>>,
        ends: impl Fn(u8) -> bool,
    ) -> Result<Option<u8>> {
        loop {
            let bytes = self.text.fill_buf().map_err(|_| Stop::NotText)?;
            let length = bytes.iter().position(|&byte| ends(byte)).unwrap_or(bytes.len());
            let (end, is_last) = (bytes.get(length).copied(), bytes.is_empty());
            if let Some(token) = &mut token {
                token.extend(&bytes[..length]);
                Budget::check_token(token.len(), self.longest)?;
            }
            self.text.consume(length);
            if end.is_some() || is_last {
                return Ok(end);
            }
        }
    }
}
