use std::fmt::Write as _;
use std::io::Write as _;

use flate2::{write::GzEncoder, Compression};

use super::{blocks::BLOCK_BYTES, *};
use crate::{random::Seed, testing::on_threads};

const ANY_ROOM: Room = Room { edges: usize::MAX, id_bytes: usize::MAX };

fn layout(separator: u8, weight: Option<usize>) -> Layout {
    let (header, numeric) = (None, Vec::new());
    Layout { separator, skip: 0, header, needed: 2, width: 3, ends: [0, 1], weight, numeric }
}

fn read_bytes(bytes: &[u8], layout: &Layout, threads: usize) -> Result<(Edges, Ids), Stop> {
    on_threads(threads, |control| Ok(read(|| Ok(bytes), 0, layout, ANY_ROOM, control)))
}

/// The edges written out again, by the ids of their ends.
fn spelled((edges, ids): &(Edges, Ids)) -> String {
    let names: Vec<String> = match ids {
        Ids::Numbers(ids) => ids.iter().map(u32::to_string).collect(),
        Ids::Names(names) => String::from_utf8_lossy(names).split('\0').map(String::from).collect(),
    };
    let name = |node: Node| &names[node as usize - 1];
    edges.from.iter().zip(&edges.to).fold(String::new(), |mut text, (&from, &to)| {
        writeln!(text, "{} {}", name(from), name(to)).unwrap();
        text
    })
}

fn gzipped(text: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(text).unwrap();
    packer.finish().unwrap()
}

fn random_text(prefix: &str, spacing: usize) -> String {
    let mut random = Seed::new(1).stream(0);
    let mut text = String::new();
    while text.len() < BLOCK_BYTES + 3 * PIECE_BYTES {
        let [from, to] = [(); 2].map(|()| spacing * random.below(20_000));
        writeln!(text, "{prefix}{from} {prefix}{to}").unwrap();
    }
    text
}

#[test]
fn what_is_read_spells_the_file_again_at_any_thread_count() {
    for (prefix, spacing) in [("", 1), ("", 3), ("", 100_000), ("né", 1)] {
        let text = random_text(prefix, spacing);
        let found = read_bytes(text.as_bytes(), &layout(b' ', None), 1).unwrap();
        assert!(spelled(&found) == text);
        assert!(read_bytes(text.as_bytes(), &layout(b' ', None), 3).unwrap() == found);
        match &found.1 {
            Ids::Numbers(ids) => assert!(prefix.is_empty() && ids.is_sorted_by(|a, b| a < b)),
            Ids::Names(names) => {
                assert!(names.starts_with(text.split(' ').next().unwrap().as_bytes()))
            }
        }
    }
}

#[test]
fn a_late_name_makes_every_id_a_name_and_a_late_oddity_has_its_line() {
    let text = random_text("", 1);
    let named = format!("{text}007 7\n");
    assert!(spelled(&read_bytes(named.as_bytes(), &layout(b' ', None), 2).unwrap()) == named);
    let odd = read_bytes(format!("{text}7\n").as_bytes(), &layout(b' ', None), 2);
    assert_eq!(odd.err(), Some(Stop::OddLine(text.lines().count() + 1)));
}

#[test]
fn joined_gzip_streams_are_one_text_and_a_cut_one_is_damaged() {
    let bytes = [gzipped(b"1 2\n2 "), gzipped(b"1e+05")].concat();
    assert_eq!(spelled(&read_bytes(&bytes, &layout(b' ', None), 1).unwrap()), "1 2\n2 100000\n");
    let cut = read_bytes(&bytes[..bytes.len() - 1], &layout(b' ', None), 1);
    assert_eq!(cut, Err(Stop::Damaged));
}

#[test]
fn quotes_comments_and_missing_weights_are_read() {
    let text = "\u{feff}\"a, b\" , c,2.5\r\n\n# note\nc,d e,,\n";
    let found = read_bytes(text.as_bytes(), &layout(b',', Some(2)), 1).unwrap();
    assert_eq!(found.1, Ids::Names("a, b\0c\0d e\0".into()));
    assert!(matches!(found.0.weights[..], [2.5, missing] if missing.is_nan()));
    assert_eq!(found.0.comments.into_text(), b"# note\0");
}

#[test]
fn reading_stops_when_the_room_is_full_or_the_host_cancels() {
    let text = random_text("", 1);
    let run = |room, cancel| {
        on_threads(1, |_| {
            let control = Control::default();
            if cancel {
                control.cancel();
            }
            Ok(read(|| Ok(text.as_bytes()), 0, &layout(b' ', None), room, &control).err())
        })
    };
    let full = run(Room { edges: 9, ..ANY_ROOM }, false);
    assert!(matches!(full, Some(Stop::Full { edges, .. }) if edges < text.lines().count()));
    assert_eq!(run(ANY_ROOM, true), Some(Stop::Cancelled));
}

#[test]
fn mutated_bytes_give_edges_among_the_ids_or_a_stop() {
    let mut random = Seed::new(2).stream(0);
    let plain = "1,2,0.5\n\"3\",1e+05,7\r\n# note\n4,é\n".as_bytes();
    let mut read_whole = 0;
    for round in 0..3000 {
        let mut bytes = if round % 5 == 0 { gzipped(plain) } else { plain.to_vec() };
        for _ in 0..=random.below(3) {
            let (at, any) = (random.below(bytes.len()), random.below(256) as u8);
            bytes[at] = if random.chance(0.3) { any } else { plain[random.below(plain.len())] };
        }
        let layout = Layout { skip: round % 2, ..layout(b", \t"[round % 3], Some(2)) };
        if let Ok(found) = read_bytes(&bytes, &layout, 1) {
            assert!([0, spelled(&found).lines().count()].contains(&found.0.weights.len()));
            read_whole += 1;
        }
    }
    assert!(read_whole > 50);
}
