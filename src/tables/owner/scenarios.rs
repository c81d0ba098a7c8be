//! Reading scenarios: overrides' rows that describe the successors of the components that they match.

use std::sync::Arc;

use super::OwnerTable;
use super::columns::{OverrideColumn, OwnColumn};
use super::dates::DateOrder;
use super::overrides::{Groups, RowReader};
use super::rows::{OwnerRows, TableFile};
use super::rules::ROW_NOT_USED;
use super::sheets::{candidates, is_deliverable};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::limits::MAX_SCENARIOS;
use crate::formats::read_sheets;
use crate::tables::catalogue::columns::Column as CatalogueColumn;
use crate::tables::catalogue::rows::Line;
use crate::tables::header::{Header, TableColumn, votes_of};
use crate::text::{file_name, fold, name_key, quote, same_name, shorten, trim};
use crate::value::DecimalMark;
use crate::workbook::reader::Reader;
use crate::workbook::reader::rules::VALUE_NOT_USED;
use crate::workbook::{Cell, Workbook};

/// Other choices of what to renew components with, in [`Settings::scenarios`](crate::Settings::scenarios).
/// Only a plan uses them. Cloning is cheap.
///
/// ```
/// let mut options = cobie::PlanOptions::new(2027);
/// let rows = "Scenario,Type,Life,ReplacementCost\nBetter boilers,Gas boiler,30,11000";
/// options.settings.scenarios.add("choices.csv", rows)?;
/// let plan = cobie::plan(&cobie::Workbook::example(cobie::Region::Uk), &options)?;
/// assert!(plan.scenarios[0].net_savings > 0.0);
/// # Ok::<(), cobie::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scenarios(Vec<Arc<Workbook>>);

/// The rows of one scenario, and what is wrong in them.
#[derive(Debug)]
pub(crate) struct ScenarioRows {
    pub name: String,
    pub rows: OwnerRows,
    groups: Groups,
}

#[derive(Clone, Debug, PartialEq)]
enum Column {
    Scenario,
    By,
    Override(OverrideColumn),
}

impl TableColumn for Column {
    fn named(title: &str) -> Option<Self> {
        match &*name_key(title) {
            "scenario" | "scenarioname" => Some(Self::Scenario),
            "by" | "byyear" | "by(year)" => Some(Self::By),
            _ => OverrideColumn::named(title).map(Self::Override),
        }
    }

    fn key(&self) -> Option<String> {
        if let Self::Override(column) = self { column.key() } else { Some(format!("{self:?}")) }
    }

    fn holds_amounts(&self) -> bool {
        matches!(self, Self::Override(column) if column.holds_amounts())
    }

    fn is_header(header: &Header<Self>) -> bool {
        let has = |is: fn(&OverrideColumn) -> bool| {
            header.columns.iter().any(|(column, _)| matches!(column, Self::Override(it) if is(it)))
        };
        has(OverrideColumn::is_condition)
            && (has(OverrideColumn::is_value) || header.index(&Self::By).is_some())
    }
}

/// An override's columns that say nothing of a successor.
const UNUSED: [OwnColumn; 2] = [OwnColumn::Add, OwnColumn::InstallationDate];

/// Whether a sheet has a column that tells scenarios from overrides.
pub(crate) fn are_marked_in(book: &Workbook) -> bool {
    let is_marked = |header: Header<Column>| {
        header.index(&Column::Scenario).or(header.index(&Column::By)).is_some()
    };
    candidates(book).filter_map(Header::find).any(is_marked)
}

impl Scenarios {
    /// Adds the scenarios of a workbook or CSV file. `name` is for messages, and names the rows
    /// that name no scenario. A row that cannot be used is a finding of the plan.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or has no header with a condition and a value.
    pub fn add(&mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Result<()> {
        let book = read_sheets(name, bytes)?;
        if is_deliverable(&book) || candidates(&book).all(|it| Header::<Column>::find(it).is_none())
        {
            let message = "This is not a table of scenarios. Give it a header row with a column such as Type or Kind, and one such as TreatAs, Life, ReplacementCost or By.";
            return Err(Error::new(ErrorKind::WrongContent, message).in_file(name));
        }
        self.0.retain(|known| known.name() != name);
        self.0.push(Arc::new(book));
        Ok(())
    }

    /// Each scenario, in the order of their first rows. Rows of one name are one, in whatever file.
    pub(crate) fn rows(&self, decimal: Option<DecimalMark>) -> Result<Vec<ScenarioRows>> {
        let mut all = Vec::new();
        for book in &self.0 {
            let refuse =
                |kind, message: String| Err(Error::new(kind, message).in_file(book.name()));
            let mut findings = book.findings.clone();
            let mut first = None;
            for sheet in candidates(book).filter(|sheet| !sheet.hidden && sheet.cell_count() > 0) {
                let Some(header) = Header::find(sheet) else {
                    let message = "This sheet has no header of a scenario, so it is not used.";
                    let finding = ROW_NOT_USED.at(book.sheet_place(&sheet.name), message);
                    findings.push(
                        finding.with_remedy("Correct its header row, or name the sheet Notes."),
                    );
                    continue;
                };
                let mut reader = Reader::new(book, decimal, votes_of::<Column>);
                first = first.or(read_sheet(book, &header, &mut reader, &mut all));
                findings.append(&mut reader.findings);
            }
            if all.len() > MAX_SCENARIOS {
                let message = format!(
                    "There are more scenarios than the limit of {MAX_SCENARIOS}. Plan them a few at a time."
                );
                return refuse(ErrorKind::Limit, message);
            }
            let Some(first) = first else {
                return refuse(
                    ErrorKind::WrongContent,
                    "It has no row below its header. Add one for each change.".into(),
                );
            };
            all[first].rows.findings.append(&mut findings);
        }
        Ok(all)
    }
}

/// The position of the scenario of this name, which is made ready for a row of `book`.
fn scenario(all: &mut Vec<ScenarioRows>, name: &str, book: &Workbook) -> usize {
    let position = all.iter().position(|it| fold(&it.name) == fold(name)).unwrap_or_else(|| {
        all.push(ScenarioRows {
            name: name.to_owned(),
            rows: OwnerRows::default(),
            groups: Groups::default(),
        });
        all.len() - 1
    });
    let ScenarioRows { rows, groups, .. } = &mut all[position];
    if rows.files.last().is_none_or(|file| file.name != book.name) {
        rows.files.push(TableFile {
            name: book.name.clone(),
            table: OwnerTable::Overrides,
            rows: 0,
            blank: 0,
            other_columns: Vec::new(),
        });
        groups.clear();
    }
    position
}

/// Gives the position of the first scenario that has a row on the sheet. What concerns the
/// whole sheet stays with the `reader`.
fn read_sheet<'a>(
    book: &'a Workbook,
    header: &Header<'a, Column>,
    reader: &mut Reader<'a>,
    all: &mut Vec<ScenarioRows>,
) -> Option<usize> {
    let as_override = |(column, index): &(Column, u16)| match column {
        Column::Override(OverrideColumn::Own(own)) if UNUSED.contains(own) => None,
        Column::Override(column) => Some((column.clone(), *index)),
        _ => None,
    };
    let as_catalogue = |(column, index): &(Column, u16)| match column {
        Column::Override(OverrideColumn::Catalogue(column)) => (column.clone(), *index),
        _ => (CatalogueColumn::Note, *index),
    };
    let own = Header {
        row: header.row,
        columns: header.columns.iter().filter_map(as_override).collect(),
    };
    let shared =
        Header { row: header.row, columns: header.columns.iter().map(as_catalogue).collect() };
    let titles = [&OwnColumn::TITLES[..], &["Scenario", "By"]].concat();
    let mut of_sheet = shared.unused_columns(book, "scenario", &titles);
    let file = file_name(book.name());
    let (stem, mut first) = (file.rsplit_once('.').map_or(file, |it| it.0), None);
    let unsourced: Arc<str> = format!("the scenarios {file}").into();
    for row in header.rows().filter(|&row| !row.is_blank() && !header.is_repeated_in(row)) {
        let name = header.cell(row, &Column::Scenario).text();
        // A heading or a total is no scenario.
        let says = |is: fn(&OverrideColumn) -> bool| {
            own.columns.iter().any(|(column, index)| is(column) && !row.cell(*index).is_blank())
        };
        if !says(OverrideColumn::is_condition)
            && (same_name(&name, "Total") || !says(OverrideColumn::is_value))
        {
            continue;
        }
        let name = shorten(Some(trim(&name)).filter(|it| !it.is_empty()).unwrap_or(stem), 80);
        let position = scenario(all, &name, book);
        first.get_or_insert(position);
        for column in UNUSED.map(|own| Column::Override(OverrideColumn::Own(own))) {
            let cell: Cell = header.cell(row, &column);
            if !cell.is_placeholder() {
                let message = format!(
                    "{} is not used: a scenario only says what takes a component's place.",
                    quote(&cell.text())
                );
                let finding = VALUE_NOT_USED
                    .at(header.place(book, row.number, header.index(&column)), message);
                of_sheet.push(finding.with_remedy("Give it as an override."));
            }
        }
        let ScenarioRows { rows, groups, .. } = &mut all[position];
        let (line, by) = (Line { book, header: &shared, row, reader }, header.index(&Column::By));
        RowReader { line, header: &own, order: DateOrder::default(), by }
            .read(&unsourced, rows, groups);
        header.retitle(book, &mut reader.findings);
        rows.findings.append(&mut reader.findings);
        if all.len() > MAX_SCENARIOS {
            break;
        }
    }
    reader.report_guesses();
    header.retitle(book, &mut reader.findings);
    reader.findings.append(&mut of_sheet);
    first
}
