//! What the owner knows better than the handover: overrides, condition surveys and replacements.
//! `docs/owner.md` gives the rules.

pub(crate) mod assets;
mod columns;
pub(crate) mod dates;
pub(crate) mod grades;
mod history;
pub(crate) mod overrides;
pub(crate) mod rows;
pub(crate) mod rules;
pub(crate) mod scenarios;
mod sheets;
pub(crate) mod survey;

use std::sync::{Arc, OnceLock};

use serde::Serialize;

use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::hint::Hint;
use crate::formats::read_sheets;
use crate::text::quote;
use crate::value::DecimalMark;
use crate::workbook::Workbook;
use grades::Scale;
use rows::{Estate, OwnerRows};
pub(crate) use sheets::{is_deliverable, is_in, is_scale, tables_in};

/// A kind of table that the owner keeps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum OwnerTable {
    /// Values that go before the workbook's.
    Overrides,
    /// Condition grades and remaining lives, each with its date.
    Survey,
    /// The replacements that have happened.
    History,
}

impl OwnerTable {
    /// As in "3 survey rows".
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Overrides => "override",
            Self::Survey => "survey",
            Self::History => "replacement",
        }
    }
}

/// The rows as they read with one decimal mark.
type Reading = (Option<DecimalMark>, Result<Arc<OwnerRows>>);

/// The owner's overrides, surveys and replacements, in [`Settings::owner`](crate::Settings::owner).
/// Cloning is cheap.
///
/// ```
/// use cobie::{Building, OwnerTable, Region, Settings, Workbook};
///
/// let mut settings = Settings::default();
/// settings.owner.add(OwnerTable::History, "done.csv", "Asset,Date\nBoiler 1,2025-06-30")?;
/// let building = Building::new(&Workbook::example(Region::Us), &settings)?;
/// let boiler = building.components().find(|it| it.name == "Boiler 1").unwrap();
/// assert_eq!(boiler.installed.unwrap().day, "2025-06-30");
/// # Ok::<(), cobie::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct OwnerTables {
    files: Vec<(OwnerTable, Arc<Workbook>)>,
    pub(crate) scale: Option<Arc<Scale>>,
    /// Set where the rows are for several workbooks.
    pub(crate) estate: Option<Arc<Estate>>,
    /// The rows are read once for all the buildings of an estate.
    read: Arc<OnceLock<Reading>>,
}

impl OwnerTables {
    /// The built-in scales of grades, each named with its best grade first.
    pub const SCALES: [&str; 5] = ["1-5", "5-1", "1-6", "10-1", "A-D"];

    /// Adds the sheets of a workbook or CSV file that hold this table; `name` is for messages.
    /// A row that cannot be used is a finding of the job that uses it.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or holds no such table.
    pub fn add(&mut self, table: OwnerTable, name: &str, bytes: impl Into<Vec<u8>>) -> Result<()> {
        if self.files.iter().any(|(known, book)| *known == table && book.name() == name) {
            return Ok(());
        }
        let book = match self.files.iter().find(|(_, book)| book.name() == name) {
            Some((_, book)) => book.clone(),
            None => Arc::new(read_sheets(name, bytes)?),
        };
        sheets::require(&book, table).map_err(|error| error.in_file(name))?;
        self.files.push((table, book));
        self.read = Arc::default();
        Ok(())
    }

    /// Says on which of the [built-in scales](Self::SCALES) the surveys' numbers are.
    ///
    /// # Errors
    ///
    /// No scale has this name, or an earlier one has some of its grades.
    pub fn add_scale(&mut self, name: &str) -> Result<()> {
        let scale = Scale::built_in(name).ok_or_else(|| {
            Error::new(ErrorKind::InvalidOption, format!("{} is no scale of grades.", quote(name)))
                .with_hint(Hint::ChooseGrades)
        })?;
        self.join_scale(name, scale)
    }

    /// Adds a scale from a file with the columns `Grade` and `LifeLeft`.
    ///
    /// # Errors
    ///
    /// The file cannot be read, lacks those columns, or has a cell that cannot be used.
    pub fn read_scale(
        &mut self,
        name: &str,
        bytes: impl Into<Vec<u8>>,
        decimal: Option<DecimalMark>,
    ) -> Result<()> {
        let scale = Scale::in_book(&read_sheets(name, bytes)?, decimal)?.ok_or_else(|| {
            let message = "This is no scale of grades: no header row names Grade and LifeLeft.";
            Error::new(ErrorKind::WrongContent, message).in_file(name).with_hint(Hint::ChooseGrades)
        })?;
        self.join_scale(name, scale)
    }

    /// Surveys may be on several scales, as long as no grade is on two of them.
    fn join_scale(&mut self, name: &str, mut scale: Scale) -> Result<()> {
        if let Some(earlier) = &self.scale {
            if earlier.overlaps(&scale) {
                let message = format!(
                    "The scale {} has grades that an earlier one has too. Give one of them, and put the other into its survey, on a sheet with Grade and LifeLeft.",
                    quote(name)
                );
                return Err(Error::new(ErrorKind::InvalidOption, message));
            }
            scale.0.splice(0..0, earlier.0.iter().cloned());
        }
        (self.scale, self.read) = (Some(Arc::new(scale)), Arc::default());
        Ok(())
    }

    /// Whether no table was added.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    pub(crate) fn rows(&self, decimal: Option<DecimalMark>) -> Result<Arc<OwnerRows>> {
        let read = || OwnerRows::read(&self.files, self.scale.as_deref(), decimal).map(Arc::new);
        match self.read.get_or_init(|| (decimal, read())) {
            (mark, rows) if *mark == decimal => rows.clone(),
            _ => read(),
        }
    }
}
