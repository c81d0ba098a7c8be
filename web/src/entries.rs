//! What the user types into the page, as the ordinary tables that a project holds.
//! Their file names and columns are a stored format.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Format, Workbook, XlsxError};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::{Refusal, Result};

/// Every row's `Source`.
pub const TYPED_SOURCE: &str = "Entered by hand";
const SOURCE: &str = "Source";
/// The columns that name something. `0012` stays text there.
const NAMING: [&str; 6] = ["Scenario", "Facility", "Type", "Component", "Asset", "Space"];
const COLUMN_WIDTH: f64 = 22.0;

/// One row's texts as they were typed, by column. An empty cell is left out.
pub type Row = BTreeMap<String, String>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum EntryTable {
    /// Of types.
    Values,
    /// Of single components, and what a catalogue has no column for.
    Overrides,
    Grades,
    Replacements,
    Scenarios,
}

impl EntryTable {
    pub const ALL: [Self; 5] =
        [Self::Values, Self::Overrides, Self::Grades, Self::Replacements, Self::Scenarios];

    /// The file's name without its ending, which is its sheet's too.
    pub fn title(self) -> &'static str {
        match self {
            Self::Values => "Your values",
            Self::Overrides => "Your overrides",
            Self::Grades => "Your survey",
            Self::Replacements => "Your replacements",
            Self::Scenarios => "Your scenarios",
        }
    }

    /// The lists of `[files]` that it leads. As an override a value goes before the delivery's,
    /// and as a catalogue it also fills an empty cell of the updated workbook.
    pub fn lists(self) -> &'static [&'static str] {
        match self {
            Self::Values => &["overrides", "catalogues"],
            Self::Overrides => &["overrides"],
            Self::Grades => &["surveys"],
            Self::Replacements => &["history"],
            Self::Scenarios => &["scenarios"],
        }
    }

    #[rustfmt::skip]
    fn columns(self) -> &'static [&'static str] {
        match self {
            Self::Values => &["Type", "Life", "ReplacementCost", "TreatAs", "ImpactType", "ImpactStage", "Value", "ImpactUnit", SOURCE],
            Self::Overrides => &["Facility", "Type", "Component", "Space", "Life", "ReplacementCost", "InstallationDate", "RenewIn", "Priority", "Exclude", "ImpactType", "ImpactStage", "Value", "Duration", SOURCE],
            Self::Grades => &["Facility", "Asset", "Type", "Space", "Date", "Condition", "RemainingLife", SOURCE],
            Self::Replacements => &["Facility", "Asset", "Type", "Space", "Date", SOURCE],
            Self::Scenarios => &["Scenario", "Type", "TreatAs", "By", "Life", "ReplacementCost", "ImpactType", "ImpactStage", "Value", "Duration", SOURCE],
        }
    }

    /// Whether `*`, `?` and `~` mean something in this column.
    fn takes_patterns(self, column: &str) -> bool {
        !matches!(self, Self::Grades | Self::Replacements)
            && column != "Scenario"
            && NAMING.contains(&column)
    }

    /// The first of `rows` is the sheet's second.
    pub fn write(self, rows: &[Row]) -> Result<Vec<u8>> {
        self.workbook(rows)
            .map_err(|error| Refusal(format!("{}: It cannot be kept. {error}", self.title())))
    }

    fn workbook(self, rows: &[Row]) -> std::result::Result<Vec<u8>, XlsxError> {
        let mut book = Workbook::new();
        // So that the same entries give the same bytes.
        let created = ExcelDateTime::from_ymd(2000, 1, 1)?;
        book.set_properties(&DocProperties::new().set_creation_datetime(&created));
        let sheet = book.add_worksheet().set_name(self.title())?;
        for (index, &column) in (0..).zip(self.columns()) {
            sheet.write_with_format(0, index, column, &Format::new().set_bold())?;
            sheet.set_column_width(index, COLUMN_WIDTH)?;
            for (number, row) in (1..).zip(rows) {
                let typed = row.get(column).map(String::as_str);
                let Some(text) = typed.or((column == SOURCE).then_some(TYPED_SOURCE)) else {
                    continue;
                };
                // Other numbers stay text, for the comma rules to judge.
                let whole = text.parse::<u32>().ok().filter(|whole| whole.to_string() == text);
                match whole.filter(|_| !NAMING.contains(&column)) {
                    Some(whole) => sheet.write(number, index, whole),
                    None if self.takes_patterns(column) => sheet.write(number, index, escape(text)),
                    None => sheet.write(number, index, text),
                }?;
            }
        }
        book.save_to_buffer()
    }

    /// The rows of a file that [`Self::write`] made. `None` if it has since been given anything that
    /// the page would not write back, so that it must stay a file.
    pub fn read(self, bytes: &[u8]) -> Option<Vec<Row>> {
        let mut book = Xlsx::new(Cursor::new(bytes)).ok()?;
        let (sheet, columns) = (self.title(), self.columns());
        if book.sheet_names() != [sheet] {
            return None;
        }
        let mut formulas = book.worksheet_cells_reader(sheet).ok()?;
        while let Some(cell) = formulas.next_formula().ok()? {
            // The whole range is read next, so a stray cell far away must not get that far.
            let is_outside = cell.get_position().1 as usize >= columns.len();
            if is_outside || !cell.get_value().is_empty() {
                return None;
            }
        }
        drop(formulas);
        let cells = book.worksheet_range(sheet).ok()?;
        let mut rows = cells.rows();
        // A later release may have more columns than the one that wrote the file.
        let known = |title: &Data| columns.iter().copied().find(|&column| title == column);
        let header: Vec<&str> = rows.next()?.iter().map(known).collect::<Option<_>>()?;
        let is_distinct = BTreeSet::from_iter(&header).len() == header.len();
        is_distinct.then(|| rows.map(|row| self.row(&header, row)).collect())?
    }

    fn row(self, header: &[&str], cells: &[Data]) -> Option<Row> {
        let mut row = Row::new();
        for (&column, cell) in header.iter().zip(cells) {
            let text = match cell {
                Data::Empty => continue,
                Data::String(text) if column == SOURCE && text == TYPED_SOURCE => continue,
                Data::String(text) if self.takes_patterns(column) => unescape(text)?,
                Data::String(text) => text.clone(),
                &Data::Float(number) if f64::from(number as u32) == number => number.to_string(),
                _ => return None,
            };
            row.insert(column.to_owned(), text);
        }
        Some(row)
    }
}

/// The pattern that matches just this name.
pub fn escape(name: &str) -> String {
    name.replace('~', "~~").replace('*', "~*").replace('?', "~?")
}

/// `None` for a pattern that matches more than one name.
fn unescape(pattern: &str) -> Option<String> {
    let (mut name, mut chars) = (String::new(), pattern.chars());
    while let Some(next) = chars.next() {
        name.push(if next == '~' { chars.next()? } else { next });
    }
    Some(name).filter(|name| escape(name) == pattern)
}
