//! Telling the rows that we wrote from the user's, and whether they were edited since.
//!
//! This is a stored format: a later release must give the same fingerprints.

use crate::schema::Col;
use crate::text::{fold_into, same_name};
use crate::value::significant;
use crate::workbook::{Cell, Row};

const PREFIX: &str = "cobie1-";

/// What a fingerprint covers. Author and date are left out, so that renaming a
/// contact does not turn every result into an edit.
pub(crate) const COVERED: [Col; 14] = [
    Col::Name,
    Col::Category,
    Col::ImpactType,
    Col::ImpactStage,
    Col::SheetName,
    Col::RowName,
    Col::Value,
    Col::Unit,
    Col::ImpactUnit,
    Col::LeadInTime,
    Col::Duration,
    Col::LeadOutTime,
    Col::ExtObject,
    Col::Description,
];

/// Which of our jobs wrote a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Maker {
    Calculation,
    Catalogue,
}

impl Maker {
    /// What stands in `ExtSystem`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Calculation => "cobie calculation",
            Self::Catalogue => "cobie catalogue",
        }
    }

    pub(crate) fn of(row: Row) -> Option<Self> {
        let Cell::Text(system) = row.get(Col::ExtSystem) else { return None };
        if !system.trim_start().get(..5)?.eq_ignore_ascii_case("cobie") {
            return None;
        }
        [Self::Calculation, Self::Catalogue].into_iter().find(|m| same_name(m.name(), system))
    }
}

/// The state of a row that we wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub maker: Maker,
    /// Whether no covered cell was edited.
    pub intact: bool,
    /// Whether at least its `Value` is as we wrote it.
    pub value_intact: bool,
}

impl Stamp {
    pub(crate) fn of(row: Row) -> Option<Self> {
        let maker = Maker::of(row)?;
        let formula = |col| row.sheet.column(col).is_some_and(|index| row.is_formula(index));
        let value_intact = !formula(Col::Value) && wrote_value(row, row.get(Col::Value));
        let intact = value_intact
            && row.text(Col::ExtIdentifier).trim() == fingerprint(|col| row.get(col))
            && !COVERED.into_iter().any(formula);
        Some(Self { maker, intact, value_intact })
    }
}

/// Whether `value` is what we wrote into the `Value` of this row of ours.
pub(crate) fn wrote_value(row: Row, value: Cell) -> bool {
    let stored = row.text(Col::ExtIdentifier);
    let start = stored.trim().strip_prefix(PREFIX).and_then(|hashes| hashes.get(..8));
    start.is_some_and(|start| u32::from_str_radix(start, 16) == Ok(hash([value])))
}

/// The `ExtIdentifier` for a row of these cells: a hash of its value, and one of all.
pub(crate) fn fingerprint<'a>(cell: impl Fn(Col) -> Cell<'a>) -> String {
    format!("{PREFIX}{:08x}-{:08x}", hash([cell(Col::Value)]), hash(COVERED.map(cell)))
}

/// FNV-1a over what a save in a spreadsheet program keeps: twelve digits of a
/// number, whether typed as one or as text, and text but for case and spacing.
fn hash<const N: usize>(cells: [Cell; N]) -> u32 {
    let mut text = String::with_capacity(32 * N);
    for cell in cells {
        match cell {
            Cell::Number(number) | Cell::Percent(number) => {
                fold_into(&Cell::Number(significant(number, 12)).text(), &mut text);
            }
            _ => fold_into(&cell.text(), &mut text),
        }
        text.push('\n');
    }
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}
