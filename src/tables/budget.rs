//! The money for renewals: one yearly amount, or a table of years. `docs/budget.md` gives the rules.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::header::{self, TableColumn};
use super::money::Money;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place};
use crate::formats::read_sheets;
use crate::text::{name_key, quote, same_name, trim};
use crate::value::currency::Currency;
use crate::value::unit::Kind;
use crate::value::{DecimalMark, Votes};
use crate::workbook::reader::{Field, Reader};
use crate::workbook::{Format, Row, Sheet, Workbook};

/// The money that a plan has for renewals. An amount is for each year at the first year's prices,
/// and rises with them; a [file](Self::read) gives each year's own. Cloning is cheap.
///
/// ```
/// let mut options = cobie::PlanOptions::new(2027);
/// options.budget = Some(cobie::Budget::read("budget.csv", "Year,Amount\n2027,8000\n2030,12000")?);
/// let plan = cobie::plan(&cobie::Workbook::example(cobie::Region::Uk), &options)?;
/// assert_eq!(plan.years[2].budget, Some(8000.0));
/// # Ok::<(), cobie::Error>(())
/// ```
#[derive(Clone, Debug, serde::Deserialize)]
#[serde(from = "Money")]
pub struct Budget(pub(crate) Contents);

#[derive(Clone, Debug)]
pub(crate) enum Contents {
    Yearly(Money),
    /// Its values are read for each job, since the job's decimal mark bears on them.
    File(Arc<Workbook>),
}

impl<T: Into<Money>> From<T> for Budget {
    fn from(amount: T) -> Self {
        Self(Contents::Yearly(amount.into()))
    }
}

impl Budget {
    /// Reads a workbook or a CSV file with the columns `Year` and `Amount`; `name` is for messages.
    /// A cell that cannot be used refuses the job that uses the budget.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or not exactly one of its sheets has those columns.
    pub fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let book = read_sheets(name, bytes)?;
        header_of(&book)?;
        Ok(Self(Contents::File(Arc::new(book))))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Column {
    Year,
    Amount,
    Currency,
}

type Header<'a> = header::Header<'a, Column>;

/// A title without the currency in its brackets, and that currency.
fn titled(title: &str) -> (&str, Option<Currency>) {
    let brackets = trim(title).strip_suffix([')', ']']).and_then(|it| it.split_once(['(', '[']));
    let named = brackets.and_then(|(name, unit)| Some((name, Some(Currency::named(unit)?))));
    named.unwrap_or((title, None))
}

impl TableColumn for Column {
    fn named(title: &str) -> Option<Self> {
        match &*name_key(titled(title).0) {
            "year" | "financialyear" => Some(Self::Year),
            "amount" | "budget" => Some(Self::Amount),
            "currency" | "currencyunit" => Some(Self::Currency),
            _ => None,
        }
    }

    fn key(&self) -> Option<String> {
        Some(format!("{self:?}"))
    }

    fn holds_amounts(&self) -> bool {
        *self == Self::Amount
    }

    fn is_header(header: &Header) -> bool {
        header.index(&Self::Year).and(header.index(&Self::Amount)).is_some()
    }
}

/// Whether a sheet has a budget's columns, and would be read.
pub(crate) fn is_in(sheet: &Sheet) -> bool {
    !sheet.hidden && Header::find(sheet).is_some()
}

fn header_of(book: &Workbook) -> Result<Header<'_>> {
    let mut headers = book.sheets().iter().filter(|sheet| !sheet.hidden).filter_map(Header::find);
    let message = match (headers.next(), headers.next()) {
        (Some(only), None) => return Ok(only),
        (Some(first), Some(second)) => format!(
            "The sheets {} and {} each hold a budget. Keep one of them, or hide the other.",
            quote(&first.row.sheet.name),
            quote(&second.row.sheet.name)
        ),
        _ => "This is not a budget: no header row names the columns Year and Amount. Add one, and give the amounts in whole units, not in thousands.".to_owned(),
    };
    Err(Error::new(ErrorKind::WrongContent, message).in_file(book.name()))
}

fn votes(book: &Workbook) -> Votes {
    let mut votes = Votes::default();
    header_of(book).iter().for_each(|header| header.vote(&mut votes));
    votes
}

/// `2027`, or a financial year such as `2027/28`, which is named for the year in which it begins.
fn year_in(text: &str) -> Option<i32> {
    let text = [".0", ",0"].iter().find_map(|zero| trim(text).strip_suffix(zero)).unwrap_or(text);
    let mut parts = text.split(['/', '-', '–']).map(|part| trim(part).parse::<i32>());
    let year = parts.next()?.ok().filter(|year| (1901..=4000).contains(year))?;
    let follows = |next: i32| next == year + 1 || next == (year + 1) % 100;
    (parts.next().is_none_or(|next| next.is_ok_and(follows)) && parts.next().is_none())
        .then_some(year)
}

/// What a budget's file says.
#[derive(Debug, Default)]
pub(crate) struct Years {
    pub amounts: BTreeMap<i32, f64>,
    /// The currencies that it names, each with a cell that does.
    pub currencies: Vec<(Currency, Place)>,
    pub warnings: Vec<Finding>,
}

fn refuse(place: &Place, message: impl std::fmt::Display) -> Error {
    Error::at(ErrorKind::WrongContent, place, message)
}

struct Table<'a> {
    book: &'a Workbook,
    header: Header<'a>,
    reader: Reader<'a>,
    years: Years,
}

/// Reads a budget's file. A year that is misread would change all that follow, so any fault refuses it.
pub(crate) fn years(book: &Workbook, decimal: Option<DecimalMark>) -> Result<Years> {
    let reader = Reader::new(book, decimal, votes);
    let mut table = Table { book, header: header_of(book)?, reader, years: Years::default() };
    let title = table.header.cell(table.header.row, &Column::Amount).text();
    let place = table.place(table.header.row, Column::Amount);
    table.years.currencies.extend(titled(&title).1.map(|currency| (currency, place)));
    table.header.rows().try_for_each(|row| table.read_row(row))?;
    table.reader.report_guesses();
    let warnings = [&book.findings[..], &table.reader.findings].concat();
    Ok(Years { warnings, ..table.years })
}

impl<'a> Table<'a> {
    fn place(&self, row: Row, column: Column) -> Place {
        self.header.place(self.book, row.number, self.header.index(&column))
    }

    fn field(&self, row: Row<'a>, column: Column) -> Option<Field<'a>> {
        Some(Field::at_index(row, self.header.index(&column)?)).filter(Field::is_given)
    }

    fn read_row(&mut self, row: Row<'a>) -> Result<()> {
        let (text, place) =
            (self.header.cell(row, &Column::Year).text(), self.place(row, Column::Year));
        let (year, has_amount) = (year_in(&text), self.field(row, Column::Amount).is_some());
        let is_header = Column::named(&text) == Some(Column::Year);
        let is_total = ["Total", "Sum"].iter().any(|word| same_name(word, &text));
        if is_header || is_total || (year.is_none() && !has_amount) {
            return Ok(());
        }
        let Some(year) = year else {
            let remedy = "Give one such as 2027 or 2027/28, or name the row Total.";
            return Err(refuse(&place, format!("{} is no year. {remedy}", quote(&text))));
        };
        let last = self.header.row.cells().last().map_or(0, |cell| cell.0);
        let is_extra =
            |(index, cell): (u16, crate::workbook::Cell)| index > last && !cell.is_blank();
        if self.book.format() == Format::Csv && row.cells().any(is_extra) {
            let message = "This row has more fields than the header. Put quotes around an amount that holds the separator, as in \"50,000\".";
            return Err(refuse(&self.place(row, Column::Amount), message));
        }
        let amount = self.amount(row)?;
        match self.years.amounts.insert(year, amount) {
            Some(earlier) if earlier != amount => {
                Err(refuse(&place, format!("{year} has another amount above. Give each year one.")))
            }
            _ => Ok(()),
        }
    }

    fn amount(&mut self, row: Row<'a>) -> Result<f64> {
        let place = self.place(row, Column::Amount);
        let Some(mut field) = self.field(row, Column::Amount) else {
            let remedy = "Enter it, or 0, or delete the row to keep the amount of the year before.";
            return Err(refuse(&place, format!("The year has no amount. {remedy}")));
        };
        field.unit = self.field(row, Column::Currency).map(|unit| (unit.cell.text(), unit.at));
        let read = self.reader.impact(&field, true).ok().flatten();
        if let Some(fault) = self.reader.findings.last().filter(|_| read.is_none()) {
            return Err(match fault.hint {
                Some(hint) => refuse(&place, &fault.message).with_hint(hint),
                None => refuse(&place, format!("{} Enter the amount as a number.", fault.message)),
            });
        }
        let is = match read.filter(|(value, unit)| value.is_certain() && unit.per.is_none()) {
            Some((value, _)) if value.likely() < 0.0 => "is below zero",
            Some((value, unit)) if matches!(unit.kind, None | Some(Kind::Money(_))) => {
                if let Some(Kind::Money(Some(currency))) = unit.kind {
                    self.years.currencies.push((currency, place));
                }
                return Ok(value.likely());
            }
            _ => "is not one amount of money",
        };
        let text = quote(&field.cell.text());
        Err(refuse(&place, format!("{text} {is}. Enter the year's budget as a number, or 0.")))
    }
}
