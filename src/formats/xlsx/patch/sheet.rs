//! Patching one sheet's XML, as a stream. Rows that do not change are copied as bytes.

use std::collections::BTreeSet;
use std::io::Read;

use foldhash::HashMap;
use memchr::memmem;

use super::cell::{CellWriter, Stencil, formula_refused};
use super::columns::{ColumnStyles, closed_head, is_too_small, revealed};
use super::growth::{Extent, Extents};
use super::ranges::Ranges;
use super::styles::{Styles, Variant};
use super::tables::Formula;
use crate::formats::fault::{Fault, Parsed, damaged};
use crate::formats::repack::Sink;
use crate::formats::xlsx::area::Area;
use crate::formats::xlsx::number_format::Epoch;
use crate::formats::xlsx::rows::{CellXml, RowXml, Rows};
use crate::formats::xml::{Blocks, Element, Splices, Tags};
use crate::workbook::marks::{Tint, Tints};
use crate::workbook::{Cell, Original, RowEdits, SheetEdits};

/// How much XML is handed on at a time.
pub(super) const PIECE_BYTES: usize = 256 << 10;

/// Excel's usual height of a row, in points.
const ROW_HEIGHT: &str = "15";

/// All that is to be done to a sheet.
pub(super) struct SheetPatch<'a> {
    pub edits: &'a SheetEdits,
    pub tints: &'a Tints,
    /// Whether to take earlier tints away.
    pub untint: bool,
    /// Whether its tab must not be selected, as the workbook opens on another.
    pub deselect: bool,
    pub extents: &'a Extents,
    pub epoch: Epoch,
}

#[derive(Debug, Default)]
pub(super) struct Outcome {
    pub changed: bool,
    pub protected: bool,
    /// Whether a cell lost a tint.
    pub untinted: bool,
    pub ranges: Ranges,
}

/// Patches any bytes as a sheet's XML. It touches nothing but its arguments.
pub(super) fn patch_sheet(
    input: impl Read + Send,
    patch: &SheetPatch,
    styles: &mut Styles,
    sink: Sink,
) -> Parsed<Outcome> {
    let mut blocks = Blocks::open(input, "sheetData", "row")?;
    let unedited = Extent::default();
    let extent = patch.extents.get(&patch.edits.name).unwrap_or(&unedited);
    let mut pending_rows: Vec<u32> = patch.edits.rows.keys().copied().collect();
    pending_rows.extend(patch.tints.keys().map(|at| at.0));
    pending_rows.sort_by(|a, b| b.cmp(a));
    pending_rows.dedup();
    let mut patcher = Patcher {
        patch,
        extent,
        styles,
        sink,
        writer: CellWriter::new(&blocks.prefix, patch.epoch),
        changed: !pending_rows.is_empty(),
        pending_rows,
        model_rows: extent.model_rows(),
        columns: ColumnStyles::default(),
        models: Vec::new(),
        last_row: 0,
        hides_unlisted_rows: false,
        arrays: Vec::new(),
        stencils: HashMap::default(),
        untinted: false,
    };
    let head = blocks.head.clone();
    patcher.head(&head)?;
    for block in blocks.by_ref() {
        patcher.block(&block?)?;
    }
    patcher.new_rows_before(u32::MAX)?;

    let skeleton = head.clone() + &blocks.tail()?;
    let (root, mut splices) = (Element::parse(&skeleton)?, Splices::default());
    if root.child("sheetData").is_none_or(|data| data.tag.end != head.len()) {
        return Err(damaged("its rows are not where they belong"));
    }
    let protected = root.child("sheetProtection").is_some_and(|lock| lock.is_set("sheet"));
    let ranges = Ranges::adjust(&root, extent, patch.edits, &patcher.arrays, &mut splices);
    extent.grow_sheet(&root, &mut splices);
    patch.extents.grow_drop_downs(&patch.edits.name, &root, &mut splices);
    let changed = patcher.changed || !splices.is_empty();
    patcher.writer.push(&splices.apply_from(&skeleton, head.len()));
    (patcher.sink)(patcher.writer.out);
    Ok(Outcome { changed, protected, untinted: patcher.untinted, ranges })
}

fn out_of_order(row: u32) -> Fault {
    damaged(format_args!("row {row} is out of order, or has a cell that is"))
}

struct Patcher<'a> {
    patch: &'a SheetPatch<'a>,
    extent: &'a Extent,
    styles: &'a mut Styles,
    sink: Sink<'a>,
    writer: CellWriter,
    /// The rows still to be changed, the next one last.
    pending_rows: Vec<u32>,
    model_rows: BTreeSet<u32>,
    columns: ColumnStyles,
    /// The style of each column's last data cell, once that has been passed.
    models: Vec<u32>,
    last_row: u32,
    /// Whether a row shows only if it has a height of its own.
    hides_unlisted_rows: bool,
    /// What array formulas fill, on a sheet with tables.
    arrays: Vec<Area>,
    /// For the copies of a row: the cells to the left and to the right of the one that differs.
    stencils: HashMap<(Original, u16), [Stencil; 2]>,
    untinted: bool,
    changed: bool,
}

impl Patcher<'_> {
    fn head(&mut self, head: &str) -> Parsed<()> {
        let closed = closed_head(head, &self.writer.prefix);
        let (root, mut splices) = (Element::parse(&closed)?, Splices::default());
        self.columns = ColumnStyles::read(&root);
        let tinted = self.patch.tints.keys().map(|at| Area::cell(at.0, at.1));
        if let Some(dimension) = root.child("dimension")
            && let Some(area) = tinted.chain(self.extent.area()).reduce(Area::with)
        {
            let stated = dimension.get("ref").as_deref().and_then(Area::parse);
            splices.set(dimension, "ref", &stated.map_or(area, |old| old.with(area)).to_string());
        }
        self.hides_unlisted_rows = root.child("sheetFormatPr").is_some_and(|format| {
            format.is_set("zeroHeight") || is_too_small(&format.tag, "defaultRowHeight")
        });
        for view in root
            .items("sheetViews", "sheetView")
            .filter(|view| self.patch.deselect && view.is_set("tabSelected"))
        {
            splices.extend(view, &[("tabSelected", None)], "");
            self.changed = true;
        }
        for column in root.items("cols", "col") {
            let mut style = column.number("style").unwrap_or(0);
            let is_stale = self.is_stale(style);
            if is_stale {
                style = self.styles.variant(style, Variant::Untinted)?;
                self.changed = true;
            }
            let added = self.extent.columns.added.as_ref();
            match added.and_then(|added| revealed(column, added, style)) {
                Some(runs) => splices.replace(column.span(), runs),
                None if is_stale => splices.set(column, "style", &style.to_string()),
                None => {}
            }
        }
        self.writer.push(&splices.apply(head));
        Ok(())
    }

    /// Whether a style is a tint that has to go.
    fn is_stale(&self, style: u32) -> bool {
        self.patch.untint && self.styles.is_tinted(style)
    }

    fn flush_if_full(&mut self) {
        if self.writer.out.len() >= PIECE_BYTES {
            let next = Vec::with_capacity(PIECE_BYTES * 9 / 8);
            (self.sink)(std::mem::replace(&mut self.writer.out, next));
        }
    }

    fn block(&mut self, block: &[u8]) -> Parsed<()> {
        let mut rows = Rows::new(block, &self.writer.prefix);
        let mut copied = 0;
        let has_arrays = !self.extent.tables.is_empty() && memmem::find(block, b"ref=").is_some();
        while let Some(row) = rows.next()? {
            let number = row.number.unwrap_or(self.last_row.saturating_add(1));
            if number <= self.last_row {
                return Err(out_of_order(number));
            }
            self.last_row = number;
            if has_arrays {
                self.note_arrays(&row)?;
            }
            if self.model_rows.contains(&number) {
                self.note_models(&row, number)?;
            }
            if self.pending_rows.last().is_some_and(|&pending_rows| pending_rows <= number)
                || self.has_stale_tint(&row)?
            {
                self.writer.out.extend_from_slice(&block[copied..row.tag.start]);
                copied = row.tag.start;
                self.new_rows_before(number)?;
                if self.pending_rows.pop_if(|pending_rows| *pending_rows == number).is_some()
                    || self.has_stale_tint(&row)?
                {
                    self.row(number, Some(&row))?;
                    (copied, self.changed) = (row.end, true);
                }
            }
        }
        self.writer.out.extend_from_slice(&block[copied..]);
        self.flush_if_full();
        Ok(())
    }

    fn note_models(&mut self, row: &RowXml, number: u32) -> Parsed<()> {
        let mut cells = row.cells();
        while let Some(cell) = cells.next()? {
            if self.extent.is_model(number, cell.column) {
                let column = usize::from(cell.column);
                self.models.resize(self.models.len().max(column + 1), 0);
                self.models[column] = cell.style;
            }
        }
        Ok(())
    }

    fn note_arrays(&mut self, row: &RowXml) -> Parsed<()> {
        let mut cells = row.cells();
        while let Some(cell) = cells.next()? {
            self.arrays.extend(cell.fills.filter(|area| area.size() > 1));
        }
        Ok(())
    }

    /// Whether the edits start a row below the sheet's values.
    fn is_added(&self, row: u32) -> bool {
        self.extent.is_new_row(row) && self.patch.edits.rows.contains_key(&row)
    }

    /// The changes to a row's attributes that make it show, however it was hidden.
    fn changes_to_unhide(&self, row: &RowXml) -> Vec<(&'static str, Option<&'static str>)> {
        let mut changes = Vec::new();
        if matches!(row.tag.attribute("hidden"), Some(b"1" | b"true")) {
            // It leaves its collapsed group, which would hide it again.
            changes.extend(["hidden", "outlineLevel", "collapsed"].map(|name| (name, None)));
        }
        let lacks_height = self.hides_unlisted_rows && row.tag.attribute("ht").is_none();
        if lacks_height || is_too_small(&row.tag, "ht") {
            changes.extend([("ht", Some(ROW_HEIGHT)), ("customHeight", Some("1"))]);
        }
        changes
    }

    /// What the tables' calculated columns hold in a row that is added, from left to right.
    fn formulas(&self, row: u32) -> Vec<Formula> {
        let tables = self.extent.tables.iter().filter(|_| self.is_added(row));
        let mut all: Vec<_> = tables.flat_map(|table| table.formulas(row, self.extent)).collect();
        all.sort_by_key(|formula| formula.column);
        all
    }

    fn has_stale_tint(&self, row: &RowXml) -> Parsed<bool> {
        if !self.patch.untint {
            return Ok(false);
        }
        let mut cells = row.cells();
        while let Some(cell) = cells.next()? {
            if self.is_stale(cell.style) {
                return Ok(true);
            }
        }
        Ok(row.style().is_some_and(|style| self.is_stale(style)))
    }

    fn new_rows_before(&mut self, end: u32) -> Parsed<()> {
        while let Some(number) = self.pending_rows.pop_if(|pending_rows| *pending_rows < end) {
            let edits = self.patch.edits.rows.get(&number);
            match edits.and_then(|edits| Some((edits, edits.as_copy()?))) {
                Some((edits, copy)) if self.is_plain(number) => self.copy(number, edits, copy)?,
                _ => self.row(number, None)?,
            }
        }
        Ok(())
    }

    /// Whether a row that the sheet does not list gets nothing but its edits, in its columns' styles.
    fn is_plain(&self, row: u32) -> bool {
        let cells = (row, 0)..=(row, u16::MAX);
        self.extent.is_new_row(row)
            && !self.hides_unlisted_rows
            && self.patch.tints.range(cells.clone()).next().is_none()
            && self.patch.edits.number_formats.range(cells).next().is_none()
            && self.formulas(row).is_empty()
    }

    /// Writes a plain row that is a copy, as [`Self::row`] would. Most of its XML is made only once.
    fn copy(&mut self, number: u32, edits: &RowEdits, copy: (Original, u16)) -> Parsed<()> {
        let cells = edits.iter().map(|(column, content)| (*column, content.as_cell()));
        let mut cells = cells.filter(|(_, cell)| *cell != Cell::Empty);
        let own_column = copy.1;
        if !self.stencils.contains_key(&copy) {
            let styled = |(column, cell)| Ok((column, self.new_style(column, cell)?, cell));
            let mut shared: Vec<_> = cells.clone().map(styled).collect::<Parsed<_>>()?;
            shared.retain(|cell| cell.0 != own_column);
            let (left, right) = shared.split_at(shared.partition_point(|cell| cell.0 < own_column));
            self.stencils.insert(copy, [left, right].map(|cells| self.writer.stencil(cells)));
        }
        self.writer.open_row(number);
        self.writer.print(&self.stencils[&copy][0], number);
        if let Some((column, cell)) = cells.find(|cell| cell.0 == own_column) {
            let style = self.new_style(column, cell)?;
            self.writer.cell(number, column, style, cell);
        }
        self.writer.print(&self.stencils[&copy][1], number);
        self.writer.tag("</", "row>");
        self.flush_if_full();
        Ok(())
    }

    fn new_style(&mut self, column: u16, cell: Cell) -> Parsed<u32> {
        self.style(column, None, None, Some(cell), None)
    }

    /// Writes a row's opening tag, and gives the cells that it had and what follows them.
    fn open_old_row<'x>(
        &mut self,
        number: u32,
        row: &RowXml<'x>,
    ) -> Parsed<(Vec<CellXml<'x>>, &'x [u8])> {
        let text = number.to_string();
        // Spans are a hint that may be left out.
        let mut changes = vec![("r", Some(text.as_str())), ("spans", None)];
        let stale = row.style().filter(|&style| self.is_stale(style));
        let style = stale.map(|style| self.styles.variant(style, Variant::Untinted)).transpose()?;
        let style = style.map(|style| style.to_string());
        changes.extend(style.as_deref().map(|style| ("s", Some(style))));
        if self.is_added(number) {
            changes.extend(self.changes_to_unhide(row));
        }
        row.tag.write_changed(&changes, &mut self.writer.out);
        self.writer.push(">");
        let (mut cells, mut old) = (row.cells(), Vec::<CellXml>::new());
        while let Some(cell) = cells.next()? {
            let in_order = old.last().is_none_or(|before| before.column < cell.column);
            if !in_order || cell.row.is_some_and(|own| own != number) {
                return Err(out_of_order(number));
            }
            self.untinted |= self.is_stale(cell.style);
            old.push(cell);
        }
        Ok((old, cells.extensions))
    }

    fn row(&mut self, number: u32, row: Option<&RowXml>) -> Parsed<()> {
        let (old, extensions) = match row {
            Some(row) => self.open_old_row(number, row)?,
            None if self.hides_unlisted_rows && self.is_added(number) => {
                let row = format!("row r=\"{number}\" ht=\"{ROW_HEIGHT}\" customHeight=\"1\">");
                self.writer.tag("<", &row);
                Default::default()
            }
            None => {
                self.writer.open_row(number);
                Default::default()
            }
        };
        let row_style = row.and_then(RowXml::style).filter(|&style| style != 0);
        let mut old = old.iter().peekable();
        let mut edits = self.patch.edits.row(number).peekable();
        let mut tints = self.patch.tints.range((number, 0)..=(number, u16::MAX)).peekable();
        let mut formulas = self.formulas(number).into_iter().peekable();
        loop {
            let next = [
                formulas.peek().map(|formula| formula.column),
                old.peek().map(|cell| cell.column),
                edits.peek().map(|edit| edit.0),
                tints.peek().map(|(at, _)| at.1),
            ];
            let Some(column) = next.into_iter().flatten().min() else { break };
            let old = old.next_if(|cell| cell.column == column);
            let value = edits.next_if(|edit| edit.0 == column).map(|edit| edit.1.as_cell());
            let tint = tints.next_if(|(at, _)| at.1 == column).map(|(_, tint)| *tint);
            let formula = formulas.next_if(|formula| formula.column == column);
            let is_free = value.is_none() && old.is_none_or(|c| c.value.is_empty() && !c.formula);
            if let Some(formula) = formula.filter(|_| is_free) {
                // Like text, it takes its column's format as that is.
                let style = self.style(column, old, row_style, Some(Cell::Text("=")), tint)?;
                self.writer.formula(number, style, &formula);
                continue;
            }
            let style = self.style(column, old, row_style, value, tint)?;
            let style = match self.patch.edits.number_formats.get(&(number, column)) {
                Some(new) => {
                    self.styles.with_number_format(style, new.as_ref().map(|f| &*f.code))?
                }
                None => style,
            };
            match (old, value) {
                (Some(old), Some(_)) if old.formula => {
                    return Err(formula_refused(&self.patch.edits.name, number, column).into());
                }
                (None, Some(Cell::Empty)) if tint.is_none() => {}
                (Some(old), None) => self.keep(number, old, style),
                (_, value) => self.writer.cell(number, column, style, value.unwrap_or_default()),
            }
        }
        self.writer.out.extend_from_slice(extensions);
        match row {
            Some(row) => self.writer.out.extend([b"</", row.tag.name, b">"].concat()),
            None => self.writer.tag("</", "row>"),
        }
        self.flush_if_full();
        Ok(())
    }

    fn style(
        &mut self,
        column: u16,
        old: Option<&CellXml>,
        row_style: Option<u32>,
        value: Option<Cell>,
        tint: Option<Tint>,
    ) -> Parsed<u32> {
        let is_set = value.is_some_and(|value| value != Cell::Empty);
        let mut style = match old {
            Some(old) if old.style != 0 || !old.value.is_empty() || !is_set => old.style,
            _ => {
                let model = || self.models.get(usize::from(column)).copied().filter(|_| is_set);
                let style = row_style.or_else(|| self.columns.get(column)).or_else(model);
                self.styles.variant(style.unwrap_or(0), Variant::Untinted)?
            }
        };
        if self.patch.untint {
            style = self.styles.variant(style, Variant::Untinted)?;
        }
        if let Some(shown) = value.and_then(|value| self.writer.needs(value)) {
            style = self.styles.variant(style, Variant::Showing(shown))?;
        }
        tint.map_or(Ok(style), |tint| self.styles.variant(style, Variant::Tinted(tint)))
    }

    /// Copies a cell. One without an address gets it, since its neighbours may have changed.
    fn keep(&mut self, row: u32, cell: &CellXml, style: u32) {
        let mut rest = cell.source;
        if (cell.row.is_none() || style != cell.style)
            && let Some(tag) = Tags::new(cell.source).next()
        {
            let (address, style) = (Area::cell(row, cell.column).to_string(), style.to_string());
            tag.write_changed(&[("r", Some(&address)), ("s", Some(&style))], &mut self.writer.out);
            rest = if tag.end == rest.len() { b"/>" } else { &rest[tag.end - 1..] };
        }
        self.writer.out.extend_from_slice(rest);
    }
}
