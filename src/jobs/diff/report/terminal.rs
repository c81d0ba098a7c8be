//! A diff's summary for a terminal.

use crate::diagnostics::hint::Hint;
use crate::jobs::diff::{CellChange, ChangeKind, Diff, RowChange, SheetDiff};
use crate::report::{Cell, Part, Table};
use crate::text::{count_of, grouped, shorten};

const ROWS: usize = 8;
const CELLS: usize = 4;
const LIVES: usize = 10;
const VALUE_WIDTH: usize = 32;

/// The two values, from near where they start to differ.
fn change(cell: &CellChange) -> String {
    let [old, new] = [&cell.old, &cell.new].map(|text| text.as_deref().unwrap_or(""));
    let common = old.chars().zip(new.chars()).take_while(|(a, b)| a == b).count();
    let skipped = if common + 8 > VALUE_WIDTH { common - 12 } else { 0 };
    let [old, new] = [old, new].map(|text| {
        let rest: String = text.chars().skip(skipped).collect();
        format!("\"{}{}\"", if skipped > 0 { "…" } else { "" }, shorten(&rest, VALUE_WIDTH))
    });
    format!("{}: {old} → {new}", shorten(&cell.column, VALUE_WIDTH))
}

/// A line for each of the first changed cells; one empty line for an added or removed row.
fn changes(row: &RowChange) -> Vec<String> {
    let cells = if row.is_paired() { &row.cells[..] } else { &[] };
    let mut lines: Vec<String> = cells.iter().take(CELLS).map(change).collect();
    if cells.len() > CELLS {
        lines.push(format!("and {}", count_of(cells.len() - CELLS, "more cell")));
    }
    lines.resize(lines.len().max(1), String::new());
    lines
}

fn sheet_table(sheet: &SheetDiff) -> Table<'_> {
    let counts = ChangeKind::ALL.iter().map(|&kind| (sheet.count(kind), kind.word()));
    let counts = counts.chain([(sheet.unchanged, "unchanged")]).filter(|count| count.0 > 0);
    let counts: Vec<_> = counts.map(|(count, word)| format!("{} {word}", grouped(count))).collect();
    // Only a row's first line names it.
    let mut lines: Vec<(Option<&RowChange>, String)> = Vec::new();
    for row in sheet.sample(ROWS) {
        let mut named = Some(row);
        lines.extend(changes(row).into_iter().map(|change| (named.take(), change)));
    }
    let mut table = Table::of(&lines, "", format!("{}: {}", sheet.sheet, counts.join(", ")))
        .keeping_empty()
        .column("", |(row, _)| row.map(|row| row.change.word()))
        .column("", |(row, _)| row.map(|row| format!("row {}", row.number())))
        .column("", |(row, _)| row.map(|row| &row.name))
        .column("", |(_, change)| Cell::prose(change.clone()))
        .note(sheet.column_note());
    if sheet.rows.len() > ROWS {
        table.footer = format!("and {}", count_of(sheet.rows.len() - ROWS, "more row")).into();
    }
    table
}

impl Diff {
    pub(super) fn screen(&self) -> Part<'_> {
        let mut part = Part::new(format!("{} → {}", self.old, self.new));
        part.verdict(self.tone(), self.verdict());
        self.warn_of_other_building(&mut part);
        part.tables(self.sheets.iter().map(sheet_table));
        self.add_effects(&mut part, LIVES);
        let is_long = |row: &RowChange| row.is_paired() && row.cells.len() > CELLS;
        if self.sheets.iter().any(|of| of.rows.len() > ROWS || of.rows.iter().any(is_long)) {
            part.paragraph(Hint::EveryChange);
        }
        part
    }
}
