//! The user's lives, costs and impacts, matched to types. `docs/catalogue.md` gives the rules.

pub(crate) mod choose;
pub(crate) mod columns;
pub(crate) mod rows;
pub(crate) mod rules;

use std::sync::Arc;

use serde::Serialize;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::hint::Hint;
use crate::formats::read_sheets;
use crate::schema::Table;
use crate::tables::header::TableColumn;
use crate::workbook::{Sheet, TITLE_ROWS, Workbook};
use columns::{Column, Header};

/// Lives, costs and impacts for types that give none of their own. Put it into
/// [`Settings::catalogues`](crate::Settings::catalogues). Cloning is cheap.
///
/// ```
/// let mut settings = cobie::Settings::default();
/// settings.catalogues.push(cobie::Catalogue::typical());
/// ```
#[derive(Clone, Debug)]
pub struct Catalogue(pub(crate) Contents);

#[derive(Clone, Debug)]
pub(crate) enum Contents {
    Starter,
    Typical,
    /// Its values are read for each job, since the job's decimal mark bears on them.
    File(Arc<Workbook>),
}

impl Catalogue {
    /// Reads a catalogue from a workbook or a CSV file; `name` is for messages.
    /// A cell that cannot be used is a finding of the job that uses the catalogue.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or has no column `Type`, `Category`, `Kind` or `Keywords`.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let book = read_sheets(name, bytes)?;
        let refuse = |message| {
            Err(Error::new(ErrorKind::WrongContent, message)
                .with_hint(Hint::StartCatalogue)
                .in_file(name))
        };
        if [Table::Type, Table::Component].iter().all(|&table| book.sheet(table).is_some()) {
            return refuse("This is a COBie workbook, not a catalogue.");
        }
        if book.sheets().iter().all(|sheet| Header::find(sheet).is_none()) {
            return refuse(
                "This is not a catalogue: no header row names a column Type, Category, Kind or Keywords.",
            );
        }
        Ok(Self(Contents::File(Arc::new(book))))
    }

    /// The built-in catalogue of typical service lives. Its results are marked as indicative.
    pub fn starter() -> Self {
        Self(Contents::Starter)
    }

    /// The built-in lives with their spread, prices and impacts, by kind of thing. They go after
    /// all other catalogues, wherever this one stands, and are marked as indicative.
    pub fn typical() -> Self {
        Self(Contents::Typical)
    }

    pub(crate) fn is_typical(&self) -> bool {
        matches!(self.0, Contents::Typical)
    }

    pub(crate) fn is_built_in(&self) -> bool {
        !matches!(self.0, Contents::File(_))
    }

    /// The name that it was read under, or `starter` or `typical`.
    pub fn name(&self) -> &str {
        match &self.0 {
            Contents::Starter => "starter",
            Contents::Typical => "typical",
            Contents::File(book) => book.name(),
        }
    }
}

/// Whether a sheet has a catalogue's columns: one that selects types, and one that gives them something.
pub(crate) fn is_in(sheet: &Sheet) -> bool {
    let gives = |(column, _): &(Column, u16)| column.holds_amounts() || *column == Column::TreatAs;
    Header::find(sheet).is_some_and(|header| header.columns.iter().any(gives))
}

/// Whether a sheet has a column for a life or a cost, whatever its others.
pub(crate) fn has_life_or_cost(sheet: &Sheet) -> bool {
    let rows = sheet.all_rows().take(TITLE_ROWS + 1);
    let named = |row: crate::workbook::Row| {
        Vec::from_iter(row.cells().filter_map(|(_, cell)| Column::named(&cell.text())))
    };
    // Further down, a row of requirements may ask for ExpectedLife.
    let header = rows.map(named).find(|columns| !columns.is_empty()).unwrap_or_default();
    header.iter().any(|column| matches!(column, Column::Life | Column::ReplacementCost))
}

/// A row of a catalogue.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CatalogueRow {
    /// The catalogue, as it was named when read.
    pub file: Arc<str>,
    /// The sheet.
    pub sheet: Arc<str>,
    /// The row as Excel numbers it.
    pub row: u32,
    /// What it matches by: its `Type`, `Category`, `Kind` and `Keywords`.
    pub label: String,
}
