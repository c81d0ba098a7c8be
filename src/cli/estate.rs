//! Which workbooks a folder stands for.

use std::collections::HashSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use cobie::{ErrorKind, Workbook};

use crate::cli::{Failure, Result, console, files};

const WORKBOOKS: [&str; 9] =
    ["xlsx", "xlsm", "xlsb", "xls", "ods", "fods", "ifc", "ifczip", "ifcxml"];
/// Files with these extensions may be workbooks, or anything else.
const PERHAPS: [&str; 6] = ["xml", "json", "zip", "sqlite", "sqlite3", "db"];
/// The sheets whose CSV files make a folder one workbook.
const SHEETS: [&str; 3] = ["facility", "type", "component"];

fn leave_out(path: &Path, why: &str) {
    let name = files::name(super::packed::unmarked(path).unwrap_or(path));
    console::note(&format!("{}: Left out, as {why}.", cobie::printable(&name)));
}

/// Whether a file is something else, such as a budget or an earlier report.
fn is_no_cobie(path: &Path) -> bool {
    let read = |bytes| Workbook::read(&files::name(path), bytes).err();
    files::read(path).ok().and_then(read).is_some_and(|error| match error.kind() {
        ErrorKind::Unreadable => has_extension(path, &PERHAPS),
        kind => kind == ErrorKind::WrongContent,
    })
}

/// Whether a file that was found in a folder is no workbook. If so, says that it is left out.
pub fn leaves_out_stray(path: &Path) -> bool {
    is_no_cobie(path).then(|| leave_out(path, "it is not a COBie workbook")).is_some()
}

pub fn no_workbook(folder: &Path) -> Failure {
    Failure::of_file(folder, "The folder holds no COBie workbook. Name one that does, or a file.")
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.contains(&&*files::extension(path))
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The files that are named, and the workbooks in the folders that are named, each once.
/// The run's other inputs and its `reports` are no workbooks of a folder.
pub fn workbooks(
    inputs: &[PathBuf],
    others: &[PathBuf],
    reports: &[PathBuf],
) -> Result<Vec<PathBuf>> {
    let (mut all, mut seen) = (Vec::new(), HashSet::new());
    for input in inputs {
        let found =
            if input.is_dir() { in_folder(input, others, reports)? } else { vec![input.clone()] };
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
    // Beside workbooks, a `costs by type.csv` is no sheet.
    let alone = !entries.iter().any(|path| has_extension(path, &WORKBOOKS));
    let is_sheet =
        |stem: &str| SHEETS.iter().any(|&sheet| stem == sheet || (alone && stem.ends_with(sheet)));
    entries.iter().any(|path| {
        Workbook::is_csv_file(&path.file_name().unwrap_or_default().to_string_lossy())
            && is_sheet(&stem(path))
    })
}

/// Refuses a report that would replace one of a folder's workbooks, even one that is left out
/// or damaged, or that would make the folder pass for one workbook of CSV sheets.
fn check_report(report: &Path, folder: &Path, entries: &[PathBuf]) -> Result<()> {
    let real = files::real_path(report);
    let is_workbook =
        |path: &PathBuf| has_extension(path, &WORKBOOKS) || has_extension(path, &PERHAPS);
    let mut replaced = entries.iter().filter(|path| files::is_same(path, report));
    let why = if replaced.any(|path| is_workbook(path) && !is_no_cobie(path)) {
        "It is an input of this run, as one of the folder's workbooks."
    } else if files::is_same(files::folder(&real), folder)
        && is_csv_workbook(&[entries, &[real]].concat())
    {
        "In that folder, it would be taken for a COBie sheet."
    } else {
        return Ok(());
    };
    Err(Failure::of_file(report, format!("Not written. {why} Choose another name.")))
}

fn in_folder(folder: &Path, others: &[PathBuf], reports: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut found = entries(folder)?;
    if is_csv_workbook(&found) {
        return Ok(vec![folder.to_owned()]);
    }
    reports.iter().try_for_each(|report| check_report(report, folder, &found))?;
    // Excel's owner files begin with `~$`, and other systems' hidden ones with a dot.
    found.retain(|path| !stem(path).starts_with("~$") && !stem(path).starts_with('.'));
    found.retain(|path| match path.is_dir() {
        true if entries(path).is_ok_and(|inside| is_csv_workbook(&inside)) => true,
        true => {
            leave_out(path, "folders within a folder are not searched");
            false
        }
        false => has_extension(path, &WORKBOOKS) || has_extension(path, &PERHAPS),
    });
    let stems: HashSet<String> = found.iter().map(|path| stem(path)).collect();
    found.retain(|path| {
        let mut others = others.iter().chain(reports);
        let why = if others.any(|other| files::is_same(other, path)) {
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
