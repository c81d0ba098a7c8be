//! The client's own requirements: a table, an IDS, or data templates in IFC.

mod ids;
mod read;
mod scope;
pub(crate) mod specification;
mod templates;
pub(crate) mod units;

use regex::Regex;

use crate::diagnostics::error::Result;
use crate::diagnostics::finding::{Finding, Place};
use crate::schema::Table;
use crate::value::DecimalMark;
pub(crate) use read::is_in;
pub use scope::Scope;
pub(crate) use scope::{Products, ScopeEntry};
use specification::Specification;

/// What a client asks of the types or components of each category. `docs/requirements.md`
/// describes the file.
#[derive(Clone, Debug, Default)]
pub struct Requirements {
    pub(crate) rows: Vec<Requirement>,
    pub(crate) specifications: Vec<Specification>,
    pub(crate) scope: Vec<ScopeEntry>,
    /// In percent.
    pub(crate) pass_mark: Option<f64>,
    /// What reading the file had to assume.
    pub(crate) findings: Vec<Finding>,
}

impl Requirements {
    /// Reads a workbook or CSV file of requirements, an IDS 1.0, or an IFC file of data templates.
    /// The content tells which. `name` is for messages, and `decimal` settles a limit such as `2,000`.
    ///
    /// # Errors
    ///
    /// The file cannot be read, has no requirement, or has one that cannot be understood; or it is
    /// an IDS with a DTD or an entity. The message names the cell or the line.
    pub fn read(
        name: &str,
        bytes: impl Into<Vec<u8>>,
        decimal: Option<DecimalMark>,
    ) -> Result<Self> {
        let bytes = bytes.into();
        let read = || {
            crate::formats::check_size(&bytes)?;
            match ids::text(name, &bytes)? {
                Some(document) => ids::read(name, &document).map(Some),
                None => {
                    crate::ifc::is_model(&bytes).then(|| templates::read(name, &bytes)).transpose()
                }
            }
        };
        match read().map_err(|error| error.in_file(name))? {
            Some(specifications) => Ok(Self { specifications, ..Self::default() }),
            None => Self::read_table(name, bytes, decimal),
        }
    }
}

/// Whether a file could only be requirements as an IDS or as data templates, and not as a table.
pub(crate) fn is_specification(name: &str, bytes: &[u8]) -> bool {
    crate::ifc::is_model(bytes) || !matches!(ids::text(name, bytes), Ok(None))
}

/// A row of a table of requirements.
#[derive(Clone, Debug)]
pub(crate) struct Requirement {
    /// Its `Category` cell.
    pub place: Place,
    /// The types that it is for.
    pub products: Products,
    /// Type or Component.
    pub table: Table,
    /// Of an attribute or a column.
    pub name: String,
    pub unit: Option<String>,
    pub minimum: Option<f64>,
    pub maximum: Option<f64>,
    pub allowed: Vec<String>,
    pub pattern: Option<TextPattern>,
    /// In a data dictionary. An attribute with this `ExtIdentifier` counts under any name.
    pub identifier: Option<String>,
}

/// Whether a number is a pass mark in percent. One up to 1 is more likely meant as a fraction.
pub(crate) fn is_pass_mark(mark: f64) -> bool {
    mark > 1.0 && mark <= 100.0
}

/// A regular expression that the whole value must match.
#[derive(Clone, Debug)]
pub(crate) struct TextPattern {
    pub written: String,
    pub anchored: Regex,
}

impl TextPattern {
    /// `regex` is what is `written`, in the regex crate's syntax. The error is the cause in a few words.
    fn new(written: &str, regex: &str) -> std::result::Result<Self, String> {
        let anchored = Regex::new(regex).and_then(|_| Regex::new(&format!("^(?:{regex})$")));
        anchored.map(|anchored| Self { written: written.to_owned(), anchored }).map_err(|error| {
            error
                .to_string()
                .lines()
                .last()
                .unwrap_or_default()
                .trim_start_matches("error: ")
                .to_owned()
        })
    }
}
