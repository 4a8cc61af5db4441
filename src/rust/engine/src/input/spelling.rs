//! Ids that differ only by letter case, spaces or punctuation.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::{control::Control, Result};

/// Signs such as `#`, `+` and `@` are parts of names.
fn is_stray(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(
            letter,
            '-' | '.' | ',' | ';' | ':' | '!' | '?' | '\'' | '"' | '_' | '/' | '(' | ')'
        )
        || matches!(
            letter,
            '\u{ad}' | '\u{200b}'..='\u{2026}' | '\u{2060}' | '\u{feff}' | '、' | '。'
        )
}

/// What stands within a number, or signs it, is kept: 1.10 is not 11.0.
fn fold(id: &str, key: &mut String) {
    key.clear();
    let (mut last, mut strays) = (' ', 0..0);
    for (at, letter) in id.char_indices() {
        if is_stray(letter) {
            strays.end = at + letter.len_utf8();
            continue;
        }
        if letter.is_ascii_digit() && last.is_ascii_digit() {
            key.push_str(&id[strays]);
        } else if letter.is_ascii_digit() && (strays.start == 0 || strays.len() > 1) {
            key.extend(id[strays].chars().next_back().filter(|sign| matches!(sign, '-' | '.')));
        }
        if letter.is_ascii() {
            key.push(letter.to_ascii_lowercase());
        } else {
            key.extend(letter.to_lowercase());
        }
        (last, strays) = (letter, at + letter.len_utf8()..at + letter.len_utf8());
    }
}

/// For each of the `ids`, which end in zero bytes, a number that only its other
/// spellings share. The host has brought letters to their usual width.
pub fn spellings(ids: &[u8], control: &Control) -> Result<Vec<u32>> {
    // Sorting hashes of 64 bits takes a fraction of the time of a table of the keys.
    let (hasher, mut key) = (BuildHasherDefault::<DefaultHasher>::default(), String::new());
    let mut hashes = Vec::new();
    for (position, id) in ids.split_inclusive(|&byte| byte == 0).enumerate() {
        control.check()?;
        fold(std::str::from_utf8(id).unwrap_or_default(), &mut key);
        hashes.push((hasher.hash_one(if key.len() > 1 { key.as_bytes() } else { id }), position));
    }
    hashes.sort_unstable();
    let mut numbers = vec![0; hashes.len()];
    for (alike, number) in hashes.chunk_by(|a, b| a.0 == b.0).zip(1..) {
        alike.iter().for_each(|&(_, position)| numbers[position] = number);
    }
    Ok(numbers)
}
