//! Which sheets, columns and values of two workbooks are the same, wherever they stand.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use crate::diagnostics::finding::column_letters;
use crate::schema::{Col, List, Table, is_pick_list_sheet};
use crate::text::{fold, trim};
use crate::value::currency::Currency;
use crate::value::date;
use crate::workbook::{Cell, Datum, Row, Sheet, Workbook, is_instruction_sheet};

/// What makes two workbooks' sheets the same one. They sort as COBie orders them.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum SheetKey {
    Instruction,
    Cobie(Table),
    PickLists,
    Own(String),
}

/// A workbook's sheets, but for the empty ones and our own reports.
pub(crate) fn sheets(book: &Workbook) -> BTreeMap<SheetKey, &Sheet> {
    let mut sheets = BTreeMap::new();
    for sheet in book.sheets().iter().filter(|sheet| sheet.cell_count() > 0 && !sheet.is_report()) {
        let key = match sheet.table() {
            Some(table) => SheetKey::Cobie(table),
            None if is_instruction_sheet(&sheet.name) => SheetKey::Instruction,
            None if is_pick_list_sheet(&sheet.name) => SheetKey::PickLists,
            None => SheetKey::Own(fold(&sheet.name)),
        };
        let key =
            if sheets.contains_key(&key) { SheetKey::Own(sheet.name.to_string()) } else { key };
        sheets.insert(key, sheet);
    }
    sheets
}

#[derive(PartialEq, Eq, Hash)]
enum ColumnKey {
    Cobie(Col),
    List(List),
    /// A folded header, and how many columns before it have the same.
    Own(String, usize),
    Unnamed(u16),
}

/// A column of either sheet or of both.
#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub title: String,
    pub col: Option<Col>,
    /// Its index in the first sheet and in the second.
    pub index: [Option<u16>; 2],
}

impl Column {
    pub(crate) fn cell<'a>(&self, side: usize, row: Row<'a>) -> Cell<'a> {
        self.index[side].map_or(Cell::Empty, |index| row.cell(index))
    }

    /// The currency that the cell's number format shows.
    fn currency<'a>(&self, side: usize, row: Row<'a>) -> Option<&'a Currency> {
        row.number_format(self.index[side]?)?.currency.as_ref()
    }
}

/// A column in which two rows differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Difference<'a> {
    /// The column's position among the [`Columns`].
    pub position: usize,
    pub cells: [Cell<'a>; 2],
    /// The currencies that the cells' formats show, where those differ.
    currencies: [Option<&'a Currency>; 2],
}

impl Difference<'_> {
    /// One side's cell, for a person to read.
    pub(crate) fn text(&self, side: usize) -> String {
        let text = self.cells[side].text();
        self.currencies[side]
            .map_or_else(|| text.to_string(), |currency| format!("{text} {currency}"))
    }
}

/// The columns of two sheets, paired by their headers.
#[derive(Debug, Default)]
pub(crate) struct Columns {
    pub list: Vec<Column>,
    /// For each side, a sheet's index to a position in the list.
    positions: [Vec<Option<usize>>; 2],
    /// Each facility's currency, which a cost is in unless its format shows another.
    currencies: [Option<Currency>; 2],
}

impl Columns {
    pub(crate) fn new(headers: [Option<Row>; 2]) -> Self {
        let (mut columns, mut known) = (Self::default(), HashMap::default());
        for (side, header) in headers.into_iter().enumerate() {
            let Some(header) = header else { continue };
            let (sheet, mut repeats) = (header.sheet, HashMap::default());
            for index in used_columns(header) {
                let (text, col) = (header.cell(index).text(), sheet.col_at(index));
                let list = is_pick_list_sheet(&sheet.name).then(|| List::named(&text)).flatten();
                let count: &mut usize = repeats.entry(list.ok_or_else(|| fold(&text))).or_default();
                let (key, title) = match (col, list) {
                    (Some(col), _) => (ColumnKey::Cobie(col), col.name().to_owned()),
                    (_, Some(list)) if *count == 0 => (ColumnKey::List(list), text.into_owned()),
                    _ if trim(&text).is_empty() => {
                        (ColumnKey::Unnamed(index), format!("column {}", column_letters(index)))
                    }
                    _ => (ColumnKey::Own(fold(&text), *count), text.into_owned()),
                };
                *count += 1;
                let position = *known.entry(key).or_insert_with(|| {
                    columns.list.push(Column { title, col, index: [None; 2] });
                    columns.list.len() - 1
                });
                columns.list[position].index[side] = Some(index);
                // The indexes ascend.
                columns.positions[side].resize(index.into(), None);
                columns.positions[side].push(Some(position));
            }
        }
        columns
    }

    pub(crate) fn with_currencies_of(self, books: [&Workbook; 2]) -> Self {
        let currency = |book: &Workbook| Currency::named(&book.setting(Col::CurrencyUnit)?.0);
        Self { currencies: books.map(currency), ..self }
    }

    /// A row's cells that are not blank, each with its column's position in the list.
    pub(crate) fn cells<'a>(
        &self,
        side: usize,
        row: Row<'a>,
    ) -> impl Iterator<Item = (usize, Cell<'a>)> {
        let filled = row.cells().filter(|(_, cell)| !cell.is_blank());
        filled.filter_map(move |(index, cell)| {
            Some(((*self.positions[side].get(usize::from(index))?)?, cell))
        })
    }

    /// The columns in which two rows differ, in the order of the list.
    pub(crate) fn differences<'a>(&self, rows: [Row<'a>; 2]) -> Vec<Difference<'a>> {
        let compare = |position: usize| {
            let column = &self.list[position];
            let cells = [0, 1].map(|side| column.cell(side, rows[side]));
            let shown = [0, 1].map(|side| column.currency(side, rows[side]));
            let clashing = self.currencies_differ(column, shown).then_some(shown);
            let differs = clashing.is_some() || !same(cells[0], cells[1]);
            differs.then_some(Difference {
                position,
                cells,
                currencies: clashing.unwrap_or_default(),
            })
        };
        let first = self.cells(0, rows[0]).map(|(position, _)| position);
        let second = self.cells(1, rows[1]).map(|(position, _)| position);
        let only_second =
            second.filter(|&position| self.list[position].cell(0, rows[0]).is_blank());
        let mut all: Vec<_> = first.chain(only_second).filter_map(compare).collect();
        all.sort_by_key(|difference| difference.position);
        all
    }

    /// Whether two cells whose formats show these currencies cannot be in the same one.
    fn currencies_differ(&self, column: &Column, shown: [Option<&Currency>; 2]) -> bool {
        let is_cost = column.col == Some(Col::ReplacementCost);
        match (shown, &self.currencies) {
            ([Some(a), Some(b)], _) => !a.may_be(b),
            ([Some(shown), None], [_, Some(facility)])
            | ([None, Some(shown)], [Some(facility), _]) => {
                is_cost && !shown.may_stand_for(facility)
            }
            _ => false,
        }
    }

    /// Alike for rows whose cells read alike, whatever the order of their columns.
    pub(crate) fn fingerprint(&self, side: usize, row: Row) -> u64 {
        // A date reads alike with and without its midnight.
        let hash = |(at, cell): (usize, Cell)| {
            let text = cell.text();
            FixedState::default().hash_one((at, text.strip_suffix("T00:00:00").unwrap_or(&text)))
        };
        self.cells(side, row).map(hash).fold(0, u64::wrapping_add)
    }
}

/// The columns that have a header, or a value below it.
fn used_columns(header: Row) -> BTreeSet<u16> {
    let mut used = vec![false; usize::from(header.sheet.width())];
    for row in header.sheet.all_rows().filter(|row| row.number >= header.number) {
        for index in row.columns() {
            let used = &mut used[usize::from(index)];
            *used = *used || !row.cell(index).is_blank();
        }
    }
    (0..).zip(used).filter(|column| column.1).map(|column| column.0).collect()
}

/// Whether two cells say the same, as `20` and `"20"` do. `"007"` and `7` do not.
pub(crate) fn same(a: Cell, b: Cell) -> bool {
    use Datum::*;
    match (a, b) {
        (Text(a), Text(b)) if a == b => true,
        _ if a.is_blank() || b.is_blank() => a.is_blank() == b.is_blank(),
        // Formats differ in how they store a line break.
        (Text(a), Text(b)) => a.contains('\n') && a.lines().eq(b.lines()),
        _ if a.text() == b.text() => true,
        (Number(a) | Percent(a), Number(b) | Percent(b)) => Number(a).text() == Number(b).text(),
        (Text(text), typed) | (typed, Text(text)) => match typed {
            Number(days) if text.contains(':') => date::clock_text(days) == text,
            Number(_) => {
                let digits = trim(text).trim_start_matches('-').as_bytes();
                let is_code = matches!(digits, [b'0', b'0'..=b'9', ..]);
                !is_code && trim(text).parse().is_ok_and(|n| Number(n).text() == typed.text())
            }
            Date(when) => date::parse(text) == Ok(when),
            Bool(_) => trim(text).eq_ignore_ascii_case(&typed.text()),
            _ => false,
        },
        _ => false,
    }
}
