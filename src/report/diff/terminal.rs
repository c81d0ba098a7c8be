//! A diff's summary for a terminal.

use std::fmt::{self, Formatter};

use super::{amount, years};
use crate::diff::{CellChange, ChangeKind, Diff, SheetDiff};
use crate::report::terminal::{paragraph, table};
use crate::text::{count_of, grouped, printable, shorten};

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

/// Gives how many rows and cells it left out.
fn sheet(f: &mut Formatter, sheet: &SheetDiff) -> Result<usize, fmt::Error> {
    let counts = ChangeKind::ALL.iter().map(|&kind| (sheet.count(kind), kind.word()));
    let counts = counts.chain([(sheet.unchanged, "unchanged")]).filter(|count| count.0 > 0);
    let counts: Vec<_> = counts.map(|(count, word)| format!("{} {word}", grouped(count))).collect();
    writeln!(f, "\n{}: {}", printable(&sheet.sheet), counts.join(", "))?;
    if !sheet.column_note().is_empty() {
        paragraph(f, "  ", &sheet.column_note())?;
    }
    let (mut lines, mut left_out) = (Vec::new(), sheet.rows.len().saturating_sub(ROWS));
    for row in sheet.sample(ROWS) {
        let name = shorten(&row.name, 48).into_owned();
        let mut lead = vec![row.change.word().to_owned(), format!("row {}", row.number()), name];
        let cells = if row.is_paired() { &row.cells[..] } else { &[] };
        let mut texts: Vec<String> = cells.iter().take(CELLS).map(change).collect();
        if cells.len() > CELLS {
            left_out += 1;
            texts.push(format!("and {}", count_of(cells.len() - CELLS, "more cell")));
        }
        texts.resize(texts.len().max(1), String::new());
        for text in texts {
            lead.push(text);
            lines.push(std::mem::replace(&mut lead, vec![String::new(); 3]));
        }
    }
    table(f, "<<<<", &lines)?;
    if sheet.rows.len() > ROWS {
        writeln!(f, "  and {}", count_of(sheet.rows.len() - ROWS, "more row"))?;
    }
    Ok(left_out)
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} → {}\n{}", printable(&self.old), printable(&self.new), self.verdict())?;
        let mut left_out = self.lives.len().saturating_sub(LIVES);
        for diff in &self.sheets {
            left_out += sheet(f, diff)?;
        }
        if !self.lives.is_empty() {
            writeln!(f, "\nExpected lives")?;
            let lines = self.lives.iter().take(LIVES).map(|life| {
                let [subject, who] =
                    [life.subject(), &life.who()].map(|t| shorten(t, 40).into_owned());
                vec![subject, who, format!("{} → {}", years(life.old), years(life.new))]
            });
            table(f, "<<<", &lines.collect::<Vec<_>>())?;
            if self.lives.len() > LIVES {
                writeln!(f, "  and {} more", grouped(self.lives.len() - LIVES))?;
            }
        }
        if !self.totals.is_empty() {
            writeln!(f, "\nTotals over {}", count_of(self.period as usize, "year"))?;
            let lines = self.totals.iter().map(|total| {
                let both =
                    format!("{} → {}", amount(total.old.as_ref()), amount(total.new.as_ref()));
                vec![total.indicator.clone(), total.signed_difference(), both]
            });
            table(f, "<><", &lines.collect::<Vec<_>>())?;
        }
        if !self.is_empty() && self.lives.is_empty() && self.totals.is_empty() {
            writeln!(f, "\nNo life or total changes.")?;
        }
        if left_out > 0 {
            writeln!(f, "\nFor every change, add --report changes.xlsx or --json.")?;
        }
        Ok(())
    }
}
