//! Opening a deliverable, whether it is a workbook or a model.

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::formats::{self, csv, fault};
use crate::ifc::{self, ReadOptions};
use crate::schema::{Col, Table};
use crate::text::quote;
use crate::workbook::{Format, Sheet, Workbook};

impl Workbook {
    /// Reads a COBie workbook. The content tells the format; `name` is for messages.
    ///
    /// # Errors
    ///
    /// The file is empty, cut short, damaged, encrypted or past a limit, is not
    /// a workbook, or has no COBie sheet.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        Self::read_with(name, bytes, &ReadOptions::default())
    }

    /// As [`Self::read`], with a choice of which elements of an IFC model become components.
    ///
    /// # Errors
    ///
    /// Those of [`Self::read`], and a class that IFC does not have.
    pub fn read_with(name: &str, bytes: impl Into<Vec<u8>>, options: &ReadOptions) -> Result<Self> {
        let bytes = bytes.into();
        let book = match formats::check_size(&bytes) {
            Ok(()) if ifc::is_model(&bytes) => ifc::read(name, bytes, options),
            _ => formats::read_sheets(name, bytes),
        };
        book.map_err(|error| error.in_file(name))?.if_cobie()
    }

    /// Reads a folder of CSV files, one for each sheet, from their names and contents.
    /// Those for which [`Self::is_csv_file`] is false are left out.
    ///
    /// # Errors
    ///
    /// A file is cut short or past a limit, two give the same sheet, or none is a COBie sheet.
    pub fn read_csv_files(name: &str, files: Vec<(String, Vec<u8>)>) -> Result<Self> {
        csv::read_files(name, files).map_err(|error| error.in_file(name))?.if_cobie()
    }

    /// Whether a file of this name, in a folder or a zip, is read as a sheet.
    pub fn is_csv_file(name: &str) -> bool {
        csv::is_sheet_file(name)
    }

    /// Every job passes on the workbook's findings, so the faults of its structure join them here.
    fn if_cobie(mut self) -> Result<Self> {
        if Table::ALL.iter().all(|&table| self.sheet(table).is_none()) {
            return Err(not_cobie(&self).in_file(&self.name));
        }
        if let Some(error) = everyday_list(&self) {
            return Err(error.in_file(&self.name));
        }
        let faults = super::check::structural_faults(&self);
        self.findings.extend(faults);
        Ok(self)
    }
}

/// Refuses a phone list or a list of jobs, whose tab has a COBie sheet's name by chance.
fn everyday_list(book: &Workbook) -> Option<Error> {
    use Table::{Contact, Document, Issue, Job, Resource, Spare};
    let is_everyday = |sheet: &Sheet| {
        matches!(sheet.table(), Some(Contact | Document | Issue | Job | Resource | Spare))
            && [Col::CreatedBy, Col::CreatedOn].iter().all(|&col| sheet.column(col).is_none())
    };
    let mut sheets = Table::ALL.iter().filter_map(|&table| book.sheet(table));
    let first = sheets.clone().next().filter(|_| sheets.all(is_everyday))?;
    let message = format!(
        "This is not a COBie workbook: its sheet {} has no column CreatedBy, and it has no sheet \
         such as Facility, Type or Component. Choose the COBie file.",
        quote(&first.name)
    );
    Some(Error::new(ErrorKind::WrongContent, message))
}

fn not_cobie(book: &Workbook) -> Error {
    const SHOWN: usize = 5;
    let sheets = book.sheets();
    if book.format == Format::Csv && matches!(sheets, [only] if Table::of_tab(&only.name).is_none())
    {
        return lone_table(&sheets[0]).unwrap_or_else(fault::not_a_workbook);
    }
    let message = if let Some(sheet) = sheets.iter().find(|s| Table::of_tab(&s.name).is_some()) {
        format!(
            "This is not a COBie workbook: the sheet {} has no header row. \
             Put the COBie column names, such as Name and CreatedBy, above its data.",
            quote(&sheet.name)
        )
    } else {
        let mut names: Vec<_> = sheets.iter().take(SHOWN).map(|s| quote(&s.name)).collect();
        names.extend((sheets.len() > SHOWN).then(|| "…".to_owned()));
        let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        format!(
            "This is not a COBie workbook: it has no sheet such as Facility, Type or Component \
             (it has {names}). Choose the COBie file, or give its sheets their COBie names."
        )
    };
    Error::new(ErrorKind::WrongContent, message)
}

/// Says what to do with one CSV file that is named for no COBie sheet, if it is a table at all.
fn lone_table(sheet: &Sheet) -> Option<Error> {
    sheet.all_rows().nth(1).filter(|_| sheet.width() > 1)?;
    let layouts = Table::ALL.iter().filter_map(|&table| sheet.find_layout(table));
    let best = layouts.filter(|layout| layout.found > 2).max_by_key(|layout| layout.found);
    let what =
        best.map_or("a table".to_owned(), |it| format!("the columns of the {} sheet", it.table));
    let message = format!(
        "The file is not a workbook, but one CSV file with {what}. Put a CSV file for each sheet \
         into one zip, named as in Type.csv and Component.csv, and choose that."
    );
    Some(Error::new(ErrorKind::Unreadable, message))
}
