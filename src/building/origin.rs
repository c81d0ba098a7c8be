//! Where a value came from.

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use crate::diagnostics::finding::{Finding, Place, Rule};
use crate::workbook::{At, Workbook};

/// A cell of a workbook or a catalogue. It displays and serializes as `Type!R12`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub(crate) place: Place,
    /// Set for a cell of the building's own workbook.
    pub(crate) at: Option<At>,
    /// What that cell holds.
    pub(crate) text: Box<str>,
}

impl Address {
    pub(crate) fn in_workbook(book: &Workbook, at: At) -> Self {
        Self { place: book.place(at), at: Some(at), text: book.cell_at(at).text().into() }
    }

    pub(crate) fn elsewhere(place: Place) -> Self {
        Self { place, at: None, text: "".into() }
    }

    /// A finding about this cell.
    pub(crate) fn finding(&self, rule: &Rule, message: String) -> Finding {
        let finding = rule.at(self.place.clone(), message);
        if self.at.is_some() { finding.with_value(&self.text) } else { finding }
    }

    /// The name that its file was read under.
    pub fn file(&self) -> &str {
        &self.place.file
    }

    /// The sheet's name.
    pub fn sheet(&self) -> &str {
        &self.place.sheet
    }

    /// The row as Excel numbers it.
    pub fn row(&self) -> u32 {
        self.place.row
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.place.fmt(f)
    }
}

impl Serialize for Address {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Where a value came from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "from", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// The workbook gives it.
    #[non_exhaustive]
    Workbook {
        /// Its cell.
        cell: Address,
        /// The cells of the pessimistic and optimistic lives that bound it, if any.
        bounds: Vec<Address>,
    },
    /// A catalogue of the owner's gives it.
    #[non_exhaustive]
    Catalogue {
        /// The catalogue's cell, or the workbook's into which an earlier run copied it.
        cell: Address,
        /// What the catalogue's row cites.
        source: Arc<str>,
    },
    /// It is a built-in value, and so only indicative.
    #[non_exhaustive]
    Typical {
        /// The kind that it is typical of, or the cell into which an earlier run copied it.
        cell: Address,
        /// The publication that it rests on.
        source: Arc<str>,
        /// The steps from the publication's figure to this value.
        working: Arc<[String]>,
    },
    /// An override of the owner's gives it.
    #[non_exhaustive]
    Override {
        /// The override's cell, or the workbook's in which an earlier run recorded it.
        cell: Address,
        /// What the override's row cites.
        source: Arc<str>,
    },
    /// A condition survey gives it.
    #[non_exhaustive]
    Survey {
        /// The survey's cell, or the workbook's in which an earlier run recorded it.
        cell: Address,
        /// The surveyor, else the survey's file.
        source: Arc<str>,
    },
    /// The list of replacements gives it.
    #[non_exhaustive]
    History {
        /// The list's cell, or the workbook's in which an earlier run recorded it.
        cell: Address,
        /// What the row cites, else the list's file.
        source: Arc<str>,
    },
}

/// What a built-in value is. Workbooks hold these words, in a source such as
/// `Indicative price of "Pump": …`, so a later release must still know them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Indicative {
    Life,
    Price,
    Impact,
    /// An impact from a spend factor.
    Spend,
}

impl Indicative {
    fn opening(self) -> &'static str {
        match self {
            Self::Life => "Indicative life of ",
            Self::Price => "Indicative price of ",
            Self::Impact => "Indicative impact of ",
            Self::Spend => "Indicative spend factor of ",
        }
    }

    pub(super) fn source(self, kind: &str, publication: &str) -> String {
        format!("{}\"{kind}\": {}", self.opening(), publication.trim_end_matches(['.', ' ']))
    }
}

/// How a working follows the source in a row's description.
const WORKING: &str = ". Working: ";
const NEXT_STEP: &str = " | ";

impl Origin {
    /// A built-in value's, from what [`Self::cited`] gave.
    pub(super) fn typical(cell: Address, cited: &str) -> Self {
        let (source, working) = cited.split_once(WORKING).unwrap_or((cited, ""));
        let working = working.split(NEXT_STEP).filter(|step| !step.is_empty());
        Self::Typical { cell, source: source.into(), working: working.map(str::to_owned).collect() }
    }

    /// The source with its working, as a row's description holds them.
    pub(crate) fn cited(&self) -> Option<String> {
        let source = self.source()?;
        Some(match self.working() {
            [] => source.to_owned(),
            steps => format!("{source}{WORKING}{}", steps.join(NEXT_STEP).trim_end_matches('.')),
        })
    }

    pub(crate) fn working(&self) -> &[String] {
        if let Self::Typical { working, .. } = self { working } else { &[] }
    }

    pub(crate) fn is(&self, what: Indicative) -> bool {
        matches!(self, Self::Typical { source, .. } if source.starts_with(what.opening()))
    }

    /// Whether it is a typical price or impact, as opposed to a life.
    pub(crate) fn is_typical_amount(&self) -> bool {
        [Indicative::Price, Indicative::Impact, Indicative::Spend].into_iter().any(|it| self.is(it))
    }

    /// The source, without the kind that a built-in value is typical of.
    pub(crate) fn publication(&self) -> Option<&str> {
        let source = self.source()?;
        Some(source.split_once("\": ").filter(|_| self.is_typical()).map_or(source, |it| it.1))
    }

    pub(crate) fn of_cell(cell: Address) -> Self {
        Self::Workbook { cell, bounds: Vec::new() }
    }

    pub(crate) fn address(&self) -> &Address {
        match self {
            Self::Workbook { cell, .. }
            | Self::Catalogue { cell, .. }
            | Self::Typical { cell, .. }
            | Self::Override { cell, .. }
            | Self::Survey { cell, .. }
            | Self::History { cell, .. } => cell,
        }
    }

    /// `None` for the workbook's own values.
    pub(crate) fn source(&self) -> Option<&str> {
        match self {
            Self::Catalogue { source, .. }
            | Self::Typical { source, .. }
            | Self::Override { source, .. }
            | Self::Survey { source, .. }
            | Self::History { source, .. } => Some(source),
            Self::Workbook { .. } => None,
        }
    }

    /// The variant's name, as it is serialized.
    pub(crate) fn giver(&self) -> &'static str {
        match self {
            Self::Workbook { .. } => "workbook",
            Self::Catalogue { .. } => "catalogue",
            Self::Typical { .. } => "typical",
            Self::Override { .. } => "override",
            Self::Survey { .. } => "survey",
            Self::History { .. } => "history",
        }
    }

    pub(crate) fn is_typical(&self) -> bool {
        matches!(self, Self::Typical { .. })
    }

    /// The cell of the building's workbook, if it is one.
    pub(crate) fn at(&self) -> Option<At> {
        self.address().at
    }
}
