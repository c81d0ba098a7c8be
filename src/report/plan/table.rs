//! One model of a table, which the terminal, the page and the workbook each show in their way.

use std::fmt;

use chrono::NaiveDate;

use super::words::amount;
use crate::plan::Percentiles;
use crate::value::readable;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Entry {
    Empty,
    Text(String),
    /// Says why a number is missing.
    Lacking(&'static str),
    Year(i32),
    Date(NaiveDate),
    /// Money, shown in whole units.
    Money(f64),
    Number(f64),
    /// From 0 to 1.
    Share(f64),
}

impl Entry {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    /// A count; empty for none.
    pub fn count(count: u64) -> Self {
        if count == 0 { Self::Empty } else { Self::Number(count as f64) }
    }

    /// A cost. Where all that is due lacks a price, it is not shown as free.
    pub fn cost(cost: f64, unpriced: u64) -> Self {
        if cost == 0.0 && unpriced > 0 { Self::Lacking("unpriced") } else { Self::Money(cost) }
    }

    pub fn number(&self) -> Option<f64> {
        match *self {
            Self::Money(number) | Self::Number(number) | Self::Share(number) => Some(number),
            Self::Year(year) => Some(f64::from(year)),
            _ => None,
        }
    }
}

impl<T: Into<Entry>> From<Option<T>> for Entry {
    fn from(entry: Option<T>) -> Self {
        entry.map_or(Self::Empty, Into::into)
    }
}

impl From<f64> for Entry {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Lacking(why) => f.write_str(why),
            Self::Year(year) => write!(f, "{year}"),
            Self::Date(date) => write!(f, "{date}"),
            Self::Money(money) => f.write_str(&amount(*money)),
            Self::Number(number) if number.abs() >= 100.0 => f.write_str(&amount(*number)),
            Self::Number(number) => f.write_str(&readable(*number)),
            Self::Share(share) if *share < 0.005 => f.write_str("under 1 %"),
            Self::Share(share) => write!(f, "{:.0} %", share * 100.0),
        }
    }
}

#[derive(Debug)]
pub(super) struct Column {
    pub title: String,
    pub entries: Vec<Entry>,
    pub is_numeric: bool,
}

#[derive(Debug)]
pub(super) struct Table {
    /// Short, for a sheet's tab.
    pub name: &'static str,
    pub title: String,
    pub note: String,
    pub columns: Vec<Column>,
    pub rows: usize,
}

/// Makes a table from records, column by column.
pub(super) struct Builder<'r, R> {
    records: &'r [R],
    table: Table,
}

impl Table {
    pub fn of<'r, R>(records: &'r [R], name: &'static str, title: impl ToString) -> Builder<'r, R> {
        let (title, rows) = (title.to_string(), records.len());
        Builder { records, table: Self { name, title, note: String::new(), columns: vec![], rows } }
    }

    pub fn row(&self, row: usize) -> impl Iterator<Item = (&Column, &Entry)> {
        self.columns.iter().map(move |column| (column, &column.entries[row]))
    }
}

impl<R> Builder<'_, R> {
    /// Adds a column, unless it has nothing in it.
    pub fn column<E: Into<Entry>>(mut self, title: impl ToString, entry: impl Fn(&R) -> E) -> Self {
        let entries: Vec<Entry> = self.records.iter().map(|record| entry(record).into()).collect();
        if entries.iter().any(|entry| *entry != Entry::Empty) {
            let is_numeric = !entries.iter().any(|e| matches!(e, Entry::Text(_) | Entry::Date(_)));
            self.table.columns.push(Column { title: title.to_string(), entries, is_numeric });
        }
        self
    }

    /// Adds columns for the percentiles, if they differ anywhere.
    pub fn range(
        self,
        title: &str,
        entry: fn(f64) -> Entry,
        range: impl Fn(&R) -> Option<Percentiles>,
    ) -> Self {
        let title = |percentile: &str| format!("{title} {percentile}").trim().to_owned();
        let varies = self.records.iter().filter_map(&range).any(|range| range.p10 != range.p90);
        let range = |record: &R| range(record).filter(|_| varies);
        self.column(title("P10"), |record| range(record).map(|range| entry(range.p10)))
            .column(title("P50"), |record| range(record).map(|range| entry(range.p50)))
            .column(title("P90"), |record| range(record).map(|range| entry(range.p90)))
    }

    /// Adds the columns that `more` adds, if they are `wanted`.
    pub fn when(self, wanted: bool, more: impl FnOnce(Self) -> Self) -> Self {
        if wanted { more(self) } else { self }
    }

    /// The table, unless it has no rows.
    pub fn note(self, note: impl ToString) -> Option<Table> {
        (self.table.rows > 0).then(|| Table { note: note.to_string(), ..self.table })
    }
}
