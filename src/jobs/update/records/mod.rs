//! Recording the owner's overrides, surveys and replacements, so that the workbook stands alone.

mod addressing;
mod drafts;

use foldhash::{HashMap, HashSet};

use super::row::{LIFE_SET, Measured, NOT_GIVEN, Rows, Wanted};
use super::rules::{RESULT_NOT_WRITTEN, STALE_ROW_KEPT};
use super::writer::{Output, Writer};
use crate::building::{Building, SubjectId};
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Table};
use crate::tables::owner::rules::ROW_NOT_USED;
use crate::text::{count_of, fold};
use crate::workbook::stamp::Maker;
use crate::workbook::stamp::record::{Described, RecordKind, Title};
use crate::workbook::{At, Content, Row, Workbook};
use addressing::Addressed;
use drafts::Body;

/// The cells that say how much.
#[rustfmt::skip]
const AMOUNT: [Col; 7] = [
    Col::Value, Col::Unit, Col::ImpactUnit, Col::ImpactStage, Col::LeadInTime, Col::Duration, Col::LeadOutTime,
];

/// The records that should be in the workbook, beside those that stay as they are.
pub(super) struct Records<'s, 'a> {
    book: &'a Workbook,
    building: &'s Building,
    wanted: Vec<(Title, Wanted)>,
}

/// What finds a record again, wherever sorting has put it.
fn key(
    title: &Title,
    sheet: &str,
    subject: &str,
) -> (RecordKind, String, Option<String>, Option<Table>, String) {
    (
        title.kind,
        fold(&title.what),
        title.identifier.clone(),
        Table::named(sheet),
        subject.to_owned(),
    )
}

impl<'s, 'a> Records<'s, 'a> {
    /// `with_copies` adds the catalogues' values for components that have no type to hold them.
    pub fn of(rows: &mut Rows<'s, 'a>, with_copies: bool, findings: &mut Vec<Finding>) -> Self {
        let (book, building) = (rows.book, rows.building);
        let (mut wanted, mut lost) = (Vec::new(), 0);
        for record in addressing::all(book, building, with_copies, findings) {
            match record.subject.or(building.facility.subject) {
                Some(subject) => wanted.push(row(rows, subject, record)),
                None => lost += 1,
            }
        }
        if lost > 0 {
            let message = format!(
                "There is no Facility row, so {} of components without a row or a type cannot be recorded.",
                count_of(lost, "value")
            );
            let finding = RESULT_NOT_WRITTEN.at(book.sheet_place("Facility"), message);
            findings.push(finding.with_remedy("Add a row to the Facility sheet."));
        }
        Self { book, building, wanted }
    }

    /// Adds, refreshes and clears the records of the writer's sheet.
    pub fn settle(
        &mut self,
        writer: &mut Writer<'a>,
        output: &mut Output<'_, 'a>,
        is_withdrawing: bool,
    ) {
        let (book, stored, table) = (self.book, &self.building.stored_records, writer.table);
        let on_sheet = |at: &&At| book.row_at(**at).sheet.table() == Some(table);
        let mut standing = HashMap::default();
        for row in stored.all.iter().filter(on_sheet).map(|&at| book.row_at(at)) {
            if let Some(title) = Title::of(row) {
                standing
                    .entry(key(&title, &row.text(Col::SheetName), &row.text(Col::RowName)))
                    .or_insert(row);
            }
        }
        let (mut new_rows, mut reused) = (Vec::new(), HashSet::default());
        for (title, wanted) in self.wanted.extract_if(.., |(_, wanted)| wanted.table == table) {
            let known = standing.get(&key(
                &title,
                &wanted.get(Col::SheetName).text(),
                &wanted.get(Col::RowName).text(),
            ));
            let is_written = known.is_none_or(|&row| refresh(book, row, &wanted, writer, output));
            output.written.owner_records +=
                usize::from(is_written && title.kind != RecordKind::Copy);
            match known {
                Some(row) => _ = reused.insert(row.number),
                None => new_rows.push(wanted),
            }
        }
        let mut stale: Vec<Row> =
            stored.stale.iter().filter(on_sheet).map(|&at| book.row_at(at)).collect();
        stale.retain(|row| reused.insert(row.number));
        stale.sort_by_key(|row| row.number);
        if is_withdrawing {
            output.findings.extend(withdrawal(book, &stale));
        }
        stale.retain(|&row| !is_kept_for_note(book, row, writer, output));
        writer.replace(stale, &new_rows, output);
    }
}

fn row(rows: &mut Rows, subject: SubjectId, record: Addressed) -> (Title, Wanted) {
    let Addressed { identifier, draft, .. } = record;
    let (building, title) =
        (rows.building, Title { kind: draft.kind, what: draft.what, identifier });
    let set = if title.kind == RecordKind::Survey { "Pset_Condition" } else { LIFE_SET };
    let mut row = match &draft.body {
        Body::Amount(value, unit) => {
            rows.attribute(Maker::Catalogue, subject, "", (value, unit, set), "")
        }
        Body::Word(word) => rows.word(Maker::Catalogue, subject, "", word, ""),
        &Body::Flow(id) => {
            rows.impact(Maker::Catalogue, subject, Measured::of_flow(building, id), "", "")
        }
    };
    let description =
        title.description(draft.grade.as_deref(), &draft.source, &row.get(Col::Value).text());
    row.set(Col::Name, title.to_string());
    row.set(Col::Description, description);
    row.set(Col::ExtSystem, title.kind.system());
    row.set(Col::ExtIdentifier, title.identifier.as_deref().unwrap_or(NOT_GIVEN));
    (title, row)
}

fn has_typed_description(row: Row) -> bool {
    let is_ours = Described::of(row).is_some() && row.text(Col::Description).ends_with(']');
    !is_ours && !row.get(Col::Description).is_placeholder()
}

/// Brings a standing record up to date, and says whether that changes it. A description that the
/// user typed stays.
fn refresh<'a>(
    book: &Workbook,
    row: Row,
    wanted: &Wanted,
    writer: &mut Writer<'a>,
    output: &mut Output<'_, 'a>,
) -> bool {
    let description = (!has_typed_description(row)).then_some(Col::Description);
    let differs = |col: &Col| {
        !wanted.get(*col).is_blank()
            && row.sheet.column(*col).is_some()
            && row.text(*col) != wanted.get(*col).text()
    };
    let changed: Vec<Col> = AMOUNT.into_iter().chain(description).filter(differs).collect();
    if changed.is_empty() {
        return false;
    }
    if changed.contains(&Col::Value) && row.has_formula(Col::Value) {
        let message =
            "This record holds a formula, so this run's value is not recorded in its place.";
        output.findings.push(
            RESULT_NOT_WRITTEN
                .at(book.place(row.at(Col::Value)), message)
                .with_remedy("Delete the row."),
        );
        return false;
    }
    output.written.rows_refreshed += 1;
    writer.sign(row.number, output);
    for col in changed.into_iter().chain([Col::ExtObject]) {
        writer.set(row.number, col, wanted.get(col).to_content(), output);
    }
    true
}

/// A stale row with a note of the user's only loses its value.
fn is_kept_for_note<'a>(
    book: &Workbook,
    row: Row,
    writer: &mut Writer<'a>,
    output: &mut Output<'_, 'a>,
) -> bool {
    let is_note = |&(index, cell): &(u16, crate::workbook::Cell)| match row.sheet.col_at(index) {
        _ if row.is_formula(index) => true,
        Some(Col::AllowedValues) => !cell.is_placeholder(),
        Some(Col::Description) => has_typed_description(row),
        Some(_) => false,
        None => !cell.is_blank(),
    };
    let Some((note, _)) = row.cells().find(is_note) else { return false };
    writer.set(row.number, Col::Value, Content::Empty, output);
    let message = format!(
        "This record no longer counts, but its row is kept for the note in {}.",
        book.place(row.at_index(note))
    );
    output.findings.push(STALE_ROW_KEPT.at(book.place(row.at(Col::Value)), message));
    true
}

/// Withdrawing is often meant for a catalogue alone, so it says what else goes.
fn withdrawal(book: &Workbook, stale: &[Row]) -> Option<Finding> {
    let mut owners = stale
        .iter()
        .filter(|&&row| Title::of(row).is_none_or(|title| title.kind != RecordKind::Copy));
    let (count, first) = (owners.clone().count(), owners.next()?);
    let message = format!(
        "Withdrawn from this sheet: {} of overrides, surveys or replacements.",
        count_of(count, "record")
    );
    Some(
        ROW_NOT_USED
            .at(book.place(first.at(Col::Value)), message)
            .with_remedy("To keep any, give its file in this run too."),
    )
}
