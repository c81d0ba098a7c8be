//! A merge's summary, with its conflicts.

use super::{Conflict, ConflictCell, MergeSummary};
use crate::diagnostics::hint::Hint;
use crate::report::{Cell, Medium, Part, Prose, Report, Table, display_as_report};
use crate::text::{count_of, grouped, quote, shorten};

/// The conflicts that a terminal shows.
const CONFLICTS: usize = 100;

impl MergeSummary {
    /// What each sheet gained, and the conflicts.
    pub fn report(&self) -> Report<'_> {
        Report::new("merge", "Merge".to_owned(), |medium| match medium {
            Medium::Terminal => vec![self.terminal_part()],
            Medium::Page | Medium::Workbook => vec![self.whole_part()],
        })
    }

    fn whole_part(&self) -> Part<'_> {
        let mut part = Part::new("What the merge joined and dropped");
        part.tables([self.conflicts_table(), self.sheets_table("Rows and cells, by sheet")]);
        part
    }

    fn conflicts_table(&self) -> Table<'_> {
        Table::of(&self.conflicts, "Conflicts", count_of(self.conflicts.len(), "conflict"))
            .column("Sheet", |of| &of.sheet)
            .column("Name", |of| &of.name)
            .column("Column", |of| &of.column)
            .column("Kept", |of| &of.kept.value)
            .column("Kept from", |of| source(&of.kept))
            .column("Dropped", |of| &of.dropped.value)
            .column("Dropped from", |of| source(&of.dropped))
            .finish()
    }

    fn terminal_part(&self) -> Part<'_> {
        let mut part = Part::default();
        part.tables([self.sheets_table("")]);
        part.paragraph(match self.conflicts.len() {
            0 => "No conflicts.".to_owned(),
            count => count_of(count, "conflict"),
        });
        part.tables(self.conflicts.iter().take(CONFLICTS).map(conflict_table));
        if self.conflicts.len() > CONFLICTS {
            let more = grouped(self.conflicts.len() - CONFLICTS);
            part.paragraph(Prose::hinted(format!("… and {more} more;"), Hint::AllInResult));
        }
        part
    }

    fn sheets_table(&self, title: &'static str) -> Table<'_> {
        Table::of(&self.sheets, "Sheets", title)
            .column("Sheet", |of| &of.sheet)
            .summed("Rows added", |of| of.added)
            .summed("Rows in both", |of| of.joined)
            .summed("Cells filled", |of| of.filled)
            .summed("Conflicts", |of| of.conflicts)
            .finish()
    }
}

display_as_report!(MergeSummary);

fn conflict_table(of: &Conflict) -> Table<'_> {
    let title = format!("{} {}, {}", of.sheet, quote(&of.name), of.column);
    Table::of([("kept", &of.kept), ("dropped", &of.dropped)], "Conflict", title)
        .column("", |(outcome, _)| outcome)
        .column("", |(_, cell)| format!("\"{}\"", shorten(&cell.value, 46)))
        .column("", |(_, cell)| source(cell))
        .finish()
}

fn source(cell: &ConflictCell) -> Cell<'static> {
    let converted =
        cell.converted.as_ref().map_or(String::new(), |it| format!(", which converts to {it}"));
    Cell::prose(format!("{} {}{converted}", cell.file, cell.cell))
}
