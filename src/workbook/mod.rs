//! Every sheet's cells with their addresses, whatever the file format.

mod addresses;
mod cell;
mod edits;
mod grid;
mod layout;
pub(crate) mod marks;
mod names;
mod number_formats;
mod picklists;
pub(crate) mod reader;
mod serials;
mod settings;
mod sheet;
pub(crate) mod stamp;

use std::fmt;
use std::sync::Arc;

pub(crate) use addresses::Addresses;
pub(crate) use cell::{Cell, Content, DATE_FORMAT, Datum};
pub(crate) use edits::{Edits, Original, RowEdits, SheetEdits};
pub(crate) use grid::{GridBuilder, SharedText, too_many_cells};
pub(crate) use layout::{Filling, Layout, TITLE_ROWS};
pub(crate) use names::NameIndex;
pub(crate) use number_formats::{NumberFormat, NumberFormats};
pub(crate) use picklists::PickLists;
pub(crate) use serials::Serial;
pub(crate) use settings::is_instruction_sheet;
pub(crate) use sheet::{Row, Sheet, TotalsRow};

use crate::diagnostics::finding::{Finding, Place};
use crate::schema::{Edition, Table};

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An Excel workbook, with or without macros.
    Xlsx,
    /// An Excel binary workbook; read only.
    Xlsb,
    /// An Excel 97 to 2003 workbook; read only.
    Xls,
    /// An OpenDocument spreadsheet; read only.
    Ods,
    /// Excel 2003 XML; read only.
    SpreadsheetMl,
    /// One CSV file for each sheet.
    Csv,
    /// This library's JSON.
    Json,
    /// This library's SQLite database.
    Sqlite,
    /// An IFC model as STEP text.
    Ifc,
    /// An IFC model in a zip, for writing. One that was read has the format [`Self::Ifc`].
    IfcZip,
    /// An IFC model as ifcXML.
    IfcXml,
}

impl Format {
    /// Whether it is one of IFC's forms.
    pub fn is_model(self) -> bool {
        matches!(self, Self::Ifc | Self::IfcZip | Self::IfcXml)
    }
}

/// The address of a cell, or of a row if it has no column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct At {
    /// An index into [`Workbook::sheets`].
    pub sheet: u16,
    pub row: u32,
    pub column: Option<u16>,
}

/// A COBie deliverable in memory: its cells, and the bytes that they were read from.
#[derive(Clone)]
pub struct Workbook {
    pub(crate) name: Arc<str>,
    pub(crate) format: Format,
    /// Kept for the formats that are patched; else empty.
    pub(crate) bytes: Arc<Vec<u8>>,
    /// The SHA-256 of the bytes, where those are not kept.
    pub(crate) digest: Option<[u8; 32]>,
    /// The classes of a model's objects that got no row.
    pub(crate) classes_left_out: Vec<(&'static str, usize)>,
    pub(crate) edition: Edition,
    /// What reading lost or had to assume.
    pub(crate) findings: Vec<Finding>,
    /// In a model: the number of the entity that each row stands for, by sheet and row.
    pub(crate) entities: Arc<foldhash::HashMap<(Table, u32), u64>>,
    /// Whether the workbook was the one file of a zip.
    pub(crate) was_zipped: bool,
    sheets: Vec<Sheet>,
    tables: [Option<u16>; Table::ALL.len()],
}

impl fmt::Debug for Workbook {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Workbook").field("name", &self.name).finish_non_exhaustive()
    }
}

impl Workbook {
    /// Tells which sheets are COBie's, and finds their headers.
    pub(crate) fn new(name: &str, format: Format, mut sheets: Vec<Sheet>) -> Self {
        let (edition, tables) = layout::identify(&mut sheets);
        sheets.iter_mut().for_each(Sheet::convert_serials);
        let (bytes, digest, classes_left_out, findings, entities, was_zipped) = Default::default();
        Self {
            name: name.into(),
            format,
            bytes,
            digest,
            classes_left_out,
            edition,
            findings,
            entities,
            was_zipped,
            sheets,
            tables,
        }
    }

    /// The name that the file was read under.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The format that the file's content showed.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether the workbook was the one file of a zip. What is saved is the workbook, not the zip.
    pub fn was_zipped(&self) -> bool {
        self.was_zipped
    }

    /// All sheets in the file's order, the user's own too.
    pub(crate) fn sheets(&self) -> &[Sheet] {
        &self.sheets
    }

    pub(crate) fn sheet(&self, table: Table) -> Option<&Sheet> {
        self.tables[table as usize].map(|index| &self.sheets[usize::from(index)])
    }

    /// A COBie sheet's data rows; none if the sheet is missing.
    pub(crate) fn rows(&self, table: Table) -> impl Iterator<Item = Row<'_>> + Clone {
        self.sheet(table).into_iter().flat_map(Sheet::rows)
    }

    pub(crate) fn row_at(&self, at: At) -> Row<'_> {
        self.sheets[usize::from(at.sheet)].row(at.row)
    }

    pub(crate) fn cell_at(&self, at: At) -> Cell<'_> {
        at.column.map_or(Cell::Empty, |index| self.row_at(at).cell(index))
    }

    pub(crate) fn place(&self, at: At) -> Place {
        let sheet = &self.sheets[usize::from(at.sheet)];
        let column = at.column.and_then(|index| addresses::column_name(sheet, index));
        let (file, sheet) = (self.name.clone(), sheet.name.clone());
        Place { file, sheet, row: at.row, index: at.column, column }
    }

    /// The place of a finding about a whole sheet, or about the file if `sheet` is empty.
    pub(crate) fn sheet_place(&self, sheet: &str) -> Place {
        Place { file: self.name.clone(), sheet: sheet.into(), ..Place::default() }
    }
}
