//! Widening a table or a filter over the columns that we add or mark rows in. Sorting moves only
//! the cells inside the range, so a column left outside would part from its rows.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use crate::formats::xlsx::area::Area;
use crate::schema::Col;
use crate::text::is_placeholder;
use crate::workbook::{Cell, Sheet, SheetEdits};

/// The columns of a COBie sheet, as they are after its edits.
#[derive(Debug, Default)]
pub(super) struct Columns {
    header: u32,
    /// The columns that had no value, and get a header.
    pub added: Option<RangeInclusive<u16>>,
    /// Those that must be sorted with their rows.
    needed: BTreeSet<u16>,
    cobie: Vec<u16>,
    /// Each column's header, if that is typed text.
    titles: Vec<Option<String>>,
    is_empty: Vec<bool>,
}

/// A range after widening.
pub(super) struct Widened {
    pub area: Area,
    /// Why it still lacks a column, if it does.
    pub obstacle: Option<&'static str>,
}

impl Columns {
    /// `ends` has each column's last row with a value after the edits, or 0.
    pub fn new(sheet: &Sheet, edits: &SheetEdits, ends: &[u32]) -> Self {
        let Some(header) = sheet.header().filter(|_| sheet.table().is_some()) else {
            return Self::default();
        };
        let title = |cell: Cell| match cell {
            Cell::Text(text) if !cell.is_blank() => Some(text.to_owned()),
            _ => None,
        };
        let indexes = 0..ends.len() as u16;
        let old_title = |index| title(header.cell(index)).filter(|_| !header.is_formula(index));
        let mut titles: Vec<_> = indexes.clone().map(old_title).collect();
        let mut needed = BTreeSet::new();
        for (index, content) in edits.row(header.number) {
            if let Some(own) = titles.get_mut(usize::from(*index)) {
                *own = title(content.as_cell());
                needed.extend((own.is_some() && header.cell(*index).is_blank()).then_some(*index));
            }
        }
        let added = needed.first().zip(needed.last()).map(|(&first, &last)| first..=last);

        let cobie: Vec<u16> = indexes.filter(|&index| sheet.col_at(index).is_some()).collect();
        let marks = [Col::ExtSystem, Col::ExtIdentifier].map(|col| sheet.column(col));
        let writes_marks = edits.cells().any(|(index, content)| {
            marks.contains(&Some(*index)) && !is_placeholder(&content.as_cell().text())
        });
        // A fingerprint is about its whole row, so every COBie column must be sorted with it.
        if writes_marks || added.is_some() {
            needed.extend(&cobie);
        }
        let is_empty = ends.iter().map(|&end| end < header.number).collect();
        Self { header: header.number, added, needed, cobie, titles, is_empty }
    }

    pub fn title(&self, column: u16) -> Option<&str> {
        self.titles.get(usize::from(column))?.as_deref()
    }

    /// Widens a range of the sheet's records, unless it would then overlap one of `others`.
    pub fn widened(&self, area: Area, others: &[Area]) -> Widened {
        let is_of_records = area.top <= self.header + 1
            && area.bottom >= self.header
            && self.cobie.iter().any(|column| (area.left..=area.right).contains(column));
        let ends = self.needed.first().zip(self.needed.last()).filter(|_| is_of_records);
        let Some((&first, &last)) = ends else { return Widened { area, obstacle: None } };
        let wide = Area { left: first.min(area.left), right: last.max(area.right), ..area };
        let mut gained = (wide.left..area.left).chain(area.right + 1..=wide.right);
        let is_in_the_way = |other: &Area| wide.overlaps(*other) && !area.overlaps(*other);
        let obstacle = if others.iter().any(is_in_the_way) {
            "another table, a filter or an array formula is in the way"
        } else if gained.any(|column| self.is_empty[usize::from(column)]) {
            // What stands beyond a gap may be a list of its own, which sorting would shuffle.
            "an empty column lies between"
        } else {
            return Widened { area: wide, obstacle: None };
        };
        Widened { area, obstacle: Some(obstacle) }
    }

    pub fn is_header(&self, row: u32) -> bool {
        row == self.header
    }
}
