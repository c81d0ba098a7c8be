//! A job's edits to a workbook, ready to be written.

use crate::error::{Error, ErrorKind, Result};
use crate::finding::Finding;
use crate::formats;
use crate::workbook::{Edits, Format, Workbook};

/// Changes to a workbook that are not written yet. The workbook itself stays as it was read.
#[derive(Clone, Debug)]
pub struct Changes<'a> {
    pub(crate) book: &'a Workbook,
    pub(crate) edits: Edits,
}

/// The content of a file to write.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Output {
    /// The file's bytes.
    pub bytes: Vec<u8>,
    /// What the user should know about the writing, such as a signature that it voids.
    pub findings: Vec<Finding>,
}

impl Changes<'_> {
    /// Whether no cell changes.
    pub fn is_empty(&self) -> bool {
        self.edits.cell_count() == 0
    }

    /// The changed workbook as a file. An xlsx or xlsm is patched: all that was
    /// not changed stays as it was.
    ///
    /// # Errors
    ///
    /// The result would pass one of the format's limits, or the format is not written.
    pub fn save(&self, format: Format) -> Result<Output> {
        let saved = match format {
            Format::Xlsx => formats::save(self.book, &self.edits),
            Format::Ifc | Format::IfcZip => {
                formats::ifc::save(self.book, &self.edits, format == Format::IfcZip)
            }
            _ => Err(Error::new(ErrorKind::Unwritable, "This format is not written.")),
        };
        let saved = saved.map_err(|error| error.in_file(self.book.name()))?;
        Ok(Output { bytes: saved.bytes, findings: saved.findings })
    }
}
