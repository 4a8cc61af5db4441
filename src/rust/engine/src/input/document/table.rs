//! The attributes of the nodes, or of the edges.
//!
//! Values are kept as text under the id of their key, and meet the keys only at
//! the end. So none is lost to a key that is declared late, twice or never.

use std::collections::{BTreeMap, BTreeSet};

use super::budget::{Budget, TEXT_COPIES};
use super::Result;
use crate::input::{has_leading_zero, is_rounded, BLANK};

/// What the host and the engine together hold for each, beside its text.
const KEY_BYTES: usize = 1000;
const VALUE_BYTES: usize = 24;
const CELL_BYTES: usize = 16;
const STRING_BYTES: usize = 56;

#[derive(Debug)]
pub struct Column {
    pub name: String,
    pub values: Values,
    /// How many values went unused, because their row already had another.
    pub shadowed: usize,
}

#[derive(Debug, PartialEq)]
pub enum Values {
    Numbers(Vec<f64>),
    Flags(Vec<bool>),
    /// Each followed by a zero byte.
    Text(Vec<u8>),
}

/// Keys of one name make one column, of the last of their kinds in this order.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Decimal,
    /// Numbers, if none would lose a digit as a double.
    #[default]
    Exact,
    Flag,
    Text,
}

impl Kind {
    /// From a type of GraphML or GEXF.
    pub fn named(name: Option<&str>) -> Self {
        match name.unwrap_or_default().to_ascii_lowercase().as_str() {
            "float" | "double" | "bigdecimal" => Self::Decimal,
            "byte" | "short" | "int" | "integer" | "long" | "biginteger" => Self::Exact,
            "boolean" => Self::Flag,
            _ => Self::Text,
        }
    }
}

/// When a key gives a column.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// Always, and by the format's rules its values replace the others.
    Override,
    /// If it has values: it is a part of the format itself.
    Own,
    #[default]
    Declared,
    /// If it has values that no other key claims: it was declared for the other table.
    Borrowed,
}

#[derive(Debug, Clone, Default)]
pub struct Key {
    pub id: String,
    pub name: String,
    pub kind: Kind,
    pub role: Role,
    pub default: Option<String>,
}

impl Key {
    pub fn new(id: &str, name: &str, kind: Kind, role: Role) -> Self {
        Self { id: id.into(), name: name.into(), kind, role, default: None }
    }
}

/// The values under one id, each followed by a zero byte.
#[derive(Default)]
struct Entries {
    rank: usize,
    rows: Vec<u32>,
    text: String,
}

#[derive(Default)]
pub struct Table {
    keys: Vec<Key>,
    entries: BTreeMap<String, Entries>,
}

impl Table {
    pub fn declare(&mut self, key: Key, budget: &mut Budget<'_>) -> Result<()> {
        let text = key.id.len() + key.name.len() + key.default.as_ref().map_or(0, String::len);
        self.keys.push(key);
        budget.spend(KEY_BYTES + TEXT_COPIES * text)
    }

    pub fn set(&mut self, row: usize, id: &str, text: &str, budget: &mut Budget<'_>) -> Result<()> {
        budget.spend(VALUE_BYTES + text.len())?;
        let entries = match self.entries.get_mut(id) {
            Some(entries) => entries,
            None => {
                budget.spend(KEY_BYTES + TEXT_COPIES * id.len())?;
                let rank = self.entries.len();
                self.entries.entry(id.into()).or_insert(Entries { rank, ..Entries::default() })
            }
        };
        entries.rows.push(row as u32);
        entries.text.extend([text, "\0"]);
        Ok(())
    }

    pub fn finish(mut self, rows: usize, budget: &mut Budget<'_>) -> Result<Vec<Column>> {
        let keys = self.keys_in_use();
        let mut by_name: BTreeMap<&str, Vec<&Key>> = BTreeMap::new();
        keys.iter().for_each(|key| by_name.entry(&key.name).or_default().push(key));
        let groups = keys.iter().filter_map(|key| by_name.remove(key.name.as_str()));
        groups.map(|keys| self.column(&keys, rows, budget)).collect()
    }

    /// In order of precedence, with a key for each id that has none.
    fn keys_in_use(&mut self) -> Vec<Key> {
        let mut keys = std::mem::take(&mut self.keys);
        keys.sort_by_key(|key| key.role);
        let mut claimed = BTreeSet::new();
        keys.retain(|key| {
            let (is_first, is_used) =
                (claimed.insert(key.id.clone()), self.entries.contains_key(&key.id));
            match key.role {
                Role::Override | Role::Own => is_used,
                Role::Declared => true,
                Role::Borrowed => is_used && is_first,
            }
        });
        let mut ids: Vec<_> = self.entries.keys().filter(|id| !claimed.contains(*id)).collect();
        ids.sort_by_key(|id| self.entries[*id].rank);
        keys.extend(ids.into_iter().map(|id| Key::new(id, id, Kind::Exact, Role::Own)));
        keys
    }

    fn column(&self, keys: &[&Key], rows: usize, budget: &mut Budget<'_>) -> Result<Column> {
        budget.spend(rows * CELL_BYTES)?;
        let mut cells: Vec<Option<&str>> = vec![None; rows];
        let (mut shadowed, mut is_overridden) = (0, false);
        let mut seen = BTreeSet::new();
        for key in keys.iter().filter(|key| seen.insert(&key.id)) {
            let Some(entries) = self.entries.get(&key.id) else { continue };
            for (&row, text) in entries.rows.iter().zip(entries.text.split('\0')) {
                let kept = *cells[row as usize].get_or_insert(text);
                shadowed += usize::from(!is_overridden && differ(kept, text));
            }
            is_overridden |= key.role == Role::Override;
        }
        let default = keys.iter().find_map(|key| key.default.as_deref()).unwrap_or_default();
        let cells = || cells.iter().map(|cell| cell.unwrap_or(default));
        let values = match keys.iter().map(|key| key.kind).max().unwrap_or_default() {
            Kind::Text => None,
            Kind::Flag => Some(Values::Flags(cells().map(is_true).collect())),
            kind => {
                cells().map(|cell| number(cell, kind)).collect::<Option<_>>().map(Values::Numbers)
            }
        };
        let values = values.map_or_else(|| joined(cells(), budget), Ok)?;
        Ok(Column { name: keys[0].name.clone(), values, shadowed })
    }
}

fn joined<'a>(cells: impl Iterator<Item = &'a str>, budget: &mut Budget<'_>) -> Result<Values> {
    let mut text = Vec::new();
    for cell in cells {
        budget.spend(TEXT_COPIES * cell.len() + if cell.is_empty() { 0 } else { STRING_BYTES })?;
        text.extend(cell.bytes().chain([0]));
    }
    Ok(Values::Text(text))
}

fn differ(a: &str, b: &str) -> bool {
    a != b && number(a, Kind::Exact).is_none_or(|a| Some(a) != number(b, Kind::Exact))
}

pub fn is_true(text: &str) -> bool {
    ["true", "1", "yes"].iter().any(|word| text.trim().eq_ignore_ascii_case(word))
}

/// `None` for a word, which is no missing number, and for what would lose a digit.
pub fn number(text: &str, kind: Kind) -> Option<f64> {
    let text = text.trim();
    let number = match text {
        "" => BLANK,
        "NA" => f64::NAN,
        _ => text.parse().ok()?,
    };
    (kind != Kind::Exact || !(is_rounded(text, number) || has_leading_zero(text))).then_some(number)
}
