//! Reading inputs, and writing outputs whole or not at all.

mod folder;
mod held;
mod lock;
mod names;
mod snapshot;
mod target;

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use cobie::{MAX_FILE_BYTES, Workbook};

pub use folder::{FolderTarget, read_folder};
pub use snapshot::Snapshot;
pub use target::Target;

use super::{Failure, Result, caller, console, wildcards};

/// The outputs that this run has put in place, which decide its exit status if it fails later.
static WRITTEN: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn note_written(path: &Path) {
    match caller::current() {
        Some(caller) => caller.wrote(path),
        None => WRITTEN.lock().unwrap_or_else(PoisonError::into_inner).push(name(path)),
    }
    if names::is_unusually_long(path) {
        console::note_on(
            path,
            &format!(
                "With its folders, its name is longer than {} characters, so Excel may not open it. Move it to a folder with a shorter name.",
                names::LONGEST_USUAL_PATH
            ),
        );
    }
}

pub fn written() -> Vec<String> {
    WRITTEN.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

fn held_open() -> String {
    format!("{} Close it there and try again.", held::CAUSE)
}

/// Whether an input's name is still a pattern where patterns were expanded.
fn is_unmatched_pattern(path: &Path) -> bool {
    cfg!(windows) && caller::current().is_none() && wildcards::is_pattern(path)
}

pub fn cannot_read(path: &Path, error: &io::Error) -> Failure {
    let cause = match error.kind() {
        _ if held::is_cause_of(error) => held_open(),
        _ if is_unmatched_pattern(path) => {
            "No file matches it. Check the pattern and its folder.".to_owned()
        }
        io::ErrorKind::NotFound => "There is no such file. Check its name and folder.".to_owned(),
        io::ErrorKind::PermissionDenied => {
            "You may not read it. Ask for access, or use a copy.".to_owned()
        }
        io::ErrorKind::IsADirectory => "It is a folder. Name a file.".to_owned(),
        _ => format!("It cannot be read: {error}."),
    };
    Failure::of_file(path, cause)
}

pub fn not_written(path: &Path, why: impl Display) -> Failure {
    Failure::of_file(path, format!("Not written. {why}"))
}

/// Refuses a name under which Excel would not open a copy of this workbook.
pub fn check_excel_name(path: &Path, book: &Workbook) -> Result<()> {
    let own = if book.has_macros() { "xlsm" } else { "xlsx" };
    let why = format!("Excel would not open it under this name. End the name in .{own}.");
    if extension(path) == own { Ok(()) } else { Err(not_written(path, why)) }
}

pub fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    use io::ErrorKind::*;
    let cause = match error.kind() {
        _ if held::is_cause_of(error) => held_open(),
        PermissionDenied if held::has_owner_file(path) => held_open(),
        InvalidFilename => {
            "Its name is too long, or has a sign that the drive does not allow. Choose another name.".to_owned()
        }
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
        WouldBlock => "Another run is writing there. Try again when it has ended.".to_owned(),
        IsADirectory => "It is a folder or a device. Name a file.".to_owned(),
        _ => format!("{error}."),
    };
    not_written(path, cause)
}

/// Refuses to replace a file that another program has open.
fn refuse_held(path: &Path) -> Result<()> {
    held::ensure_free(path).map_err(|error| cannot_write(path, &error))
}

/// Refuses a name that this system has no files for.
fn refuse_name(path: &Path) -> Result<()> {
    names::fault(path).map_or(Ok(()), |why| Err(not_written(path, why)))
}

fn too_large(path: &Path) -> Failure {
    Failure::of_file(
        path,
        format!(
            "It is past the limit of {} GiB. Split it by building or by trade.",
            MAX_FILE_BYTES >> 30
        ),
    )
}

fn changed_meanwhile(path: &Path) -> Failure {
    Failure::of_file(
        path,
        "Not written. Someone else changed it during this run, and their work would be lost. Run the command again.",
    )
}

pub fn is_same(one: &Path, other: &Path) -> bool {
    // Opening a pipe to compare it would wait for its writer.
    let is_stored = |path: &Path| path.is_file() || path.is_dir();
    is_stored(one) && is_stored(other) && same_file::is_same_file(one, other).unwrap_or(false)
}

/// Where a file is or would be, without links.
pub fn real_path(path: &Path) -> PathBuf {
    let in_real_folder = || Some(fs::canonicalize(folder(path)).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_real_folder).unwrap_or_else(|| path.to_owned())
}

/// Whether a file is or would be in a folder, at any depth.
pub fn is_inside(path: &Path, outer: &Path) -> bool {
    outer.is_dir() && real_path(path).ancestors().skip(1).any(|above| is_same(above, outer))
}

/// Whether a file is this input, or one of its files if the input is a folder of CSV sheets.
fn is_input(path: &Path, input: &Path) -> bool {
    // The folder may hold a link to a file elsewhere.
    let mut entries = fs::read_dir(input).into_iter().flatten().flatten().map(|entry| entry.path());
    is_same(path, input) || entries.any(|entry| is_sheet_name(&entry) && is_same(path, &entry))
}

fn is_sheet_name(path: &Path) -> bool {
    cobie::Workbook::is_csv_file(&path.file_name().unwrap_or_default().to_string_lossy())
}

/// Refuses an output that would replace an input, or change what a folder of CSV sheets holds.
fn refuse_inputs(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    // A file of the name that a caller gave to bytes need not hold those bytes.
    let is_given = caller::current().is_some_and(|caller| caller.file(path).is_some());
    let why = if is_given || inputs.iter().any(|input| is_input(path, input)) {
        "It is an input of this run. Choose another name."
    } else if is_sheet_name(path)
        && inputs.iter().any(|input| is_same(folder(&real_path(path)), input))
    {
        "Its folder is an input of this run, so it would become a sheet. Choose a place outside it."
    } else {
        return Ok(());
    };
    Err(not_written(path, why))
}

/// A file's bytes, unless it is past the limit.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    if let Some(bytes) = caller::current().as_ref().and_then(|caller| caller.file(path)) {
        return if bytes.len() as u64 > MAX_FILE_BYTES {
            Err(too_large(path))
        } else {
            Ok(bytes.to_vec())
        };
    }
    // Reading CON would wait for the keyboard.
    if let Some(why) = names::fault(path).filter(|_| !is_unmatched_pattern(path)) {
        return Err(Failure::of_file(path, why));
    }
    if held::is_in_excel(path) {
        console::note_on(path, "It is open in Excel. What is not yet saved there is not read.");
    }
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

pub fn folder(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
