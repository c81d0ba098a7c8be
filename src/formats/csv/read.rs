//! Reading one CSV file, as people save it.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::guard::{as_value, unguard};
use super::records::{Field, Quotes, Records, separator};
use crate::diagnostics::error::{Error, ErrorKind, Result};
use crate::diagnostics::finding::{Finding, Place, column_letters};
use crate::diagnostics::limits::EXCEL_COLUMNS;
use crate::formats::fault;
use crate::formats::rules::ENCODING_ASSUMED;
use crate::text::{grouped, quote};
use crate::workbook::{Cell, Format, GridBuilder, Sheet, Workbook};

/// Whether numbers are told from text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Typing {
    Text,
    /// In a file such as we write, UTF-8 with its mark and commas, a number without quotes is one.
    /// As text, `1.125` would be in doubt in a workbook that also holds decimal commas.
    Numbers,
}

/// A file's text, and whether its encoding was a guess.
pub(crate) fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, bool)> {
    let start = &bytes[..bytes.len().min(512)];
    let zeros = |first: usize| {
        start.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() * 4 > start.len()
    };
    let (encoding, marked) = match Encoding::for_bom(bytes) {
        Some((encoding, length)) => (encoding, length),
        None if zeros(1) => (UTF_16LE, 0),
        None if zeros(0) => (UTF_16BE, 0),
        None => (UTF_8, 0),
    };
    let (text, guessed) =
        match encoding.decode_without_bom_handling_and_without_replacement(&bytes[marked..]) {
            Some(text) => (text, false),
            None if marked > 0 => {
                let message = format!(
                    "The file is marked as {}, but some of it is not. Save it again as CSV UTF-8.",
                    encoding.name()
                );
                return Err(Error::new(ErrorKind::Unreadable, message));
            }
            None => (WINDOWS_1252.decode_without_bom_handling(bytes).0, true),
        };
    let binary = |c: char| c < ' ' && !"\t\n\r\x0b\x0c\x1a\x1b".contains(c);
    let other = ["%PDF", "<", "{\\rtf"].iter().any(|start| text.trim_start().starts_with(start));
    if (marked == 0 && text.chars().take(4096).any(binary)) || (other && marked != 3) {
        return Err(fault::not_a_workbook());
    }
    Ok((text, guessed))
}

/// The text below Excel's `sep=` line, which Excel does not number, and that separator.
pub(super) fn stated_separator(text: &str) -> Option<(&str, u8)> {
    let end = text.find(['\r', '\n']).unwrap_or(text.len());
    let line = text[..end].trim_start_matches('"').as_bytes();
    let (word, [separator, padding @ ..]) = line.split_at_checked(4)? else { return None };
    let rest = text[end..].strip_prefix("\r\n").or(text.get(end + 1..)).unwrap_or_default();
    let padded = padding.iter().all(|byte| byte == separator || b"\" ".contains(byte));
    (word.eq_ignore_ascii_case(b"sep=") && separator.is_ascii() && padded)
        .then_some((rest, *separator))
}

/// One file as a sheet. `file` is for the finding.
pub(super) fn read_sheet(
    file: &str,
    name: &str,
    bytes: &[u8],
    typing: Typing,
) -> Result<(Sheet, Option<Finding>)> {
    let (text, guessed) = decode(bytes)?;
    let text = text.strip_suffix('\x1a').unwrap_or(&text);
    let (text, separator) = stated_separator(text).unwrap_or_else(|| (text, separator(text)));
    let typed =
        typing == Typing::Numbers && separator == b',' && bytes.starts_with(b"\xEF\xBB\xBF");

    let (mut grid, mut records) = (GridBuilder::default(), Records::new(text, separator));
    let mut sample = None;
    for row in 1.. {
        let (mut width, mut pushed) = (0usize, Ok(()));
        let quotes = records.next(|Field { text, quoted }| {
            width += 1;
            if text.is_empty() || pushed.is_err() {
                return;
            }
            let column = u16::try_from(width - 1).ok().filter(|&column| column < EXCEL_COLUMNS);
            let Some(column) = column else { return pushed = Err(too_wide(row)) };
            if guessed && sample.is_none() && !text.is_ascii() {
                sample = Some((row, column, quote(&text)));
            }
            let value = (typed && !quoted).then(|| as_value(&text)).flatten();
            pushed = grid.push(row, column, value.unwrap_or(Cell::Text(&unguard(&text))));
        });
        pushed?;
        match quotes {
            None => break,
            Some(Quotes::Unclosed) => return Err(unclosed(row, (width - 1) as u16)),
            Some(_) => {}
        }
    }
    let finding = sample.map(|(row, column, text)| {
        let place =
            Place { file: file.into(), sheet: name.into(), row, index: Some(column), column: None };
        ENCODING_ASSUMED.at(place, format!("The file was read as Windows-1252, giving {text}."))
    });
    Ok((Sheet::new(name, grid), finding))
}

fn too_wide(row: u32) -> Error {
    let message = format!(
        "Row {row} is past the limit of {} columns. Check the file's separator and line ends.",
        grouped(EXCEL_COLUMNS)
    );
    Error::new(ErrorKind::Limit, message)
}

fn unclosed(row: u32, column: u16) -> Error {
    let message = format!(
        "The cell {}{row} opens a quote that is never closed, so the file may be cut short. \
         Close the quote, or export the file again.",
        column_letters(column)
    );
    Error::new(ErrorKind::Unreadable, message).in_cell("", row, Some(column))
}

/// A file's name without its folders and extension.
pub(super) fn stem(path: &str) -> &str {
    let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
    file.rsplit_once('.').map_or(file, |(stem, _)| stem)
}

/// A workbook of one sheet, which is named after the file. Every cell is text.
pub(crate) fn read_file(name: &str, bytes: &[u8]) -> Result<Workbook> {
    let (sheet, finding) = read_sheet(name, stem(name), bytes, Typing::Text)?;
    let mut book = Workbook::new(name, Format::Csv, vec![sheet]);
    book.findings.extend(finding);
    Ok(book)
}
