//! IFC models as STEP text.

use super::Saved;
use crate::error::{Error, ErrorKind, Result};
use crate::finding::Rule;
use crate::workbook::{Edits, Workbook};

/// Which elements of an IFC model become components.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// IFC classes to take, with their subclasses, beside the maintainable assets.
    pub include: Vec<String>,
    /// IFC classes to leave out, with their subclasses.
    pub exclude: Vec<String>,
}

pub(crate) static RULES: &[&Rule] = &[];

/// Whether the bytes are a model, plain or zipped.
pub(crate) fn is_model(bytes: &[u8]) -> bool {
    bytes.starts_with(b"ISO-10303-21")
}

pub(crate) fn read(_name: &str, _bytes: Vec<u8>, _options: &ReadOptions) -> Result<Workbook> {
    Err(Error::new(ErrorKind::Unreadable, "IFC is not read yet."))
}

/// The workbook after its edits as a model: the model that it was read from, else a new one.
pub(crate) fn save(_book: &Workbook, _edits: &Edits, _zipped: bool) -> Result<Saved> {
    Err(Error::new(ErrorKind::Unwritable, "IFC is not written yet."))
}
