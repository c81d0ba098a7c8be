//! Whether the files that the Document sheet names were handed over.

use std::collections::BTreeMap;

use super::deliverable::Deliverable;
use super::rules::MISSING_DOCUMENT;
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Table};
use crate::text::{quote, trim};
use crate::workbook::Row;

const CORRECT_THE_PATH: &str = "Move the file, or correct Directory and File.";

/// A path's file name and then its folders, from the inside out. They are as Windows compares
/// them, so that every system gives one verdict.
fn steps_upwards(path: &str) -> Vec<String> {
    let steps = path.rsplit(['/', '\\']).map(trim).filter(|step| !["", "."].contains(step));
    steps.map(str::to_lowercase).collect()
}

fn is_link(text: &str) -> bool {
    let text = trim(text).to_lowercase();
    (text.contains("://") && !text.starts_with("file:")) || text.starts_with("www.")
}

/// The files that were handed over, by their [`steps_upwards`].
struct Delivered<'f>(BTreeMap<Vec<String>, &'f str>);

impl<'f> Delivered<'f> {
    /// A file whose path ends in these steps.
    fn ending_in(&self, steps: &[String]) -> Option<&'f str> {
        let (own_steps, file) = self.0.range(steps.to_vec()..).next()?;
        own_steps.starts_with(steps).then_some(file)
    }

    /// The folder that was given may lie above the path, or be any one along it.
    fn has(&self, steps: &[String]) -> bool {
        self.ending_in(steps).is_some()
            || (1..steps.len()).any(|count| self.0.contains_key(&steps[..count]))
    }
}

/// Whether a finding is about a file that was handed over, but lies elsewhere than its row says.
pub(super) fn is_misplaced(finding: &Finding) -> bool {
    finding.rule == MISSING_DOCUMENT.name && finding.remedy == CORRECT_THE_PATH
}

pub(super) fn scan(deliverable: &Deliverable, files: &[String]) -> Vec<Finding> {
    let delivered = Delivered(files.iter().map(|file| (steps_upwards(file), &**file)).collect());
    let fault = |row: Row| {
        let (folder, file) = (row.given(Col::Directory).unwrap_or_default(), row.given(Col::File)?);
        let path = if folder.is_empty() { file.to_string() } else { format!("{folder}/{file}") };
        let steps = steps_upwards(&path);
        let name = steps.get(..1);
        if (name.is_some() && delivered.has(&steps)) || is_link(&folder) || is_link(&file) {
            return None;
        }
        let finding = |message| deliverable.finding(&MISSING_DOCUMENT, row, Col::File, message);
        let message = format!("{} is not in the documents folder.", quote(&path));
        Some(match name.and_then(|name| delivered.ending_in(name)) {
            Some(elsewhere) => finding(format!("{message} Did you mean {}?", quote(elsewhere)))
                .with_remedy(CORRECT_THE_PATH),
            None => finding(message),
        })
    };
    deliverable.rows(Table::Document).filter_map(fault).collect()
}
