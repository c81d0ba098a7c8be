//! Telling which of a file's sheets holds which table.

use super::OwnerTable;
use super::columns::{Column, OverrideColumn, ScaleColumn};
use super::rules::ROW_NOT_USED;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::diagnostics::hint::Hint;
use crate::schema::Table;
use crate::tables::catalogue::columns::HELP_SHEET;
use crate::tables::header::{Header, TableColumn};
use crate::text::{name_key, quote, same_name};
use crate::workbook::{Sheet, TITLE_ROWS, Workbook};

const TABLES: [OwnerTable; 3] = [OwnerTable::Survey, OwnerTable::History, OwnerTable::Overrides];

fn is_for_people(sheet: &Sheet) -> bool {
    same_name(&sheet.name, HELP_SHEET) || name_key(&sheet.name).starts_with("note")
}

/// Whether a sheet has the columns that the table needs.
fn fits(sheet: &Sheet, table: OwnerTable) -> bool {
    let assets = || Header::<Column>::find(sheet);
    match table {
        OwnerTable::Overrides => Header::<OverrideColumn>::find(sheet).is_some(),
        OwnerTable::Survey => assets().is_some_and(|header| header.has_findings()),
        OwnerTable::History => assets().is_some_and(|header| header.history_date().is_some()),
    }
}

/// The table that a sheet most likely holds: by its name, else by its columns.
fn likely_table(sheet: &Sheet) -> Option<OwnerTable> {
    let name = name_key(&sheet.name);
    let is_named_for = |table: &OwnerTable| {
        let words: &[&str] = match table {
            OwnerTable::Overrides => &["overrid"],
            OwnerTable::Survey => &["survey", "condition"],
            OwnerTable::History => &["history", "replac"],
        };
        words.iter().any(|word| name.contains(word))
    };
    // An installation date alone is an override's value.
    let is_dated = || {
        Header::<Column>::find(sheet)
            .is_some_and(|header| header.history_date() != header.index(&Column::InstallationDate))
    };
    let fitting: Vec<_> = TABLES.into_iter().filter(|&table| fits(sheet, table)).collect();
    let by_columns = || fitting.iter().find(|&&it| it != OwnerTable::History || is_dated());
    fitting.iter().find(|it| is_named_for(it)).or_else(by_columns).or(fitting.first()).copied()
}

pub(super) fn candidates(book: &Workbook) -> impl Iterator<Item = &Sheet> + Clone {
    book.sheets().iter().filter(|sheet| !is_for_people(sheet))
}

/// The sheets that hold a table. If none is likely to, those that can; but the dates of a survey
/// are never taken for replacements.
pub(super) fn holding(book: &Workbook, table: OwnerTable) -> Vec<&Sheet> {
    let likely: Vec<_> = candidates(book).filter(|it| likely_table(it) == Some(table)).collect();
    let is_survey_alone = |sheet: &Sheet| {
        Header::<Column>::find(sheet).is_some_and(|header| {
            header.has_findings() && header.index(&Column::ReplacementDate).is_none()
        })
    };
    let can = |sheet: &&Sheet| {
        fits(sheet, table) && !(table == OwnerTable::History && is_survey_alone(sheet))
    };
    if likely.is_empty() { candidates(book).filter(can).collect() } else { likely }
}

/// Whether a sheet has the columns of overrides, a survey or replacements.
pub(crate) fn is_in(sheet: &Sheet) -> bool {
    likely_table(sheet).is_some()
}

pub(crate) fn is_scale(sheet: &Sheet) -> bool {
    Header::<ScaleColumn>::find(sheet).is_some()
}

pub(crate) fn tables_in(book: &Workbook) -> Vec<OwnerTable> {
    let is_catalogue = |sheet: &Sheet| {
        let is_own = |(column, _): &(OverrideColumn, u16)| matches!(column, OverrideColumn::Own(_));
        let header = Header::<OverrideColumn>::find(sheet);
        let is_named =
            [&*sheet.name, book.name()].iter().any(|name| name_key(name).contains("overrid"));
        !is_named && header.is_some_and(|header| !header.columns.iter().any(is_own))
    };
    let table = |sheet| {
        likely_table(sheet).filter(|&it| it != OwnerTable::Overrides || !is_catalogue(sheet))
    };
    let likely: Vec<_> = candidates(book).filter_map(table).collect();
    TABLES.into_iter().filter(|table| likely.contains(table) && !is_deliverable(book)).collect()
}

pub(crate) fn is_deliverable(book: &Workbook) -> bool {
    [Table::Type, Table::Component].iter().all(|&table| book.sheet(table).is_some())
}

/// The first header that names an asset, in a file that has no whole header.
fn asset_header(book: &Workbook) -> Option<String> {
    let rows = candidates(book).flat_map(|sheet| sheet.all_rows().take(TITLE_ROWS + 1));
    let mut titles = rows.flat_map(|row| row.cells()).map(|(_, cell)| cell.text());
    titles.find(|title| matches!(Column::named(title), Some(Column::Asset(_)))).map(Into::into)
}

/// Refuses a file that does not hold the table.
pub(super) fn require(book: &Workbook, table: OwnerTable) -> Result<()> {
    let (what, needs) = match table {
        OwnerTable::Overrides => (
            "a table of overrides",
            "a column such as Component or Type, and one such as Life, ReplacementCost or RenewIn",
        ),
        OwnerTable::Survey => {
            ("a survey", "the columns Asset, Date, and Condition or RemainingLife")
        }
        OwnerTable::History => ("a list of replacements", "the columns Asset and Date"),
    };
    let message = if is_deliverable(book) {
        format!("This is a COBie workbook, not {what}.")
    } else if !holding(book, table).is_empty() {
        return Ok(());
    } else if table == OwnerTable::History && candidates(book).any(|sheet| fits(sheet, table)) {
        format!(
            "This looks like a survey, not {what}. If its dates are those of replacements, head their column Replaced."
        )
    } else if let Some(asset) = asset_header(book).filter(|_| table == OwnerTable::History) {
        format!(
            "This is not {what}: it has {}, but no column for the day. Head that one Date.",
            quote(&asset)
        )
    } else {
        format!("This is not {what}. Give it a header row with {needs}.")
    };
    Err(Error::new(ErrorKind::WrongContent, message))
}

/// A warning for each sheet that holds none of the tables for which the file was given.
pub(super) fn unused(book: &Workbook, given: &[OwnerTable]) -> Vec<Finding> {
    let used: Vec<&Sheet> = given.iter().flat_map(|&table| holding(book, table)).collect();
    let is_unused = |sheet: &&Sheet| {
        let is_used = used.iter().any(|used| used.name == sheet.name);
        !(is_used || is_scale(sheet) || sheet.hidden) && sheet.cell_count() > 0
    };
    let warning = |sheet: &Sheet| {
        let place = book.sheet_place(&sheet.name);
        match likely_table(sheet) {
            Some(table) => ROW_NOT_USED
                .at(place, format!("This sheet has {} rows, which are not used.", table.noun()))
                .with_hint(Hint::GiveForEachTable),
            None => ROW_NOT_USED
                .at(place, "This sheet has the header of no table, so it is not used.")
                .with_remedy("Correct its header row, or name the sheet Notes."),
        }
    };
    candidates(book).filter(is_unused).map(warning).collect()
}
