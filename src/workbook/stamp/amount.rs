//! A row's amount, whatever its spelling: `20 year`, `'20 Years` and `240 months` are one.

use super::fingerprint::Hasher;
use super::{Cells, text};
use crate::schema::Col;
use crate::schema::terms::{COST, LifeKind, Stage, Standard};
use crate::text::{is_placeholder, name_key};
use crate::value::currency::Currency;
use crate::value::unit::{ImpactUnit, Kind, without_chance};
use crate::value::{DecimalMark, Magnitude, Value, Written};
use crate::workbook::Cell;

/// The cells that say how much, and in an Impact row of what.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Amount<'a> {
    pub value: Cell<'a>,
    pub unit: Cell<'a>,
    pub(super) indicator: &'a str,
    pub(super) stage: &'a str,
}

/// An amount as it reads with one decimal mark.
struct Reading {
    /// In base units; `None` if it is no number.
    value: Option<Value>,
    unit: Option<ImpactUnit>,
}

impl<'a> Amount<'a> {
    pub(crate) fn of(cells: impl Cells<'a>) -> Self {
        let unit = Some(cells(Col::Unit)).filter(|unit| !unit.is_blank());
        Self {
            value: cells(Col::Value),
            unit: unit.unwrap_or_else(|| cells(Col::ImpactUnit)),
            indicator: text(cells(Col::ImpactType)),
            stage: text(cells(Col::ImpactStage)),
        }
    }

    pub(crate) fn in_unit(self, unit: Cell<'a>) -> Self {
        Self { unit, ..self }
    }

    /// The hash of an amount that is spelt as we write it.
    pub(crate) fn hash(&self) -> u32 {
        self.hash_with(self.mark_as_we_write())
    }

    pub(super) fn hash_with(&self, mark: DecimalMark) -> u32 {
        let reading = self.read(mark);
        self.hash_in(&reading, reading.currency())
    }

    /// The decimal mark with which this amount has that hash, if there is one.
    /// The `facility`'s currency may be named or not.
    pub(crate) fn matches(&self, hash: u32, facility: Option<&Currency>) -> Option<DecimalMark> {
        self.marks().find(|&mark| {
            let reading = self.read(mark);
            let named = reading.currency();
            let is_facilitys = facility.is_some_and(|own| named.is_none_or(|it| it.may_be(own)));
            let others = [None, facility].into_iter().filter(|_| is_facilitys);
            [named].into_iter().chain(others).any(|it| self.hash_in(&reading, it) == hash)
        })
    }

    /// The decimal mark with which this amount is the text that we wrote, in base units.
    pub(super) fn mark_that_gives(&self, written: &str) -> Option<DecimalMark> {
        let written = Amount { value: Cell::Text(written), unit: Cell::Empty, ..*self };
        let hash = |value: Option<Value>| Some(Hasher::new().value(&value?).finish());
        let wanted = hash(written.read(written.mark_as_we_write()).value)?;
        self.marks().find(|&mark| hash(self.in_base_units(mark)) == Some(wanted))
    }

    pub(super) fn in_base_units(&self, mark: DecimalMark) -> Option<Value> {
        let Reading { value, unit } = self.read(mark);
        // We write a unit of the user's own only for an indicator of their own.
        let is_foreign = matches!(unit?.kind, Some(Kind::Other(_))) && self.indicator.is_empty();
        value.filter(|_| !is_foreign)
    }

    /// We write no thousands marks, and a comma before a digit only as the decimal one.
    pub(super) fn mark_as_we_write(&self) -> DecimalMark {
        let mut pairs = text(self.value).as_bytes().windows(2);
        let has_comma = pairs.any(|pair| pair[0] == b',' && pair[1].is_ascii_digit());
        if has_comma { DecimalMark::Comma } else { DecimalMark::Point }
    }

    pub(super) fn marks(&self) -> impl Iterator<Item = DecimalMark> + use<> {
        let first = self.mark_as_we_write();
        let other = text(self.value).contains([',', '.']).then(|| first.other());
        [first].into_iter().chain(other)
    }

    fn read(&self, mark: DecimalMark) -> Reading {
        let written = match self.value {
            Cell::Number(number) | Cell::Percent(number) => Some(Written::from_number(number)),
            value => Written::parse(text(value)).ok(),
        };
        let beside = match self.value {
            Cell::Percent(_) => "",
            _ => without_chance(text(self.unit)),
        };
        let beside = self.unit_named(beside);
        let unit = match written.as_ref().and_then(|written| written.unit) {
            Some(typed) => {
                self.unit_named(typed).zip(beside).map(|(own, beside)| own.or_per(&beside))
            }
            None => beside,
        };
        let size = unit.as_ref().map_or(1.0, |unit| unit.size / unit.divisor);
        let value = written.and_then(|it| it.resolve(Magnitude::Any, Some(mark), || None).ok());
        Reading { value: value.map(|(value, _)| value.scaled(size)), unit }
    }

    fn unit_named(&self, unit: &str) -> Option<ImpactUnit> {
        if unit == "year" || is_placeholder(unit) {
            return Some(ImpactUnit::NONE);
        }
        let known = Standard::named(self.indicator);
        ImpactUnit::named(
            unit,
            self.indicator.is_empty() || known.is_some_and(|it| it.name == COST),
        )
    }

    fn hash_in(&self, reading: &Reading, currency: Option<&Currency>) -> u32 {
        let mut hasher = Hasher::new();
        let word = text(self.value);
        match &reading.value {
            Some(value) => hasher.value(value),
            None => hasher.text(LifeKind::named(word).map_or(word, |kind| kind.name())),
        };
        let known = Standard::named(self.indicator);
        hasher.text(&known.map_or_else(|| name_key(self.indicator), |it| it.name.to_owned()));
        hasher.text(Stage::named(self.stage).map_or(self.stage, |stage| stage.name()));
        let Some(unit) = &reading.unit else { return hasher.text(text(self.unit)).finish() };
        // A value without a unit is in the usual one, so naming that changes nothing.
        let unusual = match (&unit.kind, known) {
            (Some(Kind::Other(name)), _) => name_key(name),
            (Some(kind @ Kind::Physical(..)), Some(known)) if !kind.adds_to(&known.kind) => {
                kind.to_string()
            }
            _ => currency.map(ToString::to_string).unwrap_or_default(),
        };
        hasher.text(&unusual).text(unit.per.map_or("", |measure| measure.base()));
        hasher.text(if unit.yearly { "yearly" } else { "" }).finish()
    }
}

impl Reading {
    fn currency(&self) -> Option<&Currency> {
        match &self.unit.as_ref()?.kind {
            Some(Kind::Money(currency)) => currency.as_ref(),
            _ => None,
        }
    }
}
