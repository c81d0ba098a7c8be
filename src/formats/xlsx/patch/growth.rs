//! Growing the ranges that ended at a sheet's last row, when rows are added below it.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::tables::ExcelTable;
use super::widening::{Columns, Widened};
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::names;
use crate::formats::xml::{Element, Splices};
use crate::schema::is_pick_list_sheet;
use crate::workbook::{Sheet, SheetEdits};

/// Where a sheet's values end, before and after its edits.
#[derive(Debug, Default)]
pub(super) struct Extent {
    pub header: u32,
    /// Whether each row is one record. If not, each column is a list with an end of its own.
    records: bool,
    pick_lists: bool,
    /// Each column's last row with a value; 0 if there is none.
    before: Vec<u32>,
    after: Vec<u32>,
    last_before: u32,
    last_after: u32,
    pub columns: Columns,
    pub tables: Vec<ExcelTable>,
}

fn reach(ends: &mut Vec<u32>, column: u16, row: u32) {
    let column = usize::from(column);
    if ends.len() <= column {
        ends.resize(column + 1, 0);
    }
    ends[column] = ends[column].max(row);
}

impl Extent {
    pub fn new(sheet: &Sheet, edits: &SheetEdits, tables: Vec<ExcelTable>) -> Self {
        let mut before = Vec::new();
        for row in sheet.all_rows().rev() {
            for column in row.columns() {
                let known = before.get(usize::from(column)).is_some_and(|&end| end > 0);
                if !known && (!row.cell(column).is_blank() || row.is_formula(column)) {
                    reach(&mut before, column, row.number);
                }
            }
        }
        let (mut after, mut seen) = (before.clone(), HashSet::default());
        for (&row, cells) in edits.rows.iter().rev() {
            for (column, content) in cells.unseen(&mut seen) {
                let known = after.get(usize::from(*column)).is_some_and(|&end| end >= row);
                if !known && !content.as_cell().is_blank() {
                    reach(&mut after, *column, row);
                }
            }
        }
        let last = |ends: &[u32]| ends.iter().copied().max().unwrap_or(0);
        Self {
            header: edits.header.or(sheet.header().map(|row| row.number)).unwrap_or(0),
            records: sheet.table().is_some(),
            pick_lists: is_pick_list_sheet(&sheet.name),
            last_before: last(&before),
            last_after: last(&after),
            columns: Columns::new(sheet, edits, &after),
            tables,
            before,
            after,
        }
    }

    pub fn grows(&self) -> bool {
        if self.records { self.last_after > self.last_before } else { self.after != self.before }
    }

    /// Whether a row lies below every value that the sheet had.
    pub fn is_new_row(&self, row: u32) -> bool {
        row > self.last_before
    }

    /// The area from A1 that holds every value.
    pub fn area(&self) -> Option<Area> {
        let right = self.after.len().checked_sub(1)? as u16;
        Some(Area { top: 1, left: 0, bottom: self.last_after.max(1), right })
    }

    /// Whether the new cells of a column may take their look from its cell in this row.
    pub fn is_model(&self, row: u32, column: u16) -> bool {
        self.before.get(usize::from(column)) == Some(&row)
            || self.records && row == self.last_before
    }

    /// The rows that have such cells.
    pub fn model_rows(&self) -> BTreeSet<u32> {
        self.before.iter().copied().filter(|&row| row > self.header).collect()
    }

    /// The new last row of a filter or a table, which may be a header alone.
    pub fn grown_table(&self, area: Area) -> Option<u32> {
        let end = |ends: &[u32]| {
            let columns = ends.iter().take(usize::from(area.right) + 1);
            columns.skip(area.left.into()).copied().max().unwrap_or(0)
        };
        let (before, after) = match self.records {
            true => (self.last_before, self.last_after),
            false => (end(&self.before), end(&self.after)),
        };
        (area.top <= before + 1 && (before..after).contains(&area.bottom)).then_some(after)
    }

    /// A filter's area with the new rows and columns.
    pub fn resized_filter(&self, area: Area) -> Widened {
        let grown = Area { bottom: self.grown_table(area).unwrap_or(area.bottom), ..area };
        let tables: Vec<Area> = self.tables.iter().map(|table| table.area).collect();
        self.columns.widened(grown, &tables)
    }

    /// The new last row of a range of data. One that is about the header stays.
    fn grown(&self, area: Area) -> Option<u32> {
        self.grown_table(area).filter(|_| area.bottom > self.header)
    }

    /// Grows a list of areas. `others` are areas that none may grow into.
    fn grown_list(&self, list: &str, others: &[Area]) -> Option<String> {
        let grow = |text: &str| {
            let area = Area::parse(text)?;
            let bottom = self.grown(area)?;
            let in_the_way = |other: &Area| {
                (area.bottom + 1..=bottom).contains(&other.top)
                    && other.left <= area.right
                    && area.left <= other.right
            };
            (!others.iter().any(in_the_way)).then(|| Area { bottom, ..area }.to_string())
        };
        replace_some(list.split_ascii_whitespace(), " ", grow)
    }

    /// Grows a sheet's validations and conditional formats.
    pub fn grow_sheet(&self, sheet: &Element, splices: &mut Splices) {
        if !self.grows() {
            return;
        }
        for kind in ["dataValidation", "conditionalFormatting"] {
            // Excel 2010's extensions hold the list in a child.
            let list = |e: &Element| match e.child("sqref") {
                Some(child) => child.text().into_owned(),
                None => e.get("sqref").unwrap_or_default().into_owned(),
            };
            let elements = sheet.descendants(kind);
            let lists: Vec<String> = elements.iter().map(|element| list(element)).collect();
            // A cell has one validation at most, but any number of conditional formats.
            let exclusive = lists.iter().filter(|_| kind == "dataValidation");
            let areas = exclusive.flat_map(|l| l.split_ascii_whitespace()).filter_map(Area::parse);
            let below: Vec<Area> =
                areas.filter(|area| !self.records || area.top > self.last_before).collect();
            for (element, list) in elements.into_iter().zip(&lists) {
                match (self.grown_list(list, &below), element.child("sqref")) {
                    (Some(list), Some(child)) => splices.set_text(child, &list),
                    (Some(list), None) => splices.set(element, "sqref", &list),
                    (None, _) => {}
                }
            }
        }
    }
}

/// Joins the pieces, with those that `replace` changes; none if it changes none.
fn replace_some<'a>(
    pieces: impl Iterator<Item = &'a str>,
    separator: &str,
    replace: impl Fn(&str) -> Option<String>,
) -> Option<String> {
    let pieces: Vec<_> = pieces.map(|piece| (piece, replace(piece))).collect();
    let texts: Vec<_> = pieces.iter().map(|(old, new)| new.as_deref().unwrap_or(old)).collect();
    pieces.iter().any(|piece| piece.1.is_some()).then(|| texts.join(separator))
}

/// The extents of the edited sheets.
#[derive(Debug, Default)]
pub(super) struct Extents(HashMap<String, Extent>);

impl Extents {
    pub fn insert(&mut self, sheet: &str, extent: Extent) {
        self.0.insert(sheet.to_lowercase(), extent);
    }

    pub fn get(&self, sheet: &str) -> Option<&Extent> {
        self.0.get(&sheet.to_lowercase())
    }

    pub fn any_fills_formulas(&self) -> bool {
        self.0.values().flat_map(|extent| &extent.tables).any(ExcelTable::has_formulas)
    }

    pub fn any_grows(&self) -> bool {
        self.0.values().any(Extent::grows)
    }

    /// Grows a formula that is nothing but absolute references. Any other is the user's logic.
    pub fn grown_formula(&self, formula: &str, own_sheet: &str, is_filter: bool) -> Option<String> {
        if formula.split('\'').step_by(2).any(|unquoted| unquoted.contains(['(', '"'])) {
            return None;
        }
        let mut quoted = false;
        let references = formula.split(move |c| {
            quoted ^= c == '\'';
            c == ',' && !quoted
        });
        replace_some(references, ",", |reference| {
            let (sheet, cells) = reference.split_at(reference.rfind('!').map_or(0, |at| at + 1));
            let name = sheet.trim_start_matches('=').strip_suffix('!').unwrap_or(own_sheet);
            let name = name.strip_prefix('\'').and_then(|n| n.strip_suffix('\'')).unwrap_or(name);
            let name = name.replace("''", "'");
            let extent = self.get(&names::decode(&name)).or_else(|| self.get(&name))?;
            if is_filter {
                let old = Area::parse_with_columns(cells)?;
                let new = extent.resized_filter(old).area;
                return (new != old).then(|| format!("{sheet}{new:#}"));
            }
            let area = Area::parse(cells)?;
            let absolute = cells.split(':').all(|corner| corner.matches('$').count() == 2);
            // One cell is one value, unless it is a pick list with one entry.
            let is_list = cells.contains(':') || extent.pick_lists;
            let bottom = extent.grown(area)?;
            (absolute && is_list).then(|| format!("{sheet}{:#}", Area { bottom, ..area }))
        })
    }

    /// Grows the lists that a sheet's drop-downs offer, which may be on any sheet.
    pub fn grow_drop_downs(&self, name: &str, sheet: &Element, splices: &mut Splices) {
        let validations = sheet.descendants("dataValidation");
        let lists = validations.iter().filter(|v| v.get("type").is_some_and(|kind| kind == "list"));
        for formula in lists.filter_map(|list| list.child("formula1")) {
            let formula = formula.child("f").unwrap_or(formula);
            if let Some(grown) = self.grown_formula(&formula.text(), name, false) {
                splices.set_text(formula, &grown);
            }
        }
    }
}
