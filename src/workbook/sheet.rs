//! A sheet, its header, and its rows.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::grid::{Grid, GridBuilder, Packed};
use super::{At, Cell, Layout, NumberFormats};
use crate::diagnostics::error::Result;
use crate::schema::{Col, Table};
use crate::text::{is_placeholder, same_name};

/// The last row of an Excel table, where the table declares that it holds totals.
#[derive(Clone, Debug)]
pub(crate) struct TotalsRow {
    pub row: u32,
    pub columns: RangeInclusive<u16>,
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    pub name: Arc<str>,
    pub hidden: bool,
    pub number_formats: NumberFormats,
    pub totals: Vec<TotalsRow>,
    /// How many days after Excel's usual start the file counts its dates from: 1,462 for 1904.
    pub epoch_shift: i32,
    /// An xlsx sheet's XML without its rows, if that has validations. Their lists may have to grow.
    pub validations: Option<Arc<str>>,
    pub(super) index: u16,
    pub(super) layout: Option<Layout>,
    pub(super) grid: Arc<Grid>,
}

impl Sheet {
    pub(crate) fn new(name: &str, cells: GridBuilder) -> Self {
        Self {
            name: name.into(),
            hidden: false,
            number_formats: NumberFormats::default(),
            totals: Vec::new(),
            epoch_shift: 0,
            validations: None,
            index: 0,
            layout: None,
            grid: cells.finish().into(),
        }
    }

    /// A sheet of these rows, from A1 on.
    pub(crate) fn from_rows<'a>(
        name: &str,
        rows: impl IntoIterator<Item = impl IntoIterator<Item = Cell<'a>>>,
    ) -> Result<Self> {
        let mut grid = GridBuilder::default();
        for (number, row) in (1..).zip(rows) {
            (0..).zip(row).try_for_each(|(index, cell)| grid.push(number, index, cell))?;
        }
        Ok(Self::new(name, grid))
    }

    /// The COBie sheet that this is, if its name and header say so.
    pub(crate) fn table(&self) -> Option<Table> {
        self.layout.as_ref().map(|layout| layout.table)
    }

    pub(crate) fn cell_count(&self) -> usize {
        self.grid.cell_count()
    }

    fn row_at(&self, position: usize) -> Row<'_> {
        let (number, cells) = self.grid.row(position);
        Row { sheet: self, number, cells }
    }

    /// Every row that has a value or a formula, titles and header included.
    pub(crate) fn all_rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + Clone {
        (0..self.grid.row_count()).map(|position| self.row_at(position))
    }

    fn header_position(&self) -> usize {
        self.layout.as_ref().map_or(0, |layout| layout.header)
    }

    /// The header; on a sheet that is not COBie's, the first row.
    pub(crate) fn header(&self) -> Option<Row<'_>> {
        (self.grid.row_count() > 0).then(|| self.row_at(self.header_position()))
    }

    /// The rows below the header that hold more than white space, but for a totals row.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        (self.header_position() + 1..self.grid.row_count())
            .map(|position| self.row_at(position))
            .filter(|row| !row.is_blank() && !row.is_totals())
    }

    /// The row of this number, which may be empty.
    pub(crate) fn row(&self, number: u32) -> Row<'_> {
        let empty = Row { sheet: self, number, cells: &[] };
        self.grid.position(number).map_or(empty, |position| self.row_at(position))
    }

    /// The number of the last row with a value or a formula, or 0.
    pub(crate) fn last_row(&self) -> u32 {
        self.all_rows().next_back().map_or(0, |row| row.number)
    }

    /// One more than the index of the last column with a value or a formula.
    pub(crate) fn width(&self) -> u16 {
        let ends = self.all_rows().filter_map(|row| row.cells.last());
        ends.map(|cell| cell.column.saturating_add(1)).max().unwrap_or(0)
    }

    /// The index of a COBie column, if the sheet has it.
    pub(crate) fn column(&self, col: Col) -> Option<u16> {
        self.layout.as_ref()?.columns[col as usize]
    }

    /// The index of the first column with this header, whether or not it is COBie's.
    pub(crate) fn column_headed(&self, title: &str) -> Option<u16> {
        let mut titles = self.header()?.cells();
        titles.find(|(_, cell)| same_name(&cell.text(), title)).map(|(index, _)| index)
    }

    /// The COBie column at an index.
    pub(crate) fn col_at(&self, index: u16) -> Option<Col> {
        let columns = self.table()?.columns().iter();
        columns.map(|column| column.col).find(|&col| self.column(col) == Some(index))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Row<'a> {
    pub sheet: &'a Sheet,
    /// As Excel numbers it.
    pub number: u32,
    cells: &'a [Packed],
}

impl<'a> Row<'a> {
    #[inline]
    pub(super) fn packed(self, index: u16) -> Option<&'a Packed> {
        // Most rows have no gap, so the cell is at its own index.
        self.cells.get(usize::from(index)).filter(|cell| cell.column == index).or_else(|| {
            let found = self.cells.binary_search_by_key(&index, |cell| cell.column);
            found.ok().map(|position| &self.cells[position])
        })
    }

    #[inline]
    pub(crate) fn cell(self, index: u16) -> Cell<'a> {
        self.packed(index).map_or(Cell::Empty, |cell| self.sheet.grid.unpack(cell))
    }

    /// Whether a formula gives the cell's value. If that is [`Cell::Empty`], none was saved.
    pub(crate) fn is_formula(self, index: u16) -> bool {
        self.packed(index).is_some_and(|cell| cell.formula)
    }

    /// Whether a formula gives the value in a COBie column.
    pub(crate) fn has_formula(self, col: Col) -> bool {
        self.sheet.column(col).is_some_and(|index| self.is_formula(index))
    }

    pub(crate) fn has_any_formula(self) -> bool {
        self.cells.iter().any(|cell| cell.formula)
    }

    /// The indexes of the columns in which it has a value or a formula.
    pub(crate) fn columns(self) -> impl Iterator<Item = u16> {
        self.cells.iter().map(|cell| cell.column)
    }

    /// The cells that have a value or a formula, with their column indexes.
    pub(crate) fn cells(self) -> impl Iterator<Item = (u16, Cell<'a>)> + Clone {
        self.cells.iter().map(move |cell| (cell.column, self.sheet.grid.unpack(cell)))
    }

    /// A COBie column's cell; empty if the sheet lacks the column.
    #[inline]
    pub(crate) fn get(self, col: Col) -> Cell<'a> {
        self.sheet.column(col).map_or(Cell::Empty, |index| self.cell(index))
    }

    pub(crate) fn text(self, col: Col) -> Cow<'a, str> {
        self.get(col).text()
    }

    /// The cell's text, unless it is a placeholder or the column's own name.
    pub(crate) fn given(self, col: Col) -> Option<Cow<'a, str>> {
        let text = self.text(col);
        (!is_placeholder(&text) && !same_name(&text, col.name())).then_some(text)
    }

    /// Whether it is the totals row of a table over a COBie sheet's rows, and not one beside them.
    pub(crate) fn is_totals(self) -> bool {
        let names = || self.sheet.column(self.sheet.table()?.name_column());
        self.sheet.totals.iter().any(|totals| {
            totals.row == self.number
                && names().is_some_and(|index| totals.columns.contains(&index))
        })
    }

    pub(crate) fn is_blank(self) -> bool {
        self.cells().all(|(_, cell)| cell.is_blank())
    }

    /// The address of a COBie column's cell; of the row alone if the sheet lacks the column.
    pub(crate) fn at(self, col: Col) -> At {
        At { sheet: self.sheet.index, row: self.number, column: self.sheet.column(col) }
    }

    pub(crate) fn at_index(self, index: u16) -> At {
        At { sheet: self.sheet.index, row: self.number, column: Some(index) }
    }
}
