//! Currencies, exchange rates and price indexes.

use std::sync::LazyLock;

use super::table::number;
use crate::kinds::tree::rows;
use crate::text::{fold, is_placeholder};
use crate::value::currency::code_of;

/// One year's value of an index, or of a currency per euro.
struct Yearly {
    series: &'static str,
    year: u16,
    value: f64,
}

fn read(table: &'static str) -> Vec<Yearly> {
    let yearly = |[series, year, value]: [&'static str; 3]| Yearly {
        series,
        year: number(year),
        value: number(value),
    };
    rows(table).map(yearly).collect()
}

static INDEXES: LazyLock<Vec<Yearly>> =
    LazyLock::new(|| read(include_str!("../../../data/typical/indexes.tsv")));
static RATES: LazyLock<Vec<Yearly>> =
    LazyLock::new(|| read(include_str!("../../../data/typical/rates.tsv")));

/// The tests price every kind, and so find a year that a table lacks.
fn look_up(table: &[Yearly], series: &str, year: u16) -> f64 {
    let found = table.iter().find(|row| row.year == year && row.series == series);
    found.unwrap_or_else(|| panic!("no {series} for {year}")).value
}

pub(super) fn index(series: &str, year: u16) -> f64 {
    look_up(&INDEXES, series, year)
}

/// A currency that has an exchange rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Currency(&'static str);

/// What a facility's `CurrencyUnit`, or `--currency`, says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CurrencyLabel {
    /// It is empty, or `n/a` or the like.
    Absent,
    /// It says dollars, and not whose.
    Dollars,
    Known(Currency),
    /// A currency without a rate, or no currency: nothing is priced.
    NoRate,
}

const WITH_RATES: [&str; 11] =
    ["USD", "EUR", "GBP", "AUD", "CAD", "NZD", "SGD", "CHF", "DKK", "NOK", "SEK"];

impl Currency {
    pub(crate) const USD: Self = Self("USD");
    pub(crate) const EUR: Self = Self("EUR");

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        WITH_RATES.into_iter().map(Self)
    }

    pub(super) fn with_code(code: &str) -> Option<Self> {
        Self::all().find(|currency| currency.0.eq_ignore_ascii_case(code))
    }

    /// Its ISO 4217 code.
    pub(crate) fn code(self) -> &'static str {
        self.0
    }

    /// How many of it one euro bought, on average over a year.
    pub(super) fn per_euro(self, year: u16) -> f64 {
        if self == Self::EUR { 1.0 } else { look_up(&RATES, self.0, year) }
    }
}

impl CurrencyLabel {
    /// Reads `Dollars`, `Pounds`, `GBP`, `£` or `United States dollar (USD)`.
    pub(crate) fn read(label: &str) -> Self {
        if is_placeholder(label) {
            return Self::Absent;
        }
        let label = fold(label);
        let words = || label.split(|c: char| !c.is_alphabetic());
        if let Some(currency) = words().find_map(Currency::with_code) {
            return Self::Known(currency);
        }
        // The name comes first, so that `Egyptian pound (£)` is not sterling.
        let name = label.split(['(', ')']).find(|part| !part.is_empty()).unwrap_or_default();
        let has_other_code = label
            .split(['(', ')'])
            .skip(1)
            .any(|part| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_alphabetic()));
        match code_of(name).filter(|_| !has_other_code) {
            Some("$") => Self::Dollars,
            code => code.and_then(Currency::with_code).map_or(Self::NoRate, Self::Known),
        }
    }
}
