//! A merge's summary for a terminal.

use std::fmt;

use super::{ConflictCell, MergeSummary};
use crate::report::terminal::table;
use crate::text::{count_of, grouped, printable, quote, shorten};

const CONFLICTS: usize = 100;

impl fmt::Display for MergeSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let titles = ["", "Rows added", "Rows in both", "Cells filled", "Conflicts"];
        let mut lines = vec![titles.map(str::to_owned).to_vec()];
        lines.extend(self.sheets.iter().map(|sheet| {
            let counts = [sheet.added, sheet.joined, sheet.filled, sheet.conflicts].map(grouped);
            std::iter::once(sheet.sheet.clone()).chain(counts).collect()
        }));
        table(f, "<>>>>", &lines)?;
        if self.conflicts.is_empty() {
            return writeln!(f, "\nNo conflicts.");
        }
        writeln!(f, "\n{}", count_of(self.conflicts.len(), "conflict"))?;
        for conflict in self.conflicts.iter().take(CONFLICTS) {
            let subject =
                format!("{} {}, {}", conflict.sheet, quote(&conflict.name), conflict.column);
            writeln!(f, "  {}", printable(&subject))?;
            let line = |word: &str, cell: &ConflictCell| {
                let value = format!("\"{}\"", shorten(&cell.value, 48));
                vec![format!("  {word}"), value, format!("{} {}", cell.file, cell.cell)]
            };
            table(f, "<<<", &[line("kept", &conflict.kept), line("dropped", &conflict.dropped)])?;
        }
        if self.conflicts.len() > CONFLICTS {
            let more = grouped(self.conflicts.len() - CONFLICTS);
            writeln!(f, "  and {more} more. To list them all, add --json.")?;
        }
        Ok(())
    }
}
