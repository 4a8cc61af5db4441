//! Reading a network's file: its start, and then a document or columns.

use std::fs::File;

use extendr_api::prelude::*;
use graphdc_engine::control::Control;
use graphdc_engine::input::columns::{self, Coding, Group, Plan, Shape, Table};
use graphdc_engine::input::document::{self, Column, Document, Fit, Format, Request, FORMATS};
use graphdc_engine::input::{self, Dialect, Notes, Rows, Start, Stop, Style, Text, BLANK};

use crate::allocate::strings;
use crate::convert::{field, from_one, into_doubles, into_integers, into_raw, logicals};
use crate::host::run;

fn size(path: &str) -> u64 {
    std::fs::metadata(path).map_or(0, |file| file.len())
}

fn open<'a>(path: &str, control: &'a Control) -> input::Result<Text<'a>> {
    Text::new(File::open(path).map_err(|_| Stop::Damaged)?, size(path), control)
}

/// Runs `job`, whose stop becomes a list with the field `stop`.
fn read<T: Send>(
    host: &List,
    job: impl FnOnce(&Control) -> input::Result<T> + Send,
    convert: impl FnOnce(T) -> List,
) -> Robj {
    run(host, |control| Ok(job(control)), |outcome| outcome.map_or_else(stop_list, convert))
}

fn stop_list(stop: Stop) -> List {
    let (name, number, text) = match stop {
        Stop::Invalid(problem) => ("Invalid".into(), 0, problem),
        Stop::Row { fault, line, text } => (format!("{fault:?}"), line, text),
        Stop::MixedEncodings(line) => ("MixedEncodings".into(), line, String::new()),
        Stop::Full(bytes) => ("Full".into(), bytes, String::new()),
        Stop::Nodes(n) => ("Nodes".into(), n, String::new()),
        other => (format!("{other:?}"), 0, String::new()),
    };
    list!(stop = name, number = number as f64, text = text)
}

/// A blank is `NA`, and what the file writes as missing is `NaN`.
fn numbers(mut values: Vec<f64>) -> Robj {
    let blanks = values.iter_mut().filter(|value| value.to_bits() == BLANK.to_bits());
    blanks.for_each(|blank| *blank = f64::na());
    into_doubles(values)
}

fn list_of<T, R: Into<Robj>>(items: impl IntoIterator<Item = T>, convert: impl Fn(T) -> R) -> List {
    List::from_values(items.into_iter().map(|item| convert(item).into()).collect::<Vec<Robj>>())
}

fn named_list<N: AsRef<str>, R: Into<Robj>>(items: impl IntoIterator<Item = (N, R)>) -> List {
    let (names, values): (Vec<N>, Vec<R>) = items.into_iter().unzip();
    let mut list = list_of(values, |value| value);
    list.set_attrib(names_symbol(), strings(&names)).expect("a list takes names");
    list
}

fn rows_list(rows: Rows) -> List {
    list!(
        text = into_raw(rows.text),
        fields = into_raw(rows.fields),
        widths = into_integers(rows.widths),
        lines = into_integers(rows.lines)
    )
}

#[extendr]
fn rs_formats() -> List {
    let entry = |format: &Format| list!(title = format.title, options = strings(format.options));
    named_list(FORMATS.iter().map(|format| (format.name, entry(format))))
}

fn style_of(style: &List) -> Style {
    let notes = match field::<String>(style, "notes").as_str() {
        "edge" => Notes::AfterEdge,
        "node" => Notes::AfterNode,
        _ => Notes::Nowhere,
    };
    Style { separators: field(style, "separators"), marks: field(style, "marks"), notes }
}

// The first format that the file fits, and its first rows unless that is certain.
#[extendr]
fn rs_read_start(path: &str, extension: &str, style: List, wants_rows: bool, host: List) -> Robj {
    let style = style_of(&style);
    let job = |control: &Control| {
        let start = Start::read(&mut open(path, control)?, extension)?;
        let mut fits = FORMATS.iter().map(|format| (format.name, (format.fits)(&start)));
        let (format, fit) = fits.find(|&(_, fit)| fit != Fit::No).unwrap_or(("", Fit::No));
        if fit == Fit::Yes && !wants_rows {
            return Ok((format, fit, b' ', Default::default()));
        }
        let dialect = Dialect::recognise(style, &start);
        Ok((format, fit, dialect.separator(), start.rows(&dialect)?))
    };
    read(&host, job, |(format, fit, separator, [rows, comments])| {
        list!(
            format = format,
            fit = format!("{fit:?}"),
            separator = char::from(separator).to_string(),
            rows = rows_list(rows),
            comments = rows_list(comments)
        )
    })
}

fn plan_of(plan: &List) -> Plan {
    let positions = |list: &List, name| -> Vec<usize> {
        let value: Robj = field(list, name);
        let positions = if value.is_null() { Vec::new() } else { from_one(&value) };
        positions.into_iter().map(|position| position as usize).collect()
    };
    let group = |group: Robj| {
        let group = List::try_from(group).expect("a group");
        let coding = match field::<String>(&group, "coding").as_str() {
            "whole" => Coding::Whole,
            "decimal" => Coding::Decimal,
            _ => Coding::Words,
        };
        Group {
            columns: positions(&group, "columns"),
            rest: positions(&group, "rest").pop(),
            coding,
        }
    };
    let shape = |ends| Shape {
        needed: field(plan, "needed"),
        width: field(plan, "width"),
        ends,
        numeric: positions(plan, "numeric").pop(),
    };
    Plan {
        skip: field(plan, "skip"),
        header: field::<Robj>(plan, "header").as_string_vector().unwrap_or_default(),
        shape: positions(plan, "ends").try_into().ok().map(shape),
        groups: field::<List>(plan, "groups").values().map(group).collect(),
        room: field::<f64>(plan, "room") as usize,
        bytes_each: field(plan, "bytes_each"),
    }
}

fn table_list(table: Table) -> List {
    let group_list = |values| match values {
        columns::Values::Decimal(values) => list!(numbers = numbers(values)),
        columns::Values::Whole(codes, ids) => {
            list!(codes = list_of(codes, into_integers), ids = into_integers(ids))
        }
        columns::Values::Words(codes, ids) => {
            list!(codes = list_of(codes, into_integers), ids = into_raw(ids))
        }
    };
    list!(
        groups = list_of(table.groups, group_list),
        widths = into_integers(table.widths),
        lines = into_integers(table.lines),
        comments = rows_list(table.comments),
        is_garbled = table.is_garbled
    )
}

#[extendr]
fn rs_read_columns(path: &str, style: List, plan: List, host: List) -> Robj {
    let (style, plan) = (style_of(&style), plan_of(&plan));
    let job = |control: &Control| {
        let lines = File::open(path).and_then(|file| input::least_lines(file, size(path)));
        let least = lines.unwrap_or(0).saturating_mul(plan.bytes_each);
        if least > plan.room {
            return Err(Stop::Full(least));
        }
        let dialect = Dialect::recognise(style, &Start::read(&mut open(path, control)?, "")?);
        columns::cut(|| open(path, control), &dialect, plan, control)
    };
    read(&host, job, table_list)
}

fn column_list(columns: Vec<Column>) -> List {
    let vector = |values| match values {
        document::Values::Numbers(values) => numbers(values),
        document::Values::Flags(flags) => logicals(&flags),
        document::Values::Text(text) => into_raw(text),
    };
    named_list(columns.into_iter().map(|column| (column.name, vector(column.values))))
}

fn document_list(document: Document) -> List {
    let numbered = document.numbered;
    list!(
        ids = into_raw(document.ids),
        declared = into_integers(document.declared),
        from = into_integers(document.from),
        to = into_integers(document.to),
        directed = logicals(&document.directed),
        node_columns = column_list(document.node_columns),
        is_shadowed = list_of(&document.edge_columns, |column| column.shadowed > 0),
        edge_columns = column_list(document.edge_columns),
        graphs = document.graphs as f64,
        comments = rows_list(document.comments),
        findings = named_list(document.findings),
        n = numbered.n as f64,
        shape = numbered.shape.map(|size| size as i32).to_vec(),
        weights = numbers(numbered.weights),
        is_matrix = numbered.is_matrix,
        is_listed = numbered.is_listed,
        lists_twice = numbered.lists_twice,
        may_list_twice = numbered.may_list_twice
    )
}

#[extendr]
fn rs_read_document(
    path: &str,
    format: &str,
    marks: String,
    two_mode: bool,
    room: f64,
    host: List,
) -> Robj {
    let format = Format::named(format).expect("a known format");
    let request = Request { room: room as usize, marks, two_mode };
    read(&host, |control| format.read(open(path, control)?, &request, control), document_list)
}

// Of the strings in `bytes`, each ended by a zero, a batch from `start` on: their `text`, which of
// them are `wide` with letters beyond ASCII, and the `end` of the batch.
#[extendr]
fn rs_strings(bytes: &[u8], start: f64) -> List {
    const BATCH: usize = 1 << 16;
    let batch = bytes[start as usize..].split_inclusive(|&byte| byte == 0).take(BATCH);
    let batch = Vec::from_iter(batch.map(|string| &string[..string.len() - 1]));
    let wide = (1..).zip(&batch).filter(|(_, string)| !string.is_ascii());
    list!(
        text = strings(&Vec::from_iter(batch.iter().map(|string| String::from_utf8_lossy(string)))),
        wide = into_integers(wide.map(|(position, _)| position).collect()),
        end = start + batch.iter().map(|string| string.len() + 1).sum::<usize>() as f64
    )
}

#[extendr]
fn rs_spellings(ids: &[u8], host: List) -> Robj {
    run(&host, |control| input::spellings(ids, control), into_integers)
}

extendr_module! {
    mod input;
    fn rs_formats;
    fn rs_read_start;
    fn rs_read_columns;
    fn rs_read_document;
    fn rs_strings;
    fn rs_spellings;
}
