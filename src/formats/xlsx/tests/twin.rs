//! The plain twin of the reader: calamine on its own, sheet by sheet.

use std::io::Cursor;

use calamine::{DataRef, Reader, SheetType, Xlsx};
use chrono::NaiveDate;

use super::{Dump, assert_same, dump};
use crate::workbook::{Content, Workbook};

fn content(value: &DataRef) -> Content {
    match value {
        DataRef::Empty => Content::Empty,
        DataRef::SharedString(text) => Content::from(*text),
        DataRef::String(text) => Content::from(text.as_str()),
        DataRef::Float(number) => Content::Number(*number),
        DataRef::Bool(value) => Content::Bool(*value),
        DataRef::Error(error) => Content::Error(error.to_string()),
        DataRef::DateTime(date)
            if date.is_duration() || (date.as_f64() < 1.0 && date.as_f64() != 0.0) =>
        {
            Content::Number(date.as_f64())
        }
        DataRef::DateTime(date) => {
            let (year, month, day, hour, minute, second, milli) = date.to_ymd_hms_milli();
            let day = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()).unwrap();
            let time =
                day.and_hms_milli_opt(hour.into(), minute.into(), second.into(), milli.into());
            Content::Date(time.unwrap())
        }
        other => panic!("the twin does not know {other:?}"),
    }
}

pub(super) fn assert_calamine_agrees(book: &Workbook) {
    let mut plain = Xlsx::new(Cursor::new(book.bytes.as_slice())).unwrap();
    let mut expected = Dump::new();
    for sheet in plain.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet {
            continue;
        }
        let mut cells = plain.worksheet_cells_reader(&sheet.name).unwrap();
        while let Some(cell) = cells.next_cell_with_formula().unwrap() {
            let (value, formula) = (content(&cell.value), cell.formula.is_some());
            if formula || !(value == Content::Empty || value == Content::from("")) {
                let at = (sheet.name.clone(), cell.pos.0 + 1, cell.pos.1 as u16);
                expected.insert(at, (value, formula));
            }
        }
    }
    let mut found = dump(book);
    for (value, _) in found.values_mut() {
        // calamine does not know percentages.
        if let Content::Percent(ratio) = *value {
            *value = Content::Number(ratio);
        }
    }
    assert_same(&found, &expected);
}
