//! An amount of money that is given as an option.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, Visitor};

use crate::diagnostics::limits::MAX_VALUE;
use crate::text::trim;
use crate::value::currency::Currency;
use crate::value::{DecimalMark, Magnitude, Written};

/// An amount as a number, or as people type it: `50,000`, `£50k` or `1.2m EUR`.
/// A job reads it, and refuses one that is unreadable or in another currency than its own.
///
/// ```
/// let mut options = cobie::PlanOptions::new(2027);
/// options.reserve = Some("£20,000".into());
/// options.budget = Some(50_000.0.into());
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Money(Typed);

#[derive(Clone, Debug, PartialEq)]
enum Typed {
    Number(f64),
    Text(String),
}

/// What a [`Money`] says.
#[derive(Clone, Debug)]
pub(crate) struct Sum {
    pub amount: f64,
    pub currency: Option<Currency>,
    /// Whether a mark that may be a decimal one was taken to group thousands.
    pub is_guessed: bool,
}

impl From<f64> for Money {
    fn from(amount: f64) -> Self {
        Self(Typed::Number(amount))
    }
}

impl From<&str> for Money {
    fn from(text: &str) -> Self {
        Self(Typed::Text(text.to_owned()))
    }
}

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Typed::Number(amount) => amount.fmt(f),
            Typed::Text(text) => f.write_str(text),
        }
    }
}

/// The text without a `k` or `m` after its last digit, and what that multiplies by.
fn without_multiple(text: &str) -> (String, f64) {
    let end = text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
    let (number, rest) = (&text[..end], text[end..].trim_start());
    let (word, after) =
        rest.split_at(rest.find(|c: char| !c.is_alphabetic()).unwrap_or(rest.len()));
    match &*word.to_lowercase() {
        "k" | "thousand" => (format!("{number}{after}"), 1e3),
        "m" | "million" => (format!("{number}{after}"), 1e6),
        _ => (text.to_owned(), 1.0),
    }
}

fn parse(text: &str, decimal: Option<DecimalMark>) -> Option<Sum> {
    let (text, multiple) = without_multiple(trim(text));
    let written = Written::parse(&text).ok().filter(Written::is_single)?;
    let currency = match written.unit {
        Some(unit) => Some(Currency::named(unit)?),
        None => None,
    };
    let with = |mark| {
        let read = written.resolve(Magnitude::Money, Some(decimal.unwrap_or(mark)), || None);
        read.ok().map(|(value, _)| value.likely() * multiple)
    };
    let (one, other) = (with(DecimalMark::Point)?, with(DecimalMark::Comma)?);
    // No amount has three decimals, but a number of millions may.
    let amount = if one.abs() > other.abs() { one } else { other };
    (one == other || multiple == 1.0).then_some(Sum { amount, currency, is_guessed: one != other })
}

impl Money {
    /// The error reads after the quoted amount.
    pub(crate) fn read(&self, decimal: Option<DecimalMark>) -> Result<Sum, &'static str> {
        let sum = match &self.0 {
            &Typed::Number(amount) => Some(Sum { amount, currency: None, is_guessed: false }),
            Typed::Text(text) => parse(text, decimal),
        };
        match sum.filter(|sum| !sum.amount.is_nan()) {
            None => Err("cannot be read as one amount of money"),
            Some(sum) if sum.amount < 0.0 => Err("is below zero"),
            Some(sum) if sum.amount > MAX_VALUE => Err("is past the limit of 10¹⁸"),
            Some(sum) => Ok(sum),
        }
    }
}

/// From a number or from text.
impl<'de> Deserialize<'de> for Money {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberOrText)
    }
}

struct NumberOrText;

impl Visitor<'_> for NumberOrText {
    type Value = Money;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number or text")
    }

    fn visit_f64<E: de::Error>(self, amount: f64) -> Result<Money, E> {
        Ok(amount.into())
    }

    fn visit_i64<E: de::Error>(self, amount: i64) -> Result<Money, E> {
        Ok((amount as f64).into())
    }

    fn visit_u64<E: de::Error>(self, amount: u64) -> Result<Money, E> {
        Ok((amount as f64).into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Money, E> {
        Ok(text.into())
    }
}
