//! A project's inputs, read from the disk or from its project file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use cobie::{ReadOptions, Source, Workbook};

use super::packed::PackedInputs;
use super::{Failure, Result, estate, files};

#[derive(Default)]
pub struct Disk {
    /// The workbooks that nobody named, but that were found in a folder.
    pub found: Vec<PathBuf>,
    pub packed: PackedInputs,
}

impl Source for Disk {
    type Error = Failure;

    fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        self.packed.files.get(path).cloned().map_or_else(|| files::read(path), Ok)
    }

    fn workbook(&self, path: &Path, options: &ReadOptions) -> Result<Arc<Workbook>> {
        let name = files::name(path);
        if let Some(bytes) = self.packed.files.get(path) {
            return Ok(Arc::new(Workbook::read_with(&name, bytes.clone(), options)?));
        }
        // SQLite keeps the latest changes there until the program that made them is closed.
        if fs::metadata(format!("{name}-wal")).is_ok_and(|log| log.len() > 0) {
            return Err(Failure::of_file(
                path,
                "Another program has changes to this database pending. Close it there and try again.",
            ));
        }
        Ok(Arc::new(match path.is_dir() {
            true => Workbook::read_csv_files(&name, files::read_folder(path)?)?,
            false => Workbook::read_with(&name, files::read(path)?, options)?,
        }))
    }

    fn documents(&self, root: &Path) -> Result<Vec<String>> {
        if let Some((_, paths)) = self.packed.documents.as_ref().filter(|it| it.0 == root) {
            return Ok(paths.clone());
        }
        if !root.is_dir() {
            return Err(Failure::of_file(
                root,
                "There is no such folder. Name the folder of the documents.",
            ));
        }
        let (mut found, mut folders) = (Vec::new(), vec![(root.to_owned(), Vec::new())]);
        while let Some((folder, mut above)) = folders.pop() {
            let cannot = |error| files::cannot_read(&folder, &error);
            // A link may lead back to a folder above it.
            let real = fs::canonicalize(&folder).map_err(cannot)?;
            if above.contains(&real) {
                continue;
            }
            above.push(real);
            for entry in fs::read_dir(&folder).map_err(cannot)? {
                let path = entry.map_err(cannot)?.path();
                if path.is_dir() {
                    folders.push((path, above.clone()));
                } else if path.exists() {
                    found.push(files::name(path.strip_prefix(root).unwrap_or(&path)));
                }
            }
        }
        found.sort();
        Ok(found)
    }

    fn leaves_out(&self, path: &Path) -> bool {
        self.found.iter().any(|found| found == path) && estate::leaves_out_stray(path)
    }
}
