//! The units that hold for a whole workbook.

use std::borrow::Cow;

use super::{At, Row, Workbook};
use crate::schema::{Col, Edition, Table};
use crate::text::same_name;

pub(crate) fn is_instruction_sheet(name: &str) -> bool {
    same_name(name, "Instruction") || same_name(name, "Instructions")
}

impl Workbook {
    /// A unit such as `CurrencyUnit`: from the Facility, or in COBie V3 from
    /// the cell after its label on the Instruction sheet.
    pub(crate) fn setting(&self, col: Col) -> Option<(Cow<'_, str>, At)> {
        let facility =
            self.rows(Table::Facility).find_map(|row| Some((row.given(col)?, row.at(col))));
        facility.or_else(|| self.instruction(col.name()).map(|at| (self.cell_at(at).text(), at)))
    }

    /// The cell that gives a value in COBie V3's title block.
    pub(crate) fn instruction(&self, label: &str) -> Option<At> {
        let sheet = self.sheets().iter().find(|sheet| is_instruction_sheet(&sheet.name));
        let sheet = sheet.filter(|_| self.edition == Edition::V3)?;
        sheet.all_rows().find_map(|row| after_label(row, label.trim_end_matches('s')))
    }
}

fn after_label(row: Row<'_>, label: &str) -> Option<At> {
    let mut cells = row.cells();
    cells.find(|(_, cell)| same_name(cell.text().trim_end_matches([':', 's']), label))?;
    cells.next().filter(|(_, cell)| !cell.is_placeholder()).map(|(index, _)| row.at_index(index))
}
