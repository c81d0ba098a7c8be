//! A diff as a workbook, with every change.

use rust_xlsxwriter::{Format, Workbook};

use super::likely;
use crate::diff::{ChangeKind, Diff};
use crate::error::Result;
use crate::formats::xlsx::create::{self, add_table, write_cell, write_row};
use crate::limits::EXCEL_ROWS;
use crate::workbook::Cell;

fn text(text: &Option<String>) -> Cell<'_> {
    text.as_deref().map_or(Cell::Empty, Cell::Text)
}

fn number(number: Option<impl Into<f64>>) -> Cell<'static> {
    number.map_or(Cell::Empty, |number| Cell::Number(number.into()))
}

fn count(count: usize) -> Cell<'static> {
    Cell::Number(count as f64)
}

impl Diff {
    /// A workbook with a summary, every changed cell, and the changed lives and totals.
    ///
    /// # Errors
    ///
    /// A value is too long for one of Excel's cells.
    pub fn to_xlsx(&self) -> Result<Vec<u8>> {
        let mut workbook = create::workbook();
        self.summary_sheet(&mut workbook)?;
        self.change_sheets(&mut workbook)?;
        self.life_sheet(&mut workbook)?;
        self.total_sheet(&mut workbook)?;
        create::finish(workbook)
    }

    fn summary_sheet(&self, workbook: &mut Workbook) -> Result<()> {
        #[rustfmt::skip]
        let columns = [
            ("Sheet", 22), ("Added", 12), ("Removed", 12), ("Renamed", 12), ("Changed", 12),
            ("Unchanged", 14), ("Columns", 50),
        ];
        let out = add_table(workbook, "Summary", &columns, self.sheets.len())?;
        for (row, sheet) in (1..).zip(&self.sheets) {
            let (counts, note) =
                (ChangeKind::ALL.map(|k| count(sheet.count(k))), sheet.column_note());
            let rest = [count(sheet.unchanged), Cell::Text(&note)];
            write_row(out, row, [Cell::Text(&sheet.sheet)].into_iter().chain(counts).chain(rest))?;
        }
        let notes = [("Before", &self.old), ("Now", &self.new), ("Result", &self.verdict())];
        for (row, (label, note)) in (self.sheets.len() as u32 + 2..).zip(notes) {
            write_row(out, row, [label, note].map(Cell::Text))?;
        }
        Ok(())
    }

    /// A line for each changed cell, and for each added or removed row; on more sheets if need be.
    fn change_sheets(&self, workbook: &mut Workbook) -> Result<()> {
        #[rustfmt::skip]
        let columns = [
            ("Sheet", 14), ("Change", 11), ("Name", 44), ("Row before", 13), ("Row now", 12),
            ("Column", 22), ("Before", 40), ("Now", 40),
        ];
        let mut lines = Vec::new();
        for sheet in &self.sheets {
            for row in &sheet.rows {
                if row.is_paired() {
                    lines.extend(row.cells.iter().map(|cell| (sheet, row, Some(cell))));
                } else {
                    lines.push((sheet, row, None));
                }
            }
        }
        let tints = [0xE5_F4_EA, 0xFD_EC_EB, 0xE4_EE_F8, 0xFF_F4_D6];
        let tints = tints.map(|tint| Format::new().set_background_color(tint));
        let pages =
            lines.chunks(EXCEL_ROWS as usize - 1).chain(lines.is_empty().then_some(&[][..]));
        for (page, lines) in (1..).zip(pages) {
            let name = if page == 1 { "Changes".to_owned() } else { format!("Changes {page}") };
            let out = add_table(workbook, &name, &columns, lines.len())?;
            for (line, (sheet, row, cell)) in (1..).zip(lines) {
                let lead = [Cell::Text(&sheet.sheet), Cell::Empty, Cell::Text(&row.name)];
                let rest =
                    cell.iter().flat_map(|c| [Cell::Text(&c.column), text(&c.old), text(&c.new)]);
                let rows = [row.old_row, row.new_row].map(number);
                write_row(out, line, lead.into_iter().chain(rows).chain(rest))?;
                let tint = ChangeKind::ALL.iter().zip(&tints).find(|tint| *tint.0 == row.change);
                write_cell(out, line, 1, Cell::Text(row.change.word()), tint.map(|tint| tint.1))?;
            }
        }
        Ok(())
    }

    fn life_sheet(&self, workbook: &mut Workbook) -> Result<()> {
        let columns = [("Type", 36), ("Component", 36), ("Years before", 15), ("Years now", 15)];
        let lines =
            self.lives.iter().flat_map(|life| life.components.iter().map(move |c| (life, c)));
        let out = add_table(workbook, "Lives", &columns, lines.clone().count())?;
        (1..).zip(lines).try_for_each(|(row, (life, component))| {
            let [old, new] = [life.old, life.new].map(|life| number(life.map(|life| life.likely)));
            write_row(out, row, [text(&life.type_name), Cell::Text(component), old, new])
        })
    }

    fn total_sheet(&self, workbook: &mut Workbook) -> Result<()> {
        let title = format!("Total over {} years", self.period);
        #[rustfmt::skip]
        let columns = [
            (&*title, 34), ("Before", 16), ("Unit before", 14), ("Components before", 21),
            ("Now", 16), ("Unit now", 14), ("Components now", 19), ("Difference", 16),
        ];
        let out = add_table(workbook, "Totals", &columns, self.totals.len())?;
        (1..).zip(&self.totals).try_for_each(|(row, total)| {
            let sides = [&total.old, &total.new].into_iter().flat_map(|side| match side {
                Some(side) => {
                    [number(likely(Some(side))), Cell::Text(&side.unit), count(side.covered)]
                }
                None => [Cell::Empty; 3],
            });
            let name = [Cell::Text(&total.indicator)];
            write_row(out, row, name.into_iter().chain(sides).chain([number(total.difference())]))
        })
    }
}
