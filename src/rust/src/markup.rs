//! Reading GraphML, GEXF and GML from their files.

use std::fs::File;

use extendr_api::prelude::*;
use graphdc_engine::markup::{decode_entities, read, Column, Document, Format, Stop, Values};

use crate::convert::{into_doubles, into_integers, into_raw, logicals, with_missing};
use crate::host::run;

fn columns_list(columns: Vec<Column>) -> List {
    let column_list = |column: Column| {
        let values = match column.values {
            Values::Numbers(numbers) => into_doubles(with_missing(numbers)),
            Values::Flags(flags) => logicals(&flags),
            Values::Text(text) => into_raw(text),
        };
        list!(name = column.name, values = values, shadowed = column.shadowed as f64)
    };
    List::from_values(columns.into_iter().map(column_list).collect::<Vec<_>>())
}

fn document_list(document: Document) -> List {
    list!(
        ids = into_raw(document.ids),
        declared = into_integers(document.declared),
        from = into_integers(document.from),
        to = into_integers(document.to),
        directed = logicals(&document.directed),
        node_columns = columns_list(document.node_columns),
        edge_columns = columns_list(document.edge_columns),
        graphs = document.graphs as f64
    )
}

fn stop_list(stop: Stop) -> List {
    match stop {
        Stop::Invalid(problem) => list!(stop = "invalid", problem = problem),
        Stop::Entity => list!(stop = "entity"),
        Stop::Hyperedge => list!(stop = "hyperedge"),
        Stop::Full(bytes) => list!(stop = "full", bytes = bytes as f64),
        Stop::NotText | Stop::Cancelled => list!(stop = "not_text"),
    }
}

#[extendr]
fn rs_read_markup(path: &str, format: &str, room: f64, host: List) -> Robj {
    let format = match format {
        "graphml" => Format::Graphml,
        "gexf" => Format::Gexf,
        _ => Format::Gml,
    };
    let size = std::fs::metadata(path).map_or(0, |file| file.len());
    let file = File::open(path).map_err(|_| Stop::NotText);
    run(
        &host,
        |control| Ok(file.and_then(|file| read(file, size, format, room as usize, control))),
        |outcome| outcome.map_or_else(stop_list, document_list),
    )
}

// The answer is as `engine_strings()` takes it.
#[extendr]
fn rs_decode_entities(texts: Vec<String>) -> Robj {
    let ended = |text: &String| format!("{}\0", decode_entities(text));
    into_raw(texts.iter().map(ended).collect::<String>().into_bytes())
}

extendr_module! {
    mod markup;
    fn rs_read_markup;
    fn rs_decode_entities;
}
