//! Writing rows into the Attribute or Impact sheet, which gets the columns that it lacks.

use foldhash::HashMap;

use super::Written;
use super::row::{NOT_GIVEN, Wanted};
use super::spelling::{Spelling, list_of};
use super::standing_row::{Refresh, StandingRow};
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Edition, Table};
use crate::text::same_name;
use crate::workbook::{Content, Edits, Row, Sheet, Workbook};

/// Where the edits and their counts go, and who signs the rows.
pub(super) struct Output<'o, 'a> {
    pub edits: &'o mut Edits,
    pub spelling: &'o mut Spelling<'a>,
    pub author: &'o str,
    pub now: &'o str,
    /// Whether a decimal mark was chosen for this run, so that standing rows take it too.
    pub respell: bool,
    pub written: &'o mut Written,
    pub findings: &'o mut Vec<Finding>,
}

impl Output<'_, '_> {
    fn signature(&self) -> [(Col, Content); 2] {
        [(Col::CreatedBy, self.author.into()), (Col::CreatedOn, self.now.into())]
    }
}

pub(super) struct Writer<'a> {
    pub table: Table,
    sheet: Option<&'a Sheet>,
    name: String,
    header: u32,
    columns: Vec<(Col, u16)>,
    /// The columns whose header is written with the first cell.
    missing: Vec<(Col, u16)>,
    last_row: u32,
}

impl<'a> Writer<'a> {
    pub fn new(book: &'a Workbook, table: Table) -> Self {
        let sheet = book.sheet(table);
        // A tab of this name that has no header is empty, or holds a title at most.
        let tab =
            sheet.or_else(|| book.sheets().iter().find(|tab| same_name(&tab.name, table.name())));
        let name = tab.map_or(table.name(), |tab| &tab.name).to_owned();
        let last_row = tab.map_or(0, Sheet::last_row);
        let header = sheet.and_then(Sheet::header).map_or(last_row + 1, |header| header.number);
        let (mut columns, mut missing, mut width) = (Vec::new(), Vec::new(), None);
        for col in table.columns().iter().map(|column| column.col) {
            let dropped =
                book.edition == Edition::V3 && matches!(col, Col::CreatedBy | Col::CreatedOn);
            match sheet.and_then(|sheet| sheet.column(col)) {
                Some(index) => columns.push((col, index)),
                None if dropped || (sheet.is_some() && col == Col::AllowedValues) => {}
                None => {
                    let next = width.get_or_insert_with(|| sheet.map_or(0, Sheet::width));
                    missing.push((col, *next));
                    *next = next.saturating_add(1);
                }
            }
        }
        columns.extend(&missing);
        Self { table, sheet, name, header, columns, missing, last_row: last_row.max(header) }
    }

    fn index(&self, col: Col) -> Option<u16> {
        self.columns.iter().find(|column| column.0 == col).map(|column| column.1)
    }

    /// Sets a cell, unless it holds a formula or that very content.
    pub fn set(&mut self, number: u32, col: Col, content: Content, output: &mut Output) {
        self.set_all(number, [(col, content)], output);
    }

    /// The same for several cells of a row.
    fn set_all(
        &mut self,
        number: u32,
        cells: impl IntoIterator<Item = (Col, Content)>,
        output: &mut Output,
    ) {
        let old = self.sheet.filter(|sheet| number <= sheet.last_row()).map(|it| it.row(number));
        let mut changed = Vec::with_capacity(self.columns.len());
        for (col, content) in cells {
            let Some(index) = self.index(col) else { continue };
            if let (Some(list), Content::Text(value)) = (list_of(self.table, col), &content) {
                output.spelling.note_use(list, value);
            }
            if old.is_none_or(|old| old.cell(index) != content.as_cell() && !old.is_formula(index))
            {
                changed.push((index, content));
            }
        }
        if !changed.is_empty() {
            let edits = output.edits.sheet(&self.name);
            for (col, index) in self.missing.drain(..) {
                edits.set(self.header, index, col.name().into());
            }
            edits.set_all(number, changed);
        }
    }

    pub fn sign(&mut self, number: u32, output: &mut Output) {
        self.set_all(number, output.signature(), output);
    }

    pub fn refresh(&mut self, standing: &StandingRow, refresh: Refresh, output: &mut Output) {
        let number = standing.row.number;
        if !refresh.figures.is_empty() {
            output.written.rows_refreshed += 1;
            self.sign(number, output);
        } else if !refresh.marks.is_empty() {
            output.written.rows_marked += 1;
        }
        self.set_all(number, refresh.figures.into_iter().chain(refresh.marks), output);
    }

    /// Writes new rows over the stale ones and then below the last, and clears the stale rest.
    pub fn replace(&mut self, stale: Vec<Row>, new_rows: &[Wanted], output: &mut Output) {
        output.written.rows_added += new_rows.len();
        output.written.rows_cleared += stale.len();
        let (over_stale, below) = new_rows.split_at(stale.len().min(new_rows.len()));
        for (row, stale) in over_stale.iter().zip(&stale) {
            self.write(stale.number, row, output);
        }
        self.append(below, output);
        for row in &stale[over_stale.len()..] {
            let edits = output.edits.sheet(&self.name);
            row.columns().for_each(|index| edits.set(row.number, index, Content::Empty));
        }
    }

    fn write(&mut self, number: u32, row: &Wanted, output: &mut Output) {
        let cells = output.signature().into_iter().chain(row.marked_cells());
        self.set_all(number, cells.chain([(Col::AllowedValues, NOT_GIVEN.into())]), output);
    }

    /// Like components have like rows, of which all but the first are copies.
    fn append(&mut self, rows: &[Wanted], output: &mut Output) {
        let mut first_rows: HashMap<usize, u32> = HashMap::default();
        for row in rows {
            self.last_row += 1;
            let number = self.last_row;
            let first = *first_rows.entry(row.template()).or_insert(number);
            match self.index(Col::RowName).filter(|_| first != number) {
                Some(index) => {
                    let name = Content::from(&*row.row_name);
                    output.edits.sheet(&self.name).copy_row(first, number, index, name);
                }
                None => self.write(number, row, output),
            }
        }
    }
}
