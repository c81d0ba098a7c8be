//! Reading a deliverable, in whatever form it comes.

use std::path::Path;

use cobie::{ReadOptions, Workbook};

use super::{Result, files};

/// The flags about reading, which every command has.
#[derive(Debug, clap::Args)]
pub struct Reading {
    /// From an IFC model, also take these classes as components, such as IfcWall,IfcSlab
    #[arg(long, value_name = "CLASSES", value_delimiter = ',')]
    include: Vec<String>,
    /// From an IFC model, leave out these classes
    #[arg(long, value_name = "CLASSES", value_delimiter = ',')]
    exclude: Vec<String>,
}

impl Reading {
    pub fn workbook(&self, path: &Path) -> Result<Workbook> {
        let classes = |list: &[String]| list.iter().map(|class| class.trim().to_owned()).collect();
        let mut options = ReadOptions::default();
        options.include = classes(&self.include);
        options.exclude = classes(&self.exclude);
        Ok(Workbook::read_with(&files::name(path), files::read(path)?, &options)?)
    }
}
