//! Amounts such as `1,200` that the merged workbook's decimal convention reads differently.

use foldhash::HashSet;

use super::rules::DIFFERENT_DECIMAL_MARKS;
use crate::diagnostics::finding::Finding;
use crate::schema::Col;
use crate::text::{count_of, quote};
use crate::value::currency::Currency;
use crate::value::unit::{self, Dimension, Unit};
use crate::value::{DecimalMark, Magnitude, Value, Written};
use crate::workbook::reader::workbook_votes;
use crate::workbook::{Row, Workbook};

/// How large an amount can be, going by its unit. The convention has no say in the small ones.
fn magnitude(row: Row, col: Col, written: &Written) -> Magnitude {
    let beside = match col {
        Col::ReplacementCost => return Magnitude::Money,
        Col::Value => row.given(Col::Unit).or_else(|| row.given(Col::ImpactUnit)),
        Col::WarrantyDurationParts | Col::WarrantyDurationLabor => {
            row.given(Col::WarrantyDurationUnit)
        }
        Col::ExpectedLife | Col::Duration | Col::LeadInTime | Col::LeadOutTime => {
            row.given(Col::DurationUnit).or(Some("year".into()))
        }
        _ => return Magnitude::Any,
    };
    let name = written.unit.or(beside.as_deref()).unwrap_or_default();
    match Unit::named(name).filter(|_| Currency::named(name).is_none()) {
        Some(
            Unit { dimension: Dimension::Ratio, .. }
            | Unit { dimension: Dimension::Time, size: 1.0 },
        ) => Magnitude::Small,
        Some(_) => Magnitude::Any,
        None => Magnitude::Money,
    }
}

/// One error for each input that has such amounts, at the first of them.
pub(super) fn amounts_read_differently(books: &[&Workbook], merged: &Workbook) -> Vec<Finding> {
    let convention = workbook_votes(merged).convention();
    let mut kept = HashSet::default();
    merged.each_text_amount(|row, col, text| {
        if text.contains(['.', ',']) {
            kept.insert((row.sheet.table(), col, text));
        }
    });
    let of_book = |book: &Workbook| {
        let own = Some(workbook_votes(book).convention()).filter(|&own| own != convention)?;
        let (mut first, mut count) = (None, 0);
        book.each_text_amount(|row, col, text| {
            if kept.contains(&(row.sheet.table(), col, text))
                && let Ok(written) = Written::parse(text)
                && written.unit.is_none_or(unit::is_known)
            {
                let size = magnitude(row, col, &written);
                let read = |mark| written.resolve(size, None, || mark).ok().map(|read| read.0);
                let values = [own, convention].map(read);
                if values[0] != values[1] {
                    first.get_or_insert((row.at(col), text, values));
                    count += 1;
                }
            }
        });
        let (at, text, values) = first?;
        let [before, after] = values.map(|value: Option<Value>| {
            value.map_or("is in doubt".into(), |value| {
                format!("means {}", value.to_text(DecimalMark::Point))
            })
        });
        let others = match count - 1 {
            0 => String::new(),
            others => format!("; likewise {}", count_of(others, "more cell")),
        };
        let message =
            format!("{} {before} here, but {after} in the merged workbook{others}.", quote(text));
        Some(DIFFERENT_DECIMAL_MARKS.at(book.place(at), message).with_value(text))
    };
    books.iter().copied().filter_map(of_book).collect()
}
