//! Writing one cell's XML.

use std::borrow::Cow;
use std::io::Write;

use memchr::memchr_iter;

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
    // No test ends early, so that the processor can take many bytes at once.
    let may_matter = |byte: u8| {
        (byte < b' ') | (byte == b'&') | (byte == b'<') | (byte == b'>') | (byte == 0xEF)
    };
    let bytes = text.as_bytes();
    if !bytes.iter().fold(false, |any, &byte| any | may_matter(byte))
        && !memchr_iter(b'_', bytes).any(|position| looks_escaped(&bytes[position..]))
    {
        return out.extend_from_slice(bytes);
    }
    let mut copied = 0;
    for (position, c) in text.char_indices() {
        let escaped: Cow<str> = match c {
            '&' => "&amp;".into(),
            '<' => "&lt;".into(),
            '>' => "&gt;".into(),
            '_' if looks_escaped(&bytes[position..]) => "_x005F_".into(),
            '\0'..='\u{8}' | '\u{b}'..='\u{1f}' | '\u{fffe}' | '\u{ffff}' => {
                format!("_x{:04X}_", u32::from(c)).into()
            }
            _ => continue,
        };
        out.extend_from_slice(&bytes[copied..position]);
        out.extend_from_slice(escaped.as_bytes());
        copied = position + c.len_utf8();
    }
    out.extend_from_slice(&bytes[copied..]);
}

fn push_number(mut number: u32, out: &mut Vec<u8>) {
    let start = out.len();
    while number > 0 || out.len() == start {
        out.push(b'0' + (number % 10) as u8);
        number /= 10;
    }
    out[start..].reverse();
}

/// The XML of some cells, with gaps for their row's number.
pub(super) struct Stencil {
    xml: Vec<u8>,
    gaps: Vec<usize>,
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

    /// Writes a cell as far as the letters of its address.
    fn start_cell(&mut self, column: u16) {
        while self.letters.len() <= usize::from(column) {
            self.letters.push(column_letters(self.letters.len() as u16));
        }
        self.tag("<", "c r=\"");
        self.out.extend_from_slice(self.letters[usize::from(column)].as_bytes());
    }

    fn end_address(&mut self, style: u32) {
        if style != 0 {
            self.push("\" s=\"");
            push_number(style, &mut self.out);
        }
        self.push("\"");
    }

    /// Writes a cell's opening tag without its `>`.
    pub fn open_cell(&mut self, row: u32, column: u16, style: u32) {
        self.start_cell(column);
        push_number(row, &mut self.out);
        self.end_address(style);
    }

    /// The stencil of these cells, each with its column and style. Nothing stays written.
    pub(super) fn stencil(&mut self, cells: &[(u16, u32, Cell)]) -> Stencil {
        let (start, mut gaps) = (self.out.len(), Vec::with_capacity(cells.len()));
        for &(column, style, cell) in cells {
            self.start_cell(column);
            gaps.push(self.out.len() - start);
            self.end_address(style);
            self.content(cell);
        }
        Stencil { xml: self.out.split_off(start), gaps }
    }

    pub(super) fn print(&mut self, stencil: &Stencil, row: u32) {
        let (mut digits, mut copied) = (Vec::with_capacity(8), 0);
        push_number(row, &mut digits);
        for &gap in &stencil.gaps {
            self.out.extend_from_slice(&stencil.xml[copied..gap]);
            self.out.extend_from_slice(&digits);
            copied = gap;
        }
        self.out.extend_from_slice(&stencil.xml[copied..]);
    }

    pub fn cell(&mut self, row: u32, column: u16, style: u32, cell: Cell) {
        self.open_cell(row, column, style);
        self.content(cell);
    }

    /// Writes the rest of a cell that was opened.
    fn content(&mut self, cell: Cell) {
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
