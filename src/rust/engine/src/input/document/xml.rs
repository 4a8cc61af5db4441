//! Walking through XML. Names count in any letter case and namespace, so that
//! one reader serves every version of a format. Nothing outside the file is read.

use std::borrow::Cow;
use std::io::Read;

use quick_xml::escape::{resolve_xml_entity, unescape_with};
use quick_xml::events::{
    attributes::{Attribute, Attributes},
    BytesStart, Event,
};
use quick_xml::name::QName;
use quick_xml::Reader;

use super::budget::Budget;
use super::builder::Builder;
use super::{as_text, excerpt, invalid, Result, Stop};
use crate::input::{Start, Text};

/// Far beyond any real file. They bound what the open elements can hold.
const MAX_DEPTH: usize = 1000;
const MAX_ATTRIBUTES: usize = 200;
const MAX_NAME_BYTES: usize = 1000;

/// What a format makes of the elements.
pub trait Handler {
    /// What an open element is to the format.
    type Place: Copy;
    const ROOT: &'static str;
    const TOP: Self::Place;

    fn open(&mut self, tag: &Tag<'_>, parent: Self::Place, to: &mut Builder)
        -> Result<Self::Place>;

    /// Whether the text directly in this place is wanted.
    fn keeps_text(place: Self::Place) -> bool;

    /// `text` is what was kept since the element opened, in its children too.
    fn close(&mut self, place: Self::Place, text: &str, to: &mut Builder) -> Result<()>;
}

pub struct Tag<'a> {
    /// In lower case, and without its namespace.
    pub name: &'a str,
    attributes: Vec<(&'a [u8], Cow<'a, str>)>,
}

impl<'a> Tag<'a> {
    /// `text` is all that stands between the brackets, and starts with the `full` name.
    fn new(name: &'a str, text: &'a str, full: usize) -> Result<Self> {
        let mut attributes: Vec<(&[u8], _)> = Vec::new();
        let is_plain = !text.bytes().fold(false, |found, byte| found | needs_care(byte));
        for attribute in Attributes::new(text, full).with_checks(false) {
            let Ok(Attribute { key: QName(key), value: Cow::Borrowed(value) }) = attribute else {
                return invalid("an attribute is not name=\"value\"");
            };
            check_name(key)?;
            if attributes.len() == MAX_ATTRIBUTES || attributes.iter().any(|seen| seen.0 == key) {
                return invalid("a tag repeats an attribute, or has too many");
            }
            // The value lies within `text`, and need not be checked as UTF-8 again.
            let value = &text[value.as_ptr().addr() - text.as_ptr().addr()..][..value.len()];
            attributes.push((key, if is_plain { value.into() } else { attribute_value(value)? }));
        }
        Ok(Self { name, attributes })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        let found =
            self.attributes.iter().find(|(key, _)| key.eq_ignore_ascii_case(name.as_bytes()));
        found.map(|(_, value)| value.as_ref())
    }

    pub fn is(&self, name: &str, value: &str) -> bool {
        self.get(name).is_some_and(|found| found.eq_ignore_ascii_case(value))
    }

    pub fn need(&self, name: &str) -> Result<&str> {
        self.get(name).map_or_else(|| invalid(format!("<{}> has no {name}", self.name)), Ok)
    }
}

/// quick-xml takes anything for a name, and so would pass two tags run together.
fn check_name(name: &[u8]) -> Result<()> {
    let fits =
        |byte: &u8| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"_-.:".contains(byte);
    if name.is_empty() || name.len() > MAX_NAME_BYTES || !name.iter().all(fits) {
        return invalid(format!("{} is no name", excerpt(&String::from_utf8_lossy(name))));
    }
    Ok(())
}

fn needs_care(byte: u8) -> bool {
    matches!(byte, b'&' | b'<' | b'\t' | b'\n')
}

/// XML turns the tabs and line breaks of an attribute into spaces.
fn attribute_value(raw: &str) -> Result<Cow<'_, str>> {
    if !raw.bytes().any(needs_care) {
        return Ok(raw.into());
    }
    if raw.contains('<') {
        return invalid(format!("the value {} holds a <", excerpt(raw)));
    }
    unescape(&raw.replace(['\t', '\n'], " ")).map(Cow::Owned)
}

fn unescape(raw: &str) -> Result<String> {
    match unescape_with(raw, resolve_xml_entity) {
        Ok(text) if !text.contains('\0') => Ok(text.into_owned()),
        _ => invalid(format!("{} has an unknown entity, or a bare &", excerpt(raw))),
    }
}

/// An element that is not closed yet.
struct Open<P> {
    place: P,
    name_start: usize,
    text_start: usize,
}

struct Walk<H: Handler> {
    handler: H,
    open: Vec<Open<H::Place>>,
    /// Those of the open elements, end to end.
    names: String,
    text: String,
    roots: usize,
}

/// Whether the file is XML, and one of its first tags has this name.
pub fn has_root(start: &Start, root: &str) -> bool {
    let is_root = |tag: &str| {
        let name = tag.split(|letter: char| letter.is_whitespace() || ">/".contains(letter)).next();
        name.and_then(|name| name.rsplit(':').next())
            .is_some_and(|name| name.eq_ignore_ascii_case(root))
    };
    start.text.trim_start().strip_prefix('<').is_some_and(|tags| tags.split('<').any(is_root))
}

pub fn walk<H: Handler>(text: &mut Text<'_>, handler: H, to: &mut Builder) -> Result<()> {
    let mut reader = Reader::from_reader(text.take(0));
    reader.config_mut().check_end_names = false;
    let (open, names, text, roots) = Default::default();
    let mut walk = Walk { handler, open, names, text, roots };
    let (mut buffer, longest) = (Vec::new(), to.budget.longest_token());
    loop {
        buffer.clear();
        reader.get_mut().set_limit(longest as u64 + 1);
        reader.config_mut().trim_text_start = !walk.keeps_text();
        let event = reader.read_event_into(&mut buffer);
        let outcome = match event {
            _ if reader.get_ref().limit() == 0 => Budget::check_token(longest + 1, longest),
            Ok(Event::Eof) if walk.open.is_empty() => break,
            Ok(Event::Eof) => invalid("it ends inside an element"),
            Ok(event) => walk.take(&event, to),
            Err(error) => invalid(error.to_string().chars().take(200).collect::<String>()),
        };
        if let Err(Stop::Invalid(problem)) = outcome {
            let line = reader.get_ref().get_ref().line();
            return invalid(format!("there is a parse error on line {line}, where {problem}"));
        }
        outcome?;
    }
    if to.document.graphs == 0 {
        return invalid(format!("it has no <graph> inside <{}>", H::ROOT));
    }
    Ok(())
}

impl<H: Handler> Walk<H> {
    fn take(&mut self, event: &Event<'_>, to: &mut Builder) -> Result<()> {
        match event {
            Event::Start(start) => self.start(start, to),
            Event::Empty(start) => self.start(start, to).and_then(|()| self.end(None, to)),
            Event::End(end) => self.end(Some(end.local_name().into_inner()), to),
            Event::Text(text) if self.open.is_empty() && !as_text(text)?.trim().is_empty() => {
                invalid("there is text outside the document")
            }
            Event::Text(text) => self.add_text(text, to),
            Event::CData(text) => self.add_text(text, to),
            Event::GeneralRef(name) => {
                self.add_text(unescape(&format!("&{};", as_text(name)?))?.as_bytes(), to)
            }
            Event::Decl(text) if text.contains(&b'<') => invalid("the declaration is not closed"),
            Event::DocType(text) if as_text(text)?.contains("<!ENTITY") => Err(Stop::Entity),
            _ => Ok(()),
        }
    }

    fn start(&mut self, start: &BytesStart<'_>, to: &mut Builder) -> Result<()> {
        let (text, full) = (as_text(start)?, start.name().into_inner());
        check_name(full)?;
        let name =
            &text[full.iter().position(|&byte| byte == b':').map_or(0, |at| at + 1)..full.len()];
        if self.open.len() >= MAX_DEPTH {
            return invalid("an element lies too deep");
        }
        let name_start = self.names.len();
        self.names.push_str(name);
        self.names[name_start..].make_ascii_lowercase();
        let tag = Tag::new(&self.names[name_start..], text, full.len())?;
        let place = match self.open.last() {
            Some(parent) => self.handler.open(&tag, parent.place, to)?,
            None if tag.name == H::ROOT => H::TOP,
            None => return invalid(format!("<{}> stands outside <{}>", tag.name, H::ROOT)),
        };
        self.roots += usize::from(self.open.is_empty());
        self.open.push(Open { place, name_start, text_start: self.text.len() });
        if self.roots > 1 {
            return invalid("a second document starts");
        }
        Ok(())
    }

    /// `name` is that of the closing tag, if there is one.
    fn end(&mut self, name: Option<&[u8]>, to: &mut Builder) -> Result<()> {
        let is_closed = |open: &Open<H::Place>| {
            name.is_none_or(|name| {
                name.eq_ignore_ascii_case(&self.names.as_bytes()[open.name_start..])
            })
        };
        let Some(open) = self.open.pop().filter(is_closed) else {
            let name = String::from_utf8_lossy(name.unwrap_or_default());
            return invalid(format!("the tag {} closes another", excerpt(&name)));
        };
        self.handler.close(open.place, &self.text[open.text_start..], to)?;
        self.names.truncate(open.name_start);
        if !self.keeps_text() {
            self.text.truncate(open.text_start);
        }
        Ok(())
    }

    fn keeps_text(&self) -> bool {
        self.open.last().is_some_and(|open| H::keeps_text(open.place))
    }

    fn add_text(&mut self, bytes: &[u8], to: &Builder) -> Result<()> {
        if self.keeps_text() {
            self.text.push_str(as_text(bytes)?);
        }
        Budget::check_token(self.text.len(), to.budget.longest_token())
    }
}
