//! A sheet's cells, stored sparsely: eight bytes for each, their values, and one text buffer.

use chrono::{DateTime, NaiveDateTime};
use foldhash::HashSet;

use super::Cell;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::limits::MAX_CELLS;
use crate::text::grouped;

#[derive(Clone, Copy, Debug)]
enum Kind {
    Empty,
    Text,
    Number,
    Percent,
    Date,
    /// A date that the file holds as a bare number.
    Serial,
    Bool,
    Error,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Packed {
    pub column: u16,
    kind: Kind,
    pub formula: bool,
    /// An index into the grid's values.
    value: u32,
}

/// A span of a grid's text, which many cells may share.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SharedText {
    value: u32,
    is_empty: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    text: String,
    /// Each is a span of the text, or the halves of a 64-bit number.
    values: Vec<[u32; 2]>,
    cells: Vec<Packed>,
    /// Ascending.
    rows: Vec<RowStart>,
}

#[derive(Clone, Copy, Debug)]
struct RowStart {
    number: u32,
    first_cell: u32,
}

fn halves(bits: u64) -> [u32; 2] {
    [bits as u32, (bits >> 32) as u32]
}

fn milliseconds(date: NaiveDateTime) -> [u32; 2] {
    halves(date.and_utc().timestamp_millis() as u64)
}

impl Packed {
    pub fn is_serial(&self) -> bool {
        matches!(self.kind, Kind::Serial)
    }
}

impl Grid {
    fn add_value(&mut self, value: [u32; 2]) -> u32 {
        self.values.push(value);
        self.values.len() as u32 - 1
    }

    /// Makes a cell that holds a serial number the date that this stands for.
    pub fn replace_serial(&mut self, row: u32, column: u16, date: NaiveDateTime) {
        let Some(position) = self.position(row) else { return };
        let (start, count) = (self.rows[position].first_cell as usize, self.row(position).1.len());
        let value = self.add_value(milliseconds(date));
        if let Some(cell) = self.cells[start..][..count].iter_mut().find(|c| c.column == column) {
            (cell.kind, cell.value) = (Kind::Serial, value);
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn position(&self, number: u32) -> Option<usize> {
        // Most sheets have no gap, so a row is as far from the first as its number is.
        let guess = number.checked_sub(self.rows.first()?.number)? as usize;
        match self.rows.get(guess) {
            Some(row) if row.number == number => Some(guess),
            _ => self.rows.binary_search_by_key(&number, |row| row.number).ok(),
        }
    }

    #[inline]
    pub fn row(&self, position: usize) -> (u32, &[Packed]) {
        let RowStart { number, first_cell: start } = self.rows[position];
        let end =
            self.rows.get(position + 1).map_or(self.cells.len(), |next| next.first_cell as usize);
        (number, &self.cells[start as usize..end])
    }

    #[inline]
    pub fn unpack(&self, cell: &Packed) -> Cell<'_> {
        let [low, high] = self.values[cell.value as usize];
        let bits = u64::from(low) | u64::from(high) << 32;
        let text = || &self.text[low as usize..high as usize];
        match cell.kind {
            Kind::Empty => Cell::Empty,
            Kind::Text => Cell::Text(text()),
            Kind::Error => Cell::Error(text()),
            Kind::Number => Cell::Number(f64::from_bits(bits)),
            Kind::Percent => Cell::Percent(f64::from_bits(bits)),
            Kind::Bool => Cell::Bool(low != 0),
            Kind::Date | Kind::Serial => DateTime::from_timestamp_millis(bits as i64)
                .map_or(Cell::Empty, |date| Cell::Date(date.naive_utc())),
        }
    }
}

/// Collects a sheet's cells in any order. Of two at one address, the later counts.
#[derive(Debug, Default)]
pub(crate) struct GridBuilder {
    grid: Grid,
    out_of_order: bool,
    /// The cells that an array formula fills.
    covered: HashSet<(u32, u16)>,
}

impl GridBuilder {
    /// Notes that an array formula fills these cells, whether or not they are added.
    pub(crate) fn cover(&mut self, cells: impl Iterator<Item = (u32, u16)>) {
        self.covered.extend(cells);
    }

    pub(crate) fn is_covered(&self, row: u32, column: u16) -> bool {
        !self.covered.is_empty() && self.covered.contains(&(row, column))
    }

    /// Adds a value. `row` counts from 1 and `column` from 0.
    pub(crate) fn push(&mut self, row: u32, column: u16, cell: Cell<'_>) -> Result<()> {
        if matches!(cell, Cell::Empty | Cell::Text("")) {
            return Ok(());
        }
        self.push_cell(row, column, cell, false)
    }

    /// Adds a formula's cached value, which may be empty.
    pub(crate) fn push_formula(&mut self, row: u32, column: u16, cell: Cell<'_>) -> Result<()> {
        self.push_cell(row, column, cell, true)
    }

    /// Stores text once, for [`Self::push_shared`].
    pub(crate) fn share(&mut self, text: &str) -> Result<SharedText> {
        let start = self.grid.text.len() as u32;
        let end = u32::try_from(self.grid.text.len() + text.len()).map_err(|_| {
            Error::new(ErrorKind::Limit, "A sheet is past the limit of 4 GiB of text. Split it.")
        })?;
        self.grid.text.push_str(text);
        Ok(SharedText { value: self.grid.add_value([start, end]), is_empty: start == end })
    }

    #[inline]
    pub(crate) fn push_shared(&mut self, row: u32, column: u16, text: SharedText) -> Result<()> {
        if text.is_empty {
            return Ok(());
        }
        self.push_packed(
            row,
            Packed { column, kind: Kind::Text, formula: false, value: text.value },
        )
    }

    /// Adds a formula's cached text, which may be empty.
    pub(crate) fn push_shared_formula(
        &mut self,
        row: u32,
        column: u16,
        text: SharedText,
    ) -> Result<()> {
        self.push_packed(row, Packed { column, kind: Kind::Text, formula: true, value: text.value })
    }

    fn push_cell(&mut self, row: u32, column: u16, cell: Cell<'_>, formula: bool) -> Result<()> {
        let (kind, value) = match cell {
            Cell::Empty => (Kind::Empty, self.grid.add_value([0; 2])),
            Cell::Text(text) => (Kind::Text, self.share(text)?.value),
            Cell::Error(text) => (Kind::Error, self.share(text)?.value),
            Cell::Number(n) | Cell::Percent(n) if !n.is_finite() => {
                (Kind::Error, self.share("#NUM!")?.value)
            }
            Cell::Number(number) => (Kind::Number, self.grid.add_value(halves(number.to_bits()))),
            Cell::Percent(ratio) => (Kind::Percent, self.grid.add_value(halves(ratio.to_bits()))),
            Cell::Date(date) => (Kind::Date, self.grid.add_value(milliseconds(date))),
            Cell::Bool(value) => (Kind::Bool, self.grid.add_value([u32::from(value), 0])),
        };
        self.push_packed(row, Packed { column, kind, formula, value })
    }

    #[inline]
    fn push_packed(&mut self, row: u32, cell: Packed) -> Result<()> {
        let grid = &mut self.grid;
        if grid.cells.len() >= MAX_CELLS {
            return Err(too_many_cells());
        }
        match (grid.rows.last(), grid.cells.last()) {
            (Some(last), Some(before)) if last.number == row => {
                self.out_of_order |= before.column >= cell.column;
            }
            (last, _) => {
                self.out_of_order |= last.is_some_and(|last| last.number > row);
                grid.rows.push(RowStart { number: row, first_cell: grid.cells.len() as u32 });
            }
        }
        grid.cells.push(cell);
        Ok(())
    }

    pub(super) fn finish(self) -> Grid {
        let mut grid = self.grid;
        if self.out_of_order || !self.covered.is_empty() {
            let mut all = Vec::with_capacity(self.covered.len() + grid.cells.len());
            let value = grid.add_value([0; 2]);
            let empty = |column| Packed { column, kind: Kind::Empty, formula: true, value };
            all.extend(self.covered.iter().map(|&(row, column)| (row, empty(column))));
            for (number, cells) in (0..grid.row_count()).map(|position| grid.row(position)) {
                all.extend(cells.iter().map(|&cell| (number, cell)));
            }
            all.reverse();
            all.sort_by_key(|(row, cell)| (*row, cell.column));
            all.dedup_by_key(|(row, cell)| (*row, cell.column));
            grid.rows.clear();
            grid.cells.clear();
            for (row, mut cell) in all {
                cell.formula |= self.covered.contains(&(row, cell.column));
                if grid.rows.last().is_none_or(|last| last.number != row) {
                    grid.rows.push(RowStart { number: row, first_cell: grid.cells.len() as u32 });
                }
                grid.cells.push(cell);
            }
        }
        grid.cells.shrink_to_fit();
        grid.values.shrink_to_fit();
        grid.text.shrink_to_fit();
        grid
    }
}

pub(crate) fn too_many_cells() -> Error {
    let message = format!(
        "The workbook is past the limit of {} cells. Split it by building or by trade.",
        grouped(MAX_CELLS)
    );
    Error::new(ErrorKind::Limit, message)
}
