//! Telling the rows that we wrote from the user's, and whether their amount was changed since.
//!
//! A row of ours has two marks, `ExtSystem` and the fingerprint in `ExtIdentifier`, and either
//! is enough to know it. With both gone it is still known by its [`wording`].

mod amount;
mod fingerprint;
pub(crate) mod record;
mod version_1;
pub(crate) mod wording;

pub(crate) use amount::Amount;
pub(crate) use fingerprint::{Fingerprint, name_hash};

use crate::schema::Col;
use crate::schema::terms::{LifeKind, Stage};
use crate::text::same_name;
use crate::value::DecimalMark;
use crate::value::currency::Currency;
use crate::workbook::{Cell, Row};

/// The cells of an Attribute or Impact row, by column.
pub(crate) trait Cells<'a>: Fn(Col) -> Cell<'a> + Copy {}

impl<'a, F: Fn(Col) -> Cell<'a> + Copy> Cells<'a> for F {}

/// Where the amount in a row of ours came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Maker {
    Calculation,
    /// A catalogue of the user's.
    Catalogue,
    /// The built-in values.
    Typical,
}

impl Maker {
    /// What stands in `ExtSystem`.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Calculation => "cobie calculation",
            Self::Catalogue | Self::Typical => "cobie catalogue",
        }
    }

    /// Whether the row is input, copied so that the workbook stands alone, and no result.
    pub(crate) fn is_copy(self) -> bool {
        self != Self::Calculation
    }

    pub(crate) fn named(system: &str) -> Option<Self> {
        if !system.trim_start().get(..5)?.eq_ignore_ascii_case("cobie") {
            return None;
        }
        [Self::Calculation, Self::Catalogue].into_iter().find(|m| same_name(m.name(), system))
    }

    /// `None` if the row is the user's.
    pub(crate) fn of(row: Row) -> Option<Self> {
        Self::of_cells(|col| row.get(col))
    }

    fn of_cells<'a>(cells: impl Cells<'a>) -> Option<Self> {
        if let Some(fingerprint) = Fingerprint::stored_in(cells) {
            return Some(fingerprint.maker);
        }
        let maker =
            Self::named(text(cells(Col::ExtSystem))).or_else(|| wording::maker(cells)).or_else(
                || version_1::Fingerprint::stored_in(cells).map(|_| version_1::maker(cells)),
            )?;
        let is_typical = maker.is_copy() && wording::cites_built_in(text(cells(Col::Description)));
        Some(if is_typical { Self::Typical } else { maker })
    }
}

/// What has become of the amount in a row of ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    /// It is what we wrote, though perhaps in another spelling. Only then is the row still ours.
    Unchanged,
    Changed,
    /// The row has lost the means to tell.
    Unknown,
}

/// The state of a row that we wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stamp {
    pub maker: Maker,
    pub edit: Edit,
    /// The decimal mark with which the value's text gives the amount that we wrote.
    pub mark: Option<DecimalMark>,
    /// `None` if it is missing, of version 1, or another row's.
    pub fingerprint: Option<Fingerprint>,
}

fn text(cell: Cell<'_>) -> &str {
    if let Cell::Text(text) = cell { text } else { "" }
}

impl Stamp {
    /// `currency` is the facility's, for which `currency` in a unit stands.
    pub(crate) fn of(row: Row, currency: Option<&Currency>) -> Option<Self> {
        let stamp = Self::of_cells(|col| row.get(col), currency)?;
        let is_formula = row.sheet.column(Col::Value).is_some_and(|index| row.is_formula(index));
        Some(if is_formula { Self { edit: Edit::Changed, mark: None, ..stamp } } else { stamp })
    }

    pub(crate) fn of_cells<'a>(cells: impl Cells<'a>, currency: Option<&Currency>) -> Option<Self> {
        let maker = Maker::of_cells(cells)?;
        let amount = Amount::of(cells);
        let mut fingerprint = Fingerprint::stored_in(cells);
        let had_fingerprint = fingerprint.is_some();
        let mut mark = fingerprint.and_then(|stored| amount.matches(stored.amount, currency));
        // Sorting only some of the columns gives a row the fingerprint of another.
        fingerprint.take_if(|stored| mark.is_none() && stored.name != name_hash(cells(Col::Name)));
        let edit = match fingerprint {
            // Emptying a result asks for it to be calculated again.
            _ if !maker.is_copy() && cells(Col::Value).is_placeholder() => Edit::Unchanged,
            Some(_) if mark.is_none() => Edit::Changed,
            // A copy's cycle is input, and says how often the amount counts.
            Some(stored) if maker.is_copy() && !stored.has_times_of(cells) => Edit::Changed,
            Some(_) => Edit::Unchanged,
            None => {
                let edit;
                (edit, mark) = without_fingerprint(maker, cells);
                if had_fingerprint && mark.is_none() { Edit::Changed } else { edit }
            }
        };
        Some(Self { maker, edit, mark, fingerprint })
    }

    pub(crate) fn is_ours(&self) -> bool {
        self.edit == Edit::Unchanged
    }

    /// Whether the row's `Description` is as we wrote it.
    pub(crate) fn has_our_description<'a>(&self, cells: impl Cells<'a>) -> bool {
        match self.fingerprint {
            Some(stored) => stored.has_description_of(cells),
            None => wording::is_ours(text(cells(Col::Description))),
        }
    }

    /// The fingerprint for this row, whose cells were `old`, now that it is spelt as `new`.
    /// What the user has typed into it is still known as theirs.
    pub(crate) fn renewed<'a, 'b>(&self, old: impl Cells<'a>, new: impl Cells<'b>) -> Fingerprint {
        let mut renewed = Fingerprint::of(self.maker, new);
        if let Some(mark) = self.mark {
            renewed.amount = Amount::of(new).hash_with(mark);
        }
        if !self.has_our_description(old) {
            renewed.description = self.fingerprint.map_or(0, |stored| stored.description);
        }
        if let Some(stored) = self.fingerprint {
            if stored.name != name_hash(old(Col::Name)) {
                renewed.name = stored.name;
            }
            if !stored.has_times_of(old) {
                renewed.times = stored.times;
            }
        }
        renewed
    }
}

/// Whether we wrote a row: as a result, as a copy or as a record of the owner's.
pub(crate) fn is_written_by_us(row: Row) -> bool {
    Maker::of(row).is_some() || record::is_record(row)
}

/// Whether a row has lost both marks, so that only its wording can show it to be ours.
pub(crate) fn is_unmarked(row: Row) -> bool {
    Maker::named(text(row.get(Col::ExtSystem))).is_none() && !has_fingerprint(row)
}

/// Whether neither the name nor the amount of a row is what its fingerprint says.
pub(crate) fn has_anothers_fingerprint(row: Row) -> bool {
    let stored = Fingerprint::stored_in(|col| row.get(col));
    stored.is_some_and(|stored| stored.name != name_hash(row.get(Col::Name)))
        && Stamp::of(row, None).is_some_and(|stamp| stamp.fingerprint.is_none() && !stamp.is_ours())
}

/// Whether a row's `ExtIdentifier` is a fingerprint of any version.
pub(crate) fn has_fingerprint(row: Row) -> bool {
    let cells = |col| row.get(col);
    Fingerprint::stored_in(cells).is_some() || version_1::Fingerprint::stored_in(cells).is_some()
}

/// Judges a row by a fingerprint of version 1, else by the amount that its description repeats.
/// Neither covers the unit by itself, but we write amounts in base units only.
fn without_fingerprint<'a>(maker: Maker, cells: impl Cells<'a>) -> (Edit, Option<DecimalMark>) {
    let (amount, old) = (Amount::of(cells), version_1::Fingerprint::stored_in(cells));
    if old.is_some_and(|old| old.covers_all(cells)) {
        return (Edit::Unchanged, Some(amount.mark_as_we_write()));
    }
    let name = text(cells(Col::Name));
    if same_name(name, wording::LIFE_TYPE) {
        let is_expected = LifeKind::named(text(cells(Col::Value))) == Some(LifeKind::Expected);
        return (if is_expected { Edit::Unchanged } else { Edit::Changed }, None);
    }
    if wording::is_record(name) {
        // A record is in the unit of the cell that it records, and is held against that cell.
        let is_same = old.is_none_or(|old| old.covers_value(cells(Col::Value)));
        let mark = is_same.then(|| amount.mark_as_we_write());
        return (if is_same { Edit::Unchanged } else { Edit::Changed }, mark);
    }
    let mark = match old {
        Some(old) => old.mark_that_gives(&amount),
        None => wording::repeated_value(text(cells(Col::Description)))
            .and_then(|repeated| amount.mark_that_gives(repeated)),
    };
    let stage = Stage::named(text(cells(Col::ImpactStage)));
    let may_have_cycle =
        matches!(stage, Some(Stage::Use | Stage::Maintenance | Stage::Replacement));
    let edit = match mark {
        Some(_) if maker.is_copy() && may_have_cycle && !wording::repeats_cycle(cells) => {
            Edit::Unknown
        }
        Some(_) => Edit::Unchanged,
        None if maker.is_copy() && old.is_some() => Edit::Changed,
        None => Edit::Unknown,
    };
    (edit, mark)
}

/// Whether a Type's cell, in `unit`, still holds what this record says that we wrote into it.
pub(crate) fn is_recorded(record: Row, value: Cell, unit: Option<&str>) -> bool {
    let cells = |col| record.get(col);
    let recorded = Amount::of(cells);
    let held = Amount { value, unit: unit.map_or(recorded.unit, Cell::Text), ..recorded };
    // A cost is filled in only in the facility's currency, however the record names that.
    let currency = Currency::named(text(recorded.unit));
    let as_recorded = || held.matches(recorded.hash(), None).is_some();
    match (Fingerprint::stored_in(cells), version_1::Fingerprint::stored_in(cells)) {
        (Some(stored), _) => held.matches(stored.amount, currency.as_ref()).is_some(),
        // The record was edited, so only its fingerprint knows the value.
        (_, Some(old)) if !old.covers_value(recorded.value) => {
            old.covers_value(value) && Amount { value, ..recorded }.hash() == held.hash()
        }
        _ => as_recorded(),
    }
}

/// The decimal mark of a `Value` that is still the amount which we wrote.
pub(crate) fn our_mark(row: Row) -> Option<DecimalMark> {
    Stamp::of(row, None).map_or_else(|| record::our_mark(row), |stamp| stamp.mark)
}
