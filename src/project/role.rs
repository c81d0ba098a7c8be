//! Telling by its content what a file is to a project.

use serde::{Deserialize, Serialize};

use crate::formats::{project_file, read_sheets};
use crate::schema::Table;
use crate::tables::owner::{self, scenarios};
use crate::tables::{budget, catalogue, requirements};
use crate::workbook::Sheet;
use crate::{
    Budget, Catalogue, Error, ErrorKind, Hint, OwnerTable, OwnerTables, Requirements, Result,
    Workbook,
};

/// What a file is to a project: the list of [`InputFiles`](crate::InputFiles) that it belongs in.
///
/// ```
/// use cobie::InputRole;
///
/// assert_eq!(InputRole::of("a.csv", b"Type,Life\nBoiler,20")?, [InputRole::Catalogue]);
/// assert_eq!(InputRole::of("b.csv", b"Year,Amount\n2027,8000")?, [InputRole::Budget]);
/// # Ok::<(), cobie::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum InputRole {
    /// A COBie workbook or an IFC model.
    Workbook,
    /// Lives, costs and impacts for types that give none.
    Catalogue,
    /// Values that go before the workbook's.
    Overrides,
    /// Condition grades and remaining lives.
    Survey,
    /// A scale of grades, in a file without a survey.
    Grades,
    /// The replacements that have happened.
    History,
    /// A table of requirements, an IDS, or data templates in IFC.
    Requirements,
    /// Each year's money.
    Budget,
    /// Other choices of what to renew components with.
    Scenarios,
}

const LOOKED_FOR: &str = "This is no COBie workbook, and no table that is known by its columns. \
    A catalogue has Type, Category, Kind or Keywords, and a value such as Life or ReplacementCost. \
    Overrides have Component and a value. A survey has Asset, and Condition or RemainingLife. \
    Replacements have Asset and Date. A scale has Grade and LifeLeft. \
    Requirements have Category and Name. A budget has Year and Amount. \
    Scenarios have Scenario, Type and a value. Give the file one of these header rows.";

impl InputRole {
    /// What a file holds, which is never nothing. One file may hold several tables.
    /// `name` is for messages; only where it has the word `override` does it tell overrides from a catalogue.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or is none of these. If it nearly is one, the error is that one's own.
    pub fn of(name: &str, bytes: &[u8]) -> Result<Vec<Self>> {
        Self::of_tried(name, bytes, Workbook::read(name, bytes).as_ref())
    }

    /// As [`Self::of`], given what [`Workbook::read`] made of the file, so that it is read only once.
    ///
    /// # Errors
    ///
    /// Those of [`Self::of`].
    pub fn of_tried(
        name: &str,
        bytes: &[u8],
        as_workbook: std::result::Result<&Workbook, &Error>,
    ) -> Result<Vec<Self>> {
        match as_workbook {
            // A library of data templates is a model too, but of no building.
            Ok(book)
                if book.format().is_model() && book.rows(Table::Component).next().is_none() =>
            {
                Ok(Self::of_table(name, bytes).unwrap_or(vec![Self::Workbook]))
            }
            Ok(_) => Ok(vec![Self::Workbook]),
            Err(no_workbook) if crate::ifc::is_model(bytes) => {
                Self::of_table(name, bytes).map_err(|_| no_workbook.clone())
            }
            Err(_) => Self::of_table(name, bytes),
        }
    }

    fn of_table(name: &str, bytes: &[u8]) -> Result<Vec<Self>> {
        project_file::refuse(bytes).map_err(|error| error.in_file(name))?;
        let roles = if requirements::is_specification(name, bytes) {
            vec![Self::Requirements]
        } else {
            let book = read_sheets(name, bytes)?;
            let roles = tables_in(&book);
            if roles.is_empty() {
                return Err(why_none(book, bytes).in_file(name));
            }
            roles
        };
        roles.iter().try_for_each(|role| role.read(name, bytes))?;
        Ok(roles)
    }

    /// Reads the tables that one fault refuses as a whole. The others' faults are findings of a job.
    fn read(self, name: &str, bytes: &[u8]) -> Result<()> {
        let read = match self {
            Self::Requirements => Requirements::read(name, bytes, None).map(drop),
            Self::Budget => Budget::read(name, bytes).map(drop),
            Self::Grades => OwnerTables::default().read_scale(name, bytes, None),
            _ => Ok(()),
        };
        // The project's decimal mark may yet settle a number.
        read.or_else(|error| match error.hint() {
            Some(Hint::ChooseDecimalMark) => Ok(()),
            _ => Err(error),
        })
    }
}

/// Catalogues, overrides, scenarios and requirements share columns, and each would read the
/// others' sheets as its own. So a file is only one of them.
fn tables_in(book: &Workbook) -> Vec<InputRole> {
    if owner::is_deliverable(book) {
        return Vec::new();
    }
    // A list of people may have Name and Category too.
    let sheets = || book.sheets().iter().filter(|sheet| sheet.table() != Some(Table::Contact));
    let is_requirements = |it: &Sheet| requirements::is_in(it) && !catalogue::has_life_or_cost(it);
    let role = |table| match table {
        OwnerTable::Overrides => InputRole::Overrides,
        OwnerTable::Survey => InputRole::Survey,
        OwnerTable::History => InputRole::History,
    };
    let owners = Vec::from_iter(owner::tables_in(book).into_iter().map(role));
    let mut roles = match () {
        () if sheets().any(is_requirements) => vec![InputRole::Requirements],
        () if scenarios::are_marked_in(book) => vec![InputRole::Scenarios],
        () if !owners.is_empty() => owners,
        () if sheets().any(catalogue::is_in) => vec![InputRole::Catalogue],
        () => Vec::new(),
    };
    // A survey uses its own scale without being told.
    if !roles.contains(&InputRole::Survey) && sheets().any(owner::is_scale) {
        roles.push(InputRole::Grades);
    }
    // A list of replacements may have Year and Amount too.
    let is_budget = |it: &Sheet| budget::is_in(it) && !owner::is_in(it) && !catalogue::is_in(it);
    if sheets().any(is_budget) {
        roles.push(InputRole::Budget);
    }
    roles
}

/// The error of what the file most nearly is.
fn why_none(book: Workbook, bytes: &[u8]) -> Error {
    let refusal = |message| Error::new(ErrorKind::WrongContent, message);
    if owner::is_deliverable(&book) {
        return refusal("This is a COBie workbook, not a table. Open it as a workbook.");
    }
    let sheets = || book.sheets().iter();
    let has_cobie_tab = sheets().any(|sheet| Table::of_tab(&sheet.name).is_some());
    let is_cobie_sheet = |sheet: &Sheet| sheet.column_headed("CreatedBy").is_some();
    let near = if has_cobie_tab || sheets().any(is_cobie_sheet) {
        Workbook::read(book.name(), bytes).err()
    } else if sheets().any(catalogue::has_life_or_cost) {
        Catalogue::read(book.name(), bytes).err()
    } else {
        None
    };
    near.unwrap_or_else(|| refusal(LOOKED_FOR))
}
