//! CSV files: one as a sheet, or one for each sheet of a workbook.

mod guard;
mod read;
mod records;
mod write;

pub(super) use read::read_file;
pub(crate) use write::Writer;
