//! The list of changes to a workbook. An edit sets a cell or adds a sheet; no row ever moves.

use std::collections::BTreeMap;
use std::sync::Arc;

use foldhash::HashSet;

use super::marks::Marks;
use super::{Cell, Content, GridBuilder, NumberFormat, NumberFormats, Sheet, Workbook};
use crate::diagnostics::error::Result;

/// The cells that are set in one row, from left to right. [`Content::Empty`] clears a cell.
#[derive(Clone, Debug, Default)]
pub(crate) struct RowEdits {
    /// A row's copies share these.
    cells: Arc<Vec<(u16, Content)>>,
    /// In a copy, what takes the place of one of them.
    own: Option<(u16, Content)>,
}

/// The same for a row and its copies, and for no others, as long as those exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Original(usize);

impl RowEdits {
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = &(u16, Content)> + Clone {
        self.cells
            .iter()
            .map(|cell| self.own.as_ref().filter(|own| own.0 == cell.0).unwrap_or(cell))
    }

    /// Its cells, but for those that it shares with a copy that was `seen` before.
    pub(crate) fn unseen<'e>(
        &'e self,
        seen: &mut HashSet<(Original, u16)>,
    ) -> impl Iterator<Item = &'e (u16, Content)> + use<'e> {
        let is_repeat = self.as_copy().is_some_and(|copy| !seen.insert(copy));
        let all = (!is_repeat).then(|| self.iter());
        all.into_iter().flatten().chain(self.own.iter().filter(move |_| is_repeat))
    }

    /// For a copy: what it is a copy of, and the column in which it differs.
    pub(crate) fn as_copy(&self) -> Option<(Original, u16)> {
        Some((Original(Arc::as_ptr(&self.cells).addr()), self.own.as_ref()?.0))
    }

    fn set(&mut self, column: u16, content: Content) {
        let cells = Arc::make_mut(&mut self.cells);
        let mut put = |column: u16, content| match cells.binary_search_by_key(&column, |it| it.0) {
            Ok(position) => cells[position].1 = content,
            Err(position) => cells.insert(position, (column, content)),
        };
        if let Some((column, content)) = self.own.take() {
            put(column, content);
        }
        put(column, content);
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SheetEdits {
    /// A sheet of the workbook, or else one to add after the others.
    pub name: Arc<str>,
    /// The header's row, on a sheet that is not COBie's and has a title above that.
    pub header: Option<u32>,
    /// By row number.
    pub rows: BTreeMap<u32, RowEdits>,
    /// The formats of numbers that are set, where they must not keep the cell's. `None` is General.
    pub number_formats: BTreeMap<(u32, u16), Option<Arc<NumberFormat>>>,
}

impl SheetEdits {
    pub(crate) fn set(&mut self, row: u32, column: u16, content: Content) {
        self.rows.entry(row).or_default().set(column, content);
    }

    /// Sets cells of one row, in any order. Of two in one column, the later counts.
    pub(crate) fn set_all(&mut self, row: u32, mut cells: Vec<(u16, Content)>) {
        cells.sort_by_key(|cell| cell.0);
        let edits = self.rows.entry(row).or_default();
        if edits.cells.is_empty() && cells.is_sorted_by(|a, b| a.0 < b.0) {
            edits.cells = cells.into();
        } else {
            cells.into_iter().for_each(|(column, content)| edits.set(column, content));
        }
    }

    /// Gives a row the edits of another, but for one cell. The two share their memory.
    pub(crate) fn copy_row(&mut self, from: u32, to: u32, column: u16, content: Content) {
        let mut copy = self.rows.get(&from).cloned().unwrap_or_default();
        if copy.own.is_none() && copy.cells.iter().any(|cell| cell.0 == column) {
            copy.own = Some((column, content));
        } else {
            copy.set(column, content);
        }
        self.rows.insert(to, copy);
    }

    /// The cells that are set in a row.
    pub(crate) fn row(&self, number: u32) -> impl Iterator<Item = &(u16, Content)> {
        self.rows.get(&number).into_iter().flat_map(RowEdits::iter)
    }

    /// The cells that are set in all rows.
    pub(crate) fn cells(&self) -> impl Iterator<Item = &(u16, Content)> {
        self.rows.values().flat_map(RowEdits::iter)
    }

    fn applied_to(&self, old: Option<&Sheet>) -> Result<Sheet> {
        let mut grid = GridBuilder::default();
        let mut numbers: Vec<u32> = self.rows.keys().copied().collect();
        numbers.extend(old.into_iter().flat_map(Sheet::all_rows).map(|row| row.number));
        numbers.sort();
        numbers.dedup();
        let mut cells: Vec<(u16, Cell, bool)> = Vec::new();
        for number in numbers {
            let edits = self.row(number);
            cells.extend(edits.map(|(index, content)| (*index, content.as_cell(), false)));
            if let Some(row) = old.map(|sheet| sheet.row(number)) {
                cells.extend(row.cells().map(|(index, cell)| (index, cell, row.is_formula(index))));
            }
            cells.sort_by_key(|cell| cell.0);
            cells.dedup_by_key(|cell| cell.0);
            for (index, cell, formula) in cells.drain(..) {
                if formula {
                    grid.push_formula(number, index, cell)?;
                } else {
                    grid.push(number, index, cell)?;
                }
            }
        }
        let mut sheet = Sheet::new(&self.name, grid);
        sheet.hidden = old.is_some_and(|old| old.hidden);
        // A cell keeps its format when it is edited.
        let kept = old.into_iter().flat_map(|old| old.number_formats.iter().cloned());
        let kept = kept.filter(|(at, _)| !self.number_formats.contains_key(at));
        let set =
            self.number_formats.iter().filter_map(|(at, format)| Some((*at, format.clone()?)));
        sheet.number_formats = NumberFormats::new(kept.chain(set).collect());
        sheet.totals = old.map(|old| old.totals.clone()).unwrap_or_default();
        Ok(sheet)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Edits {
    pub sheets: Vec<SheetEdits>,
    /// The marks that take the place of any earlier ones. Without any, those are cleared if a cell changes.
    pub marks: Option<Marks>,
}

impl Edits {
    /// The edits to the sheet of this exact name.
    pub(crate) fn sheet(&mut self, name: &str) -> &mut SheetEdits {
        let position = self.sheets.iter().position(|s| *s.name == *name).unwrap_or_else(|| {
            self.sheets.push(SheetEdits { name: name.into(), ..SheetEdits::default() });
            self.sheets.len() - 1
        });
        &mut self.sheets[position]
    }

    /// How many cells are set or cleared.
    pub(crate) fn cell_count(&self) -> usize {
        self.sheets.iter().flat_map(|sheet| sheet.rows.values()).map(|row| row.cells.len()).sum()
    }
}

impl Workbook {
    /// The cells as they are after the edits, without the file's bytes and the marks.
    pub(crate) fn edited(&self, edits: &Edits) -> Result<Self> {
        let mut sheets = Vec::with_capacity(self.sheets.len());
        for sheet in &self.sheets {
            sheets.push(match edits.sheets.iter().find(|edits| edits.name == sheet.name) {
                Some(edits) => edits.applied_to(Some(sheet))?,
                None => sheet.clone(),
            });
        }
        for edits in &edits.sheets {
            if self.sheets.iter().all(|sheet| sheet.name != edits.name) {
                sheets.push(edits.applied_to(None)?);
            }
        }
        Ok(Self::new(&self.name, self.format, sheets))
    }
}
