//! What a sheet says before its rows: the styles of its columns.

use crate::formats::xml::{Element, Tags};

/// A sheet's head with the tags that close it.
pub(super) fn closed_head(head: &str, prefix: &str) -> String {
    let root = Tags::new(head.as_bytes()).next().map_or(&[][..], |root| root.name);
    format!("{head}</{prefix}sheetData></{}>", String::from_utf8_lossy(root))
}

/// The style of each run of columns, by its first and last column counted from 1.
#[derive(Default)]
pub(super) struct ColumnStyles(Vec<(u32, u32, u32)>);

impl ColumnStyles {
    pub fn read(sheet: &Element) -> Self {
        let run =
            |col: &Element| Some((col.number("min")?, col.number("max")?, col.number("style")?));
        let mut runs: Vec<_> = sheet.items("cols", "col").filter_map(run).collect();
        runs.sort();
        Self(runs)
    }

    pub fn get(&self, column: u16) -> Option<u32> {
        let number = u32::from(column) + 1;
        let run = self.0[..self.0.partition_point(|run| run.0 <= number)].last()?;
        (number <= run.1 && run.2 != 0).then_some(run.2)
    }
}
