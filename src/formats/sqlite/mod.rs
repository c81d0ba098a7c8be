//! Our SQLite database, which `docs/formats.md` describes. It is a stored format.
//!
//! Power BI and DuckDB want one type in a column. So a column of numbers alone is REAL, any other
//! is TEXT, and a row's `_types` says which of its texts stand for something else.

mod read;
mod write;

pub(super) use read::read;
pub(crate) use write::write;

use super::csv::number_text;
use super::xml;
use crate::workbook::Cell;

/// "COBi", in the file's header.
const APPLICATION_ID: i32 = 0x434F_4269;
const ROW: &str = "_row";
const TYPES: &str = "_types";

fn identifier(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

/// A cell as text, and its type unless that is text.
fn stored(cell: Cell<'_>) -> (std::borrow::Cow<'_, str>, Option<&'static str>) {
    match cell {
        Cell::Empty | Cell::Text(_) => (cell.text(), None),
        Cell::Number(number) => (number_text(number).into(), Some("number")),
        Cell::Percent(ratio) => (number_text(ratio).into(), Some("percent")),
        Cell::Date(_) => (cell.text(), Some("date")),
        Cell::Bool(_) => (cell.text(), Some("boolean")),
        Cell::Error(_) => (cell.text(), Some("error")),
    }
}

/// Text that was edited and no longer fits its type is text.
fn restored<'a>(text: &'a str, kind: Option<&str>) -> Cell<'a> {
    let number = || text.parse().ok().filter(|number: &f64| number.is_finite());
    let typed = match kind {
        Some("number") => number().map(Cell::Number),
        Some("percent") => number().map(Cell::Percent),
        Some("date") => xml::date(text).map(Cell::Date),
        Some("boolean") if matches!(text, "TRUE" | "FALSE") => Some(Cell::Bool(text == "TRUE")),
        Some("error") if !text.is_empty() => Some(Cell::Error(text)),
        _ => None,
    };
    typed.unwrap_or(Cell::Text(text))
}
