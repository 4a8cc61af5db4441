//! Reading a format that declares its nodes.

use std::fs::File;

use extendr_api::prelude::*;
use graphdc_engine::document::{self, read, Column, Document, Stop, Values};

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
    let numbered = document.numbered;
    list!(
        ids = into_raw(document.ids),
        declared = into_integers(document.declared),
        from = into_integers(document.from),
        to = into_integers(document.to),
        directed = logicals(&document.directed),
        node_columns = columns_list(document.node_columns),
        edge_columns = columns_list(document.edge_columns),
        graphs = document.graphs as f64,
        n = numbered.n as f64,
        shape = numbered.shape.map(|size| size as i32).to_vec(),
        weights = into_doubles(with_missing(numbered.weights)),
        is_matrix = numbered.is_matrix,
        is_listed = numbered.is_listed
    )
}

fn stop_list(stop: Stop) -> List {
    match stop {
        Stop::Invalid(problem) => list!(stop = "invalid", problem = problem),
        Stop::Entity => list!(stop = "entity"),
        Stop::Hyperedge => list!(stop = "hyperedge"),
        Stop::Full(bytes) => list!(stop = "full", bytes = bytes as f64),
        Stop::Nodes(n) => list!(stop = "nodes", n = n as f64),
        Stop::NotText | Stop::Cancelled => list!(stop = "not_text"),
    }
}

#[extendr]
fn rs_read_document(path: &str, format: &str, room: f64, host: List) -> Robj {
    let format = document::format(format).expect("a known format");
    let size = std::fs::metadata(path).map_or(0, |file| file.len());
    let file = File::open(path).map_err(|_| Stop::NotText);
    run(
        &host,
        |control| Ok(file.and_then(|file| read(file, size, format, room as usize, control))),
        |outcome| outcome.map_or_else(stop_list, document_list),
    )
}

extendr_module! {
    mod document;
    fn rs_read_document;
}
