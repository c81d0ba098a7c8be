//! A table, which is made from records, column by column.

use serde::Serialize;

use super::{Cell, Prose, Tone};
use crate::text::grouped;

/// The rows that a page shows at a time, and prints, unless the table says otherwise.
pub(super) const PAGE_ROWS: usize = 100;
pub(super) const PRINTED_ROWS: usize = 70;

pub(crate) fn with_unit(name: &str, unit: &str) -> String {
    if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") }
}

/// Where a page puts a column. In a workbook, each has its own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Layout {
    Own,
    /// In small print, under the column before.
    Below,
    /// Only for menus and links to filter by.
    Hidden,
}

#[derive(Debug)]
pub(super) struct Column<'a> {
    /// With the unit.
    pub title: String,
    pub cells: Vec<Cell<'a>>,
    pub is_numeric: bool,
    /// Its cell in the total row, or empty.
    pub total: Cell<'a>,
    pub layout: Layout,
    pub tint: Option<Tone>,
    /// Gives it a menu to filter by, whose first entry is this.
    pub menu: Option<&'static str>,
}

#[derive(Debug)]
pub(crate) struct Table<'a> {
    /// Short, for a sheet's tab and for links.
    pub(super) name: &'static str,
    pub title: String,
    pub(super) note: Prose<'a>,
    /// Says what is left out, below the rows.
    pub footer: Prose<'a>,
    pub(super) columns: Vec<Column<'a>>,
    pub rows: usize,
    /// What a row is, to count them by.
    pub noun: &'static str,
    pub page_rows: usize,
    pub printed_rows: usize,
    /// Whether a page shows only its title until that is clicked.
    pub is_folded: bool,
}

pub(crate) struct TableBuilder<'a, R> {
    records: Vec<R>,
    keeps_empty: bool,
    table: Table<'a>,
}

impl<'a> Table<'a> {
    pub fn of<R>(
        records: impl IntoIterator<Item = R>,
        name: &'static str,
        title: impl ToString,
    ) -> TableBuilder<'a, R> {
        let records: Vec<R> = records.into_iter().collect();
        let table = Self {
            name,
            title: title.to_string(),
            note: Prose::default(),
            footer: Prose::default(),
            columns: Vec::new(),
            rows: records.len(),
            noun: "row",
            page_rows: PAGE_ROWS,
            printed_rows: PRINTED_ROWS,
            is_folded: false,
        };
        TableBuilder { records, keeps_empty: false, table }
    }

    /// Keeps at most so many rows, and says where the others are.
    pub fn first(mut self, most: usize, elsewhere: impl Into<Prose<'a>>) -> Self {
        if self.rows > most {
            self.footer =
                elsewhere.into().after(&format!("… and {} more;", grouped(self.rows - most)));
            self.rows = most;
            self.columns.iter_mut().for_each(|column| column.cells.truncate(most));
            return self.without_total();
        }
        self
    }

    /// Has a page print at most so many rows, and say how many there are.
    pub fn printing(self, rows: usize) -> Self {
        Self { printed_rows: rows, ..self }
    }

    pub fn without_total(mut self) -> Self {
        self.columns.iter_mut().for_each(|column| column.total = Cell::Empty);
        self
    }

    /// For a small screen: without its note and these columns.
    pub fn brief(self, left_out: &[&str]) -> Self {
        Self { note: Prose::default(), ..self.without(left_out) }
    }

    pub fn without(mut self, columns: &[&str]) -> Self {
        self.columns.retain(|column| !columns.contains(&&*column.title));
        self
    }

    pub(super) fn has_total(&self) -> bool {
        self.rows > 1 && self.columns.iter().any(|column| column.total != Cell::Empty)
    }
}

impl<'a, R: Copy> TableBuilder<'a, R> {
    pub fn records(&self) -> impl Iterator<Item = R> {
        self.records.iter().copied()
    }

    pub fn column<C: Into<Cell<'a>>>(
        mut self,
        title: impl ToString,
        cell: impl Fn(R) -> C,
    ) -> Self {
        let cells: Vec<Cell> = self.records.iter().map(|&record| cell(record).into()).collect();
        let is_numeric = cells.iter().any(|cell| *cell != Cell::Empty)
            && cells.iter().all(|cell| {
                matches!(cell.content(), Cell::Empty | Cell::Number(..) | Cell::Lacking(_))
            });
        let (title, total, layout) = (title.to_string(), Cell::Empty, Layout::Own);
        let column = Column { title, cells, is_numeric, total, layout, tint: None, menu: None };
        self.table.columns.push(column);
        self
    }

    /// Adds a column whose sum stands in the total row.
    pub fn summed<C: Into<Cell<'a>>>(self, title: impl ToString, cell: impl Fn(R) -> C) -> Self {
        self.column(title, cell).change_last(|column| {
            let sum: f64 = column.cells.iter().filter_map(Cell::number).sum();
            let lacking = column.cells.iter().find(|cell| matches!(cell, Cell::Lacking(_)));
            let number = column.cells.iter().find(|cell| cell.number().is_some());
            column.total = match (lacking, number.map(Cell::content)) {
                // What is not known does not add up to zero.
                (Some(lacking), _) if sum == 0.0 => lacking.clone(),
                (_, Some(&Cell::Number(_, style))) => Cell::Number(sum, style),
                _ => Cell::Empty,
            };
        })
    }

    fn change_last(mut self, change: impl FnOnce(&mut Column<'a>)) -> Self {
        self.table.columns.last_mut().map(change);
        self
    }

    /// Gives the last column a unit.
    pub fn unit(self, unit: &str) -> Self {
        self.change_last(|column| column.title = with_unit(&column.title, unit))
    }

    /// Has a page put the last column under the one before.
    pub fn below(self) -> Self {
        self.change_last(|column| column.layout = Layout::Below)
    }

    /// Has a page keep the last column only to filter by.
    pub fn hidden(self) -> Self {
        self.change_last(|column| column.layout = Layout::Hidden)
    }

    /// Has a page colour those cells of the last column that hold something.
    pub fn tinted(self, tone: Tone) -> Self {
        self.change_last(|column| column.tint = Some(tone))
    }

    /// Has a page offer the last column's values in a menu, after an entry such as `All sheets`.
    pub fn menu(self, all: &'static str) -> Self {
        self.change_last(|column| column.menu = Some(all))
    }

    /// Does what `more` does, if it is `wanted`.
    pub fn when(self, wanted: bool, more: impl FnOnce(Self) -> Self) -> Self {
        if wanted { more(self) } else { self }
    }

    /// Keeps empty columns, and so a table without rows, for programs that look for them.
    pub fn keeping_empty(self) -> Self {
        Self { keeps_empty: true, ..self }
    }

    pub fn finish(mut self) -> Table<'a> {
        let is_used = |column: &Column| column.cells.iter().any(|cell| *cell != Cell::Empty);
        self.table.columns.retain(|column| self.keeps_empty || is_used(column));
        self.table
    }

    /// Finishes the table, with a note that says how to read it.
    pub fn note(self, note: impl Into<Prose<'a>>) -> Table<'a> {
        Table { note: note.into(), ..self.finish() }
    }
}
