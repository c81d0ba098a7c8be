//! From results to edits. `docs/update.md` says what is written where.

mod ledger;
mod records;
mod report;
mod results;
mod row;
pub(crate) mod rules;
mod spelling;
mod standing_row;
mod summary;
mod types;
mod writer;

use std::time::SystemTime;

use chrono::{DateTime, Utc};
use foldhash::HashSet;

pub use summary::{TypeCount, UpdateSummary, Written};

use crate::building::Estimate;
use crate::building::Extras;
use crate::building::settings::Settings;
use crate::building::{Building, Level};
use crate::calc::plan::TableSampler;
use crate::calc::{ResultKey, Results};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::Finding;
use crate::ifc::ReadOptions;
use crate::jobs::convert::Changes;
use crate::schema::{Col, Edition, Table};
use crate::text::{fold, name_key, quote};
use crate::value::DecimalMark;
use crate::workbook::reader::rules::VALUE_ASSUMED;
use crate::workbook::reader::workbook_votes;
use crate::workbook::stamp::wording::{self, EXPECTED_LIFE, LIFE_DURATION, LIFE_TYPE};
use crate::workbook::{Edits, Format, Workbook};
use ledger::Ledger;
use records::Records;
use results::ResultRows;
use row::{NOT_GIVEN, Rows, Wanted};
use spelling::Spelling;
use types::TypeChanges;
use writer::{Output, Writer};

/// The form in which uncertain results are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Uncertainty {
    /// Lower, likely and upper value. A table value times a certain one stays a table.
    #[default]
    Bounded,
    /// A table of values and their chances, from sampling.
    Table,
}

/// The choices of [`update`].
#[derive(Clone, Debug, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(default = "UpdateOptions::undated", deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct UpdateOptions {
    /// How values are read and totalled.
    #[serde(skip)]
    pub settings: Settings,
    /// What gets Impact totals; by default each component and the facility.
    pub totals: Vec<Level>,
    /// The mark in bounded and table results; by default the workbook's own.
    pub write_decimal: Option<DecimalMark>,
    /// The form of uncertain results.
    pub uncertainty: Uncertainty,
    /// The contact for `CreatedBy`; by default the facility's author, else the first contact.
    pub author: Option<String>,
    /// Whether to clear what earlier catalogues, overrides, surveys and replacements gave, and
    /// none in `settings` does.
    pub withdraw: bool,
    /// The time for `CreatedOn`.
    #[serde(skip)]
    pub now: SystemTime,
}

impl UpdateOptions {
    /// The default choices, for a project, which is told the time of each run.
    pub(crate) fn undated() -> Self {
        Self::new(SystemTime::UNIX_EPOCH)
    }

    /// The default choices, for a run at this time.
    pub fn new(now: SystemTime) -> Self {
        let totals = vec![Level::Component, Level::Facility];
        Self {
            settings: Settings::default(),
            totals,
            write_decimal: None,
            uncertainty: Uncertainty::default(),
            author: None,
            withdraw: false,
            now,
        }
    }
}

/// The outcome of [`update`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Update<'a> {
    /// What is filled in, the totals, and what is missing.
    pub summary: UpdateSummary,
    /// The changes, to be saved.
    pub changes: Changes<'a>,
}

/// Calculates expected service lives and impact totals, and the changes that write them
/// into the workbook. A cell that cannot be read is a finding in the summary.
///
/// # Errors
///
/// The period is impossible, or the author is no contact of the workbook.
pub fn update<'a>(book: &'a Workbook, options: &UpdateOptions) -> Result<Update<'a>> {
    let extras = Extras { withdraw: options.withdraw, ..Extras::default() };
    let (building, mark) = resolve(book, &options.settings.at(options.now), extras)?;
    let update = update_resolved(book, &building, options.write_decimal.unwrap_or(mark), options);
    // Freeing it takes a while, which saving need not wait for.
    if rayon::current_num_threads() > 1 {
        rayon::spawn(move || drop(building));
    }
    update
}

/// The workbook's building, and the decimal mark that suits its results.
fn resolve(
    book: &Workbook,
    settings: &Settings,
    extras: Extras,
) -> Result<(Building, DecimalMark)> {
    let (building, votes) =
        rayon::join(|| Building::for_job(book, settings, extras), || workbook_votes(book));
    let building = building?;
    let mark = building.decimal_habits.writing_mark(&votes);
    Ok((building, mark))
}

fn update_resolved<'a>(
    book: &'a Workbook,
    building: &Building,
    mark: DecimalMark,
    options: &UpdateOptions,
) -> Result<Update<'a>> {
    let author = author(building, options.author.as_deref())?;
    let results = Results::new(building, options.settings.period);
    let mut summary = UpdateSummary::new(building, &results, options.totals.iter().any(is_place));
    let mut rows = Rows { book, building, spelling: Spelling::new(book, building), mark };
    let mut edits = Edits::default();

    let mut types = TypeChanges::of_all(&rows, &mut summary.findings);
    types.write_cells(&mut rows, &mut edits, &mut summary.written);
    let mut wanted = types.wanted;
    let mut sampler = TableSampler::new(building, &results);
    let mut form = |key: ResultKey, estimate: Estimate| match options.uncertainty {
        Uncertainty::Bounded => estimate.to_value(building),
        Uncertainty::Table => sampler.value(key, estimate),
    };
    let mut attributes = Ledger::read(book, building, Table::Attribute, &names(&wanted));
    building.earlier_run.reclaimed.iter().for_each(|&at| attributes.reclaim_row(at));
    avoid_taken_names(&mut wanted, &attributes);
    let mut making = ResultRows {
        rows: &mut rows,
        results: &results,
        form: &mut form,
        findings: &mut summary.findings,
        wanted: &mut wanted,
    };
    making.components(options.totals.contains(&Level::Component), &mut attributes);
    let mut levels = options.totals.clone();
    levels.sort();
    levels.dedup();
    levels
        .into_iter()
        .filter(|&level| level != Level::Component)
        .for_each(|level| making.groups(level));

    let (attribute_rows, mut impact_rows): (Vec<_>, Vec<_>) =
        wanted.into_iter().partition(|row| row.table == Table::Attribute);
    let mut impacts = Ledger::read(book, building, Table::Impact, &names(&impact_rows));
    avoid_taken_names(&mut impact_rows, &impacts);
    for &at in types.keep.iter().chain(&building.earlier_run.orphans) {
        attributes.keep_row(at);
        impacts.keep_row(at);
    }
    let mut records = Records::of(&mut rows, true, &mut summary.findings);
    let now = timestamp(options.now);
    let mut output = Output {
        edits: &mut edits,
        spelling: &mut rows.spelling,
        author: author.unwrap_or(NOT_GIVEN),
        now: &now,
        respell: options.write_decimal.is_some(),
        written: &mut summary.written,
        findings: &mut summary.findings,
    };
    for (ledger, wanted) in [(attributes, attribute_rows), (impacts, impact_rows)] {
        let mut writer = ledger.settle(wanted, &mut output);
        records.settle(&mut writer, &mut output, options.withdraw);
    }
    summary.written.pick_list_values = rows.spelling.finish(&mut edits);
    summary.written.values_withdrawn = building.earlier_run.withdrawn.len();
    summary.written.cells = edits.cell_count();
    summary.author = author.map(str::to_owned);
    if author.is_none() && summary.written.rows_added > 0 && book.edition == Edition::V24 {
        let finding = VALUE_ASSUMED.at(
            book.sheet_place("Contact"),
            "There is no contact, so CreatedBy of the new rows is n/a.",
        );
        summary.findings.push(finding.with_remedy("Add a row to the Contact sheet."));
    }
    Ok(Update {
        summary,
        changes: Changes { book, edits, settings: options.settings.once_recorded() },
    })
}

/// The workbook with the records of the owner's tables and no other change, and what was found in those tables.
pub(crate) fn with_records(
    book: &Workbook,
    settings: &Settings,
    reading: &ReadOptions,
) -> Result<(Workbook, Vec<Finding>)> {
    let (building, mark) = resolve(book, settings, Extras::default())?;
    let spelling = Spelling::new(book, &building);
    let (mut rows, mut edits) =
        (Rows { book, building: &building, spelling, mark }, Edits::default());
    let mut findings = building.findings.owner.clone();
    let mut records = Records::of(&mut rows, false, &mut findings);
    let mut output = Output {
        edits: &mut edits,
        spelling: &mut rows.spelling,
        author: author(&building, None)?.unwrap_or(NOT_GIVEN),
        now: &timestamp(settings.today.unwrap_or(SystemTime::UNIX_EPOCH)),
        respell: false,
        written: &mut Written::default(),
        findings: &mut findings,
    };
    for table in [Table::Attribute, Table::Impact] {
        records.settle(&mut Writer::new(book, table), &mut output, false);
    }
    rows.spelling.finish(&mut edits);
    let recorded = match book.format() {
        // A model is more than its cells, so it is patched and read again.
        format if format.is_model() => {
            let saved =
                Changes { book, edits, settings: settings.once_recorded() }.save(Format::Ifc)?;
            findings.extend(saved.findings);
            Workbook::read_with(book.name(), saved.bytes, reading)?
        }
        _ => book.edited(&edits)?,
    };
    Ok((recorded, findings))
}

fn timestamp(now: SystemTime) -> String {
    DateTime::<Utc>::from(now).format("%Y-%m-%dT%H:%M:%S").to_string()
}

fn is_place(level: &Level) -> bool {
    matches!(level, Level::System | Level::Space | Level::Zone | Level::Floor)
}

/// The keys of the names that these rows and the lives may take.
fn names(rows: &[Wanted]) -> HashSet<String> {
    let distinct: HashSet<_> = rows.iter().map(|row| row.get(Col::Name).text()).collect();
    let lives = [LIFE_TYPE, LIFE_DURATION, EXPECTED_LIFE].map(name_key);
    distinct.iter().map(|name| name_key(name)).chain(lives).collect()
}

/// A user's row may hold just a placeholder under the name that a catalogue's value
/// needs. An underscore changes the key, but not what the name means.
fn avoid_taken_names(rows: &mut [Wanted], ledger: &Ledger) {
    for row in rows.iter_mut().filter(|row| row.fingerprint.maker.is_copy()) {
        let name = row.get(Col::Name).text().into_owned();
        if !wording::is_record(&name) && ledger.is_users(row) {
            row.rename(&(name + "_"));
        }
    }
}

fn author<'s>(building: &'s Building, chosen: Option<&str>) -> Result<Option<&'s str>> {
    let contact = |name: &str| {
        building
            .contacts
            .iter()
            .find(|contact| fold(contact) == fold(name))
            .map(|contact| &**contact)
    };
    let Some(chosen) = chosen else {
        let of_facility = building.facility.author.as_deref().and_then(contact);
        return Ok(of_facility.or(building.contacts.first().map(|contact| &**contact)));
    };
    contact(chosen).map(Some).ok_or_else(|| {
        let near = crate::text::nearest(chosen, building.contacts.iter().map(|contact| &**contact));
        let choice =
            if near.is_empty() { String::new() } else { format!(", or choose one such as {near}") };
        let message = format!(
            "The author {} is not on the Contact sheet. Add that contact{choice}.",
            quote(chosen)
        );
        Error::new(ErrorKind::InvalidOption, message).in_file(building.file())
    })
}
