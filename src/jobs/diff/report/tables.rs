//! A diff's tables. For a workbook they are `full`: with every row, and the same columns always.

use super::{amount, likely, years};
use crate::jobs::diff::{CellChange, ChangeKind, Diff, RowChange, SheetDiff, TotalChange};
use crate::report::{Cell, Link, Style, Table, Tone};
use crate::text::{count_of, grouped};

/// The rows of one sheet on a page, past which it is slow to open.
const PAGE_ROWS: usize = 100_000;

/// A line of the list of changes: one cell of a row, or a whole row that is added or removed.
#[derive(Clone, Copy)]
struct Line<'a> {
    sheet: &'a SheetDiff,
    row: &'a RowChange,
    cell: Option<&'a CellChange>,
}

/// A cell's text; a number if Excel would show that number in the same way. `007` stays text.
fn value(text: &str) -> Cell<'_> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite() && text.len() <= 15);
    number.filter(|number| number.to_string() == text).map_or_else(|| text.into(), Cell::plain)
}

fn joined<'a>(values: impl Iterator<Item = String>) -> Cell<'a> {
    values.collect::<Vec<_>>().join(" · ").into()
}

impl<'a> Line<'a> {
    /// What one of the two files says of the cell. A workbook has a whole row's values here too.
    fn side(self, side: fn(&CellChange) -> Option<&str>, full: bool) -> Cell<'a> {
        let Some(cell) = self.cell else {
            let given = self.row.cells.iter().filter(|_| full);
            return joined(given.filter_map(|of| Some(format!("{}: {}", of.column, side(of)?))));
        };
        side(cell).map(value).into()
    }

    /// What an added or removed row says, but for its name and who exported it.
    fn main_values(self) -> Cell<'a> {
        let is_telling = |column: &str| {
            !["Name", "CreatedBy", "CreatedOn"].contains(&column) && !column.starts_with("Ext")
        };
        let cells =
            self.row.cells.iter().filter(|of| self.cell.is_none() && is_telling(&of.column));
        joined(cells.map(|of| {
            let value = of.new.as_deref().or(of.old.as_deref()).unwrap_or_default();
            format!("{}: {value}", of.column)
        }))
    }

    fn badge(self) -> Cell<'a> {
        let tone = match self.row.change {
            ChangeKind::Added => Tone::Good,
            ChangeKind::Removed => Tone::Error,
            ChangeKind::Renamed => Tone::Neutral,
            ChangeKind::Changed => Tone::Warning,
        };
        Cell::Badge(tone, self.row.change.word())
    }
}

impl Diff {
    pub(super) fn sheets_table(&self, full: bool) -> Table<'_> {
        let link = |of: &SheetDiff| Link {
            table: "Changes",
            filter: vec![("Sheet", of.sheet.clone())],
            label: format!(" in {}", of.sheet),
        };
        Table::of(&self.sheets, "Summary", "Rows by sheet")
            .when(full, |table| table.keeping_empty())
            .column("Sheet", |of| Cell::from(&of.sheet).linked(link(of)))
            .column("Added", |of| of.added)
            .column("Removed", |of| of.removed)
            .column("Renamed", |of| of.renamed)
            .column("Changed", |of| of.changed)
            .column("Unchanged", |of| of.unchanged)
            .column("Columns", |of| Cell::prose(of.column_note()))
            .finish()
    }

    pub(super) fn changes_table(&self, full: bool) -> Table<'_> {
        let (mut lines, mut left_out) = (Vec::new(), 0);
        for sheet in &self.sheets {
            let rows = if full { sheet.rows.iter().collect() } else { sheet.sample(PAGE_ROWS) };
            left_out += sheet.rows.len() - rows.len();
            for row in rows {
                match row.is_paired() {
                    true => {
                        lines.extend(row.cells.iter().map(|of| Line { sheet, row, cell: Some(of) }))
                    }
                    false => lines.push(Line { sheet, row, cell: None }),
                }
            }
        }
        let mut table = Table::of(lines, "Changes", "Changes")
            .when(full, |table| table.keeping_empty())
            .column("Sheet", |line| &line.sheet.sheet)
            .menu("All sheets")
            .column("Change", Line::badge)
            .menu("All changes")
            .column("Name", |line| &line.row.name)
            .when(full, |table| {
                table
                    .column("Row before", |line| line.row.old_row.map(Cell::plain))
                    .column("Row now", |line| line.row.new_row.map(Cell::plain))
            })
            .when(!full, |table| {
                table.column("Values", Line::main_values).below().column("Row", |line| Cell::plain(line.row.number()))
            })
            .column("Column", |line| line.cell.map(|cell| &cell.column))
            .column("Before", |line| line.side(|cell| cell.old.as_deref(), full))
            .tinted(Tone::Error)
            .column("Now", |line| line.side(|cell| cell.new.as_deref(), full))
            .tinted(Tone::Good)
            .note("A line for each changed cell, and one for each added or removed row with its values.");
        (table.noun, table.printed_rows) = ("change", 5_000);
        if left_out > 0 {
            let more = count_of(left_out, "more row");
            table.footer =
                format!("… and {more}, which are not searched here; the Excel report has all.")
                    .into();
        }
        table
    }

    pub(super) fn lives_table(&self) -> Table<'_> {
        let mut table = Table::of(&self.lives, "Lives", "Expected lives")
            .column("Type", |life| life.subject())
            .column("Components", |life| life.who())
            .column("Before", |life| Cell::prose(years(life.old, life.old_indicative)))
            .column("Now", |life| Cell::prose(years(life.new, life.new_indicative)))
            .finish();
        table.printed_rows = 2_000;
        table
    }

    pub(super) fn component_lives_table(&self) -> Table<'_> {
        let lines =
            self.lives.iter().flat_map(|life| life.components.iter().map(move |name| (life, name)));
        Table::of(lines, "Lives", "Expected lives that changed")
            .keeping_empty()
            .column("Type", |(life, _)| life.type_name.as_ref())
            .column("Component", |(_, name)| name)
            .column("Years before", |(life, _)| life.old.map(|life| life.likely))
            .column("Years now", |(life, _)| life.new.map(|life| life.likely))
            .column("Only typical", |(life, _)| match (life.old_indicative, life.new_indicative) {
                (true, true) => Some("before and now"),
                (true, false) => Some("before"),
                (false, is_typical) => is_typical.then_some("now"),
            })
            .finish()
    }

    fn totals_title(&self) -> String {
        format!("Totals over {}, of the listed assets only", count_of(self.period as usize, "year"))
    }

    pub(super) fn totals_table(&self) -> Table<'_> {
        Table::of(&self.totals, "Totals", self.totals_title())
            .column("Indicator", |total| &total.indicator)
            .column("Before", |total| Cell::prose(amount(total.old.as_ref())))
            .column("Now", |total| Cell::prose(amount(total.new.as_ref())))
            .column("Difference", TotalChange::signed_difference)
            .note(self.as_new())
    }

    pub(super) fn full_totals_table(&self) -> Table<'_> {
        let precise =
            |number: Option<f64>| number.map(|number| Cell::Number(number, Style::Precise));
        Table::of(&self.totals, "Totals", self.totals_title())
            .keeping_empty()
            .column(format!("Total over {}", count_of(self.period as usize, "year")), |total| {
                &total.indicator
            })
            .column("Before", |total| precise(likely(total.old.as_ref())))
            .column("Unit before", |total| total.old.as_ref().map(|of| &of.unit))
            .column("Components before", |total| total.old.as_ref().map(|of| of.covered))
            .column("Now", |total| precise(likely(total.new.as_ref())))
            .column("Unit now", |total| total.new.as_ref().map(|of| &of.unit))
            .column("Components now", |total| total.new.as_ref().map(|of| of.covered))
            .column("Difference", |total| precise(total.difference()))
            .note(self.as_new())
    }

    pub(super) fn findings_table(&self) -> Table<'_> {
        let title = format!("Notes on reading the two files: {}", grouped(self.findings.len()));
        let mut table =
            Table::of(self.findings.iter().filter(|_| !self.is_empty()), "Notes", title)
                .column("File", |finding| &*finding.file)
                .column("Cell", |finding| finding.address())
                .column("Note", |finding| Cell::prose(&finding.message))
                .finish();
        table.is_folded = true;
        table
    }
}
