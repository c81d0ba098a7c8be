//! Reading inputs, and writing outputs whole or not at all.

mod folder;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use cobie::MAX_FILE_BYTES;

pub use folder::{FolderTarget, read_folder};

use super::{Failure, Result};

/// Whether Windows refused because another program holds the file.
fn is_held_open(error: &io::Error) -> bool {
    const SHARING_AND_LOCK_VIOLATION: [i32; 2] = [32, 33];
    cfg!(windows)
        && error.raw_os_error().is_some_and(|code| SHARING_AND_LOCK_VIOLATION.contains(&code))
}

/// Whether Excel's owner file stands beside a workbook.
fn has_owner_file(path: &Path) -> bool {
    path.file_name()
        .is_some_and(|name| path.with_file_name(format!("~${}", name.display())).exists())
}

const HELD_OPEN: &str =
    "Another program, probably Excel, has it open. Close it there and try again.";

pub fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        _ if is_held_open(error) => HELD_OPEN.to_owned(),
        io::ErrorKind::NotFound => "There is no such file. Check its name and folder.".to_owned(),
        io::ErrorKind::PermissionDenied => {
            "You may not read it. Ask for access, or use a copy.".to_owned()
        }
        io::ErrorKind::IsADirectory => "It is a folder. Name a file.".to_owned(),
        _ => format!("It cannot be read: {error}."),
    };
    Failure(format!("{}: {cause}", path.display()))
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    use io::ErrorKind::*;
    let cause = match error.kind() {
        _ if is_held_open(error) => HELD_OPEN.to_owned(),
        PermissionDenied if has_owner_file(path) => HELD_OPEN.to_owned(),
        NotFound | NotADirectory => {
            "Its folder does not exist. Create it, or choose another.".to_owned()
        }
        PermissionDenied | ReadOnlyFilesystem => {
            "It or its folder is read-only. Choose another place.".to_owned()
        }
        StorageFull | QuotaExceeded | FileTooLarge => {
            "There is no room for it. Free some space, or choose another place.".to_owned()
        }
        AlreadyExists => {
            "It exists already. Add --force to replace it, or choose another name.".to_owned()
        }
        IsADirectory => "It is a folder or a device. Name a file.".to_owned(),
        _ => format!("{error}."),
    };
    Failure(format!("{}: Not written. {cause}", path.display()))
}

fn too_large(path: &Path) -> Failure {
    Failure(format!(
        "{}: It is past the limit of {} GiB. Split it by building or by trade.",
        path.display(),
        MAX_FILE_BYTES >> 30
    ))
}

/// Whether a file is this input, or one of its sheets if the input is a folder.
fn is_input(path: &Path, input: &Path) -> bool {
    let is = |path| same_file::is_same_file(input, path).unwrap_or(false);
    let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    is(path) || (cobie::Workbook::is_csv_file(&name(&real)) && is(folder(&real)))
}

/// A file's bytes, unless it is past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let file = File::open(path)?;
        let (size, mut bytes) = (file.metadata()?.len(), Vec::new());
        if size <= MAX_FILE_BYTES {
            bytes.reserve_exact(size as usize);
            file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        }
        Ok((size.max(bytes.len() as u64), bytes))
    };
    match read().map_err(|error| cannot_read(path, &error))? {
        (size, _) if size > MAX_FILE_BYTES => Err(too_large(path)),
        (_, bytes) => Ok(bytes),
    }
}

/// A path as it stands in messages.
pub fn name(path: &Path) -> String {
    path.display().to_string()
}

/// A path's extension in lower case, or nothing.
pub fn extension(path: &Path) -> String {
    path.extension().map_or(String::new(), |extension| extension.to_string_lossy().to_lowercase())
}

/// A path beside an input, with another ending. A folder keeps its whole name.
pub fn beside(input: &Path, ending: &str) -> PathBuf {
    if !input.is_dir() {
        return input.with_extension(ending);
    }
    // `.` and `..` have no name of their own.
    let named = input.file_name().map_or_else(|| fs::canonicalize(input).ok(), |_| None);
    let folder = named.as_deref().unwrap_or(input);
    folder.with_file_name(format!("{}.{ending}", folder.file_name().unwrap_or_default().display()))
}

/// A file that may be written.
#[derive(Debug)]
pub struct Target {
    pub path: PathBuf,
    replace: bool,
    /// Whether only an earlier report of the same kind may be replaced.
    same_kind: bool,
}

impl Target {
    /// Refuses, before any work, a path that is one of the `inputs` under any
    /// name, or that exists unless `replace` allows it.
    pub fn new(path: &Path, replace: bool, inputs: &[&Path]) -> Result<Self> {
        let refuse = |kind: io::ErrorKind| Err(cannot_write(path, &kind.into()));
        match fs::metadata(path) {
            Ok(old) if !old.is_file() => return refuse(io::ErrorKind::IsADirectory),
            Ok(_) if inputs.iter().any(|input| is_input(path, input)) => {
                return Err(Failure(format!(
                    "{}: Not written. It is an input of this run. Choose another name.",
                    path.display()
                )));
            }
            Ok(_) if !replace => return refuse(io::ErrorKind::AlreadyExists),
            Ok(old) if old.permissions().readonly() => {
                return refuse(io::ErrorKind::PermissionDenied);
            }
            Err(_) if !folder(path).is_dir() => return refuse(io::ErrorKind::NotFound),
            _ => {}
        }
        Ok(Self { path: path.to_owned(), replace, same_kind: false })
    }

    /// Like [`Self::new`] for a report. Without `force`, a page or a CSV file replaces
    /// only an earlier report; a workbook, which people edit, replaces nothing.
    pub fn report(path: &Path, force: bool, inputs: &[&Path]) -> Result<Self> {
        let is_text = !extension(path).starts_with("xls");
        Ok(Self { same_kind: !force, ..Self::new(path, force || is_text, inputs)? })
    }

    /// Whether the file is missing, or begins as these bytes do.
    fn begins_like(&self, bytes: &[u8]) -> bool {
        let (own, mut old) = (&bytes[..bytes.len().min(32)], Vec::new());
        let read = File::open(&self.path)
            .and_then(|file| file.take(own.len() as u64).read_to_end(&mut old));
        read.is_err() || old.is_empty() || old == own
    }

    /// Writes to a temporary file beside the target, syncs it, and renames it.
    pub fn write(&self, bytes: &[u8]) -> Result<()> {
        if self.same_kind && !self.begins_like(bytes) {
            return Err(cannot_write(&self.path, &io::ErrorKind::AlreadyExists.into()));
        }
        // Through a link, the file that it points to is the one to replace.
        let real = fs::canonicalize(&self.path).unwrap_or_else(|_| self.path.clone());
        let write = || {
            let mut builder = tempfile::Builder::new();
            let mut temporary = builder
                .prefix(".cobie-")
                .suffix(".tmp")
                .make_in(folder(&real), |path| File::create_new(path))?;
            if let Ok(old) = fs::metadata(&real) {
                temporary.as_file().set_permissions(old.permissions())?;
            }
            temporary.write_all(bytes)?;
            temporary.as_file().sync_all()?;
            if self.replace {
                temporary.persist(&real)
            } else {
                temporary.persist_noclobber(&real)
            }?;
            // Not every system can sync a folder, and the file is whole either way.
            let _ = File::open(folder(&real)).and_then(|folder| folder.sync_all());
            Ok(())
        };
        write().map_err(|error| cannot_write(&self.path, &error))
    }
}

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
