//! Writing CSV that Excel opens correctly.

use chrono::NaiveTime;

use super::guard::{as_value, guard, number_text};
use crate::workbook::Cell;

/// UTF-8 with its mark, commas and CRLF. No text is run as a formula or loses its leading
/// zeros in Excel, and our reader gives it back as it was.
#[derive(Debug)]
pub(crate) struct Writer(String);

impl Writer {
    pub(crate) fn new() -> Self {
        Self('\u{feff}'.to_string())
    }

    pub(crate) fn header<'a>(&mut self, titles: impl IntoIterator<Item = &'a str>) {
        self.row(titles.into_iter().map(Cell::Text));
    }

    pub(crate) fn row<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) {
        for (index, cell) in cells.into_iter().enumerate() {
            if index > 0 {
                self.0.push(',');
            }
            match cell {
                Cell::Error(error) if as_value(error).is_some() => self.0.push_str(error),
                Cell::Text(text) | Cell::Error(text) => self.text(text),
                Cell::Number(number) => self.0.push_str(&number_text(number)),
                // Excel takes a plain date for one, but not COBie's form with a time.
                Cell::Date(date) if date.time() == NaiveTime::MIN => {
                    self.0.push_str(&date.date().to_string())
                }
                _ => self.0.push_str(&cell.text()),
            }
        }
        self.0.push_str("\r\n");
    }

    fn text(&mut self, text: &str) {
        let guard = guard(text);
        // The other separators are quoted too, for an Excel that splits at semicolons.
        let special = |byte| matches!(byte, b',' | b'"' | b';' | b'|' | ..b' ');
        if guard.is_none() && !text.bytes().any(special) && as_value(text).is_none() {
            return self.0.push_str(text);
        }
        self.0.push('"');
        self.0.extend(guard);
        self.0.push_str(&text.replace('"', "\"\""));
        self.0.push('"');
    }

    pub(super) fn size(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn finish(self) -> Vec<u8> {
        self.0.into_bytes()
    }
}
