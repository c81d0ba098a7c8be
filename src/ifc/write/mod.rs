//! Writing a new model from a workbook, and our own property sets into an existing one.

mod amounts;
mod assets;
mod contacts;
mod drafts;
mod new;
mod pack;
mod patch;
mod places;
mod records;
mod sets;
mod subjects;
mod units;

use foldhash::HashMap;

use super::rules::{Loss, Losses};
use super::step::{Emitter, Id, Schema};
pub(super) use new::new_model;
pub(super) use patch::patch;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::schema::{Col, Table};
use crate::text::quote;
use crate::workbook::stamp::Maker;
use crate::workbook::stamp::record::is_record;
use crate::workbook::{Edits, Workbook};

struct Writer {
    out: Emitter,
    schema: Schema,
    /// Each contact's entity, by folded address.
    users: HashMap<String, Id>,
    /// By author, date and application.
    histories: HashMap<[String; 3], Id>,
}

impl Writer {
    fn note_cut_labels(&self, losses: &Losses) {
        for (label, number) in self.out.cut_labels.iter().zip(0..) {
            losses.note(Loss::LabelCut, number, || quote(label));
        }
    }
}

/// Only the rows that we make, and the Type cells that those record, can go into a model.
pub(super) fn refuse_other_edits(before: &Workbook, edits: &Edits, after: &Workbook) -> Result<()> {
    let has_records = || {
        [before, after]
            .iter()
            .any(|book| book.rows(Table::Attribute).any(|row| Maker::of(row).is_some()))
    };
    for edited in edits.sheets.iter().filter(|edited| !edited.rows.is_empty()) {
        let table = Table::named(&edited.name);
        let sheets = [before, after].map(|book| book.sheet(table?));
        let is_filled = |index: u16| {
            let col = sheets[0].and_then(|sheet| sheet.col_at(index));
            matches!(col, Some(Col::ExpectedLife | Col::DurationUnit | Col::ReplacementCost))
        };
        let is_ours = match table {
            Some(Table::Type) => edited.cells().all(|cell| is_filled(cell.0)) && has_records(),
            _ => edited.rows.keys().all(|&row| {
                let mut rows = sheets.iter().flatten().map(|sheet| sheet.row(row));
                rows.any(|row| Maker::of(row).is_some() || is_record(row))
            }),
        };
        if !is_ours {
            let message = format!(
                "The changes to {} cannot be put into the model, whose own lines stay as they are. \
                 Write an .xlsx workbook instead.",
                edited.name
            );
            return Err(Error::new(ErrorKind::Unwritable, message));
        }
    }
    Ok(())
}
