//! What one cell holds.

use std::borrow::Cow;

use chrono::NaiveDateTime;

use crate::text::{is_placeholder, trim};

/// A cell's value, with its text borrowed ([`Cell`]) or owned ([`Content`]).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Datum<S> {
    #[default]
    Empty,
    Text(S),
    /// Always finite.
    Number(f64),
    /// A number that is formatted as a percentage: 12.5 % is 0.125.
    Percent(f64),
    Date(NaiveDateTime),
    Bool(bool),
    /// An error value, such as `#N/A`.
    Error(S),
}

pub(crate) type Cell<'a> = Datum<&'a str>;
pub(crate) type Content = Datum<String>;

/// COBie's spelling of a date and time.
pub(crate) const DATE_FORMAT: &str = "%Y-%m-%dT%H:%M:%S%.f";

impl<S> Datum<S> {
    pub(crate) fn map<'a, T>(&'a self, text: impl FnOnce(&'a S) -> T) -> Datum<T> {
        match self {
            Self::Empty => Datum::Empty,
            Self::Text(s) => Datum::Text(text(s)),
            Self::Number(n) => Datum::Number(*n),
            Self::Percent(n) => Datum::Percent(*n),
            Self::Date(d) => Datum::Date(*d),
            Self::Bool(b) => Datum::Bool(*b),
            Self::Error(s) => Datum::Error(text(s)),
        }
    }
}

/// A number to the 15 significant digits that spreadsheets keep.
fn number_text(number: f64) -> String {
    if number.fract() == 0.0 && number.abs() < 1e15 {
        return (number as i64).to_string();
    }
    let rounded: f64 = format!("{number:.14e}").parse().unwrap_or(number);
    if (1e-9..1e21).contains(&rounded.abs()) { rounded.to_string() } else { format!("{rounded:E}") }
}

impl<'a> Cell<'a> {
    /// The cell as text, so that the number 101 and the text `101` are alike.
    pub(crate) fn text(self) -> Cow<'a, str> {
        match self {
            Self::Empty => Cow::Borrowed(""),
            Self::Text(text) | Self::Error(text) => Cow::Borrowed(text),
            Self::Number(number) => Cow::Owned(number_text(number)),
            Self::Percent(ratio) => Cow::Owned(number_text(ratio * 100.0) + "%"),
            Self::Date(date) => Cow::Owned(date.format(DATE_FORMAT).to_string()),
            Self::Bool(value) => Cow::Borrowed(if value { "TRUE" } else { "FALSE" }),
        }
    }

    /// Empty, or white space alone.
    pub(crate) fn is_blank(self) -> bool {
        match self {
            Self::Empty => true,
            Self::Text(text) => trim(text).is_empty(),
            _ => false,
        }
    }

    /// Blank, or a placeholder such as `n/a` or `TBC`.
    pub(crate) fn is_placeholder(self) -> bool {
        match self {
            Self::Empty => true,
            Self::Text(text) => is_placeholder(text),
            _ => false,
        }
    }

    pub(crate) fn to_content(self) -> Content {
        self.map(|text| (*text).to_owned())
    }
}

impl Content {
    pub(crate) fn as_cell(&self) -> Cell<'_> {
        self.map(String::as_str)
    }
}

impl From<&str> for Content {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Content {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<f64> for Content {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}
