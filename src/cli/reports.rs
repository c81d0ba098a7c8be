//! The files that `--report` names.

use std::path::{Path, PathBuf};

use cobie::{Hinted, Report};

use super::files::{self, Target};
use super::{Result, clock, wording};

#[derive(Clone, Copy, PartialEq)]
pub enum Medium {
    Html,
    Xlsx,
    Csv,
    Bcf,
}

pub struct Reports(Vec<(Medium, Target)>);

impl Reports {
    /// Refuses, before any work, a name that does not end in one of the `extensions`, or cannot be written.
    pub fn new(
        paths: &[PathBuf],
        extensions: &[&str],
        force: bool,
        inputs: &[PathBuf],
    ) -> Result<Self> {
        let report = |path: &PathBuf| {
            let extension = files::extension(path);
            let medium = match &*extension {
                "html" | "htm" => Medium::Html,
                "csv" if extensions.contains(&"csv") => Medium::Csv,
                "bcf" | "bcfzip" if extensions.contains(&"bcf") => Medium::Bcf,
                _ if extensions.contains(&&*extension) => Medium::Xlsx,
                _ => {
                    let endings = extensions.join(" or .");
                    return Err(files::not_written(
                        path,
                        format!("End the report's name in .{endings}."),
                    ));
                }
            };
            Ok((medium, Target::report(path, force, inputs)?))
        };
        paths.iter().map(report).collect::<Result<_>>().map(Self)
    }

    pub fn find(&self, medium: Medium) -> Option<&Target> {
        self.0.iter().find(|report| report.0 == medium).map(|report| &report.1)
    }

    /// Makes all before it writes any, as a refusal writes nothing. Gives a line about each.
    pub fn write(&self, make: impl FnMut(Medium, &Target) -> Result<Vec<u8>>) -> Result<String> {
        self.write_with(None, make)
    }

    /// Like [`Self::write`], together with the job's own output.
    pub fn write_with(
        &self,
        output: Option<(&Target, &[u8])>,
        mut make: impl FnMut(Medium, &Target) -> Result<Vec<u8>>,
    ) -> Result<String> {
        let made = self.0.iter().map(|(medium, target)| make(*medium, target));
        let made = made.collect::<Result<Vec<_>>>()?;
        let outputs = self.0.iter().zip(&made).map(|((_, target), bytes)| (target, &bytes[..]));
        Target::write_all(&output.into_iter().chain(outputs).collect::<Vec<_>>())?;
        Ok(self.0.iter().map(|(_, target)| super::console::wrote(&target.path)).collect())
    }
}

/// Whether a sheet to fill in is written as xlsx or as CSV. `noun` is what the sheet is called.
pub fn sheet_medium(path: &Path, noun: &str) -> Result<Medium> {
    match &*files::extension(path) {
        "xlsx" => Ok(Medium::Xlsx),
        "csv" => Ok(Medium::Csv),
        _ => Err(files::not_written(path, format!("A {noun}'s name ends in .xlsx or .csv."))),
    }
}

/// A report as a page, or else as a workbook, with today's date. Anyone may be given the file, so it
/// keeps the library's plain words: write it before its result is worded for the terminal.
pub fn render(report: Report, medium: Medium) -> Result<Vec<u8>> {
    let report = report.prepared_on(clock::now()?);
    Ok(if medium == Medium::Html { report.html().into_bytes() } else { report.xlsx()? })
}

/// A report for the terminal.
pub fn text(report: Report) -> String {
    report.worded(wording::of).text()
}
