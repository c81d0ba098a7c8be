//! Which workbooks a plan is of.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use cobie::{ErrorKind, Workbook};

use crate::cli::{Failure, Result, files};

const EXTENSIONS: [&str; 8] = ["xlsx", "xlsm", "xlsb", "xls", "ods", "xml", "ifc", "sqlite"];
/// The sheets whose CSV files make a folder one workbook.
const SHEETS: [&str; 3] = ["facility", "type", "component"];

pub fn leave_out(path: &Path, why: &str) {
    let name = files::name(path);
    let _ = writeln!(io::stderr(), "note: {}: Left out, as {why}.", cobie::printable(&name));
}

/// Whether a file is readable, but something else, such as a budget or an earlier report.
pub fn is_no_cobie(path: &Path) -> bool {
    let read = |bytes| Workbook::read(&files::name(path), bytes).err();
    files::read(path)
        .ok()
        .and_then(read)
        .is_some_and(|error| error.kind() == ErrorKind::WrongContent)
}

pub fn no_workbook(folder: &Path) -> Failure {
    Failure(format!(
        "{}: The folder holds no COBie workbook. Name one that does, or a file.",
        folder.display()
    ))
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The files that are named, and the workbooks in the folders that are named, each once.
/// `others` are the run's catalogues and reports.
pub fn workbooks(inputs: &[PathBuf], others: &[&Path]) -> Result<Vec<PathBuf>> {
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for input in inputs {
        let found = if input.is_dir() { in_folder(input, others)? } else { vec![input.clone()] };
        for path in found {
            if seen.insert(fs::canonicalize(&path).unwrap_or_else(|_| path.clone())) {
                all.push(path);
            } else {
                leave_out(&path, "it is named twice");
            }
        }
    }
    Ok(all)
}

fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let list = || fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>();
    let mut entries: Vec<PathBuf> = list().map_err(|error| files::cannot_read(folder, &error))?;
    entries.sort();
    Ok(entries)
}

fn is_csv_workbook(entries: &[PathBuf]) -> bool {
    let is_sheet = |path: &PathBuf| SHEETS.contains(&&*stem(path));
    entries.iter().any(|path| files::extension(path) == "csv" && is_sheet(path))
}

fn in_folder(folder: &Path, others: &[&Path]) -> Result<Vec<PathBuf>> {
    let mut found = entries(folder)?;
    if is_csv_workbook(&found) {
        return Ok(vec![folder.to_owned()]);
    }
    // Excel's owner files begin with `~$`, and other systems' hidden ones with a dot.
    found.retain(|path| !stem(path).starts_with("~$") && !stem(path).starts_with('.'));
    found.retain(|path| match path.is_dir() {
        true if entries(path).is_ok_and(|inside| is_csv_workbook(&inside)) => true,
        true => {
            leave_out(path, "folders within a folder are not searched");
            false
        }
        false => EXTENSIONS.contains(&&*files::extension(path)),
    });
    let stems: HashSet<String> = found.iter().map(|path| stem(path)).collect();
    found.retain(|path| {
        let why =
            if others.iter().any(|other| same_file::is_same_file(other, path).unwrap_or(false)) {
                "it is this run's catalogue or report"
            } else if originals(&stem(path)).any(|original| stems.contains(original)) {
                "it is a copy beside its original; to plan it, name it"
            } else {
                return true;
            };
        leave_out(path, why);
        false
    });
    if found.is_empty() {
        return Err(no_workbook(folder));
    }
    Ok(found)
}

/// What `update` and `fix` made this from: for `a.fixed.updated`, `a.fixed` and `a`.
fn originals(stem: &str) -> impl Iterator<Item = &str> {
    let all = std::iter::successors(Some(stem), |stem| {
        stem.strip_suffix(".updated").or(stem.strip_suffix(".fixed"))
    });
    all.skip(1)
}
