//! Reading a deliverable, in whatever form it comes.

use std::path::Path;

use cobie::Workbook;

use super::{Result, files};

/// The flags about reading, which every command has.
#[derive(Debug, clap::Args)]
pub struct Reading {}

impl Reading {
    pub fn workbook(&self, path: &Path) -> Result<Workbook> {
        Ok(Workbook::read(&files::name(path), files::read(path)?)?)
    }
}
