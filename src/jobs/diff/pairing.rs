//! Pairing the rows of two sheets one to one, by ever looser keys.

use std::borrow::Cow;
use std::hash::Hash;

use foldhash::HashMap;
use rayon::prelude::*;

use super::queues::Queues;
use crate::schema::{Col, Table, is_v3_sheet};
use crate::text::{fold_into, is_placeholder};
use crate::workbook::stamp::is_written_by_us;
use crate::workbook::{Row, Sheet};

/// How many rows of one key are tried for a row, so that repeated names stay cheap.
const CANDIDATES: usize = 32;

pub(crate) struct Pairing<'a> {
    pub pairs: Vec<[Row<'a>; 2]>,
    /// Each side's rows that have no partner yet, in order.
    pub unpaired: [Vec<Row<'a>>; 2],
}

impl<'a> Pairing<'a> {
    pub(crate) fn new(sheets: [Option<&'a Sheet>; 2]) -> Self {
        let unpaired = sheets.map(|sheet| sheet.into_iter().flat_map(Sheet::rows).collect());
        Self { pairs: Vec::new(), unpaired }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.unpaired.iter().any(Vec::is_empty)
    }

    /// Pairs rows that have the same key and that `fit`, in their order.
    pub(crate) fn by<K: Hash + Eq + Send>(
        &mut self,
        key: impl Fn(usize, Row<'a>) -> Option<K> + Sync,
        fit: impl Fn([Row<'a>; 2]) -> bool,
    ) {
        if self.is_done() {
            return;
        }
        let keys = |side: usize| -> Vec<Option<K>> {
            self.unpaired[side].par_iter().with_min_len(512).map(|&row| key(side, row)).collect()
        };
        let mut waiting = Queues::new(keys(0).into_iter());
        let mut second_keys = keys(1).into_iter();
        let [first, second] = &mut self.unpaired;
        let mut taken = vec![false; first.len()];
        second.retain(|&row| {
            let fits = |position: usize| fit([first[position], row]);
            let key = second_keys.next().flatten();
            let Some(position) = key.and_then(|key| waiting.take(&key, CANDIDATES, fits)) else {
                return true;
            };
            taken[position] = true;
            self.pairs.push([first[position], row]);
            false
        });
        let mut taken = taken.into_iter();
        first.retain(|_| taken.next() == Some(false));
    }
}

/// The identifier of a row's object in the model. In a row of ours that cell is a fingerprint.
pub(crate) fn identifier(row: Row<'_>) -> Option<Cow<'_, str>> {
    let cols = [Col::ExtIdentifier, Col::ExternalIdentifier, Col::ExternalFacilityIdentifier];
    cols.into_iter().find_map(|col| row.given(col)).filter(|_| !is_written_by_us(row))
}

/// How often each value stands in a sheet.
pub(crate) fn counts<'a, K: Hash + Eq>(
    sheet: Option<&'a Sheet>,
    value: impl Fn(Row<'a>) -> Option<K>,
) -> HashMap<K, usize> {
    let mut counts = HashMap::default();
    for value in sheet.into_iter().flat_map(Sheet::rows).filter_map(value) {
        *counts.entry(value).or_default() += 1;
    }
    counts
}

/// How much of a row's key is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strictness {
    Whole,
    /// Without the parts that a row may change and still be the same: its kind and its members.
    Loose,
}

/// The columns of a table's key.
pub(crate) fn key_columns(table: Table, strictness: Strictness) -> impl Iterator<Item = Col> {
    let may_change = move |col: &Col| match col {
        Col::Category => table != Table::Coordinate,
        col => matches!(col, Col::Stage | Col::SpaceNames | Col::ComponentNames),
    };
    let key = table.definition().key.iter().copied();
    key.filter(move |col| strictness == Strictness::Whole || !may_change(col))
}

/// The cells of a key as one text: folded, without placeholders, and with 2.4's names for sheets.
pub(crate) fn key_text<'a>(cells: impl Iterator<Item = (Col, Cow<'a, str>)>) -> String {
    let mut key = String::new();
    for (col, cell) in cells {
        let text = match col {
            Col::SheetName | Col::SheetName1 | Col::SheetName2 if is_v3_sheet(&cell) => {
                Table::named(&cell).map_or(&*cell, |table| table.name())
            }
            _ if col != Col::Name && is_placeholder(&cell) => "",
            _ => &cell,
        };
        fold_into(text, &mut key);
        key.push('\n');
    }
    key
}

/// What a person calls a row: its name, and what it belongs to.
pub(crate) fn label(row: Row) -> String {
    let Some(table) = row.sheet.table() else {
        let first = row.cells().find(|(_, cell)| !cell.is_blank());
        return first.map(|(_, cell)| cell.text().into_owned()).unwrap_or_default();
    };
    let name = row.text(table.name_column());
    let owners = [Col::RowName, Col::TypeName].into_iter();
    let mut owners = owners.filter(|col| table.definition().key.contains(col));
    match owners.find_map(|col| row.given(col)) {
        Some(owner) if owner != name => format!("{name} ({owner})"),
        _ => name.into_owned(),
    }
}
