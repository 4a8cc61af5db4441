//! Reading an edge list from its file.

use std::fs::File;

use extendr_api::prelude::*;
use graphdc_engine::edge_list::{read, Edges, Ids, Layout, Room, Stop};

use crate::convert::{field, from_one, into_doubles, into_integers, into_raw, with_missing};
use crate::host::run;

fn layout_of(layout: &List) -> Layout {
    let columns = |name| -> Vec<usize> {
        from_one(&field(layout, name)).into_iter().map(|column| column as usize).collect()
    };
    let header: Robj = field(layout, "header_line");
    Layout {
        separator: field::<String>(layout, "separator").as_bytes()[0],
        skip: field(layout, "skip"),
        header: header.as_str().map(|line| line.as_bytes().to_vec()),
        needed: field(layout, "needed"),
        width: field(layout, "width"),
        ends: columns("ends").try_into().expect("two ends"),
        weight: columns("weight").pop(),
        numeric: columns("numeric"),
    }
}

fn edges_list((edges, ids): (Edges, Ids)) -> List {
    let ids = match ids {
        Ids::Numbers(numbers) => into_integers(numbers),
        Ids::Names(names) => into_raw(names),
    };
    list!(
        from = into_integers(edges.from),
        to = into_integers(edges.to),
        weights = into_doubles(with_missing(edges.weights)),
        comments = into_raw(edges.comments.into_text()),
        ids = ids
    )
}

fn stop_list(stop: Stop) -> List {
    match stop {
        Stop::OddLine(line) => list!(stop = "odd_line", line = line as f64),
        Stop::Full { edges, id_bytes } => {
            list!(stop = "full", edges = edges as f64, id_bytes = id_bytes as f64)
        }
        _ => list!(stop = "damaged"),
    }
}

// `room` holds the most edges, and the most bytes of names.
#[extendr]
fn rs_read_edge_list(path: &str, layout: List, room: &[f64], host: List) -> Robj {
    let layout = layout_of(&layout);
    let room = Room { edges: room[0] as usize, id_bytes: room[1] as usize };
    let size = std::fs::metadata(path).map_or(0, |file| file.len());
    run(
        &host,
        |control| Ok(read(|| File::open(path), size, &layout, room, control)),
        |outcome| outcome.map_or_else(stop_list, edges_list),
    )
}

extendr_module! {
    mod edge_list;
    fn rs_read_edge_list;
}
