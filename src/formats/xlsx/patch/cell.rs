//! Writing one cell's XML.

use std::io::Write;

use super::tables::Formula;
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::column_letters;
use crate::diagnostics::limits::{EXCEL_CELL_UNITS, EXCEL_COLUMNS, EXCEL_ROWS};
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::number_format::{Epoch, Shown};
use crate::text::{grouped, quote};
use crate::workbook::Cell;

/// The error values that every spreadsheet program takes. Others are written as text.
pub(crate) const ERRORS: [&str; 7] =
    ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

pub(super) fn formula_refused(sheet: &str, row: u32, column: u16) -> Error {
    let message = format!(
        "{sheet}!{}{row} is given by a formula, and a formula is never overwritten. \
         Replace it with its value, or clear it.",
        column_letters(column)
    );
    Error::new(ErrorKind::Unwritable, message).in_cell(sheet, row, Some(column))
}

/// Refuses a cell that Excel has no room for.
pub(crate) fn check_limits(sheet: &str, row: u32, column: u16, cell: Cell) -> Result<()> {
    let too_long = |text: &str| {
        text.len() > EXCEL_CELL_UNITS && text.encode_utf16().count() > EXCEL_CELL_UNITS
    };
    let message = match cell {
        _ if !(1..=EXCEL_ROWS).contains(&row) => format!(
            "The sheet {} would need row {}, past Excel's limit of {} rows. \
             Split the workbook by building or by trade.",
            quote(sheet),
            grouped(row),
            grouped(EXCEL_ROWS)
        ),
        _ if column >= EXCEL_COLUMNS => format!(
            "The sheet {} would pass Excel's limit of {} columns. Delete its unused columns.",
            quote(sheet),
            grouped(EXCEL_COLUMNS)
        ),
        Cell::Text(text) | Cell::Error(text) if too_long(text) => format!(
            "{sheet}!{}{row} would pass Excel's limit of {} characters in a cell. \
             Shorten the text that it is made from: {}",
            column_letters(column),
            grouped(EXCEL_CELL_UNITS),
            quote(text)
        ),
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Limit, message).in_cell(sheet, row, Some(column)))
}

/// Whether text starts with what Excel would read as an escaped character, such as `_x000D_`.
/// What follows the digits does not count: it may itself be escaped, and then starts with `_`.
fn looks_escaped(text: &[u8]) -> bool {
    matches!(text, [b'_', b'x' | b'X', digits @ ..]
        if digits.len() > 4 && digits[..4].iter().all(u8::is_ascii_hexdigit))
}

pub(super) fn escape_text(text: &str, out: &mut Vec<u8>) {
    let mut rest = text.as_bytes();
    while let [byte, after @ ..] = rest
        && !matches!(byte, ..b' ' | b'&' | b'<' | b'>' | b'_' | 0xEF)
    {
        rest = after;
    }
    if rest.is_empty() {
        return out.extend_from_slice(text.as_bytes());
    }
    for (position, c) in text.char_indices() {
        match c {
            '&' => out.extend_from_slice(b"&amp;"),
            '<' => out.extend_from_slice(b"&lt;"),
            '>' => out.extend_from_slice(b"&gt;"),
            '_' if looks_escaped(&text.as_bytes()[position..]) => out.extend_from_slice(b"_x005F_"),
            '\0'..='\u{8}' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                out.extend_from_slice(format!("_x{:04X}_", u32::from(c)).as_bytes());
            }
            _ => out.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

fn push_number(mut number: u32, out: &mut Vec<u8>) {
    let start = out.len();
    while number > 0 || out.len() == start {
        out.push(b'0' + (number % 10) as u8);
        number /= 10;
    }
    out[start..].reverse();
}

/// Writes cells with a sheet's own namespace prefix.
pub(in crate::formats::xlsx) struct CellWriter {
    pub out: Vec<u8>,
    pub prefix: String,
    epoch: Epoch,
    letters: Vec<String>,
}

impl CellWriter {
    pub fn new(prefix: &str, epoch: Epoch) -> Self {
        Self { out: Vec::new(), prefix: prefix.to_owned(), epoch, letters: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, xml: &str) {
        self.out.extend_from_slice(xml.as_bytes());
    }

    /// Writes `opening`, which is `<` or `</`, the prefix and `rest`.
    #[inline]
    pub fn tag(&mut self, opening: &str, rest: &str) {
        self.push(opening);
        if !self.prefix.is_empty() {
            self.out.extend_from_slice(self.prefix.as_bytes());
        }
        self.push(rest);
    }

    pub fn open_row(&mut self, row: u32) {
        self.tag("<", "row r=\"");
        push_number(row, &mut self.out);
        self.push("\">");
    }

    /// The kind of number format under which the value reads back as it is, if it needs one.
    pub fn needs(&self, cell: Cell) -> Option<Shown> {
        match cell {
            Cell::Number(_) => Some(Shown::Number),
            Cell::Percent(_) => Some(Shown::Percent),
            Cell::Date(date) => self.epoch.serial(date).map(|_| Shown::Date),
            _ => None,
        }
    }

    /// Writes a cell's opening tag without its `>`.
    pub fn open_cell(&mut self, row: u32, column: u16, style: u32) {
        while self.letters.len() <= usize::from(column) {
            self.letters.push(column_letters(self.letters.len() as u16));
        }
        self.tag("<", "c r=\"");
        self.out.extend_from_slice(self.letters[usize::from(column)].as_bytes());
        push_number(row, &mut self.out);
        if style != 0 {
            self.push("\" s=\"");
            push_number(style, &mut self.out);
        }
        self.push("\"");
    }

    pub fn cell(&mut self, row: u32, column: u16, style: u32, cell: Cell) {
        self.open_cell(row, column, style);
        match cell {
            Cell::Empty | Cell::Text("") => return self.push("/>"),
            Cell::Number(number) | Cell::Percent(number) => self.number(number),
            Cell::Bool(value) => self.value(" t=\"b\">", u8::from(value)),
            Cell::Error(error) if ERRORS.contains(&error) => self.value(" t=\"e\">", error),
            Cell::Text(text) | Cell::Error(text) => self.text(text),
            Cell::Date(date) => match self.epoch.serial(date) {
                Some(serial) => self.number(serial),
                None => self.text(&cell.text()),
            },
        }
        self.tag("</", "c>");
    }

    /// Writes a formula without a result. The workbook asks to be calculated when it is opened.
    pub(super) fn formula(&mut self, row: u32, style: u32, formula: &Formula) {
        self.open_cell(row, formula.column, style);
        self.push(">");
        self.tag("<", "f");
        if formula.is_array {
            self.push(&format!(" t=\"array\" ref=\"{}\"", Area::cell(row, formula.column)));
        }
        self.push(">");
        self.push(&quick_xml::escape::partial_escape(&formula.text));
        self.tag("</", "f>");
        self.tag("</", "c>");
    }

    fn value(&mut self, opening: &str, value: impl std::fmt::Display) {
        self.push(opening);
        self.tag("<", "v>");
        // Writing to a vector cannot fail.
        write!(self.out, "{value}").ok();
        self.tag("</", "v>");
    }

    fn number(&mut self, number: f64) {
        if !number.is_finite() {
            self.value(" t=\"e\">", "#NUM!");
        } else if number == 0.0 || (1e-9..1e21).contains(&number.abs()) {
            self.value(">", number);
        } else {
            self.value(">", format_args!("{number:E}"));
        }
    }

    fn text(&mut self, text: &str) {
        let spaced = text.trim_ascii().len() < text.len() || text.contains('\n');
        if self.prefix.is_empty() && !spaced {
            self.push(" t=\"inlineStr\"><is><t>");
            escape_text(text, &mut self.out);
            return self.push("</t></is>");
        }
        self.push(" t=\"inlineStr\">");
        self.tag("<", "is>");
        self.tag("<", if spaced { "t xml:space=\"preserve\">" } else { "t>" });
        escape_text(text, &mut self.out);
        self.tag("</", "t>");
        self.tag("</", "is>");
    }
}
