//! The unit or currency that a header names, and the values in it.

use crate::jobs::export::table::{ExportTable, Value, as_cell, number};
use crate::text::{quote, trim};
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, HOUR, Unit};
use crate::workbook::Cell;

/// What a column's numbers are in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Measure {
    Fixed(Unit),
    /// In the unit that this column gives for each row.
    Beside(usize),
    /// In the currency that this column gives.
    Money(usize),
}

impl ExportTable {
    pub(super) fn measure(&self, field: usize) -> Option<Measure> {
        let time = |size| Some(Measure::Fixed(Unit { dimension: Dimension::Time, size }));
        match &*self.titles[field] {
            "ExpectedLife" => time(1.0),
            "DurationHours" => time(HOUR),
            "Cost" => self.titled("Currency").map(Measure::Money),
            title => self.titled(&format!("{title}Unit")).map(Measure::Beside),
        }
    }
}

/// What stands in each pair of a header's brackets.
pub(super) fn bracketed(header: &str) -> impl Iterator<Item = &str> {
    header.split(['(', '[']).skip(1).filter_map(|rest| rest.split([')', ']']).next()).map(trim)
}

fn words(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split([' ', ',', ';', '_', '*', '/']).filter(|word| !word.is_empty())
}

/// The unit of `Life (months)`, `Life (in months, required)` or `LIFE_MONTHS`, as it is written.
fn unit_of(header: &str) -> Option<(&str, Unit)> {
    let phrases = bracketed(header).flat_map(|it| it.split([',', ';'])).map(trim);
    let phrases = phrases.map(|it| it.strip_prefix("in ").unwrap_or(it));
    // Among other words, `a`, `min` and `second` are no units.
    let is_plural = |word: &&str| word.len() > 2 && word.ends_with(['s', 'S']);
    let loose = bracketed(header).flat_map(words).chain(words(header).next_back());
    phrases.chain(loose.filter(is_plural)).find_map(|text| Some((text, Unit::named(text)?)))
}

pub(super) fn names_time_or_area(header: &str) -> bool {
    unit_of(header).is_some_and(|(text, unit)| {
        text.len() > 2 && matches!(unit.dimension, Dimension::Time | Dimension::Area)
    })
}

fn currency_of(header: &str) -> Option<Currency> {
    let is_code = |text: &&str| {
        text.len() == 3
            && text.bytes().all(|byte| byte.is_ascii_uppercase())
            && !["VAT", "GST", "TAX", "NET"].contains(text)
    };
    let loose = bracketed(header).flat_map(words).chain(words(header).next_back());
    let known = bracketed(header).chain(loose).find_map(Currency::named);
    known.or_else(|| bracketed(header).find(is_code).map(Currency::from_text))
}

/// Whether money is asked for in thousands or millions, or per something.
fn is_scaled(header: &str) -> bool {
    let is_scale = |word: &str| {
        let word = word.to_lowercase();
        let sign = word.strip_prefix(['k', 'm', 't']).or(word.strip_suffix(['k', 'm']));
        sign.is_some_and(|sign| sign.is_empty() || Currency::named(sign).is_some())
            || ["000", "thousand", "million"].iter().any(|it| word.contains(it))
    };
    let is_divisor = |(_, per): (&str, &str)| Unit::named(per).is_some();
    bracketed(header).any(|it| {
        words(it).any(is_scale)
            || it.split_once('/').or(it.split_once("per ")).is_some_and(is_divisor)
    })
}

/// A column's numbers in another unit.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Conversion {
    pub field: usize,
    from: Measure,
    to: Unit,
    /// As the header has it.
    pub unit: String,
}

impl Conversion {
    /// `None` if the row has no number in a unit that can be converted.
    pub fn of(&self, row: &[Value]) -> Option<Value> {
        let from = match self.from {
            Measure::Fixed(unit) => unit,
            Measure::Beside(column) => Unit::named(&as_cell(&row[column]).text())?,
            Measure::Money(_) => return None,
        };
        let amount = match as_cell(&row[self.field]) {
            _ if from.dimension != self.to.dimension => return None,
            _ if from == self.to => return Some(row[self.field].clone()),
            Cell::Number(amount) => amount,
            // A comma or a point in a text may be either mark.
            cell => f64::from(cell.text().parse::<i32>().ok()?),
        };
        Some(number(Some(amount * from.size / self.to.size)))
    }
}

/// How a field suits the unit that a header names.
pub(super) enum Fit {
    AsItIs,
    Converted(Conversion),
    /// It is written, though this is not known.
    Doubtful(String),
    /// It is not written, for this reason.
    Wrong(String),
}

impl Fit {
    pub fn of(table: &ExportTable, field: usize, header: &str) -> Self {
        let Some(from) = table.measure(field) else { return Self::AsItIs };
        let mut rows = table.values().filter(|row| row[field] != Value::Empty);
        if let Measure::Money(column) = from {
            return rows.next().map_or(Self::AsItIs, |row| Self::of_money(&row[column], header));
        }
        let Some((unit, to)) = unit_of(header) else { return Self::AsItIs };
        if from == Measure::Fixed(to) {
            return Self::AsItIs;
        }
        let conversion = Conversion { field, from, to, unit: unit.to_owned() };
        match rows.find(|row| conversion.of(row).is_none()) {
            None => Self::Converted(conversion),
            Some(row) => Self::Wrong(format!(
                "the {} {} cannot be converted to {}",
                table.titles[field],
                quote(&as_cell(&row[field]).text()),
                quote(unit)
            )),
        }
    }

    fn of_money(own: &Value, header: &str) -> Self {
        let own = (*own != Value::Empty).then(|| Currency::from_text(&as_cell(own).text()));
        match (own, currency_of(header)) {
            _ if is_scaled(header) => {
                Self::Wrong("the costs are plain amounts for one asset".into())
            }
            (Some(own), Some(asked)) if !asked.may_stand_for(&own) => {
                Self::Wrong(format!("the costs are in {own}, not in {asked}"))
            }
            (None, Some(asked)) => {
                Self::Doubtful(format!("the workbook does not say that its costs are in {asked}"))
            }
            _ => Self::AsItIs,
        }
    }
}
