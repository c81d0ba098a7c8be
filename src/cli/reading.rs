//! Reading a deliverable, in whatever form it comes.

use std::path::Path;

use cobie::{ReadOptions, Workbook};

use super::{Failure, Result, files};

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
        if path.is_dir() {
            return Ok(Workbook::read_csv_files(&files::name(path), files::read_folder(path)?)?);
        }
        // SQLite keeps the latest changes there until the program that made them is closed.
        if std::fs::metadata(format!("{}-wal", path.display())).is_ok_and(|log| log.len() > 0) {
            return Err(Failure(format!(
                "{}: Another program has changes to this database pending. Close it there and try again.",
                path.display()
            )));
        }
        let classes = |list: &[String]| list.iter().map(|class| class.trim().to_owned()).collect();
        let mut options = ReadOptions::default();
        options.include = classes(&self.include);
        options.exclude = classes(&self.exclude);
        Ok(Workbook::read_with(&files::name(path), files::read(path)?, &options)?)
    }
}
