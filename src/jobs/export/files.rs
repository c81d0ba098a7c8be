//! The tables as files.

use rayon::prelude::*;

use super::Export;
use super::summary::ExportSummary;
use super::table::{ExportTable, TableKind, as_cell};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::formats::csv::{self, Dialect, PlainWriter};
use crate::formats::xlsx::write_flat;
use crate::workbook::Cell;

/// The files of an [`Export`], and what they hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exported {
    /// Each file's name, such as `assets.csv`, and its bytes.
    pub files: Vec<(String, Vec<u8>)>,
    /// As [`Export::summary`], for the tables in these files.
    pub summary: ExportSummary,
}

impl ExportTable {
    fn to_csv(&self, is_raw: bool) -> PlainWriter {
        let mut out = PlainWriter::new(Dialect::default(), is_raw);
        out.row(self.titles.iter().map(|title| Cell::Text(title)));
        self.values().for_each(|row| out.row(row.iter().map(as_cell)));
        out
    }
}

impl Export {
    /// One workbook, with a sheet for each table; or the template, filled.
    ///
    /// # Errors
    ///
    /// A table is past one of Excel's limits, or the template has macros.
    pub fn to_xlsx(&self) -> Result<Exported> {
        let mut summary = self.summary.clone();
        let bytes = match &self.form {
            Some(form) => form.to_xlsx(&self.tables, &mut summary.findings)?,
            None => write_flat(&self.tables)?,
        };
        Ok(Exported { files: vec![("export.xlsx".into(), bytes)], summary })
    }

    /// A CSV file for each table, or for each sheet of the template that is filled.
    pub fn to_csv_files(&self) -> Exported {
        self.csv_files(self.summary.clone(), (0..self.summary.tables.len()).collect())
    }

    /// One zip of the files of [`Self::to_csv_files`].
    ///
    /// # Errors
    ///
    /// It is too large for a zip.
    pub fn to_zip(&self) -> Result<Exported> {
        let Exported { files, summary } = self.to_csv_files();
        Ok(Exported { files: vec![("export.zip".into(), csv::zip(files)?)], summary })
    }

    /// One CSV file: that of this table. Without one, the assets, or a template's only sheet.
    ///
    /// # Errors
    ///
    /// The template has several sheets, and none for that table.
    pub fn to_csv(&self, kind: Option<TableKind>) -> Result<Exported> {
        let (mut summary, kind) = (self.summary.clone(), kind.unwrap_or(TableKind::Assets));
        let position =
            summary.tables.iter().position(|it| it.table == kind || summary.tables.len() == 1);
        let Some(position) = position else {
            let message = format!(
                "The template has no sheet for {}. Write all its sheets, to a workbook or a zip.",
                kind.name()
            );
            return Err(Error::new(ErrorKind::InvalidOption, message));
        };
        let only = summary.tables.remove(position);
        summary.left_out = std::mem::replace(&mut summary.tables, vec![only])
            .into_iter()
            .map(|it| it.name)
            .collect();
        Ok(self.csv_files(summary, vec![position]))
    }

    fn csv_files(&self, mut summary: ExportSummary, positions: Vec<usize>) -> Exported {
        let write = |&at: &usize| match &self.form {
            Some(form) => form.to_csv(at, &self.tables, self.is_raw),
            None => self.tables[at].to_csv(self.is_raw),
        };
        let written: Vec<PlainWriter> = positions.par_iter().map(write).collect();
        summary.formulas = written.iter().map(|out| out.formulas).sum();
        summary.guarded = if self.is_raw { 0 } else { summary.formulas };
        let names = summary.tables.iter().map(|table| csv::file_name(&table.name));
        Exported {
            files: names.zip(written.into_iter().map(PlainWriter::finish)).collect(),
            summary,
        }
    }
}
