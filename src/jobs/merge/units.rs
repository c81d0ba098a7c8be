//! Bringing a workbook's lengths, areas and volumes into the units of the merged one.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use super::converted::{ConvertedCells, Typed, margin};
use super::measures::{Named, named};
use super::rules::{DIFFERENT_UNITS, UNIT_IN_DOUBT, UNITS_CONVERTED};
use crate::diagnostics::error::Result;
use crate::diagnostics::finding::Finding;
use crate::schema::{Col, Table};
use crate::text::{count_of, quote, same_name};
use crate::value::currency::Currency;
use crate::value::unit::{Dimension, Unit};
use crate::value::{Magnitude, ValueError, Written, significant};
use crate::workbook::reader::rules::DECIMAL_MARK_ASSUMED;
use crate::workbook::reader::workbook_votes;
use crate::workbook::stamp::record::is_record;
use crate::workbook::{Cell, Content, Edits, Row, Workbook};

/// The units that hold for a whole workbook.
const SETTINGS: [(Col, Option<Dimension>); 5] = [
    (Col::LinearUnits, Some(Dimension::Length)),
    (Col::AreaUnits, Some(Dimension::Area)),
    (Col::VolumeUnits, Some(Dimension::Volume)),
    (Col::DurationUnit, Some(Dimension::Time)),
    (Col::CurrencyUnit, None),
];

/// The changes that bring one workbook into the merged one's units.
#[derive(Default)]
struct Conversion {
    edits: Edits,
    cells: ConvertedCells,
    /// The measures whose unit changes.
    measures: Vec<Dimension>,
}

/// The cells that are, or may be, in the facility's unit of a measure: COBie's columns, and the
/// exporters' columns and the attributes without a unit that are named for that measure.
fn cells_in(book: &Workbook, measure: Named) -> Vec<(Row<'_>, u16)> {
    use Col::*;
    let of_column = |col| match col {
        Elevation | Height | UsableHeight | NominalLength | NominalWidth | NominalHeight => {
            Some(Dimension::Length)
        }
        CoordinateXAxis | CoordinateYAxis | CoordinateZAxis => Some(Dimension::Length),
        GrossArea | NetArea => Some(Dimension::Area),
        _ => None,
    };
    let mut cells = Vec::new();
    for table in [Table::Floor, Table::Space, Table::Type, Table::Component, Table::Coordinate] {
        let Some(header) = book.sheet(table).and_then(|sheet| sheet.header()) else { continue };
        for (index, title) in header.cells() {
            if header
                .sheet
                .col_at(index)
                .map_or_else(|| named(&title.text()), |col| of_column(col).map(Named::Plainly))
                == Some(measure)
            {
                cells.extend(book.rows(table).map(|row| (row, index)));
            }
        }
    }
    let is_measure = |row: &Row| {
        row.given(Unit).is_none() && named(&row.text(Name)) == Some(measure) && !is_record(*row)
    };
    cells.extend(
        book.rows(Table::Attribute)
            .filter(is_measure)
            .filter_map(|row| Some((row, row.sheet.column(Value)?))),
    );
    cells
}

/// The name of a cell's attribute, or its header if it is in a column that is not COBie's.
fn own_name(row: Row, index: u16) -> Option<String> {
    match row.sheet.col_at(index) {
        Some(Col::Value) => Some(quote(&row.text(Col::Name))),
        Some(_) => None,
        None => Some(quote(&row.sheet.header()?.cell(index).text())),
    }
}

fn joined(names: BTreeSet<String>) -> String {
    Vec::from_iter(names).join(", ")
}

/// One warning that names all that may be in a unit which changed, and was left as it is.
fn left_in_doubt(book: &Workbook, measures: &[Dimension]) -> Option<Finding> {
    let is_bare = |&(row, index): &(Row, u16)| match row.cell(index) {
        Cell::Number(number) => number != 0.0,
        Cell::Text(text) => {
            text.trim().parse() != Ok(0.0) && Written::parse(text).is_ok_and(|it| it.unit.is_none())
        }
        _ => false,
    };
    let cells = measures.iter().flat_map(|&measure| cells_in(book, Named::Perhaps(measure)));
    let cells: Vec<(Row, u16)> = cells.filter(is_bare).collect();
    let &(row, index) = cells.first()?;
    let names = joined(cells.iter().filter_map(|&(row, index)| own_name(row, index)).collect());
    let message = format!(
        "Not converted, as the name leaves the measure in doubt: {} of {names}.",
        count_of(cells.len(), "value")
    );
    Some(UNIT_IN_DOUBT.at(book.place(row.at_index(index)), message))
}

/// Multiplies the numbers of a measure by `factor`, and says which those were.
fn convert(
    book: &Workbook,
    measure: Dimension,
    factor: f64,
    conversion: &mut Conversion,
    findings: &mut Vec<Finding>,
) -> String {
    conversion.measures.push(measure);
    let mut names = BTreeSet::new();
    let (convention, mut count) = (LazyCell::new(|| workbook_votes(book).convention()), 0);
    for (row, index) in cells_in(book, Named::Plainly(measure)) {
        let (cell, place) = (row.cell(index), || book.place(row.at_index(index)));
        let written = match cell {
            Cell::Number(number) => Ok(Written::from_number(number)),
            Cell::Text(text) if text.contains(|c: char| c.is_ascii_digit()) => Written::parse(text),
            _ => continue,
        };
        let value = match written {
            // With a unit of its own, or as words, it means the same in any workbook.
            Ok(Written { unit: Some(_), .. }) | Err(_) => continue,
            Ok(written) => written.resolve(Magnitude::Any, None, || *convention),
        };
        let (value, guess) = match value {
            Ok(read) => read,
            Err(error) => {
                let is = if let ValueError::InDoubt(_) = error {
                    error.to_string()
                } else {
                    "cannot be read".to_owned()
                };
                let message = format!("{} {is}, so it was not converted.", quote(&cell.text()));
                let finding = DIFFERENT_UNITS.at(place(), message).with_value(&cell.text());
                findings.push(finding.with_remedy("Enter it as a number, and merge again."));
                continue;
            }
        };
        if guess.is_some() {
            let message = format!(
                "{} was read as {}.",
                quote(&cell.text()),
                value.to_text(crate::value::DecimalMark::Point)
            );
            findings.push(
                DECIMAL_MARK_ASSUMED
                    .at(place(), message)
                    .with_remedy("If that is wrong, enter it as a number, and merge again."),
            );
        }
        let typed =
            Typed { text: cell.text().into_owned(), margin: margin(value.likely()) * factor };
        conversion.cells.set(&row.sheet.name, (row.number, index), Some(typed));
        names.extend(own_name(row, index));
        let content: Content = match value.scaled(factor) {
            value if value.is_certain() => significant(value.likely(), 12).into(),
            value => value.to_text(crate::value::DecimalMark::Point).into(),
        };
        conversion.edits.sheet(&row.sheet.name).set(row.number, index, content);
        count += 1;
    }
    let among = if names.is_empty() { "" } else { ", with those of " };
    format!("{}{among}{}", count_of(count, "value"), joined(names))
}

/// Each workbook in the units of the first that states them; `None` if it is in those already.
/// A unit that cannot be converted is an error.
pub(super) fn converted(
    books: &[&Workbook],
    findings: &mut Vec<Finding>,
) -> Result<Vec<(Option<Workbook>, ConvertedCells)>> {
    let mut conversions: Vec<_> = books.iter().map(|_| Conversion::default()).collect();
    for (col, dimension) in SETTINGS {
        let mut stated = books
            .iter()
            .zip(&mut conversions)
            .filter_map(|(book, conversion)| Some((book, conversion, book.setting(col)?)));
        let Some((first, _, (wanted, _))) = stated.next() else { continue };
        for (book, conversion, (unit, at)) in
            stated.filter(|(.., (unit, _))| !same_name(unit, &wanted))
        {
            let factor = match dimension {
                Some(of) => Unit::size_of(&unit, of)
                    .zip(Unit::size_of(&wanted, of))
                    .map(|(from, to)| from / to),
                None => Currency::named(&unit)
                    .filter(|own| Currency::named(&wanted).as_ref() == Some(own))
                    .map(|_| 1.0),
            };
            let [from, to] = [&unit, &wanted].map(|unit| quote(unit));
            match (factor, dimension, at.column) {
                (Some(1.0), ..) => {}
                (Some(factor), Some(measure), Some(index)) if measure != Dimension::Time => {
                    let values = convert(book, measure, factor, conversion, findings);
                    conversion.edits.sheet(&book.row_at(at).sheet.name).set(
                        at.row,
                        index,
                        (*wanted).into(),
                    );
                    let message = format!(
                        "Converted from {from} to {to}, as {} has it: {values}.",
                        first.name()
                    );
                    findings.push(UNITS_CONVERTED.at(book.place(at), message));
                }
                _ => {
                    let message = format!("It is in {from}, but {} is in {to}.", first.name());
                    findings.push(DIFFERENT_UNITS.at(book.place(at), message));
                }
            }
        }
    }
    let edited = |(book, Conversion { edits, cells, measures }): (&&Workbook, Conversion)| {
        findings.extend(left_in_doubt(book, &measures));
        Ok(((edits.cell_count() > 0).then(|| book.edited(&edits)).transpose()?, cells))
    };
    books.iter().zip(conversions).map(edited).collect()
}
