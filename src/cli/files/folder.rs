//! A folder of CSV files as an input, and as an output that is whole or not there.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cobie::{MAX_FILE_BYTES, Workbook};

use super::lock::FolderLock;
use super::{
    Snapshot, cannot_read, cannot_write, changed_meanwhile, extension, folder, held, is_input,
    is_same, note_written, read, real_path, refuse_held, refuse_inputs, refuse_name, too_large,
};
use crate::cli::{Failure, Result};

fn entries(path: &Path) -> io::Result<Vec<PathBuf>> {
    fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect()
}

/// The names and contents of a folder's files that hold sheets.
pub fn read_folder(path: &Path) -> Result<Vec<(String, Vec<u8>)>> {
    let (mut files, mut size) = (Vec::new(), 0);
    for file in entries(path).map_err(|error| cannot_read(path, &error))? {
        let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
        if Workbook::is_csv_file(&name) && !file.is_dir() {
            let bytes = read(&file)?;
            size += bytes.len() as u64;
            if size > MAX_FILE_BYTES {
                return Err(too_large(path));
            }
            files.push((name, bytes));
        }
    }
    Ok(files)
}

fn snapshots(files: Vec<PathBuf>) -> BTreeMap<PathBuf, Snapshot> {
    files.into_iter().map(|file| (file.clone(), Snapshot::of(&file))).collect()
}

/// A folder that may be written.
#[derive(Debug)]
pub struct FolderTarget {
    path: PathBuf,
    /// The files that it held when it was found usable, which are the only ones to be removed.
    old: BTreeMap<PathBuf, Snapshot>,
}

impl FolderTarget {
    /// Refuses a folder that is, holds or is in an input, that holds anything but CSV files,
    /// or that holds those unless `replace` allows it.
    pub fn new(path: &Path, replace: bool, inputs: &[PathBuf]) -> Result<Self> {
        let refuse = |why: &str| Err(Failure::of_file(path, format!("Not written. {why}")));
        // A trailing separator would make a file of that name look absent.
        let path: PathBuf = path.components().collect();
        refuse_name(&path)?;
        let old = match entries(&path) {
            Ok(old) => old,
            Err(_) if path.exists() && !path.is_dir() => {
                return refuse("It is a file, and a folder is needed. Choose another name.");
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound && folder(&path).is_dir() => {
                Vec::new()
            }
            Err(error) => return Err(cannot_write(&path, &error)),
        };
        let is_an_input = |own: &PathBuf| inputs.iter().any(|input| is_input(own, input));
        if is_an_input(&path) || old.iter().any(is_an_input) {
            return refuse("It is or holds an input of this run. Choose another name.");
        }
        refuse_inputs(&path, inputs)?;
        if is_same(&path, Path::new("."))
            || old.iter().any(|file| extension(file) != "csv" || file.is_dir())
        {
            return refuse("The folder is in use for other things. Name a new folder.");
        }
        if !old.is_empty() && !replace {
            return Err(cannot_write(&path, &io::ErrorKind::AlreadyExists.into()));
        }
        old.iter().try_for_each(|file| refuse_held(file))?;
        Ok(Self { path, old: snapshots(old) })
    }

    /// Fills a temporary folder beside the target, and then swaps the two.
    pub fn write(&self, files: &[(String, Vec<u8>)]) -> Result<()> {
        let real = real_path(&self.path);
        let fill = || {
            let work = tempfile::Builder::new()
                .prefix(".cobie-")
                .suffix(".tmp")
                .tempdir_in(folder(&real))?;
            let new = work.path().join("new");
            fs::create_dir(&new)?;
            for (name, bytes) in files {
                let mut file = File::create_new(new.join(name))?;
                file.write_all(bytes)?;
                file.sync_all()?;
            }
            Ok(work)
        };
        let rename = |from: &Path, to: &Path| held::patiently(|| fs::rename(from, to));
        let swap = |work: &tempfile::TempDir| {
            let new = work.path().join("new");
            let Ok(metadata) = fs::metadata(&real) else { return rename(&new, &real) };
            fs::set_permissions(&new, metadata.permissions())?;
            // Not in the temporary folder, which is deleted with all that it holds.
            let aside = work.path().with_extension("old");
            rename(&real, &aside)?;
            if let Err(error) = rename(&new, &real) {
                return rename(&aside, &real).and(Err(error));
            }
            // The output is whole by now, whatever becomes of the old files.
            for name in self.old.keys().filter_map(|file| file.file_name()) {
                let _ = fs::remove_file(aside.join(name));
            }
            let _ = fs::remove_dir(&aside);
            Ok(())
        };
        let failed = |error: io::Error| cannot_write(&self.path, &error);
        let work = fill().map_err(failed)?;
        let _lock = FolderLock::take(folder(&real)).map_err(failed)?;
        self.old.keys().try_for_each(|file| refuse_held(file))?;
        if snapshots(entries(&self.path).unwrap_or_default()) != self.old {
            return Err(changed_meanwhile(&self.path));
        }
        swap(&work).map_err(failed)?;
        note_written(&self.path);
        Ok(())
    }
}
