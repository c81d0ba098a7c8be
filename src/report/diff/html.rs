//! A diff as one page that needs no other file.

use askama::Template;

use super::{amount, years};
use crate::diff::{ChangeKind, Diff, RowChange};
use crate::text::{grouped, shorten};

/// Rows of one sheet that a browser still shows at once.
const ROWS: usize = 2_000;

#[derive(Template)]
#[template(path = "diff.html")]
struct Page<'a> {
    diff: &'a Diff,
}

impl RowChange {
    fn lines(&self) -> usize {
        if self.is_paired() { self.cells.len() } else { 1 }
    }

    /// What an added or removed row says, but for its name and who exported it.
    fn digest(&self) -> String {
        let telling = |column: &str| {
            !["Name", "CreatedBy", "CreatedOn"].contains(&column) && !column.starts_with("Ext")
        };
        let cells = self.cells.iter().filter(|cell| telling(&cell.column)).map(|cell| {
            let value = cell.new.as_deref().or(cell.old.as_deref()).unwrap_or_default();
            format!("{}: {}", cell.column, shorten(value, 120))
        });
        cells.collect::<Vec<_>>().join(" · ")
    }
}

impl Diff {
    /// A page for a browser, with up to 2,000 rows of each sheet and a filter.
    pub fn to_html(&self) -> String {
        Page { diff: self }.to_string()
    }
}
